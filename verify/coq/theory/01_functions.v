(* The functions of the claim language that Coq's library lacks. Apart from these definitions, the
   statements in this file use only the standard library's real numbers. *)
From Coq Require Import Reals Lra Lia Psatz List FMapPositive Classical.
From Coq Require Qreals Qround.
From Bignums Require BigQ.
From Flocq Require Raux.
From Coquelicot Require Hierarchy RInt RInt_analysis AutoDerive.
From Interval Require Xreal Basic Interval Float_full Primitive_ops Specific_ops Specific_bigint.
Import ListNotations.
Local Open Scope R_scope.
(* These would leave files in the current folder. *)
Unset Lia Cache. Unset Nia Cache. Unset Nra Cache.

Definition floor (x : R) : R := IZR (Raux.Zfloor x).
Definition ceil (x : R) : R := IZR (Raux.Zceil x).
(* Used only where 0 < base, or base = 0 and 0 < exponent. *)
Definition real_power (base exponent : R) : R :=
  if Rlt_dec 0 base then Rpower base exponent else 0.
(* Used only where the exponent is an integer. *)
Definition integer_power (base exponent : R) : R := powerRZ base (Raux.Zfloor exponent).

Definition is_integer (x : R) : Prop := exists n : Z, x = IZR n.

(* The sum of f i over the integers i with first <= i <= last. *)
Fixpoint sum_from (f : R -> R) (n : Z) (count : nat) : R :=
  match count with O => 0 | S more => f (IZR n) + sum_from f (n + 1) more end.
Definition sum (f : R -> R) (first last : R) : R :=
  sum_from f (Raux.Zceil first) (Z.to_nat (Raux.Zfloor last + 1 - Raux.Zceil first)).

(* Coquelicot's Riemann integral. *)
Definition integral (f : R -> R) (a b : R) : R := @RInt.RInt Hierarchy.R_CompleteNormedModule f a b.
Definition integrable (f : R -> R) (a b : R) : Prop := @RInt.ex_RInt Hierarchy.R_NormedModule f a b.

Definition Phi (x : R) : R := 1 / 2 + integral (fun t => exp (- t ^ 2 / 2) / sqrt (2 * PI)) 0 x.
