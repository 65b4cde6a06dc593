(** Guards against proving nothing: the hypotheses in Statements.v can be met, and Γ, the norms
    and the infima have their true values. Theorems.v proves these too.
    That every derivative in a statement exists is [lemma_1_3] and [smoothness]. *)
From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From LaguerreDiff Require Import Statements Supplements.Continuous Supplements.Constants.
Open Scope R_scope.

(** * The hypotheses can be met *)
(** The eight settings of the paper's tables are admissible. *)
Definition paper_settings : Prop :=
  let fits a m j := @admissible {| α := a; r := j; μ := m; s := finite 2; p := finite 2 |} in
  (forall j, (1 <= j <= 2)%nat -> fits (1 / 2) 3.2 j /\ fits 1 3.4 j) /\
  (forall j, (2 <= j <= 3)%nat -> fits (1 / 2) 4 j /\ fits 1 4 j).
(** Every α, r, s and p, with ∞ too, is admissible for some μ. *)
Definition all_settings : Prop := forall a j e q, 0 <= a -> (1 <= j)%nat -> valid e -> valid q ->
  @admissible {| α := a; r := j; μ := j + 2; s := e; p := q |}.
(** The unit ball holds a function whose r-th derivative is not zero. *)
Definition class_inhabited : Prop := forall P : problem, admissible ->
  exists f c t, expands α f c /\ class_norm_le c 1 /\ 0 < t /\ Derive_n f r t <> 0.
(** It holds a function that is not a polynomial, as infinitely many coefficients are not zero. *)
Definition class_infinite : Prop := forall P : problem, admissible ->
  exists f c, expands α f c /\ class_norm_le c 1 /\ forall k, (2 <= k)%nat -> c k <> 0.
(** For every δ there are a balanced level, a qualified method, and noise that is not zero. *)
Definition data_exist : Prop := forall (P : problem) δ θ, admissible -> 0 < δ < 1 ->
  exists N ν ξ, (r <= N)%nat /\ balanced 1 (2 * r) δ N /\ qualified θ 1 N ν /\
  norm_le p ξ δ /\ ξ r = δ.
(** Some space has an isometry onto ℓ₂, as Proposition 3.1 assumes. *)
Definition isometry_exists : Prop := exists H distance (G : H -> sequence), isometry distance G.
(** The dual exponents and the two norms in [explicit_error] exist. *)
Definition explicit_norms_exist : Prop := forall (P : problem) (ν : sequence) N,
  admissible -> (forall k, (N < k)%nat -> ν k = 0) -> exists s' p' A B, dual s s' /\ dual p p' /\
  norm_le s' (fun k => if r <=? k then (1 - ν k) * U α r k * k ^^ (- μ) else 0) A /\
  norm_le p' (fun k => if r <=? k then ν k * U α r k else 0) B.

(** * No value is junk *)
(** Euler's integral converges for x ≥ 1, and is positive, so nothing is divided by 0. *)
Definition gamma_converges : Prop := forall x, 1 <= x ->
  integral (fun t => t ^^ (x - 1) * exp (- t)) (Γ x) /\ 0 < Γ x.
(** The powers of 0. *)
Definition zero_powers : Prop := power 0 0 = 1 /\ forall y, 0 < y -> power 0 y = 0.
(** The sequence 3, 4, 0, 0, ... has the ℓ₂ norm 5, and 1, 1, 1, ... has none. *)
Definition norms_discriminate : Prop := forall M,
  (norm_le (finite 2) (fun k => match k with O => 3 | S O => 4 | _ => 0 end) M <-> 5 <= M) /\
  ~ norm_le (finite 2) (fun _ => 1) M.
(** Both infima are positive real numbers, so neither is taken over an empty set. *)
Definition infima_finite : Prop := forall (P : problem) δ N,
  admissible -> 0 < δ < 1 -> (1 <= N)%nat ->
  exists e E : R, 0 < e <= E /\ minimax δ = e /\ radius N δ = E.

(** * Values, which the tests compare with the Python reference *)
Definition sample_values : Prop :=
  ℓ 0 3 (1 / 2) = - 7 / 48 /\
  ℓ 2 3 (1 / 2) = 269 / 48 / sqrt 20 /\
  ℓ (1 / 2) 2 3 = - 9 / 8 * sqrt (8 / 15) * ℓ (1 / 2) 0 3 /\
  c_bar 0 1 = 0.7039 /\
  c_bar 2 3 = 0.7039 / 1440.
