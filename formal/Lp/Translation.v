(* From the numbered sites and clients of Statement.v to finite types, and back. *)
From mathcomp Require Import ssreflect bigop.
From Eufl Require Statement.
From Eufl Require Export Instance.

Lemma sum_ordinals n f : Statement.sum n f = \sum_(i : 'I_n) f i.
Proof. by rewrite /total; elim: n => [|n IH]; rewrite ?big_ord0 // big_ord_recr /= IH. Qed.

Definition extend {T n} (default : T) (f : 'I_n -> T) (k : nat) := oapp f default (insub k).

Lemma extendE {T n} (default : T) f (i : 'I_n) : extend default f i = f i.
Proof. by rewrite /extend valK. Qed.

Lemma below_ind n (P : nat -> Prop) : (forall i : 'I_n, P i) -> forall k, (k < n)%coq_nat -> P k.
Proof. by move=> all k /ssrnat.ltP lt; apply: (all (Ordinal lt)). Qed.

Lemma ordinal_below {n} (i : 'I_n) : (i < n)%coq_nat.
Proof. exact/ssrnat.ltP. Qed.

Section Translation.
  Variables (dim sites clients : nat) (site client : nat -> nat -> R) (price : nat -> R).

  #[local] Instance numbered : instance := {|
    dimension := dim;
    Site := [finType of 'I_sites];
    Client := [finType of 'I_clients];
    site_at := fun i k => site i k;
    client_at := fun j k => client j k
  |}.

  Definition on_sites (y : nat -> R) : Site -> R := fun i : 'I_sites => y i.
  Definition on_pairs (x : nat -> nat -> R) : Site -> Client -> R :=
    fun (i : 'I_sites) (j : 'I_clients) => x i j.

  Lemma same_distance (i : 'I_sites) (j : 'I_clients) :
    Statement.distance dim site client i j = @distance numbered i j.
  Proof. by congr sqrt; rewrite sum_ordinals; apply: sum_eq => k _; rewrite /minus /=; lra. Qed.

  Lemma same_opening y : Statement.opening sites price y = opening (on_sites price) (on_sites y).
  Proof. exact: sum_ordinals. Qed.

  Lemma same_connection x :
    Statement.connection dim sites clients site client x = connection (on_pairs x).
  Proof.
    rewrite /Statement.connection sum_ordinals; apply: sum_eq => j _.
    by rewrite sum_ordinals; apply: sum_eq => i _; rewrite same_distance.
  Qed.

  Lemma same_priced : Statement.priced sites price -> forall i, 0 <= on_sites price i.
  Proof. by move=> priced i; apply/priced/ordinal_below. Qed.

  Lemma same_feasible {x y} :
    Statement.feasible sites clients x y -> feasible (on_pairs x) (on_sites y).
  Proof.
    case=> [nonneg [range one]]; split=> [i | i j | j].
    - exact/nonneg/ordinal_below.
    - by apply: range; apply: ordinal_below.
    - by rewrite -(one _ (ordinal_below j)) sum_ordinals.
  Qed.

  Lemma same_optimal {scale x y} :
    Statement.optimal dim sites clients site client price scale x y ->
    optimal (on_sites price) scale (on_pairs x) (on_sites y).
  Proof.
    case=> /same_feasible lp least; split=> // x' y' [nonneg range one].
    pose x'' i j := extend 0 (fun i => extend 0 (x' i) j) i.
    have /least : Statement.feasible sites clients x'' (extend 0 y').
    { split; [|split].
      - by apply: below_ind => i; rewrite extendE.
      - move=> i j lt; move: i lt j; apply: below_ind => i; apply: below_ind => j.
        by rewrite /x'' !extendE.
      - apply: below_ind => j; rewrite sum_ordinals -(one j).
        by apply: sum_eq => i _; rewrite /x'' !extendE. }
    rewrite !same_opening !same_connection => /Rle_trans; apply; right; congr (_ * _ + _).
    - by apply: sum_eq => i _; rewrite /on_sites extendE.
    - by apply: sum_eq => j _; apply: sum_eq => i _; rewrite /on_pairs /x'' !extendE.
  Qed.

  Lemma same_achievable bound : achievable (on_sites price) bound ->
    exists open serve, Statement.solution sites clients open serve /\
      Statement.cost dim sites clients site client price open serve <= bound.
  Proof.
    case=> serve cheap.
    exists (extend false (fun i : 'I_sites => [exists j, serve j == i])).
    exists (extend O (fun j => nat_of_ord (serve j))); split.
    - apply: below_ind => j; rewrite !extendE; split; first exact: ordinal_below.
      by apply/existsP; exists j.
    - apply: Rle_trans cheap; right; rewrite /Statement.cost !sum_ordinals; congr (_ + _).
      + by pointwise => i; rewrite extendE.
      + by apply: sum_eq => j _; rewrite extendE same_distance.
  Qed.

  (* The other direction, for the hypothesis on JMS. *)
  Lemma solution_achieves {open serve} :
    Statement.priced sites price -> Statement.solution sites clients open serve ->
    achievable (on_sites price) (Statement.cost dim sites clients site client price open serve).
  Proof.
    move=> /same_priced priced solution.
    have valid (j : 'I_clients) := solution j (ordinal_below j).
    exists (fun j => Ordinal (introT ssrnat.ltP (proj1 (valid j)))).
    rewrite /Statement.cost !sum_ordinals; apply: Rplus_le_compat.
    - pointwise => i; case: existsP => [[j /eqP <-] | _].
      + by rewrite /on_sites /= (proj2 (valid j)); lra.
      + by case: (open i); [apply: priced | lra].
    - by apply: sum_le => j _; rewrite -same_distance; right.
  Qed.
End Translation.

Arguments same_opening _ {sites} _ _ _ {price}.
Arguments same_priced _ {sites} _ _ _ {price}.
Arguments same_optimal {dim sites clients site client price scale x y}.
Arguments solution_achieves _ {sites clients} _ _ {price open serve}.
