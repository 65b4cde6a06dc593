(** The binomial series on the complex unit disc, and the product of two such series. *)
From LaguerreDiff Require Export Examples.ComplexPowers Examples.PowerLaws.

(** A series in ℂ, by its two parts. *)
Definition Cseries (u : nat -> C) (v : C) :=
  is_series (fun k => Re (u k)) (Re v) /\ is_series (fun k => Im (u k)) (Im v).
(** A finite sum in ℂ, by its two parts. *)
Definition Csum (u : nat -> C) (n : nat) : C :=
  (sum_f_R0 (fun k => Re (u k)) n, sum_f_R0 (fun k => Im (u k)) n).

(** The last term split off. *)
Lemma Csum_succ u n : Csum u (S n) = (Csum u n + u (S n))%C.
Proof. reflexivity. Qed.

(** It is the sum of the library. *)
Lemma Csum_sum_n (u : nat -> C) n : sum_n u n = Csum u n.
Proof.
  induction n as [|n IH]; [rewrite sum_O; apply surjective_pairing | now rewrite sum_Sn, IH].
Qed.

(** Linearity, in the form that is used: x is a combination of u and v. *)
Lemma Csum_combine (c d : C) u v x n : (forall j, (j <= n)%nat -> c * u j + d * v j = x j)%C ->
  (c * Csum u n + d * Csum v n = Csum x n)%C.
Proof.
  induction n as [|n IH]; intro same.
  - unfold Csum. simpl. now rewrite <- same.
  - rewrite !Csum_succ, <- IH, <- same by auto. ring.
Qed.

(** A multiple of a sum. *)
Lemma Csum_scale (c : C) u x n : (forall j, (j <= n)%nat -> c * u j = x j)%C ->
  (c * Csum u n = Csum x n)%C.
Proof.
  intro same. rewrite <- (Csum_combine c 0 u u x); intros; rewrite <- ?same by assumption; ring.
Qed.

(** The first term split off. *)
Lemma Csum_shift u n : Csum u (S n) = (u O + Csum (fun j => u (S j)) n)%C.
Proof. unfold Csum. now rewrite !(decomp_sum _ (S n)) by lia. Qed.

(** Such a series converges in the sense of the library. *)
Lemma Cseries_is_series u v : Cseries u v -> is_series u v.
Proof.
  intros [real imaginary]. apply filterlim_locally. intro ε.
  destruct (real _ (locally_ball _ ε)) as [M HM], (imaginary _ (locally_ball _ ε)) as [N HN].
  exists (M + N)%nat. intros n Hn. rewrite Csum_sum_n. unfold Csum. rewrite <- !sum_n_Reals.
  split; [apply HM | apply HN]; lia.
Qed.

(** A multiple of a series. *)
Lemma Cseries_scale (c : C) u x l m : Cseries u l ->
  (forall k, c * u k = x k)%C -> (c * l = m)%C -> Cseries x m.
Proof.
  intros [real imaginary] same <-.
  split; [apply (series_combine (Re c) (- Im c) _ _ _ _ _ _ real imaginary)
         | apply (series_combine (Im c) (Re c) _ _ _ _ _ _ real imaginary)];
    intros; rewrite <- ?same; unfold Re, Im; simpl; ring.
Qed.

(** Cauchy's product of two series that converge absolutely. *)
Lemma Cseries_mult u v l m : Cseries u l -> Cseries v m ->
  ex_series (fun k => Cmod (u k)) -> ex_series (fun k => Cmod (v k)) ->
  Cseries (fun k => Csum (fun j => u j * v (k - j)%nat)%C k) (l * m)%C.
Proof.
  assert (absolute : forall u, ex_series (fun k => Cmod (u k)) ->
    ex_series (fun k => Rabs (Re (u k))) /\ ex_series (fun k => Rabs (Im (u k)))).
  { intros x Hx. split; apply series_dominated with (2 := Hx); intro;
      rewrite Rabs_Rabsolu; apply parts_le. }
  intros [Ru Iu] [Rv Iv] [Au Bu]%absolute [Av Bv]%absolute. pose proof is_series_mult as product.
  split; [apply (series_combine 1 (-1) _ _ _ _ _ _
            (product _ _ _ _ Ru Rv Au Av) (product _ _ _ _ Iu Iv Bu Bv))
         | apply (series_combine 1 1 _ _ _ _ _ _
            (product _ _ _ _ Ru Iv Au Bv) (product _ _ _ _ Iu Rv Bu Av))];
    intros; unfold Re, Im; simpl; rewrite ?minus_sum, ?plus_sum; ring.
Qed.

(** The terms of the series of (1 − z)^(−x−1). *)
Definition binomial_term (x : R) (z : C) (k : nat) : C := (binomial x k * pow_n z k)%C.

(** Each from the one before. *)
Lemma binomial_term_succ x z k :
  (S k * binomial_term x z (S k) = (x + 1 + k)%R * z * binomial_term x z k)%C.
Proof.
  unfold binomial_term. rewrite binomial_succ, Cpow_succ, S_INR.
  componentwise; field; positive.
Qed.

(** Their moduli. *)
Lemma binomial_term_modulus x z k : Cmod (binomial_term x z k) = Rabs (binomial x k) * Cmod z ^ k.
Proof. unfold binomial_term. now rewrite Cmod_mult, Cmod_R, Cmod_pow. Qed.

(** The series converges absolutely. *)
Lemma binomial_absolute x z : regular x -> Cmod z < 1 ->
  ex_series (fun k => Cmod (binomial_term x z k)).
Proof.
  intros Hx Hz. eapply ex_series_ext; [intro; symmetry; apply binomial_term_modulus|].
  apply (geometric_summable _ x); [now apply binomial_order | auto using Cmod_ge_0].
Qed.

(** So a power series with coefficients no larger has a radius above 1. *)
Lemma binomial_radius x z (a : sequence) t : regular x -> Cmod z < 1 -> 0 <= t <= 1 ->
  (forall k, Rabs (a k) <= Cmod (binomial_term x z k)) -> Rbar_lt (Rabs t) (CV_radius a).
Proof.
  intros Hx Hz Ht smaller. pose proof (Cmod_ge_0 z).
  apply (Rbar_lt_le_trans _ (2 - Cmod z)); [rewrite Rabs_pos_eq; simpl; lra|].
  apply Lub_Rbar_correct.
  apply (series_dominated _ (fun k => Rabs (binomial x k) * (Cmod z * (2 - Cmod z)) ^ k)).
  - intro k. rewrite Rabs_Rabsolu, Rabs_mult, (Rabs_pos_eq (_ ^ k)) by positive.
    rewrite Rpow_mult_distr, <- Rmult_assoc, <- binomial_term_modulus.
    apply Rmult_le_compat_r; [positive | apply smaller].
  - apply (geometric_summable _ x); [now apply binomial_order | nra].
Qed.

(** Inside its radius a power series converges, and so do its derivative and t times that. *)
Lemma power_series_inside (a : sequence) t : Rbar_lt (Rabs t) (CV_radius a) ->
  is_series (fun k => a k * t ^ k) (PSeries a t) /\
  is_series (fun k => S k * a (S k) * t ^ k) (Derive (PSeries a) t) /\
  is_series (fun k => k * a k * t ^ k) (t * Derive (PSeries a) t).
Proof.
  intro inside. pose proof (is_pseries_derive a t inside) as derivative. split; [|split].
  - exact (proj1 (is_pseries_R _ _ _) (PSeries_correct a t (CV_radius_inside a t inside))).
  - exact (proj1 (is_pseries_R _ _ _) derivative).
  - generalize (proj1 (is_pseries_R _ _ _) (is_pseries_incr_1 _ _ _ derivative)).
    apply is_series_ext.
    intros [|k]; [cbn; ring | reflexivity].
Qed.

(** The binomial series: its sum at tz solves the equation of the powers, for 0 ≤ t ≤ 1. *)
Theorem binomial_series x z : regular x -> Cmod z < 1 ->
  Cseries (binomial_term x z) (Cpower (1 - z)%C (- (x + 1))).
Proof.
  intros Hx Hz. set (a k := Re (binomial_term x z k)). set (b k := Im (binomial_term x z k)).
  set (y t := (PSeries a t, PSeries b t) : C).
  assert (inside : forall t, 0 <= t <= 1 ->
    Rbar_lt (Rabs t) (CV_radius a) /\ Rbar_lt (Rabs t) (CV_radius b))
    by (split; apply (binomial_radius x z); auto; intro; apply parts_le).
  replace (Cpower _ _) with (y 1).
  { destruct (inside 1) as [[A _]%power_series_inside [B _]%power_series_inside]; [lra|].
    split; [apply (series_scale 1 _ _ _ _ A) | apply (series_scale 1 _ _ _ _ B)];
      intros; rewrite ?pow1, ?Rmult_1_r; apply Rmult_1_l. }
  rewrite (power_equation y (- z)%C (x + 1)); [|now apply disc_right|].
  { replace (y 0) with (RtoC 1); [apply Cmult_1_l|]. unfold y. rewrite !PSeries_0. cbv [a b].
    unfold binomial_term. rewrite binomial_0. componentwise; cbn; ring. }
  intros t [Ha Hb]%inside. set (v := (Derive (PSeries a) t, Derive (PSeries b) t) : C).
  exists v. split; [split; now apply Derive_correct, ex_derive_PSeries|].
  destruct (power_series_inside a t Ha) as (A & A' & A'').
  destruct (power_series_inside b t Hb) as (B & B' & B'').
  assert (recurrence : Cseries (fun k => S k * binomial_term x z (S k) * (t ^ k)%R)%C
    (z * ((x + 1)%R * y t + t * v))%C).
  { eapply (Cseries_scale z (fun k => (x + 1 + k)%R * binomial_term x z k * (t ^ k)%R)%C);
      [| intro; rewrite binomial_term_succ; ring | reflexivity].
    split; [apply (series_combine (x + 1) 1 _ _ _ _ _ _ A A'')
           | apply (series_combine (x + 1) 1 _ _ _ _ _ _ B B'')];
      intros; cbv [y v a b Re Im]; simpl; ring. }
  assert (same : v = (z * ((x + 1)%R * y t + t * v))%C).
  { destruct recurrence as [real%is_series_unique imaginary%is_series_unique].
    apply is_series_unique in A', B'.
    apply injective_projections; [etransitivity; [|exact real] | etransitivity; [|exact imaginary]];
      [simpl fst; rewrite <- A' | simpl snd; rewrite <- B'];
      apply Series_ext; intro k; cbv [a b]; generalize (INR (S k)), (binomial_term x z (S k));
      intros; unfold Re, Im; simpl; ring. }
  transitivity (v - t * z * v)%C; [ring|]. rewrite same at 1. ring.
Qed.
