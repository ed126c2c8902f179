(* Lemmas 6 to 10. A spender has almost no defect, so nearly all of N_c lies along the line from it
   to the centre c. Hence all spenders lie near one line. *)
From Eufl Require Export Band.

Section Alignment.
  Context {inst : instance} {fr : frame} {constants : band_constants}.
  Implicit Types (j k : Client) (i : Atom).
  Context {s : R} {c : Client}.

  Definition arm i := minus (site_at (site_of i)) (client_at c).
  Definition u j := times (/ d c j) (minus (client_at c) (client_at j)).
  Definition xi j := (1 + Z gamma * s / d c j) * (eta / theta gamma).

  Lemma u_unit {j} : 0 < d c j -> dot (u j) (u j) = 1.
  Proof.
    move=> apart; transitivity (d c j ^ 2 / d c j ^ 2); last by field; lra.
    by rewrite {1}[d c j ^ 2]norm_squared /u; by_coordinates.
  Qed.

  (* Lemma 6: an atom with little defect is near the line, on one side of c or the other. *)
  Lemma off_line_le_defect i {j} : 0 < d c j ->
    len i c - Rabs (dot (arm i) (u j)) <= (1 + len i c / d c j) * defect c j i.
  Proof.
    move=> apart.
    have: Rabs (dot (arm i) (u j)) <= len i c.
    { by have := cauchy_schwarz (arm i) (u j); rewrite {2}/norm u_unit // sqrt_1 Rmult_1_r. }
    have: len i j ^ 2 = len i c ^ 2 + 2 * d c j * dot (arm i) (u j) + d c j ^ 2.
    { rewrite [LHS](law_of_cosines _ (client_at c)); congr (_ + _ + _).
      by rewrite /arm /u; by_coordinates. }
    move: (defect_nonneg c j i) (len_nonneg i j) (len_le_via i c j); rewrite /defect.
    move: (dot (arm i) (u j)) (len i c) (len i j) (d c j) apart => p a b e apart.
    have: a / e * e = a by field; lra.
    move: (a / e) => ratio scaled slack b_nonneg triangle cosines short.
    have [p_below p_above] : - Rabs p <= p <= Rabs p by split_Rabs; lra.
    have ratio_nonneg : 0 <= ratio by nra.
    case: (A j i) in slack *.
    - have: p + e <= b by apply: le_of_squares; nra.
      by clear cosines; nra.
    - have: e * (a - p) <= (e + a) * (e + a - b) by have := pow2_ge_0 (e + a - b); lra.
      by rewrite -{2}scaled; clear cosines; nra.
  Qed.

  Hypotheses (ranges : band_ranges gamma) (band_c : in_band s c) (normal_c : normal c).

  Definition band_spender j := in_band s j /\ spender c j.

  Lemma spender_apart {j} : band_spender j -> 0 < d c j.
  Proof. by case=> band /(spender_far ranges band_c normal_c band); lra. Qed.

  Lemma Zs_pos : 0 < Z gamma * s.
  Proof. by case: band_c ranges => ? _ [_ _ ? _ _ ?]; rewrite /Z; nra. Qed.

  Lemma eta_share_pos : 0 < eta / theta gamma.
  Proof. by case: ranges => *; apply: Rdiv_lt_0_compat; rewrite /eta; lra. Qed.

  Lemma spender_defect {j} : band_spender j -> \sum_(i | N c i) mass i * defect c j i <= eta * s.
  Proof.
    case=> /(room_above ranges) + /andP [/detour + /ltP].
    by case: band_c; rewrite /gain /T /eta; lra.
  Qed.

  (* Lemma 7: sum Lemma 6 over N_c. *)
  Lemma alignment {j} : band_spender j ->
    (1 - xi j) * C c <= \sum_(i | N c i) mass i * Rabs (dot (arm i) (u j)).
  Proof.
    move=> spends; have apart := spender_apart spends.
    have [C_large M_small] := normal_bounds ranges band_c normal_c.
    rewrite /xi; set stretch := 1 + _.
    have summed : C c - \sum_(i | N c i) mass i * Rabs (dot (arm i) (u j))
      <= stretch * \sum_(i | N c i) mass i * defect c j i.
    { rewrite /C; pointwise => i; case: ifP => [/len_le_M close | _]; last lra.
      have: 1 + len i c / d c j <= stretch.
      { by apply/Rplus_le_compat_l/Rmult_le_compat_r; [left; apply: Rinv_0_lt_compat | lra]. }
      move/(mul_le_r (defect_nonneg c j i))/(le_trans (off_line_le_defect i apart)).
      by move/(mul_le_l (ltW (mass_pos i))); lra. }
    have: eta * s <= eta / theta gamma * C c.
    { have -> : eta * s = eta / theta gamma * (theta gamma * s) by field; case: ranges; lra.
      by apply: Rmult_le_compat_l => //; left; apply: eta_share_pos. }
    have: 0 < stretch by have := Rdiv_lt_0_compat _ _ Zs_pos apart; rewrite /stretch; lra.
    by have := spender_defect spends; clearbody stretch; clear C_large M_small; nra.
  Qed.

  (* Lemma 8: N_c lies along both lines, so they nearly agree. *)
  Lemma nearly_parallel {j k} : band_spender j -> band_spender k ->
    1 - Rabs (dot (u j) (u k)) <= 2 * (xi j + xi k).
  Proof.
    move=> spends_j spends_k.
    have: \sum_(i | N c i) mass i * Rabs (dot (arm i) (u j))
        + \sum_(i | N c i) mass i * Rabs (dot (arm i) (u k))
      <= (2 - (1 - Rabs (dot (u j) (u k))) / 2) * C c.
    { rewrite /C; pointwise => i; case: ifP => _; last lra.
      have := two_projections (arm i) _ _ (u_unit (spender_apart spends_j))
        (u_unit (spender_apart spends_k)).
      by rewrite -[norm _]/(len i c); have := mass_pos i; nra. }
    have: 0 < C c.
    { by case: (normal_bounds ranges band_c normal_c) band_c (theta_range _ ranges) => + _ [+ _];
        nra. }
    by have := alignment spends_j; have := alignment spends_k; nra.
  Qed.

  Hypothesis has_sides : sides gamma.

  Lemma xi_small {j} : band_spender j -> xi j < 1 / 8.
  Proof.
    case=> band /(spender_far ranges band_c normal_c band) far.
    have: Z gamma * s / d c j <= Z gamma / d0 gamma.
    { have -> : Z gamma / d0 gamma = Z gamma * s / (d0 gamma * s).
      { by field; case: band_c (d0_pos _ ranges); lra. }
      by apply: Rmult_le_compat_l; [left; apply: Zs_pos | apply: Rinv_le_contravar; lra]. }
    have: 8 * eta * (1 + Z gamma / d0 gamma) / theta gamma < 1.
    { have [positive _] := theta_range _ ranges; apply: (Rmult_lt_reg_r _ _ _ positive).
      by move: has_sides; rewrite /sides; congr (_ < _); field; have := d0_pos _ ranges; lra. }
    by have := eta_share_pos; rewrite /xi; clear far; nra.
  Qed.

  Lemma beyond_half {j k} : band_spender j -> band_spender k -> 1 / 2 < Rabs (dot (u j) (u k)).
  Proof. by move=> sj sk; move: (nearly_parallel sj sk) (xi_small sj) (xi_small sk); lra. Qed.

  Definition side o j := 0 <? dot (u j) (u o).

  (* Lemma 9: both are within 60 degrees of one direction of o's line. *)
  Lemma same_side {o j k} : band_spender o -> band_spender j -> band_spender k ->
    side o j = side o k -> 0 < dot (u j) (u k).
  Proof.
    move=> so sj sk same; move: (beyond_half sj so) (beyond_half sk so) (beyond_half sj sk).
    have cone e := common_side _ _ _ e
      (u_unit (spender_apart sj)) (u_unit (spender_apart sk)) (u_unit (spender_apart so)).
    move: (cone 1 (or_introl erefl)) (cone (-1) (or_intror erefl)) same; rewrite /side.
    by clear cone; do 2!case: leP => // ?; move=> + + _; split_Rabs; lra.
  Qed.

  (* Lemma 10: the law of cosines at c, with Lemmas 8 and 9 for the angle. *)
  Lemma spenders_close {o j k} : band_spender o -> band_spender j -> band_spender k ->
    normal j -> normal k -> side o j = side o k ->
    d j k ^ 2 <= (d c j - d c k) ^ 2 + 48 * (Z gamma * s) ^ 2 * (eta / theta gamma).
  Proof.
    move=> so sj sk normal_j normal_k /(same_side so sj sk) acute.
    move: (spender_apart sj) (spender_apart sk) => apart_j apart_k.
    have -> : d j k ^ 2 = d c j ^ 2 + d c k ^ 2 - 2 * d c j * d c k * dot (u j) (u k).
    { by rewrite ![d _ _ ^ 2]norm_squared /u; by_coordinates. }
    have angle : d c j * d c k * (1 - dot (u j) (u k)) <= d c j * d c k * (2 * (xi j + xi k)).
    { apply: Rmult_le_compat_l; first nra.
      by have := nearly_parallel sj sk; rewrite Rabs_pos_eq; lra. }
    have expand : d c j * d c k * (xi j + xi k) =
      (2 * d c j * d c k + Z gamma * s * (d c j + d c k)) * (eta / theta gamma).
    { by rewrite /xi; move: (eta / _) => share; field; lra. }
    have: 2 * d c j * d c k + Z gamma * s * (d c j + d c k) <= 12 * (Z gamma * s) ^ 2.
    { have := spender_near ranges band_c normal_c (proj1 sj) normal_j (proj2 sj).
      have := spender_near ranges band_c normal_c (proj1 sk) normal_k (proj2 sk).
      by rewrite !(Rmult_assoc 2); move: (Z gamma * s) => r; clear angle expand; nra. }
    by move/(mul_le_r (ltW eta_share_pos)); lra.
  Qed.
End Alignment.

Arguments band_spender {_ _ _} s c j.
Arguments side {_} c o j.
