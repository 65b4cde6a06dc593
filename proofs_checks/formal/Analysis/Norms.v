(** The norms ℓₚ for 1 ≤ p ≤ ∞, and Hölder's inequality. *)
From LaguerreDiff Require Export Analysis.Series.

(** 1/p lies in [0, 1]. *)
Lemma inverse_range q : valid q -> 0 <= inverse q <= 1.
Proof. destruct q as [q|]; simpl; intro; [split; [positive | apply Rle_div_l; lra] | lra]. Qed.

(** Every exponent has a dual. *)
Lemma dual_exists e : valid e -> exists q, dual e q.
Proof.
  unfold dual. destruct e as [e|]; simpl; [intros [He | <-] | intros _].
  - exists (finite (e / (e - 1))). simpl. split; [apply -> Rle_div_r | field]; lra.
  - exists infinite. simpl. lra.
  - exists (finite 1). simpl. lra.
Qed.

(** A norm is monotone and homogeneous. *)
Lemma norm_le_compare q c x y A B : valid q -> norm_le q y A -> 0 <= c ->
  (forall k, Rabs (x k) <= c * Rabs (y k)) -> c * A <= B -> norm_le q x B.
Proof.
  intros Hq [HA bound] Hc smaller HB. split; [nra|]. destruct q as [q|]; simpl in Hq.
  - intro n. through (power (c * A) q); [|apply power_le; positive].
    through (power c q * sum_f_R0 (fun k => power (Rabs (y k)) q) n).
    + rewrite scal_sum. apply sum_Rle. intros k _. rewrite Rmult_comm, <- power_mult by positive.
      apply power_le; [lra | split; [positive | apply smaller]].
    + rewrite power_mult by positive. apply Rmult_le_compat_l; [positive | apply bound].
  - intro k. specialize (bound k). specialize (smaller k). nra.
Qed.

(** Hölder's inequality for the exponents 1 and ∞. *)
Lemma holder_1_infinity x y A B n : norm_le (finite 1) x A -> norm_le infinite y B ->
  sum_f_R0 (fun k => Rabs (x k * y k)) n <= A * B.
Proof.
  assert (first_power : forall z, 0 <= z -> power z 1 = z)
    by (intros z Hz; rewrite <- (pow_1 z) at 2; now apply (power_pow z 0)).
  intros [HA bound_x] [HB bound_y]. through (B * sum_f_R0 (fun k => power (Rabs (x k)) 1) n).
  - rewrite scal_sum. apply sum_Rle. intros k _. rewrite first_power, Rabs_mult by positive.
    apply Rmult_le_compat_l; [positive | apply bound_y].
  - specialize (bound_x n). rewrite (first_power A HA) in bound_x. nra.
Qed.

(** Hölder's inequality on the unit balls, from Young's. *)
Lemma holder_unit e q x y n : valid e -> dual e q -> norm_le e x 1 -> norm_le q y 1 ->
  sum_f_R0 (fun k => Rabs (x k * y k)) n <= 1.
Proof.
  intros He [Hq sum] Hx Hy.
  assert (one : forall z, 1 <= z -> 1 / z = 1 -> z = 1).
  { intros z Hz inverse. rewrite <- (Rmult_1_r z), <- inverse at 1. field. lra. }
  destruct e as [e|], q as [q|]; simpl in He, Hq, sum.
  - destruct Hx as [_ Hx], Hy as [_ Hy]. specialize (Hx n). specialize (Hy n).
    rewrite (power_of_positive 1), Rpower_base_1 in Hx, Hy by lra.
    through (1 / e * sum_f_R0 (fun k => power (Rabs (x k)) e) n
             + 1 / q * sum_f_R0 (fun k => power (Rabs (y k)) q) n).
    + rewrite !scal_sum, <- plus_sum. apply sum_Rle. intros k _.
      rewrite Rabs_mult, !(Rmult_comm _ (1 / _)). apply young; positive.
    + assert (0 < 1 / e) by positive. assert (0 < 1 / q) by positive. nra.
  - rewrite (one e) in Hx by lra. pose proof (holder_1_infinity _ _ _ _ n Hx Hy). lra.
  - rewrite (one q) in Hy by lra. pose proof (holder_1_infinity _ _ _ _ n Hy Hx).
    rewrite (sum_eq _ (fun k => Rabs (y k * x k))) by (intros; f_equal; ring). lra.
  - lra.
Qed.

(** Hölder's inequality. A and B are enlarged by ε, so that one may divide by them. *)
Theorem holder e q x y A B n : valid e -> dual e q -> norm_le e x A -> norm_le q y B ->
  sum_f_R0 (fun k => Rabs (x k * y k)) n <= A * B.
Proof.
  intros He Hq Hx Hy. pose proof (proj1 Hx) as HA. pose proof (proj1 Hy) as HB.
  assert (normalise : forall e x A ε, valid e -> norm_le e x A -> 0 < ε ->
    norm_le e (fun k => / (A + ε) * x k) 1).
  { clear. intros e x A ε He Hx Hε. pose proof (proj1 Hx).
    apply (norm_le_compare _ (/ (A + ε)) _ _ _ _ He Hx); [positive | |].
    - intro. rewrite Rabs_mult, Rabs_pos_eq by positive. lra.
    - rewrite Rmult_comm. apply Rle_div_l; lra. }
  apply (le_epsilon _ _ (A + B + 1)). intros d Hd. set (ε := Rmin d 1).
  assert (Hε : 0 < ε) by (apply Rmin_pos; lra).
  assert (ε <= d /\ ε <= 1) by (split; [apply Rmin_l | apply Rmin_r]).
  through ((A + ε) * (B + ε) * 1); [|nra].
  through ((A + ε) * (B + ε) * sum_f_R0 (fun k => Rabs (/ (A + ε) * x k * (/ (B + ε) * y k))) n).
  - rewrite scal_sum. apply sum_Rle. intros k _.
    rewrite !Rabs_mult, !(Rabs_pos_eq (/ _)) by positive. right; field; lra.
  - apply Rmult_le_compat_l; [positive|].
    apply (holder_unit e q (fun k => _ * x k) (fun k => _ * y k)); auto.
    apply normalise; auto. apply Hq.
Qed.

(** To bound a norm with a finite exponent, bound the sums of powers. *)
Lemma norm_le_by_sums q x A : 1 <= q -> 0 < A ->
  (forall n, sum_f_R0 (fun k => power (Rabs (x k)) q) n <= A) ->
    norm_le (finite q) x (A ^^ (1 / q)).
Proof.
  intros Hq HA bound. split; [positive|]. rewrite (power_of_positive (A ^^ _)) by positive.
  rewrite Rpower_mult. replace (1 / q * q) with 1 by (field; lra). now rewrite Rpower_1.
Qed.

(** The zero sequence has every norm that is not negative. *)
Lemma norm_le_zero q A : valid q -> 0 <= A -> norm_le q (fun _ => 0) A.
Proof.
  intros Hq HA. split; [assumption|]. rewrite Rabs_R0. destruct q as [q|]; intro; [|assumption].
  simpl in Hq. rewrite power_of_zero, sum_cte, Rmult_0_l; positive.
Qed.

(** Finitely many entries do not decide whether a norm is finite. *)
Lemma norm_finite q x K A : valid q -> norm_le q (beyond K x) A -> exists B, norm_le q x B.
Proof.
  intros Hq [HA bound].
  assert (head : forall u : sequence, (forall k, 0 <= u k) -> 0 <= sum_f_R0 u K /\
    forall n, sum_f_R0 (upto K u) n <= sum_f_R0 u K).
  { intros u Hu. split; [now apply cond_pos_sum|]. intro n.
    apply partial_sum_le; [intro; compare_indices; positive | apply series_upto]. }
  destruct q as [q|]; simpl in Hq.
  - set (u k := power (Rabs (x k)) q).
    destruct (head u) as [Hu head_u]; [intro; apply power_nonneg|].
    eexists. apply (norm_le_by_sums q x (sum_f_R0 u K + power A q + 1)); [positive.. |]. intro n.
    rewrite (sum_eq _ (fun k => upto K u k + power (Rabs (beyond K x k)) q)), plus_sum.
    + specialize (head_u n). specialize (bound n). lra.
    + intros k _. unfold u. compare_indices; rewrite ?Rabs_R0, ?power_of_zero by lra; ring.
  - set (u k := Rabs (x k)). destruct (head u) as [Hu head_u]; [intro; apply Rabs_pos|].
    exists (sum_f_R0 u K + A). split; [positive|]. intro k. specialize (bound k).
    assert (upto K u k <= sum_f_R0 (upto K u) k).
    { destruct k as [|k]; simpl; [lra|]. enough (0 <= sum_f_R0 (upto K u) k) by lra.
      apply cond_pos_sum. intro. unfold u. compare_indices; positive. }
    specialize (head_u k). revert bound H. unfold upto at 1, beyond, u at 1.
    destruct (Nat.leb_spec k K), (Nat.ltb_spec K k); lra || lia.
Qed.

(** The sequence that equals a on the indices in Ω, and the sum of u over those indices. *)
Definition block (a : R) (Ω : list nat) k := if in_dec Nat.eq_dec k Ω then a else 0.
Definition sum_over (Ω : list nat) (u : sequence) := fold_right (fun k sum => u k + sum) 0 Ω.

(** A series with such coefficients is a finite sum. *)
Lemma series_block a Ω (u : sequence) :
  NoDup Ω -> is_series (fun k => block a Ω k * u k) (a * sum_over Ω u).
Proof.
  induction 1 as [|j Ω fresh _ IH].
  - apply (series_scale 0 _ _ _ _ (series_single 0 0)); intros; cbn; ring.
  - apply (series_combine a 1 _ _ _ _ _ _ (series_single j (u j)) IH);
      [intro k | cbn; unfold sum_over; ring].
    unfold block. destruct (in_dec _ k Ω), (in_dec _ k (j :: Ω)), (Nat.eqb_spec k j);
      subst; simpl in *; try ring; exfalso; intuition congruence.
Qed.

(** A lower bound on each term gives one on the sum. *)
Lemma sum_over_ge Ω u c m : (forall k, In k Ω -> m <= c * u k) -> length Ω * m <= c * sum_over Ω u.
Proof.
  induction Ω as [|j Ω IH]; intro lower; [cbn; lra|].
  pose proof (lower j (in_eq j Ω)). specialize (IH (fun k Hk => lower k (in_cons j k Ω Hk))).
  change (S (length Ω) * m <= c * (u j + sum_over Ω u)). rewrite S_INR. lra.
Qed.

(** N entries of size at most a have a norm of at most a N^(1/p). *)
Lemma block_norm q x a Ω : valid q -> NoDup Ω -> (1 <= length Ω)%nat -> 0 < a ->
  (forall k, Rabs (x k) <= block a Ω k) -> norm_le q x (a * length Ω ^^ inverse q).
Proof.
  intros Hq distinct nonempty Ha smaller.
  apply (norm_le_compare q a _ (block 1 Ω) (length Ω ^^ inverse q)); [assumption | | lra | | lra].
  - destruct q as [q|]; simpl in *.
    + apply norm_le_by_sums; [positive.. |]. intro n.
      apply partial_sum_le; [intro; positive|].
      apply (series_scale 1 _ _ _ _ (series_block 1 Ω (fun _ => 1) distinct)).
      * intro k. unfold block. destruct in_dec.
        -- rewrite Rabs_R1, power_of_positive, Rpower_base_1; lra.
        -- rewrite Rabs_R0, power_of_zero; lra.
      * clear. induction Ω as [|j Ω IH]; [cbn; ring|].
        change (1 * (1 * (1 + sum_over Ω (fun _ => 1))) = S (length Ω)). rewrite S_INR. lra.
    + rewrite Rpower_O by positive. split; [lra|]. intro k. unfold block.
      destruct in_dec; rewrite Rabs_pos_eq; lra.
  - intro k. specialize (smaller k). unfold block in *.
    destruct in_dec; rewrite ?Rabs_R1, ?Rabs_R0; lra.
Qed.
