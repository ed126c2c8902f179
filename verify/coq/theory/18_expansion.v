(* The series rule. Each function is brought to Taylor's formula about the constant term, by taking
   out a scale or by an identity. Failing that, only its range is kept. *)
Module Expansion (I : Interval.IntervalOps).
Include SeriesRing I.

Section Functions.
Variable ring : setting.
(* How many powers of a distance an exponential that falls or grows without bound stands for. *)
Variable decay : Z.
Local Notation p := (prec ring).
Local Notation number := (number ring).
Local Notation total := (total ring).
Local Notation product := (product ring).
Local Notation multiple := (multiple ring).
Local Notation opposite := (opposite ring).
Local Notation difference := (difference ring).
Local Notation range := (range ring).
Local Notation is_below := (is_below ring).

Definition rational q := constant (number q).
Definition roughly X := constant (somewhere X).
Definition pi_times q := multiple q (constant (Coefficient (Some Pi) (I.pi p))).

Fixpoint polynomial_at (symbols : nat -> coefficient) q :=
  match q with
  | Poly.Const q => number q
  | Poly.Horner i a b => plus ring (polynomial_at symbols a) (multiply ring (symbols i) (polynomial_at symbols b))
  end.

Definition at_coefficient c e :=
  do X <- plain_range p (around c) e; Some (make ring (option_map (fun a => substitute (fun _ => a) e) (exactly c)) X).

Fixpoint constant_term (u : series) :=
  match u with
  | [] => (number Rat.zero, [])
  | (s, c) :: rest => if Scale.is_one s then (c, rest) else let (found, rest) := constant_term rest in (found, (s, c) :: rest)
  end.

Fixpoint by_horner (coefficient_of : nat -> coefficient) step n done :=
  match n with O => done | S k => by_horner coefficient_of step k (total (product done step) (constant (coefficient_of k))) end.

(* X holds the values of u. *)
Definition by_taylor s u X :=
  let (centre, step) := constant_term u in
  do f <- at_coefficient centre (main s);
  match step with
  | [] => Some (constant f)
  | _ =>
    do g <- at_coefficient centre (companion s); do between <- smooth_range p s (I.join (around centre) X);
    let symbols i := match i with 0 => centre | 1 => f | 2 => g | _ => number Rat.zero end%nat in
    Some (by_horner (fun k => polynomial_at symbols (taylor_coefficient s k)) step (order ring)
                    (roughly (between (taylor_coefficient s (order ring)))))
  end.

(* A scale, and the function of what is left of u without it. *)
Definition factored s u :=
  match heads ring u with
  | [(scale, c)] =>
    do v <- match by_taylor s (scaled (Scale.inverse scale) u) (around c) with
            | None => by_taylor s (constant c) (around c)
            | found => found
            end; Some (scale, v)
  | _ => None
  end.

Definition reciprocal u :=
  match factored Reciprocal u with
  | Some (scale, v) => scaled (Scale.inverse scale) v
  | None => roughly (range2 p Div (I.fromZ p 1) (range u))
  end.

Definition power u r := do (scale, v) <- factored (PowerOf r) u; do raised <- Scale.power scale r; Some (scaled raised v).

Fixpoint logarithm_of_scale i (s : Scale.t) : option series :=
  match s with
  | [] => Some []
  | (a, Z0) :: rest =>
    option_map (cons (Scale.single i (0%Z, Scale.unit), number (Rat.ratio (- a) Scale.unit))) (logarithm_of_scale (S i) rest)
  | _ => None
  end.

Definition logarithm_series u := do (scale, v) <- factored Logarithm u; do w <- logarithm_of_scale 0 scale; Some (total v w).

(* A guess at the scale of an exponential. *)
Definition scale_of_exponential (u : series) : Scale.t :=
  let of_logarithm '(s, c) :=
    match exactly c with
    | Some (Num q) =>
      if Scale.is_one (map (fun '(a, b) => (a, b mod Scale.unit)%Z) s) &&& (fold_right Z.add 0 (map snd s) =? Scale.unit)%Z
      then map (fun '(_, b) => (- Rat.floor (Rat.mul q (Rat.whole b)), 0)%Z) s else []
    | _ => []
    end in
  fold_right (fun term => Scale.product (of_logarithm term))
    match u with
    | (s, c) :: _ => map (fun '(a, _) => (if a <? 0 then (if is_negative (around c) then decay else - decay) * Scale.unit else 0, 0)%Z) s
    | [] => []
    end u.

Definition exponential_series u :=
  let scale := scale_of_exponential u in
  do shift <- logarithm_of_scale 0 scale;
  let (tame, wild) := partition (fun term => Scale.is_bounded (fst term)) (difference u shift) in
  do v <- by_taylor Exponential tame (range tame);
  Some (scaled scale match wild with [] => v | _ => product v (roughly (I.exp p (range wild))) end).

Definition arccosine u :=
  let near_one u :=
    do root <- power (total (rational (Rat.ratio 1 2)) (multiple (Rat.ratio (-1) 2) u)) (Rat.ratio 1 2);
    option_map (multiple (Rat.whole 2)) (by_taylor Arcsine root (range root)) in
  match by_taylor Arcsine u (range u) with
  | Some v => Some (difference (pi_times (Rat.ratio 1 2)) v)
  | None => if is_below false u then option_map (difference (pi_times Rat.one)) (near_one (opposite u)) else near_one u
  end.

Definition far_arctangent u :=
  if is_below false (opposite u) then
    let v := reciprocal u in option_map (difference (pi_times (Rat.ratio 1 2))) (by_taylor Arctangent v (range v))
  else None.

Definition ordered u v :=
  if is_below true (difference u v) then Some (u, v) else provided (is_below true (difference v u)) (v, u).

Fixpoint whole_power_series u n :=
  match n with
  | xH => u
  | xO n => let half := whole_power_series u n in product half half
  | xI n => let half := whole_power_series u n in product u (product half half)
  end.

Definition or_roughly (found : option series) (X : unit -> I.type) := match found with Some u => u | None => roughly (X tt) end.

Definition series1 f u :=
  let direct s := by_taylor s u (range u) in
  or_roughly
    match f with
    | Neg => Some (opposite u)
    | Sqrt => power u (Rat.ratio 1 2)
    | Exp => exponential_series u
    | Log => logarithm_series u
    | Sin => direct Sine | Cos => direct Cosine | Normal => direct NormalIntegral
    | Tan => do s <- direct Sine; do c <- direct Cosine; Some (product s (reciprocal c))
    | Asin => option_map (difference (pi_times (Rat.ratio 1 2))) (arccosine u)
    | Acos => arccosine u
    | Atan => if I.bounded (range u) then direct Arctangent else
              if is_below false u then option_map opposite (far_arctangent (opposite u)) else far_arctangent u
    | Abs => option_map snd (ordered u (opposite u))
    | Floor => None
    | Power n => Some (whole_power_series u n)
    end (fun _ => range1 p f (range u)).

Definition series2 f u v (exponent : expr) :=
  or_roughly
    match f with
    | Add => Some (total u v) | Sub => Some (difference u v) | Mul => Some (product u v)
    | Div => Some (product u (reciprocal v))
    | Min => option_map fst (ordered u v) | Max => option_map snd (ordered u v)
    | RealPower =>
      match (match exponent with Num r => power u r | _ => None end) with
      | None => if is_below false (opposite u) then do l <- logarithm_series u; exponential_series (product v l) else None
      | found => found
      end
    end (fun _ => range2 p f (range u) (range v)).

Variables (distance_of : nat -> option distance) (side_for : expr -> side).

Fixpoint expand e :=
  let plain (_ : unit) := of_side p (side_for e) in
  if negb (uses (fun i => if distance_of i then true else false) e)
  then constant match e with Num q => number q | _ => make ring (Some e) (plain tt) end else
  match e with
  | Var i =>
    or_roughly (do d <- distance_of i;
                Some (total (rational (offset d))
                            [(Scale.single i (if is_far d then - Scale.unit else Scale.unit, 0)%Z, number (direction d))])) plain
  | Op1 f a => series1 f (expand a)
  | Op2 f a b => series2 f (expand a) (expand b) b
  | Select t a b =>
    let test := expand t in
    if is_below true test then expand b else if is_below false (opposite test) then expand a else roughly (plain tt)
  | _ => roughly (plain tt)
  end.

Variables (x : point) (L : nat -> R).
Hypothesis Fits : fits ring x L.
Local Notation sums := (sums x L).
Local Notation is := (is x).
Local Notation size := (Scale.size L).

Let Total := total_ok ring x L Fits.
Let Product := product_ok ring x L Fits.
Let Difference := difference_ok ring x L Fits.
Let Opposite := opposite_ok ring x L.
Let Multiple := multiple_ok ring x L.
Let Range := range_ok ring x L Fits.
Let Below := is_below_ok ring x L Fits.

Definition gives (found : option series) v := forall u, found = Some u -> sums u v.

Lemma gives_none v : gives None v. Proof. easy. Qed.
Lemma gives_some u v : sums u v -> gives (Some u) v. Proof. now intros H w [= <-]. Qed.
Lemma gives_then v found next w : gives found v -> (forall u, sums u v -> gives (next u) w) -> gives (do u <- found; next u) w.
Proof. destruct found; [auto | easy]. Qed.
Lemma gives_map v found f w : gives found v -> (forall u, sums u v -> sums (f u) w) -> gives (option_map f found) w.
Proof. intros G H. apply (gives_then _ _ _ _ G). auto using gives_some. Qed.

Lemma rational_ok q : sums (rational q) (real q). Proof. apply constant_ok, number_is. Qed.
Lemma roughly_ok X v : has X v -> sums (roughly X) v. Proof. intros. now apply constant_ok. Qed.
Lemma pi_times_ok q v : real q * PI = v -> sums (pi_times q) v.
Proof. intros <-. apply Multiple, constant_ok. split; [apply I.pi_correct | now intros e [= <-]]. Qed.

Lemma at_coefficient_ok c e found a : is c a -> at_coefficient c e = Some found -> is found (value (fun _ => a) e).
Proof.
  intros [H E]. unfold at_coefficient. destruct plain_range eqn:R; [intros [_ <-]%(provided_ok true) | easy].
  apply (plain_range_ok _ _ _ _ H) in R as [D R]. apply make_is; [exact R|].
  destruct exactly; [intros r [= <-]; apply substitute_ok; auto | easy].
Qed.

Lemma by_taylor_ok s u X v : sums u v -> has X v -> gives (by_taylor s u X) (value (fun _ => v) (main s)).
Proof.
  intros U H. unfold by_taylor.
  assert (exists a, is (fst (constant_term u)) a /\ sums (snd (constant_term u)) (v - a)) as (a & A & Step).
  { clear H. induction U as [? ->|r c rest k v w C Rest (a & A & IH) ->]; cbn [constant_term].
    - eexists. split; [apply number_is | constructor; rewrite Rat.real_zero; ring].
    - destruct Scale.is_one eqn:E; [exists k | exists a; destruct (constant_term rest)]; (split; [assumption|]).
      + apply (sums_eq _ _ _ _ _ Rest). rewrite (Scale.size_one _ _ E). ring.
      + econstructor; eauto. ring. }
  destruct constant_term as [centre step]. cbn [fst snd] in *.
  destruct at_coefficient as [f|] eqn:F; [apply (at_coefficient_ok _ _ _ _ A) in F | easy].
  destruct step as [|first others] eqn:E; [|rewrite <- E in *; clear E].
  { inversion Step. replace v with a by lra. now apply gives_some, constant_ok. }
  destruct at_coefficient as [g|] eqn:G; [apply (at_coefficient_ok _ _ _ _ A) in G | easy].
  destruct smooth_range as [between|] eqn:R; [apply gives_some | easy].
  pose proof (fun t T => smooth_range_ok _ _ _ _ t R (hull_ok _ _ _ _ _ (proj1 A) H T)) as B.
  destruct (taylor s (order ring) a v (fun t T => proj1 (B t T))) as (t & [_ T]%B & ->).
  generalize (roughly_ok _ _ (T (taylor_coefficient s (order ring)))). fold (coefficient_at s (order ring) t).
  generalize (roughly (between (taylor_coefficient s (order ring)))) (coefficient_at s (order ring) t).
  induction (order ring) as [|k IH] in |- *; intros done w W; [apply (sums_eq _ _ _ _ _ W); simpl; ring|].
  cbn [by_horner]. eapply sums_eq; [apply (IH _ (w * (v - a) + coefficient_at s k a)) | simpl; ring].
  apply Total; [now apply Product | apply constant_ok]. unfold coefficient_at.
  induction (taylor_coefficient s k) as [q|i low Low high High]; [apply number_is|].
  apply (plus_is _ _ _ Fits _ _ _ _ Low), multiply_is, High. destruct i as [|[|[|i]]]; try assumption. apply number_is.
Qed.

Lemma factored_ok s u v scale w : sums u v -> factored s u = Some (scale, w) ->
  exists k, v = k * size scale /\ sums w (value (fun _ => k) (main s)).
Proof.
  intros U. generalize (heads_ok _ _ _ Fits _ _ U). unfold factored. destruct heads as [|[r c] [|]]; try discriminate.
  intros H. inversion_clear H as [|? ? ? k z ? C Z V]. inversion_clear Z as [? Z'|]. pose proof (Scale.size_positive L r).
  assert (S : sums (scaled (Scale.inverse r) u) k)
    by (apply (sums_eq _ _ _ _ _ (scaled_ok _ _ _ _ _ U)); rewrite Scale.size_inverse, V, Z'; field; lra).
  generalize (by_taylor_ok s _ _ _ S (proj1 C)) (by_taylor_ok s _ _ _ (constant_ok _ _ _ _ C) (proj1 C)).
  destruct by_taylor; [|destruct by_taylor; [|easy]]; intros A B [= <- <-]; exists k; (split; [lra | auto]).
Qed.

Lemma reciprocal_ok u v : sums u v -> v <> 0 -> sums (reciprocal u) (/ v).
Proof.
  intros U N. unfold reciprocal. destruct factored as [[scale w]|] eqn:F.
  - destruct (factored_ok _ _ _ _ _ U F) as (k & -> & W). apply (sums_eq _ _ _ _ _ (scaled_ok _ _ _ _ _ W)).
    simpl. rewrite Scale.size_inverse, Rat.real_one, Rinv_mult. lra.
  - replace (/ v) with (1 / v) by lra. apply roughly_ok, (range2_ok p Div); [apply I.fromZ_correct | auto..].
Qed.

Lemma power_ok u v r : sums u v -> gives (power u r) (real_power v (real r)).
Proof.
  intros U. unfold power. destruct factored as [[scale w]|] eqn:F; [|easy]. destruct Scale.power eqn:P; [|easy].
  destruct (factored_ok _ _ _ _ _ U F) as (k & -> & W). rewrite (Scale.size_power _ _ _ _ _ P). now apply gives_some, scaled_ok.
Qed.

Lemma logarithm_of_scale_ok s : forall i, gives (logarithm_of_scale i s) (Scale.exponent L i s).
Proof.
  induction s as [|[a []] s IH]; intros i; try apply gives_none; [now apply gives_some; constructor|].
  apply (gives_map _ _ _ _ (IH _)). intros u U. econstructor; [apply number_is | exact U |].
  destruct (proj1 Fits i) as (l & _ & P). unfold Scale.size. rewrite Scale.exponent_single, Nat.add_0_r.
  replace (Scale.exponent_of 0 _ _) with (ln (L i)) by (unfold Scale.exponent_of, Scale.unit; lra).
  rewrite exp_ln, Rat.real_ratio, opp_IZR by lra. cbn [Scale.exponent]. unfold Scale.exponent_of. lra.
Qed.

Lemma logarithm_series_ok u v : sums u v -> 0 < v -> gives (logarithm_series u) (ln v).
Proof.
  intros U P. unfold logarithm_series. destruct factored as [[scale w]|] eqn:F; [|easy].
  destruct (factored_ok _ _ _ _ _ U F) as (k & -> & W). pose proof (Scale.size_positive L scale).
  rewrite ln_mult by nra. unfold Scale.size. rewrite ln_exp.
  apply (gives_then _ _ _ _ (logarithm_of_scale_ok scale O)). intros. now apply gives_some, Total.
Qed.

Lemma exponential_series_ok u v : sums u v -> gives (exponential_series u) (exp v).
Proof.
  intros U. cbv beta zeta delta [exponential_series]. generalize (scale_of_exponential u). intros scale.
  apply (gives_then _ _ _ _ (logarithm_of_scale_ok scale O)). intros shift D%(Difference _ _ _ _ U).
  set (parts := partition _ _).
  assert (exists a b, sums (fst parts) a /\ sums (snd parts) b /\ v - Scale.exponent L 0 scale = a + b) as (a & b & A & B & E).
  { unfold parts. clear parts. induction D as [? ->|s c rest k w ? C _ (a & b & A & B & ->) ->]; cbn [partition].
    - exists 0, 0. repeat split; [now constructor.. | ring].
    - destruct partition, Scale.is_bounded; [exists (k * size s + a), b | exists a, (k * size s + b)];
        (repeat split; [first [assumption | now apply (sums_more _ _ _ _ _ k a) | now apply (sums_more _ _ _ _ _ k b)].. | ring]). }
  destruct parts as [tame wild]. apply (gives_then _ _ _ _ (by_taylor_ok Exponential _ _ _ A (Range _ _ A))). intros w W.
  replace v with (a + b + Scale.exponent L 0 scale) by lra. rewrite !exp_plus. apply gives_some, scaled_ok.
  destruct wild; [inversion_clear B as [? Z|]; now rewrite Z, exp_0, Rmult_1_r|]. now apply (Product _ _ _ _ W), roughly_ok, J.exp_correct, Range.
Qed.

Lemma arccosine_ok u v : sums u v -> -1 <= v <= 1 -> gives (arccosine u) (acos v).
Proof.
  cbv beta delta [arccosine]. set (near_one := fun u : series => _). cbv zeta.
  assert (N : forall u v, sums u v -> -1 <= v <= 1 -> gives (near_one u) (acos v)).
  { clear u v. intros u v U D. rewrite (acos_by_half _ D), sqrt_as_power, <- (Rat.real_ratio 1 2), <- (Rat.real_ratio (-1) 2).
    eapply gives_then; [apply power_ok, Total, Multiple, U; apply rational_ok|]. intros root R.
    apply (gives_map _ _ _ _ (by_taylor_ok Arcsine _ _ _ R (Range _ _ R))). intros w W. rewrite <- (Rat.real_whole 2). now apply Multiple. }
  intros U D. generalize (by_taylor_ok Arcsine _ _ _ U (Range _ _ U)). destruct by_taylor; intros T.
  - rewrite acos_asin by exact D. apply gives_some, Difference; [apply pi_times_ok; rewrite Rat.real_ratio; lra | now apply T].
  - destruct (is_below false u); [|now apply N]. apply (gives_map _ _ _ _ (N _ _ (Opposite _ _ U) ltac:(lra))). intros w W.
    replace (acos v) with (PI - acos (- v)) by (rewrite acos_opp; ring). apply Difference, W. apply pi_times_ok. rewrite Rat.real_one. ring.
Qed.

Lemma far_arctangent_ok u v : sums u v -> gives (far_arctangent u) (atan v).
Proof.
  intros U. unfold far_arctangent. destruct (is_below _ _) eqn:P; [apply (fun P => Below _ _ _ P (Opposite _ _ U)) in P | easy].
  simpl in P. assert (R := reciprocal_ok _ _ U ltac:(lra)). apply (gives_map _ _ _ _ (by_taylor_ok Arctangent _ _ _ R (Range _ _ R))).
  intros w W. replace (atan v) with (PI / 2 - atan (/ v)) by (rewrite atan_inv; lra).
  apply Difference, W. apply pi_times_ok. rewrite Rat.real_ratio. lra.
Qed.

Lemma ordered_ok u v a b : sums u a -> sums v b ->
  gives (option_map fst (ordered u v)) (Rmin a b) /\ gives (option_map snd (ordered u v)) (Rmax a b).
Proof.
  intros A B. unfold ordered. destruct (is_below _ _) eqn:P; [|destruct (is_below true (difference v u)) eqn:Q; [|easy]].
  - apply (fun P => Below _ _ _ P (Difference _ _ _ _ A B)) in P. simpl in P. rewrite Rmin_left, Rmax_right by lra. split; now apply gives_some.
  - apply (fun P => Below _ _ _ P (Difference _ _ _ _ B A)) in Q. simpl in Q. rewrite Rmin_right, Rmax_left by lra. split; now apply gives_some.
Qed.

Lemma or_roughly_ok found X v : has (X tt) v -> gives found v -> sums (or_roughly found X) v.
Proof. destruct found; simpl; auto using roughly_ok. Qed.

Lemma series1_ok f u v : sums u v -> domain1 f v -> sums (series1 f u) (apply1 f v).
Proof.
  intros U D. apply or_roughly_ok; [apply range1_ok; auto|]. pose proof (fun s => by_taylor_ok s _ _ _ U (Range _ _ U)) as T.
  destruct f; cbn [apply1 domain1] in *.
  - now apply gives_some, Opposite.
  - rewrite sqrt_as_power. now apply power_ok.
  - now apply exponential_series_ok.
  - now apply logarithm_series_ok.
  - apply (T Sine).
  - apply (T Cosine).
  - apply (gives_then _ _ _ _ (T Sine)). intros s S. apply (gives_then _ _ _ _ (T Cosine)). intros c C.
    now apply gives_some, Product, reciprocal_ok.
  - apply (gives_map _ _ _ _ (arccosine_ok _ _ U D)). intros w W. rewrite asin_acos by exact D.
    apply Difference, W. apply pi_times_ok. rewrite Rat.real_ratio. lra.
  - now apply arccosine_ok.
  - destruct I.bounded; [apply (T Arctangent)|]. destruct (is_below false u); [|now apply far_arctangent_ok].
    apply (gives_map _ _ _ _ (far_arctangent_ok _ _ (Opposite _ _ U))). intros w W%Opposite. now rewrite atan_opp, Ropp_involutive in W.
  - replace (Rabs v) with (Rmax v (- v)) by (unfold Rabs, Rmax; destruct Rle_dec, Rcase_abs; lra). now apply ordered_ok, Opposite.
  - apply gives_none.
  - apply (T NormalIntegral).
  - apply gives_some. cbn [powerRZ].
    induction n as [n IH|n IH|]; cbn [whole_power_series]; rewrite ?Pos2Nat.inj_xI, ?Pos2Nat.inj_xO; cbn [pow Nat.mul];
      rewrite ?Nat.add_0_r, ?pow_add, ?pow_1; auto.
Qed.

Lemma series2_ok f u v a e : sums u a -> sums v (value x e) -> domain2 f a (value x e) -> sums (series2 f u v e) (apply2 f a (value x e)).
Proof.
  intros A B D. apply or_roughly_ok; [apply range2_ok; auto|].
  destruct f; cbn [apply2 domain2] in *; try (now apply ordered_ok); try (apply gives_some; solve [auto]).
  - now apply gives_some, Product, reciprocal_ok.
  - destruct (match e with Num r => power u r | _ => None end) eqn:E; [destruct e; try discriminate; rewrite <- E; now apply power_ok|].
    destruct (is_below _ _) eqn:P; [apply (fun P => Below _ _ _ P (Opposite _ _ A)) in P | easy]. simpl in P.
    rewrite real_power_exp by lra. apply (gives_then _ _ _ _ (logarithm_series_ok _ _ A ltac:(lra))). intros. now apply exponential_series_ok, Product.
Qed.

Hypothesis Encloses : forall e, defined x e -> within (side_for e) (value x e).
Hypothesis Distances : forall i d, distance_of i = Some d ->
  x i = real (offset d) + real (direction d) * exp (if is_far d then L i else - L i).

Lemma expand_ok e : defined x e -> sums (expand e) (value x e).
Proof.
  assert (P : forall e, defined x e -> has (of_side p (side_for e)) (value x e)) by auto using of_side_ok.
  assert (M : forall e, defined x e -> sums (constant (make ring (Some e) (of_side p (side_for e)))) (value x e))
    by (intros d D; apply constant_ok, make_is; [auto | now intros ? [= <-]]).
  induction e as [i|q| |f a A|f a A b B|t T a A b B|]; intros D; cbn [expand]; destruct negb;
    try exact (M _ D); try exact (roughly_ok _ _ (P _ D)).
  - apply or_roughly_ok; [exact (P _ D)|]. destruct distance_of as [d|] eqn:E; [|easy]. cbn [value]. rewrite (Distances _ _ E).
    apply gives_some, Total; [apply rational_ok|]. eapply sums_eq; [apply single_ok, number_is|].
    unfold Scale.size. rewrite Scale.exponent_single, Nat.add_0_r. do 2 f_equal.
    destruct is_far; unfold Scale.exponent_of, Scale.unit; simpl; lra.
  - destruct D. apply series1_ok; auto.
  - destruct D as (? & ? & ?). apply series2_ok; auto.
  - pose proof (roughly_ok _ _ (P _ D)) as R. destruct D as [Dt%T D]. cbn [value] in *.
    destruct (is_below true _) eqn:N; [|destruct (is_below false _) eqn:Q; [|exact R]].
    + apply (fun N => Below _ _ _ N Dt) in N. simpl in N. destruct Rlt_dec; [lra | auto].
    + apply (fun N => Below _ _ _ N (Opposite _ _ Dt)) in Q. simpl in Q. destruct Rlt_dec; [auto | lra].
Qed.
End Functions.

Definition contradicts precision order decay b moves side_for f :=
  let distances := map (distance_for b moves) (seq 0 (length b)) in
  let distance_of i := nth i distances None in
  let least := map (fun d => match d with Some d => I.neg (I.ln precision (of_rat precision (reach d))) | None => I.fromZ precision 1 end) distances in
  let ring := Setting precision order (fun i => nth i least (I.fromZ precision 1)) (vanishes b side_for) in
  some (fun d => if d : option distance then true else false) distances &&&
  is_below ring (strict f) (expand ring decay distance_of side_for (subject f)).

Lemma contradicts_ok precision order decay b moves side_for f x : inside b x ->
  (forall e, defined x e -> within (side_for e) (value x e)) -> holds x f ->
  contradicts precision order decay b moves side_for f <> true.
Proof.
  intros B Encloses [D S] [_ K]%both. revert K. set (distances := map (distance_for b moves) _). set (ring := Setting _ _ _ _).
  pose (L i := if nth i distances None then logarithm_at b moves x i else 1).
  assert (N : forall i d, nth i distances None = Some d -> distance_for b moves i = Some d).
  { intros i d. unfold distances. destruct (Nat.lt_ge_cases i (length b)).
    - now rewrite (nth_indep _ _ (distance_for b moves O)), map_nth, seq_nth by now rewrite ?map_length, ?seq_length.
    - now rewrite nth_overflow by now rewrite map_length, seq_length. }
  assert (F : fits ring x L).
  { split; [|exact (vanishes_ok _ _ _ B Encloses)]. intros i. cbn [ring least]. unfold L.
    rewrite (map_nth (fun d => match d with Some d => _ | None => _ end) distances None). destruct (nth i distances None) as [d|] eqn:E.
    - eexists. split; [apply J.neg_correct, J.ln_correct, of_rat_ok | apply (distance_ok _ _ _ _ _ B (N _ _ E))].
    - exists 1. split; [apply I.fromZ_correct | lra]. }
  intros K. eapply (is_below_ok _ _ _ F) in K; [|apply (expand_ok _ _ _ _ _ _ F Encloses), D].
  - destruct strict; simpl in *; lra.
  - intros i d E. unfold L. rewrite E. apply (distance_ok _ _ _ _ _ B (N _ _ E)).
Qed.
End Expansion.

Module MachineSeries := Expansion MachineInterval.
Module BigSeries := Expansion BigInterval.
