(** * U_k grows like k^r

    The corollary of "Proof of the guaranteed bound" in docs/bounds.md, as it is proved there, entry
    by entry. Its inequality for Γ is in GammaRatio.v. *)
From LaguerreDiff Require Export Envelope.Entries.
From LaguerreDiff Require Import Envelope.GammaRatio.

(** k!/(k − r)! ≤ k^r. *)
Lemma falling_factorial_le (k r : nat) : (r <= k)%nat -> fact k / fact (k - r) <= k ^ r.
Proof.
  induction r as [| r IH]; intro Hk.
  - rewrite Nat.sub_0_r. right. simpl. field. positive.
  - specialize (IH ltac:(lia)). replace (k - r)%nat with (S (k - S r)) in IH by lia.
    replace (fact k / fact (k - S r)) with (S (k - S r) * (fact k / fact (S (k - S r))))
      by (rewrite fact_succ, S_INR; field; positive).
    apply Rmult_le_compat; [positive | positive | apply le_INR; lia | exact IH].
Qed.

Section PowerLaw.
Variables (α : R) (r m : nat).
Hypotheses (Hα : 0 <= α) (Horder : (1 <= r)%nat).
Let Hr := pos_INR r.
Let Hm := pos_INR m.
Let Hκ := kappa_pos α r m Hα Hr Hm.
Local Notation κ := (kappa α r m).

(** The entry a: drop σ, and use h ≤ κ^β. *)
Lemma gaussian_entry_le : gaussian_entry α r m
  <= power (α * (α + r + 1) / (2 * exp 1)) (α / 2) / Γ (α + r + 1) * κ ^^ (r / 2).
Proof.
  pose proof (INR_ge_1 r Horder). set (A := κ / (α + r + 1)).
  through (κ ^^ ((α + r) / 2) / Γ (α + r + 1) * power (α / (2 * A * exp 1)) (α / 2)).
  - apply Rmult_le_compat; [positive | unfold bump; positive | |].
    + apply Rmult_le_compat_r; [positive |].
      rewrite <- sqrt_Rpower. apply sqrt_le_1_alt, squared_norm_le. lra.
    + apply peak_height_le; [unfold A; positive | apply decay_growth_nonneg; lra | assumption].
  - assert (scaled : power (α * (α + r + 1) / (2 * exp 1)) (α / 2)
      = κ ^^ (α / 2) * power (α / (2 * A * exp 1)) (α / 2)).
    { rewrite <- power_of_positive by assumption. destruct (Req_dec α 0) as [Hzero | Hnonzero].
      - replace (α / 2) with 0 by lra. rewrite !power_zero. ring.
      - rewrite <- power_mult by (unfold A; positive). f_equal. unfold A. field. positive. }
    rewrite scaled, Rdiv_plus_distr, Rpower_plus. right. field. positive.
Qed.

(** The entry t₋^(−r/2): use t₋ ≥ γ/(4κ). *)
Lemma turning_entry_le : 0 < α ->
  turning_point α r m ^^ (- r / 2) <= (4 / (α * (α + 2 * r))) ^^ (r / 2) * κ ^^ (r / 2).
Proof.
  intro Hpositive. pose proof (turning_point_ge α r m Hα Hr Hm) as lower. unfold gamma in lower.
  through ((α * (α + 2 * r) / (4 * κ)) ^^ (- (r / 2))).
  - replace (- r / 2) with (- (r / 2)) by field.
    apply Rpower_falls; [lra |]. split; [positive | apply Rle_div_l; lra].
  - rewrite Rpower_mult_distr by positive.
    replace (4 / (α * (α + 2 * r)) * κ) with (/ (α * (α + 2 * r) / (4 * κ))) by (field; lra).
    unfold Rpower. rewrite ln_Rinv by positive. right. f_equal. ring.
Qed.

(** The lesser of the two is at most C* κ^(r/2). *)
Lemma lobe_entry_le : lobe_entry α r m <= C_star α r * κ ^^ (r / 2).
Proof.
  unfold lobe_entry, C_star. destruct (Req_EM_T α 0); [exact gaussian_entry_le |].
  apply (Rmin_case _ _ (fun C => _ <= C * _)).
  - eapply Rle_trans; [apply Rmin_l | exact gaussian_entry_le].
  - eapply Rle_trans; [apply Rmin_r | apply turning_entry_le; lra].
Qed.

End PowerLaw.

(** C* is not negative. *)
Lemma C_star_nonneg α r : 0 <= α -> 0 <= C_star α r.
Proof. intro. unfold C_star. destruct Req_EM_T; [| apply Rmin_glb]; positive. Qed.

(** The corollary, since κ ≤ k + α/2 and T ≥ 2κ ≥ k. *)
Theorem envelope_power_law : explicit_power_law.
Proof.
  intros α r k Hα [Horder Hk]. rewrite U_entries by assumption.
  pose proof (INR_ge_1 r Horder) as Hr. pose proof (le_INR _ _ Hk) as Hrk.
  set (m := (k - r)%nat). pose proof (minus_INR k r Hk : INR m = k - r) as Hm.
  assert (factorials : sqrt (fact k / fact m) <= k ^^ (r / 2)).
  { rewrite <- sqrt_Rpower, Rpower_pow by lra. now apply sqrt_le_1_alt, falling_factorial_le. }
  through (k ^^ (r / 2) * Rmax (lobe_entry α r m) (far_entry α r m)).
  { apply Rmult_le_compat_r; [| exact factorials]. apply Rmax_Rle. right.
    unfold far_entry. positive. }
  apply Rmax_Rle, Rmax_case; [left | right].
  - rewrite <- Rpower_mult_distr, (Rmult_comm (C_star α r)), Rmult_assoc by lra.
    apply Rmult_le_compat_l; [positive |].
    eapply Rle_trans; [now apply lobe_entry_le |]. rewrite Rmult_comm.
    apply Rmult_le_compat_r; [now apply C_star_nonneg |].
    apply Rle_Rpower_l; unfold kappa; lra.
  - through (k ^^ (r / 2) * k ^^ (- (r / 2))); [| rewrite Rpower_Ropp; right; field; positive].
    apply Rmult_le_compat_l; [positive |]. eapply Rle_trans; [now apply far_entry_le |].
    pose proof (damping_end_ge α r m Hα (pos_INR r) (pos_INR m)) as HT. unfold kappa in HT.
    replace (- r / 2) with (- (r / 2)) by field. apply Rpower_falls; lra.
Qed.
