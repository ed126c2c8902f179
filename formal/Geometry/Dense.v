(* Lemma 11 (the paper's 3.7): beside a centre with normal spenders there is a dense region, and a
   client in it saves as much as they spend. *)
From Eufl Require Import Pigeonhole Alignment.
From Eufl Require Export Band.

Section Dense.
  Context {inst : instance} {fr : frame} {constants : clustering_constants}.
  Context (claims : clustering_claims gamma) {s : R}.

  (* In a set of diameter ell s, all save on the client of least M. *)
  Lemma cell_saves (U cell : Client -> bool) {some} : cell some ->
    (forall k, cell k -> U k /\ in_band s k) ->
    (forall j k, cell j -> cell k -> d j k <= ell gamma * s) ->
    exists2 j, cell j & 2 * n * eps1 * (\sum_(k | cell k) C k) <= saving U j.
  Proof.
    move=> /(exists_least cell M) [j in_cell least] inside diameter; exists j => //.
    rewrite /saving; pointwise => k; case: ifP => [member | _]; last first.
    { by rewrite /saver; case: (U k); case: leP => /=; lra. }
    have [-> band] := inside k member.
    have scale_nonneg : 0 <= n * eps1.
    { by case: (n_whole _ claims) (eps1_range _ claims) => _; nra. }
    have saves : 2 * n * eps1 * C k <= T k - cost j k.
    { have: n * eps1 * (2 * C k) <= n * eps1 * ((1 + delta) * s).
      { by apply: Rmult_le_compat_l => //; case: (means_ordered fr k) band;
          rewrite /in_band /sigma; lra. }
      have := mul_le_r (ltW (proj1 band)) (dense _ claims).
      move: (room_above claims band) (cost_le_via fr j k) (z_le_M fr j k).
      by move: (least k member) (diameter j k in_cell member); lra. }
    by rewrite /saver; case: leP => /=; case: (means_ordered fr k) => + _ _ _; nra.
  Qed.

  Context {c : Client} (band_c : in_band s c) (normal_c : normal c).

  (* The range (d0 s, 2 Z s] of a spender's distance, cut into n parts. *)
  Definition part_width := (2 * Z gamma - d0 gamma) / n * s.
  Definition position j := (2 * Z gamma * s - d c j) / part_width.

  Lemma part_width_pos : 0 < part_width.
  Proof.
    apply: Rmult_lt_0_compat (proj1 band_c).
    by apply: Rdiv_lt_0_compat; [have := d0_small _ claims | have [_] := n_whole _ claims]; lra.
  Qed.

  Lemma position_scaled j : position j * part_width = 2 * Z gamma * s - d c j.
  Proof. by rewrite /position; field; have := part_width_pos; lra. Qed.

  Lemma position_range {j} : band_spender s c j -> normal j -> 0 <= position j < n.
  Proof.
    case=> band spends normal_j.
    have: n * part_width = (2 * Z gamma - d0 gamma) * s.
    { by rewrite /part_width; field; have [_] := n_whole _ claims; lra. }
    have := spender_far claims band_c normal_c band spends.
    have := spender_near claims band_c normal_c band normal_j spends.
    by have := position_scaled j; have := part_width_pos; nra.
  Qed.

  Lemma cell_diameter {o j k} : band_spender s c o -> band_spender s c j -> band_spender s c k ->
    normal j -> normal k -> side c o j = side c o k ->
    Int_part (position j) = Int_part (position k) -> d j k <= ell gamma * s.
  Proof.
    move=> so sj sk normal_j normal_k same_side same_part.
    have radial : (d c j - d c k) ^ 2 <= part_width ^ 2.
    { have -> : d c j - d c k = (position k - position j) * part_width.
      { by have := position_scaled j; have := position_scaled k; lra. }
      suff: (position k - position j) ^ 2 <= 1 by have := pow2_ge_0 part_width; nra.
      by move: (base_Int_part (position j)) (base_Int_part (position k)); rewrite same_part; nra. }
    apply: le_of_squares; first by apply: Rmult_le_pos; [apply: sqrt_pos | case: band_c; lra].
    have := spenders_close claims band_c normal_c
      (has_sides _ claims) so sj sk normal_j normal_k same_side.
    rewrite (Rpow_mult_distr (ell gamma)) /ell pow2_sqrt.
    { by rewrite /part_width in radial; lra. }
    generalize (pow2_ge_0 ((2 * Z gamma - d0 gamma) / n)).
    by generalize (mul_nonneg (pow2_ge_0 (Z gamma)) (ltW (eta_share_pos claims))); lra.
  Qed.

  (* Lemma 11: of the 2n cells, each a side and a part, take the one with the most C. *)
  Lemma dense_region (U S : Client -> bool) {o} : S o ->
    (forall j, S j -> [/\ U j, band_spender s c j & normal j]) ->
    exists2 j, S j & eps1 * (\sum_(k | S k) C k) <= saving U j.
  Proof.
    move=> So spenders; have [[parts n_is] n_large] := n_whole _ claims.
    pose label j := (2 * Int_part (position j) + Z.b2z (side c o j))%Z.
    have [|j /spenders [_ sj /(position_range sj) range]|l _] := pigeonhole S C label (2 * parts).
    { by apply: lt_IZR; rewrite mult_IZR; lra. }
    { have: (-1 < Int_part (position j) < parts)%Z.
      { by split; apply: lt_IZR; have := base_Int_part (position j); lra. }
      by rewrite /label; case: (side c o j); rewrite [Z.b2z _]/=; lia. }
    rewrite mult_IZR -n_is => heavy; have [eps1_pos _] := eps1_range _ claims.
    case: (pickP (fun j => S j && (label j =? l)%Z)) => [some member | empty]; last first.
    { exists o => //; move: heavy; rewrite [X in _ * X]sum_zero => [|j]; last by rewrite empty.
      by generalize (saving_nonneg U o); nra. }
    have [k /andP [/spenders [? [? _] _] _] // | j k | j /andP [Sj _] saves] :=
      cell_saves U (fun j => S j && (label j =? l)%Z) member; last by exists j => //; nra.
    case/andP => /spenders [_ sj normal_j] /Z.eqb_eq + /andP [/spenders [_ sk normal_k] /Z.eqb_eq].
    have [_ so _] := spenders o So; rewrite /label => label_j label_k.
    apply: (cell_diameter so) => //; [apply: Z.b2z_inj|]; move: label_j label_k;
      by case: (side c o j); case: (side c o k); rewrite ![Z.b2z _]/=; lia.
  Qed.
End Dense.
