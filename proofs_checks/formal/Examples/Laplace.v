(** Section 5.2: the coefficients of F(t) = 1/(t + 3) as integrals. The paper writes F as a Laplace
    integral and exchanges the order of integration. Here the part of that integral beyond v is put
    in the place of F, and the result is differentiated in v. *)
From LaguerreDiff Require Export Examples.Integrals.

(** F is the Laplace transform of exp(−3x). *)
Theorem transform_of_exponential : F_transform.
Proof.
  intros t Ht. apply (integral_scale (F t) _ _ _ _ (integral_exp (t + 3) ltac:(lra))); [|ring].
  intros x _. rewrite <- exp_plus. replace (- t * x + -3 * x) with (- (t + 3) * x) by ring.
  unfold F. field. lra.
Qed.

(** The Laplace transform of t^α Lₖ, by the recurrence in k from Euler's integral. *)
Theorem transform_of_laguerre : laguerre_transform.
Proof.
  intros a q k Ha Hq. revert a Ha. induction k as [|k IH]; intros a Ha.
  - apply (integral_scale (/ (q ^^ a * q)) _ _ _ _ (integral_rescale _ _ q Hq (Γ_integral a Ha))).
    + intros t Ht. unfold w. rewrite L_0, <- Rpower_mult_distr, Ropp_mult_distr_l by assumption.
      field. positive.
    + simpl. rewrite Rplus_0_l, Rpower_plus, Rpower_1 by assumption. field. positive.
  - pose proof (pos_INR k).
    apply (integral_combine ((k + a + 1) / (k + 1)) (- / (k + 1)) _ _ _ _ _ _
      (IH a Ha) (IH (a + 1) ltac:(lra))).
    + intros t Ht. replace (L a (S k) t) with ((k + 1) * L a (S k) t / (k + 1)) by (field; lra).
      rewrite Rpower_plus, Rpower_1, L_recurrence by assumption. field. lra.
    + rewrite fact_succ, S_INR. replace (k + (a + 1) + 1) with (k + a + 1 + 1) by ring.
      replace (k + 1 + a + 1) with (k + a + 1 + 1) by ring.
      rewrite (Γ_succ (k + a + 1)), (Rpower_plus (k + a + 1)), Rpower_1 by lra. simpl pow.
      field. positive.
Qed.

(** F is continuous. *)
Lemma F_in_C : in_C F.
Proof. apply in_C_derivable. intros. unfold F. auto_derive. lra. Qed.
#[export] Hint Resolve F_in_C : in_C.

(** It is bounded. *)
Lemma F_subexponential : subexponential F.
Proof.
  apply (subexponential_bounded _ 1). intros t Ht. unfold F. rewrite Rabs_pos_eq by positive.
  apply Rle_div_l; lra.
Qed.

Section Coefficient.
Variables (a : R) (k : nat).
Hypothesis Ha : 0 <= a.

(** The integral of wFLₖ, damped by exp(−(t + 3)v). *)
Let damped v t := w a t * F t * L a k t * exp (- (t + 3) * v).
Let I v := value_of (damped v).
Let norm := Γ (k + a + 1) / fact k.

(** The damping splits into a constant and an exponential in t. *)
Lemma damping_split v t : exp (- (t + 3) * v) = exp (- 3 * v) * exp (- v * t).
Proof. rewrite <- exp_plus. f_equal. ring. Qed.

(** So the integral converges for v > −1. *)
Lemma damped_converges v : -1 < v -> integral (damped v) (I v).
Proof.
  intro Hv. destruct (tilted_integrable a (- v) (fun t => F t * L a k t) Ha) as [u Hu];
    [lra | continuity_on_half_line | |].
  - apply subexponential_mult; [apply F_subexponential | now apply L_subexponential].
  - apply value_of_correct. eexists. eapply (integral_scale (exp (- 3 * v)) _ _ _ _ Hu); [|easy].
    intros. unfold damped. rewrite damping_split. ring.
Qed.

(** Its derivative is a Laplace transform at p = 1 + v. *)
Lemma damped_derive v : 0 <= v -> is_derive I v (- norm * F_integrand a k v).
Proof.
  intro Hv.
  destruct (tilted_integrable a (1 / 2) (fun t => exp (3 / 2) * (t + 3) * Rabs (L a k t)) Ha)
    as [m Hm]; [lra | continuity_on_half_line | |].
  { auto 6 using subexponential_mult, subexponential_plus, subexponential_const, subexponential_id,
      subexponential_abs, L_subexponential. }
  apply (integral_derive damped (fun v t => - (t + 3) * damped v t)
    (fun v t => (t + 3) ^ 2 * damped v t)) with (d := 1 / 2) (4 := Hm); [lra | | |].
  - intros x Hx. apply Rabs_def2 in Hx. apply damped_converges. lra.
  - apply (integral_scale (- exp (- 3 * v)) _ _ _ _
      (transform_of_laguerre a (1 + v) k Ha ltac:(lra))).
    + intros t Ht. unfold damped, w, F. replace (- (1 + v) * t) with (- t + - v * t) by ring.
      rewrite damping_split, exp_plus. field. lra.
    + unfold F_integrand, norm. rewrite Rpower_Ropp. replace (1 + v - 1) with v by ring.
      field. positive.
  - intros x t Hx Ht. apply Rabs_def2 in Hx. unfold damped.
    split; [|split]; [auto_derive; [trivial | ring].. |].
    replace (_ * (_ * exp _)) with (L a k t * ((t + 3) * w a t * exp (- (t + 3) * x)))
      by (unfold F; field; lra).
    rewrite Rabs_mult, (Rabs_pos_eq (_ * _)) by positive.
    through (Rabs (L a k t) * ((t + 3) * w a t * exp (3 / 2 + 1 / 2 * t)));
      [|rewrite exp_plus; lra].
    apply Rmult_le_compat_l, Rmult_le_compat_l, exp_le; [positive.. | nra].
Qed.

(** It falls like exp(−3v). *)
Lemma damped_small : exists C, 0 < C /\ forall v, 0 < v -> Rabs (I v) <= C * exp (- (3) * v).
Proof.
  destruct (weighted_integrable a (fun t => Rabs (F t * L a k t)) Ha) as [m Hm];
    [continuity_on_half_line | |].
  { auto using subexponential_mult, subexponential_abs, F_subexponential, L_subexponential. }
  exists (Rabs m + 1). split; [positive|]. intros v Hv.
  through (exp (- (3) * v) * m); [|pose proof (Rle_abs m); pose proof (exp_pos (- (3) * v)); nra].
  apply (integral_abs_le (damped v) (fun t => w a t * Rabs (F t * L a k t) * exp (- (3) * v))).
  - apply damped_converges. lra.
  - apply (integral_scale (exp (- (3) * v)) _ _ _ _ Hm); intros; ring.
  - intros t Ht. unfold damped. rewrite (Rmult_assoc (w a t) (F t)), 2 Rabs_mult.
    rewrite (Rabs_pos_eq (w a t)), (Rabs_pos_eq (exp _)) by positive.
    apply Rmult_le_compat_l, exp_le; [positive | nra].
Qed.

(** The integrand of the paper is continuous. *)
Lemma F_integrand_in_C : in_C (F_integrand a k).
Proof. apply in_C_derivable. intros. unfold F_integrand, Rpower. auto_derive. lra. Qed.

(** By the fundamental theorem, its integral is I(0) over the squared norm of Lₖ. *)
Lemma F_coefficient : exists v,
  integral (F_integrand a k) v /\ integral (fun t => w a t * F t * ℓ a k t) (F_factor a k * v).
Proof.
  assert (0 < norm) by (unfold norm; positive).
  assert (whole : integral (fun v => - norm * F_integrand a k v) (0 - I 0)).
  { apply (integral_by_primitive I).
    - intros. apply damped_derive. lra.
    - pose proof F_integrand_in_C. continuity_on_half_line.
    - intros ε Hε. apply filter_le_within.
      apply (ex_derive_continuous I 0 (ex_intro _ _ (damped_derive 0 (Rle_refl 0)))
        (fun y => Rabs (y - I 0) < ε)).
      now exists (mkposreal ε Hε).
    - intros ε Hε. destruct damped_small as (C & HC & bound).
      generalize (filter_and _ _ (near_infinity 0) (exp_vanishes C 3 ε HC ltac:(lra) Hε)).
      apply filter_imp. intros v [Hv small]. rewrite Rminus_0_r. specialize (bound v Hv). lra. }
  exists (I 0 / norm). split.
  - apply (integral_scale (- / norm) _ _ _ _ whole); intros; field; lra.
  - apply (integral_scale (normaliser a k) _ _ _ _ (damped_converges 0 ltac:(lra))).
    + intros. unfold damped, ℓ, normaliser. rewrite Rmult_0_r, exp_0. ring.
    + unfold normaliser, F_factor. fold norm.
      replace (fact k / _) with (/ norm) by (unfold norm; field; positive).
      rewrite sqrt_inv. rewrite <- (sqrt_sqrt norm) at 3 by lra. field. positive.
Qed.
End Coefficient.

(** The right side of the paper's formula. *)
Definition F_coefficients a k := F_factor a k * value_of (F_integrand a k).

(** The paper's integral converges. *)
Lemma F_integrand_converges a k : 0 <= a -> integral (F_integrand a k) (value_of (F_integrand a k)).
Proof. intro Ha. destruct (F_coefficient a k Ha) as [v [Hv _]]. apply value_of_correct. eauto. Qed.

(** The paper's formula gives the coefficients of F. *)
Lemma F_coefficients_correct a : 0 <= a -> coefficients a F (F_coefficients a).
Proof.
  intro Ha. apply subexponential_coefficients; auto using F_in_C, F_subexponential. intro k.
  destruct (F_coefficient a k Ha) as (v & Hv & coefficient).
  now rewrite (integral_unique _ _ _ Hv (F_integrand_converges a k Ha)) in coefficient.
Qed.

(** The formula of section 5.2. *)
Theorem F_coefficient_formula : F_integral.
Proof.
  intros a Ha. exists (fun k => value_of (F_integrand a k)).
  split; [intro; now apply F_integrand_converges | now apply F_coefficients_correct].
Qed.
