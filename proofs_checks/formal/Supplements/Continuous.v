(** The results that speak of f, for continuous f only, and Proposition 3.1 for any space with an
    isometry onto ℓ₂. They are steps towards the statements in Statements.v whose names end in
    [_L2], which hold on all of L_{2,w}. An audit may skip this file. *)
From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From LaguerreDiff Require Import Statements.
Open Scope R_scope.

(** * Continuous members of the class *)
(** f is a continuous member of L_{2,w}, and c holds its Fourier–Laguerre coefficients. *)
Definition expands (α : R) (f : function) (c : sequence) :=
  in_C f /\ (exists v, integral (fun t => w α t * f t ^ 2) v) /\
  forall k, integral (fun t => w α t * f t * ℓ α k t) (c k).
Section Problem.
Context {P : problem}.
(** The error e_δ of ψ on the unit ball is at most e. *)
Definition error_le (ψ : sequence -> function) (δ e : R) := forall f c ξ,
  expands α f c -> class_norm_le c 1 -> norm_le p ξ δ ->
  sup_le α (fun t => Derive_n f r t - ψ (fun k => c k + ξ k) t) e.
(** 𝓔_δ and R_{N,δ}. [Glb_Rbar] is the infimum in [−∞, ∞], and [Rbar_le] is ≤ there. *)
Definition minimax δ := Glb_Rbar (fun e => exists ψ, operator ψ /\ error_le ψ δ e).
Definition radius N δ := Glb_Rbar (fun e => exists ψ, operator ψ /\ reads N ψ /\ error_le ψ δ e).
(** At the balanced levels N ≥ N₀, the methods of 𝒮^θ lie in Ψ_N and attain the accuracy. *)
Definition methods_attain (N0 : nat) := forall θ Cν a1 a2, rate < θ -> 0 < Cν -> 0 < a1 <= a2 ->
  exists c, 0 < c /\ forall δ N ν, 0 < δ < 1 -> (N0 <= N)%nat -> balanced a1 a2 δ N ->
  qualified θ Cν N ν -> let ψ := method ν N in
  operator ψ /\ reads (N + 1 - r) ψ /\ error_le ψ δ (c * accuracy δ).
(** The inequality in (3.1), and the conclusion of Corollary 4.6 (ii). *)
Definition enough (K δ : R) (N : nat) := (1 <= N)%nat /\ Rbar_le (radius N δ) (K * accuracy δ).
Definition suffices (c0 C0 : R) :=
  forall δ (N : nat), 0 < δ < 1 -> c0 * level δ <= N -> enough C0 δ N.
End Problem.

(** A continuous function of finite norm is determined by its coefficients. *)
Definition uniqueness : Prop := forall α f g c, 0 <= α ->
  expands α f c -> expands α g c -> forall t, 0 < t -> f t = g t.
(** The sum of a sequence in the class converges, and has that sequence as its coefficients. *)
Definition synthesis : Prop := forall (P : problem) c M, admissible -> class_norm_le c M ->
  exists f, expands α f c /\ forall t, 0 < t -> is_series (fun k => c k * ℓ α k t) (f t).
(** A function in the class has r continuous derivatives, and they may be taken term by term. *)
Definition smoothness : Prop := forall (P : problem) f c M j,
  admissible -> expands α f c -> class_norm_le c M -> (j <= r)%nat -> in_C (Derive_n f j) /\
  forall t, 0 < t ->
  ex_derive_n f j t /\ is_series (fun k => c k * Derive_n (ℓ α k) j t) (Derive_n f j t).

(** * Section 2 *)
(** Lemma 2.1. *)
Definition lemma_2_1 : Prop := forall P : problem, admissible -> exists C, 0 < C /\
  forall f c M N, expands α f c -> class_norm_le c M -> (r <= N)%nat ->
  sup_le α (fun t => Derive_n f r t - fourier N c t) (C * M * N ^^ (- rate)).
(** Theorem 2.5. *)
Definition theorem_2_5 : Prop := forall (P : problem) θ Cν a1 a2,
  admissible -> rate < θ -> 0 < Cν -> 0 < a1 <= a2 -> exists C, 0 < C /\
  forall δ N ν, 0 < δ < 1 -> (r <= N)%nat -> balanced a1 a2 δ N -> qualified θ Cν N ν ->
  error_le (method ν N) δ (C * accuracy δ).
(** Corollary 2.6: the method reads N + 1 − r coefficients, and that is of the order of N. *)
Definition corollary_2_6 : Prop := forall P : problem, admissible -> methods_attain r /\
  forall N, (r <= N)%nat -> N / r <= N + 1 - r <= N.

(** * Section 3 *)
(** Proposition 3.1, for any space H in the place of L_{2,w}, on which G is an isometry onto ℓ₂.
    [error_M Φ δ e] says that the double supremum in (3.2) is at most e for the mapping Φ.
    The three parts: ψ ↦ ψ∘G is onto, is one-to-one, and keeps the error. *)
Definition isometry {H : Type} (distance : H -> H -> R) (G : H -> sequence) :=
  (forall y, (exists h, G h = y) <-> ex_series (fun k => y k ^ 2)) /\
  (forall g h, G g = G h -> g = h) /\
  forall g h, 0 <= distance g h /\ is_series (fun k => (G h k - G g k) ^ 2) (distance g h ^ 2).
Definition proposition_3_1 : Prop := forall (P : problem) H distance (G : H -> sequence),
  admissible -> p = finite 2 -> isometry distance G ->
  let in_M (Φ : H -> function) := forall h, in_C (Φ h) in
  let error_M Φ δ e := forall f g h, expands α f (G g) -> class_norm_le (G g) 1 ->
    distance g h <= δ -> sup_le α (fun t => Derive_n f r t - Φ h t) e in
  (forall Φ, in_M Φ -> exists ψ, operator ψ /\ forall h, ψ (G h) = Φ h) /\
  (forall ψ χ : sequence -> function, (forall h, ψ (G h) = χ (G h)) ->
     forall y, ex_series (fun k => y k ^ 2) -> ψ y = χ y) /\
  forall δ, 0 < δ -> (forall ψ e, error_le ψ δ e <-> error_M (fun h => ψ (G h)) δ e) /\
    Glb_Rbar (fun e => exists Φ, in_M Φ /\ error_M Φ δ e) = minimax δ.

(** * Section 4 *)
(** 𝓔_δ ≤ R_{N,δ}; the radius falls with N and grows with δ; and (4.2), (4.3). *)
Definition radius_basics : Prop := forall P : problem, admissible ->
  (forall N δ, Rbar_le (minimax δ) (radius N δ)) /\
  (forall n N d δ, (n <= N)%nat -> 0 < d <= δ -> Rbar_le (radius N d) (radius n δ)) /\
  let bounds B := forall f c, expands α f c -> class_norm_le c 1 -> sup_le α (Derive_n f r) B in
  (exists B, bounds B) /\ forall B N δ, bounds B -> Rbar_le (radius N δ) B.
(** Theorem 4.2. *)
Definition theorem_4_2 : Prop := forall (P : problem) δ, admissible -> 0 < δ < 1 ->
  let c1 := c_bar α r * 2 ^^ (- rate) * 3 ^^ (- μ) * r ^^ (- rate) in
  Rbar_le (c1 * accuracy δ) (minimax δ).
(** Corollary 4.3. *)
Definition corollary_4_3 : Prop := forall P : problem, admissible -> methods_attain r /\
  exists c C, 0 < c /\ forall δ, 0 < δ < 1 -> between c C (accuracy δ) (minimax δ).
(** Theorem 4.4. *)
Definition theorem_4_4 : Prop := forall P : problem, admissible -> exists c, 0 < c /\
  forall δ N, 0 < δ < 1 -> (1 <= N)%nat ->
  Rbar_le (c * Rmax (accuracy δ) (N ^^ (- rate))) (radius N δ).
(** Theorem 4.5. *)
Definition theorem_4_5 : Prop := forall P : problem, admissible -> methods_attain 1 /\
  forall a1 a2, 0 < a1 <= a2 -> exists c C, 0 < c /\
  forall δ N, 0 < δ < 1 -> (1 <= N)%nat -> balanced a1 a2 δ N ->
  between c C (accuracy δ) (radius N δ) /\ between c C (N ^^ (- rate)) (accuracy δ).
(** Corollary 4.6: (i); its limit as δ → 0+ (the first [filterlim] is 0, the second ∞); (ii). *)
Definition corollary_4_6 : Prop := forall P : problem, admissible ->
  (forall A, 0 < A -> exists ε, 0 < ε /\ forall δ N, 0 < δ < 1 -> (1 <= N)%nat ->
     N <= ε * level δ -> Rbar_le (A * accuracy δ) (radius N δ)) /\
  (forall N : R -> nat, (forall δ, 0 < δ < 1 -> (1 <= N δ)%nat) ->
     filterlim (fun δ => N δ / level δ) (at_right 0) (locally 0) ->
     filterlim (fun δ => radius (N δ) δ / accuracy δ) (at_right 0) (Rbar_locally p_infty)) /\
  (forall c0, 0 < c0 -> exists C0, 0 < C0 /\ suffices c0 C0).
(** Theorem 4.8, where K ≥ C₀ is [suffices 1 K]: a least N is enough, and it satisfies (4.5). *)
Definition theorem_4_8 : Prop := forall (P : problem) K,
  admissible -> suffices 1 K -> exists c C, 0 < c /\ forall δ, 0 < δ < 1 ->
  exists N, enough K δ N /\ (forall n, enough K δ n -> (N <= n)%nat) /\
  between c C (level δ) N /\ between c C (accuracy δ) (radius N δ).
