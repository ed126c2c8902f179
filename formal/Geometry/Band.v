(* Bands, normal clients and spenders: Lemmas 4 and 5. *)
From Eufl Require Export Detour Constants.

Section Band.
  Context {inst : instance} {fr : frame} {constants : band_constants}.
  Implicit Types c j : Client.

  Definition in_band s j := 0 < s /\ s <= sigma j <= (1 + delta) * s.
  Definition normal j := theta gamma * sigma j <=? C j.
  Definition T j := T0 j - eps1 * C j.
  Definition saver c j := cost c j <=? T j.
  Definition spender c j := neighbours c j && ~~ saver c j.
  Definition saving (U : Client -> bool) c := \sum_(j | U j && saver c j) (T j - cost c j).

  Lemma saving_nonneg U c : 0 <= saving U c.
  Proof. by apply: sum_nonneg => j /andP [_ /leP]; lra. Qed.

  Hypothesis ranges : band_ranges gamma.

  (* Lemma 4 (the paper's 3.1): theta is chosen so that the ratio comes out as K6. *)
  Lemma weird_client {j} : ~~ normal j -> Cstar j <= K6 * Fstar j.
  Proof.
    move/ltP; rewrite /sigma => weird; case: ranges => _ ? range _ _ _.
    have above_1 := gamma_above_1 fr.
    have: theta gamma * (2 * K6 + 2 - gamma) = K6 + 1 - gamma by rewrite /theta; field; lra.
    move: (theta gamma) range weird => t range weird choice.
    have: (1 - t) * C j < t * D j by case: (means_ordered fr j); nra.
    have [r [? -> ->]] := irregularity fr j => strict.
    have: (1 - 2 * t) * Cstar j < (1 - 2 * t) * (K6 * (r * Fstar j)).
    { by generalize (f_equal (Rmult (r * Fstar j)) choice); lra. }
    have: r * Fstar j <= Fstar j by have := Fstar_nonneg fr j; nra.
    by move: (r * Fstar j) => u ? /Rmult_lt_reg_l; nra.
  Qed.

  Context {s : R}.

  (* Lemma 5, in five parts. *)
  Lemma room_above {j} : in_band s j -> (1 - eps1 / 2) * s <= sigma j - eps1 * C j <= T j - M j.
  Proof.
    case: (eps1_range _ ranges) (means_ordered fr j) (w_nonneg fr j) => ? ? [_ ? _ _].
    by rewrite /in_band /T /T0 /sigma; nra.
  Qed.

  Lemma T_at_least {j} : in_band s j -> (3 - eps1) / 2 * s <= T j.
  Proof.
    by move=> band; case: (means_ordered fr j) band (room_above band); rewrite /in_band /sigma; lra.
  Qed.

  Lemma normal_bounds {j} : in_band s j -> normal j -> theta gamma * s <= C j /\ M j <= Z gamma * s.
  Proof.
    by move=> + /leP; have := theta_range _ ranges; rewrite /in_band /Z /sigma; nra.
  Qed.

  Lemma spender_far {c j} : in_band s c -> normal c -> in_band s j -> spender c j ->
    0 < d0 gamma * s < d c j.
  Proof.
    move=> band_c /(normal_bounds band_c) [_ ?] /T_at_least ? /andP [_ /ltP ?].
    split; first by case: band_c (d0_pos _ ranges); nra.
    by have := cost_le_via fr c j; have := z_le_M fr c j; rewrite /d0; lra.
  Qed.

  Lemma spender_near {c j} : in_band s c -> normal c -> in_band s j -> normal j -> spender c j ->
    d c j <= 2 * Z gamma * s.
  Proof.
    move=> band_c /(normal_bounds band_c) ? band_j /(normal_bounds band_j) ?.
    by case/andP => /neighbours_near; lra.
  Qed.
End Band.
