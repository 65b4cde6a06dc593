(** Lower bounds from polynomials. Noise can make both a witness and its negative look like 0, so no
    operator is closer to both than the size of the witness. The blocks of Lemma 4.1 are witnesses,
    and their sizes do not fall with N unless μ > r + 1 − 1/s. *)
From Coq Require Import FunctionalExtensionality.
From LaguerreDiff Require Export Supplements.Beyond Lebesgue.Transfer.

(** A polynomial lies in L_{2,w}, and has the coefficients that it was made from. *)
Lemma polynomial_expands a N (c : sequence) : 0 <= a -> (forall k, (N < k)%nat -> c k = 0) ->
  expands a (partial_sums a c N) c.
Proof.
  intros Ha cut. destruct (partial_sums_finite a Ha c N). do 2 (split; [assumption|]). intro k.
  replace (c k) with (upto N c k); [now apply partial_coefficients|].
  compare_indices; [reflexivity | now rewrite cut].
Qed.

(** The bound by a witness. *)
Theorem witness_below_minimax : witness_bound.
Proof.
  intros P δ N c t HP (cut & member & hidden) Ht. unpack HP. rewrite (minimax_same Hα).
  apply infimum_ge. intros e (ψ & _ & error).
  assert (signed : forall σ, Rabs σ = 1 -> Rabs
    ((σ * sum_f_R0 (fun k => c k * Derive_n (ℓ α k) r t) N - ψ (fun _ => 0) t)
     * sqrt (w α t)) <= e).
  { intros σ Hσ. set (d k := σ * c k).
    replace (σ * _) with (Derive_n (partial_sums α d N) r t).
    2: { rewrite scal_sum, (Derive_n_ext _ (fun t => sum_f_R0 (fun k => 1 * d k * ℓ α k t) N))
           by (intro; apply sum_eq; intros; ring).
         etransitivity; [now apply method_sum|]. apply sum_eq. intros. unfold d. ring. }
    replace (fun _ : nat => 0) with (fun k => d k + - d k) by (extensionality k; ring).
    apply (error _ d (fun k => - d k)); [| | |assumption]; unfold d.
    - apply polynomial_expands; [assumption|]. intros k ->%cut. ring.
    - apply (norm_le_compare _ 1 _ _ _ _ Hs member); [lra | | lra]. intro.
      rewrite !Rabs_mult, Hσ. lra.
    - apply (norm_le_compare _ 1 _ _ _ _ Hp hidden); [lra | | lra]. intro.
      rewrite Rabs_Ropp, Rabs_mult, Hσ. lra. }
  pose proof (signed 1 Rabs_R1) as plus. pose proof (signed (-1) Rabs_m1) as minus.
  apply Rabs_le_between in plus, minus. apply Rabs_le. lra.
Qed.

Section Necessary.
Context {P : problem}.
Hypothesis HP : meaningful.

(** A block of N terms whose height a is allowed by the class and by the noise is a witness. *)
Lemma block_witness δ N a : (r <= N)%nat -> 0 < a ->
  a * (3 * N) ^^ μ * N ^^ inverse s <= 1 -> a * N ^^ inverse p <= δ ->
  exists n c t, witness δ n c /\ 0 < t /\ a * (c_bar α r * N ^ (r + 1)) <= witness_size n c t.
Proof.
  intros HN Ha member hidden. unpack HP. set (Ω := seq (N + r) N).
  assert (distinct : NoDup Ω) by apply seq_NoDup. assert (count : length Ω = N) by apply seq_length.
  assert (cut : forall k, (3 * N < k)%nat -> block a Ω k = 0).
  { intros k Hk. unfold block. destruct in_dec as [inside%in_seq|]; [lia | reflexivity]. }
  assert (norm : forall q x b M, valid q -> 0 < b -> b * N ^^ inverse q <= M ->
    (forall k, Rabs (x k) <= block b Ω k) -> norm_le q x M).
  { intros q x b M Hq Hb HM small.
    apply (norm_le_compare q 1 _ _ _ _ Hq (block_norm q x b Ω Hq distinct ltac:(lia) Hb small));
      rewrite ?count; intros; lra. }
  exists (3 * N)%nat, (block a Ω), (1 / (12 * N)). split; [split; [assumption | split] | split].
  - apply (norm s _ (a * (3 * N) ^^ μ)); [positive.. |]. intro k. unfold block.
    destruct in_dec as [inside%in_seq|]; [|rewrite Rmult_0_r, Rabs_R0; lra].
    pose proof (le_INR k (3 * N) ltac:(lia)) as reach. rewrite mult_INR in reach.
    simpl (INR 3) in reach.
    rewrite Rabs_pos_eq, underlined_eq, Rmult_comm by (lia || positive).
    apply Rmult_le_compat_l, Rle_Rpower_l; positive.
  - apply (norm p _ a); [assumption.. |]. intro k. unfold block.
    destruct in_dec; rewrite Rabs_pos_eq; lra.
  - positive.
  - unfold witness_size. rewrite (block_as_sum a Ω) by (intros k Hk%in_seq; lia) || assumption.
    rewrite Rmult_assoc, Rabs_mult, (Rabs_pos_eq a) by lra. apply Rmult_le_compat_l; [lra|].
    apply block_sum; [assumption | lia | assumption | intros k Hk%in_seq; lia].
Qed.

(** The block of height b/N^(r+1) has the size c̄b. The noise allows it for all large N. *)
Lemma size_reached δ b : 0 < δ -> 0 < b ->
  eventually (fun N : nat => b * 3 ^^ μ * N ^^ rate <= 1) ->
  exists n c t, witness δ n c /\ 0 < t /\ c_bar α r * b <= witness_size n c t.
Proof.
  intros Hδ Hb [K member]. unpack HP.
  destruct (nfloor_ex (b / δ)) as (n & _ & large%Rlt_div_l); [positive | | assumption].
  set (N := (S n + K + r)%nat). specialize (member N ltac:(lia)).
  pose proof (le_INR (S n) N ltac:(lia)) as HN. rewrite S_INR in HN. pose proof (pos_INR n).
  replace (c_bar α r * b) with (b * N ^^ (- (r + 1)) * (c_bar α r * N ^ (r + 1))).
  2: { rewrite <- Rpower_pow, plus_INR, Rpower_Ropp by lra. simpl (INR 1). field. positive. }
  apply block_witness; [lia | positive | |].
  - rewrite <- Rpower_mult_distr by lra.
    replace rate with (- (r + 1) + μ + inverse s) in member by (unfold rate; ring).
    rewrite !Rpower_plus in member. lra.
  - rewrite Rmult_assoc, <- Rpower_plus.
    through (b * N ^^ (- (1))); [apply Rmult_le_compat_l, Rle_Rpower; lra|].
    rewrite Rpower_Ropp, Rpower_1 by lra. apply Rle_div_l; nra.
Qed.
End Necessary.

(** The condition on μ is necessary. *)
Theorem no_method_converges : smoothness_necessary.
Proof.
  intros P δ HP Hδ reached. unpack HP. pose proof (c_bar_pos α r Hα).
  assert (bound : forall e, reached e -> Rbar_le e (minimax_L2 δ)).
  { intros e (N & c & t & Hc & Ht & large).
    now apply (Rbar_le_trans _ (witness_size N c t)), witness_below_minimax. }
  split; [intro below | intros equal e].
  - assert (all : forall e, reached e).
    { intro e. set (b := (Rabs e + 1) / c_bar α r). assert (0 < b) by (unfold b; positive).
      destruct (size_reached HP δ b) as (N & c & t & Hc & Ht & large); [assumption.. | |].
      - generalize (is_lim_seq_INR _ (near_infinity (exp (ln (b * 3 ^^ μ) / - rate)))).
        unfold filtermap. apply filter_imp. intros N large%ln_increasing; [|positive].
        rewrite ln_exp in large. apply Rlt_div_l in large; [|unfold rate; lra].
        rewrite <- (exp_ln (b * _)), <- exp_0 by positive. unfold Rpower at 2. rewrite <- exp_plus.
        apply exp_le. lra.
      - exists N, c, t. do 2 (split; [assumption|]). pose proof (Rle_abs e).
        replace (_ * b) with (Rabs e + 1) in large by (unfold b; field; lra). lra. }
    split; [assumption|]. specialize (bound _ (all (minimax_L2 δ + 1))).
    destruct (minimax_L2 δ); simpl in bound; easy || lra.
  - assert (reached e); [|split; [unfold e; positive | auto]].
    apply (size_reached HP δ); [positive.. |]. exists 1%nat. intros N HN.
    replace rate with 0 by (unfold rate; lra). rewrite Rpower_O, Rpower_Ropp by positive.
    right. field. positive.
Qed.
