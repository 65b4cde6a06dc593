(** The first half of the proof of Lemma 2.1: if Σ |cₖ| kⁿ converges, the Laguerre series may be
    differentiated n times term by term, by Weierstrass's test near each point. *)
From LaguerreDiff Require Export Laguerre.Scale.

(** The series of j-th derivatives. It is used only where [derived_series] has it converge. *)
Definition derived (a : R) (c : sequence) (j : nat) (t : R) :=
  Series (fun k => c k * Derive_n (ℓ a k) j t).

Section Termwise.
Variables (a : R) (c : sequence) (n : nat).
Hypothesis Ha : 0 <= a.
Hypothesis summable : ex_series (fun k => Rabs (c k) * Rmax 1 k ^ n).

(** Near t the weight is bounded away from 0, so one convergent series majorises all orders. *)
Lemma local_majorant t : 0 < t -> exists (d : posreal) (M : sequence), ex_series M /\
  forall j, (j <= n)%nat -> forall k x, Boule t d x -> Rabs (c k * Derive_n (ℓ a k) j x) <= M k.
Proof.
  intro Ht. destruct (scale_all_orders a n Ha) as [C [HC scale]].
  set (least := sqrt ((t / 2) ^^ a * exp (- (2 * t)))).
  assert (0 < least) by (unfold least; positive).
  exists (mkposreal (t / 2) ltac:(lra)), (fun k => Rabs (c k) * Rmax 1 k ^ n * (C / least)).
  split; [now apply ex_series_scal_r|]. intros j Hj k x Hx. apply Rabs_def2 in Hx. simpl in Hx.
  assert (least <= sqrt (w a x)).
  { apply sqrt_le_1_alt, Rmult_le_compat; try positive; [apply Rle_Rpower_l | apply exp_le]; lra. }
  rewrite Rabs_mult, Rmult_assoc. apply Rmult_le_compat_l; [positive|].
  unfold Rdiv. rewrite <- Rmult_assoc. apply -> Rle_div_r; [|assumption].
  specialize (scale j k Hj x ltac:(lra)).
  rewrite Rabs_mult, (Rabs_pos_eq (sqrt _)) in scale by positive.
  pose proof (Rle_pow (Rmax 1 k) j n (Rmax_l _ _) Hj).
  pose proof (Rabs_pos (Derive_n (ℓ a k) j x)). nra.
Qed.

(** Each differentiated series converges. *)
Lemma derived_series j t : (j <= n)%nat -> 0 < t ->
  is_series (fun k => c k * Derive_n (ℓ a k) j t) (derived a c j t).
Proof.
  intros Hj Ht. destruct (local_majorant t Ht) as [d [M [HM major]]].
  apply Series_correct, (series_dominated _ M); auto using Boule_center.
Qed.

(** Its partial sums are differentiable. *)
Lemma partial_sum_derive j m x :
  is_derive (fun x => sum_f_R0 (fun k => c k * Derive_n (ℓ a k) j x) m)
  x (sum_f_R0 (fun k => c k * Derive_n (ℓ a k) (S j) x) m).
Proof.
  apply (sum_derive (fun k x => c k * Derive_n (ℓ a k) j x)). intro.
  now apply is_derive_scal, ℓ_derive.
Qed.

(** Its sum is continuous. *)
Lemma derived_in_C j : (j <= n)%nat -> in_C (derived a c j).
Proof.
  intros Hj t Ht. destruct (local_majorant t Ht) as [d [M [HM major]]].
  apply continuity_pt_filterlim, (CVU_continuity _ _ t d (weierstrass _ M t d HM (major j Hj))).
  - intros m x _. apply continuity_pt_filterlim, @ex_derive_continuous. eexists.
    apply partial_sum_derive.
  - apply Boule_center.
Qed.

(** Each sum is the derivative of the one before. *)
Lemma derived_derive j t : (j < n)%nat -> 0 < t ->
  is_derive (derived a c j) t (derived a c (S j) t).
Proof.
  intros Hj Ht. destruct (local_majorant t Ht) as [d [M [HM major]]]. apply is_derive_Reals.
  apply (CVU_derivable (fun m x => sum_f_R0 (fun k => c k * Derive_n (ℓ a k) j x) m) _ _ _ t d
    (weierstrass _ M t d HM (major (S j) Hj))).
  - intros x Hx. apply is_series_Reals, Series_correct, (series_dominated _ M); [|assumption].
    intro. apply major; [lia | assumption].
  - intros. apply is_derive_Reals, partial_sum_derive.
  - apply Boule_center.
Qed.

(** So a function that equals the series on (0, ∞) has these sums as its derivatives. *)
Theorem termwise (f : function) : (forall t, 0 < t -> f t = derived a c 0 t) ->
  forall j t, (j <= n)%nat -> 0 < t -> ex_derive_n f j t /\ Derive_n f j t = derived a c j t.
Proof.
  intro same. induction j as [|j IH]; intros t Hj Ht; [split; [exact I | now apply same]|].
  assert (derivative : is_derive (Derive_n f j) t (derived a c (S j) t)).
  { apply (is_derive_ext_loc (derived a c j)); [|now apply derived_derive].
    apply (filter_imp (fun x => 0 < x)); [|now apply open_gt].
    intros x Hx. symmetry. apply IH; [lia | assumption]. }
  split; [eexists; exact derivative | exact (is_derive_unique _ _ _ derivative)].
Qed.
End Termwise.
