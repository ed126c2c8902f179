(* Theorem 1.1 from its numeric hypotheses: Theorem 18 and Corollary 19. *)
From Eufl Require Import Translation Roundings.
From Eufl Require Statement.

Definition lambda eps := 1 + 2 * exp (-1.6774) - eps.

Section Bifactor.
  Context {constants : clustering_constants} {gamma_a gamma_b p kappa eps6 : R}.

  Record bifactor_claims : Prop := {
    clustering_at_a : clustering_claims gamma_a;
    at_knots : knots gamma_a gamma_b p;
    trade_opening :
      p * gamma_a + (1 - p) * gamma_b + p * exp (- gamma_a) * rate * K5 * kappa <= 1.6774;
    trade_connection :
      lambda0 gamma_a gamma_b p - p * exp (- gamma_a) * rate * (1 - 1 / P) <= lambda eps6
  }.

  Hypothesis claims : bifactor_claims.

  (* Theorem 18: average the sharp rounding at gamma_a and the greedy one at gamma_b. Taking gamma_a
     a little below 1.6774 pays for the term in K5. *)
  Theorem bifactor {inst : instance} {price scale x y} eps : eps <= eps6 -> scale <= kappa ->
    (forall i, 0 <= price i) -> optimal price scale x y ->
    achievable price (1.6774 * opening price y + lambda eps * connection x).
  Proof.
    move=> smaller scaled priced optimum; have [lp _] := optimum; have [slices] := slicing_exists.
    case: claims => clusters knots trade_F trade_C; have [[above ordered] weight _ _] := knots.
    have sharp := sharp_rounding slices priced optimum above clusters.
    have [best least] := optimum_exists sharp; apply/least.
    move/least/(Rmult_le_compat_l p _ _ (proj1 weight)): sharp.
    have /least/(Rmult_le_compat_l (1 - p) _ _ ltac:(lra)) :=
      greedy_rounding slices priced optimum (ltac:(lra) : 1 < gamma_b <= 3).
    have := @profile_le _ slices x _ lp _ _ (fun q => mix_below_line _ _ _ q knots).
    rewrite profile_mix.
    have F_nonneg := opening_nonneg priced lp; have C_nonneg := connection_nonneg lp.
    have: p * exp (- gamma_a) * rate * K5 * opening price y * scale
       <= p * exp (- gamma_a) * rate * K5 * opening price y * kappa.
    { move: (exp_pos (- gamma_a)) (rate_pos _ clusters) (K5_pos above clusters) => *.
      by apply: Rmult_le_compat_l => //; do 4!(apply: Rmult_le_pos; last lra); lra. }
    move: (mul_le_r F_nonneg trade_F) (mul_le_r C_nonneg trade_C).
    by have := mul_le_r C_nonneg smaller; rewrite /lambda; lra.
  Qed.

  Theorem against_lp eps : 1 <= kappa -> eps <= eps6 -> Statement.bifactor_against_lp eps.
  Proof.
    move=> unscaled smaller dim sites clients site client price priced x y /same_optimal optimum.
    apply: same_achievable; rewrite (same_opening dim clients site client) same_connection.
    exact: bifactor smaller unscaled (same_priced _ _ _ _ priced) optimum.
  Qed.

  (* Corollary 19: at the scale 1.6774/lambda, the bound is lambda times the LP's own objective. *)
  Theorem against_any eps : eps6 <= 1 -> 1.6774 <= kappa * lambda eps6 -> eps <= eps6 ->
    Statement.bifactor_against_any eps.
  Proof.
    move=> small scaled smaller dim sites clients site client price priced x y.
    have positive : 0 < lambda eps6 by rewrite /lambda; have := exp_pos (-1.6774); lra.
    rewrite -/(lambda eps) => optimum.
    have larger : lambda eps6 <= lambda eps by rewrite /lambda; lra.
    have fits : 1.6774 / lambda eps <= kappa by apply: div_le; [lra | have: 0 < kappa by nra]; nra.
    have /same_achievable [open [serve [solution cheap]]] :=
      bifactor eps smaller fits (same_priced _ _ _ _ priced) (same_optimal optimum).
    exists open, serve; split=> // x' y' /(proj2 optimum).
    move/(Rmult_le_compat_l (lambda eps) _ _ ltac:(lra)).
    move: cheap; rewrite -same_opening -same_connection.
    have cancel F C : lambda eps * (1.6774 / lambda eps * F + C) = 1.6774 * F + lambda eps * C.
    { by field; lra. }
    by rewrite !cancel; apply: Rle_trans.
  Qed.
End Bifactor.

Arguments bifactor_claims : clear implicits.
