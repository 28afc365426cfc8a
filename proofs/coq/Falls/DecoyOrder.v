(** The decoy against Algorithm 2. In S2 = S1 every single job ends after the whole chain. So it does in any schedule
    at unit speed that keeps that order, which has a total of at least 500·L²·N. The singles first have a total of
    at most 1001·N·(N + L) + 1000·L³. With N = t³ and L = t², the ratio is at least t/7. *)
From Arbor Require Export Decoy UnitSpeed.

Section DecoyOrder.
Variables (N L : nat).
Hypotheses (HN : (0 < N)%nat) (HL : (0 < L)%nat).
Notation I := (decoy N L).
Notation last := (N + L - 1)%nat.
Let HI := decoy_valid N L HN HL.

Lemma chain_ends_late U : unit_feasible I U -> 500 * INR L * INR L <= C U last.
Proof.
  intros F. pose proof (unit_times I U HI F) as Times. unfold A, start, size in Times. cbn [n p prev decoy] in Times.
  assert (Upto : forall k, (k < L)%nat -> 500 * (INR k + 1) * (2 * INR L - INR k) <= C U (N + k)).
  { induction k; intros Hk; [specialize (Times (N + 0)%nat)|specialize (Times (N + S k)%nat)];
      specialize (Times ltac:(lia)); revert Times; unfold below; rewrite !plus_INR; compare_all; [simpl INR; lra|].
    replace (N + S k - 1)%nat with (N + k)%nat by lia. specialize (IHk ltac:(lia)). rewrite S_INR. lra. }
  specialize (Upto (L - 1)%nat ltac:(lia)). rewrite minus_INR, Nat.add_sub_assoc in Upto by lia. simpl INR in Upto.
  pose proof (pos_INR L). lra.
Qed.

Lemma chain_first_total U : unit_feasible I U -> (forall j, (j < N)%nat -> C U last <= C U j) ->
  INR N * (500 * INR L * INR L) <= total I U.
Proof.
  intros F After. pose proof (chain_ends_late U F). unfold total, jobs. cbn [n decoy]. rewrite seq_app, sum_app.
  rewrite <- (Rplus_0_r (INR N * _)). apply Rplus_le_compat.
  - rewrite <- (seq_length N 0), <- sum_const at 1. apply sum_le. intros j [_ ?%After]%in_seq. lra.
  - apply sum_nonneg. intros j [_ ?%(unit_times I U HI F)]%in_seq. lra.
Qed.

(** The rival gives each single job a slot of 1001, and then each job of the chain a slot of 1000·L. *)
Definition slot (j : job) : R := if j <? N then 1001 * INR j else 1001 * INR N + 1000 * INR L * (INR j - INR N).
Definition in_slots : plan := {| on := fun _ => O; C := fun j => slot (S j) |}.

Lemma slot_le a b : (a <= b)%nat -> 0 <= slot a <= slot b.
Proof.
  assert (Step : forall j, slot j <= slot (S j)).
  { intros. pose proof (pos_INR L). unfold slot. compare_all; [|replace N with (S j) by lia|]; rewrite S_INR; lra. }
  assert (Mono : forall a b, (a <= b)%nat -> slot a <= slot b) by (induction 1; [lra|eauto using Rle_trans]).
  split; auto. eapply Rle_trans; [|apply (Mono O); lia]. unfold slot. compare_all. simpl. lra.
Qed.
Lemma slot_fits j : slot j <= start I in_slots j.
Proof.
  unfold start, size. cbn [C on p in_slots decoy]. unfold slot, below. rewrite plus_INR.
  compare_all; [|replace N with (S j) by lia|assert (INR N <= INR j) by (now apply le_INR)]; rewrite S_INR; lra.
Qed.

Lemma in_slots_feasible : unit_feasible I in_slots.
Proof.
  intros j Hj. split; [simpl; lia|split].
  - eapply Rle_trans, slot_fits. unfold A. destruct (prev I j) eqn:E; [|now apply (slot_le j j)].
    apply (proj2 (proj2 HI)) in E. now apply slot_le.
  - intros k _ Ne _. assert (k < j \/ j < k)%nat as [|] by lia; [left|right];
      eapply Rle_trans, slot_fits; now apply slot_le.
Qed.

Lemma in_slots_total : 0 < total I in_slots <= INR N * (1001 * INR N) + INR L * (1001 * INR N + 1000 * INR L * INR L).
Proof.
  pose proof (unit_times I _ HI in_slots_feasible) as Times. split.
  - apply Rlt_le_trans with (C in_slots O); [specialize (Times O ltac:(simpl; lia)); lra|].
    apply sum_term; [intros j ?%in_jobs%Times; lra|apply in_jobs; simpl; lia].
  - unfold total, jobs. cbn [n decoy]. rewrite seq_app, sum_app. apply Rplus_le_compat; apply sum_at_most; intros j Hj.
    + eapply Rle_trans; [apply (slot_le _ N); lia|]. unfold slot. compare_all. lra.
    + eapply Rle_trans; [apply (slot_le _ (N + L)); lia|]. unfold slot. compare_all. rewrite plus_INR. lra.
Qed.
End DecoyOrder.

Theorem decoy_defeats_algorithm2_true : Decoy_defeats_algorithm2.
Proof.
  intros t Ht. assert (P : forall k, (0 < t ^ k)%nat) by (intros; apply Nat.neq_0_lt_0, Nat.pow_nonzero; lia).
  pose proof (P 3%nat) as HN. pose proof (P 2%nat) as HL. pose proof (decoy_valid _ _ HN HL) as HI.
  exists (decoy (t ^ 3) (t ^ 2)), (in_slots (t ^ 3) (t ^ 2)). destruct (in_slots_total _ _ HN HL) as [Pos Up].
  do 3 (split; [easy|]). split; [now apply in_slots_feasible|]. split; auto.
  intros α r s S2 S3 Hα R ->%(step2_changes_nothing _ α r s) F Keeps; auto. destruct (beta_bounds α (proj1 Hα)).
  eapply Rle_trans; [|apply (chain_first_total _ _ HN HL); auto].
  - rewrite !pow_INR in *. assert (X : 1 <= INR t) by now apply (le_INR 1). set (x := INR t) in *.
    assert (x ^ 6 <= x ^ 7) by (apply Rle_pow; auto). assert (0 < x ^ 7) by (apply pow_lt; lra).
    apply (Rmult_le_compat_l x) in Up; lra.
  - intros j Hj. apply Keeps; cbn [n decoy]; try lia. apply (singles_end_last _ _ HN HL α (beta α) r); auto. apply Hα.
Qed.
