(* The rules that change a case's expressions: branch, solve and cut. Each leaves two cases, and a
   point of the old case gives a point of one of them. *)

Definition map_facts change c :=
  Case (region c) (map (fun f => Fact (change (subject f)) (strict f)) (facts c)).

Lemma map_facts_ok change l x y : (forall e, defined x e -> means y (change e) (value x e)) ->
  Forall (holds x) l -> Forall (holds y) (map (fun f => Fact (change (subject f)) (strict f)) l).
Proof.
  intros H F. apply Forall_map. revert F. apply Forall_impl. intros f [[D E]%H S].
  split; simpl; [|rewrite E]; assumption.
Qed.

Definition divides c (parts : option (case * case)) :=
  forall first second, parts = Some (first, second) -> refuted first -> refuted second -> refuted c.

(** Branch. *)

(* Whether e has a Select with this test, which is then defined wherever e is. *)
Fixpoint decided_by test e :=
  match e with
  | Op1 _ a => decided_by test a
  | Op2 _ a b => decided_by test a ||| decided_by test b
  | Select t _ _ => same t test ||| decided_by test t
  | _ => false
  end.

Lemma decided_by_ok x test e : decided_by test e = true -> defined x e -> defined x test.
Proof.
  induction e; simpl; try easy; [tauto | intros [|]%either; tauto|].
  intros [[_ K]%(same_ok x)|]%either; tauto.
Qed.

Fixpoint taking test (positive : bool) e :=
  match e with
  | Op1 f a => make1 f (taking test positive a)
  | Op2 f a b => make2 f (taking test positive a) (taking test positive b)
  | Select t a b =>
    if same t test then (if positive then taking test positive a else taking test positive b)
    else make_select (taking test positive t) (taking test positive a) (taking test positive b)
  | _ => e
  end.

Lemma taking_ok x test e : defined x e ->
  means x (taking test (if Rlt_dec 0 (value x test) then true else false) e) (value x e).
Proof.
  induction e as [i|p| |f a A|f a A b B|t T a A b B|]; cbn [taking]; try easy.
  - intros []. apply make1_ok; auto.
  - intros (? & ? & ?). apply make2_ok; auto.
  - intros [D E]. cbn [value]. destruct same eqn:S.
    + rewrite (proj1 (same_ok x _ _ S)) in *. destruct Rlt_dec; auto.
    + apply make_select_ok; [auto | destruct (Rlt_dec 0 (value x t)); auto; lra..].
Qed.

Definition branch test c :=
  let part positive := assume (sign_fact test positive) (map_facts (taking test positive) c) in
  provided (some (fun f => decided_by test (subject f)) (facts c)) (part true, part false).

Lemma branch_ok test c : divides c (branch test c).
Proof.
  intros first second. unfold branch. destruct some eqn:E; [intros [= <- <-] A B x [S F] | easy].
  apply some_ok in E as (f & [K _]%(proj1 (Forall_forall _ _) F) & E).
  pose proof (sign_fact_ok x test _ (conj (decided_by_ok _ _ _ E K) eq_refl)) as H.
  apply (map_facts_ok _ _ _ _ (taking_ok x test)) in F.
  destruct Rlt_dec; [apply (A x) | apply (B x)]; now apply assume_ok.
Qed.

(** Solve. *)

(* e as slope * x_i + rest. *)
Fixpoint affine i e :=
  if negb (mentions i e) then Some (zero, e) else
  match e with
  | Var _ => Some (one, zero)
  | Op1 Neg a => do (s, r) <- affine i a; Some (make1 Neg s, make1 Neg r)
  | Op2 ((Add | Sub) as f) a b =>
    do (s, r) <- affine i a; do (s', r') <- affine i b; Some (make2 f s s', make2 f r r')
  | Op2 ((Mul | Div) as f) a b =>
    if negb (mentions i b) then do (s, r) <- affine i a; Some (make2 f s b, make2 f r b) else
    if same2 f Mul then do (s, r) <- affine i b; Some (make2 Mul a s, make2 Mul a r) else None
  | _ => None
  end.

Lemma affine_ok x i e : forall s r, affine i e = Some (s, r) -> defined x e ->
  exists u v, means x s u /\ means x r v /\ value x e = u * x i + v.
Proof.
  pose proof (zero_ok x) as Z. pose proof (one_ok x) as O.
  induction e as [j| | |f a A|f a A b B| |]; intros s r; cbn [affine]; destruct (mentions i _) eqn:M;
    cbn [negb]; try discriminate;
    try (intros [= <- <-] D; eexists 0, _; split; [exact Z | split; [exact (conj D eq_refl) | ring]]).
  - apply Nat.eqb_eq in M as ->. intros [= <- <-] _. exists 1, 0. split; [exact O | split; [exact Z | simpl; ring]].
  - destruct f; try easy. destruct affine as [[s' r']|]; [intros [= <- <-] [D _] | easy].
    destruct (A _ _ eq_refl D) as (u & v & U & V & E). exists (- u), (- v).
    split; [|split]; [now apply (make1_ok x Neg).. | simpl; lra].
  - clear M. intros K (D & D' & P). revert K.
    pose proof (conj D eq_refl : means x a _). pose proof (conj D' eq_refl : means x b _).
    destruct f; try easy; [| |destruct (mentions i b)..]; cbn [negb same2]; try easy;
      repeat match goal with
             | |- context [affine i ?e] => destruct (affine i e) as [[? ?]|]; [|easy]
             | K : forall s r, Some _ = _ -> _ |- _ => destruct (K _ _ eq_refl) as (? & ? & ? & ? & ?); [easy|]; clear K
             end;
      intros [= <- <-]; do 2 eexists; (split; [|split]; [apply make2_ok; eassumption.. | simpl; nra]).
Qed.

Definition end_fact i s (is_upper : bool) :=
  let b := if is_upper then upper s else lower s in
  match place b with
  | Some q => if is_upper then exceeds (is_open b) (Num q) (Var i) else exceeds (is_open b) (Var i) (Num q)
  | None => Fact one true
  end.

Lemma end_fact_ok x i s is_upper : within s (x i) -> holds x (end_fact i s is_upper).
Proof.
  intros (A & B & _). unfold end_fact. destruct is_upper; [destruct upper | destruct lower];
    (split; [easy | simpl in *; rewrite ?Rat.real_one; lra]).
Qed.

Definition solve k i c :=
  match nth_error (facts c) k with
  | Some (Fact (Op2 Sub a b as e) _) =>
    do (slope, rest) <- affine i e;
    let root := make2 Div (make1 Neg rest) slope in
    let ends := map (end_fact i (side_of (region c) i)) [true; false] in
    provided (follows (facts c) (Fact (Op2 Sub b a) false))
      (assume_all (facts (map_facts (substitute (update Var i root)) (assume_all ends c))) (Case (region c) []),
       assume_all [exceeds false slope zero; exceeds false zero slope] c)
  | _ => None
  end.

Lemma solve_ok k i c : divides c (solve k i c).
Proof.
  intros first second. unfold solve. destruct nth_error as [[[| | | |[] a b| |] s]|] eqn:N; try easy.
  destruct affine as [[slope rest]|] eqn:A; [|easy]. destruct follows eqn:O; [|easy].
  intros [= <- <-] R1 R2 x S. apply nth_error_In, (proj1 (Forall_forall _ _) (proj2 S)) in N as [D P].
  apply (follows_ok _ _ _ (proj2 S)) in O as [_ O].
  destruct (affine_ok x _ _ _ _ A D) as (u & v & U & V & E).
  assert (Z : u * x i + v = 0) by (destruct s; simpl in *; lra).
  destruct (Req_dec u 0) as [->|NZ].
  - apply (R2 x). do 2 (apply assume_ok; [eapply exceeds_ok; eauto using zero_ok; simpl; lra|]). exact S.
  - apply (R1 x). apply (assume_all_ok x (facts (map_facts _ (assume_all [_; _] c)))); [|split; [apply S | constructor]].
    apply (map_facts_ok _ _ x).
    + intros e. apply substitute_ok. intros j. unfold update. destruct (Nat.eqb_spec j i) as [->|]; [|easy].
      replace (x i) with (- v / u) by (field_simplify_eq; lra).
      apply (make2_ok x Div); [now apply (make1_ok x Neg) | assumption..].
    + apply assume_all_ok; [|exact S]. repeat (constructor; [apply end_fact_ok, S|]). constructor.
Qed.

(** Cut. One side of a hyperplane is where the pivot lies above the root, or below it. *)

Record half := Half { pivot : nat; upward : bool; boundary : expr; shears : bool }.

Fixpoint is_polynomial e :=
  match e with
  | Var _ | Num _ => true
  | Op2 (Add | Sub | Mul) a b => is_polynomial a &&& is_polynomial b
  | Op1 (Power _) a => is_polynomial a
  | _ => false
  end.

Lemma is_polynomial_ok x e : is_polynomial e = true -> defined x e.
Proof. induction e as [| | |[]|[]| |]; try easy; simpl; try intros []%both; auto. Qed.

Definition towards (up : bool) a b := if up then Op2 Sub b a else Op2 Sub a b.
Definition depth h := towards (upward h) (boundary h) (Var (pivot h)).

(* The case on that side. Its new coordinate runs between the root and the far end, or else is the
   distance from the root. *)
Definition stretch h (open : bool) c :=
  let '(Half i up root shears) := h in
  let s := side_of (region c) i in
  let far := if shears then Infinite else if up then upper s else lower s in
  let known := end_fact i s false :: end_fact i s true :: facts c in
  let change value new more :=
    assume_all (map (fun f => Fact (substitute (update Var i value) (subject f)) (strict f)) (more ++ known))
               (Case (with_side (region c) i new) []) in
  match place far with
  | None => change (make2 (if up then Add else Sub) root (Var i)) (Side (end_at open Rat.zero) Infinite false) []
  | Some q =>
    change (make2 Add (Num q) (make2 Mul (Var i) (make2 Sub root (Num q))))
           (Side (end_at (is_open far) Rat.zero) (end_at open Rat.one) false)
           [Fact (towards up root (Num q)) (open ||| is_open far)]
  end.

Lemma stretch_ok h open c x : is_polynomial (boundary h) = true -> mentions (pivot h) (boundary h) = false ->
  satisfies x c -> signed open (value x (depth h)) -> ~ refuted (stretch h open c).
Proof.
  destruct h as [i up root shear]. cbv [depth pivot upward boundary stretch]. intros D%(is_polynomial_ok x) M [B F] P R.
  assert (K : forall t e new more, refuted (assume_all
                (map (fun f => Fact (substitute (update Var i e) (subject f)) (strict f))
                     (more ++ end_fact i (side_of (region c) i) false :: end_fact i (side_of (region c) i) true :: facts c))
                (Case (with_side (region c) i new) [])) ->
              within new t -> Forall (holds x) more ->
              (means (update x i t) root (value x root) -> means (update x i t) (Var i) t ->
               means (update x i t) e (x i)) -> False).
  { intros t e new more N W H V. apply (N (update x i t)), assume_all_ok; [|split; [now apply inside_update | constructor]].
    apply (map_facts_ok _ _ x); [|apply Forall_app; auto 6 using end_fact_ok].
    intros d. apply substitute_ok. intros j. unfold update at 2. destruct (Nat.eqb_spec j i) as [->|NE].
    - apply V; [now apply unmentioned_ok | split; [easy | unfold update; simpl; now rewrite Nat.eqb_refl]].
    - split; [easy|]. unfold update. simpl. now destruct (Nat.eqb_spec j i). }
  destruct (B i) as (L & U & _). set (far := if shear then Infinite else _) in *.
  assert (W : if up then below far (x i) else above far (x i)) by now destruct shear, up.
  clearbody far. clear L U. destruct (place far) as [q|] eqn:Q.
  - assert (T : exists t, x i = real q + t * (value x root - real q) /\ signed (is_open far) t /\ signed open (1 - t)).
    { destruct (between (value x root) (real q) (x i)) as (t & T & E).
      - destruct up, open, far; try discriminate; injection Q as ->; simpl in *; lra.
      - exists t. destruct up, open, far; try discriminate; injection Q as ->; simpl in *;
          (repeat split; try lra; apply Rnot_le_lt; intros N;
           first [replace t with 0 in E by lra | replace t with 1 in E by lra]; lra). }
    destruct T as (t & E & T0 & T1). apply (K t _ _ _ R).
    + repeat split; [destruct is_open | destruct open]; simpl in *; autorewrite with real; lra.
    + constructor; [|constructor]. destruct up, open, far; try discriminate; injection Q as ->;
        (split; simpl in *; [tauto | lra]).
    + intros A V. rewrite E. now repeat apply (make2_ok _ Add) || apply (make2_ok _ Mul) || apply (make2_ok _ Sub).
  - apply (K (value x (towards up root (Var i))) _ _ _ R); [|constructor|].
    + repeat split. destruct open; simpl; now rewrite Rat.real_zero.
    + intros A V. destruct (make2_ok _ (if up then Add else Sub) _ _ _ _ A V) as [G E]; [now destruct up|].
      split; [exact G|]. rewrite E. destruct up; simpl; ring.
Qed.

(* The depth in the second half is that in the first, negated and times the weight. *)
Definition cut first second weight c :=
  let sum := Op2 Add (depth second) (Op2 Mul (Num weight) (depth first)) in
  let usable h := is_polynomial (boundary h) &&& negb (mentions (pivot h) (boundary h)) in
  provided (usable first &&& usable second &&& Rat.lt Rat.zero weight &&&
            contradicts_exactly [] (fun _ => everywhere) (Fact (Op1 Neg sum) true))
           (stretch first false c, stretch second true c).

Lemma cut_ok first second weight c : divides c (cut first second weight c).
Proof.
  intros c1 c2 [E [= <- <-]]%provided_ok R1 R2 x S.
  apply both in E as [[[[P1 M1%Bool.negb_true_iff]%both [P2 M2%Bool.negb_true_iff]%both]%both W]%both E].
  revert W. compare_rationals. intros _.
  destruct (Rle_or_lt 0 (value x (depth first))) as [A|A]; [now apply (stretch_ok _ false _ _ P1 M1 S)|].
  destruct (Rle_or_lt (value x (depth second)) 0) as [B|B]; [|now apply (stretch_ok _ true _ _ P2 M2 S)].
  revert E. apply (contradicts_exactly_ok _ _ x); [now intros [] | easy |].
  apply (is_polynomial_ok x) in P1, P2. split; [|simpl; nra].
  unfold depth. do 2 destruct upward; simpl; tauto.
Qed.
