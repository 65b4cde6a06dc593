(** * Two pointwise bounds on φ from its integrals

    Steps 4 and 5 of "Proof of the guaranteed bound" in docs/bounds.md. Both bound the derivative
    of φ² by a function of known integral; in step 4 that replaces Cauchy–Schwarz. *)
From LaguerreDiff Require Export Envelope.Moments Envelope.FirstLobe.

(** If F′ ≤ g on [a, b] and g ≥ 0, then F rises there by at most the whole integral of g. *)
Lemma rise_le_integral (F f g : function) v a b :
  (forall t, 0 < t -> is_derive F t (f t)) -> in_C f -> in_C g ->
  (forall t, 0 < t -> 0 <= g t) -> integral g v ->
  0 < a <= b -> (forall t, a < t < b -> f t <= g t) -> F b - F a <= v.
Proof.
  intros primitive Hf Hg nonneg whole Hab below.
  through (RInt g a b); [| now apply integral_part_le].
  apply (is_RInt_le f g a b); [lra | | apply @RInt_correct, in_C_RInt; auto; lra | assumption].
  apply (is_RInt_derive F f); intros t [Ht _]; rewrite Rmin_left in Ht by lra.
  - apply primitive. lra.
  - apply Hf. lra.
Qed.

Section Energy.
Variables (β : R) (m : nat).
Hypothesis Hβ : 0 <= β.
Local Notation y := (L β m).
Local Notation h := (squared_norm β m).
Let Hy := L_solves β m Hβ.

(** Step 4: φ(t)² ≤ ρ = √((2m+1)/t), because −2φφ′ ≤ ρφ²/2 + 2xφ′²/(ρt) at every x ≥ t. *)
Theorem energy_bound t : 0 < t -> density β m t <= sqrt ((2 * m + 1) / t) * h.
Proof.
  intro Ht. set (ρ := sqrt ((2 * m + 1) / t)). assert (Hρ : 0 < ρ) by (unfold ρ; positive).
  set (majorant x := ρ / 2 * (w β x * y x ^ 2) + 2 / (ρ * t) * (x * w β x * φ_slope β m x ^ 2)).
  assert (whole : integral majorant (ρ * h)).
  { apply (integral_combine (ρ / 2) (2 / (ρ * t)) _ _ _ _ _ _
      (square_integral β m Hβ) (energy_integral β m Hβ)); [reflexivity |].
    replace (2 * m + 1) with (ρ * ρ * t) by (unfold ρ; rewrite sqrt_sqrt by positive; field; lra).
    field. lra. }
  assert (fall : forall b, t <= b -> - density β m b - - density β m t <= ρ * h).
  { intros b Hb.
    apply (rise_le_integral (fun x => - density β m x)
      (fun x => - (2 * w β x * y x * φ_slope β m x)) majorant); try easy.
    - intros x Hx. exact (is_derive_opp _ _ _ (density_derive β m Hβ x Hx)).
    - continuous_formula Hy.
    - unfold majorant. continuous_formula Hy.
    - intros. unfold majorant. positive.
    - intros x Hx. apply Rminus_le_0.
      replace (_ - _) with (w β x / (2 * ρ)
        * ((ρ * y x + 2 * φ_slope β m x) ^ 2 + 4 * (x - t) / t * φ_slope β m x ^ 2))
        by (unfold majorant; field; lra).
      positive. }
  apply (le_epsilon _ _ 1). intros ε Hε.
  destruct (filter_ex _ (filter_and _ _ (near_infinity t) (density_at_infinity β m Hβ ε Hε)))
    as (b & Hb & small).
  specialize (fall b ltac:(lra)). pose proof (Rle_abs (density β m b)). lra.
Qed.

(** Step 5: φ² ≤ 1 in the first lobe, because there y falls, and so (φ²)′ ≤ βφ²/x. *)
Theorem first_lobe_bound t : 0 < β -> 0 < t -> in_first_lobe y t -> density β m t <= h.
Proof.
  intros Hpositive Ht Hlobe.
  enough (density β m t - h <= 0) by lra.
  apply (limit_at_origin_ge (density β m) 0 t); [now apply density_at_origin | assumption |].
  intros a Ha. enough (density β m t - density β m a <= h) by lra.
  apply (rise_le_integral (density β m) (fun x => 2 * w β x * y x * φ_slope β m x)
    (fun x => β * density β m x / x)); try easy.
  - now apply density_derive.
  - continuous_formula Hy.
  - continuous_formula Hy.
  - intros. unfold density. positive.
  - now apply inverse_moment.
  - intros x Hx. assert (0 < y x) by (apply Hlobe; lra).
    assert (DL β m 1 x <= 0).
    { apply (first_lobe_falls _ _ _ _ _ Hβ (pos_INR m) Hy); [lra |].
      intros z Hz. apply Hlobe. lra. }
    apply Rminus_le_0. replace (_ - _) with (w β x * y x * (y x - 2 * DL β m 1 x))
      by (unfold density, φ_slope; field; lra).
    positive.
Qed.

End Energy.
