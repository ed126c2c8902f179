(* Adding facts to a case, and telling whether one case lies within another. *)

Definition flip_bound b :=
  match b with Closed q => Closed (Rat.neg q) | Open q => Open (Rat.neg q) | Infinite => Infinite end.
Definition flip s := Side (flip_bound (upper s)) (flip_bound (lower s)) (whole s).

Lemma above_flipped b v : above (flip_bound b) (- v) <-> below b v.
Proof. destruct b; simpl; rewrite ?Rat.real_neg; lra. Qed.
Lemma below_flipped b v : below (flip_bound b) (- v) <-> above b v.
Proof. destruct b; simpl; rewrite ?Rat.real_neg; lra. Qed.

Lemma flip_ok s v : within s v -> within (flip s) (- v).
Proof.
  intros (A & B & W). split; [|split]; [now apply above_flipped | now apply below_flipped |]. simpl. destruct whole; [|easy].
  destruct W as [n ->]. exists (- n)%Z. now rewrite opp_IZR.
Qed.

(* Of two lower bounds. *)
Definition implies a b :=
  match a, b with
  | _, Infinite => true
  | Infinite, _ => false
  | Closed p, Open q => Rat.lt q p
  | Closed p, Closed q | Open p, (Closed q | Open q) => Rat.le q p
  end.

Lemma implies_ok a b v : implies a b = true -> above a v -> above b v.
Proof. destruct a, b; simpl; compare_rationals; lra. Qed.

Definition whole_bound b :=
  match b with
  | Closed q => Closed (Rat.whole (- Rat.floor (Rat.neg q)))
  | Open q => Closed (Rat.whole (Rat.floor q + 1))
  | Infinite => Infinite
  end.

Lemma whole_bound_ok b v : is_integer v -> above b v -> above (whole_bound b) v.
Proof.
  intros [n ->] H. destruct b; simpl in *; [..|easy]; rewrite Rat.real_whole, Rat.floor_ok; apply IZR_le.
  - rewrite Rat.real_neg. now apply Raux.Zceil_glb.
  - apply Zlt_le_succ, lt_IZR. generalize (Raux.Zfloor_lb (real q)). lra.
Qed.

Definition raise b s :=
  let b := if whole s then whole_bound b else b in
  if implies b (lower s) then Side b (upper s) (whole s) else s.
Definition cap b s := flip (raise (flip_bound b) (flip s)).

Lemma raise_ok b s v : above b v -> within s v -> within (raise b s) v.
Proof.
  intros H W. unfold raise. destruct implies; [|exact W]. destruct W as (_ & U & W).
  repeat split; [simpl | assumption..]. destruct whole; auto using whole_bound_ok.
Qed.

Lemma cap_ok b s v : below b v -> within s v -> within (cap b s) v.
Proof.
  intros H W. rewrite <- (Ropp_involutive v). apply flip_ok, raise_ok; [now apply above_flipped | now apply flip_ok].
Qed.

Definition narrow (b : box) i change := with_side b i (change (side_of b i)).

Lemma narrow_ok b i change x :
  (within (side_of b i) (x i) -> within (change (side_of b i)) (x i)) -> inside b x -> inside (narrow b i change) x.
Proof. intros H B. apply inside_with; auto. Qed.

Definition is_empty s :=
  match lower s, upper s with
  | Closed p, Closed q => Rat.lt q p
  | Closed p, Open q | Open p, (Closed q | Open q) => Rat.le q p
  | _, _ => false
  end.

Lemma is_empty_ok s v : within s v -> is_empty s <> true.
Proof. intros (A & B & _). unfold is_empty. destruct lower, upper; simpl in *; compare_rationals; lra. Qed.

Definition subside s t :=
  implies (lower s) (lower t) &&& implies (flip_bound (upper s)) (flip_bound (upper t)) &&&
  implb (whole t) (whole s).

Lemma subside_ok s t v : subside s t = true -> within s v -> within t v.
Proof.
  intros [[L U]%both W]%both (A & B & C). repeat split.
  - exact (implies_ok _ _ _ L A).
  - now apply above_flipped, (implies_ok _ _ _ U), above_flipped.
  - now destruct (whole t), (whole s).
Qed.

Definition end_at (strict : bool) q := if strict then Open q else Closed q.

(* A fact that bounds a coordinate narrows the box as well. *)
Definition assume f c :=
  Case match subject f with
       | Op2 Sub (Var i) (Num q) => narrow (region c) i (raise (end_at (strict f) q))
       | Op2 Sub (Num q) (Var i) => narrow (region c) i (cap (end_at (strict f) q))
       | _ => region c
       end (f :: facts c).

Lemma assume_ok x f c : holds x f -> satisfies x c -> satisfies x (assume f c).
Proof.
  intros H [B F]. split; [|now constructor]. destruct f as [e s], H as [_ H]. cbn [assume region subject strict] in *.
  destruct e as [| | | |[] u v| |]; try exact B. destruct u; try exact B; destruct v; try exact B;
    (apply narrow_ok; [|exact B]); [apply raise_ok | apply cap_ok]; destruct s; simpl in *; lra.
Qed.

Definition assume_all facts c := fold_right assume c facts.

Lemma assume_all_ok x l c : Forall (holds x) l -> satisfies x c -> satisfies x (assume_all l c).
Proof. induction 1; simpl; auto using assume_ok. Qed.

Definition exceeds strict a b := Fact (make2 Sub a b) strict.

Lemma exceeds_ok x s a b u v : means x a u -> means x b v -> signed s (u - v) -> holds x (exceeds s a b).
Proof. intros A B S. destruct (make2_ok x Sub _ _ _ _ A B I) as [D E]. split; simpl; [|rewrite E]; assumption. Qed.

(* That the test of a Select is positive, or that it is not. *)
Definition sign_fact test (positive : bool) :=
  let (a, b) := match test with Op2 Sub a b => (a, b) | _ => (test, zero) end in
  if positive then exceeds true a b else exceeds false b a.

Lemma sign_fact_ok x test v : means x test v -> holds x (sign_fact test (if Rlt_dec 0 v then true else false)).
Proof.
  intros M. unfold sign_fact. set (parts := match test with Op2 Sub a b => _ | _ => _ end).
  assert (P : exists u w, means x (fst parts) u /\ means x (snd parts) w /\ v = u - w).
  { assert (G : exists u w, means x test u /\ means x zero w /\ v = u - w)
      by (exists v, 0; auto using zero_ok with real).
    destruct test as [| | | |[] a b| |]; try exact G. destruct M as [(A & B & _) <-]. now exists (value x a), (value x b). }
  destruct parts, P as (u & w & A & B & ->), Rlt_dec; eapply exceeds_ok; eauto; simpl; lra.
Qed.

Definition truth_of f :=
  match subject f with
  | Num q => Some (if strict f then Rat.lt Rat.zero q else Rat.le Rat.zero q)
  | _ => None
  end.

Lemma truth_of_ok x f t : truth_of f = Some t -> holds x f <-> t = true.
Proof.
  destruct f as [[] []]; try easy; cbv [truth_of holds]; simpl; compare_rationals; intros [= <-];
    intuition (lra || easy).
Qed.


Definition follows known f :=
  match truth_of f with
  | Some t => t
  | None => some (fun g => implb (strict f) (strict g) &&& same (subject g) (subject f)) known
  end.

Lemma follows_ok x known f : Forall (holds x) known -> follows known f = true -> holds x f.
Proof.
  rewrite Forall_forall. unfold follows. intros F K.
  destruct truth_of eqn:T; [now apply (truth_of_ok _ _ _ T)|].
  apply some_ok in K as (g & [D G]%F & [I [V K]%(same_ok x)]%both). split; [now apply K|].
  rewrite <- V. destruct (strict f), (strict g); simpl in *; try easy; lra.
Qed.

Definition contradicted known f :=
  match truth_of f, subject f with
  | Some t, _ => negb t
  | None, Op2 Sub a b => strict f &&& follows known (Fact (Op2 Sub b a) false)
  | None, _ => false
  end.

Lemma contradicted_ok x known f : Forall (holds x) known -> holds x f -> contradicted known f <> true.
Proof.
  intros F H. unfold contradicted. destruct truth_of eqn:T.
  { now apply (truth_of_ok _ _ _ T) in H as ->. }
  destruct H as [_ H], subject as [| | | |[] a b| |]; try discriminate.
  intros [S [_ K]%(follows_ok _ _ _ F)]%both. rewrite S in H. simpl in *. lra.
Qed.

Definition impossible c := some (contradicted (facts c)) (facts c) ||| some is_empty (region c).

Fixpoint subbox (b c : box) :=
  match c with [] => true | t :: rest => subside (hd everywhere b) t &&& subbox (tl b) rest end.

(* Later facts are the likelier to differ. *)
Definition within_case c d := subbox (region c) (region d) &&& every (follows (facts c)) (rev (facts d)).
Definition covered cases c := impossible c ||| some (within_case c) cases.

Lemma within_case_ok x c d : within_case c d = true -> satisfies x c -> satisfies x d.
Proof.
  intros [S E]%both [B F]. split.
  - intros i. generalize (B i) S. generalize (x i). intros v. generalize (region c) i. clear. unfold side_of.
    induction (region d) as [|t rest IH]; intros b i W; [now destruct i|]. intros [T S]%both.
    destruct i; [apply (subside_ok _ _ _ T) | apply (fun W => IH _ _ W S)]; destruct b; try exact W.
    now destruct i.
  - apply Forall_forall. intros f K%in_rev. exact (follows_ok _ _ _ F (every_ok _ _ _ E K)).
Qed.

Lemma covered_ok cases c : Forall refuted cases -> covered cases c = true -> refuted c.
Proof.
  rewrite Forall_forall. intros R [[K|K]%either|K]%either x S; apply some_ok in K as (a & A & K).
  - destruct S as [_ F]. apply (proj1 (Forall_forall _ _) F) in A.
    exact (contradicted_ok _ _ _ F A K).
  - apply (In_nth _ _ everywhere) in A as (i & _ & <-). exact (is_empty_ok _ _ (proj1 S i) K).
  - exact (R _ A x (within_case_ok _ _ _ K S)).
Qed.

(** A coordinate that no fact mentions may be anywhere. *)

Definition middle_of s :=
  match place (lower s), place (upper s) with
  | Some p, Some q => Rat.div (Rat.add p q) (Rat.add Rat.one Rat.one)
  | Some p, None => Rat.add (Rat.add p Rat.one) (if Rat.lt p Rat.zero then Rat.neg p else p)
  | None, Some q => Rat.sub (Rat.sub q Rat.one) (if Rat.lt q Rat.zero then Rat.neg q else q)
  | None, None => Rat.zero
  end.

Definition sample s :=
  let m := middle_of s in
  let holds q := subside (Side (Closed q) (Closed q) (Rat.eq q (Rat.whole (Rat.floor q)))) s in
  find holds [m; Rat.whole (Rat.floor m)].

Lemma sample_ok s q : sample s = Some q -> within s (real q).
Proof.
  intros [_ S]%find_some. apply (subside_ok _ _ _ S). repeat split; simpl; try lra.
  compare_rationals; [eexists; eassumption | easy].
Qed.

Definition free c i :=
  if some (fun f => mentions i (subject f)) (facts c) then None else sample (side_of (region c) i).
Definition relax c :=
  Case (tabulate (length (region c)) (fun i => if free c i then everywhere else side_of (region c) i)) (facts c).

Lemma relax_ok c : refuted c -> refuted (relax c).
Proof.
  intros R x [B F]. cbn [relax region facts] in B, F.
  apply (R (fun i => match free c i with Some q => real q | None => x i end)). split.
  - intros i. destruct (free c i) eqn:E; [apply sample_ok; unfold free in E; now destruct some|].
    destruct (Nat.lt_ge_cases i (length (region c))) as [L|L]; [|unfold side_of; now rewrite nth_overflow].
    generalize (B i). now rewrite side_of_tabulate, E.
  - rewrite Forall_forall in *. intros f K. destruct (F f K) as [D S].
    edestruct (unused_ok (fun i => if free c i then true else false) x) as [D' V];
      [| |exact (conj D eq_refl) | split; [exact D' | now rewrite V]].
    + intros i. cbv beta. now destruct (free c i).
    + apply uses_none. intros i. unfold free. destruct some eqn:E; [easy|]. intros _.
      destruct mentions eqn:M; [|easy]. rewrite <- E. symmetry. apply existsb_exists. eauto.
Qed.

(** Taking abs, min and max apart. `next` must hold for each choice of their branches. *)

Definition fork a b c (next : bool -> case -> bool) :=
  let first := exceeds false a b in let second := exceeds false b a in
  if follows (facts c) first then next true c else if follows (facts c) second then next false c else
  next true (assume first c) &&& next false (assume second c).

Fixpoint branches e c (next : expr -> case -> bool) :=
  match e with
  | Op1 f a =>
    branches a c (fun u c =>
      match f, varies a with
      | Abs, true => fork u zero c (fun first => next (if first then u else make1 Neg u))
      | _, _ => next (make1 f u) c
      end)
  | Op2 f a b =>
    branches a c (fun u c => branches b c (fun v c =>
      match f, varies e with
      | Max, true => fork u v c (fun first => next (if first then u else v))
      | Min, true => fork v u c (fun first => next (if first then u else v))
      | _, _ => next (make2 f u v) c
      end))
  | _ => next e c
  end.

Fixpoint on_branches l c (next : case -> bool) :=
  match l with
  | [] => next c
  | f :: rest => branches (subject f) c (fun e c => on_branches rest (assume (Fact e (strict f)) c) next)
  end.

Lemma fork_ok x a b u v c next : means x a u -> means x b v -> satisfies x c -> fork a b c next = true ->
  exists first d, satisfies x d /\ next first d = true /\ if first then v <= u else u <= v.
Proof.
  intros A B S. unfold fork.
  assert (K : forall a b u v, means x a u -> means x b v -> follows (facts c) (exceeds false a b) = true -> v <= u).
  { clear -S. intros a b u v A B F. destruct (make2_ok x Sub _ _ _ _ A B I) as [_ E].
    apply (follows_ok _ _ _ (proj2 S)) in F as [_ F]. simpl in *. lra. }
  destruct follows eqn:F; [exists true, c; eauto|].
  destruct (follows _ (exceeds false b a)) eqn:G; [exists false, c; eauto|]. intros [P Q]%both.
  destruct (Rle_dec v u); [exists true | exists false]; eexists; (split; [|split; [eassumption | lra]]);
    (apply assume_ok; [eapply exceeds_ok; eauto; simpl; lra | exact S]).
Qed.

Lemma branches_ok x e : forall c next, defined x e -> satisfies x c -> branches e c next = true ->
  exists u d, means x u (value x e) /\ satisfies x d /\ next u d = true.
Proof.
  induction e as [| | |f a A|f a A b B| |]; intros c next D S N;
    try (eexists _, c; split; [exact (conj D eq_refl) | now split]); cbn [branches] in N.
  - destruct D as [D E]. destruct (A _ _ D S N) as (u & d & U & T & K).
    pose proof (make1_ok _ _ _ _ U E). destruct f; eauto. destruct varies; eauto.
    destruct (fork_ok _ _ _ _ _ _ _ U (zero_ok x) T K) as ([] & d' & ? & ? & ?);
      eexists _, d'; (split; [|eauto]); simpl; [now rewrite Rabs_pos_eq | rewrite Rabs_left1 by easy].
    now apply (make1_ok x Neg).
  - destruct D as (D & D' & E). destruct (A _ _ D S N) as (u & c' & U & S' & N').
    destruct (B _ _ D' S' N') as (v & d & V & T & K). pose proof (make2_ok _ _ _ _ _ _ U V E).
    destruct f; eauto; (destruct varies; [|eauto]); eapply fork_ok in K as ([] & d' & ? & ? & ?); eauto;
      eexists _, d'; (split; [|eauto]); simpl;
      [rewrite Rmin_left | rewrite Rmin_right | rewrite Rmax_left | rewrite Rmax_right]; assumption.
Qed.

Definition covered_by_branches cases c :=
  covered cases c ||| on_branches (rev (facts c)) (Case (region c) []) (covered cases).

Lemma covered_by_branches_ok cases c : Forall refuted cases -> covered_by_branches cases c = true -> refuted c.
Proof.
  intros R [K|K]%either; [now apply (covered_ok cases)|]. intros x [B F%Forall_rev].
  assert (S : satisfies x (Case (region c) [])) by (split; [exact B | constructor]).
  revert S K. generalize (Case (region c) []). induction F as [|f rest [D H] _ IH]; intros d S K.
  - exact (covered_ok _ _ R K x S).
  - destruct (branches_ok _ _ _ _ D S K) as (u & d' & [U V] & T & N). revert N. apply IH, assume_ok, T.
    split; simpl; [|rewrite V]; assumption.
Qed.
