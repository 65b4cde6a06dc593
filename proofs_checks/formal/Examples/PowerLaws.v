(** Sequences of the order of a power of k, such as the binomial coefficients and the factor of
    (1.1): their products, when they are square-summable, and a limit under the sign of a sum. *)
From LaguerreDiff Require Export Examples.Integrals Laguerre.Scale.

(** |uₖ| ≍ max(1, k)ᵉ for all k. It is said of the logarithms, so that products become sums. *)
Definition obeys_power (u : sequence) (e : R) := (forall k, u k <> 0) /\
  exists B, forall k, - B <= ln (Rabs (u k)) - e * ln (Rmax 1 k) <= B.

(** Every real number is below all large integers. *)
Lemma large_index x : eventually (fun k : nat => x < k).
Proof. exact (is_lim_seq_INR _ (near_infinity x)). Qed.

(** It is enough to have the order for large k. *)
Lemma obeys_power_eventually u e c C : (forall k, u k <> 0) -> 0 < c ->
  eventually (fun k : nat => c * k ^^ e <= Rabs (u k) <= C * k ^^ e) -> obeys_power u e.
Proof.
  intros nonzero Hc [K bounds]. split; [assumption|].
  set (gap k := ln (Rabs (u k)) - e * ln (Rmax 1 k)).
  assert (exists B, forall k, (S K <= k)%nat -> Rabs (gap k) <= B) as [B HB].
  { exists (Rmax (Rabs (ln c)) (Rabs (ln C))). intros k Hk.
    destruct (bounds k) as [lower upper]; [lia|].
    assert (0 < k ^^ e) by positive. assert (0 < C) by nra.
    apply ln_le in lower, upper; [|now apply Rabs_pos_lt | positive].
    rewrite ln_mult, ln_Rpower in lower, upper by assumption.
    apply RmaxAbs; unfold gap; rewrite underlined_eq by lia; lra. }
  revert B HB. induction (S K) as [|n IH]; intros B HB.
  - exists B. intro k. apply Rabs_le_between, HB. lia.
  - apply (IH (Rmax B (Rabs (gap n)))). intros k Hk.
    destruct (Nat.eq_dec k n) as [-> | other]; [apply Rmax_r|].
    through B; [apply HB; lia | apply Rmax_l].
Qed.

(** The two inequalities that the definition stands for. *)
Lemma obeys_power_bounds u e : obeys_power u e -> exists c C, 0 < c /\ 0 < C /\
  forall k : nat, c * Rmax 1 k ^^ e <= Rabs (u k) <= C * Rmax 1 k ^^ e.
Proof.
  intros [nonzero [B bound]]. exists (exp (- B)), (exp B). do 2 (split; [positive|]). intro k.
  rewrite <- (exp_ln (Rabs (u k))) by now apply Rabs_pos_lt. unfold Rpower. rewrite <- !exp_plus.
  specialize (bound k). split; apply exp_le; lra.
Qed.

(** A power is of its own order. *)
Lemma power_obeys_power e : obeys_power (fun k => Rmax 1 k ^^ e) e.
Proof.
  split; [intro; positive|]. exists 0. intro. rewrite Rabs_pos_eq, ln_Rpower by positive. lra.
Qed.

(** The order of a product. *)
Lemma obeys_power_mult u v x e f g : obeys_power u e -> obeys_power v f ->
  (forall k, u k * v k = x k) -> e + f = g -> obeys_power x g.
Proof.
  intros [Hu [A HA]] [Hv [B HB]] same <-. split.
  - intro k. rewrite <- same. now apply Rmult_integral_contrapositive.
  - exists (A + B). intro k. rewrite <- same, Rabs_mult, ln_mult by now apply Rabs_pos_lt.
    specialize (HA k). specialize (HB k). lra.
Qed.

(** The order of a power. *)
Lemma obeys_power_raise q u x e g : obeys_power u e ->
  (forall k, Rabs (u k) ^^ q = Rabs (x k)) -> q * e = g -> obeys_power x g.
Proof.
  intros [Hu [B HB]] same <-. split.
  - intros k zero. specialize (same k). rewrite zero, Rabs_R0 in same. revert same.
    apply Rgt_not_eq, exp_pos.
  - exists (Rabs q * B). intro k. rewrite <- same, ln_Rpower. specialize (HB k).
    unfold Rabs at 1 4. destruct Rcase_abs; nra.
Qed.

(** No factor x + 1 + n of a binomial coefficient vanishes. *)
Definition regular (x : R) := forall n : nat, x + 1 + n <> 0.

(** That is so for x ≥ 0. *)
Lemma regular_nonneg x : 0 <= x -> regular x.
Proof. intros Hx n. positive. Qed.

(** For x ≥ 1 the binomial coefficient is of order kˣ, by Jensen's inequality for Γ. *)
Lemma binomial_order_large x : 1 <= x -> obeys_power (binomial x) x.
Proof.
  intro Hx. assert (0 < Γ (x + 1)) by positive.
  apply (obeys_power_eventually _ _ (/ Γ (x + 1)) (2 ^^ x / Γ (x + 1))); [intro | |]; try positive.
  generalize (large_index (x + 1)). apply filter_imp. intros k Hk.
  destruct (Γ_ratio x k Hx) as [lower upper]. rewrite Rabs_pos_eq by positive.
  replace (binomial x k) with (/ Γ (x + 1) * (Γ (k + x + 1) / fact k))
    by (rewrite (Γ_binomial x) by lra; field; positive).
  replace (_ / _ * k ^^ x) with (/ Γ (x + 1) * (2 ^^ x * k ^^ x)) by (field; lra).
  rewrite Rpower_mult_distr by lra.
  pose proof (Rle_Rpower_l k (k + 1) x). pose proof (Rle_Rpower_l (k + x + 1) (2 * k) x).
  split; apply Rmult_le_compat_l; positive.
Qed.

(** So it is for every x, as a step down in x multiplies it by (x + 1)/(x + 1 + k). *)
Theorem binomial_order x : regular x -> obeys_power (binomial x) x.
Proof.
  destruct (large_index (1 - x)) as [n large]. specialize (large n (le_n n)). revert x large.
  induction n as [|n IH]; intros x large Hx; [apply binomial_order_large; simpl in large; lra|].
  assert (first : x + 1 <> 0) by (specialize (Hx O); simpl in Hx; lra).
  assert (factor : obeys_power (fun k => (x + 1) / (x + 1 + k)) (-1)).
  { pose proof (Rabs_pos_lt _ first) as size.
    apply (obeys_power_eventually _ _ (Rabs (x + 1) / 2) (Rabs (x + 1) * 2)); [|lra|].
    - intro. apply Rmult_integral_contrapositive. auto using Rinv_neq_0_compat.
    - generalize (large_index (2 * Rabs (x + 1))). apply filter_imp. intros k Hk.
      pose proof (proj1 (Rabs_le_between _ _) (Rle_refl (Rabs (x + 1)))).
      change (-1) with (- (1)).
      rewrite Rabs_div, (Rabs_pos_eq (_ + k)), Rpower_Ropp, Rpower_1 by lra.
      replace (_ / 2 * / k) with (Rabs (x + 1) / (2 * k)) by (field; lra).
      replace (_ * 2 * / k) with (Rabs (x + 1) / (k / 2)) by (field; lra).
      split; apply Rmult_le_compat_l, Rinv_le_contravar; lra. }
  apply (obeys_power_mult (binomial (x + 1)) _ _ (x + 1) _ _) with (2 := factor); [| |ring].
  - rewrite S_INR in large. apply IH; [lra|]. intro m. specialize (Hx (S m)). rewrite S_INR in Hx.
    lra.
  - intro k. replace (binomial x k) with (binomial x (S k) * (k + 1) / (x + 1 + k));
      [rewrite binomial_shift | rewrite binomial_succ]; field; split; (apply Hx || positive).
Qed.

(** The factor of (1.1) is of order k^(−α/2). *)
Theorem normaliser_order a : 0 <= a -> obeys_power (normaliser a) (- a / 2).
Proof.
  intro Ha. apply (obeys_power_raise (- / 2) (fun k => Γ (a + 1) * binomial a k) _ a); [| |field].
  - apply (obeys_power_mult (fun _ => Γ (a + 1)) (binomial a) _ 0 a);
      [|now apply binomial_order, regular_nonneg | reflexivity | ring].
    split; [intro; positive|]. exists (Rabs (ln (Rabs (Γ (a + 1))))). intro.
    apply Rabs_le_between. right. f_equal. ring.
  - intro k. now rewrite !Rabs_pos_eq, normaliser_binomial, Rpower_Ropp, Rpower_sqrt, sqrt_mult
      by positive.
Qed.

(** From 1 on, every power is below a multiple of every exponential. *)
Lemma power_below_exp e ε : 0 < ε ->
  exists C, 0 < C /\ forall t, 1 <= t -> t ^^ e <= C * exp (ε * t).
Proof.
  intro Hε. destruct (subexponential_power (Rabs e) (Rabs_pos e) ε Hε) as [C bound].
  exists (Rabs C + 1). split; [positive|]. intros t Ht. specialize (bound t ltac:(lra)).
  rewrite Rabs_pos_eq in bound by positive. pose proof (Rle_Rpower t _ _ Ht (Rle_abs e)).
  pose proof (Rle_abs C). pose proof (exp_pos (ε * t)). nra.
Qed.

(** So a geometric factor makes such a sequence summable. *)
Lemma geometric_summable u e ρ : obeys_power u e -> 0 <= ρ < 1 ->
  ex_series (fun k => Rabs (u k) * ρ ^ k).
Proof.
  intros law Hρ.
  destruct (obeys_power_bounds u e law) as (c & C & _ & HC & bounds).
  destruct (power_below_exp e (ln (2 - ρ))) as (D & HD & slow).
  { rewrite <- ln_1. apply ln_increasing; lra. }
  apply (series_dominated _ (fun k => C * D * (2 - ρ) * ((2 - ρ) * ρ) ^ k)).
  - intro k. rewrite Rabs_pos_eq, Rpow_mult_distr, <- Rmult_assoc by positive.
    apply Rmult_le_compat_r; [positive|]. eapply Rle_trans; [apply bounds|].
    rewrite !Rmult_assoc. apply Rmult_le_compat_l; [lra|]. eapply Rle_trans; [apply slow, Rmax_l|].
    apply Rmult_le_compat_l; [lra|]. rewrite tech_pow_Rmult, <- Rpower_pow, Rmult_comm by lra.
    apply Rle_Rpower; [lra|]. rewrite S_INR. pose proof (pos_INR k). apply Rmax_lub; lra.
  - apply (@ex_series_scal_l R_AbsRing R_NormedModule), ex_series_geom. rewrite Rabs_pos_eq; nra.
Qed.

(** A sequence that is O(kᵉ) with e < −1/2 is square-summable. *)
Lemma square_summable (x : sequence) C e : e < - 1 / 2 ->
  eventually (fun k : nat => Rabs (x k) <= C * k ^^ e) -> exists M, norm_le (finite 2) x M.
Proof.
  intros He [K bound]. assert (two : valid (finite 2)) by (simpl; lra).
  pose proof (tail_norm _ (- e - 1 / 2) (S K) two ltac:(lra) ltac:(lia)) as tail.
  eapply (norm_finite _ x (S K) _ two), (norm_le_compare _ (Rabs C) _ _ _ _ two tail);
    [positive | | apply Rle_refl].
  intro k. unfold power_tail. compare_indices; [|rewrite Rabs_R0; lra].
  replace (- _) with e by (simpl; ring). rewrite <- Rabs_mult.
  eapply Rle_trans; [apply bound; lia | apply Rle_abs].
Qed.

(** One that stays above c/√k is not, as the harmonic series outgrows the logarithm. *)
Lemma not_square_summable (x : sequence) c M : 0 < c ->
  eventually (fun k : nat => c * k ^^ (- / 2) <= Rabs (x k)) -> ~ norm_le (finite 2) x M.
Proof.
  intros Hc [K bound] [_ sums]. set (u k := power (Rabs (x k)) 2) in sums.
  assert (grows : forall n, c ^ 2 * (ln (S (n + K)) - ln (S K)) <= sum_f_R0 u (n + K)).
  { induction n as [|n IH].
    - rewrite Rminus_eq_0, Rmult_0_r. apply cond_pos_sum. intro. apply power_nonneg.
    - simpl Nat.add. rewrite tech5. specialize (bound (S (n + K)) ltac:(lia)).
      rewrite (S_INR (S _)). assert (Hk : 0 < S (n + K)) by positive. set (k := S (n + K)) in *.
      assert (term : power (c * k ^^ (- / 2)) 2 <= u k) by (apply power_le; positive).
      rewrite (power_pow _ 1), Rpower_Ropp, Rpower_sqrt, Rpow_mult_distr, pow_inv, pow2_sqrt in term
        by positive.
      pose proof (ln_tangent k (k + 1) Hk ltac:(lra)). assert (0 < c ^ 2) by positive. nra. }
  destruct (large_index (exp (power M 2 / c ^ 2 + ln (S K)))) as [n large].
  specialize (large (S (n + K)) ltac:(lia)). apply ln_increasing in large; [|positive].
  rewrite ln_exp in large. specialize (grows n). specialize (sums (n + K)%nat).
  assert (above : power M 2 / c ^ 2 < ln (S (n + K)) - ln (S K)) by lra.
  apply Rlt_div_l in above; positive.
Qed.

(** 1/(x + k) tends to 0. *)
Lemma reciprocal_vanishes x : is_lim_seq (fun k => / (x + k)) 0.
Proof.
  apply (is_lim_seq_inv _ p_infty); [|discriminate].
  now apply (is_lim_seq_plus _ _ x p_infty _ (is_lim_seq_const x) is_lim_seq_INR).
Qed.

(** Tannery's theorem: under a summable majorant, the limit of the sums is the sum of the limits. *)
Lemma tannery (u : nat -> sequence) (v M : sequence) (l : R) : ex_series M -> is_series v l ->
  (forall k j, (j <= k)%nat -> Rabs (u k j) <= M j) ->
  (forall j, is_lim_seq (fun k => u k j) (v j)) -> is_lim_seq (fun k => sum_f_R0 (u k) k) l.
Proof.
  intros [m HM] Hv major limits. apply is_lim_seq_Reals. intros ε Hε.
  assert (heads : forall n, is_lim_seq (fun k => sum_f_R0 (u k) n) (sum_f_R0 v n))
    by (induction n; [apply limits | now apply is_lim_seq_plus']).
  assert (tails : forall k n i, (n <= i <= k)%nat ->
    Rabs (sum_f_R0 (u k) i - sum_f_R0 (u k) n) <= sum_f_R0 M i - sum_f_R0 M n).
  { intros k n i [Hn Hi]. induction Hn as [|i _ IH]; [rewrite !Rminus_eq_0, Rabs_R0; lra|].
    specialize (IH ltac:(lia)). specialize (major k (S i) Hi). simpl.
    apply Rabs_le_between in IH, major. apply Rabs_le. lra. }
  destruct (remainder_small M m (ε / 3) HM) as [N small]; [lra|].
  apply is_series_Reals in Hv. destruct (Hv (ε / 3)) as [N' close]; [lra|]. set (n := (N + N')%nat).
  destruct (proj1 (is_lim_seq_Reals _ _) (heads n) (ε / 3)) as [K head]; [lra|].
  exists (n + K)%nat. intros k Hk. specialize (small n ltac:(lia)). specialize (close n ltac:(lia)).
  specialize (head k ltac:(lia)). specialize (tails k n k ltac:(lia)).
  assert (sum_f_R0 M k <= m).
  { apply partial_sum_le; [|assumption]. intro j. through (Rabs (u j j)); [positive | auto]. }
  apply Rabs_def2 in close, head. apply Rabs_le_between in tails. apply Rabs_def1; lra.
Qed.
