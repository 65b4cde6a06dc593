(** The proofs of the guards in Guards.v. Those on L_{2,w} are in Lebesgue/Examples.v. *)
From Coq Require Import Classical.
From LaguerreDiff Require Export Guards Recovery.Complexity Recovery.Explicit Recovery.Isometry.
From LaguerreDiff Require Import Lebesgue.Transfer.

(** The settings of the tables. *)
Lemma tables_admissible : paper_settings.
Proof.
  split; intros j Hj; pose proof (le_INR _ _ (proj2 Hj)) as most; simpl in most;
    unfold admissible, meaningful; simpl; repeat split; lra || lia.
Qed.

(** A large μ suits any setting. *)
Lemma large_smoothness_admissible : all_settings.
Proof.
  intros a j e q Ha Hj He Hq. pose proof (inverse_range e He). pose proof (pos_INR j).
  unfold admissible, meaningful. simpl. repeat split; assumption || lra.
Qed.

(** A block of Lemma 4.1 has a derivative that is not zero. *)
Lemma block_is_member : class_inhabited.
Proof.
  intros P HP. unpack HP. set (Ω := seq (r + r) r).
  assert (distinct : NoDup Ω) by apply seq_NoDup. assert (count : length Ω = r) by apply seq_length.
  assert (inside : forall k, In k Ω -> (r + r <= k <= 3 * r + r)%nat /\ k <= 3%nat * r).
  { intros k Hk. apply in_seq in Hk. split; [|rewrite <- mult_INR; apply le_INR]; lia. }
  assert (Hh : 0 < height r 3%nat) by (unfold height; positive).
  assert (reach : 0 < 3%nat) by positive. pose proof (Rabs_pos_eq _ (Rlt_le _ _ Hh)) as size.
  destruct (block_function HP r Ω _ (le_n r) distinct count inside reach _ size) as [f [Hf f']].
  exists f, (block (height r 3%nat) Ω), (1 / (12 * r)). split; [assumption|].
  split; [exact (block_in_class HP r Ω _ (le_n r) distinct count inside reach _ size)|].
  split; [positive|]. rewrite f' by positive. apply Rmult_integral_contrapositive_currified; [lra|].
  intro zero. pose proof (block_sum α r r Hα (conj Hr (le_n r)) Ω count
    (fun k Hk => proj1 (inside k Hk))) as large.
  rewrite zero, Rmult_0_l, Rabs_R0 in large. assert (0 < c_bar α r * r ^ (r + 1)) by positive. lra.
Qed.

(** A small multiple of k^(−μ−1−1/s) lies in the unit ball. *)
Lemma power_law_is_member : class_infinite.
Proof.
  intros P HP. unpack HP. pose proof (tail_norm s 1 1 Hs Rlt_0_1 (le_n 1)) as tail.
  pose proof (proj1 tail) as HA. set (A := _ * power _ _) in *.
  set (c (k : nat) := / (A + 1) * Rmax 1 k ^^ (- μ) * power_tail 1 (1 + inverse s) k).
  assert (Hc : class_norm_le c 1).
  { apply (norm_le_compare s (/ (A + 1)) _ _ _ _ Hs tail); [positive | |].
    - intro k. rewrite <- (Rabs_pos_eq (/ (A + 1))), <- Rabs_mult by positive. right. f_equal.
      unfold c. rewrite Rpower_Ropp. field. positive.
    - rewrite Rmult_comm. apply Rle_div_l; lra. }
  exists (derived α c 0), c. split; [exact (member_expands HP c 1 Hc) | split; [assumption|]].
  intros k Hk. unfold c, power_tail. compare_indices. positive.
Qed.

(** A continuous member represents itself. *)
Lemma block_is_member_L2 : class_inhabited_L2.
Proof.
  intros P HP. unpack HP. destruct (block_is_member P HP) as (f & c & t & Hf & Hc & rest).
  exists f, f, c, t. auto using expands_in_class.
Qed.

(** Likewise. *)
Lemma power_law_is_member_L2 : class_infinite_L2.
Proof.
  intros P HP. unpack HP. destruct (power_law_is_member P HP) as (f & c & Hf & Hc & rest).
  exists f, f, c. auto using expands_in_class.
Qed.

(** The Fourier method, with all the noise in the coefficient r. *)
Lemma fourier_data : data_exist.
Proof.
  intros P δ θ HP Hδ. unpack HP. destruct (balanced_exists HP δ Hδ) as (N & HN & rule).
  exists N, (fun _ => 1), (block δ (r :: nil)). do 2 (split; [assumption|]).
  split; [apply fourier_qualified | split].
  - replace δ with (δ * length (r :: nil) ^^ inverse p) at 2
      by (simpl; rewrite Rpower_base_1; ring).
    apply block_norm; [assumption | now repeat constructor | simpl; lia | lra |].
    intro k. unfold block. destruct in_dec; rewrite Rabs_pos_eq; lra.
  - unfold block. destruct in_dec as [_ | absent]; [reflexivity | elim absent; now left].
Qed.

(** ℓ₂ itself is such a space. *)
Lemma identity_isometry : isometry_exists.
Proof.
  exists {y : sequence | ex_series (fun k => y k ^ 2)}.
  exists (fun g h => sqrt (Series (fun k => (proj1_sig h k - proj1_sig g k) ^ 2))),
    (@proj1_sig _ _).
  split; [|split].
  - intro y. split; [intros [[x Hx] <-]; exact Hx | intro Hy; now exists (exist _ y Hy)].
  - intros [x Hx] [y Hy] same. simpl in same. subst y. f_equal. apply proof_irrelevance.
  - intros [x Hx] [y Hy]. cbn [proj1_sig]. split; [positive|].
    destruct (squares_combine (-1) y x Hy Hx) as [v Hv].
    assert (squares : is_series (fun k => (y k - x k) ^ 2) v)
      by (apply (series_scale 1 _ _ _ _ Hv); intros; ring).
    rewrite (is_series_unique _ _ squares), pow2_sqrt; [assumption|].
    eapply Rle_trans; [|apply (partial_sum_le _ _ 0 (fun k => pow2_ge_0 _) squares)].
    apply pow2_ge_0.
Qed.

(** Beyond N + r the first sequence is the tail of [explicit_tail], and the second is zero. *)
Lemma explicit_norms_finite : explicit_norms_exist.
Proof.
  intros P ν N HP cut. unpack HP.
  destruct (dual_exists s Hs) as [s' dual_s], (dual_exists p Hp) as [p' dual_p].
  pose proof (guaranteed_tail P s' (N + r)%nat HP dual_s (Nat.le_add_l _ _)) as tail.
  edestruct (norm_finite s' (fun k => if r <=? k then (1 - ν k) * U α r k * k ^^ (- μ) else 0)
    (N + r))
    as [A HA]; [apply dual_s | |].
  { apply (norm_le_compare _ 1 _ _ _ _ (proj1 dual_s) tail); [lra | | apply Rle_refl].
    intro k. compare_indices; rewrite ?cut, ?Rminus_0_r, ?Rmult_1_l by lia; lra. }
  destruct (norm_finite p' (fun k => if r <=? k then ν k * U α r k else 0) N 0) as [B HB];
    [apply dual_p | | now exists s', p', A, B].
  apply (norm_le_compare _ 1 _ _ _ _ (proj1 dual_p)
    (norm_le_zero p' 0 (proj1 dual_p) (Rle_refl 0)));
    [lra | | lra].
  intro k. compare_indices; rewrite ?cut, ?Rmult_0_l by lia; lra.
Qed.

(** Euler's integral. *)
Lemma euler_integral : gamma_converges.
Proof.
  intros x Hx. split; [|now apply Γ_pos]. replace (Γ x) with (Γ (x - 1 + 1)) by (f_equal; ring).
  apply (Γ_integral (x - 1)). lra.
Qed.

(** The powers of 0. *)
Lemma powers_of_zero : zero_powers.
Proof. split; [apply power_zero | apply power_of_zero]. Qed.

(** A norm that exists, and one that does not. *)
Lemma two_norms : norms_discriminate.
Proof.
  intro M. split.
  - apply norm_2_value; [lra|].
    apply (series_combine 1 1 _ _ _ _ _ _ (series_single 0 9) (series_single 1 16)); [|ring].
    intros [|[|k]]; simpl; ring.
  - rewrite norm_2_squares. intros [_ bound].
    destruct (nfloor_ex (M ^ 2)) as [n floor]; [positive|].
    specialize (bound n). rewrite sum_cte, S_INR in bound. lra.
Qed.

(** The minimax error lies between a positive number and the radius, which is real. *)
Lemma infima_real : infima_finite.
Proof.
  intros P δ N HP Hδ HN. destruct (radius_real HP δ N Hδ HN) as [E value].
  destruct (order_optimal P HP) as (_ & c & C & Hc & bounds).
  assert (0 < c * accuracy δ) by positive.
  generalize (proj1 (bounds δ Hδ)) (minimax_le_radius P N δ). rewrite value.
  destruct (minimax δ) as [e | |]; [|easy..]. simpl. intros. exists e, E. repeat split; lra.
Qed.

(** They are the same for L_{2,w}. *)
Lemma infima_real_L2 : infima_finite_L2.
Proof.
  intros P δ N HP. unpack HP. rewrite (minimax_same Hα), (radius_same Hα). now apply infima_real.
Qed.

(** The values, from the explicit sum and Γ(n + 1) = n!. *)
Lemma values_computed : sample_values.
Proof.
  assert (at_integer : forall x (n : nat), x = n + 1 -> Γ x = fact n)
    by (intros x n ->; apply Γ_fact).
  repeat split; unfold ℓ, c_bar; rewrite ?L_sum by lra; unfold binomial, monomial.
  - rewrite (at_integer _ 3%nat) by (simpl; ring).
    replace (fact 3 / fact 3) with 1 by (field; positive). rewrite sqrt_1. simpl. field.
  - rewrite (at_integer _ 5%nat) by (simpl; ring).
    replace (fact 3 / fact 5) with (/ 20) by (rewrite !fact_succ; simpl; field).
    rewrite sqrt_inv. simpl. field. positive.
  - rewrite !Γ_binomial by lra. assert (0 < Γ (1 / 2 + 1)) by positive.
    replace (fact 2 / _) with (8 / 15 * (fact 0 / (Γ (1 / 2 + 1) * binomial (1 / 2) 0 * fact 0)))
      by (unfold binomial; simpl; field; lra).
    rewrite (sqrt_mult (8 / 15)) by positive. simpl. field.
  - rewrite (at_integer _ 1%nat) by (simpl; ring). replace (_ / 2) with 0 by field.
    rewrite Rpower_O by lra. simpl. lra.
  - rewrite (at_integer _ 5%nat) by (simpl; ring). replace (_ / 2) with (Ropp 1) by field.
    rewrite Rpower_Ropp, Rpower_1, !fact_succ by lra. simpl. lra.
Qed.
