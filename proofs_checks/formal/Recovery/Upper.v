(** Theorem 2.5 and Corollary 2.6, as in the paper. The levels N < r of Theorem 4.5, at which a
    method returns 0, are included from the start. *)
From LaguerreDiff Require Export Recovery.ErrorTerms Recovery.Levels.

Section Upper.
Context {P : problem}.
Hypothesis HP : admissible.

(** The quantity B of (4.2) is finite. *)
Lemma class_bounded : exists B, 0 <= B /\
  forall f c, expands α f c -> class_norm_le c 1 -> sup_le α (Derive_n f r) B.
Proof.
  unpack HP. destruct (power_envelope Hα Hr) as [c0 [Hc0 envelope]].
  destruct (class_summable HP) as [B [HB summable]]. exists (c0 * (1 * B)). split; [positive|].
  intros f c Hf Hc. apply (series_estimate Hα _ _ _ (fun k => Rabs (c k) * Rmax 1 k ^ r * c0) _
    (member_sums_to f c 1 HP Hf Hc) envelope).
  - intro. positive.
  - intros k Hk. rewrite underlined_eq, Rpower_pow by (lia || positive). lra.
  - intro n. rewrite <- scal_sum. apply Rmult_le_compat_l; [lra | auto].
Qed.

(** It bounds the error of an operator that returns 0. *)
Lemma zero_error ψ δ B : (forall y t, ψ y t = 0) ->
  (forall f c, expands α f c -> class_norm_le c 1 -> sup_le α (Derive_n f r) B) -> error_le ψ δ B.
Proof. intros zero bound f c ξ Hf Hc _ t Ht. rewrite zero, Rminus_0_r. now apply (bound f c). Qed.

(** A bound on the error may be enlarged. *)
Lemma error_le_weaken ψ δ d e : error_le ψ δ d -> d <= e -> error_le ψ δ e.
Proof.
  intros bound larger f c ξ Hf Hc Hξ. exact (sup_le_weaken _ _ _ _ (bound f c ξ Hf Hc Hξ) larger).
Qed.

(** The two-term majorant, from the splitting (2.1). *)
Lemma two_terms θ Cν : rate < θ -> 0 < Cν -> exists C D, 0 < C /\ 0 < D /\
  forall δ N ν, 0 < δ -> (1 <= N)%nat -> qualified θ Cν N ν ->
  error_le (method ν N) δ (C * N ^^ (- rate) + D * (δ * N ^^ (r + 1 - inverse p))).
Proof.
  intros Hθ HC. unpack HP. destruct (exponents_pos HP) as [Hρ _].
  destruct (truncation_error P HP) as [C1 [HC1 truncation]].
  destruct (damping_error P θ Cν (proj1 HP) ltac:(lra) Hθ HC) as [C2 [HC2 damping]].
  destruct (noise_error P θ Cν (proj1 HP) ltac:(lra) HC) as [D [HD noise]].
  destruct class_bounded as [B [HB bounded]].
  exists (C1 + C2 + B * r ^^ rate), D. split; [positive | split; [assumption|]].
  intros δ N ν Hδ HN Hν.
  destruct (le_lt_dec r N) as [large | small].
  - intros f c ξ Hf Hc Hξ. eapply sup_le_weaken.
    + apply (sup_le_triangle α _ _ _ _ _
        (sup_le_triangle α _ _ _ _ _ (truncation f c 1 N Hf Hc large) (damping c 1 N ν Hc large Hν)
           (fun t _ => eq_refl))
        (noise c ξ δ N ν Hξ large Hν)). intros. ring.
    + assert (0 <= B * r ^^ rate * N ^^ (- rate)) by positive. lra.
  - apply (error_le_weaken _ _ B); [apply zero_error; [|assumption]|].
    + intros y t. rewrite method_sum by assumption. apply sum_eq_R0. intros k Hk.
      rewrite ℓ_Derive_high by (assumption || lia). ring.
    + assert (ratio : 1 <= r ^^ rate * N ^^ (- rate)).
      { rewrite <- Rpower_div, <- (Rpower_base_1 rate) by positive. apply lt_INR in small.
        apply Rle_Rpower_l; [lra | split; [lra | apply -> Rle_div_r; positive]]. }
      apply (Rmult_le_compat_l B _ _ HB) in ratio.
      assert (0 <= (C1 + C2) * N ^^ (- rate) + D * (δ * N ^^ (r + 1 - inverse p))) by positive. lra.
Qed.

(** The truncation rule balances the two terms. *)
Theorem methods_optimal N0 : (1 <= N0)%nat -> methods_attain N0.
Proof.
  intros HN0 θ Cν a1 a2 Hθ HC Ha. unpack HP.
  destruct (two_terms θ Cν Hθ HC) as (C & D & posC & posD & majorant).
  exists (C * a1 ^^ (- rate) + D * a2 ^^ (r + 1 - inverse p)). split; [positive|].
  intros δ N ν Hδ HN [above below] Hν.
  split; [now apply method_operator | split; [now apply method_reads|]].
  apply (error_le_weaken _ _ _ _ (majorant δ N ν (proj1 Hδ) ltac:(lia) Hν)).
  rewrite Rmult_plus_distr_r, !Rmult_assoc. apply Rplus_le_compat; apply Rmult_le_compat_l; try lra.
  - now apply power_le_accuracy.
  - apply noise_le_accuracy; positive.
Qed.
End Upper.

(** Theorem 2.5. *)
Theorem upper_bound : theorem_2_5.
Proof.
  intros P θ Cν a1 a2 HP Hθ HC Ha. unpack HP.
  destruct (methods_optimal HP r Hr θ Cν a1 a2 Hθ HC Ha) as [C [posC attains]].
  exists C. split; [assumption|]. intros. now apply attains.
Qed.

(** Corollary 2.6. *)
Theorem accuracy_and_count : corollary_2_6.
Proof.
  intros P HP. unpack HP. split; [now apply methods_optimal|]. intros N HN. apply le_INR in HN.
  split; [apply Rle_div_l; nra | lra].
Qed.
