(* Theorem 1.2. *)
From Eufl Require Import LiGame Unifactor.

(* Compares two slopes by a claim and the exported proof that its formulas are the derivatives. *)
Ltac restate_slopes claim derivatives :=
  let q := fresh in let range := fresh in
  do 2!eexists; intros q range; destruct (derivatives q range);
  split; [|split]; last exact: (claim q range);
  (apply: derivable_pt_lim_ext; last eassumption); move=> ?; by_arithmetic.

Lemma li_game_holds : li_claims Claims.li_peak_lo Claims.li_peak_hi.
Proof.
  split.
  - restate Claims.li_q_zero.
  - restate Claims.li_q_ends.
  - restate_slopes Claims.li_q_near_0 Claims.li_q_near_0_derivatives.
  - by move=> q range; restate (Claims.li_q_low q range).
  - by move=> q range; restate (Claims.li_q_break q range).
  - by move=> q range; restate (Claims.li_q_high q range).
  - restate_slopes Claims.li_q_near_1 Claims.li_q_near_1_derivatives.
Qed.

Lemma side_by_side_up_to eps : eps <= Claims.eps8 -> unifactor_side_by_side eps.
Proof.
  apply: (@side_by_side constants Claims.shift _ Claims.li_peak_lo Claims.li_peak_hi); split.
  - by apply: on_window; restate (Claims.mix Claims.li_peak_lo ltac:(by_arithmetic)).
  - exact: li_game_holds.
  - by move=> peak range; restate (Claims.mix peak range).
Qed.

Theorem theorem_1_2 : unifactor_side_by_side ltac:(value Claims.eps8).
Proof. exact/side_by_side_up_to/Rle_refl. Qed.
