(** * Laguerre's differential equation

    The only property of L_m^(β) that Sonin.v and FirstLobe.v use. *)
From LaguerreDiff Require Export Laguerre.Orthogonality.

(** y has two derivatives everywhere, and t y″ + (β + 1 − t) y′ + m y = 0. *)
Record solves_laguerre (β m : R) (y y' y'' : function) : Prop := {
  first_derivative : forall t, is_derive y t (y' t);
  second_derivative : forall t, is_derive y' t (y'' t);
  laguerre_equation : forall t, t * y'' t + (β + 1 - t) * y' t + m * y t = 0
}.
Arguments first_derivative {β m y y' y''}.
Arguments second_derivative {β m y y' y''}.
Arguments laguerre_equation {β m y y' y''}.

(** The Laguerre polynomial solves it, by one step of Rodrigues' formula. *)
Theorem L_solves β (m : nat) : 0 <= β -> solves_laguerre β m (L β m) (DL β m 1) (DL β m 2).
Proof.
  intro Hβ. split; intro t.
  - now apply (DL_derive 0).
  - now apply DL_derive.
  - destruct m as [| n]; [simpl; ring |].
    change (t * - DL (β + 1) n 1 t + (β + 1 - t) * - L (β + 1) n t + S n * L β (S n) t = 0).
    rewrite S_INR, rodrigues_step by assumption. ring.
Qed.

(** t lies before the first zero of y. *)
Definition in_first_lobe (y : function) (t : R) := forall x, 0 <= x <= t -> 0 < y x.

(** Away from the origin the equation gives y″. *)
Lemma solved_for_second {β m y y' y''} (Hy : solves_laguerre β m y y' y'') t :
  0 < t -> y'' t = - ((β + 1 - t) * y' t + m * y t) / t.
Proof. intro Ht. pose proof (laguerre_equation Hy t). field_simplify_eq; lra. Qed.

(** Proves [ex_derive] of a formula in y and y′, given a proof Hy that y solves the equation, and
    reduces [is_derive] of one to an equation in y, y′ and y″. *)
Ltac differentiate Hy :=
  lazymatch type of Hy with solves_laguerre _ _ ?y ?y' _ =>
    (* [auto_derive] takes an unknown function only if it is a single name. *)
    let f := fresh in let f' := fresh in
    set (f := y); set (f' := y'); auto_derive; subst f f';
    repeat lazymatch goal with
    | |- _ /\ _ => split
    | |- True => exact I
    | |- _ < _ => lra
    | |- _ <> _ => lra
    | |- ex_derive (fun x => y x) ?t => exact (ex_intro _ _ (first_derivative Hy t))
    | |- ex_derive (fun x => y' x) ?t => exact (ex_intro _ _ (second_derivative Hy t))
    | |- context [Derive (fun x => y x) ?t] =>
        rewrite (is_derive_unique (fun x : R => y x) t _ (first_derivative Hy t))
    | |- context [Derive (fun x => y' x) ?t] =>
        rewrite (is_derive_unique (fun x : R => y' x) t _ (second_derivative Hy t))
    end
  end.
