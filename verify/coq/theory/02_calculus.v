(* Facts about real functions that the library lacks. *)

(* The virtual machine evaluates both operands of andb and orb. *)
Notation "a &&& b" := (if a then b else false) (at level 40, left associativity).
Notation "a ||| b" := (if a then true else b) (at level 50, left associativity).
Notation "'do' x <- a ; b" := (match a with Some x => b | None => None end)
  (at level 200, x pattern, a at level 100, b at level 200, only parsing).

Lemma both (a b : bool) : a &&& b = true -> a = true /\ b = true.
Proof. now destruct a. Qed.
Lemma either (a b : bool) : a ||| b = true -> a = true \/ b = true.
Proof. destruct a; auto. Qed.

Definition every {T} (test : T -> bool) :=
  fix go l := match l with [] => true | a :: rest => test a &&& go rest end.
Definition some {T} (test : T -> bool) :=
  fix go l := match l with [] => false | a :: rest => test a ||| go rest end.

Lemma every_ok {T} test (l : list T) a : every test l = true -> In a l -> test a = true.
Proof. intros H. now apply forallb_forall. Qed.
Lemma some_ok {T} test (l : list T) : some test l = true -> exists a, In a l /\ test a = true.
Proof. apply existsb_exists. Qed.

Definition first_of {S T} (attempt : S -> option T) :=
  fix go l := match l with [] => None | a :: rest => match attempt a with None => go rest | found => found end end.

Lemma first_of_ok {S T} (attempt : S -> option T) l r : first_of attempt l = Some r -> exists a, attempt a = Some r.
Proof. induction l as [|a l IH]; [easy|]. simpl. destruct (attempt a) eqn:E; [rewrite <- E; eauto | exact IH]. Qed.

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

Lemma asin_monotone a b : -1 <= a -> a <= b -> b <= 1 -> asin a <= asin b.
Proof.
  intros. apply sin_incr_0; try apply asin_bound. rewrite !sin_asin; lra.
Qed.

Lemma ln_monotone a b : 0 < a -> a <= b -> ln a <= ln b.
Proof. intros A [L| <-]; [left; now apply ln_increasing | lra]. Qed.

Lemma whole_turns n x : sin (x - 2 * IZR n * PI) = sin x /\ cos (x - 2 * IZR n * PI) = cos x.
Proof.
  assert (S : sin (IZR n * PI) = 0) by (apply sin_eq_0_1; now exists n).
  rewrite sin_minus, cos_minus, Rmult_assoc, sin_2a, cos_2a_sin, S. split; ring.
Qed.

Definition quarter_sine n := match (n mod 4)%Z with 1 => 1 | 3 => -1 | _ => 0 end%Z.

Lemma quarter_sine_ok n : sin (IZR n * PI / 2) = IZR (quarter_sine n).
Proof.
  rewrite <- (proj1 (whole_turns (n / 4) _)). unfold quarter_sine.
  replace (_ - _) with (IZR (n mod 4) * PI / 2) by (rewrite Z.mod_eq, minus_IZR, mult_IZR by easy; lra).
  assert (n mod 4 = 0 \/ n mod 4 = 1 \/ n mod 4 = 2 \/ n mod 4 = 3)%Z as [->|[->|[->| ->]]]
    by (generalize (Z.mod_pos_bound n 4); lia);
    [refine (eq_trans _ sin_0) | refine (eq_trans _ sin_PI2) | refine (eq_trans _ sin_PI)
    |refine (eq_trans _ sin_3PI2)]; f_equal; lra.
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

Lemma power_derivative n x :
  derivable_pt_lim (fun t => powerRZ t (Zpos n)) x (IZR (Zpos n) * powerRZ x (Zpos n - 1)).
Proof.
  replace (Zpos n - 1)%Z with (Z.of_nat (pred (Pos.to_nat n))) by lia.
  rewrite <- pow_powerRZ. replace (IZR (Zpos n)) with (INR (Pos.to_nat n)) by apply INR_IPR.
  apply derivable_pt_lim_pow.
Qed.

Lemma real_power_exp a b : 0 < a -> real_power a b = exp (b * ln a).
Proof. intros H. unfold real_power. now destruct Rlt_dec. Qed.

Lemma real_power_zero b : real_power 0 b = 0.
Proof. unfold real_power. destruct Rlt_dec; lra. Qed.

Lemma real_power_slope a b c : 0 < a -> 0 < b -> exists t, (a <= t <= b \/ b <= t <= a) /\
  real_power a c - real_power b c = c * real_power t (c - 1) * (a - b).
Proof.
  intros A B.
  destruct (mean_value (fun t => Rpower t c) (fun t => c * Rpower t (c - 1)) a b) as (t & T & E).
  - intros t T. apply derivable_pt_lim_power. lra.
  - exists t. split; [exact T|]. rewrite !real_power_exp by lra. exact E.
Qed.

Lemma real_power_step a b : 0 < a -> real_power a b = real_power a (b - 1) * a.
Proof.
  intros A. rewrite !real_power_exp by exact A. rewrite <- (exp_ln a A) at 3.
  rewrite <- exp_plus. f_equal. ring.
Qed.

Lemma min_by_max a b : Rmin a b = - Rmax (- a) (- b).
Proof. unfold Rmin, Rmax. do 2 destruct Rle_dec; lra. Qed.

Lemma floor_bounds a : floor a <= a < floor a + 1.
Proof. split; [apply Raux.Zfloor_lb | apply Raux.Zfloor_ub]. Qed.

Lemma floor_is n a : IZR n <= a < IZR n + 1 -> floor a = IZR n.
Proof. rewrite <- plus_IZR. intros H. now apply (f_equal IZR), Raux.Zfloor_imp. Qed.
