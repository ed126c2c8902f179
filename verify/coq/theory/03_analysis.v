(* Integrals, and the normal distribution. *)
Module Analysis.
Import Rcomplements Hierarchy Continuity Derive RInt RInt_analysis AutoDerive.

Lemma integral_ext f g a b : (forall t, f t = g t) ->
  integral f a b = integral g a b /\ (integrable f a b <-> integrable g a b).
Proof. intros E. split; [now apply RInt_ext | split; now apply ex_RInt_ext]. Qed.

Definition bell t := exp (- t ^ 2 / 2) / sqrt (2 * PI).

Lemma root_of_turn : 1 < sqrt (2 * PI).
Proof. rewrite <- sqrt_1 at 1. apply sqrt_lt_1_alt. generalize PI2_3_2. lra. Qed.

Lemma bell_bounds t : 0 < bell t <= 1.
Proof.
  assert (0 < exp (- t ^ 2 / 2) <= exp 0) by (split; [apply exp_pos | apply Raux.exp_le; nra]).
  rewrite exp_0 in H. pose proof root_of_turn. unfold bell.
  split; [apply Rdiv_lt_0_compat | apply Rle_div_l]; lra.
Qed.

Lemma bell_derivative t : is_derive bell t (- t * bell t).
Proof. pose proof root_of_turn. unfold bell. auto_derive; [easy|]. simpl. unfold Rdiv. field. lra. Qed.

Lemma Phi_derivative x : derivable_pt_lim Phi x (bell x).
Proof.
  assert (C : forall t, continuous bell t)
    by (intros t; apply (ex_derive_continuous bell); eexists; apply bell_derivative).
  rewrite <- (Rplus_0_l (bell x)).
  apply (derivable_pt_lim_plus (fun _ => 1 / 2)); [apply derivable_pt_lim_const | apply is_derive_Reals].
  apply (is_derive_RInt bell _ 0); [apply filter_forall; intros b | apply C].
  apply (RInt_correct bell), (ex_RInt_continuous bell). auto.
Qed.

Lemma Phi_0 : Phi 0 = 1 / 2.
Proof. unfold Phi, integral. rewrite RInt_point. apply Rplus_0_r. Qed.

Lemma Phi_opposite x : Phi (- x) = 1 - Phi x.
Proof.
  destruct (mean_value (fun t => Phi (- t) + Phi t) (fun _ => 0) x 0) as (c & _ & E); [|rewrite Ropp_0, Phi_0 in E; lra].
  intros c _. replace 0 with (bell (- c) * - (1) + bell c) by (unfold bell; replace ((- c) ^ 2) with (c ^ 2); ring).
  apply (derivable_pt_lim_plus (fun t => Phi (- t))), Phi_derivative.
  exact (derivable_pt_lim_comp _ Phi _ _ _ (derivable_pt_lim_opp _ _ _ (derivable_pt_lim_id c)) (Phi_derivative _)).
Qed.

Lemma Phi_monotone a b : a <= b -> Phi a <= Phi b.
Proof.
  intros L. destruct (mean_value Phi bell b a) as (c & _ & E); [intros; apply Phi_derivative|].
  generalize (bell_bounds c). nra.
Qed.

(* Phi x = 1/2 + bell x * (x + x^3/3 + x^5/(3*5) + ...) *)
Fixpoint odd_product n := match n with O => 1 | S k => odd_product k * IZR (2 * Z.of_nat k + 1) end.
Definition next_power n x := x ^ (2 * n) * x / odd_product n.
Fixpoint normal_series n x :=
  match n with O => 0 | S k => normal_series k x + next_power k x / IZR (2 * Z.of_nat k + 1) end.

Lemma odd_positive n : 0 < IZR (2 * Z.of_nat n + 1) /\ 0 < odd_product n.
Proof.
  assert (P : forall k, 0 < IZR (2 * Z.of_nat k + 1)) by (intros; apply IZR_lt; lia).
  split; [easy|]. induction n; [exact Rlt_0_1 | now apply Rmult_lt_0_compat].
Qed.

Lemma next_power_step n x : next_power (S n) x = next_power n x / IZR (2 * Z.of_nat n + 1) * x².
Proof.
  unfold next_power, Rsqr. replace (2 * S n)%nat with (S (S (2 * n))) by lia. cbn [pow odd_product].
  destruct (odd_positive n). field. lra.
Qed.

Lemma normal_series_ok n x : exists share, 0 <= share <= 1 /\
  Phi x = 1 / 2 + bell x * normal_series n x + share * next_power n x.
Proof.
  destruct (mean_value (fun t => Phi t - bell t * normal_series n t)
                       (fun t => bell t * t ^ (2 * n) / odd_product n) x 0) as (c & C & E).
  { intros t _. induction n as [|n IH].
    - eapply derivative_eq; [eapply derivable_pt_lim_ext, Phi_derivative|]; intros; simpl; field.
    - destruct (odd_positive n) as [P Q]. pose (k := odd_product (S n)).
      pose proof (derivable_pt_lim_mult _ _ _ _ _ (proj1 (is_derive_Reals _ _ _) (bell_derivative t))
                                        (derivable_pt_lim_pow t (S (2 * n)))) as M.
      apply (derivable_pt_lim_scal_right _ _ _ (/ k)), (derivable_pt_lim_minus _ _ _ _ _ IH) in M.
      refine (derivable_pt_lim_ext _ _ _ _ _ (derivative_eq _ _ _ _ M _)).
      + intros z. cbv [minus_fct mult_fct k]. cbn [normal_series pow odd_product]. unfold next_power. field. lra.
      + replace (2 * S n)%nat with (S (S (2 * n))) by lia. rewrite INR_IZR_INZ.
        replace (Z.of_nat (S (2 * n))) with (2 * Z.of_nat n + 1)%Z by lia.
        unfold k. cbn [pow pred odd_product]. field. lra. }
  assert (Z : normal_series n 0 = 0).
  { clear. induction n as [|n IH]; [easy|]. cbn [normal_series]. unfold next_power. rewrite IH. lra. }
  assert (B : 0 <= c ^ (2 * n) <= x ^ (2 * n)).
  { rewrite !pow_mult. split; [apply pow_le | apply pow_incr]; nra. }
  destruct (between (x ^ (2 * n)) 0 (bell c * c ^ (2 * n))) as (s & S & F).
  { right. generalize (bell_bounds c). nra. }
  exists s. split; [exact S|]. rewrite Z, Phi_0, F in E. unfold next_power. lra.
Qed.

End Analysis.
Export Analysis.
