(* The hypotheses that both forms of Theorem 1.1 share. *)
From Eufl Require Import Bifactor.

Lemma bifactor_holds :
  bifactor_claims constants Claims.gamma_a Claims.gamma_b Claims.p Claims.kappa Claims.eps6.
Proof.
  split.
  - by apply: on_window; restate Claims.trade.
  - split; restate Claims.knots.
  - restate Claims.trade.
  - restate Claims.trade.
Qed.
