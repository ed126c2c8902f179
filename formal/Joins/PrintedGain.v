(* Theorem 5.1. *)
From Eufl Require Import ConnectionDominant.

Theorem theorem_5_1 : connection_dominant ltac:(value Claims.K1) ltac:(value Claims.eps5)
  ltac:(value Claims.gamma_lo) ltac:(value Claims.gamma_hi).
Proof. by apply: (printed_gain constants _ _ _ _ on_window); restate Claims.printed_gain. Qed.
