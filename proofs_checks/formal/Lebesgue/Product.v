(** The inner product of continuous functions of finite norm, and a tactic that proves relations
    between such products by comparing their integrands. *)
From LaguerreDiff Require Export Functions.Synthesis.

(** f is continuous and has a finite norm; the product; the square of the norm. *)
Definition finite_norm (a : R) (f : function) :=
  in_C f /\ exists v, integral (fun t => w a t * f t ^ 2) v.
Definition dot (a : R) (f g : function) : R :=
  RInt_gen (fun t => w a t * f t * g t) (at_right 0) (Rbar_locally p_infty).
Definition square (a : R) (f : function) := dot a f f.

(** Such a function is continuous. *)
Lemma finite_in_C a f : finite_norm a f -> in_C f.
Proof. now intros []. Qed.

(** Where the integral converges, the product is its value. *)
Lemma dot_value a f g v : integral (fun t => w a t * f t * g t) v -> dot a f g = v.
Proof. exact (is_RInt_gen_unique _ v). Qed.

(** It does converge, since |fg| ≤ f² + g². *)
Lemma dot_integral a f g : finite_norm a f -> finite_norm a g ->
  integral (fun t => w a t * f t * g t) (dot a f g).
Proof.
  intros [Hf [u Hu]] [Hg [v Hv]].
  destruct (integral_dominated (fun t => w a t * f t * g t)
    (fun t => w a t * f t ^ 2 + w a t * g t ^ 2) (u + v)) as [x Hx];
    [continuity_on_half_line.. | | |].
  - apply (integral_combine 1 1 _ _ _ _ _ _ Hu Hv); intros; ring.
  - intros t _. assert (0 <= w a t * (f t + g t) ^ 2) by positive.
    assert (0 <= w a t * (f t - g t) ^ 2) by positive. apply Rabs_le. lra.
  - rewrite (dot_value a f g x Hx). exact Hx.
Qed.

(** The same for a square. *)
Lemma square_integral a f : finite_norm a f -> integral (fun t => w a t * f t ^ 2) (square a f).
Proof.
  intro Hf. apply (integral_ext _ _ _ _ (dot_integral a f f Hf Hf)); [intros; ring | easy].
Qed.

(** A combination of functions of finite norm has a finite norm. *)
Lemma finite_combine a c d f g h : finite_norm a f -> finite_norm a g ->
  (forall t, 0 < t -> c * f t + d * g t = h t) -> finite_norm a h.
Proof.
  intros Hf Hg same. split.
  - destruct Hf, Hg.
    apply (in_C_ext (fun t => c * f t + d * g t)); [continuity_on_half_line | auto].
  - eexists. eapply (integral_combine 1 (2 * c * d)); [|exact (dot_integral a f g Hf Hg) | | easy].
    + now apply (integral_combine (c ^ 2) (d ^ 2) _ _ _ _ _ _
        (square_integral a f Hf) (square_integral a g Hg)).
    + intros t Ht. cbv beta. rewrite <- same by assumption. ring.
Qed.

(** So has its product with a continuous factor between −1 and 1. *)
Lemma finite_damped a b f : in_C b -> (forall t, 0 < t -> b t ^ 2 <= 1) -> finite_norm a f ->
  finite_norm a (fun t => b t * f t).
Proof.
  intros Hb small [Hf [v Hv]]. split; [continuity_on_half_line|].
  apply integral_dominated with (3 := Hv); try continuity_on_half_line. intros t Ht%small.
  rewrite Rabs_pos_eq by positive. assert (0 <= w a t * f t ^ 2) by positive. nra.
Qed.

(** Each ℓₖ has a finite norm. *)
Lemma ℓ_finite a k : 0 <= a -> finite_norm a (ℓ a k).
Proof.
  intro Ha. split; [now apply ℓ_in_C|]. eexists.
  apply (integral_ext _ _ _ _ (ℓ_orthonormal a k k Ha)); [intros; ring | reflexivity].
Qed.

(** Proves [finite_norm a f] from the shape of f, the hypotheses and the hints. *)
Create HintDb finite discriminated.
#[export] Hint Resolve ℓ_finite : finite.
Ltac finiteness :=
  first
    [ solve [auto 3 with finite nocore]
    | lazymatch goal with
      | |- finite_norm ?a (fun t => @?f t + @?g t) => apply (finite_combine a 1 1 f g)
      | |- finite_norm ?a (fun t => @?f t - @?g t) => apply (finite_combine a 1 (-1) f g)
      | |- finite_norm ?a (fun t => ?c * @?f t) => apply (finite_combine a c 0 f f)
      end; [finiteness | finiteness | intros; cbv beta; ring] ].

(** Finds the integrand of a linear expression in products and in integrals that are known. *)
Ltac integrand :=
  lazymatch goal with
  | |- integral _ (square _ _) => apply square_integral; finiteness
  | |- integral _ (dot _ _ _) => apply dot_integral; finiteness
  | |- integral _ (?u + ?v) => eapply (integral_combine 1 1 _ _ _ u v);
    [integrand | integrand | intros; reflexivity | ring]
  | |- integral _ (?u - ?v) => eapply (integral_combine 1 (-1) _ _ _ u v);
    [integrand | integrand | intros; reflexivity | ring]
  | |- integral _ (?c * ?u) => eapply (integral_scale c _ _ u);
    [integrand | intros; reflexivity | reflexivity]
  | H : integral _ ?v |- integral _ ?v => exact H
  end.

(** Reduces ≤ between two such expressions to ≤ between the integrands at a point t > 0, and
    proves = if the integrands are the same polynomial in the functions. *)
Ltac by_integrands :=
  lazymatch goal with
  | |- _ <= _ =>
    eapply integral_le; [integrand | integrand | let t := fresh "t" in intros t ?; cbv beta]
  | |- _ = _ => apply Rle_antisym; by_integrands; right; ring
  end.

Section Product.
Variable a : R.

(** The product is symmetric. *)
Lemma dot_symmetric f g : finite_norm a f -> finite_norm a g -> dot a f g = dot a g f.
Proof. intros. by_integrands. Qed.

(** A square is not negative. *)
Lemma square_nonneg f : finite_norm a f -> 0 <= square a f.
Proof.
  intro. rewrite <- (Rmult_0_l (square a f)) at 1. by_integrands. rewrite Rmult_0_l. positive.
Qed.

(** The triangle inequality, for squares. *)
Lemma square_sum f g h : finite_norm a f -> finite_norm a g ->
  (forall t, f t + g t = h t) -> square a h <= 2 * square a f + 2 * square a g.
Proof.
  intros Hf Hg same.
  assert (finite_norm a h)
    by (apply (finite_combine a 1 1 f g); auto; intros; rewrite <- same; ring).
  by_integrands. rewrite <- same. assert (0 <= w a t * (f t - g t) ^ 2) by positive. lra.
Qed.

(** A product is small if one factor is small and the other bounded, as 2|xy| ≤ x²/η + ηy². *)
Lemma dot_small B ε : 0 < ε -> exists η, 0 < η /\ forall f g, finite_norm a f -> finite_norm a g ->
  square a f <= η -> square a g <= B -> - ε < dot a f g < ε.
Proof.
  intro Hε. set (η := ε / (Rabs B + 1)). assert (Hη : 0 < η) by (unfold η; positive).
  exists (η * ε). split; [positive|]. intros f g Hf Hg small bounded.
  assert (young : forall x, 2 * x * dot a f g <= square a f + x ^ 2 * square a g).
  { intro x. by_integrands. assert (0 <= w a t * (f t - x * g t) ^ 2) by positive. lra. }
  assert (η * (Rabs B + 1) = ε) by (unfold η; field; positive). pose proof (Rle_abs B).
  assert (η * square a g < ε) by nra. pose proof (young η). pose proof (young (- η)).
  split; apply (Rmult_lt_reg_l η); nra.
Qed.
End Product.
