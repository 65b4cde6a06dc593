(** Lemma 1.3 and equation (1.8), as in the paper. *)
From LaguerreDiff Require Export Laguerre.Polynomials.

Definition normaliser (a : R) (k : nat) := sqrt (fact k / Γ (k + a + 1)).

(** The factor of (1.1) is positive. *)
Lemma normaliser_pos a k : 0 <= a -> 0 < normaliser a k.
Proof. intro. unfold normaliser. positive. Qed.
#[export] Hint Extern 1 (0 < normaliser _ _) => apply normaliser_pos; positive : sign.

(** It can be written with the value of Lₖ at 0. *)
Lemma normaliser_binomial a k : 0 <= a ->
  normaliser a k = / (sqrt (Γ (a + 1)) * sqrt (binomial a k)).
Proof.
  intro. unfold normaliser. rewrite <- sqrt_mult, <- sqrt_inv, Γ_binomial by positive.
  f_equal. field. positive.
Qed.

(** If each function is the derivative of the one before, they are the derivatives of the first. *)
Lemma Derive_n_chain (F : nat -> function) : (forall j t, is_derive (F j) t (F (S j) t)) ->
  forall j t, Derive_n (F O) j t = F j t.
Proof.
  intro chain. induction j as [|j IH]; intro t; [reflexivity|].
  simpl. rewrite (Derive_ext _ _ _ IH). apply is_derive_unique, chain.
Qed.

(** The derivatives of ℓₖ are those of Lₖ, scaled. *)
Lemma ℓ_Derive_n a k j : 0 <= a -> forall t, Derive_n (ℓ a k) j t = normaliser a k * DL a k j t.
Proof.
  intro Ha. apply (Derive_n_chain (fun j t => normaliser a k * DL a k j t)).
  intros. now apply is_derive_scal, DL_derive.
Qed.

(** They all exist. *)
Lemma ℓ_derive a k j t : 0 <= a -> is_derive (Derive_n (ℓ a k) j) t (Derive_n (ℓ a k) (S j) t).
Proof.
  intro Ha. eapply is_derive_ext; [intro; symmetry; now apply ℓ_Derive_n|].
  rewrite ℓ_Derive_n by assumption. now apply is_derive_scal, DL_derive.
Qed.

(** So they are continuous. *)
Lemma ℓ_Derive_in_C a k j : 0 <= a -> in_C (Derive_n (ℓ a k) j).
Proof. intro. apply in_C_derivable. intros. eexists. now apply ℓ_derive. Qed.

(** So is ℓₖ itself. *)
Lemma ℓ_in_C a k : 0 <= a -> in_C (ℓ a k).
Proof. apply (ℓ_Derive_in_C a k 0). Qed.
#[export] Hint Resolve ℓ_Derive_in_C ℓ_in_C : in_C.

(** A derivative of order above the degree vanishes. *)
Lemma ℓ_Derive_high a k j t : 0 <= a -> (k < j)%nat -> Derive_n (ℓ a k) j t = 0.
Proof.
  intros Ha Hk. rewrite ℓ_Derive_n, DL_closed by assumption.
  destruct (Nat.leb_spec j k); [lia | ring].
Qed.

(** Formula (1.7). *)
Lemma ℓ_Derive_low a k j t : 0 <= a -> (j <= k)%nat ->
  Derive_n (ℓ a k) j t = (-1) ^ j * sqrt (fact k / fact (k - j)) * ℓ (a + j) (k - j) t.
Proof.
  intros Ha Hj. rewrite ℓ_Derive_n, DL_closed, (leb_correct _ _ Hj) by assumption.
  replace (normaliser a k) with (sqrt (fact k / fact (k - j)) * normaliser (a + j) (k - j)).
  - unfold ℓ, normaliser. ring.
  - unfold normaliser. rewrite <- sqrt_mult by positive. f_equal.
    replace ((k - j)%nat + (a + j) + 1) with (k + a + 1) by (rewrite minus_INR by assumption; ring).
    field. positive.
Qed.

(** Lemma 1.3. *)
Theorem differentiation_formula : lemma_1_3.
Proof.
  intros a j k t Ha. replace (if j <=? k then _ else _) with (Derive_n (ℓ a k) j t).
  - destruct j; [reflexivity | now apply ℓ_derive].
  - destruct (Nat.leb_spec j k); [now apply ℓ_Derive_low | now apply ℓ_Derive_high].
Qed.

(** Equation (1.8). *)
Theorem reduction_formula : equation_1_8.
Proof.
  intros a j k t Ha Hj Ht. rewrite ℓ_Derive_low by assumption. unfold φ.
  rewrite w_shift, (sqrt_mult (t ^^ j)), sqrt_Rpower by positive.
  replace (- j / 2) with (- (j / 2)) by field. rewrite Rpower_Ropp. field. positive.
Qed.
