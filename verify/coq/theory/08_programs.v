(* Expressions as straight-line programs, in which equal subexpressions are computed once. No proof
   depends on how a program is made: it is unrolled again and compared with what it is for. *)

Inductive operation :=
  Leaf (e : expr) | Unary (f : unary) (a : positive) | Binary (f : binary) (a b : positive)
  | Choice (test a b : positive).
(* Bit k of `users` is set if the k-th root needs the node. *)
Record node := Node { name : positive; computes : operation; users : N; trims : bool }.

Notation table := PositiveMap.t.
Definition get {T} (default : T) entries k :=
  match PositiveMap.find k entries with Some v => v | None => default end.

Fixpoint run {T} (step : table T -> node -> T) nodes entries :=
  match nodes with
  | [] => entries
  | n :: rest => run step rest (PositiveMap.add (name n) (step entries n) entries)
  end.

Definition unroll exprs n :=
  match computes n with
  | Leaf e => e
  | Unary f a => Op1 f (get Pi exprs a)
  | Binary f a b => Op2 f (get Pi exprs a) (get Pi exprs b)
  | Choice t a b => Select (get Pi exprs t) (get Pi exprs a) (get Pi exprs b)
  end.

Definition tracks {T} (P : T -> expr -> Prop) default entries exprs :=
  forall k, P (get default entries k) (get Pi exprs k).

Lemma run_ok {T} (P : T -> expr -> Prop) default step nodes :
  (forall entries exprs n, tracks P default entries exprs -> P (step entries n) (unroll exprs n)) ->
  forall entries exprs, tracks P default entries exprs ->
  tracks P default (run step nodes entries) (run unroll nodes exprs).
Proof.
  intros S. induction nodes as [|n nodes IH]; intros entries exprs H; [exact H|].
  apply IH. intros k. unfold get. destruct (Pos.eq_dec k (name n)) as [->|N].
  - rewrite !PositiveMap.gss. now apply S.
  - rewrite !PositiveMap.gso by exact N. apply H.
Qed.

Record program := Program { constants : list node; varying : list node }.

Definition unrolled p := run unroll (varying p) (run unroll (constants p) (PositiveMap.empty _)).

Module Compile.
Record shape := Shape { variables : N; repeats : bool }.
Record state := State {
  made : list (positive * operation); shapes : table shape;
  by_operand : table (list (positive * operation)) }.

Definition same_operation o p :=
  match o, p with
  | Leaf d, Leaf e => same d e
  | Unary f _, Unary g _ => same1 f g
  | Binary f a b, Binary g a' b' => same2 f g &&& Pos.eqb a a' &&& Pos.eqb b b'
  | Choice t a b, Choice t' a' b' => Pos.eqb t t' &&& Pos.eqb a a' &&& Pos.eqb b b'
  | _, _ => false
  end.

Definition shape_of s := get (Shape 0 false) (shapes s).

Definition intern o s :=
  let key :=
    match o with Leaf _ => 1 | Unary _ a | Choice a _ _ => a + 1 | Binary _ a b => Pos.max a b + 1 end%positive in
  let alike := get [] (by_operand s) key in
  match find (fun known => same_operation o (snd known)) alike with
  | Some (k, _) => (k, s)
  | None =>
    let k := match made s with [] => 1%positive | (last, _) :: _ => Pos.succ last end in
    let new :=
      match o with
      | Leaf (Var i) => Shape (N.shiftl_nat 1 i) false
      | Leaf _ => Shape 0 false
      | Unary _ a => shape_of s a
      | Binary _ a b =>
        let (u, r) := shape_of s a in let (v, r') := shape_of s b in
        Shape (N.lor u v) (r ||| r' ||| negb (N.eqb (N.land u v) 0))
      | Choice t a b => Shape (fold_right (fun k => N.lor (variables (shape_of s k))) 0%N [t; a; b]) true
      end in
    (k, State ((k, o) :: made s) (PositiveMap.add k new (shapes s))
              (PositiveMap.add key ((k, o) :: alike) (by_operand s)))
  end.

Fixpoint add e s :=
  match e with
  | Op1 f a => let (a, s) := add a s in intern (Unary f a) s
  | Op2 f a b => let (a, s) := add a s in let (b, s) := add b s in intern (Binary f a b) s
  | Select t a b =>
    let (t, s) := add t s in let (a, s) := add a s in let (b, s) := add b s in intern (Choice t a b) s
  | _ => intern (Leaf e) s
  end.

(* A range is worth trimming where it enters an operation other than a sum. *)
Definition use k users trims (marks : table (N * bool)) :=
  let (before, trimmed) := get (0%N, false) marks k in
  PositiveMap.add k (N.lor before users, trimmed ||| trims) marks.

Fixpoint finish s latest_first marks p :=
  match latest_first with
  | [] => p
  | (k, o) :: rest =>
    let (users, trims) := get (0%N, false) marks k in
    let marks :=
      match o with
      | Leaf _ => marks
      | Unary _ a => use a users true marks
      | Binary (Add | Sub) a b => use a users false (use b users false marks)
      | Binary _ a b => use a users true (use b users true marks)
      | Choice t a b => use t users true (use a users true (use b users true marks))
      end in
    let n := Node k o users (trims &&& repeats (shape_of s k)) in
    finish s rest marks (if N.eqb (variables (shape_of s k)) 0
                        then Program (n :: constants p) (varying p)
                        else Program (constants p) (n :: varying p))
  end.

(* Also gives the name and the bit of each root. *)
Definition compile roots :=
  let next '(names, s) e :=
    let (k, s) := add e s in ((k, N.shiftl_nat 1 (length names)) :: names, s) in
  let (names, s) := fold_left next roots ([], State [] (PositiveMap.empty _) (PositiveMap.empty _)) in
  let marks := fold_right (fun '(k, bit) => use k bit false) (PositiveMap.empty _) names in
  (finish s (made s) marks (Program [] []), rev names).
End Compile.
