(** Summation methods: Example 1.2, and the methods as recovery operators. *)
From LaguerreDiff Require Export Functions.Classes.

(** Weights that are 1 up to ρN and lie in [0, 1] beyond have every qualification. *)
Lemma truncation_qualified ρ θ (N n : nat) (ν : sequence) :
  0 < ρ -> 0 < θ -> (1 <= N)%nat -> ρ * N < n + 1 ->
  (forall k, (n < k <= N)%nat -> 0 <= ν k <= 1) ->
  qualified θ (ρ ^^ (- θ)) N (fun k => if k <=? n then 1 else ν k).
Proof.
  intros Hρ Hθ HN floor range k Hk. compare_indices.
  - rewrite Rminus_diag_eq, Rabs_R0; positive.
  - specialize (range k ltac:(lia)). through 1; [apply Rabs_le; lra|].
    assert (n + 1 <= k) by (rewrite <- S_INR; now apply le_INR).
    rewrite power_of_positive, Rmult_comm, <- Rpower_div, <- (Rpower_base_1 θ) by positive.
    apply Rle_Rpower_l; [lra | split; [lra|]]. do 2 (apply -> Rle_div_r; [|positive]). lra.
Qed.

(** Example 1.2. *)
Theorem smoothed_truncation : example_1_2.
Proof.
  intros ρ θ N n Hρ Hθ HN floor. split; apply truncation_qualified; try easy; intros k [low high].
  - apply lt_INR in low. apply le_INR in high. split; [positive | apply Rle_div_l; lra].
  - pose proof (COS_bound (PI * (k - n) / (N - n))). lra.
Qed.

(** The Fourier method has every qualification. *)
Lemma fourier_qualified θ N : qualified θ 1 N (fun _ => 1).
Proof. intros k _. rewrite Rminus_diag_eq, Rabs_R0; positive. Qed.

(** Qualified weights are bounded. *)
Lemma qualified_bounded θ Cν N ν k : 0 < θ -> 0 < Cν -> (1 <= N)%nat -> qualified θ Cν N ν ->
  (k <= N)%nat -> Rabs (ν k) <= 1 + Cν.
Proof.
  intros Hθ HC HN Hν Hk. specialize (Hν k Hk). apply le_INR in Hk.
  assert (small : power (k / N) θ <= power 1 θ).
  { apply power_le; [assumption | split; [positive | apply Rle_div_l; positive]]. }
  rewrite (power_of_positive 1), Rpower_base_1 in small by lra.
  apply Rabs_le_between in Hν. apply Rabs_le. nra.
Qed.

Section Methods.
Context {P : problem}.
Hypothesis Hα : 0 <= α.

(** A method is a finite combination of the derivatives of the ℓₖ. *)
Lemma method_sum ν N y t : method ν N y t = sum_f_R0 (fun k => ν k * y k * Derive_n (ℓ α k) r t) N.
Proof.
  apply (Derive_n_chain (fun j t => sum_f_R0 (fun k => ν k * y k * Derive_n (ℓ α k) j t) N)).
  intros j x. exact (partial_sum_derive α (fun k => ν k * y k) Hα j N x).
Qed.

(** So its values are continuous. *)
Lemma method_operator ν N : operator (method ν N).
Proof.
  intro y. eapply in_C_ext; [|intros; symmetry; apply method_sum]. apply in_C_derivable.
  intros t _. eexists. exact (partial_sum_derive α (fun k => ν k * y k) Hα r N t).
Qed.

(** It reads the coefficients r, ..., N only. *)
Lemma method_reads ν N : reads (N + 1 - r) (method ν N).
Proof.
  exists (seq r (N + 1 - r)). split; [now rewrite seq_length|]. intros y z same t.
  rewrite !method_sum. apply sum_eq. intros k Hk. destruct (le_lt_dec r k).
  - rewrite same; [reflexivity | apply in_seq; lia].
  - rewrite ℓ_Derive_high by assumption. ring.
Qed.

(** Ψ_N grows with N. *)
Lemma reads_more n N ψ : reads n ψ -> (n <= N)%nat -> reads N ψ.
Proof. intros [Ω [few same]] more. exists Ω. split; [lia | assumption]. Qed.
End Methods.
