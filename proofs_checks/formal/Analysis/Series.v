(** Series of numbers and of functions: cuts, remainders, and Weierstrass's test. *)
From LaguerreDiff Require Export Laguerre.Polynomials.

(** A sequence cut after the index N, and what the cut leaves out. *)
Definition upto (N : nat) (u : sequence) k := if k <=? N then u k else 0.
Definition beyond (N : nat) (u : sequence) k := if N <? k then u k else 0.

(** Splits the proof at each comparison of indices, and drops the impossible cases. *)
Ltac compare_indices :=
  unfold upto, beyond;
  repeat match goal with
    | |- context [?m <=? ?n] => destruct (Nat.leb_spec m n)
    | |- context [?m <? ?n] => destruct (Nat.ltb_spec m n)
    | |- context [?m =? ?n] => destruct (Nat.eqb_spec m n)
    end; try (exfalso; lia).

(** The sum of a series is the limit of its partial sums. *)
Lemma series_limit (u : sequence) l : is_series u l <-> is_lim_seq (sum_f_R0 u) l.
Proof. rewrite is_series_Reals, is_lim_seq_Reals. reflexivity. Qed.

(** Linearity, in the form that is used: x is a combination of u and v. *)
Lemma series_combine c d (u v x : sequence) (l m sum : R) : is_series u l -> is_series v m ->
  (forall k, c * u k + d * v k = x k) -> c * l + d * m = sum -> is_series x sum.
Proof.
  intros Hu Hv same <-. apply (is_series_ext _ _ _ same).
  exact (is_series_plus _ _ _ _ (is_series_scal c _ _ Hu) (is_series_scal d _ _ Hv)).
Qed.

(** A multiple of a series. *)
Lemma series_scale c (u x : sequence) (l sum : R) : is_series u l ->
  (forall k, c * u k = x k) -> c * l = sum -> is_series x sum.
Proof. intros Hu same <-. exact (is_series_ext _ _ _ same (is_series_scal c _ _ Hu)). Qed.

(** The partial sums of a cut sequence. *)
Lemma sum_upto N u n : sum_f_R0 (upto N u) n = sum_f_R0 u (Nat.min n N).
Proof.
  induction n as [|n IH]; [reflexivity|]. rewrite tech5, IH. compare_indices.
  - now rewrite !Nat.min_l by lia.
  - rewrite !Nat.min_r by lia. ring.
Qed.

(** A finite sum is a series. *)
Lemma series_upto N u : is_series (upto N u) (sum_f_R0 u N).
Proof.
  apply series_limit, (is_lim_seq_ext_loc (fun _ => sum_f_R0 u N)); [|apply is_lim_seq_const].
  exists N. intros n Hn. now rewrite sum_upto, Nat.min_r.
Qed.

(** A remainder is a series. *)
Lemma series_beyond N (u : sequence) (l : R) :
  is_series u l -> is_series (beyond N u) (l - sum_f_R0 u N).
Proof.
  intro Hu. apply (series_combine 1 (-1) _ _ _ _ _ _ Hu (series_upto N u)); intros;
    compare_indices; ring.
Qed.

(** A series with a single term. *)
Lemma series_single j (x : R) : is_series (fun k => if k =? j then x else 0) x.
Proof.
  set (u k := if k =? j then x else 0). apply (series_scale 1 _ _ _ _ (series_upto j u)).
  - intro. unfold u. compare_indices; ring.
  - destruct j; [cbn; ring|]. rewrite tech5, sum_eq_R0; unfold u; intros; compare_indices; ring.
Qed.

(** A partial sum of terms that are not negative is at most the whole. *)
Lemma partial_sum_le (u : sequence) l n :
  (forall k, 0 <= u k) -> is_series u l -> sum_f_R0 u n <= l.
Proof. intros Hu Hl. apply sum_incr; [now apply is_series_Reals | assumption]. Qed.

(** Such a series converges if its partial sums are bounded. *)
Lemma series_of_bounded (u : sequence) B :
  (forall k, 0 <= u k) -> (forall n, sum_f_R0 u n <= B) -> ex_series u.
Proof.
  intros Hu bounded. destruct (ex_finite_lim_seq_incr (sum_f_R0 u) B) as [l Hl]; auto.
  - intro n. specialize (Hu (S n)). simpl. lra.
  - exists l. now apply series_limit.
Qed.

(** The comparison test. *)
Lemma series_dominated (u M : sequence) :
  (forall k, Rabs (u k) <= M k) -> ex_series M -> ex_series u.
Proof. apply (@ex_series_le R_AbsRing R_CompleteNormedModule). Qed.

(** A bound on the partial sums of a majorant bounds the sum. *)
Lemma series_abs_le (u M : sequence) l B : is_series u l ->
  (forall k, Rabs (u k) <= M k) -> (forall n, sum_f_R0 M n <= B) -> Rabs l <= B.
Proof.
  intros Hu major bounded. apply series_limit, is_lim_seq_abs in Hu.
  refine (is_lim_seq_le _ _ _ _ _ Hu (is_lim_seq_const B)). intro n.
  eapply Rle_trans; [apply Rsum_abs|]. eapply Rle_trans; [|apply (bounded n)]. now apply sum_Rle.
Qed.

(** The remainder of a majorant bounds the remainder. *)
Lemma remainder_le (u M : sequence) (l m : R) n : is_series u l -> is_series M m ->
  (forall k, Rabs (u k) <= M k) -> Rabs (l - sum_f_R0 u n) <= m - sum_f_R0 M n.
Proof.
  intros Hu HM major. apply is_series_Reals in Hu, HM.
  exact (sum_maj1 (fun k _ => u k) M 0 l m n Hu HM major).
Qed.

(** Remainders become small. *)
Lemma remainder_small (M : sequence) (m : R) ε : is_series M m -> 0 < ε ->
  exists N, forall n, (N <= n)%nat -> m - sum_f_R0 M n < ε.
Proof.
  intros HM Hε. apply is_series_Reals in HM. destruct (HM ε Hε) as [N close]. exists N.
  intros n Hn. specialize (close n Hn). apply Rabs_def2 in close. lra.
Qed.

(** Weierstrass's test: a series with a summable majorant converges uniformly. *)
Lemma weierstrass (f : nat -> function) (M : sequence) t (d : posreal) : ex_series M ->
  (forall k x, Boule t d x -> Rabs (f k x) <= M k) ->
  CVU (fun n x => sum_f_R0 (fun k => f k x) n) (fun x => Series (fun k => f k x)) t d.
Proof.
  intros [m HM] major ε Hε. destruct (remainder_small M m ε HM Hε) as [N small]. exists N.
  intros n x Hn Hx. eapply Rle_lt_trans; [|exact (small n Hn)].
  apply remainder_le; auto. apply Series_correct, (series_dominated _ M); [auto | now exists m].
Qed.
