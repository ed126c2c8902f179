(* Expressions, where they are defined, and the simplifications that eufl makes as it builds them. *)

Inductive unary :=
  Neg | Sqrt | Exp | Log | Sin | Cos | Tan | Asin | Acos | Atan | Abs | Floor | Normal
  | Power (n : positive).
Inductive binary := Add | Sub | Mul | Div | RealPower | Min | Max.
Inductive expr :=
  Var (i : nat) | Num (q : rat) | Pi | Op1 (f : unary) (a : expr) | Op2 (f : binary) (a b : expr)
  | Select (test if_positive otherwise : expr)
  (* The mean of the integrand as its one variable goes from 0 to 1, defined if between the bounds. *)
  | Mean (integrand : expr) (least greatest : rat).

Definition apply1 f u :=
  match f with
  | Neg => - u | Sqrt => sqrt u | Exp => exp u | Log => ln u
  | Sin => sin u | Cos => cos u | Tan => tan u | Asin => asin u | Acos => acos u | Atan => atan u
  | Abs => Rabs u | Floor => floor u | Normal => Phi u | Power n => powerRZ u (Zpos n)
  end.

Definition apply2 f u v :=
  match f with
  | Add => u + v | Sub => u - v | Mul => u * v | Div => u / v
  | RealPower => real_power u v | Min => Rmin u v | Max => Rmax u v
  end.

Definition domain1 f u :=
  match f with
  | Sqrt => 0 <= u | Log => 0 < u | Tan => cos u <> 0 | Asin | Acos => -1 <= u <= 1 | _ => True
  end.

Definition domain2 f u v :=
  match f with Div => v <> 0 | RealPower => 0 <= u /\ (0 < u \/ 0 < v) | _ => True end.

Fixpoint value (x : point) e :=
  match e with
  | Var i => x i | Num q => real q | Pi => PI
  | Op1 f a => apply1 f (value x a) | Op2 f a b => apply2 f (value x a) (value x b)
  | Select t a b => if Rlt_dec 0 (value x t) then value x a else value x b
  | Mean a _ _ => integral (fun s => value (fun _ => s) a) 0 1
  end.

Fixpoint defined x e :=
  match e with
  | Op1 f a => defined x a /\ domain1 f (value x a)
  | Op2 f a b => defined x a /\ defined x b /\ domain2 f (value x a) (value x b)
  | Select t a b => defined x t /\ if Rlt_dec 0 (value x t) then defined x a else defined x b
  | Mean _ p q => real p <= value x e <= real q
  | _ => True
  end.

Definition means x e v := defined x e /\ value x e = v.

Definition same1 f g :=
  match f, g with
  | Neg, Neg | Sqrt, Sqrt | Exp, Exp | Log, Log | Sin, Sin | Cos, Cos | Tan, Tan | Asin, Asin
  | Acos, Acos | Atan, Atan | Abs, Abs | Floor, Floor | Normal, Normal => true
  | Power m, Power n => Pos.eqb m n
  | _, _ => false
  end.
Definition same2 f g :=
  match f, g with
  | Add, Add | Sub, Sub | Mul, Mul | Div, Div | RealPower, RealPower | Min, Min | Max, Max => true
  | _, _ => false
  end.

Lemma same1_ok f g : same1 f g = true -> f = g.
Proof. destruct f, g; try reflexivity; try discriminate. now intros ->%Pos.eqb_eq. Qed.
Lemma same2_ok f g : same2 f g = true -> f = g.
Proof. destruct f, g; try reflexivity; discriminate. Qed.

Definition commutes f := match f with Add | Mul => true | _ => false end.

(* Equal but for the order of the operands of sums and products. *)
Fixpoint same d e :=
  match d, e with
  | Var i, Var j => Nat.eqb i j
  | Num p, Num q => Rat.eq p q
  | Pi, Pi => true
  | Op1 f a, Op1 g b => same1 f g &&& same a b
  | Op2 f a b, Op2 g a' b' =>
    same2 f g &&& (same a a' &&& same b b' ||| commutes f &&& same a b' &&& same b a')
  | Select t a b, Select t' a' b' => same t t' &&& same a a' &&& same b b'
  | Mean a p q, Mean b p' q' => same a b &&& Rat.eq p p' &&& Rat.eq q q'
  | _, _ => false
  end.

Lemma same_ok x d e : same d e = true ->
  value x d = value x e /\ (defined x d <-> defined x e).
Proof.
  revert x e. induction d as [i|p| |f a A|f a A b B|t T a A b B|a A p q];
    intros x [j|r| |g a'|g a' b'|t' a' b'|a' p' q']; try discriminate; simpl;
    [| | | specialize (A x).. |].
  - now intros ->%Nat.eqb_eq.
  - now compare_rationals.
  - easy.
  - intros [->%same1_ok [-> D]%A]%both. tauto.
  - specialize (B x). intros [->%same2_ok [[[-> D]%A [-> E]%B]%both|[[C [-> D]%A]%both [-> E]%B]%both]%either]%both.
    + tauto.
    + destruct g; try discriminate; simpl; (split; [ring | tauto]).
  - intros [[[-> D]%(T x) [-> E]%A]%both [-> F]%(B x)]%both. destruct Rlt_dec; tauto.
  - destruct (same a a') eqn:E; [compare_rationals; intros _ | easy].
    rewrite (proj1 (integral_ext _ _ 0 1 (fun s => proj1 (A (fun _ => s) _ E)))). lra.
Qed.

Fixpoint uses (chosen : nat -> bool) e :=
  match e with
  | Var i => chosen i
  | Op1 _ a => uses chosen a
  | Op2 _ a b => uses chosen a ||| uses chosen b
  | Select t a b => uses chosen t ||| uses chosen a ||| uses chosen b
  | _ => false
  end.
Definition varies := uses (fun _ => true).
Definition mentions i := uses (fun j => Nat.eqb j i).

Lemma unused_ok chosen x y e v : (forall i, chosen i = false -> y i = x i) ->
  uses chosen e = false -> means x e v -> means y e v.
Proof.
  intros H U [D <-]. enough (value y e = value x e /\ (defined x e -> defined y e)) by (split; tauto).
  clear D. induction e as [i|p| |f a A|f a A b B|t T a A b B|a _ ? ?]; simpl in *; auto.
  - destruct (A U) as [-> ?]. tauto.
  - destruct (uses chosen a); [easy|]. destruct (A eq_refl) as [-> ?], (B U) as [-> ?]. tauto.
  - destruct (uses chosen t), (uses chosen a); try easy.
    destruct (T eq_refl) as [-> ?], (A eq_refl) as [-> ?], (B U) as [-> ?]. destruct Rlt_dec; tauto.
Qed.

Lemma constant_everywhere x y e v : varies e = false -> means x e v -> means y e v.
Proof. now apply unused_ok. Qed.

Lemma uses_none chosen e : (forall i, chosen i = true -> mentions i e = false) -> uses chosen e = false.
Proof.
  induction e as [i| | |f a A|f a A b B|t T a A b B|]; cbn; intros H; auto.
  - destruct (chosen i) eqn:E; [apply H in E; now rewrite Nat.eqb_refl in E | easy].
  - rewrite A, B; [easy | intros i [? ?]%H%Bool.orb_false_elim; assumption..].
  - rewrite T, A, B; [easy | intros i [[? ?]%Bool.orb_false_elim ?]%H%Bool.orb_false_elim; assumption..].
Qed.

Lemma unmentioned_ok i t x e v : mentions i e = false -> means x e v -> means (update x i t) e v.
Proof. apply unused_ok. unfold update. now intros j ->. Qed.

(** Operations on rationals. *)

Definition provided {T} (test : bool) (result : T) := if test then Some result else None.

Lemma provided_ok {T} test (result r : T) : provided test result = Some r -> test = true /\ result = r.
Proof. destruct test; [now intros [= ->] | easy]. Qed.

Definition fold_power q n :=
  if (Rat.bits q * Zpos n <=? 40000)%Z then Some (Rat.power q n) else None.

Lemma fold_power_ok q n r : fold_power q n = Some r -> real r = powerRZ (real q) (Zpos n).
Proof. unfold fold_power. destruct Z.leb; [intros [= <-]; apply Rat.real_power | easy]. Qed.

Definition fold_root q n :=
  let r := Rat.root q n in
  match fold_power r n with Some p => provided (Rat.le Rat.zero r &&& Rat.eq p q) r | _ => None end.

Lemma fold_root_ok q n r : fold_root q n = Some r ->
  0 <= real r /\ real q = powerRZ (real r) (Zpos n).
Proof.
  unfold fold_root, provided. destruct fold_power eqn:E; [apply fold_power_ok in E | easy].
  compare_rationals. intros [= <-]. split; congruence.
Qed.

Definition fold1 f q :=
  match f with
  | Neg => Some (Rat.neg q)
  | Abs => Some (if Rat.lt q Rat.zero then Rat.neg q else q)
  | Floor => let n := Rat.whole (Rat.floor q) in
             provided (Rat.le n q &&& Rat.lt q (Rat.add n Rat.one)) n
  | Sqrt => fold_root q 2
  | Power n => fold_power q n
  | Exp | Cos => provided (Rat.eq q Rat.zero) Rat.one
  | Normal => provided (Rat.eq q Rat.zero) (Rat.ratio 1 2)
  | Log | Acos => provided (Rat.eq q Rat.one) Rat.zero
  | Sin | Tan | Asin | Atan => provided (Rat.eq q Rat.zero) Rat.zero
  end.

Lemma fold1_ok f q r : fold1 f q = Some r -> real r = apply1 f (real q).
Proof.
  destruct f; cbv [fold1 apply1 provided]; try apply fold_power_ok;
    try (intros [P ->]%fold_root_ok; symmetry; now apply sqrt_pow2);
    compare_rationals; intros [= <-]; autorewrite with real; try rewrite H; symmetry;
    auto using exp_0, ln_1, sin_0, cos_0, tan_0, asin_0, acos_1, atan_0, Rabs_left, Rabs_pos_eq,
      floor_is, Phi_0.
Qed.

Definition fold_real_power p q :=
  if Rat.eq p Rat.zero then provided (Rat.lt Rat.zero q) Rat.zero else
  if Rat.eq p Rat.one then Some Rat.one else
  match fold_root p (Rat.denominator q), Rat.numerator q with
  | Some r, Zpos n => fold_power r n
  | Some r, Zneg n => option_map Rat.inv (fold_power r n)
  | Some r, Z0 => Some Rat.one
  | None, _ => None
  end.

Lemma fold_real_power_ok p q s : fold_real_power p q = Some s ->
  real s = real_power (real p) (real q).
Proof.
  unfold fold_real_power, provided. destruct (Rat.eq_ok p Rat.zero) as [->|H].
  { destruct Rat.lt; [intros [= <-] | easy]. now rewrite Rat.real_zero, real_power_zero. }
  destruct (Rat.eq_ok p Rat.one) as [->|_].
  { intros [= <-]. now rewrite Rat.real_one, real_power_exp, ln_1, Rmult_0_r, exp_0 by lra. }
  destruct fold_root as [r|] eqn:E; [apply fold_root_ok in E as [[P|Z] E] | easy].
  2: { destruct H. rewrite Rat.real_zero, E, <- Z. apply pow_i. lia. }
  replace (real_power _ _) with (powerRZ (real r) (Rat.numerator q)).
  - destruct Rat.numerator; [intros [= <-]; apply Rat.real_one | apply fold_power_ok |].
    destruct fold_power eqn:F; [intros [= <-] | easy].
    now rewrite Rat.real_inv, (fold_power_ok _ _ _ F).
  - rewrite E, real_power_exp, !powerRZ_Rpower, ln_Rpower, (Rat.real_parts q)
      by auto using powerRZ_lt.
    unfold Rpower. f_equal. field. now apply not_0_IZR.
Qed.

Definition fold2 f p q :=
  match f with
  | Add => Some (Rat.add p q) | Sub => Some (Rat.sub p q) | Mul => Some (Rat.mul p q)
  | Div => if Rat.eq q Rat.zero then None else Some (Rat.div p q)
  | RealPower => fold_real_power p q
  | Min => Some (if Rat.le p q then p else q) | Max => Some (if Rat.le p q then q else p)
  end.

Lemma fold2_ok f p q r : fold2 f p q = Some r -> real r = apply2 f (real p) (real q).
Proof.
  destruct f; cbv [fold2 apply2 Rmin Rmax]; try apply fold_real_power_ok;
    compare_rationals; intros [= <-]; autorewrite with real; try destruct Rle_dec; lra.
Qed.

(** Building expressions. *)

Definition zero := Num Rat.zero.
Definition one := Num Rat.one.
Definition is_zero e := match e with Num q => Rat.eq q Rat.zero | _ => false end.
Definition folded result e := match result with Some q => Num q | None => e end.

Lemma zero_ok x : means x zero 0. Proof. split; [easy | apply Rat.real_zero]. Qed.
Lemma one_ok x : means x one 1. Proof. split; [easy | apply Rat.real_one]. Qed.
Lemma is_zero_ok x e : is_zero e = true -> value x e = 0.
Proof. destruct e; try easy. simpl. now compare_rationals. Qed.

Definition make1 f a :=
  match a with
  | Num q => folded (fold1 f q) (Op1 f a)
  | _ => match f, a with
         | Power 1, _ => a
         | Sqrt, Op1 (Power 2) b => Op1 Abs b
         | Exp, Op1 Log b | Log, Op1 Exp b => b
         | _, _ => Op1 f a
         end
  end.

Lemma make1_ok x f a u : means x a u -> domain1 f u -> means x (make1 f a) (apply1 f u).
Proof.
  intros [A <-] D. assert (P : means x (Op1 f a) (apply1 f (value x a))) by now split.
  assert (O : means x a (apply1 (Power 1) (value x a))) by (split; [exact A | simpl; ring]).
  destruct a as [|q| |g b| | |]; cbv [make1].
  2: { destruct fold1 eqn:E; [split; [easy | exact (fold1_ok _ _ _ E)] | exact P]. }
  all: destruct f as [| | | | | | | | | | | | |[| |]]; try exact P; try exact O.
  all: destruct g as [| | | | | | | | | | | | |[|[| |]|]]; try exact P; destruct A as [A B].
  - split; [easy|]. simpl. rewrite Rmult_1_r. symmetry. apply sqrt_Rsqr_abs.
  - split; [easy|]. symmetry. now apply exp_ln.
  - split; [easy|]. symmetry. apply ln_exp.
Qed.

(* eufl adds a multiple of zero to keep a domain, which a statement does not show. *)
Definition simplify2 f a b :=
  match f with
  | Add => if is_zero a then b else if is_zero b then a else Op2 f a b
  | Sub => if same a b then zero else Op2 f a b
  | Mul => if is_zero a ||| is_zero b then zero else if same a b then Op1 (Power 2) a else Op2 f a b
  | _ => Op2 f a b
  end.

Definition make2 f a b :=
  match a, b with Num p, Num q => folded (fold2 f p q) (Op2 f a b) | _, _ => simplify2 f a b end.

Lemma make2_ok x f a b u v :
  means x a u -> means x b v -> domain2 f u v -> means x (make2 f a b) (apply2 f u v).
Proof.
  intros [A <-] [B <-] D.
  assert (P : means x (Op2 f a b) (apply2 f (value x a) (value x b))) by now split.
  assert (S : means x (simplify2 f a b) (apply2 f (value x a) (value x b))).
  { generalize (is_zero_ok x a) (is_zero_ok x b) (fun E => proj1 (same_ok x a b E)) Rat.real_zero.
    destruct f; try (intros; exact P); cbv [simplify2];
      destruct (is_zero a), (is_zero b), (same a b); intros X Y Z O; try exact P;
      (split; [simpl; tauto|]); simpl; rewrite ?O;
      try specialize (X eq_refl); try specialize (Y eq_refl); try specialize (Z eq_refl); nra. }
  destruct a, b; try exact S. cbv [make2].
  destruct fold2 eqn:E; [split; [easy | exact (fold2_ok _ _ _ _ E)] | exact P].
Qed.

Definition make_select t a b :=
  match t with
  | Num q => if Rat.lt Rat.zero q then a else b
  | _ => if same a b then b else Select t a b
  end.

Lemma make_select_ok x t a b u v w : means x t u -> (0 < u -> means x a v) -> (u <= 0 -> means x b w) ->
  means x (make_select t a b) (if Rlt_dec 0 u then v else w).
Proof.
  intros [T <-] A B.
  assert (G : means x (if same a b then b else Select t a b) (if Rlt_dec 0 (value x t) then v else w)).
  { generalize (same_ok x a b). unfold means in *.
    destruct same; [intros [E D]; [easy | rewrite E in A] | intros _; simpl];
      destruct Rlt_dec as [|N%Rnot_lt_le]; tauto. }
  destruct t; try exact G. simpl in *. compare_rationals; destruct Rlt_dec; auto; lra.
Qed.

(* Rebuilds an expression with other values for its variables. *)
Fixpoint substitute (values : nat -> expr) e :=
  match e with
  | Var i => values i
  | Op1 f a => make1 f (substitute values a)
  | Op2 f a b => make2 f (substitute values a) (substitute values b)
  | Select t a b => make_select (substitute values t) (substitute values a) (substitute values b)
  | _ => e
  end.

Lemma substitute_ok values x y e : (forall i, means y (values i) (x i)) ->
  defined x e -> means y (substitute values e) (value x e).
Proof.
  intros H. induction e as [i|p| |f a A|f a A b B|t T a A b B|a _ ? ?]; simpl; try easy.
  - intros []. apply make1_ok; auto.
  - intros (? & ? & ?). apply make2_ok; auto.
  - intros [D E]. apply make_select_ok; [auto | destruct Rlt_dec; auto; lra..].
Qed.

(** A fact says that an expression is defined, and positive or at least zero. *)

Record fact := Fact { subject : expr; strict : bool }.

Definition signed (strict : bool) v := if strict then 0 < v else 0 <= v.
Definition holds x f := defined x (subject f) /\ signed (strict f) (value x (subject f)).

Record case := Case { region : box; facts : list fact }.

Definition satisfies x c := inside (region c) x /\ Forall (holds x) (facts c).
Definition refuted c := forall x, ~ satisfies x c.
