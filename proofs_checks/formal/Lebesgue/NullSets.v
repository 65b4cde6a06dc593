(** Null sets. Our axioms do not allow a choice of countably many covers, so the textbook's lemma
    on countable unions is not to be had. We use finite unions, and covers that are given by a
    formula in which only integers have been chosen. *)
From Coq Require Import Classical ConstructiveEpsilon.
From LaguerreDiff Require Export Analysis.Series.

(** Integers can be chosen, by a search: the axioms of the real numbers decide each negation. *)
Lemma choose_integers (Q : nat -> nat -> Prop) :
  (forall n, exists m, Q n m) -> exists f, forall n, Q n (f n).
Proof.
  intro solvable. assert (decide : forall n m, {Q n m} + {~ Q n m}).
  { intros n m. destruct (ClassicalDedekindReals.sig_not_dec (Q n m));
      [left; now apply NNPP | now right]. }
  pose (search n := constructive_indefinite_ground_description_nat _ (decide n) (solvable n)).
  exists (fun n => proj1_sig (search n)). intro n. exact (proj2_sig (search n)).
Qed.

(** A longer sum of terms that are not negative is larger. *)
Lemma sum_grows (x : sequence) m n :
  (forall k, 0 <= x k) -> (m <= n)%nat -> sum_f_R0 x m <= sum_f_R0 x n.
Proof. intros nonneg more. induction more as [|n]; [|specialize (nonneg (S n)); simpl]; lra. Qed.

(** The sum of the powers of 1/2. *)
Lemma halves_le (x : sequence) C n : (forall k, x k <= C * (/ 2) ^ k) -> 0 <= C ->
  sum_f_R0 x n <= 2 * C.
Proof.
  intros small HC. assert (0 <= C * (/ 2) ^ n) by positive. through (2 * C - C * (/ 2) ^ n); [|lra].
  clear - small. induction n as [|n IH]; [specialize (small O) | specialize (small (S n))];
    simpl in *; lra.
Qed.

(** They become as small as one likes. *)
Lemma halves_vanish ε : 0 < ε -> exists n, (/ 2) ^ n <= ε.
Proof.
  intro Hε. destruct (pow_lt_1_zero (/ 2) ltac:(rewrite Rabs_pos_eq; lra) ε Hε) as [n small].
  exists n. through (Rabs ((/ 2) ^ n)); [apply Rle_abs | apply Rlt_le, small, le_n].
Qed.

Section Rows.
(** The k-th place of a table that is read row by row. Row n has the places 0, ..., N n. *)
Variable N : nat -> nat.
Fixpoint place (k : nat) := match k with
  | O => (O, O)
  | S k => let (n, j) := place k in if j <? N n then (n, S j) else (S n, O) end.

(** Every place is reached. *)
Lemma place_reached n : forall j, (j <= N n)%nat -> exists k, place k = (n, j).
Proof.
  induction n as [|n above]; induction j as [|j before]; intro Hj; [now exists O | ..];
    [destruct before as [k Hk] | destruct (above (N n)) as [k Hk] | destruct before as [k Hk]];
    try lia; exists (S k); simpl; rewrite Hk; now compare_indices.
Qed.

(** The entries read so far add up to no more than the rows that have been begun. *)
Lemma sum_places (x : nat -> sequence) k : (forall n j, 0 <= x n j) ->
  sum_f_R0 (fun i => x (fst (place i)) (snd (place i))) k
  <= sum_f_R0 (fun n => sum_f_R0 (x n) (N n)) (fst (place k)).
Proof.
  intro nonneg. enough (invariant : let (n, j) := place k in (j <= N n)%nat /\
    sum_f_R0 (fun i => x (fst (place i)) (snd (place i))) k + sum_f_R0 (x n) (N n)
    = sum_f_R0 (fun n => sum_f_R0 (x n) (N n)) n + sum_f_R0 (x n) j).
  { destruct (place k) as [n j], invariant as [Hj sums].
    pose proof (sum_grows (x n) _ _ (nonneg n) Hj). simpl. lra. }
  induction k as [|k IH]; [split; [lia | simpl; ring]|]. rewrite tech5. cbn [place].
  destruct (place k) as [n j], IH as [Hj sums]. compare_indices; (split; [lia | simpl]); [lra|].
  replace j with (N n) in sums by lia. lra.
Qed.
End Rows.

(** So a cover may be given as a table of intervals with finite rows. *)
Lemma null_by_rows (E : R -> Prop) :
  (forall ε, 0 < ε -> exists N (a b : nat -> sequence),
    (forall t, E t -> exists n j, (j <= N n)%nat /\ a n j < t < b n j) /\
    forall m, sum_f_R0 (fun n => sum_f_R0 (fun j => Rabs (b n j - a n j)) (N n)) m <= ε) ->
  null_set E.
Proof.
  intros tables ε Hε. destruct (tables ε Hε) as (N & a & b & covers & short).
  exists (fun k => a (fst (place N k)) (snd (place N k))),
    (fun k => b (fst (place N k)) (snd (place N k))). split.
  - intros t Ht. destruct (covers t Ht) as (n & j & Hj & inside).
    destruct (place_reached N n j Hj) as [k Hk]. exists k. now rewrite Hk.
  - intro k. eapply Rle_trans; [|apply short].
    apply (sum_places N (fun n j => Rabs (b n j - a n j))). intros. positive.
Qed.

(** A part of the union of two null sets is null. *)
Lemma null_union (D E F : R -> Prop) :
  null_set D -> null_set E -> (forall t, F t -> D t \/ E t) -> null_set F.
Proof.
  intros HD HE part. apply null_by_rows. intros ε Hε.
  destruct (HD (ε / 2)) as (a & b & covers_D & short_D); [lra|].
  destruct (HE (ε / 2)) as (c & d & covers_E & short_E); [lra|].
  exists (fun _ => 1%nat), (fun n j => if j =? 0 then a n else c n),
    (fun n j => if j =? 0 then b n else d n). split.
  - intros t Ht. destruct (part t Ht) as [[n inside]%covers_D | [n inside]%covers_E];
      exists n; [exists O | exists 1%nat]; auto.
  - intro m. specialize (short_D m). specialize (short_E m). simpl. rewrite sum_plus. lra.
Qed.

(** A countable set is null. *)
Lemma null_countable (E : R -> Prop) (x : sequence) :
  (forall t, E t -> exists n, t = x n) -> null_set E.
Proof.
  intros listed ε Hε. set (d n := ε / 4 * (/ 2) ^ n).
  assert (Hd : forall n, 0 < d n) by (intro; unfold d; positive).
  exists (fun n => x n - d n), (fun n => x n + d n). split.
  - intros t [n ->]%listed. exists n. specialize (Hd n). lra.
  - intro n. through (2 * (ε / 2)); [apply halves_le | ]; try lra. intro k. specialize (Hd k).
    rewrite Rabs_pos_eq; unfold d in *; lra.
Qed.

(** What holds everywhere holds almost everywhere. *)
Lemma ae_always (Q : R -> Prop) : (forall t, 0 < t -> Q t) -> almost_everywhere Q.
Proof. intro always. apply (null_countable _ (fun _ => 0)). intros t [Ht []]. auto. Qed.

(** So does a consequence of two things that hold almost everywhere. *)
Lemma ae_both (A B Q : R -> Prop) : almost_everywhere A -> almost_everywhere B ->
  (forall t, 0 < t -> A t -> B t -> Q t) -> almost_everywhere Q.
Proof.
  intros HA HB follows. apply (null_union _ _ _ HA HB). intros t [Ht fails].
  specialize (follows t Ht). destruct (classic (A t)); tauto.
Qed.

(** Or of one. *)
Lemma ae_follows (A Q : R -> Prop) :
  almost_everywhere A -> (forall t, 0 < t -> A t -> Q t) -> almost_everywhere Q.
Proof. intros HA follows. apply (ae_both A A); auto. Qed.
