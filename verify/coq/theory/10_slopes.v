(* Slope forms: enclosures over a box whose error shrinks with the square of its size. *)
Module Slopes (I : Interval.IntervalOps).
Include Ranges I.

(* A missing entry is zero. *)
Definition slopes := list (option I.type).

Fixpoint linear (G : slopes) (d : nat -> R) (change : R) :=
  match G with
  | [] => change = 0
  | None :: rest => linear rest (fun i => d (Nat.succ i)) change
  | Some X :: rest => exists s, has X s /\ linear rest (fun i => d (Nat.succ i)) (change - s * d O)
  end.

Lemma linear_eq G d a b : linear G d a -> a = b -> linear G d b.
Proof. now intros H <-. Qed.

Fixpoint each F (G : slopes) : slopes :=
  match G with
  | [] => [] | None :: rest => None :: each F rest | Some X :: rest => Some (F X) :: each F rest
  end.

Lemma each_ok F k G : (forall X x, has X x -> has (F X) (k * x)) ->
  forall d a, linear G d a -> linear (each F G) d (k * a).
Proof.
  intros K. induction G as [|[X|] G IH]; simpl; intros d a H; [subst; ring | | auto].
  destruct H as (s & H & L). exists (k * s). split; [auto|].
  eapply linear_eq; [apply IH, L | ring].
Qed.

Lemma opposite_ok G d a : linear G d a -> linear (each I.neg G) d (- a).
Proof.
  intros L. eapply linear_eq; [apply (each_ok _ (-1)), L | ring].
  intros X x H. replace (-1 * x) with (- x) by ring. enclose.
Qed.

Definition unit_slope prec i : slopes := repeat None i ++ [Some (I.fromZ prec 1)].

Lemma unit_slope_ok prec i : forall d, linear (unit_slope prec i) d (d i).
Proof.
  induction i as [|i IH]; intros d; simpl; [exists 1; split; [enclose | ring]|].
  apply (IH (fun i => d (S i))).
Qed.

(* The value lies in `range`, and is a number of `centre` plus the slopes times the offsets. *)
Record jet := Jet { range : I.type; centre : I.type; gradient : slopes }.

Definition encloses d j v :=
  has (range j) v /\ exists c, has (centre j) c /\ linear (gradient j) d (v - c).

Definition constant X := Jet X X [].

Lemma constant_ok d X v : has X v -> encloses d (constant X) v.
Proof. split; [easy|]. exists v. split; [easy | simpl; ring]. Qed.

Definition bounds (D : list I.type) (d : nat -> R) := forall i, has (nth i D I.nai) (d i).

Section Precision.
Variable prec : I.precision.
Local Notation add := (I.add prec).
Local Notation sub := (I.sub prec).
Local Notation mul := (I.mul prec).
Local Notation scale K := (each (mul K)).

Lemma scale_ok K k G d a : has K k -> linear G d a -> linear (scale K G) d (k * a).
Proof. intros H. apply each_ok. intros. enclose. Qed.

Fixpoint plus (G T : slopes) : slopes :=
  match G, T with
  | [], other | other, [] => other
  | None :: G', other :: T' | other :: G', None :: T' => other :: plus G' T'
  | Some A :: G', Some B :: T' => Some (add A B) :: plus G' T'
  end.

Lemma plus_ok G : forall T d a b, linear G d a -> linear T d b -> linear (plus G T) d (a + b).
Proof.
  induction G as [|s G IH]; intros T d a b A B.
  { rewrite A, Rplus_0_l. exact B. }
  destruct T as [|t T].
  { rewrite B, Rplus_0_r. now destruct s. }
  destruct s, t; simpl in *; [| | |auto].
  - destruct A as (s & ? & A), B as (s' & ? & B). exists (s + s'). split; [enclose|].
    eapply linear_eq; [apply (IH _ _ _ _ A B) | ring].
  - destruct A as (s & ? & A). exists s. split; [easy|].
    eapply linear_eq; [apply (IH _ _ _ _ A B) | ring].
  - destruct B as (s & ? & B). exists s. split; [easy|].
    eapply linear_eq; [apply (IH _ _ _ _ A B) | ring].
Qed.

Fixpoint spread (G : slopes) D total :=
  match G with
  | [] => total
  | None :: rest => spread rest (tl D) total
  | Some X :: rest => spread rest (tl D) (add total (mul X (hd I.nai D)))
  end.

Lemma spread_ok G : forall D d T t change,
  bounds D d -> has T t -> linear G d change -> has (spread G D T) (t + change).
Proof.
  induction G as [|first G IH]; simpl; intros D d T t change HD HT L.
  { now rewrite L, Rplus_0_r. }
  assert (B : has (hd I.nai D) (d O) /\ bounds (tl D) (fun i => d (Nat.succ i))).
  { split; [generalize (HD O) | intros i; generalize (HD (Nat.succ i))]; destruct D; try easy.
    now destruct i. }
  destruct B as [B0 B], first as [X|]; [|exact (IH _ _ _ _ _ B HT L)].
  destruct L as (s & HS & L). replace (t + change) with (t + s * d O + (change - s * d O)) by ring.
  refine (IH _ _ _ _ _ B _ L). enclose.
Qed.

Definition trim D j := Jet (I.meet (range j) (spread (gradient j) D (centre j))) (centre j) (gradient j).

Lemma trim_ok D d j v : bounds D d -> encloses d j v -> encloses d (trim D j) v.
Proof.
  intros H [X C]. split; [|exact C]. destruct C as (c & C & L). apply I.meet_correct; [exact X|].
  rewrite <- (Rplus_minus c v). now apply (spread_ok _ _ d).
Qed.

(** The chain rule. *)

Definition chain1 f U V X C G :=
  match f with Neg => each I.neg G | _ => scale (slope1 prec f U V X C) G end.

Lemma chain1_ok f U V X C G d u v : has U u -> has V v -> domain1 f u -> domain1 f v ->
  has X (apply1 f u) -> has C (apply1 f v) -> linear G d (u - v) ->
  linear (chain1 f U V X C G) d (apply1 f u - apply1 f v).
Proof.
  intros A B Du Dv HX HC L. destruct (slope1_ok prec f _ _ _ _ _ _ A B Du Dv HX HC) as (s & K & E).
  generalize (scale_ok _ _ _ _ _ K L). rewrite <- E. destruct f; try exact (fun H => H). intros _.
  eapply linear_eq; [apply opposite_ok, L | simpl; ring].
Qed.

Definition chain2 f U U0 V V0 C G T :=
  match f with
  | Add => plus G T
  | Sub => plus G (each I.neg T)
  | _ => let K := slope2 prec f U U0 V V0 C in plus (scale (fst K) G) (scale (snd K) T)
  end.

Lemma chain2_ok f U U0 V V0 C G T d u u0 v v0 : has U u -> has U0 u0 -> has V v -> has V0 v0 ->
  domain2 f u v -> domain2 f u0 v0 -> has C (apply2 f u0 v0) ->
  linear G d (u - u0) -> linear T d (v - v0) ->
  linear (chain2 f U U0 V V0 C G T) d (apply2 f u v - apply2 f u0 v0).
Proof.
  intros A A0 B B0 D D0 HC L M.
  destruct (slope2_ok prec f _ _ _ _ _ _ _ _ _ A A0 B B0 D D0 HC) as (s & t & HS & HT & E).
  generalize (plus_ok _ _ _ _ _ (scale_ok _ _ _ _ _ HS L) (scale_ok _ _ _ _ _ HT M)). rewrite <- E.
  destruct f; try exact (fun H => H); intros _.
  - eapply linear_eq; [exact (plus_ok _ _ _ _ _ L M) | simpl; ring].
  - eapply linear_eq; [exact (plus_ok _ _ _ _ _ L (opposite_ok _ _ _ M)) | simpl; ring].
Qed.

(* Without slopes, the range is the better form. *)
Definition unless_rough X C G :=
  if every (fun s => match s with Some K => I.real K | None => true end) G then Jet X C G
  else constant X.

Lemma unless_rough_ok d X C G v c :
  has X v -> has C c -> linear G d (v - c) -> encloses d (unless_rough X C G) v.
Proof.
  intros. unfold unless_rough. destruct every; [split; simpl; eauto | now apply constant_ok].
Qed.

Definition jet1 f a :=
  let '(Jet U V G) := a in
  let X := range1 prec f U in
  match G, f with
  | [], _ => constant X
  | _, Power 2 => Jet X (add (I.sqr prec V) (I.sqr prec (sub U V))) (scale (add V V) G)
  | _, _ => if total1 prec f V then let C := range1 prec f V in unless_rough X C (chain1 f U V X C G)
            else constant X
  end.

Lemma jet1_ok f d a u : encloses d a u -> domain1 f u -> encloses d (jet1 f a) (apply1 f u).
Proof.
  destruct a as [U V G]. intros (A & v & B & L) D. simpl in A, B, L.
  pose proof (range1_ok prec f _ _ A D) as X.
  assert (General : encloses d (if total1 prec f V
                          then unless_rough (range1 prec f U) (range1 prec f V)
                                 (chain1 f U V (range1 prec f U) (range1 prec f V) G)
                          else constant (range1 prec f U)) (apply1 f u)).
  { destruct total1 eqn:T; [apply (fun T => total1_ok _ _ _ _ T B) in T | now apply constant_ok].
    pose proof (range1_ok prec f _ _ B T) as C. now apply (unless_rough_ok _ _ _ _ _ _ X C), chain1_ok. }
  destruct G as [|s G]; [now apply constant_ok|].
  destruct f as [| | | | | | | | | | | | |[|[| |]|]]; try exact General.
  split; [exact X|]. exists (v² + (u - v)²). split; [cbn [jet1 centre]; enclose|].
  eapply linear_eq; [apply (scale_ok _ (v + v)), L; enclose | unfold Rsqr; simpl; ring].
Qed.

Definition jet2 f a b :=
  let '(Jet U U0 G) := a in let '(Jet V V0 T) := b in
  let X := range2 prec f U V in
  match G, T with
  | [], [] => constant X
  | _, _ =>
    if total2 f U0 V0 then
      let C := range2 prec f U0 V0 in
      match f with Add | Sub | Mul => Jet | _ => unless_rough end X C (chain2 f U U0 V V0 C G T)
    else constant X
  end.

Lemma jet2_ok f d a b u v : encloses d a u -> encloses d b v -> domain2 f u v ->
  encloses d (jet2 f a b) (apply2 f u v).
Proof.
  destruct a as [U U0 G], b as [V V0 T]. intros (A & u0 & A0 & L) (B & v0 & B0 & M) D.
  cbn [range centre gradient] in *. pose proof (range2_ok prec f _ _ _ _ A B D) as X.
  cbv beta iota zeta delta [jet2]. set (general := if total2 f U0 V0 then _ else _).
  enough (encloses d general (apply2 f u v)) by (destruct G, T; auto using constant_ok).
  unfold general. destruct total2 eqn:E; [|now apply constant_ok].
  apply (fun E => total2_ok _ _ _ _ _ E A0 B0) in E. pose proof (range2_ok prec f _ _ _ _ A0 B0 E) as C.
  pose proof (chain2_ok f _ _ _ _ _ _ _ _ _ _ _ _ A A0 B B0 D E C L M) as K.
  destruct f; first [exact (unless_rough_ok _ _ _ _ _ _ X C K) | exact (conj X (ex_intro _ _ (conj C K)))].
Qed.

Fixpoint hull (G T : slopes) : slopes :=
  let join A B := match A, B with
                  | None, None => None
                  | Some X, None | None, Some X => Some (I.join X I.zero)
                  | Some X, Some Y => Some (I.join X Y)
                  end in
  match G, T with
  | [], other | other, [] => each (I.join I.zero) other
  | A :: G', B :: T' => join A B :: hull G' T'
  end.

Lemma hull_of_slopes G : forall T d a, linear G d a \/ linear T d a -> linear (hull G T) d a.
Proof.
  assert (Z : forall T d a, a = 0 \/ linear T d a -> linear (each (I.join I.zero) T) d a).
  { induction T as [|[X|] T IH]; simpl; intros d a H; [tauto | | auto].
    destruct H as [->|(s & H & L)]; [exists 0 | exists s]; (split; [|apply IH]);
      [apply join_left; enclose | left; ring | enclose | now right]. }
  induction G as [|A G IH]; intros [|B T] d a H; try (apply Z; tauto).
  pose proof (J.zero_correct : has _ _). destruct A, B; simpl in *; auto;
    destruct H as [H|H]; try (destruct H as (s & K & L); exists s; split; [enclose | auto]);
    exists 0; (split; [enclose|]); rewrite Rmult_0_l, Rminus_0_r; auto.
Qed.

Definition either_jet a b :=
  Jet (I.join (range a) (range b)) (I.join (centre a) (centre b)) (hull (gradient a) (gradient b)).

Lemma either_jet_ok d a b v : encloses d a v \/ encloses d b v -> encloses d (either_jet a b) v.
Proof.
  intros [(X & c & C & L)|(X & c & C & L)]; (split; [|exists c; split]); cbn [either_jet range centre gradient];
    try enclose; apply hull_of_slopes; auto.
Qed.

(** Programs. Beside its jet, a node may have slopes that hold for one move from x to y, and that
    show it to stay defined. *)

Definition entry := (jet * option slopes)%type.
Definition unknown : entry := (constant I.whole, None).

Definition operate (selected : N) D (seed : nat -> entry) entries n : entry :=
  let finish j := if trims n then trim D j else j in
  if N.eqb (N.land selected (users n)) 0 then unknown else
  match computes n with
  | Leaf (Var i) => seed i
  | Leaf (Num q) => (constant (of_rat prec q), Some [])
  | Leaf Pi => (constant (I.pi prec), Some [])
  | Leaf (Mean _ p q) => (constant (I.join (of_rat prec p) (of_rat prec q)), Some [])
  | Leaf _ => unknown
  | Unary f a =>
    let (a, rates) := get unknown entries a in
    let j := finish (jet1 f a) in
    (j, match rates with
        | None | Some [] => rates
        | Some G => provided (total1 prec f (range a))
                             (chain1 f (range a) (range a) (range j) (range j) G)
        end)
  | Binary f a b =>
    let (a, first) := get unknown entries a in let (b, second) := get unknown entries b in
    let j := finish (jet2 f a b) in
    (j, match first, second with
        | Some [], Some [] => first
        | Some G, Some T => provided (total2 f (range a) (range b))
                                     (chain2 f (range a) (range a) (range b) (range b) (range j) G T)
        | _, _ => None
        end)
  | Choice t a b =>
    let (test, rates) := get unknown entries t in
    let keeping (branch : entry) := (finish (fst branch), do _ <- rates; snd branch) in
    if is_positive (range test) then keeping (get unknown entries a) else
    if is_nonpositive (range test) then keeping (get unknown entries b) else
    (finish (either_jet (fst (get unknown entries a)) (fst (get unknown entries b))), None)
  end.

Section Points.
Variables (allowed : point -> Prop) (offset : point -> nat -> R) (x y : point).
Hypotheses (X : allowed x) (Y : allowed y).

Definition jet_of j e := forall z, allowed z -> defined z e -> encloses (offset z) j (value z e).
Definition rates_of (rates : option slopes) e := forall G, rates = Some G -> defined x e ->
  defined y e /\ linear G (fun i => y i - x i) (value y e - value x e).
Definition describes (t : entry) e := jet_of (fst t) e /\ rates_of (snd t) e.

Lemma unknown_ok e : describes unknown e.
Proof. split; [|easy]. intros z _ _. apply constant_ok. cbn. enclose. Qed.

Lemma operate_ok selected D seed entries exprs n :
  (forall z, allowed z -> bounds D (offset z)) -> (forall i, describes (seed i) (Var i)) ->
  tracks describes unknown entries exprs -> describes (operate selected D seed entries n) (unroll exprs n).
Proof.
  intros HD Seed H. cbv beta zeta delta [operate unroll]. destruct N.eqb; [apply unknown_ok|].
  assert (F : forall j e, jet_of j e -> jet_of (if trims n then trim D j else j) e).
  { intros j e J. destruct trims; [|exact J]. intros z Z E. apply trim_ok; auto. }
  destruct computes as [e|f a|f a b|t a b].
  - destruct e; try apply unknown_ok; [apply Seed|..];
      (split; [intros z _ K; apply constant_ok | intros G [= <-] K; split; [exact K | simpl; ring]]).
    + apply of_rat_ok.
    + apply I.pi_correct.
    + apply (hull_ok _ _ _ _ _ (of_rat_ok _ _) (of_rat_ok _ _)). now left.
  - destruct (H a) as [A RA]. destruct (get unknown entries a) as [ja rates].
    generalize dependent (get Pi exprs a). clear a. intros a A RA. cbn [fst snd] in *.
    assert (J : jet_of (jet1 f ja) (Op1 f a)) by (intros z Z [E K]; apply jet1_ok; auto).
    apply F in J. split; [exact J|]. intros G E Dx. pose proof Dx as [Da Df].
    destruct rates as [T|]; [destruct (RA T eq_refl Da) as [Ya L] | easy]. cbn [snd] in E.
    destruct T as [|t T].
    + injection E as <-. apply Rminus_diag_uniq in L. simpl. rewrite L. split; [easy | ring].
    + destruct total1 eqn:O; [injection E as <- | easy].
      pose proof (total1_ok _ _ _ _ O (proj1 (A y Y Ya))) as Yf. split; [now split|].
      apply chain1_ok; try assumption;
        [apply (A y Y Ya) | apply (A x X Da) | apply (J y Y (conj Ya Yf)) | apply (J x X Dx)].
  - destruct (H a) as [A RA], (H b) as [B RB].
    destruct (get unknown entries a) as [ja first], (get unknown entries b) as [jb second].
    revert A RA B RB. generalize (get Pi exprs a) (get Pi exprs b). clear a b. intros a b A RA B RB.
    cbn [fst snd] in *.
    assert (J : jet_of (jet2 f ja jb) (Op2 f a b)) by (intros z Z (E & E' & K); apply jet2_ok; auto).
    apply F in J. split; [exact J|]. intros G E Dx. pose proof Dx as (Da & Db & Df). cbn [snd] in E.
    destruct first as [T|]; [destruct (RA T eq_refl Da) as [Ya L] | easy].
    destruct second as [T'|]; [destruct (RB T' eq_refl Db) as [Yb M] | now destruct T].
    revert E. set (general := provided _ _).
    enough (General : general = Some G -> defined y (Op2 f a b) /\
                linear G (fun i => y i - x i) (value y (Op2 f a b) - value x (Op2 f a b))).
    { destruct T, T'; try exact General. intros [= <-]. apply Rminus_diag_uniq in L, M. simpl.
      rewrite L, M. split; [easy | ring]. }
    unfold general. destruct total2 eqn:O; [intros [= <-] | easy].
    pose proof (total2_ok _ _ _ _ _ O (proj1 (A y Y Ya)) (proj1 (B y Y Yb))) as Yf. split; [now split|].
    apply chain2_ok; try assumption;
      [apply (A y Y Ya) | apply (A x X Da) | apply (B y Y Yb) | apply (B x X Db) | apply (J x X Dx)].
  - destruct (H t) as [T RT]. destruct (get unknown entries t) as [test rates].
    revert T RT. generalize (H a) (H b). generalize (get unknown entries a) (get unknown entries b).
    generalize (get Pi exprs t) (get Pi exprs a) (get Pi exprs b). clear t a b.
    intros t a b ja jb A B T RT. cbn [fst snd] in *.
    assert (K : forall branch e, describes branch e ->
      (forall z, allowed z -> defined z t ->
         value z (Select t a b) = value z e /\ (defined z (Select t a b) <-> defined z e)) ->
      describes (if trims n then trim D (fst branch) else fst branch, do _ <- rates; snd branch) (Select t a b)).
    { intros branch e [J R] E. split.
      - apply F. intros z Z Dz. destruct (E z Z (proj1 Dz)) as [-> W]. now apply J, W.
      - intros G P Dx. destruct rates as [r|]; [destruct (RT r eq_refl (proj1 Dx)) as [Dy _] | easy].
        destruct (E x X (proj1 Dx)) as [-> W], (E y Y Dy) as [-> ->]. now apply R, W. }
    destruct is_positive eqn:P; [|destruct is_nonpositive eqn:N].
    + apply (K _ _ A). intros z Z Dz. generalize (positive_ok _ _ P (proj1 (T z Z Dz))).
      simpl. destruct Rlt_dec; tauto.
    + apply (K _ _ B). intros z Z Dz. generalize (nonpositive_ok _ _ N (proj1 (T z Z Dz))).
      simpl. destruct Rlt_dec; [lra | tauto].
    + split; [|easy]. apply F. intros z Z [_ Dz]. apply either_jet_ok. simpl.
      destruct Rlt_dec; [left; now apply A | right; now apply B].
Qed.
End Points.

Definition constants_of selected p :=
  run (operate selected [] (fun _ => unknown)) (constants p) (PositiveMap.empty entry).

Definition middle X := I.singleton (I.midpoint X).
Definition offset_in b (z : point) i :=
  z i - Xreal.proj_val (I.F.convert (I.midpoint (of_side prec (side_of b i)))).

Fixpoint seeds (moving : option (list nat)) i (b : box) (ranges : list I.type) : list entry :=
  match b, ranges with
  | s :: b, X :: ranges =>
    let unit := unit_slope prec i in
    (if fixed s then constant X else Jet X (middle X) unit,
     option_map (fun l => if existsb (Nat.eqb i) l then unit else []) moving)
    :: seeds moving (S i) b ranges
  | _, _ => []
  end.

(* The offsets of the box, and the entry of each node that the selected roots need. *)
Definition evaluate known selected p b moving :=
  let ranges := map (of_side prec) b in
  let D := map (fun X => sub X (middle X)) ranges in
  let seed := seeds moving 0 b ranges in
  (D, run (operate selected D (fun i => nth i seed unknown)) (varying p) known).

Definition only_moves (moving : option (list nat)) (x y : point) :=
  forall l i, moving = Some l -> ~ In i l -> y i = x i.

Lemma evaluate_ok some selected p b moving x y : inside b x -> inside b y -> only_moves moving x y ->
  let (D, entries) := evaluate (constants_of some p) selected p b moving in
  bounds D (offset_in b x) /\
  tracks (describes (inside b) (offset_in b) x y) unknown entries (unrolled p).
Proof.
  intros X Y M. cbv beta zeta delta [evaluate]. set (D := map _ (map _ b)).
  assert (HD : forall z, inside b z -> bounds D (offset_in b z)).
  { intros z Z i. generalize (of_side_ok prec _ _ (Z i)). unfold D, offset_in, side_of.
    generalize (z i). clear. revert i. induction b as [|s b IH]; intros [|i] v H; cbn [map nth];
      [enclose.. | | now apply IH]. apply J.sub_correct; [exact H | apply I.singleton_correct]. }
  split; [auto|]. apply run_ok; [|apply run_ok].
  - intros entries exprs n. apply operate_ok; try assumption. intros i.
    assert (E : forall b k, nth i (seeds moving k b (map (of_side prec) b)) unknown = unknown \/
                nth i (seeds moving k b (map (of_side prec) b)) unknown =
                hd unknown (seeds moving (i + k) [side_of b i] [of_side prec (side_of b i)])).
    { clear. induction i as [|i IH]; intros [|s b] k; auto. rewrite Nat.add_succ_comm. apply IH. }
    destruct (E b O) as [->| ->]; [apply unknown_ok|]. rewrite Nat.add_0_r. split; cbn [seeds hd fst snd].
    + intros z Z _. pose proof (of_side_ok prec _ _ (Z i)). destruct fixed; [now apply constant_ok|].
      split; [assumption|]. eexists. split; [apply I.singleton_correct|].
      apply (unit_slope_ok prec i (offset_in b z)).
    + intros G K _. split; [easy|]. destruct moving as [l|]; [injection K as <- | easy].
      destruct existsb eqn:F; [apply (unit_slope_ok prec i (fun i => y i - x i))|].
      apply Rminus_diag_eq, (M l i eq_refl). intros K. rewrite <- Bool.not_true_iff_false in F.
      apply F, existsb_exists. exists i. split; [exact K | apply Nat.eqb_refl].
  - intros entries exprs n. apply operate_ok; try assumption; [|intros; apply unknown_ok].
    intros z _ [|i]; cbn [nth]; enclose.
  - intros k. unfold get at 1. rewrite PositiveMap.gempty. apply unknown_ok.
Qed.

End Precision.
End Slopes.
