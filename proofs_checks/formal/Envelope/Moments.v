(** * Integrals of the Laguerre function and its derivative

    The identities of step 4 of "Proof of the guaranteed bound" in docs/bounds.md. With
    y = L_m^(β) and h = Γ(m+β+1)/m!, the function φ² is w y²/h.

    The informal proof expands y in the polynomials of parameter β − 1, and integrates the
    differential equation. Here the parameter is only ever raised, so all holds down to β = 0. *)
From LaguerreDiff Require Export Envelope.Monotone Envelope.Equation.

(** h, the squared norm of L_m^(β). *)
Definition squared_norm (β : R) (m : nat) := Γ (m + β + 1) / fact m.

(** It is positive. *)
Lemma squared_norm_pos β m : 0 <= β -> 0 < squared_norm β m.
Proof. intro. unfold squared_norm. positive. Qed.

(** Each from the one before. *)
Lemma squared_norm_succ β m : 0 <= β ->
  squared_norm β (S m) = squared_norm β m * (m + β + 1) / (m + 1).
Proof.
  intro. pose proof (pos_INR m). unfold squared_norm. rewrite S_INR, fact_succ.
  replace (m + 1 + β + 1) with (m + β + 1 + 1) by ring. rewrite Γ_succ by lra. field. positive.
Qed.

(** The same for a step in the parameter. *)
Lemma squared_norm_raise β m : 0 <= β -> squared_norm (β + 1) m = (m + β + 1) * squared_norm β m.
Proof.
  intro. pose proof (pos_INR m). unfold squared_norm.
  replace (m + (β + 1) + 1) with (m + β + 1 + 1) by ring. rewrite Γ_succ by lra. field. positive.
Qed.

(** ∫φ² = 1. *)
Lemma square_integral β m : 0 <= β -> integral (fun t => w β t * L β m t ^ 2) (squared_norm β m).
Proof.
  intro Hβ. apply (integral_ext _ _ _ _ (L_orthogonal m m β Hβ)); [intros; ring |].
  now rewrite Nat.eqb_refl.
Qed.

(** Polynomials of different degrees are orthogonal. *)
Lemma lower_degree_integral β j m : 0 <= β -> (j < m)%nat ->
  integral (fun t => w β t * L β j t * L β m t) 0.
Proof.
  intros Hβ Hj. pose proof (L_orthogonal j m β Hβ) as orthogonal.
  now destruct (Nat.eqb_spec j m); [lia |].
Qed.

(** y′ is a sum of polynomials of lower degree, and so orthogonal to y. *)
Lemma cross_integral β m : 0 <= β -> integral (fun t => w β t * DL β m 1 t * L β m t) 0.
Proof.
  intro Hβ. enough (lower : forall j, (j <= m)%nat ->
    integral (fun t => w β t * DL β j 1 t * L β m t) 0) by now apply lower.
  induction j as [| j IH]; intro Hj.
  - apply (integral_scale 0 _ _ _ _ (square_integral β m Hβ)); intros; simpl; ring.
  - apply (integral_combine 1 (-1) _ _ _ _ _ _ (IH ltac:(lia)) (lower_degree_integral β j m Hβ Hj));
      [| ring].
    intros. rewrite (DL_pascal 0) by assumption. change (DL β j 0) with (L β j). ring.
Qed.

(** y − 2y′ is the sum of L_m^(β+1) and its predecessor, which are orthogonal under t w. *)
Lemma raised_integral β m : 0 <= β ->
  integral (fun t => t * w β t * (L β m t - 2 * DL β m 1 t) ^ 2)
    ((2 * m + β + 1) * squared_norm β m).
Proof.
  intro Hβ. assert (Hraised : 0 <= β + 1) by lra. destruct m as [| n].
  - apply (integral_ext _ _ _ _ (square_integral (β + 1) 0 Hraised)).
    + intros. rewrite w_succ, !L_0 by assumption. simpl. ring.
    + rewrite squared_norm_raise by assumption. simpl. ring.
  - assert (squares : integral
      (fun t => w (β + 1) t * (L (β + 1) n t ^ 2 + L (β + 1) (S n) t ^ 2))
      ((2 * S n + β + 1) * squared_norm β (S n))).
    { apply (integral_combine 1 1 _ _ _ _ _ _
        (square_integral _ n Hraised) (square_integral _ (S n) Hraised)); [intros; ring |].
      rewrite !squared_norm_raise, squared_norm_succ, S_INR by assumption. field. positive. }
    apply (integral_combine 1 2 _ _ _ _ _ _
      squares (lower_degree_integral _ n (S n) Hraised (le_n _))); [| ring].
    intros. rewrite w_succ, L_pascal by assumption. simpl DL. ring.
Qed.

(** hφ², and φ′ without its factor √(w/h). *)
Definition density β m t := w β t * L β m t ^ 2.
Definition φ_slope β m t := DL β m 1 t + (β / t - 1) * L β m t / 2.

(** Proves that a formula in these is continuous, given a proof Hy that y solves its equation. *)
Ltac continuous_formula Hy :=
  apply in_C_derivable; intros; unfold density, φ_slope, w, Rpower; differentiate Hy.

Section Moments.
Variables (β : R) (m : nat).
Hypothesis Hβ : 0 <= β.
Local Notation y := (L β m).
Local Notation y' := (DL β m 1).
Local Notation h := (squared_norm β m).
Let Hy := L_solves β m Hβ.

(** (φ²)′ = 2φφ′. *)
Lemma density_derive t :
  0 < t -> is_derive (density β m) t (2 * w β t * y t * φ_slope β m t).
Proof.
  intro. unfold density, φ_slope, w, Rpower.
  differentiate Hy. field. lra.
Qed.

(** φ vanishes at the origin if β > 0. *)
Lemma density_at_origin : 0 < β -> filterlim (density β m) (at_right 0) (locally 0).
Proof.
  intro Hpositive.
  apply (filterlim_ext (fun t => t ^^ β * (exp (- t) * y t ^ 2))).
  - intro. unfold density, w. ring.
  - apply power_times_smooth_vanishes; [assumption | differentiate Hy].
Qed.

(** φ vanishes at infinity. *)
Lemma density_at_infinity ε :
  0 < ε -> Rbar_locally p_infty (fun t => Rabs (density β m t) < ε).
Proof.
  intro Hε. destruct (weighted_decay β (1 / 2) (fun t => y t * y t)) as (C & HC & bound);
    [lra | lra | now apply subexponential_mult; apply L_subexponential |].
  generalize (filter_and _ _ (near_infinity 0) (exp_vanishes C (1 / 2) ε HC ltac:(lra) Hε)).
  apply filter_imp. intros t [Ht small]. specialize (bound t Ht).
  replace (density β m t) with (y t * y t * w β t) by (unfold density; ring). lra.
Qed.

(** ∫φ²/t = 1/β, because (φ²)′ has the integral 0. *)
Theorem inverse_moment : 0 < β -> integral (fun t => β * density β m t / t) h.
Proof.
  intro Hpositive.
  assert (derivative : integral (fun t => 2 * w β t * y t * φ_slope β m t) (0 - 0)).
  { apply (integral_by_primitive (density β m)).
    - exact density_derive.
    - continuous_formula Hy.
    - intros ε Hε. exact (proj1 (filterlim_locally _ _) (density_at_origin Hpositive)
        (mkposreal ε Hε)).
    - intros ε Hε. generalize (density_at_infinity ε Hε). apply filter_imp.
      intro. now rewrite Rminus_0_r. }
  assert (rest : integral (fun t => w β t * y t * (y t - 2 * y' t)) h).
  { apply (integral_combine 1 (-2) _ _ _ _ _ _ (square_integral β m Hβ) (cross_integral β m Hβ));
      intros; ring. }
  apply (integral_combine 1 1 _ _ _ _ _ _ derivative rest); [| ring].
  intros. unfold density, φ_slope. field. lra.
Qed.

(** ∫tφ′² = (2m+1)/4, by expanding the square. *)
Theorem energy_integral :
  integral (fun t => t * w β t * φ_slope β m t ^ 2) ((2 * m + 1) * h / 4).
Proof.
  assert (singular : integral (fun t => β ^ 2 * density β m t / t) (β * h)).
  { destruct (Req_dec β 0) as [Hzero | Hnonzero].
    - apply (integral_scale 0 _ _ _ _ (square_integral β m Hβ)); intros;
        rewrite Hzero; unfold Rdiv; ring.
    - apply (integral_scale β _ _ _ _ (inverse_moment ltac:(lra))); intros; unfold Rdiv; ring. }
  assert (mixed : integral (fun t => β * w β t * y t * (2 * y' t - y t)) (- β * h)).
  { apply (integral_combine (- β) (2 * β) _ _ _ _ _ _
      (square_integral β m Hβ) (cross_integral β m Hβ)); intros; ring. }
  assert (both : integral
    (fun t => β ^ 2 * density β m t / t + 2 * β * w β t * y t * (2 * y' t - y t)) (- β * h))
    by (apply (integral_combine 1 2 _ _ _ _ _ _ singular mixed); intros; ring).
  apply (integral_combine (1 / 4) (1 / 4) _ _ _ _ _ _ (raised_integral β m Hβ) both);
    intros; unfold density, φ_slope; field; lra.
Qed.

End Moments.
