(** Lemmas 2.1–2.3: the truncation, the damping and the noise. The proofs are the paper's, with the
    exponents 1 and ∞ inside Hölder's inequality and not apart. *)
From LaguerreDiff Require Export Recovery.Estimate.

(** Lemma 2.1. *)
Theorem truncation_error : lemma_2_1.
Proof.
  intros P HP. unpack HP. destruct (exponents_pos HP) as [Hρ _].
  destruct (power_envelope Hα Hr) as [c0 [Hc0 envelope]].
  destruct (dual_exists s Hs) as [q dual]. pose proof dual as [Hq sum].
  set (tail := power (inverse q / rate) (inverse q)). assert (0 <= tail) by apply power_nonneg.
  exists (c0 * (tail + 1)). split; [positive|]. intros f c M N Hf Hc HN. pose proof (proj1 Hc).
  apply (sup_le_weaken _ _ (c0 * (M * (N ^^ (- rate) * tail)))).
  2: { assert (0 <= c0 * M * N ^^ (- rate)) by positive. lra. }
  apply (holder_estimate Hα _ c0 s q _ _ _ _ _ _
    (sums_to_minus _ _ _ _ (member_sums_to f c M HP Hf Hc) (method_sums_to Hα _ N c))
    envelope Hs dual Hc (tail_norm q rate N Hq Hρ ltac:(lia))); [lra|].
  intros k Hk. unfold power_tail. compare_indices.
  - rewrite Rminus_diag_eq, Rabs_R0, Rmult_0_l; positive.
  - rewrite split_coefficient, Rminus_0_r by lia.
    replace (μ + _) with (INR r) by (unfold rate; lra). lra.
Qed.

(** Lemma 2.2. *)
Theorem damping_error : lemma_2_2.
Proof.
  intros P θ Cν HP Hθ large HC. unpack HP. destruct (power_envelope Hα Hr) as [c0 [Hc0 envelope]].
  destruct (dual_exists s Hs) as [q dual]. pose proof dual as [Hq sum].
  destruct (head_norm q (θ - rate) Hq) as [c1 [Hc1 head]]; [lra|].
  exists (c0 * Cν * c1). split; [positive|]. intros c M N ν Hc HN Hν.
  apply (sup_le_weaken _ _ (c0 * Cν * N ^^ (- θ) * (M * (c1 * N ^^ (θ - rate))))).
  2: { replace (- rate) with (- θ + (θ - rate)) by ring. rewrite (Rpower_plus (- θ)). lra. }
  apply (holder_estimate Hα _ _ s q _ _ _ _ _ _
    (sums_to_minus _ _ _ _ (method_sums_to Hα _ N c) (method_sums_to Hα ν N c))
    envelope Hs dual Hc (head N ltac:(lia))); [positive|].
  intros k Hk. unfold power_head. compare_indices.
  - specialize (Hν k ltac:(lia)). rewrite power_of_positive, Rpower_div in Hν by positive.
    rewrite split_coefficient, <- Rmult_minus_distr_r, Rabs_mult by lia.
    replace (μ + _) with (θ + r) by (unfold rate; lra). rewrite Rpower_plus.
    apply (Rmult_le_compat_r (Rabs (c k) * (c0 * k ^^ r))) in Hν; [lra | positive].
  - rewrite Rminus_0_r, Rabs_R0, Rmult_0_l; positive.
Qed.

(** Lemma 2.3. *)
Theorem noise_error : lemma_2_3.
Proof.
  intros P θ Cν HP Hθ HC. unpack HP. destruct (power_envelope Hα Hr) as [c0 [Hc0 envelope]].
  destruct (dual_exists p Hp) as [q dual]. pose proof dual as [Hq sum].
  destruct (head_norm q (r + 1 - inverse p) Hq) as [c1 [Hc1 head]]; [lra|].
  exists (c0 * (1 + Cν) * c1). split; [positive|]. intros c ξ δ N ν Hξ HN Hν.
  apply (sup_le_weaken _ _ (c0 * (1 + Cν) * (δ * (c1 * N ^^ (r + 1 - inverse p))))); [|lra].
  apply (holder_estimate Hα _ _ p q _ _ _ _ _ _
    (sums_to_minus _ _ _ _ (method_sums_to Hα ν N c) (method_sums_to Hα ν N _))
    envelope Hp dual Hξ (head N ltac:(lia))); [positive|].
  intros k Hk. unfold power_head. compare_indices.
  - pose proof (qualified_bounded θ Cν N ν k Hθ HC ltac:(lia) Hν ltac:(lia)) as bounded.
    replace (_ - ν k * _) with (- (ν k * ξ k)) by ring.
    replace (_ - inverse q) with (INR r) by lra.
    rewrite Rabs_Ropp, !Rabs_mult, (Rabs_pos_eq (_ ^^ _)) by positive.
    apply (Rmult_le_compat_r (Rabs (ξ k) * (c0 * k ^^ r))) in bounded; [lra | positive].
  - rewrite Rminus_0_r, Rabs_R0, Rmult_0_l; positive.
Qed.
