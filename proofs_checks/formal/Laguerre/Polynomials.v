(** The Laguerre polynomials from their explicit sum: two recurrences, and all derivatives. *)
From LaguerreDiff Require Export Analysis.Gamma.

(** [binomial x n] is binom(x + n, n) = (x + 1)...(x + n)/n!, the value of Lₙ at 0. *)
Fixpoint binomial (x : R) (n : nat) : R :=
  match n with O => 1 | S n => binomial x n * (x + 1 + n) / (n + 1) end.
Arguments binomial : simpl never.

(** The definition at 0. *)
Lemma binomial_0 x : binomial x 0 = 1.
Proof. reflexivity. Qed.

(** The last factor split off. *)
Lemma binomial_succ x n : binomial x (S n) = binomial x n * (x + 1 + n) / (n + 1).
Proof. reflexivity. Qed.

(** The first factor split off. *)
Lemma binomial_shift x n : binomial x (S n) = binomial (x + 1) n * (x + 1) / (n + 1).
Proof.
  induction n as [|n IH].
  - rewrite binomial_succ, !binomial_0. simpl. field.
  - rewrite binomial_succ, IH, binomial_succ, S_INR. field. positive.
Qed.

(** The coefficient is positive. *)
Lemma binomial_pos x n : 0 <= x -> 0 < binomial x n.
Proof. intro. induction n; rewrite ?binomial_0, ?binomial_succ; positive. Qed.
#[export] Hint Extern 1 (0 < binomial _ _) => apply binomial_pos; positive : sign.

(** It is a ratio of gamma functions. *)
Lemma Γ_binomial x (n : nat) : 0 <= x -> Γ (n + x + 1) = Γ (x + 1) * binomial x n * fact n.
Proof.
  intro Hx. induction n as [|n IH].
  - rewrite binomial_0. simpl. rewrite Rplus_0_l. ring.
  - pose proof (pos_INR n). rewrite S_INR, fact_succ, binomial_succ.
    replace (n + 1 + x + 1) with (n + x + 1 + 1) by ring. rewrite Γ_succ, IH by lra. field; lra.
Qed.

Definition monomial (j : nat) (t : R) := (- t) ^ j / fact j.

(** The first monomial. *)
Lemma monomial_0 t : monomial 0 t = 1.
Proof. unfold monomial. simpl. field. Qed.

(** Each monomial from the one before. *)
Lemma monomial_succ j t : monomial (S j) t = - t * monomial j t / (j + 1).
Proof. unfold monomial. rewrite fact_succ. simpl pow. field. positive. Qed.

(** The derivative of each is minus the one before. *)
Lemma monomial_derive j t : is_derive (monomial (S j)) t (- monomial j t).
Proof.
  unfold monomial. rewrite fact_succ. auto_derive; [trivial|].
  change (match j with O => 1 | S _ => j + 1 end) with (INR (S j)). rewrite S_INR. field. positive.
Qed.

(** A finite sum is differentiated term by term. *)
Lemma sum_derive (f : nat -> function) f' n t : (forall j, is_derive (f j) t (f' j)) ->
  is_derive (fun t => sum_f_R0 (fun j => f j t) n) t (sum_f_R0 f' n).
Proof.
  intro H. induction n as [|n IH]; [apply H | exact (is_derive_plus _ _ _ _ _ IH (H _))].
Qed.

(** The paper's sum, without gamma functions. *)
Lemma L_sum a k t : 0 <= a -> L a k t =
  sum_f_R0 (fun j => binomial (a + j) (k - j) * monomial j t) k.
Proof.
  intro Ha. apply sum_eq. intros j Hj. f_equal.
  replace (k + a + 1) with ((k - j)%nat + (a + j) + 1) by (rewrite minus_INR by assumption; ring).
  rewrite (Γ_binomial (a + j)), (Rplus_comm j a) by positive. field. positive.
Qed.

(** L₀ = 1. *)
Lemma L_0 a t : 0 <= a -> L a 0 t = 1.
Proof. intro. rewrite L_sum by assumption. simpl. rewrite binomial_0, monomial_0. ring. Qed.

(** The constant term split off. *)
Lemma L_split a k t : 0 <= a -> L a (S k) t =
  binomial a (S k) + sum_f_R0 (fun j => binomial (a + 1 + j) (k - j) * monomial (S j) t) k.
Proof.
  intro. rewrite L_sum, decomp_sum by (assumption || lia). f_equal.
  - simpl. rewrite monomial_0, Rplus_0_r. ring.
  - apply sum_eq. intros. rewrite S_INR. simpl Nat.sub. do 2 f_equal. ring.
Qed.

(** The value at 0. *)
Lemma L_at_0 a k : 0 <= a -> L a k 0 = binomial a k.
Proof.
  intro. destruct k; [now rewrite L_0|]. rewrite L_split, sum_eq_R0; [ring | | assumption].
  intros. rewrite monomial_succ. unfold Rdiv. ring.
Qed.

(** The derivative lowers the degree and raises the parameter. *)
Theorem L_derive a k t : 0 <= a -> is_derive (L a (S k)) t (- L (a + 1) k t).
Proof.
  intro Ha. eapply is_derive_ext; [intro; symmetry; now apply L_split|].
  replace (- L (a + 1) k t)
    with (0 + sum_f_R0 (fun j => binomial (a + 1 + j) (k - j) * - monomial j t) k).
  - apply @is_derive_plus; [apply @is_derive_const|].
    apply (sum_derive (fun j t => _ * monomial (S j) t)). intro.
    apply is_derive_scal, monomial_derive.
  - transitivity (-1 * L (a + 1) k t); [|ring].
    rewrite L_sum, scal_sum, Rplus_0_l by lra. apply sum_eq. intros. ring.
Qed.

(** Pascal's rule, coefficient by coefficient. *)
Lemma L_pascal a k t : 0 <= a -> L (a + 1) (S k) t = L (a + 1) k t + L a (S k) t.
Proof.
  intro. rewrite !L_sum, !tech5, Nat.sub_diag, !binomial_0, <- Rplus_assoc, <- plus_sum by lra.
  f_equal. apply sum_eq. intros j Hj. replace (S k - j)%nat with (S (k - j)) by lia.
  rewrite (binomial_shift (a + j)), binomial_succ. replace (a + j + 1) with (a + 1 + j) by ring.
  field. positive.
Qed.

(** The recurrence in the degree, coefficient by coefficient. *)
Lemma L_recurrence a (k : nat) t : 0 <= a ->
  (k + 1) * L a (S k) t = (k + a + 1) * L a k t - t * L (a + 1) k t.
Proof.
  intro Ha.
  assert (shifted : - t * L (a + 1) k t
    = sum_f_R0 (fun j => j * binomial (a + j) (S k - j) * monomial j t) (S k)).
  { rewrite decomp_sum by lia. simpl pred. change (INR 0) with 0.
    rewrite !Rmult_0_l, Rplus_0_l, L_sum, scal_sum by lra. apply sum_eq. intros j _.
    rewrite monomial_succ, S_INR. simpl Nat.sub. replace (a + (j + 1)) with (a + 1 + j) by ring.
    field. positive. }
  unfold Rminus.
  rewrite Ropp_mult_distr_l, shifted, !L_sum, !scal_sum, !tech5, <- Rplus_assoc, <- plus_sum by lra.
  f_equal; [|rewrite S_INR; ring]. apply sum_eq. intros j Hj.
  replace (S k - j)%nat with (S (k - j)) by lia. rewrite binomial_succ.
  pose proof (le_INR _ _ Hj). rewrite minus_INR by assumption. field. lra.
Qed.

(** [DL a k j] is the j-th derivative of [L a k], as the next lemma shows. *)
Fixpoint DL (a : R) (k j : nat) (t : R) {struct j} : R :=
  match j, k with O, _ => L a k t | S _, O => 0 | S j, S k => - DL (a + 1) k j t end.

(** Each is the derivative of the one before. *)
Lemma DL_derive j : forall a k t, 0 <= a -> is_derive (DL a k j) t (DL a k (S j) t).
Proof.
  induction j as [|j IH]; intros a [|k] t Ha.
  - apply (is_derive_ext (fun _ => 1)); [intro; symmetry; now apply L_0 | apply @is_derive_const].
  - now apply L_derive.
  - apply @is_derive_const.
  - exact (is_derive_opp _ _ _ (IH (a + 1) k t ltac:(lra))).
Qed.

(** So each is continuous. *)
Lemma DL_in_C a k j : 0 <= a -> in_C (DL a k j).
Proof. intro. apply in_C_derivable. intros. eexists. now apply DL_derive. Qed.

(** So is the polynomial itself. *)
Lemma L_in_C a k : 0 <= a -> in_C (L a k).
Proof. apply (DL_in_C a k 0). Qed.
#[export] Hint Resolve DL_in_C L_in_C : in_C.
#[export] Hint Extern 1 (0 <= _) => lra : in_C.

(** The derivatives in closed form. *)
Lemma DL_closed j : forall a k t,
  DL a k j t = if j <=? k then (-1) ^ j * L (a + j) (k - j) t else 0.
Proof.
  induction j as [|j IH]; intros a k t.
  - simpl. rewrite Rplus_0_r, Nat.sub_0_r. ring.
  - destruct k as [|k]; [reflexivity|]. rewrite S_INR. simpl. rewrite IH.
    replace (a + 1 + j) with (a + (j + 1)) by ring. destruct (j <=? k); ring.
Qed.

(** Pascal's rule for the derivatives, at a fixed parameter. *)
Lemma DL_pascal j : forall a k t, 0 <= a -> DL a (S k) (S j) t = DL a k (S j) t - DL a k j t.
Proof.
  induction j as [|j IH]; intros a [|k] t Ha.
  - simpl. rewrite !L_0 by lra. ring.
  - simpl. rewrite L_pascal by lra. ring.
  - simpl. ring.
  - change (- DL (a + 1) (S k) (S j) t = - DL (a + 1) k (S j) t - - DL (a + 1) k j t).
    rewrite IH by lra. ring.
Qed.

(** The first derivative, as a difference at the same degree. *)
Lemma DL_first a k t : 0 <= a -> DL a k 1 t = L a k t - L (a + 1) k t.
Proof. intro. destruct k; simpl; rewrite ?L_0, ?L_pascal by lra; ring. Qed.

(** A polynomial grows slower than every exponential. *)
Lemma L_subexponential k : forall a, 0 <= a -> subexponential (L a k).
Proof.
  induction k as [|k IH]; intros a Ha.
  - apply (subexponential_ext _ _ (subexponential_const 1)). intros. now rewrite L_0.
  - apply (subexponential_ext (fun t =>
      / (k + 1) * ((k + a + 1) * L a k t + -1 * t * L (a + 1) k t))).
    + repeat first [ apply subexponential_const | apply IH; lra | apply subexponential_id
                   | apply subexponential_plus | apply subexponential_mult ].
    + intros. apply (Rmult_eq_reg_l (k + 1)); [rewrite L_recurrence by lra; field|]; positive.
Qed.
