(** The algebra of the truncation rule N ≍ δ^(−1/(μ+1/s−1/p)). *)
From LaguerreDiff Require Export Functions.Classes.

(** An x ≥ 1 rounds up to an integer that is at most 2x. *)
Lemma ceiling x : 1 <= x -> exists N, (1 <= N)%nat /\ x <= N <= 2 * x.
Proof.
  intro Hx. destruct (nfloor_ex x ltac:(lra)) as [n floor]. exists (S n).
  split; [lia | rewrite S_INR; lra].
Qed.

Section Levels.
Context {P : problem}.
Hypothesis HP : admissible.

(** The level is positive. *)
Lemma level_pos δ : 0 < level δ.
Proof. apply exp_pos. Qed.

(** So is the accuracy. *)
Lemma accuracy_pos δ : 0 < accuracy δ.
Proof. apply exp_pos. Qed.

(** The accuracy, as a power of the level. *)
Lemma accuracy_level δ : accuracy δ = level δ ^^ (- rate).
Proof.
  destruct (exponents_pos HP). unfold level, accuracy. rewrite Rpower_mult. f_equal. field. lra.
Qed.

(** The noise level, as a power of the level. *)
Lemma noise_level δ : 0 < δ -> δ = level δ ^^ (- balance).
Proof.
  intro. destruct (exponents_pos HP). unfold level. rewrite Rpower_mult.
  replace (_ * _) with 1 by (field; lra). now rewrite Rpower_1.
Qed.

(** For δ < 1 the level is at least 1. *)
Lemma level_ge_1 δ : 0 < δ < 1 -> 1 <= level δ.
Proof.
  intro. destruct (exponents_pos HP). unfold level.
  replace (- 1 / balance) with (- / balance) by (field; lra).
  rewrite <- (Rpower_base_1 (- / balance)). apply Rpower_falls; positive.
Qed.

(** An admissible level exists for every δ. *)
Lemma balanced_exists δ : 0 < δ < 1 -> exists N, (r <= N)%nat /\ balanced 1 (2 * r) δ N.
Proof.
  intro Hδ. unpack HP. pose proof (level_ge_1 δ Hδ).
  destruct (ceiling (r * level δ)) as [N [_ HN]]; [nra|]. exists N.
  split; [apply INR_le | split]; nra.
Qed.

(** Above a times the level, N^(−rate) is at most a multiple of the accuracy. *)
Lemma power_le_accuracy a δ (x : R) : 0 < a -> a * level δ <= x ->
  x ^^ (- rate) <= a ^^ (- rate) * accuracy δ.
Proof.
  intros Ha above. destruct (exponents_pos HP). pose proof (level_pos δ).
  rewrite accuracy_level, Rpower_mult_distr by assumption. apply Rpower_falls; positive.
Qed.

(** Below it, N^(−rate) is at least that multiple. *)
Lemma power_ge_accuracy a δ (x : R) : 0 < a -> 0 < x <= a * level δ ->
  a ^^ (- rate) * accuracy δ <= x ^^ (- rate).
Proof.
  intros Ha below. destruct (exponents_pos HP). pose proof (level_pos δ).
  rewrite accuracy_level, Rpower_mult_distr by assumption. apply Rpower_falls; positive.
Qed.

(** Below it, the noise term is at most a multiple of the accuracy too. *)
Lemma noise_le_accuracy a δ (x : R) : 0 < δ -> 0 < a -> 0 < x <= a * level δ ->
  δ * x ^^ (r + 1 - inverse p) <= a ^^ (r + 1 - inverse p) * accuracy δ.
Proof.
  intros Hδ Ha below. unpack HP. pose proof (level_pos δ).
  through (δ * (a * level δ) ^^ (r + 1 - inverse p)).
  - apply Rmult_le_compat_l, Rle_Rpower_l; lra.
  - rewrite accuracy_level, <- Rpower_mult_distr by assumption.
    replace (- rate) with (- balance + (r + 1 - inverse p)) by (unfold rate, balance; ring).
    rewrite (Rpower_plus (- balance)), <- noise_level by assumption. lra.
Qed.
End Levels.
#[export] Hint Resolve level_pos accuracy_pos : sign.
