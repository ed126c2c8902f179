(* The exact rule: a fact is written as a polynomial in symbols, whose sign contradicts it. *)

(* A guess at k and radicands whose roots multiply with k to the root of q. *)
Definition root_factors q :=
  let fix remove fuel p rest k :=
    match fuel with
    | S fuel => if (rest mod (p * p) =? 0)%Z then remove fuel p (rest / (p * p))%Z (k * p)%Z else (rest, k)
    | O => (rest, k)
    end in
  let take '(rest, k, radicands) p :=
    let (rest, k) := remove (Z.to_nat (Z.log2 rest)) p rest k in
    if (rest mod p =? 0)%Z then ((rest / p)%Z, k, p :: radicands) else (rest, k, radicands) in
  let d := Zpos (Rat.denominator q) in
  let '(rest, k, radicands) := fold_left take (map Z.of_nat (seq 2 99)) ((Rat.numerator q * d)%Z, 1%Z, []) in
  let r := Z.sqrt rest in
  if (r * r =? rest)%Z then (Rat.ratio (k * r) d, map Rat.whole radicands)
  else (Rat.ratio k d, map Rat.whole (rest :: radicands)).

Section NormalForms.
Variable b : box.
(* Encloses an expression where it is defined. *)
Variable side_for : expr -> side.

Definition atom shape u v e relation :=
  known_or shape u v (fun _ => new_symbol (Symbol shape u v e (side_for e) relation)).

Definition pi_form := atom OfPi Poly.zero Poly.zero Pi Free.

Definition coordinate_form i :=
  match fixed (side_of b i) with
  | Some q => just_form (Poly.Const q)
  | None => known_or (Coordinate i) Poly.zero Poly.zero (fun _ =>
              new_symbol (Symbol (Coordinate i) Poly.zero Poly.zero (Var i) (side_of b i) Free))
  end.

Fixpoint roots_form k radicands :=
  match radicands with
  | [] => just_form (Poly.Const k)
  | r :: rest =>
    form p <- roots_form k rest;
    form s <- atom (Of1 Sqrt) (Poly.Const r) Poly.zero (Op1 Sqrt (Num r)) (Squares (Poly.Const r));
    just_form (Poly.mul p s)
  end.

(* Tries `first`, whose result stands if it is plausible. *)
Definition or_else (first : option forming) (otherwise : unit -> forming) :=
  match first with Some m => m | None => otherwise tt end.

Definition constant_form result := option_map (fun q => just_form (Poly.Const q)) result.

Definition surd_form q :=
  let (k, radicands) := root_factors q in
  provided (every (Rat.le Rat.zero) (k :: radicands) &&&
            Rat.eq (fold_right Rat.mul (Rat.mul k k) radicands) q) (roots_form k radicands).

Definition at_right_angles quarters u (otherwise : unit -> forming) :=
  match u with
  | Poly.Horner _ _ (Poly.Const c) =>
    form pi <- pi_form;
    let n := Rat.floor (Rat.add c c) in
    if Poly.is_zero (Poly.sub u (Poly.scale (Rat.ratio n 2) pi))
    then just_form (Poly.Const (Rat.whole (quarter_sine (n + quarters)))) else otherwise tt
  | _ => otherwise tt
  end.

Definition opaque_form shape u v e relation :=
  known_or shape u v (fun _ =>
    let s := side_for e in
    or_else (constant_form (fixed s)) (fun _ => new_symbol (Symbol shape u v e s relation))).

Definition unary_form f a u :=
  let e := Op1 f a in
  let opaque relation := opaque_form (Of1 f) u Poly.zero e relation in
  or_else match u with Poly.Const q => constant_form (fold1 f q) | _ => None end (fun _ =>
  match f with
  | Neg => just_form (Poly.neg u)
  | Power n => if Pos.leb n 64 then just_form (Poly.power u (Pos.to_nat n)) else opaque Free
  | Sqrt => or_else match u with Poly.Const q => surd_form q | _ => None end (fun _ => opaque (Squares u))
  | Abs =>
    let s := side_for a in
    if at_least_zero s then just_form u else
    if at_most_zero s then just_form (Poly.neg u) else opaque (Squares (Poly.mul u u))
  | Floor =>
    or_else (constant_form (fixed (side_for e))) (fun _ =>
      form s <- known_or Fraction u Poly.zero (fun _ =>
        new_symbol (Symbol Fraction u Poly.zero (Op2 Sub a e) (Side (Closed Rat.zero) (Open Rat.one) false) Free));
      just_form (Poly.sub u s))
  | Sin => at_right_angles 0 u (fun _ => opaque Free)
  | Cos =>
    at_right_angles 1 u (fun _ =>
      form s <- atom (Of1 Sin) u Poly.zero (Op1 Sin a) Free;
      opaque (Squares (Poly.sub Poly.one (Poly.mul s s))))
  | _ => opaque Free
  end).

Definition reciprocal_form a v :=
  match v with
  | Poly.Const q => just_form (Poly.Const (Rat.inv q))
  | _ =>
    known_or (Of2 Div) Poly.one v (fun _ =>
      let s := side_for a in
      let sign := if at_least_zero s then Poly.one else if at_most_zero s then Poly.neg Poly.one else v in
      new_symbol (Symbol (Of2 Div) Poly.one v (Op2 Div one a) everywhere (Inverts v sign)))
  end.

Definition binary_form f a a' u v :=
  let opaque (_ : unit) := opaque_form (Of2 f) u v (Op2 f a a') Free in
  let by_order larger smaller :=
    let s := side_for (Op2 Sub a a') in
    if at_least_zero s then just_form larger else if at_most_zero s then just_form smaller else opaque tt in
  or_else match u, v with Poly.Const p, Poly.Const q => constant_form (fold2 f p q) | _, _ => None end (fun _ =>
  match f with
  | Add => just_form (Poly.add u v)
  | Sub => just_form (Poly.sub u v)
  | Mul => just_form (Poly.mul u v)
  | Div => form r <- reciprocal_form a' v; just_form (Poly.mul u r)
  | Max => by_order u v
  | Min => by_order v u
  | RealPower => opaque tt
  end).

Definition unexamined e := opaque_form (Opaque e) Poly.zero Poly.zero e Free.

Fixpoint normal_form e :=
  match e with
  | Var i => coordinate_form i
  | Num q => just_form (Poly.Const q)
  | Pi => pi_form
  | Op1 f a => form u <- normal_form a; unary_form f a u
  | Op2 f a a' => form u <- normal_form a; form v <- normal_form a'; binary_form f a a' u v
  | Select t a a' =>
    let s := side_for t in
    if above_zero s then normal_form a else if at_most_zero s then normal_form a' else unexamined e
  | Mean _ _ _ => unexamined e
  end.

(* The coordinates are the first symbols. *)
Fixpoint after_coordinates l m :=
  match l with [] => m | i :: rest => form _ <- coordinate_form i; after_coordinates rest m end.

Definition contradicts_exactly f :=
  let (p, symbols) := after_coordinates (seq 0 (length b)) (normal_form (subject f)) [] in
  Poly.is_negative (length symbols) (extents symbols) (strict f) (reduce symbols p).

Variable x : point.
Hypotheses (Inside : inside b x) (Encloses : forall e, defined x e -> within (side_for e) (value x e)).

Section Values.
Variable values : nat -> R.
Local Notation eval := (Poly.eval values).
Local Notation yields := (yields x values).

Ltac open_given := let G := fresh in intros G; decompose [and] G; clear G.
Ltac by_form := apply just_form_ok; open_given; autorewrite with real; cbn [Poly.eval]; autorewrite with real.

Lemma atom_ok shape u v e relation (given : Prop) w :
  (given -> means x e w /\ true_of x values (Symbol shape u v e everywhere relation) w) ->
  yields (atom shape u v e relation) given w /\ yields (opaque_form shape u v e relation) given w.
Proof.
  intros H. assert (N : yields (new_symbol (Symbol shape u v e (side_for e) relation)) given w).
  { apply new_symbol_ok. intros [[D <-] (E & _ & R)]%H. split; [easy|]. exact (conj E (conj (Encloses _ D) R)). }
  split; (apply known_or_ok; [intros G; apply (H G)|]); [exact N|]. cbv zeta.
  destruct fixed eqn:F; [|exact N]. apply just_form_ok. intros [[D <-] _]%H. symmetry.
  exact (fixed_ok _ _ _ F (Encloses _ D)).
Qed.

(* Leaves to show that the expression is defined, and what the symbol is and obeys. *)
Ltac by_symbol :=
  apply atom_ok; open_given; cbv [means true_of kind first_operand second_operand extent obeys denote];
  cbn [value defined Poly.eval]; autorewrite with real; repeat (assumption || apply conj); try easy; try congruence.

Lemma pi_form_ok given : yields pi_form given PI.
Proof. by_symbol. Qed.

Lemma coordinate_form_ok i given : yields (coordinate_form i) given (x i).
Proof.
  unfold coordinate_form. destruct fixed eqn:F.
  - apply just_form_ok. intros _. symmetry. exact (fixed_ok _ _ _ F (Inside i)).
  - apply known_or_ok; [easy|]. apply new_symbol_ok. intros _. repeat split; apply Inside.
Qed.

Lemma roots_form_ok k radicands given : every (Rat.le Rat.zero) (k :: radicands) = true ->
  let square := real (fold_right Rat.mul (Rat.mul k k) radicands) in
  0 <= square /\ yields (roots_form k radicands) given (sqrt square).
Proof.
  intros [K E]%both. revert K. compare_rationals. intros _.
  induction radicands as [|r rest IH]; cbn [fold_right roots_form]; rewrite Rat.real_mul.
  { split; [nra|]. apply just_form_ok. intros _. symmetry. now apply sqrt_square. }
  apply both in E as [R [P Y]%IH]. revert R. compare_rationals. intros _. split; [nra|].
  apply (and_then_ok _ _ _ _ _ _ _ Y). intros p. apply (and_then_ok _ _ (sqrt (real r))).
  - by_symbol. now apply sqrt_sqrt.
  - intros s. by_form. rewrite sqrt_mult by assumption. nra.
Qed.

Lemma at_right_angles_ok quarters u otherwise (given : Prop) w :
  (given -> w = sin (eval u + IZR quarters * PI / 2)) -> yields (otherwise tt) given w ->
  yields (at_right_angles quarters u otherwise) given w.
Proof.
  intros W O. destruct u as [|i low [c|]]; try exact O. unfold at_right_angles.
  apply (and_then_ok _ _ PI); [apply pi_form_ok|]. intros pi. cbv zeta.
  destruct Poly.is_zero eqn:E; [|apply (yields_if _ _ _ _ _ _ _ O); tauto].
  apply (Poly.is_zero_ok values) in E. autorewrite with real in E. apply just_form_ok. intros [->%W P].
  cbn [Poly.eval] in *. rewrite Rat.real_whole, <- quarter_sine_ok, plus_IZR. f_equal. rewrite P in E. lra.
Qed.

Lemma unary_form_ok f a u (given : Prop) : (given -> defined x (Op1 f a) /\ eval u = value x a) ->
  yields (unary_form f a u) given (apply1 f (value x a)).
Proof.
  intros H. eapply yields_if; [|intros G; split; [exact (H G) | reflexivity]]. clear given H.
  cbn [defined]. cbv beta zeta delta [unary_form]. unfold or_else at 1.
  destruct (match u with Poly.Const q => constant_form (fold1 f q) | _ => None end) eqn:E.
  { destruct u; [|easy]. destruct fold1 eqn:F; [injection E as <- | easy].
    apply just_form_ok. intros [_ <-]. exact (fold1_ok _ _ _ F). }
  clear E. destruct f; try solve [by_symbol].
  - by_form. simpl. congruence.
  - destruct (match u with Poly.Const q => surd_form q | _ => None end) eqn:E; cbv [or_else].
    2: { by_symbol. etransitivity; [now apply sqrt_sqrt | congruence]. }
    destruct u as [q|]; [|easy]. unfold surd_form, provided in E. destruct root_factors as [k radicands].
    destruct every eqn:P; [|easy]. revert E. compare_rationals. intros [= <-].
    eapply yields_if; [apply (roots_form_ok _ _ True P)|]. intros [_ <-]. simpl. split; [easy | congruence].
  - apply at_right_angles_ok; [intros [_ ->]; simpl; f_equal; lra | by_symbol].
  - apply at_right_angles_ok; [intros [_ ->]; simpl; rewrite cos_sin; f_equal; lra|].
    apply (and_then_ok _ _ (apply1 Sin (value x a))); [by_symbol|]. intros s. by_symbol.
    generalize (sin2_cos2 (value x a)). unfold Rsqr. simpl in *. nra.
  - destruct at_least_zero eqn:P; [|destruct at_most_zero eqn:N].
    + by_form. simpl. rewrite Rabs_pos_eq; eauto using at_least_zero_ok.
    + by_form. simpl. rewrite Rabs_left1; [congruence | eauto using at_most_zero_ok].
    + by_symbol. simpl. unfold Rabs. destruct Rcase_abs; nra.
  - destruct fixed eqn:F.
    { apply just_form_ok. intros [D _]. symmetry. exact (fixed_ok _ _ _ F (Encloses (Op1 Floor a) D)). }
    apply (and_then_ok _ _ (value x a - floor (value x a))); [|intros s; by_form; simpl; lra].
    apply known_or_ok; [now intros [_ ->]|]. apply new_symbol_ok. intros [_ E].
    generalize (floor_bounds (value x a)). repeat split; simpl; autorewrite with real; rewrite ?E; lra.
  - destruct Pos.leb; [|by_symbol]. by_form. simpl. congruence.
Qed.

Lemma reciprocal_form_ok a v (given : Prop) : (given -> means x a (eval v) /\ eval v <> 0) ->
  yields (reciprocal_form a v) given (/ eval v).
Proof.
  intros H. destruct v as [q|i low high]; [apply just_form_ok; intros _; apply Rat.real_inv|].
  unfold reciprocal_form. revert H. generalize (Poly.Horner i low high). intros v H.
  assert (O : / eval v = eval Poly.one / eval v) by (rewrite Poly.eval_one; lra).
  apply known_or_ok; [easy|]. apply new_symbol_ok. intros [[D%Encloses E] N]%H. rewrite E in D.
  repeat split; [simpl in *; congruence | exact O | now apply Rinv_r |].
  generalize (fun P => at_least_zero_ok _ _ P D) (fun P => at_most_zero_ok _ _ P D).
  destruct at_least_zero; [|destruct at_most_zero]; autorewrite with real; intros A B;
    [specialize (A eq_refl) | specialize (B eq_refl) |]; nra.
Qed.

Lemma binary_form_ok f a a' u v (given : Prop) :
  (given -> defined x (Op2 f a a') /\ eval u = value x a /\ eval v = value x a') ->
  yields (binary_form f a a' u v) given (apply2 f (value x a) (value x a')).
Proof.
  intros H. eapply yields_if; [|intros G; split; [exact (H G) | reflexivity]]. clear given H.
  cbn [defined]. cbv beta zeta delta [binary_form]. unfold or_else.
  destruct (match u with Poly.Const _ => _ | _ => None end) eqn:E.
  { destruct u, v; try easy. destruct fold2 eqn:F; [injection E as <- | easy].
    apply just_form_ok. intros (_ & <- & <-). exact (fold2_ok _ _ _ _ F). }
  clear E. pose proof (fun A B => Encloses (Op2 Sub a a') (conj A (conj B I))) as S.
  destruct f; try solve [by_form; simpl; congruence | by_symbol].
  1: { apply (and_then_ok _ _ (/ eval v)); [|intros r; by_form; simpl; unfold Rdiv; congruence].
       apply reciprocal_form_ok. intros ((_ & D & N) & _ & ->). easy. }
  all: destruct at_least_zero eqn:P; [|destruct at_most_zero eqn:N; [|by_symbol]];
    apply just_form_ok; intros ((A & B & _) & U & V); specialize (S A B);
    [apply (at_least_zero_ok _ _ P) in S | apply (at_most_zero_ok _ _ N) in S];
    simpl in *; unfold Rmin, Rmax; destruct Rle_dec; lra.
Qed.

Lemma unexamined_ok e (given : Prop) : (given -> defined x e) -> yields (unexamined e) given (value x e).
Proof. intros D. apply atom_ok. intros G%D. now repeat split. Qed.

Lemma normal_form_ok e : forall given : Prop, (given -> defined x e) -> yields (normal_form e) given (value x e).
Proof.
  induction e as [i|q| |f a A|f a A a' B|t _ a A a' B|a _ ? ?]; intros given D; cbn [normal_form].
  - apply coordinate_form_ok.
  - now apply just_form_ok.
  - apply pi_form_ok.
  - apply (and_then_ok _ _ (value x a)); [apply A; intros G; apply (D G)|].
    intros u. apply unary_form_ok. tauto.
  - apply (and_then_ok _ _ (value x a)); [apply A; intros G; apply (D G)|]. intros u.
    apply (and_then_ok _ _ (value x a')); [apply B; intros [G _]; apply (D G)|].
    intros v. apply binary_form_ok. tauto.
  - cbv zeta. destruct above_zero eqn:P; [|destruct at_most_zero eqn:N; [|now apply unexamined_ok]].
    + eapply yields_if; [apply (A _ (fun H => H))|]. intros [T E]%D.
      generalize (above_zero_ok _ _ P (Encloses _ T)). simpl. now destruct Rlt_dec.
    + eapply yields_if; [apply (B _ (fun H => H))|]. intros [T E]%D.
      generalize (at_most_zero_ok _ _ N (Encloses _ T)). simpl. destruct Rlt_dec; [lra | easy].
  - now apply unexamined_ok.
Qed.

Lemma after_coordinates_ok l m given v : yields m given v -> yields (after_coordinates l m) given v.
Proof.
  intros Y. induction l as [|i l IH]; [exact Y|].
  apply (and_then_ok _ _ _ _ _ _ _ (coordinate_form_ok i _)). intros p. apply (yields_if _ _ _ _ _ _ _ IH). tauto.
Qed.
End Values.

Lemma contradicts_exactly_ok f : holds x f -> contradicts_exactly f <> true.
Proof.
  intros [D S]. unfold contradicts_exactly.
  pose proof (fun values => after_coordinates_ok values (seq 0 (length b)) _ _ _
                              (normal_form_ok values (subject f) True (fun _ => D)) []) as Y.
  destruct after_coordinates as [p symbols]. destruct (can_be_named x symbols) as [values N].
  destruct (proj2 (Y values N) I I) as [T E]. cbn [fst snd] in T, E.
  intros K%(Poly.is_negative_ok values _ (extents_ok _ _ _ T)).
  destruct (reduce_ok _ _ _ T p) as (k & P & F). rewrite F, E in K. destruct strict; simpl in *; nra.
Qed.
End NormalForms.
