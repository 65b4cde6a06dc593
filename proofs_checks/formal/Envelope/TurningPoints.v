(** * The two quadratics that govern the Laguerre function

    Steps 1 and 2 of "Proof of the guaranteed bound" in docs/bounds.md, the algebra only: the signs
    of Q and H in terms of t₋ and T. Here r and m may be any non-negative reals. *)
From LaguerreDiff Require Export Analysis.Powers.

Section TurningPoints.
Variables α r m : R.

(** κ and γ, where Q = κ − t/4 − γ/(4t). *)
Definition kappa := m + (α + r + 1) / 2.
Definition gamma := α * (α + 2 * r).

(** 4tQ(t), where t u″ + (r+1) u′ + Q u = 0. *)
Definition potential t := 4 * kappa * t - t ^ 2 - gamma.

(** 2H(t), which has the sign opposite to the slope of Sonin's function. *)
Definition damping t := 2 * (2 * r + 1) * kappa * t - (r + 1) * t ^ 2 - r * gamma.

(** t₋, the lower root of Q. *)
Definition turning_point := 2 * kappa - sqrt (4 * kappa ^ 2 - gamma).

(** T, the upper root of H. *)
Definition damping_end :=
  ((2 * r + 1) * kappa + sqrt (((2 * r + 1) * kappa) ^ 2 - r * (r + 1) * gamma)) / (r + 1).

Hypotheses (Hα : 0 <= α) (Hr : 0 <= r) (Hm : 0 <= m).

(** κ is positive. *)
Lemma kappa_pos : 0 < kappa.
Proof. unfold kappa. lra. Qed.

(** γ = β² − r², and 2κ > β. So Q is positive at 2κ. *)
Lemma gamma_range : 0 <= gamma < 4 * kappa ^ 2.
Proof. unfold gamma, kappa. nra. Qed.

(** 4tQ = (t − t₋)(t₊ − t), and 2κ lies halfway between the roots. *)
Lemma potential_factors :
  turning_point < 2 * kappa /\
  forall t, potential t = (t - turning_point) * (4 * kappa - turning_point - t).
Proof.
  pose proof gamma_range. unfold potential, turning_point.
  pose proof (sqrt_lt_R0 (4 * kappa ^ 2 - gamma) ltac:(lra)).
  pose proof (sqrt_sqrt (4 * kappa ^ 2 - gamma) ltac:(lra)).
  split; intros; lra.
Qed.

(** t₋ ≥ γ/(4κ), since t₋t₊ = γ. *)
Lemma turning_point_ge : gamma <= 4 * kappa * turning_point.
Proof.
  destruct potential_factors as [_ Hfactors].
  specialize (Hfactors turning_point). unfold potential in Hfactors. nra.
Qed.

(** So t₋ is positive if α is. *)
Lemma turning_point_pos : 0 < α -> 0 < turning_point.
Proof.
  intro. assert (0 < gamma) by (unfold gamma; nra).
  pose proof turning_point_ge. pose proof kappa_pos. nra.
Qed.

(** Q ≤ 0 up to t₋. *)
Lemma potential_nonpos t : t <= turning_point -> potential t <= 0.
Proof. destruct potential_factors as [Hlow ->]. nra. Qed.

(** H ≥ 0 at 2κ, so it stays non-negative from there to its upper root. *)
Lemma damping_beyond_middle :
  2 * kappa <= damping_end /\ forall t, 2 * kappa <= t <= damping_end -> 0 <= damping t.
Proof.
  pose proof kappa_pos as Hκ.
  set (discriminant := ((2 * r + 1) * kappa) ^ 2 - r * (r + 1) * gamma).
  assert (Hlarge : kappa ^ 2 <= discriminant).
  { pose proof gamma_range. assert (0 <= r * (r + 1)) by nra. unfold discriminant. nra. }
  assert (Hsquare : sqrt discriminant * sqrt discriminant = discriminant) by (apply sqrt_sqrt; nra).
  assert (Hroot : kappa <= sqrt discriminant) by (pose proof (sqrt_pos discriminant); nra).
  assert (Hend : (r + 1) * damping_end = (2 * r + 1) * kappa + sqrt discriminant)
    by (unfold damping_end, discriminant; field; lra).
  split; [nra |]. intros t Ht.
  set (offset := (r + 1) * t - (2 * r + 1) * kappa).
  assert (Hoffset : 0 <= offset <= sqrt discriminant) by (unfold offset; nra).
  apply (Rmult_le_reg_l (r + 1)); [lra |].
  replace ((r + 1) * damping t) with (discriminant - offset ^ 2)
    by (unfold damping, discriminant, offset; ring).
  clearbody offset discriminant. nra.
Qed.

(** In particular T ≥ 2κ. *)
Lemma damping_end_ge : 2 * kappa <= damping_end.
Proof. apply damping_beyond_middle. Qed.

(** On (t₋, T], Q > 0 and H ≥ 0: each follows from the other by 2H = 4rtQ + t(2κ − t). *)
Lemma sonin_range t : turning_point < t <= damping_end -> 0 < potential t /\ 0 <= damping t.
Proof.
  intro Ht. pose proof kappa_pos as Hκ.
  assert (Hlink : damping t = r * potential t + t * (2 * kappa - t))
    by (unfold damping, potential; ring).
  destruct (Rle_lt_dec t (2 * kappa)) as [Hbefore | Hafter].
  - assert (0 < potential t) by (destruct potential_factors as [Hlow ->]; nra).
    assert (0 < t) by (pose proof turning_point_ge; pose proof gamma_range; nra).
    nra.
  - assert (0 <= damping t) by (apply damping_beyond_middle; lra).
    assert (0 < r * potential t) by nra.
    nra.
Qed.

(** For α = 0, Q is positive from the origin on. *)
Lemma turning_point_zero : α = 0 -> turning_point = 0.
Proof.
  intro Hzero. pose proof kappa_pos. unfold turning_point.
  replace (4 * kappa ^ 2 - gamma) with ((2 * kappa) ^ 2) by (unfold gamma; rewrite Hzero; ring).
  rewrite sqrt_pow2; lra.
Qed.

End TurningPoints.
