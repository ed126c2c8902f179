(* Lemma 1: an optimum of the LP has a frame, for every gamma > 1. *)
From Eufl Require Import Slices Slackness.
From Eufl Require Export Frame.

Section Fits.
  Context {inst : instance}.

  (* How a frame stands to the solution (x, y), whose opening cost at scaled prices is F. *)
  Record fits (fr : frame) (x : Site -> Client -> R) (y : Site -> R) (F : R) : Prop := {
    mass_used : forall i j, \sum_(a | A j a && (site_of a == i)) mass a = gamma * x i j;
    mass_opened : forall i, \sum_(a | site_of a == i) mass a <= gamma * y i;
    v_total : \sum_j v j <= F + connection x
  }.

  Context {fr : frame} {x : Site -> Client -> R} {y : Site -> R} {F : R} (fit : fits fr x y F).

  Lemma sum_over_sites j (f : Site -> R) :
    \sum_(a | A j a) mass a * f (site_of a) = gamma * \sum_i f i * x i j.
  Proof.
    rewrite (sum_by_label site_of); pointwise => i.
    transitivity (f i * (gamma * x i j)); last lra.
    rewrite -(mass_used _ _ _ _ fit); pointwise => a.
    by case: (A j a); case: eqP => [-> | _] /=; lra.
  Qed.

  Lemma Cstar_is j : Cstar j = \sum_i distance i j * x i j.
  Proof.
    by rewrite /Cstar (sum_over_sites j (distance^~ j)); field; have := gamma_above_1 fr; lra.
  Qed.

  Lemma Cstar_total : \sum_j Cstar j = connection x.
  Proof. by apply: sum_eq => j _; apply: Cstar_is. Qed.

  Lemma Fstar_total : \sum_j Fstar j <= F.
  Proof.
    have: \sum_j Fstar j = \sum_j v j - \sum_j Cstar j by pointwise.
    by rewrite Cstar_total; have := v_total _ _ _ _ fit; lra.
  Qed.

  Lemma price_total price : (forall i, 0 <= price i) ->
    \sum_a mass a * price (site_of a) <= gamma * opening price y.
  Proof.
    move=> priced; rewrite (sum_by_label site_of) /opening; pointwise => i.
    apply: (@Rle_trans _ (price i * \sum_(a | site_of a == i) mass a)).
    - by apply: mean_le => a /eqP ->; right.
    - by have := mass_opened _ _ _ _ fit i; have := priced i; nra.
  Qed.
End Fits.

Section Existence.
  Context {inst : instance}.

  (* Atoms for any family of heights at each site: an atom is a slice of positive width. *)
  Lemma atoms_exist {K : finType} (height : K -> Site -> R) (y : Site -> R) :
    (forall i, 0 <= y i) -> (forall k i, 0 <= height k i <= y i) ->
    exists (T : finType) (site : T -> Site) (width top : T -> R),
      [/\ forall a, 0 < width a, forall a, 0 < top a <= y (site a),
          forall i, \sum_(a | site a == i) width a <= y i
        & forall k i,
            \sum_(a | (top a <=? height k (site a)) && (site a == i)) width a = height k i].
  Proof.
    move=> y_nonneg range.
    have [width slices] := fin_all_exists (fun i => slices_exist _ _ (y_nonneg i) (range^~ i)).
    pose wide (p : Site * K) := 0 <? width p.1 p.2.
    have at_site (P : Site -> K -> bool) i :
      total (fun a : {p | wide p} => P (sval a).1 (sval a).2 && ((sval a).1 == i))
            (fun a => width (sval a).1 (sval a).2) = \sum_(k | P i k) width i k.
    { rewrite (sum_subtype wide (fun p => P p.1 p.2 && (p.1 == i)) (fun p => width p.1 p.2)).
      rewrite sum_pairs (sum_remove i) // [X in _ + X]sum_zero => [|s /= /negbTE ->].
      - pointwise => k; rewrite /wide /= eqxx andbT; case: (slices i) => /(_ k) ? _ _.
        by case: leP; case: (P i k) => /=; lra.
      - by apply: sum_zero => k; rewrite !andbF. }
    exists [finType of {p | wide p}], (fun a => (sval a).1), (fun a => width (sval a).1 (sval a).2).
    exists (fun a => height (sval a).2 (sval a).1); split.
    - by case=> p /= /ltP.
    - case=> [[i k]] /= /ltP /= positive; split; last by case: (range k i).
      case: (slices i) => nonneg _ <-; apply: Rlt_le_trans positive (term_le_sum _ _ _ _) => //.
      by apply/leP; right.
    - by move=> i; rewrite (at_site (fun _ _ => true)); case: (slices i).
    - by move=> k i; rewrite (at_site (fun i s => height s i <=? height k i)); case: (slices i).
  Qed.

  (* Cut each site at the x_ij and at their nearest parts of mass 1/g, and scale by g. *)
  Theorem frame_exists {price scale x y} g : 1 < g -> optimal price scale x y ->
    exists2 fr : frame, gamma = g & fits fr x y (scale * opening price y).
  Proof.
    move=> above optimum; have [lp _] := optimum.
    have [far farthest] := fin_all_exists (farthest_exists optimum).
    have share j : 0 <= 1 / g <= \sum_i x i j.
    { by rewrite (x_total lp); split; [apply: le_div | apply: div_le]; lra. }
    have [part nearest] := fin_all_exists (fun j =>
      nearest_part_exists _ (distance^~ j) _ (fun i => proj1 (x_range lp i j)) (share j)).
    pose height (k : Client * bool) i := if k.2 then part k.1 i else x i k.1.
    have [[j b] i | T [site [width [top [width_pos top_range opened used]]]]] :=
      atoms_exist height y (y_nonneg lp).
    { by case: (nearest j) (x_range lp i j) => /(_ i); rewrite /height; case: b => /=; lra. }
    pose inside k a := top a <=? height k (site a).
    have scaled (P : T -> bool) : \sum_(a | P a) g * width a = g * \sum_(a | P a) width a.
    { by pointwise => a; case: (P a); lra. }
    have inside_mass k : \sum_(a | inside k a) g * width a = g * \sum_i height k i.
    { by rewrite scaled (sum_by_label site); congr (_ * _); apply: sum_eq => i _; apply: used. }
    unshelve eexists (@Build_frame _ g T site (fun a => g * width a)
      (fun j => inside (j, true)) (fun j => inside (j, false)) (fun j => distance (far j) j)
      above _ _ _ _ _ _ _) => //.
    - by move=> a; have := width_pos a; nra.
    - move=> j a /leP; rewrite /height /= => ?; apply/leP; rewrite /height /=.
      by case: (nearest j) => /(_ (site a)); lra.
    - by move=> j; rewrite inside_mass /height /=; case: (nearest j) => _ -> _; field; lra.
    - by move=> j; rewrite inside_mass /height /= (x_total lp); lra.
    - move=> j a b /leP + /leP + /ltP; rewrite /height /= => *.
      by case: (nearest j) (top_range a) => _ _ order ?; apply: order; lra.
    - move=> j a /leP; rewrite /height /= => ?.
      by apply: (proj2 (farthest j)); have := top_range a; lra.
    - move=> j a /ltP; rewrite /height /= => ?.
      by apply: (spare_sites_are_far optimum (proj1 (farthest j))); have := top_range a; lra.
    - split=> [i j | i |] /=.
      + by rewrite scaled used.
      + by rewrite scaled; have := opened i; nra.
      + by apply: (farthest_total optimum) => j; case: (farthest j).
  Qed.
End Existence.
