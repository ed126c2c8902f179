(* Polynomials with rational coefficients, and their signs by Bernstein coefficients. *)
Module Poly.

(* low + x_i * high. To be unique, low uses earlier symbols only, high no later ones, and high is not
   zero. No proof needs that. *)
Inductive t := Const (q : rat) | Horner (i : nat) (low high : t).

Definition zero := Const Rat.zero.
Definition one := Const Rat.one.
Definition symbol i := Horner i zero one.
Definition is_zero p := match p with Const q => Rat.eq q Rat.zero | _ => false end.
Definition horner i low high := if is_zero high then low else Horner i low high.

Fixpoint add p :=
  fix go q :=
    match p, q with
    | Const a, Const b => Const (Rat.add a b)
    | Const _, Horner j c d => Horner j (go c) d
    | Horner i a b, Const _ => Horner i (add a q) b
    | Horner i a b, Horner j c d =>
      match Nat.compare i j with
      | Eq => horner i (add a c) (add b d)
      | Lt => Horner j (go c) d
      | Gt => Horner i (add a q) b
      end
    end.

Fixpoint times k p :=
  match p with Const q => Const (Rat.mul k q) | Horner i a b => Horner i (times k a) (times k b) end.
Definition scale k p := if Rat.eq k Rat.zero then zero else times k p.
Definition neg := times (Rat.neg Rat.one).
Definition sub p q := add p (neg q).

Fixpoint shift i p :=
  match p with
  | Horner j a b => if Nat.ltb i j then Horner j (shift i a) (shift i b) else Horner i zero p
  | _ => horner i zero p
  end.

Fixpoint mul p q :=
  match p with Const k => scale k q | Horner i a b => add (mul a q) (shift i (mul b q)) end.

Fixpoint power p n := match n with O => one | S m => mul p (power p m) end.

Fixpoint terms p := match p with Const _ => if is_zero p then 0 else 1 | Horner _ a b => terms a + terms b end%N.

(* Polynomials in one more variable, as lists of coefficients from the lowest. *)
Fixpoint add_lists l m :=
  match l, m with [], other | other, [] => other | a :: l, b :: m => add a b :: add_lists l m end.

Fixpoint collect i p :=
  match p with
  | Const _ => [p]
  | Horner j a b =>
    match Nat.compare j i with
    | Lt => [p]
    | Eq => a :: collect i b
    | Gt => add_lists (collect i a) (map (shift j) (collect i b))
    end
  end.

Definition degree i p := pred (length (collect i p)).

(* The sum of l_k u^k. *)
Fixpoint at_value l u := match l with [] => zero | a :: rest => add a (mul u (at_value rest u)) end.

Section Values.
Variable values : nat -> R.

Fixpoint eval p := match p with Const q => real q | Horner i a b => eval a + values i * eval b end.
Fixpoint eval_list l v := match l with [] => 0 | a :: rest => eval a + v * eval_list rest v end.

Lemma eval_zero : eval zero = 0. Proof. apply Rat.real_zero. Qed.
Lemma eval_one : eval one = 1. Proof. apply Rat.real_one. Qed.
Lemma eval_symbol i : eval (symbol i) = values i.
Proof. simpl. autorewrite with real. ring. Qed.
Lemma is_zero_ok p : is_zero p = true -> eval p = 0.
Proof. destruct p; [|easy]. simpl. now compare_rationals. Qed.
Lemma eval_horner i a b : eval (horner i a b) = eval a + values i * eval b.
Proof. unfold horner. destruct is_zero eqn:E; [rewrite (is_zero_ok _ E); ring | easy]. Qed.

Lemma eval_add p : forall q, eval (add p q) = eval p + eval q.
Proof.
  induction p as [k|i a A b B]; induction q as [l|j c C d _]; simpl in *.
  - apply Rat.real_add.
  - rewrite C. ring.
  - rewrite A. simpl. ring.
  - destruct (Nat.compare_spec i j) as [->| |]; rewrite ?eval_horner; simpl; rewrite ?A, ?B, ?C; simpl; ring.
Qed.

Lemma eval_times k p : eval (times k p) = real k * eval p.
Proof. induction p as [|i a A b B]; simpl; [apply Rat.real_mul | rewrite A, B; ring]. Qed.
Lemma eval_scale k p : eval (scale k p) = real k * eval p.
Proof. unfold scale. compare_rationals; [rewrite eval_zero; nra | apply eval_times]. Qed.
Lemma eval_neg p : eval (neg p) = - eval p.
Proof. unfold neg. rewrite eval_times. autorewrite with real. ring. Qed.
Lemma eval_sub p q : eval (sub p q) = eval p - eval q.
Proof. unfold sub. now rewrite eval_add, eval_neg. Qed.

Lemma eval_shift i p : eval (shift i p) = values i * eval p.
Proof.
  induction p as [|j a A b B]; cbn [shift]; [rewrite eval_horner, eval_zero; ring|].
  destruct Nat.ltb; cbn [eval]; rewrite ?A, ?B, ?eval_zero; ring.
Qed.

Lemma eval_mul p q : eval (mul p q) = eval p * eval q.
Proof.
  induction p as [|i a A b B]; simpl; [apply eval_scale|]. rewrite eval_add, eval_shift, A, B. ring.
Qed.

Lemma eval_power p n : eval (power p n) = eval p ^ n.
Proof. induction n as [|n IH]; [apply eval_one|]. simpl. now rewrite eval_mul, IH. Qed.

Lemma eval_add_lists l v : forall m, eval_list (add_lists l m) v = eval_list l v + eval_list m v.
Proof. induction l as [|a l IH]; intros [|b m]; simpl; rewrite ?eval_add, ?IH; ring. Qed.

Lemma eval_map f k l v : (forall p, eval (f p) = k * eval p) -> eval_list (map f l) v = k * eval_list l v.
Proof. intros H. induction l as [|a l IH]; simpl; rewrite ?H, ?IH; ring. Qed.

Lemma eval_collect i p : eval_list (collect i p) (values i) = eval p.
Proof.
  induction p as [|j a A b B]; simpl; [ring|].
  destruct (Nat.compare_spec j i) as [->| |]; simpl; [now rewrite B | ring |].
  now rewrite eval_add_lists, (eval_map _ _ _ _ (eval_shift j)), A, B.
Qed.

Lemma eval_at_value l u : eval (at_value l u) = eval_list l (eval u).
Proof. induction l as [|a l IH]; [apply eval_zero|]. simpl. now rewrite eval_add, eval_mul, IH. Qed.

(** Signs. A form is the sum of l_k s^k r^(n - k), where l has n + 1 entries. *)

Fixpoint form l r s := match l with [] => 0 | a :: rest => eval a * r ^ length rest + s * form rest r s end.

(* Multiplies a form by a r + b s, and adds carry r^(n + 1). *)
Fixpoint times_linear a b carry l :=
  match l with
  | [] => [carry]
  | c :: rest => add carry (scale a c) :: times_linear a b (scale b c) rest
  end.

Lemma times_linear_ok a b r s l : forall carry, length (times_linear a b carry l) = S (length l) /\
  form (times_linear a b carry l) r s = eval carry * r ^ length l + (real a * r + real b * s) * form l r s.
Proof.
  induction l as [|c l IH]; intros carry; simpl; [split; [easy | ring]|].
  destruct (IH (scale b c)) as [-> ->]. split; [easy|]. rewrite eval_add, !eval_scale. simpl. ring.
Qed.

Lemma form_add r s l : forall m, length l = length m ->
  length (add_lists l m) = length l /\ form (add_lists l m) r s = form l r s + form m r s.
Proof.
  induction l as [|a l IH]; intros [|b m] E; try discriminate; simpl; [split; [easy | ring]|].
  injection E as E.
  destruct (IH m E) as [-> ->]. split; [easy|]. rewrite eval_add, E. ring.
Qed.

(* Where x = a r + b s and 1 = c r + d s, the polynomial l of x as a form of degree n. *)
Fixpoint homogeneous (a b c d : rat) n l :=
  let constant := Nat.iter n (times_linear c d zero) [hd zero l] in
  match n with
  | O => constant
  | S m => add_lists constant (times_linear a b zero (homogeneous a b c d m (tl l)))
  end.

Lemma homogeneous_ok a b c d r s n : real c * r + real d * s = 1 -> forall l, (length l <= S n)%nat ->
  length (homogeneous a b c d n l) = S n /\
  form (homogeneous a b c d n l) r s = eval_list l (real a * r + real b * s).
Proof.
  intros U.
  assert (C : forall p n, length (Nat.iter n (times_linear c d zero) [p]) = S n /\
                          form (Nat.iter n (times_linear c d zero) [p]) r s = eval p).
  { intros p k. induction k as [|k [L F]]; simpl; [split; [easy | ring]|].
    edestruct times_linear_ok as [-> ->]. rewrite L, F, U, eval_zero. split; [easy | ring]. }
  induction n as [|n IH]; intros l L; cbn [homogeneous].
  { destruct l as [|p [|]]; simpl in *; [rewrite Rat.real_zero | | lia]; (split; [easy | ring]). }
  destruct (IH (tl l)) as [N F]; [destruct l; simpl in *; lia|].
  destruct (C (hd zero l) (S n)) as [N1 F1].
  destruct (times_linear_ok a b r s (homogeneous a b c d n (tl l)) zero) as [N2 F2].
  edestruct form_add as [-> ->]; [congruence|]. split; [exact N1|]. rewrite F1, F2, F, eval_zero.
  destruct l; simpl; rewrite ?Rat.real_zero; ring.
Qed.

Definition total := fold_right add zero.

Lemma form_sign l r s : 0 <= r -> 0 <= s -> (forall p, In p l -> eval p <= 0) ->
  form l r s <= 0 /\ (0 < r -> eval (hd zero l) < 0 -> form l r s < 0) /\
  (0 < s -> eval (last l zero) < 0 -> form l r s < 0) /\
  (0 < r -> 0 < s -> eval (total l) < 0 -> form l r s < 0).
Proof.
  intros R S. induction l as [|a l IH]; intros H; [simpl; rewrite Rat.real_zero; lra|].
  destruct IH as (N & _ & L & T); [intros; apply H; now right|]. specialize (H a (or_introl eq_refl)).
  pose proof (pow_le r (length l) R). pose proof (pow_lt r (length l)) as P.
  cbn [form hd total fold_right]. rewrite eval_add. fold (total l).
  assert (eval a * r ^ length l <= 0 /\ s * form l r s <= 0) as [] by (split; nra).
  repeat split; [lra | intros ?%P ?; nra | |].
  - intros Q E. destruct l; [simpl in *; lra | specialize (L Q E); nra].
  - intros Q Q' E. destruct H; [specialize (P Q) | assert (form l r s < 0) by (apply T; lra)]; nra.
Qed.

(* A side as the values a r + b s where c r + d s = 1 and r, s >= 0. At its lower end s = 0. *)
Definition parameters s :=
  match place (lower s), place (upper s) with
  | Some p, Some q => provided (Rat.lt p q) (p, q, Rat.one, Rat.one)
  | Some p, None => Some (p, Rat.one, Rat.one, Rat.zero)
  | None, Some q => Some (Rat.neg Rat.one, q, Rat.zero, Rat.one)
  | None, None => None
  end.

Lemma parameters_ok side a b c d v : parameters side = Some (a, b, c, d) -> within side v ->
  exists r s, v = real a * r + real b * s /\ real c * r + real d * s = 1 /\
              signed (is_open (upper side)) r /\ signed (is_open (lower side)) s.
Proof.
  destruct side as [[p|p|] [q|q|] ?]; cbv [parameters provided within]; simpl; compare_rationals;
    intros [= <- <- <- <-] (L & U & _); autorewrite with real;
    try solve [exists 1, (v - real p); lra | exists (real q - v), 1; lra];
    exists ((real q - v) / (real q - real p)), ((v - real p) / (real q - real p));
    (assert (0 < / (real q - real p)) by (apply Rinv_0_lt_compat; lra));
    (repeat split; [field; lra | field; lra | nra..]).
Qed.

Definition negative (may_vanish : bool) v := if may_vanish then v <= 0 else v < 0.

(* Each symbol comes with its side, and the degree at which its coefficients are taken. *)
Fixpoint by_coefficients (symbols : list (nat * side * nat)) may_vanish p :=
  match p, symbols with
  | Const q, _ => if may_vanish : bool then Rat.le q Rat.zero else Rat.lt q Rat.zero
  | _, [] => false
  | _, (i, side, n) :: rest =>
    let powers := collect i p in
    match powers, parameters side with
    | [_], _ => by_coefficients rest may_vanish p
    | _, None => false
    | _, Some (a, b, c, d) =>
      let l := homogeneous a b c d n powers in
      Nat.leb (length powers) (S n) &&& every (by_coefficients rest true) l &&&
      (may_vanish |||
       (is_open (lower side) ||| by_coefficients rest false (hd zero l)) &&&
       (is_open (upper side) ||| by_coefficients rest false (last l zero)) &&&
       (negb (is_open (lower side) &&& is_open (upper side)) ||| by_coefficients rest false (total l)))
    end
  end.

Lemma by_coefficients_ok symbols : Forall (fun '(i, side, _) => within side (values i)) symbols ->
  forall may_vanish p, by_coefficients symbols may_vanish p = true -> negative may_vanish (eval p).
Proof.
  assert (K : forall (m : bool) q, (if m then Rat.le q Rat.zero else Rat.lt q Rat.zero) = true ->
              negative m (real q)) by (intros [] q; now compare_rationals).
  induction 1 as [|[[i side] n] rest W _ IH]; intros m [q|j u w]; try apply K; [easy|].
  cbn [by_coefficients]. generalize (Horner j u w). clear K j u w. intros p.
  set (general := match parameters side with Some _ => _ | None => _ end).
  enough (G : general = true -> negative m (eval p)).
  { revert G. unfold general. destruct (collect i p) as [|? [|]]; auto. }
  unfold general. clear general. destruct parameters as [[[[a b] c] d]|] eqn:P; [|easy].
  destruct (parameters_ok _ _ _ _ _ _ P W) as (r & s & V & U & R & S).
  intros [[L%Nat.leb_le E]%both T]%both. rewrite <- (eval_collect i), V.
  rewrite <- (proj2 (homogeneous_ok a b c d r s n U _ L)).
  revert E T. generalize (homogeneous a b c d n (collect i p)). intros l E T.
  assert (0 <= r /\ 0 <= s) as [R0 S0] by (revert R S; do 2 destruct is_open; simpl; lra).
  destruct (form_sign l r s R0 S0) as (N & F1 & F2 & F3).
  { intros q Q. apply (IH true), (every_ok _ _ _ E Q). }
  destruct m; [exact N|]. apply both in T as [[T1 T2]%both T3].
  assert (0 < r \/ 0 < s) by (destruct R0 as [| <-], S0 as [| <-]; lra).
  pose proof (IH false) as J. simpl in J. destruct (is_open (lower side)), (is_open (upper side));
    simpl in *; intuition.
Qed.

(* If a, c and b^2 - 4ac are at most 0, so is a s^2 + b s + c. It has a zero only where the last
   has one. *)
Definition by_discriminant (is_negative : bool -> t -> bool) (sides : list (nat * side)) may_vanish p :=
  match find (fun '(i, _) => Nat.eqb (degree i p) 2) (rev sides) with
  | Some (i, _) =>
    match collect i p with
    | [c; b; a] =>
      (terms p <=? 16)%N &&& is_negative true a &&& is_negative true c &&&
      is_negative may_vanish (sub (mul b b) (scale (Rat.whole 4) (mul a c)))
    | _ => false
    end
  | None => false
  end.

Definition shows_sign test := forall may_vanish p, test may_vanish p = true -> negative may_vanish (eval p).

Lemma by_discriminant_ok test sides : shows_sign test -> shows_sign (by_discriminant test sides).
Proof.
  intros IH m p D. unfold by_discriminant in D. destruct find as [[i ?]|]; [|easy]. rewrite <- (eval_collect i).
  destruct (collect i p) as [|c [|b [|a [|]]]]; try discriminate.
  apply both in D as [[[_ A%IH]%both C%IH]%both D%IH].
  rewrite eval_sub, eval_scale, !eval_mul, Rat.real_whole in D. simpl. revert A C D.
  generalize (eval a) (eval b) (eval c) (values i). clear. intros a b c v [A| ->] C D.
  - pose proof (pow2_ge_0 (2 * a * v + b)).
    destruct m; simpl in *; [apply (Rmult_le_reg_l (- a)) | apply (Rmult_lt_reg_l (- a))]; lra.
  - destruct m; simpl in *; [replace b with 0 by nra; lra | nra].
Qed.

Fixpoint is_negative fuel (sides : list (nat * side)) may_vanish p :=
  by_coefficients (map (fun '(i, side) => (i, side, degree i p)) sides) may_vanish p |||
  match fuel with S fuel => by_discriminant (is_negative fuel sides) sides may_vanish p | O => false end.

Lemma is_negative_ok sides : Forall (fun '(i, side) => within side (values i)) sides ->
  forall fuel may_vanish p, is_negative fuel sides may_vanish p = true -> negative may_vanish (eval p).
Proof.
  intros W. induction fuel as [|fuel IH]; intros m p [B|D]%either;
    try (revert B; apply by_coefficients_ok, Forall_map; revert W; apply Forall_impl; now intros []).
  - discriminate D.
  - exact (by_discriminant_ok _ _ IH _ _ D).
Qed.

End Values.
End Poly.

#[export] Hint Rewrite Poly.eval_zero Poly.eval_one Poly.eval_symbol Poly.eval_sub Poly.eval_add
  Poly.eval_neg Poly.eval_scale Poly.eval_mul Poly.eval_power Poly.eval_at_value : real.
