(** L_{2,w}: the inner product, Parseval's identity, the Riesz–Fischer theorem, and uniqueness.
    Two sequences tend to one function almost everywhere just if their difference vanishes in norm,
    so what Fundamental.v proves of sequences holds of their limits. *)
From Coq Require Import FunctionalExtensionality.
From LaguerreDiff Require Export Lebesgue.Limits.

(** Equality almost everywhere is symmetric. *)
Lemma ae_symmetric f g : ae_equal f g -> ae_equal g f.
Proof. intro same. apply (ae_follows _ _ same). auto. Qed.

(** A continuous function represents itself. *)
Lemma represents_self f : in_C f -> represents f f.
Proof. split; [assumption | now apply ae_always]. Qed.

Section Space.
Variable a : R.

(** A continuous function of finite norm is the limit of a constant sequence. *)
Lemma approximates_constant f : finite_norm a f -> approximates a (fun _ => f) f.
Proof.
  split; [now apply fundamental_constant | apply ae_always; intros; apply is_lim_seq_const].
Qed.

(** A limit may be changed on a null set. *)
Lemma approximates_ae u f g : approximates a u f -> ae_equal f g -> approximates a u g.
Proof.
  intros [Hu limit] same. split; [assumption|]. apply (ae_both _ _ _ limit same).
  now intros t _ to_f <-.
Qed.

(** Limits are linear. *)
Lemma approximates_combine c d u z y f g h : approximates a u f -> approximates a z g ->
  (forall n t, c * u n t + d * z n t = y n t) -> (forall t, c * f t + d * g t = h t) ->
  approximates a y h.
Proof.
  intros [Hu to_f] [Hz to_g] terms limits. split; [now apply (fundamental_combine a c d u z)|].
  apply (ae_both _ _ _ to_f to_g). intros t _ Hf Hg.
  now apply (limit_combine c d _ _ _ _ _ _ Hf Hg).
Qed.

(** In particular, for a difference. *)
Lemma approximates_minus u z f g : approximates a u f -> approximates a z g ->
  approximates a (fun n t => u n t - z n t) (fun t => f t - g t).
Proof. intros Hf Hg. apply (approximates_combine 1 (-1) _ _ _ _ _ _ Hf Hg); intros; ring. Qed.

(** Two sequences with one limit differ by a vanishing one. *)
Lemma same_limit u z f :
  approximates a u f -> approximates a z f -> vanishes a (fun n t => u n t - z n t).
Proof.
  intros Hu Hz. destruct (continuous_limit a (fun n t => u n t - z n t) (fun _ => 0))
    as [zero small].
  - apply (approximates_combine 1 (-1) _ _ _ _ _ _ Hu Hz); intros; ring.
  - continuity_on_half_line.
  - intros ε Hε. generalize (small ε Hε). apply filter_imp. intro n. apply Rle_trans.
    destruct Hu, Hz. right. by_integrands.
Qed.

(** So any two sequences give the inner product. *)
Theorem inner_pairs u z f g v : approximates a u f -> approximates a z g ->
  inner a f g v <-> pairs a u z v.
Proof.
  intros to_f to_g. pose proof (proj1 to_f) as Hu. pose proof (proj1 to_g) as Hz. split.
  - intros (u' & z' & x & to_f' & to_g' & products & limit).
    pose proof (proj1 to_f') as Hu'. pose proof (proj1 to_g') as Hz'.
    apply (pairs_equivalent a u u' z v Hu Hu' Hz (same_limit _ _ f to_f to_f')), pairs_symmetric,
      (pairs_equivalent a z z' u' v Hz Hz' Hu' (same_limit _ _ g to_g to_g')), pairs_symmetric;
      try assumption.
    revert limit. apply is_lim_seq_ext. intro n. symmetry. apply dot_value, products.
  - intro limit. exists u, z, (fun n => dot a (u n) (z n)). repeat (split; [assumption|]).
    split; [intro; apply dot_integral; finiteness | assumption].
Qed.

(** The inner product has one value. *)
Lemma inner_unique f g x y : inner a f g x -> inner a f g y -> x = y.
Proof.
  intros Hx Hy. pose proof Hx as (u & z & _ & to_f & to_g & _).
  apply (inner_pairs u z f g _ to_f to_g) in Hx, Hy. exact (limit_unique _ _ _ Hx Hy).
Qed.

(** It is symmetric. *)
Lemma inner_symmetric f g v : inner a f g v -> inner a g f v.
Proof.
  intro Hv. pose proof Hv as (u & z & _ & to_f & to_g & _).
  apply (inner_pairs z u g f v to_g to_f), pairs_symmetric, (inner_pairs u z f g v to_f to_g), Hv;
    [apply to_f | apply to_g].
Qed.

(** It is linear. *)
Lemma inner_combine c d f g h k x y v : inner a f k x -> inner a g k y ->
  (forall t, c * f t + d * g t = h t) -> c * x + d * y = v -> inner a h k v.
Proof.
  intros Hx Hy same value. pose proof Hx as (u & q & _ & to_f & to_k & _).
  pose proof Hy as (z & _ & _ & to_g & _).
  apply (inner_pairs _ q h k v
    (approximates_combine c d u z _ f g h to_f to_g (fun _ _ => eq_refl) same) to_k).
  apply (inner_pairs u q f k x to_f to_k) in Hx. apply (inner_pairs z q g k y to_g to_k) in Hy.
  apply (limit_combine c d _ _ _ _ _ _ Hx Hy); [intro n | assumption].
  destruct to_f, to_g, to_k. by_integrands.
Qed.

(** It does not see a null set. *)
Lemma inner_ae f g h v : ae_equal f h -> inner a f g v -> inner a h g v.
Proof.
  intros same (u & z & x & to_f & rest). exists u, z, x.
  split; [exact (approximates_ae u f h to_f same) | exact rest].
Qed.

(** Nor do the coefficients. *)
Lemma coefficients_ae f g c : ae_equal f g -> coefficients a f c -> coefficients a g c.
Proof. intros same Hc k. exact (inner_ae f _ g _ same (Hc k)). Qed.

(** A function that has coefficients belongs to the space. *)
Lemma coefficients_in_L2 f c : coefficients a f c -> in_L2 a f.
Proof. intro Hc. destruct (Hc O) as (u & _ & _ & to_f & _). now exists u. Qed.

(** It has just one sequence of them. *)
Lemma coefficients_unique f c d : coefficients a f c -> coefficients a f d -> c = d.
Proof. intros Hc Hd. extensionality k. exact (inner_unique _ _ _ _ (Hc k) (Hd k)). Qed.

(** A continuous function belongs to the space just if its norm is finite. *)
Lemma continuous_in_L2 f : in_C f -> in_L2 a f <-> finite_norm a f.
Proof.
  intro Hf. split; [intros [u to_f]; now apply (continuous_limit a u)|].
  intro. exists (fun _ => f). now apply approximates_constant.
Qed.

(** On such functions the inner product is Riemann's integral. *)
Lemma inner_continuous f g v : finite_norm a f -> finite_norm a g ->
  inner a f g v <-> integral (fun t => w a t * f t * g t) v.
Proof.
  intros Hf Hg.
  rewrite (inner_pairs _ _ f g v (approximates_constant f Hf) (approximates_constant g Hg)). split.
  - intro limit. rewrite (limit_unique _ _ _ limit (is_lim_seq_const (dot a f g))).
    now apply dot_integral.
  - intros <-%dot_value. apply is_lim_seq_const.
Qed.

Hypothesis Ha : 0 <= a.

(** So [expands] says that f is continuous and has the coefficients c. *)
Lemma expands_coefficients f c : expands a f c -> coefficients a f c.
Proof. intros (Hf & norm & Hc) k. apply inner_continuous; [now split | finiteness | apply Hc]. Qed.

(** Conversely, a continuous representative expands into the coefficients of f. *)
Lemma represented_expands f g c : coefficients a f c -> represents g f -> expands a g c.
Proof.
  intros Hc [Hg same]. apply (coefficients_ae f g c same) in Hc.
  pose proof (proj1 (continuous_in_L2 g Hg) (coefficients_in_L2 g c Hc)) as norm.
  split; [assumption | split; [apply norm|]]. intro k.
  apply inner_continuous; [assumption | finiteness | apply Hc].
Qed.

(** The coefficients of f are the limits of those of any sequence that tends to it. *)
Lemma coefficients_spectrum u f c : approximates a u f -> coefficients a f c <-> spectrum a u c.
Proof.
  intro to_f. split; intros Hc k;
    apply (inner_pairs u _ f _ _ to_f (approximates_constant _ (ℓ_finite a k Ha))), Hc.
Qed.

(** So they exist. *)
Lemma coefficients_exist f : in_L2 a f -> exists c, coefficients a f c.
Proof.
  intros [u to_f]. destruct (spectrum_exists a Ha u (proj1 to_f)) as [c Hc]. exists c.
  now apply (coefficients_spectrum u).
Qed.

(** Parseval's identity. *)
Lemma inner_series f g c d (v : R) : coefficients a f c -> coefficients a g d ->
  inner a f g v <-> is_series (fun k => c k * d k) v.
Proof.
  intros Hc Hd. destruct (coefficients_in_L2 f c Hc) as [u to_f].
  destruct (coefficients_in_L2 g d Hd) as [z to_g].
  apply (coefficients_spectrum u f c to_f) in Hc. apply (coefficients_spectrum z g d to_g) in Hd.
  rewrite (inner_pairs u z f g v to_f to_g).
  pose proof (fun x => pairs_series a Ha u z c d x (proj1 to_f) (proj1 to_g) Hc Hd) as series.
  split; [apply series|]. destruct (pairs_exists a u z (proj1 to_f) (proj1 to_g)) as [x Hx].
  intros <-%is_series_unique. now rewrite (is_series_unique _ _ (series x Hx)).
Qed.

(** Functions with the same coefficients are equal almost everywhere. *)
Lemma same_coefficients f g c : coefficients a f c -> coefficients a g c -> ae_equal f g.
Proof.
  intros Hf Hg. destruct (coefficients_in_L2 f c Hf) as [u to_f].
  destruct (coefficients_in_L2 g c Hg) as [z to_g].
  eapply ae_follows; [apply (vanishing_limit a _ _ (approximates_minus u z f g to_f to_g))|].
  - apply (spectrum_determines a Ha u z c (proj1 to_f) (proj1 to_g));
      [now apply (coefficients_spectrum u f) | now apply (coefficients_spectrum z g)].
  - cbv beta. intros. lra.
Qed.

(** So a continuous function that expands into the coefficients of f represents it. *)
Lemma expands_represents f g c : coefficients a f c -> expands a g c -> represents g f.
Proof.
  intros Hc Hg. split; [apply Hg | now apply (same_coefficients f g c), expands_coefficients].
Qed.
End Space.

(** The inner product is well defined, and is one. *)
Theorem inner_well_defined : inner_product.
Proof.
  intros a f g Ha [u to_f] [z to_g]. split; [|split; [|split]].
  - destruct (pairs_exists a u z (proj1 to_f) (proj1 to_g)) as [v Hv].
    apply (inner_pairs a u z f g v to_f to_g) in Hv. exists v. split; [assumption|].
    intro. now apply (inner_unique a f g).
  - intros h v same Hv%(inner_ae a f g h v same). split; [|apply inner_symmetric]; assumption.
  - intros x y h v v' Hv Hv'. now apply (inner_combine a x y f g _ h v v').
  - split.
    + intro zero. apply (vanishing_limit a u f to_f). intros ε Hε.
      apply (inner_pairs a u u f f 0 to_f to_f) in zero.
      generalize (proj1 (limit_iff _ _) zero ε Hε). apply filter_imp. intro. unfold square. lra.
    + intro zero. apply (inner_ae a _ f f 0 (ae_symmetric _ _ zero)).
      destruct (pairs_exists a u u (proj1 to_f) (proj1 to_f)) as [v Hv].
      apply (inner_pairs a u u f f v to_f to_f) in Hv.
      apply (inner_combine a 0 0 f f _ f v v 0 Hv Hv); intros; ring.
Qed.

(** Parseval's identity. *)
Theorem parseval_identity : parseval.
Proof.
  intros a f Ha [c Hc]%(coefficients_exist a Ha). exists c. split; [assumption|].
  intros g d v. now apply inner_series.
Qed.

(** The Riesz–Fischer theorem: some of the Fourier–Laguerre sums converge almost everywhere. *)
Theorem coefficients_fill_l2 : riesz_fischer.
Proof.
  intros a c Ha. split.
  - intros [f Hc]. destruct (coefficients_in_L2 a f c Hc) as [u to_f].
    apply (spectrum_squares a Ha u c (proj1 to_f)). now apply (coefficients_spectrum a Ha u f).
  - intros (N & f & to_f)%(partial_sums_fundamental a Ha)%limit_exists. exists f.
    apply (coefficients_spectrum a Ha _ f c to_f). intro k.
    exact (limit_late N _ _ (partial_sums_spectrum a Ha c k)).
Qed.

(** The coefficients determine f almost everywhere. *)
Theorem coefficients_determine_ae : uniqueness_L2.
Proof.
  intros a f g c d Ha Hc Hd. split.
  - intros same k. exact (inner_unique a _ _ _ _ (inner_ae a f _ g _ same (Hc k)) (Hd k)).
  - intro same. apply (same_coefficients a Ha f g c Hc). intro k. rewrite same. apply Hd.
Qed.
