(* The paper's own Lemma 3.2, from the geometry and the claim big_remote_arm: Lemmas 20 and 21. The
   main theorem does not need it. It shows that the claim is the one that the geometry needs. *)
From Eufl Require Export Band.

Section Formulas.
  Context {constants : band_constants} (g : R).

  (* In units of Cstar, with t = Fstar / Cstar, k = C_c / s and l = z / s. *)
  Definition close r t := 1 - (g - 1) * r * t.
  Definition distant r t := 1 + r * t.
  Definition W k l := g - 1 + l - k + delta.
  Definition reach l r t s :=
    ((3 - g - l) * s + (g - 1) * distant r t - (2 - g + eps1) * close r t) ^ 2 + (l * s) ^ 2.
  Definition scale_by_close r t := 2 * close r t / (1 + delta).
  Definition scale_by_detour k l r t := (g - 1 - eps1) * (2 + (2 - g) * r * t) / W k l.

  Record arm_claims (alpha : R) : Prop := {
    arm_ranges :> band_ranges g;
    condition_1 : (0.998 * sin alpha) ^ 2 <= (1 - 0.995) * (0.998 ^ 2 - 0.995);
    condition_2 : (eps1 + delta) / theta g <= 1 / 100;
    arm_signs : 2 - g + eps1 <= g - 1 /\ 1 - theta g + delta < 3 - g;
    big_remote_arm : forall k l r t,
      theta g <= k <= (1 + delta) / 2 -> 0.99 * k <= l <= 1 - k + delta ->
      0 <= r <= 1 -> 0 <= t <= 1 / K6 ->
      (1 + t) ^ 2 / 0.995 <= reach l r t (scale_by_close r t) \/
      (1 + t) ^ 2 / 0.995 <= reach l r t (scale_by_detour k l r t)
  }.

  (* The bound on d^2 + z^2 grows with s, so the claim at either lower bound on s will do. *)
  Lemma reach_too_long {alpha} k l r t s : arm_claims alpha ->
    theta g <= k <= (1 + delta) / 2 -> 0.99 * k <= l <= 1 - k + delta ->
    0 <= r <= 1 -> 0 <= t <= 1 / K6 ->
    0 <= close r t -> 0 < s -> 2 * close r t <= (1 + delta) * s ->
    (g - 1 - eps1) * (2 + (2 - g) * r * t) < W k l * s ->
    0 <= (3 - g - l) * s + (g - 1) * distant r t - (2 - g + eps1) * close r t /\
    (1 + t) ^ 2 / 0.995 <= reach l r t s.
  Proof.
    case=> - [? _ ? _ ? ?] _ _ [? ?] claim k_range l_range r_range t_range close_nonneg s_pos
      by_close by_detour.
    have rt : 0 <= r * t by apply: Rmult_le_pos; lra.
    have rest : 0 <= (g - 1) * distant r t - (2 - g + eps1) * close r t.
    { have: (2 - g + eps1) * close r t <= (g - 1) * distant r t; last lra.
      have: 0 <= (g - 1) * (r * t) by apply: Rmult_le_pos; lra.
      by move=> ?; apply: Rmult_le_compat => //; rewrite /close /distant; lra. }
    have slope : 0 <= 3 - g - l by lra.
    split; first by have := mul_nonneg slope (ltW s_pos); lra.
    have grows s0 : 0 <= s0 <= s -> reach l r t s0 <= reach l r t s.
    { case=> nonneg below; have l_nonneg : 0 <= l by lra.
      apply: Rplus_le_compat; apply: pow_incr.
      - by have := mul_nonneg slope nonneg; have := mul_le_l slope below; lra.
      - by split; [apply: Rmult_le_pos | apply: Rmult_le_compat_l]. }
    case: (claim k l r t) => // /Rle_trans; apply; apply: grows.
    - by split; [apply: le_div | apply: div_le]; lra.
    - have: 0 <= (g - 1 - eps1) * (2 + (2 - g) * r * t).
      { by apply: Rmult_le_pos; [|have := Rmult_le_pos (2 - g) _ ltac:(lra) rt]; lra. }
      move=> nonneg; have W_pos : 0 < W k l by apply: (Rmult_lt_reg_r s); lra.
      by split; [apply: le_div | apply: div_le]; lra.
  Qed.
End Formulas.

(* A quadratic form whose discriminant is not positive. *)
Lemma arm_quadratic a d z : a ^ 2 <= (1 - 0.995) * (0.998 ^ 2 - 0.995) ->
  0.995 * (d ^ 2 + z ^ 2) <= d ^ 2 + (0.998 * z) ^ 2 - 2 * d * z * a.
Proof.
  move/(mul_le_r (pow2_ge_0 z)).
  by have := pow2_ge_0 ((1 - 0.995) * d - a * z); lra.
Qed.

Section RemoteArm.
  Context {inst : instance} {fr : frame} {constants : band_constants} (alpha : R).

  Definition has_big_arm c j :=
    d c j ^ 2 + (0.998 * z c j) ^ 2 - 2 * d c j * (0.998 * z c j) * sin alpha <= v j ^ 2.

  Context (claims : arm_claims gamma alpha) {s : R} {c j : Client}.
  Hypotheses (band_c : in_band s c) (normal_c : normal c) (band_j : in_band s j)
    (spends : spender c j).

  (* Lemma 20 (the paper's 3.4): T_j < d + z, and neither d nor z can be long enough alone. *)
  Lemma reroute_length : 0.99 * C c < z c j /\ 0 < T j - z c j < d c j.
  Proof.
    have [C_large M_small] := normal_bounds claims band_c normal_c.
    have /andP [/neighbours_near near /ltP dear] := spends; have [s_pos sigma_c] := band_c.
    have: (eps1 + delta) * s <= theta gamma * s / 100.
    { have [positive _] := theta_range _ claims.
      have := mul_le_r (ltW (Rmult_lt_0_compat _ _ positive s_pos)) (condition_2 _ _ claims).
      by congr (_ <= _); field; lra. }
    have := Rmult_lt_0_compat _ _ (proj1 (eps1_range _ claims)) s_pos.
    have := Rmult_lt_0_compat _ _ (d0_pos _ claims) s_pos.
    move: (room_above claims band_j) (T_at_least claims band_j) (cost_le_via fr c j)
      (z_le_M fr c j) sigma_c.
    by rewrite /d0 /sigma; lra.
  Qed.

  (* T_j falls when M_j is replaced by s - C_j. *)
  Lemma T_from_scale : (2 - gamma) * (s - C j) + (1 - eps1) * C j + (gamma - 1) * D j <= T j - M j.
  Proof.
    have: (2 - gamma) * s <= (2 - gamma) * sigma j.
    { by apply: Rmult_le_compat_l; [have := gamma_at_most_2 _ claims | case: band_j]; lra. }
    by rewrite /T /T0 /w /sigma; lra.
  Qed.

  (* Lemma 21 (the paper's 3.2). Were Cstar above K6 Fstar, the lengths in units of Cstar would be a
     point at which big_remote_arm fails. *)
  Theorem big_arm_pays : has_big_arm c j -> Cstar j <= K6 * Fstar j.
  Proof.
    rewrite /has_big_arm => big; apply: Rnot_lt_le => dear.
    have [s_pos sigma_c] := band_c; have [_ sigma_j] := band_j.
    have [z_large [T_long T_short]] := reroute_length.
    have K6_pos : 0 < K6 by have := K6_large _ claims; have := gamma_above_1 fr; lra.
    have unit_pos : 0 < Cstar j by have := mul_nonneg (ltW K6_pos) (Fstar_nonneg fr j); lra.
    have [r [r_range D_is C_is]] := irregularity fr j.
    pose (t := Fstar j / Cstar j); pose (k := C c / s); pose (l := z c j / s).
    have close_is : close gamma r t * Cstar j = C j by rewrite C_is /close /t; field; lra.
    have [C_nonneg C_le_M _ _] := means_ordered fr j; have [_ Cc_le_M _ _] := means_ordered fr c.
    have z_small := z_le_M fr c j; have linear := T_from_scale; rewrite /sigma in sigma_c sigma_j.
    have [||||||||nonneg long] := reach_too_long gamma k l r t (s / Cstar j) claims => //.
    - by split; [apply: le_div | apply: div_le] => //;
        case: (normal_bounds claims band_c normal_c); lra.
    - have: k * s = C c by rewrite /k; field; lra.
      by split; [apply: le_div | apply: div_le]; lra.
    - split; [apply: le_div | apply: div_le] => //; first by have := Fstar_nonneg fr j; lra.
      by rewrite /Rdiv Rmult_1_l Rmult_comm; apply: le_div; lra.
    - by apply: (Rmult_le_reg_r (Cstar j)); lra.
    - exact: Rdiv_lt_0_compat.
    - by rewrite /Rdiv -Rmult_assoc; apply: le_div; lra.
    - have /andP [/neighbours_near near _] := spends.
      have: (gamma - 1 - eps1) * (C j + D j) < (gamma - 1 + delta) * s + z c j - C c.
      { have: 0 <= eps1 * D j; last lra.
        by case: (means_ordered fr j) (eps1_range _ claims) => *; apply: Rmult_le_pos; lra. }
      move=> detour; apply: (Rmult_lt_reg_r (Cstar j)) => //; move: detour.
      by congr (_ < _); rewrite ?C_is ?D_is /W /t /k /l; field; lra.
    - pose (bound := (3 - gamma) * s - z c j + (gamma - 1) * D j - (2 - gamma + eps1) * C j).
      have bound_nonneg : 0 <= bound.
      { have := mul_nonneg nonneg (ltW unit_pos).
        by congr (_ <= _); rewrite /bound C_is D_is /close /distant /t /l; field; lra. }
      have: v j ^ 2 / 0.995 <= bound ^ 2 + z c j ^ 2.
      { generalize (mul_le_r (pow2_ge_0 (Cstar j)) long).
        by congr (_ <= _); rewrite /bound ?C_is ?D_is /reach /close /distant /t /l /Fstar; field;
          lra. }
      have: bound ^ 2 < d c j ^ 2.
      { have: bound < d c j by rewrite /bound; lra.
        by move: bound_nonneg; clear; clearbody bound; nra. }
      by generalize (arm_quadratic _ (d c j) (z c j) (condition_1 _ _ claims)); lra.
  Qed.
End RemoteArm.

(* Lemma 3.2 of the paper, with its K6, eps1, delta and alpha, on a window of gamma. *)
Definition remote_arm_lemma K6 eps1 delta alpha gamma_lo gamma_hi :=
  let constants := Build_band_constants K6 eps1 delta in
  forall (inst : instance) (fr : frame) s c j, gamma_lo <= gamma <= gamma_hi ->
  in_band s c -> normal c -> in_band s j -> spender c j -> has_big_arm alpha c j ->
  Cstar j <= K6 * Fstar j.
