(* Proves that the formula which stands for a diff is that derivative. *)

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

Ltac with_innermost e action :=
  let enter f a := first [with_innermost a action | action f a] in
  lazymatch e with
  | context [exp ?a] => enter exp a | context [ln ?a] => enter ln a
  | context [sqrt ?a] => enter sqrt a | context [floor ?a] => enter floor a
  | context [sin ?a] => enter sin a | context [cos ?a] => enter cos a
  | context [tan ?a] => enter tan a | context [atan ?a] => enter atan a
  | context [asin ?a] => enter asin a | context [acos ?a] => enter acos a
  | context [Rabs ?a] => enter Rabs a | context [Phi ?a] => enter Phi a
  | context [real_power ?a ?b] => first [with_innermost a action | enter (real_power a) b]
  end.

(* Gives each application a name, the same one where the arguments are provably equal. *)
Ltac name_functions :=
  let name f a :=
    let v := fresh "v" in let E := fresh in
    set (v := f a) in *;
    try match goal with
        | w := ?g ?b |- _ =>
          assert_fails (constr_eq v w);
          assert (E : v = w)
            by (lazymatch f with
                | real_power _ => lazymatch g with real_power _ => apply f_equal2 end
                | _ => constr_eq f g; apply (f_equal f)
                end; equal);
          clearbody v; subst v
        end in
  repeat lazymatch goal with |- ?G => with_innermost G name end.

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
      [derive_rules | apply power_derivative]
  | |- derivable_pt_lim (fun t => ?h (@?f t)) ?x _ =>
    eapply (fun F => chain_rule f x _ F h);
      [ derive_rules
      | lazymatch h with
        | sqrt => apply derivable_pt_lim_sqrt | exp => apply derivable_pt_lim_exp
        | ln => apply derivable_pt_lim_ln | tan => apply tan_derivative
        | sin => apply derivable_pt_lim_sin | cos => apply derivable_pt_lim_cos
        | asin => apply asin_derivative | acos => apply acos_derivative
        | atan => apply derivable_pt_lim_atan | Phi => apply Phi_derivative
        end; unfold Rsqr; cbv beta; nonzero ]
  end.

Ltac derive :=
  split_facts; eapply derivative_eq; [derive_rules|];
  cbv [bell Rsqr INR pred Z.sub Z.add Z.opp Z.pos_sub Z.double Pos.pred_double];
  plain_numbers; name_functions; equal.
