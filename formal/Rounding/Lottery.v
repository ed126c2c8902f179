(* A finite product distribution. The atoms are grouped into independent draws, and each draw opens
   at most one of its atoms, atom a with probability min(1, mass a). *)
From mathcomp Require Import ssreflect bigop.
From Eufl Require Export Extrema.

Section Lottery.
  Context {Atom Draw : finType} (mass : Atom -> R) (draw : Atom -> Draw).
  Implicit Types (B : Atom -> bool) (e : Draw).

  Definition odds a := Rmin 1 (mass a).
  Definition hit_chance B e := \sum_(a | B a && (draw a == e)) odds a.

  Definition outcome := [finType of {ffun Draw -> option Atom}].
  Definition draw_chance e (result : option Atom) :=
    if result is Some a then indicator (draw a == e) * odds a else 1 - hit_chance (fun=> true) e.
  Definition chance (o : outcome) := \big[Rmult/1]_e draw_chance e (o e).
  Definition expected (f : outcome -> R) := \sum_o chance o * f o.

  Definition opens (o : outcome) a := o (draw a) == Some a.
  Definition misses (o : outcome) B := ~~ [exists a, B a && opens o a].
  Definition miss_chance B := expected (fun o => indicator (misses o B)).

  Lemma sum_option (f : option Atom -> R) : \sum_r f r = f None + \sum_a f (Some a).
  Proof.
    rewrite (sum_remove None) //; congr (_ + _); rewrite /total (reindex_omap Some id) => [|[] //].
    by apply: eq_bigl => a; rewrite eqxx.
  Qed.

  (* Independence: B is missed when every draw misses it. *)
  Lemma miss_product B : miss_chance B = \big[Rmult/1]_e (1 - hit_chance B e).
  Proof.
    pose hits e r := if r is Some a then B a && (draw a == e) else false.
    transitivity (\big[Rmult/1]_e \sum_r draw_chance e r * indicator (~~ hits e r)).
    - rewrite /total bigA_distr_bigA; apply: eq_bigr => o _; rewrite big_split; congr (_ * _).
      rewrite /misses; case: existsP => [[a /andP [Ba /eqP open]] | none].
      + by rewrite (bigD1 (draw a)) //= open /= Ba eqxx /=; lra.
      + apply/esym/big1 => e _; case open: (o e) => [a|] //=; case: andP => // - [Ba /eqP drawn].
        by case: none; exists a; rewrite Ba /opens drawn open /=.
    - apply: eq_bigr => e _; rewrite sum_option /=; set rest := \sum_a _.
      suff: rest = hit_chance (fun=> true) e - hit_chance B e by lra.
      by rewrite /rest /hit_chance; pointwise => a; case: (B a); case: (draw a == e) => /=; lra.
  Qed.

  Lemma expected_constant x : expected (fun=> x) = x.
  Proof.
    have: miss_chance (fun=> false) = 1.
    { by rewrite miss_product; apply: big1 => e _; rewrite /hit_chance sum_zero //=; lra. }
    move/(f_equal (Rmult x)); rewrite Rmult_1_r => {2}<-; rewrite /miss_chance /expected.
    by pointwise => o; rewrite /misses; case: existsP => [[] // | _] /=; lra.
  Qed.

  Lemma open_chance a : expected (fun o => indicator (opens o a)) = odds a.
  Proof.
    have: miss_chance (fun b => b == a) = 1 - odds a.
    { rewrite miss_product (bigD1 (draw a)) //= big1 => [|e other].
      - rewrite /hit_chance (@sum_ext _ _ (fun b => b == a) _ odds) ?sum_single //; first lra.
        by move=> b; apply/andb_idr => /eqP ->.
      - by rewrite /hit_chance sum_zero => [|b /andP [/eqP ->]];
          [rewrite /=; lra | rewrite eq_sym (negbTE other)]. }
    suff: expected (fun o => indicator (opens o a)) + miss_chance (fun b => b == a)
      = expected (fun=> 1).
    { by rewrite expected_constant; lra. }
    rewrite /miss_chance /expected; pointwise => o; rewrite /misses.
    case: existsP => [[b /andP [/eqP -> ->]] | none] /=; first lra.
    by case open: (opens o a) => /=; [case: none; exists a; rewrite eqxx | lra].
  Qed.

  Hypotheses (mass_pos : forall a, 0 < mass a)
    (draws_fit : forall e, hit_chance (fun=> true) e <= 1).

  Lemma odds_pos a : 0 < odds a.
  Proof. by apply: Rmin_pos; [lra | apply: mass_pos]. Qed.

  Lemma chance_nonneg o : 0 <= chance o.
  Proof.
    apply: (big_ind (Rle 0)) => [||e _]; [lra | exact: Rmult_le_pos |].
    by case: (o e) => [a|] /=; [have := odds_pos a; case: eqP => _ /= | have := draws_fit e]; lra.
  Qed.

  (* Some outcome that can occur is no worse than the expectation. *)
  Lemma below_expectation f : exists2 o, 0 < chance o & f o <= expected f.
  Proof.
    have [|some _ possible] := @sum_positive_term _ (fun=> true) (fun o => chance o * 1).
    { by rewrite -/(expected (fun=> 1)) expected_constant; lra. }
    have [|o /ltP ? least] := @exists_least _ (fun o => 0 <? chance o) f some.
    { by apply/ltP; lra. }
    exists o => //; rewrite -[f o]expected_constant; apply: sum_le => o' _.
    by case: (chance_nonneg o') => [/[dup] ? /ltP /least | <-]; nra.
  Qed.

  Lemma never_missed {B o} : miss_chance B <= 0 -> 0 < chance o -> exists a, B a && opens o a.
  Proof.
    move=> never possible; apply/existsP; apply: contraT => missed.
    have: chance o * indicator (misses o B) <= miss_chance B;
      last by rewrite /misses missed /= => ?; exfalso; lra.
    apply: (term_le_sum (fun o => chance o * indicator (misses o B))) => // o' _.
    by have := chance_nonneg o'; case: (misses o' B) => /=; lra.
  Qed.

  Lemma draw_misses B e : 0 <= 1 - hit_chance B e <= exp (- \sum_(a | B a && (draw a == e)) mass a).
  Proof.
    split.
    { suff: hit_chance B e <= hit_chance (fun=> true) e by have := draws_fit e; lra.
      rewrite /hit_chance; pointwise => a.
      by have := odds_pos a; case: (B a); case: eqP => _ /=; lra. }
    case: (pickP (fun a => B a && (draw a == e) && (1 <=? mass a)))
      => [a /andP [member /leP heavy] | light].
    - have: odds a <= hit_chance B e by apply: term_le_sum => // b _; left; apply: odds_pos.
      by rewrite /odds Rmin_left //; set x := - _; have := exp_pos x; lra.
    - rewrite /hit_chance (sum_eq mass) => [|a member]; first exact: exp_ineq1_le.
      by apply: Rmin_right; move: (light a); rewrite member; case: leP => // ? _; lra.
  Qed.

  Lemma draws_miss (E : Draw -> bool) B :
    \big[Rmult/1]_(e | E e) (1 - hit_chance B e) <= exp (- \sum_(a | B a && E (draw a)) mass a).
  Proof.
    have -> : \sum_(a | B a && E (draw a)) mass a
      = \sum_(e | E e) \sum_(a | B a && (draw a == e)) mass a.
    { rewrite (sum_by_label draw); pointwise => e; case Ee: (E e); pointwise => a;
        by case: eqP => [-> | _]; rewrite ?Ee ?andbT ?andbF. }
    apply: proj2; apply: (big_ind2 (fun p m => 0 <= p <= exp (- m))) => [|p m q k ? ?|e _].
    - by rewrite Ropp_0 exp_0; lra.
    - by rewrite Ropp_plus_distr exp_plus; nra.
    - exact: draw_misses.
  Qed.

  Lemma miss_bound B : miss_chance B <= exp (- \sum_(a | B a) mass a).
  Proof.
    rewrite miss_product; apply: Rle_trans (draws_miss (fun=> true) B) _.
    by apply: exp_le; apply: Ropp_le_contravar; pointwise => a; rewrite andbT; right.
  Qed.

  (* The same, with the exact chance for one draw. *)
  Lemma miss_bound_at e B :
    miss_chance B <= (1 - hit_chance B e) * exp (- \sum_(a | B a && (draw a != e)) mass a).
  Proof.
    rewrite miss_product (bigD1 e) //.
    exact: Rmult_le_compat_l (proj1 (draw_misses B e)) (draws_miss (fun d => d != e) B).
  Qed.
End Lottery.
