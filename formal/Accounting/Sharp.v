(* Theorem 15: a clustering of all clients that gains a fixed share of the connection cost. *)
From Eufl Require Import Runs.
From Eufl Require Export Homogeneous.

Section Sharp.
  Context {inst : instance} {fr : frame} {constants : clustering_constants}.
  Hypothesis claims : clustering_claims gamma.

  (* A clustering of L grows by the clients of V that neighbour one of its centres. *)
  Lemma attach psi (V L : Client -> bool) : (exists j, L j) -> (forall j, L j -> V j) ->
    can_gain L (\sum_(j | L j) psi j) ->
    (forall c j, L c -> V j -> ~~ L j -> psi j <= sigma j - sigma c) -> peels psi V.
  Proof.
    move=> [some L_some] LV [centre [inside apart] gains] higher.
    pose (near j k := L k && neighbours (centre k) j).
    pose Q j := L j || V j && [exists k, near j k].
    pose proxy j := if L j then j else odflt j (pick (near j)).
    have proxy_near j : Q j -> ~~ L j -> near j (proxy j).
    { rewrite /Q /proxy; case: (L j) => //= /andP [_ /existsP [k]].
      by case: pickP => // ->. }
    have proxy_in j : Q j -> L (proxy j).
    { by case: (boolP (L j)) => [Lj _ | /[swap] /proxy_near /[apply] /andP [] //];
        rewrite /proxy Lj. }
    exists Q, (fun j => centre (proxy j)); split.
    - by exists some; rewrite /Q L_some.
    - by move=> j /orP [/LV | /andP []].
    - split=> [j /proxy_in /inside Lc | j k /proxy_in + /proxy_in];
        [by rewrite /Q Lc | exact: apart].
    - move=> j k /proxy_in Lp Vk meets; apply/orP; right; rewrite Vk.
      by apply/existsP; exists (proxy j); apply/andP.
    - apply: Rminus_le; apply: Rle_trans (Rle_minus _ _ gains); pointwise => j.
      case: (boolP (L j)) => [Lj | out]; first by rewrite /Q /proxy Lj /=; lra.
      case Qj: (Q j); last lra.
      have /andP [/inside Lc /gain_of_neighbour] := proxy_near j Qj out.
      by move: Qj; rewrite /Q (negbTE out) => /andP [Vj _]; have := higher _ j Lc Vj out; lra.
  Qed.

  Lemma block_higher c j :
    (1 + delta_prime) * sigma c <= sigma j -> rate * C j <= sigma j - sigma c.
  Proof.
    move=> higher; have step := delta_prime_pos _ claims.
    have [C_nonneg ordered _ _] := means_ordered fr j.
    have: rate * (1 + delta_prime) <= 2 * delta_prime.
    { have: 2 * delta_prime / (1 + delta_prime) * (1 + delta_prime) = 2 * delta_prime by field; lra.
      by case: (blocks _ claims) => _; nra. }
    move/(mul_le_r C_nonneg) => rate_small.
    have: delta_prime * (2 * C j) <= delta_prime * sigma j by rewrite /sigma; nra.
    by move=> ?; apply: (Rmult_le_reg_l (1 + delta_prime)); lra.
  Qed.

  (* Cluster the lowest run by Lemma 14, attach its centres' neighbours, and repeat. Only an
     attached buffer gains less than the rate, and the buffers hold at most 1/P of the connection
     cost. *)
  Theorem sharp_clustering :
    can_gain (fun=> true) (rate * ((1 - 1 / P) * (\sum_j Cstar j) - K5 * \sum_j Fstar j)).
  Proof.
    have [[count P_is] P_large] := P_whole _ claims; have rate_pos := rate_pos _ claims.
    have [j|||buffer light runs] :=
      @runs_exist _ sigma Cstar delta delta_prime count _ (delta_pos _ claims)
        (delta_prime_pos _ claims).
    { by case: (means_ordered fr j); rewrite /sigma; lra. }
    { by apply: lt_IZR; lra. }
    { by rewrite -P_is; case: (blocks _ claims). }
    pose (psi j := rate * (if buffer j then - K5 * Fstar j else surplus j)).
    have psi_le j : psi j <= rate * surplus j <= rate * C j.
    { split; apply: Rmult_le_compat_l; try lra; last exact: surplus_le_C.
      by case: (means_ordered fr j) (C_le_Cstar fr j); rewrite /surplus; case: (buffer j); lra. }
    apply: (gain_less (peeling psi _ _)) => [V k /runs [L [some LV shape higher]] _|].
    - apply: (attach _ _ L) => // [|c j Lc Vj /(higher c j Lc Vj)].
      + case: shape => [level | [s /(band_clustering claims) gains]].
        * apply: gain_less (greedy_clustering L) _; pointwise => j.
          case: ifP => [/level | _]; last lra.
          by case: (means_ordered fr j) (psi_le j) => ? ? _ _; rewrite /sigma; nra.
        * by apply: gain_less gains _; pointwise => j; case: (L j) (psi_le j); lra.
      + move: (psi_le j); rewrite /psi; case: (buffer j) => [_ | ? /block_higher]; last lra.
        by have := mul_nonneg (ltW (K5_pos (gamma_above_1 fr) claims)) (Fstar_nonneg fr j); nra.
    - have -> : \sum_j psi j =
        rate * (\sum_j Cstar j - \sum_(j | buffer j) Cstar j - K5 * \sum_j Fstar j).
      { by pointwise => j; rewrite /psi /surplus; case: (buffer j); lra. }
      have: \sum_(j | buffer j) Cstar j <= (\sum_j Cstar j) / P.
      { by apply: le_div; [lra | rewrite P_is; lra]. }
      by move=> ?; apply: Rmult_le_compat_l; lra.
  Qed.
End Sharp.
