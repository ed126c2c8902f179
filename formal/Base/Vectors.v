(* Euclidean space of any dimension. *)
From Eufl Require Export Sums.

Definition vector (n : nat) := 'I_n -> R.

Section Vectors.
  Context {n : nat}.
  Implicit Types x y z : vector n.

  Definition plus x y : vector n := fun k => x k + y k.
  Definition minus x y : vector n := fun k => x k - y k.
  Definition times a x : vector n := fun k => a * x k.
  Definition dot x y := \sum_k x k * y k.
  Definition norm x := sqrt (dot x x).
  Definition dist x y := norm (minus x y).
End Vectors.

(* Proves an identity between inner products, coordinate by coordinate. *)
Ltac by_coordinates := rewrite /dot; pointwise => ?; rewrite /plus /minus /times; try (field; lra).

Section Inequalities.
  Context {n : nat}.
  Implicit Types x y z u w : vector n.

  Lemma dot_nonneg x : 0 <= dot x x.
  Proof. by apply: sum_nonneg => k _; nra. Qed.

  Lemma norm_nonneg x : 0 <= norm x.
  Proof. exact: sqrt_pos. Qed.

  Lemma norm_squared x : norm x ^ 2 = dot x x.
  Proof. exact/pow2_sqrt/dot_nonneg. Qed.

  (* The quadratic |t x - y|^2 is never negative, so its discriminant is not positive. *)
  Lemma cauchy_schwarz x y : Rabs (dot x y) <= norm x * norm y.
  Proof.
    apply: le_of_squares; first by apply: Rmult_le_pos; apply: norm_nonneg.
    rewrite pow2_abs Rpow_mult_distr !norm_squared.
    have quadratic t : 0 <= t ^ 2 * dot x x - 2 * t * dot x y + dot y y.
    { by rewrite /dot; pointwise => k; have := pow2_ge_0 (t * x k - y k); lra. }
    move: (dot x x) (dot x y) (dot y y) (dot_nonneg x) quadratic => a b c [a_pos | <-] quadratic.
    - have := quadratic (b / a); have: b / a * a = b by field; lra.
      by move: (b / a) => t <-; nra.
    - case: (Req_dec b 0) => [-> | nonzero]; first lra.
      have := quadratic ((c + 1) / b); have: (c + 1) / b * b = c + 1 by field.
      have := quadratic 0; lra.
  Qed.

  Lemma dist_nonneg x y : 0 <= dist x y.
  Proof. exact: norm_nonneg. Qed.

  Lemma dist_sym x y : dist x y = dist y x.
  Proof. by congr sqrt; by_coordinates. Qed.

  Lemma law_of_cosines x y z :
    dist x z ^ 2 = dist x y ^ 2 + 2 * dot (minus x y) (minus y z) + dist y z ^ 2.
  Proof. by rewrite !norm_squared; by_coordinates. Qed.

  Lemma dist_triangle x y z : dist x z <= dist x y + dist y z.
  Proof.
    apply: le_of_squares; first by have := dist_nonneg x y; have := dist_nonneg y z; lra.
    have := cauchy_schwarz (minus x y) (minus y z); have := Rle_abs (dot (minus x y) (minus y z)).
    by rewrite (law_of_cosines x y z) /dist; lra.
  Qed.

  (* No vector lies along two unit vectors at once, unless they are nearly parallel. *)
  Lemma two_projections x u w : dot u u = 1 -> dot w w = 1 ->
    Rabs (dot x u) + Rabs (dot x w) <= (2 - (1 - Rabs (dot u w)) / 2) * norm x.
  Proof.
    move=> unit_u unit_w; set bound := 2 - _.
    have signed e : e = 1 \/ e = -1 -> Rabs (dot x u + e * dot x w) <= bound * norm x.
    { move=> sign; pose z := plus u (times e w).
      have -> : dot x u + e * dot x w = dot x z by rewrite /z; by_coordinates.
      suff: norm z <= bound by have := cauchy_schwarz x z; have := norm_nonneg x; nra.
      have expand : dot z z = dot u u + 2 * e * dot u w + e ^ 2 * dot w w.
      { by rewrite /z; by_coordinates. }
      apply: le_of_squares; first by rewrite /bound; split_Rabs; lra.
      rewrite norm_squared expand unit_u unit_w /bound; have := pow2_ge_0 (1 - Rabs (dot u w)).
      by case: sign => ->; split_Rabs; lra. }
    move: (signed 1 (or_introl erefl)) (signed (-1) (or_intror erefl)).
    by clear signed; clearbody bound; split_Rabs; lra.
  Qed.

  (* Two unit vectors within 60 degrees of a third are within 120 degrees of each other. *)
  Lemma common_side u w z e : dot u u = 1 -> dot w w = 1 -> dot z z = 1 -> e = 1 \/ e = -1 ->
    1 / 2 < e * dot u z -> 1 / 2 < e * dot w z -> - 1 / 2 < dot u w.
  Proof.
    move=> unit_u unit_w unit_z sign.
    have: 0 <= dot u u + dot w w + e ^ 2 * dot z z
      + 2 * dot u w - 2 * e * dot u z - 2 * e * dot w z.
    { by rewrite /dot; pointwise => k; have := pow2_ge_0 (u k + w k - e * z k); lra. }
    by case: sign => ->; lra.
  Qed.
End Inequalities.
