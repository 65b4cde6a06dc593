(** A continuous function that decays exponentially, and whose moments all vanish, is zero.
    By Taylor's series, its moments still vanish after it is multiplied by u = exp(−t/8), and so
    by any polynomial in u. High powers of a quadratic in u then single out any small interval. *)
From LaguerreDiff Require Export Analysis.Series.

Definition decays (h : function) :=
  in_C h /\ exists v, integral (fun t => exp (t / 3) * Rabs (h t)) v.
Definition null (h : function) := decays h /\ forall n, integral (fun t => t ^ n * h t) 0.

(** Decay passes to a function that two decaying ones dominate. *)
Lemma decays_dominated c d f g h : decays f -> decays g -> in_C h ->
  (forall t, 0 < t -> Rabs (h t) <= c * Rabs (f t) + d * Rabs (g t)) -> decays h.
Proof.
  intros [Hf [u Hu]] [Hg [v Hv]] Hh bound. split; [assumption|].
  apply (integral_dominated _ (fun t => exp (t / 3) * (c * Rabs (f t) + d * Rabs (g t)))
    (c * u + d * v));
    try continuity_on_half_line.
  - apply (integral_combine c d _ _ _ _ _ _ Hu Hv); intros; ring.
  - intros t Ht. rewrite Rabs_pos_eq by positive. apply Rmult_le_compat_l; [positive | auto].
Qed.

(** The null functions form a linear space. *)
Lemma null_combine c d f g h : null f -> null g ->
  (forall t, 0 < t -> c * f t + d * g t = h t) -> null h.
Proof.
  intros [Hf moments_f] [Hg moments_g] same. split.
  - apply (decays_dominated (Rabs c) (Rabs d) f g h Hf Hg).
    + destruct Hf, Hg. apply (in_C_ext (fun t => c * f t + d * g t));
        [continuity_on_half_line | auto].
    + intros t Ht. rewrite <- same, <- !Rabs_mult by assumption. apply Rabs_triang.
  - intro n. apply (integral_combine c d _ _ _ _ _ _ (moments_f n) (moments_g n));
      intros; rewrite <- ?same by assumption; ring.
Qed.

(** A polynomial annihilates h if each of its monomials does. *)
Lemma integral_sum_zero (h : function) (f : nat -> function) n :
  (forall j, (j <= n)%nat -> integral (fun t => f j t * h t) 0) ->
  integral (fun t => sum_f_R0 (fun j => f j t) n * h t) 0.
Proof.
  induction n as [|n IH]; intro terms; [exact (terms O (le_n O))|].
  apply (integral_combine 1 1 _ _ _ _ _ _ (IH ltac:(auto)) (terms (S n) (le_n _)));
    intros; simpl; ring.
Qed.

(** The Taylor polynomials of exp(−x) converge uniformly under the factor exp(−2x). *)
Lemma taylor_close ε : 0 < ε -> exists m, forall x, 0 <= x ->
  Rabs (exp (- x) - sum_f_R0 (fun j => monomial j x) m) <= ε * exp (2 * x).
Proof.
  intro Hε. assert (taylor : forall y, is_series (fun j => y ^ j / fact j) (exp y)).
  { intro y. apply (is_series_ext _ _ _ (fun j => f_equal (fun z => z / fact j) (pow_n_pow y j))).
    exact (is_exp_Reals y). }
  pose proof (is_series_geom (/ 2) ltac:(rewrite Rabs_pos_eq; lra)) as geometric.
  destruct (remainder_small _ _ ε geometric Hε) as [m small]. specialize (small m (le_n m)).
  exists m. intros x Hx.
  through (exp (2 * x) * / (1 - / 2) - sum_f_R0 (fun j => (/ 2) ^ j * exp (2 * x)) m).
  - apply remainder_le; [apply taylor | |].
    + apply (series_scale (exp (2 * x)) _ _ _ _ geometric); intros; ring.
    + intro j. unfold monomial.
      rewrite Rabs_div, <- RPow_abs, Rabs_Ropp, !Rabs_pos_eq by positive.
      replace x with (/ 2 * (2 * x)) at 1 by field. rewrite Rpow_mult_distr. unfold Rdiv.
      rewrite Rmult_assoc. apply Rmult_le_compat_l; [positive|].
      eapply Rle_trans; [|apply (exp_ge_taylor _ j); lra]. destruct j as [|j]; [simpl; lra|].
      rewrite tech5. apply Rminus_le_0. unfold Rdiv. ring_simplify. apply cond_pos_sum. intro.
      positive.
  - rewrite <- scal_sum. change (pow (/ 2)) with (fun j => (/ 2) ^ j).
    pose proof (exp_pos (2 * x)). nra.
Qed.

(** Integer powers grow slower than every exponential. *)
Lemma pow_le_exp n ε : 0 < ε -> exists C, 0 < C /\ forall t, 0 < t -> t ^ n <= C * exp (ε * t).
Proof.
  intro Hε. destruct (subexponential_power n (pos_INR n) ε Hε) as [C bound].
  exists (Rabs C + 1). split; [positive|]. intros t Ht. specialize (bound t Ht).
  rewrite Rabs_pos_eq, Rpower_pow in bound by positive.
  pose proof (Rle_abs C). pose proof (exp_pos (ε * t)). nra.
Qed.

Definition shrink (t : R) := exp (- (t / 8)).

(** It lies in (0, 1). *)
Lemma shrink_range t : 0 < t -> 0 < shrink t < 1.
Proof. intro. split; [apply exp_pos | rewrite <- exp_0; apply exp_increasing; lra]. Qed.

(** It falls. *)
Lemma shrink_falls x y : x < y -> shrink y < shrink x.
Proof. intro. apply exp_increasing. lra. Qed.

(** It is continuous. *)
Lemma shrink_in_C : in_C shrink.
Proof. unfold shrink. continuity_on_half_line. Qed.
#[local] Hint Resolve shrink_in_C : in_C.

(** The moments of a null function vanish against every Taylor polynomial of u. *)
Lemma null_taylor h n m : null h ->
  integral (fun t => sum_f_R0 (fun j => monomial j (t / 8)) m * (t ^ n * h t)) 0.
Proof.
  intros [_ moments]. apply (integral_sum_zero _ (fun j t => monomial j (t / 8))). intros j _.
  apply (integral_scale (monomial j (/ 8)) _ _ _ _ (moments (j + n)%nat)); [intros t _ | ring].
  unfold monomial. replace (- (t / 8)) with (- / 8 * t) by field.
  rewrite pow_add, Rpow_mult_distr. field. positive.
Qed.

(** So they vanish against u itself. *)
Lemma null_shrink h : null h -> null (fun t => shrink t * h t).
Proof.
  intro Hnull. pose proof (proj1 Hnull) as Hdecay. destruct (proj1 Hnull) as [Hh [v Hv]].
  assert (smaller : forall t, 0 < t -> Rabs (shrink t * h t) <= Rabs (h t)).
  { intros t Ht. pose proof (shrink_range t Ht). pose proof (Rabs_pos (h t)).
    rewrite Rabs_mult, Rabs_pos_eq; nra. }
  split.
  { apply (decays_dominated 1 0 h h _ Hdecay Hdecay); [continuity_on_half_line|].
    intros t Ht. specialize (smaller t Ht). lra. }
  intro n. destruct (pow_le_exp n (1 / 12) ltac:(lra)) as [C [HC slow]].
  assert (major : forall d (g : R) t, 0 < t -> Rabs g <= d * exp (2 * (t / 8)) ->
    Rabs (g * (t ^ n * h t)) <= d * C * (exp (t / 3) * Rabs (h t))).
  { intros d g t Ht Hg. rewrite !Rabs_mult, (Rabs_pos_eq (t ^ n)) by positive.
    through (d * exp (2 * (t / 8)) * (C * exp (1 / 12 * t) * Rabs (h t))).
    - apply Rmult_le_compat; [positive.. |]. apply Rmult_le_compat_r; [positive | auto].
    - replace (t / 3) with (2 * (t / 8) + 1 / 12 * t) by field. rewrite exp_plus. lra. }
  assert (whole : forall d, integral (fun t => d * C * (exp (t / 3) * Rabs (h t))) (d * C * v))
    by (intro d; now apply (integral_scale (d * C) _ _ _ _ Hv)).
  destruct (fun Hf Hg => integral_dominated (fun t => shrink t * (t ^ n * h t)) _ _ Hf Hg (whole 1))
    as [u Hu]; try continuity_on_half_line.
  { intros t Ht. apply major; [assumption|]. unfold shrink.
    rewrite Rabs_pos_eq, Rmult_1_l by positive. apply exp_le. lra. }
  apply (integral_ext _ _ _ _ Hu); [intros; ring|].
  enough (small : Rabs u <= 0) by (apply Rabs_le_between in small; lra).
  apply (le_epsilon _ _ (C * v)). intros ε Hε. destruct (taylor_close ε Hε) as [m close].
  through (ε * C * v); [|lra].
  apply (integral_abs_le (fun t =>
    (shrink t - sum_f_R0 (fun j => monomial j (t / 8)) m) * (t ^ n * h t)))
    with (2 := whole ε).
  - apply (integral_combine 1 (-1) _ _ _ _ _ _ Hu (null_taylor h n m Hnull)); intros; ring.
  - intros t Ht. apply major; [assumption | apply close; lra].
Qed.

(** A quadratic in u that exceeds 1 just between a and b. *)
Definition bump (a b t : R) := 1 + (shrink t - shrink b) * (shrink a - shrink t).

(** A null function stays null under its powers. *)
Lemma null_bump a b h n : null h -> null (fun t => bump a b t ^ n * h t).
Proof.
  intro Hh. induction n as [|n IH]; [apply (null_combine 1 0 _ _ _ Hh Hh); intros; ring|].
  pose proof (null_shrink _ IH) as once. pose proof (null_shrink _ once) as twice.
  pose proof (null_combine (shrink a + shrink b) (-1) _ _ _ once twice
    (fun t _ => eq_refl)) as both.
  apply (null_combine (1 - shrink a * shrink b) 1 _ _ _ IH both). intros. cbn [pow].
  unfold bump at 4. ring.
Qed.

(** The bump is not negative, and outside (a, b) it is at most 1. *)
Lemma bump_range a b t : 0 < a < b -> 0 < t ->
  0 <= bump a b t /\ (t <= a \/ b <= t -> bump a b t <= 1).
Proof.
  intros Hab Ht. pose proof (shrink_range a ltac:(lra)). pose proof (shrink_range b ltac:(lra)).
  pose proof (shrink_range t Ht). pose proof (shrink_falls a b ltac:(lra)). unfold bump. split.
  - destruct (Rle_lt_dec (shrink b) (shrink t)); nra.
  - intros [before | after].
    + assert (shrink a <= shrink t) by (apply exp_le; lra). nra.
    + assert (shrink t <= shrink b) by (apply exp_le; lra). nra.
Qed.

(** A null function cannot stay above m > 0 on an interval: the bump's powers would win. *)
Lemma null_not_above h a d m : null h -> 0 < a -> 0 < d -> 0 < m ->
  ~ (forall t, a < t < a + 3 * d -> m <= h t).
Proof.
  intros Hnull Ha Hd Hm above. destruct (proj1 Hnull) as [Hh [v Hv]]. set (b := a + 3 * d) in *.
  assert (Hb : b = a + 3 * d) by reflexivity. clearbody b.
  pose proof (shrink_falls (a + 2 * d) b ltac:(lra)).
  pose proof (shrink_falls a (a + d) ltac:(lra)).
  set (η := (shrink (a + 2 * d) - shrink b) * (shrink a - shrink (a + d))).
  assert (Hη : 0 < η) by (unfold η; positive).
  destruct (Pow_x_infinity (1 + η) ltac:(rewrite Rabs_pos_eq; lra) ((v + 1) / (d * m)))
    as [n large].
  specialize (large n (le_n n)). rewrite Rabs_pos_eq in large by positive.
  apply Rge_le, Rle_div_l in large; [|positive].
  enough ((a + 2 * d - (a + d)) * ((1 + η) ^ n * m) <= v) by lra.
  apply (integral_ge_segment (fun t => bump a b t ^ n * h t + exp (t / 3) * Rabs (h t))).
  - unfold bump. continuity_on_half_line.
  - intros t Ht. destruct (bump_range a b t ltac:(lra) Ht) as [nonneg outside].
    assert (1 <= exp (t / 3)) by (rewrite <- exp_0; apply exp_le; lra).
    assert (0 <= bump a b t ^ n) by positive.
    assert (a < t < b \/ (t <= a \/ b <= t)) as [inside | out] by lra.
    + specialize (above t inside). positive.
    + assert (bump a b t ^ n <= 1) by (rewrite <- (pow1 n); apply pow_incr; auto).
      pose proof (Rabs_maj2 (h t)). pose proof (Rabs_pos (h t)). nra.
  - apply (integral_combine 1 1 _ _ _ _ _ _ (proj2 (null_bump a b h n Hnull) O) Hv); intros; ring.
  - lra.
  - intros t Ht. assert (0 <= exp (t / 3) * Rabs (h t)) by positive.
    enough ((1 + η) ^ n * m <= bump a b t ^ n * h t) by lra.
    apply Rmult_le_compat; [positive | lra | apply pow_incr | apply above; lra].
    pose proof (shrink_falls t (a + 2 * d) ltac:(lra)).
    pose proof (shrink_falls (a + d) t ltac:(lra)).
    split; [lra|]. apply Rplus_le_compat_l, Rmult_le_compat; lra.
Qed.

(** A null function is zero: else a multiple of it is 1 at t, and above 1/2 just after. *)
Theorem null_is_zero h t : null h -> 0 < t -> h t = 0.
Proof.
  intros Hnull Ht. destruct (Req_dec (h t) 0) as [zero | nonzero]; [assumption | exfalso].
  assert (scaled : null (fun x => h x / h t))
    by (apply (null_combine (/ h t) 0 _ _ _ Hnull Hnull); intros; now field).
  destruct (proj1 (proj1 scaled) t Ht (fun y => 1 / 2 < y)) as [[d Hd] close].
  { apply open_gt. replace (h t / h t) with 1 by (now field). lra. }
  apply (null_not_above _ t (d / 3) (1 / 2) scaled); [lra.. |]. intros x Hx.
  apply Rlt_le, close. change (Rabs (x - t) < d). apply Rabs_def1; lra.
Qed.
