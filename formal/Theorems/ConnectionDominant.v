(* Theorem 5.1 in the paper's words, from Theorem 15. *)
From Eufl Require Import Existence Sharp.

(* F is the LP's opening cost. Lemma 1 gives a frame that fits an optimum, at every gamma. *)
Definition connection_dominant K1 eps5 gamma_lo gamma_hi :=
  forall (inst : instance) (fr : frame) x y F,
  fits fr x y F -> gamma_lo <= gamma <= gamma_hi -> K1 * F <= connection x ->
  exists2 centre, clustering (fun=> true) centre &
    \sum_j cost (centre j) j <= \sum_j ((1 - eps5) * C j + (3 - gamma) * M j + (gamma - 1) * D j).

Lemma C_total_nonneg {inst : instance} (fr : frame) : 0 <= \sum_j C j.
Proof. by apply: sum_nonneg => j _; case: (means_ordered fr j). Qed.

Theorem printed_gain (constants : clustering_constants) K1 eps5 gamma_lo gamma_hi :
  (forall g, gamma_lo <= g <= gamma_hi -> clustering_claims g) ->
  0 < K1 -> 0 < eps5 <= rate * (1 - 1 / P - K5 / K1) ->
    connection_dominant K1 eps5 gamma_lo gamma_hi.
Proof.
  move=> window K1_pos [eps5_pos small] inst fr x y F fit /window claims dominant.
  have [centre clustered gains] := sharp_clustering claims; exists centre => //.
  have: \sum_j cost (centre j) j - \sum_j ((1 - eps5) * C j + (3 - gamma) * M j + (gamma - 1) * D j)
    = eps5 * (\sum_j C j) - \sum_j gain (centre j) j.
  { by pointwise => j; rewrite /gain /T0 /sigma /w; lra. }
  have close : \sum_j C j <= connection x.
  { by rewrite -(Cstar_total fit); apply: sum_le => j _; apply: C_le_Cstar. }
  have: rate * K5 * (\sum_j Fstar j) <= rate * K5 * (connection x / K1).
  { apply: Rmult_le_compat_l.
    { by have := rate_pos _ claims; have := K5_pos (gamma_above_1 fr) claims; nra. }
    by apply: Rle_trans (Fstar_total fit) _; apply: le_div; lra. }
  have := mul_le_r (le_trans (C_total_nonneg fr) close) small.
  have := mul_le_l (ltW eps5_pos) close.
  by move: gains; rewrite (Cstar_total fit); lra.
Qed.

Lemma connection_dominant_weaken {K1 eps5 lo hi} K1' eps5' lo' hi' :
  connection_dominant K1 eps5 lo hi ->
  K1 <= K1' -> eps5' <= eps5 -> lo <= lo' -> hi' <= hi -> connection_dominant K1' eps5' lo' hi'.
Proof.
  move=> strong ? ? ? ? inst fr x y F fit window dominant.
  have F_nonneg : 0 <= F.
  { by apply: Rle_trans (Fstar_total fit); apply: sum_nonneg => j _; apply: Fstar_nonneg. }
  have [||centre clustered cheap] := strong inst fr x y F fit; [lra | nra |].
  exists centre => //; apply: Rle_trans cheap _; apply: sum_le => j _.
  by case: (means_ordered fr j) => + _ _ _; nra.
Qed.
