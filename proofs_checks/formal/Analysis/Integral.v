(** Improper Riemann integrals over (0, ∞) of continuous functions: linearity, order, the
    fundamental theorem, and the comparison test. *)
From Coq Require Import Classical.
From LaguerreDiff Require Export Analysis.Powers.

(** A differentiable function is continuous. *)
Lemma in_C_derivable f : (forall t, 0 < t -> ex_derive f t) -> in_C f.
Proof. intros H t Ht. now apply @ex_derive_continuous, H. Qed.

(** Continuity depends on the values at t > 0 only. *)
Lemma in_C_ext f g : in_C f -> (forall t, 0 < t -> f t = g t) -> in_C g.
Proof.
  intros Hf same t Ht. apply (continuous_ext_loc g f); [|now apply Hf].
  apply (filter_imp _ _ same). now apply open_gt.
Qed.

(** A power of a continuous function is continuous. *)
Lemma in_C_pow f n : in_C f -> in_C (fun t => f t ^ n).
Proof.
  intros Hf t Ht. apply (continuous_comp f (fun x => x ^ n)); [now apply Hf|].
  apply @ex_derive_continuous. now auto_derive.
Qed.

(** So is a sum of continuous functions. *)
Lemma in_C_plus f g : in_C f -> in_C g -> in_C (fun t => f t + g t).
Proof. intros Hf Hg t Ht. exact (continuous_plus f g t (Hf t Ht) (Hg t Ht)). Qed.

(** So is a difference. *)
Lemma in_C_minus f g : in_C f -> in_C g -> in_C (fun t => f t - g t).
Proof. intros Hf Hg t Ht. exact (continuous_minus f g t (Hf t Ht) (Hg t Ht)). Qed.

(** So is a product. *)
Lemma in_C_mult f g : in_C f -> in_C g -> in_C (fun t => f t * g t).
Proof. intros Hf Hg t Ht. exact (continuous_mult f g t (Hf t Ht) (Hg t Ht)). Qed.

(** So is a modulus. *)
Lemma in_C_abs f : in_C f -> in_C (fun t => Rabs (f t)).
Proof. intros Hf t Ht. exact (continuous_Rabs_comp f t (Hf t Ht)). Qed.

(** Proves [in_C f] from the shape of f, the hypotheses and the hints. *)
Create HintDb in_C discriminated.
#[export] Hint Constants Opaque : in_C.
Ltac continuity_on_half_line :=
  lazymatch goal with
  | |- in_C (fun _ => ?c) => intros ? _; apply continuous_const
  | |- in_C (fun t => @?f t + @?g t) => apply (in_C_plus f g); continuity_on_half_line
  | |- in_C (fun t => @?f t - @?g t) => apply (in_C_minus f g); continuity_on_half_line
  | |- in_C (fun t => @?f t * @?g t) => apply (in_C_mult f g); continuity_on_half_line
  | |- in_C (fun t => @?f t ^ _) => apply (in_C_pow f); continuity_on_half_line
  | |- in_C (fun t => Rabs (@?f t)) => apply (in_C_abs f); continuity_on_half_line
  | |- _ => solve [ auto 3 with in_C nocore
                  | apply in_C_derivable; intros; unfold Rpower; auto_derive; auto ]
  end.

(** The weight is positive. *)
Lemma w_pos a t : 0 < w a t.
Proof. unfold w. positive. Qed.
#[export] Hint Resolve w_pos : sign.

(** The weight is continuous. *)
Lemma w_in_C a : in_C (w a).
Proof. unfold w. continuity_on_half_line. Qed.
#[export] Hint Resolve w_in_C : in_C.

(** Raising the parameter multiplies the weight by a power. *)
Lemma w_shift a b t : w (a + b) t = t ^^ b * w a t.
Proof. unfold w. rewrite Rpower_plus. ring. Qed.

(** The same for a step of 1. *)
Lemma w_succ a t : 0 < t -> w (a + 1) t = t * w a t.
Proof. intro. now rewrite w_shift, Rpower_1. Qed.

(** Near 0+ the variable lies in (0, a). *)
Lemma near_zero a : 0 < a -> at_right 0 (fun x => 0 < x < a).
Proof.
  intro Ha. exists (mkposreal a Ha). intros x close Hx. apply Rabs_def2 in close. cbn in close. lra.
Qed.

(** Near ∞ it exceeds b. *)
Lemma near_infinity b : Rbar_locally p_infty (fun y => b < y).
Proof. now exists b. Qed.

(** A point between two positive points is positive. *)
Lemma between_positive x y t : 0 < x -> 0 < y -> Rmin x y <= t -> 0 < t.
Proof. unfold Rmin. destruct Rle_dec; lra. Qed.

(** A continuous function is integrable between positive points. *)
Lemma in_C_RInt f x y : in_C f -> 0 < x -> 0 < y -> ex_RInt f x y.
Proof.
  intros Hf Hx Hy. apply @ex_RInt_continuous. intros t [Ht _].
  now apply Hf, (between_positive x y).
Qed.

(** An integral depends on the values at t > 0 only. *)
Lemma integral_ext f g u v :
  integral f u -> (forall t, 0 < t -> f t = g t) -> u = v -> integral g v.
Proof.
  intros Hf same <-. refine (@is_RInt_gen_ext R_NormedModule _ _ _ _ f g u _ Hf).
  apply (Filter_prod _ _ _ _ _ (near_zero 1 Rlt_0_1) (near_infinity 0)).
  intros x y Hx Hy t [Ht _]. apply same, (between_positive x y); cbn in *; lra.
Qed.

(** Linearity, in the form that is used: h is a combination of f and g. *)
Lemma integral_combine c d f g h u v x : integral f u -> integral g v ->
  (forall t, 0 < t -> c * f t + d * g t = h t) -> c * u + d * v = x -> integral h x.
Proof.
  intros Hf Hg. apply integral_ext.
  exact (is_RInt_gen_plus _ _ _ _ (is_RInt_gen_scal _ c _ Hf) (is_RInt_gen_scal _ d _ Hg)).
Qed.

(** A multiple of an integral. *)
Lemma integral_scale c f h u x :
  integral f u -> (forall t, 0 < t -> c * f t = h t) -> c * u = x -> integral h x.
Proof. intro Hf. apply integral_ext. exact (is_RInt_gen_scal _ c _ Hf). Qed.

(** If |f| ≤ g, the same holds for their integrals. *)
Lemma integral_abs_le f g u v : integral f u -> integral g v ->
  (forall t, 0 < t -> Rabs (f t) <= g t) -> Rabs u <= v.
Proof.
  intros Hf Hg bound. refine (RInt_gen_norm f g u v _ _ Hf Hg);
    apply (Filter_prod _ _ _ _ _ (near_zero 1 Rlt_0_1) (near_infinity 1)); cbn; intros x y Hx Hy.
  - lra.
  - intros t Ht. apply bound. lra.
Qed.

(** The integral keeps the order. *)
Lemma integral_le f g u v :
  integral f u -> integral g v -> (forall t, 0 < t -> f t <= g t) -> u <= v.
Proof.
  intros Hf Hg order.
  assert (gap : integral (fun t => g t - f t) (v - u))
    by (apply (integral_combine 1 (-1) _ _ _ _ _ _ Hg Hf); intros; ring).
  enough (Rabs (v - u) <= v - u) by (pose proof (Rabs_pos (v - u)); lra).
  apply (integral_abs_le _ _ _ _ gap gap). intros t Ht. specialize (order t Ht).
  rewrite Rabs_pos_eq; lra.
Qed.

(** So its value is unique. *)
Lemma integral_unique f u v : integral f u -> integral f v -> u = v.
Proof. intros Hu Hv. apply Rle_antisym; apply (integral_le f f); auto using Rle_refl. Qed.

(** The fundamental theorem of calculus, with limits at both ends. *)
Lemma integral_by_primitive (F f : function) at_0 at_infinity :
  (forall t, 0 < t -> is_derive F t (f t)) -> in_C f ->
  (forall ε, 0 < ε -> at_right 0 (fun x => Rabs (F x - at_0) < ε)) ->
  (forall ε, 0 < ε -> Rbar_locally p_infty (fun y => Rabs (F y - at_infinity) < ε)) ->
  integral f (at_infinity - at_0).
Proof.
  intros primitive Hf left_end right_end Q [[ε Hε] HQ].
  apply (Filter_prod _ _ _ _ _
    (filter_and _ _ (near_zero 1 Rlt_0_1) (left_end (ε / 2) ltac:(lra)))
    (filter_and _ _ (near_infinity 0) (right_end (ε / 2) ltac:(lra)))).
  intros x y [[Hx _] close_x] [Hy close_y]. exists (F y - F x). split.
  - apply (is_RInt_derive F f); intros t [Ht _]; apply (between_positive x y) in Ht; auto.
  - apply HQ. apply Rabs_def2 in close_x, close_y.
    change (Rabs (F y - F x - (at_infinity - at_0)) < ε). apply Rabs_def1; lra.
Qed.

(** A function that is bounded above on (0, ∞) comes close to its supremum. *)
Lemma half_line_supremum (F : function) C : (forall t, 0 < t -> F t <= C) -> exists l,
  (forall t, 0 < t -> F t <= l) /\ forall ε, 0 < ε -> exists t, 0 < t /\ l - ε < F t.
Proof.
  intro bounded.
  destruct (completeness (fun v => exists t, 0 < t /\ v = F t)) as [l [upper least]].
  - exists C. intros v [t [Ht ->]]. auto.
  - exists (F 1), 1. lra.
  - exists l. split; [intros; apply upper; eauto|].
    intros ε Hε. apply NNPP. intro none. enough (l <= l - ε) by lra.
    apply least. intros v [t [Ht ->]]. apply Rnot_lt_le. intro. apply none. eauto.
Qed.

Section Nonnegative.
Variable f : function.
Hypothesis f_in_C : in_C f.
Hypothesis f_nonneg : forall t, 0 < t -> 0 <= f t.

(** The primitive of f that vanishes at 1 grows by the integrals of f. *)
Lemma primitive_grows x y : 0 < x <= y ->
  RInt f 1 y - RInt f 1 x = RInt f x y /\ 0 <= RInt f x y.
Proof.
  intro Hxy. split.
  - rewrite <- (RInt_Chasles f 1 x y) by (apply in_C_RInt; auto; lra). cbn. lra.
  - apply RInt_ge_0; [lra | apply in_C_RInt; auto; lra | intros; apply f_nonneg; lra].
Qed.

(** An integral over a segment is at most the whole. *)
Lemma integral_part_le v a b : integral f v -> 0 < a <= b -> RInt f a b <= v.
Proof.
  intros whole Hab. apply (le_epsilon _ _ 1). intros ε Hε.
  destruct (whole (fun z => z < v + ε)) as [near_0 near_inf H0 Hinf close].
  { apply open_lt. lra. }
  destruct (Hierarchy.filter_ex _ (filter_and _ _ H0 (near_zero a (proj1 Hab)))) as [x [Qx Hx]].
  destruct (Hierarchy.filter_ex _ (filter_and _ _ Hinf (near_infinity b))) as [y [Qy Hy]].
  destruct (close x y Qx Qy) as [z [value less]].
  rewrite <- (is_RInt_unique f x y z value) in less.
  pose proof (primitive_grows x y). pose proof (primitive_grows x a).
  pose proof (primitive_grows a b). pose proof (primitive_grows b y). lra.
Qed.

(** If the integrals over all segments are at most C, the whole converges and is at most C. *)
Lemma integral_of_bounded C :
  (forall x y, 0 < x <= y -> RInt f x y <= C) -> exists v, integral f v /\ v <= C.
Proof.
  intro bounded. set (F := RInt f 1 : function).
  assert (step : forall x y, 0 < x <= y -> 0 <= F y - F x <= C).
  { intros x y Hxy. pose proof (primitive_grows x y Hxy). specialize (bounded x y Hxy).
    unfold F. lra. }
  assert (spread : forall x y, 0 < x -> 0 < y -> F y - F x <= C).
  { intros x y Hx Hy. destruct (Rle_lt_dec x y); [pose proof (step x y) | pose proof (step y x)];
      lra. }
  destruct (half_line_supremum F (F 1 + C)) as [top [below_top near_top]].
  { intros t Ht. pose proof (spread 1 t). lra. }
  destruct (half_line_supremum (fun t => - F t) (C - F 1)) as [depth [above near_bottom]].
  { intros t Ht. pose proof (spread t 1). lra. }
  exists (top - - depth). split; [apply (integral_by_primitive F)|].
  - intros t Ht. apply (is_derive_RInt f F 1); [|now apply f_in_C].
    apply (filter_imp (fun x => 0 < x)); [|now apply open_gt].
    intros. apply @RInt_correct, in_C_RInt; auto; lra.
  - assumption.
  - intros ε Hε. destruct (near_bottom ε Hε) as [t [Ht close]].
    generalize (near_zero t Ht). apply filter_imp. intros x Hx.
    pose proof (step x t). pose proof (above x). apply Rabs_def1; lra.
  - intros ε Hε. destruct (near_top ε Hε) as [t [Ht close]]. exists t. intros y Hy.
    pose proof (step t y). pose proof (below_top y). apply Rabs_def1; lra.
  - apply (le_epsilon _ _ 2). intros ε Hε.
    destruct (near_top ε Hε) as [y Hy], (near_bottom ε Hε) as [x Hx].
    pose proof (spread x y). lra.
Qed.

(** A lower bound on a segment gives one on the whole integral. *)
Lemma integral_ge_segment v a b m : integral f v -> 0 < a <= b ->
  (forall t, a < t < b -> m <= f t) -> (b - a) * m <= v.
Proof.
  intros whole Hab lower. through (RInt f a b); [|now apply integral_part_le].
  apply (is_RInt_le (fun _ => m) f a b); [lra | apply @is_RInt_const | | assumption].
  apply @RInt_correct, in_C_RInt; auto; lra.
Qed.
End Nonnegative.

(** The comparison test. It is applied to f + g, which lies between 0 and 2g. *)
Lemma integral_dominated f g v : in_C f -> in_C g -> integral g v ->
  (forall t, 0 < t -> Rabs (f t) <= g t) -> exists u, integral f u.
Proof.
  intros Hf Hg whole bound.
  assert (range : forall t, 0 < t -> - g t <= f t <= g t)
    by (intros; now apply Rabs_le_between, bound).
  destruct (integral_of_bounded (fun t => f t + g t)) with (C := 2 * v) as [u [sum _]].
  - continuity_on_half_line.
  - intros t Ht. specialize (range t Ht). lra.
  - intros x y Hxy. through (RInt (fun t => 2 * g t) x y).
    + apply RInt_le; try (apply in_C_RInt; [continuity_on_half_line | ..]); try lra.
      intros t Ht. specialize (range t). lra.
    + apply integral_part_le; [continuity_on_half_line | | | assumption].
      * intros t Ht. specialize (range t Ht). lra.
      * now apply (integral_scale 2 _ _ _ _ whole).
  - exists (u - v). apply (integral_combine 1 (-1) _ _ _ _ _ _ sum whole); intros; ring.
Qed.

(** A falling exponential becomes as small as one likes. *)
Lemma exp_vanishes C b ε : 0 < C -> 0 < b -> 0 < ε ->
  Rbar_locally p_infty (fun t => C * exp (- b * t) < ε).
Proof.
  intros HC Hb Hε. exists (- ln (ε / C) / b). intros t Ht. apply Rlt_div_l in Ht; [|assumption].
  rewrite Rmult_comm. apply Rlt_div_r; [assumption|].
  rewrite <- (exp_ln (ε / C)) by positive. apply exp_increasing. lra.
Qed.

(** Its integral. *)
Lemma integral_exp b : 0 < b -> integral (fun t => b * exp (- b * t)) 1.
Proof.
  intro Hb. replace 1 with (0 - -1) by ring.
  apply (integral_by_primitive (fun t => - exp (- b * t))).
  - intros. auto_derive; [trivial | ring].
  - continuity_on_half_line.
  - intros ε Hε. generalize (near_zero (ε / b) ltac:(positive)). apply filter_imp.
    intros t [Ht small]. apply Rlt_div_r in small; [|assumption].
    pose proof (exp_ineq1_le (- b * t)). pose proof (exp_le (- b * t) 0 ltac:(nra)) as below.
    rewrite exp_0 in below. apply Rabs_def1; lra.
  - intros ε Hε. generalize (exp_vanishes 1 b ε Rlt_0_1 Hb Hε). apply filter_imp.
    intros t small. pose proof (exp_pos (- b * t)). apply Rabs_def1; lra.
Qed.
