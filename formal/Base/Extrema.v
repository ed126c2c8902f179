(* Largest and least members of finite sets, and induction over their subsets. *)
From mathcomp Require Import ssreflect bigop.
From Eufl Require Export Sums.

Section Extrema.
  Context {I : finType}.
  Implicit Types (U V : I -> bool) (f : I -> R).

  Lemma subset_ind (goal : (I -> bool) -> Prop) :
    (forall U, (forall V k, (forall i, V i -> U i) -> U k -> ~~ V k -> goal V) -> goal U) ->
    forall U, goal U.
  Proof.
    move=> step U; have [n] := ubnP #|U|; elim: n U => // n IH U small.
    apply: step => V k VU Uk Vk; apply: IH; rewrite -ltnS; apply: leq_trans small.
    by apply/proper_card/properP; split; [apply/subsetP | exists k].
  Qed.

  Lemma exists_greatest U f {k} : U k -> exists2 c, U c & forall i, U i -> f i <= f c.
  Proof.
    elim/subset_ind: U k => U IH k Uk.
    case: (pickP (fun i => U i && (f k <? f i))) => [i above | none].
    - have [||c /andP [Uc /ltP kc] top] := IH (fun i => U i && (f k <? f i)) k _ Uk _ i above.
      + by move=> ? /andP [].
      + by rewrite Uk negbK; apply/leP; lra.
      + exists c => // j Uj; move: (top j); rewrite Uj; case: leP => [? _ | _ /(_ isT)]; lra.
    - by exists k => // i Ui; move: (none i); rewrite Ui; case: leP.
  Qed.

  Lemma exists_least U f {k} : U k -> exists2 c, U c & forall i, U i -> f c <= f i.
  Proof. by case/(exists_greatest U (fun i => - f i)) => c Uc top; exists c => // i /top; lra. Qed.

  (* Induction that adds the members in increasing order of f. *)
  Lemma greatest_ind f (goal : (I -> bool) -> Prop) :
    (forall U, (forall i, U i = false) -> goal U) ->
    (forall U k, U k -> (forall i, U i -> f i <= f k) ->
       goal (fun i => U i && (i != k)) -> goal U) ->
    forall U, goal U.
  Proof.
    move=> empty step; elim/subset_ind => U IH.
    case: (pickP U) => [i /(exists_greatest U f) [k Uk top] | /empty //].
    by apply: (step U k) => //; apply: (IH _ k) => // [? /andP [] | ]; rewrite // eqxx andbF.
  Qed.

  Lemma positive_lower_bound f : (forall i, 0 < f i) -> exists2 t, 0 < t & forall i, t <= f i.
  Proof.
    move=> pos; case: (pickP (fun _ : I => true)) => [k _ | none].
    - by have [c _ least] := @exists_least (fun=> true) f k isT; exists (f c) => // i; apply: least.
    - by exists 1 => [|i]; [lra | have := none i].
  Qed.

  (* The largest value on U of a function that is not negative. *)
  Definition largest U f := \big[Rmax/0]_(i | U i) f i.

  Lemma le_largest {U} f k : U k -> f k <= largest U f.
  Proof.
    rewrite /largest => Uk; elim: (index_enum I) (mem_index_enum k) => // i s IH.
    rewrite inE big_cons => /orP [/eqP <- | /IH le]; first by rewrite Uk; apply: Rmax_l.
    by case: ifP => // _; apply: Rle_trans le (Rmax_r _ _).
  Qed.

  Lemma largest_attained {U} f {k} :
    (forall i, 0 <= f i) -> U k -> exists2 c, U c & largest U f = f c.
  Proof.
    move=> nonneg /(exists_greatest U f) [c Uc top]; exists c => //.
    apply: Rle_antisym (le_largest f c Uc).
    by apply: (big_ind (fun x => x <= f c)) => // x y; apply: Rmax_lub.
  Qed.
End Extrema.
