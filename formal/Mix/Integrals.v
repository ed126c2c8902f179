(* Coquelicot's integral and the mean value theorem, in the forms that Li's mix needs. *)
From Coquelicot Require Import Hierarchy Derive RInt RInt_analysis Continuity AutoDerive.
From mathcomp Require Import ssreflect bigop.
From Eufl Require Export Sums.

Definition has_integral (f : R -> R) (a b value : R) := is_RInt f a b value.

Section Integrals.
  Context {a b : R}.
  Implicit Types f h : R -> R.

  Lemma integral_value {f v} : has_integral f a b v -> RInt f a b = v :> R.
  Proof. exact: is_RInt_unique. Qed.

  Lemma integral_ext {f v} h w : has_integral f a b v -> a <= b ->
    (forall t, a < t < b -> f t = h t) -> v = w -> has_integral h a b w.
  Proof.
    by move=> + ordered same <-; apply: is_RInt_ext => t; rewrite Rmin_left // Rmax_right //;
      apply: same.
  Qed.

  Lemma integral_constant c : has_integral (fun=> c) a b ((b - a) * c).
  Proof. exact: (is_RInt_const a b c). Qed.

  Lemma integral_plus {f h v w} :
    has_integral f a b v -> has_integral h a b w -> has_integral (fun t => f t + h t) a b (v + w).
  Proof. exact: is_RInt_plus. Qed.

  Lemma integral_times c {f v} :
    has_integral f a b v -> has_integral (fun t => c * f t) a b (c * v).
  Proof. exact: is_RInt_scal. Qed.

  Lemma integral_total {I : finType} (f : I -> R -> R) (v : I -> R) :
    (forall i, has_integral (f i) a b (v i)) ->
      has_integral (fun t => \sum_i f i t) a b (\sum_i v i).
  Proof.
    move=> each; rewrite /total; elim: (index_enum I) => [|i s IH].
    - rewrite big_nil -{2}(Rmult_0_r (b - a)).
      by apply: is_RInt_ext (integral_constant 0) => t _; rewrite big_nil.
    - by rewrite big_cons; apply: is_RInt_ext (integral_plus (each i) IH) => t _; rewrite big_cons.
  Qed.

  Lemma integral_at_least {f v} c : has_integral f a b v -> a <= b ->
    (forall t, a < t < b -> c <= f t) -> (b - a) * c <= v.
  Proof. by move=> integral ordered; apply: is_RInt_le ordered (integral_constant c) integral. Qed.

  Lemma integral_join {f c v w} :
    has_integral f a c v -> has_integral f c b w -> has_integral f a b (v + w).
  Proof. exact: is_RInt_Chasles. Qed.

  Lemma integral_primitive (primitive : R -> R) f : (forall t, is_derive primitive t (f t)) ->
    (forall t, ex_derive f t) -> has_integral f a b (primitive b - primitive a).
  Proof.
    move=> derives smooth; apply: (is_RInt_derive primitive) => t _; first exact: derives.
    exact: ex_derive_continuous.
  Qed.
End Integrals.

(* Proves that a primitive has the given derivative, and that this is smooth. *)
Ltac by_differentiation := move=> ?; auto_derive => //; field; lra.

Definition rises_slower (f h : R -> R) a b := exists f' h' : R -> R, forall t, a <= t <= b ->
  derivable_pt_lim f t (f' t) /\ derivable_pt_lim h t (h' t) /\ f' t < h' t.

Lemma rises_less {f h a b} s t :
  rises_slower f h a b -> a <= s -> s < t -> t <= b -> f t - f s < h t - h s.
Proof.
  case=> f' [h' slopes] from ordered to.
  have [u within|u [mean between]] :=
    MVT_cor2 (fun u => h u - f u) (fun u => h' u - f' u) s t ordered.
  - by have [|? [? _]] := slopes u; [lra | apply: derivable_pt_lim_minus].
  - by have [|_ [_ ?]] := slopes u; nra.
Qed.
