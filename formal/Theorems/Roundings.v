(* The two roundings of an LP optimum that both main theorems mix: with the greedy clustering at any
   gamma, and with Theorem 15's. *)
From Eufl Require Export Rounding Sharp.

Section Roundings.
  Context {inst : instance} (slices : slicing).
  Context {price : Site -> R} {scale : R} {x : Site -> Client -> R} {y : Site -> R}.
  Hypotheses (priced : forall i, 0 <= price i) (optimum : optimal price scale x y).

  Lemma round_with_gain {fr : frame} {F G} :
    fits fr x y F -> gamma <= 3 -> can_gain (fun=> true) G ->
    achievable price (gamma * opening price y + profile x (g gamma) - exp (- gamma) * G).
  Proof.
    move=> fit small [centre clustered gains].
    have [serve cheap] := clustering_rounds (proj1 optimum) fit clustered small priced.
    by exists serve; generalize (exp_pos (- gamma)); nra.
  Qed.

  Theorem greedy_rounding {at_gamma} : 1 < at_gamma <= 3 ->
    achievable price (at_gamma * opening price y + profile x (g at_gamma)).
  Proof.
    case=> /frame_exists /(_ optimum) [fr <- fit] small.
    by have := round_with_gain fit small (greedy_clustering _); rewrite Rmult_0_r Rminus_0_r.
  Qed.

  Theorem sharp_rounding {constants : clustering_constants} {at_gamma} :
    1 < at_gamma -> clustering_claims at_gamma ->
    achievable price (at_gamma * opening price y + profile x (g at_gamma)
      - exp (- at_gamma) * (rate * ((1 - 1 / P) * connection x - K5 * (scale * opening price y)))).
  Proof.
    case/frame_exists/(_ optimum) => fr <- fit claims.
    apply: (round_with_gain fit); first by have := gamma_at_most_2 _ claims; lra.
    apply: gain_less (sharp_clustering claims) _; rewrite (Cstar_total fit).
    apply: Rmult_le_compat_l; first exact/Rlt_le/(rate_pos _ claims).
    by have := mul_le_l (ltW (K5_pos (gamma_above_1 fr) claims)) (Fstar_total fit); lra.
  Qed.
End Roundings.
