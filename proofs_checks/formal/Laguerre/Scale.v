(** Lemma 1.4. The paper derives it from Muckenhoupt's pointwise bounds; here it is a corollary of
    the explicit bound Uₖ in Envelope/, so nothing is cited. *)
From LaguerreDiff Require Export Laguerre.Derivatives Analysis.Series.
From LaguerreDiff Require Import Envelope.Bound Envelope.PowerLaw.

(** A bound may be enlarged. *)
Lemma sup_le_weaken a g d e : sup_le a g d -> d <= e -> sup_le a g e.
Proof. intros bound larger t Ht. specialize (bound t Ht). lra. Qed.

(** The triangle inequality. *)
Lemma sup_le_triangle a f g h d e : sup_le a f d -> sup_le a g e ->
  (forall t, 0 < t -> h t = f t + g t) -> sup_le a h (d + e).
Proof.
  intros Hf Hg same t Ht. rewrite same, Rmult_plus_distr_r by assumption.
  eapply Rle_trans; [apply Rabs_triang | apply Rplus_le_compat; auto].
Qed.

(** The constant C_K of the guaranteed bound. *)
Definition scale_constant (a : R) (j K : nat) :=
  Rmax (C_star a j * (1 + a / (2 * K)) ^^ (j / 2)) (K ^^ (- j)).

(** It is positive. *)
Lemma scale_constant_pos a j K : 0 < scale_constant a j K.
Proof. eapply Rlt_le_trans; [|apply Rmax_r]. positive. Qed.

(** From the index K on, Uₖ ≤ C_K k^j. *)
Lemma U_le_power a j K k : 0 <= a -> (1 <= j <= K)%nat -> (K <= k)%nat ->
  U a j k <= scale_constant a j K * k ^^ j.
Proof.
  intros Ha Hj Hk. pose proof (INR_ge_1 K ltac:(lia)). pose proof (le_INR _ _ Hk).
  eapply Rle_trans; [apply envelope_power_law; [assumption | lia]|].
  apply Rmax_lub.
  - through (C_star a j * (1 + a / (2 * K)) ^^ (j / 2) * k ^^ j);
      [|apply Rmult_le_compat_r; [positive | apply Rmax_l]].
    rewrite Rmult_assoc. apply Rmult_le_compat_l; [now apply C_star_nonneg|].
    replace (k ^^ j) with (k ^^ (j / 2 + j / 2)) by (f_equal; field).
    rewrite Rpower_plus, !Rpower_mult_distr by positive.
    apply Rle_Rpower_l; [positive | split; [positive|]].
    assert (0 <= a / (2 * K)) by positive. replace (a / 2) with (a / (2 * K) * K) by (field; lra).
    assert (0 <= a / (2 * K) * k * (k - K)) by positive. lra.
  - through (K ^^ (- j) * k ^^ j); [|apply Rmult_le_compat_r; [positive | apply Rmax_r]].
    rewrite Rmult_comm, <- Rpower_div, <- (Rpower_base_1 j) by lra.
    apply Rle_Rpower_l; [positive | split; [lra | apply -> Rle_div_r; lra]].
Qed.

(** The paper's underlined k is at least 1. *)
Lemma underlined_pos (k : nat) : 0 < Rmax 1 k.
Proof. pose proof (Rmax_l 1 k). lra. Qed.
#[export] Hint Resolve underlined_pos : sign.

(** From 1 on it is k. *)
Lemma underlined_eq k : (1 <= k)%nat -> Rmax 1 k = k.
Proof. intro. now apply Rmax_right, INR_ge_1. Qed.

(** One constant serves all orders up to n, and order 0 too. *)
Theorem scale_all_orders a n : 0 <= a -> exists c, 0 < c /\
  forall j k, (j <= n)%nat -> sup_le a (Derive_n (ℓ a k) j) (c * Rmax 1 k ^ j).
Proof.
  intro Ha. induction n as [|n [c [Hc lower]]].
  - exists 1. split; [lra|]. intros j k Hj. replace j with O by lia.
    apply (sup_le_weaken _ _ 1); [now apply φ_le_1 | simpl; lra].
  - pose proof (scale_constant_pos a (S n) (S n)). set (d := scale_constant a (S n) (S n)) in *.
    exists (c + d). split; [lra|]. intros j k Hj. assert (0 < Rmax 1 k ^ j) by positive.
    destruct (le_lt_dec j n) as [low | top].
    { apply (sup_le_weaken _ _ _ _ (lower j k low)). nra. }
    destruct (le_lt_dec j k) as [Hk | Hk].
    + apply (sup_le_weaken _ _ (U a j k)); [apply envelope_bound; [assumption | lia]|].
      through (d * Rmax 1 k ^ j); [|nra]. rewrite underlined_eq, <- Rpower_pow by (lia || positive).
      replace j with (S n) in * by lia. apply U_le_power; [assumption | lia..].
    + intros t Ht. rewrite ℓ_Derive_high, Rmult_0_l, Rabs_R0; positive.
Qed.

(** Lemma 1.4. *)
Theorem derivative_scale : lemma_1_4.
Proof.
  intros a n Ha. destruct (scale_all_orders a n Ha) as [c [Hc bound]].
  exists c. split; [assumption|]. intros j k Hj Hk. rewrite <- (underlined_eq k) by lia.
  apply bound. lia.
Qed.
