(* A frame is a solution of the LP, scaled by gamma and cut into atoms so that each client uses an
   atom wholly or not at all. This file has its means and Lemma 2. *)
From Eufl Require Export Instance.

Class frame {inst : instance} := {
  gamma : R;
  Atom : finType;
  site_of : Atom -> Site;
  mass : Atom -> R;
  N : Client -> Atom -> bool;  (* the close atoms *)
  A : Client -> Atom -> bool;  (* the close and the distant ones *)
  v : Client -> R;

  gamma_above_1 : 1 < gamma;
  mass_pos : forall i, 0 < mass i;
  N_in_A : forall j i, N j i -> A j i;
  F1_close : forall j, \sum_(i | N j i) mass i = 1;
  F1_all : forall j, \sum_(i | A j i) mass i = gamma;
  F2 : forall j i k, N j i -> A j k -> ~~ N j k -> distance (site_of i) j <= distance (site_of k) j;
  F3_inside : forall j i, A j i -> distance (site_of i) j <= v j;
  F3_outside : forall j i, ~~ A j i -> v j <= distance (site_of i) j
}.

Section Frame.
  Context {inst : instance} {fr : frame}.
  Implicit Types (c j : Client) (i : Atom).
  Let above_1 : 1 < gamma := gamma_above_1.

  Definition len i j := distance (site_of i) j.
  Definition d c j := dist (client_at c) (client_at j).

  Definition C j := \sum_(i | N j i) mass i * len i j.
  Definition D j := (\sum_(i | A j i && ~~ N j i) mass i * len i j) / (gamma - 1).
  Definition Cstar j := (\sum_(i | A j i) mass i * len i j) / gamma.
  Definition M j := largest (N j) (fun i => len i j).
  Definition Fstar j := v j - Cstar j.
  Definition sigma j := C j + M j.
  Definition w j := (gamma - 1) * (D j - M j).
  Definition T0 j := sigma j + M j + w j.

  Definition neighbours c j := [exists i, N c i && N j i].

  Lemma len_nonneg i j : 0 <= len i j.
  Proof. exact: dist_nonneg. Qed.

  Lemma d_le_lens i c j : d c j <= len i c + len i j.
  Proof. by rewrite /len /distance (dist_sym _ (client_at c)); apply: dist_triangle. Qed.

  Lemma len_le_via i c j : len i j <= len i c + d c j.
  Proof. exact: dist_triangle. Qed.

  Lemma close_exists j : exists i, N j i.
  Proof.
    by have [|i ? _] := @sum_positive_term _ (N j) mass; [rewrite F1_close; lra | exists i].
  Qed.

  Lemma neighbours_refl j : neighbours j j.
  Proof. by have [i Ni] := close_exists j; apply/existsP; exists i; rewrite Ni. Qed.

  Lemma neighbours_sym c j : neighbours c j = neighbours j c.
  Proof. by apply: eq_existsb => i; rewrite andbC. Qed.

  Lemma len_le_M {i j} : N j i -> len i j <= M j.
  Proof. exact: (le_largest (fun i => len i j)). Qed.

  Lemma farthest_close c j : exists2 i, N c i & largest (N c) (fun i => len i j) = len i j.
  Proof. by have [i] := close_exists c; apply: largest_attained => k; apply: len_nonneg. Qed.

  Lemma M_le_len {i j} : A j i -> ~~ N j i -> M j <= len i j.
  Proof. by rewrite /M; have [k ? ->] := farthest_close j j; apply: F2. Qed.

  Lemma neighbours_near {c j} : neighbours c j -> d c j <= M c + M j.
  Proof. by case/existsP => i /andP [/len_le_M ? /len_le_M ?]; have := d_le_lens i c j; lra. Qed.

  Lemma mean_le {P : Atom -> bool} {f} b : (forall i, P i -> f i <= b) ->
    \sum_(i | P i) mass i * f i <= b * \sum_(i | P i) mass i.
  Proof. by move=> le; pointwise => i; have := mass_pos i; case: ifP => [/le | _]; nra. Qed.

  Lemma le_mean {P : Atom -> bool} {f} b : (forall i, P i -> b <= f i) ->
    b * (\sum_(i | P i) mass i) <= \sum_(i | P i) mass i * f i.
  Proof. by move=> le; pointwise => i; have := mass_pos i; case: ifP => [/le | _]; nra. Qed.

  Lemma sum_distant j f :
    \sum_(i | A j i && ~~ N j i) f i = \sum_(i | A j i) f i - \sum_(i | N j i) f i.
  Proof. by pointwise => i; case: (boolP (N j i)) => [/N_in_A -> | _] /=; rewrite ?andbT; lra. Qed.

  Lemma D_total j : (gamma - 1) * D j = \sum_(i | A j i && ~~ N j i) mass i * len i j.
  Proof. by rewrite /D; field; lra. Qed.

  Lemma Cstar_split j : gamma * Cstar j = C j + (gamma - 1) * D j.
  Proof. by rewrite D_total sum_distant /Cstar /C; field; lra. Qed.

  Lemma T0_alternative j : T0 j = gamma * Cstar j + (3 - gamma) * M j.
  Proof. by rewrite Cstar_split /T0 /sigma /w; lra. Qed.

  (* Lemma 2: the means are in the order of their atoms. *)
  Lemma means_ordered j : [/\ 0 <= C j, C j <= M j, M j <= D j & D j <= v j].
  Proof.
    have distant : \sum_(i | A j i && ~~ N j i) mass i = gamma - 1.
    { by rewrite sum_distant F1_all F1_close. }
    split.
    - by apply: sum_nonneg => i _; have := mass_pos i; have := len_nonneg i j; nra.
    - by have := mean_le (M j) (fun i => @len_le_M i j); rewrite F1_close /C; lra.
    - by apply: le_div; [lra | rewrite -distant; apply: le_mean => i /andP []; apply: M_le_len].
    - by apply: div_le; [lra | rewrite -distant; apply: mean_le => i /andP [/F3_inside]].
  Qed.

  Lemma w_nonneg j : 0 <= w j.
  Proof. by case: (means_ordered j); rewrite /w; nra. Qed.

  Lemma Fstar_nonneg j : 0 <= Fstar j.
  Proof. by case: (means_ordered j) (Cstar_split j); rewrite /Fstar; nra. Qed.

  (* Lemma 2: r is the paper's irregularity. *)
  Lemma irregularity j : exists r,
    [/\ 0 <= r <= 1, D j = Cstar j + r * Fstar j & C j = Cstar j - (gamma - 1) * r * Fstar j].
  Proof.
    have := Cstar_split j; case: (means_ordered j) => _ ? ? ? ?.
    have between : 0 <= D j - Cstar j <= Fstar j by rewrite /Fstar; nra.
    suff [r ? product] : exists2 r, 0 <= r <= 1 & r * Fstar j = D j - Cstar j.
    { by exists r; rewrite Rmult_assoc product; split; lra. }
    case: (Fstar_nonneg j) => [positive | zero]; last by exists 0; lra.
    by exists ((D j - Cstar j) / Fstar j); [split; [apply: le_div | apply: div_le] | field]; lra.
  Qed.

  Lemma C_le_Cstar j : C j <= Cstar j.
  Proof. by case: (means_ordered j) (Cstar_split j); nra. Qed.

  Lemma C_at_least K j : gamma - 1 <= K -> Cstar j - K * Fstar j <= C j.
  Proof.
    have [r [? _ ->]] := irregularity j; move=> ?; have := Fstar_nonneg j.
    have: (gamma - 1) * r <= K by nra.
    nra.
  Qed.

  Lemma sigma_at_most j : gamma <= 2 -> sigma j <= 2 * Cstar j + (2 - gamma) * Fstar j.
  Proof. by case: (means_ordered j) (Cstar_split j); rewrite /sigma /Fstar; nra. Qed.
End Frame.

(* A client does not tell ssreflect which frame is meant, so these take it as an argument. *)
Arguments gamma_above_1 {_} _.
Arguments means_ordered {_} _.
Arguments w_nonneg {_} _.
Arguments Fstar_nonneg {_} _.
Arguments irregularity {_} _.
Arguments C_le_Cstar {_} _.
Arguments sigma_at_most {_} _.
