(* Facts about real functions that the slope rules and the derivative rules share. *)
Module Calculus.

Lemma any_slope (f : R -> R) u v : exists s, f u - f v = s * (u - v).
Proof.
  destruct (Req_dec u v) as [->|H]; [exists 0; ring|].
  exists ((f u - f v) / (u - v)). field. lra.
Qed.

Lemma between p q r : p <= r <= q \/ q <= r <= p ->
  exists s, 0 <= s <= 1 /\ r = s * p + (1 - s) * q.
Proof.
  intros H.
  destruct (Req_dec p q) as [->|N]; [exists 0; lra|].
  assert (E : r - q = (r - q) / (p - q) * (p - q)) by (field; lra).
  exists ((r - q) / (p - q)). revert E. generalize ((r - q) / (p - q)). intros s E.
  destruct (Rdichotomy _ _ N); nra.
Qed.

Lemma mean_value f f' u v :
  (forall c, u <= c <= v \/ v <= c <= u -> derivable_pt_lim f c (f' c)) ->
  exists c, (u <= c <= v \/ v <= c <= u) /\ f u - f v = f' c * (u - v).
Proof.
  intros D. destruct (Rtotal_order u v) as [H|[->|H]].
  - destruct (MVT_cor2 f f' u v H) as (c & E & B); [auto|]. exists c. lra.
  - exists v. lra.
  - destruct (MVT_cor2 f f' v u H) as (c & E & B); [auto|]. exists c. lra.
Qed.

Lemma asin_by_atan x : -1 <= x <= 1 -> asin x = 2 * atan (x / (1 + sqrt (1 - x²))).
Proof.
  intros H. rewrite <- (cos_asin x H). rewrite <- (sin_asin x H) at 2.
  generalize (asin_bound x) PI_RGT_0. replace (asin x) with (2 * (asin x / 2)) by field.
  generalize (asin x / 2). intros t B P.
  assert (0 < cos t) by (apply cos_gt_0; lra).
  replace (sin (2 * t) / (1 + cos (2 * t))) with (tan t); [rewrite atan_tan; lra|].
  rewrite sin_2a, cos_2a_cos. unfold tan. field. nra.
Qed.

Lemma derivative_eq f x l m : derivable_pt_lim f x l -> l = m -> derivable_pt_lim f x m.
Proof. now intros H <-. Qed.

Lemma asin_derivative x : 0 < 1 - x² -> derivable_pt_lim asin x (1 / sqrt (1 - x²)).
Proof.
  intros H. assert (B : -1 < x < 1) by (unfold Rsqr in H; nra).
  exact (derive_pt_eq_1 _ _ _ _ (derive_pt_asin x B)).
Qed.

Lemma acos_derivative x : 0 < 1 - x² -> derivable_pt_lim acos x (-1 / sqrt (1 - x²)).
Proof.
  intros H. assert (B : -1 < x < 1) by (unfold Rsqr in H; nra).
  exact (derive_pt_eq_1 _ _ _ _ (derive_pt_acos x B)).
Qed.

Lemma tan_derivative x : cos x <> 0 -> derivable_pt_lim tan x (1 + (tan x)²).
Proof.
  intros H. eapply derivative_eq.
  - exact (derivable_pt_lim_div _ _ _ _ _ (derivable_pt_lim_sin x) (derivable_pt_lim_cos x) H).
  - unfold tan, Rsqr. now field.
Qed.

Lemma power_derivative n x : (0 <= n)%Z ->
  derivable_pt_lim (fun t => powerRZ t n) x (IZR n * powerRZ x (Z.max 0 (n - 1))).
Proof.
  intros H. rewrite <- (Z2Nat.id n H). generalize (Z.to_nat n). intros k.
  replace (Z.max 0 (Z.of_nat k - 1)) with (Z.of_nat (pred k)) by lia.
  rewrite <- INR_IZR_INZ, <- pow_powerRZ.
  eapply derivable_pt_lim_ext; [intros t; apply pow_powerRZ | apply derivable_pt_lim_pow].
Qed.

Lemma real_power_exp a b : 0 < a -> real_power a b = exp (b * ln a).
Proof. intros H. unfold real_power. now destruct Rlt_dec. Qed.

Lemma real_power_bounds a b u : 0 < b -> 0 < u -> a <= u ->
  0 <= real_power a b <= exp (b * ln u).
Proof.
  intros B U H. unfold real_power. destruct Rlt_dec; split; try (left; apply exp_pos); try lra.
  apply (Rle_Rpower_l a u b); lra.
Qed.

Lemma min_by_max a b : Rmin a b = - Rmax (- a) (- b).
Proof. unfold Rmin, Rmax. do 2 destruct Rle_dec; lra. Qed.

End Calculus.
