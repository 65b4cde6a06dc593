(** * Monotone functions and first zeros

    The real analysis behind the bound U_k. Nothing here is about Laguerre polynomials. *)
From LaguerreDiff Require Export Analysis.Powers.

(** f has a derivative at x, and it is not negative; or not positive. *)
Definition rises_at (f : function) (x : R) := exists d, is_derive f x d /\ 0 <= d.
Definition falls_at (f : function) (x : R) := exists d, is_derive f x d /\ d <= 0.

(** A function whose derivative is nowhere negative does not decrease. *)
Lemma rises_between f a b : a <= b -> (forall x, a <= x <= b -> rises_at f x) -> f a <= f b.
Proof.
  intros [Hab | ->] Hrises; [| lra].
  destruct (MVT_cor2 f (Derive f) a b Hab) as (c & Hmean & Hc).
  - intros x Hx. destruct (Hrises x Hx) as (d & Hd & _).
    apply is_derive_Reals, Derive_correct. now exists d.
  - destruct (Hrises c ltac:(lra)) as (d & Hd & Hsign).
    rewrite (is_derive_unique _ _ _ Hd) in Hmean. nra.
Qed.

(** A function whose derivative is nowhere positive does not increase. *)
Lemma falls_between f a b : a <= b -> (forall x, a <= x <= b -> falls_at f x) -> f b <= f a.
Proof.
  intros Hab Hfalls. apply Ropp_le_cancel, (rises_between (fun x => - f x) a b Hab).
  intros x Hx. destruct (Hfalls x Hx) as (d & Hd & Hsign).
  exists (- d). split; [exact (is_derive_opp _ _ _ Hd) | lra].
Qed.

(** A limit at 0+ keeps a lower bound that holds on some (0, b]. *)
Lemma limit_at_origin_ge (f : function) l b c :
  filterlim f (at_right 0) (locally l) -> 0 < b -> (forall x, 0 < x <= b -> c <= f x) -> c <= l.
Proof.
  intros Hlimit Hb Hbound.
  apply (closed_filterlim_loc f (fun v => c <= v) l Hlimit); [| apply closed_ge].
  exists (mkposreal b Hb). intros x Hnear Hx. apply Hbound.
  apply Rabs_def2 in Hnear. cbn in Hnear. lra.
Qed.

(** For b > 0, the function x^b f(x) tends to 0 at 0+ if f is smooth there. *)
Lemma power_times_smooth_vanishes b (f : function) :
  0 < b -> ex_derive f 0 -> filterlim (fun x => x ^^ b * f x) (at_right 0) (locally 0).
Proof.
  intros Hb Hsmooth.
  assert (Hpower : filterlim (fun x => x ^^ b) (at_right 0) (locally 0)).
  { apply filterlim_locally. intros [e He].
    exists (mkposreal (exp (ln e / b)) (exp_pos _)). intros x Hnear Hx.
    apply Rabs_def2 in Hnear. cbn in Hnear.
    assert (Hlog : ln x < ln e / b) by (rewrite <- (ln_exp (_ / b)); apply ln_increasing; lra).
    apply Rlt_div_r in Hlog; [| exact Hb].
    change (Rabs (exp (b * ln x) - 0) < e).
    rewrite Rminus_0_r, Rabs_pos_eq, <- (exp_ln e He) by (left; apply exp_pos).
    apply exp_increasing. lra. }
  assert (Hf : filterlim f (at_right 0) (locally (f 0))).
  { apply (filterlim_filter_le_1 f (filter_le_within _)), (ex_derive_continuous f 0 Hsmooth). }
  rewrite <- (Rmult_0_l (f 0)) at 2.
  exact (filterlim_comp_2 _ _ Rmult Hpower Hf (filterlim_mult 0 (f 0))).
Qed.

(** A smooth function keeps its strict sign near a point. *)
Lemma sign_persists (f : function) c : ex_derive f c -> f c <> 0 ->
  exists e, 0 < e /\ forall x, c - e <= x <= c + e -> 0 < f c * f x.
Proof.
  intros Hsmooth Hnonzero.
  assert (Hcontinuous : continuous (fun x => f c * f x) c)
    by (apply @ex_derive_continuous, ex_derive_scal, Hsmooth).
  destruct (Hcontinuous (fun v => 0 < v)) as ([e He] & Hnear); [apply open_gt; nra |].
  exists (e / 2). split; [lra |].
  intros x Hx. apply Hnear, Rabs_def1; cbn; lra.
Qed.

(** A smooth function that starts positive stays so up to b, or up to a first zero. *)
Lemma first_zero (f : function) b : (forall x, ex_derive f x) -> 0 < f 0 -> 0 < b ->
  exists c, 0 < c <= b /\ (forall x, 0 <= x < c -> 0 < f x) /\ (f c = 0 \/ c = b /\ 0 < f c).
Proof.
  intros Hsmooth Hstart Hb.
  set (positive_before c := c <= b /\ forall x, 0 <= x < c -> 0 < f x).
  assert (Hzero : positive_before 0) by (split; intros; lra).
  destruct (completeness positive_before) as (c & Hupper & Hleast).
  { exists b. now intros x [Hx _]. }
  { now exists 0. }
  assert (Hc : 0 <= c <= b) by (split; [now apply Hupper | apply Hleast; now intros x [Hx _]]).
  assert (Hbefore : forall x, 0 <= x < c -> 0 < f x).
  { intros x Hx. apply Rnot_le_lt. intro Hfx. enough (c <= x) by lra.
    apply Hleast. intros z [_ Hz]. apply Rnot_lt_le. intro. specialize (Hz x). lra. }
  assert (Hend : 0 < f c -> c = b).
  { intro Hfc. destruct (sign_persists f c (Hsmooth c) ltac:(lra)) as (e & He & Hnear).
    enough (Hmin : Rmin b (c + e) <= c) by (revert Hmin; apply Rmin_case; lra).
    apply Hupper. split; [apply Rmin_l |]. intros x Hx. pose proof (Rmin_r b (c + e)).
    destruct (Rlt_le_dec x c); [apply Hbefore; lra |]. specialize (Hnear x ltac:(lra)). nra. }
  assert (Hpositive : 0 < c) by (destruct (Req_dec c 0) as [-> |]; lra).
  assert (Hsign : 0 <= f c).
  { apply Rnot_lt_le. intro Hfc.
    destruct (sign_persists f c (Hsmooth c) ltac:(lra)) as (e & He & Hnear).
    assert (exists x, 0 <= x < c /\ c - e <= x) as (x & Hx & Hclose)
      by (destruct (Rle_lt_dec e c); [exists (c - e) | exists 0]; lra).
    specialize (Hnear x ltac:(lra)). specialize (Hbefore x Hx). nra. }
  exists c. repeat split; try easy. lra.
Qed.
