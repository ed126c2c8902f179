(* The two rules that rest on slope forms: enclose and face. *)

(* A fact, and the node of a program that computes its subject. *)
Record root := Root { about : fact; node_name : positive; bit : N }.

Definition computed_by exprs r := same (subject (about r)) (get Pi exprs (node_name r)) = true.
Definition selection := fold_right (fun r => N.lor (bit r)) 0%N.

Fixpoint weighted_sum (terms : list (root * rat)) :=
  match terms with
  | [] => Fact zero false
  | (r, w) :: rest =>
    let others := weighted_sum rest in
    Fact (Op2 Add (Op2 Mul (Num w) (subject (about r))) (subject others))
         (strict (about r) ||| strict others)
  end.

Lemma weighted_sum_ok x terms :
  Forall (fun t => holds x (about (fst t)) /\ 0 < real (snd t)) terms -> holds x (weighted_sum terms).
Proof.
  induction 1 as [|[r w] rest [[D G] W] _ [E T]]; (split; [simpl; tauto|]); simpl in *.
  - rewrite Rat.real_zero. lra.
  - destruct (strict (about r)), (strict (weighted_sum rest)); simpl in *; nra.
Qed.

Inductive move := ToLower (i : nat) | ToUpper (i : nat).
Definition coordinate_of m := let '(ToLower i | ToUpper i) := m in i.

(* Whether coordinate i moves up, and the end that it moves to. *)
Definition heading b moves i :=
  match find (fun m => Nat.eqb (coordinate_of m) i) moves with
  | Some (ToLower _) => (false, lower (side_of b i))
  | Some (ToUpper _) => (true, upper (side_of b i))
  | None => (false, Infinite)
  end.

Definition moved b moves (x : point) i :=
  match place (snd (heading b moves i)) with Some q => real q | None => x i end.

Definition face_of b moves :=
  tabulate (length b) (fun i =>
    match place (snd (heading b moves i)) with Some q => just q | None => side_of b i end).

Lemma moved_ok b moves x i : inside b x ->
  let (up, goal) := heading b moves i in
  within (closed (side_of b i)) (moved b moves x i) /\
  (place goal <> None ->
   signed (is_open goal) (if up then moved b moves x i - x i else x i - moved b moves x i)).
Proof.
  intros B. destruct (B i) as (L & U & _). revert L U. unfold moved, heading, within.
  destruct find as [[]|], (side_of b i) as [[] [] ?]; simpl; intuition lra.
Qed.

Module IntervalRules (I : Interval.IntervalOps).
Include Slopes I.

Section Precision.
Variables (prec : I.precision) (known : table entry) (p : program).

Fixpoint sum_jet entries (terms : list (root * rat)) :=
  match terms with
  | [] => constant I.zero
  | (r, w) :: rest =>
    jet2 prec Add (jet2 prec Mul (constant (of_rat prec w)) (fst (get unknown entries (node_name r))))
         (sum_jet entries rest)
  end.

(* The range of a fact's subject on the box. *)
Definition range_of b r :=
  let (D, entries) := evaluate prec known (bit r) p b None in
  range (trim prec D (fst (get unknown entries (node_name r)))).

Definition excludes X (strict : bool) := if strict then is_nonpositive X else is_negative X.

Definition sum_contradicts b terms :=
  let (D, entries) := evaluate prec known (selection (map fst terms)) p b None in
  excludes (range (trim prec D (sum_jet entries terms))) (strict (weighted_sum terms)).

Definition contradicts b terms :=
  match terms with
  | [(r, _)] => excludes (range_of b r) (strict (about r))
  | _ => sum_contradicts b terms
  end.

(* If no slope makes the value smaller, whether one makes it larger. *)
Fixpoint gain (heading : nat -> bool * bound) (G : slopes) i :=
  match G with
  | [] => Some false
  | None :: rest => gain heading rest (Nat.succ i)
  | Some K :: rest =>
    let (up, goal) := heading i in
    let K := if up then K else I.neg K in
    match place goal, gain heading rest (Nat.succ i) with
    | Some _, Some strictly => provided (is_nonnegative K) (strictly ||| is_open goal &&& is_positive K)
    | _, _ => None
    end
  end.

Fixpoint carry entries heading roots :=
  match roots with
  | [] => Some []
  | Root (Fact e strict) k bit :: rest =>
    do G <- snd (get unknown entries k); do strictly <- gain heading G 0;
    do others <- carry entries heading rest; Some (Root (Fact e (strict ||| strictly)) k bit :: others)
  end.

(* The facts as they hold on the face. *)
Definition face b roots moves :=
  let moving := Some (map coordinate_of moves) in
  carry (snd (evaluate prec known (selection roots) p (closure b) moving)) (heading b moves) roots.

Variable some_roots : N.
Hypothesis Known : known = constants_of prec some_roots p.

Lemma jets_ok b selected x : inside b x ->
  let (D, entries) := evaluate prec known selected p b None in
  bounds D (offset_in prec b x) /\
  forall r, computed_by (unrolled p) r -> defined x (subject (about r)) ->
  encloses (offset_in prec b x) (fst (get unknown entries (node_name r))) (value x (subject (about r))).
Proof.
  intros B. generalize (evaluate_ok prec some_roots selected p b None x x B B (fun _ _ _ _ => eq_refl)).
  rewrite <- Known. destruct evaluate as [D entries]. intros [HD T]. split; [exact HD|].
  intros r [-> E]%(same_ok x) K%E. now apply T.
Qed.

Lemma range_of_ok b r x : inside b x -> computed_by (unrolled p) r -> defined x (subject (about r)) ->
  has (range_of b r) (value x (subject (about r))).
Proof.
  intros B C K. generalize (jets_ok b (bit r) x B). unfold range_of. destruct evaluate.
  intros [HD J]. apply (trim_ok _ _ _ _ _ HD (J r C K)).
Qed.

Lemma excludes_ok X strict v : has X v -> signed strict v -> excludes X strict <> true.
Proof.
  intros H G E. destruct strict; simpl in *;
    [generalize (nonpositive_ok _ _ E H) | generalize (negative_ok _ _ E H)]; lra.
Qed.

Lemma contradicts_ok b terms x : inside b x ->
  Forall (fun t => computed_by (unrolled p) (fst t)) terms ->
  Forall (fun t => holds x (about (fst t)) /\ 0 < real (snd t)) terms -> contradicts b terms <> true.
Proof.
  intros B C H. unfold contradicts.
  assert (General : sum_contradicts b terms <> true).
  { unfold sum_contradicts. generalize (jets_ok b (selection (map fst terms)) x B). destruct evaluate.
    intros [HD J]. apply (excludes_ok _ _ _) with (2 := proj2 (weighted_sum_ok _ _ H)).
    apply (trim_ok _ _ _ _ _ HD).
    induction H as [|[r w] rest [[K _] _] _ IH]; cbn [sum_jet weighted_sum subject value].
    - apply constant_ok. simpl. rewrite Rat.real_zero. apply J.zero_correct.
    - apply Forall_cons_iff in C as [C C']. apply jet2_ok; [apply jet2_ok| |]; try exact Logic.I; auto.
      apply constant_ok, of_rat_ok. }
  destruct terms as [|[r w] [|]]; try exact General.
  apply Forall_inv in C. apply Forall_inv in H as [[K G] _].
  exact (excludes_ok _ _ _ (range_of_ok _ _ _ B C K) G).
Qed.

Lemma gain_ok (heading : nat -> bool * bound) G : forall i d change strictly,
  (forall j, let (up, goal) := heading (j + i)%nat in
             place goal <> None -> signed (is_open goal) (if up : bool then d j else - d j)) ->
  linear G d change -> gain heading G i = Some strictly -> signed strictly change.
Proof.
  induction G as [|first G IH]; simpl; intros i d change strictly H L.
  { intros [= <-]. simpl. lra. }
  specialize (IH (Nat.succ i) (fun j => d (Nat.succ j))).
  assert (N := fun c s => IH c s ltac:(intros j; rewrite <- Nat.add_succ_comm; apply H)). clear IH.
  destruct first as [K|]; [destruct L as (s & HS & L) | now apply N].
  specialize (H O). simpl in H. destruct (heading i) as [up goal], (place goal); [|easy].
  destruct gain as [before|]; [specialize (N _ _ L eq_refl); specialize (H ltac:(easy)) | easy].
  assert (T : has (if up then K else I.neg K) (if up then s else - s)) by (destruct up; enclose).
  generalize (fun E => positive_ok _ _ E T) (fun E => nonnegative_ok _ _ E T).
  destruct is_nonnegative; [|easy]. intros P Z [= <-]. specialize (Z eq_refl).
  destruct is_positive; [specialize (P eq_refl) | clear P];
    destruct before, (is_open goal), up; simpl in *; nra.
Qed.

Lemma face_ok b roots moves carried x : face b roots moves = Some carried ->
  Forall (computed_by (unrolled p)) roots ->
  Forall (computed_by (unrolled p)) carried /\
  (inside b x -> Forall (fun r => holds x (about r)) roots ->
   Forall (fun r => holds (moved b moves x) (about r)) carried).
Proof.
  unfold face. set (y := moved b moves x). set (moving := Some _).
  assert (T : inside b x -> tracks (describes (inside (closure b)) (offset_in prec (closure b)) x y)
                unknown (snd (evaluate prec known (selection roots) p (closure b) moving)) (unrolled p)).
  { intros B. generalize (evaluate_ok prec some_roots (selection roots) p (closure b) moving x y).
    rewrite <- Known. destruct evaluate. intros E. apply E.
    - apply inside_closure. intros i. apply within_closed, B.
    - apply inside_closure. intros i. generalize (moved_ok b moves x i B). now destruct heading.
    - intros chosen i [= <-] N. unfold y, moved, heading. destruct find eqn:F; [|easy].
      apply find_some in F as [F <-%Nat.eqb_eq]. now destruct N; apply in_map. }
  revert T. generalize (snd (evaluate prec known (selection roots) p (closure b) moving)).
  intros entries T E C. revert carried E. induction C as [|[[e s] k n] rest C _ IH]; simpl; intros carried.
  { intros [= <-]. auto. }
  destruct snd as [G|] eqn:R; [|easy]. destruct gain as [strictly|] eqn:Gain; [|easy].
  destruct carry; [intros [= <-]; destruct (IH _ eq_refl) as [I1 I2] | easy].
  split; [now constructor|]. intros B [[D H] Hs]%Forall_cons_iff. constructor; [|auto].
  destruct (same_ok x _ _ C) as [Vx Dx], (same_ok y _ _ C) as [Vy Dy]. simpl in *.
  destruct (proj2 (T B k) G R (proj1 Dx D)) as [K L]. split; [apply Dy, K|].
  rewrite <- Vx, <- Vy in L. eapply gain_ok in Gain; [| |exact L].
  - destruct s, strictly; simpl in *; lra.
  - intros j. rewrite Nat.add_0_r. generalize (moved_ok b moves x j B). destruct heading as [[] goal];
      [|cbv beta; rewrite Ropp_minus_distr]; now intros [].
Qed.

End Precision.
End IntervalRules.

Module BigFloat := Specific_ops.SpecificFloat Specific_bigint.BigIntRadix2.
Module BigInterval := Float_full.FloatIntervalFull BigFloat.
Module MachineInterval := Float_full.FloatIntervalFull Primitive_ops.PrimitiveFloat.
Module Big := IntervalRules BigInterval.
Module Machine := IntervalRules MachineInterval.

Definition machine := Primitive_ops.PrimitiveFloat.PtoP 53.
