(** The coefficients of F are at least a multiple of k^(−1/4) exp(−2√(3k)). It is enough to keep the
    part of their integral that lies within one width √m beyond the peak m = √(k/3). *)
From LaguerreDiff Require Export Supplements.Beyond Examples.LaplaceDecay.

(** There the exponent −3v − k/v is within 3 of its largest value, and 1 + v ≤ 5m. *)
Lemma F_integral_ge a m (k : nat) : 0 <= a -> 1 / 2 <= m -> INR k = 3 * m ^ 2 ->
  sqrt m * (exp (- 6 * m - 3) * (5 * m) ^^ (- (a + 1))) <= value_of (F_integrand a k).
Proof.
  intros Ha Hm Hk. pose proof (sqrt_sqrt m ltac:(lra)).
  assert (1 / 2 <= sqrt m) by (pose proof (sqrt_pos m); nra).
  replace (sqrt m) with (m + sqrt m - m) by ring.
  apply (integral_ge_segment _ (F_integrand_in_C a k));
    [intros; unfold F_integrand; positive | now apply F_integrand_converges | lra |].
  intros v Hv. unfold F_integrand. rewrite <- Rpower_pow by lra. unfold Rpower.
  rewrite <- !exp_plus.
  apply exp_le. pose proof (ln_le (1 + v) (5 * m) ltac:(lra) ltac:(nra)).
  assert (k * (ln (1 + v) - ln v) <= 6 * m + 3 - 3 * v); [|nra].
  through (k * ((1 + v - v) / v)); [apply Rmult_le_compat_l, ln_tangent; positive|].
  unfold Rdiv. rewrite <- Rmult_assoc, Hk. apply Rle_div_l; nra.
Qed.

(** The order from both sides. *)
Theorem F_exact_order : F_decay_order.
Proof.
  intros a Ha. destruct (F_coefficients_le a Ha) as (B & _ & upper).
  destruct (obeys_power_bounds _ _ (F_factor_order a Ha)) as (c & C & Hc & _ & factor).
  exists (F_coefficients a), (c * exp (- 3 - (a + 1) * ln 5 + (a + 1 / 2) * ln 3 / 2)), B.
  split; [now apply F_coefficients_correct | split; [positive|]]. intros k Hk law.
  split; [|unfold law; rewrite <- Rmult_assoc; now apply upper].
  specialize (factor k). rewrite underlined_eq, Rabs_pos_eq in factor
    by (assumption || apply sqrt_pos).
  apply INR_ge_1 in Hk. set (m := sqrt (k / 3)).
  assert (square : m * m = k / 3) by (apply sqrt_sqrt; lra). assert (0 < m) by (unfold m; positive).
  assert (logarithm : ln k = 2 * ln m + ln 3).
  { apply (f_equal ln) in square. rewrite ln_mult, ln_div in square; lra. }
  eapply Rle_trans.
  2: { apply Rmult_le_compat; [| |apply factor | apply (F_integral_ge a m k); nra]; positive. }
  unfold law. rewrite (sqrt_lem_1 (3 * k) (3 * m)), <- Rpower_sqrt by lra. right. unfold Rpower.
  rewrite !Rmult_assoc, <- !exp_plus, logarithm, ln_mult by lra. do 2 f_equal. field.
Qed.
