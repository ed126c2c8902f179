(* Instances, their linear relaxation and their solutions, over finite types.
   Translation.v carries results about these over to the definitions of Statement.v. *)
From Eufl Require Export Extrema Vectors.

Class instance := {
  dimension : nat;
  Site : finType;
  Client : finType;
  site_at : Site -> vector dimension;
  client_at : Client -> vector dimension
}.

Section Instance.
  Context {inst : instance}.
  Implicit Types (price y : Site -> R) (x : Site -> Client -> R).

  Definition distance i j := dist (site_at i) (client_at j).

  Record feasible x y : Prop := {
    y_nonneg : forall i, 0 <= y i;
    x_range : forall i j, 0 <= x i j <= y i;
    x_total : forall j, \sum_i x i j = 1
  }.
  Definition opening price y := \sum_i price i * y i.
  Definition connection x := \sum_j \sum_i distance i j * x i j.

  Definition optimal price scale x y :=
    feasible x y /\
    forall x' y', feasible x' y' ->
      scale * opening price y + connection x <= scale * opening price y' + connection x'.

  (* A solution names the site of each client, and pays for the sites that it names. *)
  Definition solution_cost price (serve : Client -> Site) :=
    \sum_(i | [exists j, serve j == i]) price i + \sum_j distance (serve j) j.
  Definition achievable price bound := exists serve, solution_cost price serve <= bound.

  Lemma distance_nonneg i j : 0 <= distance i j.
  Proof. exact: dist_nonneg. Qed.

  Lemma connection_nonneg {x y} : feasible x y -> 0 <= connection x.
  Proof.
    move=> lp; apply: sum_nonneg => j _; apply: sum_nonneg => i _.
    by have := x_range _ _ lp i j; have := distance_nonneg i j; nra.
  Qed.

  Lemma opening_nonneg {price x y} :
    (forall i, 0 <= price i) -> feasible x y -> 0 <= opening price y.
  Proof.
    by move=> priced lp; apply: sum_nonneg => i _; apply: Rmult_le_pos (y_nonneg _ _ lp i).
  Qed.

  (* The optimum is below every achievable bound, hence below any average of such bounds. *)
  Lemma optimum_exists {price bound} : achievable price bound ->
    exists optimum, forall b, achievable price b <-> optimum <= b.
  Proof.
    case=> some _; pose value (serve : {ffun Client -> Site}) := solution_cost price serve.
    have [best _ least] := @exists_least _ (fun=> true) value (finfun some) isT.
    exists (value best) => b; split=> [[serve] | ?]; last by exists best.
    apply/Rle_trans/(le_trans (least (finfun serve) isT)); right; congr (_ + _).
    - by apply: sum_ext => // i; apply: eq_existsb => j; rewrite ffunE.
    - by apply: sum_eq => j _; rewrite ffunE.
  Qed.
End Instance.

Arguments y_nonneg {_ _ _}.
Arguments x_range {_ _ _}.
Arguments x_total {_ _ _}.
