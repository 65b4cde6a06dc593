(** Integrals over (0, ∞) that depend on a parameter: their convergence, a change of scale, and
    differentiation under the integral sign, which stands in for Fubini's theorem in section 5. *)
From LaguerreDiff Require Export Laguerre.Orthogonality Analysis.PowerSums Supplements.Section5.
From LaguerreDiff Require Import Lebesgue.Space.

(** The value of an integral that converges. *)
Definition value_of (f : function) : R := RInt_gen f (at_right 0) (Rbar_locally p_infty).

(** A convergent integral has that value. *)
Lemma value_of_correct f : (exists v, integral f v) -> integral f (value_of f).
Proof.
  intros [v Hv]. unfold value_of.
  now rewrite (@is_RInt_gen_unique R_CompleteNormedModule _ _ _ _ _ _ Hv).
Qed.

(** The substitution of qt for t. *)
Lemma integral_rescale f v q : 0 < q -> integral f v -> integral (fun t => q * f (q * t)) v.
Proof.
  intros Hq whole Q HQ. destruct (whole Q HQ) as [A B [d HA] [M HB] both].
  apply Filter_prod with (fun x => A (q * x)) (fun y => B (q * y)).
  - generalize (near_zero (d / q) ltac:(pose proof (cond_pos d); positive)). apply filter_imp.
    intros x [Hx small]. apply Rlt_div_r in small; [|assumption]. apply HA; [|positive].
    apply Rabs_def1; cbn; nra.
  - exists (M / q). intros y Hy. apply HB. apply Rlt_div_l in Hy; lra.
  - intros x y Hx Hy. destruct (both _ _ Hx Hy) as [z [Hz Qz]]. exists z. split; [|assumption].
    simpl in *. rewrite <- (Rplus_0_r (q * x)), <- (Rplus_0_r (q * y)) in Hz.
    apply is_RInt_comp_lin in Hz. revert Hz. apply is_RInt_ext. intros. now rewrite Rplus_0_r.
Qed.

(** A bounded function is subexponential. *)
Lemma subexponential_bounded f B : (forall t, 0 < t -> Rabs (f t) <= B) -> subexponential f.
Proof.
  intros bound ε Hε. destruct (subexponential_const B ε Hε) as [C HC]. exists C. intros t Ht.
  specialize (bound t Ht). specialize (HC t Ht). pose proof (Rle_abs B). lra.
Qed.

(** The modulus of a subexponential function is subexponential. *)
Lemma subexponential_abs f : subexponential f -> subexponential (fun t => Rabs (f t)).
Proof.
  intros slow ε Hε. destruct (slow ε Hε) as [C]. exists C. intro. rewrite Rabs_Rabsolu; auto.
Qed.

(** A subexponential function is integrable against exp(bt) w, b < 1. *)
Lemma tilted_integrable a b f : 0 <= a -> b < 1 -> in_C f -> subexponential f ->
  exists v, integral (fun t => f t * (exp (b * t) * w a t)) v.
Proof.
  intros Ha Hb Hf slow. destruct (slow ((1 - b) / 2)) as [C bound]; [lra|].
  destruct (weight_integrable a ((1 - b) / 2 + b) Ha) as [v Hv]; [lra|].
  apply (integral_dominated _ (fun t => C * (exp (((1 - b) / 2 + b) * t) * w a t)) (C * v));
    try continuity_on_half_line.
  - now apply (integral_scale C _ _ _ _ Hv).
  - intros t Ht. rewrite Rabs_mult, (Rabs_pos_eq (_ * _)), Rmult_plus_distr_r, exp_plus by positive.
    rewrite Rmult_assoc, <- (Rmult_assoc C). apply Rmult_le_compat_r; [positive | auto].
Qed.

(** So it is against w. *)
Lemma weighted_integrable a f : 0 <= a -> in_C f -> subexponential f ->
  exists v, integral (fun t => w a t * f t) v.
Proof.
  intros Ha Hf slow. destruct (tilted_integrable a 0 f Ha Rlt_0_1 Hf slow) as [v Hv]. exists v.
  apply (integral_ext _ _ _ _ Hv); intros; rewrite ?Rmult_0_l, ?exp_0; ring.
Qed.

(** So it lies in L_{2,w}, and its coefficients are Riemann's integrals. *)
Lemma subexponential_coefficients a f (c : sequence) : 0 <= a -> in_C f -> subexponential f ->
  (forall k, integral (fun t => w a t * f t * ℓ a k t) (c k)) -> coefficients a f c.
Proof.
  intros Ha Hf slow Hc. apply (expands_coefficients a Ha). do 2 (split; try assumption).
  apply (weighted_integrable a (fun t => f t ^ 2) Ha); [continuity_on_half_line|].
  apply (subexponential_ext _ _ (subexponential_mult _ _ slow slow)). intros. ring.
Qed.

(** Taylor's formula of the first order, by the mean value theorem twice. *)
Lemma taylor_first (g g' g'' : function) y h M :
  (forall x, Rabs (x - y) <= Rabs h ->
     is_derive g x (g' x) /\ is_derive g' x (g'' x) /\ Rabs (g'' x) <= M) ->
  Rabs (g (y + h) - g y - h * g' y) <= M * Rabs h * Rabs h.
Proof.
  intro smooth.
  assert (0 <= M).
  { destruct (smooth y) as (_ & _ & bound); [rewrite Rminus_eq_0, Rabs_R0; positive|].
    pose proof (Rabs_pos (g'' y)). lra. }
  replace (g (y + h) - g y - h * g' y) with (g (y + h) - (y + h) * g' y - (g y - y * g' y)) by ring.
  assert (step : y + h - y = h) by ring. rewrite <- step at 4.
  apply (bounded_variation (fun x => g x - x * g' y) (fun x => g' x - g' y)).
  rewrite step. intros x Hx. split.
  - apply @is_derive_minus; [now apply smooth | auto_derive; [trivial | apply Rmult_1_l]].
  - through (M * Rabs (x - y)); [|now apply Rmult_le_compat_l].
    apply (bounded_variation g' g''). intros z Hz. apply smooth. lra.
Qed.

(** Differentiation under the integral sign, where the second derivative has a majorant. *)
Theorem integral_derive (f f' f'' : R -> function) (I M : function) y d I' m : 0 < d ->
  (forall x, Rabs (x - y) < d -> integral (f x) (I x)) -> integral (f' y) I' -> integral M m ->
  (forall x t, Rabs (x - y) < d -> 0 < t -> is_derive (fun x => f x t) x (f' x t) /\
     is_derive (fun x => f' x t) x (f'' x t) /\ Rabs (f'' x t) <= M t) ->
  is_derive I y I'.
Proof.
  intros Hd HI HI' HM smooth.
  assert (remainder : forall h, Rabs h < d ->
    Rabs (I (y + h) - I y - h * I') <= m * Rabs h * Rabs h).
  { intros h Hh. apply (integral_abs_le (fun t => f (y + h) t - f y t - h * f' y t)
      (fun t => M t * Rabs h * Rabs h)).
    - apply (integral_combine 1 (- h) (fun t => f (y + h) t - f y t) (f' y) _ (I (y + h) - I y) I');
        [|assumption | intros; ring..].
      apply (integral_combine 1 (-1) (f (y + h)) (f y) _ (I (y + h)) (I y)); try (intros; ring);
        apply HI; [now replace (y + h - y) with h by ring | now rewrite Rminus_eq_0, Rabs_R0].
    - apply (integral_scale (Rabs h * Rabs h) _ _ _ _ HM); intros; ring.
    - intros t Ht. apply (taylor_first (fun x => f x t) (fun x => f' x t) (fun x => f'' x t)).
      intros. apply smooth; lra. }
  apply is_derive_Reals. intros ε Hε.
  assert (Hδ : 0 < Rmin d (ε / (Rabs m + 1))) by (apply Rmin_pos; positive).
  exists (mkposreal _ Hδ). intros h Hh small. apply Rmin_Rgt in small as [near small].
  apply Rlt_div_r in small; [|positive]. pose proof (Rabs_pos_lt h Hh). pose proof (Rle_abs m).
  replace (_ / h - I') with ((I (y + h) - I y - h * I') / h) by now field.
  rewrite Rabs_div by assumption. apply Rle_lt_trans with (m * Rabs h); [|nra].
  apply Rle_div_l; auto.
Qed.
