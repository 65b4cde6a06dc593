(** The bridge between the class as a set of functions and as a ball of sequences: each sequence
    in the ball has a sum, and each function in the class is that sum, and so is smooth. *)
From LaguerreDiff Require Export Analysis.PowerSums Functions.Synthesis Functions.Uniqueness.

(** Puts the hypotheses on α, r, s, p and μ, and their plain consequences, in the context. *)
Ltac unpack H :=
  let H' := fresh in pose proof H as H';
  lazymatch type of H' with admissible => destruct H' as [H' ?Hrate] | _ => idtac end;
  destruct H' as (?Hα & ?Hr & ?Hs & ?Hp & ?Hμ);
  assert (1 <= r) by (now apply INR_ge_1);
  assert (0 <= inverse s <= 1) by (now apply inverse_range);
  assert (0 <= inverse p <= 1) by (now apply inverse_range).

Section Classes.
Context {P : problem}.
Hypothesis HP : admissible.

(** The exponents of accuracy and of balance are positive. *)
Lemma exponents_pos : 0 < rate /\ 0 < balance.
Proof. unpack HP. unfold rate, balance. lra. Qed.

(** Hölder's inequality bounds Σ |cₖ| kʳ: the sequence k^(r−μ) has a finite dual norm. *)
Lemma class_summable : exists B, 0 <= B /\ forall c M n, class_norm_le c M ->
  sum_f_R0 (fun k => Rabs (c k) * Rmax 1 k ^ r) n <= M * B.
Proof.
  unpack HP. destruct (dual_exists s Hs) as [q dual]. pose proof dual as [Hq sum].
  pose proof (tail_norm q rate 1 Hq (proj1 exponents_pos) (le_n 1)) as tail.
  edestruct (norm_finite q (fun k => Rmax 1 k ^^ (r - μ)) 1) as [B HB]; [assumption | |].
  { apply (norm_le_compare _ 1 _ _ _ _ Hq tail); [lra | | apply Rle_refl]. intro k.
    unfold power_tail. compare_indices; [|lra]. rewrite underlined_eq, Rmult_1_l by lia.
    right. do 2 f_equal. unfold rate. lra. }
  exists B. split; [apply HB|]. intros c M n Hc.
  erewrite sum_eq; [exact (holder s q _ _ M B n Hs dual Hc HB)|]. intros k _. cbv beta.
  rewrite !Rabs_mult, !(Rabs_pos_eq (_ ^^ _)), <- Rpower_pow by positive.
  replace (INR r) with (μ + (r - μ)) at 1 by ring. rewrite Rpower_plus. ring.
Qed.

Section Member.
Variables (c : sequence) (M : R).
Hypothesis Hc : class_norm_le c M.

(** So that series converges. *)
Lemma member_summable : ex_series (fun k => Rabs (c k) * Rmax 1 k ^ r).
Proof.
  destruct class_summable as [B [_ bound]].
  apply (series_of_bounded _ (M * B)); intro; [positive | auto].
Qed.

(** So does Σ |cₖ|. *)
Lemma member_absolute : ex_series (fun k => Rabs (c k)).
Proof.
  apply series_dominated with (2 := member_summable). intro k. rewrite Rabs_Rabsolu.
  pose proof (pow_R1_Rle _ r (Rmax_l 1 k)). pose proof (Rabs_pos (c k)). nra.
Qed.

(** The sum of the series has the coefficients c. *)
Lemma member_expands : expands α (derived α c 0) c.
Proof.
  unpack HP. destruct member_absolute as [B total]. apply (sum_expands α Hα c B _ total).
  - apply (derived_in_C α c r Hα member_summable). lia.
  - intros t Ht. apply (derived_series α c r Hα member_summable 0); [lia | assumption].
Qed.

(** Any function with those coefficients is that sum, and is differentiated term by term. *)
Lemma member_smooth f j : expands α f c -> (j <= r)%nat -> in_C (Derive_n f j) /\ forall t, 0 < t ->
  ex_derive_n f j t /\ is_series (fun k => c k * Derive_n (ℓ α k) j t) (Derive_n f j t).
Proof.
  intros Hf Hj. unpack HP.
  pose proof (termwise α c r Hα member_summable f
    (coefficients_determine α _ _ c Hα Hf member_expands) j) as same.
  split.
  - apply (in_C_ext _ _ (derived_in_C α c r Hα member_summable j Hj)).
    intros t Ht. symmetry. now apply same.
  - intros t Ht. destruct (same t Hj Ht) as [exists_there ->]. split; [assumption|].
    now apply (derived_series α c r Hα member_summable).
Qed.
End Member.
End Classes.

(** From sequences to functions. *)
Theorem class_synthesis : synthesis.
Proof.
  intros P c M HP Hc. unpack HP. exists (derived α c 0). split; [exact (member_expands HP c M Hc)|].
  intros t Ht. apply (derived_series α c r Hα (member_summable HP c M Hc) 0); [lia | assumption].
Qed.

(** From functions to their series. *)
Theorem class_smoothness : smoothness.
Proof. intros P f c M j HP Hf Hc. exact (member_smooth HP c M Hc f j Hf). Qed.
