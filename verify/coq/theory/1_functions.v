(* The functions of the claim language that Coq's library lacks. Apart from these three
   definitions, the statements in this file use only the standard library's real numbers. *)
From Coq Require Import Reals Lra Lia Psatz List FMapPositive Classical.
From Flocq Require Raux.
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
