(* What every file uses: the standard reals, ssreflect's finite types, and boolean comparisons. *)
From Coq Require Export Reals Lra Lia.
#[export] Set Warnings "-notation-overridden".
From mathcomp Require Export ssreflect ssrfun ssrbool eqtype ssrnat seq choice fintype finfun.

#[export] Set Bullet Behavior "Strict Subproofs".
#[export] Unset Lia Cache.
#[export] Unset Nra Cache.
#[global] Open Scope R_scope.

Definition Rleb (x y : R) : bool := Rle_dec x y.
Notation "x <=? y" := (Rleb x y) : R_scope.
Notation "x <? y" := (~~ Rleb y x) : R_scope.

Lemma leP x y : reflect (x <= y) (x <=? y).
Proof. exact: sumboolP. Qed.

Lemma ltP x y : reflect (x < y) (x <? y).
Proof. by case: leP => ?; constructor; lra. Qed.

Definition indicator (b : bool) : R := if b then 1 else 0.

Definition whole (x : R) := exists k : Z, x = IZR k.

(* The standard lemmas with which proofs hand [lra] the products that it needs. *)
Definition ltW {x y} := Rlt_le x y.
Definition le_trans {x y z} := Rle_trans x y z.
Definition mul_nonneg {x y} := Rmult_le_pos x y.
Definition mul_le_l {a x y} := Rmult_le_compat_l a x y.
Definition mul_le_r {a x y} := Rmult_le_compat_r a x y.

Lemma div_le x y z : 0 < z -> x <= y * z -> x / z <= y.
Proof. move=> z_pos le. have: x / z * z = x by field; lra. nra. Qed.

Lemma le_div x y z : 0 < z -> x * z <= y -> x <= y / z.
Proof. move=> z_pos le. have: y / z * z = y by field; lra. nra. Qed.

Lemma le_of_squares x y : 0 <= y -> x ^ 2 <= y ^ 2 -> x <= y.
Proof. nra. Qed.

Lemma exp_le x y : x <= y -> exp x <= exp y.
Proof. by case=> [/exp_increasing | ->]; lra. Qed.

Lemma exp_above_tangent a x : exp a * (1 + (x - a)) <= exp x.
Proof.
  have -> : exp x = exp a * exp (x - a) by rewrite -exp_plus; congr exp; ring.
  have := exp_ineq1_le (x - a); have := exp_pos a; nra.
Qed.
