(** The Bessel function in the constant of Lemma 4.1, and the best such constant. This file proves
    nothing; Theorems.v proves all. The notation is that of Statements.v, and [~] is "not". *)
From Coq Require Import Reals List.
From Coquelicot Require Import Coquelicot.
From LaguerreDiff Require Import Statements.
Open Scope R_scope.

(** I_ν is the series (4.1), and J_ν is the same with alternating signs. [Series a] is Σaₖ, and
    means something only if that converges. *)
Definition bessel_series (ν x : R) (j : nat) := x ^ j / (fact j * Γ (ν + j + 1)).
Definition bessel_I (ν z : R) := power (z / 2) ν * Series (bessel_series ν (z ^ 2 / 4)).
Definition bessel_J (ν z : R) := power (z / 2) ν * Series (bessel_series ν (- (z ^ 2 / 4))).
(** Both series converge everywhere. *)
Definition bessel_converges : Prop := forall ν x, 0 <= ν -> ex_series (bessel_series ν x).
(** The formula after (4.1). *)
Definition bessel_order_zero : Prop := forall x, 0 <= x ->
  is_series (fun j => x ^ j / fact j ^ 2) (bessel_I 0 (2 * sqrt x)).
(** The value that the proof of Lemma 4.1 quotes. *)
Definition bessel_value : Prop := 1.2660658 < bessel_I 0 1 < 1.2660659.
(** The inequality at the end of that proof. *)
Definition block_constant : Prop :=
  0.7039 < 0.70398 < (2 - bessel_I 0 1) * exp (- 1 / 24) /\
  (2 - bessel_I 0 1) * exp (- 1 / 24) < 0.70399.

(** * Ours, not the paper's *)
(** Lemma 4.1 with C in the place of 0.7039. *)
Definition lemma_4_1_with (C : R) := forall α r N, 0 <= α -> (1 <= r <= N)%nat ->
  let c := C / Γ (α + r + 1) * 12 ^^ (- α / 2) in
  let t := 1 / (12 * N) in let in_block k := (N + r <= k <= 3 * N + r)%nat in
  (forall k, in_block k -> let middle := c * (k - r) ^^ (r + α / 2) * N ^^ (- α / 2) in
     c * N ^ r <= middle <= (-1) ^ r * Derive_n (ℓ α k) r t * sqrt (w α t)) /\
  (forall Ω, NoDup Ω -> length Ω = N -> (forall k, In k Ω -> in_block k) ->
     let f x := fold_right (fun k sum => ℓ α k x + sum) 0 Ω in
     c * N ^ (r + 1) <= Rabs (Derive_n f r t * sqrt (w α t))).
(** The best constant is 2J₁(1), so 0.88 will do and 0.8802 will not. The first line shows that the
    lemma was copied rightly. *)
Definition lemma_4_1_sharp : Prop := (lemma_4_1_with 0.7039 <-> lemma_4_1) /\
  (forall C, 0 <= C -> lemma_4_1_with C <-> C <= 2 * bessel_J 1 1) /\
  0.8801 < 2 * bessel_J 1 1 < 0.8802 /\ lemma_4_1_with 0.88 /\ ~ lemma_4_1_with 0.8802.
