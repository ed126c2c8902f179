(* Among n labels, one carries at least an n-th of the weight. Weights may have either sign. *)
From Eufl Require Export Sums.

Lemma pigeonhole {I : finType} (U : I -> bool) (weight : I -> R) (label : I -> Z) (n : Z) :
  (0 < n)%Z -> (forall i, U i -> (0 <= label i < n)%Z) ->
  exists2 k, (0 <= k < n)%Z &
    \sum_(i | U i) weight i <= IZR n * \sum_(i | U i && (label i =? k)%Z) weight i.
Proof.
  move=> n_pos labels.
  pose cell k := \sum_(i | U i && (label i =? k)%Z) weight i.
  pose below k := \sum_(i | U i && (label i <? k)%Z) weight i.
  have [k range heavy] : exists2 k, (0 <= k < Z.max 1 n)%Z & below n <= IZR n * cell k.
  { pattern n; apply: natlike_ind => [|m /[dup] ? /IZR_le ? [k range heavy]|]; last lia.
    - exists 0%Z => //; rewrite /below sum_zero; first lra.
      by move=> i /andP [/labels ? /Z.ltb_lt]; lia.
    - have -> : below (Z.succ m) = below m + cell m.
      { rewrite /below /cell; pointwise => i; case: (U i) => /=; last lra.
        do 2!case: Z.ltb_spec; case: Z.eqb_spec; lia || lra. }
      by rewrite succ_IZR; case: (leP (cell k) (cell m)) => ?; [exists m | exists k]; lia || nra. }
  exists k; first lia.
  apply: Rle_trans heavy; right; apply: sum_ext => // i.
  by case Ui: (U i) => //; apply/esym/Z.ltb_lt; case: (labels i Ui).
Qed.
