(** Ours, not the paper's: lower bounds for the minimax error, and our corrections of section 5.2
    and of Remark 1.1. This file proves nothing; Theorems.v proves all. The notation is that of
    Statements.v, with [F] and [W2_norm_le] from Section5.v. *)
From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From LaguerreDiff Require Import Statements Supplements.Section5.
Open Scope R_scope.

(** * Lower bounds *)
(** A witness is a polynomial c₀ℓ₀ + ... + c_Nℓ_N of the unit ball that noise can hide. Its size is
    its weighted r-th derivative at t. *)
Definition witness {P : problem} (δ : R) (N : nat) (c : sequence) :=
  (forall k, (N < k)%nat -> c k = 0) /\ class_norm_le c 1 /\ norm_le p c δ.
Definition witness_size {P : problem} (N : nat) (c : sequence) (t : R) :=
  Rabs (sum_f_R0 (fun k => c k * Derive_n (ℓ α k) r t) N * sqrt (w α t)).
(** No method errs by less than the size of a witness. *)
Definition witness_bound : Prop := forall (P : problem) δ N c t,
  meaningful -> witness δ N c -> 0 < t -> Rbar_le (witness_size N c t) (minimax_L2 δ).
(** Without μ > r + 1 − 1/s no method converges. Below that threshold the minimax error is
    infinite, and at it the error is at least c̄·3^(−μ), however small δ is. The class may then hold
    functions that have no r-th derivative; [reached] shows that polynomials alone are to blame. *)
Definition smoothness_necessary : Prop := forall (P : problem) δ, meaningful -> 0 < δ ->
  let reached e := exists N c t, witness δ N c /\ 0 < t /\ e <= witness_size N c t in
  (μ < r + 1 - inverse s -> (forall e, reached e) /\ minimax_L2 δ = p_infty) /\
  (μ = r + 1 - inverse s -> let e := c_bar α r * 3 ^^ (- μ) in
     0 < e /\ reached e /\ Rbar_le e (minimax_L2 δ)).

(** * Section 5.2 *)
(** The coefficients of F are of the order k^(−1/4) exp(−2√(3k)), from both sides. *)
Definition F_decay_order : Prop := forall α, 0 <= α -> exists c b B, coefficients α F c /\ 0 < b /\
  forall k, (1 <= k)%nat ->
  let law := k ^^ (- 1 / 4) * exp (- 2 * sqrt (3 * k)) in b * law <= c k <= B * law.

(** * Remark 1.1 *)
(** ∫ h² t^β exp(−t) is finite, and g(y) − g(x) is the integral of h from x to y. So g is absolutely
    continuous on each segment, and g′ = h almost everywhere. As in [inner], Lebesgue's integral is
    the limit of Riemann's integrals [RInt] of continuous functions uₙ that approximate h. *)
Definition is_primitive (β : R) (g h : function) := exists u, approximates β u h /\
  forall x y, 0 < x -> 0 < y -> is_lim_seq (fun n => RInt (u n) x y) (g y - g x).
(** The remark's condition on g: it has r − 1 derivatives, the last is absolutely continuous with
    the derivative h, and ∫ h² t^(r+α) exp(−t) is finite. *)
Definition remark_condition (α : R) (r : nat) (g h : function) :=
  (forall j t, (j < r)%nat -> 0 < t -> ex_derive_n g j t) /\
  is_primitive (α + r) (Derive_n g (r - 1)) h.
(** f ∈ W₂^μ. *)
Definition in_W2 (α μ : R) (f : function) := exists c M, coefficients α f c /\ W2_norm_le μ c M.
(** The j-th integral of the remark converges, and equals v. *)
Definition remark_integral (α : R) (j : nat) (g : function) (v : R) :=
  integral (fun t => Derive_n g j t ^ 2 * t ^^ (j + α) * exp (- t)) v.
(** The first half of the remark fails for every α and r: not each function that meets its
    condition lies in W₂ʳ. *)
Definition erratum_remark_1_1_members : Prop := forall α (r : nat), 0 <= α -> (1 <= r)%nat ->
  ~ forall g h, in_L2 α g -> remark_condition α r g h -> in_W2 α r g.
(** The whole remark holds with r/2. The functions of W₂^(r/2) are those that equal almost
    everywhere a g that meets the condition. Then all the integrals I₀, ..., I_r converge, and their
    sum lies between r^(−r) and r + 1 times the squared norm. *)
Definition remark_1_1_corrected : Prop := forall α (r : nat), 0 <= α -> (1 <= r)%nat ->
  (forall f, in_W2 α (r / 2) f <-> exists g h, ae_equal f g /\ remark_condition α r g h) /\
  forall g h, remark_condition α r g h -> exists c (I : sequence), coefficients α g c /\
    (forall j, (j < r)%nat -> remark_integral α j g (I j)) /\ inner (α + r) h h (I r) /\
    W2_norm_le (r / 2) c (sqrt (r ^ r * sum_f_R0 I r)) /\
    forall M, W2_norm_le (r / 2) c M -> sum_f_R0 I r <= (r + 1) * M ^ 2.
(** For g with r continuous derivatives, the condition says what it should: that Riemann's r-th
    integral converges. That integral is then the I_r above. *)
Definition remark_1_1_smooth : Prop := forall α (r : nat) g, 0 <= α -> (1 <= r)%nat ->
  (forall j t, (j <= r)%nat -> 0 < t -> ex_derive_n g j t) -> in_C (Derive_n g r) ->
  (in_W2 α (r / 2) g <-> exists v, remark_integral α r g v) /\
  forall v, remark_integral α r g v <->
    remark_condition α r g (Derive_n g r) /\ inner (α + r) (Derive_n g r) (Derive_n g r) v.
