(* Lemma 16: rounding a clustering. Each centre opens one of its close atoms, by mass, and every
   other atom opens independently. *)
From Eufl Require Import Lottery.
From Eufl Require Export Profile Existence Clustering Knots.

Section Rounding.
  Context {inst : instance} {fr : frame} {slices : slicing}.
  Context {x : Site -> Client -> R} {y : Site -> R} {F : R}.
  Hypotheses (lp : feasible x y) (fit : fits fr x y F).
  Context {centre : Client -> Client} (clustered : clustering (fun=> true) centre).
  Let above_1 : 1 < gamma := gamma_above_1 fr.

  Definition Draw := [finType of Client + Atom].
  Definition draw a : Draw := if [pick j | N (centre j) a] is Some j then inl (centre j) else inr a.

  Lemma centre_draws j a : (draw a == inl (centre j)) = N (centre j) a.
  Proof.
    rewrite /draw; case: pickP => [k close | -> //]; apply/eqP/idP => [[<-] // | also]; congr inl.
    by apply: (proj2 clustered) => //; apply/existsP; exists a; rewrite close.
  Qed.

  Lemma centre_hits j B :
    hit_chance mass draw B (inl (centre j)) = \sum_(a | B a && N (centre j) a) mass a.
  Proof.
    apply: sum_ext => a; rewrite centre_draws // => /andP [_ close]; apply: Rmin_right.
    by rewrite -(F1_close (centre j)); apply: term_le_sum => // b _; left; apply: mass_pos.
  Qed.

  Lemma draws_fit e : hit_chance mass draw (fun=> true) e <= 1.
  Proof.
    case: (pickP (fun a => draw a == e)) => [a /eqP <- | none]; last first.
    { by rewrite /hit_chance sum_zero => [|a]; [lra | rewrite /= none]. }
    rewrite {2}/draw; case: pickP => [j _ | _]; first by rewrite centre_hits F1_close; lra.
    apply: Rle_trans (Rmin_l 1 (mass a));
      rewrite -[Rmin _ _](@sum_single _ (odds mass) a) /hit_chance.
    pointwise => b /=; have := odds_pos mass mass_pos b.
    by rewrite /draw; case: pickP => [? _ | _]; rewrite -sum_eqE /=; case: (b == a); lra.
  Qed.

  Notation missing := (miss_chance mass draw).

  Lemma centre_misses j B : missing B <=
    (\sum_(a | N (centre j) a && ~~ B a) mass a)
    * exp (- \sum_(a | B a && ~~ N (centre j) a) mass a).
  Proof.
    apply: Rle_trans (miss_bound_at mass draw mass_pos draws_fit (inl (centre j)) B) _; right.
    rewrite centre_hits -(F1_close (centre j)); congr (_ * exp (- _)); pointwise => a.
    - by case: (B a); case: (N _ a) => /=; lra.
    - by rewrite centre_draws.
  Qed.

  Lemma centre_opens j (B : Atom -> bool) : (forall a, N (centre j) a -> B a) -> missing B <= 0.
  Proof.
    move=> covered; have := centre_misses j B; rewrite sum_zero; first lra.
    by move=> a /andP [/covered ->].
  Qed.

  Definition ball j t a := len a j <? t.

  Lemma ball_mass j t : \sum_(a | A j a && ball j t a) mass a = gamma * q x j t.
  Proof.
    transitivity (gamma * \sum_i indicator (distance i j <? t) * x i j).
    - rewrite -(sum_over_sites fit); pointwise => a; rewrite /ball /len.
      by case: (A j a); case: leP => _ /=; lra.
    - by rewrite /q; pointwise => i; case: leP => _ /=; lra.
  Qed.

  (* The share of the rerouted atoms that are not within t. *)
  Definition tau c j t :=
    if [exists a, rerouted c j a]
    then \sum_(a | rerouted c j a) mass a / mu c j * indicator (t <=? len a j)
    else indicator (t <=? cost c j).

  Lemma tau_integral c j : integral j (tau c j) = cost c j.
  Proof.
    rewrite /tau /cost /reroute_distance; case: existsP => _.
    - rewrite integral_sum; pointwise => a; rewrite integral_step /len; case: ifP; lra.
    - by have [a _ ->] := farthest_close c j; apply: integral_step.
  Qed.

  (* Once t is past v_j, the centre's draw must land in R beyond t, and the other draws must miss
     the rest of A_j. *)
  Lemma miss_past_v j t : v j < t -> [exists a, rerouted (centre j) j a] ->
    missing (ball j t) <= exp (- gamma) * tau (centre j) j t.
  Proof.
    set c := centre j => past some; have m_pos := mu_pos some.
    have inside a : A j a -> ball j t a by move/F3_inside => ?; apply/ltP; rewrite /len; lra.
    apply: Rle_trans (centre_misses j _) _; rewrite -/c; set others := \sum_(a | ball j t a && _) _.
    have -> : \sum_(a | N c a && ~~ ball j t a) mass a = mu c j * tau c j t.
    { rewrite /tau some; pointwise => a; move: (inside a); rewrite /rerouted /ball.
      by case: (N c a); case: (A j a); case: leP => _ /= near;
        (have := near isT; done) || (field; lra). }
    have tau_nonneg : 0 <= tau c j t.
    { rewrite /tau some; apply: sum_nonneg => a _.
      by have := Rdiv_lt_0_compat _ _ (mass_pos a) m_pos; case: leP => _ /=; lra. }
    have: gamma - (1 - mu c j) <= others.
    { rewrite -mu_complement -(F1_all j) /others; pointwise => a; have := mass_pos a.
      by case: (boolP (A j a)) => [/inside -> | _]; case: (N c a); case: (ball j t a) => /=; lra. }
    move=> rest; enough (mu c j * exp (- others) <= exp (- gamma)) by nra.
    by generalize (exp_above_tangent (- others) (- gamma)), (exp_pos (- others)); nra.
  Qed.

  (* Lemma 16, at one radius: the chance that nothing opens within t of j. *)
  Lemma miss_ball j t : missing (ball j t) <=
    exp (- gamma * q x j t) - exp (- gamma) + exp (- gamma) * tau (centre j) j t.
  Proof.
    have direct : missing (ball j t) <= exp (- gamma * q x j t).
    { apply: Rle_trans (miss_bound mass draw mass_pos draws_fit _) (exp_le _ _ _).
      rewrite -Ropp_mult_distr_l -ball_mass; apply: Ropp_le_contravar; pointwise => a.
      by have := mass_pos a; case: (A j a); case: (ball j t a) => /=; lra. }
    have: exp (- gamma) <= exp (- gamma * q x j t) by apply: exp_le; have := q_range x lp j t; nra.
    case: (boolP [exists a, rerouted (centre j) j a]) => [some | /negbTE none].
    - case: (ltP (v j) t) => [/miss_past_v /(_ some) | within]; first lra.
      suff -> : tau (centre j) j t = 1 by lra.
      transitivity (mu (centre j) j / mu (centre j) j); last by field; have := mu_pos some; lra.
      rewrite /tau some {2}/mu; pointwise => a; case: ifP => [/andP [_ /F3_outside] | _]; last lra.
      by rewrite /len; case: leP => /=; lra.
    - rewrite /tau none => ?; case: leP => [_ | beyond] /=; first lra.
      rewrite /cost /reroute_distance none in beyond.
      enough (missing (ball j t) <= 0) by lra.
      by apply: (centre_opens j) => a /(le_largest (fun a => len a j)) ?; apply/ltP; lra.
  Qed.

  (* Up to M_j, some of N_j is missing from the ball, and all of the distant atoms. *)
  Lemma M_integral j : M j <= integral j (fun t => indicator (gamma * q x j t <? 1)).
  Proof.
    have [far close M_is] := farthest_close j j; rewrite -/(M j) in M_is.
    rewrite M_is -[len far j]integral_step; apply: integral_le => t; rewrite -/(len far j) -M_is.
    case: leP => [short | _]; last by case: leP => _ /=; lra.
    enough (gamma * q x j t + mass far <= 1) by (have := mass_pos far; case: leP => ? /=; lra).
    rewrite -ball_mass -(F1_close j) -(@sum_single _ mass far); pointwise => a; have := mass_pos a.
    rewrite /ball; case: eqP => [-> | _]; first by rewrite close; case: leP; rewrite ?andbF /=; lra.
    case Aa: (A j a); case: (boolP (N j a)) => [_ | distant]; case: leP => /=; try lra.
    by have := M_le_len Aa distant; lra.
  Qed.

  (* The distance from j to the nearest open atom, if there is one. *)
  Definition X (o : outcome) j := integral j (fun t => indicator (misses draw o (ball j t))).

  Lemma X_attained {o j a} : opens draw o a -> exists2 b, opens draw o b & len b j <= X o j.
  Proof.
    case/(exists_least (opens draw o) (fun a => len a j)) => b open nearest; exists b => //.
    rewrite -[len b j]integral_step; apply: integral_le => t; rewrite /misses -/(len b j).
    by case: existsP => [[k /andP [/ltP + /nearest]] | _]; case: leP => /=; lra.
  Qed.

  Hypothesis at_most_3 : gamma <= 3.

  (* Lemma 16: integrate over the radius. *)
  Lemma expected_distance j : expected mass draw (fun o => X o j) <=
    integral j (fun t => g gamma (q x j t)) - exp (- gamma) * gain (centre j) j.
  Proof.
    rewrite /expected /X -integral_sum; apply: Rle_trans (integral_le j _ _ (miss_ball j)) _.
    have jump_nonneg : 0 <= jump gamma by rewrite /jump; generalize (exp_pos (- gamma)); nra.
    have := mul_le_l jump_nonneg (M_integral j).
    have -> : integral j (fun t => g gamma (q x j t)) =
      integral j (fun t =>
        exp (- gamma * q x j t) - exp (- gamma) + exp (- gamma) * tau (centre j) j t)
      - exp (- gamma) * integral j (tau (centre j) j)
      + gamma * exp (- gamma) * integral j (fun t => 1 - q x j t)
      + jump gamma * integral j (fun t => indicator (gamma * q x j t <? 1)).
    { by rewrite /integral; pointwise => s; rewrite /g /miss_far; lra. }
    by rewrite tau_integral (integral_beyond x lp) -(Cstar_is fit) /gain T0_alternative /jump; lra.
  Qed.

  Context {price : Site -> R} (priced : forall i, 0 <= price i).

  Definition paid (o : outcome) :=
    \sum_a price (site_of a) * indicator (opens draw o a) + \sum_j X o j.

  Lemma outcome_achieves {o} : 0 < chance mass draw o -> achievable price (paid o).
  Proof.
    move=> possible; have nearest j : exists2 b, opens draw o b & len b j <= X o j.
    { have := never_missed mass draw mass_pos draws_fit
        (centre_opens j (fun=> true) (fun _ _ => isT)) possible.
      by case=> a /X_attained. }
    have [atom open near] := fin_all_exists2 nearest.
    exists (fun j => site_of (atom j)); apply: Rplus_le_compat; last first.
    { by apply: sum_le => j _; apply: near. }
    have nonneg a : 0 <= price (site_of a) * indicator (opens draw o a).
    { by have := priced (site_of a); case: opens => /=; lra. }
    rewrite (sum_by_label site_of); pointwise => i.
    case: existsP => [[j /eqP <-] | _]; last exact: sum_nonneg.
    by apply: Rle_trans (term_le_sum _ (atom j) _ _); rewrite ?open /= //; lra.
  Qed.

  Lemma expected_paid : expected mass draw paid =
    \sum_a price (site_of a) * odds mass a + \sum_j expected mass draw (fun o => X o j).
  Proof.
    transitivity
      (\sum_o \sum_a chance mass draw o * (price (site_of a) * indicator (opens draw o a))
       + \sum_o \sum_j chance mass draw o * X o j).
    - rewrite /expected; pointwise => o.
      by rewrite /paid Rmult_plus_distr_l; congr (_ + _); pointwise.
    - congr (_ + _); rewrite sum_exchange //; apply: sum_eq => a _.
      by rewrite -(open_chance mass draw) /expected; pointwise => o; lra.
  Qed.

  (* Some outcome costs no more than the expectation. *)
  Lemma clustering_rounds : achievable price
    (gamma * opening price y + profile x (g gamma) - exp (- gamma) * \sum_j gain (centre j) j).
  Proof.
    have [o /outcome_achieves [serve cheap]] := below_expectation mass draw mass_pos draws_fit paid.
    rewrite expected_paid => mean; exists serve.
    have: \sum_a price (site_of a) * odds mass a <= gamma * opening price y.
    { apply: Rle_trans (price_total fit _ priced); apply: sum_le => a _; rewrite Rmult_comm.
      exact: Rmult_le_compat_r (priced _) (Rmin_r _ _). }
    have: \sum_j expected mass draw (fun o => X o j)
      <= profile x (g gamma) - exp (- gamma) * \sum_j gain (centre j) j.
    { by rewrite /profile; pointwise; apply: expected_distance. }
    lra.
  Qed.
End Rounding.
