(* The monomials of a series. Coordinate i is at a small distance t_i from an end, and L_i is
   -log t_i. A scale lists the exponents of each t_i and L_i, in multiples of 1/unit. *)
Module Scale.

Definition t := list (Z * Z).
Definition unit := 504000%Z.

Fixpoint product (s r : t) : t :=
  match s, r with
  | [], other | other, [] => other
  | (a, b) :: s, (c, d) :: r => (a + c, b + d)%Z :: product s r
  end.
Definition times k : t -> t := map (fun '(a, b) => (k * a, k * b)%Z).
Definition inverse := times (-1).
Definition quotient s r := product s (inverse r).
Definition single i exponents : t := repeat (0, 0)%Z i ++ [exponents].
Definition is_one : t -> bool := every (fun '(a, b) => (a =? 0)%Z &&& (b =? 0)%Z).
Definition is_bounded : t -> bool := every (fun '(a, b) => (0 <? a)%Z ||| (a =? 0)%Z &&& (b <=? 0)%Z).

(* Orders by size where all the distances are equal, and tiny. Nothing rests on it. *)
Definition outweighs s r :=
  let ratio := quotient s r in
  let total pick := fold_right (fun e => Z.add (pick e)) 0%Z ratio in
  match find (fun n => negb (n =? 0)%Z) (total fst :: (- total snd)%Z :: map fst ratio ++ map snd ratio) with
  | Some n => (n <? 0)%Z
  | None => false
  end.

Definition power (s : t) r :=
  let raised := times (Rat.numerator r) s in let d := Zpos (Rat.denominator r) in
  let guess := map (fun '(a, b) => (a / d, b / d)%Z) raised in
  provided (is_one (quotient (times d guess) raised)) guess.

Definition exponent_of a b L := IZR b / IZR unit * ln L - IZR a / IZR unit * L.

Fixpoint exponent (L : nat -> R) i (s : t) :=
  match s with [] => 0 | (a, b) :: rest => exponent_of a b (L i) + exponent L (S i) rest end.
Definition size L s := exp (exponent L 0 s).

Lemma exponent_product L s : forall r i, exponent L i (product s r) = exponent L i s + exponent L i r.
Proof.
  induction s as [|[a b] s IH]; intros [|[c d] r] i; cbn [product exponent]; try lra.
  rewrite IH. unfold exponent_of. rewrite !plus_IZR. lra.
Qed.

Lemma exponent_times L k s : forall i, exponent L i (times k s) = IZR k * exponent L i s.
Proof.
  induction s as [|[a b] s IH]; intros i; cbn [times map exponent]; [lra|]. fold (times k s).
  rewrite IH. unfold exponent_of. rewrite !mult_IZR. lra.
Qed.

Lemma exponent_one L s : forall i, is_one s = true -> exponent L i s = 0.
Proof.
  induction s as [|[a b] s IH]; [easy|]. intros i [[->%Z.eqb_eq ->%Z.eqb_eq]%both E]%both. cbn [exponent].
  rewrite (IH _ E). unfold exponent_of. lra.
Qed.

Lemma exponent_single L a b i : forall j, exponent L j (single i (a, b)) = exponent_of a b (L (i + j)%nat).
Proof.
  induction i as [|i IH]; intros j; [apply Rplus_0_r|]. rewrite Nat.add_succ_comm, <- IH.
  change (exponent_of 0 0 (L j) + exponent L (S j) (single i (a, b)) = exponent L (S j) (single i (a, b))). unfold exponent_of. lra.
Qed.

Lemma size_positive L s : 0 < size L s. Proof. apply exp_pos. Qed.
Lemma size_one L s : is_one s = true -> size L s = 1.
Proof. intros E. unfold size. rewrite exponent_one by exact E. apply exp_0. Qed.
Lemma size_product L s r : size L (product s r) = size L s * size L r.
Proof. unfold size. now rewrite exponent_product, exp_plus. Qed.
Lemma size_inverse L s : size L (inverse s) = / size L s.
Proof. unfold size, inverse. rewrite exponent_times, <- exp_Ropp. f_equal. ring. Qed.
Lemma size_quotient L s r : size L s = size L (quotient s r) * size L r.
Proof. unfold quotient. rewrite size_product, size_inverse. generalize (size_positive L r). intros. field. lra. Qed.

Lemma size_power L s r p u : power s r = Some p -> real_power (u * size L s) (real r) = real_power u (real r) * size L p.
Proof.
  intros [E <-]%provided_ok. revert E. generalize (map (fun '(a, b) => (a / Zpos (Rat.denominator r), b / Zpos (Rat.denominator r))%Z)
                                                   (times (Rat.numerator r) s)). intros g E%(exponent_one L _ 0).
  unfold quotient, inverse in E. rewrite exponent_product, !exponent_times in E. pose proof (size_positive L s).
  unfold real_power, Rpower. destruct Rlt_dec, Rlt_dec; try nra. rewrite ln_mult by assumption. unfold size.
  rewrite ln_exp, <- exp_plus, (Rat.real_parts r). f_equal. field_simplify_eq; [lra | now apply not_0_IZR].
Qed.
End Scale.

(* A coordinate is offset + sign t, or sign / t at an infinite end, where 0 < t <= reach < 1. *)
Record distance := Distance { offset : rat; direction : rat; is_far : bool; reach : rat }.

Definition distance_for b moves i :=
  let s := side_of b i in let minus_one := Rat.neg Rat.one in
  do d <- match heading b moves i, existsb (fun m => Nat.eqb (coordinate_of m) i) moves with
          | (false, Open q), _ => do p <- place (upper s); Some (Distance q Rat.one false (Rat.sub p q))
          | (true, Open q), _ => do p <- place (lower s); Some (Distance q minus_one false (Rat.sub q p))
          | (false, Infinite), true => do p <- place (upper s); Some (Distance Rat.zero minus_one true (Rat.inv (Rat.neg p)))
          | (true, Infinite), _ => do p <- place (lower s); Some (Distance Rat.zero Rat.one true (Rat.inv p))
          | _, _ => None
          end;
  provided (Rat.lt Rat.zero (reach d) &&& Rat.lt (reach d) Rat.one) d.

Definition logarithm_at b moves (x : point) i :=
  match distance_for b moves i with
  | Some d => let l := ln (real (direction d) * (x i - real (offset d))) in if is_far d then l else - l
  | None => 1
  end.

Lemma distance_ok b moves x i d : inside b x -> distance_for b moves i = Some d ->
  let L := logarithm_at b moves x i in
  0 < - ln (real (reach d)) <= L /\ x i = real (offset d) + real (direction d) * exp (if is_far d then L else - L).
Proof.
  intros B E. unfold logarithm_at. rewrite E. set (y := real (direction d) * _).
  assert (K : 0 < real (reach d) < 1 /\ x i = real (offset d) + real (direction d) * y /\
              if is_far d then / real (reach d) <= y else 0 < y <= real (reach d)).
  { unfold y. clear y. destruct (B i) as (Lo & Hi & _). revert E Lo Hi. unfold distance_for, heading.
    destruct find as [[]|], (existsb (fun m => Nat.eqb (coordinate_of m) i) moves), (side_of b i) as [[] [] ?]; cbn [lower upper place above below]; try discriminate;
      intros [[P Q]%both <-]%provided_ok; revert P Q; cbn [offset direction is_far reach]; compare_rationals;
      rewrite ?Rinv_inv; intros; lra. }
  destruct K as ([P Q] & X & K). pose proof (ln_increasing _ _ P Q) as N. rewrite ln_1 in N. cbv zeta. destruct is_far.
  - pose proof (Rinv_0_lt_compat _ P) as R. rewrite exp_ln by lra. apply (ln_monotone _ _ R) in K. rewrite ln_Rinv in K; lra.
  - rewrite Ropp_involutive, exp_ln by lra. generalize (ln_monotone _ _ (proj1 K) (proj2 K)). lra.
Qed.

Lemma acos_by_half u : -1 <= u <= 1 -> acos u = 2 * asin (sqrt (1 / 2 + -1 / 2 * u)).
Proof.
  intros D. pose proof (acos_bound u). pose proof PI_RGT_0.
  assert (S : 0 <= sin (acos u / 2)) by (apply sin_ge_0; lra).
  rewrite <- (cos_acos u D) at 2. replace (acos u) with (2 * (acos u / 2)) at 2 by lra. rewrite cos_2a_sin.
  replace (_ + _) with (sin (acos u / 2) * sin (acos u / 2)) by lra. rewrite sqrt_square, asin_sin; lra.
Qed.
