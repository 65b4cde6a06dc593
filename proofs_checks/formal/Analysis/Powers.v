(** Real powers, and the tangent inequalities from which Young's, Jensen's and the comparison of
    sums with integrals follow. Every other proof file imports its libraries through this one. *)
From Coq Require Export Reals List Lra Lia.
From Coquelicot Require Export Coquelicot.
From LaguerreDiff Require Export Statements Supplements.Continuous Supplements.Constants.
Open Scope R_scope.

(** Proves [0 < x] or [0 <= x] from the shape of x and the hypotheses. Later files add hints. *)
Create HintDb sign.
#[export] Hint Resolve exp_pos pos_INR INR_fact_lt_0 Rabs_pos sqrt_pos pow2_ge_0 : sign.
Ltac positive :=
  first
    [ assumption | solve [auto 2 with sign nocore] | lra
    | lazymatch goal with
      | |- 0 < _ ^^ _ => apply exp_pos
      | |- 0 < _ * _ => apply Rmult_lt_0_compat; positive
      | |- 0 < _ / _ => apply Rdiv_lt_0_compat; positive
      | |- 0 < / _ => apply Rinv_0_lt_compat; positive
      | |- 0 < sqrt _ => apply sqrt_lt_R0; positive
      | |- 0 < _ ^ _ => apply pow_lt; positive
      | |- 0 < INR _ => apply lt_0_INR; lia
      | |- 0 < _ + _ => first [ apply Rplus_le_lt_0_compat; positive
                              | apply Rplus_lt_le_0_compat; positive ]
      | |- 0 <= _ * _ => apply Rmult_le_pos; positive
      | |- 0 <= _ / _ => apply Rdiv_le_0_compat; positive
      | |- 0 <= _ + _ => apply Rplus_le_le_0_compat; positive
      | |- 0 <= _ ^ _ => apply pow_le; positive
      | |- 0 <= _ => apply Rlt_le; positive
      | |- _ <> 0 => apply Rgt_not_eq, Rlt_gt; positive
      | |- _ /\ _ => split; positive
      | |- _ > _ => apply Rlt_gt; positive
      end ].

(** Replaces the right or the left side of [a <= b] by a new bound; that step comes first. *)
Tactic Notation "through" constr(x) := apply (Rle_trans _ x).

(** A positive integer is at least 1. *)
Lemma INR_ge_1 n : (1 <= n)%nat -> 1 <= n.
Proof. apply (le_INR 1). Qed.

(** (n + 1)! = (n + 1) n!. *)
Lemma fact_succ n : fact (S n) = (n + 1) * fact n :> R.
Proof. rewrite fact_simpl, mult_INR, S_INR; ring. Qed.

(** The exponential grows. *)
Lemma exp_le x y : x <= y -> exp x <= exp y.
Proof. intros [less | ->]; [now apply Rlt_le, exp_increasing | lra]. Qed.

(** The logarithm lies below its tangents. *)
Lemma ln_tangent x y : 0 < x -> 0 < y -> ln y - ln x <= (y - x) / x.
Proof.
  intros Hx Hy. pose proof (exp_ineq1_le (ln (y / x))) as tangent.
  rewrite exp_ln, ln_div in tangent by positive.
  replace ((y - x) / x) with (y / x - 1) by (field; lra). lra.
Qed.

(** A power of 1. *)
Lemma Rpower_base_1 y : 1 ^^ y = 1.
Proof. unfold Rpower. now rewrite ln_1, Rmult_0_r, exp_0. Qed.

(** A power of a quotient. *)
Lemma Rpower_div x y q : 0 < x -> 0 < y -> (x / y) ^^ q = x ^^ q * y ^^ (- q).
Proof. intros. unfold Rpower. rewrite ln_div, <- exp_plus by assumption. f_equal; ring. Qed.

(** A negative power falls. *)
Lemma Rpower_falls x y q : 0 <= q -> 0 < x <= y -> y ^^ (- q) <= x ^^ (- q).
Proof. intros Hq Hxy. apply exp_le. pose proof (ln_le x y). nra. Qed.

(** The square root of a power. *)
Lemma sqrt_Rpower x q : sqrt (x ^^ q) = x ^^ (q / 2).
Proof. now rewrite <- Rpower_sqrt, Rpower_mult by positive. Qed.

(** Bernoulli's inequality for a convex power. *)
Lemma bernoulli_convex y q : 0 < y -> q <= 0 \/ 1 <= q -> 1 + q * (y - 1) <= y ^^ q.
Proof.
  intros Hy [Hq | Hq].
  - pose proof (ln_tangent 1 y Rlt_0_1 Hy) as tangent. rewrite ln_1 in tangent.
    through (1 + q * ln y); [nra | apply exp_ineq1_le].
  - pose proof (ln_tangent y 1 Hy Rlt_0_1) as tangent.
    rewrite ln_1 in tangent. apply Rle_div_r in tangent; [|assumption].
    replace q with (1 + (q - 1)) at 2 by ring. rewrite Rpower_plus, Rpower_1 by assumption.
    through (y * (1 + (q - 1) * ln y)); [nra|].
    apply Rmult_le_compat_l; [lra | apply exp_ineq1_le].
Qed.

(** The weighted geometric mean is at most the arithmetic one. *)
Lemma mean_inequality x y q : 0 < x -> 0 < y -> 0 <= q <= 1 ->
  x ^^ q * y ^^ (1 - q) <= q * x + (1 - q) * y.
Proof.
  intros Hx Hy Hq. set (m := q * x + (1 - q) * y).
  assert (Hm : 0 < m) by (unfold m; destruct (Rle_lt_dec x y); nra).
  rewrite <- (exp_ln m Hm). unfold Rpower. rewrite <- exp_plus. apply exp_le.
  pose proof (ln_tangent m x Hm Hx). pose proof (ln_tangent m y Hm Hy).
  assert (q * ((x - m) / m) + (1 - q) * ((y - m) / m) = 0) by (unfold m in *; field; lra).
  nra.
Qed.

(** A convex power lies above its tangent at x. *)
Lemma convex_tangent x y q : 0 < x -> 0 < y -> q <= 0 \/ 1 <= q ->
  x ^^ q + q * x ^^ (q - 1) * (y - x) <= y ^^ q.
Proof.
  intros Hx Hy Hq. replace y with (x * (y / x)) at 2 by (field; lra).
  rewrite <- Rpower_mult_distr by positive.
  through (x ^^ q * (1 + q * (y / x - 1))).
  - unfold Rminus at 1. rewrite Rpower_plus, Rpower_Ropp, Rpower_1 by assumption.
    right; field; lra.
  - apply Rmult_le_compat_l; [positive|]. apply bernoulli_convex; [positive | assumption].
Qed.

(** A concave power lies below its tangent at x. *)
Lemma concave_tangent x y q : 0 < x -> 0 < y -> 0 <= q <= 1 ->
  y ^^ q <= x ^^ q + q * x ^^ (q - 1) * (y - x).
Proof.
  intros Hx Hy Hq. through (x ^^ (q - 1) * (y ^^ q * x ^^ (1 - q))).
  - rewrite Rmult_comm, Rmult_assoc, <- Rpower_plus.
    replace (1 - q + (q - 1)) with 0 by ring. rewrite Rpower_O; lra.
  - through (x ^^ (q - 1) * (q * y + (1 - q) * x)).
    + apply Rmult_le_compat_l; [positive | now apply mean_inequality].
    + replace (x ^^ q) with (x ^^ (q - 1 + 1)) by (f_equal; ring).
      rewrite Rpower_plus, Rpower_1 by assumption. lra.
Qed.

(** At a positive base the two powers agree. *)
Lemma power_of_positive x q : 0 < x -> power x q = x ^^ q.
Proof. intro. unfold power. destruct Req_EM_T; [lra | reflexivity]. Qed.

(** A positive power of 0 is 0. *)
Lemma power_of_zero q : 0 < q -> power 0 q = 0.
Proof. intro. unfold power. destruct (Req_EM_T 0 0), (Req_EM_T q 0); lra. Qed.

(** The power 0 is 1. *)
Lemma power_zero x : power x 0 = 1.
Proof.
  unfold power, Rpower. rewrite Rmult_0_l, exp_0. repeat destruct Req_EM_T; lra.
Qed.

(** A power is not negative. *)
Lemma power_nonneg x q : 0 <= power x q.
Proof. unfold power. repeat destruct Req_EM_T; positive. Qed.
#[export] Hint Resolve power_nonneg : sign.

(** A positive power grows. *)
Lemma power_le x y q : 0 < q -> 0 <= x <= y -> power x q <= power y q.
Proof.
  intros Hq [[Hx | <-] Hxy].
  - rewrite !power_of_positive by lra. apply Rle_Rpower_l; lra.
  - rewrite power_of_zero; positive.
Qed.

(** So it can be cancelled from an inequality. *)
Lemma power_le_cancel x y q : 0 < q -> 0 <= y -> power x q <= power y q -> x <= y.
Proof.
  intros Hq Hy H. apply Rnot_lt_le. intro less. rewrite power_of_positive in H by lra.
  destruct Hy as [Hy | <-].
  - rewrite power_of_positive in H by lra. pose proof (Rlt_Rpower_l y x q). lra.
  - rewrite power_of_zero in H by lra. assert (0 < x ^^ q) by positive. lra.
Qed.

(** The power of a product. *)
Lemma power_mult x y q : 0 < q -> 0 <= x -> 0 <= y -> power (x * y) q = power x q * power y q.
Proof.
  intros Hq [Hx | <-] [Hy | <-]; rewrite ?Rmult_0_l, ?Rmult_0_r, ?power_of_zero by lra; try ring.
  rewrite !power_of_positive by positive. now rewrite Rpower_mult_distr.
Qed.

(** Integer powers are real powers. *)
Lemma power_pow x n : 0 <= x -> power x (S n) = x ^ S n.
Proof.
  intros [Hx | <-].
  - now rewrite power_of_positive, Rpower_pow.
  - rewrite power_of_zero by positive. simpl; ring.
Qed.

(** Young's inequality. *)
Lemma young x y p q : 0 <= x -> 0 <= y -> 1 <= p -> 1 <= q -> 1 / p + 1 / q = 1 ->
  x * y <= 1 / p * power x p + 1 / q * power y q.
Proof.
  intros [Hx | <-] [Hy | <-] Hp Hq dual; rewrite ?Rmult_0_l, ?Rmult_0_r; try positive.
  assert (0 < 1 / p) by positive. assert (0 < 1 / q) by positive.
  rewrite !power_of_positive by assumption. replace (1 / q) with (1 - 1 / p) by lra.
  eapply Rle_trans; [|apply mean_inequality; positive].
  replace (1 - 1 / p) with (1 / q) by lra. rewrite !Rpower_mult.
  replace (p * (1 / p)) with 1 by (field; lra). replace (q * (1 / q)) with 1 by (field; lra).
  rewrite !Rpower_1; lra.
Qed.

(** What is at most c times every positive number is at most 0. *)
Lemma le_epsilon x y c : (forall ε, 0 < ε -> x <= y + c * ε) -> x <= y.
Proof.
  intro H. apply Rnot_lt_le. intro less. destruct (Rle_lt_dec c 0) as [Hc | Hc].
  - specialize (H 1 Rlt_0_1). lra.
  - specialize (H ((x - y) / 2 / c) ltac:(positive)).
    replace (c * _) with ((x - y) / 2) in H by (field; lra). lra.
Qed.
