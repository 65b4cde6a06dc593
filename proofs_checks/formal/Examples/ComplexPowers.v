(** Complex powers on the right half-plane, and the differential equation that singles them out.
    That equation gives Euler's integral and the binomial series at complex arguments, with no
    analytic continuation. Every function here has a real variable. *)
From LaguerreDiff Require Export Examples.Integrals.

(** Reduces an equation in ℂ to those of its real and imaginary parts. *)
Ltac componentwise := apply injective_projections; unfold Re, Im; simpl.

(** The exponential turns sums into products. *)
Lemma Cexp_plus x y : (Cexp (x + y) = Cexp x * Cexp y)%C.
Proof. componentwise; unfold Re, Im; rewrite exp_plus, ?cos_plus, ?sin_plus; ring. Qed.

(** On the real line it is the real exponential. *)
Lemma Cexp_real (x : R) : Cexp x = exp x.
Proof. componentwise; rewrite ?cos_0, ?sin_0; ring. Qed.

(** A number of the right half-plane is not 0. *)
Lemma right_nonzero (z : C) : 0 < Re z -> z <> 0.
Proof. intros Hz ->. simpl in Hz. lra. Qed.

(** There the exponential undoes the logarithm. *)
Lemma Cexp_Cln z : 0 < Re z -> Cexp (Cln z) = z.
Proof.
  intro Hz. unfold Cexp, Cln. cbn [Re Im fst snd].
  rewrite exp_ln, cos_atan, sin_atan by now apply Cmod_gt_0, right_nonzero.
  assert (0 < 1 + (Im z / Re z)²) by (pose proof (Rle_0_sqr (Im z / Re z)); lra).
  replace (Cmod z) with (Re z * sqrt (1 + (Im z / Re z)²)).
  - destruct z. simpl in *. f_equal; field; positive.
  - rewrite <- (sqrt_square (Re z)) at 1 by lra. rewrite <- sqrt_mult by positive.
    unfold Cmod, Rsqr, Re, Im in *. f_equal. field. lra.
Qed.

(** Exponents add. *)
Lemma Cpower_plus z a b : Cpower z (a + b) = (Cpower z a * Cpower z b)%C.
Proof. unfold Cpower. rewrite <- Cexp_plus, RtoC_plus. f_equal. ring. Qed.

(** Opposite powers cancel. *)
Lemma Cpower_cancel z b : (Cpower z b * Cpower z (- b) = 1)%C.
Proof.
  rewrite <- Cpower_plus, Rplus_opp_r. unfold Cpower. now rewrite Cmult_0_l, Cexp_real, exp_0.
Qed.

(** Lowering the exponent by 1 divides by the base. *)
Lemma Cpower_lower z b : 0 < Re z -> Cpower z (- (b + 1)) = (Cpower z (- b) / z)%C.
Proof.
  intro Hz. replace (- b) with (- (b + 1) + 1) by ring. rewrite Cpower_plus.
  unfold Cpower at 3. rewrite Cmult_1_l, Cexp_Cln by assumption. field. now apply right_nonzero.
Qed.

(** A positive factor comes out of a power. *)
Lemma Cpower_scale (x : R) z b : 0 < x -> 0 < Re z -> (Cpower (x * z) b = x ^^ b * Cpower z b)%C.
Proof.
  intros Hx Hz. unfold Cpower, Rpower. rewrite <- Cexp_real, <- Cexp_plus. f_equal. unfold Cln.
  rewrite Cmod_mult, Cmod_R, Rabs_pos_eq, ln_mult by (lra || now apply Cmod_gt_0, right_nonzero).
  replace (Im (x * z)%C / _) with (Im z / Re z) by (unfold Re, Im in *; simpl; field; nra).
  componentwise; ring.
Qed.

(** The power of a reciprocal. *)
Lemma Cpower_inverse z b : 0 < Re z -> Cpower (/ z)%C b = Cpower z (- b).
Proof.
  intro Hz. pose proof (right_nonzero z Hz). unfold Cpower, Cln. f_equal.
  rewrite Cmod_inv, ln_Rinv by (assumption || now apply Cmod_gt_0).
  replace (Im (/ z)%C / _) with (- (Im z / Re z)) by (unfold Re, Im in *; simpl; field; nra).
  rewrite atan_opp. componentwise; ring.
Qed.

(** A power of 1. *)
Lemma Cpower_base_1 b : Cpower 1 b = 1.
Proof.
  unfold Cpower, Cln, Rdiv. rewrite Cmod_1, ln_1. simpl. rewrite Rmult_0_l, atan_0.
  change (0, 0) with (RtoC 0). now rewrite Cmult_0_r, Cexp_real, exp_0.
Qed.

(** An integer power from the one before. *)
Lemma Cpow_succ (z : C) n : pow_n z (S n) = (z * pow_n z n)%C :> C.
Proof. reflexivity. Qed.

(** The integer power of a product. *)
Lemma Cpow_mult (y z : C) n : pow_n (y * z)%C n = (pow_n y n * pow_n z n)%C :> C.
Proof. induction n as [|n IH]; [symmetry; apply Cmult_1_l | rewrite !Cpow_succ, IH; ring]. Qed.

(** The modulus of an integer power. *)
Lemma Cmod_pow (z : C) n : Cmod (pow_n z n) = Cmod z ^ n.
Proof. induction n as [|n IH]; [apply Cmod_1 | now rewrite Cpow_succ, Cmod_mult, IH]. Qed.

(** Each part is at most the modulus. *)
Lemma parts_le z : Rabs (Re z) <= Cmod z /\ Rabs (Im z) <= Cmod z.
Proof. split; eapply Rle_trans; try apply Rmax_Cmod; [apply Rmax_l | apply Rmax_r]. Qed.

(** The disc of radius 1 about 1 lies in the right half-plane. *)
Lemma disc_right z : Cmod z < 1 -> 0 < Re (1 - z)%C.
Proof. destruct (parts_le z) as [bound%Rabs_le_between _]. unfold Re in *. simpl. lra. Qed.

(** * Derivatives *)
Definition Cderive (y : R -> C) (x : R) (v : C) :=
  is_derive (fun x => Re (y x)) x (Re v) /\ is_derive (fun x => Im (y x)) x (Im v).

(** The product rule. *)
Lemma Cderive_mult y z x u v : Cderive y x u -> Cderive z x v ->
  Cderive (fun x => y x * z x)%C x (u * z x + y x * v)%C.
Proof.
  intros [Hy Hy'] [Hz Hz']. pose proof Derive.is_derive_mult as product.
  split; eapply (eq_ind _ (is_derive _ x)).
  - exact (is_derive_minus _ _ x _ _ (product _ _ _ _ _ Hy Hz) (product _ _ _ _ _ Hy' Hz')).
  - cbn. unfold Re, Im. ring.
  - exact (is_derive_plus _ _ x _ _ (product _ _ _ _ _ Hy Hz') (product _ _ _ _ _ Hy' Hz)).
  - cbn. unfold Re, Im. ring.
Qed.

(** The derivative of a power along a line. *)
Lemma Cderive_power (d : C) b (x : R) : 0 < Re (1 + x * d)%C ->
  Cderive (fun x => Cpower (1 + x * d)%C b) x (b * d / (1 + x * d) * Cpower (1 + x * d) b)%C.
Proof.
  destruct d as [d e]. unfold Cderive, Cpower, Cexp, Cln, Cmod, Re, Im. simpl. intro right.
  set (u := 1 + _) in *. set (v := 0 + _).
  assert (square : 0 < u * (u * 1) + v * (v * 1)) by nra.
  pose proof (sqrt_lt_R0 _ square) as root. pose proof (sqrt_sqrt _ (Rlt_le _ _ square)) as undo.
  split; auto_derive; unfold Rminus, Rdiv in *; fold u v; try (repeat split; lra);
    set (n := sqrt _) in *; field [undo]; repeat split; nra.
Qed.

(** If (1 + xd) y′ = −b d y on [0, 1], then y(1) = y(0) (1 + d)^(−b). *)
Theorem power_equation (y : R -> C) (d : C) (b : R) : 0 < Re (1 + d)%C ->
  (forall x, 0 <= x <= 1 -> exists v, Cderive y x v /\ ((1 + x * d) * v = - b * d * y x)%C) ->
  y 1 = (y 0 * Cpower (1 + d) (- b))%C.
Proof.
  intros right equation. set (z (x : R) := (y x * Cpower (1 + x * d) b)%C).
  assert (level : forall x, 0 <= x <= 1 -> Cderive z x 0).
  { intros x Hx. destruct (equation x Hx) as (v & Hv & solves).
    assert (inside : 0 < Re (1 + x * d)%C).
    { simpl in *. destruct (Rle_lt_dec 0 (fst d)); nra. }
    eapply (eq_ind _ (Cderive z x));
      [exact (Cderive_mult _ _ _ _ _ Hv (Cderive_power d b x inside))|].
    apply right_nonzero in inside. cbv beta.
    replace v with ((1 + x * d) * v / (1 + x * d))%C by now field. rewrite solves. now field. }
  assert (same : z 0 = z 1).
  { apply injective_projections;
      [apply (eq_is_derive (fun x => Re (z x))) | apply (eq_is_derive (fun x => Im (z x)))];
      try lra; intros; now apply level. }
  unfold z in same. rewrite Cmult_0_l, Cplus_0_r, Cpower_base_1, Cmult_1_r, Cmult_1_l in same.
  now rewrite same, <- Cmult_assoc, Cpower_cancel, Cmult_1_r.
Qed.

(** * Integrals *)
(** The real part of a multiple of an integral. *)
Lemma Cintegral_real_part c f v : Cintegral f v ->
  integral (fun t => Re (c * f t)%C) (Re (c * v)%C).
Proof.
  intros [real imaginary].
  apply (integral_combine (Re c) (- Im c) _ _ _ _ _ _ real imaginary);
    intros; cbn; unfold Re, Im; ring.
Qed.

(** Linearity, in the form that is used: h is a combination of f and g. *)
Lemma Cintegral_combine (c d : C) f g h u v x : Cintegral f u -> Cintegral g v ->
  (forall t, 0 < t -> c * f t + d * g t = h t)%C -> (c * u + d * v = x)%C -> Cintegral h x.
Proof.
  intros Hf Hg same <-.
  split; [pose (e := RtoC 1) | pose (e := (- Ci)%C)];
    apply (integral_combine 1 1 _ _ _ _ _ _
      (Cintegral_real_part (e * c)%C _ _ Hf) (Cintegral_real_part (e * d)%C _ _ Hg));
    intros; rewrite <- ?same by assumption; cbn; ring.
Qed.

(** A multiple of an integral. *)
Lemma Cintegral_scale (c : C) f h u x : Cintegral f u ->
  (forall t, 0 < t -> c * f t = h t)%C -> (c * u = x)%C -> Cintegral h x.
Proof.
  intros Hf same <-. apply (Cintegral_combine c 0 _ _ _ _ _ _ Hf Hf);
    intros; rewrite <- ?same by assumption; ring.
Qed.

(** Its value is unique. *)
Lemma Cintegral_unique f u v : Cintegral f u -> Cintegral f v -> u = v.
Proof. intros [] []. apply injective_projections; eapply integral_unique; eassumption. Qed.

(** * Euler's integral *)
(** The wave A cos yt + B sin yt, and its integral against the weight. *)
Definition wave (A B y t : R) := A * cos (y * t) + B * sin (y * t).
Definition wave_integral a A B y := value_of (fun t => w a t * wave A B y t).

(** A wave is bounded. *)
Lemma wave_le A B y t : Rabs (wave A B y t) <= Rabs A + Rabs B.
Proof.
  eapply Rle_trans; [apply Rabs_triang|]. rewrite !Rabs_mult.
  pose proof (Rabs_le _ 1 (COS_bound (y * t))). pose proof (Rabs_le _ 1 (SIN_bound (y * t))).
  pose proof (Rabs_pos A). pose proof (Rabs_pos B). nra.
Qed.

(** So that integral converges. *)
Lemma wave_converges a A B y : 0 <= a ->
  integral (fun t => w a t * wave A B y t) (wave_integral a A B y).
Proof.
  intro Ha. apply value_of_correct, weighted_integrable; [assumption | |].
  - unfold wave. continuity_on_half_line.
  - eapply subexponential_bounded. intros. apply wave_le.
Qed.

(** Differentiation in the frequency raises the power of t. *)
Lemma wave_derive a A B y : 0 <= a ->
  is_derive (wave_integral a A B) y (wave_integral (a + 1) B (- A) y).
Proof.
  intro Ha. eapply (integral_derive (fun y t => w a t * wave A B y t)
    (fun y t => w (a + 1) t * wave B (- A) y t) (fun y t => - (w (a + 1 + 1) t * wave A B y t))
    _ (fun t => w (a + 1 + 1) t * (Rabs A + Rabs B)) y 1 _ _ Rlt_0_1).
  - intros. now apply wave_converges.
  - apply wave_converges. lra.
  - eapply (integral_scale (Rabs A + Rabs B) _ _ _ _ (Γ_integral (a + 1 + 1) ltac:(lra)));
      [intros; ring | reflexivity].
  - intros x t _ Ht. split; [|split].
    1, 2: unfold wave; auto_derive; [trivial | rewrite !w_succ by assumption; ring].
    rewrite Rabs_Ropp, Rabs_mult, Rabs_pos_eq by positive.
    apply Rmult_le_compat_l; [positive | apply wave_le].
Qed.

(** Integration by parts lowers it again. *)
Lemma wave_by_parts a A B y : 0 <= a -> (a + 1) * wave_integral a A B y
  = wave_integral (a + 1) A B y - y * wave_integral (a + 1) B (- A) y.
Proof.
  intro Ha. assert (Ha' : 0 <= a + 1) by lra.
  assert (parts : integral
    (fun t => (t * (y * wave B (- A) y t) + (a + 1 - t) * wave A B y t) * w a t) 0).
  { apply (integral_by_parts a (wave A B y) (fun t => y * wave B (- A) y t) Ha).
    - eapply subexponential_bounded. intros. apply wave_le.
    - intro. unfold wave. auto_derive; [trivial | ring].
    - unfold wave. continuity_on_half_line. }
  apply (integral_unique (fun t => w (a + 1) t * (wave A B y t - y * wave B (- A) y t))).
  - apply (integral_combine (a + 1) (-1) _ _ _ _ _ _ (wave_converges a A B y Ha) parts);
      intros; rewrite ?w_succ by assumption; ring.
  - apply (integral_combine 1 (- y) _ _ _ _ _ _
      (wave_converges _ A B y Ha') (wave_converges _ B (- A) y Ha')); intros; ring.
Qed.

(** It is linear in the amplitudes. *)
Lemma wave_linear a A B y : 0 <= a ->
  wave_integral a A B y = A * wave_integral a 1 0 y - B * wave_integral a 0 (-1) y.
Proof.
  intro Ha. apply (integral_unique _ _ _ (wave_converges a A B y Ha)).
  apply (integral_combine A (- B) _ _ _ _ _ _
    (wave_converges a 1 0 y Ha) (wave_converges a 0 (-1) y Ha)); intros; unfold wave; ring.
Qed.

(** Euler's integral at s = 1 + iy. *)
Lemma euler_on_line a y : 0 <= a ->
  Cintegral (fun t => w a t * Cexp (0, - (y * t))%R)%C (Γ (a + 1) * Cpower (1, y) (- (a + 1)))%C.
Proof.
  intro Ha. set (I a y := (wave_integral a 1 0 y, wave_integral a 0 (-1) y) : C).
  assert (value : forall y, Cintegral (fun t => w a t * Cexp (0, - (y * t))%R)%C (I a y)).
  { intro x. split; [apply (integral_ext _ _ _ _ (wave_converges a 1 0 x Ha))
                    | apply (integral_ext _ _ _ _ (wave_converges a 0 (-1) x Ha))];
      intros; unfold wave; simpl; rewrite ?exp_0, ?cos_neg, ?sin_neg; ring. }
  replace (Γ (a + 1) : C) with (I a (0 * y)).
  2: { apply (Cintegral_unique _ _ _ (value _)).
       split; [apply (integral_scale 1 _ _ _ _ (Γ_integral a Ha))
              | apply (integral_scale 0 _ _ _ _ (Γ_integral a Ha))];
         intros; simpl; rewrite ?Rmult_0_l, ?Ropp_0, ?exp_0, ?cos_0, ?sin_0; ring. }
  replace (1, y) with (1 + (0, y))%C by (componentwise; ring).
  rewrite <- (power_equation (fun x => I a (x * y)));
    [rewrite Rmult_1_l; apply value | simpl; lra |].
  intros x _.
  exists (y * wave_integral (a + 1) 0 (- (1)) (x * y),
          y * wave_integral (a + 1) (-1) (- 0) (x * y)).
  split.
  - split; (apply (is_derive_comp (wave_integral a _ _) (fun x => x * y));
      [now apply wave_derive | auto_derive; [trivial | apply Rmult_1_l]]).
  - pose proof (wave_by_parts a 1 0 (x * y) Ha) as cosine.
    pose proof (wave_by_parts a 0 (-1) (x * y) Ha) as sine.
    rewrite (wave_linear _ (-1) (- 0)) in sine |- * by lra.
    rewrite (wave_linear _ 0 (- (1))) in cosine |- * by lra.
    apply (f_equal (Rmult y)) in cosine, sine. componentwise; lra.
Qed.

(** Euler's integral on the right half-plane. *)
Theorem euler_complex a (z : C) : 0 <= a -> 0 < Re z ->
  Cintegral (fun t => t ^^ a * Cexp (- z * t))%C (Γ (a + 1) * Cpower z (- (a + 1)))%C.
Proof.
  destruct z as [x y]. intros Ha Hx. simpl in Hx.
  assert (scaled : Cintegral (fun t => x * (w a (x * t) * Cexp (0, - (y / x * (x * t)))%R))%C
    (Γ (a + 1) * Cpower (1, y / x)%R (- (a + 1)))%C).
  { destruct (euler_on_line a (y / x) Ha) as [real imaginary].
    split; (eapply integral_ext; [eapply (integral_rescale _ _ x Hx) | | reflexivity]);
      try eassumption; intros; simpl; ring. }
  apply (Cintegral_scale (x ^^ (- (a + 1))) _ _ _ _ scaled).
  - intros t Ht. replace (- (x, y) * t)%C with (RtoC (- (x * t)) + (0, - (y / x * (x * t)))%R)%C
      by (componentwise; field; lra).
    rewrite Cexp_plus, Cexp_real, !Cmult_assoc, <- !RtoC_mult. do 2 f_equal. unfold w.
    rewrite Rpower_Ropp, Rpower_plus, Rpower_1, <- Rpower_mult_distr by assumption. field. positive.
  - replace (x, y) with (x * (1, y / x)%R)%C by (componentwise; field; lra).
    rewrite Cpower_scale by (simpl; lra). ring.
Qed.
