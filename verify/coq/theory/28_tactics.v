(* What the proofs in Part 2 call. Each leaves its work to Qed, so that it is done once. *)

(* The kernel then compares a claim with a statement by unfolding everything else first. *)
Strategy 100 [IZR Rminus Rdiv pow powerRZ sqrt exp ln sin cos tan asin acos atan PI Rabs Rmin Rmax
              floor ceil real_power integer_power sum integral integrable is_integer Phi].
Strategy expand [worth truth compares met apply1 apply2 assumed all_assumed all_met at_point update].

Ltac by_computing := vm_cast_no_check (eq_refl true).

Ltac by_rule rule premises :=
  lazymatch type of rule with
  | ?A -> _ => let a := fresh in assert (a : A) by exact_no_check premises; exact_no_check (rule a)
  end.

Notation Q n d := (Rat.ratio n d).

(* eufl's cases are built with the same simplifications as the translation of the claim. *)
(* *)
Definition mean e := match make_mean e with Some m => m | None => e end.
