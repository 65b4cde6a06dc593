(** Primitives of the functions of L_{2,w}. The integral over a segment is continuous in the norm,
    so a Laguerre series may be integrated term by term. That gives a primitive with known
    coefficients, and any other differs from it by a constant. So nothing is integrated by parts,
    and no boundary term has to be shown to vanish. *)
From Coq Require Import Classical.
From LaguerreDiff Require Export Supplements.Beyond Lebesgue.Space.

#[local] Hint Resolve finite_in_C : in_C.

(** Between positive points a continuous function has its integral. *)
Lemma segment_integral f x y : in_C f -> 0 < x -> 0 < y -> is_RInt f x y (RInt f x y).
Proof. intros. now apply @RInt_correct, in_C_RInt. Qed.

(** The integral of a difference. *)
Lemma segment_minus f g x y : in_C f -> in_C g -> 0 < x -> 0 < y ->
  RInt (fun t => f t - g t) x y = RInt f x y - RInt g x y :> R.
Proof. intros. apply (RInt_minus f g); now apply in_C_RInt. Qed.

(** Integrals over adjacent segments add up. *)
Lemma segment_split f x y z : in_C f -> 0 < x -> 0 < y -> 0 < z ->
  RInt f x y + RInt f y z = RInt f x z.
Proof. intros. apply (RInt_Chasles f); now apply in_C_RInt. Qed.

(** The fundamental theorem of calculus on a segment. *)
Lemma segment_derivative (g h : function) x y : (forall t, 0 < t -> is_derive g t (h t)) ->
  in_C h ->
  0 < x -> 0 < y -> is_RInt h x y (g y - g x).
Proof. intros. apply (is_RInt_derive g h); intros t [Ht%between_positive _]; auto. Qed.

(** What holds almost everywhere holds somewhere. *)
Lemma ae_somewhere (Q : R -> Prop) : almost_everywhere Q -> exists t, 0 < t /\ Q t.
Proof.
  intro HQ. apply NNPP. intro nowhere. apply (interval_is_not_null 0 1 Rlt_0_1).
  apply (null_union _ _ _ HQ HQ). intros t [Ht _]. left. split; [assumption | intro; eauto].
Qed.

Section Primitives.
Variable a : R.
Hypothesis Ha : 0 <= a.

(** On a segment the weight stays away from 0. *)
Lemma weight_floor x y : 0 < x -> exists m, 0 < m /\ forall t, x <= t <= y -> m <= w a t.
Proof.
  intro Hx. exists (x ^^ a * exp (- y)). split; [positive|]. intros t Ht.
  apply Rmult_le_compat; try positive; [apply Rle_Rpower_l | apply exp_le]; lra.
Qed.

(** The integral of wv² over a segment is at most the squared norm. *)
Lemma segment_square v x y : finite_norm a v -> 0 < x <= y ->
  RInt (fun t => w a t * v t ^ 2) x y <= square a v.
Proof.
  intros Hv Hxy. apply integral_part_le;
    [destruct Hv; continuity_on_half_line | intros; positive | |];
    auto using square_integral.
Qed.

(** So the norm bounds the integral of v, as |v| ≤ κwv² + 1/(κw). *)
Lemma segment_estimate p q : 0 < p -> exists C, 0 < C /\ forall v x y κ, finite_norm a v ->
  p <= x <= q -> p <= y <= q -> 0 < κ ->
    Rabs (RInt v x y) <= κ * square a v + Rabs (y - x) * (C / κ).
Proof.
  intro Hp. destruct (weight_floor p q Hp) as (m & Hm & floor). exists (/ m). split; [positive|].
  intros v x y κ Hv Hx Hy Hκ. pose proof (proj1 Hv) as continuous_v.
  assert (ordered : forall x y, p <= x <= y -> y <= q ->
    Rabs (RInt v x y) <= κ * square a v + (y - x) * (/ m / κ)).
  { clear x y Hx Hy. intros x y Hx Hy. pose proof (segment_square v x y Hv ltac:(lra)).
    through (κ * RInt (fun t => w a t * v t ^ 2) x y + (y - x) * (/ m / κ)); [|nra].
    apply (norm_RInt_le v (fun t => κ * (w a t * v t ^ 2) + / m / κ) x y); [lra | | |].
    - intros t Ht. specialize (floor t ltac:(lra)). change (norm (v t)) with (Rabs (v t)).
      rewrite <- pow2_abs. pose proof (Rabs_pos (v t)).
      assert (0 <= (κ * m * Rabs (v t) - 1) ^ 2 / (κ * m)) as young by positive.
      replace (_ / _) with (κ * m * Rabs (v t) ^ 2 + / m / κ - 2 * Rabs (v t)) in young
        by (field; lra).
      assert (0 <= κ * (w a t - m) * Rabs (v t) ^ 2) by positive. lra.
    - apply segment_integral; positive.
    - refine (is_RInt_plus _ _ x y _ _ (is_RInt_scal _ x y κ _ _) (is_RInt_const x y _)).
      apply segment_integral; [continuity_on_half_line | lra..]. }
  destruct (Rle_lt_dec x y); [rewrite (Rabs_pos_eq (y - x)) by lra; apply ordered; lra|].
  rewrite <- opp_RInt_swap, Rabs_Ropp, (Rabs_minus_sym y), (Rabs_pos_eq (x - y))
    by (lra || apply in_C_RInt; positive).
  apply ordered; lra.
Qed.

(** Functions that are close in norm have close integrals. *)
Lemma segment_close x y ε : 0 < x -> 0 < y -> 0 < ε -> exists η, 0 < η /\ forall u z,
  finite_norm a u -> finite_norm a z -> square a (fun t => u t - z t) <= η ->
  Rabs (RInt u x y - RInt z x y) < ε.
Proof.
  intros Hx Hy Hε. destruct (segment_estimate (Rmin x y) (Rmax x y)) as (C & HC & estimate);
    [now apply Rmin_pos|].
  set (κ := 2 * (Rabs (y - x) + 1) * C / ε). assert (0 < κ) by (unfold κ; positive).
  exists (ε / 2 / κ). split; [positive|]. intros u z Hu Hz small%Rle_div_r; [|assumption].
  rewrite <- segment_minus by (assumption || apply Hu || apply Hz). eapply Rle_lt_trans.
  - apply (estimate _ x y κ); auto using Rmin_l, Rmin_r, Rmax_l, Rmax_r. finiteness.
  - assert ((Rabs (y - x) + 1) * (C / κ) = ε / 2) by (unfold κ; field; positive).
    assert (0 < C / κ) by positive. lra.
Qed.

(** So equivalent sequences give the same integral. *)
Lemma segment_equivalent u z x y (l : R) : fundamental a u -> fundamental a z -> 0 < x -> 0 < y ->
  vanishes a (fun n t => u n t - z n t) ->
  is_lim_seq (fun n => RInt (z n) x y) l -> is_lim_seq (fun n => RInt (u n) x y) l.
Proof.
  intros Hu Hz Hx Hy same limit. apply limit_iff. intros ε Hε.
  destruct (segment_close x y (ε / 2) Hx Hy) as (η & Hη & close); [lra|].
  generalize (filter_and _ _ (same η Hη) (proj1 (limit_iff _ _) limit (ε / 2) ltac:(lra))).
  apply filter_imp. intros n [small%close%Rabs_def2 near]; [lra | finiteness..].
Qed.

(** Each function of the space has a primitive, with any value at a given point. *)
Lemma primitive_exists h x v : in_L2 a h -> 0 < x -> exists g, is_primitive a g h /\ g x = v.
Proof.
  intros [u to_h] Hx. pose proof (proj1 to_h) as Hu.
  set (G y := real (Lim_seq (fun n => RInt (u n) x y))).
  assert (limit : forall y, 0 < y -> is_lim_seq (fun n => RInt (u n) x y) (G y)).
  { intros y Hy. apply Lim_seq_correct', ex_lim_seq_cauchy_corr. intros [ε Hε].
    destruct (segment_close x y ε Hx Hy Hε) as (η & Hη & close).
    destruct (fundamental_cauchy a u η Hu Hη) as [N cauchy]. exists N. intros.
    apply close; auto; finiteness. }
  exists (fun y => v + G y - G x). split; [|ring]. exists u. split; [assumption|]. intros y z Hy Hz.
  apply (limit_combine 1 (-1) _ _ _ _ _ _ (limit z Hz) (limit y Hy)); [intro n | ring].
  pose proof (segment_split (u n) x y z (proj1 (proj1 Hu n)) Hx Hy Hz). lra.
Qed.

(** Any sequence that approximates h gives the increments of its primitive. *)
Lemma primitive_limit g h u x y : is_primitive a g h -> approximates a u h -> 0 < x -> 0 < y ->
  is_lim_seq (fun n => RInt (u n) x y) (g y - g x).
Proof.
  intros (z & to_h' & limit) to_h Hx Hy.
  apply (segment_equivalent u z); auto; [apply to_h | apply to_h' | now apply (same_limit a u z h)].
Qed.

(** A primitive is continuous. *)
Lemma primitive_in_C g h : is_primitive a g h -> in_C g.
Proof.
  intros (u & [Hu _] & limit) x Hx. apply filterlim_locally. intros [ε Hε].
  destruct (fundamental_bounded a u Hu) as [B bounded].
  destruct (segment_estimate (x / 2) (2 * x)) as (C & HC & estimate); [lra|].
  set (κ := ε / 2 / (Rabs B + 1)). assert (0 < κ) by (unfold κ; positive).
  assert (κ * (Rabs B + 1) = ε / 2) by (unfold κ; field; positive).
  assert (Hd : 0 < Rmin (x / 2) (ε / 2 / (C / κ))) by (apply Rmin_pos; positive).
  exists (mkposreal _ Hd). intros y [near%Rabs_def2 short%Rlt_div_r]%Rmin_Rgt; [|positive].
  change (Rabs (g y - g x) < ε). change (Rabs (y - x) * (C / κ) < ε / 2) in short. cbn in near.
  apply Rle_lt_trans with (ε / 2 + Rabs (y - x) * (C / κ)); [|lra].
  refine (is_lim_seq_le_loc _ _ _ _ _ (is_lim_seq_abs _ _ (limit x y Hx ltac:(lra)))
    (is_lim_seq_const _)).
  revert bounded. apply filter_imp. intros n HB. pose proof (Rle_abs B).
  eapply Rle_trans; [apply (estimate _ x y κ); lra || finiteness | nra].
Qed.

(** The primitive of a continuous function has it as its derivative. *)
Lemma primitive_derive g h t : is_primitive a g h -> in_C h -> 0 < t -> is_derive g t (h t).
Proof.
  intros Hg Hh Ht. assert (norm : finite_norm a h).
  { destruct Hg as (u & to_h & _). now apply (continuous_limit a u). }
  apply (is_derive_ext (fun y => g y - g t + g t)); [intro; simpl; ring|].
  rewrite <- (Rplus_0_r (h t)). apply @is_derive_plus; [|apply @is_derive_const].
  apply (is_derive_RInt h _ t); [|now apply Hh]. generalize (open_gt 0 t Ht). apply filter_imp.
  intros y Hy. rewrite (limit_unique _ _ _
    (primitive_limit g h _ t y Hg (approximates_constant a h norm) Ht Hy)
    (is_lim_seq_const (RInt h t y))).
  now apply segment_integral.
Qed.

(** Conversely, if the derivative has a finite norm. *)
Lemma derive_primitive (g h : function) :
  (forall t, 0 < t -> is_derive g t (h t)) -> finite_norm a h -> is_primitive a g h.
Proof.
  intros derivative norm. exists (fun _ => h). split; [now apply approximates_constant|].
  intros x y Hx Hy.
  rewrite (is_RInt_unique _ _ _ _ (segment_derivative g h x y derivative (proj1 norm) Hx Hy)).
  apply is_lim_seq_const.
Qed.

(** Only the values of g on (0, ∞) count, and those of h almost everywhere. *)
Lemma primitive_ext g g' h h' :
  is_primitive a g h -> (forall t, 0 < t -> g t = g' t) -> ae_equal h h' -> is_primitive a g' h'.
Proof.
  intros (u & to_h & limit) same equal. exists u. split; [now apply (approximates_ae a u h)|].
  intros. rewrite <- !same; auto.
Qed.

(** If a primitive has a continuous derivative f, that has a finite norm. On a short segment where
    wf is close to a constant c, wf² − wuₙ² ≤ ε + 2c(f − uₙ), and the last term has a vanishing
    integral. *)
Lemma derivative_finite (g f h : function) : is_primitive a g h ->
  (forall t, 0 < t -> is_derive g t (f t)) -> in_C f -> finite_norm a f.
Proof.
  intros (u & [Hu _] & limit) derivative Hf. split; [assumption|].
  destruct (fundamental_bounded a u Hu) as [B bounded].
  assert (terms : forall n, in_C (u n)) by apply Hu.
  destruct (integral_of_bounded (fun t => w a t * f t ^ 2)) with (C := B) as (v & Hv & _);
    [continuity_on_half_line | intros; positive | | now exists v].
  intros x y Hxy. apply (le_epsilon _ _ (y - x + 1)). intros ε Hε.
  destruct (weight_floor x y (proj1 Hxy)) as (m & Hm & floor).
  set (excess n t := w a t * f t ^ 2 - w a t * u n t ^ 2 - ε).
  assert (continuous_excess : forall n, in_C (excess n))
    by (intro; unfold excess; continuity_on_half_line).
  destruct (cousin (fun b c => 0 < b /\ 0 < c /\
    forall η, 0 < η -> eventually (fun n => RInt (excess n) b c <= η)) x y) as (_ & _ & small);
    [lra | | |].
  { intros b c d (Hb & Hc & first) (_ & Hd & second). do 2 (split; [assumption|]). intros η Hη.
    assert (half : 0 < η / 2) by lra. generalize (filter_and _ _ (first _ half) (second _ half)).
    apply filter_imp. intros n both. rewrite <- (segment_split _ b c d); auto; lra. }
  { intros z Hz. set (level := w a z * f z). exists (fun t => (w a t * f t - level) ^ 2 < ε * m).
    split.
    { assert (gap : in_C (fun t => (w a t * f t - level) ^ 2)) by continuity_on_half_line.
      apply (gap z ltac:(lra) (fun v => v < ε * m)), open_lt. unfold level. nra. }
    intros b c Hb Hc near. do 2 (split; [lra|]). intros η Hη.
    assert (vanish : is_lim_seq (fun n => 2 * level * (g c - g b - RInt (u n) b c)) 0).
    { apply (limit_combine (2 * level) (- 2 * level) _ _ _ _ _ _
        (is_lim_seq_const (g c - g b)) (limit b c ltac:(lra) ltac:(lra))); intros; ring. }
    generalize (proj1 (limit_iff _ _) vanish η Hη). apply filter_imp. intros n close.
    through (2 * level * (g c - g b - RInt (u n) b c)); [|lra].
    apply (is_RInt_le (excess n) (fun t => 2 * level * (f t - u n t)) b c); [lra | | |].
    - apply segment_integral; auto; lra.
    - refine (is_RInt_scal _ b c _ _ (is_RInt_minus f (u n) b c _ _ _ _));
        [apply segment_derivative | apply segment_integral]; auto; lra.
    - intros t Ht. specialize (floor t ltac:(lra)). specialize (near t ltac:(lra)).
      assert (ε * m <= ε * w a t) by nra. pose proof (pow2_ge_0 (w a t * u n t - level)).
      apply (Rmult_le_reg_l (w a t)); unfold excess; lra. }
  destruct (filter_and _ _ bounded (small ε Hε)) as [n both].
  destruct (both n (le_n n)) as [HB whole]. unfold excess in whole.
  rewrite (segment_minus _ (fun _ => ε)), segment_minus, RInt_const in whole
    by (lra || continuity_on_half_line).
  pose proof (segment_square (u n) x y ltac:(finiteness) Hxy).
  change (scal (y - x) ε) with ((y - x) * ε) in whole.
  lra.
Qed.
End Primitives.

(** The coefficients of the derivative, for the next parameter, by (1.7). *)
Definition lowered (c : sequence) (k : nat) := - sqrt (k + 1) * c (S k).

(** For a finite sum they are those. *)
Lemma lowered_derive a c n t : 0 <= a ->
  is_derive (partial_sums a c (S n)) t (partial_sums (a + 1) (lowered c) n t).
Proof.
  intro Ha. replace (partial_sums _ _ n t)
    with (sum_f_R0 (fun k => c k * Derive_n (ℓ a k) 1 t) (S n)).
  { exact (partial_sum_derive a c Ha 0 (S n) t). }
  rewrite decomp_sum, ℓ_Derive_high, Rmult_0_r, Rplus_0_l by (assumption || lia). apply sum_eq.
  intros k _.
  rewrite ℓ_Derive_low by (assumption || lia). replace (S k - 1)%nat with k by lia.
  replace (fact (S k) / fact k) with (k + 1) by (rewrite fact_succ; field; positive).
  unfold lowered. simpl. ring.
Qed.

(** If h has those coefficients, f is a primitive of h almost everywhere: some of the sums of f
    converge almost everywhere, so at some point, and their increments converge everywhere. *)
Theorem termwise_primitive a f h c : 0 <= a -> coefficients a f c ->
  coefficients (a + 1) h (lowered c) ->
  exists g, ae_equal f g /\ is_primitive (a + 1) g h.
Proof.
  intros Ha Hc Hd. assert (Hb : 0 <= a + 1) by lra.
  assert (sums : forall a f c, 0 <= a -> coefficients a f c -> fundamental a (partial_sums a c)).
  { intros. apply partial_sums_fundamental, (coefficients_fill_l2 a0); eauto. }
  destruct (limit_exists a _ (sums a f c Ha Hc)) as (N & f' & to_f').
  assert (to_f : approximates a (fun n => partial_sums a c (late N n)) f).
  { apply (approximates_ae a _ f' f to_f'), (same_coefficients a Ha f' f c); [|assumption].
    apply (coefficients_spectrum a Ha _ f' c to_f'). intro k.
    exact (limit_late N _ _ (partial_sums_spectrum a Ha c k)). }
  destruct (ae_somewhere _ (proj2 to_f)) as (x & Hx & at_x).
  destruct (primitive_exists _ Hb h x (f x) (coefficients_in_L2 _ _ _ Hd) Hx) as (g & Hg & start).
  exists g. split; [|assumption]. destruct Hg as (u & to_h & limit).
  apply (ae_follows _ _ (proj2 to_f)). intros y Hy at_y.
  assert (increments :
    is_lim_seq (fun n => partial_sums a c n y - partial_sums a c n x) (g y - g x)).
  { apply is_lim_seq_incr_1,
      (is_lim_seq_ext (fun n => RInt (partial_sums (a + 1) (lowered c) n) x y)).
    - intro n. apply is_RInt_unique, segment_derivative; auto using lowered_derive.
      now apply partial_sums_finite.
    - apply (segment_equivalent _ Hb _ u); eauto; [apply to_h|].
      apply (spectrum_determines _ Hb _ _ (lowered c)); eauto using partial_sums_spectrum;
        [apply to_h|].
      now apply (coefficients_spectrum _ Hb u h). }
  pose proof (limit_unique _ _ _ (limit_late N _ _ increments)
    (is_lim_seq_minus' _ _ _ _ at_y at_x)).
  lra.
Qed.

(** Lowering does not make a sequence smaller. *)
Lemma lowered_squares c : ex_series (fun k => lowered c k ^ 2) -> ex_series (fun k => c k ^ 2).
Proof.
  intro squares. apply ex_series_incr_1. apply series_dominated with (2 := squares). intro k.
  unfold lowered. pose proof (pos_INR k). pose proof (sqrt_sqrt (k + 1)).
  pose proof (pow2_ge_0 (c (S k))).
  rewrite Rabs_pos_eq, Rpow_mult_distr by positive. nra.
Qed.

(** Conversely, every primitive lies in L_{2,w}, and h has its lowered coefficients. *)
Theorem primitive_coefficients a g h : 0 <= a -> is_primitive (a + 1) g h ->
  exists c, coefficients a g c /\ coefficients (a + 1) h (lowered c).
Proof.
  intros Ha Hg. assert (Hb : 0 <= a + 1) by lra. pose proof Hg as (u & to_h & limit).
  destruct (coefficients_exist _ Hb h (ex_intro _ u to_h)) as [d Hd].
  set (c j := match j with O => 0 | S k => - d k / sqrt (k + 1) end).
  assert (Hc : coefficients (a + 1) h (lowered c)).
  { intro k. replace (lowered c k) with (d k); [apply Hd | unfold lowered, c; field; positive]. }
  destruct (proj2 (coefficients_fill_l2 a c Ha)) as [f Hf].
  { apply lowered_squares, (coefficients_fill_l2 _ _ Hb). now exists h. }
  destruct (termwise_primitive a f h c Ha Hf Hc) as (g' & same & Hg').
  set (shift := (g 1 - g' 1) / normaliser a 0).
  exists (fun k => c k + shift * (if 0 =? k then 1 else 0)). split; intro k.
  - apply (inner_ae a (fun t => g' t + shift * ℓ a 0 t)).
    + apply ae_always. intros t Ht. pose proof (limit_unique _ _ _ (limit 1 t Rlt_0_1 Ht)
        (primitive_limit _ Hb g' h u 1 t Hg' to_h Rlt_0_1 Ht)).
      replace (shift * _) with (g 1 - g' 1); [lra|].
      unfold shift, ℓ. fold (normaliser a 0). rewrite L_0 by assumption. field. positive.
    + apply (inner_combine a 1 shift g' (ℓ a 0) _ _ (c k) (if 0 =? k then 1 else 0));
        try (intros; ring).
      * exact (inner_ae a f _ g' _ same (Hf k)).
      * apply inner_continuous; [finiteness.. | now apply ℓ_orthonormal].
  - replace (lowered _ k) with (lowered c k); [apply Hc | unfold lowered; simpl; ring].
Qed.
