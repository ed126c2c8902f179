(* What the proofs below call: bisect where intervals suffice, algebra where two sides meet, and
   derive for derivatives. *)
Import Calculus.

(* The kernel then compares a program with a statement by unfolding everything else first. *)
Strategy 100 [IZR Rminus Rdiv pow powerRZ sqrt exp ln sin cos tan asin acos atan PI Rabs Rmin Rmax
              floor ceil real_power].
Strategy expand [value get run compute apply1 apply2 holds some_holds all within anchored moved
                 point atom_at].

(* The computation is left to Qed, so that it runs once. *)
Ltac bisect bits p h coordinates in_ranges on_faces :=
  let accepted := fresh in
  assert (accepted : accepts bits p h = true) by vm_cast_no_check (eq_refl true);
  let rule := constr:(by_bisection bits p h coordinates accepted) in
  lazymatch type of rule with
  | ?A -> ?B -> _ =>
    let a := fresh in let b := fresh in
    assert (a : A) by exact_no_check in_ranges; assert (b : B) by exact_no_check on_faces;
    exact_no_check (rule a b)
  end.

Ltac split_facts := repeat match goal with H : _ /\ _ |- _ => destruct H end.

Ltac plain_numbers :=
  cbv [Q2R QArith_base.Qnum QArith_base.Qden Z.pow_pos Pos.iter Z.mul Pos.mul Pos.add Pos.add_carry
       Pos.succ] in *.

(* The side conditions of field are multiples of the numerators of divisors known not to vanish. *)
Ltac nonzero_within depth :=
  repeat apply conj;
  first [ assumption | exact I | lra
        | lazymatch depth with
          | S ?less =>
            intro; match goal with
                   | H : _ <> 0 |- _ => apply H; clear H; field_simplify_eq; [nra | nonzero_within less..]
                   end
          end ].
Ltac nonzero := repeat apply conj; first [nonzero_within 2%nat | nra].
Ltac equal := first [reflexivity | unfold Rdiv; ring | field; nonzero].

Ltac fraction e :=
  lazymatch e with
  | IZR ?n => constr:(QArith_base.inject_Z n)
  | - ?a => let a := fraction a in constr:(QArith_base.Qopp a)
  | / ?a => let a := fraction a in constr:(QArith_base.Qinv a)
  | ?a ^ ?n => let a := fraction a in constr:(QArith_base.Qpower a (Z.of_nat n))
  | ?a - ?b => fraction (a + - b)
  | ?a / ?b => fraction (a * / b)
  | ?a + ?b => let a := fraction a in let b := fraction b in constr:(QArith_base.Qplus a b)
  | ?a * ?b => let a := fraction a in let b := fraction b in constr:(QArith_base.Qmult a b)
  end.

Lemma floor_bounds a : floor a <= a < floor a + 1.
Proof. split; [apply Raux.Zfloor_lb | apply Raux.Zfloor_ub]. Qed.
Lemma ceil_by_floor a : ceil a = - floor (- a).
Proof. apply opp_IZR. Qed.
Lemma floor_is n a : IZR n <= a < IZR n + 1 -> floor a = IZR n.
Proof. rewrite <- plus_IZR. intros H. now apply (f_equal IZR), Raux.Zfloor_imp. Qed.
Lemma sqrt_is r a : 0 <= r -> a = r * r -> sqrt a = r.
Proof. intros H ->. now apply sqrt_square. Qed.
Lemma real_power_0 a : 0 < a -> real_power a 0 = 1.
Proof. intros H. now rewrite real_power_exp, Rmult_0_l, exp_0. Qed.
Lemma real_power_1 a : 0 < a -> real_power a 1 = a.
Proof. intros H. now rewrite real_power_exp, Rmult_1_l, exp_ln. Qed.
Lemma real_power_half a : real_power a (/ 2) = sqrt a.
Proof. unfold real_power. destruct Rlt_dec; [now apply Rpower_sqrt | rewrite sqrt_neg_0; lra]. Qed.
Lemma real_power_whole a n : 0 < a -> real_power a (IZR n) = powerRZ a n.
Proof. intros H. now rewrite real_power_exp, powerRZ_Rpower. Qed.
Lemma value_at (f : R -> R) a b v : f b = v -> a = b -> f a = v.
Proof. now intros H ->. Qed.

Ltac rounded_down a :=
  let q := fraction a in eval vm_compute in (QArith_base.Qnum q / Zpos (QArith_base.Qden q))%Z.

(* Proves f a = ?value, where a is the name of the inverse of f at that value. *)
Ltac undo_inverse :=
  let undo w lemma := apply (value_at _ _ w); [apply lemma; pose proof PI2_3_2; nonzero | equal] in
  match goal with
  | w := ln _ |- exp _ = _ => undo w exp_ln | w := exp _ |- ln _ = _ => undo w ln_exp
  | w := asin _ |- sin _ = _ => undo w sin_asin | w := sin _ |- asin _ = _ => undo w asin_sin
  | w := acos _ |- cos _ = _ => undo w cos_acos | w := cos _ |- acos _ = _ => undo w acos_cos
  | w := atan _ |- tan _ = _ => undo w tan_atan | w := tan _ |- atan _ = _ => undo w atan_tan
  end.

(* Proves f a = ?value for some simpler value. *)
Ltac known_value :=
  let try_at fact := apply (value_at _ _ _ _ fact); equal in
  lazymatch goal with
  | |- exp _ = _ => try_at exp_0
  | |- ln _ = _ => try_at ln_1
  | |- sin _ = _ => first [try_at sin_0 | try_at sin_PI2 | try_at sin_PI | try_at sin_2PI]
  | |- cos _ = _ => first [try_at cos_0 | try_at cos_PI2 | try_at cos_PI | try_at cos_2PI]
  | |- tan _ = _ => try_at tan_0
  | |- asin _ = _ => try_at asin_0
  | |- acos _ = _ => try_at acos_1
  | |- atan _ = _ => try_at atan_0
  | |- real_power ?a ?b = _ =>
    first [ try_at (real_power_half a)
          | let P := fresh in assert (P : 0 < a) by lra;
            first [ try_at (real_power_0 a P) | try_at (real_power_1 a P)
                  | let n := rounded_down b in
                    assert (Z.abs n <= 1000)%Z by easy;
                    let v := eval cbv [powerRZ Pos.to_nat Pos.iter_op Nat.add] in (powerRZ a n) in
                    try_at (real_power_whole a n P : _ = v) ] ]
  | |- floor ?a = _ => let n := rounded_down a in apply (floor_is n); lra
  | |- sqrt ?a = _ =>
    let q := fraction a in
    let d := eval vm_compute in (Zpos (QArith_base.Qden q)) in
    let n := eval vm_compute in (Z.sqrt (QArith_base.Qnum q * d)) in
    apply (sqrt_is (IZR n / IZR d)); lra
  end.

Ltac with_innermost e action :=
  let enter f a := first [with_innermost a action | action f a] in
  lazymatch e with
  | context [exp ?a] => enter exp a | context [ln ?a] => enter ln a
  | context [sqrt ?a] => enter sqrt a | context [floor ?a] => enter floor a
  | context [sin ?a] => enter sin a | context [cos ?a] => enter cos a
  | context [tan ?a] => enter tan a | context [atan ?a] => enter atan a
  | context [asin ?a] => enter asin a | context [acos ?a] => enter acos a
  | context [Rabs ?a] => enter Rabs a
  | context [real_power ?a ?b] => first [with_innermost a action | enter (real_power a) b]
  end.

(* Gives each application a name, the same one where the arguments are provably equal. *)
Ltac name_functions :=
  let name f a :=
    let v := fresh "v" in let E := fresh in
    set (v := f a) in *;
    try (first [ eassert (E : v = _) by (unfold v; first [known_value | undo_inverse])
               | match goal with
                 | w := ?g ?b |- _ =>
                   assert_fails (constr_eq v w);
                   assert (E : v = w)
                     by (lazymatch f with
                         | real_power _ => lazymatch g with real_power _ => apply f_equal2 end
                         | _ => constr_eq f g; apply (f_equal f)
                         end; equal)
                 end ];
         clearbody v; subst v) in
  rewrite ?ceil_by_floor;
  repeat lazymatch goal with |- ?G => with_innermost G name end.

Lemma ln_below a : 0 < a -> ln a <= a - 1.
Proof. intros H. generalize (exp_ineq1_le (ln a)). rewrite exp_ln; lra. Qed.
Lemma ln_nonnegative a : 1 <= a -> 0 <= ln a.
Proof. rewrite <- ln_1. intros [H| <-]; [left; apply ln_increasing|]; lra. Qed.
Lemma pi_bounds : 3141592 / 1000000 < PI < 3141593 / 1000000.
Proof.
  pose (nodes := [Node 1 Pi; Node 2 (Ratio 3141592 1000000); Node 3 (Ratio 3141593 1000000)]).
  split; [ apply (by_bisection 53 (Problem nodes [] [] [] [Less 2 1]) (Sum [Weight 0 1] []) [])
         | apply (by_bisection 53 (Problem nodes [] [] [] [Less 1 3]) (Sum [Weight 0 1] []) []) ];
    now vm_compute.
Qed.

Ltac note statement lemma :=
  try assert statement by (pose proof PI2_3_2; apply lemma; lra).

(* Replaces each name by the simplest facts about its function. *)
Ltac use_definitions :=
  repeat match goal with
  | v := sin ?a, w := cos ?a |- _ =>
    lazymatch goal with _ : v * v + w * w = 1 |- _ => fail | _ => idtac end;
    assert (v * v + w * w = 1) by apply sin2_cos2
  end;
  repeat match goal with
  | v := sqrt ?a |- _ =>
    note (0 <= v) sqrt_pos; try assert (v * v = a) by (apply sqrt_sqrt; nonzero); clearbody v
  | v := exp ?a |- _ =>
    note (0 < v) exp_pos; note (1 + a <= v) exp_ineq1_le;
    try match goal with
        | w := exp ?b |- _ =>
          assert_fails (constr_eq v w); note (v <= w) Raux.exp_le; note (w <= v) Raux.exp_le
        end;
    clearbody v
  | v := ln ?a |- _ => note (v <= a - 1) ln_below; note (0 <= v) ln_nonnegative; clearbody v
  | v := sin ?a |- _ =>
    note (-1 <= v <= 1) SIN_bound; note (0 <= v) sin_ge_0; note (0 < v) sin_gt_0;
    note (v < a) sin_lt_x; clearbody v
  | v := cos ?a |- _ =>
    note (-1 <= v <= 1) COS_bound; note (0 <= v) cos_ge_0; note (0 < v) cos_gt_0; clearbody v
  | v := asin _ |- _ =>
    note (- (PI / 2) <= v <= PI / 2) asin_bound; pose proof pi_bounds; clearbody v
  | v := acos _ |- _ => note (0 <= v <= PI) acos_bound; pose proof pi_bounds; clearbody v
  | v := atan _ |- _ => note (- PI / 2 < v < PI / 2) atan_bound; pose proof pi_bounds; clearbody v
  | v := floor ?a |- _ => note (v <= a < v + 1) floor_bounds; clearbody v
  | v := Rabs ?a |- _ => unfold Rabs in v; destruct (Rcase_abs a); subst v
  end;
  split_facts.

(* Between whole numbers, such as sums of floors, a <= b needs only a < b + 1. *)
Definition whole a := exists n, a = IZR n.
Lemma whole_operation f g a b :
  (forall m n, IZR (g m n) = f (IZR m) (IZR n)) -> whole a -> whole b -> whole (f a b).
Proof. intros H [m ->] [n ->]. now exists (g m n). Qed.
Lemma whole_opposite a : whole a -> whole (- a).
Proof. intros [n ->]. exists (- n)%Z. now rewrite opp_IZR. Qed.
Lemma whole_le a b : whole a -> whole b -> a < b + 1 -> a <= b.
Proof. intros [m ->] [n ->]. rewrite <- plus_IZR. intros H%lt_IZR. apply IZR_le. lia. Qed.

Ltac is_whole :=
  lazymatch goal with
  | |- whole (_ + _) => apply (whole_operation _ _ _ _ plus_IZR); is_whole
  | |- whole (_ - _) => apply (whole_operation _ _ _ _ minus_IZR); is_whole
  | |- whole (_ * _) => apply (whole_operation _ _ _ _ mult_IZR); is_whole
  | |- whole (- _) => apply whole_opposite; is_whole
  | |- whole (IZR ?n) => now exists n
  | |- whole ?v => lazymatch eval red in v with floor ?a => now exists (Raux.Zfloor a) end
  end.

Ltac name_reciprocals :=
  unfold Rdiv in *;
  repeat match goal with
  | |- context [/ ?d] =>
    assert_fails (idtac; let q := fraction d in idtac);
    try assert (/ d * d = 1) by (apply Rinv_l; nonzero);
    try first [ assert (0 < / d) by (apply Rinv_0_lt_compat; nra)
              | assert (/ d < 0) by (apply Rinv_lt_0_compat; nra) ];
    let w := fresh "w" in set (w := / d) in *; clearbody w
  end.

Ltac identity :=
  lazymatch goal with
  | |- _ \/ _ => first [left; identity | right; identity]
  | |- _ <= _ => apply Req_le; equal
  end.

Ltac branches :=
  repeat match goal with
  | |- context [Rmin ?a ?b] => unfold Rmin at 1; destruct Rle_dec
  | |- context [Rmax ?a ?b] => unfold Rmax at 1; destruct Rle_dec
  end.

(* With nra's own products, this reaches polynomials of degree four in the hypotheses. *)
Lemma product a b c d : a <= b -> c <= d -> 0 <= (b - a) * (d - c).
Proof. intros. apply Rmult_le_pos; lra. Qed.

Ltac multiply_by H rest :=
  lazymatch rest with
  | (?K, ?others) => pose proof (product _ _ _ _ H K); multiply_by H others
  | _ => idtac
  end.

Ltac multiply_hypotheses earlier :=
  let take H := multiply_by H (H, earlier); multiply_hypotheses (H, earlier) in
  lazymatch goal with
  | |- _ <= _ -> _ => let H := fresh in intros H; take H
  | |- _ < _ -> _ => let H := fresh in intros H; take (Rlt_le _ _ H)
  | _ => idtac
  end.

Lemma or_by_cases (A B : Prop) : (~ B -> A) -> A \/ B.
Proof. tauto. Qed.

Ltac by_products :=
  repeat match goal with
  | |- _ \/ _ => apply or_by_cases; intro
  | H : ~ (_ \/ _) |- _ => apply not_or_and in H as [? ?]
  | H : ~ _ < _ |- _ => apply Rnot_lt_le in H
  | H : ~ _ <= _ |- _ => apply Rnot_le_lt in H
  | H : ?a = ?b |- _ => pose proof (Req_le a b H); apply eq_sym, Req_le in H
  end;
  repeat match goal with H : _ <= _ |- _ => revert H | H : _ < _ |- _ => revert H end;
  multiply_hypotheses tt; nra.

Lemma discriminant (p : R -> R) x :
  let a := (p 1 + p (-1)) / 2 - p 0 in let b := (p 1 - p (-1)) / 2 in
  p x = a * x * x + b * x + p 0 -> 0 <= a -> 0 <= p 0 -> 0 <= 4 * a * p 0 - b * b -> 0 <= p x.
Proof.
  intros a b -> [A| <-] C D; [|replace b with 0 by nra; lra].
  apply (Rmult_le_reg_l a _ _ A). generalize (pow2_ge_0 (2 * a * x + b)). lra.
Qed.

Lemma quotient_sign a b : 0 < b /\ 0 <= a \/ b < 0 /\ 0 <= - a -> 0 <= a / b.
Proof. intros [[B%Rinv_0_lt_compat A]|[B%Rinv_lt_0_compat A]]; nra. Qed.

Ltac without_divisors :=
  field_simplify; [|nonzero..];
  lazymatch goal with
  | |- _ <= _ / _ => apply quotient_sign; first [left; split; [nra|] | right; split; [nra|]]
  | _ => idtac
  end.

(* Proves 0 <= p by completing the square in one variable after another. It takes the first in
   which p is quadratic with a nonnegative coefficient; trying every order would take too long. *)
Ltac complete_squares :=
  let rest := (idtac; first [lra | without_divisors; first [complete_squares | nra]]) in
  match goal with
  | x : R |- 0 <= ?p =>
    lazymatch p with context [x] => idtac end;
    lazymatch eval pattern x in p with
    | ?f _ =>
      assert_fails (assert (f 1 + f (-1) = 2 * f 0) by (cbv beta; field));
      apply (discriminant f x); [solve [field] | rest | ..]
    end
  end; rest.

(* For two sides that meet where a square vanishes, or that agree once both are squared. *)
Ltac by_squares :=
  lazymatch goal with
  | |- _ \/ _ => first [apply or_by_cases; intro; by_squares | right; by_squares]
  | |- _ <= _ =>
    first [ apply Rge_le, Rminus_ge, Rle_ge; without_divisors; first [complete_squares | nra]
          | apply Rsqr_incr_0_var; unfold Rsqr; nra ]
  end.

Ltac algebra :=
  split_facts; plain_numbers;
  first [ identity
        | branches; name_functions;
          first [ identity | lra
                | try (apply whole_le; [is_whole..|]); use_definitions;
                  first [ identity | lra | name_reciprocals; nra | by_squares
                        | name_reciprocals; by_products ] ] ].

(** Derivatives. *)

Section Rules.
Variables (f g : R -> R) (x df dg : R).
Hypotheses (F : derivable_pt_lim f x df) (G : derivable_pt_lim g x dg).

Lemma chain_rule h dh : derivable_pt_lim h (f x) dh -> derivable_pt_lim (fun t => h (f t)) x (dh * df).
Proof. now apply derivable_pt_lim_comp. Qed.

Lemma quotient_rule : g x <> 0 ->
  derivable_pt_lim (fun t => f t / g t) x ((df - f x / g x * dg) / g x).
Proof.
  intros N. apply (derivative_eq _ _ _ _ (derivable_pt_lim_div _ _ _ _ _ F G N)).
  unfold Rsqr. now field.
Qed.

Lemma real_power_rule : 0 < f x ->
  derivable_pt_lim (fun t => real_power (f t) (g t)) x
                   (real_power (f x) (g x) * (dg * ln (f x) + g x * (/ f x * df))).
Proof.
  intros P. rewrite real_power_exp by easy.
  destruct (derivable_continuous_pt f x (exist _ df F) (f x) P) as (r & R & near).
  apply (derivable_pt_lim_locally_ext (fun t => exp (g t * ln (f t))) _ _ (x - r) (x + r)); [lra | |].
  - intros t T. symmetry. apply real_power_exp. destruct (Req_dec x t) as [<-|N]; [easy|].
    assert (H : Rabs (f t - f x) < f x) by (apply near; split; [easy | apply Rabs_def1; lra]).
    apply Rabs_def2 in H. lra.
  - apply (derivable_pt_lim_comp (fun t => g t * ln (f t)) exp); [|apply derivable_pt_lim_exp].
    apply (derivable_pt_lim_mult g (fun t => ln (f t)) _ _ _ G), chain_rule.
    now apply derivable_pt_lim_ln.
Qed.
End Rules.

(* Builds the proof from the leaves up. What remains to be shown is collected as its premises. *)
Ltac derive_rules :=
  lazymatch goal with
  | |- derivable_pt_lim (fun _ => ?c) _ _ => apply (derivable_pt_lim_const c)
  | |- derivable_pt_lim (fun t => t) _ _ => apply derivable_pt_lim_id
  | |- derivable_pt_lim (fun t => @?f t + @?g t) _ _ => apply (derivable_pt_lim_plus f g); derive_rules
  | |- derivable_pt_lim (fun t => @?f t - @?g t) _ _ => apply (derivable_pt_lim_minus f g); derive_rules
  | |- derivable_pt_lim (fun t => @?f t * @?g t) _ _ => apply (derivable_pt_lim_mult f g); derive_rules
  | |- derivable_pt_lim (fun t => - @?f t) _ _ => apply (derivable_pt_lim_opp f); derive_rules
  | |- derivable_pt_lim (fun t => @?f t / @?g t) _ _ =>
    apply (quotient_rule f g); [derive_rules.. | nonzero]
  | |- derivable_pt_lim (fun t => real_power (@?f t) (@?g t)) _ _ =>
    apply (real_power_rule f g); [derive_rules.. | nonzero]
  | |- derivable_pt_lim (fun t => @?f t ^ ?n) ?x _ =>
    eapply (fun F => chain_rule f x _ F (fun u => u ^ n)); [derive_rules | apply derivable_pt_lim_pow]
  | |- derivable_pt_lim (fun t => powerRZ (@?f t) ?n) ?x _ =>
    eapply (fun F => chain_rule f x _ F (fun u => powerRZ u n));
      [derive_rules | now apply power_derivative]
  | |- derivable_pt_lim (fun t => ?h (@?f t)) ?x _ =>
    eapply (fun F => chain_rule f x _ F h);
      [ derive_rules
      | lazymatch h with
        | sqrt => apply derivable_pt_lim_sqrt | exp => apply derivable_pt_lim_exp
        | ln => apply derivable_pt_lim_ln | tan => apply tan_derivative
        | sin => apply derivable_pt_lim_sin | cos => apply derivable_pt_lim_cos
        | asin => apply asin_derivative | acos => apply acos_derivative
        | atan => apply derivable_pt_lim_atan
        end; unfold Rsqr; cbv beta; nonzero ]
  end.

Ltac derive :=
  split_facts; eapply derivative_eq; [derive_rules|];
  cbv [Rsqr INR pred Z.max Z.compare Z.sub Z.add Z.opp Z.pos_sub Z.double Pos.pred_double];
  plain_numbers; name_functions; equal.
