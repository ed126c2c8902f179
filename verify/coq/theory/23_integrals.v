(* Expressions without jumps are continuous, and their integrals can be enclosed. *)

Fixpoint may_jump e :=
  match e with
  | Op1 Floor _ | Select _ _ _ => varies e
  | Op1 _ a => may_jump a
  | Op2 _ a b => may_jump a ||| may_jump b
  | _ => false
  end.

Module Integrals.
Import Rcomplements Hierarchy Continuity RInt.

Lemma continuous_after (f g : R -> R) s d :
  continuity_pt f s -> derivable_pt_lim g (f s) d -> continuity_pt (fun t => g (f t)) s.
Proof. intros F G. apply (continuity_pt_comp f g _ F), derivable_continuous_pt. now exists d. Qed.

Lemma continuous_apply1 f u s : f <> Floor -> (forall t, domain1 f (u t)) -> continuity_pt u s ->
  continuity_pt (fun t => apply1 f (u t)) s.
Proof.
  intros N D U.
  assert (A : (forall t, -1 <= u t <= 1) -> continuity_pt (fun t => asin (u t)) s).
  { intros B. eapply continuity_pt_ext; [intros t; symmetry; apply asin_by_atan, B|].
    apply (continuity_pt_comp u (fun v => 2 * atan (v / (1 + sqrt (1 - v²)))) _ U). specialize (B s).
    apply (continuity_pt_scal (fun v => atan _)). eapply continuous_after, derivable_pt_lim_atan.
    apply (continuity_pt_div (fun v => v)); [reg | | generalize (sqrt_pos (1 - (u s)²)); lra].
    apply (continuity_pt_plus (fun _ => 1)); [reg|].
    apply (continuity_pt_comp (fun v => 1 - v²) sqrt); [reg | apply continuity_pt_sqrt; unfold Rsqr; nra]. }
  destruct f; cbv [apply1 domain1] in *; try easy; auto;
    try solve [eapply continuous_after; eauto using derivable_pt_lim_exp, derivable_pt_lim_ln,
                 derivable_pt_lim_sin, derivable_pt_lim_cos, tan_derivative, derivable_pt_lim_atan,
                 Phi_derivative].
  - now apply (continuity_pt_opp u).
  - now apply (continuity_pt_comp u sqrt), continuity_pt_sqrt.
  - eapply continuity_pt_ext; [intros t; symmetry; apply acos_asin, D|].
    apply (continuity_pt_minus (fun _ => PI / 2)); [now apply continuity_pt_const | auto].
  - now apply (continuity_pt_comp u Rabs), Rcontinuity_abs.
  - exact (continuous_after _ _ _ _ U (power_derivative n _)).
Qed.

Lemma near_point (u : R -> R) s e : continuity_pt u s -> 0 < e -> locally s (fun t => u s - e < u t < u s + e).
Proof.
  intros U E. generalize (proj1 (continuity_pt_locally _ _) U (mkposreal e E)). apply filter_imp.
  intros t H%Rabs_def2. simpl in H. lra.
Qed.

Lemma continuous_power u v s : (forall t, domain2 RealPower (u t) (v t)) ->
  continuity_pt u s -> continuity_pt v s -> continuity_pt (fun t => real_power (u t) (v t)) s.
Proof.
  intros D U V. destruct (D s) as [[P|Z] Q].
  - apply (continuity_pt_ext_loc (fun t => exp (v t * ln (u t)))).
    + generalize (near_point _ _ _ U P). apply filter_imp. intros t T. rewrite real_power_exp; lra.
    + eapply continuous_after, derivable_pt_lim_exp. apply (continuity_pt_mult v _ _ V).
      eapply continuous_after, derivable_pt_lim_ln; assumption.
  - apply continuity_pt_locally. intros [e E]. simpl. rewrite <- Z, real_power_zero.
    assert (H : 0 < v s / 2) by lra. pose (m := Rmin 0 (ln e / (v s / 2))).
    generalize (filter_and _ _ (near_point _ _ _ U (exp_pos m)) (near_point _ _ _ V H)). apply filter_imp.
    intros t [A B]. rewrite Rminus_0_r. unfold real_power, Rpower. destruct Rlt_dec as [P|]; [|now rewrite Rabs_R0].
    rewrite Rabs_pos_eq, <- (exp_ln e E) by (left; apply exp_pos). apply exp_increasing.
    assert (L : ln (u t) < m) by (rewrite <- (ln_exp m); apply ln_increasing; lra).
    apply Rmin_Rgt_l in L as [L1 L2%Rlt_div_r]; [nra | exact H].
Qed.

Lemma continuous_apply2 f u v s : (forall t, domain2 f (u t) (v t)) ->
  continuity_pt u s -> continuity_pt v s -> continuity_pt (fun t => apply2 f (u t) (v t)) s.
Proof.
  intros D U V.
  assert (M : forall k, continuity_pt (fun t => / 2 * (u t + v t + k * Rabs (u t - v t))) s).
  { intros k. apply (continuity_pt_scal (fun t => _)), (continuity_pt_plus (fun t => _) (fun t => _)).
    - now apply (continuity_pt_plus u v).
    - apply (continuity_pt_scal (fun t => _)), (continuity_pt_comp (fun t => _) Rabs), Rcontinuity_abs.
      now apply (continuity_pt_minus u v). }
  destruct f; cbv [apply2];
    [ apply (continuity_pt_plus u v) | apply (continuity_pt_minus u v) | apply (continuity_pt_mult u v)
    | apply (continuity_pt_div u v), D | apply continuous_power
    | refine (continuity_pt_ext _ _ _ _ (M (-1))) | refine (continuity_pt_ext _ _ _ _ (M 1)) ]; try assumption;
    intros t; unfold Rmin, Rmax, Rabs; destruct Rle_dec, Rcase_abs; lra.
Qed.

Lemma continuous_along (path : R -> point) s e : (forall i, continuity_pt (fun t => path t i) s) ->
  may_jump e = false -> (forall t, defined (path t) e) -> continuity_pt (fun t => value (path t) e) s.
Proof.
  intros P.
  assert (C : forall e, varies e = false -> (forall t, defined (path t) e) -> continuity_pt (fun t => value (path t) e) s).
  { intros d V D. apply continuity_pt_const. intros a b.
    now apply (constant_everywhere (path b) (path a) d _). }
  induction e as [i| | |f a A|f a A b B| |]; intros J D; try (now apply C); [apply P | |].
  - assert (f = Floor \/ f <> Floor /\ may_jump a = false) as [->|[N K]] by (destruct f; auto; now right).
    + now apply C.
    + apply continuous_apply1; [exact N | apply D | apply (A K), D].
  - apply Bool.orb_false_elim in J as [J K]. apply continuous_apply2; [apply D | apply (A J), D | apply (B K), D].
Qed.

Definition clamp a b t := Rmin (Rmax t a) b.

Lemma clamp_ok a b t : a <= b -> a <= clamp a b t <= b /\ (a <= t <= b -> clamp a b t = t).
Proof. unfold clamp, Rmin, Rmax. destruct (Rle_dec t a), Rle_dec; lra. Qed.

Lemma clamp_continuous a b s : continuity_pt (clamp a b) s.
Proof.
  apply (continuous_apply2 Min (fun t => Rmax t a)); [easy | | now apply continuity_pt_const].
  apply (continuous_apply2 Max (fun t => t)); [easy | reg | now apply continuity_pt_const].
Qed.

Lemma integrable_ok e : may_jump e = false -> (forall s, 0 <= s <= 1 -> defined (fun _ => s) e) ->
  integrable (fun s => value (fun _ => s) e) 0 1.
Proof.
  intros J D. apply (ex_RInt_ext (fun s => value (fun _ => clamp 0 1 s) e)).
  - intros s. rewrite Rmin_left, Rmax_right by lra. intros S. now rewrite (proj2 (clamp_ok 0 1 s Rle_0_1)) by lra.
  - apply (@ex_RInt_continuous R_CompleteNormedModule). intros s _. apply continuity_pt_filterlim.
    apply (continuous_along (fun s _ => clamp 0 1 s)); [intros _; apply clamp_continuous | exact J |].
    intros t. apply D, clamp_ok. lra.
Qed.

Lemma by_shares f g a b : (forall s, 0 <= s <= 1 -> g s = f (a + s * (b - a))) -> integrable g 0 1 ->
  integrable f a b /\ integral f a b = (b - a) * integral g 0 1.
Proof.
  intros E G%(RInt_correct g). fold (integral g 0 1) in G.
  enough (K : is_RInt f a b ((b - a) * integral g 0 1)) by (split; [eexists; exact K | now apply is_RInt_unique]).
  destruct (Req_dec a b) as [<-|N].
  { rewrite Rminus_diag_eq, Rmult_0_l by easy. apply (is_RInt_point f). }
  apply (is_RInt_scal _ _ _ (b - a)) in G.
  replace 0 with (/ (b - a) * a + - a / (b - a)) in G at 1 by (field; lra).
  replace 1 with (/ (b - a) * b + - a / (b - a)) in G at 1 by (field; lra).
  apply is_RInt_comp_lin in G. revert G. apply is_RInt_ext. intros t T.
  destruct (between b a t) as (s & S & ->); [revert T; unfold Rmin, Rmax; destruct Rle_dec; lra|].
  replace (/ (b - a) * _ + _) with s by (field; lra). rewrite (E s S).
  replace (a + s * (b - a)) with (s * b + (1 - s) * a) by ring. cbv [scal]. simpl. cbv [mult]. simpl. field. lra.
Qed.

Import Machine.
Module I := MachineInterval.
Local Notation rational := (of_rat machine).

Section Pieces.
Variables (p : prepared) (r : root).

(* Less its tangent, the integrand hardly varies on a short piece. *)
Definition on_piece a b :=
  let s := Side (Closed a) (Closed b) false in
  let (D, entries) := evaluate machine (known p) (bit r) (code p) (s :: nil) None in
  let j := fst (get unknown entries (node_name r)) in
  let width := I.sub machine (rational b) (rational a) in
  match gradient j with
  | Some K :: nil =>
    let k := middle K in
    let offset := I.sub machine (I.div machine (I.add machine (rational a) (rational b)) (I.fromZ machine 2))
                        (middle (of_side machine s)) in
    I.add machine (I.mul machine width (I.add machine (centre j) (I.mul machine (I.sub machine K k) (nth 0 D I.nai))))
          (I.mul machine k (I.mul machine width offset))
  | _ => I.mul machine width (range j)
  end.

Fixpoint on_pieces depth a b :=
  match depth with
  | O => on_piece a b
  | S depth => let m := Rat.div (Rat.add a b) (Rat.whole 2) in I.add machine (on_pieces depth a m) (on_pieces depth m b)
  end.

Hypothesis Computed : computed_by (unrolled (code p)) r.
Let f s := value (fun _ => s) (subject (about r)).

Lemma on_piece_ok a b : real a <= real b -> (forall s, real a <= s <= real b -> defined (fun _ => s) (subject (about r))) ->
  integrable f (real a) (real b) -> has (on_piece a b) (integral f (real a) (real b)).
Proof.
  intros L D F. cbv beta zeta delta [on_piece]. set (side := Side _ _ _).
  assert (B : forall s, real a <= s <= real b -> inside (side :: nil) (fun _ => s)) by now intros s S [|[|]].
  pose proof (fun s S => jets_ok machine _ _ _ (known_ok p) (side :: nil) (bit r) _ (B s S)) as J.
  destruct evaluate as [offsets entries].
  pose proof (fun s S => conj (proj1 (J s S) O) (proj2 (J s S) r Computed (D s S))) as K. clear J B.
  revert K. generalize (fst (get unknown entries (node_name r))). intros j K.
  assert (W : forall g Y, integrable g (real a) (real b) -> (forall s, real a <= s <= real b -> has Y (g s)) ->
              has (I.mul machine (I.sub machine (rational b) (rational a)) Y) (integral g (real a) (real b))).
  { intros g Y G H. apply J.contains_RInt; [exact G | apply of_rat_ok.. |]. now rewrite Rmin_left, Rmax_right. }
  destruct (gradient j) as [|[slope|] [|]] eqn:G; try (apply (W _ _ F); intros s S; apply (K s S)).
  assert (exists k, has (middle slope) k) as [k HK] by (eexists; apply I.singleton_correct).
  pose (m := Xreal.proj_val (I.F.convert (I.midpoint (of_side machine side)))).
  assert (HM : has (middle (of_side machine side)) m) by apply I.singleton_correct.
  assert (T : is_RInt (fun s => k * (s - m)) (real a) (real b) (k * ((real b - real a) * ((real a + real b) / 2 - m)))).
  { replace (k * (_ * _)) with (k * (real b - m) ^ 2 / 2 - k * (real a - m) ^ 2 / 2) by field.
    apply (RInt_analysis.is_RInt_derive (fun s => k * (s - m) ^ 2 / 2)); intros s _.
    - AutoDerive.auto_derive; [easy | field].
    - apply continuity_pt_filterlim. reg. }
  apply (is_RInt_minus _ _ _ _ _ _ (RInt_correct _ _ _ F)) in T as M.
  rewrite <- (Rplus_0_r (integral f _ _)), <- (Rplus_opp_l (k * ((real b - real a) * ((real a + real b) / 2 - m)))), <- Rplus_assoc.
  pose proof (of_rat_ok machine a). pose proof (of_rat_ok machine b). apply J.add_correct.
  2: repeat first [assumption | apply J.mul_correct | apply J.sub_correct | apply J.div_correct | apply J.add_correct | apply I.fromZ_correct].
  pose proof (is_RInt_unique _ _ _ _ M) as U. cbv [minus Hierarchy.plus opp] in U. simpl in U. unfold integral at 1. rewrite <- U.
  apply W; [eexists; exact M|]. intros s S. destruct (K s S) as (O & _ & c & C & E). rewrite G in E.
  destruct E as (t & HT & E). change (f s - c - t * (s - m) = 0) in E.
  replace (f s + _) with (c + (t - k) * (s - m)) by lra.
  apply J.add_correct; [exact C|]. apply J.mul_correct; [exact (J.sub_correct _ _ _ _ _ HT HK) | exact O].
Qed.

Lemma on_pieces_ok depth : forall a b, real a <= real b ->
  (forall s, real a <= s <= real b -> defined (fun _ => s) (subject (about r))) ->
  integrable f (real a) (real b) -> has (on_pieces depth a b) (integral f (real a) (real b)).
Proof.
  induction depth as [|depth IH]; [exact on_piece_ok|]. intros a b L D F. cbn [on_pieces].
  set (m := Rat.div _ _). assert (M : real a <= real m <= real b) by (unfold m; autorewrite with real; lra).
  pose proof (ex_RInt_Chasles_1 f _ _ _ M F) as F1. pose proof (ex_RInt_Chasles_2 f _ _ _ M F) as F2.
  unfold integral. rewrite <- (RInt_Chasles f _ _ _ F1 F2).
  apply J.add_correct; (apply IH; [apply M | intros; apply D; lra | assumption]).
Qed.
End Pieces.

Definition mean_bounds e :=
  match prepare (Case nil (Fact e false :: nil)) with
  | Some (Goal _ (r :: nil) p) =>
    match on_pieces p r 13 Rat.zero Rat.one with
    | Float.Ibnd l u =>
      do least <- place (bound_of (I.F.toF l)); do greatest <- place (bound_of (I.F.toF u));
      provided (same e (subject (about r)) &&& same (subject (about r)) (get Pi (unrolled (code p)) (node_name r)))
               (least, greatest)
    | _ => None
    end
  | _ => None
  end.

Lemma mean_bounds_ok e least greatest : mean_bounds e = Some (least, greatest) -> may_jump e = false ->
  (forall s, 0 <= s <= 1 -> defined (fun _ => s) e) ->
  real least <= integral (fun s => value (fun _ => s) e) 0 1 <= real greatest.
Proof.
  unfold mean_bounds. destruct prepare as [[? [|r [|]] p]|]; try discriminate.
  generalize (fun C => on_pieces_ok p r C 13 Rat.zero Rat.one). rewrite Rat.real_zero, Rat.real_one.
  generalize (on_pieces p r 13 Rat.zero Rat.one). intros [|l u] H; [discriminate|].
  destruct place eqn:L; [|discriminate]. destruct (place (bound_of (I.F.toF u))) eqn:U; [|discriminate].
  intros [[S C]%both [= -> ->]]%provided_ok J D.
  destruct (integral_ext _ _ 0 1 (fun s => proj1 (same_ok (fun _ => s) _ _ S))) as [-> F].
  specialize (H C Rle_0_1 (fun s K => proj1 (proj2 (same_ok _ _ _ S)) (D s K)) (proj1 F (integrable_ok _ J D))).
  unfold has, I.convert in H. destruct andb; [|simpl in H; lra]. apply bounds_of_ok in H as (A & B & _).
  cbn [lower upper] in A, B. change I.F.toF with Primitive_ops.PrimitiveFloat.toF in *.
  destruct bound_of, (bound_of (Primitive_ops.PrimitiveFloat.toF u)); try discriminate;
    injection L as ->; injection U as ->; simpl in A, B; lra.
Qed.
End Integrals.

(* For an integrand with one variable, of whatever number. *)
Definition make_mean e :=
  let e := substitute (fun _ => Var 0) e in
  if may_jump e then None else if negb (varies e) then Some e else
  do (least, greatest) <- Integrals.mean_bounds e; Some (Mean e least greatest).

Lemma make_mean_ok x e m g : make_mean e = Some m -> (forall s, 0 <= s <= 1 -> means (fun _ => s) e (g s)) ->
  exists h, (forall s, 0 <= s <= 1 -> h s = g s) /\ integrable h 0 1 /\ means x m (integral h 0 1).
Proof.
  cbv beta zeta delta [make_mean]. set (d := substitute _ e). intros M G.
  assert (D : forall s, 0 <= s <= 1 -> means (fun _ => s) d (g s)) by (intros s [K <-]%G; now apply substitute_ok).
  clearbody d. destruct may_jump eqn:J; [easy|]. exists (fun s => value (fun _ => s) d).
  split; [apply D|]. split; [apply (Integrals.integrable_ok _ J), D|]. destruct varies eqn:V; cbn [negb] in M.
  - destruct Integrals.mean_bounds as [[p q]|] eqn:B; [injection M as <- | easy].
    split; [apply (Integrals.mean_bounds_ok _ _ _ B J), D | easy].
  - injection M as <-. 
    assert (K : forall y, means y d (g 0)) by (intros y; apply (constant_everywhere (fun _ => 0) _ _ _ V), D; lra).
    rewrite (proj1 (integral_ext _ (fun _ => g 0) 0 1 (fun s => proj2 (K _)))).
    unfold integral. rewrite RInt.RInt_const. change (means x d ((1 - 0) * g 0)).
    now rewrite Rminus_0_r, Rmult_1_l.
Qed.
