(** A family on which the ratio is at least n/12 refutes Theorem 7, whatever the constant of its O(·).
    The α of Section 4 exists for every n >= 4, and n outgrows (ln n)²/(ln ln n)³. *)
From Arbor Require Export Increase.

(** The equation α^α = x has a root α >= 2 for x >= 4. *)
Lemma alpha_exists x : 4 <= x -> exists α, 2 <= α /\ α ^^ α = x.
Proof.
  intros Hx. assert (E4 : Rpower 2 2 = 4) by (change 2 with (INR 2) at 2; rewrite Rpower_pow; simpl; lra).
  destruct Hx as [Hx|<-]; [|exists 2; rewrite power_eq; lra].
  destruct (Ranalysis5.IVT_interv (fun a => exp (a * ln a) - x) 2 x) as (a & Ha & E); try lra.
  - intros a Ha. apply continuity_pt_minus; [|now apply continuity_pt_const].
    apply (continuity_pt_comp (fun a => a * ln a) exp); [|apply derivable_continuous, derivable_exp].
    apply continuity_pt_mult; [apply derivable_continuous, derivable_id|].
    apply derivable_continuous_pt. exists (/ a). apply derivable_pt_lim_ln. lra.
  - unfold Rpower in E4. lra.
  - assert (L : Rpower x 1 < Rpower x x) by (apply Rpower_lt; lra). rewrite Rpower_1 in L by lra.
    unfold Rpower in L. lra.
  - exists a. rewrite power_eq by lra. unfold Rpower. lra.
Qed.

Lemma outgrows K : exists x0, forall x, x0 <= x -> K * (ln x ^ 2 / ln (ln x) ^ 3) < x / 12.
Proof.
  pose proof (Rabs_pos K). pose proof (Rle_abs K). pose proof (exp_pos 1).
  set (y0 := 324 * Rabs K + exp 1). exists (exp y0). intros x Hx. pose proof (exp_pos y0).
  assert (Y : y0 <= ln x) by (rewrite <- (ln_exp y0); now apply ln_le).
  rewrite <- (exp_ln x) at 3 by lra. set (y := ln x) in *. unfold y0 in Y.
  assert (L : 1 <= ln y ^ 3) by (apply pow_R1_Rle; rewrite <- (ln_exp 1); apply ln_le; lra).
  assert (0 <= y ^ 2 / ln y ^ 3 <= y ^ 2).
  { split; [apply div_nonneg; nra|]. apply Rmult_le_reg_r with (ln y ^ 3); [lra|].
    unfold Rdiv. rewrite Rmult_assoc, Rinv_l by lra. assert (0 <= y ^ 2) by nra. nra. }
  assert ((y / 3) ^ 3 <= exp y).
  { replace (exp y) with (exp (y / 3) ^ 3) by (simpl; rewrite Rmult_1_r, <- !exp_plus; f_equal; lra).
    apply pow_incr. pose proof (exp_ineq1_le (y / 3)). lra. }
  apply Rle_lt_trans with (Rabs K * y ^ 2); [nra|]. assert (0 < y ^ 2) by nra. nra.
Qed.

Theorem linear_ratio r o :
  (forall k, exists I U, valid I /\ (k <= n I)%nat /\ unit_feasible I U /\ 0 < total I U /\
     forall α s S3, 2 <= α -> Algorithm1 I α (beta α) r s ->
       match o with Wait => step3 I | Priority => step3_list I end (out s) S3 ->
       INR (n I) / 12 * total I U <= total I S3) ->
  ~ Theorem7_for r o.
Proof.
  intros Family (K & n0 & T). destruct (outgrows K) as [x0 G]. destruct (nat_above x0) as [k Hk].
  destruct (Family (k + n0 + 4)%nat) as (I & U & HI & Big & F & Pos & Ratio).
  destruct (alpha_exists (INR (n I))) as [α Hα]; [replace 4 with (INR 4) by (simpl; lra); apply le_INR; lia|].
  destruct (T I α HI) as (S2 & S3 & (s & R & _ & T3)%step2_idle & Le); auto; [lia|].
  specialize (Le U F). specialize (Ratio α s S3 (proj1 Hα) R T3).
  assert (INR k <= INR (n I)) by (apply le_INR; lia). specialize (G (INR (n I)) ltac:(lra)). nra.
Qed.
