(* Exact rationals on machine words, and ranges between two of them. *)
Module Rat.
Import QArith_base Qreals BigQ.
Local Open Scope R_scope.

Definition t := bigQ.
Definition real (q : t) := Q2R (BigQ.to_Q q).
Definition whole n : t := BigQ.Qz (BigZ.of_Z n).
Definition zero := Eval vm_compute in whole 0.
Definition one := Eval vm_compute in whole 1.
Definition add : t -> t -> t := BigQ.add_norm.
Definition mul : t -> t -> t := BigQ.mul_norm.
Definition neg : t -> t := BigQ.opp.
Definition inv : t -> t := BigQ.inv_norm.
Definition sub p q := add p (neg q).
Definition div p q := mul p (inv q).
Definition compare : t -> t -> comparison := BigQ.compare.
Definition lt p q := match compare p q with Lt => true | _ => false end.
Definition eq p q := match compare p q with Eq => true | _ => false end.
Definition le p q := negb (lt q p).
Definition parts q := let (n, d) := BigQ.to_Q q in (n, d).
Definition numerator q := fst (parts q).
Definition denominator q := snd (parts q).
Definition ratio n d := div (whole n) (whole d).
Definition bits q := (Z.log2 (Z.abs (numerator q)) + Z.log2 (Zpos (denominator q)))%Z.
Definition floor q := (numerator q / Zpos (denominator q))%Z.
Definition power (q : t) n : t := BigQ.power_pos q n.

Lemma real_parts q : real q = IZR (numerator q) / IZR (Zpos (denominator q)).
Proof. unfold real, numerator, denominator, parts. now destruct BigQ.to_Q. Qed.
Lemma floor_ok q : floor q = Raux.Zfloor (real q).
Proof. now rewrite real_parts, Raux.Zfloor_div. Qed.
Lemma real_whole n : real (whole n) = IZR n.
Proof. unfold real, Q2R. cbn [BigQ.to_Q whole Qnum Qden]. rewrite BigZ.spec_of_Z. field. Qed.
Lemma real_zero : real zero = 0. Proof. exact (real_whole 0). Qed.
Lemma real_one : real one = 1. Proof. exact (real_whole 1). Qed.
Lemma real_add p q : real (add p q) = real p + real q.
Proof. unfold real. rewrite <- Q2R_plus. apply Qeq_eqR, BigQ.spec_add_norm. Qed.
Lemma real_mul p q : real (mul p q) = real p * real q.
Proof. unfold real. rewrite <- Q2R_mult. apply Qeq_eqR, BigQ.spec_mul_norm. Qed.
Lemma real_neg q : real (neg q) = - real q.
Proof. unfold real. rewrite <- Q2R_opp. apply Qeq_eqR, BigQ.spec_opp. Qed.
Lemma real_inv q : real (inv q) = / real q.
Proof.
  unfold real, inv. rewrite (Qeq_eqR _ _ (BigQ.spec_inv_norm q)).
  destruct (Qeq_dec (BigQ.to_Q q) 0) as [E|N]; [|now apply Q2R_inv].
  rewrite (Qeq_eqR _ _ (Qinv_comp _ _ E)), (Qeq_eqR _ _ E). unfold Q2R. simpl.
  now rewrite Rmult_0_l, Rinv_0.
Qed.
Lemma real_sub p q : real (sub p q) = real p - real q.
Proof. unfold sub. now rewrite real_add, real_neg. Qed.
Lemma real_div p q : real (div p q) = real p / real q.
Proof. unfold div. now rewrite real_mul, real_inv. Qed.
Lemma real_ratio n d : real (ratio n d) = IZR n / IZR d.
Proof. unfold ratio. now rewrite real_div, !real_whole. Qed.
Lemma real_power q n : real (power q n) = powerRZ (real q) (Zpos n).
Proof.
  unfold real, power. rewrite (Qeq_eqR _ _ (BigQ.spec_power_pos q n)).
  apply RMicromega.Q2RpowerRZ. now right.
Qed.

Lemma compare_ok p q : CompareSpec (real p = real q) (real p < real q) (real q < real p) (compare p q).
Proof.
  unfold compare. rewrite BigQ.spec_compare.
  destruct (Qcompare_spec (BigQ.to_Q p) (BigQ.to_Q q)); constructor;
    [now apply Qeq_eqR | now apply Qlt_Rlt..].
Qed.
Lemma lt_ok p q : BoolSpec (real p < real q) (real q <= real p) (lt p q).
Proof. unfold lt. destruct (compare_ok p q); constructor; lra. Qed.
Lemma le_ok p q : BoolSpec (real p <= real q) (real q < real p) (le p q).
Proof. unfold le. destruct (lt_ok q p); now constructor. Qed.
Lemma eq_ok p q : BoolSpec (real p = real q) (real p <> real q) (eq p q).
Proof. unfold eq. destruct (compare_ok p q); constructor; lra. Qed.

(* A guess at the n-th root, which is right if that is rational. *)
Definition root q (n : positive) : t :=
  let whole_root z :=
    let a := BigN.of_N (Z.to_N z) in
    let step '(r, bit) :=
      let more := BigN.add r bit in
      (if BigN.leb (BigN.pow_pos more n) a then more else r, BigN.div2 bit) in
    let top := Z.to_N (Z.log2 z / Zpos n) in
    BigQ.Qz (BigZ.Pos (fst (N.iter (top + 1) step (BigN.zero, BigN.of_N (2 ^ top))))) in
  div (whole_root (numerator q)) (whole_root (Zpos (denominator q))).

Global Opaque real add mul neg inv compare power root whole zero one.
End Rat.
Notation rat := Rat.t.
Notation real := Rat.real.

#[export] Hint Rewrite Rat.real_whole Rat.real_zero Rat.real_one Rat.real_sub Rat.real_div
  Rat.real_ratio Rat.real_add Rat.real_mul Rat.real_neg Rat.real_inv Rat.real_power : real.

(* Takes both outcomes of each comparison of rationals. *)
Ltac compare_rationals :=
  repeat match goal with
         | |- context [Rat.lt ?p ?q] => destruct (Rat.lt_ok p q)
         | |- context [Rat.le ?p ?q] => destruct (Rat.le_ok p q)
         | |- context [Rat.eq ?p ?q] => destruct (Rat.eq_ok p q)
         | |- context [Rat.compare ?p ?q] => destruct (Rat.compare_ok p q)
         end; try discriminate; autorewrite with real in *.

Inductive bound := Closed (q : rat) | Open (q : rat) | Infinite.
Record side := Side { lower : bound; upper : bound; whole : bool }.

Definition above b v :=
  match b with Closed q => real q <= v | Open q => real q < v | Infinite => True end.
Definition below b v :=
  match b with Closed q => v <= real q | Open q => v < real q | Infinite => True end.
Definition within s v :=
  above (lower s) v /\ below (upper s) v /\ if whole s then is_integer v else True.

Definition place b := match b with Closed q | Open q => Some q | Infinite => None end.
Definition is_open b := match b with Closed _ => false | _ => true end.
Definition everywhere := Side Infinite Infinite false.
Definition just q := Side (Closed q) (Closed q) false.

Definition fixed s :=
  match s with Side (Closed p) (Closed q) _ => if Rat.eq p q then Some p else None | _ => None end.

Lemma fixed_ok s q v : fixed s = Some q -> within s v -> v = real q.
Proof.
  destruct s as [[] [] ?]; try easy. simpl. compare_rationals. intros [= <-] (A & B & _). simpl in *. lra.
Qed.

Definition at_least_zero s :=
  match place (lower s) with Some q => Rat.le Rat.zero q | None => false end.
Definition at_most_zero s :=
  match place (upper s) with Some q => Rat.le q Rat.zero | None => false end.

Definition above_zero s :=
  match lower s with Closed q => Rat.lt Rat.zero q | Open q => Rat.le Rat.zero q | _ => false end.

Lemma above_zero_ok s v : above_zero s = true -> within s v -> 0 < v.
Proof. intros E (W & _). revert E. unfold above_zero. destruct lower; simpl in *; compare_rationals; lra. Qed.
Lemma at_least_zero_ok s v : at_least_zero s = true -> within s v -> 0 <= v.
Proof. intros E (W & _). revert E. unfold at_least_zero. destruct lower; simpl in *; compare_rationals; lra. Qed.
Lemma at_most_zero_ok s v : at_most_zero s = true -> within s v -> v <= 0.
Proof. intros E (_ & W & _). revert E. unfold at_most_zero. destruct upper; simpl in *; compare_rationals; lra. Qed.

(* A point has a coordinate for every number; a box bounds the first few. *)
Definition point := nat -> R.
Definition box := list side.
Definition side_of (b : box) i := nth i b everywhere.
Definition inside b (x : point) := forall i, within (side_of b i) (x i).
Definition update {T} (x : nat -> T) i v j := if Nat.eqb j i then v else x j.

Fixpoint with_side (b : box) i s : box :=
  match i with O => s :: tl b | S j => hd everywhere b :: with_side (tl b) j s end.

Lemma side_of_with i : forall b s j,
  side_of (with_side b i s) j = if Nat.eqb j i then s else side_of b j.
Proof.
  unfold side_of. induction i as [|i IH]; intros [|a b] s [|j]; simpl; rewrite ?IH; try easy;
    now destruct j.
Qed.

Lemma inside_with b i s x : inside b x -> within s (x i) -> inside (with_side b i s) x.
Proof. intros B S j. rewrite side_of_with. now destruct (Nat.eqb_spec j i) as [->|]. Qed.

Lemma inside_update b i s x v : inside b x -> within s v -> inside (with_side b i s) (update x i v).
Proof. intros B S j. rewrite side_of_with. unfold update. now destruct Nat.eqb. Qed.

Definition tabulate n (f : nat -> side) : box := map f (seq 0 n).

Lemma side_of_tabulate n f i : (i < n)%nat -> side_of (tabulate n f) i = f i.
Proof.
  intros L. unfold side_of, tabulate.
  now rewrite (nth_indep _ _ (f O)), map_nth, seq_nth by now rewrite ?map_length, ?seq_length.
Qed.

Lemma inside_tabulate n f x : (forall i, within (f i) (x i)) -> inside (tabulate n f) x.
Proof.
  intros H i. destruct (Nat.lt_ge_cases i n) as [L|L]; [now rewrite side_of_tabulate|].
  unfold side_of, tabulate. now rewrite nth_overflow by now rewrite map_length, seq_length.
Qed.

Definition closed s :=
  let close b := match b with Open q => Closed q | _ => b end in
  Side (close (lower s)) (close (upper s)) false.
Definition closure : box -> box := map closed.

Lemma within_closed s v : within s v -> within (closed s) v.
Proof. intros (A & B & _). destruct s as [[] [] ?]; unfold within; simpl in *; intuition lra. Qed.

Lemma inside_closure b x : (forall i, within (closed (side_of b i)) (x i)) -> inside (closure b) x.
Proof. intros H i. unfold side_of, closure. rewrite (map_nth closed b everywhere). apply H. Qed.
