(** The one estimate behind Lemmas 2.1–2.3 and the guaranteed bound: write a part of the error as
    a series in the r-th derivatives of the ℓₖ, bound each of them, and use Hölder's inequality. *)
From LaguerreDiff Require Export Recovery.Methods.

Section Estimate.
Context {P : problem}.
Hypothesis Hα : 0 <= α.

(** g = Σ uₖ ℓₖ⁽ʳ⁾ on (0, ∞). *)
Definition sums_to (u : sequence) (g : function) :=
  forall t, 0 < t -> is_series (fun k => u k * Derive_n (ℓ α k) r t) (g t).

(** Such series may be subtracted. *)
Lemma sums_to_minus u v f g :
  sums_to u f -> sums_to v g -> sums_to (fun k => u k - v k) (fun t => f t - g t).
Proof.
  intros Hf Hg t Ht. apply (series_combine 1 (-1) _ _ _ _ _ _ (Hf t Ht) (Hg t Ht)); intros; ring.
Qed.

(** A method is such a series. *)
Lemma method_sums_to ν N y : sums_to (upto N (fun k => ν k * y k)) (method ν N y).
Proof.
  intros t Ht. rewrite method_sum by assumption. eapply is_series_ext; [|apply series_upto].
  intro k. compare_indices; [reflexivity | symmetry; apply Rmult_0_l].
Qed.

(** So is the derivative of a function in the class. *)
Lemma member_sums_to f c M : admissible -> expands α f c -> class_norm_le c M ->
  sums_to c (Derive_n f r).
Proof. intros HP Hf Hc t Ht. now apply (member_smooth HP c M Hc f r Hf). Qed.

(** If b bounds the weighted derivatives, a majorant of |uₖ| bₖ bounds g. *)
Lemma series_estimate (b : sequence) u g (M : sequence) B : sums_to u g ->
  (forall k, (r <= k)%nat -> sup_le α (Derive_n (ℓ α k) r) (b k)) -> (forall k, 0 <= M k) ->
  (forall k, (r <= k)%nat -> Rabs (u k) * b k <= M k) -> (forall n, sum_f_R0 M n <= B) ->
    sup_le α g B.
Proof.
  intros sums envelope nonneg major bounded t Ht.
  apply (series_abs_le (fun k => u k * (Derive_n (ℓ α k) r t * sqrt (w α t))) M); [| |assumption].
  - apply (series_scale (sqrt (w α t)) _ _ _ _ (sums t Ht)); intros; ring.
  - intro k. destruct (le_lt_dec r k) as [Hk | Hk].
    + eapply Rle_trans; [|now apply major]. rewrite Rabs_mult.
      apply Rmult_le_compat_l; [positive | now apply envelope].
    + now rewrite ℓ_Derive_high, Rmult_0_l, Rmult_0_r, Rabs_R0.
Qed.

(** The same, when the majorant is a product of two sequences of dual norms. *)
Lemma holder_estimate (b : sequence) C e q u g x y A B : sums_to u g ->
  (forall k, (r <= k)%nat -> sup_le α (Derive_n (ℓ α k) r) (b k)) ->
  valid e -> dual e q -> norm_le e x A -> norm_le q y B -> 0 <= C ->
  (forall k, (r <= k)%nat -> Rabs (u k) * b k <= Rabs (x k * y k) * C) -> sup_le α g (C * (A * B)).
Proof.
  intros sums envelope He Hq Hx Hy HC major.
  apply (series_estimate b u g (fun k => Rabs (x k * y k) * C)); auto; [intro; positive|].
  intro n. rewrite <- scal_sum. apply Rmult_le_compat_l; [assumption | now apply (holder e q)].
Qed.

(** Lemma 1.4 in the form that these estimates take. *)
Lemma power_envelope : (1 <= r)%nat ->
  exists c, 0 < c /\ forall k, (r <= k)%nat -> sup_le α (Derive_n (ℓ α k) r) (c * k ^^ r).
Proof.
  intro Hr. destruct (derivative_scale α r Hα) as [c [Hc bound]]. exists c. split; [assumption|].
  intros k Hk. rewrite Rpower_pow by positive. apply bound; lia.
Qed.
End Estimate.

(** The factor that Hölder's inequality splits off a coefficient. *)
Lemma split_coefficient (k : nat) m e x : (1 <= k)%nat ->
  Rabs (Rmax 1 k ^^ m * x * k ^^ e) = Rabs x * k ^^ (m + e).
Proof.
  intro. rewrite underlined_eq, !Rabs_mult, !(Rabs_pos_eq (_ ^^ _)), Rpower_plus by positive. ring.
Qed.
