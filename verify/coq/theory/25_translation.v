(* Carries terms and formulas into expressions, as eufl does. On the way, each way in which one of
   their operations could be undefined must fall under a refuted case. *)

Definition vanishing e := [exceeds false e zero; exceeds false zero e].

Definition undefined1 f u :=
  match f with
  | Sqrt => [[exceeds true zero u]]
  | Log => [[exceeds false zero u]]
  | Tan => [vanishing (make1 Cos u)]
  | Asin | Acos => [[exceeds true (Num (Rat.whole (-1))) u]; [exceeds true u one]]
  | _ => []
  end.

(* A negative power is stated as a quotient, but eufl's case is about its base. *)
Definition undefined2 f u v :=
  match f with
  | Div => [vanishing v ++ match v with Op1 (Power _) base => vanishing base | _ => [] end]
  | RealPower => [[exceeds true zero u]; [exceeds false zero u; exceeds false zero v]]
  | _ => []
  end.

Lemma vanishing_ok x e : means x e 0 -> Forall (holds x) (vanishing e).
Proof. intros M. repeat (constructor; [eapply exceeds_ok; eauto using zero_ok; simpl; lra|]). constructor. Qed.

Lemma undefined1_ok x f e u : means x e u -> ~ Exists (Forall (holds x)) (undefined1 f e) -> domain1 f u.
Proof.
  intros M N. apply NNPP. intros D. apply N. clear N. pose proof (zero_ok x) as Z. pose proof (one_ok x) as O.
  assert (means x (Num (Rat.whole (-1))) (-1)) by (split; [easy | apply Rat.real_whole]).
  destruct f; simpl in D; try tauto; cbv [undefined1];
    [left | left | left; apply vanishing_ok; apply NNPP in D as <-; now apply (make1_ok x Cos)
    |destruct (Rlt_dec u (-1)); [left | right; left]..];
    (constructor; [eapply exceeds_ok; eauto; simpl; lra | constructor]).
Qed.

Lemma undefined2_ok x f d e u v : means x d u -> means x e v ->
  ~ Exists (Forall (holds x)) (undefined2 f d e) -> domain2 f u v.
Proof.
  intros A B N. apply NNPP. intros D. apply N. clear N. pose proof (zero_ok x) as Z.
  destruct f; simpl in D; try tauto; cbv [undefined2].
  - apply NNPP in D as ->. left. apply Forall_app. split; [now apply vanishing_ok|].
    destruct e as [| | |[] base| | |]; try constructor 1. apply vanishing_ok. destruct B as [[B _] E].
    split; [exact B|]. apply NNPP. intros N. exact (powerRZ_NOR _ _ N E).
  - destruct (Rlt_dec u 0); [left | right; left];
      repeat (constructor; [eapply exceeds_ok; eauto; simpl; lra|]); constructor.
Qed.

Definition extent_of b e := match e with Num q => just q | _ => side_for (BigFloat.PtoP 144) b e end.

Lemma extent_of_ok b x e v : inside b x -> means x e v -> within (extent_of b e) v.
Proof. intros B [D <-]. destruct e; try now apply side_for_ok. repeat split; simpl; lra. Qed.

(* In pairs, so that the expression stays shallow. *)
Fixpoint add_up fuel terms :=
  match fuel, terms with
  | S fuel, a :: b :: rest => add_up fuel (rest ++ [make2 Add a b])
  | _, _ => fold_right (make2 Add) zero terms
  end.

Lemma add_up_ok x fuel : forall terms values, Forall2 (means x) terms values ->
  means x (add_up fuel terms) (fold_right Rplus 0 values).
Proof.
  assert (G : forall terms values, Forall2 (means x) terms values ->
              means x (fold_right (make2 Add) zero terms) (fold_right Rplus 0 values))
    by (induction 1; [apply zero_ok | now apply (make2_ok x Add)]).
  induction fuel as [|fuel IH]; [exact G|]. intros terms values H. generalize (G _ _ H).
  destruct H as [|a u ? ? A [|b v rest others B H]]; try easy. intros _. cbn [add_up].
  replace (fold_right Rplus 0 _) with (fold_right Rplus 0 (others ++ [u + v])).
  - apply IH, Forall2_app; [exact H|]. constructor; [now apply (make2_ok x Add) | constructor].
  - clear. induction others; simpl in *; lra.
Qed.

(* The values of the variables so far, and a box that bounds the terms of sums. *)
Record scope := Scope { values : nat -> option expr; confined : box; spare : nat }.

Definition stands x y s := inside (confined s) y /\ forall i e, values s i = Some e -> means y e (x i).
Definition bind s k e := Scope (update (values s) k (Some e)) (confined s) (spare s).

Lemma bind_ok x y s k e v : stands x y s -> means y e v -> stands (update x k v) y (bind s k e).
Proof.
  intros [B V] M. split; [exact B|]. intros i d. cbn [bind values]. unfold update.
  destruct Nat.eqb; [now intros [= <-] | apply V].
Qed.

Definition constants_in s :=
  Scope (fun i => do e <- values s i; if varies e then None else Some e) [] (spare s).

Definition for_share i c :=
  Case (with_side (region c) i (Side (Closed Rat.zero) (Closed Rat.one) false))
       (filter (fun f => negb (mentions i (subject f))) (facts c)).

Definition choose test c (yes no : case -> option expr) :=
  do a <- yes (assume (sign_fact test true) c); do b <- no (assume (sign_fact test false) c);
  Some (make_select test a b).

Definition unless_positive (never : bool) test c body :=
  if never then body c else choose test c (fun _ => Some zero) body.

Fixpoint for_each (f : Z -> option expr) n count :=
  match count with
  | O => Some []
  | S count => do e <- f n; do rest <- for_each f (n + 1)%Z count; Some (e :: rest)
  end.

Inductive demand := Holds (f : fact) | Both (p q : demand) | Either (p q : demand).

Fixpoint fulfilled y d :=
  match d with
  | Holds f => holds y f | Both p q => fulfilled y p /\ fulfilled y q | Either p q => fulfilled y p \/ fulfilled y q
  end.

Fixpoint alternatives d c (next : case -> bool) :=
  match d with
  | Holds f => let c := assume f c in impossible c ||| next c
  | Both p q => alternatives p c (fun c => alternatives q c next)
  | Either p q => alternatives p c next &&& alternatives q c next
  end.

Lemma alternatives_ok y d : forall c next, fulfilled y d -> satisfies y c -> alternatives d c next = true ->
  exists c', satisfies y c' /\ next c' = true.
Proof.
  induction d as [f|p P q Q|p P q Q]; simpl; intros c next F S.
  - apply (assume_ok _ _ _ F) in S. intros [E|E]%either; [|eauto].
    destruct (covered_ok [] (assume f c) (Forall_nil _)) with (2 := S). unfold covered. now rewrite E.
  - intros (c' & ? & ?)%(P _ _ (proj1 F) S). now apply (Q c').
  - intros []%both. destruct F; eauto.
Qed.

Definition comparing (wanted : bool) r a b :=
  let beyond strict a b := Holds (if wanted then exceeds strict a b else exceeds (negb strict) b a) in
  match r with
  | Less => beyond true b a | AtMost => beyond false b a
  | AtLeast => beyond false a b | Greater => beyond true a b
  | Equal => (if wanted then Both else Either) (beyond false a b) (beyond false b a)
  end.

Definition has_value (wanted : bool) (P : Prop) := if wanted then P else ~ P.

Lemma comparing_ok y wanted r a b u v : means y a u -> means y b v ->
  has_value wanted (compares r u v) -> fulfilled y (comparing wanted r a b).
Proof.
  intros A B H. destruct wanted, r; simpl in *; [| |split| | | | |destruct (Rdichotomy _ _ H); [left | right]| |];
    eapply exceeds_ok; eauto; simpl; lra.
Qed.

Section Translation.
Variable closes : case -> bool.

Definition ruled_out ways c := every (fun facts => closes (assume_all facts c)) ways.

Fixpoint translate s t c : option expr :=
  match t with
  | Name i => values s i
  | Whole n => Some (Num (Rat.whole n))
  | Ratio n d => Some (Num (Rat.ratio n (Zpos d)))
  | ThePi => Some Pi
  | Apply1 f a => do u <- translate s a c; provided (ruled_out (undefined1 f u) c) (make1 f u)
  | Apply2 f a b =>
    do u <- translate s a c; do v <- translate s b c; provided (ruled_out (undefined2 f u v) c) (make2 f u v)
  | Pow a n => do u <- translate s a c; Some match n with O => one | S m => make1 (Power (Pos.of_succ_nat m)) u end
  | IntegerPower a b =>
    do u <- translate s a c; do v <- translate s b c;
    match v with
    | Num q => let n := Rat.floor q in provided ((0 <=? n)%Z ||| ruled_out [vanishing u] c) (whole_power u n)
    | _ => None
    end
  | Ceil a => do u <- translate s a c; Some (make1 Neg (make1 Floor (make1 Neg u)))
  | Keeping a b => do _ <- translate s a c; translate s b c
  | If strictly a b yes no =>
    do u <- translate s a c; do v <- translate s b c;
    if strictly then choose (make2 Sub v u) c (translate s yes) (translate s no)
    else choose (make2 Sub u v) c (translate s no) (translate s yes)
  | Sum k body a b =>
    do u <- translate s a c; do v <- translate s b c;
    let starts := extent_of (confined s) u in let ends := extent_of (confined s) v in
    do least <- place (lower starts); do greatest <- place (upper ends);
    let first := (- Rat.floor (Rat.neg least))%Z in
    let count := Z.to_nat (Rat.floor greatest + 1 - first) in
    do terms <- for_each (fun n =>
      let i := Rat.whole n in
      unless_positive (implies (lower ends) (Closed i)) (make2 Sub (Num i) v) c (fun c =>
      unless_positive (implies (lower (flip starts)) (Closed (Rat.neg i))) (make2 Sub u (Num i)) c
                      (translate (bind s k (Num i)) body))) first count;
    Some (add_up count terms)
  | Integral k body a b =>
    do u <- translate s a c; do v <- translate s b c;
    let length := make2 Sub v u in let i := spare s in
    do e <- translate (bind (constants_in s) k (make2 Add u (make2 Mul (Var i) length))) body (for_share i c);
    if varies u ||| varies v ||| uses (fun j => negb (Nat.eqb j i)) e then None else
    do m <- make_mean e; Some (make2 Mul length m)
  end.

Fixpoint demanded s wanted f c :=
  match f with
  | Compare a r b => do u <- translate s a c; do v <- translate s b c; Some (comparing wanted r u v)
  | Differ a b => do u <- translate s a c; do v <- translate s b c; Some (comparing (negb wanted) Equal u v)
  | And p q => do d <- demanded s wanted p c; do e <- demanded s wanted q c; Some (if wanted then Both d e else Either d e)
  | Or p q => do d <- demanded s wanted p c; do e <- demanded s wanted q c; Some (if wanted then Either d e else Both d e)
  | Not p => demanded s (negb wanted) p c
  end.

Hypothesis Closes : forall c, closes c = true -> refuted c.

Lemma ruled_out_ok y ways c : satisfies y c -> ruled_out ways c = true -> ~ Exists (Forall (holds y)) ways.
Proof.
  intros S R (facts & K & F)%Exists_exists. exact (Closes _ (every_ok _ _ _ R K) y (assume_all_ok _ _ _ F S)).
Qed.

(* Under the facts of any case, the translation has this value, and shows P. *)
Definition gives y (m : case -> option expr) (P : Prop) v :=
  forall c e, satisfies y c -> m c = Some e -> P /\ means y e v.

Lemma choose_ok y test t yes no (P Q : Prop) u v : means y test t ->
  (0 < t -> gives y yes P u) -> (t <= 0 -> gives y no Q v) ->
  gives y (fun c => choose test c yes no) ((0 < t -> P) /\ (t <= 0 -> Q)) (if Rlt_dec 0 t then u else v).
Proof.
  intros T A B c e S. unfold choose. destruct yes as [a|] eqn:Y; [|easy].
  destruct no as [b|] eqn:N; [intros [= <-] | easy]. apply (assume_ok _ _ _ (sign_fact_ok _ _ _ T)) in S.
  assert ((0 < t -> P /\ means y a u) /\ (t <= 0 -> Q /\ means y b v))
    by (destruct Rlt_dec; (split; intros H); try lra; [exact (A H _ _ S Y) | exact (B H _ _ S N)]).
  split; [tauto | apply make_select_ok; tauto].
Qed.

Lemma unless_positive_ok y never test t body (P : Prop) v : means y test t -> (never = true -> t <= 0) ->
  (t <= 0 -> gives y body P v) ->
  gives y (fun c => unless_positive never test c body) (t <= 0 -> P) (if Rlt_dec 0 t then 0 else v).
Proof.
  intros T N B c e S. destruct never; cbv [unless_positive].
  - specialize (N eq_refl). intros []%(B N _ _ S). destruct Rlt_dec; [lra | easy].
  - intros K%(choose_ok y _ t _ _ True P 0 v); try easy. intros _ ? ? _ [= <-]. auto using zero_ok.
Qed.

Lemma for_each_ok y f (P : Z -> Prop) g count : (forall n e, f n = Some e -> P n /\ means y e (g (IZR n))) ->
  forall first terms, for_each f first count = Some terms ->
  (forall n, (first <= n < first + Z.of_nat count)%Z -> P n) /\
  exists l, Forall2 (means y) terms l /\ fold_right Rplus 0 l = sum_from g first count.
Proof.
  intros H. induction count as [|count IH]; intros first terms; cbn [for_each].
  { intros [= <-]. split; [lia | now exists []]. }
  destruct f eqn:F; [apply H in F as [F M] | easy].
  destruct for_each eqn:E; [intros [= <-]; apply IH in E as (A & others & L & E) | easy]. split.
  - intros n N. destruct (Z.eq_dec n first) as [->|]; [exact F | apply A; lia].
  - exists (g (IZR first) :: others). split; [now constructor | simpl; now rewrite E].
Qed.

Ltac operand IH V S :=
  let E := fresh in let e := fresh "e" in
  destruct (translate _ _ _) as [e|] eqn:E; [apply (IH _ _ _ V _ _ S) in E as [? ?] | discriminate].

Lemma translate_ok t : forall x y s, stands x y s ->
  gives y (translate s t) (Forall (met x) (conditions t)) (worth x t).
Proof.
  induction t as [i|n|n d| |f a A|f a A b B|a A n|a A b B|a A|a A b B|strictly a A b B yes Y no N|k body K a A b B|k body K a A b B];
    intros x y s V c result S; cbn [translate conditions worth]; try operand A V S; try operand B V S.
  - intros E. split; [easy | now apply V].
  - intros [= <-]. repeat split; [easy | apply Rat.real_whole].
  - intros [= <-]. repeat split; [easy | apply Rat.real_ratio].
  - now intros [= <-].
  - destruct ruled_out eqn:R; [intros [= <-] | easy]. eapply ruled_out_ok, undefined1_ok in R; [|eassumption..].
    split; [|now apply make1_ok]. apply Forall_app. split; [|assumption].
    destruct f; cbv [conditions1 conditions2 map]; repeat apply Forall_cons; try apply Forall_nil; simpl in *; tauto.
  - destruct ruled_out eqn:R; [intros [= <-] | easy]. eapply ruled_out_ok, undefined2_ok in R; [|eassumption..].
    split; [|now apply make2_ok]. rewrite !Forall_app. split; [|easy].
    destruct f; cbv [conditions1 conditions2 map]; repeat apply Forall_cons; try apply Forall_nil; simpl in *; tauto.
  - intros [= <-]. split; [assumption|]. destruct n; [apply one_ok|].
    rewrite <- SuccNat2Pos.id_succ. now apply (make1_ok y (Power _)).
  - destruct e0; try discriminate. rewrite Rat.floor_ok. destruct H2 as [_ Q]. cbn [value] in Q. rewrite Q.
    intros [R <-]%provided_ok. unfold integer_power. pose proof (Raux.Zfloor_lb (worth x b)) as F.
    assert (N : (0 <= Raux.Zfloor (worth x b))%Z \/ worth x a <> 0).
    { apply either in R as [R%Z.leb_le|R]; [now left | right]. intros Z. apply (ruled_out_ok _ _ _ S R). left.
      apply vanishing_ok. now rewrite <- Z. }
    split; [constructor; [destruct N as [N%IZR_le|N]; simpl; lra | now apply Forall_app] | now apply whole_power_means].
  - intros [= <-]. split; [assumption|]. unfold ceil, Raux.Zceil. rewrite opp_IZR.
    apply (make1_ok y Neg), I. apply (make1_ok y Floor), I. now apply (make1_ok y Neg).
  - intros [= <-]. now rewrite Forall_app.
  - assert (W : forall g t (P : Prop), (P -> Forall (met x) t) -> (truth x g -> P) -> Forall (met x) (map (Where g) t)).
    { intros g t P F G. apply Forall_map, Forall_forall. intros d D T%G%F. revert d D. now apply Forall_forall. }
    rewrite !Forall_app. destruct strictly; intros E.
    + destruct (choose_ok y _ _ _ _ _ _ _ _ (make2_ok y Sub _ _ _ _ H2 H0 I) (fun _ => Y _ _ _ V) (fun _ => N _ _ _ V) _ _ S E)
        as [[P Q] M]. cbn [apply2] in *.
      split; [repeat split; [assumption.. | apply (W _ _ _ P) | apply (W _ _ _ Q)]; simpl; lra|].
      destruct Rlt_dec, Rlt_dec; first [exact M | lra].
    + destruct (choose_ok y _ _ _ _ _ _ _ _ (make2_ok y Sub _ _ _ _ H0 H2 I) (fun _ => N _ _ _ V) (fun _ => Y _ _ _ V) _ _ S E)
        as [[P Q] M]. cbn [apply2] in *.
      split; [repeat split; [assumption.. | apply (W _ _ _ Q) | apply (W _ _ _ P)]; simpl; lra|].
      destruct Rle_dec, Rlt_dec; first [exact M | lra].
  - pose proof (extent_of_ok _ _ _ _ (proj1 V) H0) as Ws. pose proof (extent_of_ok _ _ _ _ (proj1 V) H2) as We.
    revert Ws We. generalize (extent_of (confined s) e) (extent_of (confined s) e0). intros starts ends Ws We.
    destruct place as [least|] eqn:L; [|easy]. destruct (place (upper ends)) as [greatest|] eqn:U; [|easy].
    set (first := (- _)%Z). set (count := Z.to_nat _). destruct for_each as [terms|] eqn:E; [intros [= <-] | easy].
    assert (F : (first <= Raux.Zceil (worth x a))%Z).
    { unfold first. rewrite Rat.floor_ok, Rat.real_neg. apply Raux.Zceil_le. destruct Ws as [W _].
      destruct (lower starts); try discriminate; injection L as ->; simpl in W; lra. }
    assert (G : (Raux.Zfloor (worth x b) < first + Z.of_nat count)%Z).
    { enough (Raux.Zfloor (worth x b) <= Rat.floor greatest)%Z by lia. rewrite Rat.floor_ok.
      apply Raux.Zfloor_le. destruct We as (_ & W & _).
      destruct (upper ends); try discriminate; injection U as ->; simpl in W; lra. }
    rewrite (sum_by_cases _ _ _ _ _ F G). set (g := fun v => if Rlt_dec _ _ then _ else _).
    apply (for_each_ok y _ (fun n => IZR n - worth x b <= 0 -> worth x a - IZR n <= 0 ->
                                     Forall (met (update x k (IZR n))) (conditions body)) g) in E as (P & l & M & <-).
    + split; [|now apply add_up_ok]. rewrite !Forall_app, Forall_map. repeat split; [assumption..|].
      apply Forall_forall. intros d D v [n ->] [R1 R2]. revert d D. apply Forall_forall, P; [|lra..].
      apply Raux.Zceil_glb in R1. apply Raux.Zfloor_lub in R2. lia.
    + intros n d. assert (I : means y (Num (Rat.whole n)) (IZR n)) by (split; [easy | apply Rat.real_whole]).
      revert S. apply (unless_positive_ok y); [now apply (make2_ok y Sub) | | intros _].
      { intros J%(fun J => implies_ok _ _ _ J (proj1 We)). simpl in J. rewrite Rat.real_whole in J. lra. }
      apply unless_positive_ok; [now apply (make2_ok y Sub) | | intros _; now apply K, bind_ok].
      intros J%(fun J => implies_ok _ _ _ J (proj1 (flip_ok _ _ Ws))). simpl in J. autorewrite with real in J. lra.
  - destruct translate as [d|] eqn:E; [|easy]. destruct varies eqn:Ua; [easy|].
    destruct (varies e0) eqn:Ub; [easy|]. destruct (uses _ d) eqn:U; [easy|].
    destruct make_mean as [m|] eqn:M; [intros [= <-] | easy].
    assert (T : forall t, 0 <= t <= 1 -> let z := update x k (worth x a + t * (worth x b - worth x a)) in
                Forall (met z) (conditions body) /\ means (fun _ => t) d (worth z body)).
    { intros t T z. pose proof (constant_everywhere y (update y (spare s) t)) as C.
      eapply (K z (update y (spare s) t)) in E as [P Q].
      - split; [exact P|]. revert U Q. apply unused_ok. intros j. unfold update. now destruct Nat.eqb.
      - apply bind_ok.
        + split; [now intros []|]. intros j w. simpl. destruct values eqn:J; [|easy].
          destruct varies eqn:W in |- *; [easy|]. intros [= <-]. now apply (C _ _ W), V.
        + apply (make2_ok _ Add), I; [auto|]. apply (make2_ok _ Mul), I; [|apply (make2_ok _ Sub), I; auto].
          split; [easy|]. unfold update. simpl. now rewrite Nat.eqb_refl.
      - destruct S as [S F]. split.
        + apply (inside_update _ _ _ _ _ S). repeat split; simpl; autorewrite with real; apply T.
        + rewrite Forall_forall in *. intros f [[D G]%F W%Bool.negb_true_iff]%filter_In.
          destruct (unmentioned_ok _ t _ _ _ W (conj D eq_refl)) as [? R]. split; [|rewrite R]; assumption. }
    destruct (make_mean_ok y _ _ _ M (fun t R => proj2 (T t R))) as (h & Eh & Ih & Mh).
    destruct (Integrals.by_shares (fun v => worth (update x k v) body) _ _ _ Eh Ih) as [J ->].
    split; [|apply (make2_ok y Mul); [now apply (make2_ok y Sub) | easy..]].
    constructor; [exact J|]. rewrite !Forall_app, Forall_map. repeat split; [assumption..|].
    apply Forall_forall. intros w W v R. revert w W. apply Forall_forall.
    destruct (between (worth x b) (worth x a) v) as (t & R' & ->); [revert R; unfold Rmin, Rmax; destruct Rle_dec; lra|].
    replace (t * _ + _) with (worth x a + t * (worth x b - worth x a)) by ring. apply (T t R').
Qed.

Lemma demanded_ok x y s c f : stands x y s -> satisfies y c -> forall wanted d, demanded s wanted f c = Some d ->
  Forall (met x) (conditions_in f) /\ (has_value wanted (truth x f) -> fulfilled y d).
Proof.
  intros V S. induction f as [a r b|a b|p P q Q|p P q Q|p P]; intros wanted d; cbn [demanded conditions_in truth].
  1, 2: operand (translate_ok a) V S; operand (translate_ok b) V S; intros [= <-];
    (split; [now apply Forall_app|]); intros K; eapply (comparing_ok _ _ _ e e0) || eapply (comparing_ok _ (negb wanted) Equal); eauto; destruct wanted; simpl in *; tauto.
  1, 2: destruct demanded eqn:A; [apply P in A as [? A] | easy]; destruct demanded eqn:B; [apply Q in B as [? B] | easy];
    intros [= <-]; (split; [now apply Forall_app|]); destruct wanted; simpl in *; tauto.
  intros [? A]%P. split; [easy|]. destruct wanted; simpl in *; tauto.
Qed.
End Translation.
