(* Theorem 1.1 against every solution. *)
Lemma against_any_up_to eps : eps <= Claims.eps6 -> Statement.bifactor_against_any eps.
Proof. by apply: (against_any bifactor_holds); [by_arithmetic | restate Claims.scaled]. Qed.

Theorem theorem_1_1_any : Statement.bifactor_against_any ltac:(value Claims.eps6).
Proof. exact/against_any_up_to/Rle_refl. Qed.
