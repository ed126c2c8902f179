(* Clusterings, how to build one piece by piece (Lemma 12), and the greedy one. *)
From Eufl Require Export Detour.

Section Clustering.
  Context {inst : instance} {fr : frame}.
  Implicit Types (U V Q : Client -> bool) (psi : Client -> R).

  (* The centres lie in U, and no two are neighbours. A client need not neighbour its centre. *)
  Definition clustering U (centre : Client -> Client) :=
    (forall j, U j -> U (centre j)) /\
    (forall j k, U j -> U k -> neighbours (centre j) (centre k) -> centre j = centre k).

  Definition can_gain U bound :=
    exists2 centre, clustering U centre & bound <= \sum_(j | U j) gain (centre j) j.

  Lemma gain_less {U a b} : can_gain U a -> b <= a -> can_gain U b.
  Proof. by case=> centre ? ? ?; exists centre => //; lra. Qed.

  (* A part Q of V that can be clustered first, as the rest of V neighbours none of its centres. *)
  Definition peels psi V := exists Q centre,
    [/\ exists j, Q j, forall j, Q j -> V j, clustering Q centre,
        forall j k, Q j -> V k -> neighbours (centre j) k -> Q k
      & \sum_(j | Q j) psi j <= \sum_(j | Q j) gain (centre j) j].

  (* Lemma 12, for parts with any number of centres. *)
  Lemma peeling psi U : (forall V k, V k -> (forall j, V j -> U j) -> peels psi V) ->
    can_gain U (\sum_(j | U j) psi j).
  Proof.
    elim/(@subset_ind Client): U => U IH step; case: (pickP U) => [some U_some | empty]; last first.
    { by exists id; [split=> j; rewrite empty | apply: sum_le => j; rewrite empty]. }
    have [Q [first [[k Qk] QU [inside apart] closed gains]]] := step U some U_some (fun _ => id).
    have [||||rest [inside' apart'] gains'] := IH (fun j => U j && ~~ Q j) k.
    - by move=> j /andP [].
    - exact: QU.
    - by rewrite Qk andbF.
    - by move=> V j Vj sub; apply: (step V j Vj) => i /sub /andP [].
    - have across i j : Q i -> U j -> ~~ Q j -> ~ neighbours (first i) (rest j).
      { move=> Qi Uj Qj; have /andP [Uc /negP Qc] := inside' j (introT andP (conj Uj Qj)).
        by move/(closed _ _ Qi Uc). }
      exists (fun j => if Q j then first j else rest j); first split.
      + move=> j Uj; case: ifPn => [/inside /QU // | Qj].
        by have /andP [] := inside' j (introT andP (conj Uj Qj)).
      + move=> i j Ui Uj; do 2!case: ifPn => ?.
        * exact: apart.
        * by case/across.
        * by rewrite neighbours_sym; case/across.
        * by apply: apart'; apply/andP.
      + have := Rplus_le_compat _ _ _ _ gains gains'; congr (_ <= _); pointwise => j;
          by case Qj: (Q j); rewrite ?(QU _ Qj) ?andbT /=; lra.
  Qed.

  (* Lemma 12's step: one centre, with all its neighbours and any others. *)
  Lemma one_cluster psi V c Q : V c -> (forall j, Q j -> V j) ->
    (forall j, V j -> neighbours c j -> Q j) ->
    \sum_(j | Q j) psi j <= \sum_(j | Q j) gain c j -> peels psi V.
  Proof.
    move=> Vc QV closed gains; have Qc := closed c Vc (neighbours_refl c).
    by exists Q, (fun=> c); split=> // [|j k _]; [exists c | apply: closed].
  Qed.

  (* By Lemma 3, the client of least sigma gains on each of its neighbours. *)
  Lemma greedy_step psi V k : V k -> (forall j, V j -> psi j <= 0) -> peels psi V.
  Proof.
    move=> /(exists_least V sigma) [c Vc least] nonpos.
    apply: (one_cluster _ _ c (fun j => V j && neighbours c j)) => // [j /andP [] // | j -> // |].
    apply: sum_le => j /andP [Vj /gain_of_neighbour].
    by have := least j Vj; have := nonpos j Vj; lra.
  Qed.

  Theorem greedy_clustering U : can_gain U 0.
  Proof.
    rewrite -(@sum_zero _ U (fun=> 0)) //; apply: peeling => V k Vk _.
    by apply: greedy_step Vk _ => j _; lra.
  Qed.
End Clustering.
