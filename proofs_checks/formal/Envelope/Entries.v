(** * The entries of U_k

    Names for the parts of [U], and the maximum of t^(α/2) exp(−At − σt²/2) that gives its entry a
    in step 3 of "Proof of the guaranteed bound" in docs/bounds.md. *)
From LaguerreDiff Require Export Envelope.TurningPoints Envelope.FirstLobe Envelope.Moments.

(** τ, where t^(α/2) exp(−At − σt²/2) peaks, and that function. *)
Definition peak (α A σ : R) := α / (A + sqrt (A ^ 2 + 2 * α * σ)).
Definition bump (α A σ t : R) := power t (α / 2) * exp (- A * t - σ * t ^ 2 / 2).

Section Bump.
Variables α A σ : R.
Hypotheses (HA : 0 < A) (Hσ : 0 <= σ).
Local Notation τ := (peak α A σ).

(** For α = 0 the peak is at the origin, and has the height 1. *)
Lemma bump_at_origin : α = 0 -> bump α A σ τ = 1.
Proof.
  intros ->. unfold bump, peak. replace (0 / 2) with 0 by field. rewrite power_zero.
  replace (_ - _) with 0 by (unfold Rdiv; ring). rewrite exp_0. ring.
Qed.

(** Otherwise τ is the positive root of 2στ² + 2Aτ = α. *)
Lemma peak_equation : 0 < α -> 0 < τ /\ α / τ = 2 * A + 2 * σ * τ.
Proof.
  intro Hα. split; [unfold peak; positive |].
  pose proof (sqrt_sqrt (A ^ 2 + 2 * α * σ) ltac:(positive)).
  pose proof (sqrt_pos (A ^ 2 + 2 * α * σ)).
  unfold peak. field_simplify_eq; lra.
Qed.

(** The logarithm of the bump is concave, and level at τ. *)
Lemma bump_le_peak t : 0 < α -> 0 < t -> bump α A σ t <= bump α A σ τ.
Proof.
  intros Hα Ht. destruct (peak_equation Hα) as [Hτ level].
  unfold bump. rewrite !power_of_positive by assumption.
  unfold Rpower. rewrite <- !exp_plus. apply exp_le.
  assert (tangent : α * (ln t - ln τ) <= α / τ * (t - τ)).
  { eapply Rle_trans; [apply Rmult_le_compat_l, ln_tangent; lra |]. right. field. lra. }
  rewrite level in tangent. assert (0 <= σ * (t - τ) ^ 2) by positive. lra.
Qed.

(** Without σ the peak would be at α/(2A), and higher. *)
Lemma peak_height_le : 0 <= α -> bump α A σ τ <= power (α / (2 * A * exp 1)) (α / 2).
Proof.
  intros [Hα | Hzero].
  - destruct (peak_equation Hα) as [Hτ _]. unfold bump. rewrite !power_of_positive by positive.
    replace (α / (2 * A * exp 1)) with (α / (2 * A) / exp 1) by (field; positive).
    unfold Rpower. rewrite <- exp_plus, (ln_div _ (exp 1)), ln_exp by positive. apply exp_le.
    assert (tangent : α * (ln τ - ln (α / (2 * A))) <= 2 * A * τ - α).
    { eapply Rle_trans; [apply Rmult_le_compat_l, ln_tangent; positive |]. right. field. lra. }
    assert (0 <= σ * τ ^ 2) by positive. lra.
  - rewrite bump_at_origin, <- Hzero by easy. replace (0 / 2) with 0 by field.
    rewrite power_zero. lra.
Qed.

End Bump.

Section Entries.
Variables (α : R) (r m : nat).
Let β := α + r.
Let A := kappa α r m / (β + 1).
Let σ := decay_growth β m.
Let T := damping_end α r m.

(** a, min(a, t₋^(−r/2)), and the entry that holds beyond T. *)
Definition gaussian_entry := sqrt (squared_norm β m) / Γ (β + 1) * bump α A σ (peak α A σ).
Definition lobe_entry :=
  if Req_EM_T α 0 then gaussian_entry
  else Rmin gaussian_entry (turning_point α r m ^^ (- r / 2)).
Definition far_entry := T ^^ (- r / 2) * ((2 * m + 1) / T) ^^ (1 / 4).

(** The second factor of the last entry is at most 1, as T ≥ 2κ ≥ 2m + 1. *)
Lemma far_entry_le : 0 <= α -> far_entry <= T ^^ (- r / 2).
Proof.
  intro Hα. pose proof (pos_INR r) as Hr. pose proof (pos_INR m) as Hm.
  pose proof (damping_end_ge α r m Hα Hr Hm) as HT. fold T in HT. unfold kappa in HT.
  rewrite <- Rmult_1_r. apply Rmult_le_compat_l; [positive |].
  through (1 ^^ (1 / 4)); [| right; apply Rpower_base_1].
  apply Rle_Rpower_l; [lra |]. split; [positive | apply Rle_div_l; lra].
Qed.

End Entries.

(** U_k in these terms. *)
Lemma U_entries α r k : (r <= k)%nat ->
  U α r k = sqrt (fact k / fact (k - r)) * Rmax (lobe_entry α r (k - r)) (far_entry α r (k - r)).
Proof.
  intro Hk. unfold lobe_entry, gaussian_entry, far_entry, squared_norm, bump.
  rewrite minus_INR, <- Rmult_assoc by assumption.
  replace (k - r + (α + r) + 1) with (k + α + 1) by ring. reflexivity.
Qed.
