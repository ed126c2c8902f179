(* Two ways to cut up finitely many nonnegative numbers. *)
From Eufl Require Export Extrema.

Section Slices.
  Context {I : finType}.

  (* Cut (0, bound] at all the heights. Slice s ends at height s, so every height is the total width
     of the slices below it. This makes the atoms of a frame, and integrates step functions. *)
  Lemma slices_exist (height : I -> R) bound : 0 <= bound -> (forall i, 0 <= height i <= bound) ->
    exists width : I -> R,
      [/\ forall s, 0 <= width s, \sum_s width s <= bound
        & forall i, \sum_(s | height s <=? height i) width s = height i].
  Proof.
    move=> bound_nonneg range.
    suff /(_ (fun=> true) bound) [//|i _|width [? ? sums]] : forall (U : I -> bool) b,
      0 <= b -> (forall i, U i -> height i <= b) -> exists width : I -> R,
        [/\ forall s, 0 <= width s, \sum_(s | U s) width s <= b
          & forall i, U i -> \sum_(s | U s && (height s <=? height i)) width s = height i].
    { by case: (range i). }
    { by exists width; split=> // i; apply: sums. }
    elim/(greatest_ind height) => [U empty | U k Uk top IH] b b_nonneg below.
    { by exists (fun=> 0); split=> [_||i]; rewrite ?empty ?sum_zero //; lra. }
    have [|i /andP [/top] //|w [w_nonneg fits sums]] := IH (height k); first by case: (range k).
    pose width s := if s == k then height k - \sum_(s | U s && (s != k)) w s else w s.
    have all_slices : \sum_(s | U s) width s = height k.
    { rewrite (sum_remove k) // (sum_eq w) /width ?eqxx; first lra.
      by move=> s /andP [_ /negbTE ->]. }
    exists width; split=> [s || i Ui].
    - by rewrite /width; case: eqP => _ //; lra.
    - by rewrite all_slices; apply: below.
    - case: (leP (height k) (height i)) => [tie | lower].
      + have -> : height i = height k by have := top i Ui; lra.
        rewrite -[RHS]all_slices; apply: sum_ext => // s.
        by apply/andb_idr => /top /leP.
      + rewrite -[RHS]sums; last by rewrite Ui; apply/eqP => ik; apply: lower; rewrite ik; lra.
        pointwise => s; rewrite /width; case: eqP => [-> | _]; rewrite ?andbT //.
        by case: leP => // _; rewrite !andbF.
  Qed.

  (* The part of x that has a given mass and is nearest by d. *)
  Lemma nearest_part_exists (x d : I -> R) mass : (forall i, 0 <= x i) -> 0 <= mass <= \sum_i x i ->
    exists part : I -> R,
      [/\ forall i, 0 <= part i <= x i, \sum_i part i = mass
        & forall i k, 0 < part i -> part k < x k -> d i <= d k].
  Proof.
    move=> x_nonneg range.
    suff /(_ (fun=> true) range) [part [? ? nearest]] : forall U : I -> bool,
      0 <= mass <= \sum_(i | U i) x i -> exists part : I -> R,
        [/\ forall i, 0 <= part i <= x i, \sum_i part i = mass
          & forall i, 0 < part i -> U i /\ forall k, U k -> part k < x k -> d i <= d k].
    { by exists part; split=> // i k /nearest [_]; apply. }
    elim/(greatest_ind d) => [U empty | U c Uc top IH].
    { rewrite sum_zero => [none | i]; last by rewrite empty.
      by exists (fun=> 0); split=> [i||i]; rewrite ?sum_zero //; try have := x_nonneg i; lra. }
    rewrite (sum_remove c) //; set rest := \sum_(i | _) x i in IH * => fits.
    case: (leP mass rest) => [enough | short].
    - have [|part [? ? nearest]] := IH; first lra.
      exists part; split=> // i /nearest [/andP [Ui _] near]; split=> // k Uk.
      by case: (eqVneq k c) => [-> _ | kc]; [apply: top | apply: near; rewrite Uk].
    - exists (fun i => if i == c then mass - rest else if U i then x i else 0); split=> [i || i].
      + by have := x_nonneg i; case: eqP => [-> | _]; last case: (U i); lra.
      + rewrite (sum_remove c) // eqxx; set others := \sum_(i | _) _.
        suff: others = rest by lra.
        by rewrite /others /rest; pointwise => i; case: (i == c); case: (U i).
      + move=> positive; have Ui : U i.
        { by move: positive; case: eqP => [-> | _] //; case: (U i) => //; lra. }
        by split=> // k ->; case: eqP => [-> _ | _]; [apply: top | lra].
  Qed.
End Slices.
