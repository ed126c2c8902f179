(* Quadratic Taylor models in hardware floats. The remainder is part of the constant term. *)

Module Models.
Import Machine.
Module I := MachineInterval.
Local Notation add := (I.add machine).
Local Notation sub := (I.sub machine).
Local Notation mul := (I.mul machine).
Local Notation scale K := (each (mul K)).
Local Notation plus := (plus machine).
Local Notation next d := (fun i => d (Nat.succ i)).

Ltac encloses :=
  repeat first [ assumption | apply J.zero_correct | apply I.fromZ_correct
               | lazymatch goal with
                 | |- context [I.convert] => change (Interval.contains (I.convert ?X) (Xreal.Xreal ?v)) with (has X v)
                 | |- has (add _ _) _ => apply J.add_correct | |- has (sub _ _) _ => apply J.sub_correct
                 | |- has (mul _ _) _ => apply J.mul_correct | |- has (I.div _ _ _) _ => apply J.div_correct
                 | |- has (I.sqr _ _) _ => apply J.sqr_correct | |- has (I.neg _) _ => apply J.neg_correct
                 end ].
Local Opaque I.add I.sub I.mul I.div I.sqr I.neg I.fromZ I.zero I.convert.

(* Row i has the coefficients of d_i d_j, from j = i on. *)
Fixpoint quadratic (Q : list slopes) d v :=
  match Q with
  | [] => v = 0
  | row :: rest => exists r, linear row d r /\ quadratic rest (next d) (v - d O * r)
  end.

Lemma quadratic_eq Q d a b : quadratic Q d a -> a = b -> quadratic Q d b.
Proof. now intros H <-. Qed.

Lemma rows_ok F k Q : (forall G d a, linear G d a -> linear (F G) d (k * a)) ->
  forall d a, quadratic Q d a -> quadratic (map F Q) d (k * a).
Proof.
  intros H. induction Q as [|row Q IH]; intros d a; [intros ->; apply Rmult_0_r|].
  intros (r & L%H & K%IH). eexists. split; [exact L | apply (quadratic_eq _ _ _ _ K); ring].
Qed.

Fixpoint plus_rows (P Q : list slopes) :=
  match P, Q with [], other | other, [] => other | A :: P', B :: Q' => plus A B :: plus_rows P' Q' end.

Lemma plus_rows_ok P : forall Q d a b, quadratic P d a -> quadratic Q d b -> quadratic (plus_rows P Q) d (a + b).
Proof.
  induction P as [|A P IH]; intros Q d a b; [intros ->; now rewrite Rplus_0_l|].
  destruct Q as [|B Q]; [intros H ->; now rewrite Rplus_0_r|]. intros (r & L & K) (s & M & N).
  exists (r + s). split; [now apply plus_ok | apply (quadratic_eq _ _ _ _ (IH _ _ _ _ K N)); ring].
Qed.

Definition times (K : option I.type) G := match K with Some K => scale K G | None => [] end.

Lemma first_slope K G d a : linear (K :: G) d a -> exists k, linear G (next d) (a - k * d O) /\
  forall H e b, linear H e b -> linear (times K H) e (k * b).
Proof.
  destruct K as [K|]; [intros (k & HK & L); exists k | intros L; exists 0]; split.
  - exact L.
  - intros. now apply scale_ok.
  - apply (linear_eq _ _ _ _ L). ring.
  - intros. apply Rmult_0_l.
Qed.

Fixpoint outer (A B : slopes) :=
  match A, B with
  | a :: A', b :: B' => plus (times a B) (None :: times b A') :: outer A' B'
  | _, _ => []
  end.

Lemma outer_ok A : forall B d a b, linear A d a -> linear B d b -> quadratic (outer A B) d (a * b).
Proof.
  induction A as [|x A IH]; intros B d a b; [intros -> _; apply Rmult_0_l|].
  destruct B as [|y B]; [intros _ ->; apply Rmult_0_r|]. intros LA LB.
  destruct (first_slope _ _ _ _ LA) as (k & A' & K), (first_slope _ _ _ _ LB) as (l & B' & L).
  exists (k * b + l * (a - k * d O)). split; [apply plus_ok; [now apply K | now apply L]|].
  apply (quadratic_eq _ _ _ _ (IH _ _ _ _ A' B')). ring.
Qed.

Fixpoint spread_rows Q D :=
  match Q with
  | [] => I.zero
  | row :: rest => add (mul (hd I.nai D) (spread machine row D I.zero)) (spread_rows rest (tl D))
  end.

Lemma spread_from_zero G D d a : bounds D d -> linear G d a -> has (spread machine G D I.zero) a.
Proof. intros B L. rewrite <- (Rplus_0_l a). exact (spread_ok _ _ _ _ _ _ _ B J.zero_correct L). Qed.

Lemma spread_rows_ok Q : forall D d a, bounds D d -> quadratic Q d a -> has (spread_rows Q D) a.
Proof.
  induction Q as [|row Q IH]; intros D d a B; [intros ->; apply J.zero_correct|]. intros (r & L & K).
  apply (spread_from_zero _ _ _ _ B) in L. apply (IH (tl D)) in K.
  - assert (has (hd I.nai D) (d O)) by (generalize (B O); now destruct D).
    replace a with (d O * r + (a - d O * r)) by ring. cbn [spread_rows]. encloses.
  - intros i. generalize (B (S i)). destruct D; [now destruct i | easy].
Qed.

Record model := Model { level : I.type; slant : slopes; bend : list slopes }.

Definition flat X := Model X [] [].
Definition is_flat m := match m with Model _ [] [] => true | _ => false end.

Section Offsets.
Variables (D : list I.type) (d : nat -> R).

Definition range_of_model m := add (add (level m) (spread machine (slant m) D I.zero)) (spread_rows (bend m) D).
Definition span_of m := if is_flat m then level m else range_of_model m.
Definition sum_of u v := Model (add (level u) (level v)) (plus (slant u) (slant v)) (plus_rows (bend u) (bend v)).
Definition opposite u := Model (I.neg (level u)) (each I.neg (slant u)) (map (each I.neg) (bend u)).
Definition scaled K u := Model (mul K (level u)) (scale K (slant u)) (map (scale K) (bend u)).

Definition product u v :=
  if is_flat u then scaled (level u) v else if is_flat v then scaled (level v) u else
  let '(Model C G P) := u in let '(Model C' G' P') := v in
  let L := spread machine G D I.zero in let L' := spread machine G' D I.zero in
  let Q := spread_rows P D in let Q' := spread_rows P' D in
  Model (add (mul C C') (add (mul L Q') (mul Q (add L' Q')))) (plus (scale C G') (scale C' G))
        (plus_rows (plus_rows (map (scale C) P') (map (scale C') P)) (outer G G')).

Definition first_four s := (taylor_coefficient s 0, taylor_coefficient s 1, taylor_coefficient s 2, taylor_coefficient s 3).

Definition compose s coefficients u :=
  let '(c0, c1, c2, c3) := coefficients in
  let X := span_of u in let M := middle (level u) in
  do at_centre <- smooth_range machine s M; do between <- smooth_range machine s (I.join M X);
  let w := sum_of u (flat (I.neg M)) in
  Some (sum_of (product w (sum_of (scaled (at_centre c2) w) (flat (at_centre c1))))
               (flat (add (at_centre c0) (mul (between c3) (I.power_int machine (sub X M) 3))))).

Hypothesis Bounds : bounds D d.

Definition models m v := exists c l q, has (level m) c /\ linear (slant m) d l /\ quadratic (bend m) d q /\ v = c + l + q.

Lemma flat_ok X v : has X v -> models (flat X) v.
Proof. exists v, 0, 0. repeat split; [assumption | ring]. Qed.

Lemma is_flat_ok m v : is_flat m = true -> models m v -> has (level m) v.
Proof. destruct m as [C [|] [|]]; try discriminate. intros _ (c & l & q & H & -> & -> & ->). now rewrite !Rplus_0_r. Qed.

Lemma span_of_ok m v : models m v -> has (span_of m) v.
Proof.
  unfold span_of, range_of_model. destruct is_flat eqn:F; [now apply is_flat_ok|].
  intros (c & l & q & C & L%(spread_from_zero _ _ _ _ Bounds) & Q%(spread_rows_ok _ _ _ _ Bounds) & ->). encloses.
Qed.

Lemma sum_of_ok a b u v : models a u -> models b v -> models (sum_of a b) (u + v).
Proof.
  intros (c & l & q & C & L & Q & ->) (c' & l' & q' & C' & L' & Q' & ->). exists (c + c'), (l + l'), (q + q').
  cbn [sum_of level slant bend]. repeat split; [encloses | now apply plus_ok | now apply plus_rows_ok | ring].
Qed.

Lemma opposite_model_ok a u : models a u -> models (opposite a) (- u).
Proof.
  intros (c & l & q & C & L & Q & ->). exists (- c), (- l), (-1 * q). cbn [opposite level slant bend].
  repeat split; [encloses | now apply opposite_ok | apply rows_ok, Q | ring].
  intros G e t K%opposite_ok. apply (linear_eq _ _ _ _ K). ring.
Qed.

Lemma scaled_ok K k a u : has K k -> models a u -> models (scaled K a) (k * u).
Proof.
  intros H (c & l & q & C & L & Q & ->). exists (k * c), (k * l), (k * q). cbn [scaled level slant bend].
  repeat split; [encloses | now apply scale_ok | apply rows_ok, Q; auto using scale_ok | ring].
Qed.

Lemma product_ok a b u v : models a u -> models b v -> models (product a b) (u * v).
Proof.
  intros A B. unfold product. destruct is_flat eqn:F; [apply scaled_ok; auto using is_flat_ok|].
  destruct (is_flat b) eqn:G; [rewrite Rmult_comm; apply scaled_ok; auto using is_flat_ok|].
  destruct a, b, A as (c & l & q & C & L & Q & ->), B as (c' & l' & q' & C' & L' & Q' & ->). cbn [level slant bend] in *.
  exists (c * c' + (l * q' + q * (l' + q'))), (c * l' + c' * l), (c * q' + c' * q + l * l'). cbn [level slant bend].
  repeat split; [| apply plus_ok; now apply scale_ok | | ring].
  - apply (spread_from_zero _ _ _ _ Bounds) in L, L'. apply (spread_rows_ok _ _ _ _ Bounds) in Q, Q'. encloses.
  - apply plus_rows_ok; [apply plus_rows_ok; apply rows_ok; auto using scale_ok | now apply outer_ok].
Qed.

Lemma compose_ok s a m u : compose s (first_four s) a = Some m -> models a u -> models m (value (fun _ => u) (main s)).
Proof.
  cbv beta iota zeta delta [compose first_four]. intros E A. pose proof (span_of_ok _ _ A) as X.
  assert (exists c, has (middle (level a)) c) as [c M] by (eexists; apply I.singleton_correct).
  revert E X M. generalize (span_of a) (middle (level a)). intros U C E X M.
  destruct smooth_range as [at_centre|] eqn:F; [|discriminate].
  destruct (smooth_range _ _ (I.join C U)) as [between|] eqn:G; [|discriminate].
  apply (provided_ok true) in E as [_ <-].
  pose proof (fun t T => smooth_range_ok _ _ _ _ t G (hull_ok _ _ _ _ _ M X T)) as B.
  destruct (taylor s 3 c u (fun t T => proj1 (B t T))) as (t & [_ T]%B & ->).
  destruct (smooth_range_ok _ _ _ _ _ F M) as [_ K].
  replace (_ + _) with ((u + - c) * (coefficient_at s 2 c * (u + - c) + coefficient_at s 1 c) +
                        (coefficient_at s 0 c + coefficient_at s 3 t * powerRZ (u - c) 3))
    by (change (powerRZ ?v 3) with (v ^ 3); cbn [taylor_sum]; ring).
  assert (W : models (sum_of a (flat (I.neg C))) (u + - c)) by (apply sum_of_ok, flat_ok; encloses).
  apply sum_of_ok; [apply (product_ok _ _ _ _ W), sum_of_ok; [apply scaled_ok, W | apply flat_ok]; apply K|].
  apply flat_ok, J.add_correct; [apply K|]. apply J.mul_correct; [apply T|]. now apply J.power_int_correct, J.sub_correct.
Qed.

(** An upper bound. *)

Definition or_zero (K : option I.type) := match K with Some K => K | None => I.zero end.

Fixpoint take k (G : slopes) : I.type * slopes :=
  match G, k with
  | [], _ => (I.zero, [])
  | K :: rest, O => (or_zero K, None :: rest)
  | K :: rest, S k => let (found, rest) := take k rest in (found, K :: rest)
  end.

Lemma take_ok G : forall k e a, linear G e a -> exists s, has (fst (take k G)) s /\ linear (snd (take k G)) e (a - s * e k).
Proof.
  assert (Z : forall G e a t, linear G e a -> exists s, has I.zero s /\ linear G e (a - s * t))
    by (intros ? e a t L; exists 0; split; [apply J.zero_correct | apply (linear_eq _ _ _ _ L); ring]).
  induction G as [|K G IH]; intros [|k] e a L; try now apply Z.
  - destruct K; [exact L | now apply Z].
  - cbn [take]. specialize (IH k (next e)). destruct (take k G) as [found others]. destruct K as [K|]; [|exact (IH _ L)].
    destruct L as (t & T & (s & H & L)%IH). exists s. split; [exact H|]. exists t. split; [exact T|].
    apply (linear_eq _ _ _ _ L). unfold Nat.succ. ring.
Qed.

(* The coefficient of d_k^2, those of d_k times the others, and what is left. *)
Fixpoint take_rows k (Q : list slopes) : I.type * slopes * list slopes :=
  match Q, k with
  | [], _ => (I.zero, [], [])
  | row :: rest, O => (take 0 row, [] :: rest)
  | row :: rest, S j =>
    let (K, row) := take k row in let '(square, cross, rest) := take_rows j rest in
    (square, Some K :: cross, row :: rest)
  end.

Lemma take_rows_ok Q : forall k e a, quadratic Q e a -> let '(square, cross, rest) := take_rows k Q in
  exists s r, has square s /\ linear cross e r /\ quadratic rest e (a - e k * (s * e k + r)).
Proof.
  induction Q as [|row Q IH]; intros k e a.
  { intros ->. destruct k; exists 0, 0; (split; [apply J.zero_correct | split; hnf; lra]). }
  intros (r & (s & H & L)%(take_ok _ k) & K). destruct k as [|j]; cbn [take_rows]; destruct (take _ row) as [found others].
  - exists s, (r - s * e O). repeat split; [exact H | exact L |]. exists 0. split; [easy|].
    apply (quadratic_eq _ _ _ _ K). ring.
  - apply (IH j) in K. destruct (take_rows j Q) as [[square cross] rest], K as (t & c & T & C & K).
    exists t, (c + s * e O). repeat split; [exact T | exists s; split; [exact H | apply (linear_eq _ _ _ _ C); ring] |].
    eexists. split; [exact L|]. apply (quadratic_eq _ _ _ _ K). unfold Nat.succ. ring.
Qed.

(* The end of X at which x (a + s x + r) is greatest, if it is monotone. *)
Definition better_end A S Cross X :=
  let rate E := add (add A (mul S (add E X))) Cross in
  if is_nonnegative (rate (top X)) then Some (top X) else provided (is_nonpositive (rate (bottom X))) (bottom X).

Lemma better_end_ok A S Cross X E a s r x : has A a -> has S s -> has Cross r -> has X x ->
  better_end A S Cross X = Some E -> exists e, has E e /\ x * (a + s * x + r) <= e * (a + s * e + r).
Proof.
  intros HA HS HR HX. cbv beta zeta delta [better_end]. destruct is_nonnegative eqn:N.
  - intros [_ <-]%(provided_ok true). destruct (top_ok _ _ HX) as (e & H & L). exists e. split; [exact H|].
    assert (0 <= a + s * (e + x) + r) by (apply (nonnegative_ok _ _ N); encloses). nra.
  - intros [P <-]%provided_ok. destruct (bottom_ok _ _ HX) as (e & H & L). exists e. split; [exact H|].
    assert (a + s * (e + x) + r <= 0) by (apply (nonpositive_ok _ _ P); encloses). nra.
Qed.

Definition eliminate (by_force : bool) m k :=
  let (A, G) := take k (slant m) in let '(B, cross, Q) := take_rows k (bend m) in
  let X := nth k D I.nai in let Cross := spread machine cross D I.zero in
  match better_end A B Cross X with
  | Some E => Model (add (level m) (mul E (add A (mul B E)))) (plus G (scale E cross)) Q
  | None =>
    if by_force then
      let own := match better_end A B I.zero X with
                 | Some E => mul E (add A (mul B E))
                 | None => if is_negative B then I.div machine (I.sqr machine A) (mul (I.fromZ machine (-4)) B)
                           else add (mul X A) (mul B (I.sqr machine X))
                 end in
      Model (add (add (level m) own) (mul X Cross)) G Q
    else m
  end.

Lemma eliminate_ok by_force m k v : models m v -> exists w, models (eliminate by_force m k) w /\ v <= w.
Proof.
  intros M. pose proof M as (c & l & q & C & (a & HA & L)%(take_ok _ k) & Q%(take_rows_ok _ k) & E).
  cbv beta zeta delta [eliminate]. destruct take as [A G], take_rows as [[B cross] rest], Q as (s & r & HB & R & Q).
  cbn [fst snd] in *. pose proof (spread_from_zero _ _ _ _ Bounds R) as HR. pose proof (Bounds k) as X.
  revert HR X. generalize (spread machine cross D I.zero) (nth k D I.nai). intros Cross X HR HX.
  destruct better_end as [End|] eqn:F; [|destruct by_force; [|exists v; split; [exact M | lra]]].
  - destruct (better_end_ok _ _ _ _ _ _ _ _ _ HA HB HR HX F) as (e & H & K). eexists. split.
    + eexists (c + e * (a + s * e)), _, _. cbn [level slant bend].
      repeat split; [encloses | apply (plus_ok _ _ _ _ _ _ L (scale_ok _ _ _ _ _ _ H R)) | exact Q].
    + lra.
  - set (own := match better_end A B I.zero X with Some _ => _ | None => _ end).
    assert (exists o, has own o /\ d k * (a + s * d k) <= o) as (o & O & K).
    { unfold own. destruct (better_end A B I.zero X) eqn:G'; [|destruct is_negative eqn:N].
      - destruct (better_end_ok _ _ _ _ _ _ _ _ _ HA HB J.zero_correct HX G') as (e & H & K).
        exists (e * (a + s * e)). split; [encloses | lra].
      - exists (a² / (-4 * s)). split; [encloses|]. apply (fun N => negative_ok _ _ N HB) in N.
        pose proof (pow2_ge_0 (a + 2 * s * d k)). apply -> Rcomplements.Rle_div_r; unfold Rsqr; lra.
      - exists (d k * a + s * (d k)²). split; [encloses | unfold Rsqr; lra]. }
    clearbody own. eexists. split.
    + eexists (c + o + d k * r), _, _. cbn [level slant bend]. repeat split; [encloses | exact L | exact Q].
    + lra.
Qed.

Definition below_zero m :=
  let all := seq 0 (length D) in
  is_negative (span_of (fold_left (eliminate true) all (fold_left (eliminate false) (all ++ all) m))).

Lemma below_zero_ok m v : below_zero m = true -> models m v -> v < 0.
Proof.
  assert (F : forall force l m v, models m v -> exists w, models (fold_left (eliminate force) l m) w /\ v <= w).
  { clear m v. induction l as [|k l IH]; intros m v M; [exists v; split; [exact M | lra]|].
    destruct (eliminate_ok force _ k _ M) as (w & (z & Z & ?)%IH & ?). exists z. split; [exact Z | lra]. }
  intros N M. edestruct (F false) as (w & W & ?); [exact M|]. edestruct (F true) as (z & Z & ?); [exact W|].
  generalize (negative_ok _ _ N (span_of_ok _ _ Z)). lra.
Qed.
End Offsets.

(** Programs. The coefficients of the commonest functions are computed once. *)

Definition of_reciprocal := first_four Reciprocal.
Definition of_root := first_four SquareRoot.
Definition of_arctangent := first_four Arctangent.

Definition or_flat (found : option model) (range : unit -> I.type) :=
  match found with Some m => m | None => flat (range tt) end.

Fixpoint power D u n :=
  match n with
  | xH => u
  | xO n => let half := power D u n in product D half half
  | xI n => let half := power D u n in product D u (product D half half)
  end.

Definition model1 D f u :=
  or_flat (if is_flat u then None else
           match f with
           | Neg => Some (opposite u)
           | Power n => Some (power D u n)
           | Sqrt => compose D SquareRoot of_root u
           | Atan => compose D Arctangent of_arctangent u
           | Acos => do m <- compose D Arcsine (first_four Arcsine) u;
                     Some (sum_of (flat (I.div machine (I.pi machine) (I.fromZ machine 2))) (opposite m))
           | Abs => let X := span_of D u in if is_nonnegative X then Some u else provided (is_nonpositive X) (opposite u)
           | _ => do s <- smooth_of f; compose D s (first_four s) u
           end) (fun _ => range1 machine f (span_of D u)).

Lemma model1_ok D d f a u : bounds D d -> models d a u -> domain1 f u -> models d (model1 D f a) (apply1 f u).
Proof.
  intros B A Dom. pose proof (span_of_ok _ _ B _ _ A) as X. unfold model1.
  destruct (if is_flat a then None else _) as [m|] eqn:E; [cbn [or_flat] | now apply flat_ok, range1_ok].
  destruct is_flat; [discriminate|].
  destruct f; cbv beta iota delta [smooth_of of_root of_arctangent] in E;
    lazymatch type of E with
    | compose _ ?s _ _ = _ => rewrite (smooth_of_ok _ s) by reflexivity; exact (compose_ok _ _ B s _ _ _ E A)
    | None = _ => discriminate E
    | _ => idtac
    end.
  - apply (provided_ok true) in E as [_ <-]. now apply opposite_model_ok.
  - destruct compose eqn:C; [apply (provided_ok true) in E as [_ <-] | discriminate]. cbn [apply1]. rewrite acos_asin by exact Dom.
    apply sum_of_ok; [apply flat_ok, J.div_correct; [apply I.pi_correct | apply I.fromZ_correct]|].
    exact (opposite_model_ok _ _ _ (compose_ok _ _ B _ _ _ _ C A)).
  - cbv zeta in E. cbn [apply1]. destruct is_nonnegative eqn:N.
    + injection E as <-. now rewrite Rabs_pos_eq by exact (nonnegative_ok _ _ N X).
    + apply provided_ok in E as [P <-]. rewrite Rabs_left1 by exact (nonpositive_ok _ _ P X). now apply opposite_model_ok.
  - apply (provided_ok true) in E as [_ <-]. cbn [apply1 powerRZ]. clear Dom.
    induction n as [n IH|n IH|]; cbn [power]; rewrite ?Pos2Nat.inj_xI, ?Pos2Nat.inj_xO; cbn [pow Nat.mul];
      rewrite ?Nat.add_0_r, ?pow_add, ?pow_1; auto using product_ok.
Qed.

Definition model2 D f u v :=
  or_flat match f with
          | Add => Some (sum_of u v) | Sub => Some (sum_of u (opposite v)) | Mul => Some (product D u v)
          | Div => if is_flat v then Some (scaled (or_whole (I.inv machine (level v))) u)
                   else option_map (product D u) (compose D Reciprocal of_reciprocal v)
          | RealPower => provided (is_positive (span_of D u)) (model1 D Exp (product D v (model1 D Log u)))
          | _ => None
          end (fun _ => range2 machine f (span_of D u) (span_of D v)).

Lemma model2_ok D d f a b u v : bounds D d -> models d a u -> models d b v -> domain2 f u v ->
  models d (model2 D f a b) (apply2 f u v).
Proof.
  intros B A C Dom. pose proof (span_of_ok _ _ B _ _ A) as X. pose proof (span_of_ok _ _ B _ _ C) as Y.
  pose proof (flat_ok d _ _ (range2_ok machine _ _ _ _ _ X Y Dom)) as F. destruct f; cbv [model2 or_flat apply2] in *; try exact F.
  - now apply sum_of_ok.
  - now apply sum_of_ok, opposite_model_ok.
  - now apply product_ok.
  - destruct (is_flat b) eqn:G.
    + unfold Rdiv. rewrite Rmult_comm. now apply scaled_ok, A; apply or_whole_ok, J.inv_correct, (is_flat_ok d).
    + destruct compose eqn:E; [|exact F]. apply (compose_ok _ _ B Reciprocal _ _ v) in E; [|exact C].
      cbn in E. rewrite Rat.real_one in E. replace (u / v) with (u * (1 / v)) by lra. now apply product_ok.
  - destruct is_positive eqn:P; [apply (fun P => positive_ok _ _ P X) in P | exact F]. rewrite real_power_exp by exact P.
    apply (model1_ok _ _ Exp _ _ B), I. now apply product_ok, (model1_ok _ _ Log).
Qed.

Definition unknown_model := flat I.whole.
Definition of_jet j := Model (centre j) (gradient j) [].

Definition operate_models selected D (seed : nat -> model) entries n :=
  if N.eqb (N.land selected (users n)) 0 then unknown_model else
  match computes n with
  | Leaf (Var i) => seed i
  | Unary f a => model1 D f (get unknown_model entries a)
  | Binary f a b => model2 D f (get unknown_model entries a) (get unknown_model entries b)
  | _ => unknown_model
  end.

Fixpoint sum_model entries (terms : list (root * rat)) :=
  match terms with
  | [] => flat I.zero
  | (r, w) :: rest => sum_of (scaled (of_rat machine w) (get unknown_model entries (node_name r))) (sum_model entries rest)
  end.

(* The constants and the coordinates are taken from their jets. *)
Definition contradicts (known : table entry) p b terms :=
  let selected := selection (map fst terms) in
  let coordinates := map (fun i => Node (Pos.of_succ_nat i) (Leaf (Var i)) 1 false) (seq 0 (length b)) in
  let (D, seeds) := evaluate machine (PositiveMap.empty _) 1 (Program [] coordinates) b None in
  let exprs := unrolled (Program [] coordinates) in
  let seed i := let k := Pos.of_succ_nat i in
                if same (Var i) (get Pi exprs k) then of_jet (fst (get unknown seeds k)) else unknown_model in
  let start := PositiveMap.map (fun t => flat (range (fst t))) known in
  below_zero D (sum_model (run (operate_models selected D seed) (varying p) start) terms).

Lemma contradicts_ok some_roots p b terms x : inside b x ->
  Forall (fun t => computed_by (unrolled p) (fst t)) terms ->
  Forall (fun t => holds x (about (fst t)) /\ 0 < real (snd t)) terms ->
  contradicts (constants_of machine some_roots p) p b terms <> true.
Proof.
  intros B C H. cbv beta zeta delta [contradicts]. set (d := offset_in machine b x).
  generalize (map (fun i => Node (Pos.of_succ_nat i) (Leaf (Var i)) 1 false) (seq 0 (length b))). intros nodes.
  pose proof (fun some selected p => evaluate_ok machine some selected p b None x x B B (fun _ _ _ _ => eq_refl)) as E.
  generalize (E 0%N 1%N (Program [] nodes)) (proj2 (E some_roots 0%N (Program (constants p) []))). clear E.
  change (constants_of machine 0 (Program [] nodes)) with (PositiveMap.empty entry).
  destruct evaluate as [D seeds]. intros [HD Seeds] Known. set (entries := run _ (varying p) _).
  assert (U : forall v, models d unknown_model v) by (intros; apply flat_ok, I.whole_correct).
  assert (T : tracks (fun m e => defined x e -> models d m (value x e)) unknown_model entries (unrolled p)).
  { apply run_ok.
    - intros table exprs n T. unfold operate_models, unroll. destruct N.eqb; [auto|].
      destruct computes as [[i| | | | | |]|f a|f a a'|]; auto.
      + intros _. destruct same eqn:S; [apply (same_ok x) in S as [-> S] | auto].
        destruct (proj1 (Seeds (Pos.of_succ_nat i)) x B (proj1 S Logic.I)) as (_ & c & K & L).
        eexists c, _, 0. repeat split; [exact K | exact L | ring].
      + intros [? ?]. apply model1_ok; auto.
      + intros (? & ? & ?). apply model2_ok; auto.
    - intros k Def. generalize (proj1 (proj1 (Known k) x B Def)). unfold get at 1 3. unfold PositiveMap.map.
      rewrite PositiveMap.gmapi. change (run _ (varying _) ?t) with t.
      change (constants_of machine some_roots (Program _ _)) with (constants_of machine some_roots p).
      destruct PositiveMap.find; [apply flat_ok | auto]. }
  clearbody entries. intros N. apply (below_zero_ok _ _ HD _ (value x (subject (weighted_sum terms)))) in N.
  - generalize (proj2 (weighted_sum_ok _ _ H)). destruct strict; simpl; lra.
  - clear N. induction H as [|[r w] rest [[K _] _] _ IH]; cbn [sum_model weighted_sum subject value apply2].
    + apply flat_ok. simpl. rewrite Rat.real_zero. apply J.zero_correct.
    + apply Forall_cons_iff in C as [[V S]%(same_ok x) C]. apply sum_of_ok; [|auto]. cbn [fst] in *. rewrite V.
      apply scaled_ok; [apply of_rat_ok | now apply T, S].
Qed.
End Models.
