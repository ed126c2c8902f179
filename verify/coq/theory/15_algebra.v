(* The algebra rule: the exact rule with identities, and with two more ways to a sign. *)

(* Guesses about polynomials in one symbol, as lists of coefficients from the highest. *)
Module OneSymbol.
Fixpoint trimmed l := match l with a :: rest => if Rat.eq a Rat.zero then trimmed rest else l | [] => [] end.
Fixpoint less k l m := match l, m with a :: l, b :: m => Rat.sub a (Rat.mul k b) :: less k l m | _, _ => l end.

Fixpoint divide fuel l m :=
  match fuel, l, m with
  | S fuel, a :: rest, b :: others =>
    if Nat.ltb (length rest) (length others) then ([], l) else
    let k := Rat.div a b in let (quotient, remainder) := divide fuel (less k rest others) m in (k :: quotient, remainder)
  | _, _, _ => ([], l)
  end.
Definition quotient l m := fst (divide (length l) l m).

Fixpoint divisor fuel l m :=
  match fuel, m with S fuel, _ :: _ => divisor fuel m (trimmed (snd (divide (length l) l m))) | _, _ => l end.

Fixpoint derivative l :=
  match l with a :: (_ :: _) as rest => Rat.mul (Rat.whole (Z.of_nat (length rest))) a :: derivative rest | _ => [] end.

(* q and r with p = q^2 r, where q has each repeated root once. *)
Definition square_factor p :=
  match p with
  | Poly.Horner i _ _ =>
    let l := rev (map (fun c => match c with Poly.Const q => q | _ => Rat.zero end) (Poly.collect i p)) in
    let common := divisor (length l) l (derivative l) in
    let root := divisor (length l) common (quotient l common) in
    let back l := Poly.at_value (map Poly.Const (rev l)) (Poly.symbol i) in
    provided (Nat.ltb 1 (length root)) (back root, back (quotient (quotient l root) root))
  | _ => None
  end.
End OneSymbol.

(* The latest symbol that is a root, and in which p is a + b root. *)
Fixpoint around_root symbols p :=
  match symbols with
  | [] => None
  | s :: rest =>
    match obeys s, at_least_zero (extent s), Poly.collect (length rest) p with
    | Squares square, true, [a; b] => Some (a, b, square)
    | _, _, _ => around_root rest p
    end
  end.

(* In a + b root, the part with the larger square decides the sign. *)
Fixpoint has_sign fuel symbols (may_vanish : bool) p :=
  Poly.is_negative 0 (extents symbols) may_vanish p |||
  match fuel with
  | O => false
  | S fuel =>
    Poly.by_discriminant (has_sign fuel symbols) (extents symbols) may_vanish p |||
    match around_root symbols p with
    | Some (a, b, square) =>
      let lead := reduce symbols (Poly.sub (Poly.mul a a) (Poly.mul (Poly.mul b b) square)) in
      has_sign fuel symbols may_vanish a &&& has_sign fuel symbols may_vanish (Poly.neg lead) |||
      has_sign fuel symbols may_vanish b &&& has_sign fuel symbols may_vanish lead
    | None => false
    end |||
    may_vanish &&&
    match OneSymbol.square_factor p with
    | Some (q, r) => Poly.is_zero (Poly.sub p (Poly.mul (Poly.mul q q) r)) &&& has_sign fuel symbols true r
    | None => false
    end
  end.

Lemma has_sign_ok x values symbols : truthful x values symbols ->
  forall fuel may_vanish p, has_sign fuel symbols may_vanish p = true -> Poly.negative may_vanish (Poly.eval values p).
Proof.
  intros T. induction fuel as [|fuel IH]; intros m p [K|K]%either;
    try exact (Poly.is_negative_ok values _ (extents_ok _ _ _ T) _ _ _ K); [discriminate|].
  fold has_sign in K. apply either in K as [[K|K]%either|[-> K]%both].
  - exact (Poly.by_discriminant_ok values _ _ IH _ _ K).
  - destruct around_root as [[[a b] square]|] eqn:E; [|discriminate].
    assert (exists r, 0 <= r /\ r * r = Poly.eval values square /\ Poly.eval values p = Poly.eval values a + r * Poly.eval values b)
      as (r & P & S & ->).
    { clear K IH. induction symbols as [|s rest More]; [discriminate|]. destruct T as [(_ & W & O) T]. cbn [around_root] in E.
      destruct obeys; auto. destruct at_least_zero eqn:Z; auto. rewrite <- (Poly.eval_collect values (length rest) p) in *.
      destruct Poly.collect as [|? [|? [|]]]; auto. injection E as -> -> ->.
      eexists. repeat split; [exact (at_least_zero_ok _ _ Z W) | exact O | simpl; ring]. }
    cbv zeta in K. edestruct (reduce_ok _ _ _ T (Poly.sub (Poly.mul a a) (Poly.mul (Poly.mul b b) square))) as (k & Pk & L).
    rewrite Poly.eval_sub, !Poly.eval_mul, <- S in L.
    apply either in K as [[A%IH B%IH]%both|[A%IH B%IH]%both]; rewrite ?Poly.eval_neg, L in B; clear -A B P Pk;
      revert A B; generalize (Poly.eval values a) (Poly.eval values b); intros u v A B.
    + assert (Poly.negative m ((r * v) * (r * v) - u * u)) by (destruct m; simpl in *; nra). clear B.
      generalize dependent (r * v). intros w H. destruct m; simpl in *; nra.
    + assert (r * v <= 0 /\ Poly.negative m (u * u - (r * v) * (r * v))) as [H G] by (destruct m; simpl in *; split; nra). clear A B.
      generalize dependent (r * v). intros w H G. destruct m; simpl in *; nra.
  - destruct OneSymbol.square_factor as [[q r]|]; [|discriminate]. apply both in K as [Z%(Poly.is_zero_ok values) K%IH].
    autorewrite with real in Z. simpl in *. generalize (pow2_ge_0 (Poly.eval values q)). nra.
Qed.

Section Algebra.
Variables (b : box) (side_for : expr -> side).

Definition reduced e := let (p, symbols) := after_coordinates b (seq 0 (length b)) (normal_form b side_for e) [] in (reduce symbols p, symbols).

Definition contradicts_by_algebra f :=
  some (fun e => let (p, symbols) := reduced e in has_sign 8 symbols (strict f) p) [by_identities side_for (subject f); subject f].

Definition vanishes e := Poly.is_zero (fst (reduced e)) ||| Poly.is_zero (fst (reduced (by_identities side_for e))).

Variable x : point.
Hypotheses (Inside : inside b x) (Encloses : forall e, defined x e -> within (side_for e) (value x e)).

Lemma reduced_ok e v : means x e v ->
  exists values k, truthful x values (snd (reduced e)) /\ 0 < k /\ Poly.eval values (fst (reduced e)) = k * v.
Proof.
  intros [D <-]. unfold reduced.
  pose proof (fun values => after_coordinates_ok b x Inside values (seq 0 (length b)) _ _ _
                              (normal_form_ok b side_for x Inside Encloses values e True (fun _ => D)) []) as Y.
  destruct after_coordinates as [p symbols]. destruct (can_be_named x symbols) as [values N].
  destruct (proj2 (Y values N) I I) as [T <-]. destruct (reduce_ok _ _ _ T p) as (k & K). now exists values, k.
Qed.

Lemma contradicts_by_algebra_ok f : holds x f -> contradicts_by_algebra f <> true.
Proof.
  intros [D S] (e & E & K)%some_ok.
  destruct (reduced_ok e (value x (subject f))) as (values & k & T & P & V).
  { destruct E as [<-|[<-|[]]]; [exact (by_identities_ok _ _ Encloses _ D) | exact (conj D eq_refl)]. }
  destruct reduced. apply (has_sign_ok _ _ _ T) in K. cbn [fst] in V. rewrite V in K. destruct strict; simpl in *; nra.
Qed.

Lemma vanishes_ok e v : means x e v -> vanishes e = true -> v = 0.
Proof.
  intros M. assert (N : means x (by_identities side_for e) v) by (destruct M as [D <-]; now apply by_identities_ok).
  intros [Z|Z]%either; [apply reduced_ok in M as (values & k & _ & P & E) | apply reduced_ok in N as (values & k & _ & P & E)];
    apply (Poly.is_zero_ok values) in Z; nra.
Qed.
End Algebra.
