(* What Lemma 1 needs of an optimum. Two small changes of the solution replace LP duality. *)
From Eufl Require Export Instance.

Section Slackness.
  Context {inst : instance} {price : Site -> R} {scale : R}.
  Context {x : Site -> Client -> R} {y : Site -> R}.
  Hypothesis optimum : optimal price scale x y.
  Let lp := proj1 optimum.

  Definition is_farthest j k := 0 < x k j /\ forall i, 0 < x i j -> distance i j <= distance k j.

  Lemma farthest_exists j : exists k, is_farthest j k.
  Proof.
    have [|i _ /ltP used] := @sum_positive_term _ (fun=> true) (x^~ j).
    { by rewrite (x_total lp); lra. }
    have [k /ltP ? top] := exists_greatest (fun i => 0 <? x i j) (distance^~ j) used.
    by exists k; split=> // ? /ltP /top.
  Qed.

  (* Otherwise, moving a little of j from k to i would be cheaper. *)
  Lemma spare_sites_are_far {i j k} : 0 < x k j -> x i j < y i -> distance k j <= distance i j.
  Proof.
    move=> used spare; case: (eqVneq i k) => [-> | /negbTE ik]; first lra.
    have [t [t_pos t_used t_spare]] : exists t, [/\ 0 < t, t <= x k j & t <= y i - x i j].
    { by case: (leP (x k j) (y i - x i j)); [exists (x k j) | exists (y i - x i j)]; split; lra. }
    pose x' s c := if c == j then x s c + t * (indicator (s == i) - indicator (s == k)) else x s c.
    have moved (f : Site -> R) : \sum_s f s * x' s j = \sum_s f s * x s j + t * (f i - f k).
    { rewrite -(@sum_single _ f i) -(@sum_single _ f k) /x' eqxx; pointwise => s.
      by case: (s == i); case: (s == k) => /=; lra. }
    have /(proj2 optimum) : feasible x' y.
    { split=> [|s c|c]; first exact: y_nonneg lp.
      - have := x_range lp s c; rewrite /x'; case: eqP => // ->.
        by case: eqP => [-> | _]; [rewrite ik | case: eqP => [-> | _]] => /=; lra.
      - rewrite -(x_total lp c); case: (eqVneq c j) => [-> | /negbTE other];
          last by rewrite /x' other.
        transitivity (\sum_s 1 * x' s j); first by pointwise => s; lra.
        by rewrite moved Rminus_diag_eq //; pointwise => s; lra. }
    suff -> : connection x' = connection x + \sum_(c | c == j) t * (distance i j - distance k j).
    { by rewrite sum_single; nra. }
    rewrite /connection; pointwise => c; case: (eqVneq c j) => [-> | /negbTE other].
    - exact: moved.
    - by rewrite /x' other; lra.
  Qed.

  (* Multiplying x and y by 1 + t, and taking t off each farthest site, cannot be cheaper. *)
  Lemma farthest_total (far : Client -> Site) : (forall j, 0 < x (far j) j) ->
    \sum_j distance (far j) j <= scale * opening price y + connection x.
  Proof.
    case/positive_lower_bound => t t_pos small.
    pose x' i j := (1 + t) * x i j - t * indicator (i == far j).
    have /(proj2 optimum) : feasible x' (fun i => (1 + t) * y i).
    { split=> [i | i j | j].
      - by have := y_nonneg lp i; nra.
      - by have := x_range lp i j; have := small j; rewrite /x'; case: eqP => [-> | _] /=; nra.
      - transitivity ((1 + t) * (\sum_i x i j) - t * \sum_(i | i == far j) 1).
        + by pointwise => i; rewrite /x' /indicator.
        + by rewrite (x_total lp) sum_single; lra. }
    have -> : opening price (fun i => (1 + t) * y i) = (1 + t) * opening price y.
    { by rewrite /opening; pointwise => i; lra. }
    suff -> : connection x' = (1 + t) * connection x - t * \sum_j distance (far j) j by nra.
    rewrite /connection; pointwise => j; rewrite -(@sum_single _ (distance^~ j) (far j)).
    by pointwise => i; rewrite /x'; case: eqP => _ /=; lra.
  Qed.
End Slackness.
