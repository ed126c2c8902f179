(* Taylor's formula. Each function f comes with a companion g, such that f' and g' are polynomials
   in x, f and g; these are the symbols 0, 1 and 2. *)

Inductive smooth :=
  Reciprocal | SquareRoot | PowerOf (r : rat) | Exponential | Logarithm | Sine | Cosine | Tangent
  | Arcsine | Arctangent | NormalIntegral.

Definition main s :=
  let x := Var 0 in
  match s with
  | Reciprocal => Op2 Div one x | SquareRoot => Op1 Sqrt x | PowerOf r => Op2 RealPower x (Num r)
  | Exponential => Op1 Exp x | Logarithm => Op1 Log x | Sine => Op1 Sin x | Cosine => Op1 Cos x
  | Tangent => Op1 Tan x | Arcsine => Op1 Asin x | Arctangent => Op1 Atan x | NormalIntegral => Op1 Normal x
  end.

Definition two := Num (Rat.whole 2).

Definition companion s :=
  let x := Var 0 in let square := Op1 (Power 2) x in
  match s with
  | SquareRoot | PowerOf _ | Logarithm => Op2 Div one x
  | Sine => Op1 Cos x | Cosine => Op1 Sin x
  | Arcsine => Op2 Div one (Op1 Sqrt (Op2 Sub one square))
  | Arctangent => Op2 Div one (Op2 Add one square)
  | NormalIntegral => Op2 Div (Op1 Exp (Op2 Div (Op1 Neg square) two)) (Op1 Sqrt (Op2 Mul two Pi))
  | _ => zero
  end.

Definition symbol_of s i := match i with 0 => Var 0 | 1 => main s | 2 => companion s | _ => zero end%nat.

Definition rate_of s i :=
  let x := Poly.symbol 0 in let f := Poly.symbol 1 in let g := Poly.symbol 2 in
  let '(f', g') :=
    match s with
    | Reciprocal => (Poly.neg (Poly.mul f f), Poly.zero)
    | SquareRoot => (Poly.scale (Rat.ratio 1 2) (Poly.mul f g), Poly.neg (Poly.mul g g))
    | PowerOf r => (Poly.scale r (Poly.mul f g), Poly.neg (Poly.mul g g))
    | Exponential => (f, Poly.zero)
    | Logarithm => (g, Poly.neg (Poly.mul g g))
    | Sine => (g, Poly.neg f)
    | Cosine => (Poly.neg g, f)
    | Tangent => (Poly.add Poly.one (Poly.mul f f), Poly.zero)
    | Arcsine => (g, Poly.mul x (Poly.power g 3))
    | Arctangent => (g, Poly.scale (Rat.whole (-2)) (Poly.mul x (Poly.mul g g)))
    | NormalIntegral => (g, Poly.neg (Poly.mul x g))
    end in
  match i with 0 => Poly.one | 1 => f' | 2 => g' | _ => Poly.zero end%nat.

Definition at_argument s t i := value (fun _ => t) (symbol_of s i).
Definition is_smooth_at s t := defined (fun _ => t) (main s) /\ defined (fun _ => t) (companion s).

Ltac unfold_symbols :=
  cbn [at_argument symbol_of main companion value defined apply1 apply2 domain1 domain2 one zero two] in *.

Module Rates.
Import Hierarchy Derive AutoDerive.

Lemma falling_power b k t : derivable_pt_lim (fun t => (b - t) ^ k) t (- (INR k * (b - t) ^ pred k)).
Proof. apply is_derive_Reals. auto_derive; [easy | unfold Rminus; ring]. Qed.

Lemma rate_ok s t i : is_smooth_at s t ->
  derivable_pt_lim (fun t => at_argument s t i) t (Poly.eval (at_argument s t) (rate_of s i)).
Proof.
  intros [F G].
  assert (A : forall (f : R -> R) (d e : R), is_derive f t d -> d = e -> derivable_pt_lim f t e)
    by (intros f d e H <-; now apply is_derive_Reals).
  destruct i as [|[|[|i]]].
  1, 4: destruct s; cbn; autorewrite with real; first [apply derivable_pt_lim_id | apply derivable_pt_lim_const].
  all: destruct s; cbv beta iota zeta delta [rate_of]; autorewrite with real;
    unfold_symbols; change (powerRZ ?u 2) with (u ^ 2) in *; rewrite ?Rat.real_one, ?Rat.real_whole, ?Rat.real_zero in *;
    try solve [apply derivable_pt_lim_const | eapply A; [auto_derive; [tauto || nra | reflexivity] | field; tauto || nra]].
  - assert (P : 0 < t) by lra. apply (derivative_eq _ _ _ _ (derivable_pt_lim_sqrt _ P)).
    rewrite <- (sqrt_sqrt t) at 3 by lra. apply sqrt_lt_R0 in P. field. lra.
  - assert (P : 0 < t) by lra.
    apply (derivable_pt_lim_locally_ext (fun u => exp (real r * ln u)) _ _ 0 (t + 1));
      [lra | intros; rewrite real_power_exp; lra |].
    rewrite real_power_exp by exact P. eapply A; [auto_derive; [easy | reflexivity] | field; lra].
  - apply tan_derivative. tauto.
  - rewrite <- Rsqr_pow2 in *. apply asin_derivative. destruct G as (_ & [_ [P|Z]] & N); [exact P|].
    rewrite <- Z, sqrt_0 in N. lra.
  - apply Phi_derivative.
  - destruct G as (_ & [_ [P|Z]] & N); [|rewrite <- Z, sqrt_0 in N; lra].
    eapply A; [auto_derive; [|reflexivity]|]; change (1 + - (t * (t * 1))) with (1 - t ^ 2); [tauto | now field].
  - eapply A; [apply bell_derivative | unfold bell; ring].
Qed.

End Rates.
Import Rates.

Fixpoint derivative_of (rates : nat -> Poly.t) p :=
  match p with
  | Poly.Const _ => Poly.zero
  | Poly.Horner i a b =>
    Poly.add (derivative_of rates a) (Poly.add (Poly.mul (rates i) b) (Poly.shift i (derivative_of rates b)))
  end.

Lemma derivative_of_ok s t p : is_smooth_at s t ->
  derivable_pt_lim (fun t => Poly.eval (at_argument s t) p) t (Poly.eval (at_argument s t) (derivative_of (rate_of s) p)).
Proof.
  intros S. induction p as [q|i a A b B]; cbn [derivative_of]; autorewrite with real; [apply derivable_pt_lim_const|].
  rewrite Poly.eval_shift.
  exact (derivable_pt_lim_plus _ _ _ _ _ A (derivable_pt_lim_mult _ _ _ _ _ (rate_ok s t i S) B)).
Qed.

Fixpoint taylor_coefficient s k :=
  match k with
  | O => Poly.symbol 1
  | S j => Poly.scale (Rat.ratio 1 (Z.of_nat k)) (derivative_of (rate_of s) (taylor_coefficient s j))
  end.

Definition coefficient_at s k t := Poly.eval (at_argument s t) (taylor_coefficient s k).
Fixpoint taylor_sum s n a h := match n with O => 0 | S k => taylor_sum s k a h + coefficient_at s k a * h ^ k end.

Theorem taylor s n a b : (forall t, a <= t <= b \/ b <= t <= a -> is_smooth_at s t) ->
  exists t, (a <= t <= b \/ b <= t <= a) /\
            value (fun _ => b) (main s) = taylor_sum s n a (b - a) + coefficient_at s n t * (b - a) ^ n.
Proof.
  intros Smooth. assert (Z : forall t, coefficient_at s 0 t = value (fun _ => t) (main s)) by (intros; apply Poly.eval_symbol).
  destruct n as [|n]; [exists b; rewrite Z; simpl; lra|].
  assert (E : taylor_sum s (S n) b (b - b) = value (fun _ => b) (main s)).
  { clear Smooth. induction n as [|n IH]; [cbn [taylor_sum pow]; rewrite Z; ring|].
    rewrite <- IH. cbn [taylor_sum pow]. ring. }
  destruct (Req_dec a b) as [->|N]; [exists b; rewrite E; split; [lra | simpl; ring]|].
  pose (rest := (value (fun _ => b) (main s) - taylor_sum s (S n) a (b - a)) / (b - a) ^ S n).
  pose proof (falling_power b) as P.
  assert (C : forall k t, is_smooth_at s t -> derivable_pt_lim (coefficient_at s k) t (INR (S k) * coefficient_at s (S k) t)).
  { intros k t H. eapply derivative_eq; [now apply derivative_of_ok|]. unfold coefficient_at. cbn [taylor_coefficient].
    rewrite Poly.eval_scale, Rat.real_ratio, <- INR_IZR_INZ. field. now apply not_0_INR. }
  assert (D : forall t, is_smooth_at s t ->
              derivable_pt_lim (fun t => taylor_sum s (S n) t (b - t) + rest * (b - t) ^ S n) t
                               (INR (S n) * (b - t) ^ n * (coefficient_at s (S n) t - rest))).
  { intros t H. assert (T : forall k, derivable_pt_lim (fun t => taylor_sum s k t (b - t)) t (INR k * coefficient_at s k t * (b - t) ^ pred k)).
    { induction k as [|k IH]; [rewrite !Rmult_0_l; apply derivable_pt_lim_const|].
      apply (derivative_eq _ _ _ _ (derivable_pt_lim_plus _ _ _ _ _ IH (derivable_pt_lim_mult _ _ _ _ _ (C k t H) (P k t)))).
      cbn [pred]. ring. }
    apply (derivative_eq _ _ _ _ (derivable_pt_lim_plus _ _ _ _ _ (T (S n)) (derivable_pt_lim_scal _ rest _ _ (P (S n) t)))).
    cbn [pred]. ring. }
  assert (R : rest * (b - a) ^ S n = value (fun _ => b) (main s) - taylor_sum s (S n) a (b - a))
    by (unfold rest; field; apply pow_nonzero; lra).
  assert (exists t, (a < t < b \/ b < t < a) /\ INR (S n) * (b - t) ^ n * (coefficient_at s (S n) t - rest) = 0) as (t & T & K).
  { destruct (Rdichotomy _ _ N) as [L|L];
      (destruct (MVT_cor2 _ _ _ _ L (fun t H => D t (Smooth t ltac:(lra)))) as (t & K & T); exists t; split; [lra|]);
      rewrite E, R, (Rminus_diag_eq b b), pow_i in K by (reflexivity || lia); nra. }
  exists t. split; [lra|]. apply Rmult_integral in K as [[K|K]%Rmult_integral|K].
  - now apply not_0_INR in K.
  - apply pow_nonzero in K; [easy | lra].
  - replace (coefficient_at s (S n) t) with rest; lra.
Qed.

Lemma sqrt_as_power u : sqrt u = real_power u (real (Rat.ratio 1 2)).
Proof.
  rewrite Rat.real_ratio. unfold real_power, Rdiv. rewrite Rmult_1_l.
  destruct Rlt_dec; [symmetry; now apply Rpower_sqrt | apply sqrt_neg_0; lra].
Qed.

Definition smooth_of f :=
  match f with
  | Sqrt => Some SquareRoot | Exp => Some Exponential | Log => Some Logarithm
  | Sin => Some Sine | Cos => Some Cosine | Tan => Some Tangent | Asin => Some Arcsine
  | Atan => Some Arctangent | Normal => Some NormalIntegral | _ => None
  end.

Lemma smooth_of_ok f s u : smooth_of f = Some s -> apply1 f u = value (fun _ => u) (main s).
Proof. destruct f; try discriminate; now intros [= <-]. Qed.
