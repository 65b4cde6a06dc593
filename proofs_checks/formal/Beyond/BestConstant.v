(** The best constant in Lemma 4.1 is 2J₁(1). The series of Lₘ(t)/Lₘ(0) is compared term by term
    with that of 2J₁(1), which is its limit for β = 1 and mt = 1/4. It falls short by at most
    1/(56m). The paper drops a factor 1 + 1/m from the factorials, which pays for that and for
    exp(−t/2). *)
From LaguerreDiff Require Export Analysis.Bessel Laguerre.Block.

Section NearZero.
Variables (β t : R) (m : nat).
Hypotheses (Hβ : 1 <= β) (Ht : 0 <= t) (Hm : (1 <= m)%nat) (near : m * t <= 1 / 4).

(** The terms of the two series; the share of its value in the limit that the term j = 1 lacks; and
    the factor by which the first series falls faster than the second at the step j. *)
Let term := upto m (fun j => binomial (β + j) (m - j) * monomial j t / binomial β m).
Let limit := bessel_series 1 (- (1 / 4)).
Let lack := 1 - 8 * m * t / (β + 1).
Let factor j := 4 * (m - j)%nat * t * (j + 2) / (β + j + 1).

(** Each term from the one before. *)
Lemma term_succ j : term (S j) = - term j * factor j / (4 * (j + 1) * (j + 2)).
Proof.
  pose proof (pos_INR j). unfold term, factor. compare_indices.
  - replace (m - j)%nat with (S (m - S j)) by lia.
    rewrite binomial_shift, monomial_succ, !S_INR, <- Rplus_assoc. field. positive.
  - replace (m - j)%nat with O by lia. simpl INR. field. positive.
  - field. positive.
Qed.

(** The share lies in [0, 1]. *)
Lemma lack_range : 0 <= lack <= 1.
Proof.
  assert (0 <= 8 * m * t / (β + 1) <= 1) by (split; [positive | apply Rle_div_l; lra]).
  unfold lack. lra.
Qed.

(** So does the factor, and it is close to 1. *)
Lemma factor_range j : 0 <= factor j <= 1 /\ 1 - factor j <= lack + j * / m.
Proof.
  pose proof (pos_INR j). pose proof (INR_ge_1 m Hm). pose proof lack_range.
  assert (m - j <= (m - j)%nat <= m) as [low high].
  { split; [|apply le_INR; lia]. apply Rle_minus_l. rewrite <- plus_INR. apply le_INR. lia. }
  unfold factor. set (n := INR (m - j)) in *. assert (0 <= n * t) by (unfold n; positive).
  assert (n * t <= 1 / 4) by nra. split; [split; [unfold n; positive | apply Rle_div_l; nra]|].
  assert (8 * n * t / (β + 1) <= 4 * n * t * (j + 2) / (β + j + 1)).
  { apply Rminus_le_0. through (4 * (n * t) * j * (β - 1) / ((β + 1) * (β + j + 1))); [positive|].
    right. field. lra. }
  assert (8 * n * t / (β + 1) = (1 - lack) * (n * / m)) by (unfold lack; field; lra).
  assert (0 < / m) by positive. assert (m * / m = 1) by (field; lra).
  assert (1 - j * / m <= n * / m) by nra. assert (0 <= j * / m) by positive. nra.
Qed.

(** The terms for j = 0 and j = 1. *)
Lemma first_terms : term 0%nat = 1 /\ limit 0%nat = 1 /\
  term 1%nat = - (1 - lack) / 8 /\ limit 1%nat = - 1 / 8.
Proof.
  assert (first : term 0%nat = 1).
  { unfold term. cbn. rewrite Rplus_0_r, Nat.sub_0_r, monomial_0. field. positive. }
  rewrite term_succ, first. unfold limit, factor, lack.
  rewrite bessel_series_succ, bessel_series_first, Nat.sub_0_r by lra. simpl INR.
  repeat split; field; lra.
Qed.

(** From there on, the terms and their differences fall by at least 8 at each step. *)
Lemma terms_close j : Rabs (limit (S j)) <= (/ 8) ^ S j /\
  Rabs (term (S j) - limit (S j)) <= (lack + / m) * (/ 8) ^ S j.
Proof.
  pose proof lack_range. assert (0 < / m) by positive. induction j as [|j [size gap]].
  { destruct first_terms as (_ & _ & -> & ->). split; apply Rabs_le; lra. }
  pose proof (INR_ge_1 (S j) ltac:(lia)). destruct (factor_range (S j)) as [range close].
  set (i := S j) in *. set (d := 4 * (i + 1) * (i + 2)).
  assert (Hd : 8 * (i + 2) <= d) by (unfold d; nra).
  assert (step : limit (S i) = - limit i / d)
    by (unfold limit, d; rewrite bessel_series_succ by lra; field; lra).
  assert (0 < (/ 8) ^ i) by positive. rewrite term_succ, step. fold d. cbn [pow].
  replace (_ - _) with ((factor i * - (term i - limit i) + (1 - factor i) * limit i) / d)
    by (field; lra).
  rewrite !Rabs_div, Rabs_Ropp, (Rabs_pos_eq d) by lra. split; apply Rle_div_l; try lra; [nra|].
  eapply Rle_trans; [apply Rabs_triang|].
  rewrite !Rabs_mult, Rabs_Ropp, (Rabs_pos_eq (factor i)), (Rabs_pos_eq (1 - _)) by lra.
  through (1 * ((lack + / m) * (/ 8) ^ i) + (i + 1) * (lack + / m) * (/ 8) ^ i).
  - apply Rplus_le_compat; apply Rmult_le_compat; try positive. nra.
  - assert (0 < (lack + / m) * (/ 8) ^ i) by positive. nra.
Qed.

(** So the sums are close. *)
Lemma L_near_limit :
  Rabs (L β m t / binomial β m - 2 * bessel_J 1 1 - (1 - 8 * m * t / (β + 1)) / 8)
  <= (1 - 8 * m * t / (β + 1) + / m) / 56.
Proof.
  fold lack. replace (lack / 8) with (sum_f_R0 (fun j => term j - limit j) 1)
    by (cbn [sum_f_R0]; pose proof first_terms; lra).
  through ((lack + / m) / 64 * (8 / 7)); [apply geometric_rest | lra].
  - apply (series_combine 1 (-1) term limit _ _ _ _ (series_upto _ _) (proj1 bessel_J_digits));
      [intro; ring|].
    unfold Rdiv. rewrite <- scal_sum, <- L_sum by lra. ring.
  - intro j. eapply Rle_trans; [apply (terms_close (S j)) | cbn [pow]; lra].
Qed.

(** With Γ(m + β + 1)/m! ≥ (m + 1)^β, that bounds the normalised polynomial. *)
Lemma ℓ_near_limit : (2 * bessel_J 1 1 - / m / 56) / Γ (β + 1) * (m + 1) ^^ (β / 2) <= ℓ β m t.
Proof.
  pose proof L_near_limit as close. apply Rabs_le_between in close. fold lack in close.
  pose proof lack_range.
  through (L β m t / binomial β m / Γ (β + 1) * sqrt (Γ (β + 1) * binomial β m)).
  - assert (/ m <= / 1) by (apply Rinv_le_contravar, INR_ge_1; lra || assumption).
    destruct bessel_J_digits as [_ digits].
    apply Rmult_le_compat; [positive | positive | apply Rmult_le_compat_r; positive |].
    rewrite <- sqrt_Rpower. apply sqrt_le_1_alt. eapply Rle_trans; [now apply Γ_ratio|].
    rewrite Γ_binomial by lra. right; field; positive.
  - unfold ℓ. fold (normaliser β m). rewrite normaliser_binomial, sqrt_mult by positive.
    rewrite <- (sqrt_sqrt (Γ (β + 1))) at 1 by positive.
    rewrite <- (sqrt_sqrt (binomial β m)) at 1 by positive. right; field; positive.
Qed.
End NearZero.

(** A power e ≥ 1/2 of m + 1 exceeds that of m by the factor √(1 + 1/m) at least. *)
Lemma power_gain m e : 0 < m -> 1 / 2 <= e -> m ^^ e * sqrt (1 + / m) <= (m + 1) ^^ e.
Proof.
  intros Hm He. assert (0 < / m) by positive. replace (m + 1) with (m * (1 + / m)) by (field; lra).
  rewrite <- Rpower_mult_distr, <- Rpower_sqrt by lra.
  apply Rmult_le_compat_l, Rle_Rpower; positive.
Qed.

(** The bound on a single term, wherever mt ≤ 1/4. *)
Lemma best_term a (j m : nat) t : 0 <= a -> (1 <= j)%nat -> (1 <= m)%nat -> 0 < t ->
  m * t <= 1 / 4 ->
  2 * bessel_J 1 1 / Γ (a + j + 1) * m ^^ (j + a / 2) * t ^^ (a / 2)
  <= (-1) ^ j * Derive_n (ℓ a (j + m)) j t * sqrt (w a t).
Proof.
  intros Ha Hj Hm Ht near. pose proof (INR_ge_1 j Hj). pose proof (INR_ge_1 m Hm).
  rewrite ℓ_Derive_low by (assumption || lia). replace (j + m - j)%nat with m by lia.
  rewrite <- !Rmult_assoc, <- Rpow_mult_distr. replace (-1 * -1) with 1 by ring.
  rewrite pow1, Rmult_1_l. destruct bessel_J_digits as [_ digits].
  pose proof (ℓ_near_limit (a + j) t m ltac:(lra) ltac:(lra) Hm near) as polynomial.
  assert (0 < / m) by positive. assert (m * / m = 1) by (field; lra). assert (/ m <= 1) by nra.
  set (J := 2 * bessel_J 1 1) in *. set (gain := sqrt (1 + / m)).
  assert (0 < gain) by (unfold gain; positive).
  through (m ^^ (j / 2) * gain * ((J - / m / 56) / Γ (a + j + 1) * (m ^^ ((a + j) / 2) * gain))
           * (t ^^ (a / 2) * (1 - / m / 8))).
  - replace (j + a / 2) with (j / 2 + (a + j) / 2) by field. rewrite Rpower_plus.
    assert (paid : J <= gain * gain * (1 - / m / 8) * (J - / m / 56)).
    { unfold gain. rewrite sqrt_sqrt by lra. through ((1 + / m / 2) * (J - / m / 56)); [nra|].
      apply Rmult_le_compat_r; nra. }
    apply (Rmult_le_compat_l (m ^^ (j / 2) * m ^^ ((a + j) / 2) * t ^^ (a / 2) / Γ (a + j + 1)))
      in paid; [unfold Rdiv in *; lra | positive].
  - apply Rmult_le_compat; [positive | positive | apply Rmult_le_compat;
      [positive | positive | |] |].
    + eapply Rle_trans; [apply power_gain; lra|]. rewrite <- sqrt_Rpower, Rpower_pow by lra.
      apply sqrt_le_1_alt, factorial_ratio_ge.
    + apply Rle_trans with (2 := polynomial), Rmult_le_compat_l, power_gain; positive.
    + unfold w. rewrite sqrt_mult, sqrt_Rpower, <- Rpower_sqrt by positive.
      apply Rmult_le_compat_l; [positive|]. unfold Rpower. rewrite ln_exp.
      eapply Rle_trans; [|apply exp_ineq1_le]. nra.
Qed.

(** So the lemma holds with every constant up to 2J₁(1). *)
Lemma constant_suffices C : 0 <= C <= 2 * bessel_J 1 1 -> lemma_4_1_with C.
Proof.
  intros HC a j N Ha HN c t in_block. pose proof (INR_ge_1 N ltac:(lia)).
  assert (0 <= c) by (unfold c; positive).
  enough (terms : forall k, in_block k -> c * N ^ j <= c * (k - j) ^^ (j + a / 2) * N ^^ (- a / 2)
    <= (-1) ^ j * Derive_n (ℓ a k) j t * sqrt (w a t)).
  { split; [exact terms|]. intros Ω _ count inside f. unfold f.
    rewrite block_derivative by assumption.
    apply terms_add_up; [assumption|]. intros k Hk%inside%terms. fold t. lra. }
  unfold in_block. intros k Hk. split; [now apply block_middle|]. unfold t.
  replace k with (j + (k - j))%nat at 2 by lia. rewrite <- minus_INR by lia.
  eapply Rle_trans; [|apply best_term; [assumption | lia | lia | positive | apply near_point; lia]].
  rewrite Rpower_div, Rpower_base_1, <- Rpower_mult_distr by positive.
  replace (- (a / 2)) with (- a / 2) by field. unfold c.
  assert (0 < / Γ (a + j + 1) * 12 ^^ (- a / 2) * (k - j)%nat ^^ (j + a / 2) * N ^^ (- a / 2))
    as rest by positive.
  pose proof (Rmult_le_compat_r _ _ _ (Rlt_le _ _ rest) (proj2 HC)). unfold Rdiv in *. lra.
Qed.

(** No larger one will do for α = 0 and r = 1, at the last index of a long block. *)
Lemma constant_necessary C : lemma_4_1_with C -> C <= 2 * bessel_J 1 1.
Proof.
  intro bound. destruct bessel_J_digits as [_ digits]. apply (le_epsilon _ _ 1). intros ε Hε.
  destruct (nfloor_ex (1 / ε)) as (n & _ & large%Rlt_div_l); [positive | | assumption].
  rewrite <- S_INR in large. assert (HN : (1 <= S n)%nat) by lia. set (N := S n) in *. clearbody N.
  destruct (bound 0 1%nat N (Rle_refl 0) ltac:(lia)) as [terms _].
  destruct (terms (S (3 * N)) ltac:(lia)) as [_ last]. clear terms. pose proof (INR_ge_1 N HN).
  assert (thrice : INR (3 * N) = 3 * N) by (rewrite mult_INR; simpl; ring).
  set (m := (3 * N)%nat) in *. set (t := 1 / (12 * N)) in *. assert (0 < t) by (unfold t; positive).
  assert (edge : m * t = 1 / 4) by (rewrite thrice; unfold t; field; lra).
  assert (at_0 : binomial 1 m = m + 1).
  { clear. induction m as [|m IH]; rewrite ?binomial_0, ?binomial_succ, ?IH, ?S_INR; simpl; field.
    positive. }
  pose proof (L_near_limit 1 t m (Rle_refl 1) ltac:(lra) ltac:(lia) ltac:(lra)) as close.
  rewrite at_0, (Rmult_assoc 8), edge in close. apply Rabs_le_between in close.
  assert (0 < / m) by positive. assert (m * / m = 1) by (field; lra). assert (/ m <= 1) by nra.
  assert (value : 0 <= L 1 m t <= (2 * bessel_J 1 1 + / m / 56) * (m + 1)).
  { replace (L 1 m t) with (L 1 m t / (m + 1) * (m + 1)) by (field; lra).
    split; [positive | apply Rmult_le_compat_r; lra]. }
  assert (weight : sqrt (w 0 t) <= 1).
  { rewrite <- sqrt_1. apply sqrt_le_1_alt. unfold w. rewrite Rpower_O, Rmult_1_l, <- exp_0 by lra.
    apply exp_le. lra. }
  rewrite ℓ_Derive_n in last by lra. unfold normaliser in last. cbn [DL] in last.
  rewrite Rplus_0_r, (Rplus_0_l 1%nat), !Γ_fact, Rplus_0_l in last.
  replace (fact (S m) / fact (S m)) with 1 in last by (field; positive).
  replace (- 0 / 2) with 0 in last by field.
  replace (1%nat + 0 / 2) with 1 in last by (simpl; field).
  replace (S m - 1%nat) with (INR m) in last by (rewrite S_INR; simpl; ring).
  rewrite !Rpower_O, Rpower_1, sqrt_1 in last by lra. simpl (INR (fact 1)) in last.
  assert (C * m <= L 1 m t) by nra. apply (Rmult_le_reg_r m); [lra | nra].
Qed.

(** The best constant. *)
Theorem best_block_constant : lemma_4_1_sharp.
Proof.
  destruct bessel_J_digits as [_ digits]. split; [reflexivity|]. split.
  - intros C HC. split; [apply constant_necessary | intro; now apply constant_suffices].
  - split; [assumption | split; [apply constant_suffices | intros bound%constant_necessary]; lra].
Qed.
