(** Theorems 4.2 and 4.4. As in the paper, an operator cannot tell a block of Lemma 4.1 from its
    negative. The paper splits into the cases δ ≤ δ* and δ > δ*, and N ≥ r and N < r; here one
    block, never shorter than r, serves both cases and gives the same c₁. *)
From Coq Require Import FunctionalExtensionality.
From LaguerreDiff Require Export Laguerre.Block Recovery.Estimate Recovery.Levels.

(** An infimum is at least any lower bound. *)
Lemma infimum_ge (E : R -> Prop) (x : R) : (forall e, E e -> x <= e) -> Rbar_le x (Glb_Rbar E).
Proof. intro lower. now apply Glb_Rbar_correct. Qed.

(** It is at most any member. *)
Lemma infimum_le (E : R -> Prop) (e : R) : E e -> Rbar_le (Glb_Rbar E) e.
Proof. apply Glb_Rbar_correct. Qed.

(** Among 2N consecutive indices, N lie outside any list of at most N. *)
Lemma unread_indices first N (read : list nat) : (length read <= N)%nat -> exists Ω,
  NoDup Ω /\ length Ω = N /\ forall k, In k Ω -> (first <= k < first + 2 * N)%nat /\ ~ In k read.
Proof.
  intro few. enough (some : forall n, (n <= N)%nat -> exists Ω, NoDup Ω /\ length Ω = n /\
    forall k, In k Ω -> (first <= k < first + 2 * N)%nat /\ ~ In k read) by auto.
  induction n as [|n IH]; intro Hn; [exists nil; split; [constructor | easy]|].
  destruct (IH ltac:(lia)) as (Ω & distinct & count & outside).
  destruct (Forall_Exists_dec _ (fun k => in_dec Nat.eq_dec k (Ω ++ read)) (seq first (2 * N)))
    as [full | free].
  - rewrite Forall_forall in full. apply (NoDup_incl_length (seq_NoDup _ _)) in full.
    rewrite seq_length, app_length in full. lia.
  - apply Exists_exists in free as (k & Hk & fresh). rewrite in_seq in Hk.
    rewrite in_app_iff in fresh.
    exists (k :: Ω). split; [constructor; tauto | split; [simpl; lia|]].
    intros j [<- | Hj]; [tauto | auto].
Qed.

Section Block.
Context {P : problem}.
Hypothesis HP : admissible.
Variables (N : nat) (Ω : list nat) (reach : R).
Hypothesis HN : (r <= N)%nat.
Hypothesis distinct : NoDup Ω.
Hypothesis count : length Ω = N.
Hypothesis inside : forall k, In k Ω -> (N + r <= k <= 3 * N + r)%nat /\ k <= reach * N.
Hypothesis reach_pos : 0 < reach.

(** The common value of the block's coefficients. *)
Definition height := reach ^^ (- μ) * N ^^ (- μ - inverse s).

(** The block and its negative lie in the unit ball. *)
Lemma block_in_class a : Rabs a = height -> class_norm_le (block a Ω) 1.
Proof.
  intro size. unpack HP. replace 1 with (N ^^ (- inverse s) * length Ω ^^ inverse s).
  2: { rewrite count, Rpower_Ropp. field. positive. }
  apply block_norm; [assumption | assumption | lia | positive |]. intro k. unfold block.
  destruct in_dec as [Hk | _]; [|rewrite Rmult_0_r, Rabs_R0; lra]. destruct (inside k Hk).
  rewrite Rabs_mult, size, Rabs_pos_eq, underlined_eq by (lia || positive).
  through ((reach * N) ^^ μ * height).
  - apply Rmult_le_compat_r; [unfold height; positive | apply Rle_Rpower_l; positive].
  - unfold height, Rminus. rewrite <- Rpower_mult_distr, Rpower_plus, !Rpower_Ropp by positive.
    right. field. positive.
Qed.

(** So some function of the class has the block as its coefficients, with this derivative. *)
Lemma block_function a : Rabs a = height -> exists f, expands α f (block a Ω) /\
  forall t, 0 < t -> Derive_n f r t = a * sum_over Ω (fun k => Derive_n (ℓ α k) r t).
Proof.
  intro size. pose proof (block_in_class a size) as Hc.
  pose proof (member_expands HP _ 1 Hc) as Hf. eexists. split; [exact Hf|]. intros t Ht.
  rewrite <- (is_series_unique _ _ (member_sums_to _ _ 1 HP Hf Hc t Ht)).
  now apply is_series_unique, series_block.
Qed.

(** If admissible noise makes ψ answer alike to the two, its error is at least their size. *)
Lemma indistinguishable ψ δ e ξ η : norm_le p ξ δ -> norm_le p η δ ->
  (forall t, ψ (fun k => block height Ω k + ξ k) t = ψ (fun k => block (- height) Ω k + η k) t) ->
  error_le ψ δ e -> reach ^^ (- μ) * c_bar α r * N ^^ (- rate) <= e.
Proof.
  intros Hξ Hη alike error. unpack HP. assert (Hh : 0 < height) by (unfold height; positive).
  assert (plus : Rabs height = height) by (apply Rabs_pos_eq; lra).
  assert (minus : Rabs (- height) = height) by now rewrite Rabs_Ropp.
  destruct (block_function _ plus) as [f [Hf f']], (block_function _ minus) as [g [Hg g']].
  assert (Ht : 0 < 1 / (12 * N)) by positive.
  pose proof (error f _ ξ Hf (block_in_class _ plus) Hξ _ Ht) as error_f.
  pose proof (error g _ η Hg (block_in_class _ minus) Hη _ Ht) as error_g.
  cbv beta in error_f, error_g. rewrite f', alike in error_f by assumption.
  rewrite g' in error_g by assumption. apply Rabs_le_between in error_f, error_g.
  through (height * (c_bar α r * N ^ (r + 1))).
  - unfold height. rewrite <- Rpower_pow, plus_INR by positive.
    replace (- rate) with (- μ - inverse s + (r + 1%nat)) by (unfold rate; simpl; ring).
    rewrite (Rpower_plus (- μ - inverse s)). lra.
  - eapply Rle_trans.
    + apply Rmult_le_compat_l; [lra|]. apply (block_sum α r N Hα ltac:(lia) Ω count), inside.
    + rewrite <- plus, <- Rabs_mult. apply Rabs_le. lra.
Qed.
End Block.

(** With N ≥ level δ, the noise can cancel a block of reach 3. *)
Lemma noise_hides_block (P : problem) δ N Ω a : admissible -> 0 < δ -> (1 <= N)%nat ->
  level δ <= N -> NoDup Ω -> length Ω = N -> Rabs a = height N 3 -> norm_le p (block a Ω) δ.
Proof.
  intros HP Hδ HN large distinct count size. unpack HP. destruct (exponents_pos HP).
  assert (norm : norm_le p (block a Ω) (height N 3 * length Ω ^^ inverse p)).
  { apply block_norm; [assumption | assumption | lia | unfold height; positive |].
    intro k. unfold block. destruct in_dec; rewrite ?Rabs_R0; lra. }
  apply (norm_le_compare _ 1 _ _ _ _ Hp norm); [lra | intro; lra |].
  unfold height. rewrite count, Rmult_1_l, Rmult_assoc, <- Rpower_plus.
  replace (_ + inverse p) with (- balance) by (unfold balance; ring).
  rewrite (noise_level HP δ Hδ), <- (Rmult_1_l (level δ ^^ _)), <- (Rpower_base_1 (- μ)).
  apply Rmult_le_compat; try apply Rpower_falls; positive.
Qed.

(** Theorem 4.2. *)
Theorem lower_bound : theorem_4_2.
Proof.
  intros P δ HP Hδ c1. unpack HP. apply infimum_ge. intros e (ψ & _ & error).
  destruct (balanced_exists HP δ Hδ) as (N & HN & above & below). set (Ω := seq (N + r) N).
  assert (distinct : NoDup Ω) by apply seq_NoDup. assert (count : length Ω = N) by apply seq_length.
  assert (size : Rabs (height N 3) = height N 3) by (apply Rabs_pos_eq; unfold height; positive).
  through (3 ^^ (- μ) * c_bar α r * N ^^ (- rate)).
  - through (3 ^^ (- μ) * c_bar α r * ((2 * r) ^^ (- rate) * accuracy δ)).
    + unfold c1. rewrite <- Rpower_mult_distr; lra.
    + apply Rmult_le_compat_l; [positive | apply power_ge_accuracy; positive].
  - apply (indistinguishable HP N Ω 3 HN distinct count) with (ψ := ψ) (δ := δ)
      (ξ := block (- height N 3) Ω) (η := block (height N 3) Ω); try assumption; try lra.
    + intros k Hk. apply in_seq in Hk. split; [lia|].
      replace 3 with (INR 3) by (simpl; ring). rewrite <- mult_INR. apply le_INR. lia.
    + apply (noise_hides_block P δ N); rewrite ?Rabs_Ropp; easy || lia || lra.
    + apply (noise_hides_block P δ N); easy || lia || lra.
    + intro t. f_equal. extensionality k. ring.
Qed.

(** 𝓔_δ ≤ R_{N,δ}, as Ψ_N lies in Ψ. *)
Lemma minimax_le_radius (P : problem) N δ : Rbar_le (minimax δ) (radius N δ).
Proof.
  apply Glb_Rbar_correct. intros e (ψ & Hψ & _ & error). apply infimum_le. now exists ψ.
Qed.

(** The second estimate of Theorem 4.4, with a block of length rN that ψ does not read. *)
Lemma unread_block (P : problem) δ N ψ e : admissible -> 0 < δ -> (1 <= N)%nat ->
  reads N ψ -> error_le ψ δ e -> 4 ^^ (- μ) * c_bar α r * r ^^ (- rate) * N ^^ (- rate) <= e.
Proof.
  intros HP Hδ HN (read & few & same) error. unpack HP.
  rewrite Rmult_assoc, Rpower_mult_distr, <- mult_INR by positive.
  assert (long : (r <= r * N /\ N <= r * N)%nat) by nia. revert long. generalize (r * N)%nat.
  intros n long. destruct (unread_indices (n + r) n read ltac:(lia))
    as (Ω & distinct & count & outside).
  apply (indistinguishable HP n Ω 4 (proj1 long) distinct count) with (ψ := ψ) (δ := δ)
    (ξ := fun _ => 0) (η := fun _ => 0); try apply norm_le_zero; try assumption; try lra.
  - intros k Hk. apply outside in Hk. split; [lia|].
    replace 4 with (INR 4) by (simpl; ring). rewrite <- mult_INR. apply le_INR. lia.
  - apply same. intros k Hk. unfold block. destruct in_dec as [both | _]; [|reflexivity].
    now apply outside in both.
Qed.

(** Theorem 4.4. *)
Theorem radius_lower_bound : theorem_4_4.
Proof.
  intros P HP. unpack HP.
  set (c1 := c_bar α r * 2 ^^ (- rate) * 3 ^^ (- μ) * r ^^ (- rate)).
  set (c2 := 4 ^^ (- μ) * c_bar α r * r ^^ (- rate)).
  exists (Rmin c1 c2). split; [apply Rmin_pos; unfold c1, c2; positive|]. intros δ N Hδ HN.
  apply Rmax_case.
  - apply (Rbar_le_trans _ (c1 * accuracy δ));
      [apply Rmult_le_compat_r; [positive | apply Rmin_l]|].
    exact (Rbar_le_trans _ _ _ (lower_bound P δ HP Hδ) (minimax_le_radius P N δ)).
  - apply infimum_ge. intros e (ψ & _ & few & error).
    through (c2 * N ^^ (- rate)); [apply Rmult_le_compat_r; [positive | apply Rmin_r]|].
    now apply (unread_block P δ N ψ).
Qed.
