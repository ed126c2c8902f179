(* What Theorem 1.2 says, side by side. With Statement.v and Coquelicot's Riemann integral RInt,
   this is all that a reader of that theorem must trust. *)
From Coq Require Import Reals.
From Coquelicot Require Import Hierarchy RInt.
From Eufl Require Import Statement.
Open Scope R_scope.

(* The factors of the algorithm of Jain, Mahdian and Saberi (JMS). *)
Definition jms_facility := 1.11.
Definition jms_connection := 1.7764.

(* The one hypothesis: their guarantee holds on the instance, against every solution of the LP. *)
Definition jms_guarantee dimension sites clients site client price :=
  forall x y, feasible sites clients x y ->
  exists open serve, solution sites clients open serve /\
    cost dimension sites clients site client price open serve <=
    jms_facility * opening sites price y
    + jms_connection * connection dimension sites clients site client x.

(* Li's mix runs JMS with probability li_kappa and rounds at li_gamma1 with probability li_theta.
   Otherwise it rounds at a uniform gamma between li_gamma1 and li_gamma2. *)
Definition li_gamma1 := 1.479311.
Definition li_gamma2 := 2.016569.
Definition li_theta := 0.503357.
Definition li_kappa := 0.195583.
Definition li_density := (1 - li_kappa - li_theta) / (li_gamma2 - li_gamma1).
Definition li_mean (of_jms : R) (of_gamma : R -> R) : R :=
  li_kappa * of_jms + li_theta * of_gamma li_gamma1
    + li_density * RInt of_gamma li_gamma1 li_gamma2.

(* The connection factor of rounding at gamma in any metric, for Li's threshold function h_q. *)
Definition li_alpha gamma q :=
  (exp (- gamma * q) - exp (- gamma) + gamma * exp (- gamma) * (1 - q)
   + if Rlt_dec (gamma * q) 1 then (3 - gamma) * exp (- gamma) else 0) / (1 - q).

(* The two sides of Li's mix. The connection side is the supremum over q. *)
Definition li_facility := li_mean jms_facility (fun gamma => gamma).
Definition li_connection q := li_mean jms_connection (fun gamma => li_alpha gamma q).
Definition is_li_peak := is_lub (fun side => exists q, 0 <= q < 1 /\ side = li_connection q).

(* On Euclidean instances, each side of Li's mix falls by eps. *)
Definition unifactor_side_by_side eps := exists peak, is_li_peak peak /\
  forall dimension sites clients site client price,
  jms_guarantee dimension sites clients site client price ->
  rounds_within dimension sites clients site client price (li_facility - eps) (peak - eps).
