(** Section 5.2: the coefficients of F are O(k^(−1/4) exp(−2√(3k))). So F lies in every class, and
    the printed order is too large. In place of Laplace's method, the integrand is bounded by the
    derivative of an arctangent that rises at its peak, 1 + v = m = √(k/3). *)
From LaguerreDiff Require Export Examples.Laplace Examples.PowerLaws.

Section Peak.
Variables (a m : R) (k : nat).
Hypothesis Ha : 0 <= a.
Hypothesis Hm : 1 / 2 <= m.
Hypothesis Hk : INR k = 3 * m ^ 2.

Let height := exp (5 + a * ln (a + 1) - 6 * m - (a + 1 / 2) * ln m).
(** The squared distance from the peak, in units of its width. *)
Let distance u := (u - m) ^ 2 / u.

(** The integrand, by the tangents to the logarithm. *)
Lemma F_integrand_le v : 0 < v ->
  F_integrand a k v <= height * (sqrt m / (1 + v) / (1 + distance (1 + v))).
Proof.
  intro Hv. unfold F_integrand. set (u := 1 + v). set (X := distance u).
  assert (Hu : 0 < u) by (unfold u; lra). assert (HX : 0 <= X) by (unfold X, distance; positive).
  assert (phase : k * (ln v - ln u) <= 3 * u - 3 * X - 6 * m).
  { through (k * ((v - u) / u)); [apply Rmult_le_compat_l, ln_tangent; positive|].
    rewrite Hk. unfold X, distance, u. right. field. lra. }
  assert (ratio : m / u <= 2 + 2 * X).
  { assert (m * (m / u) = X + 2 * m - u) by (unfold X, distance; field; lra). nra. }
  assert (factor : a * (ln m - ln u) <= a * ln (a + 1) + 2 + 2 * X).
  { pose proof (ln_tangent (a + 1) (m / u) ltac:(lra) ltac:(positive)) as tangent.
    rewrite ln_div in tangent by lra. set (d := _ / (a + 1)) in tangent.
    assert ((a + 1) * (d + 1) = m / u) by (unfold d; field; lra).
    assert (0 < m / u) by positive. assert (0 < d + 1) by nra. nra. }
  pose proof (ln_tangent 1 (1 + X) Rlt_0_1 ltac:(lra)) as bump. rewrite ln_1 in bump.
  rewrite <- (exp_ln (_ / (1 + X))), !ln_div, <- Rpower_sqrt, ln_Rpower, <- Rpower_pow by positive.
  unfold height, Rpower. rewrite <- !exp_plus. apply exp_le. unfold u in *. lra.
Qed.

(** So its integral is at most π times the height. *)
Lemma F_integral_le : value_of (F_integrand a k) <= height * PI.
Proof.
  destruct (integral_of_bounded _ (F_integrand_in_C a k)) with (C := height * PI)
    as (I & HI & bound);
    [| |now rewrite (integral_unique _ _ _ (F_integrand_converges a k Ha) HI)].
  { intros. unfold F_integrand. positive. }
  intros x y Hxy. assert (0 < height) by apply exp_pos.
  set (arc v := atan ((1 + v - m) / sqrt (1 + v))).
  set (slope u := (u + m) / (2 * sqrt u) / u / (1 + distance u)).
  assert (away : forall u, 0 < u -> 0 < 1 + distance u) by (intros; unfold distance; positive).
  through (height * arc y - height * arc x).
  2: { unfold arc. pose proof (atan_bound ((1 + x - m) / sqrt (1 + x))).
       pose proof (atan_bound ((1 + y - m) / sqrt (1 + y))). nra. }
  apply (is_RInt_le (F_integrand a k) (fun v => height * slope (1 + v)) x y); [lra | | |].
  - apply @RInt_correct, in_C_RInt; [apply F_integrand_in_C | lra..].
  - apply (is_RInt_derive (fun v => height * arc v));
      intros v [Hv%between_positive _]; try lra; assert (0 < sqrt (1 + v)) by positive.
    + unfold arc, slope, distance. auto_derive; [lra|].
      pose proof (sqrt_sqrt (1 + v) ltac:(lra)) as root. set (z := sqrt _) in *.
      rewrite <- root. field. positive.
    + apply @ex_derive_continuous. unfold slope, distance. auto_derive.
      pose proof (away (1 + v) ltac:(lra)). unfold distance in *. repeat split; lra.
  - intros v Hv. eapply Rle_trans; [apply F_integrand_le; lra|]. assert (Hu : 0 < 1 + v) by lra.
    apply Rmult_le_compat_l; [lra|]. do 2 (apply Rmult_le_compat_r; [positive|]).
    apply -> Rle_div_r; [|positive]. pose proof (pow2_ge_0 (sqrt m - sqrt (1 + v))).
    pose proof (sqrt_sqrt m). pose proof (sqrt_sqrt (1 + v)). lra.
Qed.
End Peak.

(** The coefficients are positive: the integrand is bounded below on (1, 2). *)
Lemma F_coefficients_pos a k : 0 <= a -> 0 < F_coefficients a k.
Proof.
  intro Ha. apply Rmult_lt_0_compat; [unfold F_factor; positive|].
  apply Rlt_le_trans with ((2 - 1) * (exp (- 6) * 1 ^ k * 3 ^^ (- (k + a + 1)))); [positive|].
  apply (integral_ge_segment _ (F_integrand_in_C a k));
    [intros; unfold F_integrand; positive | now apply F_integrand_converges | lra |].
  intros v Hv. repeat apply Rmult_le_compat; try positive;
    [apply exp_le | apply pow_incr | apply Rpower_falls]; positive.
Qed.

(** The factor before the integral is of order k^(α/2). *)
Lemma F_factor_order a : 0 <= a -> obeys_power (F_factor a) (a / 2).
Proof.
  intro Ha. apply (obeys_power_raise (- (1)) _ _ _ _ (normaliser_order a Ha)); [|field]. intro k.
  unfold normaliser, F_factor. rewrite !Rabs_pos_eq, Rpower_Ropp, Rpower_1, <- sqrt_inv by positive.
  f_equal. field. positive.
Qed.

(** So the coefficients are O(k^(−1/4) exp(−2√(3k))). *)
Lemma F_coefficients_le a : 0 <= a -> exists C, 0 < C /\ forall k, (1 <= k)%nat ->
  F_coefficients a k <= C * k ^^ (- 1 / 4) * exp (- 2 * sqrt (3 * k)).
Proof.
  intro Ha. destruct (obeys_power_bounds _ _ (F_factor_order a Ha)) as (c & C & _ & HC & factor).
  pose proof PI_RGT_0.
  exists (C * PI * exp (5 + a * ln (a + 1) + (a + 1 / 2) * ln 3 / 2)). split; [positive|].
  intros k Hk. specialize (factor k). rewrite underlined_eq in factor by assumption.
  apply INR_ge_1 in Hk. set (m := sqrt (k / 3)).
  assert (square : m * m = k / 3) by (apply sqrt_sqrt; lra). assert (0 < m) by (unfold m; positive).
  assert (logarithm : ln k = 2 * ln m + ln 3).
  { apply (f_equal ln) in square. rewrite ln_mult, ln_div in square; lra. }
  rewrite (sqrt_lem_1 (3 * k) (3 * m)) by lra.
  pose proof (F_coefficients_pos a k Ha) as sign. unfold F_coefficients in *.
  assert (0 < F_factor a k) by (unfold F_factor; positive). rewrite Rabs_pos_eq in factor by lra.
  eapply Rle_trans.
  { apply Rmult_le_compat; [lra | nra | apply factor | apply (F_integral_le a m k); nra]. }
  right. unfold Rpower. rewrite (Rmult_comm _ PI), !Rmult_assoc. f_equal.
  rewrite Rmult_comm, Rmult_assoc, <- !exp_plus, logarithm. do 2 f_equal. field.
Qed.

(** The sign and the upper bound together. *)
Theorem F_upper_order : F_order.
Proof.
  intros a Ha. destruct (F_coefficients_le a Ha) as (C & _ & bound). exists (F_coefficients a), C.
  auto using F_coefficients_correct, F_coefficients_pos.
Qed.

(** The coefficients fall faster than every power. *)
Lemma F_faster_than_powers a m : 0 <= a -> exists C, forall k, (1 <= k)%nat ->
  0 < k ^^ m * F_coefficients a k <= C / k.
Proof.
  intro Ha. destruct (F_coefficients_le a Ha) as (C & HC & bound).
  destruct (power_below_exp (2 * (m + 1 + - 1 / 4)) 2 Rlt_0_2) as (D & HD & slow).
  exists (C * D). intros k Hk. pose proof (F_coefficients_pos a k Ha). split; [positive|].
  specialize (bound k Hk). apply INR_ge_1 in Hk.
  specialize (slow (sqrt k) ltac:(rewrite <- sqrt_1; now apply sqrt_le_1_alt)).
  rewrite <- Rpower_sqrt, Rpower_mult in slow at 1 by lra.
  replace (/ 2 * _) with (m + 1 + - 1 / 4) in slow by field.
  rewrite !Rpower_plus, Rpower_1 in slow by lra. apply -> Rle_div_r; [|lra].
  through (C * (k ^^ m * k * k ^^ (- 1 / 4)) * exp (- 2 * sqrt (3 * k))).
  { assert (0 < k ^^ m * k) by positive. nra. }
  through (C * (D * exp (2 * sqrt k)) * exp (- (2 * sqrt k)));
    [|rewrite exp_Ropp; right; field; positive].
  apply Rmult_le_compat; [positive.. | nra |]. apply exp_le.
  pose proof (sqrt_le_1_alt k (3 * k)). lra.
Qed.

(** So F lies in every class. *)
Theorem F_in_every_class : F_all_classes.
Proof.
  intros a Ha. exists (F_coefficients a). split; [now apply F_coefficients_correct|]. intro m.
  destruct (F_faster_than_powers a m Ha) as [C bound]. split.
  - exists (C ^ 2). intros k Hk. specialize (bound k Hk).
    replace (C ^ 2 / _) with ((C / k) ^ 2) by (field; positive). apply pow_incr. lra.
  - apply (square_summable _ C (- (1))); [lra|]. exists 1%nat. intros k Hk. specialize (bound k Hk).
    rewrite underlined_eq, Rabs_pos_eq, Rpower_Ropp, Rpower_1; positive.
Qed.

(** The printed law would make k^(α/2+1/4) bounded. *)
Theorem F_below_printed_law : erratum_F_decay.
Proof.
  intros a Ha law (u & Hu & order). destruct (F_coefficients_le a Ha) as (C & HC & upper).
  assert (exists c K, 0 < c /\ forall k, (K <= k)%nat -> c * law k <= Rabs (u k))
    as (c & K & Hc & lower).
  { destruct order as [order | order]; destruct order as (c & D & K & Hc & order); exists c, K;
      (split; [assumption|]); intros k Hk; specialize (order k Hk);
      pose proof (Rle_abs (u k)); lra. }
  destruct (large_index (exp (4 * (ln C - ln c)))) as [N large]. set (k := S (K + N)).
  specialize (large k ltac:(lia)). specialize (lower k ltac:(lia)). specialize (upper k ltac:(lia)).
  rewrite (Space.coefficients_unique a F u _ Hu (F_coefficients_correct a Ha)), Rabs_pos_eq in lower
    by now apply Rlt_le, F_coefficients_pos.
  pose proof (Rle_trans _ _ _ lower upper) as absurd. unfold law in absurd.
  apply ln_le in absurd; [|positive]. rewrite !ln_mult, !ln_Rpower in absurd by positive.
  apply ln_increasing in large; [|positive]. rewrite ln_exp in large.
  pose proof (ln_le 1 k Rlt_0_1 (INR_ge_1 k ltac:(lia))) as sign. rewrite ln_1 in sign. nra.
Qed.
