(** Theorem 2.5 with an explicit constant: the estimate of Lemmas 2.1–2.3, with Uₖ for c kʳ. *)
From LaguerreDiff Require Export Recovery.Estimate.
From LaguerreDiff Require Import Envelope.Bound.

(** The bound on the error. *)
Theorem guaranteed_error : explicit_error.
Proof.
  intros P s' p' ν N A B f c ξ M δ HP dual_s dual_p cut HA HB Hf Hc Hξ. unpack HP.
  assert (envelope : forall k, (r <= k)%nat -> sup_le α (Derive_n (ℓ α k) r) (Rabs (U α r k))).
  { intros k Hk. apply (sup_le_weaken _ _ (U α r k)); [now apply envelope_bound | apply Rle_abs]. }
  assert (uncut : forall y k, upto N (fun k => ν k * y k) k = ν k * y k).
  { intros y k. compare_indices; rewrite ?cut by assumption; ring. }
  rewrite <- (Rmult_1_l (M * A)), <- (Rmult_1_l (δ * B)).
  apply (sup_le_triangle α (fun t => Derive_n f r t - method ν N c t)
    (fun t => method ν N c t - method ν N (fun k => c k + ξ k) t)); [| |intros; ring].
  - apply (holder_estimate Hα _ 1 s s' _ _ _ _ _ _
      (sums_to_minus _ _ _ _ (member_sums_to f c M HP Hf Hc) (method_sums_to Hα ν N c))
      envelope Hs dual_s Hc HA); [lra|].
    intros k Hk. rewrite uncut, (leb_correct _ _ Hk), <- Rabs_mult, Rmult_1_r. right. f_equal.
    rewrite underlined_eq, Rpower_Ropp by lia. field. positive.
  - apply (holder_estimate Hα _ 1 p p' _ _ _ _ _ _
      (sums_to_minus _ _ _ _ (method_sums_to Hα ν N c) (method_sums_to Hα ν N _))
      envelope Hp dual_p Hξ HB); [lra|].
    intros k Hk. rewrite (uncut c), (uncut (fun k => c k + ξ k)), (leb_correct _ _ Hk).
    rewrite <- Rabs_mult, Rmult_1_r, <- Rabs_Ropp. right. f_equal. ring.
Qed.

(** Uₖ is not negative, as it bounds a modulus. *)
Lemma U_nonneg a j k : 0 <= a -> (1 <= j <= k)%nat -> 0 <= U a j k.
Proof.
  intros Ha Hj. eapply Rle_trans; [apply Rabs_pos | exact (envelope_bound a j k Ha Hj 1 Rlt_0_1)].
Qed.

(** The bound on its infinite tail. *)
Theorem guaranteed_tail : explicit_tail.
Proof.
  intros P q K HP [Hq sum] HK. unpack HP. fold (scale_constant α r K). cbv zeta.
  pose proof (scale_constant_pos α r K).
  apply (norm_le_compare q (scale_constant α r K) _ _ _ _ Hq
    (tail_norm q rate K Hq (proj1 (exponents_pos HP)) ltac:(lia))); [lra | | lra].
  intro k. unfold power_tail. compare_indices; [|rewrite Rabs_R0; lra].
  pose proof (U_nonneg α r k Hα ltac:(lia)). rewrite !Rabs_pos_eq by positive.
  replace (- (rate + inverse q)) with (r + - μ) by (unfold rate; lra).
  rewrite Rpower_plus, <- Rmult_assoc. apply Rmult_le_compat_r; [positive|].
  apply U_le_power; [assumption | lia..].
Qed.
