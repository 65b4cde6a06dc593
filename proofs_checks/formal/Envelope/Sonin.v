(** * Up to T, no later lobe is higher than the first

    Steps 1 and 2 of "Proof of the guaranteed bound" in docs/bounds.md, for any solution y of
    Laguerre's equation with y(0) > 0, and u = t^(α/2) e^(−t/2) y.

    The informal proof takes the first maximum t₁ of u. Here t₁ is the first zero of u′ or else T,
    so that no maximum has to be shown to exist. Everything is written in y and u², which spares
    the square roots. *)
From LaguerreDiff Require Export Envelope.Monotone Envelope.Equation Envelope.TurningPoints.

Section Sonin.
Variables (α r m : R) (y y' y'' : function).
Hypotheses (Hα : 0 <= α) (Hr : 0 <= r) (Hm : 0 <= m).
Hypotheses (Hy : solves_laguerre (α + r) m y y' y'') (Hstart : 0 < y 0).

Local Notation potential := (potential α r m).
Local Notation damping := (damping α r m).
Local Notation t_minus := (turning_point α r m).
Local Notation T := (damping_end α r m).

(** u². *)
Let height t := w α t * y t ^ 2.

(** 2t u′/√w, which has the sign of u′ and is smooth at the origin. *)
Let slope t := (α - t) * y t + 2 * t * y' t.

(** u² rises where u and u′ are not negative. *)
Lemma height_rises t : 0 < t -> 0 <= y t -> 0 <= slope t -> rises_at height t.
Proof.
  intros Ht Hvalue Hslope. exists (w α t * y t * slope t / t). split.
  - unfold height, w, slope, Rpower. differentiate Hy. field. lra.
  - positive.
Qed.

(** While u rises it cannot return to zero. *)
Lemma rising_in_first_lobe t :
  0 < t -> (forall x, 0 <= x <= t -> 0 <= slope x) -> in_first_lobe y t.
Proof.
  intros Ht Hslope.
  destruct (first_zero y t) as (c & Hc & Hbefore & [Hzero | [-> Hlast]]); try easy.
  - intro x. differentiate Hy.
  - assert (Hrise : height (c / 2) <= height c).
    { apply rises_between; [lra |]. intros x Hx. apply height_rises; [lra | | apply Hslope; lra].
      destruct (Req_dec x c) as [-> |]; [lra | left; apply Hbefore; lra]. }
    assert (0 < height (c / 2)) by (apply Rmult_lt_0_compat, pow_lt, Hbefore; [apply w_pos | lra]).
    unfold height at 2 in Hrise. rewrite Hzero in Hrise. lra.
  - intros x Hx. destruct (Req_dec x t) as [-> |]; [exact Hlast | apply Hbefore; lra].
Qed.

(** Step 1: up to t₋ the function t^(r+1) u′ rises in the first lobe, so u′ stays positive. *)
Lemma slope_stays_positive s t :
  0 < s <= t -> t <= t_minus -> in_first_lobe y t -> 0 < slope s -> 0 < slope t.
Proof.
  intros Hs Ht Hlobe Hslope.
  set (factor x := exp ((r + α / 2) * ln x - x / 2)).
  assert (Hfactor : forall x, 0 < factor x) by (intro; apply exp_pos).
  assert (Hrise : factor s * slope s <= factor t * slope t).
  { apply (rises_between (fun x => factor x * slope x)); [lra |]. intros x Hx.
    exists (factor x * (- potential x * y x) / (2 * x)). split.
    - unfold factor, slope. differentiate Hy. rewrite (solved_for_second Hy) by lra.
      unfold TurningPoints.potential, kappa, gamma, Rminus, Rdiv. field. lra.
    - assert (potential x <= 0) by (apply potential_nonpos; lra).
      assert (0 < y x) by (apply Hlobe; lra).
      positive. }
  pose proof (Hfactor s). pose proof (Hfactor t). clearbody factor. nra.
Qed.

(** Sonin's function S = u² + t u′²/Q. *)
Let sonin t := height t + w α t * slope t ^ 2 / potential t.

(** Step 2: S falls on (t₋, T]. *)
Lemma sonin_falls t : 0 < t -> t_minus < t <= T -> falls_at sonin t.
Proof.
  intros Ht Hrange. destruct (sonin_range α r m Hα Hr Hm t Hrange) as [HQ HH].
  exists (- (2 * (w α t * damping t * (slope t / potential t) ^ 2 / t))). split.
  - unfold sonin, height, w, slope, Rpower, TurningPoints.potential in *.
    differentiate Hy. rewrite (solved_for_second Hy) by lra.
    unfold TurningPoints.damping, kappa, gamma in *. field. lra.
  - apply Rge_le, Ropp_0_le_ge_contravar. positive.
Qed.

(** Hence |u| ≤ |u(s)| from any critical point s beyond t₋ up to T. *)
Lemma below_critical_point s t : 0 < s -> t_minus < s -> s <= t <= T -> slope s = 0 ->
  height t <= height s.
Proof.
  intros Hs Hturn Ht Hcritical.
  assert (Hfall : sonin t <= sonin s) by (apply falls_between; intros; [| apply sonin_falls]; lra).
  assert (0 < potential t) by (apply sonin_range; lra).
  assert (0 <= w α t * slope t ^ 2 / potential t) by positive.
  unfold sonin in Hfall. rewrite Hcritical in Hfall. lra.
Qed.

(** For α > 0, the maximum of u² on (0, T] is taken in the first lobe, beyond t₋. *)
Theorem peak_in_first_lobe : 0 < α ->
  exists t1, t_minus < t1 /\ in_first_lobe y t1 /\ forall t, 0 < t <= T -> height t <= height t1.
Proof.
  intro Hpositive.
  assert (HT : 0 < t_minus < T).
  { pose proof (turning_point_pos α r m Hα Hr Hm Hpositive).
    pose proof (damping_end_ge α r m Hα Hr Hm).
    destruct (potential_factors α r m Hα Hr Hm). lra. }
  destruct (first_zero slope T) as (t1 & Ht1 & Hbefore & Hend); [| unfold slope; nra | lra |].
  { intro x. unfold slope. differentiate Hy. }
  assert (Hslope : forall x, 0 <= x <= t1 -> 0 <= slope x).
  { intros x Hx. destruct (Req_dec x t1) as [-> |]; [lra | left; apply Hbefore; lra]. }
  assert (Hlobe : in_first_lobe y t1) by now apply rising_in_first_lobe.
  assert (Hturn : t_minus < t1).
  { apply Rnot_le_lt. intro Hearly. enough (0 < slope t1) by lra.
    apply (slope_stays_positive (t1 / 2)); [lra | easy | easy | apply Hbefore; lra]. }
  exists t1. repeat split; try easy.
  intros t Ht. destruct (Rle_lt_dec t t1) as [Hearly | Hlate].
  - apply rises_between; [exact Hearly |]. intros x Hx.
    apply height_rises; [lra | left; apply Hlobe; lra | apply Hslope; lra].
  - apply below_critical_point; lra.
Qed.

(** For α = 0, Sonin's function is smooth at the origin, and falls from u(0)² there. *)
Theorem peak_at_origin t : α = 0 -> 0 < t <= T -> exp (- t) * y t ^ 2 <= y 0 ^ 2.
Proof.
  intros Hzero Ht. set (κ := kappa α r m).
  assert (Hrange : 0 < 4 * κ - t /\ 0 <= 2 * (2 * r + 1) * κ - (r + 1) * t).
  { destruct (sonin_range α r m Hα Hr Hm t) as [HQ HH]; [now rewrite turning_point_zero |].
    unfold TurningPoints.potential, TurningPoints.damping, gamma in HQ, HH.
    fold κ in HQ, HH. rewrite Hzero in HQ, HH. split; nra. }
  set (excess x := x * (2 * y' x - y x) ^ 2 / (4 * κ - x)).
  assert (Hfall : exp (- t) * (y t ^ 2 + excess t) <= exp (- 0) * (y 0 ^ 2 + excess 0)).
  { apply (falls_between (fun x => exp (- x) * (y x ^ 2 + excess x))); [lra |]. intros x Hx.
    set (ratio := (2 * y' x - y x) / (4 * κ - x)).
    exists (- (2 * exp (- x) * (2 * (2 * r + 1) * κ - (r + 1) * x) * ratio ^ 2)). split.
    - unfold excess, ratio. differentiate Hy.
      (* At x = 0 the equation does not give y″, so a multiple of it is subtracted. *)
      apply Rminus_diag_uniq. rewrite <- (Rmult_0_r (4 * exp (- x) * ratio)).
      rewrite <- (laguerre_equation Hy x).
      unfold ratio, κ, kappa in *. rewrite Hzero in *. field. lra.
    - apply Rge_le, Ropp_0_le_ge_contravar, Rmult_le_pos; [| apply pow2_ge_0].
      pose proof (exp_pos (- x)). apply Rmult_le_pos; nra. }
  assert (Hexcess : 0 <= excess t) by (unfold excess; positive).
  replace (excess 0) with 0 in Hfall by (unfold excess; lra).
  rewrite Ropp_0, exp_0 in Hfall. pose proof (exp_pos (- t)). nra.
Qed.

End Sonin.
