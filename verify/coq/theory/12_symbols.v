(* The symbols of a normal form: each stands for an operation that is not polynomial. *)

Inductive shape := Coordinate (i : nat) | OfPi | Of1 (f : unary) | Of2 (f : binary) | Fraction
  | Opaque (e : expr).
(* A reciprocal comes with a polynomial of its own sign. *)
Inductive relation := Free | Squares (square : Poly.t) | Inverts (divisor sign : Poly.t).

Record symbol := Symbol {
  kind : shape; first_operand : Poly.t; second_operand : Poly.t;
  meaning : expr; extent : side; obeys : relation }.

Definition same_shape s t :=
  match s, t with
  | Coordinate i, Coordinate j => Nat.eqb i j
  | OfPi, OfPi | Fraction, Fraction => true
  | Of1 f, Of1 g => same1 f g
  | Of2 f, Of2 g => same2 f g
  | Opaque d, Opaque e => same d e
  | _, _ => false
  end.


Fixpoint without_squares root square powers :=
  match powers with
  | [] => Poly.zero
  | [a] => a
  | a :: b :: rest =>
    Poly.add (Poly.add a (Poly.mul root b)) (Poly.mul square (without_squares root square rest))
  end.

Fixpoint cleared divisor done powers :=
  match powers with [] => done | a :: rest => cleared divisor (Poly.add (Poly.mul divisor done) a) rest end.

(* A polynomial of the same sign, without reciprocals and known squares. Symbols are listed from
   the latest, and numbered from the earliest. *)
Fixpoint reduce symbols p :=
  match symbols with
  | [] => p
  | s :: rest =>
    let i := length rest in
    reduce rest
      match obeys s with
      | Free => p
      | Squares square => without_squares (Poly.symbol i) square (Poly.collect i p)
      | Inverts divisor sign =>
        let powers := Poly.collect i p in
        Poly.mul (if Nat.even (length powers) then sign else Poly.one) (cleared divisor Poly.zero powers)
      end
  end.

Definition equal symbols p q := Poly.is_zero (reduce symbols (Poly.sub p q)).

(* A computation that may add symbols. *)
Definition forming := list symbol -> Poly.t * list symbol.

Definition just_form p : forming := fun symbols => (p, symbols).
Definition and_then (m : forming) (next : Poly.t -> forming) : forming :=
  fun symbols => let (p, symbols) := m symbols in next p symbols.
Notation "'form' p <- m ; next" := (and_then m (fun p => next))
  (at level 200, p name, m at level 100, next at level 200, only parsing).

Fixpoint look_up (test : symbol -> bool) symbols :=
  match symbols with
  | [] => None
  | s :: rest => if test s then Some (length rest) else look_up test rest
  end.

Definition known_or shape u v (otherwise : unit -> forming) : forming :=
  fun symbols =>
    let test s := same_shape (kind s) shape &&& equal symbols (first_operand s) u &&&
                  equal symbols (second_operand s) v in
    match look_up test symbols with
    | Some i => (Poly.symbol i, symbols)
    | None => otherwise tt symbols
    end.

Definition new_symbol s : forming := fun symbols => (Poly.symbol (length symbols), s :: symbols).

Fixpoint extents symbols :=
  match symbols with [] => [] | s :: rest => (length rest, extent s) :: extents rest end.

Section Values.
Variables (x : point) (values : nat -> R).
Local Notation eval := (Poly.eval values).

Definition denote shape u v :=
  match shape with
  | Coordinate i => x i | OfPi => PI | Of1 f => apply1 f u | Of2 f => apply2 f u v
  | Fraction => u - floor u | Opaque e => value x e
  end.

Lemma same_shape_ok s t u v : same_shape s t = true -> denote s u v = denote t u v.
Proof.
  destruct s, t; try easy;
    [intros ->%Nat.eqb_eq | intros ->%same1_ok | intros ->%same2_ok | intros [E _]%(same_ok x)]; easy.
Qed.

Definition true_of s v :=
  v = denote (kind s) (eval (first_operand s)) (eval (second_operand s)) /\ within (extent s) v /\
  match obeys s with
  | Free => True
  | Squares square => v * v = eval square
  | Inverts divisor sign => eval divisor * v = 1 /\ 0 < eval sign * eval divisor
  end.

Fixpoint for_symbols (P : symbol -> R -> Prop) symbols :=
  match symbols with [] => True | s :: rest => P s (values (length rest)) /\ for_symbols P rest end.

Definition named := for_symbols (fun s v => v = value x (meaning s)).
Definition truthful := for_symbols true_of.

Lemma without_squares_ok root square : eval root * eval root = eval square ->
  forall l, eval (without_squares root square l) = Poly.eval_list values l (eval root).
Proof.
  intros E. fix IH 1. intros [|a [|b l]]; cbn [without_squares Poly.eval_list];
    autorewrite with real; rewrite ?IH, <- ?E; ring.
Qed.

Lemma cleared_ok d v : eval d * v = 1 -> forall l done,
  eval (cleared d done l) = eval d ^ length l * (eval done + v * Poly.eval_list values l v).
Proof.
  intros E. induction l as [|a l IH]; intros done; simpl; [ring|]. rewrite IH. autorewrite with real.
  rewrite (Rmult_comm (eval d) (_ ^ _)), Rmult_assoc. f_equal.
  rewrite (Rmult_plus_distr_l (eval d)), <- Rmult_assoc, E. ring.
Qed.

Lemma reduce_ok symbols : truthful symbols ->
  forall p, exists k, 0 < k /\ eval (reduce symbols p) = k * eval p.
Proof.
  induction symbols as [|s rest IH]; [exists 1; simpl; lra|]. intros [(_ & _ & O) T] p. cbn [reduce].
  edestruct (IH T) as (k & K & ->). clear IH T. destruct obeys as [|square|d sign].
  - now exists k.
  - exists k. rewrite without_squares_ok, Poly.eval_symbol, Poly.eval_collect by now rewrite Poly.eval_symbol.
    easy.
  - destruct O as [E P]. rewrite Poly.eval_mul, (cleared_ok _ _ E), Poly.eval_zero, Poly.eval_collect.
    generalize (length (Poly.collect (length rest) p)) (values (length rest)) E. clear E. intros n v E.
    exists (k * (eval (if Nat.even n then sign else Poly.one) * eval d ^ n * v)). split; [|ring].
    apply (Rmult_lt_0_compat _ _ K).
    assert (S : 0 < eval sign * eval sign) by (destruct (Req_dec (eval sign) 0) as [Z|]; [rewrite Z in P|]; nra).
    induction n as [|n IH].
    { apply (Rmult_lt_reg_r _ _ _ P). simpl. apply (f_equal (Rmult (eval sign * eval sign))) in E. lra. }
    rewrite Nat.even_succ, <- Nat.negb_even. apply (Rmult_lt_0_compat _ _ P) in IH.
    destruct Nat.even; cbn [negb pow] in *; rewrite ?Poly.eval_one in *;
      [apply (Rmult_lt_reg_r _ _ _ S)|]; lra.
Qed.

Lemma equal_ok symbols p q : truthful symbols -> equal symbols p q = true -> eval p = eval q.
Proof.
  intros T E%(Poly.is_zero_ok values). destruct (reduce_ok _ T (Poly.sub p q)) as (k & K & F).
  rewrite F, Poly.eval_sub in E. nra.
Qed.

(* The values are chosen last, to suit all the symbols, so `named` is passed backwards. *)
Definition yields (m : forming) (given : Prop) v := forall symbols, named (snd (m symbols)) ->
  named symbols /\
  (given -> truthful symbols -> truthful (snd (m symbols)) /\ eval (fst (m symbols)) = v).

Lemma just_form_ok p (given : Prop) v : (given -> eval p = v) -> yields (just_form p) given v.
Proof. intros H symbols N. auto. Qed.

Lemma yields_if m (P Q : Prop) u v : yields m Q u -> (P -> Q /\ u = v) -> yields m P v.
Proof. intros Y H symbols [N K]%Y. split; [exact N|]. now intros [A <-]%H; apply K. Qed.

Lemma and_then_ok u m next given v : yields m given u ->
  (forall p, yields (next p) (given /\ eval p = u) v) -> yields (and_then m next) given v.
Proof.
  intros A B symbols. unfold and_then. specialize (A symbols). destruct (m symbols) as [p later].
  intros [[N K]%A L]%B. split; [exact N|]. intros G T. destruct (K G T). auto.
Qed.

Lemma known_or_ok shape u v otherwise (given : Prop) w : (given -> w = denote shape (eval u) (eval v)) ->
  yields (otherwise tt) given w -> yields (known_or shape u v otherwise) given w.
Proof.
  intros W O symbols. cbv beta zeta delta [known_or]. set (test := fun s => _).
  destruct look_up as [i|] eqn:L; [|apply O]. split; [assumption|]. intros G T. split; [exact T|].
  assert (S : forall s r, test s = true -> true_of s r -> r = w).
  { intros s r [[E A%(equal_ok _ _ _ T)]%both B%(equal_ok _ _ _ T)]%both [-> _].
    rewrite (W G), (same_shape_ok _ _ _ _ E). congruence. }
  cbn [fst]. rewrite Poly.eval_symbol. clearbody test. clear -L T S.
  induction symbols as [|s rest IH]; [easy|]. simpl in L. destruct T as [A T], (test s) eqn:E; [|auto].
  injection L as <-. eauto.
Qed.

Lemma new_symbol_ok s (given : Prop) v :
  (given -> v = value x (meaning s) /\ true_of s v) -> yields (new_symbol s) given v.
Proof.
  intros H symbols [E N]. split; [exact N|]. intros [-> K]%H T. cbn [new_symbol fst snd].
  rewrite Poly.eval_symbol. split; [split; [now rewrite E | exact T] | exact E].
Qed.

Lemma extents_ok symbols :
  truthful symbols -> Forall (fun '(i, side) => within side (values i)) (extents symbols).
Proof. induction symbols as [|s rest IH]; [constructor|]. intros [(_ & W & _) T]. constructor; auto. Qed.

End Values.

Lemma can_be_named x symbols : exists values, named x values symbols.
Proof.
  exists (fun i => nth i (rev (map (fun s => value x (meaning s)) symbols)) 0).
  rewrite <- (app_nil_r (rev _)). generalize (@nil R).
  induction symbols as [|s rest IH]; intros later; [exact I|]. cbn [map rev]. rewrite <- app_assoc.
  split; [|apply IH]. erewrite <- map_length, <- rev_length. apply nth_middle.
Qed.
