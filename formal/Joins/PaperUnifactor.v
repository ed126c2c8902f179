(* Theorem 1.2 with the gain of a set of the paper's proof, which is far below the sharp one. *)
From Eufl Require Sets.SharpUnifactor.

Theorem theorem_1_2 : UnifactorStatement.unifactor_side_by_side ltac:(value Claims.eps8).
Proof. by apply: SharpUnifactor.side_by_side_up_to; by_arithmetic. Qed.
