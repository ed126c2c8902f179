(* The identities of the algebra rule. Each takes a function of a sum or a product apart, so that
   equal values get the same symbols. *)

Definition times a b :=
  match a, b with
  | Num q, _ => if Rat.eq q Rat.one then b else make2 Mul a b
  | _, Num q => if Rat.eq q Rat.one then a else make2 Mul a b
  | _, _ => make2 Mul a b
  end.

Lemma times_ok x a b u v : means x a u -> means x b v -> means x (times a b) (u * v).
Proof.
  intros A B. pose proof (make2_ok x Mul _ _ _ _ A B I) as G.
  assert (forall q, a = Num q -> means x (if Rat.eq q Rat.one then b else make2 Mul a b) (u * v)).
  { intros q E. compare_rationals; [|exact G]. subst a. destruct A as [_ <-]. simpl. now rewrite H, Rmult_1_l. }
  assert (forall q, b = Num q -> means x (if Rat.eq q Rat.one then a else make2 Mul a b) (u * v)).
  { intros q E. compare_rationals; [|exact G]. subst b. destruct B as [_ <-]. simpl. now rewrite H0, Rmult_1_r. }
  destruct a, b; cbv [times]; auto.
Qed.

(* Multiples of products, which add up to an expression. *)
Definition multiples k (l : list (rat * expr)) := map (fun '(c, m) => (Rat.mul k c, m)) l.

Fixpoint summands e :=
  match e with
  | Num q => [(q, one)]
  | Op1 Neg a => multiples (Rat.neg Rat.one) (summands a)
  | Op2 Add a b => summands a ++ summands b
  | Op2 Sub a b => summands a ++ multiples (Rat.neg Rat.one) (summands b)
  | Op2 Mul a b =>
    let second := summands b in
    flat_map (fun '(c, m) => map (fun '(d, n) => (Rat.mul c d, times m n)) second) (summands a)
  | Op2 Div a (Num q) => multiples (Rat.inv q) (summands a)
  | _ => [(Rat.one, e)]
  end.

Inductive adds_to x : list (rat * expr) -> R -> Prop :=
  | adds_none v : v = 0 -> adds_to x [] v
  | adds_more c m l u v w : means x m u -> adds_to x l v -> w = real c * u + v -> adds_to x ((c, m) :: l) w.

Lemma summands_ok x e : defined x e -> adds_to x (summands e) (value x e).
Proof.
  assert (E : forall l u v, adds_to x l u -> u = v -> adds_to x l v) by now intros l u v H <-.
  assert (M : forall k l v, adds_to x l v -> adds_to x (multiples k l) (real k * v)).
  { induction 1; econstructor; eauto; subst; autorewrite with real; ring. }
  assert (A : forall l m u v, adds_to x l u -> adds_to x m v -> adds_to x (l ++ m) (u + v)).
  { induction 1; intros K; [apply (E _ _ _ K); lra | econstructor; eauto; lra]. }
  assert (G : forall e, defined x e -> adds_to x [(Rat.one, e)] (value x e)).
  { intros d D. econstructor; [exact (conj D eq_refl) | now constructor | rewrite Rat.real_one; ring]. }
  induction e as [|q| |f a IH|f a IHa b IHb| |]; try apply G.
  - intros _. econstructor; [apply one_ok | now constructor | simpl; ring].
  - destruct f; try apply G. intros [D _]. apply (E _ _ _ (M _ _ _ (IH D))). autorewrite with real. simpl. ring.
  - destruct f; try apply G; [| | |destruct b; try apply G]; intros (Da%IHa & Db%IHb & _); cbn [summands value apply2].
    + now apply A.
    + apply (E _ _ _ (A _ _ _ _ Da (M _ _ _ Db))). autorewrite with real. ring.
    + clear IHa IHb. induction Da as [? ->|c m l u v ? Hm _ IH ->]; [constructor; ring|]. rewrite Rmult_plus_distr_r.
      apply A, IH. clear IH. induction Db; econstructor; eauto using times_ok; subst; autorewrite with real; ring.
    + apply (E _ _ _ (M _ _ _ Da)). rewrite Rat.real_inv. lra.
Qed.

Definition whole_power e n :=
  match n with Z0 => one | Zpos p => make1 (Power p) e | Zneg p => make2 Div one (make1 (Power p) e) end.

Lemma whole_power_means x e n u : means x e u -> (0 <= n)%Z \/ u <> 0 -> means x (whole_power e n) (powerRZ u n).
Proof.
  intros M P. destruct n; [apply one_ok | now apply (make1_ok x (Power _)) |].
  replace (powerRZ u _) with (1 / powerRZ u (Zpos p)) by (simpl; lra).
  apply (make2_ok x Div); [apply one_ok | now apply (make1_ok x (Power _)) | now apply powerRZ_NOR; destruct P].
Qed.

Lemma whole_power_ok x e n u : means x e u -> 0 < u -> means x (whole_power e n) (exp (IZR n * ln u)).
Proof.
  intros M P. fold (Rpower u (IZR n)). rewrite <- powerRZ_Rpower by exact P. apply whole_power_means; [exact M | lra].
Qed.

Definition is_small n := (Z.abs n <=? 64)%Z.

(* The exponential of c times m. *)
Definition exponential_of c m :=
  let n := Rat.numerator c in let d := Rat.denominator c in
  match m, d with
  | Op1 Log a, 1%positive => whole_power a n
  | Op1 Log a, 2%positive => whole_power (make1 Sqrt a) n
  | _, _ => if is_small n then whole_power (make1 Exp (times (Num (Rat.ratio 1 (Zpos d))) m)) n
            else make1 Exp (times (Num c) m)
  end.

Lemma number_ok x q : means x (Num q) (real q). Proof. easy. Qed.

Lemma ln_sqrt u : 0 < u -> ln (sqrt u) = ln u / 2.
Proof. intros P. now rewrite <- Rpower_sqrt, ln_Rpower, Rmult_comm. Qed.

Lemma exponential_of_ok x c m u : means x m u -> means x (exponential_of c m) (exp (real c * u)).
Proof.
  intros M. cbv beta zeta delta [exponential_of]. set (general := if is_small _ then _ else _).
  assert (G : means x general (exp (real c * u))).
  { unfold general. destruct is_small; [|now apply (make1_ok x Exp), I; apply times_ok].
    replace (real c * u) with (IZR (Rat.numerator c) * ln (exp (real (Rat.ratio 1 (Zpos (Rat.denominator c))) * u)))
      by (rewrite ln_exp, Rat.real_ratio, (Rat.real_parts c); lra).
    apply whole_power_ok, exp_pos. now apply (make1_ok x Exp), I; apply times_ok. }
  clearbody general. destruct m as [| | |[] a| | |]; try exact G. destruct M as [[D P] <-]. simpl in P.
  revert G. rewrite (Rat.real_parts c). destruct (Rat.denominator c) as [|[| |]|]; try exact (fun G => G); intros _.
  - replace (_ * _) with (IZR (Rat.numerator c) * ln (sqrt (value x a))) by (rewrite ln_sqrt by exact P; simpl; lra).
    apply whole_power_ok; [apply (make1_ok x Sqrt); [easy | simpl; lra] | now apply sqrt_lt_R0].
  - replace (_ / 1) with (IZR (Rat.numerator c)) by lra. now apply whole_power_ok.
Qed.

Fixpoint gather c m (l : list (rat * expr)) :=
  match l with
  | [] => [(c, m)]
  | (d, n) :: rest => if same m n then (Rat.add c d, n) :: rest else (d, n) :: gather c m rest
  end.
Definition gathered := fold_right (fun '(c, m) => gather c m) [].

Lemma gathered_ok x l v : adds_to x l v -> adds_to x (gathered l) v.
Proof.
  induction 1 as [|c m l u v w M _ IH ->]; [now constructor|]. cbn [gathered fold_right]. fold (gathered l).
  induction IH as [v Z|d n rest s t w N Rest IH ->]; cbn [gather]; [eauto using adds_to|].
  destruct same eqn:E; (econstructor; [exact N | eassumption |]); [|ring].
  rewrite Rat.real_add, <- (proj2 M), (proj1 (same_ok x _ _ E)), (proj2 N). ring.
Qed.

Definition exponential e := fold_right (fun '(c, m) => times (exponential_of c m)) one (gathered (summands e)).

Lemma exponential_ok x e u : means x e u -> means x (exponential e) (exp u).
Proof.
  intros [D%summands_ok%gathered_ok <-]. unfold exponential. induction D as [? ->|c m l u v ? M _ IH ->]; [rewrite exp_0; apply one_ok|].
  rewrite exp_plus. now apply times_ok; [apply exponential_of_ok|].
Qed.

Fixpoint logarithm_of_whole fuel n p :=
  match fuel with
  | O => make1 Log (Num (Rat.whole (Zpos n)))
  | S fuel =>
    let rest := Z.to_pos (Zpos n / Zpos p) in
    if Pos.eqb (p * rest) n then make2 Add (make1 Log (Num (Rat.whole (Zpos p)))) (logarithm_of_whole fuel rest p)
    else logarithm_of_whole fuel n (Pos.succ p)
  end.

Lemma logarithm_of_whole_ok x fuel : forall n p, means x (logarithm_of_whole fuel n p) (ln (IZR (Zpos n))).
Proof.
  assert (L : forall n, means x (make1 Log (Num (Rat.whole (Zpos n)))) (ln (IZR (Zpos n))))
    by (intros; apply (make1_ok x Log); [split; [easy | apply Rat.real_whole] | now apply IZR_lt]).
  induction fuel as [|fuel IH]; intros n p; [apply L|]. cbn [logarithm_of_whole]. generalize (Z.to_pos (Zpos n / Zpos p)). intros rest.
  destruct (Pos.eqb_spec (p * rest) n) as [<-|]; [|apply IH].
  rewrite Pos2Z.inj_mul, mult_IZR, ln_mult by now apply IZR_lt. now apply (make2_ok x Add).
Qed.

(** The cosine and sine of an angle. *)

Definition rotate (a b : expr * expr) :=
  (make2 Sub (times (fst a) (fst b)) (times (snd a) (snd b)), make2 Add (times (snd a) (fst b)) (times (fst a) (snd b))).

Definition turn_of e :=
  let room a := make1 Sqrt (make2 Sub one (make1 (Power 2) a)) in
  match e with Op1 Acos a => (a, room a) | Op1 Asin a => (room a, a) | _ => (make1 Cos e, make1 Sin e) end.

Definition turn_of_multiple c m :=
  let unit := turn_of (times (Num (Rat.ratio 1 (Zpos (Rat.denominator c)))) m) in
  let repeated t n := Pos.iter (rotate t) (one, zero) n in
  match (Z.abs (Rat.numerator c) <=? 12)%Z, Rat.numerator c with
  | true, Zpos n => repeated unit n
  | true, Zneg n => repeated (fst unit, make1 Neg (snd unit)) n
  | _, _ => turn_of (times (Num c) m)
  end.

Definition turn e := fold_right (fun '(c, m) => rotate (turn_of_multiple c m)) (one, zero) (summands e).

Definition turns x t u := means x (fst t) (cos u) /\ means x (snd t) (sin u).

Lemma turn_ok x e u : means x e u -> turns x (turn e) u.
Proof.
  assert (Z : turns x (one, zero) 0) by (split; [rewrite cos_0; apply one_ok | rewrite sin_0; apply zero_ok]).
  assert (R : forall a b u v, turns x a u -> turns x b v -> turns x (rotate a b) (u + v)).
  { intros a b s t [] []. split; [rewrite cos_plus; apply (make2_ok x Sub) | rewrite sin_plus; apply (make2_ok x Add)];
      now try apply times_ok. }
  assert (T : forall e u, means x e u -> turns x (turn_of e) u).
  { clear e u. intros e u M. assert (G : turns x (make1 Cos e, make1 Sin e) u)
      by (split; [now apply (make1_ok x Cos) | now apply (make1_ok x Sin)]).
    assert (Room : forall a, defined x a -> -1 <= value x a <= 1 ->
                   means x (make1 Sqrt (make2 Sub one (make1 (Power 2) a))) (sqrt (1 - (value x a)²))).
    { intros a D B. rewrite Rsqr_pow2. apply (make1_ok x Sqrt); [|simpl; nra].
      apply (make2_ok x Sub), I; [apply one_ok | now apply (make1_ok x (Power 2))]. }
    destruct e as [| | |[] a| | |]; try exact G; destruct M as [[D B] <-]; split; cbn [turn_of fst snd value apply1];
      rewrite ?cos_asin, ?sin_asin, ?cos_acos, ?sin_acos by exact B; auto; now split. }
  assert (N : forall t u n, turns x t u -> turns x (Pos.iter (rotate t) (one, zero) n) (IZR (Zpos n) * u)).
  { intros t v n K. induction n as [|n IH] using Pos.peano_ind.
    - replace (1 * v) with (v + 0) by ring. now apply R.
    - rewrite Pos.iter_succ, Pos2Z.inj_succ, succ_IZR. replace (_ * v) with (v + IZR (Zpos n) * v) by ring. now apply R. }
  intros [D%summands_ok <-]. unfold turn. induction D as [? ->|c m l s t ? M _ IH ->]; [exact Z|]. apply R, IH.
  pose proof (fun q => T _ _ (times_ok _ _ _ _ _ (number_ok x q) M)) as K. cbv beta zeta delta [turn_of_multiple].
  destruct Z.leb; [|apply K]. generalize (K c) (K (Rat.ratio 1 (Zpos (Rat.denominator c)))).
  rewrite Rat.real_ratio, (Rat.real_parts c). destruct (Rat.numerator c) as [|n|n]; [easy|..]; intros _ U.
  - replace (_ * s) with (IZR (Zpos n) * (1 / IZR (Zpos (Rat.denominator c)) * s)) by lra. now apply N.
  - replace (_ * s) with (IZR (Zpos n) * - (1 / IZR (Zpos (Rat.denominator c)) * s)) by (rewrite IZR_NEG; lra).
    apply N. split; [rewrite cos_neg; apply U | rewrite sin_neg; exact (make1_ok x Neg _ _ (proj2 U) I)].
Qed.

(** Odd functions, and the normal distribution, which is odd about its value at zero. *)

Definition pi_over n := Op2 Div Pi (Num (Rat.whole n)).

Definition at_known_angle f e :=
  match f, e with
  | Asin, Num q => if Rat.eq q Rat.one then pi_over 2 else if Rat.eq q (Rat.ratio 1 2) then pi_over 6 else make1 f e
  | Atan, Num q => if Rat.eq q Rat.one then pi_over 4 else make1 f e
  | _, _ => make1 f e
  end.

Lemma at_known_angle_ok x f e u : means x e u -> domain1 f u -> means x (at_known_angle f e) (apply1 f u).
Proof.
  intros M D. pose proof (make1_ok _ _ _ _ M D) as G. pose proof PI_RGT_0.
  assert (P : forall n v, IZR n <> 0 -> PI / IZR n = v -> means x (pi_over n) v)
    by (intros n v N <-; split; simpl; rewrite Rat.real_whole; tauto).
  destruct f; try exact G; destruct e as [|q| | | | |]; try exact G; destruct M as [_ Q]; cbn [at_known_angle apply1 value] in *;
    (destruct (Rat.eq_ok q Rat.one) as [E|_]; [rewrite <- Q, E, Rat.real_one, ?asin_1, ?atan_1; apply P; lra|]); [|exact G].
  destruct (Rat.eq_ok q (Rat.ratio 1 2)) as [E|_]; [|exact G].
  rewrite <- Q, E, Rat.real_ratio, <- sin_PI6, asin_sin by lra. apply P; lra.
Qed.

Definition odd_function f e :=
  if match summands e with (c, _) :: _ => Rat.lt c Rat.zero | [] => false end
  then make2 Sub (if same1 f Normal then one else zero) (at_known_angle f (make1 Neg e)) else at_known_angle f e.

Lemma odd_function_ok x f e u : f = Asin \/ f = Atan \/ f = Normal -> means x e u -> domain1 f u ->
  means x (odd_function f e) (apply1 f u).
Proof.
  intros F M D. unfold odd_function. destruct (match summands e with [] => _ | _ => _ end); [|now apply at_known_angle_ok].
  replace (apply1 f u) with ((if same1 f Normal then 1 else 0) - apply1 f (- u))
    by (destruct F as [->|[->| ->]]; simpl; rewrite ?asin_opp, ?atan_opp, ?Phi_opposite; ring).
  apply (make2_ok x Sub), I; [destruct same1; [apply one_ok | apply zero_ok]|].
  apply at_known_angle_ok; [exact (make1_ok x Neg _ _ M I) | destruct F as [->|[->| ->]]; simpl in *; lra].
Qed.

Section Identities.
Variable side_for : expr -> side.

(* The expression is positive. So is a factor that is not negative. *)
Fixpoint logarithm e :=
  match e with
  | Num q => make2 Sub (logarithm_of_whole 130 (Z.to_pos (Rat.numerator q)) 2) (logarithm_of_whole 130 (Rat.denominator q) 2)
  | Op1 Sqrt a => times (Num (Rat.ratio 1 2)) (logarithm a)
  | Op1 (Power n) a => if at_least_zero (side_for a) then times (Num (Rat.whole (Zpos n))) (logarithm a) else make1 Log e
  | Op2 Mul a b => if at_least_zero (side_for a) then make2 Add (logarithm a) (logarithm b) else make1 Log e
  | Op2 Div a b => if at_least_zero (side_for a) then make2 Sub (logarithm a) (logarithm b) else make1 Log e
  | _ => make1 Log e
  end.

(* The normal density has the root of 2 pi, which must cancel against roots of 2 and of pi. *)
Definition square_root e :=
  let splits a := match a with Num _ | Pi => above_zero (side_for a) | _ => false end in
  match e with
  | Op2 Mul a b => if splits a &&& splits b then make2 Mul (make1 Sqrt a) (make1 Sqrt b) else make1 Sqrt e
  | _ => make1 Sqrt e
  end.

Fixpoint by_identities e :=
  match e with
  | Op1 f a =>
    let a := by_identities a in
    match f with
    | Sqrt => square_root a | Exp => exponential a | Log => logarithm a | Cos => fst (turn a) | Sin => snd (turn a)
    | Tan => make2 Div (snd (turn a)) (fst (turn a))
    | Acos => make2 Sub (make2 Div Pi two) (odd_function Asin a)
    | Asin | Atan | Normal => odd_function f a
    | _ => make1 f a
    end
  | Op2 f a b =>
    let u := by_identities a in let v := by_identities b in
    if same2 f RealPower &&& above_zero (side_for a) then exponential (times v (logarithm u)) else make2 f u v
  | _ => e
  end.

Variable x : point.
Hypothesis Encloses : forall e, defined x e -> within (side_for e) (value x e).

Lemma logarithm_ok e : forall u, means x e u -> 0 < u -> means x (logarithm e) (ln u).
Proof.
  assert (S : forall a, at_least_zero (side_for a) = true -> defined x a -> 0 <= value x a) by eauto using at_least_zero_ok.
  induction e as [|q| |f a A|f a A b B| |]; intros u M P; pose proof (make1_ok x Log _ _ M P) as G; try exact G;
    destruct M as [D <-]; cbn [logarithm].
  - clear G. revert P. cbn [value]. rewrite (Rat.real_parts q). assert (Q : 0 < IZR (Zpos (Rat.denominator q))) by now apply IZR_lt.
    intros N%Rcomplements.Rlt_div_r; [rewrite Rmult_0_l in N | exact Q]. rewrite Rcomplements.ln_div by assumption.
    rewrite <- (Z2Pos.id (Rat.numerator q)) at 2 by now apply lt_IZR. apply (make2_ok x Sub), I; apply logarithm_of_whole_ok.
  - destruct f; try exact G; destruct D as [D E]; cbn [value apply1] in *.
    + assert (0 < value x a) by (destruct E as [|Z]; [easy | rewrite <- Z, sqrt_0 in P; lra]).
      replace (ln _) with (real (Rat.ratio 1 2) * ln (value x a)) by (rewrite ln_sqrt, Rat.real_ratio; lra).
      now apply times_ok, A.
    + destruct at_least_zero eqn:N; [apply S in N as [N|Z]; [| |exact D] | exact G].
      * rewrite powerRZ_Rpower, ln_Rpower, <- Rat.real_whole by exact N. now apply times_ok, A.
      * rewrite <- Z in P. unfold powerRZ in P. rewrite pow_i in P by lia. lra.
  - destruct f; try exact G; destruct D as (Da & Db & E); cbn [value apply2] in *;
      (destruct at_least_zero eqn:N; [apply S in N as [N|Z]; [| rewrite <- Z in P; lra | exact Da] | exact G]).
    + assert (0 < value x b) by nra. rewrite ln_mult by assumption. apply (make2_ok x Add), I; [now apply A | now apply B].
    + assert (0 < value x b) by (rewrite <- (Rinv_inv (value x b)); apply Rinv_0_lt_compat; unfold Rdiv in P; nra).
      rewrite Rcomplements.ln_div by assumption. apply (make2_ok x Sub), I; [now apply A | now apply B].
Qed.

Lemma square_root_ok e u : means x e u -> domain1 Sqrt u -> means x (square_root e) (sqrt u).
Proof.
  intros M P. pose proof (make1_ok x Sqrt _ _ M P) as G.
  assert (S : forall a, match a with Num _ | Pi => above_zero (side_for a) | _ => false end = true -> defined x a ->
              0 < value x a /\ means x (make1 Sqrt a) (sqrt (value x a))).
  { intros a N D. assert (0 < value x a) by (apply (above_zero_ok (side_for a)); [now destruct a | auto]).
    split; [easy | apply (make1_ok x Sqrt); [easy | simpl; lra]]. }
  destruct e as [| | | |f a b| |]; try exact G. destruct M as [(Da & Db & _) <-].
  destruct f; try exact G; cbv beta iota zeta delta [square_root];
    (destruct (match a with Num _ | Pi => _ | _ => _ end) eqn:A; [|exact G]);
    (destruct (match b with Num _ | Pi => _ | _ => _ end) eqn:B; [|exact G]);
    destruct (S _ A Da), (S _ B Db).
  cbn [value apply2]. rewrite sqrt_mult by lra. now apply (make2_ok x Mul).
Qed.

Lemma by_identities_ok e : defined x e -> means x (by_identities e) (value x e).
Proof.
  induction e as [| | |f a A|f a A b B| |]; try easy; cbn [by_identities value].
  - intros [M%A D]. destruct (turn_ok _ _ _ M).
    pose proof (fun F => odd_function_ok _ f _ _ F M D) as Odd.
    destruct f; try exact (make1_ok _ _ _ _ M D); try (apply Odd; tauto); cbn [apply1]; auto using exponential_ok, logarithm_ok, square_root_ok.
    + now apply (make2_ok x Div).
    + rewrite acos_asin by exact D. apply (make2_ok x Sub), I; [|apply (odd_function_ok x Asin); auto].
      apply (make2_ok x Div); [easy | split; [easy | apply Rat.real_whole] | simpl; lra].
  - intros (Da & Db & D). destruct same2 eqn:F; [destruct above_zero eqn:P|]; try (apply make2_ok; auto).
    apply same2_ok in F as ->. apply (fun P => above_zero_ok _ _ P (Encloses _ Da)) in P. cbn [apply2].
    rewrite real_power_exp by exact P. apply exponential_ok, times_ok, logarithm_ok; auto.
Qed.
End Identities.
