(* Theorem 1.1 against the LP's optimum. *)
Lemma against_lp_up_to eps : eps <= Claims.eps6 -> Statement.bifactor_against_lp eps.
Proof. by apply: (against_lp bifactor_holds); restate Claims.unscaled. Qed.

Theorem theorem_1_1 : Statement.bifactor_against_lp ltac:(value Claims.eps6).
Proof. exact/against_lp_up_to/Rle_refl. Qed.
