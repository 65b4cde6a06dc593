(** Proposition 3.1 for any isometry G, by the paper's proof. The inverse of G is never chosen: the
    value of Φ∘G⁻¹ at a point is the supremum of a set with one element. *)
From Coq Require Import Classical FunctionalExtensionality.
From LaguerreDiff Require Export Recovery.Lower.

(** The norm of ℓ₂ is the root of the sum of squares. *)
Lemma norm_2_squares x M :
  norm_le (finite 2) x M <-> 0 <= M /\ forall n, sum_f_R0 (fun k => x k ^ 2) n <= M ^ 2.
Proof.
  assert (square : forall z, 0 <= z -> power z 2 = z ^ 2)
    by (intros z Hz; now apply (power_pow z 1)).
  assert (sums : forall n,
    sum_f_R0 (fun k => power (Rabs (x k)) 2) n = sum_f_R0 (fun k => x k ^ 2) n).
  { intro n. apply sum_eq. intros. now rewrite square, pow2_abs by positive. }
  split; intros [HM bound]; (split; [assumption|]); intro n; specialize (bound n);
    now rewrite sums, (square M HM) in *.
Qed.

(** So a sequence whose squares add up to d² has the norm d. *)
Lemma norm_2_value (x : sequence) d M : 0 <= d -> is_series (fun k => x k ^ 2) (d ^ 2) ->
  norm_le (finite 2) x M <-> d <= M.
Proof.
  intros Hd squares. rewrite norm_2_squares. split.
  - intros [HM bound]. apply series_limit in squares.
    pose proof (is_lim_seq_le _ _ _ _ bound squares (is_lim_seq_const _)) as limit. simpl in limit.
    nra.
  - intro HM. split; [lra|]. intro n. through (d ^ 2); [|nra].
    apply partial_sum_le; [intro; positive | assumption].
Qed.

(** ℓ₂ is a linear space. *)
Lemma squares_combine c (x y : sequence) : ex_series (fun k => x k ^ 2) ->
  ex_series (fun k => y k ^ 2) -> ex_series (fun k => (x k + c * y k) ^ 2).
Proof.
  intros [u Hu] [v Hv]. apply (series_dominated _ (fun k => 2 * x k ^ 2 + 2 * c ^ 2 * y k ^ 2)).
  - intro k. rewrite Rabs_pos_eq by positive. pose proof (pow2_ge_0 (x k - c * y k)). lra.
  - eexists. now apply (series_combine 2 (2 * c ^ 2) _ _ _ _ _ _ Hu Hv).
Qed.

(** The coefficients of a member of the class lie in ℓ₂. *)
Lemma class_squares (P : problem) c M :
  admissible -> class_norm_le c M -> ex_series (fun k => c k ^ 2).
Proof.
  intros HP Hc. destruct (member_absolute HP c M Hc) as [B total].
  apply (series_of_bounded _ (B ^ 2)); intro n; [positive|].
  eapply Rle_trans; [apply squares_le | apply pow_incr].
  split; [apply cond_pos_sum | apply partial_sum_le]; auto using Rabs_pos.
Qed.

(** A mapping F into C that is constant on the x related to each y gives a mapping of the y.
    Functions are compared on a set D that holds (0, ∞). *)
Lemma mapping_descends {X Y : Type} (related : X -> Y -> Prop) (F : X -> function) (D : R -> Prop) :
  (forall t, 0 < t -> D t) -> (forall x y, related x y -> in_C (F x)) ->
  (forall x x' y, related x y -> related x' y -> forall t, D t -> F x' t = F x t) ->
  exists H : Y -> function, (forall y, in_C (H y)) /\
    forall x y, related x y -> forall t, D t -> H y t = F x t.
Proof.
  intros HD HF constant.
  set (H y t := real (Lub_Rbar (fun v => exists x, related x y /\ v = F x t))).
  assert (same : forall x y, related x y -> forall t, D t -> H y t = F x t).
  { intros x y Hx t Ht. unfold H. rewrite (is_lub_Rbar_unique _ (F x t)); [reflexivity | split].
    - intros v (x' & Hx' & ->). rewrite (constant x x' y) by assumption. apply Rle_refl.
    - intros b upper. apply upper. now exists x. }
  exists H. split; [intro y | assumption].
  destruct (classic (exists x, related x y)) as [[x Hx] | none].
  - apply (in_C_ext _ _ (HF x y Hx)). intros. symmetry. auto.
  - apply (in_C_ext (fun _ => 0)); [continuity_on_half_line|]. intros t _. unfold H.
    rewrite (is_lub_Rbar_unique _ m_infty); [reflexivity | split; [|easy]].
    intros v (x & Hx & _). exfalso. eauto.
Qed.

Section Isometry.
Variables (H : Type) (distance : H -> H -> R) (G : H -> sequence).
Hypothesis HG : isometry distance G.

(** Every mapping of functions is a mapping of their coefficients. *)
Lemma mapping_factors (Φ : H -> function) : (forall h, in_C (Φ h)) ->
  exists ψ, operator ψ /\ forall h, ψ (G h) = Φ h.
Proof.
  intro HΦ. destruct HG as (_ & injective & _).
  destruct (mapping_descends (fun h y => G h = y) Φ (fun _ => True)) as (ψ & Hψ & same); auto.
  - intros g h y <- equal. now rewrite (injective h g).
  - exists ψ. split; [assumption|]. intro h. extensionality t. now apply same.
Qed.

(** The substitution ξ = Gh − Gf carries one ball onto the other, so the errors agree. *)
Lemma errors_agree (P : problem) ψ δ e : admissible -> p = finite 2 ->
  error_le ψ δ e <-> forall f g h, expands α f (G g) -> class_norm_le (G g) 1 ->
  distance g h <= δ -> sup_le α (fun t => Derive_n f r t - ψ (G h) t) e.
Proof.
  intros HP two. destruct HG as (onto & _ & parseval). unfold error_le. rewrite two. split.
  - intros error f g h Hf Hc close. destruct (parseval g h) as [nonneg squares].
    replace (G h) with (fun k => G g k + (G h k - G g k)) by (extensionality k; ring).
    apply error; [assumption.. |]. now apply (norm_2_value _ (distance g h)).
  - intros error f c ξ Hf Hc Hξ. pose proof (class_squares P c 1 HP Hc) as squares_c.
    destruct (proj2 (onto c) squares_c) as [g <-].
    destruct (proj2 (onto (fun k => G g k + 1 * ξ k))) as [h Hh].
    { apply squares_combine; [assumption|]. apply norm_2_squares in Hξ.
      apply (series_of_bounded _ (δ ^ 2)); [intro; positive | apply Hξ]. }
    replace (fun k => G g k + ξ k) with (G h) by (rewrite Hh; extensionality k; ring).
    apply (error f g); [assumption.. |]. destruct (parseval g h) as [nonneg squares].
    apply (norm_2_value ξ); [assumption | | assumption].
    apply (series_scale 1 _ _ _ _ squares); intros; rewrite ?Hh; ring.
Qed.
End Isometry.

(** Proposition 3.1. *)
Theorem mappings_correspond : proposition_3_1.
Proof.
  intros P H distance G HP two HG in_M error_M.
  pose proof (mapping_factors H distance G HG) as factors.
  split; [exact factors | split].
  { intros ψ χ same y Hy. apply HG in Hy as [h <-]. apply same. }
  intros δ _. pose proof (fun ψ e => errors_agree H distance G HG P ψ δ e HP two) as agree.
  split; [exact agree|]. apply Glb_Rbar_eqset. intro e. split.
  - intros (Φ & HΦ & error). destruct (factors Φ HΦ) as (ψ & Hψ & same). exists ψ.
    split; [assumption|]. apply agree. intros f g h. rewrite same. apply error.
  - intros (ψ & Hψ & error). exists (fun h => ψ (G h)).
    split; [intro; apply Hψ | exact (proj1 (agree ψ e) error)].
Qed.
