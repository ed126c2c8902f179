(* Finite sums of coefficients times scales. At each point, the function is the sum for some choice
   of the coefficients within their ranges. An exact coefficient serves to see that terms cancel. *)
Module SeriesRing (I : Interval.IntervalOps).
Include Ranges I.

Record coefficient := Coefficient { exactly : option expr; around : I.type }.
Definition series := list (Scale.t * coefficient).

Record setting := Setting {
  prec : I.precision;
  order : nat;
  least : nat -> I.type;  (* holds a positive lower bound on L_i *)
  cancels : expr -> bool }.

Fixpoint nodes e :=
  match e with Op1 _ a => N.succ (nodes a) | Op2 _ a b => N.succ (nodes a + nodes b) | _ => 1 end%N.

Section Ring.
Variable ring : setting.
Local Notation add := (I.add (prec ring)).
Local Notation sub := (I.sub (prec ring)).
Local Notation mul := (I.mul (prec ring)).
Local Notation ratio n d := (I.div (prec ring) (I.fromZ (prec ring) n) (I.fromZ (prec ring) d)).

Definition number q := Coefficient (Some (Num q)) (of_rat (prec ring) q).
Definition somewhere X := Coefficient None X.
Definition make exact X :=
  match exact with
  | Some (Num q) => number q
  | Some e => if (nodes e <? 400)%N then Coefficient exact X else somewhere X
  | None => somewhere X
  end.
Definition is_nothing c := match exactly c with Some e => is_zero e | None => false end.

Definition plus c d :=
  let X := add (around c) (around d) in
  make (do a <- exactly c; do b <- exactly d;
        let e := make2 Add a b in
        Some match e with Num _ => e | _ => if negb (is_nonzero X) &&& cancels ring e then zero else e end) X.
Definition multiply c d := make (do a <- exactly c; do b <- exactly d; Some (times a b)) (mul (around c) (around d)).

(* b log L - a L. If it rises before it falls, it lies below each of its tangents. *)
Definition exponent_range a b Least :=
  let A := ratio a Scale.unit in let B := ratio b Scale.unit in let X := I.upper_extent Least in
  let plain := sub (mul B (log_range (prec ring) X)) (mul A X) in
  if (0 <? a)%Z &&& (0 <? b)%Z then
    let M := max_range Least (ratio (1001 * b) (1000 * a)) in
    I.lower_extent (add (mul B (sub (I.ln (prec ring) M) (I.fromZ (prec ring) 1))) (mul (sub (I.div (prec ring) B M) A) X))
  else plain.

Fixpoint exponents_range i (s : Scale.t) :=
  match s with
  | [] => I.zero
  | (Z0, Z0) :: rest => exponents_range (S i) rest
  | (a, b) :: rest =>
    add (if (a <? 0)%Z then I.neg (exponent_range (- a) (- b) (least ring i)) else exponent_range a b (least ring i))
        (exponents_range (S i) rest)
  end.

Definition times_size X s := if Scale.is_one s then X else mul X (I.exp (prec ring) (exponents_range 0 s)).

Fixpoint insert s c (u : series) : series :=
  match u with
  | [] => [(s, c)]
  | (r, d) :: rest =>
    if Scale.is_one (Scale.quotient s r) then (r, plus d c) :: rest else
    if Scale.outweighs s r then (s, c) :: u else (r, d) :: insert s c rest
  end.

(* Adds a term to the coefficient of the first that may take it, and outweighs it by a bounded ratio. *)
Fixpoint take_in (may : coefficient -> bool) s c (u : series) : option series :=
  match u with
  | [] => None
  | (r, d) :: rest =>
    let quotient := Scale.quotient s r in
    if may d &&& Scale.is_bounded quotient then Some ((r, somewhere (add (around d) (times_size (around c) quotient))) :: rest)
    else option_map (cons (r, d)) (take_in may s c rest)
  end.

(* A term stays exact if fewer than `order` others outweigh it. *)
Definition keep (kept : series) (term : Scale.t * coefficient) :=
  let (s, c) := term in
  if is_nothing c then kept else
  match take_in (fun d => if exactly d then false else true) s c kept with
  | Some taken => taken
  | None =>
    let heavier := filter (fun head => Scale.is_bounded (Scale.quotient s (fst head))) kept in
    (s, if Nat.leb (order ring) (length heavier) then somewhere (around c) else c) :: kept
  end.

Definition tidy (u : series) := rev (fold_left keep (fold_left (fun sorted '(s, c) => insert s c sorted) u []) []).

Definition constant c : series := if is_nothing c then [] else [([], c)].
Definition by_term s c (u : series) : series := map (fun '(r, d) => (Scale.product s r, multiply c d)) u.
Definition total u v := tidy (u ++ v).
Definition multiple q := by_term [] (number q).
Definition opposite := multiple (Rat.neg Rat.one).
Definition difference u v := total u (opposite v).
Definition product (u v : series) := tidy (flat_map (fun '(s, c) => by_term s c v) u).
Definition scaled s (u : series) : series := map (fun '(r, d) => (Scale.product s r, d)) u.

Definition heads (u : series) :=
  fold_left (fun found '(s, c) => match take_in (fun _ => true) s c found with Some taken => taken | None => found ++ [(s, c)] end) u [].

Definition termwise (u : series) := fold_right (fun '(s, c) => add (times_size (around c) s)) I.zero u.
Definition range u := I.meet (termwise u) (termwise (heads u)).

Definition is_below (may_vanish : bool) u :=
  let found := heads u in
  every (fun head => is_nonpositive (around (snd head))) found &&&
  (may_vanish ||| some (fun head => is_negative (around (snd head))) found).

Variables (x : point) (L : nat -> R).
Local Notation size := (Scale.size L).

Definition fits :=
  (forall i, exists l, has (least ring i) l /\ 0 < l <= L i) /\
  forall e v, means x e v -> cancels ring e = true -> v = 0.
Hypothesis Fits : fits.

Definition is c v := has (around c) v /\ forall e, exactly c = Some e -> means x e v.

Inductive sums : series -> R -> Prop :=
  | sums_none v : v = 0 -> sums [] v
  | sums_more s c rest k v w : is c k -> sums rest v -> w = k * size s + v -> sums ((s, c) :: rest) w.

Lemma sums_eq u v w : sums u v -> v = w -> sums u w. Proof. now intros H <-. Qed.

Lemma number_is q : is (number q) (real q).
Proof. split; [apply of_rat_ok | now intros e [= <-]]. Qed.
Lemma somewhere_is X v : has X v -> is (somewhere X) v. Proof. easy. Qed.

Lemma make_is exact X v : has X v -> (forall e, exact = Some e -> means x e v) -> is (make exact X) v.
Proof.
  intros H E. unfold make. destruct exact as [e|]; [|easy].
  assert (is (if (nodes e <? 400)%N then Coefficient (Some e) X else somewhere X) v) by now destruct N.ltb.
  destruct e; try assumption. destruct (E _ eq_refl) as [_ <-]. apply number_is.
Qed.

Lemma is_nothing_ok c v : is_nothing c = true -> is c v -> v = 0.
Proof. unfold is_nothing. intros Z [_ E]. destruct exactly; [destruct (E _ eq_refl) as [_ <-]; now apply is_zero_ok | easy]. Qed.

Lemma plus_is c d u v : is c u -> is d v -> is (plus c d) (u + v).
Proof.
  intros [U A] [V B]. apply make_is; [enclose|]. destruct (exactly c) as [a|], (exactly d) as [b|]; try discriminate.
  generalize (make2_ok x Add _ _ _ _ (A _ eq_refl) (B _ eq_refl) Logic.I). generalize (make2 Add a b). intros e M r [= <-].
  assert (means x (if negb (is_nonzero (add (around c) (around d))) &&& cancels ring e then zero else e) (u + v)).
  { destruct negb; [|exact M]. destruct cancels eqn:C; [|exact M]. apply (proj2 Fits _ _ M) in C. simpl in C. rewrite C. apply zero_ok. }
  now destruct e.
Qed.

Lemma multiply_is c d u v : is c u -> is d v -> is (multiply c d) (u * v).
Proof.
  intros [U A] [V B]. apply make_is; [enclose|]. destruct (exactly c), (exactly d); try discriminate.
  intros r [_ <-]%(provided_ok true). auto using times_ok.
Qed.

Lemma exponent_range_ok a b i : has (exponent_range a b (least ring i)) (Scale.exponent_of a b (L i)).
Proof.
  destruct (proj1 Fits i) as (l & H & P & Q). pose proof (I.upper_extent_correct _ _ _ H Q : has _ _) as X.
  assert (has (log_range (prec ring) (I.upper_extent (least ring i))) (ln (L i))) by (apply log_range_ok; [exact X | lra]).
  cbv beta zeta delta [exponent_range Scale.exponent_of]. destruct (0 <? a)%Z; [destruct (Z.ltb_spec 0 b) as [B%IZR_lt|]|]; try enclose.
  assert (M : has (max_range (least ring i) (ratio (1001 * b) (1000 * a))) (Rmax l (IZR (1001 * b) / IZR (1000 * a))))
    by (apply max_range_ok; enclose).
  revert M. generalize (Rmax_l l (IZR (1001 * b) / IZR (1000 * a))). generalize (Rmax l (IZR (1001 * b) / IZR (1000 * a))). intros m Pm M.
  apply (I.lower_extent_correct _ _ (IZR b / IZR Scale.unit * (ln m - 1) + (IZR b / IZR Scale.unit / m - IZR a / IZR Scale.unit) * L i)).
  - change (Interval.contains (I.convert ?X) (Xreal.Xreal ?v)) with (has X v). enclose.
  - generalize (exp_ineq1_le (ln (L i / m))). rewrite exp_ln, Rcomplements.ln_div by (try apply Rdiv_lt_0_compat; lra).
    unfold Scale.unit. nra.
Qed.

Lemma times_size_ok X k s : has X k -> has (times_size X s) (k * size s).
Proof.
  intros H. unfold times_size. destruct Scale.is_one eqn:E; [now rewrite (Scale.size_one _ _ E), Rmult_1_r|].
  apply J.mul_correct; [exact H | apply J.exp_correct]. clear E. generalize O.
  induction s as [|[a b] s IH]; intros i; [apply J.zero_correct|].
  assert (G : has (add (if (a <? 0)%Z then I.neg (exponent_range (- a) (- b) (least ring i)) else exponent_range a b (least ring i))
                       (exponents_range (S i) s)) (Scale.exponent L i ((a, b) :: s))).
  { apply J.add_correct, IH. destruct Z.ltb; [|apply exponent_range_ok].
    replace (Scale.exponent_of a b (L i)) with (- Scale.exponent_of (- a) (- b) (L i)) by (unfold Scale.exponent_of; rewrite !opp_IZR; lra).
    apply J.neg_correct, exponent_range_ok. }
  destruct a; try exact G. destruct b; try exact G. cbn [exponents_range Scale.exponent].
  replace (_ + _) with (Scale.exponent L (S i) s) by (unfold Scale.exponent_of; lra). apply IH.
Qed.

Lemma single_ok s c k : is c k -> sums [(s, c)] (k * size s).
Proof. intros. econstructor; [eassumption | now constructor | ring]. Qed.

Lemma app_ok u v a b : sums u a -> sums v b -> sums (u ++ v) (a + b).
Proof. induction 1; intros K; [apply (sums_eq _ _ _ K); lra | econstructor; eauto; lra]. Qed.

Lemma insert_ok s c k u v : is c k -> sums u v -> sums (insert s c u) (k * size s + v).
Proof.
  intros C. induction 1 as [v ->|r d rest j v w D Rest IH ->]; cbn [insert]; [rewrite Rplus_0_r; now apply single_ok|].
  destruct Scale.is_one eqn:E; [|destruct Scale.outweighs].
  - econstructor; eauto using plus_is. rewrite (Scale.size_quotient L s r), (Scale.size_one _ _ E). ring.
  - econstructor; eauto using sums.
  - econstructor; eauto. ring.
Qed.

Lemma take_in_ok may s c k u v : is c k -> sums u v -> forall taken, take_in may s c u = Some taken -> sums taken (k * size s + v).
Proof.
  intros [C _]. induction 1 as [|r d rest j v w D Rest IH ->]; cbn [take_in]; intros taken; [discriminate|].
  destruct (if may d then _ else false).
  - intros [= <-]. econstructor; [apply somewhere_is, J.add_correct; [apply D | apply times_size_ok, C] | exact Rest |].
    rewrite (Scale.size_quotient L s r). ring.
  - destruct take_in; [intros [= <-] | discriminate]. econstructor; eauto. ring.
Qed.

Lemma fold_ok (step : series -> Scale.t * coefficient -> series) u v :
  (forall s c k done w, is c k -> sums done w -> sums (step done (s, c)) (k * size s + w)) -> sums u v -> sums (fold_left step u []) v.
Proof.
  intros Step U. rewrite <- (Rplus_0_r v). generalize (sums_none 0 eq_refl). generalize (@nil (Scale.t * coefficient)) 0.
  induction U as [v ->|s c rest k v w C _ IH ->]; intros done t T; [now rewrite Rplus_0_l|].
  apply (sums_eq _ _ _ (IH _ _ (Step s c k _ _ C T))). ring.
Qed.

Lemma tidy_ok u v : sums u v -> sums (tidy u) v.
Proof.
  intros U. assert (R : forall u v, sums u v -> sums (rev u) v).
  { induction 1; [now constructor|]. eapply sums_eq; [apply app_ok; eauto using single_ok | lra]. }
  apply R, fold_ok; [|apply fold_ok, U; intros; now apply insert_ok]. intros s c k done w C D. unfold keep.
  destruct is_nothing eqn:Z; [rewrite (is_nothing_ok _ _ Z C); apply (sums_eq _ _ _ D); ring|].
  destruct take_in eqn:T; [exact (take_in_ok _ _ _ _ _ _ C D _ T)|].
  apply (sums_more _ _ _ k w); [|easy..]. destruct Nat.leb; [apply somewhere_is, C | exact C].
Qed.

Lemma constant_ok c k : is c k -> sums (constant c) k.
Proof.
  intros C. unfold constant. destruct is_nothing eqn:Z; [constructor; exact (is_nothing_ok _ _ Z C)|].
  apply (sums_eq _ _ _ (single_ok [] _ _ C)). rewrite Scale.size_one by easy. ring.
Qed.

Lemma by_term_ok s c k u v : is c k -> sums u v -> sums (by_term s c u) (k * size s * v).
Proof. intros C. induction 1; econstructor; eauto using multiply_is; subst; rewrite ?Scale.size_product; ring. Qed.

Lemma scaled_ok s u v : sums u v -> sums (scaled s u) (v * size s).
Proof. induction 1; econstructor; eauto; subst; rewrite ?Scale.size_product; ring. Qed.

Lemma total_ok u v a b : sums u a -> sums v b -> sums (total u v) (a + b).
Proof. intros. now apply tidy_ok, app_ok. Qed.

Lemma multiple_ok q u v : sums u v -> sums (multiple q u) (real q * v).
Proof. intros U. apply (sums_eq _ _ _ (by_term_ok [] _ _ _ _ (number_is q) U)). rewrite Scale.size_one by easy. ring. Qed.

Lemma opposite_ok u v : sums u v -> sums (opposite u) (- v).
Proof. intros U. apply (sums_eq _ _ _ (multiple_ok _ _ _ U)). autorewrite with real. ring. Qed.

Lemma difference_ok u v a b : sums u a -> sums v b -> sums (difference u v) (a - b).
Proof. intros. now apply total_ok, opposite_ok. Qed.

Lemma product_ok u v a b : sums u a -> sums v b -> sums (product u v) (a * b).
Proof.
  intros U V. apply tidy_ok. induction U as [a ->|s c rest k a w C _ IH ->]; [constructor; ring|].
  rewrite Rmult_plus_distr_r. apply app_ok, IH. now apply by_term_ok.
Qed.

Lemma heads_ok u v : sums u v -> sums (heads u) v.
Proof.
  apply fold_ok. intros s c k done w C D. destruct take_in eqn:T; [exact (take_in_ok _ _ _ _ _ _ C D _ T)|].
  rewrite Rplus_comm. now apply app_ok, single_ok.
Qed.

Lemma range_ok u v : sums u v -> has (range u) v.
Proof.
  assert (T : forall u v, sums u v -> has (termwise u) v).
  { induction 1 as [? ->|s c rest k a w [C _] _ IH ->]; [apply J.zero_correct|]. now apply J.add_correct; [apply times_size_ok|]. }
  intros U. apply I.meet_correct; apply T; auto using heads_ok.
Qed.

Lemma is_below_ok may_vanish u v : is_below may_vanish u = true -> sums u v -> Poly.negative may_vanish v.
Proof.
  intros [E S]%both H%heads_ok.
  enough (v <= 0 /\ (some (fun head => is_negative (around (snd head))) (heads u) = true -> v < 0)) by (destruct may_vanish; simpl; tauto).
  clear S. induction H as [? ->|s c rest k a w [C _] _ IH ->]; [split; [lra | discriminate]|].
  apply both in E as [N%(fun N => nonpositive_ok _ _ N C) [A B]%IH]. pose proof (Scale.size_positive L s). split; [nra|].
  intros [K%(fun N => negative_ok _ _ N C)|K%B]%either; nra.
Qed.

End Ring.
End SeriesRing.
