(* The results. Each module of Eufl.Sets is made by scripts/formal: it is the Coq export of one
   parameter set of proofs-data/, with the files of Joins/ that apply to it. The gains above the
   printed ones are this project's, not the paper's. *)
From Eufl Require Import Prelude Restate ConnectionDominant.
From Eufl Require Export Statement UnifactorStatement.
From Eufl Require Example RemoteArm.
From Eufl.Sets Require SharpBifactor SharpAny SharpUnifactor SharpClustering Repaired.

Theorem theorem_1_1 : bifactor_against_lp 0.000015.
Proof. by apply: SharpBifactor.against_lp_up_to; by_arithmetic. Qed.

Theorem theorem_1_1_any : bifactor_against_any 0.000009.
Proof. by apply: SharpAny.against_any_up_to; by_arithmetic. Qed.

(* Its one hypothesis, jms_guarantee, is part of the statement. *)
Theorem theorem_1_2 : unifactor_side_by_side 0.0000013.
Proof. by apply: SharpUnifactor.side_by_side_up_to; by_arithmetic. Qed.

Theorem theorem_5_1 : connection_dominant 1.3025 2.6e-7 1.6 2.
Proof. by apply: (connection_dominant_weaken _ _ _ _ SharpClustering.theorem_5_1); lra. Qed.

(* With the constants that Lee and Shin print. *)

Corollary theorem_1_1_printed : bifactor_against_lp 3e-42.
Proof. by apply: SharpBifactor.against_lp_up_to; by_arithmetic. Qed.

Corollary theorem_1_1_any_printed : bifactor_against_any 3e-42.
Proof. by apply: SharpAny.against_any_up_to; by_arithmetic. Qed.

Corollary theorem_1_2_printed : unifactor_side_by_side 2e-45.
Proof. by apply: SharpUnifactor.side_by_side_up_to; by_arithmetic. Qed.

Corollary theorem_5_1_printed : connection_dominant 1.3025 2e-41 1.6 2.
Proof. by apply: (connection_dominant_weaken _ _ _ _ theorem_5_1); lra. Qed.

(* The paper's own lemma on big remote arms, with the repaired parameters. *)
Definition lemma_3_2 := Repaired.lemma_3_2.
