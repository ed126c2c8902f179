(* Theorem 1.1 with the gain of a set of the paper's proof, which is far below the sharp one. *)
From Eufl Require Sets.SharpBifactor.

Theorem theorem_1_1 : Statement.bifactor_against_lp ltac:(value Claims.eps6).
Proof. by apply: SharpBifactor.against_lp_up_to; by_arithmetic. Qed.
