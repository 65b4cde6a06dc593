(** Remarks 1.1 and 1.5 fail as printed. In both, the counterexample is a Laguerre polynomial of a
    large degree. *)
From LaguerreDiff Require Export Examples.PowerLaws.
From LaguerreDiff Require Import Envelope.PowerLaw.

(** For f = ℓₖ, the j-th integral of Remark 1.1 is k!/(k − j)!. *)
Lemma derivative_integral a k j : 0 <= a ->
  integral (fun t => Derive_n (ℓ a k) j t ^ 2 * t ^^ (j + a) * exp (- t))
    (if j <=? k then fact k / fact (k - j) else 0).
Proof.
  intro Ha. eapply (integral_scale (if j <=? k then fact k / fact (k - j) else 0) _ _ _ _
    (ℓ_orthonormal (a + j) (k - j)%nat (k - j)%nat ltac:(positive))); [|rewrite Nat.eqb_refl; ring].
  intros t _. compare_indices; [|rewrite ℓ_Derive_high by assumption; ring].
  rewrite ℓ_Derive_low, !Rpow_mult_distr, pow2_sqrt, <- pow_mult, Nat.mul_comm, pow_1_even
    by positive.
  unfold w. rewrite (Rplus_comm j). ring.
Qed.

(** A sequence with the single entry x has the norm |x|. *)
Lemma single_norm (u : sequence) k M : (forall j, j <> k -> u j = 0) ->
  norm_le (finite 2) u M <-> Rabs (u k) <= M.
Proof.
  intro single. set (v j := if j =? k then power (Rabs (u k)) 2 else 0).
  assert (terms : forall n, sum_f_R0 (fun j => power (Rabs (u j)) 2) n = sum_f_R0 v n).
  { intro. apply sum_eq. intros j _. unfold v. compare_indices; [now subst|].
    rewrite single, Rabs_R0, power_of_zero; (assumption || lra). }
  split.
  - intros [HM bound]. apply (power_le_cancel _ _ 2); [lra.. |].
    refine (is_lim_seq_le _ _ _ _ _ (proj1 (series_limit v _) (series_single k _))
      (is_lim_seq_const (power M 2))).
    intro n. now rewrite <- terms.
  - intro bound. pose proof (Rabs_pos (u k)). split; [lra|]. intro n. rewrite terms.
    through (power (Rabs (u k)) 2); [|apply power_le; lra].
    apply partial_sum_le; [intro; unfold v; compare_indices; positive | apply series_single].
Qed.

(** Remark 1.1: for f = ℓₖ the squared norms are k²ʳ, and at most (r + 1)kʳ. *)
Theorem integral_norm_too_small : erratum_remark_1_1.
Proof.
  intros a n Ha Hn [C equivalent]. destruct (large_index (C ^ 2 * S n)) as [K large].
  set (k := (K + n)%nat). specialize (large k ltac:(lia)). pose proof (INR_ge_1 k ltac:(lia)) as Hk.
  set (c j := if k =? j then 1 else 0). set (I j := if j <=? k then fact k / fact (k - j) else 0).
  assert (norm : forall M, W2_norm_le n c M <-> k ^ n <= M).
  { intro M. unfold W2_norm_le.
    rewrite (single_norm _ k); unfold c; [|intros; compare_indices; ring].
    now rewrite Nat.eqb_refl, Rmult_1_r, underlined_eq, Rpower_pow, Rabs_pos_eq
      by (lia || positive). }
  assert (bound : k ^ n <= C * sqrt (sum_f_R0 I n)).
  { apply norm, (equivalent (ℓ a k)).
    - apply subexponential_coefficients; auto using ℓ_in_C; [|intro; now apply ℓ_orthonormal].
      apply subexponential_mult; [apply subexponential_const | now apply L_subexponential].
    - exists (k ^ n). apply norm. lra.
    - intros [|j] t; [exact Logic.I | eexists; now apply ℓ_derive].
    - intro. now apply derivative_integral. }
  assert (sum : 0 <= sum_f_R0 I n <= k ^ n * S n).
  { split; [apply cond_pos_sum; intro; unfold I; compare_indices; positive|].
    rewrite <- sum_cte. apply sum_Rle. intros j Hj. unfold I. compare_indices.
    through (k ^ j); [now apply falling_factorial_le | now apply Rle_pow]. }
  pose proof (Rle_pow k 1 n Hk Hn) as grows.
  assert (squares : (k ^ n) ^ 2 <= (C * sqrt (sum_f_R0 I n)) ^ 2) by (apply pow_incr; lra).
  rewrite Rpow_mult_distr, pow2_sqrt in squares by lra. pose proof (pow2_ge_0 C).
  assert (k ^ n * k ^ n <= k ^ n * (C ^ 2 * S n)) by nra. nra.
Qed.

(** A function whose derivative stays above 1 exceeds every bound. *)
Lemma steep_unbounded (f f' : function) B : (forall t, is_derive f t (f' t)) ->
  Rbar_locally p_infty (fun t => 1 <= f' t) -> Rbar_locally p_infty (fun t => B <= f t).
Proof.
  intros derivative [T steep]. exists (T + 1 + Rabs (B - f (T + 1))). intros t Ht.
  pose proof (Rabs_pos (B - f (T + 1))). pose proof (Rle_abs (B - f (T + 1))).
  destruct (MVT_cor2 f f' (T + 1) t) as (x & mean & Hx);
    [lra | intros; now apply is_derive_Reals |].
  specialize (steep x ltac:(lra)). nra.
Qed.

(** So, up to its sign, does a Laguerre polynomial that is not constant. *)
Lemma L_unbounded k : forall a B, 0 <= a ->
  Rbar_locally p_infty (fun t => B <= (-1) ^ S k * L a (S k) t).
Proof.
  induction k as [|k IH]; intros a B Ha;
    (eapply steep_unbounded; [intro; now apply is_derive_scal, L_derive|]).
  - exists 0. intros. rewrite L_0; lra.
  - generalize (IH (a + 1) 1 ltac:(lra)). apply filter_imp. intro. simpl. lra.
Qed.

(** Remark 1.5: for k > j the j-th derivative is such a polynomial. *)
Theorem polynomial_derivative_unbounded : erratum_remark_1_5.
Proof.
  intros a j Hj (c & K & bound). pose proof (pos_INR j). set (k := (S K + j)%nat).
  destruct (L_unbounded K (a + j) (c * k ^ j + 1)) as [T large]; [lra|]. set (t := Rabs T + 1).
  assert (Ht : 0 < t) by (unfold t; positive).
  specialize (large t ltac:(pose proof (Rle_abs T); unfold t; lra)).
  specialize (bound k t ltac:(lia) Ht).
  rewrite (Derive_n_chain (DL a k)), DL_closed, leb_correct in bound
    by (lia || intros; apply DL_derive; lra).
  replace (k - j)%nat with (S K) in bound by lia.
  pose proof (Rle_abs ((-1) ^ S K * L (a + j) (S K) t)) as modulus.
  rewrite Rabs_mult, pow_1_abs in bound, modulus. lra.
Qed.
