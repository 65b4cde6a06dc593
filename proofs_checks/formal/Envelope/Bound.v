(** * Lemma 1.4 with the constant U_k, and |φ_k| ≤ 1

    The lemma of "Proof of the guaranteed bound" in docs/bounds.md, put together from Sonin.v
    (steps 1 and 2), FirstLobe.v (step 3) and Energy.v (steps 4 and 5). No step needs r ≥ 1, and at
    r = 0 the lemma gives |φ_k| ≤ 1. *)
From LaguerreDiff Require Export Envelope.Entries.
From LaguerreDiff Require Import Envelope.Sonin Envelope.Energy.

(** |φ|, from its square. *)
Lemma φ_abs β m t : 0 <= β -> Rabs (φ β m t) = sqrt (density β m t / squared_norm β m).
Proof.
  intro Hβ. rewrite <- sqrt_Rsqr_abs. f_equal. unfold φ, ℓ.
  rewrite !Rsqr_mult, !Rsqr_sqrt by positive. unfold density, squared_norm, Rsqr. field. positive.
Qed.

Section Bound.
Variables (α : R) (r m : nat).
Hypothesis Hα : 0 <= α.
Let Hr := pos_INR r.
Let Hm := pos_INR m.
Let Hβ : 0 <= α + r := Rplus_le_le_0_compat _ _ Hα Hr.
Let Hy := L_solves (α + r) m Hβ.
Let Hh := squared_norm_pos (α + r) m Hβ.

Local Notation β := (α + r).
Local Notation y := (L β m).
Local Notation h := (squared_norm β m).
Local Notation T := (damping_end α r m).
Local Notation A := (kappa α r m / (β + 1)).
Local Notation σ := (decay_growth β m).

(** |u|. *)
Let size t := t ^^ (- r / 2) * Rabs (φ β m t).

(** u² = w y²/h, with the weight of parameter α. *)
Lemma size_eq t : size t = sqrt (w α t * y t ^ 2) / sqrt h.
Proof.
  unfold size. rewrite φ_abs, <- sqrt_Rpower, <- sqrt_mult, <- sqrt_div_alt
    by (unfold density; positive).
  f_equal. unfold density. rewrite w_shift, Rpower_Ropp. field. positive.
Qed.

(** So |u| is ordered as w y² is. *)
Lemma size_le t t1 : w α t * y t ^ 2 <= w α t1 * y t1 ^ 2 -> size t <= size t1.
Proof.
  intro order. rewrite !size_eq. apply Rmult_le_compat_r; [positive | now apply sqrt_le_1_alt].
Qed.

(** y(0) = h/Γ(β+1), which is positive. *)
Lemma start_value : 0 < y 0 /\ y 0 / sqrt h = sqrt h / Γ (β + 1).
Proof.
  assert (value : y 0 = sqrt h * sqrt h / Γ (β + 1)).
  { rewrite sqrt_sqrt, L_at_0 by positive. unfold squared_norm. rewrite Γ_binomial by assumption.
    field. positive. }
  rewrite value. split; [| field]; positive.
Qed.

(** A > 0 and σ ≥ 0. *)
Lemma bump_parameters : 0 < A /\ 0 <= σ.
Proof. split; [unfold kappa; positive | now apply decay_growth_nonneg]. Qed.

(** Step 3: |u| ≤ a in the first lobe. *)
Lemma size_le_gaussian t : 0 < α -> 0 < t -> in_first_lobe y t -> size t <= gaussian_entry α r m.
Proof.
  intros Hpositive Ht Hlobe. destruct start_value as [Hstart start], bump_parameters as [HA Hσ].
  unfold gaussian_entry. rewrite <- start.
  through (y 0 / sqrt h * bump α A σ t);
    [| apply Rmult_le_compat_l; [positive | now apply bump_le_peak]].
  assert (0 < y t) by (apply Hlobe; lra).
  rewrite size_eq, sqrt_mult, sqrt_pow2 by positive.
  through (sqrt (w α t) * (y 0 * exp (- (decay_rate β m * t + σ * t ^ 2 / 2))) / sqrt h).
  - apply Rmult_le_compat_r, Rmult_le_compat_l; [positive.. |].
    apply (first_lobe_gaussian _ _ _ _ _ Hβ Hm Hy); [lra | assumption].
  - unfold bump, w. rewrite power_of_positive, sqrt_mult, sqrt_Rpower by positive.
    rewrite <- (Rpower_sqrt (exp _)) by positive. unfold Rpower at 2. rewrite ln_exp.
    replace (- A * t - σ * t ^ 2 / 2) with (/ 2 * - t + - (decay_rate β m * t + σ * t ^ 2 / 2))
      by (unfold kappa, decay_rate; field; lra).
    rewrite exp_plus. right. field. positive.
Qed.

(** t^(−r/2) falls. *)
Lemma scale_falls s t : 0 < s <= t -> t ^^ (- r / 2) <= s ^^ (- r / 2).
Proof. intro. replace (- r / 2) with (- (r / 2)) by field. apply Rpower_falls; lra. Qed.

(** Step 5: |u| ≤ t₋^(−r/2) in the first lobe, beyond t₋. *)
Lemma size_le_turning t : 0 < α -> turning_point α r m < t -> in_first_lobe y t ->
  size t <= turning_point α r m ^^ (- r / 2).
Proof.
  intros Hpositive Ht Hlobe. pose proof (turning_point_pos α r m Hα Hr Hm Hpositive).
  rewrite <- Rmult_1_r. apply Rmult_le_compat; [positive | positive | apply scale_falls; lra |].
  rewrite φ_abs, <- sqrt_1 by assumption. apply sqrt_le_1_alt, Rle_div_l; [assumption |].
  rewrite Rmult_1_l. apply first_lobe_bound; (assumption || lra).
Qed.

(** Steps 1 and 2 carry these two bounds over to all of (0, T]. *)
Lemma size_near t : 0 < t <= T -> size t <= lobe_entry α r m.
Proof.
  intro Ht. destruct start_value as [Hstart start]. unfold lobe_entry.
  destruct (Req_EM_T α 0) as [Hzero | Hnonzero].
  - unfold gaussian_entry. rewrite bump_at_origin, Rmult_1_r, <- start, size_eq by assumption.
    apply Rmult_le_compat_r; [positive |].
    rewrite <- (sqrt_pow2 (y 0)) by lra. apply sqrt_le_1_alt.
    replace (w α t) with (exp (- t)) by (unfold w; rewrite Hzero, Rpower_O; lra).
    now apply (peak_at_origin α r m _ _ _ Hα Hr Hm Hy).
  - assert (Hpositive : 0 < α) by lra. pose proof (turning_point_pos α r m Hα Hr Hm Hpositive).
    destruct (peak_in_first_lobe α r m _ _ _ Hα Hr Hm Hy Hstart Hpositive)
      as (t1 & Hturn & Hlobe & highest).
    through (size t1); [now apply size_le, highest |].
    apply Rmin_glb; [apply size_le_gaussian | apply size_le_turning]; (assumption || lra).
Qed.

(** Step 4 gives the bound beyond T. *)
Lemma size_far t : T <= t -> size t <= far_entry α r m.
Proof.
  intro Ht. pose proof (damping_end_ge α r m Hα Hr Hm). pose proof (kappa_pos α r m Hα Hr Hm).
  apply Rmult_le_compat; [positive | positive | apply scale_falls; lra |].
  replace (1 / 4) with (/ 2 / 2) by field.
  rewrite φ_abs, <- sqrt_Rpower, Rpower_sqrt by positive.
  apply sqrt_le_1_alt, Rle_div_l; [assumption |].
  eapply Rle_trans; [apply energy_bound; lra |].
  apply Rmult_le_compat_r, sqrt_le_1_alt, Rmult_le_compat_l, Rinv_le_contravar; lra.
Qed.

(** The lemma, for u. *)
Theorem size_bound t : 0 < t ->
  t ^^ (- r / 2) * Rabs (φ β m t) <= Rmax (lobe_entry α r m) (far_entry α r m).
Proof.
  intro Ht. apply Rmax_Rle. destruct (Rle_lt_dec t T).
  - left. now apply size_near.
  - right. apply size_far. lra.
Qed.

End Bound.

(** Lemma 1.4 with the constant U_k, by (1.8). *)
Theorem envelope_bound : explicit_scale.
Proof.
  intros α r k Hα [_ Hk] t Ht. rewrite reduction_formula, U_entries by assumption.
  rewrite !Rabs_mult, pow_1_abs, Rmult_1_l, Rmult_assoc.
  rewrite (Rabs_pos_eq (sqrt _)), (Rabs_pos_eq (_ ^^ _)) by positive.
  apply Rmult_le_compat_l; [positive | now apply size_bound].
Qed.

(** |φ_k| ≤ 1, because at r = 0 no entry exceeds 1. *)
Theorem φ_le_1 : forall α k, 0 <= α -> sup_le α (ℓ α k) 1.
Proof.
  intros α k Hα t Ht.
  assert (unscaled : forall x, x ^^ (- 0%nat / 2) = 1).
  { intro x. unfold Rpower. rewrite <- exp_0. f_equal. simpl. field. }
  pose proof (size_bound α 0 k Hα t Ht) as bound.
  rewrite unscaled, Rmult_1_l, Rplus_0_r in bound.
  eapply Rle_trans; [exact bound |]. apply Rmax_lub.
  - unfold lobe_entry. destruct (Req_EM_T α 0) as [-> | _]; [| rewrite unscaled; apply Rmin_r].
    unfold gaussian_entry, squared_norm. rewrite bump_at_origin by reflexivity.
    change (INR 0) with 0. rewrite !Rplus_0_r, Rplus_0_l, Γ_fact, Γ_1.
    replace (fact k / fact k) with 1 by (field; positive). rewrite sqrt_1. lra.
  - erewrite <- unscaled. now apply far_entry_le.
Qed.
