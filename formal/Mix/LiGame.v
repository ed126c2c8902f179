(* The two sides of Li's mix. The claims li_* bound closed forms, piece by piece. This file shows
   that those are the integrals, and joins the pieces. *)
From Coquelicot Require Import Hierarchy RInt.
From Eufl Require Export Integrals Knots UnifactorStatement.

Definition direct_integral gamma q :=
  q * exp (- gamma) - exp (- gamma * q) + q * (1 - q) * (- (gamma + 1) * exp (- gamma)).
Definition rerouted_integral gamma := (gamma - 2) * exp (- gamma).

(* q (1 - q) times the connection side: where no gamma reroutes, and where all up to cut do. *)
Definition scaled_direct q := q * (1 - q) * li_kappa * jms_connection
  + q * li_theta * miss_far li_gamma1 q
  + li_density * (direct_integral li_gamma2 q - direct_integral li_gamma1 q).
Definition scaled_rerouted q cut := scaled_direct q + q * li_theta * jump li_gamma1
  + q * li_density * (rerouted_integral cut - rerouted_integral li_gamma1).

Definition connection_at_0 := li_kappa * jms_connection + li_theta * (1 + 2 * exp (- li_gamma1))
  + li_density * (li_gamma2 - li_gamma1 + 2 * (exp (- li_gamma1) - exp (- li_gamma2))).
Definition facility_side := li_kappa * jms_facility + li_theta * li_gamma1
  + li_density * (li_gamma2 ^ 2 - li_gamma1 ^ 2) / 2.

Record li_claims (lo hi : R) : Prop := {
  li_q_zero : lo < connection_at_0 < hi;
  li_q_ends : scaled_rerouted 0 li_gamma2 = 0 /\ scaled_direct 1 = 0;
  li_q_near_0 : rises_slower (fun q => scaled_rerouted q li_gamma2)
    (fun q => q * (1 - q) * hi) 0 0.05;
  li_q_low : forall q, 0.05 <= q <= 1 / li_gamma2 -> scaled_rerouted q li_gamma2 < q * (1 - q) * hi;
  li_q_break : forall q, 1 / li_gamma2 <= q <= 1 / li_gamma1 ->
    scaled_rerouted q (1 / q) < q * (1 - q) * hi;
  li_q_high : forall q, 1 / li_gamma1 <= q <= 0.9 -> scaled_direct q < q * (1 - q) * hi;
  li_q_near_1 : rises_slower (fun q => q * (1 - q) * hi) scaled_direct 0.9 1
}.

Lemma li_gammas : 1 < li_gamma1 /\ li_gamma1 < li_gamma2 <= 3.
Proof. by rewrite /li_gamma1 /li_gamma2; lra. Qed.

Notation over_mix f := (has_integral f li_gamma1 li_gamma2).

Lemma gamma_integral : over_mix (fun gamma => gamma) (li_gamma2 ^ 2 / 2 - li_gamma1 ^ 2 / 2).
Proof. by apply: (integral_primitive (fun gamma => gamma ^ 2 / 2)); by_differentiation. Qed.

Lemma li_facility_is : li_facility = facility_side.
Proof. by rewrite /li_facility /li_mean (integral_value gamma_integral) /facility_side; lra. Qed.

Lemma g_integral_0 : over_mix (fun gamma => g gamma 0)
  (li_gamma2 - li_gamma1 + 2 * (exp (- li_gamma1) - exp (- li_gamma2))).
Proof.
  apply: integral_ext
    (integral_primitive (fun t => t - 2 * exp (- t)) (fun t => 1 + 2 * exp (- t)) _ _) _ _ _.
  - by_differentiation.
  - by_differentiation.
  - by have := li_gammas; lra.
  - by move=> t _; rewrite g_at_0.
  - lra.
Qed.

(* The gammas below cut reroute, and the others do not. *)
Definition is_cut q cut := [/\ li_gamma1 <= cut <= li_gamma2,
  forall t, li_gamma1 < t < cut -> t * q < 1 & forall t, cut < t < li_gamma2 -> 1 <= t * q].

Lemma g_integral {q cut} : 0 < q -> is_cut q cut -> over_mix (fun gamma => g gamma q)
  ((direct_integral li_gamma2 q - direct_integral li_gamma1 q) / q
   + (rerouted_integral cut - rerouted_integral li_gamma1)).
Proof.
  move=> q_pos [between before after]; apply: integral_plus.
  - rewrite Rdiv_minus_distr; apply: (integral_primitive (fun t => direct_integral t q / q));
      rewrite /direct_integral /miss_far; by_differentiation.
  - have jumps : has_integral jump li_gamma1 cut
      (rerouted_integral cut - rerouted_integral li_gamma1).
    { by apply: integral_primitive; rewrite /rerouted_integral /jump; by_differentiation. }
    rewrite -[_ - _]Rplus_0_r; apply: (@integral_join _ _ _ cut).
    + by apply: integral_ext jumps _ _ _ => [|t /before /ltP -> /=|]; lra.
    + by apply: integral_ext (integral_constant 0) _ _ _ => [|t /after /leP -> /=|]; lra.
Qed.

Lemma cut_cases q : 0 < q ->
  [\/ q <= 1 / li_gamma2 /\ is_cut q li_gamma2,
      1 / li_gamma2 <= q < 1 / li_gamma1 /\ is_cut q (1 / q)
    | 1 / li_gamma1 <= q /\ is_cut q li_gamma1].
Proof.
  rewrite /is_cut /li_gamma1 /li_gamma2 => q_pos; have inverse : 1 / q * q = 1 by field; lra.
  case: (leP q (1 / 2.016569)) => ?;
    [apply: Or31 | case: (ltP q (1 / 1.479311)) => ?; [apply: Or32 | apply: Or33]];
    by split; [lra | split=> *; nra].
Qed.

Definition g_mean q : R := RInt (fun gamma => g gamma q) li_gamma1 li_gamma2.

Lemma g_integrable {q} : 0 <= q -> over_mix (fun gamma => g gamma q) (g_mean q).
Proof.
  rewrite /g_mean; case=> [q_pos | <-]; last first.
  { by rewrite (integral_value g_integral_0); apply: g_integral_0. }
  by case: (cut_cases q q_pos) => - [_ /(g_integral q_pos) integral];
    rewrite (integral_value integral).
Qed.

Lemma g_mean_at_1 : g_mean 1 = 0.
Proof.
  have gammas := li_gammas.
  apply/integral_value/(integral_ext _ _ (integral_constant 0)) => [|t ?|]; try lra.
  by rewrite g_at_1; lra.
Qed.

Lemma li_connection_is {q} : 0 <= q < 1 -> li_connection q * (1 - q) =
  li_kappa * jms_connection * (1 - q) + li_theta * g li_gamma1 q + li_density * g_mean q.
Proof.
  case=> nonneg below; have alpha_is t : li_alpha t q = / (1 - q) * g t q.
  { by rewrite /li_alpha /g /miss_far /jump; case: Rlt_dec => ?; case: leP => ? /=; lra. }
  have integral : over_mix (fun t => li_alpha t q) (/ (1 - q) * g_mean q).
  { by apply: integral_ext (integral_times _ (g_integrable nonneg)) _ _ _ => //;
      have := li_gammas; lra. }
  by rewrite /li_connection /li_mean (integral_value integral) alpha_is; field; lra.
Qed.

Lemma li_connection_0 : li_connection 0 = connection_at_0.
Proof.
  have := @li_connection_is 0 ltac:(lra).
  by rewrite /g_mean (integral_value g_integral_0) g_at_0 /connection_at_0; lra.
Qed.

Lemma li_connection_scaled {q cut} : 0 < q < 1 -> is_cut q cut -> q * (1 - q) * li_connection q =
  scaled_rerouted q cut - (if q <? 1 / li_gamma1 then 0 else q * li_theta * jump li_gamma1).
Proof.
  case=> q_pos below /(g_integral q_pos) /integral_value integral.
  rewrite Rmult_assoc (Rmult_comm (1 - q)) li_connection_is; last lra.
  rewrite /g_mean integral /g before_jump; last by have := li_gammas; lra.
  by rewrite /scaled_rerouted /scaled_direct; case: leP => _ /=; field; lra.
Qed.

Section Peak.
  Context {lo hi : R} (claims : li_claims lo hi).

  (* Near q = 0 and q = 1 both sides of the bound vanish, so there the slopes are compared. *)
  Lemma li_connection_below q : 0 <= q < 1 -> li_connection q < hi.
  Proof.
    case: claims => zero [at_0 at_1] near_0 low break high near_1.
    case=> - [q_pos | <-] below; last by rewrite li_connection_0; lra.
    apply: (Rmult_lt_reg_l (q * (1 - q)));
      first exact: Rmult_lt_0_compat q_pos (Rlt_Rminus _ _ below).
    have ordered : 1 / li_gamma2 < 1 / li_gamma1 by rewrite /li_gamma1 /li_gamma2; lra.
    case: (cut_cases q q_pos) => - [piece /(li_connection_scaled (conj q_pos below)) ->].
    - have := low q; have := rises_less 0 q near_0; cbv beta.
      by case: leP => /=; lra.
    - by have := break q; case: leP => /=; lra.
    - have := high q; have := rises_less q 1 near_1; rewrite /scaled_rerouted; cbv beta.
      by case: leP => /=; lra.
  Qed.

  Theorem li_peak_exists : exists2 peak, is_li_peak peak & lo <= peak <= hi.
  Proof.
    pose side c := exists q, 0 <= q < 1 /\ c = li_connection q.
    have bounded : is_upper_bound side hi by move=> _ [q [/li_connection_below ? ->]]; lra.
    have at_0 : side connection_at_0 by exists 0; rewrite li_connection_0; lra.
    have [peak lub] := completeness side (ex_intro _ _ bounded) (ex_intro _ _ at_0).
    exists peak => //.
    by have := proj1 lub _ at_0; have := proj2 lub _ bounded; have := li_q_zero _ _ claims; lra.
  Qed.
End Peak.

(* The rounding part of the mix is below a line, as Lemma 17 says of two gammas. *)
Lemma li_below_line {peak} : is_li_peak peak -> forall q, 0 <= q <= 1 ->
  li_theta * g li_gamma1 q + li_density * g_mean q <= (peak - li_kappa * jms_connection) * (1 - q).
Proof.
  case=> upper _ q [nonneg [below | ->]]; last first.
  { by rewrite g_mean_at_1 g_at_1; have := li_gammas; lra. }
  have: li_connection q <= peak by apply: upper; exists q.
  by move/(Rmult_le_compat_r (1 - q) _ _ ltac:(lra)); rewrite li_connection_is //; lra.
Qed.
