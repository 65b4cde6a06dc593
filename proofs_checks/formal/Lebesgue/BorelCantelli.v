(** Functions whose integrals fall fast tend to 0 almost everywhere, by Markov's inequality and
    the lemma of Borel and Cantelli. The set where a function is large is covered by cells of a
    grid, so that only the number of cells has to be chosen. *)
From Coq Require Import Classical.
From LaguerreDiff Require Export Lebesgue.NullSets.

(** A point of a grid lies at most one step before t. *)
Lemma cell_exists x h t (N : nat) : x <= t <= x + (N + 1) * h ->
  exists j, (j <= N)%nat /\ x + j * h <= t <= x + j * h + h.
Proof.
  induction N as [|N IH]; intro Ht; [exists O; split; [lia | simpl in *; lra]|].
  destruct (Rle_lt_dec t (x + (N + 1) * h)).
  - destruct IH as (j & Hj & cell); [lra|]. exists j. auto.
  - exists (S N). rewrite S_INR in *. split; [lia | lra].
Qed.

Section Grid.
Variables (g : function) (x y m : R).
(** [x, y] is cut into N + 1 cells. A node at which g is large gets an interval of two cells to
    each side, and any other node an empty one. *)
Let step (N : nat) := (y - x) / (N + 1).
Definition node (N j : nat) := x + j * step N.
Definition reach (N j : nat) := if Rlt_dec (2 / 3 * m) (g (node N j)) then 2 * step N else 0.

(** Markov's inequality: on a fine grid these intervals cover the set g > m, and are short. *)
Lemma markov v : in_C g -> (forall t, 0 <= g t) -> integral g v -> 0 < x < y -> 0 < m -> exists N,
  (forall t, x <= t <= y -> m < g t ->
     exists j, (j <= N)%nat /\ node N j - reach N j < t < node N j + reach N j) /\
  sum_f_R0 (fun j => Rabs (node N j + reach N j - (node N j - reach N j))) N * m <= 12 * v.
Proof.
  intros Hg nonneg whole Hxy Hm.
  destruct (Heine_cor2 (f := g) (a := x) (b := y)) with (eps := mkposreal (m / 3) ltac:(lra))
    as [[d Hd] uniform]; [intros; apply continuity_pt_filterlim, Hg; lra|]. simpl in uniform.
  destruct (nfloor_ex ((y - x) / d)) as [N [_ many]]; [positive|]. exists N.
  assert (Hh : 0 < step N < d).
  { unfold step. split; [positive|]. apply Rlt_div_l in many; [apply Rlt_div_l|]; positive. }
  assert (last : y = x + (N + 1) * step N) by (unfold step; field; positive).
  assert (inside : forall j, (j <= N)%nat -> x <= node N j /\ node N j + step N <= y).
  { intros j Hj%le_INR. pose proof (pos_INR j). unfold node. nra. }
  assert (close : forall j t, (j <= N)%nat -> node N j <= t <= node N j + step N ->
    g t - m / 3 < g (node N j) < g t + m / 3).
  { intros j t Hj%inside Ht. apply Rabs_lt_between', uniform; [lra.. | apply Rabs_def1; lra]. }
  split.
  - intros t Ht large. destruct (cell_exists x (step N) t N) as (j & Hj & cell); [lra|].
    exists j. split; [assumption|]. specialize (close j t Hj cell). fold (node N j) in cell.
    unfold reach. destruct Rlt_dec; lra.
  - set (size j := Rabs _). assert (cell : forall j, (j <= N)%nat ->
      size j * m <= 12 * RInt g (node N j) (node N j + step N)).
    { intros j Hj. specialize (inside j Hj). unfold size, reach. destruct Rlt_dec.
      - enough ((node N j + step N - node N j) * (m / 3) <= RInt g (node N j) (node N j + step N))
          by (rewrite Rabs_pos_eq; lra).
        apply (is_RInt_le (fun _ => m / 3) g (node N j) (node N j + step N));
          [lra | apply @is_RInt_const | apply @RInt_correct, in_C_RInt; auto; lra |].
        intros t Ht. specialize (close j t Hj). lra.
      - destruct (primitive_grows g Hg (fun t _ => nonneg t) (node N j) (node N j + step N));
          [|rewrite Rabs_pos_eq]; lra. }
    assert (cells : forall n, (n <= N)%nat ->
      sum_f_R0 size n * m <= 12 * RInt g x (node N n + step N)).
    { induction n as [|n IH]; intro Hn; specialize (cell _ Hn).
      - now replace x with (node N 0) at 1 by (unfold node; simpl; ring).
      - specialize (IH ltac:(lia)). destruct (inside _ Hn).
        replace (node N n + step N) with (node N (S n)) in IH by (unfold node; rewrite S_INR; ring).
        rewrite <- (RInt_Chasles g x (node N (S n))) by (apply in_C_RInt; auto; lra).
        rewrite tech5. change plus with Rplus. lra. }
    specialize (cells N (le_n N)). destruct (inside N (le_n N)).
    pose proof (integral_part_le g Hg (fun t _ => nonneg t) v x (node N N + step N) whole). lra.
Qed.
End Grid.

(** If ∫gₙ ≤ 8⁻ⁿ, then at almost every point gₙ ≤ 4⁻ⁿ from some n on. The exceptions lie, for every
    n₀, in the sets gₙ > 4⁻ⁿ on [1/(n + 1), n + 2] with n ≥ n₀, whose covers have lengths 12·2⁻ⁿ. *)
Theorem borel_cantelli (g : nat -> function) (v : sequence) :
  (forall n, in_C (g n)) -> (forall n t, 0 <= g n t) ->
  (forall n, integral (g n) (v n)) -> (forall n, v n <= (/ 8) ^ n) ->
  almost_everywhere (fun t => eventually (fun n => g n t <= (/ 4) ^ n)).
Proof.
  intros Hg nonneg whole small.
  assert (segment : forall n : nat, 0 < / (n + 1) < n + 2).
  { intro n. pose proof (pos_INR n). split; [positive|].
    rewrite <- (Rmult_1_l (/ _)). apply Rlt_div_l; nra. }
  destruct (choose_integers _ (fun n => markov (g n) _ _ ((/ 4) ^ n) (v n)
    (Hg n) (nonneg n) (whole n) (segment n) ltac:(positive))) as [N grids].
  apply null_by_rows. intros ε Hε. destruct (halves_vanish (ε / 24)) as [n0 late]; [lra|].
  pose (centre (n : nat) := node (/ (n + 1)) (n + 2) (N n)).
  pose (half (n : nat) := reach (g n) (/ (n + 1)) (n + 2) ((/ 4) ^ n) (N n)).
  exists (fun n => N (n0 + n)%nat), (fun n j => centre (n0 + n)%nat j - half (n0 + n)%nat j),
    (fun n j => centre (n0 + n)%nat j + half (n0 + n)%nat j). split.
  - intros t [Ht often]. assert (0 < / t) by positive.
    destruct (nfloor_ex (t + / t)) as [n1 [_ far]]; [lra|].
    apply NNPP. intro uncovered. apply often. exists (n0 + n1)%nat. intros n Hn.
    apply Rnot_lt_le. intro large. apply uncovered. exists (n - n0)%nat.
    replace (n0 + (n - n0))%nat with n by lia. apply grids; [|assumption].
    assert (n1 <= n) by (apply le_INR; lia). split; [|lra].
    rewrite <- (Rinv_inv t). apply Rinv_le_contravar; lra.
  - intro m. through (2 * (12 * (/ 2) ^ n0)); [apply halves_le; [|positive] | lra]. intro k.
    rewrite Rmult_assoc, <- pow_add. generalize (n0 + k)%nat. intro n.
    apply (Rmult_le_reg_r ((/ 4) ^ n)); [positive|]. apply (Rle_trans _ _ _ (proj2 (grids n))).
    rewrite Rmult_assoc, <- Rpow_mult_distr. replace (/ 2 * / 4) with (/ 8) by field.
    specialize (small n). lra.
Qed.
