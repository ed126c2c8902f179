(* The constants of the clustering, and the numeric hypotheses on them. The records have the names
   of the claims in proofs-data/, from whose export Joins/ fills them. *)
From Eufl Require Import Prelude.

Class band_constants := { K6 : R; eps1 : R; delta : R }.

Class clustering_constants := {
  of_band :> band_constants;
  K5 : R;
  n : R;  (* the parts into which Lemma 11 cuts the spenders' distances *)
  P : R;  (* the blocks in a band *)
  delta_prime : R;
  rate : R
}.

Section Band.
  Context {constants : band_constants} (g : R).

  Definition theta := (K6 + 1 - g) / (2 * K6 + 2 - g).
  Definition eta := delta + eps1 / 2.
  Definition Z := 1 + delta - theta.
  Definition d0 := (3 - eps1) / 2 - Z.

  Record band_ranges : Prop := {
    gamma_at_most_2 : g <= 2;
    K6_large : g - 1 < K6;
    theta_range : 0 < theta < 1 / 2;
    d0_pos : 0 < d0;
    eps1_range : 0 < eps1 < 1;
    delta_pos : 0 < delta
  }.

  Definition sides := 8 * eta * (1 + Z / d0) < theta.
End Band.

Section Clustering.
  Context {constants : clustering_constants} (g : R).

  Definition ell := sqrt (((2 * Z g - d0 g) / n) ^ 2 + 48 * eta * Z g ^ 2 / theta g).

  Record clustering_claims : Prop := {
    ranges :> band_ranges g;
    K5_large : K6 < K5;
    d0_small : d0 g < 2 * Z g;
    delta_prime_pos : 0 < delta_prime;
    rate_pos : 0 < rate;
    n_whole : whole n /\ 1 <= n;
    P_whole : whole P /\ 1 <= P;
    has_sides : sides g;
    dense : n * eps1 * (1 + delta) <= 1 - eps1 / 2 - ell;
    band : delta * (2 * K5 + 2 - g) <= eps1 * (K5 - K6) /\ rate <= eps1 - 2 * delta;
    blocks : P * ln (1 + delta_prime) <= ln (1 + delta) /\
             rate <= 2 * delta_prime / (1 + delta_prime)
  }.
End Clustering.

Lemma K5_pos {constants : clustering_constants} {g} : 1 < g -> clustering_claims g -> 0 < K5.
Proof. by move=> ? claims; have := K6_large _ claims; have := K5_large _ claims; lra. Qed.
