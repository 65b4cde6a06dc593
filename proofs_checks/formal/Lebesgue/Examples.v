(** The proofs of the guards on L_{2,w}. The step and the pole are limits of rising sequences of
    continuous functions with bounded norms. *)
From Coq Require Import Classical.
From LaguerreDiff Require Export Guards Lebesgue.Transfer.

(** Such a sequence is fundamental: the norms converge, and (uₙ − uₘ)² ≤ uₙ² − uₘ² for m ≤ n. *)
Lemma rising_fundamental a (u : nat -> function) B :
  (forall n, finite_norm a (u n) /\ square a (u n) <= B) ->
  (forall n t, 0 <= u n t <= u (S n) t) -> fundamental a u.
Proof.
  intros bounded rises. assert (terms : forall n, finite_norm a (u n)) by apply bounded.
  assert (gap : forall m n, (m <= n)%nat ->
    square a (fun t => u m t - u n t) <= square a (u n) - square a (u m)).
  { intros m n more. by_integrands. destruct (rises m t).
    assert (u m t <= u n t) by (apply (tech9 (fun k => u k t)); [intro; apply rises | assumption]).
    assert (0 <= w a t * u m t * (u n t - u m t)) by positive. lra. }
  assert (converges : ex_finite_lim_seq (fun n => square a (u n))).
  { apply (ex_finite_lim_seq_incr _ B); [intro n | apply bounded].
    specialize (gap n (S n) ltac:(lia)).
    pose proof (square_nonneg a (fun t => u n t - u (S n) t) ltac:(finiteness)). lra. }
  apply (cauchy_fundamental a u terms). intros ε Hε.
  destruct (proj1 (ex_lim_seq_cauchy_corr _) converges (mkposreal ε Hε)) as [N close].
  exists N. intros m n [Hm Hn]. specialize (close n m ltac:(lia) Hm). specialize (gap m n Hn).
  apply Rabs_def2 in close. simpl in close. lra.
Qed.

(** * The step *)
Definition ramp (x : R) (n : nat) (t : R) := clamp 0 1 (n * (t - x)).

(** A ramp lies between 0 and 1, and is 0 up to x. *)
Lemma ramp_range x n t : 0 <= ramp x n t <= 1 /\ (t <= x -> ramp x n t = 0).
Proof.
  unfold ramp. split; [clamp_cases | intro]. pose proof (pos_INR n).
  assert (n * (t - x) <= 0) by nra. clamp_cases.
Qed.

(** From some n on it is 1 beyond x + d. *)
Lemma ramp_reaches x d : 0 < d -> eventually (fun n => forall t, x + d <= t -> ramp x n t = 1).
Proof.
  intro Hd. destruct (nfloor_ex (1 / d)) as [N [_ large%Rlt_div_l]]; [positive | | assumption].
  exists (S N). intros n Hn%le_INR t Ht. rewrite S_INR in Hn. pose proof (pos_INR N).
  assert (1 <= n * (t - x)) by nra. unfold ramp. clamp_cases.
Qed.

(** It is continuous. *)
Lemma ramp_in_C x n : in_C (ramp x n).
Proof. intros t _. apply clamp_continuous, @ex_derive_continuous. now auto_derive. Qed.
#[local] Hint Resolve ramp_in_C : in_C.

(** The ramps tend to the step. *)
Lemma ramps_approximate a x :
  0 <= a -> approximates a (ramp x) (fun t => if Rlt_dec x t then 1 else 0).
Proof.
  intro Ha. pose proof (Γ_integral a Ha) as whole. split.
  - apply (rising_fundamental a _ (Γ (a + 1))).
    + intro n. assert (below : forall t, w a t * ramp x n t ^ 2 <= w a t).
      { intro t. destruct (ramp_range x n t) as [range _]. pose proof (w_pos a t).
        assert (ramp x n t ^ 2 <= 1) by nra. nra. }
      assert (finite_norm a (ramp x n)); [|split; [assumption | by_integrands; apply below]].
      split; [apply ramp_in_C|]. apply integral_dominated with (3 := whole);
        [continuity_on_half_line.. | intros; now rewrite Rabs_pos_eq by positive].
    + intros n t. split; [apply ramp_range|]. destruct (Rle_lt_dec t x).
      * rewrite !(proj2 (ramp_range _ _ _)); lra.
      * unfold ramp. rewrite S_INR. clamp_cases.
  - apply ae_always. intros t _. eapply is_lim_seq_ext_loc; [|apply is_lim_seq_const].
    destruct Rlt_dec.
    + generalize (ramp_reaches x (t - x) ltac:(lra)). apply filter_imp. intros n ->; lra.
    + exists O. intros. rewrite (proj2 (ramp_range _ _ _)); lra.
Qed.

(** An integral is at least its part over a segment on which the integrand is exp(−t). *)
Lemma exponential_part g v y z : in_C g -> (forall t, 0 <= g t) -> integral g v -> 0 < y <= z ->
  (forall t, y < t < z -> exp (- t) = g t) -> exp (- y) - exp (- z) <= v.
Proof.
  intros Hg nonneg whole Hyz same. through (RInt g y z); [|now apply integral_part_le].
  rewrite (is_RInt_unique g y z (- exp (- z) - - exp (- y))); [lra|].
  apply (is_RInt_ext (fun t => exp (- t))); [rewrite Rmin_left, Rmax_right by lra; exact same|].
  apply (is_RInt_derive (fun t => - exp (- t))); intros;
    [auto_derive; [trivial | ring] | apply @ex_derive_continuous; now auto_derive].
Qed.

(** The step lies in the space. The integrals beyond x + d and before x enclose its norm. *)
Theorem step_is_member : step_in_L2.
Proof.
  intros x Hx step. split; [intros a Ha; exists (ramp x); now apply ramps_approximate|].
  pose proof (ramps_approximate 0 x (Rle_refl 0)) as to_step. pose proof (proj1 to_step) as Hu.
  assert (weight : forall t, 0 < t -> w 0 t = exp (- t))
    by (intros; unfold w; rewrite Rpower_O; lra).
  pose proof (Γ_integral 0 (Rle_refl 0)) as whole. rewrite Rplus_0_l, Γ_1 in whole.
  apply (inner_pairs 0 _ _ _ _ _ to_step to_step), limit_iff. intros ε Hε.
  pose proof (Rmin_l x (ε / 2)). pose proof (Rmin_r x (ε / 2)).
  assert (Hd : 0 < Rmin x (ε / 2)) by (apply Rmin_pos; lra). set (d := Rmin x (ε / 2)) in *.
  pose proof (exp_ineq1_le (- d)). generalize (ramp_reaches x d Hd). apply filter_imp. intros n one.
  fold (square 0 (ramp x n)). split.
  - destruct (exp_vanishes 1 1 (ε / 2)) as [z far]; [lra.. |]. pose proof (Rle_abs z).
    pose proof (Rabs_pos z). set (y := x + d + Rabs z + 1). specialize (far y ltac:(unfold y; lra)).
    replace (- (1) * y) with (- y) in far by ring.
    enough (part : exp (- (x + d)) - exp (- y) <= square 0 (ramp x n)).
    { rewrite Ropp_plus_distr, exp_plus in part. pose proof (exp_pos (- x)).
      assert (exp (- x) <= 1) by (rewrite <- exp_0; apply exp_le; lra). nra. }
    apply (exponential_part (fun t => w 0 t * ramp x n t ^ 2));
      [continuity_on_half_line | intro; positive | integrand | unfold y; lra |].
    intros. rewrite weight, one; lra.
  - enough (exp (- d) - exp (- x) <= 1 - square 0 (ramp x n)) by lra.
    apply (exponential_part (fun t => w 0 t * (1 - ramp x n t ^ 2)));
      [continuity_on_half_line | | | lra |].
    + intro t. destruct (ramp_range x n t) as [range _]. apply Rmult_le_pos; [positive | nra].
    + eapply integral_ext; [| |reflexivity]; [integrand | intros; cbv beta; ring].
    + intros. rewrite weight, (proj2 (ramp_range _ _ _)); lra.
Qed.

(** * The pole *)
Section Peak.
Variable h : R.
Hypothesis Hh : 0 < h.
(** A smooth peak, and a function whose derivative is comparable to its square. *)
Let q t := (t - 1) ^ 2 + h.
Definition peak t := q t ^^ (- 1 / 8).
Let F t := (t - 1) * peak t ^ 2.
Let F' t := peak t ^ 2 * (1 - (t - 1) ^ 2 / (2 * q t)).

(** The equation of the peak. *)
Lemma peak_equation t : (peak t ^ 2) ^ 4 * q t = 1.
Proof.
  assert (0 < q t) by (unfold q; positive). unfold peak.
  rewrite <- pow_mult, <- Rpower_pow, Rpower_mult by positive.
  replace (- 1 / 8 * _) with (Ropp 1) by (simpl; field).
  rewrite Rpower_Ropp, Rpower_1 by assumption.
  field. lra.
Qed.

(** So F grows at most linearly, whatever h is. *)
Lemma primitive_bound t : 0 < t -> Rabs (F t) <= 1 + t.
Proof.
  intro Ht. pose proof (peak_equation t) as equation. unfold q in equation.
  assert (0 <= (peak t ^ 2) ^ 4 * h * (t - 1) ^ 2) by positive.
  apply (f_equal (Rmult ((t - 1) ^ 2))) in equation.
  assert (fourth : (F t ^ 2) ^ 2 <= (t - 1) ^ 2) by (unfold F; lra). clear equation.
  assert (second : F t ^ 2 <= 1 + t) by (generalize dependent (F t ^ 2); intros; nra).
  clear - second Ht. apply Rabs_le. split; nra.
Qed.

(** The square of the peak is at most 2 before 1/2, and at most 4tF′ from there on. *)
Lemma peak_bound t : 0 < t -> peak t ^ 2 <= 4 * (t * F' t) + 2.
Proof.
  intro Ht. pose proof (peak_equation t) as equation. pose proof (pow2_ge_0 (peak t)).
  assert ((t - 1) ^ 2 / (2 * q t) <= 1 / 2).
  { apply Rle_div_l; unfold q; positive. }
  assert (half : peak t ^ 2 / 2 <= F' t) by (unfold F'; nra).
  generalize dependent (peak t ^ 2). intros z equation Hz half. clear - equation Hz half Ht Hh.
  destruct (Rle_lt_dec z 2) as [| large]; [nra|]. enough (1 / 2 <= t) by nra.
  assert (2 ^ 4 <= z ^ 4) by (apply pow_incr; lra). assert (0 < q t) by (unfold q; positive).
  generalize dependent (z ^ 4). intros y equation Hy. assert (small : q t <= 1 / 16) by nra.
  unfold q in small. clear - small Hh. nra.
Qed.

(** So the norm of the peak is bounded, after an integration by parts. *)
Lemma peak_norm a : 0 <= a -> finite_norm a peak /\
  square a peak <= (4 * a + 6) * Γ (a + 1) + (4 * a + 8) * Γ (a + 1 + 1) + 4 * Γ (a + 1 + 1 + 1).
Proof.
  intro Ha. assert (Hq : forall t, 0 < q t) by (intro; unfold q; positive). unfold q in Hq.
  assert (smooth : in_C peak /\ in_C F /\ in_C F').
  { repeat split; apply in_C_derivable; intros t _; specialize (Hq t);
      unfold F, F', peak, q, Rpower; auto_derive; repeat split; lra. }
  destruct smooth as (Hpeak & HF & HF').
  assert (parts : integral (fun t => (t * F' t + (a + 1 - t) * F t) * w a t) 0).
  { apply integral_by_parts; [assumption | | | assumption].
    - intros ε Hε.
      destruct (subexponential_plus _ _ (subexponential_const 1) subexponential_id ε Hε)
        as [C slow].
      exists C. intros t Ht. through (1 + t); [now apply primitive_bound|].
      eapply Rle_trans; [apply Rle_abs | now apply slow].
    - intro t. specialize (Hq t). unfold F, F', peak, q, Rpower. auto_derive; [lra|].
      unfold Rminus. simpl. field. lra. }
  set (B := _ + 4 * Γ _).
  set (g t := (4 * (t * F' t + (a + 1 - t) * F t) + 4 * (a + 1 + t) * (1 + t) + 2) * w a t).
  assert (whole : integral g B).
  { pose proof (Γ_integral a Ha). pose proof (Γ_integral (a + 1) ltac:(lra)).
    pose proof (Γ_integral (a + 1 + 1) ltac:(lra)).
    eapply (integral_ext _ _ (4 * 0 + B)); [unfold B; integrand | intros t Ht | ring].
    unfold g. cbv beta. rewrite !w_succ by assumption. ring. }
  assert (below : forall t, 0 < t -> w a t * peak t ^ 2 <= g t).
  { intros t Ht. rewrite Rmult_comm. apply Rmult_le_compat_r; [positive|].
    pose proof (peak_bound t Ht). pose proof (proj1 (Rabs_le_between _ _) (primitive_bound t Ht)).
    assert (0 <= (a + 1) * (F t + (1 + t)) + t * (1 + t - F t)) by positive. lra. }
  assert (finite_norm a peak); [|split; [assumption | by_integrands; now apply below]].
  split; [assumption|]. apply integral_dominated with (3 := whole);
    [continuity_on_half_line | unfold g; continuity_on_half_line |].
  intros. rewrite Rabs_pos_eq by positive. now apply below.
Qed.
End Peak.

(** The peaks rise to the pole, except at the point 1. *)
Theorem pole_is_member : pole_in_L2.
Proof.
  intros a f Ha pole. split.
  - exists (fun n => peak ((/ 2) ^ n)). split.
    + eapply rising_fundamental; [intro n; apply peak_norm; positive|]. intros n t.
      assert (0 < (/ 2) ^ n) by positive. pose proof (pow2_ge_0 (t - 1)).
      unfold peak. split; [positive|]. replace (- 1 / 8) with (- (1 / 8)) by field.
      apply Rpower_falls; simpl in *; lra.
    + apply (null_countable _ (fun _ => 1)). intros t [_ fails]. exists O. apply NNPP. intro Ht.
      apply fails. assert (0 < Rabs (t - 1)) by (apply Rabs_pos_lt; lra).
      assert (0 < (t - 1) ^ 2) by (rewrite <- pow2_abs; positive). replace (f t) with (peak 0 t).
      * apply (is_lim_seq_continuous (fun h => peak h t));
          [|apply is_lim_seq_geom; rewrite Rabs_pos_eq; lra].
        apply derivable_continuous_pt, ex_derive_Reals_0. unfold peak, Rpower. auto_derive. lra.
      * unfold peak. rewrite (pole t Ht), Rplus_0_r, <- pow2_abs, <- Rpower_pow, Rpower_mult
          by assumption.
        f_equal. simpl. field.
  - intro B. pose proof (Rle_abs B). pose proof (Rabs_pos B). exists (1 + (Rabs B + 2) ^^ (-4)).
    assert (0 < (Rabs B + 2) ^^ (-4) < 1).
    { split; [positive|]. rewrite <- (Rpower_O (Rabs B + 2)) by lra. apply Rpower_lt; lra. }
    split; [lra|]. rewrite pole by lra. replace (1 + _ - 1) with ((Rabs B + 2) ^^ (-4)) by ring.
    rewrite (Rabs_pos_eq (_ ^^ _)), Rpower_mult by lra. replace (-4 * (- 1 / 4)) with 1 by field.
    rewrite Rpower_1; lra.
Qed.

(** * The other guards *)
(** A countable set is null. *)
Theorem countable_keeps_coefficients : countable_change.
Proof.
  intros a f g c x same. apply coefficients_ae, (null_countable _ x). intros t [_ differs].
  apply NNPP. intro none. apply differs, same. eauto.
Qed.

(** Continuous functions. *)
Theorem continuous_inner : inner_is_riemann.
Proof.
  intros a f _ Hf. rewrite (continuous_in_L2 a f Hf). split; [unfold finite_norm; tauto|].
  intros g v Hg norm_f norm_g%(continuous_in_L2 a g Hg). apply inner_continuous; [|assumption].
  now apply continuous_in_L2.
Qed.

(** The continuous members of the class. *)
Theorem continuous_members_suffice : continuous_case_agrees.
Proof.
  intros P HP. unpack HP. split; [|split].
  - intros g c M. split; [intros [f Hf] | intros []; exists g; now apply expands_in_class].
    split; [exact (in_class_expands Hα f g c M Hf) | apply Hf].
  - now apply error_le_same.
  - split; [now apply minimax_same | now apply radius_same].
Qed.
