(** Cauchy sequences of continuous functions, before any limit function is attached to them: their
    products converge, and Bessel's inequality and Parseval's identity hold for the limits. *)
From LaguerreDiff Require Export Lebesgue.Density.

(** The norms of uₙ tend to 0; the products of uₙ and zₙ tend to v; the coefficients tend to c. *)
Definition vanishes (a : R) (u : nat -> function) :=
  forall ε, 0 < ε -> eventually (fun n => square a (u n) <= ε).
Definition pairs (a : R) (u z : nat -> function) (v : R) :=
  is_lim_seq (fun n => dot a (u n) (z n)) v.
Definition spectrum (a : R) (u : nat -> function) (c : sequence) :=
  forall k, pairs a u (fun _ => ℓ a k) (c k).
(** The Fourier–Laguerre sums of c. *)
Definition partial_sums (a : R) (c : sequence) n t := sum_f_R0 (fun k => c k * ℓ a k t) n.

(** The terms of a fundamental sequence have finite norms. *)
Lemma fundamental_finite a u n : fundamental a u -> finite_norm a (u n).
Proof. intros [terms _]. apply terms. Qed.
#[export] Hint Extern 1 (finite_norm ?a _) =>
  match goal with H : fundamental a _ |- _ => exact (fundamental_finite a _ _ H) end : finite.

(** Limits of sequences, in the form that is used. *)
Lemma limit_iff (x : sequence) (v : R) :
  is_lim_seq x v <-> forall ε, 0 < ε -> eventually (fun n => - ε < x n - v < ε).
Proof.
  rewrite <- is_lim_seq_spec. split; [intros H ε Hε; generalize (H (mkposreal ε Hε))
    | intros H [ε Hε]; generalize (H ε Hε)]; apply filter_imp; intro; apply Rabs_lt_between.
Qed.

(** They are linear. *)
Lemma limit_combine c d (x y z : sequence) (u v l : R) : is_lim_seq x u -> is_lim_seq y v ->
  (forall n, c * x n + d * y n = z n) -> c * u + d * v = l -> is_lim_seq z l.
Proof.
  intros Hx Hy same <-. apply (is_lim_seq_ext _ _ _ same), is_lim_seq_plus';
    [exact (is_lim_seq_scal_l _ c _ Hx) | exact (is_lim_seq_scal_l _ d _ Hy)].
Qed.

(** They are unique. *)
Lemma limit_unique (x : sequence) (u v : R) : is_lim_seq x u -> is_lim_seq x v -> u = v.
Proof. intros Hu%is_lim_seq_unique Hv%is_lim_seq_unique. congruence. Qed.

Section Fundamental.
Variable a : R.
Hypothesis Ha : 0 <= a.

(** Cauchy's condition, in terms of [square]. *)
Lemma fundamental_cauchy u ε : fundamental a u -> 0 < ε -> exists N, forall m n,
  (N <= m)%nat -> (N <= n)%nat -> square a (fun t => u m t - u n t) <= ε.
Proof.
  intros Hu Hε. destruct (proj2 Hu ε Hε) as [N close]. exists N. intros m n Hm Hn.
  destruct (close m n Hm Hn) as (v & whole & small). through v; [by_integrands|]; lra.
Qed.

(** Its converse, where one index is the larger. *)
Lemma cauchy_fundamental u : (forall n, finite_norm a (u n)) ->
  (forall ε, 0 < ε -> exists N, forall m n, (N <= m <= n)%nat ->
     square a (fun t => u m t - u n t) <= ε) -> fundamental a u.
Proof.
  intros terms cauchy. split; [exact terms|]. intros ε Hε. destruct (cauchy ε Hε) as [N close].
  exists N. intros m n Hm Hn. exists (square a (fun t => u m t - u n t)).
  split; [apply (square_integral a (fun t => u m t - u n t)); finiteness|].
  destruct (le_ge_dec m n); [now apply close|]. eapply Rle_trans; [|now apply (close n m)].
  right. by_integrands.
Qed.

(** A constant sequence is fundamental. *)
Lemma fundamental_constant f : finite_norm a f -> fundamental a (fun _ => f).
Proof.
  intro Hf. apply cauchy_fundamental; [auto|]. intros ε Hε. exists O. intros _ _ _.
  through (0 * square a f); [by_integrands|]; lra.
Qed.

(** So is a combination of two that are. *)
Lemma fundamental_combine c d u z h : fundamental a u -> fundamental a z ->
  (forall n t, c * u n t + d * z n t = h n t) -> fundamental a h.
Proof.
  intros Hu Hz same.
  assert (terms : forall n, finite_norm a (h n))
    by (intro n; apply (finite_combine a c d (u n) (z n)); auto; finiteness).
  apply (cauchy_fundamental _ terms). intros ε Hε. set (η := ε / (2 * c ^ 2 + 2 * d ^ 2 + 1)).
  assert (Hη : 0 < η) by (unfold η; positive).
  assert (η * (2 * c ^ 2 + 2 * d ^ 2 + 1) = ε) by (unfold η; field; positive).
  destruct (fundamental_cauchy u η Hu Hη) as [M close_u].
  destruct (fundamental_cauchy z η Hz Hη) as [N close_z].
  exists (M + N)%nat. intros m n Hmn.
  specialize (close_u m n ltac:(lia) ltac:(lia)). specialize (close_z m n ltac:(lia) ltac:(lia)).
  through (2 * c ^ 2 * square a (fun t => u m t - u n t)
    + 2 * d ^ 2 * square a (fun t => z m t - z n t)).
  - by_integrands. rewrite <- !same.
    assert (0 <= w a t * (c * (u m t - u n t) - d * (z m t - z n t)) ^ 2) by positive. lra.
  - pose proof (pow2_ge_0 c). pose proof (pow2_ge_0 d). nra.
Qed.

(** In particular, their difference. *)
Lemma fundamental_minus u z :
  fundamental a u -> fundamental a z -> fundamental a (fun n t => u n t - z n t).
Proof. intros Hu Hz. apply (fundamental_combine 1 (-1) u z _ Hu Hz). intros. ring. Qed.

(** The norms of a fundamental sequence are bounded. *)
Lemma fundamental_bounded u :
  fundamental a u -> exists B, eventually (fun n => square a (u n) <= B).
Proof.
  intro Hu. destruct (fundamental_cauchy u 1 Hu Rlt_0_1) as [N close].
  exists (2 + 2 * square a (u N)), N. intros n Hn. specialize (close n N Hn (le_n N)).
  through (2 * square a (fun t => u n t - u N t) + 2 * square a (u N)); [|lra].
  apply square_sum; [finiteness.. | intro; ring].
Qed.

(** The products of two fundamental sequences converge, by Cauchy's criterion. *)
Lemma pairs_exists u z : fundamental a u -> fundamental a z -> exists v, pairs a u z v.
Proof.
  intros Hu Hz. apply ex_lim_seq_cauchy_corr. intros [ε Hε].
  destruct (fundamental_bounded u Hu) as (A & M & bound_u).
  destruct (fundamental_bounded z Hz) as (B & N & bound_z).
  destruct (dot_small a B (ε / 2)) as (η & Hη & small_u); [lra|].
  destruct (dot_small a A (ε / 2)) as (θ & Hθ & small_z); [lra|].
  destruct (fundamental_cauchy u η Hu Hη) as [M' close_u].
  destruct (fundamental_cauchy z θ Hz Hθ) as [N' close_z].
  exists (M + N + M' + N')%nat. intros m n Hm Hn.
  replace (_ - _) with (dot a (fun t => u m t - u n t) (z m) + dot a (fun t => z m t - z n t) (u n))
    by by_integrands.
  specialize (small_u (fun t => u m t - u n t) (z m) ltac:(finiteness) ltac:(finiteness)
    (close_u m n ltac:(lia) ltac:(lia)) (bound_z m ltac:(lia))).
  specialize (small_z (fun t => z m t - z n t) (u n) ltac:(finiteness) ltac:(finiteness)
    (close_z m n ltac:(lia) ltac:(lia)) (bound_u n ltac:(lia))).
  apply Rabs_def1; simpl; lra.
Qed.

(** So do the coefficients. *)
Lemma spectrum_exists u : fundamental a u -> exists c, spectrum a u c.
Proof.
  intro Hu. exists (fun k => real (Lim_seq (fun n => dot a (u n) (ℓ a k)))). intro k.
  destruct (pairs_exists u _ Hu (fundamental_constant _ (ℓ_finite a k Ha))) as [v Hv].
  rewrite (is_lim_seq_unique _ _ Hv). exact Hv.
Qed.

(** The limit is symmetric. *)
Lemma pairs_symmetric u z v : fundamental a u -> fundamental a z -> pairs a u z v -> pairs a z u v.
Proof. intros Hu Hz. apply is_lim_seq_ext. intro. by_integrands. Qed.

(** It does not change if one sequence changes by a vanishing one. *)
Lemma pairs_equivalent u u' z v : fundamental a u -> fundamental a u' -> fundamental a z ->
  vanishes a (fun n t => u n t - u' n t) -> pairs a u z v <-> pairs a u' z v.
Proof.
  intros Hu Hu' Hz same. assert (zero : pairs a (fun n t => u n t - u' n t) z 0).
  { apply limit_iff. intros ε Hε. destruct (fundamental_bounded z Hz) as [B bounded].
    destruct (dot_small a B ε Hε) as (η & Hη & small).
    generalize (filter_and _ _ (same η Hη) bounded). apply filter_imp. intros n [].
    rewrite Rminus_0_r. apply small; finiteness || assumption. }
  split; intro limit; [apply (limit_combine 1 (-1) _ _ _ _ _ _ limit zero)
    | apply (limit_combine 1 1 _ _ _ _ _ _ limit zero)]; try ring; intro; by_integrands.
Qed.

(** The functions against which a fundamental sequence tends to 0 form a closed subspace. *)
Lemma annihilator_closed u : fundamental a u ->
  closed_subspace a (fun f => finite_norm a f /\ pairs a u (fun _ => f) 0).
Proof.
  intro Hu. split; [tauto | |].
  - intros c d f g h [Hf zero_f] [Hg zero_g] same.
    pose proof (finite_combine a c d f g h Hf Hg same) as Hh. split; [assumption|].
    apply (limit_combine c d _ _ _ _ _ _ zero_f zero_g); [intro n | ring].
    apply Rle_antisym; by_integrands; rewrite <- same by assumption; lra.
  - intros f Hf close. split; [assumption|]. apply limit_iff. intros ε Hε.
    destruct (fundamental_bounded u Hu) as [B bounded].
    destruct (dot_small a B (ε / 2)) as (η & Hη & small); [lra|].
    destruct (close η Hη) as (g & [Hg zero] & near).
    generalize (filter_and _ _ bounded (proj1 (limit_iff _ _) zero (ε / 2) ltac:(lra))).
    apply filter_imp. intros n [HB Hn].
    specialize (small (fun t => f t - g t) (u n) ltac:(finiteness) ltac:(finiteness) near HB).
    replace (dot a (u n) f) with (dot a (fun t => f t - g t) (u n) + dot a (u n) g)
      by by_integrands.
    lra.
Qed.

(** So two fundamental sequences whose coefficients have the same limits differ by a vanishing one:
    for the difference d, ‖dₘ‖² ≤ ‖dₘ − dₙ‖² + 2⟨dₙ, dₘ⟩, and the last term tends to 0. *)
Theorem spectrum_determines u z c : fundamental a u -> fundamental a z ->
  spectrum a u c -> spectrum a z c -> vanishes a (fun n t => u n t - z n t).
Proof.
  intros Hu Hz of_u of_z. assert (zero : spectrum a (fun n t => u n t - z n t) (fun _ => 0)).
  { intro k. apply (limit_combine 1 (-1) _ _ _ _ _ _ (of_u k) (of_z k));
      [intro; by_integrands | ring]. }
  generalize (fundamental_minus u z Hu Hz), zero. generalize (fun n t => u n t - z n t).
  intros d Hd of_d ε Hε. destruct (fundamental_cauchy d (ε / 2) Hd) as [N close]; [lra|].
  exists N. intros m Hm.
  destruct (laguerre_dense a _ (d m) Ha (annihilator_closed d Hd)) as [_ weak];
    [intro k; split; [finiteness | apply of_d] | finiteness |].
  destruct (proj1 (limit_iff _ _) weak (ε / 4)) as [M small]; [lra|].
  specialize (small (M + N)%nat ltac:(lia)). specialize (close m (M + N)%nat Hm ltac:(lia)).
  through (square a (fun t => d m t - d (M + N)%nat t) + 2 * dot a (d (M + N)%nat) (d m)); [|lra].
  by_integrands. assert (0 <= w a t * d (M + N)%nat t ^ 2) by positive. lra.
Qed.

(** A Fourier–Laguerre sum has a finite norm. *)
Lemma partial_sums_finite c n : finite_norm a (partial_sums a c n).
Proof. split; [now apply partial_in_C | eexists; now apply partial_parseval]. Qed.
#[local] Hint Resolve partial_sums_finite : finite.

(** The product with such a sum is a sum of coefficients. *)
Lemma dot_partial_sums f d n : finite_norm a f ->
  dot a f (partial_sums a d n) = sum_f_R0 (fun k => d k * dot a f (ℓ a k)) n.
Proof.
  intro Hf. induction n as [|n IH]; cbn [sum_f_R0]; rewrite <- ?IH;
    apply Rle_antisym; by_integrands; unfold partial_sums; cbn [sum_f_R0]; lra.
Qed.

(** The product of two such sums. *)
Lemma dot_two_sums c d m n : (m <= n)%nat ->
  dot a (partial_sums a c n) (partial_sums a d m) = sum_f_R0 (fun k => c k * d k) m.
Proof.
  intro more. rewrite dot_partial_sums by finiteness. apply sum_eq. intros k Hk.
  rewrite (dot_value a (partial_sums a c n) _ _ (partial_coefficients a Ha c n k)).
  compare_indices. ring.
Qed.

(** The coefficients of the sums of c tend to c. *)
Lemma partial_sums_spectrum c : spectrum a (partial_sums a c) c.
Proof.
  intro k. apply (is_lim_seq_ext_loc (fun _ => c k)), is_lim_seq_const. exists k. intros n Hn.
  rewrite (dot_value a (partial_sums a c n) _ _ (partial_coefficients a Ha c n k)).
  now compare_indices.
Qed.

(** The sums of a sequence in ℓ₂ are fundamental. *)
Lemma partial_sums_fundamental c : ex_series (fun k => c k ^ 2) -> fundamental a (partial_sums a c).
Proof.
  intros [v Hv]. apply cauchy_fundamental; [intro; finiteness|]. intros ε Hε.
  apply (is_series_ext _ (fun k => c k * c k)) in Hv; [|intro; simpl; now rewrite Rmult_1_r].
  destruct (remainder_small _ v ε Hv Hε) as [N small]. exists N. intros m n [Hm Hn].
  specialize (small m Hm). pose proof (partial_sum_le _ v n (fun k => Rle_0_sqr (c k)) Hv) as below.
  through (square a (partial_sums a c n) + square a (partial_sums a c m)
    - 2 * dot a (partial_sums a c n) (partial_sums a c m)); [right; by_integrands|].
  unfold square, Rsqr in *. rewrite !dot_two_sums by lia. lra.
Qed.

(** Bessel's inequality: 2⟨uₙ, S⟩ − ‖S‖² ≤ ‖uₙ‖² for each sum S, so the limits lie in ℓ₂. *)
Lemma spectrum_squares u c : fundamental a u -> spectrum a u c -> ex_series (fun k => c k ^ 2).
Proof.
  intros Hu of_u. destruct (fundamental_bounded u Hu) as [B bounded].
  apply (series_of_bounded _ B); [intro; positive | intro m].
  assert (limit : is_lim_seq (fun n => sum_f_R0 (fun k => c k * dot a (u n) (ℓ a k)) m)
    (sum_f_R0 (fun k => c k * c k) m)).
  { induction m as [|m IH]; [|apply (is_lim_seq_plus' _ _ _ _ IH)];
      exact (is_lim_seq_scal_l _ _ _ (of_u _)). }
  rewrite (sum_eq _ (fun k => c k * c k)) by (intros; ring).
  enough (Rbar_le (sum_f_R0 (fun k => c k * c k) m) ((B + sum_f_R0 (fun k => c k * c k) m) / 2))
    as half by (simpl in half; lra).
  refine (is_lim_seq_le_loc _ _ _ _ _ limit (is_lim_seq_const _)). revert bounded. apply filter_imp.
  intros n HB. rewrite <- dot_partial_sums, <- (dot_two_sums c c m m) by (finiteness || lia).
  enough (2 * dot a (u n) (partial_sums a c m)
    <= square a (u n) + dot a (partial_sums a c m) (partial_sums a c m)) by lra.
  by_integrands. assert (0 <= w a t * (u n t - partial_sums a c m t) ^ 2) by positive. lra.
Qed.

(** Parseval's identity: each sequence may be replaced by the sums of its coefficients. *)
Theorem pairs_series u z c d (v : R) : fundamental a u -> fundamental a z ->
  spectrum a u c -> spectrum a z d -> pairs a u z v -> is_series (fun k => c k * d k) v.
Proof.
  intros Hu Hz of_u of_z limit.
  pose proof (partial_sums_fundamental c (spectrum_squares u c Hu of_u)) as Hc.
  pose proof (partial_sums_fundamental d (spectrum_squares z d Hz of_z)) as Hd.
  apply (pairs_equivalent u _ z v Hu Hc Hz
    (spectrum_determines _ _ c Hu Hc of_u (partial_sums_spectrum c))) in limit.
  apply pairs_symmetric, (pairs_equivalent z _ _ v Hz Hd Hc
    (spectrum_determines _ _ d Hz Hd of_z (partial_sums_spectrum d))), pairs_symmetric in limit;
    [|assumption..].
  apply series_limit. revert limit. apply is_lim_seq_ext. intro n. now apply dot_two_sums.
Qed.
End Fundamental.
