(** Remarks 2.8, 4.7 and 4.9: the theorems of sections 2 and 4 are applied to each order j, at one
    and the same level. Differentiation is unbounded already on the multiples of the ℓₖ.
    Remarks 1.5 and 2.4 follow from Lemma 4.1. *)
From LaguerreDiff Require Export Supplements.Remarks Recovery.OrderZero Recovery.Complexity.
From LaguerreDiff Require Import Lebesgue.Transfer.

Section Orders.
Variable P : problem.
Hypotheses (Hα : 0 <= α) (Hs : valid s) (Hp : valid p) (Hrate : r + 1 - inverse s < μ).

(** The class allows every lower order. *)
Lemma lower_order_rate j : (j <= r)%nat -> 0 < @rate (of_order P j).
Proof. intros Hj%le_INR. unfold rate. simpl. lra. Qed.

(** From 1 on, these orders are admissible. *)
Lemma lower_order_admissible j : (1 <= j <= r)%nat -> @admissible (of_order P j).
Proof.
  intros [low high%le_INR]. pose proof (inverse_range s Hs). pose proof (pos_INR r).
  repeat split; simpl; assumption || lra.
Qed.

(** Theorem 2.5, for every order that the class allows. *)
Lemma upper_bound_all j θ Cν a1 a2 : (j <= r)%nat -> let Q := of_order P j in
  @rate Q < θ -> 0 < Cν -> 0 < a1 <= a2 -> exists C, forall δ N ν,
  0 < δ < 1 -> (1 <= N)%nat -> @balanced P a1 a2 δ N -> qualified θ Cν N ν ->
  @error_le Q (@method Q ν N) δ (C * @accuracy Q δ).
Proof.
  intros Hj Q Hθ HC Ha. destruct j as [|j].
  - destruct (@upper_bound_zero Q Hα eq_refl Hs Hp (lower_order_rate _ Hj) θ Cν a1 a2 Hθ HC Ha)
      as [C bound]. exists C. intros. now apply bound.
  - destruct (methods_optimal (lower_order_admissible (S j) ltac:(lia)) 1 (le_n 1)
      θ Cν a1 a2 Hθ HC Ha) as (C & _ & bound). exists C. intros. now apply bound.
Qed.

(** Theorem 4.2, likewise. *)
Lemma lower_bound_all j : (j <= r)%nat -> let Q := of_order P j in
  exists c, 0 < c /\ forall δ, 0 < δ < 1 -> Rbar_le (c * @accuracy Q δ) (@minimax Q δ).
Proof.
  intros Hj Q. destruct j as [|j].
  - exact (@lower_bound_zero Q Hα eq_refl Hs Hp (lower_order_rate _ Hj)).
  - destruct (order_optimal Q (lower_order_admissible (S j) ltac:(lia)))
      as (_ & c & C & Hc & bounds). exists c. split; [assumption | apply bounds].
Qed.

(** A θ that suits the lowest order suits the higher ones. *)
Lemma one_sum lowest : one_sum_serves P lowest.
Proof.
  intros θ Cν a1 a2 Hθ HC Ha j [low%le_INR high].
  destruct (lower_bound_all j high) as (c & Hc & lower).
  destruct (upper_bound_all j θ Cν a1 a2 high) as [C upper]; [unfold rate; simpl; lra | easy.. |].
  exists c, C. split; [assumption|]. intros δ N ν Hδ HN Hν Q ψ.
  split; [now apply (@method_operator Q) | split; [now apply (@method_reads Q) | split]].
  - apply (@error_le_same Q Hα), upper; [assumption | | assumption..].
    apply INR_lt, Rlt_le_trans with (2 := proj1 HN). simpl. positive.
  - rewrite (@minimax_same Q Hα). now apply lower.
Qed.
End Orders.

(** Remark 2.8. *)
Theorem one_level : remark_2_8.
Proof.
  intros P Hα Hs Hp Hrate. split; [|split; [now apply one_sum|]].
  - intros f c Hf Hc. destruct (@synthesis_zero (of_order P 0) Hα eq_refl Hs Hp
      (lower_order_rate P Hrate 0 (Nat.le_0_l _)) c 1 Hc) as (g & Hg & _).
    exists g. now apply (expands_represents α Hα f g c).
  - intros j δ Hδ. pose proof (inverse_range p Hp). pose proof (pos_INR r). split.
    + rewrite <- exp_0. apply exp_increasing. assert (0 < / balance) by (unfold balance; positive).
      pose proof (ln_increasing δ 1 (proj1 Hδ) (proj2 Hδ)) as negative.
      rewrite ln_1 in negative. nra.
    + unfold accuracy, level, rate, balance. rewrite <- Rpower_plus. simpl. rewrite plus_INR.
      f_equal. simpl. field. lra.
Qed.

(** Remark 4.7. *)
Theorem one_method : remark_4_7.
Proof. intros P HP. unpack HP. now apply one_sum. Qed.

(** If n ≍ x and v ≍ x, then v ≍ n. *)
Lemma between_ratio c C a b x n (v : R) : 0 < c -> 0 < a -> 0 < x ->
  c * x <= n <= C * x -> a * x <= v <= b * x -> between (a / C) (b / c) n v.
Proof.
  intros Hc Ha Hx Hn Hv. assert (0 < C) by nra. assert (0 < b) by nra. split; simpl.
  - through (a / C * (C * x)); [apply Rmult_le_compat_l; positive|].
    through (a * x); [right; field|]; lra.
  - through (b / c * (c * x)); [|apply Rmult_le_compat_l; positive].
    through (b * x); [|right; field]; lra.
Qed.

(** Remark 4.9. Both N and N + 1 − j lie between a₁/j and a₂ times the level. *)
Theorem least_information : remark_4_9.
Proof.
  intros P j K a1 a2 HP Hj HK Ha. unpack HP. pose proof (INR_ge_1 j (proj1 Hj)).
  destruct (information_complexity_L2 _ K (lower_order_admissible P Hα Hs Hp Hrate j Hj) HK)
    as (c & C & Hc & complexity).
  assert (0 < C).
  { destruct (complexity (1 / 2)) as (n & _ & _ & [low high] & _); [lra|].
    pose proof (@level_pos (of_order P j) (1 / 2)). simpl in low, high. nra. }
  exists (Rmin c (a1 / j / C)), (Rmax C (a2 / c)). split; [apply Rmin_pos; positive|]. intros δ Hδ.
  destruct (complexity δ Hδ) as (n & reaches & least & order & _). exists n.
  assert (alike : forall N v : R, a1 * level δ <= N <= a2 * level δ -> N / j <= v <= N ->
    between (Rmin c (a1 / j / C)) (Rmax C (a2 / c)) n v).
  { intros N v HN Hv. eapply between_weaken; [positive | apply Rmin_r | apply Rmax_r |].
    apply (between_ratio c C _ _ (level δ)); [positive.. | exact order |].
    assert (0 < / j) by positive. split; nra. }
  split; [assumption | split; [assumption | split]].
  { eapply between_weaken; [positive | apply Rmin_l | apply Rmax_l | exact order]. }
  intros N HN. pose proof (pos_INR N). split; [|split].
  - apply (alike N _ HN). split; [apply Rle_div_l|]; nra.
  - intro ν. now apply (@method_reads (of_order P j)).
  - intros large%le_INR. apply (alike N _ HN). split; [apply Rle_div_l|]; nra.
Qed.

(** By Lemma 4.1 the weighted derivative of ℓₖ, k = N + r, is at least c̄N at some point. *)
Theorem small_function_large_derivative : differentiation_unbounded.
Proof.
  intros a j ε B Ha Hj Hε. pose proof (c_bar_pos a j Ha).
  destruct (nfloor_ex (Rabs B / (ε * c_bar a j))) as (n & _ & large); [positive|].
  apply Rlt_div_l in large; [|positive]. rewrite <- S_INR in large. pose proof (Rle_abs B).
  set (N := (S n + j)%nat). set (k := (N + j)%nat). exists (fun t => ε * ℓ a k t).
  assert (size : forall t, Rabs (Derive_n (fun t => ε * ℓ a k t) j t * sqrt (w a t))
    = ε * Rabs (Derive_n (ℓ a k) j t * sqrt (w a t))).
  { intro t. now rewrite Derive_n_scal_l, Rmult_assoc, Rabs_mult, Rabs_pos_eq by lra. }
  assert (norm : integral (fun t => w a t * (ε * ℓ a k t) * (ε * ℓ a k t)) (ε ^ 2)).
  { apply (integral_scale (ε ^ 2) _ _ _ _ (ℓ_orthonormal a k k Ha)); rewrite ?Nat.eqb_refl;
      intros; ring. }
  assert (finite_norm a (fun t => ε * ℓ a k t)).
  { split; [continuity_on_half_line|]. exists (ε ^ 2).
    apply (integral_ext _ _ _ _ norm); intros; ring. }
  split; [|split; [|split]].
  - now apply inner_continuous.
  - intros [|i] t; [exact I|]. apply ex_derive_n_scal_l. eexists. now apply ℓ_derive.
  - destruct (derivative_scale a j Ha) as (c & _ & bound). exists (ε * (c * k ^ j)). intros t Ht.
    rewrite size. apply Rmult_le_compat_l; [lra | apply bound; assumption || lia].
  - intro bound. specialize (bound (1 / (12 * N)) ltac:(positive)). rewrite size in bound.
    destruct (block_term a j N Ha ltac:(lia) k ltac:(lia)) as [first second].
    pose proof (Rle_trans _ _ _ (Rle_trans _ _ _ first second) (Rle_abs _)) as peak.
    rewrite Rmult_assoc, Rabs_mult, pow_1_abs, Rmult_1_l in peak.
    assert (grows : S n <= N ^ j).
    { through (N ^ 1); [rewrite pow_1; apply le_INR | apply Rle_pow; [apply INR_ge_1|]]; lia. }
    apply (Rmult_le_compat_l (ε * c_bar a j)) in grows; [nra | positive].
Qed.

(** Remark 1.5: the index k opens the block of N = k − j terms. *)
Theorem scale_attained : remark_1_5_sharp.
Proof.
  intros a j k Ha Hj Hk. exists (1 / (12 * (k - j)%nat)). split; [positive | split].
  - split; [positive|]. apply Rmult_le_compat_l, pow_incr; [positive | split; [positive|]].
    apply le_INR in Hk. rewrite mult_INR in Hk. simpl in Hk. lra.
  - destruct (block_term a j (k - j) Ha ltac:(lia) k ltac:(lia)) as [first second].
    pose proof (Rle_trans _ _ _ (Rle_trans _ _ _ first second) (Rle_abs _)) as peak.
    rewrite Rmult_assoc, Rabs_mult, pow_1_abs, Rmult_1_l in peak. now rewrite <- minus_INR by lia.
Qed.

(** N entries equal to a have the norm a N^(1/p): Hölder's inequality bounds it from below. *)
Lemma block_norm_exact q a Ω M : valid q -> NoDup Ω -> (1 <= length Ω)%nat -> 0 < a ->
  norm_le q (block a Ω) M <-> a * length Ω ^^ inverse q <= M.
Proof.
  intros Hq distinct nonempty Ha.
  assert (norm : forall e b, valid e -> 0 < b -> norm_le e (block b Ω) (b * length Ω ^^ inverse e)).
  { intros. apply block_norm; try assumption. intro. unfold block.
    destruct in_dec; rewrite Rabs_pos_eq; lra. }
  split; intro bound; [|apply (norm_le_compare q 1 _ _ _ _ Hq (norm q a Hq Ha)); intros; lra].
  destruct (dual_exists q Hq) as [e dual].
  pose proof (holder q e _ _ _ _ (list_max Ω) Hq dual bound (norm e 1 (proj1 dual) Rlt_0_1)) as sum.
  rewrite (sum_eq _ (fun k => block a Ω k * 1)), block_as_sum in sum; try assumption.
  - pose proof (sum_over_ge Ω (fun _ => 1) a a ltac:(intros; lra)).
    apply (Rmult_le_reg_r (length Ω ^^ inverse e)); [positive|].
    rewrite Rmult_assoc, <- Rpower_plus, (proj2 dual), Rpower_1 by positive. lra.
  - now apply Forall_forall, list_max_le.
  - intros. unfold block. destruct in_dec; rewrite Rabs_pos_eq; lra.
Qed.

(** Remark 2.4, with c = c̄/6^(r+1−1/p), as N ≤ 6m. *)
Theorem noise_attained : remark_2_4.
Proof.
  intros P HP. unpack HP. set (e := r + 1 - inverse p).
  exists (c_bar α r * 6 ^^ (- e)). split; [positive|].
  intros δ N Ω m Hδ HN distinct count inside ξ middle.
  assert (Hm : (r <= m /\ 3 * m + r <= N <= 6 * m)%nat).
  { pose proof (Nat.div_mod (N - r) 3). pose proof (Nat.mod_upper_bound (N - r) 3). lia. }
  change ξ with (block (δ * m ^^ (- inverse p)) Ω). subst middle. clear ξ. clearbody m. split.
  - intro M. rewrite block_norm_exact, count, Rmult_assoc, <- Rpower_plus, Rplus_opp_l, Rpower_O,
      Rmult_1_r;
      easy || lia || positive.
  - exists (1 / (12 * m)). split; [positive | split].
    + through (c_bar α r * δ * (N / 6) ^^ e); [rewrite Rpower_div by positive; lra|].
      apply Rmult_le_compat_l, Rle_Rpower_l; [positive | unfold e; lra | split; [positive|]].
      pose proof (le_INR N (6 * m) ltac:(lia)) as most. rewrite mult_INR in most. simpl in most.
      lra.
    + unfold fourier. rewrite method_sum by assumption.
      erewrite sum_eq by (intros; now rewrite Rmult_1_l).
      rewrite (block_as_sum _ Ω) by (assumption || intros k Hk%inside; lia).
      rewrite (Rmult_assoc (δ * _)), Rabs_mult, Rabs_pos_eq by positive.
      eapply Rle_trans; [|apply Rmult_le_compat_l, block_sum; easy || lia || positive].
      rewrite <- Rpower_pow, plus_INR by positive. unfold e, Rminus. rewrite Rpower_plus. simpl INR.
      lra.
Qed.
