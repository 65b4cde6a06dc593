(** Remarks 1.5, 2.4, 2.8, 4.7 and 4.9, and the sentence after (3.2), as formulas in the terms of
    Statements.v. This file proves nothing; Theorems.v proves all.

    Some remarks compare several orders j of the derivative, of which r is the highest.
    [@accuracy Q δ] is the accuracy of the problem Q, and so on; a term without [@] belongs to P. *)
From Coq Require Import Reals List.
From Coquelicot Require Import Coquelicot.
From LaguerreDiff Require Import Statements.
Open Scope R_scope.

(** The end of Remark 1.5: the order kʲ in Lemma 1.4 is sharp. *)
Definition remark_1_5_sharp : Prop := forall α j k, 0 <= α -> (1 <= j)%nat -> (2 * j <= k)%nat ->
  exists t, 0 < t /\ 0 < c_bar α j * (k / 2) ^ j <= c_bar α j * (k - j) ^ j /\
  c_bar α j * (k - j) ^ j <= Rabs (Derive_n (ℓ α k) j t * sqrt (w α t)).

(** Remark 2.4, where m = ⌊(N − r)/3⌋ and [in_dec] tests k ∈ Ω. The noise has the norm δ, and the
    Fourier sum magnifies it as much as Lemma 2.3 allows. *)
Definition remark_2_4 : Prop := forall P : problem, meaningful -> exists c, 0 < c /\
  forall δ N Ω, let m := ((N - r) / 3)%nat in 0 < δ -> (4 * r <= N)%nat ->
  NoDup Ω -> length Ω = m -> (forall k, In k Ω -> (m + r <= k <= 3 * m + r)%nat) ->
  let ξ k := if in_dec Nat.eq_dec k Ω then δ * m ^^ (- inverse p) else 0 in
  let middle := c_bar α r * δ * m ^^ (r + 1 - inverse p) in
  (forall M, norm_le p ξ M <-> δ <= M) /\ exists t, 0 < t /\
  c * δ * N ^^ (r + 1 - inverse p) <= middle <= Rabs (fourier N ξ t * sqrt (w α t)).

(** The problem P for the j-th derivative in the place of the r-th. *)
Definition of_order (P : problem) (j : nat) := {| α := α; r := j; μ := μ; s := s; p := p |}.
(** One sum (1.3) serves all orders j from [lowest] to r: the conditions on θ, N and ν do not
    mention j, the j-th derivative of the sum attains the accuracy for j, and no operator does
    better by more than a constant factor. *)
Definition one_sum_serves (P : problem) (lowest : nat) := forall θ Cν a1 a2,
  μ + inverse s - 1 - lowest < θ -> 0 < Cν -> 0 < a1 <= a2 ->
  forall j, (lowest <= j <= r)%nat -> exists c C, 0 < c /\
  forall δ N ν, 0 < δ < 1 -> balanced a1 a2 δ N -> qualified θ Cν N ν ->
  let Q := of_order P j in let ψ := @method Q ν N in
  operator ψ /\ reads (N + 1 - j) ψ /\ @error_le_L2 Q ψ δ (C * @accuracy Q δ) /\
  Rbar_le (c * @accuracy Q δ) (@minimax_L2 Q δ).

(** Remark 2.8, with r = 0 allowed. Each f of the class has a continuous representative; one sum
    recovers it and its derivatives, if θ > μ + 1/s − 1; and each differentiation multiplies the
    error by level δ > 1. *)
Definition remark_2_8 : Prop := forall P : problem,
  0 <= α -> valid s -> valid p -> r + 1 - inverse s < μ ->
  (forall f c, coefficients α f c -> class_norm_le c 1 -> exists g, represents g f) /\
  one_sum_serves P 0 /\
  forall j δ, 0 < δ < 1 -> 1 < level δ /\
    @accuracy (of_order P (j + 1)) δ = level δ * @accuracy (of_order P j) δ.

(** The sentence after (3.2): ‖f‖₂ may be as small as one likes, and ‖f⁽ʳ⁾√w‖_C above any B. This f
    has derivatives of all orders, and that supremum is finite. *)
Definition differentiation_unbounded : Prop := forall α r ε B, 0 <= α -> (1 <= r)%nat -> 0 < ε ->
  exists f, inner α f f (ε ^ 2) /\ (forall j t, ex_derive_n f j t) /\
  (exists e, sup_le α (Derive_n f r) e) /\ ~ sup_le α (Derive_n f r) B.

(** Remark 4.7. A suitable θ is any θ > μ + 1/s − 2. *)
Definition remark_4_7 : Prop := forall P : problem, admissible -> one_sum_serves P 1.

(** Remark 4.9, for each order j and each K of Theorem 4.8. The least n that is enough is N_min, and
    its order, level δ, does not mention j. Each balanced N is of the order of N_min, and so is the
    number N + 1 − j of coefficients that a method reads. *)
Definition remark_4_9 : Prop := forall (P : problem) j K a1 a2,
  admissible -> (1 <= j <= r)%nat -> @suffices_L2 (of_order P j) 1 K -> 0 < a1 <= a2 ->
  exists c C, 0 < c /\ forall δ, 0 < δ < 1 -> exists N_min,
  @enough_L2 (of_order P j) K δ N_min /\
  (forall n, @enough_L2 (of_order P j) K δ n -> (N_min <= n)%nat) /\
  between c C (level δ) N_min /\
  forall N, balanced a1 a2 δ N -> between c C N_min N /\
    (forall ν, reads (N + 1 - j) (@method (of_order P j) ν N)) /\
    ((j <= N)%nat -> between c C N_min (N + 1 - j)).
