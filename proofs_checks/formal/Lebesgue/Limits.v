(** How convergence in norm and convergence almost everywhere bear on each other. Both directions
    go through a subsequence whose steps have squared norms of at most 8⁻ⁿ. *)
From LaguerreDiff Require Export Lebesgue.Fundamental Lebesgue.BorelCantelli.

#[local] Hint Resolve finite_in_C : in_C.

(** Indices that grow, and whose n-th term is at least N n. *)
Fixpoint late (N : nat -> nat) (n : nat) :=
  match n with O => N O | S m => (S (late N m) + N n)%nat end.

(** They have these two bounds. *)
Lemma late_ge N n : (n <= late N n /\ N n <= late N n)%nat.
Proof. induction n; simpl; lia. Qed.

(** A limit passes to such a subsequence. *)
Lemma limit_late N (x : sequence) (v : R) : is_lim_seq x v -> is_lim_seq (fun n => x (late N n)) v.
Proof. apply is_lim_seq_subseq, eventually_subseq. intro. simpl. lia. Qed.

(** The square of a sum of steps, by (x + y)² ≤ 2x² + 2y² at each step. *)
Lemma square_of_steps (x : sequence) y n : (y - x O) ^ 2
  <= sum_f_R0 (fun k => 2 ^ S k * (x (S k) - x k) ^ 2) n + 2 ^ S n * (y - x (S n)) ^ 2.
Proof.
  induction n as [|n IH]; [pose proof (pow2_ge_0 (y - 2 * x 1%nat + x O)); simpl in *; lra|].
  assert (0 <= 2 ^ S n * (y - 2 * x (S (S n)) + x (S n)) ^ 2) by positive.
  rewrite tech5. change (2 ^ S (S n)) with (2 * 2 ^ S n). lra.
Qed.

Section Limits.
Variable a : R.

(** Cauchy's condition passes to a subsequence. *)
Lemma fundamental_late N u : fundamental a u -> fundamental a (fun n => u (late N n)).
Proof.
  intros [terms cauchy]. split; [intro; apply terms|]. intros ε [M close]%cauchy. exists M.
  intros m n Hm Hn. pose proof (late_ge N m). pose proof (late_ge N n). apply close; lia.
Qed.

(** A fundamental sequence has a subsequence that the later terms follow closely. *)
Lemma fast_subsequence u ε :
  fundamental a u -> 0 < ε -> exists N, forall n m, (late N n <= m)%nat ->
  square a (fun t => u m t - u (late N n) t) <= ε * (/ 8) ^ n.
Proof.
  intros Hu Hε. destruct (choose_integers _
    (fun n => fundamental_cauchy a u (ε * (/ 8) ^ n) Hu ltac:(positive))) as [N close].
  exists N. intros n m Hm. pose proof (late_ge N n). apply close; lia.
Qed.

(** If ‖dₙ‖² ≤ 8⁻ⁿ, then Σdₙ converges almost everywhere: its terms are below 2⁻ⁿ/√w in the end. *)
Lemma fast_series (d : nat -> function) :
  (forall n, finite_norm a (d n)) -> (forall n, square a (d n) <= (/ 8) ^ n) ->
  almost_everywhere (fun t => ex_series (fun n => d n t)).
Proof.
  intros terms small. eapply ae_follows.
  - apply (borel_cantelli (fun n t => w a t * d n t ^ 2) (fun n => square a (d n))); intros;
      [destruct (terms n); continuity_on_half_line | positive | now apply square_integral
        | apply small].
  - intros t _ [N below]. apply (ex_series_incr_n _ N).
    apply (series_dominated _ (fun n => (/ 2) ^ (N + n) * / sqrt (w a t))).
    + intro n. specialize (below (N + n)%nat ltac:(lia)). apply -> Rle_div_r; [|positive].
      apply Rsqr_incr_0_var; [|positive]. rewrite Rsqr_mult, Rsqr_sqrt, <- Rsqr_abs by positive.
      unfold Rsqr. rewrite <- Rpow_mult_distr. replace (/ 2 * / 2) with (/ 4) by field. lra.
    + apply ex_series_scal_r, (ex_series_incr_n (pow (/ 2)) N), ex_series_geom.
      rewrite Rabs_pos_eq; lra.
Qed.

(** So a fundamental sequence has a subsequence that converges almost everywhere. *)
Theorem limit_exists u : fundamental a u -> exists N f, approximates a (fun n => u (late N n)) f.
Proof.
  intro Hu. destruct (fast_subsequence u 1 Hu Rlt_0_1) as [N close].
  exists N, (fun t => u (late N 0) t + Series (fun n => u (late N (S n)) t - u (late N n) t)).
  split; [now apply fundamental_late|]. eapply ae_follows.
  - apply (fast_series (fun n t => u (late N (S n)) t - u (late N n) t)); intro n; [finiteness|].
    rewrite <- Rmult_1_l. apply close. simpl. lia.
  - intros t _ steps%Series_correct%series_limit. apply is_lim_seq_incr_1.
    apply (limit_combine 1 1 _ _ _ _ _ _ (is_lim_seq_const (u (late N 0) t)) steps); [|ring].
    induction n; cbn [sum_f_R0]; lra.
Qed.

(** If the norms tend to 0, the limit is 0 almost everywhere. *)
Theorem vanishing_limit u f : approximates a u f -> vanishes a u -> ae_equal f (fun _ => 0).
Proof.
  intros [Hu limit] small.
  destruct (choose_integers _ (fun n => small ((/ 8) ^ n) ltac:(positive))) as [N fast].
  eapply (ae_both _ _ _ limit).
  - apply (fast_series (fun n => u (late N n))); intro n; [finiteness | apply fast, late_ge].
  - intros t _ to_f%(limit_late N) to_0%ex_series_lim_0. exact (limit_unique _ _ _ to_f to_0).
Qed.

(** Fatou's lemma for a fast sequence with a continuous limit f: w(f − u₀)² lies almost everywhere
    below Σ 2ᵏ⁺¹ w(uₖ₊₁ − uₖ)², whose integral is at most 3ε. *)
Lemma fatou u f ε : approximates a u f -> in_C f -> 0 < ε ->
  (forall n, square a (fun t => u (S n) t - u n t) <= ε * (/ 8) ^ n) ->
  exists v, integral (fun t => w a t * (f t - u O t) ^ 2) v /\ v <= 3 * ε.
Proof.
  intros [Hu limit] Hf Hε fast. assert (terms : forall n, in_C (u n)) by apply Hu.
  apply (rising_integrals _
    (fun n t => w a t * sum_f_R0 (fun k => 2 ^ S k * (u (S k) t - u k t) ^ 2) n)).
  - continuity_on_half_line.
  - intro. positive.
  - intro n. apply in_C_mult; [apply w_in_C|]. induction n; cbn [sum_f_R0]; continuity_on_half_line.
  - intros. apply Rmult_le_pos, cond_pos_sum; intros; positive.
  - intros. apply Rmult_le_compat_l, sum_grows; intros; positive.
  - assert (step : forall k, exists v,
      integral (fun t => w a t * (2 ^ S k * (u (S k) t - u k t) ^ 2)) v
      /\ v <= 2 * ε * (/ 4) ^ k).
    { intro k. exists (2 ^ S k * square a (fun t => u (S k) t - u k t)). split.
      - eapply integral_ext; [| |reflexivity]; [integrand | intros; cbv beta; ring].
      - through (2 ^ S k * (ε * (/ 8) ^ k)); [apply Rmult_le_compat_l; positive|].
        replace (/ 4) with (2 * / 8) by field. rewrite Rpow_mult_distr. simpl. lra. }
    intro n. assert (0 <= ε * (/ 4) ^ n) as rest by positive.
    enough (exists v,
      integral (fun t => w a t * sum_f_R0 (fun k => 2 ^ S k * (u (S k) t - u k t) ^ 2) n) v
      /\ v <= 3 * ε - ε * (/ 4) ^ n) as (v & whole & small)
      by (exists v; split; [assumption | lra]).
    clear rest. induction n as [|n (x & Hx & IH)].
    + destruct (step O) as (v & Hv & small). exists v. split; [exact Hv | lra].
    + destruct (step (S n)) as (v & Hv & small). exists (x + v). split.
      * apply (integral_combine 1 1 _ _ _ _ _ _ Hx Hv); intros; rewrite ?tech5; ring.
      * assert (0 <= ε * (/ 4) ^ n) by positive. simpl in *. lra.
  - apply (ae_follows _ _ limit). intros t _ to_f%is_lim_seq_incr_1 η Hη.
    assert (squares : is_lim_seq (fun n => w a t * (u (S n) t - u O t) ^ 2)
      (w a t * (f t - u O t) ^ 2)).
    { apply (is_lim_seq_continuous (fun y => w a t * (y - u O t) ^ 2)); [|assumption].
      apply derivable_continuous_pt, ex_derive_Reals_0. now auto_derive. }
    destruct (proj1 (limit_iff _ _) squares η Hη) as [n close]. specialize (close n (le_n n)).
    exists n.
    pose proof (square_of_steps (fun k => u k t) (u (S n) t) n) as steps.
    apply (Rmult_le_compat_l (w a t)) in steps; [|positive]. lra.
Qed.

(** So a continuous limit has a finite norm, and is the limit in norm too. *)
Theorem continuous_limit u f : approximates a u f -> in_C f ->
  finite_norm a f /\ vanishes a (fun n t => u n t - f t).
Proof.
  intros [Hu limit] Hf. assert (near : forall ε, 0 < ε ->
    finite_norm a f /\ eventually (fun n => square a (fun t => u n t - f t) <= ε)).
  { intros ε Hε. destruct (fast_subsequence u (ε / 8) Hu) as [N close]; [lra|].
    destruct (fatou (fun n => u (late N n)) f (ε / 8)) as (v & whole & small);
      [|assumption | lra | |].
    { split; [now apply fundamental_late|]. apply (ae_follows _ _ limit). intros t _.
      apply (limit_late N (fun n => u n t)). }
    { intro n. apply close. simpl. lia. }
    assert (finite_f : finite_norm a f).
    { apply (finite_combine a 1 1 (fun t => f t - u (late N 0) t) (u (late N 0)));
        [|finiteness | intros; ring].
      destruct (proj1 Hu (late N 0)). split; [continuity_on_half_line | now exists v]. }
    split; [assumption|]. exists (late N 0). intros n Hn%close. rewrite pow_O in Hn.
    through (2 * square a (fun t => u n t - u (late N 0) t) + 2 * v); [by_integrands | lra].
    assert (0 <= w a t * (u n t + f t - 2 * u (late N 0) t) ^ 2) by positive. lra. }
  split; [apply (near 1 Rlt_0_1) | intros ε Hε; apply (near ε Hε)].
Qed.
End Limits.
