(** Corollary 4.3, Theorem 4.5, Corollary 4.6 and Theorem 4.8: the upper and lower bounds meet.
    The proofs are the paper's. *)
From Coq Require Import Classical Wf_nat.
From LaguerreDiff Require Export Recovery.Upper Recovery.Lower.

(** The simple properties of the radius. *)
Theorem radius_properties : radius_basics.
Proof.
  intros P HP. unpack HP. split; [apply minimax_le_radius | split; [|split]].
  - intros n N d δ more noisier. apply Glb_Rbar_correct. intros e (ψ & Hψ & few & error).
    apply infimum_le. exists ψ. split; [assumption | split; [now apply (reads_more n)|]].
    intros f c ξ Hf Hc Hξ. apply error; [assumption.. |].
    apply (norm_le_compare _ 1 _ _ _ _ Hp Hξ); intros; lra.
  - destruct (class_bounded HP) as [B [_ bound]]. now exists B.
  - intros B N δ bound. apply infimum_le. exists (fun _ _ => 0). split; [|split].
    + intro. continuity_on_half_line.
    + exists nil. split; [simpl; lia | reflexivity].
    + now apply zero_error.
Qed.

Section Complexity.
Context {P : problem}.
Hypothesis HP : admissible.

(** Corollary 4.6 (ii): the Fourier method at the smaller of N and the rounded level. *)
Lemma more_suffices c0 : 0 < c0 -> exists C0, 0 < C0 /\ suffices c0 C0.
Proof.
  intro Hc0. unpack HP. pose proof (Rmin_l c0 1). pose proof (Rmin_r c0 1).
  pose proof (Rmin_pos c0 1 Hc0 Rlt_0_1).
  destruct (methods_optimal HP 1 (le_n 1) (rate + 1) 1 (Rmin c0 1) 2) as [C [HC attains]]; try lra.
  exists C. split; [assumption|]. intros δ N Hδ large. pose proof (level_ge_1 HP δ Hδ) as one.
  assert (HN : (0 < N)%nat) by (apply INR_lt; simpl; nra). split; [assumption|].
  destruct (ceiling _ one) as (m & Hm & rounded).
  destruct (attains δ (Nat.min N m) (fun _ => 1) Hδ ltac:(lia)) as (Hψ & few & error).
  - apply Nat.min_case_strong; intro order; apply le_INR in order; split; nra.
  - apply fourier_qualified.
  - apply infimum_le. eexists. split; [exact Hψ | split; [|assumption]].
    apply (reads_more _ _ _ few). lia.
Qed.

(** Theorem 4.4, with its two estimates apart. *)
Lemma radius_at_least : exists c, 0 < c /\ forall δ N, 0 < δ < 1 -> (1 <= N)%nat ->
  Rbar_le (c * accuracy δ) (radius N δ) /\ Rbar_le (c * N ^^ (- rate)) (radius N δ).
Proof.
  destruct (radius_lower_bound P HP) as [c [Hc lower]]. exists c. split; [assumption|].
  intros δ N Hδ HN. split; refine (Rbar_le_trans _ _ _ _ (lower δ N Hδ HN));
    apply Rmult_le_compat_l; auto using Rmax_l, Rmax_r, Rlt_le.
Qed.

(** Corollary 4.6 (i). *)
Lemma fewer_fails A : 0 < A -> exists ε, 0 < ε /\ forall δ N, 0 < δ < 1 -> (1 <= N)%nat ->
  N <= ε * level δ -> Rbar_le (A * accuracy δ) (radius N δ).
Proof.
  intro HA. destruct radius_at_least as [c [Hc lower]], (exponents_pos HP).
  set (ε := (A / c) ^^ (- / rate)). assert (Hε : 0 < ε) by apply exp_pos.
  exists ε. split; [assumption|]. intros δ N Hδ HN small.
  refine (Rbar_le_trans _ _ _ _ (proj2 (lower δ N Hδ HN))).
  change (A * accuracy δ <= c * N ^^ (- rate)). through (c * (ε ^^ (- rate) * accuracy δ)).
  - unfold ε. rewrite Rpower_mult. replace (- / rate * - rate) with 1 by (field; lra).
    rewrite Rpower_1 by positive. right. field. lra.
  - apply Rmult_le_compat_l; [lra | apply power_ge_accuracy; positive].
Qed.

(** The radius is a real number. *)
Lemma radius_real δ N : 0 < δ < 1 -> (1 <= N)%nat -> exists e : R, radius N δ = e.
Proof.
  intros Hδ HN. destruct radius_at_least as [c [_ lower]].
  destruct (radius_properties P HP) as (_ & _ & [B HB] & upper).
  generalize (proj1 (lower δ N Hδ HN)) (upper B N δ HB).
  destruct (radius N δ) as [e | |]; [now exists e | easy..].
Qed.
End Complexity.

(** Corollary 4.3. *)
Theorem order_optimal : corollary_4_3.
Proof.
  intros P HP. unpack HP. split; [now apply methods_optimal|].
  destruct (more_suffices HP 1 Rlt_0_1) as [C [_ upper]].
  exists (c_bar α r * 2 ^^ (- rate) * 3 ^^ (- μ) * r ^^ (- rate)), C. split; [positive|].
  intros δ Hδ. split; [now apply lower_bound|].
  destruct (balanced_exists HP δ Hδ) as (N & _ & above & _).
  exact (Rbar_le_trans _ _ _ (minimax_le_radius P N δ) (proj2 (upper δ N Hδ above))).
Qed.

(** The constants of an equivalence may be moved apart. *)
Lemma between_weaken c C d D x v : 0 <= x -> d <= c -> C <= D -> between c C x v -> between d D x v.
Proof.
  intros Hx smaller larger [lower upper].
  split; [refine (Rbar_le_trans _ _ _ _ lower) | refine (Rbar_le_trans _ _ _ upper _)];
    now apply Rmult_le_compat_r.
Qed.

(** Theorem 4.5. *)
Theorem radius_order : theorem_4_5.
Proof.
  intros P HP. split; [now apply methods_optimal|]. intros a1 a2 Ha.
  destruct (radius_at_least HP) as [c [Hc lower]], (more_suffices HP a1 (proj1 Ha))
    as [C [_ upper]].
  exists (Rmin c (a1 ^^ rate)), (Rmax C (a2 ^^ rate)). split; [apply Rmin_pos; positive|].
  intros δ N Hδ HN [above below]. split.
  - apply (between_weaken c C); [positive | apply Rmin_l | apply Rmax_l |].
    split; [now apply lower | now apply upper].
  - apply (between_weaken (a1 ^^ rate) (a2 ^^ rate)); [positive | apply Rmin_r | apply Rmax_r |].
    pose proof (power_le_accuracy HP a1 δ N ltac:(lra) above) as small.
    pose proof (power_ge_accuracy HP a2 δ N ltac:(lra) ltac:(positive)) as large.
    rewrite (Rpower_Ropp a1), Rmult_comm in small. rewrite (Rpower_Ropp a2), Rmult_comm in large.
    split; simpl; rewrite Rmult_comm; [apply Rle_div_r | apply Rle_div_l]; positive.
Qed.

(** Corollary 4.6. *)
Theorem level_range : corollary_4_6.
Proof.
  intros P HP. split; [now apply fewer_fails | split; [|now apply more_suffices]].
  intros N HN vanishes Q [A HQ].
  destruct (fewer_fails HP (Rabs A + 1)) as [ε [Hε lower]]; [positive|].
  unfold filtermap. generalize (filter_and _ _ (near_zero 1 Rlt_0_1) (vanishes _ (open_lt ε 0 Hε))).
  apply filter_imp. intros δ [Hδ small]. apply Rlt_div_l in small; [|positive].
  specialize (lower δ (N δ) Hδ (HN δ Hδ) (Rlt_le _ _ small)).
  destruct (radius_real HP δ (N δ) Hδ (HN δ Hδ)) as [e value]. rewrite value in *.
  apply Rle_div_r in lower; [|positive]. apply HQ. pose proof (Rle_abs A). simpl. lra.
Qed.

(** Theorem 4.8. *)
Theorem information_complexity : theorem_4_8.
Proof.
  intros P K HP upper. destruct (radius_at_least HP) as [c [Hc lower]].
  destruct (fewer_fails HP (Rabs K + 1)) as [ε [Hε fails]]; [positive|].
  exists (Rmin ε c), (Rmax 2 K). split; [now apply Rmin_pos|]. intros δ Hδ.
  destruct (ceiling _ (level_ge_1 HP δ Hδ)) as (m & Hm & rounded).
  assert (m_enough : enough K δ m) by (apply upper; lra).
  destruct (dec_inh_nat_subset_has_unique_least_element (enough K δ) (fun n => classic _))
    as (N & (N_enough & least) & _); [now exists m|].
  exists N. split; [assumption | split; [assumption|]]. destruct N_enough as [HN reaches]. split.
  - apply (between_weaken ε 2); [positive | apply Rmin_l | apply Rmax_l | split; simpl].
    + apply Rnot_lt_le. intro few.
      pose proof (Rbar_le_trans _ _ _ (fails δ N Hδ HN (Rlt_le _ _ few)) reaches) as absurd.
      simpl in absurd. pose proof (Rle_abs K). pose proof (accuracy_pos δ). nra.
    + pose proof (le_INR _ _ (least m m_enough)). lra.
  - apply (between_weaken c K); [positive | apply Rmin_r | apply Rmax_r |].
    split; [now apply lower | assumption].
Qed.
