(* From the refuted cases of a claim to its theorems. *)

(* How a variable is computed from its coordinate t. *)
Inductive chart :=
  | Itself | AtLower | Scaled (* lower + t (upper - lower) *) | FromLower | FromUpper.

(* The i-th stage may be the range of the i-th variable. *)
Inductive stage := Range (integers : bool) (least greatest : option term) (how : chart) | Given (f : formula).

Definition assumed (x : point) i s :=
  match s with
  | Range integers a b _ =>
    (if integers then is_integer (x i) else True) /\
    match a, b with
    | Some a, Some b => worth x a <= x i <= worth x b
    | Some a, None => worth x a <= x i
    | None, Some b => x i <= worth x b
    | None, None => True
    end
  | Given f => truth x f
  end.

Definition conditions_at s :=
  let of_bound t := match t with Some t => conditions t | None => [] end in
  match s with Range _ a b _ => of_bound a ++ of_bound b | Given f => conditions_in f end.

(* Each stage is defined where those before it hold, and no point passes them all. *)
Fixpoint contradictory x i stages :=
  match stages with
  | [] => False
  | s :: rest => Forall (met x) (conditions_at s) /\ (assumed x i s -> contradictory x (S i) rest)
  end.

Definition coordinate x v s :=
  match s with
  | Range _ (Some a) (Some b) Scaled => (v - worth x a) / (worth x b - worth x a)
  | Range _ (Some a) _ FromLower => v - worth x a
  | Range _ _ (Some b) FromUpper => worth x b - v
  | _ => v
  end.

Definition place_variable i (integers : bool) a b how base c :=
  let t := Var i in
  let ordered := match a, b with Some a, Some b => [exceeds false b a] | _, _ => [] end in
  match how, a, b with
  | Itself, _, _ =>
    let reach pick e := match e with Some e => pick (extent_of base e) | None => Infinite end in
    let side := if integers then raise (reach lower a) (cap (reach upper b) (Side Infinite Infinite true)) else everywhere in
    let above := match a with Some a => [exceeds false t a] | None => [] end in
    let below := match b with Some b => [exceeds false b t] | None => [] end in
    Some (t, assume_all (ordered ++ above ++ below) (Case (with_side (region c) i side) (facts c)))
  | AtLower, Some a, Some b => provided (same a b) (a, c)
  | Scaled, Some a, Some b =>
    Some (make2 Add a (make2 Mul t (make2 Sub b a)),
          assume_all (exceeds false t zero :: exceeds false one t :: ordered) c)
  | FromLower, Some a, _ => Some (make2 Add a t, assume (exceeds false t zero) c)
  | FromUpper, _, Some b => Some (make2 Sub b t, assume (exceeds false t zero) c)
  | _, _, _ => None
  end.

Definition bound_means x y (t : option term) e :=
  match t, e with Some t, Some e => means y e (worth x t) | None, None => True | _, _ => False end.

Local Opaque make2.

Lemma place_variable_ok x y i integers a b u v how base c e c' :
  bound_means x y a u -> bound_means x y b v -> inside base y -> satisfies y c ->
  assumed x i (Range integers a b how) -> y i = coordinate x (x i) (Range integers a b how) ->
  place_variable i integers u v how base c = Some (e, c') -> means y e (x i) /\ satisfies y c'.
Proof.
  intros A B Base S [W R] Y. pose proof (zero_ok y) as Z. pose proof (one_ok y) as O.
  assert (T : means y (Var i) (y i)) by easy.
  assert (E : forall l d, satisfies y d -> Forall (holds y) l -> satisfies y (assume_all l d)) by auto using assume_all_ok.
  destruct how; cbv beta iota zeta delta [place_variable].
  - assert (Y' : y i = x i) by now destruct a, b. rewrite Y' in T. intros [= <- <-]. split; [exact T|]. apply E.
    + split; [|apply S]. apply inside_with; [apply S|]. destruct integers; [rewrite Y' | easy].
      apply raise_ok, cap_ok; [| |now repeat split].
      * destruct a, u; try easy. apply (extent_of_ok _ _ _ _ Base) in A as [A _].
        destruct lower, b; simpl in *; lra.
      * destruct b, v; try easy. apply (extent_of_ok _ _ _ _ Base) in B as (_ & B & _).
        destruct upper, a; simpl in *; lra.
    + destruct a, u, b, v; try easy; simpl in A, B;
        repeat (constructor; [eapply exceeds_ok; eauto; simpl; lra|]); constructor.
  - destruct a, u as [u|], b, v as [v|]; try easy. destruct same eqn:K; [intros [= <- <-] | easy].
    apply (same_ok y) in K as [K _]. destruct A, B. repeat split; [assumption | lra | apply S..].
  - destruct a as [a|], u, b as [b|], v; try easy. simpl in A, B, Y. intros [= <- <-].
    assert (K : x i = worth x a + y i * (worth x b - worth x a) /\ 0 <= y i <= 1).
    { destruct (Req_dec (worth x a) (worth x b)) as [Q|Q].
      - replace (y i) with 0; [lra|]. rewrite Y. replace (x i) with (worth x a) by lra. unfold Rdiv. ring.
      - assert (x i = worth x a + y i * (worth x b - worth x a)) by (rewrite Y; field; lra).
        assert (worth x a < worth x b) by lra. nra. }
    split.
    + rewrite (proj1 K). apply (make2_ok _ Add), I; [easy|]. apply (make2_ok _ Mul), I; [easy | now apply (make2_ok _ Sub)].
    + do 3 (apply assume_ok; [eapply exceeds_ok; eauto; simpl; lra|]). exact S.
  - destruct a as [a|], u; try easy. assert (K : y i = x i - worth x a) by now destruct b. intros [= <- <-]. split.
    + replace (x i) with (worth x a + y i) by lra. now apply (make2_ok _ Add).
    + apply assume_ok, S. eapply exceeds_ok; eauto. destruct b; simpl; lra.
  - destruct b as [b|], v; try easy. assert (K : y i = worth x b - x i) by now destruct a. intros [= <- <-]. split.
    + replace (x i) with (worth x b - y i) by lra. now apply (make2_ok _ Sub).
    + apply assume_ok, S. eapply exceeds_ok; eauto. destruct a; simpl; lra.
Qed.

Fixpoint settles closes stages i s c :=
  let bound t := match t with Some t => option_map Some (translate closes s t c) | None => Some None end in
  match stages with
  | [] => closes c
  | Given f :: rest =>
    match demanded closes s true f c with
    | Some d => alternatives d c (settles closes rest (S i) s)
    | None => false
    end
  | Range integers a b how :: rest =>
    match (do u <- bound a; do v <- bound b; place_variable i integers u v how (confined s) c) with
    | Some (e, c) => settles closes rest (S i) (Scope (update (values s) i (Some e)) (region c) (spare s)) c
    | None => false
    end
  end.

Lemma settles_ok closes x y : (forall c, closes c = true -> refuted c) -> forall stages i s c,
  (forall k stage, nth_error stages k = Some stage -> y (k + i)%nat = coordinate x (x (k + i)%nat) stage) ->
  stands x y s -> satisfies y c -> settles closes stages i s c = true -> contradictory x i stages.
Proof.
  intros C. induction stages as [|stage rest IH]; intros i s c Y V S; cbn [settles contradictory].
  { intros K. exact (C _ K y S). }
  assert (N := fun s c => IH (Datatypes.S i) s c ltac:(intros k; rewrite <- Nat.add_succ_comm; apply (Y (Datatypes.S k)))).
  specialize (Y O _ eq_refl). destruct stage as [integers a b how|f].
  - assert (B : forall t e, match t with Some t => option_map Some (translate closes s t c) | None => Some None end = Some e ->
                Forall (met x) match t with Some t => conditions t | None => [] end /\ bound_means x y t e).
    { intros [t|] e; [|now intros [= <-]]. destruct translate eqn:E; [intros [= <-] | easy].
      exact (translate_ok _ C _ _ _ _ V _ _ S E). }
    destruct (match a with Some t => option_map _ _ | None => _ end) eqn:Ea; [apply B in Ea as [? Ma] | easy].
    destruct (match b with Some t => option_map _ _ | None => _ end) eqn:Eb; [apply B in Eb as [? Mb] | easy].
    destruct place_variable as [[e c']|] eqn:P; [intros K | easy]. split; [now apply Forall_app|]. intros A.
    destruct (place_variable_ok _ _ _ _ _ _ _ _ _ _ _ _ _ Ma Mb (proj1 V) S A Y P) as [M S']. revert K.
    apply N; [|exact S']. split; [apply S'|]. intros j d. cbn [values]. unfold update.
    destruct (Nat.eqb_spec j i) as [->|]; [now intros [= <-] | apply V].
  - destruct demanded as [d|] eqn:D; [intros K | easy]. apply (demanded_ok _ C _ _ _ _ _ V S) in D as [M F].
    split; [exact M|]. intros A. destruct (alternatives_ok _ _ _ _ (F A) S K) as (c' & S' & E). eauto.
Qed.

Record claim := Claim { dimension : nat; hypotheses : list stage; conclusion : formula }.

Definition stages_of c := hypotheses c ++ [Given (Not (conclusion c))].
Definition valid c := forall x, contradictory x 0 (stages_of c).

Definition accepts c (by_branches : bool) cases script :=
  settles ((if by_branches then covered_by_branches else covered) (map relax cases)) (stages_of c) 0
          (Scope (fun _ => None) [] (dimension c)) (Case [] []) &&&
  refutes script cases.

Theorem accepts_ok c by_branches cases script : accepts c by_branches cases script = true -> valid c.
Proof.
  intros [S R%refutes_ok]%both x. revert S.
  apply (settles_ok _ x (fun i => match nth_error (stages_of c) i with Some s => coordinate x (x i) s | None => 0 end)).
  - intros d. destruct by_branches; [now apply covered_by_branches_ok | now apply covered_ok].
  - intros k stage. rewrite Nat.add_0_r. now intros ->.
  - split; [now intros [] | easy].
  - split; [now intros [] | constructor].
Qed.

Fixpoint all_assumed x i stages :=
  match stages with [] => True | s :: rest => assumed x i s /\ all_assumed x (S i) rest end.
Fixpoint all_met x l := match l with [] => True | [c] => met x c | c :: rest => met x c /\ all_met x rest end.
Definition at_point (coordinates : list R) i := nth i coordinates 0.

Lemma passing x rest first : forall i, contradictory x i (first ++ rest) -> all_assumed x i first ->
  exists j, contradictory x j rest.
Proof. induction first as [|s first IH]; simpl; intros i; [eauto | intros [_ K] [A B]; eauto]. Qed.

Theorem concluded c : valid c -> forall coordinates,
  all_assumed (at_point coordinates) 0 (hypotheses c) -> truth (at_point coordinates) (conclusion c).
Proof. intros V l A. destruct (passing _ _ _ _ (V _) A) as (j & _ & K). now apply NNPP. Qed.

Definition needs c n wanted :=
  match skipn n (stages_of c) with
  | s :: _ => let all := conditions_at s in every (fun d => some (same_condition d) all) wanted
  | [] => false
  end.

Theorem well_defined c : valid c -> forall n wanted, needs c n wanted = true -> forall coordinates,
  all_assumed (at_point coordinates) 0 (firstn n (stages_of c)) -> all_met (at_point coordinates) wanted.
Proof.
  intros V n wanted N l A. specialize (V (at_point l)). rewrite <- (firstn_skipn n) in V.
  destruct (passing _ _ _ _ V A) as (j & K). unfold needs in N. destruct skipn as [|s rest]; [easy|].
  destruct K as [K _]. rewrite Forall_forall in K. induction wanted as [|d wanted IH]; [easy|].
  apply both in N as [(d' & M%K & <-%same_condition_ok)%some_ok N%IH]. now destruct wanted.
Qed.

(** A counterexample that is known only as the root of an equation. *)

Definition crosses cases i a b (sides : term * term) weight :=
  let closes := covered (map relax cases) in
  let on s := Case (with_side [] i s) [] in
  let scope := Scope (update (fun _ => None) i (Some (Var i))) [] (S i) in
  let p := Rat.ratio (fst a) (Zpos (snd a)) in let q := Rat.ratio (fst b) (Zpos (snd b)) in
  match translate closes scope (Apply2 Sub (fst sides) (snd sides)) (on (Side (Closed p) (Closed q) false)) with
  | Some e =>
    let sum := make2 Mul (Num weight) e in
    negb (may_jump e) &&& Rat.le p q &&& negb (Rat.eq weight Rat.zero) &&&
    closes (assume (Fact sum true) (on (just p))) &&& closes (assume (Fact (make1 Neg sum) true) (on (just q)))
  | None => false
  end.

Theorem crosses_ok cases script i a b sides weight :
  refutes script cases &&& crosses cases i a b sides weight = true ->
  exists v, IZR (fst a) / IZR (Zpos (snd a)) <= v <= IZR (fst b) / IZR (Zpos (snd b)) /\
            worth (fun _ => v) (fst sides) = worth (fun _ => v) (snd sides).
Proof.
  intros [R%refutes_ok C]%both. revert C. cbv beta zeta delta [crosses]. rewrite <- !Rat.real_ratio.
  generalize (Rat.ratio (fst a) (Zpos (snd a))) (Rat.ratio (fst b) (Zpos (snd b))). intros p q.
  pose proof (fun c => covered_ok _ c R) as C. revert C. generalize (covered (map relax cases)). intros closes C.
  destruct translate as [e|] eqn:T; [|easy]. intros [[[[J%Bool.negb_true_iff L]%both W]%both A%C]%both B%C]%both.
  revert L W. compare_rationals. intros _ _.
  assert (S : forall s v, within s v -> satisfies (fun _ => v) (Case (with_side [] i s) []))
    by (split; [apply inside_with; [now intros [] | assumption] | constructor]).
  pose (f v := worth (fun _ => v) (Apply2 Sub (fst sides) (snd sides))).
  assert (M : forall v, real p <= v <= real q -> means (fun _ => v) e (f v)).
  { intros v V. eapply (translate_ok _ C); [| |exact T]; [|now apply S]. split; [now intros []|].
    intros j d. cbn. unfold update. destruct Nat.eqb; [now intros [= <-] | easy]. }
  assert (N := fun v V => make2_ok _ Mul (Num weight) _ _ _ (conj I eq_refl) (M v V) I).
  pose proof (fun t => Integrals.clamp_ok (real p) (real q) t ltac:(assumption)) as K.
  destruct (IVT_cor (fun t => value (fun _ => Integrals.clamp (real p) (real q) t) e) (real p) (real q)) as (v & V & Z).
  - intros t. apply (Integrals.continuous_along (fun t _ => Integrals.clamp _ _ t));
      [intros _; apply Integrals.clamp_continuous | exact J | intros u; apply M, K].
  - assumption.
  - rewrite !(proj2 (K _)), !(fun v V => proj2 (M v V)) by lra.
    assert (~ 0 < real weight * f (real p)).
    { intros P. apply (A (fun _ => real p)), assume_ok, S; [|repeat split; simpl; lra].
      destruct (N (real p)) as [D E]; [lra|]. split; cbn [subject strict]; [|rewrite E]; assumption. }
    assert (~ 0 < - (real weight * f (real q))).
    { intros P. apply (B (fun _ => real q)), assume_ok, S; [|repeat split; simpl; lra].
      destruct (make1_ok _ Neg _ _ (N (real q) ltac:(lra)) I) as [D E]. split; cbn [subject strict]; [|rewrite E]; assumption. }
    apply (Rmult_le_reg_l (real weight * real weight)); nra.
  - exists v. split; [exact V|]. rewrite (proj2 (K v) V), (proj2 (M v V)) in Z. now apply Rminus_diag_uniq.
Qed.
