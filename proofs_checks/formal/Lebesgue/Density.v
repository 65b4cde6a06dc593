(** The Laguerre system is complete: a closed subspace that holds every ℓₖ holds every continuous
    function of finite norm. The paper cites this from Szegő. By Taylor's series the subspace holds
    all polynomials in u = exp(−t/8), and by Weierstrass's theorem all continuous functions of u. *)
From LaguerreDiff Require Export Lebesgue.Bernstein Lebesgue.Product Functions.Moments.

#[local] Hint Resolve shrink_in_C finite_in_C : in_C.

(** V is a closed subspace of the continuous functions of finite norm. *)
Record closed_subspace (a : R) (V : function -> Prop) := {
  member_finite : forall f, V f -> finite_norm a f;
  member_combine : forall c d f g h, V f -> V g ->
    (forall t, 0 < t -> c * f t + d * g t = h t) -> V h;
  member_limit : forall f, finite_norm a f ->
    (forall ε, 0 < ε -> exists g, V g /\ square a (fun t => f t - g t) <= ε) -> V f }.

(** Multiplication by u keeps the norm finite. *)
Lemma finite_shrink a f : finite_norm a f -> finite_norm a (fun t => shrink t * f t).
Proof. apply finite_damped; [apply shrink_in_C|]. intros t Ht%shrink_range. nra. Qed.
#[local] Hint Resolve finite_shrink : finite.

Section Subspace.
Variables (a : R) (V : function -> Prop).
Hypothesis Ha : 0 <= a.
Hypothesis HV : closed_subspace a V.

(** It holds multiples. *)
Lemma member_scale c f h : V f -> (forall t, 0 < t -> c * f t = h t) -> V h.
Proof.
  intros Hf same. apply (member_combine a V HV c 0 f f h Hf Hf). intros t Ht.
  rewrite <- same by assumption. ring.
Qed.

(** It holds finite sums. *)
Lemma member_sum (f : nat -> function) n :
  (forall j, (j <= n)%nat -> V (f j)) -> V (fun t => sum_f_R0 (fun j => f j t) n).
Proof.
  induction n as [|n IH]; intro terms; [exact (terms O (le_n O))|].
  apply (member_combine a V HV 1 1 _ _ _ (IH ltac:(auto)) (terms (S n) (le_n _))).
  intros. simpl. ring.
Qed.

(** It holds a function that its members approach uniformly, relative to an integrable bound. *)
Lemma member_uniform f (bound : function) v : finite_norm a f -> integral bound v ->
  (forall ε, 0 < ε -> exists g, V g /\
     forall t, 0 < t -> w a t * (f t - g t) ^ 2 <= ε ^ 2 * bound t) -> V f.
Proof.
  intros Hf whole close. apply (member_limit a V HV f Hf). intros ε Hε.
  destruct (close (sqrt (ε / (Rabs v + 1)))) as (g & Hg & small); [positive|].
  rewrite pow2_sqrt in small by positive. exists g. split; [assumption|].
  apply (member_finite a V HV) in Hg. through (ε / (Rabs v + 1) * v); [by_integrands; auto|].
  replace ε with (ε / (Rabs v + 1) * (Rabs v + 1)) at 2 by (field; positive).
  pose proof (Rle_abs v). apply Rmult_le_compat_l; positive.
Qed.

(** With the ℓₖ it holds the powers of t, by induction on the degree. *)
Lemma member_powers : (forall k, V (ℓ a k)) -> forall n, V (fun t => t ^ n).
Proof.
  intro basis. assert (laguerre : forall k, V (L a k)).
  { intro k. apply (member_scale (/ normaliser a k) _ _ (basis k)). intros. unfold ℓ.
    fold (normaliser a k). field. positive. }
  assert (monomials : forall n, V (monomial n)).
  { induction n as [[|n] IH] using lt_wf_ind.
    - apply (member_scale 1 _ _ (laguerre O)). intros. rewrite L_0, monomial_0; lra.
    - eapply (member_combine a V HV 1 (-1) _ _ _ (laguerre (S n))).
      + apply (member_sum (fun j t => binomial (a + j) (S n - j) * monomial j t) n). intros j Hj.
        now eapply (member_scale _ _ _ (IH j ltac:(lia))).
      + intros. rewrite L_sum, tech5, Nat.sub_diag, binomial_0 by assumption. ring. }
  intro n. apply (member_scale ((-1) ^ n * fact n) _ _ (monomials n)). intros t _. unfold monomial.
  replace (t ^ n) with ((-1 * - t) ^ n) by (f_equal; ring).
  rewrite Rpow_mult_distr. field. positive.
Qed.

(** With the powers it holds their products with u, by Taylor's series. *)
Lemma member_shrink : (forall n, V (fun t => t ^ n)) -> forall n, V (fun t => shrink t * t ^ n).
Proof.
  intros powers n. destruct (pow_le_exp n (1 / 8)) as (C & HC & slow); [lra|].
  destruct (weight_integrable a (3 / 4) Ha) as [v Hv]; [lra|].
  apply (member_uniform _ (fun t => C ^ 2 * (exp (3 / 4 * t) * w a t)) (C ^ 2 * v)).
  - apply finite_shrink, (member_finite a V HV), powers.
  - now apply (integral_scale (C ^ 2) _ _ _ _ Hv).
  - intros ε Hε. destruct (taylor_close ε Hε) as [m close].
    exists (fun t => sum_f_R0 (fun j => monomial j (t / 8) * t ^ n) m). split.
    + apply (member_sum (fun j t => monomial j (t / 8) * t ^ n)). intros j _.
      apply (member_scale (monomial j (/ 8)) _ _ (powers (j + n)%nat)). intros t _. unfold monomial.
      replace (- (t / 8)) with (- / 8 * t) by field.
      rewrite pow_add, Rpow_mult_distr. field. positive.
    + intros t Ht. through (w a t * (ε * exp (2 * (t / 8)) * (C * exp (1 / 8 * t))) ^ 2).
      * apply Rmult_le_compat_l, pow_maj_Rabs; [positive|].
        rewrite <- scal_sum, (Rmult_comm (t ^ n)), <- Rmult_minus_distr_r, Rabs_mult.
        apply Rmult_le_compat; [positive | positive | apply close; lra|].
        rewrite Rabs_pos_eq by positive. auto.
      * replace (3 / 4 * t) with (2 * (t / 8) + 1 / 8 * t + (2 * (t / 8) + 1 / 8 * t)) by field.
        rewrite !exp_plus. lra.
Qed.

(** The functions whose product with u lies in V form a closed subspace again. *)
Lemma shrink_subspace : closed_subspace a (fun f => finite_norm a f /\ V (fun t => shrink t * f t)).
Proof.
  split; [tauto | |].
  - intros c d f g h [Hf Vf] [Hg Vg] same. split; [now apply (finite_combine a c d f g)|].
    apply (member_combine a V HV c d _ _ _ Vf Vg). intros. rewrite <- same by assumption. ring.
  - intros f Hf close. split; [assumption|]. apply (member_limit a V HV); [finiteness|].
    intros ε Hε.
    destruct (close ε Hε) as (g & [Hg Vg] & small). eexists. split; [exact Vg|].
    eapply Rle_trans; [|exact small]. by_integrands. destruct (shrink_range t); [assumption|].
    assert (0 <= w a t * (f t - g t) ^ 2 * ((1 - shrink t) * (1 + shrink t))) by positive. lra.
Qed.
End Subspace.

(** So such a subspace holds every Bernstein polynomial in u. *)
Lemma member_bernstein a n : 0 <= a -> forall V g, closed_subspace a V ->
  (forall k, V (fun t => t ^ k)) -> V (fun t => bernstein n g (shrink t)).
Proof.
  intro Ha. induction n as [|n IH]; intros V g HV powers.
  - apply (member_scale a V HV (g O) _ _ (powers O)). intros. simpl. ring.
  - assert (shrunk : forall g, V (fun t => shrink t * bernstein n g (shrink t))).
    { intro h. apply (IH _ h (shrink_subspace a V HV)). intro k.
      split; [now apply (member_finite a V HV) | now apply (member_shrink a)]. }
    eapply (member_combine a V HV 1 1); [|exact (shrunk (fun k => g (S k))) |].
    + now apply (member_combine a V HV 1 (-1) _ _ _ (IH V g HV powers) (shrunk g)).
    + intros. simpl. ring.
Qed.

(** A clamp is continuous. *)
Lemma clamp_continuous c d (f : function) x :
  continuous f x -> continuous (fun x => clamp c d (f x)) x.
Proof.
  intro Hf. apply (continuous_comp f (clamp c d) x Hf), filterlim_locally.
  intro ε. exists ε. intro y.
  change (Rabs (y - f x) < ε -> Rabs (clamp c d y - clamp c d (f x)) < ε).
  rewrite !Rabs_lt_between. pose proof (cond_pos ε). clamp_cases.
Qed.

(** A function in C, once it is tapered outside [x, y], is a continuous function of u. *)
Lemma tapered f x y : in_C f -> 0 < x <= y -> exists b F : function,
  in_C b /\ (forall t, 0 <= b t <= 1) /\ (forall t, x <= t <= y -> b t = 1) /\
  (forall z, continuous F z) /\ forall t, F (shrink t) = b t * f t.
Proof.
  intros Hf Hxy. pose proof (shrink_range x ltac:(lra)). pose proof (shrink_range y ltac:(lra)).
  set (d := shrink y * (1 - shrink x) / 2).
  assert (Hd : 0 < d /\ 2 * d <= shrink y /\ 2 * d <= 1 - shrink x) by (unfold d; nra). clearbody d.
  set (taper z := clamp 0 1 (z / d - 1) * clamp 0 1 ((1 - z) / d - 1)).
  assert (Htaper : forall z, continuous taper z).
  { intro z. apply @continuous_mult; apply clamp_continuous, @ex_derive_continuous;
      now auto_derive. }
  exists (fun t => taper (shrink t)), (fun z => taper z * f (-8 * ln (clamp d (1 - d) z))).
  split; [|split; [|split; [|split]]].
  - intros t Ht. apply continuous_comp; [now apply shrink_in_C | apply Htaper].
  - intro t. assert (range : forall z, 0 <= clamp 0 1 z <= 1) by (intro; clamp_cases). unfold taper.
    generalize (range (shrink t / d - 1)) (range ((1 - shrink t) / d - 1)). nra.
  - intros t Ht. assert (shrink y <= shrink t <= shrink x) by (split; apply exp_le; lra).
    assert (one : forall z, 2 * d <= z -> clamp 0 1 (z / d - 1) = 1).
    { intros z Hz%Rle_div_r; [clamp_cases | lra]. }
    unfold taper. rewrite !one; lra.
  - intro z. assert (inside : 0 < clamp d (1 - d) z < 1) by clamp_cases.
    apply @continuous_mult; [apply Htaper|].
    apply (continuous_comp (clamp d (1 - d)) (fun z => f (-8 * ln z)));
      [apply (clamp_continuous _ _ (fun z => z)), continuous_id|].
    apply continuous_comp; [apply @ex_derive_continuous; auto_derive; lra | apply Hf].
    pose proof (ln_increasing _ _ (proj1 inside) (proj2 inside)) as negative.
    rewrite ln_1 in negative. lra.
  - intro t. assert (zero : forall z, z <= d -> clamp 0 1 (z / d - 1) = 0).
    { intros z Hz. assert (z / d <= 1) by (apply Rle_div_l; lra). clamp_cases. }
    unfold taper. destruct (Rle_lt_dec (shrink t) d); [rewrite (zero (shrink t)); lra|].
    destruct (Rle_lt_dec (1 - shrink t) d); [rewrite (zero (1 - shrink t)); lra|].
    replace (clamp d (1 - d) (shrink t)) with (shrink t) by clamp_cases. do 2 f_equal.
    unfold shrink. rewrite ln_exp. field.
Qed.

(** A convergent integral is nearly attained on a segment. *)
Lemma segment_exhausts f v ε :
  integral f v -> 0 < ε -> exists x y, 0 < x <= y /\ v - ε < RInt f x y.
Proof.
  intros whole Hε. destruct (whole (fun z => v - ε < z)) as [near_0 near_inf H0 Hinf close].
  { apply open_gt. lra. }
  destruct (Hierarchy.filter_ex _ (filter_and _ _ H0 (near_zero 1 Rlt_0_1))) as [x [Qx Hx]].
  destruct (Hierarchy.filter_ex _ (filter_and _ _ Hinf (near_infinity 1))) as [y [Qy Hy]].
  destruct (close x y Qx Qy) as [z [value large]]. exists x, y.
  rewrite (is_RInt_unique f x y z value). lra.
Qed.

(** Completeness: f is the limit of its tapered copies, and each of these of polynomials in u. *)
Theorem laguerre_dense a V f : 0 <= a -> closed_subspace a V -> (forall k, V (ℓ a k)) ->
  finite_norm a f -> V f.
Proof.
  intros Ha HV basis Hf. apply (member_limit a V HV f Hf). intros ε Hε.
  destruct (segment_exhausts _ _ ε (square_integral a f Hf) Hε) as (x & y & Hxy & most).
  destruct (tapered f x y (proj1 Hf) Hxy) as (b & F & Hb & range & one & HF & same).
  assert (Hg : finite_norm a (fun t => b t * f t)).
  { apply finite_damped; auto. intros t _. specialize (range t). nra. }
  exists (fun t => b t * f t). split.
  - apply (member_uniform a V HV _ _ _ Hg (Γ_integral a Ha)). intros η Hη.
    destruct (bernstein_close F η HF Hη) as (n & g & close). eexists.
    split; [exact (member_bernstein a n Ha V g HV (member_powers a V Ha HV basis))|].
    intros t Ht%shrink_range. rewrite <- same, Rmult_comm.
    apply Rmult_le_compat_r, pow_maj_Rabs; [positive|]. rewrite Rabs_minus_sym. apply close. lra.
  - set (kept t := w a t * f t ^ 2 * (b t * (2 - b t))).
    enough (RInt kept x y <= square a f - square a (fun t => f t - b t * f t)) as part.
    { rewrite (RInt_ext kept (fun t => w a t * f t ^ 2)) in part; [lra|].
      rewrite Rmin_left, Rmax_right by lra. intros t Ht. unfold kept. rewrite one; [cbn|]; lra. }
    apply integral_part_le; [destruct Hf; unfold kept; continuity_on_half_line | | | assumption].
    + intros t _. specialize (range t). unfold kept. positive.
    + eapply integral_ext; [| |reflexivity]; [integrand|]. intros. unfold kept. cbv beta. ring.
Qed.
