(** Section 5.2: the Post–Widder approximants of F, in closed form and in the limit. The paper cites
    the inversion theorem; here the limit is taken of the closed form. *)
From LaguerreDiff Require Export Examples.PowerLaws.
From LaguerreDiff Require Import Envelope.Monotone.

(** The derivatives of F. *)
Theorem derivatives_of_F : F_derivatives.
Proof.
  intro n. induction n as [|n IH]; intros t Ht; [unfold F; simpl; field; lra|].
  apply (is_derive_ext_loc (fun t => (-1) ^ n * fact n / (t + 3) ^ (n + 1))).
  - generalize (open_gt 0 t Ht). apply filter_imp. intros x Hx. symmetry.
    now apply is_derive_n_unique, IH.
  - rewrite fact_succ. auto_derive; [positive|]. rewrite plus_INR, !Nat.add_1_r. simpl.
    field. positive.
Qed.

(** The closed form. *)
Theorem approximants_of_F : post_widder_closed_form.
Proof.
  intros n x Hn Hx. unfold post_widder, F_approximant.
  rewrite (is_derive_n_unique _ _ _ _ (derivatives_of_F n (n / x) ltac:(positive))).
  rewrite Rpower_Ropp, <- S_INR, Rpower_pow, Nat.add_1_r by positive.
  replace (n / x + 3) with (n / x * (1 + 3 * x / n)) by (field; positive).
  assert (signs : (-1) ^ n * (-1) ^ n = 1)
    by (rewrite <- Rpow_mult_distr, <- (pow1 n); f_equal; ring).
  rewrite Rpow_mult_distr. field [signs]. positive.
Qed.

(** Three terms of the series of the logarithm enclose it. *)
Lemma ln_enclosure y : 0 <= y -> y - y ^ 2 / 2 <= ln (1 + y) <= y - y ^ 2 / 2 + y ^ 3 / 3.
Proof.
  intro Hy. set (gap u := ln (1 + u) - u + u ^ 2 / 2).
  enough (gap 0 <= gap y /\ 0 ^ 3 / 3 - gap 0 <= y ^ 3 / 3 - gap y) as bounds
    by (unfold gap in bounds; rewrite Rplus_0_r, ln_1 in bounds; lra).
  split; [apply rises_between | apply (rises_between (fun u => u ^ 3 / 3 - gap u))]; try assumption;
    intros u [Hu _]; [exists (u ^ 2 / (1 + u)) | exists (u ^ 3 / (1 + u))];
    (split; [unfold gap; auto_derive; [|field]; lra | positive]).
Qed.

(** Finds the limit of a sequence that is built from constants and known limits. *)
Ltac limit_by_shape :=
  repeat first [ eassumption | apply is_lim_seq_const | apply is_lim_seq_minus'
               | apply is_lim_seq_plus' | apply is_lim_seq_mult' ].

Section Limit.
Variable x : R.
Hypothesis Hx : 0 < x.

(** The logarithm of the approximant over exp(−3x). *)
Let excess (n : nat) := 3 * x - (n + 1) * ln (1 + 3 * x / n).
Let slope := 9 * x ^ 2 / 2 - 3 * x.

(** It is asymptotically (9x²/2 − 3x)/r. *)
Lemma excess_limit : is_lim_seq (fun n => n * excess n) slope.
Proof.
  pose proof (reciprocal_vanishes 0) as small.
  set (upper (n : nat) := slope + 9 * x ^ 2 / 2 * / (0 + n)).
  apply (is_lim_seq_le_le_loc (fun n => upper n - 9 * x ^ 3 * (1 + / (0 + n)) * / (0 + n)) _ upper).
  - exists 1%nat. intros n Hn%INR_ge_1.
    pose proof (ln_enclosure (3 * x / n) ltac:(positive)) as bounds.
    set (y := 3 * x / n) in bounds. assert (0 < n * (n + 1)) by positive.
    replace (9 * x ^ 3 * _ * _) with (n * (n + 1) * (y ^ 3 / 3)) by (unfold y; field; lra).
    replace (upper n) with (n * (3 * x - (n + 1) * (y - y ^ 2 / 2)))
      by (unfold upper, slope, y; field; lra).
    unfold excess. fold y. nra.
  - eapply (eq_ind _ (fun l : R => is_lim_seq _ l)); [limit_by_shape | unfold slope; lra].
  - eapply (eq_ind _ (fun l : R => is_lim_seq _ l)); [limit_by_shape | unfold slope; lra].
Qed.

(** So its exponential tends to 1. *)
Lemma excess_vanishes : is_lim_seq (fun n => exp (excess n)) 1.
Proof.
  rewrite <- exp_0, <- (Rmult_0_r slope).
  apply is_lim_seq_continuous; [apply derivable_continuous_pt, derivable_pt_exp|].
  apply is_lim_seq_ext_loc
    with (2 := is_lim_seq_mult' _ _ _ _ excess_limit (reciprocal_vanishes 0)).
  exists 1%nat. intros n Hn%INR_ge_1. field. lra.
Qed.

(** The limit and its rate: eʸ − 1 lies between y and yeʸ. *)
Lemma approximants_limit : is_lim_seq (fun n => post_widder F n x) (exp (- 3 * x)) /\
  is_lim_seq (fun n => n * (post_widder F n x / exp (- 3 * x) - 1)) slope.
Proof.
  assert (closed : forall n, (1 <= n)%nat -> post_widder F n x = exp (excess n) * exp (- 3 * x)).
  { intros n Hn. rewrite approximants_of_F, <- exp_plus by assumption.
    unfold F_approximant, Rpower, excess. f_equal. ring. }
  split.
  - rewrite <- (Rmult_1_l (exp _)).
    apply is_lim_seq_ext_loc
      with (2 := is_lim_seq_mult' _ _ _ _ excess_vanishes (is_lim_seq_const _)).
    exists 1%nat. intros. now rewrite closed.
  - apply (is_lim_seq_le_le_loc (fun n => n * excess n) _ (fun n => n * excess n * exp (excess n)));
      [|exact excess_limit | rewrite <- (Rmult_1_r slope);
         exact (is_lim_seq_mult' _ _ _ _ excess_limit excess_vanishes)].
    exists 1%nat. intros n Hn. rewrite closed by assumption. set (y := excess n).
    replace (_ / _) with (exp y) by (field; positive).
    pose proof (exp_ineq1_le y). pose proof (exp_ineq1_le (- y)). pose proof (exp_pos y).
    assert (exp y * exp (- y) = 1) by (rewrite exp_Ropp; field; lra).
    rewrite Rmult_assoc. split; apply Rmult_le_compat_l; (positive || nra).
Qed.
End Limit.

(** The statement of section 5.2, with our rate. *)
Theorem approximants_converge : post_widder_limit.
Proof. exact approximants_limit. Qed.
