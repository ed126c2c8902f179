(* Theorem 1.2, side by side. Run JMS with probability shift. Otherwise run Li's mix, with Theorem
   15's clustering at its atom li_gamma1 and greedy clusterings elsewhere. *)
From Eufl Require Import LiGame Translation Roundings.
From Eufl Require Statement.

(* A bound below the greedy rounding at every gamma is below its integral over gamma. *)
Lemma integrated_rounding {inst : instance} (slices : slicing) {x y} F best : feasible x y ->
  (forall t, li_gamma1 < t < li_gamma2 -> best <= t * F + profile x (g t)) ->
  (li_gamma2 - li_gamma1) * best <= (li_gamma2 ^ 2 / 2 - li_gamma1 ^ 2 / 2) * F + profile x g_mean.
Proof.
  move=> lp; apply: integral_at_least; last by have := li_gammas; lra.
  apply: integral_plus.
  - have gammas := li_gammas.
    by apply: integral_ext (integral_times F gamma_integral) _ _ _ => [|t _|]; lra.
  - apply: integral_total => j; apply: integral_total => s.
    by apply/integral_times/g_integrable; case: (q_range x lp j (distance s j)).
Qed.

Section Unifactor.
  Context {constants : clustering_constants} {shift eps8 lo hi : R}.

  Definition atom_weight := li_theta * exp (- li_gamma1).

  Record unifactor_claims : Prop := {
    clustering_at_atom : clustering_claims li_gamma1;
    li_game : li_claims lo hi;
    mix : forall peak, lo <= peak <= hi -> 0 < shift < 1 /\
      eps8 <= shift * (facility_side - jms_facility) - (1 - shift) * atom_weight * rate * K5 /\
      eps8 <= (1 - shift) * atom_weight * rate * (1 - 1 / P) - shift * (jms_connection - peak)
  }.

  (* Li's mix, with the sharp clustering at its atom. *)
  Lemma sharpened_mix {inst : instance} {price x y peak} :
    clustering_claims li_gamma1 -> is_li_peak peak ->
    (forall i, 0 <= price i) -> optimal price 1 x y ->
    achievable price (jms_facility * opening price y + jms_connection * connection x) ->
    achievable price ((facility_side + atom_weight * rate * K5) * opening price y
                      + (peak - atom_weight * rate * (1 - 1 / P)) * connection x).
  Proof.
    move=> clusters is_peak priced optimum jms; have [lp _] := optimum.
    have [slices] := slicing_exists.
    have gammas := li_gammas; have [best least] := optimum_exists jms; apply/least.
    have /least atom := sharp_rounding slices priced optimum (proj1 gammas) clusters.
    have greedy t : li_gamma1 < t < li_gamma2 -> best <= t * opening price y + profile x (g t).
    { by move=> within; apply/least/(greedy_rounding slices priced optimum); lra. }
    have := integrated_rounding slices _ _ lp greedy.
    have := @profile_le _ slices x _ lp _ _ (li_below_line is_peak); rewrite profile_mix.
    move/least: jms; move: atom; rewrite /facility_side /atom_weight /li_density.
    by rewrite /li_theta /li_kappa /li_gamma1 /li_gamma2; lra.
  Qed.

  Theorem side_by_side eps : unifactor_claims -> eps <= eps8 -> unifactor_side_by_side eps.
  Proof.
    case=> clusters /li_peak_exists [peak is_peak range] /(_ peak range)
      [weight [facility connection]] smaller.
    exists peak; split=> // dim sites clients site client price guarantee priced x y optimum.
    have [open [serve [/(solution_achieves dim site client priced) achieved cheap]]] :=
      guarantee x y (proj1 optimum).
    have [best least] := optimum_exists achieved; apply/same_achievable/least.
    move/same_optimal: optimum => optimum.
    have nonneg := same_priced dim clients site client priced.
    move/least/Rle_trans/(_ cheap): achieved.
    rewrite li_facility_is (same_opening dim clients site client) same_connection => jms.
    have /least mixed := sharpened_mix clusters is_peak nonneg optimum (proj2 (least _) jms).
    have := Rmult_le_compat_l (1 - shift) _ _ ltac:(lra) mixed.
    have := Rmult_le_compat_l shift _ _ ltac:(lra) jms.
    have := mul_le_r (opening_nonneg nonneg (proj1 optimum)) (le_trans smaller facility).
    have := mul_le_r (connection_nonneg (proj1 optimum)) (le_trans smaller connection).
    lra.
  Qed.
End Unifactor.

Arguments unifactor_claims : clear implicits.
