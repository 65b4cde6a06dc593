(** Sections 2 and 4 for all of L_{2,w}. A member of the class equals almost everywhere the sum of
    its series, so the error, 𝓔 and R are the same as over the continuous members. *)
From LaguerreDiff Require Export Lebesgue.Space Recovery.Complexity Recovery.Explicit.

Section Transfer.
Context {P : problem}.
Hypothesis Hα : 0 <= α.

(** The representative of a member of the class is a continuous member. *)
Lemma in_class_expands f g c M : in_class f g c M -> expands α g c.
Proof. intros (Hc & _ & Hg). exact (represented_expands α Hα f g c Hc Hg). Qed.

(** A continuous member is its own representative. *)
Lemma expands_in_class f c M : expands α f c -> class_norm_le c M -> in_class f f c M.
Proof.
  intros Hf Hc. split; [now apply expands_coefficients | split; [assumption|]].
  apply represents_self, Hf.
Qed.

(** So the errors agree. *)
Lemma error_le_same ψ δ e : error_le_L2 ψ δ e <-> error_le ψ δ e.
Proof.
  split; intro bound.
  - intros f c ξ Hf Hc. now apply (bound f), expands_in_class.
  - intros f g c ξ Hf. apply bound; [exact (in_class_expands f g c 1 Hf) | apply Hf].
Qed.

(** So do the minimax errors. *)
Lemma minimax_same δ : minimax_L2 δ = minimax δ.
Proof. apply Glb_Rbar_eqset. intro e. now setoid_rewrite error_le_same. Qed.

(** So do the radii. *)
Lemma radius_same N δ : radius_L2 N δ = radius N δ.
Proof. apply Glb_Rbar_eqset. intro e. now setoid_rewrite error_le_same. Qed.

(** So the same levels are enough. *)
Lemma enough_same K δ N : enough_L2 K δ N <-> enough K δ N.
Proof. unfold enough_L2. now rewrite radius_same. Qed.

(** The same constants suffice. *)
Lemma suffices_same c0 C0 : suffices_L2 c0 C0 <-> suffices c0 C0.
Proof. split; intros bound δ N Hδ HN; now apply enough_same, bound. Qed.

(** And the same methods attain the accuracy. *)
Lemma methods_attain_same N0 : methods_attain N0 -> methods_attain_L2 N0.
Proof.
  intros attain θ Cν a1 a2 Hθ HC Ha. destruct (attain θ Cν a1 a2 Hθ HC Ha) as (c & Hc & bound).
  exists c. split; [assumption|]. intros δ N ν. cbv zeta. rewrite error_le_same. apply bound.
Qed.
End Transfer.

(** A member of the class has the coefficients of its sum, and so equals it almost everywhere. *)
Theorem class_smoothness_L2 : smoothness_L2.
Proof.
  intros P f c M HP Hf Hc. unpack HP. pose proof (member_expands HP c M Hc) as sum.
  exists (derived α c 0). split; [exact (expands_represents α Hα f _ c Hf sum) | split].
  - intros h Hh.
    exact (coefficients_determine α _ _ c Hα (represented_expands α Hα f h c Hf Hh) sum).
  - intro j. exact (member_smooth HP c M Hc _ j sum).
Qed.

(** Lemma 2.1. *)
Theorem truncation_error_L2 : lemma_2_1_L2.
Proof.
  intros P HP. unpack HP. destruct (truncation_error P HP) as (C & HC & bound). exists C.
  split; [assumption|]. intros f g c M N Hf.
  apply bound; [exact (in_class_expands Hα f g c M Hf) | apply Hf].
Qed.

(** Theorem 2.5. *)
Theorem upper_bound_L2 : theorem_2_5_L2.
Proof.
  intros P θ Cν a1 a2 HP. setoid_rewrite (error_le_same (proj1 (proj1 HP))). now apply upper_bound.
Qed.

(** Theorem 2.5 with a constant. *)
Theorem guaranteed_error_L2 : explicit_error_L2.
Proof.
  intros P s' p' ν N A B f g c ξ M δ HP dual_s dual_p cut HA HB Hf. unpack HP.
  apply (guaranteed_error P s' p'); try assumption;
    [exact (in_class_expands Hα f g c M Hf) | apply Hf].
Qed.

(** Corollary 2.6. *)
Theorem accuracy_and_count_L2 : corollary_2_6_L2.
Proof.
  intros P HP. unpack HP. split; [apply (methods_attain_same Hα)|]; now apply accuracy_and_count.
Qed.

(** The simple properties of the radius. *)
Theorem radius_properties_L2 : radius_basics_L2.
Proof.
  intros P HP. unpack HP. destruct (radius_properties P HP) as (least & monotone & [B HB] & upper).
  split; [|split; [|split]].
  - intros. now rewrite minimax_same, radius_same.
  - intros. rewrite !radius_same; auto.
  - exists B. intros f g c Hf. apply (HB g c); [exact (in_class_expands Hα f g c 1 Hf) | apply Hf].
  - intros D N δ bound. rewrite (radius_same Hα). apply upper. intros f c Hf Hc.
    now apply (bound f f c), expands_in_class.
Qed.

(** Theorem 4.2. *)
Theorem lower_bound_L2 : theorem_4_2_L2.
Proof. intros P δ HP. unpack HP. rewrite (minimax_same Hα). now apply lower_bound. Qed.

(** Corollary 4.3. *)
Theorem order_optimal_L2 : corollary_4_3_L2.
Proof.
  intros P HP. unpack HP. destruct (order_optimal P HP) as (attain & c & C & Hc & bounds).
  split; [now apply methods_attain_same|]. exists c, C. split; [assumption|]. intro δ.
  rewrite (minimax_same Hα). apply bounds.
Qed.

(** Theorem 4.4. *)
Theorem radius_lower_bound_L2 : theorem_4_4_L2.
Proof.
  intros P HP. unpack HP. destruct (radius_lower_bound P HP) as (c & Hc & bound). exists c.
  split; [assumption|]. intros δ N. rewrite (radius_same Hα). apply bound.
Qed.

(** Theorem 4.5. *)
Theorem radius_order_L2 : theorem_4_5_L2.
Proof.
  intros P HP. unpack HP. destruct (radius_order P HP) as [attain order].
  split; [now apply methods_attain_same|]. intros a1 a2 (c & C & Hc & bounds)%order. exists c, C.
  split; [assumption|]. intros δ N. rewrite (radius_same Hα). apply bounds.
Qed.

(** Corollary 4.6. *)
Theorem level_range_L2 : corollary_4_6_L2.
Proof.
  intros P HP. unpack HP. destruct (level_range P HP) as (fewer & limit & more). split; [|split].
  - intros A (ε & Hε & bound)%fewer. exists ε. split; [assumption|]. intros δ N.
    rewrite (radius_same Hα). apply bound.
  - intros N HN small. generalize (limit N HN small). apply filterlim_ext. intro δ.
    now rewrite (radius_same Hα).
  - intros c0 (C0 & HC & bound)%more. exists C0. split; [|apply suffices_same]; assumption.
Qed.

(** Theorem 4.8. *)
Theorem information_complexity_L2 : theorem_4_8_L2.
Proof.
  intros P K HP upper. unpack HP. apply (suffices_same Hα) in upper.
  destruct (information_complexity P K HP upper) as (c & C & Hc & least). exists c, C.
  split; [assumption|]. intros δ [N HN]%least. exists N. rewrite (radius_same Hα).
  now setoid_rewrite (enough_same Hα).
Qed.
