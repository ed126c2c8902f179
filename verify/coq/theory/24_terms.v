(* Claims as they are stated, and the conditions under which their terms are defined. *)

Inductive term :=
  | Name (i : nat) | Whole (n : Z) | Ratio (n : Z) (d : positive) | ThePi
  | Apply1 (f : unary) (a : term) | Apply2 (f : binary) (a b : term)
  | Pow (a : term) (n : nat) | IntegerPower (a n : term) | Ceil (a : term)
  (* The first must be defined, though the statement drops it. *)
  | Keeping (dropped a : term)
  | If (strictly : bool) (smaller larger yes no : term)
  | Sum (bound : nat) (body first last : term)
  | Integral (bound : nat) (body from to : term).

Inductive comparison := Less | AtMost | Equal | AtLeast | Greater.
Inductive formula :=
  Compare (a : term) (r : comparison) (b : term) | Differ (a b : term)
  | And (p q : formula) | Or (p q : formula) | Not (p : formula).

Fixpoint worth (x : point) t :=
  match t with
  | Name i => x i | Whole n => IZR n | Ratio n d => IZR n / IZR (Zpos d) | ThePi => PI
  | Apply1 f a => apply1 f (worth x a) | Apply2 f a b => apply2 f (worth x a) (worth x b)
  | Pow a n => worth x a ^ n | Ceil a => ceil (worth x a) | Keeping _ a => worth x a
  | IntegerPower a n => integer_power (worth x a) (worth x n)
  | If true a b yes no => if Rlt_dec (worth x a) (worth x b) then worth x yes else worth x no
  | If false a b yes no => if Rle_dec (worth x a) (worth x b) then worth x yes else worth x no
  | Sum k body a b => sum (fun v => worth (update x k v) body) (worth x a) (worth x b)
  | Integral k body a b => integral (fun v => worth (update x k v) body) (worth x a) (worth x b)
  end.

Definition compares r u v :=
  match r with Less => u < v | AtMost => u <= v | Equal => u = v | AtLeast => u >= v | Greater => u > v end.

Fixpoint truth x f :=
  match f with
  | Compare a r b => compares r (worth x a) (worth x b)
  | Differ a b => worth x a <> worth x b
  | And p q => truth x p /\ truth x q | Or p q => truth x p \/ truth x q | Not p => ~ truth x p
  end.

Inductive condition :=
  | That (f : formula)
  | Where (guard : formula) (c : condition)
  | ForIntegers (bound : nat) (first last : term) (c : condition)
  | Between (bound : nat) (from to : term) (c : condition)
  | Integrable (bound : nat) (body from to : term).

Fixpoint met x c :=
  match c with
  | That f => truth x f
  | Where guard c => truth x guard -> met x c
  | ForIntegers k a b c => forall v, is_integer v -> worth x a <= v <= worth x b -> met (update x k v) c
  | Between k a b c =>
    forall v, Rmin (worth x a) (worth x b) <= v <= Rmax (worth x a) (worth x b) -> met (update x k v) c
  | Integrable k body a b => integrable (fun v => worth (update x k v) body) (worth x a) (worth x b)
  end.

Definition conditions1 f a :=
  map That match f with
           | Sqrt => [Compare (Whole 0) AtMost a]
           | Log => [Compare (Whole 0) Less a]
           | Tan => [Differ (Apply1 Cos a) (Whole 0)]
           | Asin | Acos => [Compare (Whole (-1)) AtMost a; Compare a AtMost (Whole 1)]
           | _ => []
           end.

Definition conditions2 f a b :=
  map That match f with
           | Div => [Differ b (Whole 0)]
           | RealPower => [Compare (Whole 0) AtMost a; Or (Compare (Whole 0) Less a) (Compare (Whole 0) Less b)]
           | _ => []
           end.

Fixpoint conditions t :=
  match t with
  | Apply1 f a => conditions1 f a ++ conditions a
  | Apply2 f a b => conditions2 f a b ++ conditions a ++ conditions b
  | Pow a _ | Ceil a => conditions a
  | IntegerPower a n =>
    That (Or (Compare (Whole 0) AtMost n) (Or (Compare a Less (Whole 0)) (Compare a Greater (Whole 0))))
    :: conditions a ++ conditions n
  | Keeping a b => conditions a ++ conditions b
  | If s a b yes no =>
    conditions a ++ conditions b ++
    map (Where (Compare a (if s then Less else AtMost) b)) (conditions yes) ++
    map (Where (Compare a (if s then AtLeast else Greater) b)) (conditions no)
  | Sum k body a b => conditions a ++ conditions b ++ map (ForIntegers k a b) (conditions body)
  | Integral k body a b =>
    Integrable k body a b :: conditions a ++ conditions b ++ map (Between k a b) (conditions body)
  | _ => []
  end.

Fixpoint conditions_in f :=
  match f with
  | Compare a _ b | Differ a b => conditions a ++ conditions b
  | And p q | Or p q => conditions_in p ++ conditions_in q
  | Not p => conditions_in p
  end.

Fixpoint same_term s t :=
  match s, t with
  | Name i, Name j => Nat.eqb i j
  | Whole m, Whole n => Z.eqb m n
  | Ratio m c, Ratio n d => Z.eqb m n &&& Pos.eqb c d
  | ThePi, ThePi => true
  | Apply1 f a, Apply1 g a' => same1 f g &&& same_term a a'
  | Apply2 f a b, Apply2 g a' b' => same2 f g &&& same_term a a' &&& same_term b b'
  | Pow a m, Pow a' n => Nat.eqb m n &&& same_term a a'
  | Ceil a, Ceil a' => same_term a a'
  | Keeping a b, Keeping a' b' | IntegerPower a b, IntegerPower a' b' => same_term a a' &&& same_term b b'
  | If s a b c d, If s' a' b' c' d' =>
    Bool.eqb s s' &&& same_term a a' &&& same_term b b' &&& same_term c c' &&& same_term d d'
  | Sum k a b c, Sum k' a' b' c' | Integral k a b c, Integral k' a' b' c' =>
    Nat.eqb k k' &&& same_term a a' &&& same_term b b' &&& same_term c c'
  | _, _ => false
  end.

Definition same_comparison r s :=
  match r, s with
  | Less, Less | AtMost, AtMost | Equal, Equal | AtLeast, AtLeast | Greater, Greater => true
  | _, _ => false
  end.

Fixpoint same_formula f g :=
  match f, g with
  | Compare a r b, Compare a' r' b' => same_comparison r r' &&& same_term a a' &&& same_term b b'
  | Differ a b, Differ a' b' => same_term a a' &&& same_term b b'
  | Or p q, Or p' q' => same_formula p p' &&& same_formula q q'
  | _, _ => false
  end.

Fixpoint same_condition c d :=
  match c, d with
  | That f, That g => same_formula f g
  | Where f c, Where g d => same_formula f g &&& same_condition c d
  | ForIntegers k a b c, ForIntegers k' a' b' d | Between k a b c, Between k' a' b' d =>
    Nat.eqb k k' &&& same_term a a' &&& same_term b b' &&& same_condition c d
  | Integrable k a b c, Integrable k' a' b' c' => same_term (Sum k a b c) (Sum k' a' b' c')
  | _, _ => false
  end.

Ltac same_parts H :=
  try discriminate H; cbn [same_term same_formula same_condition] in H;
  repeat (apply both in H as [H ?]); f_equal;
  auto using same1_ok, same2_ok, (fun m n => proj1 (Nat.eqb_eq m n)), Bool.eqb_prop, Peqb_true_eq, (fun m n => proj1 (Z.eqb_eq m n)).

Lemma same_term_ok s : forall t, same_term s t = true -> s = t.
Proof. induction s; intros [] H; same_parts H. Qed.

Lemma same_formula_ok f : forall g, same_formula f g = true -> f = g.
Proof. pose proof same_term_ok as T. induction f; intros [] H; same_parts H. now destruct r, r0. Qed.

Lemma same_condition_ok c : forall d, same_condition c d = true -> c = d.
Proof. pose proof same_term_ok as T. pose proof same_formula_ok as F. induction c; intros [] H; same_parts H. Qed.

Lemma sum_by_cases f a b count : forall n, (n <= Raux.Zceil a)%Z -> (Raux.Zfloor b < n + Z.of_nat count)%Z ->
  sum f a b = sum_from (fun v => if Rlt_dec 0 (v - b) then 0 else if Rlt_dec 0 (a - v) then 0 else f v) n count.
Proof.
  intros n A. unfold sum. rewrite <- (Z.max_r _ _ A). clear A.
  revert n. induction count as [|count IH]; intros n B.
  { now replace (Z.to_nat _) with O by lia. }
  cbn [sum_from]. rewrite <- IH by lia. pose proof (Raux.Zceil_ub a). pose proof (Raux.Zfloor_lb b).
  destruct Rlt_dec as [L|L]; [|destruct Rlt_dec as [K|K]].
  - assert (Raux.Zfloor b < n)%Z by (apply lt_IZR; lra).
    do 2 replace (Z.to_nat _) with O by lia. simpl. ring.
  - assert (n < Raux.Zceil a)%Z by (apply lt_IZR; lra). rewrite !Z.max_r by lia. ring.
  - assert (n <= Raux.Zfloor b)%Z by (apply Raux.Zfloor_lub; lra).
    assert (Raux.Zceil a <= n)%Z by (apply Raux.Zceil_glb; lra). rewrite !Z.max_l by lia.
    now replace (Z.to_nat _) with (S (Z.to_nat (Raux.Zfloor b + 1 - (n + 1)))) by lia.
Qed.
