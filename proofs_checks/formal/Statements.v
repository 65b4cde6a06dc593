(** The results of "Numerical differentiation of functions on the half-line in a weighted uniform
    metric", by S. G. Solodky and Y. A. Volynets. This file proves nothing; Theorems.v proves all.

    [f x y] is f(x, y); [fun t => ...] is a function of t; [let x := a in] gives a the name x.
    [A -> B -> C] is "if A and B, then C", and [/\] is "and". [=?], [Req_EM_T], [<=?] and [<?] test
    =, =, ≤ and <. [R] is ℝ and [nat] is ℕ₀; indices, counts and [(...)%nat] are computed in ℕ₀,
    where 2 − 3 = 0. [sum_f_R0 a n] is a₀ + ... + aₙ; [is_series a v] is Σaₖ = v, and [ex_series a]
    says that Σaₖ converges. [Derive_n f j t] is f⁽ʲ⁾(t).
    A constant may depend on just those variables that stand before its [exists]. *)
From Coq Require Import Reals List.
From Coquelicot Require Import Coquelicot.
Open Scope R_scope.
Coercion INR : nat >-> R.

(** * Powers, norms and integrals *)
Definition sequence := nat -> R.
Definition function := R -> R.
(** Real powers: [x ^^ y] wherever x > 0, and [power x y] where x may be 0, with 0⁰ = 1. *)
Infix "^^" := Rpower (at level 30, right associativity).
Definition power (x y : R) := if Req_EM_T x 0 then (if Req_EM_T y 0 then 1 else 0) else x ^^ y.
(** An exponent p, the condition 1 ≤ p ≤ ∞, and 1/p. *)
Inductive exponent := finite (p : R) | infinite.
Definition valid p := match p with finite p => 1 <= p | infinite => True end.
Definition inverse p := match p with finite p => 1 / p | infinite => 0 end.
(** ‖x‖ₚ ≤ M. It bounds every partial sum, so a divergent series cannot satisfy it. *)
Definition norm_le p (x : sequence) (M : R) := 0 <= M /\ match p with
  | finite p => forall n, sum_f_R0 (fun k => power (Rabs (x k)) p) n <= power M p
  | infinite => forall k, Rabs (x k) <= M end.
(** f ∈ C: it is continuous on (0, ∞). *)
Definition in_C (f : function) := forall t, 0 < t -> continuous f t.
(** The improper Riemann integral of f over (0, ∞) converges, and equals v. *)
Definition integral (f : function) (v : R) := is_RInt_gen f (at_right 0) (Rbar_locally p_infty) v.
(** Euler's integral. It is used for x ≥ 1 only, where it converges: see Guards.v. *)
Definition Γ (x : R) : R :=
  RInt_gen (fun t => t ^^ (x - 1) * exp (- t)) (at_right 0) (Rbar_locally p_infty).

(** * The Laguerre system, (1.1) *)
Definition w (α t : R) := t ^^ α * exp (- t).
Definition L (α : R) (k : nat) (t : R) := sum_f_R0 (fun m =>
  Γ (k + α + 1) / (Γ (m + α + 1) * fact (k - m)) * ((- t) ^ m / fact m)) k.
Definition ℓ (α : R) (k : nat) (t : R) := sqrt (fact k / Γ (k + α + 1)) * L α k t.
Definition φ (α : R) (k : nat) (t : R) := ℓ α k t * sqrt (w α t).
(** ‖g√w‖_C ≤ e. *)
Definition sup_le (α : R) (g : function) (e : R) :=
  forall t, 0 < t -> Rabs (g t * sqrt (w α t)) <= e.

(** The system is orthonormal. *)
Definition orthonormality : Prop := forall α j k, 0 <= α ->
  integral (fun t => w α t * ℓ α j t * ℓ α k t) (if j =? k then 1 else 0).
(** Lemma 1.3. [is_derive_n] says that the derivative exists and has the value given. *)
Definition lemma_1_3 : Prop := forall α r k t, 0 <= α -> is_derive_n (ℓ α k) r t
  (if r <=? k then (-1) ^ r * sqrt (fact k / fact (k - r)) * ℓ (α + r) (k - r) t else 0).
(** Equation (1.8). *)
Definition equation_1_8 : Prop := forall α r k t, 0 <= α -> (r <= k)%nat -> 0 < t ->
  Derive_n (ℓ α k) r t * sqrt (w α t)
  = (-1) ^ r * sqrt (fact k / fact (k - r)) * t ^^ (- r / 2) * φ (α + r) (k - r) t.
(** Lemma 1.4. *)
Definition lemma_1_4 : Prop := forall α r, 0 <= α -> exists c, 0 < c /\
  forall j k, (1 <= j <= r)%nat -> (j <= k)%nat -> sup_le α (Derive_n (ℓ α k) j) (c * k ^ j).
(** |φₖ| ≤ 1, which the proofs of Lemmas 1.4 and 2.1 cite with some constant in place of 1. *)
Definition bounded_functions : Prop := forall α k, 0 <= α -> sup_le α (ℓ α k) 1.
(** Lemma 4.1. Ω lists N different ([NoDup]) indices, and [fold_right] adds up their ℓₖ. *)
Definition c_bar (α : R) (r : nat) := 0.7039 / Γ (α + r + 1) * 12 ^^ (- α / 2).
Definition lemma_4_1 : Prop := forall α r N, 0 <= α -> (1 <= r <= N)%nat ->
  let t := 1 / (12 * N) in let in_block k := (N + r <= k <= 3 * N + r)%nat in
  (forall k, in_block k -> let middle := c_bar α r * (k - r) ^^ (r + α / 2) * N ^^ (- α / 2) in
     c_bar α r * N ^ r <= middle <= (-1) ^ r * Derive_n (ℓ α k) r t * sqrt (w α t)) /\
  (forall Ω, NoDup Ω -> length Ω = N -> (forall k, In k Ω -> in_block k) ->
     let f x := fold_right (fun k sum => ℓ α k x + sum) 0 Ω in
     c_bar α r * N ^ (r + 1) <= Rabs (Derive_n f r t * sqrt (w α t))).

(** * The space L_{2,w}, in F. Riesz's way *)
(** A null set can be covered by intervals (aₙ, bₙ) whose total length is as small as one likes. *)
Definition null_set (E : R -> Prop) := forall ε, 0 < ε -> exists a b : sequence,
  (forall t, E t -> exists n, a n < t < b n) /\
  forall n, sum_f_R0 (fun k => Rabs (b k - a k)) n <= ε.
(** Q holds almost everywhere on (0, ∞); f = g almost everywhere. *)
Definition almost_everywhere (Q : R -> Prop) := null_set (fun t => 0 < t /\ ~ Q t).
Definition ae_equal (f g : function) := almost_everywhere (fun t => f t = g t).
(** u₀, u₁, ... are continuous, have finite norms, and form a Cauchy sequence in that norm. *)
Definition fundamental (α : R) (u : nat -> function) :=
  (forall n, in_C (u n) /\ exists v, integral (fun t => w α t * u n t ^ 2) v) /\
  forall ε, 0 < ε -> exists N, forall m n, (N <= m)%nat -> (N <= n)%nat ->
  exists v, integral (fun t => w α t * (u m t - u n t) ^ 2) v /\ v <= ε.
(** f ∈ L_{2,w} if such a sequence tends to f almost everywhere. *)
Definition approximates (α : R) (u : nat -> function) (f : function) :=
  fundamental α u /\ almost_everywhere (fun t => is_lim_seq (fun n => u n t) (f t)).
Definition in_L2 (α : R) (f : function) := exists u, approximates α u f.
(** f and g lie in L_{2,w}, and ⟨f, g⟩ = v: the limit of the integrals xₙ of w uₙ zₙ. *)
Definition inner (α : R) (f g : function) (v : R) := exists u z (x : sequence),
  approximates α u f /\ approximates α z g /\
  (forall n, integral (fun t => w α t * u n t * z n t) (x n)) /\ is_lim_seq x v.
(** f ∈ L_{2,w} and Gf = c: the cₖ are the Fourier–Laguerre coefficients of f. *)
Definition coefficients (α : R) (f : function) (c : sequence) := forall k, inner α f (ℓ α k) (c k).
(** g is the continuous representative of f. As in the paper, f⁽ʳ⁾ means g⁽ʳ⁾. *)
Definition represents (g f : function) := in_C g /\ ae_equal f g.

(** * Summation methods *)
(** Condition (1.4) on the row ν₀, ..., ν_N of a method. *)
Definition qualified (θ Cν : R) (N : nat) (ν : sequence) :=
  forall k, (k <= N)%nat -> Rabs (1 - ν k) <= Cν * power (k / N) θ.
(** Example 1.2, with n = ⌊ρN⌋: the methods (1.5) and (1.6). *)
Definition example_1_2 : Prop := forall ρ θ (N n : nat),
  0 < ρ < 1 -> 0 < θ -> (1 <= N)%nat -> n <= ρ * N < n + 1 ->
  let linear k := if k <=? n then 1 else (N - k) / (N - n) in
  let cosine k := if k <=? n then 1 else (1 + cos (PI * (k - n) / (N - n))) / 2 in
  qualified θ (ρ ^^ (- θ)) N linear /\ qualified θ (ρ ^^ (- θ)) N cosine.

(** * The problem. [forall P : problem] means: for all α, r, μ, s and p. *)
Class problem := { α : R; r : nat; μ : R; s : exponent; p : exponent }.
Section Problem.
Context {P : problem}.
Definition meaningful := 0 <= α /\ (1 <= r)%nat /\ valid s /\ valid p /\ 0 < μ.
Definition admissible := meaningful /\ r + 1 - inverse s < μ.
Definition rate := μ + inverse s - 1 - r.
Definition balance := μ + inverse s - inverse p.
Definition accuracy (δ : R) := δ ^^ (rate / balance).
Definition level (δ : R) := δ ^^ (- 1 / balance).
(** N ≍ level δ, with the constants a₁ and a₂. *)
Definition balanced (a1 a2 δ : R) (N : nat) := a1 * level δ <= N <= a2 * level δ.
(** ‖f‖_{s,μ} ≤ M, for the f whose coefficients are c. *)
Definition class_norm_le (c : sequence) (M : R) := norm_le s (fun k => Rmax 1 k ^^ μ * c k) M.
(** f ∈ L_{2,w} has the coefficients c and the representative g, and ‖f‖_{s,μ} ≤ M. *)
Definition in_class (f g : function) (c : sequence) (M : R) :=
  coefficients α f c /\ class_norm_le c M /\ represents g f.
(** The r-th derivative of the sum (1.3) with the data y; [fourier] is the ordinary sum. *)
Definition method (ν : sequence) (N : nat) (y : sequence) : function :=
  Derive_n (fun t => sum_f_R0 (fun k => ν k * y k * ℓ α k t) N) r.
Definition fourier := method (fun _ => 1).
(** A recovery operator is any mapping from data to C. It lies in Ψ_N if it [reads] N entries. *)
Definition operator (ψ : sequence -> function) := forall y, in_C (ψ y).
Definition reads (N : nat) (ψ : sequence -> function) := exists Ω : list nat,
  (length Ω <= N)%nat /\ forall y z, (forall k, In k Ω -> y k = z k) -> forall t, ψ y t = ψ z t.
(** The error e_δ of ψ on the unit ball is at most e. *)
Definition error_le_L2 (ψ : sequence -> function) (δ e : R) := forall f g c ξ,
  in_class f g c 1 -> norm_le p ξ δ ->
  sup_le α (fun t => Derive_n g r t - ψ (fun k => c k + ξ k) t) e.
(** 𝓔_δ and R_{N,δ}. [Glb_Rbar] is the infimum in [−∞, ∞], and [Rbar_le] is ≤ there. *)
Definition minimax_L2 δ := Glb_Rbar (fun e => exists ψ, operator ψ /\ error_le_L2 ψ δ e).
Definition radius_L2 N δ :=
  Glb_Rbar (fun e => exists ψ, operator ψ /\ reads N ψ /\ error_le_L2 ψ δ e).
(** v ≍ x, with the constants c and C. *)
Definition between (c C x : R) (v : Rbar) := Rbar_le (c * x) v /\ Rbar_le v (C * x).
(** At the balanced levels N ≥ N₀, the methods of 𝒮^θ lie in Ψ_N and attain the accuracy. *)
Definition methods_attain_L2 (N0 : nat) := forall θ Cν a1 a2,
  rate < θ -> 0 < Cν -> 0 < a1 <= a2 -> exists c, 0 < c /\
  forall δ N ν, 0 < δ < 1 -> (N0 <= N)%nat -> balanced a1 a2 δ N -> qualified θ Cν N ν ->
  let ψ := method ν N in operator ψ /\ reads (N + 1 - r) ψ /\ error_le_L2 ψ δ (c * accuracy δ).
(** The inequality in (3.1), and the conclusion of Corollary 4.6 (ii). *)
Definition enough_L2 (K δ : R) (N : nat) :=
  (1 <= N)%nat /\ Rbar_le (radius_L2 N δ) (K * accuracy δ).
Definition suffices_L2 (c0 C0 : R) :=
  forall δ (N : nat), 0 < δ < 1 -> c0 * level δ <= N -> enough_L2 C0 δ N.
End Problem.

(** * Section 2 *)
(** Lemma 2.2, for every μ > 0. Here and in Lemma 2.3 f enters by its coefficients c alone. *)
Definition lemma_2_2 : Prop := forall (P : problem) θ Cν,
  meaningful -> 0 < θ -> rate < θ -> 0 < Cν -> exists C, 0 < C /\
  forall c M N ν, class_norm_le c M -> (r <= N)%nat -> qualified θ Cν N ν ->
  sup_le α (fun t => fourier N c t - method ν N c t) (C * M * N ^^ (- rate)).
(** Lemma 2.3. *)
Definition lemma_2_3 : Prop := forall (P : problem) θ Cν,
  meaningful -> 0 < θ -> 0 < Cν -> exists C, 0 < C /\
  forall c ξ δ N ν, norm_le p ξ δ -> (r <= N)%nat -> qualified θ Cν N ν ->
  sup_le α (fun t => method ν N c t - method ν N (fun k => c k + ξ k) t)
    (C * δ * N ^^ (r + 1 - inverse p)).
