(** Orthonormality, which the paper quotes. One integration by parts lowers both degrees and
    raises the parameter, so it follows by induction on the degree. *)
From LaguerreDiff Require Export Laguerre.Derivatives.

(** Rodrigues' formula, one step: the derivative of t Lₖ^(a+1) w is (k + 1) Lₖ₊₁^(a) w. *)
Lemma rodrigues_step a (k : nat) t : 0 <= a ->
  (k + 1) * L a (S k) t = t * DL (a + 1) k 1 t + (a + 1 - t) * L (a + 1) k t.
Proof.
  intro Ha. pose proof (L_recurrence (a + 1) k t ltac:(lra)) as recurrence.
  rewrite L_pascal in recurrence by lra. rewrite DL_first by lra. lra.
Qed.

(** That step, integrated by parts against Lⱼ. *)
Lemma L_by_parts a j (k : nat) : 0 <= a -> integral (fun t =>
  (k + 1) * (w a t * L a j t * L a (S k) t) + w (a + 1) t * DL a j 1 t * L (a + 1) k t) 0.
Proof.
  intro Ha. eapply integral_ext; [| |reflexivity].
  - apply (integral_by_parts a (fun t => L a j t * L (a + 1) k t)
      (fun t => DL a j 1 t * L (a + 1) k t + L a j t * DL (a + 1) k 1 t) Ha).
    + apply subexponential_mult; apply L_subexponential; lra.
    + intro t. apply (Derive.is_derive_mult (L a j) (L (a + 1) k)); apply (DL_derive 0); lra.
    + continuity_on_half_line.
  - intros t Ht. cbv beta. rewrite w_succ by assumption.
    replace ((k + 1) * _) with ((k + 1) * L a (S k) t * L a j t * w a t) by ring.
    rewrite rodrigues_step by assumption. ring.
Qed.

(** The polynomials are orthogonal, with the squared norms Γ(k + a + 1)/k!. *)
Theorem L_orthogonal j : forall k a, 0 <= a ->
  integral (fun t => w a t * L a j t * L a k t) (if j =? k then Γ (k + a + 1) / fact k else 0).
Proof.
  assert (to_constant : forall k a, 0 <= a -> integral (fun t => w a t * L a 0 t * L a (S k) t) 0).
  { intros k a Ha. apply (integral_scale (/ (k + 1)) _ _ _ _ (L_by_parts a 0 k Ha));
      intros; simpl DL; field; positive. }
  induction j as [|j IH]; intros [|k] a Ha.
  - apply (integral_ext _ _ _ _ (Γ_integral a Ha)).
    + intros. rewrite L_0 by assumption. ring.
    + simpl. rewrite Rplus_0_l. field.
  - now apply to_constant.
  - apply (integral_ext _ _ _ _ (to_constant j a Ha)); intros; [ring | reflexivity].
  - apply (integral_combine (/ (k + 1)) (/ (k + 1)) _ _ _ _ _ _
      (L_by_parts a (S j) k Ha) (IH k (a + 1) ltac:(lra))).
    + intros. simpl DL. field. positive.
    + simpl Nat.eqb. destruct (j =? k); [|ring]. rewrite fact_succ, S_INR.
      replace (k + (a + 1) + 1) with (k + 1 + a + 1) by ring. field. positive.
Qed.

(** The system (1.1) is orthonormal. *)
Theorem ℓ_orthonormal : orthonormality.
Proof.
  intros a j k Ha.
  apply (integral_scale (normaliser a j * normaliser a k) _ _ _ _ (L_orthogonal j k a Ha)).
  - intros. unfold ℓ, normaliser. ring.
  - destruct (Nat.eqb_spec j k) as [-> | _]; [|ring].
    unfold normaliser. rewrite sqrt_sqrt by positive. field. positive.
Qed.
