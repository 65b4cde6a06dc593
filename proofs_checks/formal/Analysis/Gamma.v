(** Integrals against the weight of functions that grow slower than every exponential, and from
    them the gamma function: its convergence, its recurrence, and Jensen's inequality for it. *)
From LaguerreDiff Require Export Analysis.Integral.

Definition subexponential (f : function) :=
  forall ε, 0 < ε -> exists C, forall t, 0 < t -> Rabs (f t) <= C * exp (ε * t).

(** Growth depends on the values at t > 0 only. *)
Lemma subexponential_ext f g :
  subexponential f -> (forall t, 0 < t -> f t = g t) -> subexponential g.
Proof.
  intros Hf same ε Hε. destruct (Hf ε Hε) as [C bound]. exists C. intros. rewrite <- same; auto.
Qed.

(** Powers are subexponential, by the tangent to the logarithm at (b + 1)/ε. *)
Lemma subexponential_power b : 0 <= b -> subexponential (fun t => t ^^ b).
Proof.
  intros Hb ε Hε. exists (((b + 1) / ε) ^^ b). intros t Ht.
  rewrite Rabs_pos_eq by positive. unfold Rpower. rewrite <- exp_plus. apply exp_le.
  pose proof (ln_tangent ((b + 1) / ε) t ltac:(positive) Ht) as tangent.
  replace ((t - _) / _) with (ε * t / (b + 1) - 1) in tangent by (field; lra).
  assert (0 < ε * t / (b + 1)) by positive.
  replace (ε * t) with ((b + 1) * (ε * t / (b + 1))) by (field; lra). nra.
Qed.

(** So is the variable itself. *)
Lemma subexponential_id : subexponential (fun t => t).
Proof. apply (subexponential_ext _ _ (subexponential_power 1 Rle_0_1)), Rpower_1. Qed.

(** So are constants. *)
Lemma subexponential_const c : subexponential (fun _ => c).
Proof.
  intros ε Hε. exists (Rabs c). intros t Ht. rewrite <- (Rmult_1_r (Rabs c)), <- exp_0 at 1.
  apply Rmult_le_compat_l, exp_le; positive.
Qed.

(** So are sums. *)
Lemma subexponential_plus f g :
  subexponential f -> subexponential g -> subexponential (fun t => f t + g t).
Proof.
  intros Hf Hg ε Hε. destruct (Hf ε Hε) as [C bound_f], (Hg ε Hε) as [D bound_g].
  exists (C + D). intros t Ht. specialize (bound_f t Ht). specialize (bound_g t Ht).
  pose proof (Rabs_triang (f t) (g t)). lra.
Qed.

(** So are products. *)
Lemma subexponential_mult f g :
  subexponential f -> subexponential g -> subexponential (fun t => f t * g t).
Proof.
  intros Hf Hg ε Hε.
  destruct (Hf (ε / 2) ltac:(lra)) as [C bound_f], (Hg (ε / 2) ltac:(lra)) as [D bound_g].
  exists (C * D). intros t Ht. rewrite Rabs_mult.
  through (C * exp (ε / 2 * t) * (D * exp (ε / 2 * t))).
  - apply Rmult_le_compat; auto using Rabs_pos.
  - replace (ε * t) with (ε / 2 * t + ε / 2 * t) by field. rewrite exp_plus. lra.
Qed.

(** Under the weight, a subexponential function falls at any rate b < 1. *)
Lemma weighted_decay a b f : 0 <= a -> b < 1 -> subexponential f ->
  exists C, 0 < C /\ forall t, 0 < t -> Rabs (f t * w a t) <= C * exp (- b * t).
Proof.
  intros Ha Hb Hf.
  destruct (subexponential_mult _ _ Hf (subexponential_power a Ha) (1 - b)) as [C bound]; [lra|].
  exists (Rabs C + 1). split; [positive|]. intros t Ht.
  unfold w. rewrite <- Rmult_assoc, Rabs_mult, (Rabs_pos_eq (exp _)) by positive.
  replace (- b * t) with ((1 - b) * t + - t) by ring. rewrite exp_plus, <- Rmult_assoc.
  apply Rmult_le_compat_r; [positive|]. eapply Rle_trans; [now apply bound|].
  apply Rmult_le_compat_r; [positive|]. pose proof (Rle_abs C). lra.
Qed.

(** Integration by parts: the derivative of t f(t) w(t) has the integral 0. *)
Lemma integral_by_parts a (f f' : function) : 0 <= a -> subexponential f ->
  (forall t, is_derive f t (f' t)) -> in_C f' ->
  integral (fun t => (t * f' t + (a + 1 - t) * f t) * w a t) 0.
Proof.
  intros Ha slow derivative Hf'.
  assert (derivable : forall t, ex_derive f t) by (intro; eexists; apply derivative).
  assert (in_C f) by now apply in_C_derivable.
  replace 0 with (0 - 0) by ring. apply (integral_by_primitive (fun t => t * f t * w a t)).
  - intros t Ht. unfold w, Rpower. auto_derive; auto.
    erewrite is_derive_unique by apply derivative. field; lra.
  - continuity_on_half_line.
  - intros ε Hε. destruct (weighted_decay a 0 f Ha Rlt_0_1 slow) as [C [HC bound]].
    generalize (near_zero (ε / C) ltac:(positive)). apply filter_imp. intros t [Ht small].
    apply Rlt_div_r in small; [|assumption]. specialize (bound t Ht).
    rewrite Ropp_0, Rmult_0_l, exp_0 in bound.
    rewrite Rminus_0_r, Rmult_assoc, Rabs_mult, (Rabs_pos_eq t) by lra. nra.
  - intros ε Hε. destruct (weighted_decay a (1 / 2) (fun t => t * f t)) as [C [HC bound]];
      [lra | lra | apply subexponential_mult; auto using subexponential_id |].
    generalize (filter_and _ _ (near_infinity 0) (exp_vanishes C (1 / 2) ε HC ltac:(lra) Hε)).
    apply filter_imp. intros t [Ht small]. rewrite Rminus_0_r. specialize (bound t Ht). lra.
Qed.

(** The weight stays integrable when multiplied by exp(bt), b < 1. *)
Lemma weight_integrable a b : 0 <= a -> b < 1 ->
  exists v, integral (fun t => exp (b * t) * w a t) v.
Proof.
  intros Ha Hb. set (d := (1 - b) / 2). assert (Hd : 0 < d) by (unfold d; lra).
  destruct (weighted_decay a (b + d) _ Ha ltac:(unfold d; lra) (subexponential_const 1))
    as [C [_ bound]].
  apply (integral_dominated _ (fun t => C * exp (- d * t)) (C / d)); try continuity_on_half_line.
  - apply (integral_scale (C / d) _ _ _ _ (integral_exp d Hd)); intros; field; lra.
  - intros t Ht. specialize (bound t Ht). rewrite Rabs_pos_eq in * by positive.
    replace (- d * t) with (b * t + - (b + d) * t) by ring. rewrite exp_plus.
    pose proof (exp_pos (b * t)). nra.
Qed.

(** Euler's integral converges. *)
Theorem Γ_integral a : 0 <= a -> integral (w a) (Γ (a + 1)).
Proof.
  intro Ha. destruct (weight_integrable a 0 Ha Rlt_0_1) as [v Hv].
  assert (whole : integral (w a) v)
    by (apply (integral_ext _ _ _ _ Hv); intros; rewrite ?Rmult_0_l, ?exp_0; ring).
  replace (Γ (a + 1)) with v; [assumption|].
  unfold Γ. replace (a + 1 - 1) with a by ring. symmetry.
  exact (@is_RInt_gen_unique R_CompleteNormedModule _ _ _ _ _ _ whole).
Qed.

(** Γ(1) = 1. *)
Theorem Γ_1 : Γ 1 = 1.
Proof.
  rewrite <- (Rplus_0_l 1) at 1. apply (integral_unique (w 0)); [apply Γ_integral; lra|].
  apply (integral_ext _ _ _ _ (integral_exp 1 Rlt_0_1)); [|reflexivity].
  intros t Ht. unfold w. rewrite Rpower_O by assumption. do 2 f_equal. ring.
Qed.

(** Γ(x + 1) = x Γ(x). *)
Theorem Γ_succ x : 1 <= x -> Γ (x + 1) = x * Γ x.
Proof.
  intro Hx. assert (Ha : 0 <= x - 1) by lra. replace x with (x - 1 + 1) by ring.
  revert Ha. generalize (x - 1). intros a Ha.
  assert (parts : integral (fun t => (t * 0 + (a + 1 - t) * 1) * w a t) 0).
  { apply (integral_by_parts a (fun _ => 1) (fun _ => 0) Ha (subexponential_const 1)).
    - intro. now auto_derive.
    - continuity_on_half_line. }
  apply (integral_unique (w (a + 1))); [apply Γ_integral; lra|].
  apply (integral_combine (a + 1) (-1) _ _ _ _ _ _ (Γ_integral a Ha) parts);
    intros; rewrite ?w_succ by assumption; ring.
Qed.

(** Γ(n + 1) = n!. *)
Theorem Γ_fact (n : nat) : Γ (n + 1) = fact n.
Proof.
  induction n as [|n IH]; [simpl; rewrite Rplus_0_l; apply Γ_1|].
  pose proof (pos_INR n). rewrite S_INR, Γ_succ, IH, fact_succ; lra.
Qed.

(** Γ is positive: the weight is at least exp(−2) on (1, 2). *)
Theorem Γ_pos x : 1 <= x -> 0 < Γ x.
Proof.
  intro Hx. replace x with (x - 1 + 1) by ring.
  apply Rlt_le_trans with ((2 - 1) * (1 ^^ (x - 1) * exp (- 2))); [positive|].
  apply (integral_ge_segment (w (x - 1))); [auto with in_C | intros; positive | | lra |].
  - apply Γ_integral; lra.
  - intros t Ht. apply Rmult_le_compat; try positive; [apply Rle_Rpower_l | apply exp_le]; lra.
Qed.
#[export] Hint Extern 1 (0 < Γ _) =>
  apply Γ_pos; repeat match goal with
    | |- context [INR ?n] => generalize (INR n), (pos_INR n); intros ? ? end; lra : sign.

(** Jensen's inequality for a convex power: the weight t^(x−1) exp(−t) has the mean x. *)
Theorem Γ_jensen x q : 1 <= x -> 1 <= x + q -> q <= 0 \/ 1 <= q -> x ^^ q * Γ x <= Γ (x + q).
Proof.
  intros Hx Hxq Hq. set (slope := q * x ^^ (q - 1)).
  apply (integral_le (fun t => (x ^^ q + slope * (t - x)) * w (x - 1) t) (w (x - 1 + q))).
  - apply (integral_combine (x ^^ q - slope * x) slope _ _ _ _ _ _
      (Γ_integral (x - 1) ltac:(lra)) (Γ_integral (x - 1 + 1) ltac:(lra))).
    + intros. rewrite w_succ by assumption. ring.
    + replace (x - 1 + 1) with x by ring. rewrite Γ_succ by assumption. ring.
  - replace (x + q) with (x - 1 + q + 1) by ring. apply Γ_integral; lra.
  - intros t Ht. rewrite w_shift. apply Rmult_le_compat_r; [positive|].
    apply convex_tangent; [lra | assumption..].
Qed.

(** Γ(m + β + 1)/m! lies between (m + 1)^β and (m + β + 1)^β, for β ≥ 1. *)
Theorem Γ_ratio β (m : nat) : 1 <= β ->
  (m + 1) ^^ β <= Γ (m + β + 1) / fact m <= (m + β + 1) ^^ β.
Proof.
  intro Hβ. pose proof (pos_INR m). split.
  - apply -> Rle_div_r; [|positive]. rewrite <- Γ_fact.
    replace (m + β + 1) with (m + 1 + β) by ring. apply Γ_jensen; lra.
  - apply Rle_div_l; [positive|]. rewrite Rmult_comm. apply Rle_div_l; [positive|].
    unfold Rdiv. rewrite <- Γ_fact, <- Rpower_Ropp, Rmult_comm.
    replace (m + 1) with (m + β + 1 + - β) by ring. apply Γ_jensen; lra.
Qed.
