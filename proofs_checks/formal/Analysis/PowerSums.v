(** The norms of the head and of the tail of a sequence of powers, as in Lemmas 2.1–2.3. The
    paper compares the sums with integrals; here each term is below a difference that telescopes. *)
From LaguerreDiff Require Export Analysis.Norms.

(** The powers k^a for 1 ≤ k ≤ N, and the powers k^(−a) for k > N. *)
Definition power_head (N : nat) (a : R) := upto N (beyond 0 (fun k => k ^^ a)).
Definition power_tail (N : nat) (a : R) := beyond N (fun k => k ^^ (- a)).

(** Σ k^(−e−1) over k > N is at most N^(−e)/e. *)
Lemma tail_sum e N n : 0 < e -> (1 <= N)%nat -> sum_f_R0 (power_tail N (e + 1)) n <= N ^^ (- e) / e.
Proof.
  intros He HN. apply -> Rle_div_r; [|assumption].
  enough (sum_f_R0 (power_tail N (e + 1)) n * e + Nat.max n N ^^ (- e) <= N ^^ (- e))
    by (assert (0 < Nat.max n N ^^ (- e)) by positive; lra).
  induction n as [|n IH]; [cbn; lra|]. rewrite tech5. unfold power_tail at 2. compare_indices.
  - rewrite Nat.max_l in * by lia.
    pose proof (convex_tangent (S n) n (- e) ltac:(positive) ltac:(positive) ltac:(lra)) as tangent.
    replace (- e - 1) with (- (e + 1)) in tangent by ring. rewrite S_INR in *. lra.
  - rewrite Nat.max_r in * by lia. lra.
Qed.

(** The term (n + 1)^(e−1) against the growth of the power e from n to n + 1. *)
Lemma head_step e (n : nat) : 0 < e -> (n + 1) ^^ (e - 1) <= (1 + / e) * ((n + 1) ^^ e - power n e).
Proof.
  intro He. assert (0 < / e) by positive. destruct (pos_INR n) as [Hn | <-].
  2: { rewrite power_of_zero, Rplus_0_l, !Rpower_base_1; lra. }
  rewrite power_of_positive by assumption.
  assert (0 < (n + 1) ^^ (e - 1)) by positive. destruct (Rle_lt_dec e 1) as [concave | convex].
  - pose proof (concave_tangent (n + 1) n e ltac:(lra) Hn ltac:(lra)).
    through ((1 + / e) * (e * (n + 1) ^^ (e - 1))); [|apply Rmult_le_compat_l; lra].
    replace (_ * (e * _)) with ((e + 1) * (n + 1) ^^ (e - 1)) by (field; lra). nra.
  - pose proof (Rle_Rpower_l n (n + 1) (e - 1) ltac:(lra) ltac:(lra)).
    assert (split : forall x, 0 < x -> x ^^ e = x ^^ (e - 1) * x).
    { intros x Hx. rewrite <- (Rpower_1 x Hx) at 3. rewrite <- Rpower_plus. f_equal; ring. }
    assert ((n + 1) ^^ (e - 1) <= (n + 1) ^^ e - n ^^ e) by (rewrite !split by lra; nra). nra.
Qed.

(** Σ k^(e−1) over 1 ≤ k ≤ N is at most (1 + 1/e) N^e. *)
Lemma head_sum e N n : 0 < e -> sum_f_R0 (power_head N (e - 1)) n <= (1 + / e) * power N e.
Proof.
  intro He. unfold power_head. rewrite sum_upto.
  through ((1 + / e) * power (Nat.min n N) e).
  - induction (Nat.min n N) as [|m IH]; [cbn; positive|].
    rewrite tech5, (power_of_positive (S m)) by positive. change (beyond 0 ?u (S m)) with (u (S m)).
    cbv beta.
    rewrite S_INR. pose proof (head_step e m He). lra.
  - apply Rmult_le_compat_l, power_le; [positive.. |]. split; [positive | apply le_INR; lia].
Qed.

(** A power of a power, under the modulus. *)
Lemma power_of_power x a q : power (Rabs (x ^^ a)) q = x ^^ (a * q).
Proof. now rewrite Rabs_pos_eq, power_of_positive, Rpower_mult by positive. Qed.

(** The norm of the tail. *)
Theorem tail_norm q e N : valid q -> 0 < e -> (1 <= N)%nat ->
  norm_le q (power_tail N (e + inverse q)) (N ^^ (- e) * power (inverse q / e) (inverse q)).
Proof.
  intros Hq He HN. destruct q as [q|]; simpl in *.
  - replace (_ * _) with ((N ^^ (- (e * q)) / (e * q)) ^^ (1 / q)).
    + apply norm_le_by_sums; [positive.. |]. intro n.
      erewrite sum_eq; [apply tail_sum; positive|]. intros k _. unfold power_tail. compare_indices.
      * rewrite power_of_power. f_equal. field; lra.
      * rewrite Rabs_R0. apply power_of_zero; lra.
    + rewrite power_of_positive by positive. unfold Rdiv at 1.
      rewrite <- Rpower_mult_distr, Rpower_mult by positive. do 2 f_equal; field; lra.
  - rewrite power_zero, Rmult_1_r, Rplus_0_r. split; [positive|]. intro k.
    unfold power_tail. compare_indices; rewrite Rabs_pos_eq; try positive.
    apply Rpower_falls; [lra | split; [positive | apply le_INR; lia]].
Qed.

(** The norm of the head. *)
Theorem head_norm q e : valid q -> 0 < e -> exists c, 0 < c /\
  forall N, (1 <= N)%nat -> norm_le q (power_head N (e - inverse q)) (c * N ^^ e).
Proof.
  intros Hq He. destruct q as [q|]; simpl in *.
  - exists ((1 + / (e * q)) ^^ (1 / q)). split; [positive|]. intros N HN.
    replace (_ * N ^^ e) with (((1 + / (e * q)) * N ^^ (e * q)) ^^ (1 / q)).
    + apply norm_le_by_sums; [positive.. |]. intro n. rewrite <- power_of_positive by positive.
      erewrite sum_eq; [apply head_sum; positive|]. intros k _. unfold power_head.
      compare_indices; try (rewrite Rabs_R0; apply power_of_zero; lra).
      rewrite power_of_power. f_equal. field; lra.
    + rewrite <- Rpower_mult_distr, Rpower_mult by positive. do 2 f_equal. field; lra.
  - exists 1. split; [lra|]. intros N HN. rewrite Rmult_1_l, Rminus_0_r. split; [positive|].
    intro k.
    unfold power_head. compare_indices; rewrite Rabs_pos_eq; try positive.
    apply Rle_Rpower_l; [lra | split; [positive | now apply le_INR]].
Qed.
