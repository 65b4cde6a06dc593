(** Guards against proving nothing: the hypotheses in Statements.v can be met, and Γ, the norms
    and the infima have their true values. Theorems.v proves these too.
    That every derivative in a statement exists is [lemma_1_3] and [smoothness_L2].
    [dual] and [U] are those of Supplements/Constants.v. *)
From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From LaguerreDiff Require Import Statements Supplements.Constants.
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
Definition class_inhabited_L2 : Prop := forall P : problem, admissible ->
  exists f g c t, in_class f g c 1 /\ 0 < t /\ Derive_n g r t <> 0.
(** It holds a function that is not a polynomial, as infinitely many coefficients are not zero. *)
Definition class_infinite_L2 : Prop := forall P : problem, admissible ->
  exists f g c, in_class f g c 1 /\ forall k, (2 <= k)%nat -> c k <> 0.
(** For every δ there are a balanced level, a qualified method, and noise that is not zero. *)
Definition data_exist : Prop := forall (P : problem) δ θ, admissible -> 0 < δ < 1 ->
  exists N ν ξ, (r <= N)%nat /\ balanced 1 (2 * r) δ N /\ qualified θ 1 N ν /\
  norm_le p ξ δ /\ ξ r = δ.
(** The dual exponents and the two norms in [explicit_error_L2] exist. *)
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
Definition infima_finite_L2 : Prop := forall (P : problem) δ N,
  admissible -> 0 < δ < 1 -> (1 <= N)%nat ->
  exists e E : R, 0 < e <= E /\ minimax_L2 δ = e /\ radius_L2 N δ = E.

(** * L_{2,w} is neither too small nor too large *)
(** An interval is not null, so "almost everywhere" says something. *)
Definition interval_not_null : Prop := forall a b, a < b -> ~ null_set (fun t => a < t < b).
(** A step function belongs to the space. For α = 0, its squared norm is ∫ exp(−t) over t > x. *)
Definition step_in_L2 : Prop := forall x, 0 < x -> let step t := if Rlt_dec x t then 1 else 0 in
  (forall α, 0 <= α -> in_L2 α step) /\ inner 0 step step (exp (- x)).
(** So does |t − 1|^(−1/4), whatever its value at 1, and it is unbounded near 1. *)
Definition pole_in_L2 : Prop := forall α f, 0 <= α ->
  (forall t, t <> 1 -> f t = Rabs (t - 1) ^^ (- 1 / 4)) ->
  in_L2 α f /\ forall B, exists t, 1 < t < 2 /\ B < f t.
(** A function that is changed at the points x₀, x₁, ... keeps its coefficients. *)
Definition countable_change : Prop := forall α f g c (x : sequence),
  (forall t, (forall n, t <> x n) -> f t = g t) -> coefficients α f c -> coefficients α g c.
(** A continuous function belongs to the space just if Riemann's integral of wf² converges, and
    on such functions the inner product is Riemann's integral. *)
Definition inner_is_riemann : Prop := forall α f, 0 <= α -> in_C f ->
  (in_L2 α f <-> exists v, integral (fun t => w α t * f t ^ 2) v) /\
  forall g v, in_C g -> in_L2 α f -> in_L2 α g ->
  (inner α f g v <-> integral (fun t => w α t * f t * g t) v).

(** * Values, which the tests compare with the Python reference *)
Definition sample_values : Prop :=
  ℓ 0 3 (1 / 2) = - 7 / 48 /\
  ℓ 2 3 (1 / 2) = 269 / 48 / sqrt 20 /\
  ℓ (1 / 2) 2 3 = - 9 / 8 * sqrt (8 / 15) * ℓ (1 / 2) 0 3 /\
  c_bar 0 1 = 0.7039 /\
  c_bar 2 3 = 0.7039 / 1440.

(** * Guards for Supplements/Continuous.v. Whoever skips that file may stop here. *)
From LaguerreDiff Require Import Supplements.Continuous.
(** The class, the error and the infima are the same for L_{2,w} as for its continuous members. *)
Definition continuous_case_agrees : Prop := forall P : problem, admissible ->
  (forall g c M, (exists f, in_class f g c M) <-> expands α g c /\ class_norm_le c M) /\
  (forall ψ δ e, error_le_L2 ψ δ e <-> error_le ψ δ e) /\
  forall N δ, minimax_L2 δ = minimax δ /\ radius_L2 N δ = radius N δ.
(** [class_inhabited_L2] for continuous f. *)
Definition class_inhabited : Prop := forall P : problem, admissible ->
  exists f c t, expands α f c /\ class_norm_le c 1 /\ 0 < t /\ Derive_n f r t <> 0.
(** [class_infinite_L2] for continuous f. *)
Definition class_infinite : Prop := forall P : problem, admissible ->
  exists f c, expands α f c /\ class_norm_le c 1 /\ forall k, (2 <= k)%nat -> c k <> 0.
(** [infima_finite_L2] for continuous f. *)
Definition infima_finite : Prop := forall (P : problem) δ N,
  admissible -> 0 < δ < 1 -> (1 <= N)%nat ->
  exists e E : R, 0 < e <= E /\ minimax δ = e /\ radius N δ = E.
(** Some space has an isometry onto ℓ₂, as [proposition_3_1] assumes. *)
Definition isometry_exists : Prop := exists H distance (G : H -> sequence), isometry distance G.
