(** Remark 1.1, corrected. Primitives.v is applied once for each derivative. By Parseval's identity
    the j-th integral is then Σ k!/(k − j)!·cₖ², and the sum of these weights is of the order kʳ. *)
From LaguerreDiff Require Export Beyond.Primitives Examples.PowerLaws.
From LaguerreDiff Require Import Envelope.PowerLaw Recovery.Isometry.

(** The coefficients of the j-th derivative, and the weight k!/(k − j)!. *)
Definition lowered_n (j : nat) (c : sequence) := Nat.iter j lowered c.
Definition falling (j k : nat) := if j <=? k then fact k / fact (k - j) else 0.

(** The weight lies between 0 and kʳ. *)
Lemma falling_range j r k : (j <= r)%nat -> 0 <= falling j k <= Rmax 1 k ^ r.
Proof.
  intro Hj. unfold falling. compare_indices; split; try positive.
  through (k ^ j); [now apply falling_factorial_le|].
  through (Rmax 1 k ^ j); [apply pow_incr; split; [positive | apply Rmax_r]|].
  apply Rle_pow; [apply Rmax_l | assumption].
Qed.

(** The first and the last weight together are at least (k/r)ʳ, as k ≤ r(k − r + 1) for k ≥ r. *)
Lemma falling_ends (r k : nat) : (1 <= r)%nat ->
  Rmax 1 k ^ r <= r ^ r * (falling 0 k + falling r k).
Proof.
  intro Hr. pose proof (INR_ge_1 r Hr). unfold falling. rewrite Nat.sub_0_r.
  replace (fact k / fact k) with 1 by (field; positive). assert (0 < r ^ r) by positive.
  compare_indices.
  - pose proof (factorial_ratio_ge (k - r) r) as ratio.
    replace (r + (k - r))%nat with k in ratio by lia.
    through ((r * ((k - r)%nat + 1)) ^ r); [|rewrite Rpow_mult_distr; nra].
    rewrite underlined_eq, minus_INR by lia. pose proof (le_INR r k ltac:(lia)). apply pow_incr.
    nra.
  - through (r ^ r); [|lra]. apply pow_incr. split; [positive | apply Rmax_lub, le_INR; lra || lia].
Qed.

(** The squares of the lowered coefficients form the weighted series. *)
Lemma lowered_series j c (v : R) :
  is_series (fun k => lowered_n j c k ^ 2) v <-> is_series (fun k => falling j k * c k ^ 2) v.
Proof.
  assert (terms : forall k, lowered_n j c k ^ 2 = falling j (j + k) * c (j + k)%nat ^ 2).
  { unfold falling. induction j as [|j IH]; intro k; compare_indices.
    - rewrite Nat.sub_0_r. simpl. field. positive.
    - change (lowered_n (S j) c k) with (- sqrt (k + 1) * lowered_n j c (S k)).
      rewrite Rpow_mult_distr, IH, <- pow2_abs, Rabs_Ropp, pow2_abs, pow2_sqrt by positive.
      compare_indices.
      replace (j + S k - j)%nat with (S k) by lia. replace (S j + k - S j)%nat with k by lia.
      rewrite Nat.add_succ_comm, fact_succ. field. positive. }
  rewrite !series_limit, (is_lim_seq_incr_n (sum_f_R0 (fun k => falling j k * _)) j).
  assert (sums : forall n, sum_f_R0 (fun k => lowered_n j c k ^ 2) n
    = sum_f_R0 (fun k => falling j k * c k ^ 2) (n + j)).
  { induction n as [|n IH]; [|rewrite tech5, IH, terms, (Nat.add_comm j); reflexivity].
    cbn [sum_f_R0 Nat.add]. rewrite terms, Nat.add_0_r. destruct j as [|j]; [reflexivity|].
    rewrite tech5, sum_eq_R0; [ring|]. intros. unfold falling. compare_indices. ring. }
  split; apply is_lim_seq_ext; auto.
Qed.

(** The norm of W₂^(r/2), without roots. *)
Lemma half_norm (r : nat) c M : W2_norm_le (r / 2) c M <->
  0 <= M /\ forall n, sum_f_R0 (fun k => Rmax 1 k ^ r * c k ^ 2) n <= M ^ 2.
Proof.
  unfold W2_norm_le. rewrite norm_2_squares. apply and_iff_compat_l.
  assert (same : forall n, sum_f_R0 (fun k => (Rmax 1 k ^^ (r / 2) * c k) ^ 2) n
    = sum_f_R0 (fun k => Rmax 1 k ^ r * c k ^ 2) n).
  { intro. apply sum_eq. intros.
    now rewrite Rpow_mult_distr, <- sqrt_Rpower, pow2_sqrt, Rpower_pow by positive. }
  now setoid_rewrite same.
Qed.

(** So that norm bounds each weighted series. *)
Lemma weighted_below (r j : nat) c M n : (j <= r)%nat -> W2_norm_le (r / 2) c M ->
  sum_f_R0 (fun k => falling j k * c k ^ 2) n <= M ^ 2.
Proof.
  intros Hj [_ bound]%half_norm. apply Rle_trans with (2 := bound n), sum_Rle. intros k _.
  apply Rmult_le_compat_r; [positive | now apply falling_range].
Qed.

(** Their terms are not negative. *)
Lemma weighted_nonneg j (c : sequence) k : 0 <= falling j k * c k ^ 2.
Proof. destruct (falling_range j j k (le_n j)). positive. Qed.

(** The two norms are equivalent. *)
Lemma norms_equivalent (r : nat) c (I : sequence) : (1 <= r)%nat ->
  (forall j, (j <= r)%nat -> is_series (fun k => falling j k * c k ^ 2) (I j)) ->
  W2_norm_le (r / 2) c (sqrt (r ^ r * sum_f_R0 I r)) /\
  forall M, W2_norm_le (r / 2) c M -> sum_f_R0 I r <= (r + 1) * M ^ 2.
Proof.
  intros Hr series.
  pose proof (fun j Hj n => partial_sum_le _ _ n (weighted_nonneg j c) (series j Hj)) as partial.
  split.
  - assert (nonneg : forall j, (j <= r)%nat -> 0 <= I j)
      by (intros j Hj; exact (Rle_trans _ _ _ (weighted_nonneg j c 0) (partial j Hj O))).
    assert (ends : I O + I r <= sum_f_R0 I r).
    { clear -Hr nonneg. induction Hr as [|r Hr IH]; [simpl; lra|]. rewrite tech5.
      specialize (IH ltac:(auto)). specialize (nonneg r ltac:(lia)). lra. }
    pose proof (nonneg O ltac:(lia)). pose proof (nonneg r (le_n r)).
    apply half_norm. split; [positive|]. intro n. rewrite pow2_sqrt by positive.
    through (r ^ r * sum_f_R0 (fun k => falling 0 k * c k ^ 2 + falling r k * c k ^ 2) n).
    + rewrite scal_sum. apply sum_Rle. intros k _. pose proof (falling_ends r k Hr).
      pose proof (pow2_ge_0 (c k)). nra.
    + apply Rmult_le_compat_l; [positive|]. rewrite plus_sum.
      pose proof (partial O ltac:(lia) n). pose proof (partial r (le_n r) n). lra.
  - intros M norm. rewrite <- S_INR, Rmult_comm, <- sum_cte. apply sum_Rle. intros j Hj.
    exact (is_lim_seq_le _ _ _ _ (fun n => weighted_below r j c M n Hj norm)
      (proj1 (series_limit _ _) (series j Hj)) (is_lim_seq_const _)).
Qed.

Section Orders.
Variable a : R.
Hypothesis Ha : 0 <= a.

(** The raised parameters are not negative. *)
Let raised (n : nat) : 0 <= a + n.
Proof. positive. Qed.
Let raised_twice (n : nat) : 0 <= a + n + 1.
Proof. positive. Qed.

(** The condition of order n + 1, unfolded. *)
Lemma condition_succ n g h : remark_condition a (S n) g h <->
  (forall j t, (j <= n)%nat -> 0 < t -> ex_derive_n g j t) /\
  is_primitive (a + n + 1) (Derive_n g n) h.
Proof.
  unfold remark_condition. rewrite S_INR, Rplus_assoc. replace (S n - 1)%nat with n by lia.
  now setoid_rewrite Nat.lt_succ_r.
Qed.

(** From the top down, each derivative has the lowered coefficients of the one before. *)
Lemma condition_coefficients n : forall g h, remark_condition a (S n) g h -> exists c,
  coefficients (a + S n) h (lowered_n (S n) c) /\
  forall j, (j <= n)%nat ->
  in_C (Derive_n g j) /\ coefficients (a + j) (Derive_n g j) (lowered_n j c).
Proof.
  induction n as [|n IH]; intros g h [smooth top]%condition_succ;
    pose proof (primitive_in_C _ (raised_twice _) _ _ top) as continuous_top;
    destruct (primitive_coefficients _ _ _ (raised _) top) as (d & Hd & Hh);
    rewrite S_INR, <- Rplus_assoc.
  - exists d. split; [assumption|]. now intros j ->%Nat.le_0_r.
  - destruct (IH g (Derive_n g (S n))) as (c & Hc & lower).
    + apply condition_succ. split; [auto|]. apply derive_primitive.
      * intros t Ht. now apply Derive_correct, (smooth (S n)).
      * rewrite Rplus_assoc, <- S_INR. now apply continuous_in_L2, (coefficients_in_L2 _ _ d).
    + rewrite (coefficients_unique _ _ _ _ Hd Hc) in Hh. exists c. split; [assumption|].
      intros j [Hj | ->]%Nat.le_succ_r; auto.
Qed.

(** From the bottom up, the lowered coefficients give each derivative. *)
Lemma coefficients_condition f c n : coefficients a f c ->
  ex_series (fun k => lowered_n (S n) c k ^ 2) ->
  exists g h, ae_equal f g /\ remark_condition a (S n) g h.
Proof.
  intro Hc. induction n as [|n IH]; intro squares.
  - apply (coefficients_fill_l2 (a + 1)) in squares as [h Hh]; [|lra].
    destruct (termwise_primitive a f h c Ha Hc Hh) as (g & same & Hg). exists g, h.
    split; [assumption|]. apply condition_succ. split; [now intros j t ->%Nat.le_0_r|].
    simpl. now rewrite Rplus_0_r.
  - destruct (IH (lowered_squares _ squares)) as (g & h & same & condition).
    destruct (condition_coefficients n g h condition) as (d & Hh & lower).
    destruct (lower O ltac:(lia)) as [_ Hd]. simpl in Hd. rewrite Rplus_0_r in Hd.
    rewrite (coefficients_unique a g d c Hd (coefficients_ae a f g c same Hc)) in Hh.
    apply (coefficients_fill_l2 (a + S n + 1)) in squares as [h' Hh']; [|positive].
    destruct (termwise_primitive _ h h' _ (raised _) Hh Hh') as (top & equal & Htop).
    apply condition_succ in condition as [smooth last].
    assert (derivative : forall t, 0 < t -> is_derive (Derive_n g n) t (top t)).
    { intros t Ht. apply (primitive_derive (a + n + 1)); [positive | | | assumption].
      - now apply (primitive_ext _ _ _ _ _ last).
      - revert Htop. apply primitive_in_C. positive. }
    exists g, h'. split; [assumption|]. apply condition_succ. split.
    + intros j t [Hj | ->]%Nat.le_succ_r Ht; [auto | eexists; now apply derivative].
    + apply (primitive_ext _ _ _ _ _ Htop); [|now apply ae_always].
      intros t Ht. symmetry. now apply is_derive_unique, derivative.
Qed.

(** The integral of the remark is the squared norm for the parameter α + j. *)
Lemma remark_inner j g v : in_C (Derive_n g j) ->
  remark_integral a j g v <-> inner (a + j) (Derive_n g j) (Derive_n g j) v.
Proof.
  intro Hg. assert (same : forall t, Derive_n g j t ^ 2 * t ^^ (j + a) * exp (- t)
    = w (a + j) t * Derive_n g j t * Derive_n g j t)
      by (intro; unfold w; rewrite (Rplus_comm a); ring).
  split; intro value.
  - assert (finite_norm (a + j) (Derive_n g j)).
    { split; [assumption|]. exists v.
      apply (integral_ext _ _ _ _ value); intros; rewrite ?same; ring. }
    apply inner_continuous; [assumption.. |]. now apply (integral_ext _ _ _ _ value).
  - assert (finite_norm (a + j) (Derive_n g j)).
    { destruct value as (u & _ & _ & to_g & _). now apply (continuous_limit _ u). }
    apply inner_continuous in value; [|assumption..]. now apply (integral_ext _ _ _ _ value).
Qed.

(** Parseval's identity for the j-th derivative. *)
Lemma lowered_parseval (j : nat) h c : coefficients (a + j) h (lowered_n j c) ->
  let v := Series (fun k => lowered_n j c k ^ 2) in
  inner (a + j) h h v /\ is_series (fun k => falling j k * c k ^ 2) v.
Proof.
  intros Hh v. assert (Hb : 0 <= a + j) by positive.
  pose proof (Series_correct _ (proj1 (coefficients_fill_l2 _ _ Hb) (ex_intro _ h Hh))) as squares.
  split; [|now apply lowered_series]. apply (inner_series _ Hb h h _ _ v Hh Hh).
  apply (series_scale 1 _ _ _ _ squares); intros; unfold v; ring.
Qed.
End Orders.

(** The corrected remark. *)
Theorem half_order_space : remark_1_1_corrected.
Proof.
  intros a [|n] Ha Hr; [lia|]. match goal with |- _ /\ ?second => assert (norms : second) end.
  { intros g h (c & Hh & lower)%(condition_coefficients a Ha).
    exists c, (fun j => Series (fun k => lowered_n j c k ^ 2)). split; [|split; [|split]].
    - rewrite <- (Rplus_0_r a). apply (lower O). lia.
    - intros j Hj. destruct (lower j) as [continuous_g Hg]; [lia|].
      now apply remark_inner, lowered_parseval.
    - now apply lowered_parseval.
    - apply norms_equivalent; [assumption|]. intros j [[_ Hj]%lower | ->]%Nat.le_succ_r;
        eapply (lowered_parseval a Ha); eassumption. }
  split; [|assumption]. intro f. split.
  - intros (c & M & Hc & norm). apply (coefficients_condition a Ha f c n Hc).
    destruct (series_of_bounded _ _ (weighted_nonneg (S n) c)
      (fun m => weighted_below _ _ c M m (le_n _) norm)) as [v Hv].
    exists v. now apply lowered_series.
  - intros (g & h & same%ae_symmetric & (c & I & Hc & _ & _ & norm & _)%norms).
    eexists c, _. split; [now apply (coefficients_ae a g) | exact norm].
Qed.

(** For smooth functions. Two continuous functions with the same coefficients are equal. *)
Theorem half_order_smooth : remark_1_1_smooth.
Proof.
  intros a r g Ha Hr smooth continuous_top. destruct (half_order_space a r Ha Hr) as [members _].
  destruct r as [|n]; [lia|].
  assert (derivative : forall t, 0 < t -> is_derive (Derive_n g n) t (Derive_n g (S n) t))
    by (intros t Ht; now apply Derive_correct, (smooth (S n))).
  assert (condition : forall v, remark_integral a (S n) g v ->
    remark_condition a (S n) g (Derive_n g (S n))).
  { intros v (u & _ & _ & to_g & _)%remark_inner; [|assumption]. apply condition_succ.
    split; [auto|].
    apply derive_primitive; [assumption|]. rewrite Rplus_assoc, <- S_INR.
    now apply (continuous_limit _ u). }
  split; [split|].
  - intros (g' & h & same & other)%members.
    destruct (condition_coefficients a Ha n g' h other) as (c & _ & lower).
    destruct (lower O ltac:(lia)) as [continuous_g' Hc]. simpl in Hc. rewrite Rplus_0_r in Hc.
    assert (equal : forall t, 0 < t -> g' t = g t).
    { apply (coefficients_determine a g' g c Ha); apply (represented_expands a Ha g' _ c Hc);
        [now apply represents_self | split; [|now apply ae_symmetric]].
      apply in_C_derivable. intro t. apply (smooth 1%nat). lia. }
    apply condition_succ in other as [_ top].
    assert (norm : finite_norm (a + S n) (Derive_n g (S n))).
    { rewrite S_INR, <- Rplus_assoc.
      apply (derivative_finite (a + n + 1) ltac:(positive) (Derive_n g n) _ h); auto.
      apply (primitive_ext _ _ _ _ _ top); [|now apply ae_always]. intros t Ht.
      apply Derive_n_ext_loc, (filter_imp _ _ equal). now apply open_gt. }
    eexists. apply remark_inner, inner_continuous, dot_integral; assumption.
  - intros [v Hv%condition]. apply members. exists g, (Derive_n g (S n)).
    split; [now apply ae_always | assumption].
  - intro v. rewrite <- remark_inner by assumption. split; [eauto | tauto].
Qed.

(** As printed, the remark fails for the coefficients k^(−r−1/2). *)
Theorem condition_too_weak : erratum_remark_1_1_members.
Proof.
  intros a r Ha Hr printed. pose proof (INR_ge_1 r Hr).
  set (c (k : nat) := Rmax 1 k ^^ (- r - / 2)).
  assert (norm : forall m, m < r -> exists M, W2_norm_le m c M).
  { intros m Hm. apply (square_summable _ 1 (m + (- r - / 2))); [lra|]. exists 1%nat. intros k Hk.
    unfold c. rewrite <- Rpower_plus, underlined_eq, Rabs_pos_eq; positive. }
  destruct (proj2 (coefficients_fill_l2 a c Ha)) as [f Hf].
  { destruct (norm 0) as [M [_ bound]%norm_2_squares]; [lra|].
    apply (series_of_bounded _ (M ^ 2)); intro n; [positive|]. erewrite sum_eq; [apply (bound n)|].
    intros. cbv beta. rewrite Rpower_O by positive. ring. }
  destruct (proj1 (proj1 (half_order_space a r Ha Hr) f)) as (g & h & same & condition).
  { destruct (norm (r / 2)) as [M HM]; [lra | now exists c, M]. }
  apply (coefficients_ae a f g c same) in Hf.
  destruct (printed g h (coefficients_in_L2 a g c Hf) condition) as (d & M & Hd & finite).
  rewrite (coefficients_unique a g d c Hd Hf) in finite. revert finite.
  apply (not_square_summable _ 1 M Rlt_0_1). exists 1%nat. intros k Hk. unfold c.
  rewrite <- Rpower_plus, underlined_eq, Rabs_pos_eq, Rmult_1_l by positive. right. f_equal. ring.
Qed.
