(* The clustering's hypotheses, for every sharp set. *)
From Eufl Require Import Prelude Restate Constants.

#[local] Instance constants : clustering_constants := {|
  of_band := {| K6 := Claims.K6; eps1 := Claims.eps1; delta := Claims.delta |};
  K5 := Claims.K5;
  n := Claims.n;
  P := Claims.P;
  delta_prime := Claims.delta_prime;
  rate := Claims.rate
|}.

Lemma on_window g : Claims.gamma_lo <= g <= Claims.gamma_hi -> clustering_claims g.
Proof.
  move=> window; have ranges := Claims.ranges g window; split.
  - split; restate ranges.
  - restate ranges.
  - restate ranges.
  - restate ranges.
  - restate ranges.
  - by split; [eexists; reflexivity | restate ranges].
  - by split; [eexists; reflexivity | restate ranges].
  - restate (Claims.sides g window).
  - restate (Claims.dense g window).
  - restate (Claims.band g window).
  - restate Claims.blocks.
Qed.
