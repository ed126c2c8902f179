(* Integrals over the radius t around a client. Every integrand is a step function that jumps only
   at distances to sites, so an integral is a finite sum over the slices between these distances. *)
From Eufl Require Import Slices.
From Eufl Require Export Instance.

Section Profile.
  Context {inst : instance}.

  Class slicing := {
    width : Client -> Site -> R;
    width_nonneg : forall j s, 0 <= width j s;
    width_total : forall j i, \sum_(s | distance s j <=? distance i j) width j s = distance i j
  }.

  Lemma slicing_exists : inhabited slicing.
  Proof.
    have sliced j : exists2 width : Site -> R, forall s, 0 <= width s &
      forall i, \sum_(s | distance s j <=? distance i j) width s = distance i j.
    { have nonneg i (_ : true) : 0 <= distance i j by apply: distance_nonneg.
      have [i|width [? _ ?]] := slices_exist (distance^~ j) _ (sum_nonneg nonneg);
        last by exists width.
      by split; [apply: nonneg | apply: (term_le_sum (distance^~ j))]. }
    by have [width ? ?] := fin_all_exists2 sliced; split; exists width.
  Qed.

  Context {slices : slicing}.

  Definition integral j (f : R -> R) := \sum_s width j s * f (distance s j).

  Lemma integral_le j f g : (forall t, f t <= g t) -> integral j f <= integral j g.
  Proof. by move=> le; apply: sum_le => s _; apply: Rmult_le_compat_l (width_nonneg j s) _. Qed.

  Lemma integral_step i j : integral j (fun t => indicator (t <=? distance i j)) = distance i j.
  Proof. by rewrite -[RHS]width_total /integral; pointwise => s; case: leP => _ /=; lra. Qed.

  Lemma integral_sum {K : finType} j (U : K -> bool) (a : K -> R) (f : K -> R -> R) :
    integral j (fun t => \sum_(k | U k) a k * f k t) = \sum_(k | U k) a k * integral j (f k).
  Proof.
    transitivity (\sum_s \sum_(k | U k) a k * (width j s * f k (distance s j))).
    - by apply: sum_eq => s _; pointwise => k; case: (U k); lra.
    - by rewrite sum_exchange; apply: sum_eq => k _; rewrite /integral; pointwise.
  Qed.

  Variable x : Site -> Client -> R.

  (* The share of j's assignment that is nearer than t. *)
  Definition q j t := \sum_(i | distance i j <? t) x i j.

  (* The sum over all clients of the integral of h(q). It does not depend on gamma. *)
  Definition profile (h : R -> R) := \sum_j integral j (fun t => h (q j t)).

  Lemma profile_mix a b h k :
    profile (fun r => a * h r + b * k r) = a * profile h + b * profile k.
  Proof. by rewrite /profile; pointwise => j; rewrite /integral; pointwise => s; lra. Qed.

  Context {y : Site -> R} (lp : feasible x y).

  Lemma q_complement j t : 1 - q j t = \sum_i x i j * indicator (t <=? distance i j).
  Proof. by rewrite -(x_total lp j) /q; pointwise => i; case: leP => _ /=; lra. Qed.

  Lemma q_range j t : 0 <= q j t <= 1.
  Proof.
    split; first by apply: sum_nonneg => i _; case: (x_range lp i j).
    by rewrite -(x_total lp j) /q; pointwise => i; have := x_range lp i j; case: leP => _ /=; lra.
  Qed.

  Lemma integral_beyond j : integral j (fun t => 1 - q j t) = \sum_i distance i j * x i j.
  Proof.
    transitivity (integral j (fun t => \sum_i x i j * indicator (t <=? distance i j))).
    - by apply: sum_eq => s _; rewrite q_complement.
    - by rewrite integral_sum; apply: sum_eq => i _; rewrite integral_step; lra.
  Qed.

  (* A pointwise bound in q is a bound on the connection factor. *)
  Lemma profile_le h factor : (forall r, 0 <= r <= 1 -> h r <= factor * (1 - r)) ->
    profile h <= factor * connection x.
  Proof.
    move=> below; rewrite /profile /connection; pointwise => j; rewrite -integral_beyond /integral.
    pointwise => s; have := below _ (q_range j (distance s j)); generalize (width_nonneg j s); nra.
  Qed.
End Profile.
