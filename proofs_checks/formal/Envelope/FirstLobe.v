(** * A Gaussian bound before the first zero

    Step 3 of "Proof of the guaranteed bound" in docs/bounds.md, for any solution y of Laguerre's
    equation: y(t) ≤ y(0) exp(−ct − σt²/2) in the first lobe, where c = m/(β+1).

    The informal proof factors the polynomial over its real zeros. Here c + σt is compared with
    −y′/y through the Riccati equation of the latter, of which it is a subsolution. *)
From LaguerreDiff Require Export Envelope.Monotone Envelope.Equation.

(** c and σ: the sums of 1/x and of 1/x² over the zeros x of L_m^(β). *)
Definition decay_rate (β m : R) := m / (β + 1).
Definition decay_growth (β m : R) := m * (m + β + 1) / ((β + 1) ^ 2 * (β + 2)).

(** c is not negative. *)
Lemma decay_rate_nonneg β m : 0 <= β -> 0 <= m -> 0 <= decay_rate β m.
Proof. intros. unfold decay_rate. positive. Qed.

(** Nor is σ. *)
Lemma decay_growth_nonneg β m : 0 <= β -> 0 <= m -> 0 <= decay_growth β m.
Proof. intros. unfold decay_growth. positive. Qed.

Section FirstLobe.
Variables (β m : R) (y y' y'' : function).
Hypotheses (Hβ : 0 <= β) (Hm : 0 <= m) (Hy : solves_laguerre β m y y' y'').

Let c := decay_rate β m.
Let σ := decay_growth β m.
Let Hc : 0 <= c := decay_rate_nonneg β m Hβ Hm.
Let Hσ : 0 <= σ := decay_growth_nonneg β m Hβ Hm.

(** −y′/y ≥ c + σt. The difference, times y and an integrating factor, falls from 0. *)
Lemma riccati_comparison t : 0 < t -> in_first_lobe y t -> y' t + (c + σ * t) * y t <= 0.
Proof.
  intros Ht Hlobe.
  set (factor x := exp (- (1 + c) * x - σ * x ^ 2 / 2)).
  set (gap x := factor x * (y' x + (c + σ * x) * y x)).
  assert (Hfalls : forall x, 0 < x <= t -> falls_at (fun x => x ^^ (β + 1) * gap x) x).
  { intros x Hx. set (defect := σ * x * (2 * c + 1 + σ * x)).
    exists (- (x ^^ (β + 1) * factor x * y x * defect)). split.
    - unfold gap, factor, defect, Rpower. differentiate Hy. rewrite (solved_for_second Hy) by lra.
      simpl pow. unfold Rminus, Rdiv. set (exponential := exp (_ + _)).
      unfold c, σ, decay_rate, decay_growth. field. lra.
    - assert (0 < y x) by (apply Hlobe; lra).
      apply Rge_le, Ropp_0_le_ge_contravar. unfold factor, defect. positive. }
  assert (Hsign : t ^^ (β + 1) * gap t <= 0).
  { apply (limit_at_origin_ge (fun x => x ^^ (β + 1) * gap x) 0 t); [| exact Ht |].
    - apply power_times_smooth_vanishes; [lra |].
      unfold gap, factor. differentiate Hy.
    - intros x Hx. apply (falls_between (fun x => x ^^ (β + 1) * gap x)); [lra |].
      intros. apply Hfalls. lra. }
  apply (Rmult_le_reg_l (t ^^ (β + 1) * factor t)); [| unfold gap in Hsign; lra].
  unfold factor. positive.
Qed.

(** In particular y falls throughout its first lobe. *)
Lemma first_lobe_falls t : 0 < t -> in_first_lobe y t -> y' t <= 0.
Proof.
  intros Ht Hlobe. pose proof (riccati_comparison t Ht Hlobe). pose proof (Hlobe t ltac:(lra)).
  assert (0 <= c + σ * t) by nra. nra.
Qed.

(** The comparison, integrated. *)
Theorem first_lobe_gaussian t :
  0 <= t -> in_first_lobe y t -> y t <= y 0 * exp (- (c * t + σ * t ^ 2 / 2)).
Proof.
  intros Ht Hlobe. set (drop x := c * x + σ * x ^ 2 / 2).
  assert (Hfall : y t * exp (drop t) <= y 0 * exp (drop 0)).
  { apply (falls_between (fun x => y x * exp (drop x))); [exact Ht |]. intros x Hx.
    exists ((y' x + (c + σ * x) * y x) * exp (drop x)). split.
    - unfold drop. differentiate Hy. simpl pow. unfold Rdiv. field.
    - apply Rmult_le_0_r; [| left; apply exp_pos].
      destruct (Req_dec x 0) as [-> | Hinside].
      + pose proof (laguerre_equation Hy 0). right. unfold c, decay_rate. field_simplify_eq; lra.
      + apply riccati_comparison; [lra |]. intros z Hz. apply Hlobe. lra. }
  replace (drop 0) with 0 in Hfall by (unfold drop; lra).
  rewrite exp_0, Rmult_1_r in Hfall. rewrite exp_Ropp. apply Rle_div_r; [apply exp_pos | easy].
Qed.

End FirstLobe.
