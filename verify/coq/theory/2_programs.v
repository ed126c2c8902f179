(* Expressions as straight-line programs, and the hints that steer a proof about them. *)
Module Programs.

Inductive unary :=
  Neg | Sqrt | Exp | Log | Sin | Cos | Tan | Asin | Acos | Atan | Abs | Floor | Ceil
  | Pow (n : nat) | BigPow (n : positive).
Inductive binary := Add | Sub | Mul | Div | RealPow | Min | Max.
Inductive operation :=
  Var (i : nat) | Int (n : Z) | Ratio (n d : Z) | Pi
  | Op1 (f : unary) (a : positive) | Op2 (f : binary) (a b : positive).
Inductive step := Node (name : positive) (definition : operation).

Inductive atom := Less (a b : positive) | AtMost (a b : positive).
Inductive range := Range (i : nat) (lower upper : positive).
Inductive position := Lo | Mid | Hi.
Inductive weight := Weight (which : nat) (factor : positive).
(* An atom that is known to hold once the variables marked Lo or Hi move to that bound. *)
Inductive anchor := Anchor (which : nat) (face : list position).

(* On the ranges, one of the atoms holds. The constants are evaluated once, the rest per box. *)
Record problem := Problem {
  constants : list step; varying : list step;
  ranges : list range; anchors : list anchor; atoms : list atom }.

Inductive hint :=
  | Halve (i : nat) (below above : hint)
  (* The weighted sum of the atoms' gaps is positive, by its slopes about a point of the box. *)
  | Sum (weights : list weight) (centre : list position)
  (* The gap of an anchor's atom does not grow on the way to its face. *)
  | Slide (which : nat).

Definition apply1 f x :=
  match f with
  | Neg => - x | Sqrt => sqrt x | Exp => exp x | Log => ln x
  | Sin => sin x | Cos => cos x | Tan => tan x | Asin => asin x | Acos => acos x | Atan => atan x
  | Abs => Rabs x | Floor => floor x | Ceil => ceil x
  | Pow n => x ^ n | BigPow n => powerRZ x (Zpos n)
  end.

Definition apply2 f x y :=
  match f with
  | Add => x + y | Sub => x - y | Mul => x * y | Div => x / y
  | RealPow => real_power x y | Min => Rmin x y | Max => Rmax x y
  end.

Definition get {T} (default : T) table k :=
  match PositiveMap.find k table with Some v => v | None => default end.

Definition compute (x : nat -> R) table o :=
  match o with
  | Var i => x i | Int n => IZR n | Ratio n d => IZR n / IZR d | Pi => PI
  | Op1 f a => apply1 f (get 0 table a)
  | Op2 f a b => apply2 f (get 0 table a) (get 0 table b)
  end.

Fixpoint run {T} (f : PositiveMap.t T -> operation -> T) steps table :=
  match steps with
  | [] => table
  | Node k o :: rest => run f rest (PositiveMap.add k (f table o) table)
  end.

Definition value p x :=
  get 0 (run (compute x) (varying p)
             (run (compute (fun _ => 0)) (constants p) (PositiveMap.empty R))).

Definition holds (v : positive -> R) a :=
  match a with Less a b => v a < v b | AtMost a b => v a <= v b end.

Fixpoint some_holds v l :=
  match l with [] => False | [a] => holds v a | a :: rest => holds v a \/ some_holds v rest end.

Fixpoint all {T} (P : T -> Prop) l := match l with [] => True | a :: rest => P a /\ all P rest end.

Definition atom_at p k := nth k (atoms p) (Less 1 1).

Definition within p x r := let 'Range i a b := r in value p x a <= x i <= value p x b.

(* The node that variable i moves to, and whether that is its lower bound. *)
Definition target p face i :=
  match nth i face Mid, find (fun '(Range j _ _) => Nat.eqb j i) (ranges p) with
  | Lo, Some (Range _ a _) => Some (a, true)
  | Hi, Some (Range _ _ b) => Some (b, false)
  | _, _ => None
  end.

Definition moved p face x i :=
  match target p face i with Some (k, _) => value p x k | None => x i end.

Definition anchored p x a :=
  let 'Anchor k face := a in holds (value p (moved p face x)) (atom_at p k).

Definition point (coordinates : list R) i := nth i coordinates 0.

Lemma all_in {T} (P : T -> Prop) l a : all P l -> In a l -> P a.
Proof. induction l; simpl; intuition congruence. Qed.

Lemma none_holds p v k : ~ some_holds v (atoms p) -> ~ holds v (atom_at p k).
Proof.
  unfold atom_at. revert k. induction (atoms p) as [|a l IH]; intros k H.
  - destruct k; simpl; lra.
  - destruct k; [|apply IH]; destruct l; simpl in *; tauto.
Qed.

End Programs.
Import Programs.
