(* What each operation does to intervals of the Interval library: its range where it is defined,
   and its slopes between two sets of operands. *)
Module Ranges (I : Interval.IntervalOps).
Import Xreal Interval.
Module J := IntervalExt I.

Definition has X x := contains (I.convert X) (Xreal x).
Definition is_positive X := match I.sign_strict X with Xgt => true | _ => false end.
Definition is_negative X := is_positive (I.neg X).
Definition is_nonnegative X := match I.sign_large X with Xgt | Xeq => true | _ => false end.
Definition is_nonpositive X := is_nonnegative (I.neg X).
Definition is_nonzero X := is_positive X ||| is_negative X.

Lemma positive_ok X x : is_positive X = true -> has X x -> 0 < x.
Proof.
  unfold is_positive. generalize (I.sign_strict_correct X).
  destruct I.sign_strict; try easy. intros H _ K. apply (H _ K).
Qed.

Lemma nonnegative_ok X x : is_nonnegative X = true -> has X x -> 0 <= x.
Proof.
  unfold is_nonnegative. generalize (I.sign_large_correct X).
  destruct I.sign_large; try easy; intros H _ K; [injection (H _ K); lra | apply (H _ K)].
Qed.

Lemma negative_ok X x : is_negative X = true -> has X x -> x < 0.
Proof. intros H K%J.neg_correct. generalize (positive_ok _ _ H K). lra. Qed.

Lemma nonpositive_ok X x : is_nonpositive X = true -> has X x -> x <= 0.
Proof. intros H K%J.neg_correct. generalize (nonnegative_ok _ _ H K). lra. Qed.

Lemma nonzero_ok X x : is_nonzero X = true -> has X x -> x <> 0.
Proof.
  intros [H|H]%either K; [generalize (positive_ok _ _ H K) | generalize (negative_ok _ _ H K)]; lra.
Qed.

Lemma join_left U V u : has U u -> has (I.join U V) u.
Proof. intros H. apply I.join_correct. now left. Qed.
Lemma join_right U V v : has V v -> has (I.join U V) v.
Proof. intros H. apply I.join_correct. now right. Qed.

Lemma connected X u v c : has X u -> has X v -> u <= c <= v \/ v <= c <= u -> has X c.
Proof.
  intros A B [H|H]; [exact (contains_connected _ u v A B c H) | exact (contains_connected _ v u B A c H)].
Qed.

Lemma hull_ok U V u v c : has U u -> has V v -> u <= c <= v \/ v <= c <= u -> has (I.join U V) c.
Proof. intros A B. apply connected; [now apply join_left | now apply join_right]. Qed.

(* The library's "not an interval" would spread to everything computed from it. *)
Definition or_whole X := if I.real X then X else I.whole.

Lemma or_whole_ok X x : has X x -> has (or_whole X) x.
Proof. unfold or_whole. destruct I.real; [easy | intros _; apply I.whole_correct]. Qed.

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
    | I.nearbyint _ _ => apply (J.nearbyint_correct Basic.rnd_DN)
    | I.fromZ _ _ => apply I.fromZ_correct | I.pi _ => apply I.pi_correct
    | I.nai => apply J.nai_correct | I.zero => apply J.zero_correct
    | I.whole => apply I.whole_correct | or_whole _ => apply or_whole_ok
    | _ => first [eassumption | solve [eauto with enclose nocore]]
    end
  end;
  lazymatch goal with
  | |- contains (I.convert ?X) (Xreal ?x) => change (has X x); enclose
  | |- has _ _ => enclose
  end.
#[export] Hint Extern 1 (has (I.join _ _) _) =>
  first [apply join_left; assumption | apply join_right; assumption] : enclose.

Definition top X := if I.upper_bounded X then I.singleton (I.upper X) else I.whole.
Definition bottom X := I.neg (top (I.neg X)).

Lemma top_ok X x : has X x -> exists t, has (top X) t /\ x <= t.
Proof.
  intros H. unfold top. destruct I.upper_bounded eqn:E; [|exists x; split; [enclose | lra]].
  destruct (I.upper_bounded_correct _ E) as [U B]. eexists. split; [apply I.singleton_correct|].
  generalize H. unfold has. rewrite B, U by now exists x. now intros [_ K].
Qed.

Lemma bottom_ok X x : has X x -> exists t, has (bottom X) t /\ t <= x.
Proof.
  intros (t & T & L)%J.neg_correct%top_ok. exists (- t). split; [unfold bottom; enclose | lra].
Qed.

Definition max_range A B := I.meet (I.join A B) (I.meet (I.upper_extent A) (I.upper_extent B)).
Definition min_range A B := I.neg (max_range (I.neg A) (I.neg B)).

Lemma max_range_ok A B a b : has A a -> has B b -> has (max_range A B) (Rmax a b).
Proof.
  intros HA HB. repeat apply I.meet_correct.
  - apply I.join_correct. apply Rmax_case; auto.
  - apply (I.upper_extent_correct _ _ _ HA), Rmax_l.
  - apply (I.upper_extent_correct _ _ _ HB), Rmax_r.
Qed.

Lemma min_range_ok A B a b : has A a -> has B b -> has (min_range A B) (Rmin a b).
Proof. intros. rewrite min_by_max. apply J.neg_correct, max_range_ok; enclose. Qed.

Definition guard (test : bool) X := if test then X else I.nai.

Local Notation int prec := (I.fromZ prec).

Definition span prec a b := I.join (int prec a) (int prec b).

Lemma span_ok prec a b x : IZR a <= x <= IZR b -> has (span prec a b) x.
Proof. intros H. apply (hull_ok _ _ (IZR a) (IZR b)); [enclose..|auto]. Qed.

Definition of_rat prec q :=
  let (n, d) := Rat.parts q in
  match d with xH => int prec n | _ => I.div prec (int prec n) (int prec (Zpos d)) end.

Lemma of_rat_ok prec q : has (of_rat prec q) (real q).
Proof.
  rewrite Rat.real_parts. unfold of_rat, Rat.numerator, Rat.denominator.
  destruct (Rat.parts q) as [n [d|d|]]; cbn [fst snd]; try enclose.
  replace (IZR n / 1) with (IZR n) by field. enclose.
Qed.

Definition of_side prec s :=
  match place (lower s), place (upper s) with
  | Some p, Some q => I.join (of_rat prec p) (of_rat prec q)
  | Some p, None => I.upper_extent (of_rat prec p)
  | None, Some q => I.lower_extent (of_rat prec q)
  | None, None => I.whole
  end.

Lemma of_side_ok prec s v : within s v -> has (of_side prec s) v.
Proof.
  destruct s as [[p|p|] [q|q|] ?]; intros (A & B & _); simpl in A, B; cbv [of_side place lower upper];
    first [ apply (hull_ok _ _ _ _ _ (of_rat_ok prec p) (of_rat_ok prec q))
          | apply (I.upper_extent_correct _ _ _ (of_rat_ok prec p))
          | apply (I.lower_extent_correct _ _ _ (of_rat_ok prec q)) | enclose ]; lra.
Qed.

Section Precision.
Variable prec : I.precision.
Local Notation num := (I.fromZ prec).
Local Notation add := (I.add prec).
Local Notation sub := (I.sub prec).
Local Notation mul := (I.mul prec).
Local Notation div := (I.div prec).
Local Notation complement X := (sub (num 1) (I.sqr prec X)).

(** Ranges. *)

(* The library's sine and cosine are sharp only near zero. *)
Definition wave F X :=
  let turns := I.singleton (I.midpoint (div (add (div X (I.pi prec)) (num 1)) (num 2))) in
  I.meet (span prec (-1) 1) (F (sub X (mul (mul (num 2) (I.nearbyint Basic.rnd_DN turns)) (I.pi prec)))).
(* Nor is its sine exactly zero there, on a wide interval. *)
Definition sin_range X :=
  let S := wave (I.sin prec) X in
  if is_nonnegative (sub (I.pi prec) (I.abs X)) then
    if is_nonnegative X then max_range S I.zero else if is_nonpositive X then min_range S I.zero else S
  else S.
Definition cos_range := wave (I.cos prec).

Lemma wave_ok F f X x : J.extension f F -> -1 <= f x <= 1 ->
  (forall n, f (x - 2 * IZR n * PI) = f x) -> has X x -> has (wave F X) (f x).
Proof.
  intros E B P H. apply I.meet_correct; [now apply span_ok|].
  set (m := I.midpoint _). rewrite <- (P (Raux.Zfloor (proj_val (I.F.convert m)))).
  pose proof (I.singleton_correct m : has _ _). apply E. change (contains (I.convert ?X) (Xreal ?x)) with (has X x). enclose.
Qed.

Lemma sin_range_ok X x : has X x -> has (sin_range X) (sin x).
Proof.
  intros H. assert (S : has (wave (I.sin prec) X) (sin x))
    by (apply wave_ok; [apply J.sin_correct | apply SIN_bound | intros; apply whole_turns | exact H]).
  cbv beta zeta delta [sin_range]. destruct is_nonnegative eqn:N; [|exact S].
  assert (B : 0 <= PI - Rabs x) by (apply (nonnegative_ok _ _ N); enclose).
  destruct (is_nonnegative X) eqn:P; [|destruct is_nonpositive eqn:Q; [|exact S]].
  - apply (fun P => nonnegative_ok _ _ P H) in P. rewrite Rabs_pos_eq in B by exact P.
    rewrite <- (Rmax_left (sin x) 0) by (apply sin_ge_0; lra). apply max_range_ok; enclose.
  - apply (fun Q => nonpositive_ok _ _ Q H) in Q. rewrite Rabs_left1 in B by exact Q.
    rewrite <- (Rmin_left (sin x) 0) by (generalize (sin_ge_0 (- x)); rewrite sin_neg; lra).
    apply min_range_ok; enclose.
Qed.
Lemma cos_range_ok X x : has X x -> has (cos_range X) (cos x).
Proof. apply wave_ok; [apply J.cos_correct | apply COS_bound | intros; apply whole_turns]. Qed.

Definition tan_range X := I.meet (I.tan prec X) (div (sin_range X) (cos_range X)).

Lemma tan_range_ok X x : has X x -> has (tan_range X) (tan x).
Proof.
  intros H. apply I.meet_correct; [now apply J.tan_correct|].
  apply J.div_correct; [now apply sin_range_ok | now apply cos_range_ok].
Qed.

Definition asin_range X :=
  let at_end T :=
    let T := min_range (max_range T (num (-1))) (num 1) in
    mul (num 2) (I.atan prec (div T (add (num 1) (I.sqrt prec (complement T))))) in
  I.join (at_end (bottom X)) (at_end (top X)).

Lemma asin_range_ok X x : has X x -> -1 <= x <= 1 -> has (asin_range X) (asin x).
Proof.
  intros H D. destruct (bottom_ok _ _ H) as (a & A & L), (top_ok _ _ H) as (b & B & U).
  assert (C : forall T t, has T t ->
                has (min_range (max_range T (num (-1))) (num 1)) (Rmin (Rmax t (-1)) 1))
    by (intros; apply min_range_ok; [apply max_range_ok|]; enclose).
  apply C in A, B.
  assert (-1 <= Rmin (Rmax a (-1)) 1 <= x /\ x <= Rmin (Rmax b (-1)) 1 <= 1)
    by (unfold Rmin, Rmax; destruct (Rle_dec a (-1)), (Rle_dec b (-1)); repeat destruct Rle_dec; lra).
  apply (hull_ok _ _ (asin (Rmin (Rmax a (-1)) 1)) (asin (Rmin (Rmax b (-1)) 1)));
    [rewrite asin_by_atan by lra; cbv zeta; enclose.. | left; split; apply asin_monotone; lra].
Qed.

Definition log_range X :=
  if is_positive X then I.ln prec X else I.lower_extent (or_whole (I.ln prec (top X))).

Lemma log_range_ok X x : has X x -> 0 < x -> has (log_range X) (ln x).
Proof.
  intros H P. unfold log_range. destruct is_positive; [enclose|].
  destruct (top_ok _ _ H) as (t & T & L).
  apply (I.lower_extent_correct _ _ (ln t)); [apply or_whole_ok; enclose | now apply ln_monotone].
Qed.

Definition bell_range X :=
  div (I.exp prec (div (I.neg (I.sqr prec X)) (num 2))) (I.sqrt prec (mul (num 2) (I.pi prec))).

Lemma bell_range_ok X x : has X x -> has (bell_range X) (bell x).
Proof. intros H. unfold bell, bell_range. rewrite <- Rsqr_pow2. enclose. Qed.

(* Adds terms until the rest is as small as a rounding error. *)
Fixpoint normal_sum fuel X tiny n total next :=
  match fuel, I.subset next tiny with
  | S fuel, false =>
    let term := div next (num (2 * n + 1)%Z) in
    normal_sum fuel X tiny (n + 1)%Z (add total term) (mul term (I.sqr prec X))
  | _, _ => add (add (div (num 1) (num 2)) (mul (bell_range X) total)) (mul (span prec 0 1) next)
  end.

Lemma normal_sum_ok fuel X tiny x : has X x -> forall n total next,
  has total (normal_series n x) -> has next (next_power n x) ->
  has (normal_sum fuel X tiny (Z.of_nat n) total next) (Phi x).
Proof.
  intros H. pose proof (bell_range_ok _ _ H).
  induction fuel as [|fuel IH]; intros n total next T N; cbn [normal_sum]; [|destruct I.subset].
  3: { replace (Z.of_nat n + 1)%Z with (Z.of_nat (S n)) by lia.
       apply IH; [cbn [normal_series] | rewrite next_power_step]; enclose. }
  all: destruct (normal_series_ok n x) as (s & S%(span_ok prec 0 1) & ->); enclose.
Qed.

Definition normal_range X :=
  let at_end T := or_whole (normal_sum 2000 T (sub (I.pi prec) (I.pi prec)) 0 I.zero T) in
  I.join (at_end (bottom X)) (at_end (top X)).

Lemma normal_range_ok X x : has X x -> has (normal_range X) (Phi x).
Proof.
  intros H. destruct (bottom_ok _ _ H) as (a & A & L), (top_ok _ _ H) as (b & B & U).
  assert (N : forall t, next_power 0 t = t) by (intros; unfold next_power; simpl; field).
  apply (hull_ok _ _ (Phi a) (Phi b)); [..|left; split; now apply Phi_monotone];
    (apply or_whole_ok, (normal_sum_ok _ _ _ _) with (n := O); [|apply J.zero_correct | rewrite N]; assumption).
Qed.

Definition range1 f X :=
  match f with
  | Neg => I.neg X | Sqrt => I.sqrt prec X | Exp => I.exp prec X | Log => log_range X
  | Sin => sin_range X | Cos => cos_range X | Tan => or_whole (tan_range X) | Atan => I.atan prec X
  | Asin => asin_range X
  | Acos => max_range (sub (div (I.pi prec) (num 2)) (asin_range X)) I.zero
  | Abs => I.abs X | Floor => I.nearbyint Basic.rnd_DN X
  | Normal => normal_range X
  | Power 2 => I.sqr prec X | Power n => I.power_int prec X (Zpos n)
  end.

Hint Resolve sin_range_ok cos_range_ok tan_range_ok asin_range_ok log_range_ok bell_range_ok
  normal_range_ok : enclose.

Lemma range1_ok f X x : has X x -> domain1 f x -> has (range1 f X) (apply1 f x).
Proof.
  intros H D. destruct f; cbv [range1 apply1 domain1] in *; try enclose.
  - rewrite <- (Rmax_left (acos x) 0), acos_asin by (exact D || apply acos_bound).
    apply max_range_ok; enclose.
  - destruct n as [|[| |]|]; try enclose.
    replace (powerRZ x 2) with (x²) by (unfold Rsqr; simpl; ring). enclose.
Qed.

Definition power_range A B :=
  if is_positive A then I.exp prec (mul B (I.ln prec A)) else
  if is_nonpositive A then I.zero else I.join I.zero (I.exp prec (mul B (log_range A))).

Lemma power_range_ok A B a b : has A a -> has B b -> has (power_range A B) (real_power a b).
Proof.
  intros HA HB. unfold power_range. destruct is_positive eqn:P.
  { rewrite real_power_exp by now apply (positive_ok A). enclose. }
  generalize (fun N => nonpositive_ok A a N HA). unfold real_power, Rpower.
  destruct is_nonpositive, Rlt_dec; intros N;
    [specialize (N eq_refl); lra | | apply join_right | apply join_left]; enclose.
Qed.

Definition range2 f U V :=
  match f with
  | Add => add U V | Sub => sub U V | Mul => mul U V
  | Div => let Q := div U V in if I.real Q then Q else or_whole (mul U (I.invnz prec V))
  | RealPower => power_range U V | Min => min_range U V | Max => max_range U V
  end.

Lemma range2_ok f U V u v : has U u -> has V v -> domain2 f u v -> has (range2 f U V) (apply2 f u v).
Proof.
  intros A B D. destruct f; cbv [range2 apply2]; try enclose;
    auto using power_range_ok, min_range_ok, max_range_ok.
  destruct I.real; [enclose|]. apply or_whole_ok, J.mul_correct; [exact A | now apply J.invnz_correct].
Qed.

(** Whether an operation is defined on all of its operands. *)

Definition total1 f X :=
  match f with
  | Sqrt => is_nonnegative X | Log => is_positive X | Tan => is_nonzero (cos_range X)
  | Asin | Acos => is_nonnegative (complement X) | _ => true
  end.

Lemma total1_ok f X x : total1 f X = true -> has X x -> domain1 f x.
Proof.
  intros T H.
  assert (is_nonnegative (complement X) = true -> -1 <= x <= 1).
  { intros N. assert (B : 0 <= 1 - x²) by (apply (nonnegative_ok _ _ N); enclose).
    unfold Rsqr in B. nra. }
  destruct f; simpl in *; eauto using nonnegative_ok, positive_ok, nonzero_ok, cos_range_ok.
Qed.

Definition total2 f U V :=
  match f with
  | Div => is_nonzero V | RealPower => is_positive U ||| is_nonnegative U &&& is_positive V
  | _ => true
  end.

Lemma total2_ok f U V u v : total2 f U V = true -> has U u -> has V v -> domain2 f u v.
Proof.
  intros T A B. destruct f; simpl in *; eauto using nonzero_ok.
  apply either in T as [P|[N P]%both].
  - generalize (positive_ok _ _ P A). lra.
  - generalize (nonnegative_ok _ _ N A) (positive_ok _ _ P B). lra.
Qed.

(* The range of an expression in one variable, if it is defined on all of X. *)
Fixpoint plain_range X e :=
  match e with
  | Var _ => Some X | Num q => Some (of_rat prec q) | Pi => Some (I.pi prec)
  | Op1 f a => do U <- plain_range X a; provided (total1 f U) (range1 f U)
  | Op2 f a b => do U <- plain_range X a; do V <- plain_range X b; provided (total2 f U V) (range2 f U V)
  | _ => None
  end.

Lemma plain_range_ok X t e : has X t -> forall Y, plain_range X e = Some Y ->
  defined (fun _ => t) e /\ has Y (value (fun _ => t) e).
Proof.
  intros H. induction e as [| | |f a A|f a A b B| |]; intros Y; cbn [plain_range value defined]; try discriminate.
  1-3: intros [= <-]; (split; [easy|]); first [exact H | apply of_rat_ok | apply I.pi_correct].
  - destruct plain_range; [destruct (A _ eq_refl) as [D U] | easy].
    intros [T%(fun T => total1_ok _ _ _ T U) <-]%provided_ok. auto using range1_ok.
  - destruct plain_range; [destruct (A _ eq_refl) as [D U] | easy].
    destruct plain_range; [destruct (B _ eq_refl) as [E V] | easy].
    intros [T%(fun T => total2_ok _ _ _ _ _ T U V) <-]%provided_ok. auto using range2_ok.
Qed.

Fixpoint polynomial_range (ranges : nat -> I.type) p :=
  match p with
  | Poly.Const q => of_rat prec q
  | Poly.Horner i a b => add (polynomial_range ranges a) (mul (ranges i) (polynomial_range ranges b))
  end.

(* Encloses polynomials in the symbols of a function that is smooth on X. *)
Definition smooth_range s X :=
  do F <- plain_range X (main s); do G <- plain_range X (companion s);
  Some (polynomial_range (fun i => match i with 0 => X | 1 => F | 2 => G | _ => I.whole end%nat)).

Lemma smooth_range_ok s X range t : smooth_range s X = Some range -> has X t ->
  is_smooth_at s t /\ forall p, has (range p) (Poly.eval (at_argument s t) p).
Proof.
  unfold smooth_range. intros E H. destruct plain_range eqn:F; [|easy].
  destruct (plain_range X (companion s)) eqn:G; [injection E as <- | easy].
  apply (plain_range_ok _ _ _ H) in F as [? F], G as [? G]. split; [now split|].
  induction p as [q|i a A b B]; [apply of_rat_ok|]. apply J.add_correct; [exact A|]. apply J.mul_correct; [|exact B].
  destruct i as [|[|[|i]]]; [exact H | exact F | exact G | apply I.whole_correct].
Qed.

(** Slopes. U and V enclose two operands, and X and C the values there. *)

Definition slope1 f U V X C :=
  let H := I.join U V in
  match f with
  | Neg => num (-1)
  | Sqrt => guard (is_positive (add X C)) (I.inv prec (add X C))
  | Exp => I.join X C
  | Log => I.inv prec H
  | Sin => cos_range H
  | Cos => I.neg (sin_range H)
  | Tan => guard (is_nonzero (cos_range H)) (add (num 1) (I.sqr prec (tan_range H)))
  | Asin => guard (is_positive (complement H)) (div (num 1) (I.sqrt prec (complement H)))
  | Acos => guard (is_positive (complement H)) (div (num (-1)) (I.sqrt prec (complement H)))
  | Atan => I.inv prec (add (num 1) (I.sqr prec H))
  | Abs => if is_nonnegative H then num 1 else if is_nonpositive H then num (-1) else span prec (-1) 1
  | Floor => guard (is_positive (sub (num 1) (I.abs (sub X C)))) I.zero
  | Normal => bell_range H
  | Power n => mul (num (Zpos n)) (I.power_int prec H (Zpos n - 1))
  end.

Definition is_slope S (f : R -> R) u v := exists s, has S s /\ f u - f v = s * (u - v).

Lemma guard_ok test S f u v : (test = true -> is_slope S f u v) -> is_slope (guard test S) f u v.
Proof.
  destruct test; [auto|]. intros _. destruct (any_slope f u v) as [s E].
  exists s. split; [apply J.nai_correct | exact E].
Qed.

Lemma slope1_ok f U V X C u v : has U u -> has V v -> domain1 f u -> domain1 f v ->
  has X (apply1 f u) -> has C (apply1 f v) -> is_slope (slope1 f U V X C) (apply1 f) u v.
Proof.
  intros A B Du Dv HX HC.
  assert (D : forall g' S g,
    (forall c, u <= c <= v \/ v <= c <= u -> has (I.join U V) c ->
               derivable_pt_lim g c (g' c) /\ has S (g' c)) -> is_slope S g u v).
  { intros g' S g D. assert (K := fun c H => D c H (hull_ok _ _ _ _ c A B H)).
    destruct (mean_value g g' u v) as (c & M & E); [apply K|]. exists (g' c). split; [now apply K|easy]. }
  destruct f; cbv [slope1 apply1 domain1] in *; try (apply guard_ok; intros G).
  - exists (-1). split; [enclose | ring].
  - assert (0 < sqrt u + sqrt v) by (apply (positive_ok _ _ G); enclose).
    exists (/ (sqrt u + sqrt v)). split; [enclose|].
    rewrite <- (sqrt_sqrt u), <- (sqrt_sqrt v) at 3 by assumption. field. lra.
  - apply (D exp). intros c M _. split; [apply derivable_pt_lim_exp|]. apply (hull_ok _ _ _ _ _ HX HC).
    destruct M as [[]|[]]; auto using Raux.exp_le.
  - apply (D Rinv). split; [apply derivable_pt_lim_ln; lra | enclose].
  - apply (D cos). split; [apply derivable_pt_lim_sin | enclose].
  - apply (D (fun c => - sin c)). split; [apply derivable_pt_lim_cos | enclose].
  - apply (D (fun c => 1 + (tan c)²)). split; [apply tan_derivative, (nonzero_ok _ _ G)|]; enclose.
  - apply (D (fun c => 1 / sqrt (1 - c²))).
    split; [apply asin_derivative, (positive_ok _ _ G)|]; enclose.
  - apply (D (fun c => -1 / sqrt (1 - c²))).
    split; [apply acos_derivative, (positive_ok _ _ G)|]; enclose.
  - apply (D (fun c => / (1 + c²))).
    split; [rewrite Rsqr_pow2; apply derivable_pt_lim_atan | enclose].
  - destruct is_nonnegative eqn:E; [|destruct is_nonpositive eqn:F].
    + exists 1. split; [enclose|]. rewrite !Rabs_pos_eq by (apply (nonnegative_ok _ _ E); enclose). ring.
    + exists (-1). split; [enclose|]. rewrite !Rabs_left1 by (apply (nonpositive_ok _ _ F); enclose). ring.
    + destruct (between (u - v) (v - u) (Rabs u - Rabs v)) as (s & S & K).
      * unfold Rabs. do 2 destruct Rcase_abs; lra.
      * exists (2 * s - 1). split; [apply span_ok|]; lra.
  - assert (N : 0 < 1 - Rabs (floor u - floor v)) by (apply (positive_ok _ _ G); enclose).
    exists 0. split; [enclose|]. unfold floor in *. rewrite <- minus_IZR in *.
    rewrite (one_IZR_lt1 (_ - _)); [ring|]. revert N. unfold Rabs. destruct Rcase_abs; lra.
  - apply (D bell). split; [apply Phi_derivative | enclose].
  - apply (D (fun c => IZR (Zpos n) * powerRZ c (Zpos n - 1))).
    split; [apply power_derivative | enclose].
Qed.

Definition max_slopes U V :=
  let lead := sub U V in
  if is_nonnegative lead then (num 1, I.zero) else
  if is_nonpositive lead then (I.zero, num 1) else (span prec 0 1, span prec 0 1).

Definition are_slopes K (f : R -> R -> R) u u0 v v0 :=
  exists s t, has (fst K) s /\ has (snd K) t /\ f u v - f u0 v0 = s * (u - u0) + t * (v - v0).

Lemma max_slopes_ok U V u u0 v v0 : has U u -> has U u0 -> has V v -> has V v0 ->
  are_slopes (max_slopes U V) Rmax u u0 v v0.
Proof.
  intros. cbv [max_slopes are_slopes].
  destruct is_nonnegative eqn:E; [|destruct is_nonpositive eqn:F]; cbn [fst snd].
  - assert (0 <= u - v /\ 0 <= u0 - v0) by (split; apply (nonnegative_ok _ _ E); enclose).
    exists 1, 0. repeat split; [enclose..|]. rewrite !Rmax_left; lra.
  - assert (u - v <= 0 /\ u0 - v0 <= 0) by (split; apply (nonpositive_ok _ _ F); enclose).
    exists 0, 1. repeat split; [enclose..|]. rewrite !Rmax_right; lra.
  - destruct (between (u - u0) (v - v0) (Rmax u v - Rmax u0 v0)) as (s & S & K).
    + unfold Rmax. do 2 destruct Rle_dec; lra.
    + exists s, (1 - s). repeat split; [apply span_ok; lra.. | exact K].
Qed.

Definition power_slopes U V :=
  let less := sub V (num 1) in
  (guard (is_positive U ||| is_positive less) (mul V (power_range U less)),
   guard (is_positive U) (mul (power_range U V) (I.ln prec U))).

Lemma power_slopes_ok U V u u0 v v0 : 0 <= u -> 0 <= u0 ->
  has U u -> has U u0 -> has V v -> has V v0 -> are_slopes (power_slopes U V) real_power u u0 v v0.
Proof.
  intros P P0 A A0 B B0.
  assert (S : is_slope (fst (power_slopes U V)) (fun t => real_power t v) u u0).
  { apply guard_ok. intros G.
    assert (K : forall t, has U t -> has (mul V (power_range U (sub V (num 1)))) (v * real_power t (v - 1)))
      by (intros; apply J.mul_correct, power_range_ok; [exact B | enclose..]).
    assert (Z : forall t, 0 < t -> has U t -> has U 0 ->
                has (mul V (power_range U (sub V (num 1)))) (real_power t (v - 1))).
    { intros t T HT H0. apply (connected _ _ _ _ (K _ H0) (K _ HT)). left.
      apply either in G as [G|G]; [generalize (positive_ok _ _ G H0); lra|].
      assert (0 < v - 1) by (apply (positive_ok _ _ G); enclose).
      rewrite real_power_zero, real_power_exp by exact T. generalize (exp_pos ((v - 1) * ln t)). nra. }
    destruct P as [P| <-], P0 as [P0| <-].
    - destruct (real_power_slope u u0 v P P0) as (t & T & E). eexists. split; [|exact E].
      exact (K _ (connected _ _ _ _ A A0 T)).
    - eexists. split; [exact (Z u P A A0)|]. rewrite real_power_zero, (real_power_step u v P). ring.
    - eexists. split; [exact (Z u0 P0 A0 A)|]. rewrite real_power_zero, (real_power_step u0 v P0). ring.
    - eexists. split; [exact (K _ A) | ring]. }
  assert (T : is_slope (snd (power_slopes U V)) (real_power u0) v v0).
  { apply guard_ok. intros G%(fun G => positive_ok _ _ G A0).
    destruct (mean_value (fun t => exp (t * ln u0)) (fun t => exp (t * ln u0) * ln u0) v v0) as (t & T & E).
    - intros t _. apply (derivable_pt_lim_comp (fun t => t * ln u0) exp); [|apply derivable_pt_lim_exp].
      eapply derivative_eq; [apply derivable_pt_lim_scal_right, derivable_pt_lim_id | ring].
    - rewrite <- !real_power_exp in E by exact G. eexists. split; [|exact E].
      apply J.mul_correct; [apply (power_range_ok _ _ _ _ A0), (connected _ _ _ _ B B0 T)
                           |now apply J.ln_correct]. }
  destruct S as (s & S & E), T as (t & T & F). exists s, t. repeat split; [exact S | exact T | lra].
Qed.

(* The first operand lies in U and then in U0, the second in V and V0, and C has the second value. *)
Definition slope2 f U U0 V V0 C :=
  match f with
  | Add => (num 1, num 1) | Sub => (num 1, num (-1)) | Mul => (V, U0)
  | Div => (I.inv prec V, div (I.neg C) V)
  | RealPower => power_slopes (I.join U U0) (I.join V V0)
  | Max => max_slopes (I.join U U0) (I.join V V0)
  | Min => let (S, T) := max_slopes (I.join U U0) (I.join V V0) in (sub (num 1) S, sub (num 1) T)
  end.

Lemma slope2_ok f U U0 V V0 C u u0 v v0 : has U u -> has U0 u0 -> has V v -> has V0 v0 ->
  domain2 f u v -> domain2 f u0 v0 -> has C (apply2 f u0 v0) ->
  are_slopes (slope2 f U U0 V V0 C) (apply2 f) u u0 v v0.
Proof.
  intros A A0 B B0 D D0 HC.
  assert (M : are_slopes (max_slopes (I.join U U0) (I.join V V0)) Rmax u u0 v v0)
    by (apply max_slopes_ok; enclose).
  destruct f; cbv [slope2 apply2 domain2] in *.
  - exists 1, 1. cbn [fst snd]. repeat split; [enclose.. | ring].
  - exists 1, (-1). cbn [fst snd]. repeat split; [enclose.. | ring].
  - exists v, u0. cbn [fst snd]. repeat split; [enclose.. | ring].
  - exists (/ v), (- (u0 / v0) / v). cbn [fst snd]. repeat split; [enclose.. | now field].
  - apply power_slopes_ok; [apply D | apply D0 | enclose..].
  - destruct max_slopes as [S T], M as (s & t & HS & HT & E). exists (1 - s), (1 - t).
    cbn [fst snd] in *. repeat split; [enclose..|]. revert E. unfold Rmin, Rmax. do 2 destruct Rle_dec; lra.
  - exact M.
Qed.

End Precision.
End Ranges.
