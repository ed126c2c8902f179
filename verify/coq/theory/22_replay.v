(* Follows the steps of a certificate, and proves that the cases are then refuted. *)

Inductive weighted := Weighted (which : nat) (weight : rat).

(* Each step takes the first waiting case, and leaves its subcases in front of the others. *)
Inductive step :=
  | Halve (i : nat)
  | Split (i : nat) (at_value : rat)
  | Peel (m : move)
  | Face (bits : positive) (listed : list nat) (moves : list move)
  | Enclose (bits : positive) (terms : list weighted)
  | Exact (bits : positive) (terms : list weighted)
  | Algebra (bits : positive) (terms : list weighted)
  | Series (bits : positive) (terms : list weighted) (order : nat) (ends : list move)
  | Model (terms : list weighted)
  (* These come with their subcases as eufl wrote them. *)
  | Branch (test : expr) (first second : case)
  | Solve (equation i : nat) (first second : case)
  | Cut (one_half other_half : half) (weight : rat) (first second : case).


(* A program, with its constants in hardware floats. *)
Record prepared := Prepared {
  code : program; known : table Machine.entry; all_roots : N;
  known_ok : known = Machine.constants_of machine all_roots code }.
Record goal := Goal { area : box; roots : list root; means_of : prepared }.

Definition case_of g := Case (area g) (map about (roots g)).
Definition well_formed g := Forall (computed_by (unrolled (code (means_of g)))) (roots g).

Definition prepare c :=
  let (p, names) := Compile.compile (map subject (facts c)) in
  let roots := map (fun '(f, (k, bit)) => Root f k bit) (combine (facts c) names) in
  let exprs := unrolled p in
  provided (every (fun r => same (subject (about r)) (get Pi exprs (node_name r))) roots)
           (Goal (region c) roots (Prepared p _ (selection roots) eq_refl)).

(* What a step must achieve with the goals that it leaves. *)
Definition reduces (done : Prop) (result : option (list goal)) := forall goals, result = Some goals ->
  Forall well_formed goals /\ (Forall (fun g => refuted (case_of g)) goals -> done).

Fixpoint prepare_all cases :=
  match cases with [] => Some [] | c :: rest => do g <- prepare c; do more <- prepare_all rest; Some (g :: more) end.

Lemma prepare_all_ok cases : reduces (Forall refuted cases) (prepare_all cases).
Proof.
  induction cases as [|c rest IH]; intros goals; simpl; [now intros [= <-]|].
  unfold prepare. destruct Compile.compile as [p names], every eqn:E; [|easy].
  destruct prepare_all as [more|]; [intros [= <-] | easy]. destruct (IH _ eq_refl) as [W R]. split.
  - constructor; [|exact W]. apply Forall_forall. intros r. apply (every_ok _ _ _ E).
  - intros [A B]%Forall_cons_iff. constructor; [|auto]. intros x [S F]. apply (A x). split; [exact S|].
    rewrite Forall_forall in *. intros f (r & <- & ([f' [k n]] & <- & K%in_combine_l)%in_map_iff)%in_map_iff. auto.
Qed.

(** Leaves. The library's functions are less sharp than eufl's, and its hardware floats round even
    exact results outwards, so each rule is tried with more and more bits. *)

Definition precisions bits := [BigFloat.PtoP (bits + 17); BigFloat.PtoP (bits + 209)].
Definition with_more_bits bits test := some test (precisions bits).

Lemma with_more_bits_ok bits test : (forall prec, test prec <> true) -> with_more_bits bits test <> true.
Proof. intros H (prec & _ & K)%some_ok. exact (H _ K). Qed.

Definition bound_of (f : Basic.float Zaux.radix2) :=
  match f with
  | Basic.Fzero => Closed Rat.zero
  | Basic.Float sign m e =>
    let m := Rat.whole (if sign then Zneg m else Zpos m) in
    if (20000 <? Z.abs e)%Z then Infinite else
    Closed match e with
           | Z0 => m | Zpos e => Rat.mul m (Rat.whole (Z.pow_pos 2 e))
           | Zneg e => Rat.div m (Rat.whole (Z.pow_pos 2 e))
           end
  | Basic.Fnan => Infinite
  end.

Lemma bound_of_ok f : bound_of f = Infinite \/ exists q, bound_of f = Closed q /\ Basic.FtoX f = Xreal.Xreal (real q).
Proof.
  unfold bound_of. destruct f as [| |sign m e]; [now left | right |].
  - exists Rat.zero. now rewrite Rat.real_zero.
  - destruct Z.ltb; [now left | right]. eexists. split; [easy|]. cbn [Basic.FtoX]. f_equal.
    destruct e; cbv [Basic.FtoR]; autorewrite with real; now rewrite ?mult_IZR.
Qed.

Lemma bounds_of_ok l u v : Interval.contains (Interval.Ibnd (Basic.FtoX l) (Basic.FtoX u)) (Xreal.Xreal v) ->
  within (Side (bound_of l) (bound_of u) false) v.
Proof.
  intros [L U]. repeat split; simpl.
  - destruct (bound_of_ok l) as [->|(q & -> & E)]; [easy | now rewrite E in L].
  - destruct (bound_of_ok u) as [->|(q & -> & E)]; [easy | now rewrite E in U].
Qed.

Definition side_around (X : BigInterval.type) :=
  match X with
  | Float.Ibnd l u => Side (bound_of (BigFloat.toF l)) (bound_of (BigFloat.toF u)) false
  | Float.Inan => everywhere
  end.

Lemma side_around_ok X v : Big.has X v -> within (side_around X) v.
Proof. destruct X; [easy | apply bounds_of_ok]. Qed.

Definition side_for prec b e :=
  match Compile.compile [e] with
  | (p, [(k, bit)]) =>
    if same e (get Pi (unrolled p) k)
    then side_around (Big.range_of prec (Big.constants_of prec bit p) p b (Root (Fact e false) k bit))
    else everywhere
  | _ => everywhere
  end.

Lemma side_for_ok prec b x e : inside b x -> defined x e -> within (side_for prec b e) (value x e).
Proof.
  intros B D. unfold side_for. destruct Compile.compile as [p [|[k bit] [|]]]; try easy.
  destruct same eqn:S; [|easy]. now apply side_around_ok, (Big.range_of_ok _ _ _ _ eq_refl b (Root (Fact e false) k bit)).
Qed.

Fixpoint look_up_terms (roots : list root) terms :=
  match terms with
  | [] => Some []
  | Weighted k w :: rest =>
    do r <- nth_error roots k; do more <- look_up_terms roots rest; provided (Rat.lt Rat.zero w) ((r, w) :: more)
  end.

Lemma look_up_terms_ok roots terms : forall found, look_up_terms roots terms = Some found ->
  forall t, In t found -> In (fst t) roots /\ 0 < real (snd t).
Proof.
  induction terms as [|[k w] rest IH]; simpl; intros found; [now intros [= <-]|].
  destruct nth_error eqn:N; [apply nth_error_In in N | easy]. destruct look_up_terms; [|easy].
  unfold provided. compare_rationals. intros [= <-] t [<-|K]; [easy | now apply (IH _ eq_refl)].
Qed.

Definition split_box b i q :=
  (narrow b i (cap (Closed q)), narrow b i (raise (end_at (whole (side_of b i)) q))).

Lemma split_box_ok b i q x : inside b x -> inside (fst (split_box b i q)) x \/ inside (snd (split_box b i q)) x.
Proof.
  intros B. destruct (Rle_or_lt (x i) (real q)); [left | right]; (apply narrow_ok; [|exact B]);
    [now apply cap_ok | apply raise_ok; destruct whole; simpl; lra].
Qed.

(* Halves the box in each of the listed coordinates, as long as the test fails. *)
Fixpoint by_halving (test : box -> bool) coordinates b :=
  match coordinates with
  | [] => false
  | i :: rest =>
    let (first, second) := split_box b i (middle_of (side_of b i)) in
    (test first ||| by_halving test rest first) &&& (test second ||| by_halving test rest second)
  end.

Lemma by_halving_ok test x l : (forall b, inside b x -> test b <> true) ->
  forall b, inside b x -> by_halving test l b <> true.
Proof.
  intros T. induction l as [|i l IH]; [easy|]. intros b B. cbn [by_halving].
  generalize (split_box_ok b i (middle_of (side_of b i)) x B). destruct split_box as [first second].
  intros [S|S] [K L]%both; [apply either in K as [K|K] | apply either in L as [K'|K']];
    eapply T + eapply IH; eassumption.
Qed.

Lemma neither (a b : bool) : a <> true -> b <> true -> a ||| b <> true.
Proof. now destruct a. Qed.

(* So that the identities and the series see the numbers. *)
Definition with_fixed b f :=
  Fact (substitute (fun i => match fixed (side_of b i) with Some q => Num q | None => Var i end) (subject f)) (strict f).

Lemma with_fixed_ok b f x : inside b x -> holds x f -> holds x (with_fixed b f).
Proof.
  intros B [D S]. eapply substitute_ok in D as [D E]; [split; [exact D | cbn [with_fixed subject strict]; now rewrite E]|].
  intros i. cbv beta. destruct fixed eqn:F; [|easy]. now rewrite (fixed_ok _ _ _ F (B i)).
Qed.

Section Leaves.
Variables (bits : positive) (p : prepared) (terms : list (root * rat)).

Definition by_hardware b := Pos.leb bits 64 &&& Machine.contradicts machine (known p) (code p) b terms.
Definition by_intervals b :=
  with_more_bits bits (fun prec =>
    Big.contradicts prec (Big.constants_of prec (selection (map fst terms)) (code p)) (code p) b terms).
Definition exactly b := with_more_bits bits (fun prec => contradicts_exactly b (side_for prec b) (weighted_sum terms)).
Definition by_algebra b :=
  with_more_bits bits (fun prec => contradicts_by_algebra b (side_for prec b) (with_fixed b (weighted_sum terms))).

Definition free_coordinates b :=
  filter (fun i => (if fixed (side_of b i) then false else true) &&& mentions i (subject (weighted_sum terms)))
         (seq 0 (length b)).

(* Where a rule is weaker here than in eufl, smaller boxes make up for it. *)
Definition on_parts rounds test b := by_halving test (concat (repeat (free_coordinates b) rounds)) b.

Definition by_enclosure b := by_hardware b ||| by_intervals b ||| on_parts 3 by_hardware b ||| exactly b.

Definition by_model b :=
  let test b := Models.contradicts (known p) (code p) b terms in test b ||| on_parts 3 test b.

Definition by_series order ends b :=
  let prec := BigFloat.PtoP (bits + 17) in let f b := with_fixed b (weighted_sum terms) in
  let in_hardware b := some (fun '(more, decay) => MachineSeries.contradicts machine (order + more) decay b ends (side_for prec b) (f b))
                            [(0, 0%Z); (2, 6%Z); (0, 24%Z)]%nat in
  in_hardware b ||| on_parts 12 (fun b => by_hardware b ||| in_hardware b ||| by_model b) b |||
  BigSeries.contradicts prec order 0 b ends (side_for prec b) (f b).

Variable x : point.
Hypotheses (Computed : Forall (fun t => computed_by (unrolled (code p)) (fst t)) terms)
           (Hold : Forall (fun t => holds x (about (fst t)) /\ 0 < real (snd t)) terms).

Lemma by_algebra_ok b : inside b x -> by_algebra b <> true.
Proof.
  intros B. apply with_more_bits_ok. intros prec.
  apply (contradicts_by_algebra_ok _ _ x B); [intros e; now apply side_for_ok | now apply with_fixed_ok, weighted_sum_ok].
Qed.

Lemma exactly_ok b : inside b x -> exactly b <> true.
Proof.
  intros B. apply with_more_bits_ok. intros prec.
  apply (contradicts_exactly_ok _ _ x B); [intros e; now apply side_for_ok | now apply weighted_sum_ok].
Qed.

Lemma by_hardware_ok b : inside b x -> by_hardware b <> true.
Proof. intros B [_ K]%both. revert K. now apply (Machine.contradicts_ok _ _ _ _ (known_ok p) _ _ x). Qed.

Lemma by_enclosure_ok b : inside b x -> by_enclosure b <> true.
Proof.
  intros B.
  refine (neither _ _ (neither _ _ (neither _ _ (by_hardware_ok _ B) _) (by_halving_ok _ x _ by_hardware_ok _ B)) (exactly_ok _ B)).
  apply with_more_bits_ok. intros prec. now apply (Big.contradicts_ok _ _ _ _ eq_refl _ _ x).
Qed.

Lemma by_model_ok b : inside b x -> by_model b <> true.
Proof.
  assert (M : forall b, inside b x -> Models.contradicts (known p) (code p) b terms <> true)
    by (intros c C; rewrite (known_ok p); exact (Models.contradicts_ok _ _ _ _ x C Computed Hold)).
  intros B. exact (neither _ _ (M _ B) (by_halving_ok _ x _ M _ B)).
Qed.

Lemma by_series_ok order ends b : inside b x -> by_series order ends b <> true.
Proof.
  cbv beta delta [by_series]. generalize (BigFloat.PtoP (bits + 17)). intros prec. cbv zeta.
  pose proof (fun b B => with_fixed_ok b _ _ B (weighted_sum_ok _ _ Hold)) as F. pose proof (fun b B e => side_for_ok prec b x e B) as E.
  assert (M : forall l b, inside b x ->
    some (fun '(more, decay) => MachineSeries.contradicts machine (order + more) decay b ends (side_for prec b) (with_fixed b (weighted_sum terms))) l <> true).
  { intros l c C ([more decay] & _ & K)%some_ok. exact (MachineSeries.contradicts_ok _ _ _ _ _ _ _ x C (E c C) (F c C) K). }
  intros B. refine (neither _ _ (neither _ _ (M _ _ B) (by_halving_ok _ x _ _ _ B)) (BigSeries.contradicts_ok _ _ _ _ _ _ _ x B (E b B) (F b B))).
  intros c C. exact (neither _ _ (neither _ _ (by_hardware_ok _ C) (M _ _ C)) (by_model_ok _ C)).
Qed.
End Leaves.

Definition leaf (test : prepared -> list (root * rat) -> box -> bool) terms g :=
  do found <- look_up_terms (roots g) terms; provided (test (means_of g) found (area g)) (@nil goal).

Lemma leaf_ok test terms g : well_formed g ->
  (forall p found x, Forall (fun t => computed_by (unrolled (code p)) (fst t)) found ->
     Forall (fun t => holds x (about (fst t)) /\ 0 < real (snd t)) found ->
     forall b, inside b x -> test p found b <> true) ->
  reduces (refuted (case_of g)) (leaf test terms g).
Proof.
  intros W T goals. unfold leaf. destruct look_up_terms as [found|] eqn:L; [|easy].
  destruct test eqn:E; [intros [= <-] | easy]. split; [easy|]. intros _ x [B F]. revert E.
  pose proof (look_up_terms_ok _ _ _ L) as K. apply -> Forall_map in F. unfold well_formed in W.
  rewrite Forall_forall in W, F. apply (T _ _ x); [..|exact B]; apply Forall_forall; intros t []%K; auto.
Qed.

(** The other steps. *)

Definition on_boxes g (parts : box * box) :=
  Some [Goal (fst parts) (roots g) (means_of g); Goal (snd parts) (roots g) (means_of g)].

Lemma on_boxes_ok g parts : well_formed g ->
  (forall x, inside (area g) x -> inside (fst parts) x \/ inside (snd parts) x) ->
  reduces (refuted (case_of g)) (on_boxes g parts).
Proof.
  intros W H goals [= <-]. split; [now repeat constructor|].
  intros [A B%Forall_inv]%Forall_cons_iff x [[S|S]%H F]; [apply (A x) | apply (B x)]; now split.
Qed.

Definition peel b m :=
  let i := coordinate_of m in
  match place (snd (heading b [m] i)), m with
  | Some q, ToLower _ => (with_side b i (just q), narrow b i (raise (Open q)))
  | Some q, ToUpper _ => (with_side b i (just q), narrow b i (cap (Open q)))
  | None, _ => (b, b)
  end.

Lemma peel_ok b m x : inside b x -> inside (fst (peel b m)) x \/ inside (snd (peel b m)) x.
Proof.
  intros B. unfold peel, heading. cbn [find]. rewrite Nat.eqb_refl.
  destruct m as [i|i]; cbn [snd coordinate_of]; (destruct place as [q|] eqn:Q; [|now left]);
    (destruct (Req_dec (x i) (real q));
     [left; apply inside_with; [exact B | repeat split; simpl; lra] | right; apply narrow_ok; [|exact B]]);
    destruct (B i) as (L & U & _); [apply raise_ok; destruct lower | apply cap_ok; destruct upper];
    try discriminate; injection Q as ->; simpl in *; lra.
Qed.

Definition face bits listed moves g :=
  let p := means_of g in
  let chosen := flat_map (fun k => match nth_error (roots g) k with Some r => [r] | None => [] end) listed in
  let attempt way :=
    match way with
    | None => if Pos.leb bits 64 then Machine.face machine (known p) (code p) (area g) chosen moves else None
    | Some prec => Big.face prec (Big.constants_of prec (selection chosen) (code p)) (code p) (area g) chosen moves
    end in
  do carried <- first_of attempt (None :: map Some (precisions bits));
  Some [Goal (face_of (area g) moves) carried p].

Lemma face_ok bits listed moves g : well_formed g -> reduces (refuted (case_of g)) (face bits listed moves g).
Proof.
  intros W goals. cbv beta zeta delta [face]. set (chosen := flat_map _ _).
  assert (C : forall P, Forall P (roots g) -> Forall P chosen).
  { intros P. rewrite !Forall_forall. intros H r (k & _ & K)%in_flat_map.
    destruct nth_error eqn:N; [destruct K as [<-|[]] | easy]. apply H, (nth_error_In _ _ N). }
  clearbody chosen.
  destruct first_of as [carried|] eqn:E; [intros [= <-] | discriminate].
  assert (K : forall x, well_formed (Goal (area g) carried (means_of g)) /\
                (inside (area g) x -> Forall (fun r => holds x (about r)) chosen ->
                 Forall (fun r => holds (moved (area g) moves x) (about r)) carried)).
  { intros x. apply C in W. apply first_of_ok in E as [[prec|] E].
    - exact (Big.face_ok prec _ _ (selection chosen) eq_refl _ _ _ _ x E W).
    - destruct Pos.leb; [|discriminate]. exact (Machine.face_ok _ _ _ _ (known_ok _) _ _ _ _ x E W). }
  split; [constructor; [apply (K (fun _ => 0)) | easy]|]. intros R%Forall_inv x [B F].
  apply (R (moved (area g) moves x)). split.
  - apply inside_tabulate. intros i. unfold moved. destruct place; [repeat split; simpl; lra | apply B].
  - apply Forall_map, K; [exact B|]. apply C. now apply -> Forall_map in F.
Qed.

(* MPFR is exact at more points than the library, such as 2^-1. Algebra finds those on a face. *)
Fixpoint on_a_face fuel bits k g :=
  let free := filter (fun i => if fixed (side_of (area g) i) then false else true) (seq 0 (length (area g))) in
  match fuel, first_of (fun m => face bits [k] [m] g) (map ToLower free ++ map ToUpper free) with
  | S fuel, Some [there] =>
    match leaf (fun _ => exactly bits) [Weighted 0 Rat.one] there with None => on_a_face fuel bits O there | found => found end
  | _, _ => None
  end.

Lemma on_a_face_ok bits fuel : forall k g, well_formed g -> reduces (refuted (case_of g)) (on_a_face fuel bits k g).
Proof.
  induction fuel as [|fuel IH]; [discriminate|]. intros k g W. cbn [on_a_face].
  destruct first_of as [[|there [|]]|] eqn:F; try discriminate. apply first_of_ok in F as [m F].
  destruct (face_ok _ _ _ _ W _ F) as [V%Forall_inv R].
  generalize (leaf_ok (fun _ => exactly bits) [Weighted 0 Rat.one] _ V (fun _ found x _ H => exactly_ok bits found x H)) (IH O _ V).
  destruct leaf; [intros K _ | intros _ K]; intros goals []%K; auto.
Qed.

Definition or_on_a_face bits terms g (result : option (list goal)) :=
  match result, terms with None, [Weighted k _] => on_a_face (length (area g)) bits k g | _, _ => result end.

Lemma or_on_a_face_ok bits terms g result : well_formed g ->
  reduces (refuted (case_of g)) result -> reduces (refuted (case_of g)) (or_on_a_face bits terms g result).
Proof. intros W R. destruct result, terms as [|[] [|]]; try exact R. now apply on_a_face_ok. Qed.

Definition restate (parts : option (case * case)) first second :=
  do (one, other) <- parts;
  if covered [relax first] one &&& covered [relax second] other then prepare_all [first; second] else None.

Lemma restate_ok c parts first second : divides c parts -> reduces (refuted c) (restate parts first second).
Proof.
  intros D goals. unfold restate. destruct parts as [[one other]|]; [|easy].
  destruct covered eqn:A; [|easy]. destruct (covered _ other) eqn:B; [|easy]. intros [W R]%prepare_all_ok. split; [exact W|].
  intros [R1 R2%Forall_inv]%R%Forall_cons_iff.
  apply (D _ _ eq_refl); (eapply covered_ok; [|eassumption]); auto using relax_ok.
Qed.

Definition apply_step s g :=
  match s with
  | Halve i => on_boxes g (split_box (area g) i (middle_of (side_of (area g) i)))
  | Split i q => on_boxes g (split_box (area g) i q)
  | Peel m => on_boxes g (peel (area g) m)
  | Face bits listed moves => face bits listed moves g
  | Enclose bits terms => or_on_a_face bits terms g (leaf (by_enclosure bits) terms g)
  | Exact bits terms => or_on_a_face bits terms g (leaf (fun _ => exactly bits) terms g)
  | Algebra bits terms => or_on_a_face bits terms g (leaf (fun _ => by_algebra bits) terms g)
  | Series bits terms order ends => leaf (fun p found => by_series bits p found order ends) terms g
  | Model terms => leaf by_model terms g
  | Branch test first second => restate (branch test (case_of g)) first second
  | Solve k i first second => restate (solve k i (case_of g)) first second
  | Cut h h' weight first second => restate (cut h h' weight (case_of g)) first second
  end.

Lemma apply_step_ok s g : well_formed g -> reduces (refuted (case_of g)) (apply_step s g).
Proof.
  intros W. destruct s; cbn [apply_step];
    [ apply (on_boxes_ok _ _ W); intros x; apply split_box_ok | apply (on_boxes_ok _ _ W); intros x; apply split_box_ok
    | apply (on_boxes_ok _ _ W); intros x; apply peel_ok | exact (face_ok _ _ _ _ W)
    | apply (or_on_a_face_ok _ _ _ _ W) | apply (or_on_a_face_ok _ _ _ _ W) | apply (or_on_a_face_ok _ _ _ _ W) | |
    | apply restate_ok, branch_ok | apply restate_ok, solve_ok | apply restate_ok, cut_ok ];
    apply (leaf_ok _ _ _ W); intros p found x C H.
  - exact (by_enclosure_ok _ _ _ _ C H).
  - exact (exactly_ok _ _ _ H).
  - exact (by_algebra_ok _ _ _ H).
  - exact (by_series_ok _ _ _ _ C H _ _).
  - exact (by_model_ok _ _ _ C H).
Qed.

(* The steps in preorder. Coq reads these faster than a list. *)
Inductive piece := Done | Then (s : step) (rest : piece).

Fixpoint replay_piece s goals :=
  match s, goals with
  | Done, _ => Some goals
  | Then s rest, g :: others => do new <- apply_step s g; replay_piece rest (new ++ others)
  | Then _ _, [] => None
  end.

Fixpoint replay script goals :=
  match script with [] => Some goals | s :: rest => do later <- replay_piece s goals; replay rest later end.

Lemma replay_ok s : forall goals, Forall well_formed goals ->
  reduces (Forall (fun g => refuted (case_of g)) goals) (replay s goals).
Proof.
  induction s as [|first rest More]; [now intros goals W last [= <-]|].
  induction first as [|s first IH]; [exact More|]. intros goals W last. cbn [replay replay_piece].
  destruct W as [|g others G W]; [easy|]. destruct apply_step as [new|] eqn:E; [|easy].
  destruct (apply_step_ok _ _ G _ E) as [N R]. intros [L K]%IH; [|now apply Forall_app].
  split; [exact L|]. intros [? ?]%K%Forall_app. auto.
Qed.

Definition refutes s cases :=
  match (do goals <- prepare_all cases; replay s goals) with Some [] => true | _ => false end.

Theorem refutes_ok s cases : refutes s cases = true -> Forall refuted (map relax cases).
Proof.
  unfold refutes. destruct prepare_all as [goals|] eqn:P; [|easy]. apply prepare_all_ok in P as [W R].
  destruct replay as [[|]|] eqn:E; try easy. intros _. apply Forall_map.
  eapply Forall_impl; [apply relax_ok|]. now apply R, (replay_ok _ _ W _ E).
Qed.
