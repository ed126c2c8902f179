(* The cost of rerouting a client j through a centre c, and Lemma 3. Only the triangle inequality
   is used. *)
From Eufl Require Export Frame.

Section Detour.
  Context {inst : instance} {fr : frame}.
  Implicit Types (c j k : Client) (i : Atom).

  (* The atoms R to which j is rerouted, and their mass. *)
  Definition rerouted c j i := N c i && ~~ A j i.
  Definition mu c j := \sum_(i | rerouted c j i) mass i.

  Definition reroute_distance c j k :=
    if [exists i, rerouted c j i] then (\sum_(i | rerouted c j i) mass i * len i k) / mu c j
    else largest (N c) (fun i => len i k).
  Definition cost c j := reroute_distance c j j.
  Definition z c j := reroute_distance c j c.
  Definition gain c j := T0 j - cost c j.

  Definition defect c j i := if A j i then len i c + len i j - d c j else d c j + len i c - len i j.

  Lemma defect_nonneg c j i : 0 <= defect c j i.
  Proof. by rewrite /defect; have := d_le_lens i c j; have := len_le_via i c j; case: ifP; lra. Qed.

  Lemma mu_complement c j : \sum_(i | N c i && A j i) mass i = 1 - mu c j.
  Proof.
    by rewrite -(F1_close c) /mu /rerouted; pointwise => i; case: (N c i); case: (A j i) => /=; lra.
  Qed.

  Lemma mu_range c j : 0 <= mu c j <= 1.
  Proof.
    have nonneg P : 0 <= \sum_(i | P i) mass i by apply: sum_nonneg => i _; left; apply: mass_pos.
    split; first exact: nonneg.
    by have := nonneg (fun i => N c i && A j i); rewrite mu_complement; lra.
  Qed.

  Lemma mu_pos {c j} : [exists i, rerouted c j i] -> 0 < mu c j.
  Proof.
    case/existsP => i Ri; apply: Rlt_le_trans (mass_pos i) (term_le_sum _ _ _ Ri).
    by move=> a _; left; apply: mass_pos.
  Qed.

  Lemma reroute_total c j k :
    \sum_(i | rerouted c j i) mass i * len i k = mu c j * reroute_distance c j k.
  Proof.
    rewrite /reroute_distance; case: ifPn => [/mu_pos ? | /existsPn none]; first by field; lra.
    by rewrite /mu !sum_zero => [|i|i]; rewrite ?(negbTE (none i)) //; lra.
  Qed.

  Lemma z_le_M c j : z c j <= M c.
  Proof.
    rewrite /z /reroute_distance; case: ifP => [/mu_pos ? | _]; last by right.
    by apply: div_le => //; apply: mean_le => i /andP [/len_le_M].
  Qed.

  Lemma cost_le_via c j : cost c j <= d c j + z c j.
  Proof.
    case some: [exists i, rerouted c j i].
    - suff: mu c j * cost c j <= d c j * mu c j + mu c j * z c j by have := mu_pos some; nra.
      rewrite -!reroute_total /mu; pointwise => i.
      by have := len_le_via i c j; have := mass_pos i; case: ifP; nra.
    - rewrite /cost /z /reroute_distance some; have [i /len_le_M + ->] := farthest_close c j.
      by have := len_le_via i c j; rewrite /M; lra.
  Qed.

  (* The atoms that c shares with j cannot be much nearer to c than d - M_j. *)
  Lemma shared_atoms_are_far c j :
    (d c j - M j) * (1 - mu c j) + \sum_(i | N c i && A j i) mass i * defect c j i - w j
    <= C c - mu c j * z c j.
  Proof.
    have -> : w j = (gamma - 1) * D j - M j * (gamma - 1) by rewrite /w; lra.
    rewrite D_total -mu_complement -reroute_total -(F1_all j) -(F1_close j) /C /rerouted /defect.
    pointwise => i; have := mass_pos i; case: (boolP (N j i)) => [Ni | far].
    - by rewrite (N_in_A _ _ Ni); have := len_le_M Ni; case: (N c i) => /=; nra.
    - case Ai: (A j i); last by case: (N c i) => /=; lra.
      by have := M_le_len Ai far; case: (N c i) => /=; nra.
  Qed.

  (* Lemma 3. Of z and d - M_j, the larger is at most M_c, and the smaller at most their average
     over N_c, which the last lemma bounds. *)
  Lemma detour {c j} : neighbours c j ->
    sigma j - sigma c + \sum_(i | N c i) mass i * defect c j i <= gain c j.
  Proof.
    move/neighbours_near => near.
    have -> : \sum_(i | N c i) mass i * defect c j i =
      \sum_(i | N c i && A j i) mass i * defect c j i
      + (d c j * mu c j + mu c j * z c j - mu c j * cost c j).
    { rewrite -!reroute_total /mu /rerouted /defect; pointwise => i.
      by case: (N c i); case: (A j i) => /=; lra. }
    have := shared_atoms_are_far c j; have := z_le_M c j; have [? ?] := mu_range c j.
    have: mu c j * (d c j + z c j - cost c j) <= d c j + z c j - cost c j.
    { by have := cost_le_via c j; nra. }
    by rewrite /gain /T0 /sigma; case: (leP (z c j) (d c j - M j)); nra.
  Qed.

  Corollary gain_of_neighbour {c j} : neighbours c j -> sigma j - sigma c <= gain c j.
  Proof.
    move/detour; suff: 0 <= \sum_(i | N c i) mass i * defect c j i by lra.
    by apply: sum_nonneg => i _; have := mass_pos i; have := defect_nonneg c j i; nra.
  Qed.
End Detour.

Arguments z_le_M {_} _.
Arguments cost_le_via {_} _.
