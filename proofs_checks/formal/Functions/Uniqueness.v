(** A continuous function of finite norm is determined by its coefficients. The paper cites the
    completeness of the system from Szegő; here it is reduced to the moments of w(f − g). *)
From LaguerreDiff Require Export Functions.Moments Laguerre.Derivatives.

(** If f has a finite norm then wf decays, since exp(t/3)|f| ≤ f² + exp(2t/3). *)
Lemma weighted_decays a f c : 0 <= a -> expands a f c -> decays (fun t => w a t * f t).
Proof.
  intros Ha [Hf [[v norm] _]]. split; [continuity_on_half_line|].
  destruct (weight_integrable a (2 / 3) Ha ltac:(lra)) as [u Hu].
  apply (integral_dominated _ (fun t => w a t * f t ^ 2 + exp (2 / 3 * t) * w a t) (v + u));
    try continuity_on_half_line.
  - apply (integral_combine 1 1 _ _ _ _ _ _ norm Hu); intros; ring.
  - intros t Ht. rewrite Rabs_pos_eq, Rabs_mult, (Rabs_pos_eq (w a t)), <- pow2_abs by positive.
    replace (2 / 3 * t) with (t / 3 + t / 3) by field. rewrite exp_plus.
    assert (0 <= w a t * ((Rabs (f t) - exp (t / 3)) ^ 2 + exp (t / 3) * Rabs (f t))) by positive.
    lra.
Qed.

(** What annihilates every Lₖ annihilates every monomial, by induction on the degree. *)
Lemma monomials_vanish a (h : function) : 0 <= a ->
  (forall k, integral (fun t => L a k t * h t) 0) ->
  forall n, integral (fun t => monomial n t * h t) 0.
Proof.
  intros Ha vanish n. induction n as [[|n] IH] using lt_wf_ind.
  - apply (integral_ext _ _ _ _ (vanish O)); intros; now rewrite ?L_0, ?monomial_0.
  - assert (lower : integral (fun t =>
      sum_f_R0 (fun j => binomial (a + j) (S n - j) * monomial j t) n * h t) 0).
    { apply (integral_sum_zero h (fun j t => _ * monomial j t)). intros j Hj.
      apply (integral_scale (binomial (a + j) (S n - j)) _ _ _ _ (IH j ltac:(lia))); intros; ring. }
    apply (integral_combine 1 (-1) _ _ _ _ _ _ (vanish (S n)) lower); [intros t _ | ring].
    rewrite L_sum, tech5, Nat.sub_diag, binomial_0 by assumption. ring.
Qed.

(** So two functions with the same coefficients are equal. *)
Theorem coefficients_determine : uniqueness.
Proof.
  intros a f g c Ha Hf Hg t Ht. set (h x := w a x * f x - w a x * g x).
  enough (Hnull : null h).
  { pose proof (null_is_zero h t Hnull Ht). pose proof (w_pos a t). unfold h in *. nra. }
  split.
  - apply (decays_dominated 1 1 _ _ h (weighted_decays a f c Ha Hf) (weighted_decays a g c Ha Hg)).
    + destruct Hf, Hg. unfold h. continuity_on_half_line.
    + intros x _. eapply Rle_trans; [apply Rabs_triang | rewrite Rabs_Ropp; lra].
  - assert (vanish : forall k, integral (fun x => L a k x * h x) 0).
    { intro k. apply (integral_combine (/ normaliser a k) (- / normaliser a k) _ _ _ _ _ _
        (proj2 (proj2 Hf) k) (proj2 (proj2 Hg) k)); [intros x _ | ring].
      unfold ℓ, h. fold (normaliser a k). field. positive. }
    intro n. apply (integral_scale ((-1) ^ n * fact n) _ _ _ _ (monomials_vanish a h Ha vanish n));
      [intros x _ | ring].
    unfold monomial. replace (x ^ n) with ((-1 * - x) ^ n) by (f_equal; ring).
    rewrite Rpow_mult_distr. field. positive.
Qed.
