(** The results of "Numerical differentiation of functions on the half-line in a weighted uniform
    metric", by S. G. Solodky and Y. A. Volynets. This file proves nothing; Theorems.v proves all.

    [f x y] is f(x, y); [fun t => ...] is a function of t; [let x := a in] gives a the name x.
    [A -> B -> C] is "if A and B, then C", and [/\] is "and". [=?], [Req_EM_T], [<=?] and [<?] test
    =, =, ≤ and <. [R] is ℝ and [nat] is ℕ₀. An argument that must be a natural number, and
    [(...)%nat], are computed in ℕ₀, where 2 − 3 = 0. [sum_f_R0 a n] is a₀ + ... + aₙ;
    [is_series a v] is Σaₖ = v, and [ex_series a] says that Σaₖ converges. [is_lim_seq a v] is
    aₙ → v, and [Derive_n f j t] is f⁽ʲ⁾(t).
    A constant may depend on just those variables that stand before its [exists].
    A name that ends in [_L2] speaks of all of L_{2,w}; the same name without that ending speaks of
    continuous f only, and stands in Supplements/Continuous.v. *)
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

(** ⟨f, g⟩ has just one value, whichever sequences are taken. It depends on f almost everywhere
    only, and is symmetric, linear and definite. *)
Definition inner_product : Prop := forall α f g, 0 <= α -> in_L2 α f -> in_L2 α g ->
  (exists! v, inner α f g v) /\
  (forall h v, ae_equal f h -> inner α f g v -> inner α h g v /\ inner α g h v) /\
  (forall x y h u v, inner α f h u -> inner α g h v ->
     inner α (fun t => x * f t + y * g t) h (x * u + y * v)) /\
  (inner α f f 0 <-> ae_equal f (fun _ => 0)).
(** Every f has coefficients, and Parseval's identity holds. *)
Definition parseval : Prop := forall α f, 0 <= α -> in_L2 α f -> exists c, coefficients α f c /\
  forall g d (v : R), coefficients α g d -> (inner α f g v <-> is_series (fun k => c k * d k) v).
(** The Riesz–Fischer theorem: the image of G is ℓ₂. *)
Definition riesz_fischer : Prop := forall α c, 0 <= α ->
  (exists f, coefficients α f c) <-> ex_series (fun k => c k ^ 2).
(** The coefficients determine f almost everywhere, and f determines them. *)
Definition uniqueness_L2 : Prop := forall α f g c d, 0 <= α ->
  coefficients α f c -> coefficients α g d -> (ae_equal f g <-> forall k, c k = d k).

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
(** Each f of the class equals almost everywhere just one continuous g. It has r continuous
    derivatives, and they may be taken term by term. *)
Definition smoothness_L2 : Prop := forall (P : problem) f c M,
  admissible -> coefficients α f c -> class_norm_le c M -> exists g, represents g f /\
  (forall h, represents h f -> forall t, 0 < t -> h t = g t) /\
  forall j, (j <= r)%nat -> in_C (Derive_n g j) /\ forall t, 0 < t ->
  ex_derive_n g j t /\ is_series (fun k => c k * Derive_n (ℓ α k) j t) (Derive_n g j t).
(** Lemma 2.1. *)
Definition lemma_2_1_L2 : Prop := forall P : problem, admissible -> exists C, 0 < C /\
  forall f g c M N, in_class f g c M -> (r <= N)%nat ->
  sup_le α (fun t => Derive_n g r t - fourier N c t) (C * M * N ^^ (- rate)).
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
(** Theorem 2.5. *)
Definition theorem_2_5_L2 : Prop := forall (P : problem) θ Cν a1 a2,
  admissible -> rate < θ -> 0 < Cν -> 0 < a1 <= a2 -> exists C, 0 < C /\
  forall δ N ν, 0 < δ < 1 -> (r <= N)%nat -> balanced a1 a2 δ N -> qualified θ Cν N ν ->
  error_le_L2 (method ν N) δ (C * accuracy δ).
(** Corollary 2.6: the method reads N + 1 − r coefficients, and that is of the order of N. *)
Definition corollary_2_6_L2 : Prop := forall P : problem, admissible -> methods_attain_L2 r /\
  forall N, (r <= N)%nat -> N / r <= N + 1 - r <= N.

(** * Section 3 *)
(** Φ ∈ 𝓜: it maps L_{2,w} to C, and has one value on functions that are equal almost everywhere. *)
Definition mapping (α : R) (Φ : function -> function) := forall f, in_L2 α f -> in_C (Φ f) /\
  forall h, ae_equal f h -> forall t, 0 < t -> Φ f t = Φ h t.
(** Proposition 3.1. [J ψ Φ] says that Φ = ψ∘G, and [error_M Φ δ e] that the double supremum in
    (3.2) is at most e. The four parts: J maps into 𝓜; onto 𝓜; is one-to-one on ℓ₂; and keeps the
    error, whence (3.3). *)
Definition proposition_3_1_L2 : Prop := forall P : problem, admissible -> p = finite 2 ->
  let J (ψ : sequence -> function) (Φ : function -> function) :=
    forall h y, coefficients α h y -> forall t, 0 < t -> Φ h t = ψ y t in
  let error_M (Φ : function -> function) δ e := forall f g c h v, in_class f g c 1 -> in_L2 α h ->
    inner α (fun t => f t - h t) (fun t => f t - h t) v -> v <= δ ^ 2 ->
    sup_le α (fun t => Derive_n g r t - Φ h t) e in
  (forall ψ, operator ψ -> exists Φ, mapping α Φ /\ J ψ Φ) /\
  (forall Φ, mapping α Φ -> exists ψ, operator ψ /\ J ψ Φ) /\
  (forall ψ χ Φ, J ψ Φ -> J χ Φ ->
     forall y, ex_series (fun k => y k ^ 2) -> forall t, 0 < t -> ψ y t = χ y t) /\
  forall δ, 0 < δ -> (forall ψ Φ e, J ψ Φ -> (error_le_L2 ψ δ e <-> error_M Φ δ e)) /\
    Glb_Rbar (fun e => exists Φ, mapping α Φ /\ error_M Φ δ e) = minimax_L2 δ.

(** * Section 4 *)
(** 𝓔_δ ≤ R_{N,δ}; the radius falls with N and grows with δ; and (4.2), (4.3). *)
Definition radius_basics_L2 : Prop := forall P : problem, admissible ->
  (forall N δ, Rbar_le (minimax_L2 δ) (radius_L2 N δ)) /\
  (forall n N d δ, (n <= N)%nat -> 0 < d <= δ -> Rbar_le (radius_L2 N d) (radius_L2 n δ)) /\
  let bounds B := forall f g c, in_class f g c 1 -> sup_le α (Derive_n g r) B in
  (exists B, bounds B) /\ forall B N δ, bounds B -> Rbar_le (radius_L2 N δ) B.
(** Theorem 4.2. *)
Definition theorem_4_2_L2 : Prop := forall (P : problem) δ, admissible -> 0 < δ < 1 ->
  let c1 := c_bar α r * 2 ^^ (- rate) * 3 ^^ (- μ) * r ^^ (- rate) in
  Rbar_le (c1 * accuracy δ) (minimax_L2 δ).
(** Corollary 4.3. *)
Definition corollary_4_3_L2 : Prop := forall P : problem, admissible -> methods_attain_L2 r /\
  exists c C, 0 < c /\ forall δ, 0 < δ < 1 -> between c C (accuracy δ) (minimax_L2 δ).
(** Theorem 4.4. *)
Definition theorem_4_4_L2 : Prop := forall P : problem, admissible -> exists c, 0 < c /\
  forall δ N, 0 < δ < 1 -> (1 <= N)%nat ->
  Rbar_le (c * Rmax (accuracy δ) (N ^^ (- rate))) (radius_L2 N δ).
(** Theorem 4.5. *)
Definition theorem_4_5_L2 : Prop := forall P : problem, admissible -> methods_attain_L2 1 /\
  forall a1 a2, 0 < a1 <= a2 -> exists c C, 0 < c /\
  forall δ N, 0 < δ < 1 -> (1 <= N)%nat -> balanced a1 a2 δ N ->
  between c C (accuracy δ) (radius_L2 N δ) /\ between c C (N ^^ (- rate)) (accuracy δ).
(** Corollary 4.6: (i); its limit as δ → 0+ (the first [filterlim] is 0, the second ∞); (ii). *)
Definition corollary_4_6_L2 : Prop := forall P : problem, admissible ->
  (forall A, 0 < A -> exists ε, 0 < ε /\ forall δ N, 0 < δ < 1 -> (1 <= N)%nat ->
     N <= ε * level δ -> Rbar_le (A * accuracy δ) (radius_L2 N δ)) /\
  (forall N : R -> nat, (forall δ, 0 < δ < 1 -> (1 <= N δ)%nat) ->
     filterlim (fun δ => N δ / level δ) (at_right 0) (locally 0) ->
     filterlim (fun δ => radius_L2 (N δ) δ / accuracy δ) (at_right 0) (Rbar_locally p_infty)) /\
  (forall c0, 0 < c0 -> exists C0, 0 < C0 /\ suffices_L2 c0 C0).
(** Theorem 4.8, where K ≥ C₀ is [suffices_L2 1 K]: a least N is enough, and it satisfies (4.5). *)
Definition theorem_4_8_L2 : Prop := forall (P : problem) K,
  admissible -> suffices_L2 1 K -> exists c C, 0 < c /\ forall δ, 0 < δ < 1 ->
  exists N, enough_L2 K δ N /\ (forall n, enough_L2 K δ n -> (N <= n)%nat) /\
  between c C (level δ) N /\ between c C (accuracy δ) (radius_L2 N δ).
