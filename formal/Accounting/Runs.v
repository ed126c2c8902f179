(* Cutting the clients into runs of P blocks, by the logarithm of sigma. The lowest block of each
   run is its buffer, and the cuts are placed so that the buffers weigh little. *)
From Eufl Require Import Pigeonhole.
From Eufl Require Export Extrema.

Section Runs.
  Context {I : finType} (sigma weight : I -> R) {delta delta_prime : R} {P : Z}.
  Hypotheses (sigma_nonneg : forall j, 0 <= sigma j).
  Hypotheses (delta_pos : 0 < delta) (delta_prime_pos : 0 < delta_prime) (P_pos : (0 < P)%Z).
  Hypothesis blocks : IZR P * ln (1 + delta_prime) <= ln (1 + delta).

  Definition block j := Int_part (ln (sigma j) / ln (1 + delta_prime)).
  Definition edge (b : Z) := exp (IZR b * ln (1 + delta_prime)).

  Lemma step_pos : 0 < ln (1 + delta_prime).
  Proof. by rewrite -ln_1; apply: ln_increasing; lra. Qed.

  Lemma edge_le {a b} : (a <= b)%Z -> edge a <= edge b.
  Proof. by move/IZR_le => ?; apply: exp_le; have := step_pos; nra. Qed.

  Lemma edge_next b : edge (b + 1) = (1 + delta_prime) * edge b.
  Proof. by rewrite /edge plus_IZR Rmult_plus_distr_r exp_plus Rmult_1_l exp_ln; lra. Qed.

  Lemma edge_run b : edge (b + P) <= (1 + delta) * edge b.
  Proof.
    rewrite -(exp_ln (1 + delta)) -?exp_plus; last lra.
    by apply: exp_le; rewrite plus_IZR; lra.
  Qed.

  Lemma in_block {j} : 0 < sigma j -> edge (block j) <= sigma j <= edge (block j + 1).
  Proof.
    move=> positive; rewrite -(exp_ln _ positive) /edge plus_IZR /block.
    have: ln (sigma j) / ln (1 + delta_prime) * ln (1 + delta_prime) = ln (sigma j).
    { by field; have := step_pos; lra. }
    move: (ln (sigma j) / _) => level <-.
    by split; apply: exp_le; have := base_Int_part level; have := step_pos; nra.
  Qed.

  (* The part L of U is level or a band, and all the rest is a buffer or a whole block higher. *)
  Definition lowest_run (buffer U L : I -> bool) :=
    [/\ exists j, L j, forall j, L j -> U j,
        (forall j, L j -> sigma j = 0) \/
        (exists s, forall j, L j -> 0 < s /\ s <= sigma j <= (1 + delta) * s)
      & forall c j, L c -> U j -> ~~ L j ->
          (if buffer j then 1 else 1 + delta_prime) * sigma c <= sigma j].

  Lemma lowest_run_exists o (U : I -> bool) k : U k ->
    exists L, lowest_run (fun j => (block j mod P =? o mod P)%Z) U L.
  Proof.
    move=> Uk; case: (pickP (fun j => U j && (sigma j <=? 0))) => [some zero | none].
    { have level j : U j && (sigma j <=? 0) -> sigma j = 0.
      { by case/andP => _ /leP; have := sigma_nonneg j; lra. }
      exists (fun j => U j && (sigma j <=? 0)); split=> [| j /andP [] // | | c j /level -> _ _].
      - by exists some.
      - by left.
      - by have := sigma_nonneg j; lra. }
    have inside j : U j -> edge (block j) <= sigma j <= edge (block j + 1).
    { by move=> Uj; apply/in_block/ltP; move: (none j); rewrite Uj /= => ->. }
    have [low U_low least] := exists_least U (fun j => IZR (block j)) Uk.
    pose start := (P * ((block low - o) / P) + o)%Z.
    have starts : (start <= block low < start + P)%Z.
    { by move: (Z.div_mod (block low - o) P) (Z.mod_pos_bound (block low - o) P); lia. }
    have below c : U c && (block c <? start + P)%Z -> sigma c <= edge (start + P).
    { by case/andP => /inside [_ +] /Z.ltb_lt ? => /Rle_trans; apply; apply: edge_le; lia. }
    exists (fun j => U j && (block j <? start + P)%Z);
      split=> [| j /andP [] // | | c j /below low_c Uj].
    - by exists low; rewrite U_low; apply/Z.ltb_lt; lia.
    - right; exists (edge start) => j member; have /andP [Uj _] := member.
      have: edge start <= edge (block j) by apply: edge_le; have /le_IZR := least j Uj; lia.
      move: (below j member) (edge_run start) (inside j Uj).
      by split; [apply: exp_pos | lra].
    - rewrite Uj /=; case: Z.ltb_spec => // higher _; apply: Rle_trans (proj1 (inside j Uj)).
      case: Z.eqb_spec => [_ | no_buffer].
      + by rewrite Rmult_1_l; apply: Rle_trans low_c (edge_le _); lia.
      + have /edge_le : (start + P + 1 <= block j)%Z; last by rewrite edge_next; nra.
        suff: block j <> (o + ((block low - o) / P + 1) * P)%Z by lia.
        by move=> is_start; apply: no_buffer; rewrite is_start Z.mod_add //; lia.
  Qed.

  (* Take as buffers the residue modulo P of least weight. *)
  Theorem runs_exist : exists2 buffer : I -> bool,
    IZR P * (\sum_(j | buffer j) weight j) <= \sum_j weight j &
    forall (U : I -> bool) k, U k -> exists L, lowest_run buffer U L.
  Proof.
    have [o range light] := pigeonhole (fun=> true) (fun j => - weight j)
      (fun j => block j mod P)%Z P P_pos (fun j _ => Z.mod_pos_bound _ _ P_pos).
    exists (fun j => (block j mod P =? o mod P)%Z); last exact: lowest_run_exists.
    rewrite Z.mod_small //; apply: Rminus_le; apply: Rle_trans (Rle_minus _ _ light).
    by pointwise => j /=; case: Z.eqb; lra.
  Qed.
End Runs.
