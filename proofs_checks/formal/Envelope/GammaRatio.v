(** * Γ(m+β+1)/m! ≤ (m + (β+1)/2)^β for β ≥ 1

    This is used in the corollary of "Proof of the guaranteed bound" in docs/bounds.md. There the
    logarithm of the ratio of the two sides is differentiated in m, under an integral sign. Here it
    is compared at m and m + 1, which takes elementary functions only. *)
From LaguerreDiff Require Export Envelope.Moments.

(** artanh(βu) ≥ β artanh(u), at u = 1/(2x). *)
Lemma log_ratio_superlinear β x : 1 <= β -> β / 2 < x ->
  β * (ln (x + 1 / 2) - ln (x - 1 / 2)) <= ln (x + β * (1 / 2)) - ln (x - β * (1 / 2)).
Proof.
  intros Hβ Hx.
  set (gap u := ln (x + β * u) - ln (x - β * u) - β * (ln (x + u) - ln (x - u))).
  enough (rise : gap 0 <= gap (1 / 2)).
  { unfold gap in rise. rewrite Rmult_0_r, Rplus_0_r, Rminus_0_r in rise. lra. }
  apply rises_between; [lra |]. intros u Hu. assert (0 <= β * u < x) by nra.
  exists (2 * β * x * u ^ 2 * (β - 1) * (β + 1) / ((x + β * u) * (x - β * u) * (x + u) * (x - u))).
  split; [unfold gap; auto_derive; [| field]; lra | positive].
Qed.

Section GammaRatio.
Variable β : R.
Hypothesis Hβ : 1 <= β.

(** The logarithm of the left side over the right. *)
Let excess (m : nat) := ln (squared_norm β m) - β * ln (m + (β + 1) / 2).

(** It grows with m. *)
Lemma excess_grows : Un_growing excess.
Proof.
  intro m. pose proof (pos_INR m). pose proof (squared_norm_pos β m ltac:(lra)).
  unfold excess. rewrite squared_norm_succ, ln_div, ln_mult, S_INR by positive.
  pose proof (log_ratio_superlinear β (m + 1 + β / 2) Hβ ltac:(lra)) as step.
  replace (m + 1 + β / 2 + 1 / 2) with (m + 1 + (β + 1) / 2) in step by field.
  replace (m + 1 + β / 2 - 1 / 2) with (m + (β + 1) / 2) in step by field.
  replace (m + 1 + β / 2 + β * (1 / 2)) with (m + β + 1) in step by field.
  replace (m + 1 + β / 2 - β * (1 / 2)) with (m + 1) in step by field.
  lra.
Qed.

(** It is O(1/m) from above, by the coarser bound (m + β + 1)^β. *)
Lemma excess_small (m : nat) : excess m <= β * (β + 1) / 2 / (m + (β + 1) / 2).
Proof.
  pose proof (pos_INR m).
  assert (coarse : ln (squared_norm β m) <= β * ln (m + β + 1)).
  { rewrite <- ln_Rpower. apply ln_le; [apply squared_norm_pos; lra | now apply Γ_ratio]. }
  through (β * (ln (m + β + 1) - ln (m + (β + 1) / 2))); [unfold excess; lra |].
  eapply Rle_trans; [apply Rmult_le_compat_l, ln_tangent; lra |]. right. field. lra.
Qed.

(** So it is never positive. *)
Theorem squared_norm_le (m : nat) : squared_norm β m <= (m + (β + 1) / 2) ^^ β.
Proof.
  enough (sign : excess m <= 0).
  { rewrite <- (exp_ln (squared_norm β m)) by (apply squared_norm_pos; lra).
    apply exp_le. unfold excess in sign. lra. }
  apply (le_epsilon _ _ 1). intros ε Hε.
  destruct (nfloor_ex (β * (β + 1) / 2 / ε)) as (n & _ & large); [positive |].
  apply Rlt_div_l in large; [| assumption].
  through (excess (m + n)); [apply Rge_le, (growing_prop _ _ _ excess_grows); lia |].
  eapply Rle_trans; [apply excess_small |].
  apply Rle_div_l; [positive |]. rewrite plus_INR. pose proof (pos_INR m). nra.
Qed.

End GammaRatio.
