(* Slope arithmetic over the Interval library. For a point x of a box and a second point y, a jet
   encloses f x, f y, and factors s with f x - f y = s0 * (x0 - y0) + s1 * (x1 - y1) + ... *)
Module Slopes (I : Interval.IntervalOps).
Import Xreal Basic Interval Calculus.
Module J := IntervalExt I.

Definition has X x := contains (I.convert X) (Xreal x).
Definition positive X := match I.sign_strict X with Xgt => true | _ => false end.
Definition nonnegative X := match I.sign_large X with Xgt | Xeq => true | _ => false end.
Definition nonzero X := orb (positive X) (positive (I.neg X)).

Lemma positive_ok X x : positive X = true -> has X x -> 0 < x.
Proof.
  unfold positive. generalize (I.sign_strict_correct X).
  destruct I.sign_strict; try easy. intros H _ K. apply (H _ K).
Qed.

Lemma nonnegative_ok X x : nonnegative X = true -> has X x -> 0 <= x.
Proof.
  unfold nonnegative. generalize (I.sign_large_correct X).
  destruct I.sign_large; try easy; intros H _ K; [injection (H _ K); lra | apply (H _ K)].
Qed.

Lemma nonzero_ok X x : nonzero X = true -> has X x -> x <> 0.
Proof.
  intros [H|H]%Bool.orb_prop K; [|apply J.neg_correct in K];
    generalize (positive_ok _ _ H K); lra.
Qed.

Lemma hull_ok U V u v c : has U u -> has V v -> u <= c <= v \/ v <= c <= u -> has (I.join U V) c.
Proof.
  intros A B [H|H]; [refine (contains_connected _ u v _ _ c H)
                    |refine (contains_connected _ v u _ _ c H)]; apply I.join_correct; auto.
Qed.

(* Proves that an interval expression encloses the real expression of the same shape. *)
Ltac enclose :=
  lazymatch goal with
  | |- has ?X _ =>
    lazymatch X with
    | I.add _ _ _ => apply J.add_correct | I.sub _ _ _ => apply J.sub_correct
    | I.mul _ _ _ => apply J.mul_correct | I.div _ _ _ => apply J.div_correct
    | I.neg _ => apply J.neg_correct | I.abs _ => apply J.abs_correct
    | I.inv _ _ => apply J.inv_correct | I.sqr _ _ => apply J.sqr_correct
    | I.sqrt _ _ => apply J.sqrt_correct | I.power_int _ _ _ => apply J.power_int_correct
    | I.exp _ _ => apply J.exp_correct | I.ln _ _ => apply J.ln_correct
    | I.sin _ _ => apply J.sin_correct | I.cos _ _ => apply J.cos_correct
    | I.atan _ _ => apply J.atan_correct
    | I.fromZ _ _ => apply I.fromZ_correct | I.pi _ => apply I.pi_correct
    | I.nai => apply J.nai_correct | I.zero => apply J.zero_correct
    | _ => eassumption
    end
  end; lazymatch goal with |- contains (I.convert ?X) (Xreal ?x) => change (has X x); enclose end.

Section Precision.
Variable prec : I.precision.
Local Notation int := (I.fromZ prec).
Local Notation add := (I.add prec).
Local Notation sub := (I.sub prec).
Local Notation mul := (I.mul prec).
Local Notation div := (I.div prec).
(* The library's own tangent covers one period only. *)
Local Notation tan_range X := (div (I.sin prec X) (I.cos prec X)).
Local Notation complement X := (sub (int 1) (I.sqr prec X)).

Definition span a b := I.join (int a) (int b).

Lemma span_ok a b x : IZR a <= x <= IZR b -> has (span a b) x.
Proof. intros H. apply (hull_ok _ _ (IZR a) (IZR b)); [enclose..|auto]. Qed.

(** Functions of one argument. *)

Definition asin_range X :=
  if nonnegative (complement X)
  then mul (int 2) (I.atan prec (div X (add (int 1) (I.sqrt prec (complement X)))))
  else I.nai.

Lemma asin_range_ok X x : has X x ->
  has (asin_range X) (asin x) /\ has (sub (div (I.pi prec) (int 2)) (asin_range X)) (acos x).
Proof.
  intros H. unfold asin_range. destruct nonnegative eqn:E.
  - assert (B : 0 <= 1 - x²) by (apply (nonnegative_ok _ _ E); enclose).
    assert (-1 <= x <= 1) by (unfold Rsqr in B; nra).
    rewrite acos_asin, asin_by_atan by easy. split; enclose.
  - split; [enclose|]. replace (acos x) with (PI / 2 - (PI / 2 - acos x)) by ring. enclose.
Qed.

Definition cos_range X := I.meet (I.cos prec X) (span (-1) 1).

Lemma cos_range_ok X x : has X x -> has (cos_range X) (cos x).
Proof. intros H. apply I.meet_correct; [now apply J.cos_correct | apply span_ok, COS_bound]. Qed.

Definition range1 f X :=
  match f with
  | Neg => I.neg X | Sqrt => I.sqrt prec X | Exp => I.exp prec X | Log => I.ln prec X
  | Sin => I.meet (I.sin prec X) (span (-1) 1) | Cos => cos_range X
  | Tan => tan_range X | Atan => I.atan prec X
  | Asin => asin_range X | Acos => sub (div (I.pi prec) (int 2)) (asin_range X)
  | Abs => I.abs X | Floor => I.nearbyint rnd_DN X | Ceil => I.nearbyint rnd_UP X
  | Pow n => I.power_int prec X (Z.of_nat n) | BigPow n => I.power_int prec X (Zpos n)
  end.

Lemma range1_ok f X x : has X x -> has (range1 f X) (apply1 f x).
Proof.
  intros H. destruct f; cbv [range1 apply1]; rewrite ?pow_powerRZ; try enclose.
  - apply I.meet_correct; [now apply J.sin_correct | apply span_ok, SIN_bound].
  - now apply cos_range_ok.
  - now apply asin_range_ok.
  - now apply asin_range_ok.
  - now apply (J.nearbyint_correct rnd_DN).
  - now apply (J.nearbyint_correct rnd_UP).
Qed.

Definition guard (test : bool) X := if test then X else I.nai.
Definition power_slope n H := mul (int n) (I.power_int prec H (Z.max 0 (n - 1))).

Definition slope1 f U V :=
  let H := I.join U V in
  match f with
  | Neg => int (-1)
  | Sqrt => guard (positive H) (I.inv prec (add (I.sqrt prec U) (I.sqrt prec V)))
  | Exp => I.exp prec H
  | Log => guard (positive H) (I.inv prec H)
  | Sin => cos_range H
  | Cos => I.neg (I.sin prec H)
  | Tan => guard (nonzero (I.cos prec H)) (add (int 1) (I.sqr prec (tan_range H)))
  | Asin => guard (positive (complement H)) (div (int 1) (I.sqrt prec (complement H)))
  | Acos => guard (positive (complement H)) (div (int (-1)) (I.sqrt prec (complement H)))
  | Atan => I.inv prec (add (int 1) (I.sqr prec H))
  | Abs => if nonnegative H then int 1 else if nonnegative (I.neg H) then int (-1) else span (-1) 1
  | Floor | Ceil => I.nai
  | Pow 2 => add U V
  | Pow n => power_slope (Z.of_nat n) H
  | BigPow n => power_slope (Zpos n) H
  end.

Definition is_slope S (f : R -> R) u v := exists s, has S s /\ f u - f v = s * (u - v).

Lemma guard_ok test S f u v :
  (test = true -> is_slope S f u v) -> is_slope (guard test S) f u v.
Proof.
  destruct test; [auto|]. intros _. destruct (any_slope f u v) as [s E].
  exists s. split; [apply J.nai_correct | exact E].
Qed.

Lemma slope_by_derivative f' S f U V u v : has U u -> has V v ->
  (forall c, has (I.join U V) c -> derivable_pt_lim f c (f' c) /\ has S (f' c)) ->
  is_slope S f u v.
Proof.
  intros A B D. assert (K := fun c H => D c (hull_ok _ _ _ _ c A B H)).
  destruct (mean_value f f' u v) as (c & C & E); [apply K|]. exists (f' c). split; [now apply K|easy].
Qed.

Lemma power_slope_ok n U V u v : (0 <= n)%Z -> has U u -> has V v ->
  is_slope (power_slope n (I.join U V)) (fun t => powerRZ t n) u v.
Proof.
  intros N A B. eapply slope_by_derivative; [exact A | exact B |]. intros c C.
  split; [now apply power_derivative | unfold power_slope; enclose].
Qed.

Lemma abs_slope_ok U V u v : has U u -> has V v -> is_slope (slope1 Abs U V) Rabs u v.
Proof.
  intros A B. cbv [slope1].
  assert (A' : has (I.join U V) u) by (apply I.join_correct; auto).
  assert (B' : has (I.join U V) v) by (apply I.join_correct; auto).
  destruct nonnegative eqn:E; [|destruct (nonnegative (I.neg _)) eqn:F].
  - exists 1. split; [enclose|]. rewrite !Rabs_pos_eq by (now apply (nonnegative_ok _ _ E)). ring.
  - exists (-1). split; [enclose|]. rewrite <- (Rabs_Ropp u), <- (Rabs_Ropp v).
    rewrite !Rabs_pos_eq by (apply (nonnegative_ok _ _ F); enclose). ring.
  - destruct (between (u - v) (v - u) (Rabs u - Rabs v)) as (s & S & K).
    + unfold Rabs. do 2 destruct Rcase_abs; lra.
    + exists (2 * s - 1). split; [apply span_ok|]; lra.
Qed.

Lemma slope1_ok f U V u v : has U u -> has V v -> is_slope (slope1 f U V) (apply1 f) u v.
Proof.
  intros A B. pose proof (fun f' S f => slope_by_derivative f' S f U V u v A B) as D.
  destruct f; try exact (abs_slope_ok _ _ _ _ A B); try (now apply (guard_ok false I.nai));
    cbv [slope1 apply1]; try (apply guard_ok; intros G).
  - exists (-1). split; [enclose | ring].
  - assert (P : 0 < u /\ 0 < v) by (split; apply (positive_ok _ _ G), I.join_correct; auto).
    exists (/ (sqrt u + sqrt v)). split; [enclose|].
    rewrite <- (sqrt_sqrt u), <- (sqrt_sqrt v) at 3 by lra.
    generalize (sqrt_lt_R0 u) (sqrt_lt_R0 v). intros. field. lra.
  - apply (D exp). split; [apply derivable_pt_lim_exp | enclose].
  - apply (D Rinv). split; [now apply derivable_pt_lim_ln, (positive_ok _ _ G) | enclose].
  - apply (D cos). split; [apply derivable_pt_lim_sin | now apply cos_range_ok].
  - apply (D (fun c => - sin c)). split; [apply derivable_pt_lim_cos | enclose].
  - apply (D (fun c => 1 + (tan c)²)). split; [apply tan_derivative, (nonzero_ok _ _ G)|]; enclose.
  - apply (D (fun c => 1 / sqrt (1 - c²))).
    split; [apply asin_derivative, (positive_ok _ _ G)|]; enclose.
  - apply (D (fun c => -1 / sqrt (1 - c²))).
    split; [apply acos_derivative, (positive_ok _ _ G)|]; enclose.
  - apply (D (fun c => / (1 + c²))).
    split; [rewrite Rsqr_pow2; apply derivable_pt_lim_atan | enclose].
  - generalize (power_slope_ok (Z.of_nat n) _ _ _ _ (Zle_0_nat n) A B).
    unfold is_slope. rewrite <- !pow_powerRZ. destruct n as [|[|[|n]]]; try easy.
    intros _. exists (u + v). split; [enclose | ring].
  - now apply power_slope_ok.
Qed.

(** Lists of slopes. A missing entry is zero. *)

Fixpoint linear (S : list (option I.type)) (d : nat -> R) (change : R) :=
  match S with
  | [] => change = 0
  | None :: rest => linear rest (fun i => d (Nat.succ i)) change
  | Some X :: rest => exists s, has X s /\ linear rest (fun i => d (Nat.succ i)) (change - s * d O)
  end.

Definition scale K := map (option_map (mul K)).

Fixpoint plus (S T : list (option I.type)) :=
  match S, T with
  | [], other | other, [] => other
  | None :: S', other :: T' | other :: S', None :: T' => other :: plus S' T'
  | Some A :: S', Some B :: T' => Some (add A B) :: plus S' T'
  end.

Lemma linear_eq S d a b : linear S d a -> a = b -> linear S d b.
Proof. now intros H <-. Qed.

Lemma map_ok F k S : (forall X x, has X x -> has (F X) (k * x)) ->
  forall d a, linear S d a -> linear (map (option_map F) S) d (k * a).
Proof.
  intros K. induction S as [|[X|] S IH]; simpl; intros d a H; [subst; ring | | auto].
  destruct H as (s & H & L). exists (k * s). split; [auto|].
  eapply linear_eq; [apply IH, L | ring].
Qed.

Lemma scale_ok K k S d a : has K k -> linear S d a -> linear (scale K S) d (k * a).
Proof. intros H. apply map_ok. intros. enclose. Qed.

Lemma plus_ok S : forall T d a b, linear S d a -> linear T d b -> linear (plus S T) d (a + b).
Proof.
  induction S as [|s S IH]; intros T d a b A B.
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

(** Jets. *)

Record jet := Jet { at_x : I.type; at_y : I.type; slopes : list (option I.type) }.

Definition encloses d j u v := has (at_x j) u /\ has (at_y j) v /\ linear (slopes j) d (u - v).

Definition constant X := Jet X X [].

Lemma constant_ok d X x : has X x -> encloses d (constant X) x x.
Proof. repeat split; auto. simpl. ring. Qed.

Definition jet1 f a :=
  Jet (range1 f (at_x a)) (range1 f (at_y a))
      match f, slopes a with
      | _, [] => []
      | Neg, some => map (option_map I.neg) some
      | _, some => scale (slope1 f (at_x a) (at_y a)) some
      end.

Lemma jet1_ok f d a u v : encloses d a u v -> encloses d (jet1 f a) (apply1 f u) (apply1 f v).
Proof.
  intros (A & B & L). repeat split; try now apply range1_ok.
  destruct (slope1_ok f _ _ _ _ A B) as (s & S & E).
  generalize (scale_ok _ _ _ _ _ S L). rewrite <- E. cbv [jet1]. cbn [slopes].
  destruct f, (slopes a); try easy. intros _.
  eapply linear_eq; [apply (map_ok _ (-1)), L | simpl; ring].
  intros X x H. replace (-1 * x) with (- x) by ring. enclose.
Qed.

Definition combine S T a b := plus (scale S (slopes a)) (scale T (slopes b)).

Lemma combine_ok s t S T d a b u v u' v' change : encloses d a u v -> encloses d b u' v' ->
  has S s -> has T t -> change = s * (u - v) + t * (u' - v') -> linear (combine S T a b) d change.
Proof. intros (_ & _ & A) (_ & _ & B) ? ? ->. apply plus_ok; now apply scale_ok. Qed.

Lemma unknown_ok f d a b u v u' v' : encloses d a u v -> encloses d b u' v' ->
  linear (combine I.nai I.nai a b) d (f u u' - f v v').
Proof.
  intros A B. destruct (any_slope (fun t => f t u') u v) as [s ?], (any_slope (f v) u' v') as [t ?].
  apply (combine_ok s t _ _ _ _ _ _ _ _ _ _ A B); [enclose..|lra].
Qed.

Definition lift F a b := Jet (F (at_x a) (at_x b)) (F (at_y a) (at_y b)).

Definition sound2 F f := forall d a b u v u' v',
  encloses d a u v -> encloses d b u' v' -> encloses d (F a b) (f u u') (f v v').

Ltac open_jets :=
  intros d a b u v u' v' A B; pose proof A as (? & ? & LA); pose proof B as (? & ? & LB).

Definition jet_add a b := lift add a b (plus (slopes a) (slopes b)).
Definition jet_sub a b := jet_add a (jet1 Neg b).
Definition jet_mul a b := lift mul a b (combine (at_x b) (at_y a) a b).

Lemma jet_add_ok : sound2 jet_add Rplus.
Proof.
  open_jets. repeat split; simpl; try enclose.
  eapply linear_eq; [apply (plus_ok _ _ _ _ _ LA LB) | ring].
Qed.

Lemma jet_sub_ok : sound2 jet_sub Rminus.
Proof. open_jets. now apply jet_add_ok, (jet1_ok Neg). Qed.

Lemma jet_mul_ok : sound2 jet_mul Rmult.
Proof.
  open_jets. repeat split; simpl; try enclose.
  now apply (combine_ok u' v _ _ _ _ _ _ _ _ _ _ A B); [..|ring].
Qed.

Definition jet_div a b :=
  lift div a b
    (if andb (nonzero (at_x b)) (nonzero (at_y b))
     then let R := I.inv prec (at_x b) in combine R (I.neg (mul (div (at_y a) (at_y b)) R)) a b
     else combine I.nai I.nai a b).

Lemma jet_div_ok : sound2 jet_div Rdiv.
Proof.
  open_jets. repeat split; simpl; try enclose.
  destruct andb eqn:E; [apply andb_prop in E as [E F] | now apply unknown_ok].
  apply (combine_ok (/ u') (- (v / v' * / u')) _ _ _ _ _ _ _ _ _ _ A B); [enclose..|].
  field. eauto using nonzero_ok.
Qed.

Definition max_range A B := I.meet (I.join A B) (I.meet (I.upper_extent A) (I.upper_extent B)).

Lemma max_range_ok A B a b : has A a -> has B b -> has (max_range A B) (Rmax a b).
Proof.
  intros HA HB. repeat apply I.meet_correct.
  - apply I.join_correct. apply Rmax_case; auto.
  - apply (I.upper_extent_correct _ _ _ HA), Rmax_l.
  - apply (I.upper_extent_correct _ _ _ HB), Rmax_r.
Qed.

Definition above a b :=
  andb (nonnegative (sub (at_x a) (at_x b))) (nonnegative (sub (at_y a) (at_y b))).

Lemma above_ok d a b u v u' v' :
  above a b = true -> encloses d a u v -> encloses d b u' v' -> u' <= u /\ v' <= v.
Proof.
  intros [E F]%andb_prop (? & ? & _) (? & ? & _).
  assert (0 <= u - u') by (apply (nonnegative_ok _ _ E); enclose).
  assert (0 <= v - v') by (apply (nonnegative_ok _ _ F); enclose). lra.
Qed.

Definition jet_max a b :=
  lift max_range a b
    (if above a b then slopes a else if above b a then slopes b
     else combine (span 0 1) (span 0 1) a b).

Lemma jet_max_ok : sound2 jet_max Rmax.
Proof.
  open_jets. repeat split; simpl; try now apply max_range_ok.
  destruct (above a b) eqn:E; [|destruct (above b a) eqn:F].
  - destruct (above_ok _ _ _ _ _ _ _ E A B). now rewrite !Rmax_left.
  - destruct (above_ok _ _ _ _ _ _ _ F B A). now rewrite !Rmax_right.
  - destruct (between (u - v) (u' - v') (Rmax u u' - Rmax v v')) as (s & S & K).
    + unfold Rmax. do 2 destruct Rle_dec; lra.
    + apply (combine_ok s (1 - s) _ _ _ _ _ _ _ _ _ _ A B); [apply span_ok; lra..|easy].
Qed.

(* For a base that may be zero. *)
Definition power_range A B :=
  let U := I.singleton (I.upper A) in
  if andb (positive B) (andb (positive U) (nonnegative (sub U A)))
  then I.join I.zero (I.exp prec (mul B (I.ln prec U)))
  else if nonnegative (I.neg A) then I.zero else I.nai.

Lemma power_range_ok A B a b : has A a -> has B b -> has (power_range A B) (real_power a b).
Proof.
  intros HA HB. cbv [power_range]. generalize (I.singleton_correct (I.upper A)).
  generalize (proj_val (I.F.convert (I.upper A))) (I.singleton (I.upper A)). intros u U HU.
  change (has U u) in HU. destruct andb eqn:E.
  - apply andb_prop in E as [E [F G]%andb_prop].
    assert (0 <= u - a) by (apply (nonnegative_ok _ _ G); enclose).
    apply (hull_ok _ _ 0 (exp (b * ln u))); [enclose..|left].
    apply real_power_bounds; [eauto using positive_ok..|lra].
  - destruct (nonnegative (I.neg A)) eqn:N; [|enclose].
    assert (0 <= - a) by (apply (nonnegative_ok _ _ N); enclose).
    unfold real_power. destruct Rlt_dec; [lra | enclose].
Qed.

Definition jet_power a b :=
  if andb (positive (at_x a)) (positive (at_y a)) then jet1 Exp (jet_mul b (jet1 Log a))
  else lift power_range a b (combine I.nai I.nai a b).

Lemma jet_power_ok : sound2 jet_power real_power.
Proof.
  open_jets. unfold jet_power. destruct andb eqn:E.
  - apply andb_prop in E as [E F]. rewrite !real_power_exp by eauto using positive_ok.
    now apply (jet1_ok Exp), jet_mul_ok, (jet1_ok Log).
  - repeat split; [now apply power_range_ok..|now apply unknown_ok].
Qed.

Definition jet2 f a b :=
  match f with
  | Add => jet_add a b | Sub => jet_sub a b | Mul => jet_mul a b | Div => jet_div a b
  | RealPow => jet_power a b | Max => jet_max a b
  | Min => jet1 Neg (jet_max (jet1 Neg a) (jet1 Neg b))
  end.

Lemma jet2_ok f : sound2 (jet2 f) (apply2 f).
Proof.
  destruct f; [exact jet_add_ok | exact jet_sub_ok | exact jet_mul_ok | exact jet_div_ok
              |exact jet_power_ok | | exact jet_max_ok].
  open_jets. cbv [jet2 apply2]. rewrite !min_by_max.
  apply (jet1_ok Neg), jet_max_ok; now apply (jet1_ok Neg).
Qed.

End Precision.
End Slopes.
