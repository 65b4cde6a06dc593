(** A null set does not count in a Riemann integral. This is the first lemma of Riesz's theory,
    for continuous functions in place of step functions. Compactness enters by Cousin's lemma. *)
From Coq Require Import Classical.
From LaguerreDiff Require Export Lebesgue.NullSets.

(** Cousin's lemma: a transitive relation that holds across each point of [a, b] links its ends. *)
Lemma cousin (Q : R -> R -> Prop) a b : a <= b -> (forall x y z, Q x y -> Q y z -> Q x z) ->
  (forall t, a <= t <= b -> exists U, locally t U /\ forall x y, a <= x <= t -> t <= y <= b ->
     (forall z, x <= z <= y -> U z) -> Q x y) ->
  Q a b.
Proof.
  intros Hab transitive local. assert (start : Q a a).
  { destruct (local a) as (U & near & across); [lra|]. apply across; [lra.. |].
    intros z Hz. replace z with a by lra. now apply locally_singleton. }
  destruct (completeness (fun x => a <= x <= b /\ Q a x)) as [l [upper least]].
  { exists b. now intros x Hx. } { exists a. split; [lra | assumption]. }
  assert (Hl : a <= l <= b)
    by (split; [apply upper; split; [lra|] | apply least; intros x Hx]; easy).
  destruct (local l Hl) as (U & [[d Hd] near] & across).
  assert (exists x, (a <= x <= b /\ Q a x) /\ l - d < x) as (x & reached & close).
  { apply NNPP. intro none. enough (l <= l - d) by lra. apply least. intros x Hx.
    apply Rnot_lt_le. eauto. }
  pose proof (upper x reached). destruct reached as [Hx reached].
  assert (further : forall y, l <= y <= b -> y < l + d -> Q a y).
  { intros y Hy Hyd. apply (transitive a x y reached), across; [lra.. |]. intros z Hz.
    apply near, Rabs_def1; cbn; lra. }
  destruct (Rlt_le_dec b (l + d)); [apply further; lra|].
  enough (l + d / 2 <= l) by lra. apply upper. split; [|apply further]; lra.
Qed.

(** The point of [c, d] nearest to x. *)
Definition clamp (c d x : R) := Rmax c (Rmin d x).

(** Proves a linear fact about clamps, case by case. *)
Ltac clamp_cases := unfold clamp, Rmax, Rmin, Rabs; repeat destruct Rcase_abs;
  repeat match goal with
    | |- context [Rle_dec ?x ?y] =>
      lazymatch y with context [Rle_dec] => fail | _ => destruct (Rle_dec x y) end
    end; lra.

(** The length of the part of [x, y] that lies in [c, d]. *)
Lemma overlap_range c d x y : x <= y -> 0 <= clamp c d y - clamp c d x <= Rabs (d - c).
Proof. intro. clamp_cases. Qed.

(** A continuous function is bounded on a segment. *)
Lemma segment_bound (f : function) a b : a <= b -> (forall t, a <= t <= b -> continuous f t) ->
  exists M, 0 < M /\ forall t, a <= t <= b -> Rabs (f t) <= M.
Proof.
  intros Hab Hf. destruct (continuity_ab_maj (fun t => Rabs (f t)) a b Hab) as (top & highest & _).
  { intros t Ht. now apply continuity_pt_filterlim, continuous_Rabs_comp, Hf. }
  exists (Rabs (f top) + 1). split; [positive|]. intros t Ht. specialize (highest t Ht). lra.
Qed.

(** Let hₙ fall, and become negative outside a null set. Then ∫hₙ falls below each ε > 0: near
    each point it is at most max |h₀| times the length that the first n intervals cover. *)
Theorem falling_integrals (h : nat -> function) E a b ε : a <= b -> null_set E -> 0 < ε ->
  (forall n t, a <= t <= b -> continuous (h n) t) ->
  (forall m n t, (m <= n)%nat -> h n t <= h m t) ->
  (forall t, a <= t <= b -> ~ E t -> exists n, h n t < 0) ->
  exists n, RInt (h n) a b <= ε.
Proof.
  intros Hab HE Hε Hh falls negative.
  destruct (segment_bound (h O) a b Hab (Hh O)) as (M & HM & top).
  destruct (HE (ε / M)) as (c & d & covers & short); [positive|].
  set (overlap x y k := clamp (c k) (d k) y - clamp (c k) (d k) x).
  assert (integrable : forall n x y, a <= x <= y -> y <= b -> ex_RInt (h n) x y).
  { intros. apply @ex_RInt_continuous. rewrite Rmin_left, Rmax_right by lra.
    intros. apply Hh. lra. }
  assert (below : forall n x y B, a <= x <= y -> y <= b -> (forall z, x <= z <= y -> h n z <= B) ->
    RInt (h n) x y <= (y - x) * B).
  { intros n x y B Hx Hy bound. apply (is_RInt_le (h n) (fun _ => B) x y);
      [lra | now apply @RInt_correct, integrable | apply @is_RInt_const |].
    intros. apply bound. lra. }
  enough ((a <= a <= b /\ b <= b) /\
    eventually (fun n => RInt (h n) a b <= M * sum_f_R0 (overlap a b) n)) as [_ [n bound]].
  { exists n. apply (Rle_trans _ _ _ (bound n (le_n n))). rewrite Rmult_comm.
    apply Rle_div_r; [lra|].
    eapply Rle_trans; [|apply (short n)]. apply sum_Rle. intros. now apply overlap_range. }
  apply (cousin (fun x y => (a <= x <= y /\ y <= b) /\
    eventually (fun n => RInt (h n) x y <= M * sum_f_R0 (overlap x y) n)) a b Hab).
  - intros x y z [Hxy first] [Hyz second]. split; [lra|].
    generalize (filter_and _ _ first second). apply filter_imp. intros n both.
    rewrite <- (RInt_Chasles (h n) x y z) by now apply integrable.
    rewrite (sum_eq _ (fun k => overlap x y k + overlap y z k)), sum_plus
      by (intros; unfold overlap; ring).
    change plus with Rplus. lra.
  - intros t Ht. destruct (classic (E t)) as [[k inside]%covers | [k Hk]%(negative t Ht)].
    + exists (fun z => c k < z /\ z < d k). split; [apply open_and; auto using open_gt, open_lt|].
      intros x y Hx Hy near. split; [lra|]. exists k. intros n Hn. through ((y - x) * M).
      * apply below; [lra.. |]. intros z Hz. through (h O z); [apply falls; lia|].
        apply Rabs_le_between, top. lra.
      * rewrite Rmult_comm. apply Rmult_le_compat_l; [lra|].
        assert (nonneg : forall j, 0 <= overlap x y j) by (intro; apply overlap_range; lra).
        eapply Rle_trans; [|exact (sum_grows _ k n nonneg Hn)]. through (overlap x y k).
        { pose proof (near x ltac:(lra)). pose proof (near y ltac:(lra)). unfold overlap.
          clamp_cases. }
        destruct k; simpl; [|pose proof (cond_pos_sum _ k nonneg)]; lra.
    + exists (fun z => h k z < 0). split; [exact (Hh k t Ht _ (open_lt 0 _ Hk))|].
      intros x y Hx Hy near. split; [lra|]. exists k. intros n Hn. through ((y - x) * 0).
      * apply below; [lra.. |]. intros z Hz.
        through (h k z); [now apply falls | now apply Rlt_le, near].
      * rewrite Rmult_0_r. apply Rmult_le_pos; [lra|]. apply cond_pos_sum. intro.
        apply overlap_range. lra.
Qed.

(** So an interval is not null. *)
Lemma interval_is_not_null a b : a < b -> ~ null_set (fun t => a < t < b).
Proof.
  intros Hab null. set (d := (b - a) / 3).
  destruct (falling_integrals (fun _ _ => 1) _ (a + d) (b - d) (d / 2) ltac:(unfold d; lra) null)
    as [n small]; unfold d in *; intros; try lra; [apply continuous_const|].
  rewrite RInt_const in small. cbn in small. lra.
Qed.

(** Monotone convergence: if gₙ rises to at least f almost everywhere, then ∫f ≤ sup ∫gₙ. *)
Theorem rising_integrals (f : function) (g : nat -> function) C :
  in_C f -> (forall t, 0 <= f t) -> (forall n, in_C (g n)) -> (forall n t, 0 <= g n t) ->
  (forall m n t, (m <= n)%nat -> g m t <= g n t) ->
  (forall n, exists v, integral (g n) v /\ v <= C) ->
  almost_everywhere (fun t => forall η, 0 < η -> exists n, f t - η < g n t) ->
  exists v, integral f v /\ v <= C.
Proof.
  intros Hf f_nonneg Hg g_nonneg rises bounded reaches. apply integral_of_bounded; auto.
  intros x y Hxy. apply (le_epsilon _ _ (y - x + 1)). intros ε Hε.
  destruct (falling_integrals (fun n t => f t - ε - g n t) _ x y ε (proj2 Hxy) reaches Hε)
    as [n small].
  - intros n t Ht. specialize (Hg n).
    assert (Hh : in_C (fun t => f t - ε - g n t)) by continuity_on_half_line. apply Hh. lra.
  - intros m n t more. specialize (rises m n t more). lra.
  - intros t Ht outside. apply NNPP. intro none. apply outside. split; [lra|]. intro close.
    destruct (close ε Hε) as [n Hn]. apply none. exists n. lra.
  - destruct (bounded n) as (v & whole & Hv).
    pose proof (integral_part_le (g n) (Hg n) (fun t _ => g_nonneg n t) v x y whole Hxy).
    rewrite (is_RInt_unique _ x y (RInt f x y - (y - x) * ε - RInt (g n) x y)) in small; [lra|].
    refine (is_RInt_minus _ _ _ _ _ _ (is_RInt_minus _ _ _ _ _ _ _ (is_RInt_const x y ε)) _);
      apply @RInt_correct, in_C_RInt; auto; lra.
Qed.
