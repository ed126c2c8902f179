(* Tactics that fill a numeric hypothesis from the exported claim which says the same. They see
   through names, the order of conjuncts and the arrangement of polynomials. They know nothing about
   exp, ln, sin or sqrt, so every bound on those comes from the claim. *)
From Eufl Require Import Prelude.

(* The number that a parameter's name stands for, so that a theorem prints with its constants. *)
Ltac value parameter := let number := eval red in parameter in exact number.

Ltac unfold_names :=
  cbv -[Rplus Rminus Rmult Rdiv Ropp Rinv pow IZR Q2R Rle Rlt Rge Rgt exp ln sin sqrt].

(* Replaces each value of f by a variable, the same one for equal arguments. *)
Ltac forget f :=
  repeat match goal with |- context [f ?a] =>
    let name := fresh "unknown" in
    set (name := f a);
    repeat match goal with |- context [f ?b] =>
      replace (f b) with name by (unfold name; apply f_equal; lra)
    end;
    clearbody name
  end.

Ltac by_arithmetic := unfold_names; forget exp; forget ln; forget sin; forget sqrt; lra.

Tactic Notation "restate" constr(claim) := generalize claim; by_arithmetic.
