(** The sum of an absolutely convergent Laguerre series lies in L_{2,w} and has the coefficients
    that it was made from. The paper has this from Riesz–Fischer. Here, as |φₖ| ≤ 1, the partial
    sums converge uniformly under √w, which carries Parseval's bound over on each segment. *)
From LaguerreDiff Require Export Functions.Termwise Laguerre.Orthogonality.
From LaguerreDiff Require Import Envelope.Bound.

Section Synthesis.
Variable a : R.
Hypothesis Ha : 0 <= a.
Let partial (c : sequence) n t := sum_f_R0 (fun k => c k * ℓ a k t) n.

(** A partial sum is continuous. *)
Lemma partial_in_C c n : in_C (partial c n).
Proof. apply in_C_derivable. intros. eexists. exact (partial_sum_derive a c Ha 0 n t). Qed.

(** Its coefficients, by orthonormality. *)
Lemma partial_coefficients c n j : integral (fun t => w a t * partial c n t * ℓ a j t) (upto n c j).
Proof.
  induction n as [|n IH].
  - apply (integral_scale (c O) _ _ _ _ (ℓ_orthonormal a O j Ha)); intros.
    + unfold partial. simpl. ring.
    + compare_indices; subst; ring.
  - apply (integral_combine 1 (c (S n)) _ _ _ _ _ _ IH (ℓ_orthonormal a (S n) j Ha)); intros.
    + unfold partial. simpl. ring.
    + compare_indices; subst; ring.
Qed.

(** Parseval's identity for it. *)
Lemma partial_parseval c n :
  integral (fun t => w a t * partial c n t ^ 2) (sum_f_R0 (fun k => c k ^ 2) n).
Proof.
  enough (product : forall m, (m <= n)%nat ->
    integral (fun t => w a t * partial c n t * partial c m t) (sum_f_R0 (fun k => c k ^ 2) m)).
  { apply (integral_ext _ _ _ _ (product n (le_n n))); intros; ring. }
  induction m as [|m IH]; intro Hm.
  - apply (integral_scale (c O) _ _ _ _ (partial_coefficients c n 0)); intros; cbn; ring.
  - apply (integral_combine 1 (c (S m)) _ _ _ _ _ _ (IH ltac:(lia))
      (partial_coefficients c n (S m))).
    + intros. unfold partial. rewrite tech5. ring.
    + rewrite tech5. compare_indices. ring.
Qed.

(** A sum of squares is at most the square of the sum of moduli. *)
Lemma squares_le (c : sequence) n :
  sum_f_R0 (fun k => c k ^ 2) n <= sum_f_R0 (fun k => Rabs (c k)) n ^ 2.
Proof.
  induction n as [|n IH]; cbn [sum_f_R0]; [now rewrite pow2_abs; right|].
  rewrite <- (pow2_abs (c (S n))). pose proof (Rabs_pos (c (S n))).
  pose proof (cond_pos_sum _ n (fun k => Rabs_pos (c k))). nra.
Qed.

Section Sum.
Variables (c : sequence) (B : R) (f : function).
Hypothesis total : is_series (fun k => Rabs (c k)) B.
Hypothesis sums : forall t, 0 < t -> is_series (fun k => c k * ℓ a k t) (f t).
Hypothesis f_in_C : in_C f.

(** The partial sums come uniformly close to f. *)
Lemma uniformly_close ε : 0 < ε ->
  exists n, forall t, 0 < t -> w a t * (f t - partial c n t) ^ 2 <= ε.
Proof.
  intro Hε. destruct (remainder_small _ B (sqrt ε) total ltac:(positive)) as [n small].
  specialize (small n (le_n n)). exists n. intros t Ht.
  rewrite <- (pow2_sqrt (w a t)), <- (pow2_sqrt ε), <- Rpow_mult_distr, <- pow2_abs by positive.
  apply pow_incr. split; [positive|]. eapply Rle_trans; [|apply Rlt_le, small].
  unfold partial. rewrite Rmult_minus_distr_l, scal_sum. apply remainder_le; [|assumption|].
  - apply (series_scale (sqrt (w a t)) _ _ _ _ (sums t Ht)); intros; ring.
  - intro k. rewrite Rmult_assoc, Rabs_mult. pose proof (φ_le_1 a k Ha t Ht).
    pose proof (Rabs_pos (c k)). nra.
Qed.

(** So f has a finite norm. The factor 2 is crude, and is enough. *)
Lemma sum_norm : exists v, integral (fun t => w a t * f t ^ 2) v /\ v <= 2 * B ^ 2.
Proof.
  apply integral_of_bounded; [continuity_on_half_line | intros; positive |]. intros x y Hxy.
  apply (le_epsilon _ _ (2 * (y - x))). intros ε Hε. destruct (uniformly_close ε Hε) as [n close].
  pose proof (partial_in_C c n) as continuous_partial. set (g t := 2 * (w a t * partial c n t ^ 2)).
  assert (Hg : in_C g) by (unfold g; continuity_on_half_line).
  through (RInt g x y + (y - x) * (2 * ε)).
  - apply (is_RInt_le (fun t => w a t * f t ^ 2) (fun t => g t + 2 * ε) x y); [lra | | |].
    + apply @RInt_correct, in_C_RInt; [continuity_on_half_line | lra..].
    + refine (is_RInt_plus g _ x y _ _ _ (is_RInt_const x y (2 * ε))).
      apply @RInt_correct, in_C_RInt; [assumption | lra..].
    + intros t Ht. specialize (close t ltac:(lra)).
      assert (0 <= w a t * (f t - 2 * partial c n t) ^ 2) by positive. unfold g. lra.
  - assert (RInt g x y <= 2 * sum_f_R0 (fun k => c k ^ 2) n).
    { apply integral_part_le; [assumption | intros; unfold g; positive | | assumption].
      now apply (integral_scale 2 _ _ _ _ (partial_parseval c n)). }
    assert (sum_f_R0 (fun k => Rabs (c k)) n ^ 2 <= B ^ 2).
    { apply pow_incr. split; [apply cond_pos_sum | apply partial_sum_le]; auto using Rabs_pos. }
    pose proof (squares_le c n). lra.
Qed.
End Sum.

(** A function of small norm has small coefficients, since |xy| ≤ x²/(2ε) + εy²/2. *)
Lemma coefficient_le f v j ε : in_C f -> integral (fun t => w a t * f t ^ 2) v -> 0 < ε ->
  exists u, integral (fun t => w a t * f t * ℓ a j t) u /\ Rabs u <= v / (2 * ε) + ε / 2.
Proof.
  intros Hf norm Hε.
  set (g t := / (2 * ε) * (w a t * f t ^ 2) + ε / 2 * (w a t * ℓ a j t * ℓ a j t)).
  assert (Hg : integral g (v / (2 * ε) + ε / 2)).
  { apply (integral_combine (/ (2 * ε)) (ε / 2) _ _ _ _ _ _ norm (ℓ_orthonormal a j j Ha));
      [reflexivity | rewrite Nat.eqb_refl; field; lra]. }
  assert (major : forall t, 0 < t -> Rabs (w a t * f t * ℓ a j t) <= g t).
  { intros t Ht. assert (square : forall σ, σ = 1 \/ σ = -1 ->
      0 <= g t + σ * (w a t * f t * ℓ a j t)).
    { intros σ Hσ. through (w a t * (f t + σ * ε * ℓ a j t) ^ 2 / (2 * ε)); [positive|].
      right. unfold g. destruct Hσ; subst; field; lra. }
    pose proof (square 1). pose proof (square (-1)). apply Rabs_le. lra. }
  destruct (integral_dominated (fun t => w a t * f t * ℓ a j t) g (v / (2 * ε) + ε / 2)) as [u Hu];
    [continuity_on_half_line | unfold g; continuity_on_half_line | assumption.. |].
  exists u. split; [assumption | exact (integral_abs_le _ _ _ _ Hu Hg major)].
Qed.

(** The sum has the coefficients c: a far remainder has a small norm, and the rest is finite. *)
Theorem sum_expands (c : sequence) B f : is_series (fun k => Rabs (c k)) B -> in_C f ->
  (forall t, 0 < t -> is_series (fun k => c k * ℓ a k t) (f t)) -> expands a f c.
Proof.
  intros total Hf sums. destruct (sum_norm c B f total sums Hf) as [v [norm _]].
  split; [assumption | split; [now exists v|]]. intro j.
  destruct (coefficient_le f v j 1 Hf norm Rlt_0_1) as [u [Hu _]].
  enough (close : Rabs (u - c j) <= 0)
    by (apply Rabs_le_between in close; now replace (c j) with u by lra).
  apply (le_epsilon _ _ 2). intros ε Hε. destruct (remainder_small _ B ε total Hε) as [N small].
  set (n := (N + j)%nat). specialize (small n ltac:(lia)).
  pose proof (partial_sum_le _ B n (fun k => Rabs_pos (c k)) total).
  set (rest := B - sum_f_R0 (fun k => Rabs (c k)) n) in *. pose proof (partial_in_C c n).
  assert (Hg : in_C (fun t => f t - partial c n t)) by continuity_on_half_line.
  destruct (sum_norm (beyond n c) rest (fun t => f t - partial c n t)) as [v' [norm' norm_small]];
    [| |assumption|].
  - apply (series_scale 1 _ _ _ _ (series_beyond n _ _ total)); [intro | unfold rest; ring].
    compare_indices; rewrite ?Rabs_R0; ring.
  - intros t Ht. apply (series_scale 1 _ _ _ _ (series_beyond n _ _ (sums t Ht)));
      [intro; compare_indices | unfold partial]; ring.
  - destruct (coefficient_le _ v' j ε Hg norm' Hε) as [u' [Hu' bound]].
    replace (u - c j) with u'.
    + enough (v' / (2 * ε) <= ε) by lra. apply Rle_div_l; [lra|].
      assert (0 <= rest) by (unfold rest; lra). nra.
    + apply (integral_unique _ _ _ Hu').
      apply (integral_combine 1 (-1) _ _ _ _ _ _ Hu (partial_coefficients c n j));
        intros; compare_indices; ring.
Qed.
End Synthesis.
