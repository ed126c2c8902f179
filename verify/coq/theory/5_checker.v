(* Follows a hint through a box, and proves that success means the problem's statement holds. *)
Module Checker (I : Interval.IntervalOps).
Module Jets := Slopes I.
Import Xreal Interval Jets.

Section Problem.
Variables (prec : I.precision) (p : problem).

Definition inside (X : nat -> I.type) x := forall i, has (X i) (x i).

Fixpoint spread (S : list (option I.type)) (D : nat -> I.type) total :=
  match S with
  | [] => total
  | first :: rest =>
    spread rest (fun i => D (Nat.succ i))
      match first with Some X => I.add prec total (I.mul prec X (D O)) | None => total end
  end.

Lemma spread_ok S : forall D d T t change,
  inside D d -> has T t -> linear S d change -> has (spread S D T) (t + change).
Proof.
  induction S as [|[X|] S IH]; simpl; intros D d T t change HD HT L.
  - now rewrite L, Rplus_0_r.
  - destruct L as (s & HS & L). pose proof (HD O).
    replace (t + change) with (t + s * d O + (change - s * d O)) by ring.
    refine (IH _ _ _ _ _ (fun i => HD _) _ L). enclose.
  - exact (IH _ _ _ _ _ (fun i => HD _) HT L).
Qed.

(* Narrows a jet's range by its own slopes, where D encloses the steps from y to x. *)
Definition tighten D j := Jet (I.meet (at_x j) (spread (slopes j) D (at_y j))) (at_y j) (slopes j).

Lemma tighten_ok D d j u v : inside D d -> encloses d j u v -> encloses d (tighten D j) u v.
Proof.
  intros H (U & V & L). repeat split; [|easy..]. apply I.meet_correct; [exact U|].
  rewrite <- (Rplus_minus v u). now apply (spread_ok _ _ d).
Qed.

Definition lookup := get (constant I.zero).

Definition operate D seed table o :=
  match o with
  | Var i => seed i
  | Int n => constant (I.fromZ prec n)
  | Ratio n d => constant (I.div prec (I.fromZ prec n) (I.fromZ prec d))
  | Pi => constant (I.pi prec)
  | Op1 f a => jet1 prec f (tighten D (lookup table a))
  | Op2 Div a b => jet_div prec (tighten D (lookup table a)) (tighten D (lookup table b))
  | Op2 f a b => jet2 prec f (lookup table a) (lookup table b)
  end.

Definition tracks d jets xs ys := forall k, encloses d (lookup jets k) (get 0 xs k) (get 0 ys k).

Lemma run_ok D d seed x y steps : inside D d -> (forall i, encloses d (seed i) (x i) (y i)) ->
  forall jets xs ys, tracks d jets xs ys ->
  tracks d (run (operate D seed) steps jets) (run (compute x) steps xs) (run (compute y) steps ys).
Proof.
  intros HD S. induction steps as [|[k o] steps IH]; intros jets xs ys H; [exact H|].
  apply IH. intros j. unfold lookup, get. destruct (Pos.eq_dec j k) as [->|N].
  - rewrite !PositiveMap.gss.
    destruct o as [| | | |f|f]; [apply S | apply constant_ok; enclose.. | |].
    + now apply jet1_ok, tighten_ok.
    + destruct f; try now apply jet2_ok. apply jet_div_ok; now apply tighten_ok.
  - rewrite !PositiveMap.gso by easy. apply H.
Qed.

Definition constant_jets :=
  run (operate (fun _ => I.nai) (fun _ => constant I.zero)) (constants p) (PositiveMap.empty jet).

Definition steps_between (X Y : nat -> I.type) i := I.sub prec (X i) (Y i).

Lemma steps_ok X Y x y : inside X x -> inside Y y -> inside (steps_between X Y) (fun i => x i - y i).
Proof. intros A B i. apply J.sub_correct; [apply A | apply B]. Qed.

Definition evaluate known (X Y : nat -> I.type) :=
  let one := [Some (I.fromZ prec 1)] in
  let seed i := Jet (X i) (Y i) (repeat None i ++ one) in
  lookup (run (operate (steps_between X Y) seed) (varying p) known).

Lemma evaluate_ok X Y x y k : inside X x -> inside Y y ->
  encloses (fun i => x i - y i) (evaluate constant_jets X Y k) (value p x k) (value p y k).
Proof.
  intros A B. apply run_ok; [now apply steps_ok | | apply run_ok; [intros i; enclose | |]].
  - intros i. repeat split; [apply A | apply B |]. clear. revert x y.
    induction i; intros x y; simpl; [exists 1; split; [enclose | ring]|].
    apply (IHi (fun i => x (S i)) (fun i => y (S i))).
  - intros i. apply constant_ok. enclose.
  - intros j. unfold lookup, get. rewrite !PositiveMap.gempty. apply constant_ok. enclose.
Qed.

(** A weighted sum of gaps. If no atom holds, it is not positive. *)

Definition gap (v : BinNums.positive -> R) a := let '(Less a b | AtMost a b) := a in v b - v a.
Definition gap_jet jets a := let '(Less a b | AtMost a b) := a in jet_sub prec (jets b) (jets a).

Fixpoint sum v weights :=
  match weights with
  | [] => 0
  | Weight k w :: rest => IZR (Zpos w) * gap v (atom_at p k) + sum v rest
  end.

Fixpoint sum_jet jets weights :=
  match weights with
  | [] => constant I.zero
  | Weight k w :: rest =>
    jet_add prec (jet_mul prec (constant (I.fromZ prec (Zpos w))) (gap_jet jets (atom_at p k)))
            (sum_jet jets rest)
  end.

Definition zero_suffices :=
  existsb (fun '(Weight k _) => if atom_at p k then false else true).

Lemma gap_ok d jets u v a : (forall k, encloses d (jets k) (u k) (v k)) ->
  encloses d (gap_jet jets a) (gap u a) (gap v a).
Proof. destruct a; intros; now apply jet_sub_ok. Qed.

Lemma sum_ok d jets u v weights : (forall k, encloses d (jets k) (u k) (v k)) ->
  encloses d (sum_jet jets weights) (sum u weights) (sum v weights).
Proof.
  intros H. induction weights as [|[k w] rest IH]; [apply constant_ok; enclose|].
  apply jet_add_ok; [|exact IH]. apply jet_mul_ok; [apply constant_ok; enclose | now apply gap_ok].
Qed.

Lemma sum_sign v weights : ~ some_holds v (atoms p) ->
  sum v weights <= 0 /\ (zero_suffices weights = true -> sum v weights < 0).
Proof.
  intros H. induction weights as [|[k w] rest [A B]]; simpl; [split; [lra | easy]|].
  assert (W : 0 < IZR (Zpos w)) by now apply IZR_lt.
  generalize (none_holds p v k H). destruct (atom_at p k); simpl; intros N.
  - split; [|intros E%B]; nra.
  - split; [|intros _]; nra.
Qed.

Definition pick (X : nat -> I.type) centre i :=
  match nth i centre Mid with
  | Lo => I.lower (X i) | Mid => I.midpoint (X i) | Hi => I.upper (X i)
  end.

Definition check_sum known X weights centre :=
  let Y i := I.singleton (pick X centre i) in
  let total := at_x (tighten (steps_between X Y) (sum_jet (evaluate known X Y) weights)) in
  if zero_suffices weights then nonnegative total else positive total.

Lemma check_sum_ok X x weights centre : inside X x ->
  check_sum constant_jets X weights centre = true -> some_holds (value p x) (atoms p).
Proof.
  intros A. cbv beta zeta delta [check_sum]. set (total := at_x _). intros C.
  apply NNPP. intros [N Z]%(sum_sign _ weights).
  assert (T : has total (sum (value p x) weights)).
  { assert (B : inside (fun i => I.singleton (pick X centre i))
                       (fun i => proj_val (I.F.convert (pick X centre i))))
      by (intros i; apply I.singleton_correct).
    apply (tighten_ok _ _ _ _ _ (steps_ok _ _ _ _ A B)
                      (sum_ok _ _ _ _ weights (fun k => evaluate_ok _ _ _ _ k A B))). }
  destruct zero_suffices.
  - generalize (nonnegative_ok _ _ C T) (Z eq_refl). lra.
  - generalize (positive_ok _ _ C T). lra.
Qed.

(** Sliding to a face. *)

Definition check_slide known X k face :=
  let here := evaluate known X X in
  let Y i := match target p face i with Some (b, _) => at_x (here b) | None => X i end in
  let D i := match target p face i with
             | Some (_, true) => I.upper_extent I.zero
             | Some (_, false) => I.lower_extent I.zero
             | None => I.zero
             end in
  nonnegative (spread (slopes (gap_jet (evaluate known X Y) (atom_at p k))) D I.zero).

Lemma target_ok x face i : all (within p x) (ranges p) ->
  match target p face i with
  | Some (b, true) => value p x b <= x i
  | Some (b, false) => x i <= value p x b
  | None => True
  end.
Proof.
  intros W. unfold target. destruct find as [[j a b]|] eqn:F; [|now destruct nth].
  apply find_some in F as [F%(all_in _ _ _ W) ->%Nat.eqb_eq]. now destruct nth, F.
Qed.

Lemma check_slide_ok X x k face : all (within p x) (ranges p) -> anchored p x (Anchor k face) ->
  inside X x -> check_slide constant_jets X k face = true -> some_holds (value p x) (atoms p).
Proof.
  intros W F A. cbv beta zeta delta [check_slide].
  set (Y i := match target p face i with Some (b, _) => _ | None => X i end).
  assert (B : inside Y (moved p face x)).
  { intros i. unfold Y, moved. destruct target as [[b ?]|]; [apply (evaluate_ok _ _ _ _ b A A)|easy]. }
  destruct (gap_ok _ _ _ _ (atom_at p k) (fun k => evaluate_ok _ _ _ _ k A B)) as (_ & _ & L).
  intros C. eapply nonnegative_ok in C; [|refine (spread_ok _ _ _ _ _ _ _ J.zero_correct L)].
  - apply NNPP. intros N. apply (none_holds _ _ k N). simpl in F.
    destruct (atom_at p k); simpl in *; lra.
  - intros i. generalize (target_ok x face i W). unfold moved. destruct target as [[b []]|]; intros.
    + apply (I.upper_extent_correct _ _ _ J.zero_correct). lra.
    + apply (I.lower_extent_correct _ _ _ J.zero_correct). lra.
    + rewrite Rminus_diag_eq by easy. enclose.
Qed.

(** The whole box. *)

Definition update (X : nat -> I.type) i V j := if Nat.eqb j i then V else X j.

Lemma update_ok X x i V : inside X x -> has V (x i) -> inside (update X i V) x.
Proof. intros A H j. unfold update. now destruct (Nat.eqb_spec j i) as [->|]. Qed.

Fixpoint follow known X h : bool :=
  match h with
  | Halve i below above =>
    let (U, V) := I.bisect (X i) in
    if follow known (update X i U) below then follow known (update X i V) above else false
  | Sum weights centre => check_sum known X weights centre
  | Slide n =>
    match nth_error (anchors p) n with
    | Some (Anchor k face) => check_slide known X k face
    | None => false
    end
  end.

Fixpoint first_box known X l :=
  match l with
  | [] => X
  | Range i a b :: rest =>
    let jets := evaluate known X X in
    first_box known (update X i (I.join (at_x (jets a)) (at_x (jets b)))) rest
  end.

Lemma first_box_ok x l : all (within p x) l ->
  forall X, inside X x -> inside (first_box constant_jets X l) x.
Proof.
  induction l as [|[i a b] l IH]; [easy|]. intros [H W] X A. apply (IH W), (update_ok _ _ _ _ A).
  apply (hull_ok _ _ (value p x a) (value p x b)); [apply (evaluate_ok _ _ _ _ _ A A)..|now left].
Qed.

Definition check h :=
  let known := constant_jets in follow known (first_box known (fun _ => I.nai) (ranges p)) h.

Theorem check_ok h x : check h = true ->
  all (within p x) (ranges p) -> all (anchored p x) (anchors p) -> some_holds (value p x) (atoms p).
Proof.
  intros C W F. revert C. cbv zeta delta [check]. cbv beta.
  generalize (first_box_ok x _ W (fun _ => I.nai) (fun _ => J.nai_correct _)).
  generalize (first_box constant_jets (fun _ => I.nai) (ranges p)).
  induction h as [i below IHb above IHa | weights centre | n]; intros X A; cbn [follow].
  - generalize (I.bisect_correct _ _ (A i)). destruct I.bisect as [U V].
    destruct follow eqn:E; [|easy]. intros [H|H]; [intros _; revert E; apply IHb | apply IHa];
      now apply update_ok.
  - now apply check_sum_ok.
  - destruct nth_error as [[k face]|] eqn:E; [|easy].
    apply check_slide_ok; [easy | | easy]. apply (all_in _ _ _ F), (nth_error_In _ _ E).
Qed.

End Problem.
End Checker.

Module BigFloat := Specific_ops.SpecificFloat Specific_bigint.BigIntRadix2.
Module BigInterval := Float_full.FloatIntervalFull BigFloat.
Module MachineInterval := Float_full.FloatIntervalFull Primitive_ops.PrimitiveFloat.
Module BigChecker := Checker BigInterval.
Module MachineChecker := Checker MachineInterval.

(* Hardware floats come first when 53 bits suffice. They round even exact results outwards. *)
Definition accepts (bits : positive) p h :=
  if (if Pos.leb bits 53 then MachineChecker.check (Primitive_ops.PrimitiveFloat.PtoP 53) p h
      else false)
  then true else BigChecker.check (BigFloat.PtoP (bits + 20)) p h.

Theorem by_bisection bits p h coordinates : accepts bits p h = true ->
  all (within p (point coordinates)) (ranges p) ->
  all (anchored p (point coordinates)) (anchors p) ->
  some_holds (value p (point coordinates)) (atoms p).
Proof.
  unfold accepts. destruct Pos.leb; [destruct MachineChecker.check eqn:E|];
    [intros _; revert E; apply MachineChecker.check_ok | apply BigChecker.check_ok..].
Qed.
