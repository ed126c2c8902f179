(* Lemma 3.2, for every set of the paper's proof. *)
From Eufl Require Import Restate RemoteArm.

Theorem lemma_3_2 : remote_arm_lemma
  ltac:(value Claims.K6) ltac:(value Claims.eps1) ltac:(value Claims.delta)
  ltac:(value Claims.alpha) ltac:(value Claims.gamma_lo) ltac:(value Claims.gamma_hi).
Proof.
  move=> inst fr s c j window; apply: big_arm_pays; move: gamma window => g window; split.
  - have theta_range := Claims.theta_range g window; split.
    + restate (conj window Claims.window).
    + restate (conj window Claims.K_order).
    + restate theta_range.
    + restate (conj theta_range (Claims.cone_ratio g window)).
    + restate (conj Claims.eps_order Claims.signs).
    + restate Claims.signs.
  - restate Claims.condition_1.
  - restate (Claims.condition_2 g window).
  - restate (Claims.arm_signs g window).
  - move=> k l r t k_range l_range r_range t_range.
    have [] := Claims.big_remote_arm g k l r t window k_range l_range r_range t_range
      => /Rge_le holds.
    + by left; restate holds.
    + by right; restate holds.
Qed.
