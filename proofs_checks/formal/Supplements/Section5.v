(** The two examples of section 5, for every α ≥ 0, and the four analytic errata. This file proves
    nothing; Theorems.v proves all. The notation is that of Statements.v, and [~] is "not". *)
From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From LaguerreDiff Require Import Statements.
Open Scope R_scope.

(** * Notation *)
(** [C] is ℂ, [(x, y)] is x + iy, [Cmod z] is |z|, and [(...)%C] is computed in ℂ. There [pow_n z k]
    is zᵏ, and [sum_n a n] is a₀ + ... + aₙ. The logarithm and the real power are the principal ones
    where Re z > 0, and are used only there: see [principal_branch]. *)
Definition Cexp (z : C) : C := (exp (Re z) * cos (Im z), exp (Re z) * sin (Im z)).
Definition Cln (z : C) : C := (ln (Cmod z), atan (Im z / Re z)).
Definition Cpower (z : C) (b : R) : C := Cexp (b * Cln z)%C.
Definition Cintegral (f : R -> C) (v : C) :=
  integral (fun t => Re (f t)) (Re v) /\ integral (fun t => Im (f t)) (Im v).
(** Pochhammer's symbol (x)ₙ = x(x + 1)...(x + n − 1). *)
Fixpoint rising (x : R) (n : nat) : R := match n with O => 1 | S n => rising x n * (x + n) end.
(** uₖ ≍ vₖ, asked only of large k: that makes it hardest to refute. *)
Definition same_order (u v : sequence) := exists c B K, 0 < c /\
  forall k, (K <= k)%nat -> c * v k <= u k <= B * v k.
(** ‖f‖_{2,μ} ≤ M, for the f whose coefficients are c. *)
Definition W2_norm_le (μ : R) (c : sequence) := norm_le (finite 2) (fun k => Rmax 1 k ^^ μ * c k).

(** * Section 5.1 *)
Definition f1 (t : R) := t ^^ (5 / 2) * exp (- t / 2) * cos (2 * t).
(** The paper's s and q. *)
Definition s1 : C := (3 / 2, - 2).
Definition q1 : C := ((s1 - 1) / s1)%C.
(** f₁w is the real part of a complex exponential times a power. *)
Definition f1_integrand : Prop := forall α t, 0 < t ->
  f1 t * w α t = Re (t ^^ (α + 5 / 2) * Cexp (- s1 * t))%C.
(** The generating function of the integrals Iₖ, on the whole unit disc; and f₁'s coefficients. *)
Definition f1_generating : Prop := forall α, 0 <= α -> let β := α + 5 / 2 in exists I : nat -> C,
  (forall k, Cintegral (fun t => t ^^ β * Cexp (- s1 * t) * L α k t)%C (I k)) /\
  (forall z, Cmod z < 1 -> is_series (fun k => I k * pow_n z k)%C
     (Γ (β + 1) * Cpower s1 (- (β + 1)) * Cpower (1 - z) (5 / 2)
      * Cpower (1 - q1 * z) (- (β + 1)))%C) /\
  coefficients α f1 (fun k => sqrt (fact k / Γ (k + α + 1)) * Re (I k)).
(** The two finite sums that the Python reference evaluates. The first is the coefficient of zᵏ in
    that product; the second is Re Γ(b) s^(−b) ℓₖ(0) ₂F₁(−k, b; α + 1; 1/s). *)
Definition f1_by_product (α : R) (k : nat) := let b := α + 7 / 2 in
  sqrt (fact k / Γ (k + α + 1)) * Re (Γ b * Cpower s1 (- b) * sum_n (fun j =>
    RtoC (rising (- 5 / 2) (k - j) / fact (k - j) * rising b j / fact j) * pow_n q1 j) k)%C.
Definition f1_by_hypergeometric (α : R) (k : nat) := let b := α + 7 / 2 in
  sqrt (Γ (k + α + 1) / fact k) / Γ (α + 1) * Re (Γ b * Cpower s1 (- b) * sum_n (fun j =>
    RtoC (rising (- k) j * rising b j / (rising (α + 1) j * fact j)) * pow_n (1 / s1) j) k)%C.
Definition f1_closed_forms : Prop := forall α, 0 <= α ->
  coefficients α f1 (f1_by_product α) /\ coefficients α f1 (f1_by_hypergeometric α).
(** The decay for large k, with the modulus that the paper leaves out: they end up negative. *)
Definition f1_decay : Prop := forall α, 0 <= α -> exists c, coefficients α f1 c /\
  same_order (fun k => Rabs (c k)) (fun k => k ^^ (- (7 / 2 + α / 2))) /\
  exists K, forall k, (K <= k)%nat -> c k < 0.
(** ‖f₁‖_{2,μ} is finite if and only if μ < 3 + α/2, and so is the norm of that power law. *)
Definition f1_classes : Prop := forall α, 0 <= α -> exists c, coefficients α f1 c /\
  forall μ (u : sequence), u = c \/ u = (fun k : nat => Rmax 1 k ^^ (- (7 / 2 + α / 2))) ->
  (exists M, W2_norm_le μ u M) <-> μ < 3 + α / 2.

(** * Section 5.2 *)
Definition F (t : R) := 1 / (t + 3).
(** F is the Laplace transform of exp(−3x). *)
Definition F_transform : Prop := forall t, 0 < t ->
  integral (fun x => exp (- t * x) * exp (- 3 * x)) (F t).
(** Its derivatives exist, and have these values. *)
Definition F_derivatives : Prop := forall r t, 0 < t ->
  is_derive_n F r t ((-1) ^ r * fact r / (t + 3) ^ (r + 1)).
(** The approximants (5.1), and their closed form for F. *)
Definition post_widder (g : function) (r : nat) (x : R) :=
  (-1) ^ r / fact r * (r / x) ^ (r + 1) * Derive_n g r (r / x).
Definition F_approximant (r : nat) (x : R) := (1 + 3 * x / r) ^^ (- (r + 1)).
Definition post_widder_closed_form : Prop := forall r x, (1 <= r)%nat -> 0 < x ->
  post_widder F r x = F_approximant r x.
(** They tend to exp(−3x), and the relative error is (9x²/2 − 3x)/r + o(1/r). *)
Definition post_widder_limit : Prop := forall x, 0 < x ->
  is_lim_seq (fun r => post_widder F r x) (exp (- 3 * x)) /\
  is_lim_seq (fun r => r * (post_widder F r x / exp (- 3 * x) - 1)) (9 * x ^ 2 / 2 - 3 * x).
(** The Laplace transform of t^α Lₖ. *)
Definition laguerre_transform : Prop := forall α p (k : nat), 0 <= α -> 0 < p ->
  integral (fun t => exp (- p * t) * t ^^ α * L α k t)
    (Γ (k + α + 1) / fact k * (p - 1) ^ k / p ^^ (k + α + 1)).
(** The coefficients of F as integrals, which converge. *)
Definition F_factor (α : R) (k : nat) := sqrt (Γ (k + α + 1) / fact k).
Definition F_integrand (α : R) (k : nat) (v : R) :=
  exp (- 3 * v) * v ^ k * (1 + v) ^^ (- (k + α + 1)).
Definition F_integral : Prop := forall α, 0 <= α -> exists I : sequence,
  (forall k, integral (F_integrand α k) (I k)) /\ coefficients α F (fun k => F_factor α k * I k).
(** Ours, not the paper's: they are positive, and O(k^(−1/4) exp(−2√(3k))). *)
Definition F_order : Prop := forall α, 0 <= α -> exists c B, coefficients α F c /\
  forall k, (1 <= k)%nat -> 0 < c k <= B * k ^^ (- 1 / 4) * exp (- 2 * sqrt (3 * k)).
(** F lies in every class W₂^μ, as the terms of its squared norm are O(k⁻²). *)
Definition F_all_classes : Prop := forall α, 0 <= α -> exists c, coefficients α F c /\ forall μ,
  (exists B, forall k, (1 <= k)%nat -> (k ^^ μ * c k) ^ 2 <= B / k ^ 2) /\
  exists M, W2_norm_le μ c M.

(** * Errata. Each printed statement fails for every α, even in the weak form given here. *)
(** Remark 1.1 fails for every r ≥ 1: ‖f‖_{2,r} is not bounded by a multiple of the integral norm,
    even for those f of W₂ʳ that have derivatives of all orders. Iⱼ is the j-th of its integrals. *)
Definition erratum_remark_1_1 : Prop := forall α (r : nat), 0 <= α -> (1 <= r)%nat ->
  ~ exists B, forall f c (I : sequence), coefficients α f c -> (exists M, W2_norm_le r c M) ->
    (forall j t, ex_derive_n f j t) ->
    (forall j, integral (fun t => Derive_n f j t ^ 2 * t ^^ (j + α) * exp (- t)) (I j)) ->
    W2_norm_le r c (B * sqrt (sum_f_R0 I r)).
(** Remark 1.5 fails for every j ≤ α/2, even if it is asked only of large k. This is its
    literal reading, for the polynomials; the Laguerre functions are presumably meant. *)
Definition erratum_remark_1_5 : Prop := forall α (j : nat), j <= α / 2 ->
  ~ exists c K, forall k t, (K <= k)%nat -> 0 < t -> Rabs (Derive_n (L α k) j t) <= c * k ^ j.
(** Section 5.1: the coefficients of f₁, which exist by [f1_generating], with their sign. *)
Definition erratum_f1_sign : Prop := forall α, 0 <= α ->
  ~ exists c, coefficients α f1 c /\ same_order c (fun k => k ^^ (- (7 / 2 + α / 2))).
(** Section 5.2: the coefficients of F, which exist by [F_integral]. A modulus does not help. *)
Definition erratum_F_decay : Prop := forall α, 0 <= α ->
  let law (k : nat) := k ^^ (α / 2) * exp (- 2 * sqrt (3 * k)) in
  ~ exists c, coefficients α F c /\ (same_order c law \/ same_order (fun k => Rabs (c k)) law).

(** * Guards *)
(** [Cln] is the principal logarithm on the right half-plane, and the three bases lie there. *)
Definition principal_branch : Prop :=
  (forall z, 0 < Re z -> Cexp (Cln z) = z /\ - PI / 2 < Im (Cln z) < PI / 2) /\
  0 < Re s1 /\ forall z, Cmod z < 1 -> 0 < Re (1 - z)%C /\ 0 < Re (1 - q1 * z)%C.
