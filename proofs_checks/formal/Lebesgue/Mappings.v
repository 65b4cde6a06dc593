(** Proposition 3.1 for L_{2,w} and its G, by the paper's proof. G is a relation here, and
    [mapping_descends] composes a mapping with it, or with its inverse. *)
From Coq Require Import FunctionalExtensionality.
From LaguerreDiff Require Export Lebesgue.Transfer Recovery.Isometry.

Section Mappings.
Variable a : R.
Hypothesis Ha : 0 <= a.

(** Φ = ψ∘G. *)
Definition composes (ψ : sequence -> function) (Φ : function -> function) :=
  forall h y, coefficients a h y -> forall t, 0 < t -> Φ h t = ψ y t.

(** Each recovery operator gives a mapping. *)
Lemma operator_composes ψ : operator ψ -> exists Φ, mapping a Φ /\ composes ψ Φ.
Proof.
  intro Hψ. destruct (mapping_descends (fun y h => coefficients a h y) ψ (Rlt 0))
    as (Φ & HΦ & same); [easy | ..].
  - intros. apply Hψ.
  - intros y z h Hy Hz. now rewrite (coefficients_unique a h y z).
  - exists Φ. split; [|intros h y; apply same]. intros f [c Hc]%(coefficients_exist a Ha).
    split; [apply HΦ|]. intros h equal t Ht.
    now rewrite (same c f Hc), (same c h (coefficients_ae a f h c equal Hc)).
Qed.

(** Each mapping comes from one, as the coefficients determine h almost everywhere. *)
Lemma mapping_composes Φ : mapping a Φ -> exists ψ, operator ψ /\ composes ψ Φ.
Proof.
  intro HΦ. destruct (mapping_descends (coefficients a) Φ (Rlt 0)) as (ψ & Hψ & same); [easy | ..].
  - intros h y Hy%coefficients_in_L2. now apply HΦ.
  - intros h h' y Hh Hh'. apply HΦ; [now apply (coefficients_in_L2 a h' y)|].
    now apply (same_coefficients a Ha h' h y).
  - exists ψ. split; [assumption|]. intros h y Hy t Ht. symmetry. now apply same.
Qed.

(** G is an isometry. *)
Lemma distance_series f h c y (v : R) : coefficients a f c -> coefficients a h y ->
  inner a (fun t => f t - h t) (fun t => f t - h t) v <-> is_series (fun k => (y k - c k) ^ 2) v.
Proof.
  intros Hc Hy. assert (difference : coefficients a (fun t => f t - h t) (fun k => c k - y k)).
  { intro k. apply (inner_combine a 1 (-1) _ _ _ _ _ _ _ (Hc k) (Hy k)); intros; ring. }
  rewrite (inner_series a Ha _ _ _ _ v difference difference).
  split; intro sum; apply (series_scale 1 _ _ _ _ sum); intros; ring.
Qed.
End Mappings.

(** The substitution ξ = Gh − Gf carries one ball onto the other, so the errors agree. *)
Lemma errors_agree_L2 (P : problem) ψ Φ δ e :
  admissible -> p = finite 2 -> 0 < δ -> composes α ψ Φ ->
  error_le_L2 ψ δ e <-> forall f g c h v, in_class f g c 1 -> in_L2 α h ->
  inner α (fun t => f t - h t) (fun t => f t - h t) v -> v <= δ ^ 2 ->
  sup_le α (fun t => Derive_n g r t - Φ h t) e.
Proof.
  intros HP two Hδ same. unpack HP. unfold error_le_L2. rewrite two. split.
  - intros error f g c h v Hf [y Hy]%(coefficients_exist α Hα) distance close t Ht.
    apply (distance_series α Hα f h c y v (proj1 Hf) Hy) in distance. rewrite (same h y Hy t Ht).
    replace y with (fun k => c k + (y k - c k)) by (extensionality k; ring).
    apply (error f g c _ Hf); [|assumption]. apply norm_2_squares. split; [lra | intro n].
    through v; [apply partial_sum_le; [intro; positive|] |]; assumption.
  - intros error f g c ξ Hf [_ noise]%norm_2_squares t Ht.
    destruct (series_of_bounded _ _ (fun k => pow2_ge_0 (ξ k)) noise) as [v Hv].
    destruct (proj2 (coefficients_fill_l2 α (fun k => c k + 1 * ξ k) Hα)) as [h Hh].
    { apply squares_combine; [apply (class_squares P c 1 HP), Hf | now exists v]. }
    replace (fun k => c k + 1 * ξ k) with (fun k => c k + ξ k) in Hh by (extensionality k; ring).
    rewrite <- (same h _ Hh t Ht).
    apply (error f g c h v Hf (coefficients_in_L2 α h _ Hh)); [| |assumption].
    + apply (distance_series α Hα f h c _ v (proj1 Hf) Hh).
      apply (series_scale 1 _ _ _ _ Hv); intros; ring.
    + apply series_limit in Hv. exact (is_lim_seq_le _ _ _ _ noise Hv (is_lim_seq_const _)).
Qed.

(** Proposition 3.1. *)
Theorem mappings_correspond_L2 : proposition_3_1_L2.
Proof.
  intros P HP two J error_M. unpack HP.
  split; [exact (operator_composes α Hα) | split; [exact (mapping_composes α Hα) | split]].
  { intros ψ χ Φ of_ψ of_χ y [h Hh]%(coefficients_fill_l2 α y Hα) t Ht.
    now rewrite <- (of_ψ h y), <- (of_χ h y). }
  intros δ Hδ. pose proof (fun ψ Φ e => errors_agree_L2 P ψ Φ δ e HP two Hδ) as agree.
  split; [exact agree|]. apply Glb_Rbar_eqset. intro e. split.
  - intros (Φ & (ψ & Hψ & same)%(mapping_composes α Hα) & error). exists ψ.
    split; [assumption | exact (proj2 (agree ψ Φ e same) error)].
  - intros (ψ & (Φ & HΦ & same)%(operator_composes α Hα) & error). exists Φ.
    split; [assumption | exact (proj1 (agree ψ Φ e same) error)].
Qed.
