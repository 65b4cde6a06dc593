(** Theorems 2.5 and 4.2 for r = 0, which the paper uses in Remark 2.8 but does not state. The
    proofs are those for r ≥ 1, with |φₖ| ≤ 1 in the place of Lemma 1.4. They differ in that the
    term k = 0 counts, and in the constant of the block, since α + r may now be below 1. *)
From Coq Require Import FunctionalExtensionality.
From LaguerreDiff Require Export Recovery.Lower.
From LaguerreDiff Require Import Envelope.Bound.

(** Γ(k + a + 1)/k! is at least a multiple of k^a. *)
Lemma binomial_ge_power a : 0 <= a -> exists c, 0 < c /\
  forall k, (1 <= k)%nat -> c * k ^^ a <= binomial a k.
Proof.
  intro Ha. exists ((a + 1) / Γ (a + 1 + 1)). split; [positive|]. intros [|k] Hk; [lia|].
  pose proof (pos_INR k). rewrite binomial_shift, S_INR.
  through ((a + 1) / Γ (a + 1 + 1) / (k + 1) * (k + 1) ^^ (a + 1)).
  { rewrite (Rpower_plus a), Rpower_1 by lra. right; field; positive. }
  eapply Rle_trans; [apply Rmult_le_compat_l; [positive | apply Γ_ratio; lra]|].
  rewrite Γ_binomial by lra. right; field; positive.
Qed.

(** Lemma 4.1 for r = 0: at t = 1/(12N) the φₖ with N ≤ k ≤ 3N stay away from 0. *)
Lemma block_values a : 0 <= a -> exists c, 0 < c /\ forall N k : nat, (1 <= N <= k)%nat ->
  k <= 3 * N -> c <= sqrt (w a (1 / (12 * N))) * ℓ a k (1 / (12 * N)).
Proof.
  intro Ha. destruct (binomial_ge_power a Ha) as [c [Hc grows]].
  set (d := (2 - 1.26607) / sqrt (Γ (a + 1))). assert (0 < d) by (unfold d; positive).
  exists (12 ^^ (- a / 2) * 0.9591 * d * sqrt c). split; [positive|]. intros N k HN reach.
  pose proof (INR_ge_1 N (proj1 HN)). pose proof (le_INR _ _ (proj2 HN)).
  through (12 ^^ (- a / 2) * N ^^ (- a / 2) * 0.9591 * (d * sqrt (c * N ^^ a))).
  { replace (- a / 2) with (- (a / 2)) by field.
    rewrite sqrt_mult, sqrt_Rpower, !Rpower_Ropp by positive. right; field; positive. }
  apply Rmult_le_compat; [positive | positive | apply (weight_at_point a 1); lia |].
  through (d * sqrt (binomial a k)).
  { apply Rmult_le_compat_l, sqrt_le_1_alt; [lra|]. through (c * k ^^ a); [|apply grows; lia].
    apply Rmult_le_compat_l, Rle_Rpower_l; lra. }
  through (normaliser a k * ((2 - 1.26607) * binomial a k)).
  - rewrite normaliser_binomial by assumption. unfold d.
    rewrite <- (sqrt_sqrt (binomial a k)) at 3 by positive. right; field; positive.
  - apply Rmult_le_compat_l, L_near_zero; [positive.. |].
    unfold Rdiv at 1. rewrite Rmult_1_l. apply Rle_div_l; lra.
Qed.

Section OrderZero.
Context {P : problem}.
Hypotheses (Hα : 0 <= α) (Hr : r = O) (Hs : valid s) (Hp : valid p) (Hrate : 0 < rate).

(** The exponents for r = 0. *)
Lemma exponents_zero : rate = μ + inverse s - 1 /\ balance = rate + (1 - inverse p) /\
  0 < μ /\ 0 <= inverse p <= 1.
Proof.
  pose proof (inverse_range s Hs). pose proof (inverse_range p Hp). revert Hrate.
  unfold balance, rate. rewrite Hr. simpl. lra.
Qed.

(** The coefficients of the class are summable, as the cₖ/k lie in the class with μ + 1, r = 1. *)
Lemma summable_zero c M : class_norm_le c M -> ex_series (fun k => Rabs (c k) * Rmax 1 k ^ 0).
Proof.
  intro Hc. pose proof exponents_zero. set (Q := Build_problem α 1 (μ + 1) s p).
  assert (HQ : @admissible Q) by (repeat split; simpl; auto; lra).
  eapply ex_series_ext; [|apply (member_summable HQ (fun k => c k / Rmax 1 k) M)].
  - intro k. simpl. rewrite Rabs_div, (Rabs_pos_eq (Rmax _ _)) by positive. field. positive.
  - apply (norm_le_compare _ 1 _ _ _ _ Hs Hc); [lra | | lra]. intro k. simpl.
    rewrite Rmult_1_l, Rpower_plus, Rpower_1 by positive. right. f_equal. field. positive.
Qed.

(** So their series converges to a continuous function with these coefficients. *)
Lemma synthesis_zero c M : class_norm_le c M -> exists f, expands α f c /\ sums_to c f.
Proof.
  intro Hc. pose proof (summable_zero c M Hc) as summable. exists (derived α c 0).
  assert (sums := fun t => derived_series α c 0 Hα summable 0 t (le_n 0)).
  split; [|unfold sums_to; now rewrite Hr]. pose proof summable as [B total].
  apply (sum_expands α Hα c B); [|now apply (derived_in_C α c 0) | exact sums].
  apply (series_scale 1 _ _ _ _ total); intros; simpl; ring.
Qed.

(** Every continuous function of the class is that sum. *)
Lemma member_sums_to_zero f c M : expands α f c -> class_norm_le c M -> sums_to c (Derive_n f r).
Proof.
  intros Hf Hc t Ht. destruct (synthesis_zero c M Hc) as (g & Hg & sums).
  replace (Derive_n f r t) with (f t) by now rewrite Hr.
  rewrite (coefficients_determine α f g c Hα Hf Hg t Ht). now apply sums.
Qed.

(** Hölder's inequality, with |φₖ| ≤ 1. *)
Lemma holder_zero C e q u g x y A B : sums_to u g -> valid e -> dual e q ->
  norm_le e x A -> norm_le q y B -> 0 <= C -> (forall k, Rabs (u k) <= Rabs (x k * y k) * C) ->
  sup_le α g (C * (A * B)).
Proof.
  intros sums He Hq Hx Hy HC major. apply (holder_estimate Hα (fun _ => 1) C e q u g x y); auto.
  - intros k _. rewrite Hr. now apply φ_le_1.
  - intros k _. now rewrite Rmult_1_r.
Qed.

(** Lemma 2.1. *)
Lemma truncation_zero : exists C, 0 <= C /\ forall f c N,
  expands α f c -> class_norm_le c 1 -> (1 <= N)%nat ->
  sup_le α (fun t => Derive_n f r t - fourier N c t) (C * N ^^ (- rate)).
Proof.
  pose proof exponents_zero. destruct (dual_exists s Hs) as [q dual]. pose proof dual as [Hq sum].
  exists (power (inverse q / rate) (inverse q)). split; [positive|]. intros f c N Hf Hc HN.
  eapply sup_le_weaken; [apply (holder_zero 1 s q _ _ _ _ _ _
    (sums_to_minus _ _ _ _ (member_sums_to_zero f c 1 Hf Hc) (method_sums_to Hα _ N c))
    Hs dual Hc (tail_norm q rate N Hq Hrate HN)) |]; try lra.
  intro k. unfold power_tail. compare_indices.
  - rewrite Rminus_diag_eq, Rabs_R0; positive.
  - rewrite split_coefficient, Rminus_0_r by lia. replace (μ + _) with 0 by lra.
    rewrite Rpower_O by positive. lra.
Qed.

(** Lemma 2.2. Condition (1.4) makes ν₀ = 1. *)
Lemma damping_zero θ Cν : rate < θ -> 0 < Cν -> exists C, 0 < C /\ forall c N ν,
  class_norm_le c 1 -> (1 <= N)%nat -> qualified θ Cν N ν ->
  sup_le α (fun t => fourier N c t - method ν N c t) (C * N ^^ (- rate)).
Proof.
  intros Hθ HC. pose proof exponents_zero.
  destruct (dual_exists s Hs) as [q dual]. pose proof dual as [Hq sum].
  destruct (head_norm q (θ - rate) Hq) as [c1 [Hc1 head]]; [lra|].
  exists (Cν * c1). split; [positive|]. intros c N ν Hc HN Hν.
  apply (sup_le_weaken _ _ (Cν * N ^^ (- θ) * (1 * (c1 * N ^^ (θ - rate))))).
  2: { replace (- rate) with (- θ + (θ - rate)) by ring. rewrite (Rpower_plus (- θ)). lra. }
  apply (holder_zero _ s q _ _ _ _ _ _
    (sums_to_minus _ _ _ _ (method_sums_to Hα _ N c) (method_sums_to Hα ν N c))
    Hs dual Hc (head N HN)); [positive|].
  intro k. unfold power_head, upto. destruct (Nat.leb_spec k N) as [Hk | _].
  2: { rewrite Rminus_0_r, Rabs_R0. positive. }
  rewrite <- Rmult_minus_distr_r, Rabs_mult.
  eapply Rle_trans; [apply Rmult_le_compat_r; [positive | exact (Hν k Hk)]|]. compare_indices.
  - rewrite power_of_positive, Rpower_div, split_coefficient by (lia || positive).
    replace (μ + _) with θ by lra. lra.
  - replace k with O by lia. unfold Rdiv.
    rewrite Rmult_0_l, power_of_zero, !Rmult_0_r, Rabs_R0; lra.
Qed.

(** Lemma 2.3. *)
Lemma noise_zero θ Cν c ξ δ N ν : 0 < θ -> 0 < Cν -> norm_le p ξ δ -> (1 <= N)%nat ->
  qualified θ Cν N ν -> sup_le α (fun t => method ν N c t - method ν N (fun k => c k + ξ k) t)
  ((1 + Cν) * (δ * S N ^^ (1 - inverse p))).
Proof.
  intros Hθ HC Hξ HN Hν. destruct (dual_exists p Hp) as [q dual]. pose proof dual as [Hq sum].
  assert (ones : norm_le q (upto N (fun _ => 1)) (S N ^^ (1 - inverse p))).
  { replace (1 - _) with (inverse q) by lra. rewrite <- (seq_length (S N) 0), <- Rmult_1_l.
    apply block_norm; [assumption | apply seq_NoDup | simpl; lia | lra |]. intro k. unfold block.
    destruct in_dec as [Hk | Hk]; rewrite in_seq in Hk; compare_indices; apply Rabs_le; lra. }
  apply (holder_zero _ p q _ _ _ _ _ _
    (sums_to_minus _ _ _ _ (method_sums_to Hα ν N c) (method_sums_to Hα ν N _))
    Hp dual Hξ ones); [lra|].
  intro k. compare_indices; [|rewrite Rminus_0_r, Rabs_R0; positive].
  replace (_ - _) with (- (ξ k * 1 * ν k)) by ring. rewrite Rabs_Ropp, (Rabs_mult _ (ν k)).
  apply Rmult_le_compat_l; [positive | now apply (qualified_bounded θ Cν N)].
Qed.

(** The accuracy and the noise level, as powers of the level. *)
Lemma powers_of_level δ : 0 < δ -> accuracy δ = level δ ^^ (- rate) /\ δ = level δ ^^ (- balance).
Proof.
  intro. pose proof exponents_zero. unfold level, accuracy. rewrite !Rpower_mult. split.
  - f_equal. field. lra.
  - replace (_ * _) with 1 by (field; lra). now rewrite Rpower_1.
Qed.

(** Theorem 2.5. *)
Theorem upper_bound_zero θ Cν a1 a2 : rate < θ -> 0 < Cν -> 0 < a1 <= a2 -> exists C,
  forall δ N ν, 0 < δ -> (1 <= N)%nat -> balanced a1 a2 δ N -> qualified θ Cν N ν ->
  error_le (method ν N) δ (C * accuracy δ).
Proof.
  intros Hθ HC Ha. destruct exponents_zero as (_ & sum & _ & range).
  destruct truncation_zero as [C1 [HC1 truncation]].
  destruct (damping_zero θ Cν Hθ HC) as [C2 [HC2 damping]].
  exists ((C1 + C2) * a1 ^^ (- rate) + (1 + Cν) * (2 * a2) ^^ (1 - inverse p)).
  intros δ N ν Hδ HN [above below] Hν f c ξ Hf Hc Hξ. eapply sup_le_weaken.
  { apply (sup_le_triangle α _ _ _ _ _
      (sup_le_triangle α _ _ _ _ _ (truncation f c N Hf Hc HN) (damping c N ν Hc HN Hν)
         (fun t _ => eq_refl))
      (noise_zero θ Cν c ξ δ N ν ltac:(lra) HC Hξ HN Hν)). intros. ring. }
  destruct (powers_of_level δ Hδ) as [-> noise]. apply INR_ge_1 in HN.
  rewrite <- Rmult_plus_distr_r, (Rmult_plus_distr_r (_ * _)), !Rmult_assoc.
  apply Rplus_le_compat; apply Rmult_le_compat_l; try lra.
  - rewrite Rpower_mult_distr by positive. apply Rpower_falls; positive.
  - through (δ * (2 * a2 * level δ) ^^ (1 - inverse p)).
    + rewrite S_INR. apply Rmult_le_compat_l, Rle_Rpower_l; lra.
    + replace (- rate) with (- balance + (1 - inverse p)) by lra.
      rewrite <- (Rpower_mult_distr (2 * a2)), (Rpower_plus (- balance)), <- noise by positive. lra.
Qed.

(** If the noise can cancel c, the error is at least the size of its sum: c and −c look alike. *)
Lemma hidden_member ψ δ e c t v : error_le ψ δ e -> class_norm_le c 1 -> norm_le p c δ -> 0 < t ->
  is_series (fun k => c k * ℓ α k t) v -> v * sqrt (w α t) <= e.
Proof.
  intros error Hc hidden Ht sums.
  enough (both : forall σ, Rabs σ = 1 -> Rabs ((σ * v - ψ (fun _ => 0) t) * sqrt (w α t)) <= e).
  { generalize (both 1 Rabs_R1) (both (-1) Rabs_m1). rewrite !Rabs_le_between. lra. }
  intros σ Hσ. assert (Hσc : class_norm_le (fun k => σ * c k) 1).
  { apply (norm_le_compare _ 1 _ _ _ _ Hs Hc); intros; rewrite ?Rabs_mult, ?Hσ; lra. }
  destruct (synthesis_zero _ 1 Hσc) as (f & Hf & series).
  replace (σ * v) with (Derive_n f r t).
  - replace (fun _ => 0) with (fun k => σ * c k + - (σ * c k)) by (extensionality k; ring).
    apply (error f (fun k => σ * c k) (fun k => - (σ * c k))); [assumption.. | | assumption].
    apply (norm_le_compare _ 1 _ _ _ _ Hp hidden); intros; rewrite ?Rabs_Ropp, ?Rabs_mult, ?Hσ; lra.
  - specialize (series t Ht). rewrite Hr in *. simpl in *.
    rewrite <- (is_series_unique _ _ series).
    apply is_series_unique, (series_scale σ _ _ _ _ sums); intros; ring.
Qed.

(** Theorem 4.2, with a block on the indices N, ..., 2N − 1. *)
Theorem lower_bound_zero : exists c, 0 < c /\
  forall δ, 0 < δ < 1 -> Rbar_le (c * accuracy δ) (minimax δ).
Proof.
  destruct exponents_zero as (Erate & sum & Hμ & range), (block_values α Hα) as [c [Hc values]].
  exists (c * 3 ^^ (- μ) * 2 ^^ (- rate)). split; [positive|]. intros δ Hδ.
  apply infimum_ge. intros e (ψ & _ & error). destruct (powers_of_level δ (proj1 Hδ)) as [-> noise].
  destruct (ceiling (level δ)) as (N & HN & rounded).
  { rewrite <- (Rpower_base_1 (- / balance)). unfold level.
    replace (- 1 / balance) with (- / balance) by (field; lra). apply Rpower_falls; positive. }
  set (Ω := seq N N). set (h := 3 ^^ (- μ) * N ^^ (- μ - inverse s)).
  assert (distinct : NoDup Ω) by apply seq_NoDup. assert (count : length Ω = N) by apply seq_length.
  assert (Hh : 0 < h) by (unfold h; positive).
  assert (inside : forall k, In k Ω -> (1 <= N <= k)%nat /\ k <= 3 * N).
  { intros k [low high]%in_seq. apply lt_INR in high. rewrite plus_INR in high.
    pose proof (pos_INR N). split; [lia | lra]. }
  assert (Ht : 0 < 1 / (12 * N)) by positive.
  refine (Rle_trans _ _ _ _ (hidden_member ψ δ e _ _ _ error _ _ Ht (series_block h Ω _ distinct))).
  - through (h * (length Ω * c)).
    + through (c * 3 ^^ (- μ) * N ^^ (- rate)).
      * rewrite Rmult_assoc, Rpower_mult_distr by positive.
        apply Rmult_le_compat_l, Rpower_falls; positive.
      * replace (- rate) with (- μ - inverse s + 1) by lra.
        rewrite count, Rpower_plus, Rpower_1 by positive. unfold h. lra.
    + rewrite Rmult_assoc, (Rmult_comm (sum_over _ _)). apply Rmult_le_compat_l; [lra|].
      apply sum_over_ge. intros k Hk. now apply values; apply inside.
  - replace 1 with (N ^^ (- inverse s) * length Ω ^^ inverse s).
    2: { rewrite count, Rpower_Ropp. field. positive. }
    apply block_norm; [assumption | assumption | lia | positive |]. intro k. unfold block.
    destruct in_dec as [[Hk reach]%inside | _]; [|rewrite Rmult_0_r, Rabs_R0; lra].
    rewrite Rabs_pos_eq, underlined_eq by (lia || positive). through ((3 * N) ^^ μ * h).
    + apply Rmult_le_compat_r, Rle_Rpower_l; positive.
    + unfold h, Rminus. rewrite <- Rpower_mult_distr, Rpower_plus, !Rpower_Ropp by positive.
      right. field. positive.
  - apply (norm_le_compare _ 1 _ (block h Ω) (h * length Ω ^^ inverse p) _ Hp); intros; try lra.
    + apply block_norm; [assumption | assumption | lia | assumption |].
      intro k. unfold block. destruct in_dec; apply Rabs_le; lra.
    + unfold h. rewrite count, Rmult_1_l, Rmult_assoc, <- Rpower_plus.
      replace (_ + inverse p) with (- balance) by lra.
      rewrite noise, <- (Rmult_1_l (level δ ^^ _)), <- (Rpower_base_1 (- μ)).
      apply Rmult_le_compat; try apply Rpower_falls; positive.
Qed.
End OrderZero.
