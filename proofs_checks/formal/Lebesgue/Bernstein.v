(** Weierstrass's approximation theorem on [0, 1], by Bernstein's proof. *)
From LaguerreDiff Require Export Lebesgue.Monotone.

(** The mean of g at the number of successes in n trials, each of which has the probability x. *)
Fixpoint bernstein (n : nat) (g : sequence) (x : R) := match n with
  | O => g O
  | S n => (1 - x) * bernstein n g x + x * bernstein n (fun k => g (S k)) x end.

(** That number has the mean nx and the variance nx(1 − x). *)
Lemma bernstein_variance x y ε K n : 0 <= x <= 1 -> forall g c,
  (forall k, (k <= n)%nat -> Rabs (g k - y) <= ε + K * (k - c) ^ 2) ->
  Rabs (bernstein n g x - y) <= ε + K * ((n * x - c) ^ 2 + n * x * (1 - x)).
Proof.
  intro Hx. induction n as [|n IH]; intros g c near.
  - specialize (near O (le_n O)). simpl in *. lra.
  - pose proof (IH g c ltac:(auto)) as failure.
    assert (success : Rabs (bernstein n (fun k => g (S k)) x - y)
      <= ε + K * ((n * x - (c - 1)) ^ 2 + n * x * (1 - x))).
    { apply IH. intros k Hk. specialize (near (S k) ltac:(lia)). rewrite S_INR in near. lra. }
    apply (Rmult_le_compat_l (1 - x)) in failure; [|lra].
    apply (Rmult_le_compat_l x) in success; [|lra]. cbn [bernstein]. rewrite S_INR.
    replace (_ + _ - y) with
      ((1 - x) * (bernstein n g x - y) + x * (bernstein n (fun k => g (S k)) x - y)) by ring.
    eapply Rle_trans; [apply Rabs_triang|].
    rewrite !Rabs_mult, (Rabs_pos_eq x), (Rabs_pos_eq (1 - x)); lra.
Qed.

(** A continuous function on [0, 1] varies by at most ε and a multiple of the squared distance. *)
Lemma quadratic_modulus (F : function) ε : (forall x, continuous F x) -> 0 < ε -> exists K, 0 < K /\
  forall x y, 0 <= x <= 1 -> 0 <= y <= 1 -> Rabs (F y - F x) <= ε + K * (y - x) ^ 2.
Proof.
  intros HF Hε. destruct (segment_bound F 0 1 Rle_0_1 (fun x _ => HF x)) as (M & HM & top).
  destruct (Heine_cor2 (f := F) (a := 0) (b := 1)) with (eps := mkposreal ε Hε)
    as [[d Hd] uniform]; [intros; apply continuity_pt_filterlim, HF|]. simpl in uniform.
  exists (2 * M / d ^ 2). split; [positive|]. intros x y Hx Hy.
  destruct (Rlt_le_dec (Rabs (y - x)) d) as [near | far].
  - specialize (uniform y x Hy Hx near). assert (0 <= 2 * M / d ^ 2 * (y - x) ^ 2) by positive. lra.
  - assert (2 * M / d ^ 2 * d ^ 2 <= 2 * M / d ^ 2 * (y - x) ^ 2) as large.
    { apply Rmult_le_compat_l; [positive|]. rewrite <- (pow2_abs (y - x)). apply pow_incr. lra. }
    replace (2 * M / d ^ 2 * d ^ 2) with (2 * M) in large by (field; lra).
    apply top, Rabs_le_between in Hx, Hy. apply Rabs_le. lra.
Qed.

(** So its Bernstein polynomials come uniformly close to it. *)
Theorem bernstein_close (F : function) ε : (forall x, continuous F x) -> 0 < ε ->
  exists n g, forall x, 0 <= x <= 1 -> Rabs (bernstein n g x - F x) <= ε.
Proof.
  intros HF Hε. destruct (quadratic_modulus F (ε / 2) HF) as (K & HK & modulus); [lra|].
  destruct (nfloor_ex (K / (ε / 2))) as [m [_ many]]; [positive|]. rewrite <- S_INR in many.
  assert (Hn : 0 < S m) by positive. generalize dependent (S m). intros n many Hn.
  exists n, (fun k => F (k / n)). intros x Hx.
  eapply Rle_trans; [apply (bernstein_variance x _ (ε / 2) (K / n ^ 2) n Hx _ (n * x))|].
  - intros k Hk%le_INR. eapply Rle_trans; [apply modulus | right; field; lra]; [assumption|].
    split; [positive | apply Rle_div_l; lra].
  - assert (0 < K / n <= ε / 2).
    { split; [positive|]. apply Rlt_div_l in many; [apply Rle_div_l|]; lra. }
    replace (K / n ^ 2 * _) with (K / n * (x * (1 - x))) by (field; lra).
    assert (x * (1 - x) <= 1) by nra. nra.
Qed.
