(** Lemma 4.1, by the paper's proof. The Bessel function enters only through a bound on the
    partial sums of its series at 1. *)
From LaguerreDiff Require Export Laguerre.Derivatives Analysis.Norms.

(** The term 1/(4^j j!²) of the series (4.1) for I₀(1). *)
Fixpoint bessel_term (j : nat) : R :=
  match j with O => 1 | S j => bessel_term j / (4 * (j + 1) ^ 2) end.

(** The terms are positive. *)
Lemma bessel_term_pos j : 0 < bessel_term j.
Proof. induction j; cbn [bessel_term]; positive. Qed.

(** The partial sums stay below 1.26607: after four terms, a geometric series bounds the rest. *)
Lemma bessel_sum_le n : sum_f_R0 bessel_term n <= 1.26607.
Proof.
  assert (with_rest : sum_f_R0 bessel_term (n + 3) + 4 / 3 * bessel_term (S (n + 3)) <= 1.26607).
  { induction n as [|n IH]; [simpl; lra|]. change (S n + 3)%nat with (S (n + 3)).
    rewrite tech5. set (j := S (n + 3)) in *. pose proof (bessel_term_pos j).
    pose proof (pos_INR j).
    enough (bessel_term (S j) <= bessel_term j / 4) by lra.
    change (bessel_term j / (4 * (j + 1) ^ 2) <= bessel_term j / 4).
    apply Rmult_le_compat_l, Rinv_le_contravar; nra. }
  replace (n + 3)%nat with (S (S (S n))) in with_rest by lia. rewrite !tech5 in with_rest.
  pose proof bessel_term_pos as pos.
  generalize (pos (S n)) (pos (2 + n)%nat) (pos (3 + n)%nat) (pos (4 + n)%nat). cbn [Nat.add]. lra.
Qed.

(** exp(−1/24) ≥ 0.9591, from the tangent at 0 and five squarings. *)
Lemma exp_24th : 0.9591 <= exp (- 1 / 24).
Proof.
  assert (square : forall x c, 0 <= c <= exp (x / 2) -> 0 <= c * c <= exp x).
  { intros x c Hc. replace x with (x / 2 + x / 2) by field. rewrite exp_plus. nra. }
  pose proof (exp_ineq1_le (- 1 / 24 / 2 / 2 / 2 / 2 / 2)).
  assert (bound : 0 <= 0.998697 <= exp (- 1 / 24 / 2 / 2 / 2 / 2 / 2)) by lra.
  do 5 apply square in bound. lra.
Qed.

Section NearZero.
Variables (β t : R) (m : nat).
Hypothesis Hβ : 0 <= β.
Hypothesis Ht : 0 <= t.
Hypothesis near : m * t <= 1 / 4.

(** For mt ≤ 1/4 the terms of Lₘ, relative to the first, are at most those of I₀(1). *)
Lemma term_le_bessel j : (j <= m)%nat ->
  binomial (β + j) (m - j) * Rabs (monomial j t) <= binomial β m * bessel_term j.
Proof.
  induction j as [|j IH]; intro Hj.
  { rewrite monomial_0, Rabs_R1, Nat.sub_0_r. simpl. rewrite Rplus_0_r. lra. }
  specialize (IH ltac:(lia)). replace (m - j)%nat with (S (m - S j)) in IH by lia.
  rewrite binomial_shift in IH. pose proof (pos_INR j).
  rewrite S_INR, <- Rplus_assoc, monomial_succ, Rabs_div, Rabs_mult, Rabs_Ropp,
    (Rabs_pos_eq t), (Rabs_pos_eq (_ + 1)) by lra.
  set (n := (m - S j)%nat + 1) in *.
  assert (Hn : 0 < n <= m) by (unfold n; rewrite <- S_INR; split; [positive | apply le_INR; lia]).
  through (binomial (β + j + 1) (m - S j) * (β + j + 1) / n * Rabs (monomial j t)
           * (n * t * / ((β + j + 1) * (j + 1)))); [right; field; lra|].
  through (binomial β m * bessel_term j * (1 / 4 * / ((j + 1) * (j + 1))));
    [|right; cbn [bessel_term]; field; lra].
  apply Rmult_le_compat; [positive.. |].
  apply Rmult_le_compat; [positive | positive | nra | apply Rinv_le_contravar; nra].
Qed.

(** So Lₘ keeps the share 2 − I₀(1) of its value at 0. *)
Lemma L_near_zero : (2 - 1.26607) * binomial β m <= L β m t.
Proof.
  assert (partial : forall n, (n <= m)%nat -> (2 - sum_f_R0 bessel_term n) * binomial β m
    <= sum_f_R0 (fun j => binomial (β + j) (m - j) * monomial j t) n).
  { induction n as [|n IH]; intro Hn.
    - simpl. rewrite monomial_0, Nat.sub_0_r, Rplus_0_r. lra.
    - rewrite !tech5. specialize (IH ltac:(lia)). pose proof (term_le_bessel _ Hn).
      assert (0 < binomial (β + S n) (m - S n)) by positive.
      pose proof (Rabs_maj2 (monomial (S n) t)). nra. }
  rewrite L_sum by assumption. eapply Rle_trans; [|now apply partial].
  apply Rmult_le_compat_r; [positive|]. pose proof (bessel_sum_le m). lra.
Qed.

(** With Γ(m + β + 1)/m! ≥ m^β, that bounds the normalised polynomial. *)
Lemma ℓ_near_zero : 1 <= β -> (1 <= m)%nat -> (2 - 1.26607) / Γ (β + 1) * m ^^ (β / 2) <= ℓ β m t.
Proof.
  intros large Hm. through (normaliser β m * ((2 - 1.26607) * binomial β m)).
  2: { apply Rmult_le_compat_l; [positive | apply L_near_zero]. }
  through ((2 - 1.26607) / Γ (β + 1) * sqrt (Γ (β + 1) * binomial β m)).
  - apply Rmult_le_compat_l; [positive|]. rewrite <- sqrt_Rpower. apply sqrt_le_1_alt.
    through ((m + 1) ^^ β); [apply Rle_Rpower_l; positive|].
    eapply Rle_trans; [now apply Γ_ratio|]. rewrite Γ_binomial by assumption.
    right; field; positive.
  - rewrite normaliser_binomial, sqrt_mult by positive.
    rewrite <- (sqrt_sqrt (Γ (β + 1))) at 1 by positive.
    rewrite <- (sqrt_sqrt (binomial β m)) at 3 by positive. right; field; positive.
Qed.
End NearZero.

(** (m + j)!/m! ≥ (m + 1)^j. *)
Lemma factorial_ratio_ge (m j : nat) : (m + 1) ^ j <= fact (j + m) / fact m.
Proof.
  induction j as [|j IH]; [right; simpl; field; positive|].
  change (S j + m)%nat with (S (j + m)). rewrite fact_succ. unfold Rdiv. cbn [pow].
  rewrite Rmult_assoc.
  apply Rmult_le_compat; [positive | positive | | assumption].
  rewrite plus_INR. pose proof (pos_INR j). lra.
Qed.

(** The constant is positive. *)
Lemma c_bar_pos a j : 0 <= a -> 0 < c_bar a j.
Proof. intro. unfold c_bar. positive. Qed.
#[export] Hint Extern 1 (0 < c_bar _ _) => apply c_bar_pos; positive : sign.

Section Block.
Variables (a : R) (j N : nat).
Hypothesis Ha : 0 <= a.
Hypothesis HN : (1 <= j <= N)%nat.
Let t := 1 / (12 * N).

(** The weight at the point t = 1/(12N). *)
Lemma weight_at_point : 12 ^^ (- a / 2) * N ^^ (- a / 2) * 0.9591 <= sqrt (w a t).
Proof.
  pose proof (INR_ge_1 N ltac:(lia)). unfold w. rewrite sqrt_mult, sqrt_Rpower by positive.
  apply Rmult_le_compat; [positive | lra | |].
  - unfold t. rewrite Rpower_div, Rpower_base_1, Rpower_mult_distr by positive.
    rewrite Rmult_1_l. right. f_equal. field.
  - rewrite <- Rpower_sqrt by positive. unfold Rpower. rewrite ln_exp.
    eapply Rle_trans; [apply exp_24th | apply exp_le].
    enough (t <= 1 / 12) by lra. apply Rle_div_l; lra.
Qed.

(** On the block, mt ≤ 1/4. *)
Lemma near_point k : (k <= 3 * N + j)%nat -> (k - j)%nat * t <= 1 / 4.
Proof.
  intro Hk. pose proof (INR_ge_1 N ltac:(lia)).
  pose proof (le_INR (k - j) (3 * N) ltac:(lia)) as most.
  rewrite mult_INR in most. simpl (INR 3) in most.
  unfold t, Rdiv at 1. rewrite <- Rmult_assoc. apply Rle_div_l; lra.
Qed.

(** The second inequality for a single term, with any constant. *)
Lemma block_middle c k : 0 <= c -> (N + j <= k)%nat ->
  c * N ^ j <= c * (k - j) ^^ (j + a / 2) * N ^^ (- a / 2).
Proof.
  intros Hc Hk%le_INR. rewrite plus_INR in Hk. pose proof (INR_ge_1 N ltac:(lia)).
  through (c * N ^^ (j + a / 2) * N ^^ (- a / 2)).
  - rewrite Rmult_assoc, <- Rpower_plus, <- Rpower_pow by lra. right. do 2 f_equal. field.
  - apply Rmult_le_compat_r, Rmult_le_compat_l, Rle_Rpower_l; positive.
Qed.

(** The two inequalities for a single term. *)
Lemma block_term k : (N + j <= k <= 3 * N + j)%nat ->
  c_bar a j * N ^ j <= c_bar a j * (k - j) ^^ (j + a / 2) * N ^^ (- a / 2)
  <= (-1) ^ j * Derive_n (ℓ a k) j t * sqrt (w a t).
Proof.
  intro Hk. split; [apply block_middle; [positive | lia]|].
  rewrite ℓ_Derive_low, <- minus_INR by (assumption || lia). set (m := (k - j)%nat).
  pose proof (INR_ge_1 j ltac:(lia)). pose proof (INR_ge_1 N ltac:(lia)).
  assert (N <= m) by (apply le_INR; lia).
  rewrite <- !Rmult_assoc, <- Rpow_mult_distr. replace (-1 * -1) with 1 by ring.
  rewrite pow1, Rmult_1_l.
  through (m ^^ (j / 2) * ((2 - 1.26607) / Γ (a + j + 1) * m ^^ ((a + j) / 2))
           * (12 ^^ (- a / 2) * N ^^ (- a / 2) * 0.9591)).
  - replace (j + a / 2) with (j / 2 + (a + j) / 2) by field. rewrite Rpower_plus.
    assert (0 < m ^^ (j / 2) * m ^^ ((a + j) / 2) * 12 ^^ (- a / 2) * N ^^ (- a / 2)
                / Γ (a + j + 1)) by positive.
    unfold c_bar, Rdiv in *. lra.
  - apply Rmult_le_compat; [positive | positive | | apply weight_at_point].
    apply Rmult_le_compat; [positive | positive | |].
    + rewrite <- sqrt_Rpower, Rpower_pow by lra. apply sqrt_le_1_alt.
      replace k with (j + m)%nat by lia. through ((m + 1) ^ j); [apply pow_incr; lra|].
      apply factorial_ratio_ge.
    + apply ℓ_near_zero; [lra | unfold t; positive | now apply near_point | lra | lia].
Qed.

(** Terms of one sign add up. *)
Lemma terms_add_up c Ω : length Ω = N ->
  (forall k, In k Ω -> c * N ^ j <= (-1) ^ j * Derive_n (ℓ a k) j t * sqrt (w a t)) ->
  c * N ^ (j + 1) <= Rabs (sum_over Ω (fun k => Derive_n (ℓ a k) j t) * sqrt (w a t)).
Proof.
  intros count terms. rewrite <- (Rmult_1_l (Rabs _)), <- (pow_1_abs j), <- Rabs_mult.
  eapply Rle_trans; [|apply Rle_abs]. rewrite (Rmult_comm (sum_over _ _)), <- Rmult_assoc.
  through (length Ω * (c * N ^ j)); [rewrite count, pow_add; right; ring|].
  apply sum_over_ge. intros k Hk%terms. lra.
Qed.

(** So do those of the block. *)
Lemma block_sum Ω : length Ω = N -> (forall k, In k Ω -> (N + j <= k <= 3 * N + j)%nat) ->
  c_bar a j * N ^ (j + 1) <= Rabs (sum_over Ω (fun k => Derive_n (ℓ a k) j t) * sqrt (w a t)).
Proof.
  intros count inside. apply terms_add_up; [assumption|]. intros k Hk%inside%block_term. lra.
Qed.
End Block.

(** A block is differentiated term by term. *)
Lemma block_derivative a Ω j t : 0 <= a ->
  Derive_n (fun x => fold_right (fun k sum => ℓ a k x + sum) 0 Ω) j t
  = sum_over Ω (fun k => Derive_n (ℓ a k) j t).
Proof.
  intro Ha. apply (Derive_n_chain (fun i x => sum_over Ω (fun k => Derive_n (ℓ a k) i x))).
  intros i x. induction Ω as [|k Ω IH]; [exact (is_derive_const 0 x)|].
  exact (is_derive_plus _ _ _ _ _ (ℓ_derive a k i x Ha) IH).
Qed.

(** A sum that reaches past the block is a sum over the block. *)
Lemma block_as_sum a Ω (u : sequence) n : NoDup Ω -> (forall k, In k Ω -> (k <= n)%nat) ->
  sum_f_R0 (fun k => block a Ω k * u k) n = a * sum_over Ω u.
Proof.
  intros distinct below. rewrite <- (is_series_unique _ _ (series_block a Ω u distinct)).
  symmetry. apply is_series_unique.
  eapply series_scale with (c := 1); [apply series_upto | | apply Rmult_1_l].
  intro k. unfold block. compare_indices; [ring|]. destruct in_dec as [inside%below|]; [lia | ring].
Qed.

(** Lemma 4.1. *)
Theorem block_estimate : lemma_4_1.
Proof.
  intros a j N Ha HN t in_block. split; [now apply block_term|]. intros Ω _ count inside f.
  unfold f. rewrite block_derivative by assumption. now apply block_sum.
Qed.
