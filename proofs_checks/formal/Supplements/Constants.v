(** Ours, not the paper's: the constants behind the guaranteed bound of docs/bounds.md.
    The notation is that of Statements.v. *)
From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From LaguerreDiff Require Import Statements.
Open Scope R_scope.

Definition U (α : R) (r k : nat) :=
  let m := k - r in let β := α + r in let κ := m + (β + 1) / 2 in let γ := α * (α + 2 * r) in
  let A := κ / (β + 1) in let σ := m * (m + β + 1) / ((β + 1) ^ 2 * (β + 2)) in
  let τ := α / (A + sqrt (A ^ 2 + 2 * α * σ)) in
  let a := sqrt (Γ (k + α + 1) / fact (k - r)) / Γ (β + 1) * power τ (α / 2)
           * exp (- A * τ - σ * τ ^ 2 / 2) in
  let lobe := if Req_EM_T α 0 then a else Rmin a ((2 * κ - sqrt (4 * κ ^ 2 - γ)) ^^ (- r / 2)) in
  let T := ((2 * r + 1) * κ + sqrt (((2 * r + 1) * κ) ^ 2 - r * (r + 1) * γ)) / (r + 1) in
  sqrt (fact k / fact (k - r)) * Rmax lobe (T ^^ (- r / 2) * ((2 * m + 1) / T) ^^ (1 / 4)).
Definition C_star (α : R) (r : nat) :=
  let a := power (α * (α + r + 1) / (2 * exp 1)) (α / 2) / Γ (α + r + 1) in
  if Req_EM_T α 0 then a else Rmin a ((4 / (α * (α + 2 * r))) ^^ (r / 2)).
(** q is the exponent dual to p. *)
Definition dual (p q : exponent) := valid q /\ inverse p + inverse q = 1.
(** Lemma 1.4 with a constant. *)
Definition explicit_scale : Prop := forall α r k, 0 <= α -> (1 <= r <= k)%nat ->
  sup_le α (Derive_n (ℓ α k) r) (U α r k).
(** That constant grows like kʳ. *)
Definition explicit_power_law : Prop := forall α r k, 0 <= α -> (1 <= r <= k)%nat ->
  U α r k <= Rmax (C_star α r * (k * (k + α / 2)) ^^ (r / 2)) 1.
(** Theorem 2.5 with a constant, for any weights ν that vanish beyond N. *)
Definition explicit_error_L2 : Prop :=
  forall (P : problem) s' p' (ν : sequence) N A B f g c ξ M δ,
  admissible -> dual s s' -> dual p p' -> (forall k, (N < k)%nat -> ν k = 0) ->
  norm_le s' (fun k => if r <=? k then (1 - ν k) * U α r k * k ^^ (- μ) else 0) A ->
  norm_le p' (fun k => if r <=? k then ν k * U α r k else 0) B ->
  in_class f g c M -> norm_le p ξ δ ->
  sup_le α (fun t => Derive_n g r t - method ν N (fun k => c k + ξ k) t) (M * A + δ * B).
(** The part of the first norm that lies beyond the index K. *)
Definition explicit_tail : Prop := forall (P : problem) s' K,
  admissible -> dual s s' -> (r <= K)%nat ->
  let C_K := Rmax (C_star α r * (1 + α / (2 * K)) ^^ (r / 2)) (K ^^ (- r)) in
  norm_le s' (fun k => if K <? k then U α r k * k ^^ (- μ) else 0)
    (C_K * K ^^ (- rate) * power (inverse s' / rate) (inverse s')).

(** * Whoever skips Continuous.v may stop here *)
From LaguerreDiff Require Import Supplements.Continuous.
(** [explicit_error_L2] for continuous f. *)
Definition explicit_error : Prop := forall (P : problem) s' p' (ν : sequence) N A B f c ξ M δ,
  admissible -> dual s s' -> dual p p' -> (forall k, (N < k)%nat -> ν k = 0) ->
  norm_le s' (fun k => if r <=? k then (1 - ν k) * U α r k * k ^^ (- μ) else 0) A ->
  norm_le p' (fun k => if r <=? k then ν k * U α r k else 0) B ->
  expands α f c -> class_norm_le c M -> norm_le p ξ δ ->
  sup_le α (fun t => Derive_n f r t - method ν N (fun k => c k + ξ k) t) (M * A + δ * B).
