(** Section 5.1: the coefficients of f₁(t) = t^(5/2) exp(−t/2) cos 2t. The paper integrates the
    generating function of the Lₖ. Here each integral is found first, as a finite sum, by the
    recurrence in k from Euler's integral; those sums are the Cauchy product of two binomial
    series. *)
From LaguerreDiff Require Export Examples.BinomialSeries.

(** The coefficient of zᵏ in (1 − qz)^(−b−1) (1 − z)^(−c−1). *)
Definition product_coefficient (c b : R) (q : C) (k : nat) : C :=
  Csum (fun j => binomial_term b q j * binomial c (k - j))%C k.

(** It obeys the recurrence of the Laguerre polynomials. *)
Lemma product_recurrence c b q (k : nat) : (S k * product_coefficient c b q (S k)
  = (k + b + c + 2)%R * product_coefficient c b q k
    + (b + 1)%R * (q - 1) * product_coefficient c (b + 1) q k)%C.
Proof.
  set (term k j := (binomial_term b q j * binomial c (k - j))%C).
  transitivity (1 * Csum (fun j => (S k - j)%nat * term (S k) j) (S k)
              + 1 * Csum (fun j => j * term (S k) j) (S k))%C.
  { erewrite Csum_combine by (intros; reflexivity). apply Csum_scale. intros j Hj.
    rewrite minus_INR, RtoC_minus by assumption. unfold term. ring. }
  rewrite Csum_succ, Csum_shift, Nat.sub_diag. change (INR 0) with 0.
  rewrite !Cmult_0_l, Cplus_0_r, Cplus_0_l. unfold product_coefficient.
  erewrite Csum_combine by (intros; reflexivity). symmetry. apply Csum_combine. intros j Hj.
  unfold term. change (S k - S j)%nat with (k - j)%nat.
  replace (S k - j)%nat with (S (k - j)) by lia.
  rewrite (Cmult_assoc (S j)), binomial_term_succ, binomial_succ, S_INR. unfold binomial_term.
  replace (INR k) with ((k - j)%nat + j) by (rewrite minus_INR by assumption; ring).
  assert (raised : (b + 1) * binomial (b + 1) j = (b + 1 + j) * binomial b j).
  { apply (Rmult_eq_reg_r (/ (j + 1))); [|positive].
    pose proof (binomial_shift b j) as shift. rewrite binomial_succ in shift. lra. }
  generalize (pow_n q j : C), (INR (k - j)), (pos_INR (k - j)). intros z n Hn.
  transitivity ((n + j + b + c + 2)%R * binomial b j * z * binomial c (k - j)
    + ((b + 1) * binomial (b + 1) j)%R * (q - 1) * z * binomial c (k - j))%C;
        [rewrite RtoC_mult; ring|].
  rewrite raised. componentwise; field; lra.
Qed.

(** The Laplace transform of t^b Lₖ at a complex point. *)
Theorem transform_as_product (z : C) k : 0 < Re z -> forall a b, 0 <= a -> 0 <= b ->
  Cintegral (fun t => t ^^ b * Cexp (- z * t) * L a k t)%C
    (Γ (b + 1) * Cpower z (- (b + 1)) * product_coefficient (a - b - 1) b ((z - 1) / z) k)%C.
Proof.
  intro Hz. pose proof (right_nonzero z Hz). induction k as [|k IH]; intros a b Ha Hb.
  - apply (Cintegral_scale 1 _ _ _ _ (euler_complex b z Hb Hz)).
    + intros. rewrite L_0 by assumption. ring.
    + replace (product_coefficient _ _ _ _) with (RtoC 1); [ring|].
      componentwise; rewrite !binomial_0; cbn; ring.
  - assert (RtoC (S k) <> 0) by (apply right_nonzero; change (0 < S k); positive).
    apply (Cintegral_combine ((k + a + 1)%R / S k)%C (- / S k)%C _ _ _ _ _ _
      (IH a b Ha Hb) (IH (a + 1) (b + 1) ltac:(lra) ltac:(lra))).
    + intros t Ht. replace (RtoC (L a (S k) t)) with ((S k * L a (S k) t)%R / S k)%C
        by (rewrite RtoC_mult; now field).
      rewrite S_INR at 3. rewrite L_recurrence, Rpower_plus, Rpower_1, RtoC_minus, !RtoC_mult
        by assumption.
      now field.
    + set (q := ((z - 1) / z)%C). replace (a + 1 - (b + 1) - 1) with (a - b - 1) by ring.
      replace (product_coefficient _ b q (S k))
        with (S k * product_coefficient (a - b - 1) b q (S k) / S k)%C by now field.
      rewrite product_recurrence, (Γ_succ (b + 1)), (Cpower_lower z (b + 1)), RtoC_mult by lra.
      replace (k + b + (a - b - 1) + 2) with (k + a + 1) by ring.
      unfold q. now field.
Qed.

(** Pochhammer's symbol is a binomial coefficient times a factorial. *)
Lemma rising_binomial x n : rising x n = binomial (x - 1) n * fact n.
Proof.
  induction n as [|n IH]; [rewrite binomial_0; simpl; ring|].
  rewrite fact_succ, binomial_succ. simpl rising. rewrite IH. field. positive.
Qed.

(** At a negative integer it is a falling factorial. *)
Lemma rising_negative (k j : nat) : (j <= k)%nat ->
  rising (- k) j = (-1) ^ j * fact k / fact (k - j).
Proof.
  induction j as [|j IH]; intro Hj; simpl; [rewrite Nat.sub_0_r; field; positive|].
  rewrite IH by lia. replace (k - j)%nat with (S (k - S j)) by lia.
  pose proof (le_INR _ _ Hj) as less. rewrite fact_succ, minus_INR by assumption.
  rewrite S_INR in *.
  field. positive.
Qed.

(** The same transform from the explicit sum for Lₖ, integrated term by term. *)
Theorem transform_as_hypergeometric (z : C) (k : nat) a b : 0 < Re z -> 0 <= a -> 0 <= b ->
  Cintegral (fun t => t ^^ b * Cexp (- z * t) * L a k t)%C
    (binomial a k * (Γ (b + 1) * Cpower z (- (b + 1)) * Csum (fun j =>
      RtoC (rising (- k) j * rising (b + 1) j / (rising (a + 1) j * fact j))
      * pow_n (1 / z) j) k))%C.
Proof.
  intros Hz Ha Hb. set (c j := binomial a k * rising (- k) j / (rising (a + 1) j * fact j)).
  assert (moment : forall j, Cintegral (fun t => t ^^ b * Cexp (- z * t) * (t ^ j)%R)%C
    (Γ (b + 1) * Cpower z (- (b + 1)) * rising (b + 1) j * pow_n (1 / z) j)%C).
  { intro j. apply (Cintegral_scale 1 _ _ _ _ (euler_complex (b + j) z ltac:(positive) Hz)).
    - intros t Ht. rewrite Rpower_plus, Rpower_pow, RtoC_mult by assumption. ring.
    - induction j as [|j IH]; [simpl; rewrite Rplus_0_r; change (@one _) with (RtoC 1); ring|].
      pose proof (pos_INR j). rewrite S_INR, <- Rplus_assoc, Γ_succ, Cpower_lower, Cpow_succ by lra.
      simpl rising. replace (b + 1 + j) with (b + j + 1) by ring. rewrite !RtoC_mult.
      apply (f_equal (Cmult ((b + j + 1)%R / z)%C)) in IH. unfold Cdiv in *.
      etransitivity; [|etransitivity; [exact IH|]]; ring. }
  assert (partial : forall n, Cintegral
    (fun t => t ^^ b * Cexp (- z * t) * sum_f_R0 (fun j => c j * t ^ j)%R n)%C
    (Csum (fun j =>
      c j * (Γ (b + 1) * Cpower z (- (b + 1)) * rising (b + 1) j * pow_n (1 / z) j)) n)%C).
  { induction n as [|n IH].
    - apply (Cintegral_scale (c O) _ _ _ _ (moment O)); [|apply surjective_pairing].
      intros. cbn [sum_f_R0]. rewrite RtoC_mult. ring.
    - apply (Cintegral_combine 1 (c (S n)) _ _ _ _ _ _ IH (moment (S n))); intros;
        rewrite ?tech5, ?Csum_succ, ?(RtoC_plus (sum_f_R0 _ _)), ?RtoC_mult; ring. }
  apply (Cintegral_scale 1 _ _ _ _ (partial k)).
  - intros t _. rewrite Cmult_1_l. do 2 f_equal. apply sum_eq. intros j Hj. unfold c.
    rewrite rising_negative, rising_binomial, !(Γ_binomial a) by assumption.
    replace (a + 1 - 1) with a by ring. replace (- t) with (-1 * t) by ring.
    rewrite Rpow_mult_distr. field. positive.
  - rewrite Cmult_1_l, Cmult_assoc. symmetry. apply Csum_scale. intros j _. unfold c, Rdiv.
    rewrite !RtoC_mult. ring.
Qed.

(** s lies in the right half-plane. *)
Lemma s1_right : 0 < Re s1.
Proof. simpl. lra. Qed.

(** |q| < 1. *)
Lemma q1_inside : Cmod q1 < 1.
Proof.
  unfold q1. rewrite Cmod_div by apply right_nonzero, s1_right.
  apply Rlt_div_l; [apply Cmod_gt_0, right_nonzero, s1_right|]. rewrite Rmult_1_l.
  apply sqrt_lt_1_alt. simpl. lra.
Qed.

(** So qz stays in the unit disc. *)
Lemma q1_times_inside z : Cmod z < 1 -> Cmod (q1 * z)%C < 1.
Proof. intro. rewrite Cmod_mult. pose proof q1_inside. pose proof (Cmod_ge_0 z). nra. Qed.

(** The powers of the generating function are principal ones. *)
Theorem bases_on_principal_branch : principal_branch.
Proof.
  split; [|split; [exact s1_right | auto using disc_right, q1_times_inside]].
  intros z Hz. split; [now apply Cexp_Cln | apply atan_bound].
Qed.

(** f₁w is a real part. *)
Theorem f1_as_real_part : f1_integrand.
Proof.
  intros a t _. unfold f1, w, Cexp, Re, Im. simpl. rewrite Rpower_plus.
  replace (- (3 / 2) * t - _) with (- t / 2 + - t) by field.
  replace (- (3 / 2) * 0 + _) with (2 * t) by ring. rewrite exp_plus. ring.
Qed.

(** So the real parts of the transforms at s give the coefficients of f₁. *)
Lemma f1_real_parts a (I : nat -> C) (c : sequence) : 0 <= a ->
  (forall k, Cintegral (fun t => t ^^ (a + 5 / 2) * Cexp (- s1 * t) * L a k t)%C (I k)) ->
  (forall k, normaliser a k * Re (I k) = c k) -> coefficients a f1 c.
Proof.
  intros Ha HI same. apply subexponential_coefficients; [assumption | unfold f1 | |].
  - continuity_on_half_line.
  - repeat apply subexponential_mult; [apply subexponential_power; lra|..];
      apply (subexponential_bounded _ 1); intros t Ht; [|apply Rabs_le, COS_bound].
    rewrite Rabs_pos_eq, <- exp_0 by positive. apply exp_le. lra.
  - intro k. apply (integral_scale (normaliser a k) _ _ _ _ (proj1 (HI k))); [|apply same].
    intros t Ht. rewrite (Rmult_comm (w a t)), f1_as_real_part by assumption.
    unfold ℓ, normaliser. simpl. ring.
Qed.

(** The integrals Iₖ in closed form. *)
Definition f1_transform (a : R) (k : nat) : C := let b := a + 5 / 2 in
  (Γ (b + 1) * Cpower s1 (- (b + 1)) * product_coefficient (- 7 / 2) b q1 k)%C.

(** The integrals converge to these values. *)
Lemma f1_transform_correct a k : 0 <= a ->
  Cintegral (fun t => t ^^ (a + 5 / 2) * Cexp (- s1 * t) * L a k t)%C (f1_transform a k).
Proof.
  intro Ha. unfold f1_transform. replace (- 7 / 2) with (a - (a + 5 / 2) - 1) by field.
  apply transform_as_product; [exact s1_right | lra..].
Qed.

(** The paper's formula for the coefficients of f₁. *)
Definition f1_coefficients a k := normaliser a k * Re (f1_transform a k).

(** These are its coefficients in L_{2,w}. *)
Lemma f1_coefficients_correct a : 0 <= a -> coefficients a f1 (f1_coefficients a).
Proof. intro. apply (f1_real_parts a (f1_transform a)); auto using f1_transform_correct. Qed.

(** 5/2 is not an integer, so the series of (1 − z)^(5/2) does not end. *)
Lemma regular_half_integer : regular (- 7 / 2).
Proof. intros [|[|[|n]]]; rewrite ?S_INR; [simpl; lra.. | pose proof (pos_INR n); lra]. Qed.

(** The generating function. *)
Theorem f1_generating_function : f1_generating.
Proof.
  intros a Ha b. exists (f1_transform a).
  split; [intro; now apply f1_transform_correct|]. split; [|now apply f1_coefficients_correct].
  intros z Hz. pose proof (q1_times_inside z Hz) as Hqz. pose proof regular_half_integer as Hc.
  assert (Hb : regular b) by (apply regular_nonneg; unfold b; lra).
  apply Cseries_is_series, (Cseries_scale (Γ (b + 1) * Cpower s1 (- (b + 1)))%C _ _ _ _
    (Cseries_mult _ _ _ _ (binomial_series b _ Hb Hqz) (binomial_series _ z Hc Hz)
       (binomial_absolute b _ Hb Hqz) (binomial_absolute _ z Hc Hz))).
  - intro k. unfold f1_transform. fold b. rewrite <- !Cmult_assoc. do 2 f_equal.
    rewrite (Cmult_comm _ (pow_n z k)). symmetry. apply Csum_scale. intros j Hj.
    unfold binomial_term.
    replace k with (j + (k - j))%nat at 1 by lia. rewrite pow_n_plus, Cpow_mult.
    change (@mult _) with Cmult. ring.
  - replace (- (- 7 / 2 + 1)) with (5 / 2) by field. ring.
Qed.

(** The two finite sums. *)
Theorem f1_finite_sums : f1_closed_forms.
Proof.
  intros a Ha. assert (shift : a + 7 / 2 = a + 5 / 2 + 1) by field. split.
  - apply (f1_real_parts a (f1_transform a)); auto using f1_transform_correct. intro k.
    unfold f1_by_product, f1_transform. rewrite shift, Csum_sum_n. do 3 f_equal.
    rewrite <- Cmult_1_l at 1. apply Csum_scale. intros j _. unfold binomial_term.
    rewrite !rising_binomial. replace (- 5 / 2 - 1) with (- 7 / 2) by field.
    replace (a + 5 / 2 + 1 - 1) with (a + 5 / 2) by ring. componentwise; field; positive.
  - eapply f1_real_parts; [assumption | intro k |].
    { apply transform_as_hypergeometric; [exact s1_right | lra..]. }
    intro k. unfold f1_by_hypergeometric. rewrite shift, Csum_sum_n.
    set (z := (Γ _ * _ * _)%C). clearbody z.
    rewrite normaliser_binomial, Γ_binomial by assumption.
    replace (_ * fact k / fact k) with (Γ (a + 1) * binomial a k) by (field; positive).
    rewrite sqrt_mult by positive. rewrite <- (sqrt_sqrt (Γ (a + 1))) at 3 by positive.
    rewrite <- (sqrt_sqrt (binomial a k)) at 2 by positive. unfold Re. simpl. field. positive.
Qed.
