(** The decoy refutes Theorem 5, for every α >= 2. Algorithm 1 keeps the N single jobs waiting for the whole chain.
    The rival runs them first. With N = t^5 and L = t^3 the ratio is at least t/21, which is of order n^(1/5). *)
From Arbor Require Export Decoy InOrder Integral.

Section Rival.
Variables (N L : nat).
Hypotheses (HN : (0 < N)%nat) (HL : (0 < L)%nat).
Variable α : R.
Hypothesis Hα : 2 <= α.
Notation I := (decoy N L).

(** The rival runs the singles first, at speed N^(1/α), and then the chain at speed L^(1/α). *)
Definition rival_speed (j : job) : R := (if j <? N then INR N else INR L) ^^ (1 / α).
Definition singles_first : schedule := in_order I rival_speed.
Lemma rival_speed_pos j : 0 < rival_speed j.
Proof. apply power_pos. destruct (j <? N); now apply lt_0_INR. Qed.
Lemma singles_first_feasible : feasible I singles_first.
Proof. apply in_order_feasible; auto using decoy_valid, rival_speed_pos. Qed.

Theorem decoy_upper : 0 < cost I α singles_first <=
  1001 * INR N * (2 * INR N + INR L) / INR N ^^ (1 / α) + 2000 * INR L ^ 3 / INR L ^^ (1 / α).
Proof.
  unfold singles_first. rewrite in_order_cost by auto. set (d := duration I rival_speed).
  assert (PN : 0 < INR N) by now apply lt_0_INR. assert (PL : 0 < INR L) by now apply lt_0_INR.
  assert (Root : forall x, 0 < x -> (x ^^ (1 / α)) ^^ α = x).
  { intros. replace α with (1 / (1 / α)) at 2 by (field; lra). apply power_root; auto.
    apply Rgt_not_eq, Rdiv_lt_0_compat; lra. }
  assert (Mono : forall a b, (a <= b <= N + L)%nat -> sum (seq 0 a) d <= sum (seq 0 b) d)
    by (apply (durations_le I); auto using decoy_valid, rival_speed_pos).
  assert (Pos : forall j, (j < N + L)%nat -> 0 < d j)
    by (apply (duration_pos I); auto using decoy_valid, rival_speed_pos).
  split.
  { assert (Each : forall j, (j < N + L)%nat -> 0 < sum (seq 0 (S j)) d + d j * rival_speed j ^^ α).
    { intros j Hj. pose proof (Mono O (S j) ltac:(lia)) as X. change (sum (seq 0 0) d) with 0 in X.
      pose proof (Pos j Hj). pose proof (power_pos _ α (rival_speed_pos j)). nra. }
    eapply Rlt_le_trans; [apply (Each O); lia|].
    apply (sum_term _ (fun j => sum (seq 0 (S j)) d + d j * rival_speed j ^^ α) O); [|apply in_jobs; simpl; lia].
    intros j ?%in_jobs. left. now apply Each. }
  set (a := 1001 / INR N ^^ (1 / α)). set (b := 1000 * INR L / INR L ^^ (1 / α)).
  assert (Da : forall j, In j (seq 0 N) -> d j <= a /\ rival_speed j ^^ α = INR N).
  { intros j ?%in_seq. unfold d, duration, rival_speed. simpl. compare_all. split; [apply Rle_refl|auto]. }
  assert (Db : forall j, In j (seq N L) -> d j <= b /\ rival_speed j ^^ α = INR L).
  { intros j ?%in_seq. unfold d, duration, rival_speed. simpl. compare_all. split; auto.
    apply Rmult_le_compat_r; [left; now apply Rinv_0_lt_compat, power_pos|].
    assert (INR N <= INR j) by now apply le_INR. unfold below. rewrite plus_INR. lra. }
  assert (Sa : sum (seq 0 N) d <= INR N * a) by (apply sum_at_most; intros; now apply Da, in_seq).
  assert (Sb : sum (seq N L) d <= INR L * b) by (apply sum_at_most; intros; now apply Db, in_seq).
  apply Rle_trans with (INR N * (2 * INR N * a) + INR L * (INR N * a + 2 * INR L * b)); [|unfold a, b, Rdiv; lra].
  unfold jobs. simpl n. rewrite seq_app, sum_app. apply Rplus_le_compat; apply sum_at_most; intros j Hj%in_seq.
  - destruct (Da j Hj) as [? ->]. apply in_seq in Hj. pose proof (Mono (S j) N ltac:(lia)). nra.
  - destruct (Db j Hj) as [? ->]. apply in_seq in Hj. pose proof (Mono (S j) (N + L)%nat ltac:(lia)) as X.
    rewrite seq_app, sum_app in X. simpl plus in X. nra.
Qed.
End Rival.

(** With t^5 singles and a chain of t^3 jobs, the ratio is at least t/21. *)
Theorem decoy_ratio t α β r s : (0 < t)%nat -> 2 <= α -> 0 < β <= 1 ->
  let I := decoy (t ^ 5) (t ^ 3) in Algorithm1 I α β r s ->
  exists S, feasible I S /\ 0 < cost I α S /\ INR t / 21 * cost I α S <= cost I α (out s).
Proof.
  intros Ht Hα [Hβ Hβ1] I R.
  assert (P : forall k, (0 < t ^ k)%nat) by (intros; apply Nat.neq_0_lt_0, Nat.pow_nonzero; lia).
  exists (singles_first (t ^ 5) (t ^ 3) α). split; [now apply singles_first_feasible|].
  destruct (decoy_upper (t ^ 5) (t ^ 3) (P _) (P _) α Hα) as [Pos Up]. split; auto.
  pose proof (decoy_lower _ _ (P _) (P _) α β r Hα Hβ s R) as Low.
  pose proof (total_le_cost I α _ (algorithm1_feasible_true I α β r s (decoy_valid _ _ (P _) (P _)) Hβ R)) as Le.
  eapply Rle_trans, Le. clear Le. fold I in Pos, Up, Low.
  rewrite plus_INR, !pow_INR in *. assert (X : 1 <= INR t) by now apply (le_INR 1).
  set (x := INR t) in *. set (c := total I (out s)) in *. set (u := cost I α _) in Pos, Up |- *.
  clearbody x c u. clear - X Hα Hβ Hβ1 Pos Up Low.
  assert (Pow : forall k, 0 < x ^ k) by (intros; apply pow_lt; lra).
  destruct (gamma_bounds α Hα) as [G E]. assert (x ^ 3 <= x ^ 5) by (apply Rle_pow; auto).
  assert (Mul : forall y z, 0 < y -> 0 < z -> (y * z) ^^ (1 / α) = y ^^ (1 / α) * z ^^ (1 / α))
    by (intros; rewrite !power_eq by nra; now rewrite Rpower_mult_distr).
  pose proof (power_pos _ (1 / α) (Pow 5%nat)) as P1. pose proof (power_pos _ (1 / α) (Pow 3%nat)) as P2.
  assert (V : (x ^ 5 + x ^ 3) ^^ (1 / α) <= 2 * (x ^ 5) ^^ (1 / α)).
  { apply Rle_trans with ((2 * x ^ 5) ^^ (1 / α)); [apply power_le; lra|]. rewrite Mul by (auto; lra).
    apply Rmult_le_compat_r, power_le_self; lra. }
  assert (Q : (x ^ 5) ^^ (1 / α) <= x * (x ^ 3) ^^ (1 / α)).
  { replace (x ^ 5) with (x ^ 2 * x ^ 3) by ring. rewrite Mul by auto. apply Rmult_le_compat_r; [lra|].
    rewrite power_eq, <- Rpower_pow, Rpower_mult, <- (power_eq x) by (auto; lra). apply power_le_self; simpl; lra. }
  pose proof (power_pos (x ^ 5 + x ^ 3) (1 / α) ltac:(pose proof (Pow 3%nat); lra)) as P3.
  set (σ1 := (x ^ 5) ^^ _) in *. set (σ2 := (x ^ 3) ^^ _) in *. set (σ := (_ + _) ^^ _) in *. clearbody σ1 σ2 σ.
  assert (U : σ1 * u <= 5003 * x ^ 10).
  { apply Rle_trans with (1001 * x ^ 5 * (2 * x ^ 5 + x ^ 3) + 2000 * x ^ 9 * (σ1 / σ2)).
    - eapply Rle_trans; [apply Rmult_le_compat_l, Up; lra|]. right. field. lra.
    - assert (σ1 / σ2 <= x) by (apply Rmult_le_reg_r with σ2; auto; field_simplify; lra).
      assert (x ^ 9 * (σ1 / σ2) <= x ^ 9 * x) by (apply Rmult_le_compat_l; auto; left; auto).
      assert (x ^ 8 <= x ^ 10) by (apply Rle_pow; auto). lra. }
  pose proof (Pow 8%nat). pose proof (Pow 11%nat).
  assert (Lo : 500 * x ^ 11 <= β * σ * c) by lra. assert (Pv : 0 < β * σ <= 2 * σ1) by (clear - Hβ Hβ1 P3 V; nra).
  assert (250 * x ^ 11 <= σ1 * c).
  { revert Lo Pv. generalize (β * σ), (Pow 11%nat). generalize (x ^ 11). clear. intros. assert (0 < c) by nra. nra. }
  apply Rmult_le_reg_l with σ1; auto. apply Rmult_le_compat_l with (r := x) in U; lra.
Qed.

Theorem theorem5_false : ~ Theorem5.
Proof.
  intros (r & α & Hα & T). set (K := 8 * (1 + α / ln α)). destruct (nat_above (21 * K)) as [t Ht].
  assert (P : forall k, (0 < S t ^ k)%nat) by (intros; apply Nat.neq_0_lt_0, Nat.pow_nonzero; lia).
  destruct (T _ (decoy_valid _ _ (P 5%nat) (P 3%nat))) as (s & R & Le).
  apply decoy_ratio in R as (S & F & Pos & Ge); auto using beta_bounds; [|lia].
  specialize (Le S F). fold K in Le. rewrite S_INR in Ge. nra.
Qed.
