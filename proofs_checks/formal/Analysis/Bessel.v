(** The series (4.1). It converges by comparison with the exponential series. At z = 1 its terms
    fall so fast that a few of them, and a geometric series for the rest, give the digits. *)
From LaguerreDiff Require Export Supplements.Bessel Analysis.Series.

(** Each term from the one before. *)
Lemma bessel_series_succ ν x j : 0 <= ν ->
  bessel_series ν x (S j) = bessel_series ν x j * x / ((j + 1) * (ν + j + 1)).
Proof.
  intro. pose proof (pos_INR j). unfold bessel_series.
  rewrite fact_succ, S_INR, <- Rplus_assoc, (Γ_succ (ν + j + 1)) by lra. simpl pow. field. positive.
Qed.

(** For the orders 0 and 1 the first term is 1. *)
Lemma bessel_series_first ν x : ν = 0 \/ ν = 1 -> bessel_series ν x 0 = 1.
Proof.
  unfold bessel_series. simpl. rewrite Rplus_0_r.
  intros [-> | ->]; rewrite ?Rplus_0_l, ?Γ_succ, Γ_1 by lra; field.
Qed.

(** The series converges, as Γ(ν + j + 1) ≥ Γ(ν + 1). *)
Theorem bessel_summable : bessel_converges.
Proof.
  intros ν x Hν. apply (series_dominated _ (fun j => pow_n (Rabs x) j * / fact j * / Γ (ν + 1))).
  2: { apply ex_series_scal_r. eexists. exact (is_exp_Reals (Rabs x)). }
  intro j. unfold bessel_series. rewrite Rabs_div, <- RPow_abs, (Rabs_pos_eq (_ * _)) by positive.
  change (pow_n (Rabs x) j) with (Rabs x ^ j). unfold Rdiv. rewrite Rinv_mult, <- Rmult_assoc.
  apply Rmult_le_compat_l, Rinv_le_contravar; [positive.. |].
  induction j as [|j IH]; [simpl; rewrite Rplus_0_r; lra|]. pose proof (pos_INR j).
  assert (0 < Γ (ν + 1)) by positive. rewrite S_INR, <- Rplus_assoc, (Γ_succ (ν + j + 1)); nra.
Qed.

(** For ν = 0 it is Σ xʲ/j!². *)
Theorem bessel_zero_series : bessel_order_zero.
Proof.
  intros x Hx. unfold bessel_I. rewrite power_zero, Rpow_mult_distr, pow2_sqrt by assumption.
  replace (2 ^ 2 * x / 4) with x by field.
  apply (series_scale 1 _ _ _ _ (Series_correct _ (bessel_summable 0 x (Rle_refl 0)))); [|easy].
  intro j. unfold bessel_series. rewrite Rplus_0_l, Γ_fact. field. positive.
Qed.

(** If the terms after the n-th are at most B, B/8, B/64, ..., they add up to at most 8B/7. *)
Lemma geometric_rest (u : sequence) (l B : R) n : is_series u l ->
  (forall j, Rabs (u (S n + j)%nat) <= B * (/ 8) ^ j) -> Rabs (l - sum_f_R0 u n) <= B * (8 / 7).
Proof.
  intros sum major. apply (series_abs_le (fun j => u (S n + j)%nat) (fun j => B * (/ 8) ^ j)); auto.
  - apply is_series_incr_n; [lia|]. rewrite sum_n_Reals.
    now replace (plus _ _) with l by (unfold plus; simpl; ring).
  - intro k. apply partial_sum_le; [intro j; exact (Rle_trans _ _ _ (Rabs_pos _) (major j))|].
    apply (series_scale B _ _ _ _ (is_series_geom (/ 8) ltac:(rewrite Rabs_pos_eq; lra)));
      [reflexivity | field].
Qed.

(** So at z = 1 six terms give the sum to within 8/7 of the next. *)
Lemma bessel_six_terms ν x : 0 <= ν -> Rabs x = 1 / 4 ->
  Rabs (Series (bessel_series ν x) - sum_f_R0 (bessel_series ν x) 5)
  <= Rabs (bessel_series ν x 6) * (8 / 7).
Proof.
  intros Hν Hx. apply geometric_rest; [now apply Series_correct, bessel_summable|].
  induction j as [|j IH]; [simpl; lra|]. pose proof (INR_ge_1 (6 + j) ltac:(lia)).
  rewrite Nat.add_succ_r, bessel_series_succ, Rabs_div, Rabs_mult, Hx, (Rabs_pos_eq (_ * _))
    by positive.
  through (Rabs (bessel_series ν x (6 + j)) * (1 / 4) / 2); [|cbn [pow]; lra].
  apply Rmult_le_compat_l, Rinv_le_contravar; [positive | lra | nra].
Qed.

(** The digits of I₀(1). *)
Theorem bessel_digits : bessel_value.
Proof.
  unfold bessel_value, bessel_I. rewrite power_zero. replace (1 ^ 2 / 4) with (1 / 4) by field.
  generalize (bessel_six_terms 0 (1 / 4) (Rle_refl 0) ltac:(rewrite Rabs_pos_eq; lra)).
  cbn [sum_f_R0]. rewrite !bessel_series_succ, bessel_series_first by lra. simpl INR.
  intro close. rewrite (Rabs_pos_eq (_ / _)) in close by lra. apply Rabs_le_between in close. lra.
Qed.

(** 2J₁(1) is the sum of its series, and has these digits. *)
Lemma bessel_J_digits : is_series (bessel_series 1 (- (1 / 4))) (2 * bessel_J 1 1) /\
  0.8801 < 2 * bessel_J 1 1 < 0.8802.
Proof.
  replace (2 * bessel_J 1 1) with (Series (bessel_series 1 (- (1 / 4)))).
  2: { unfold bessel_J. rewrite power_of_positive, Rpower_1, pow1 by lra. lra. }
  split; [apply Series_correct, bessel_summable; lra|].
  generalize (bessel_six_terms 1 (- (1 / 4)) Rle_0_1 ltac:(rewrite Rabs_left; lra)).
  cbn [sum_f_R0]. rewrite !bessel_series_succ, bessel_series_first by lra. simpl INR.
  intro close. rewrite (Rabs_pos_eq (_ / _)) in close by lra. apply Rabs_le_between in close. lra.
Qed.

(** The constant of Lemma 4.1. The exponential comes from its own series in the same way. *)
Theorem constant_digits : block_constant.
Proof.
  set (u j := (- 1 / 24) ^ j * / fact j).
  assert (close : Rabs (exp (- 1 / 24) - sum_f_R0 u 3) <= 0.000001 / 7 * (8 / 7)).
  { apply geometric_rest; [exact (is_exp_Reals _)|]. unfold u. induction j as [|j IH].
    - simpl Nat.add. rewrite !fact_succ. simpl. apply Rabs_le. lra.
    - pose proof (pos_INR (4 + j)). rewrite Nat.add_succ_r, fact_succ.
      replace (_ * / _) with (u (4 + j)%nat * (- 1 / 24) / ((4 + j)%nat + 1))
        by (unfold u; cbn [pow]; field; positive).
      rewrite Rabs_div, Rabs_mult, (Rabs_left (- 1 / 24)), (Rabs_pos_eq (_ + 1)) by lra.
      apply Rle_div_l; [lra|]. fold (u (4 + j)%nat) in IH. assert (0 < (/ 8) ^ j) by positive.
      cbn [pow]. nra. }
  unfold u in close. simpl in close. apply Rabs_le_between in close.
  assert (0.959189 < exp (- 1 / 24) < 0.95919) by lra. clear close.
  destruct bessel_digits. unfold block_constant. nra.
Qed.
