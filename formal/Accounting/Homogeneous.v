(* Clustering one band: Lemmas 13 and 14 (the paper's Theorems 3.3 and 4.1). *)
From Eufl Require Export Clustering Dense.

Section Homogeneous.
  Context {inst : instance} {fr : frame} {constants : clustering_constants}.

  Definition surplus j := Cstar j - K5 * Fstar j.

  Hypothesis claims : clustering_claims gamma.

  Lemma surplus_le_C j : surplus j <= C j.
  Proof. by apply: C_at_least; have := K6_large _ claims; have := K5_large _ claims; lra. Qed.

  (* The step from K6 to K5 pays for the width of the band. *)
  Lemma surplus_pays j :
    (eps1 - 2 * delta) * surplus j + delta * sigma j <= eps1 * (if normal j then C j else 0).
  Proof.
    have: Cstar j - K6 * Fstar j <= if normal j then C j else 0.
    { case: ifPn => [_ | /(weird_client claims)]; last lra.
      by apply: C_at_least; have := K6_large _ claims; lra. }
    move/(mul_le_l (ltW (proj1 (eps1_range _ claims)))).
    have := mul_le_l (ltW (delta_pos _ claims)) (sigma_at_most fr j (gamma_at_most_2 _ claims)).
    by have := mul_le_r (Fstar_nonneg fr j) (proj1 (band _ claims)); rewrite /surplus; lra.
  Qed.

  Context {s : R}.

  (* The normal client of largest saving covers what its normal spenders spend, by Lemma 11. *)
  Lemma best_centre (V : Client -> bool) {k} : V k && normal k -> (forall j, V j -> in_band s j) ->
    exists2 c, V c & eps1 * (\sum_(j | [&& V j, spender c j & normal j]) C j) <= saving V c.
  Proof.
    move=> /(exists_greatest (fun j => V j && normal j) (saving V))
      [c /andP [Vc normal_c] best] band.
    exists c => //; case: (pickP (fun j => [&& V j, spender c j & normal j])) => [o spends | none].
    - have [j /and3P [Vj ? ?] | j /and3P [Vj _ normal_j] /Rle_trans] :=
        dense_region claims (band c Vc) normal_c V (fun j => [&& V j, spender c j & normal j])
          spends.
      + by split=> //; split=> //; apply: band.
      + by apply; apply: best; rewrite Vj.
    - by rewrite sum_zero => [|j]; [generalize (saving_nonneg V c); lra | rewrite none].
  Qed.

  (* Lemma 13: that centre takes its savers and spenders. Without a normal client, greed will do. *)
  Lemma good_centre (V : Client -> bool) k : V k -> (forall j, V j -> in_band s j) ->
    peels (fun j => (eps1 - 2 * delta) * surplus j) V.
  Proof.
    move=> Vk band; have delta_pos := delta_pos _ claims.
    have width j : V j -> 0 < delta * s <= delta * sigma j by case/band; nra.
    case: (pickP (fun j => V j && normal j))
      => [some /best_centre /(_ band) [c Vc covers] | none]; last first.
    { apply: greedy_step Vk _ => j Vj; move: (none j) (surplus_pays j) (width j Vj).
      by rewrite Vj /= => ->; lra. }
    apply: (one_cluster _ _ c (fun j => V j && (saver c j || neighbours c j))) => //.
    - by move=> j /andP [].
    - by move=> j -> ->; rewrite orbT.
    - apply: (Rplus_le_reg_r (saving V c)); apply: Rle_trans (Rplus_le_compat_l _ _ _ covers).
      rewrite /saving /spender; pointwise => j; case Vj: (V j) => /=; last lra.
      move: (surplus_pays j) (width j Vj); case: (saver c j); rewrite /= ?andbF ?andbT /=.
      + have: 0 <= eps1 * C j by case: (means_ordered fr j) (eps1_range _ claims); nra.
        by rewrite /gain /T; case: (normal j); lra.
      + case: (boolP (neighbours c j)) => [/gain_of_neighbour | _] /=; last lra.
        by case: (band c Vc) (band j Vj) => _ ? [_ ?]; case: (normal j); lra.
  Qed.

  (* Lemma 14. *)
  Lemma band_clustering (U : Client -> bool) : (forall j, U j -> in_band s j) ->
    can_gain U (rate * \sum_(j | U j) surplus j).
  Proof.
    move=> in_U; have rate_pos := rate_pos _ claims.
    case: (leP 0 (\sum_(j | U j) surplus j)) => sign.
    - apply: (gain_less (peeling (fun j => (eps1 - 2 * delta) * surplus j) U _)).
      + by move=> V k Vk VU; apply: good_centre Vk _ => j /VU /in_U.
      + apply: le_trans (mul_le_r sign (proj2 (band _ claims))) _.
        by pointwise => j; case: (U j); lra.
    - by apply: gain_less (greedy_clustering U) _; nra.
  Qed.
End Homogeneous.
