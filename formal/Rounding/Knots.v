(* The function g of Lemma 16, and Lemma 17: a mix of two gammas is below a line as soon as it is
   below it just before the two jumps. *)
From Eufl Require Import Prelude.

Definition miss_far gamma q := exp (- gamma * q) - exp (- gamma) + gamma * exp (- gamma) * (1 - q).
Definition jump gamma := (3 - gamma) * exp (- gamma).
Definition g gamma q := miss_far gamma q + indicator (gamma * q <? 1) * jump gamma.

Lemma g_at_1 gamma : 1 <= gamma -> g gamma 1 = 0.
Proof. by rewrite /g /miss_far !Rmult_1_r; case: leP => /=; lra. Qed.

Lemma g_at_0 gamma : g gamma 0 = 1 + 2 * exp (- gamma).
Proof. by rewrite /g /miss_far /jump !Rmult_0_r exp_0; case: leP => /=; lra. Qed.

Lemma before_jump {gamma q} : 0 < gamma -> (gamma * q <? 1) = (q <? 1 / gamma).
Proof.
  move=> positive; have: gamma * (1 / gamma) = 1 by field; lra.
  by do 2!case: leP => //; nra.
Qed.

Section Knots.
  Variables gamma_a gamma_b p : R.

  Definition lambda0 := 1 + 2 * p * exp (- gamma_a) + 2 * (1 - p) * exp (- gamma_b).

  Record knots : Prop := {
    gammas_ordered : 1 < gamma_a /\ gamma_a <= gamma_b <= 3;
    p_range : 0 <= p <= 1;
    knot_b : p * (miss_far gamma_a (1 / gamma_b) + jump gamma_a)
      + (1 - p) * (miss_far gamma_b (1 / gamma_b) + jump gamma_b) <= lambda0 * (1 - 1 / gamma_b);
    knot_a : p * (miss_far gamma_a (1 / gamma_a) + jump gamma_a)
      + (1 - p) * miss_far gamma_b (1 / gamma_a) <= lambda0 * (1 - 1 / gamma_a)
  }.

  Definition excess q := p * miss_far gamma_a q + (1 - p) * miss_far gamma_b q - lambda0 * (1 - q).

  (* The excess lies above its tangent at q, which rises towards one of the ends. *)
  Lemma excess_convex lo hi q bound : 0 <= p <= 1 -> lo <= q <= hi ->
    excess lo <= bound -> excess hi <= bound -> excess q <= bound.
  Proof.
    move=> [p_nonneg p_small] between.
    pose slope gamma := - gamma * (exp (- gamma * q) + exp (- gamma)).
    have [s tangent] : exists s, forall r, excess q + s * (r - q) <= excess r.
    { exists (p * slope gamma_a + (1 - p) * slope gamma_b + lambda0) => r.
      have := Rmult_le_compat_l p _ _ p_nonneg (exp_above_tangent (- gamma_a * q) (- gamma_a * r)).
      have := Rmult_le_compat_l (1 - p) _ _ ltac:(lra)
        (exp_above_tangent (- gamma_b * q) (- gamma_b * r)).
      by rewrite /excess /miss_far /slope; lra. }
    by have := tangent lo; have := tangent hi; case: (leP 0 s); nra.
  Qed.

  (* Lemma 17: the mix is convex on three pieces, and jumps downwards between them. *)
  Lemma mix_below_line q : knots -> 0 <= q <= 1 ->
    p * g gamma_a q + (1 - p) * g gamma_b q <= lambda0 * (1 - q).
  Proof.
    case=> gammas weight at_b at_a range.
    have jump_a : 0 <= p * jump gamma_a.
    { by apply: Rmult_le_pos; rewrite /jump; have := exp_pos (- gamma_a); nra. }
    have jump_b : 0 <= (1 - p) * jump gamma_b.
    { by apply: Rmult_le_pos; rewrite /jump; have := exp_pos (- gamma_b); nra. }
    have ordered : 1 / gamma_b <= 1 / gamma_a.
    { by rewrite /Rdiv !Rmult_1_l; apply: Rinv_le_contravar; lra. }
    have at_0 : excess 0 = - p * jump gamma_a - (1 - p) * jump gamma_b.
    { by rewrite /excess /miss_far /jump /lambda0 !Rmult_0_r exp_0; lra. }
    have at_1 : excess 1 = 0 by rewrite /excess /miss_far !Rmult_1_r; lra.
    have := excess_convex 0 (1 / gamma_b) q (- p * jump gamma_a - (1 - p) * jump gamma_b) weight.
    have := excess_convex (1 / gamma_b) (1 / gamma_a) q (- p * jump gamma_a) weight.
    have := excess_convex (1 / gamma_a) 1 q 0 weight.
    rewrite at_0 at_1 /excess /g !before_jump; try lra.
    by case: leP; case: leP => /=; lra.
  Qed.
End Knots.
