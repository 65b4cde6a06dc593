(** Section 5.1: the coefficients of f₁ end up negative, and their moduli are of the order
    k^(−7/2−α/2). The paper reads the order off the generating function. Here the coefficient of zᵏ
    is divided by that of (1 − z)^(5/2), and the limit is taken under the sign of the sum. *)
From LaguerreDiff Require Export Examples.Oscillation.

Section Convolution.
Variable x : R.
Hypothesis Hx : regular x.

(** Binomial coefficients a fixed distance apart are asymptotically equal. *)
Lemma binomial_ratio_limit j : is_lim_seq (fun k => binomial x (k - j) / binomial x k) 1.
Proof.
  pose proof (proj1 (binomial_order x Hx)) as nonzero. induction j as [|j IH].
  - apply (is_lim_seq_ext (fun _ => 1)); [|apply is_lim_seq_const].
    intro. rewrite Nat.sub_0_r. now field.
  - apply is_lim_seq_incr_1. replace 1 with (1 * (1 - x * 0)) by ring.
    apply (is_lim_seq_ext (fun k => binomial x (k - j) / binomial x k * (1 - x * / (x + 1 + k)))).
    + intro k. simpl Nat.sub. rewrite binomial_succ. field. repeat split; auto. positive.
    + auto using is_lim_seq_mult', is_lim_seq_minus', is_lim_seq_const, reciprocal_vanishes.
Qed.

(** Their ratio is at most a power of that distance. *)
Lemma binomial_ratio_le : x <= 0 -> exists C, 0 < C /\ forall k j, (j <= k)%nat ->
  Rabs (binomial x (k - j) / binomial x k) <= C * Rmax 1 j ^^ (- x).
Proof.
  intro negative. destruct (binomial_order x Hx) as [nonzero [B bound]].
  exists (exp (2 * B - x * ln 2)). split; [positive|]. intros k j Hj.
  assert (triangle : Rmax 1 k <= 2 * Rmax 1 (k - j)%nat * Rmax 1 j).
  { pose proof (Rmax_l 1 j). pose proof (Rmax_r 1 j). pose proof (Rmax_l 1 (k - j)%nat).
    pose proof (Rmax_r 1 (k - j)%nat). rewrite minus_INR in * by assumption. apply Rmax_lub; nra. }
  apply ln_le in triangle; [|positive]. rewrite !ln_mult in triangle by positive.
  rewrite Rabs_div, <- (exp_ln (_ / _)), ln_div by auto using Rabs_pos_lt, Rdiv_lt_0_compat.
  unfold Rpower. rewrite <- exp_plus. apply exp_le.
  pose proof (bound k). pose proof (bound (k - j)%nat). nra.
Qed.

(** So a factor whose series converges beyond 1 enters by its value at 1 alone. *)
Lemma product_coefficient_limit b q (c : C) : x <= 0 -> regular b -> Cmod q < 1 ->
  is_lim_seq (fun k => Re (c * product_coefficient x b q k)%C / binomial x k)
    (Re (c * Cpower (1 - q) (- (b + 1)))%C).
Proof.
  intros negative Hb Hq. destruct (binomial_ratio_le negative) as (D & HD & bound).
  set (v j := Re (c * binomial_term b q j)%C).
  apply (is_lim_seq_ext (fun k => sum_f_R0 (fun j => binomial x (k - j) / binomial x k * v j) k)).
  { intro k. unfold product_coefficient. erewrite Csum_scale by (intros; reflexivity).
    unfold Rdiv. rewrite Rmult_comm. cbn [Csum Re fst]. rewrite scal_sum. apply sum_eq.
    intros. unfold v. simpl. ring. }
  apply (tannery (fun k j => binomial x (k - j) / binomial x k * v j) v
    (fun j => D * Cmod c * (Rabs (Rmax 1 j ^^ (- x) * binomial b j) * Cmod q ^ j))).
  - apply (@ex_series_scal_l R_AbsRing R_NormedModule).
    apply (geometric_summable (fun j => Rmax 1 j ^^ (- x) * binomial b j) (- x + b));
      [|auto using Cmod_ge_0].
    now apply (obeys_power_mult _ _ _ _ _ _ (power_obeys_power (- x)) (binomial_order b Hb)).
  - exact (proj1 (Cseries_scale c _ _ _ _ (binomial_series b q Hb Hq) (fun _ => eq_refl) eq_refl)).
  - intros k j Hj. rewrite 2 Rabs_mult, (Rabs_pos_eq (_ ^^ _)) by positive.
    through (D * Rmax 1 j ^^ (- x) * Cmod (c * binomial_term b q j)%C).
    + apply Rmult_le_compat; [positive.. | auto | apply parts_le].
    + rewrite Cmod_mult, binomial_term_modulus. lra.
  - intro j. rewrite <- (Rmult_1_l (v j)) at 1.
    exact (is_lim_seq_mult' _ _ _ _ (binomial_ratio_limit j) (is_lim_seq_const _)).
Qed.
End Convolution.

(** The coefficients of (1 − z)^(5/2) are negative from that of z³ on. *)
Lemma half_integer_negative k : (3 <= k)%nat -> binomial (- 7 / 2) k < 0.
Proof.
  induction 1 as [|k Hk%le_INR IH]; rewrite !binomial_succ.
  - rewrite binomial_0. simpl. lra.
  - simpl in Hk. apply Rlt_div_l; nra.
Qed.

Section Decay.
Variable a : R.
Hypothesis Ha : 0 <= a.

(** As s(1 − q) = 1, the transforms are asymptotically Γ(α + 7/2) times those coefficients. *)
Lemma f1_transform_limit :
  is_lim_seq (fun k => Re (f1_transform a k) / binomial (- 7 / 2) k) (Γ (a + 5 / 2 + 1)).
Proof.
  eapply (eq_ind _ (fun l : R => is_lim_seq _ l)).
  - apply (product_coefficient_limit _ regular_half_integer);
      [lra | apply regular_nonneg; lra | exact q1_inside].
  - replace (1 - q1)%C with (/ s1)%C by (unfold q1; field; apply right_nonzero, s1_right).
    now rewrite Cpower_inverse, <- Cmult_assoc, Cpower_cancel, Cmult_1_r by exact s1_right.
Qed.

(** So the coefficients of f₁ end up negative, with moduli of the printed order. *)
Lemma f1_negative_order : exists c C, 0 < c /\ eventually (fun k : nat =>
  f1_coefficients a k < 0 /\
  c * k ^^ (- (7 / 2 + a / 2)) <= Rabs (f1_coefficients a k) <= C * k ^^ (- (7 / 2 + a / 2))).
Proof.
  destruct (obeys_power_bounds (fun k => normaliser a k * binomial (- 7 / 2) k) (- (7 / 2 + a / 2)))
    as (c & C & Hc & HC & bounds).
  { apply (obeys_power_mult _ _ _ _ _ _ (normaliser_order a Ha)
      (binomial_order _ regular_half_integer)); [reflexivity | field]. }
  pose proof f1_transform_limit as limit. set (g := Γ _) in limit.
  assert (Hg : 0 < g) by (unfold g; positive).
  destruct (proj1 (is_lim_seq_Reals _ _) limit (g / 2)) as [K close]; [lra|].
  exists (c * (g / 2)), (C * (2 * g)). split; [positive|]. exists (3 + K)%nat. intros k Hk.
  specialize (close k ltac:(lia)). apply Rabs_def2 in close.
  pose proof (half_integer_negative k ltac:(lia)). pose proof (normaliser_pos a k Ha).
  replace (f1_coefficients a k)
    with (normaliser a k * binomial (- 7 / 2) k * (Re (f1_transform a k) / binomial (- 7 / 2) k))
    by (unfold f1_coefficients; field; lra).
  specialize (bounds k). rewrite underlined_eq in bounds by lia.
  assert (negative : normaliser a k * binomial (- 7 / 2) k < 0) by nra.
  assert (0 < c * k ^^ (- (7 / 2 + a / 2))) by positive.
  set (main := normaliser a k * _) in *. set (ratio := Re _ / _) in *.
  rewrite Rabs_mult, (Rabs_pos_eq ratio) by lra. repeat split; nra.
Qed.
End Decay.

(** The decay, with the modulus. *)
Theorem f1_power_law : f1_decay.
Proof.
  intros a Ha. exists (f1_coefficients a). split; [now apply f1_coefficients_correct|].
  destruct (f1_negative_order a Ha) as (c & C & Hc & K & order).
  split; [exists c, C, K; split; [assumption|] | exists K]; now apply order.
Qed.

(** Without the modulus, the lower bound fails. *)
Theorem f1_not_positive : erratum_f1_sign.
Proof.
  intros a Ha (u & Hu & c & C & K & Hc & order).
  destruct (f1_power_law a Ha) as (v & Hv & _ & N & negative).
  specialize (order (K + N)%nat ltac:(lia)). specialize (negative (K + N)%nat ltac:(lia)).
  rewrite (Space.coefficients_unique a f1 u v) in order by assumption.
  assert (0 < c * (K + N)%nat ^^ (- (7 / 2 + a / 2))) by positive. lra.
Qed.

(** The classes that hold a sequence whose moduli are of the order kᵉ. *)
Lemma classes_of_order (u : sequence) e m : same_order (fun k => Rabs (u k)) (fun k => k ^^ e) ->
  (exists M, W2_norm_le m u M) <-> m + e < - 1 / 2.
Proof.
  intros (c & C & K & Hc & order).
  assert (weighted : eventually (fun k : nat => 1 <= k /\
    c * k ^^ (m + e) <= Rabs (Rmax 1 k ^^ m * u k) <= C * k ^^ (m + e))).
  { exists (S K). intros k Hk. specialize (order k ltac:(lia)). split; [apply INR_ge_1; lia|].
    assert (0 < k ^^ m) by positive.
    rewrite underlined_eq, Rabs_mult, Rabs_pos_eq, Rpower_plus by (lia || positive). nra. }
  split.
  - intros [M bounded]. apply Rnot_le_lt. intro large. revert bounded.
    apply (not_square_summable _ c M Hc). revert weighted. apply filter_imp.
    intros k [Hk bounds]. pose proof (Rle_Rpower k (- / 2) (m + e) Hk ltac:(lra)). nra.
  - intro small. apply (square_summable _ C (m + e) small). revert weighted.
    apply filter_imp. tauto.
Qed.

(** The classes that hold f₁. *)
Theorem f1_largest_smoothness : f1_classes.
Proof.
  intros a Ha. destruct (f1_power_law a Ha) as (c & Hc & order & _). exists c.
  split; [assumption|]. intros m u cases. rewrite (classes_of_order u (- (7 / 2 + a / 2))); [lra|].
  destruct cases as [-> | ->]; [assumption|]. exists 1, 1, 1%nat. split; [lra|]. intros k Hk.
  rewrite underlined_eq, Rabs_pos_eq; positive.
Qed.
