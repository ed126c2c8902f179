(* Sums of reals over a finite type, and the tactic [pointwise], which compares two linear
   combinations of sums term by term. *)
From mathcomp Require Import ssreflect bigop.
From Eufl Require Export Prelude.

Canonical Rplus_monoid := Monoid.Law (fun x y z => esym (Rplus_assoc x y z)) Rplus_0_l Rplus_0_r.
Canonical Rplus_commutative := Monoid.ComLaw Rplus_comm.
Canonical Rmult_monoid := Monoid.Law (fun x y z => esym (Rmult_assoc x y z)) Rmult_1_l Rmult_1_r.
Canonical Rmult_commutative := Monoid.ComLaw Rmult_comm.
Canonical Rmult_absorbing := Monoid.MulLaw Rmult_0_l Rmult_0_r.
Canonical Rplus_distributive := Monoid.AddLaw Rmult_plus_distr_r Rmult_plus_distr_l.

(* A constant of its own gives equal sums one spelling, which [lra] needs to see them as equal. *)
Definition total {I : finType} (P : I -> bool) (f : I -> R) := \big[Rplus/0]_(i | P i) f i.
Arguments total : simpl never.
Notation "\sum_ ( i | P ) F" := (total (fun i => P) (fun i => F)) : R_scope.
Notation "\sum_ i F" := (total (fun i => true) (fun i => F)) : R_scope.
Notation "\sum_ ( i : I ) F" := (total (fun i : I => true) (fun i : I => F))
  (only parsing) : R_scope.

Section Terms.
  Context {I : finType}.
  Implicit Types (P Q : I -> bool) (f g : I -> R).

  Lemma sum_ext {P Q f g} : (forall i, P i = Q i) -> (forall i, P i -> f i = g i) ->
    \sum_(i | P i) f i = \sum_(i | Q i) g i.
  Proof. exact: eq_big. Qed.

  Lemma sum_eq {P f} g : (forall i, P i -> f i = g i) -> \sum_(i | P i) f i = \sum_(i | P i) g i.
  Proof. exact: eq_bigr. Qed.

  Lemma sum_le {P f g} : (forall i, P i -> f i <= g i) -> \sum_(i | P i) f i <= \sum_(i | P i) g i.
  Proof. by move=> le; apply: (big_ind2 Rle) => // *; lra. Qed.

  Lemma sum_zero {P f} : (forall i, P i -> f i = 0) -> \sum_(i | P i) f i = 0.
  Proof. exact: big1. Qed.

  Lemma sum_nonneg {P f} : (forall i, P i -> 0 <= f i) -> 0 <= \sum_(i | P i) f i.
  Proof. by move=> le; apply: (big_ind (Rle 0)) => // *; lra. Qed.

  Lemma sum_remove {P f} k : P k -> \sum_(i | P i) f i = f k + \sum_(i | P i && (i != k)) f i.
  Proof. exact: bigD1. Qed.

  Lemma sum_single {f} k : \sum_(i | i == k) f i = f k.
  Proof. exact: big_pred1_eq. Qed.

  Lemma term_le_sum {P} f k : (forall i, P i -> 0 <= f i) -> P k -> f k <= \sum_(i | P i) f i.
  Proof.
    move=> nonneg /sum_remove ->.
    suff: 0 <= \sum_(i | P i && (i != k)) f i by lra.
    by apply: sum_nonneg => i /andP [/nonneg].
  Qed.

  Lemma sum_positive_term {P f} : 0 < \sum_(i | P i) f i -> exists2 i, P i & 0 < f i.
  Proof.
    case: (pickP (fun i => P i && (0 <? f i))) => [i /andP [? /ltP ?] | none]; first by exists i.
    have: \sum_(i | P i) f i <= \sum_(i | P i) 0.
    { by apply: sum_le => i Pi; move: (none i); rewrite Pi; case: leP. }
    by rewrite (@sum_zero P (fun=> 0)) //; lra.
  Qed.

  (* The rules by which [pointwise] gathers a linear combination into one sum. *)
  Definition adds_up (x : R) f := x = \sum_i f i.

  Lemma adds_up_total P f : adds_up (total P f) (fun i => if P i then f i else 0).
  Proof. exact: big_mkcond. Qed.

  Lemma adds_up_zero : adds_up 0 (fun=> 0).
  Proof. by rewrite /adds_up sum_zero. Qed.

  Lemma adds_up_plus {x y f g} : adds_up x f -> adds_up y g -> adds_up (x + y) (fun i => f i + g i).
  Proof. by move=> -> ->; rewrite /adds_up /total big_split. Qed.

  Lemma adds_up_left a {x f} : adds_up x f -> adds_up (a * x) (fun i => a * f i).
  Proof. by move=> ->; rewrite /adds_up /total big_distrr. Qed.

  Lemma adds_up_right a {x f} : adds_up x f -> adds_up (x * a) (fun i => f i * a).
  Proof. by move=> ->; rewrite /adds_up /total big_distrl. Qed.

  Lemma adds_up_minus {x y f g} :
    adds_up x f -> adds_up y g -> adds_up (x - y) (fun i => f i - g i).
  Proof.
    move=> xf /(adds_up_left (-1)) /(adds_up_plus xf); rewrite /adds_up.
    by rewrite (sum_eq (fun i => f i - g i)) => *; lra.
  Qed.

  Lemma adds_up_le {x y f g} : adds_up x f -> adds_up y g -> (forall i, f i <= g i) -> x <= y.
  Proof. by move=> -> -> le; apply: sum_le. Qed.

  Lemma adds_up_eq {x y f g} : adds_up x f -> adds_up y g -> (forall i, f i = g i) -> x = y.
  Proof. by move=> -> -> eq; apply: sum_eq. Qed.
End Terms.

Ltac gather I x :=
  match x with
  | total ?P ?f => constr:(@adds_up_total I P f)
  | 0 => constr:(@adds_up_zero I)
  | ?a + ?b => let p := gather I a in let q := gather I b in constr:(adds_up_plus p q)
  | ?a - ?b => let p := gather I a in let q := gather I b in constr:(adds_up_minus p q)
  | ?a * ?b => let q := gather I b in constr:(adds_up_left a q)
  | ?a * ?b => let p := gather I a in constr:(adds_up_right b p)
  | ?a / ?b => let p := gather I a in constr:(adds_up_right (/ b) p)
  end.

Ltac pointwise :=
  match goal with |- context [@total ?I _ _] =>
    lazymatch goal with
    | |- ?x <= ?y => let p := gather I x in let q := gather I y in refine (adds_up_le p q _)
    | |- ?x = ?y => let p := gather I x in let q := gather I y in refine (adds_up_eq p q _)
    end
  end; cbv beta iota.

Lemma sum_exchange {I J : finType} (P : I -> bool) (Q : J -> bool) (f : I -> J -> R) :
  \sum_(i | P i) \sum_(j | Q j) f i j = \sum_(j | Q j) \sum_(i | P i) f i j.
Proof. exact: exchange_big. Qed.

Lemma sum_by_label {I K : finType} (label : I -> K) (P : I -> bool) (f : I -> R) :
  \sum_(i | P i) f i = \sum_k \sum_(i | P i && (label i == k)) f i.
Proof. exact: partition_big. Qed.

Lemma sum_pairs {I J : finType} (P : I * J -> bool) (f : I * J -> R) :
  \sum_(p | P p) f p = \sum_i \sum_(j | P (i, j)) f (i, j).
Proof. by rewrite /total pair_big_dep; apply: eq_big => - []. Qed.

Lemma sum_subtype {I : finType} (S P : I -> bool) (f : I -> R) :
  total (fun a : {i | S i} => P (sval a)) (fun a => f (sval a)) = \sum_(i | S i && P i) f i.
Proof.
  rewrite /total [RHS](reindex_omap (val : {i | S i} -> I) insub) => [|i /andP [Si _]].
  - by apply: eq_bigl => a; rewrite valK eqxx andbT (valP a).
  - by rewrite insubT.
Qed.
