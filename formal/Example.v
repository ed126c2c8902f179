(* The hypotheses of the statements can be met, and not only where rounding is trivial. The clients
   are the three unit vectors of space. Site i is the sum of the two other than client i, so it is
   at distance 1 from them and sqrt 3 from client i. Every price is 1. *)
From Coq Require Import Reals Lra Lia.
From Eufl Require Import Statement UnifactorStatement.

Definition client (j k : nat) := if Nat.eqb j k then 1 else 0.
Definition site i k := 1 - client i k.
Definition price (i : nat) := 1.

(* Open every site by half. *)
Definition x i j := site i j / 2.
Definition y (i : nat) := 1 / 2.

Ltac each_of_three i := destruct i as [|[|[|i]]]; [| | | lia].

Lemma distances i j : (i < 3)%nat -> (j < 3)%nat ->
  distance 3 site client i j = if Nat.eqb i j then sqrt 3 else 1.
Proof.
  intros; rewrite <- sqrt_1; unfold distance, site, client.
  each_of_three i; each_of_three j; simpl; f_equal; lra.
Qed.

Lemma root_3 : 1.7 < sqrt 3.
Proof. generalize (sqrt_sqrt 3 ltac:(lra)), (sqrt_pos 3); nra. Qed.

Lemma half_priced : priced 3 price.
Proof. intros i _; unfold price; lra. Qed.

Lemma half_costs : opening 3 price y = 3 / 2 /\ connection 3 3 3 site client x = 3.
Proof.
  unfold opening, connection; simpl; rewrite !distances by lia.
  unfold price, y, x, site, client; simpl; lra.
Qed.

(* The dual solution that gives each client 1 + scale/2 has the same value. *)
Lemma half_optimal scale : 0 <= scale <= 1.4 -> optimal 3 3 3 site client price scale x y.
Proof.
  intros range; split.
  - split; [|split].
    + intros; unfold y; lra.
    + intros i j _ _; unfold x, y, site, client; destruct (Nat.eqb i j); lra.
    + intros j ?; each_of_three j; unfold x, site, client; simpl; lra.
  - intros x' y' (_ & bounds & total); destruct half_costs as [-> ->].
    assert (pays : forall i j, (i < 3)%nat -> (j < 3)%nat ->
      (1 + scale / 2) * x' i j <= distance 3 site client i j * x' i j + scale * x i j * y' i).
    { intros i j ? ?; rewrite distances by assumption; generalize (bounds i j), root_3.
      unfold x, site, client; destruct (Nat.eqb i j); intros []; auto; nra. }
    assert (served : forall j, (j < 3)%nat -> 1 + scale / 2 <=
      sum 3 (fun i => distance 3 site client i j * x' i j + scale * x i j * y' i)).
    { intros j below; generalize (f_equal (Rmult (1 + scale / 2)) (total j below)).
      generalize (pays 0%nat j ltac:(lia) below), (pays 1%nat j ltac:(lia) below).
      generalize (pays 2%nat j ltac:(lia) below); simpl; lra. }
    generalize (served 0%nat ltac:(lia)), (served 1%nat ltac:(lia)), (served 2%nat ltac:(lia)).
    unfold opening, connection; simpl; rewrite !distances by lia.
    unfold price, x, site, client; simpl; lra.
Qed.

(* One site leaves a client at sqrt 3, and two sites cost 2. *)
Lemma integral_costs_more open serve :
  solution 3 3 open serve -> 4.7 < cost 3 3 3 site client price open serve.
Proof.
  intros solved; unfold cost, price; simpl; generalize root_3.
  destruct (solved 0%nat) as [? open0], (solved 1%nat) as [? open1], (solved 2%nat) as [? open2];
    try lia.
  rewrite !distances by lia; clear solved.
  generalize dependent (serve 2%nat); generalize dependent (serve 1%nat);
    generalize dependent (serve 0%nat).
  intros a ? ? b ? ? c ? ?; each_of_three a; each_of_three b; each_of_three c; simpl;
    destruct (open 0%nat), (open 1%nat), (open 2%nat); discriminate || lra.
Qed.

Lemma scale_in_range eps : eps <= 0.02 -> 0 <= 1.6774 / (1 + 2 * exp (-1.6774) - eps) <= 1.4.
Proof.
  intros small; assert (large : 1 / 9 <= exp (-1.6774)).
  { assert (1 <= exp (-1.6774) * (exp 1 * exp 1)).
    { rewrite <- !exp_plus; generalize (exp_ineq1_le (-1.6774 + (1 + 1))); lra. }
    assert (exp 1 * exp 1 <= 9) by (generalize exp_le_3, (exp_pos 1); nra).
    generalize (exp_pos (-1.6774)); nra. }
  set (lambda := 1 + _ - _); assert (1.2 <= lambda) by (unfold lambda; lra).
  assert (1.6774 / lambda * lambda = 1.6774) by (field; lra); nra.
Qed.

(* The instance meets the hypotheses of both forms of Theorem 1.1, and no integral solution is
   optimal. *)
Theorem fractional_optimum :
  priced 3 price /\
  optimal 3 3 3 site client price 1 x y /\
  optimal 3 3 3 site client price (1.6774 / (1 + 2 * exp (-1.6774) - 0.000009)) x y /\
  forall open serve, solution 3 3 open serve ->
    opening 3 price y + connection 3 3 3 site client x < cost 3 3 3 site client price open serve.
Proof.
  split; [exact half_priced|]; split; [apply half_optimal; lra|].
  split; [apply half_optimal, scale_in_range; lra|].
  intros open serve solved; generalize half_costs, (integral_costs_more open serve solved); lra.
Qed.

(* It also meets the hypothesis of Theorem 1.2: one site is cheap enough, as no LP solution connects
   for less than 3. *)
Theorem meets_jms : jms_guarantee 3 3 3 site client price.
Proof.
  intros x' y' lp; exists (Nat.eqb 0), (fun _ => 0%nat); split; [split; auto|].
  assert (opens : 0 <= opening 3 price y').
  { destruct lp as [nonneg _]; unfold opening, price; simpl.
    generalize (nonneg 0%nat ltac:(lia)), (nonneg 1%nat ltac:(lia)), (nonneg 2%nat ltac:(lia)).
    lra. }
  generalize (proj2 (half_optimal 0 ltac:(lra)) x' y' lp); rewrite (proj2 half_costs).
  assert (sqrt 3 < 2) by (generalize (sqrt_sqrt 3 ltac:(lra)); nra).
  unfold cost, jms_facility, jms_connection; simpl; rewrite !distances by lia.
  change (price 0) with 1; simpl; lra.
Qed.
