(** The blocker refutes Theorem 7 when step 3 is read as a priority list. A long job is fast on machine 0. A trigger
    is fast on machine 1, and has N short children that are fast on machine 0. If any job is on its slow machine,
    it alone takes N times the long job's time L. Otherwise the long job is the only one available on machine 0 at
    time 0, so the list starts it, and all children wait until L. The rival runs the children first.
    With L = n² the ratio is at least N/2. Nothing here depends on what Algorithm 1 does. *)
From Arbor Require Export Growth UnitSpeed.

Section Blocker.
Variable N : nat.
Let L := INR (2 + N) * INR (2 + N).

(** Job 0 is the long job, and job 1 the trigger. *)
Definition fast_on (j : job) : machine := if j =? 1 then 1 else 0.
Definition blocker : instance := {|
  n := 2 + N; m := 2;
  p := fun i j => if i =? fast_on j then if j =? 0 then L else 1 else INR N * L;
  prev := fun j => if j <? 2 then None else Some 1%nat |}.
Notation I := blocker.
Hypothesis HN : (0 < N)%nat.

Lemma blocker_sizes : 1 <= INR N /\ INR (2 + N) = 2 + INR N /\ 1 <= L.
Proof. pose proof (le_INR 1 N HN). unfold L. rewrite plus_INR. simpl in *. repeat split; nra. Qed.
Lemma blocker_valid : valid I.
Proof.
  pose proof blocker_sizes. split; [simpl; lia|split]; cbn [p prev blocker].
  - intros. compare_all; nra.
  - intros j k. compare_all; intros [= <-]; lia.
Qed.

Theorem blocked S U : step3_list I S U -> INR N * L <= total I U.
Proof.
  intros [F T]. pose proof (unit_times I U blocker_valid F) as Times.
  destruct (search (fun j => on U j <> fast_on j) (n I)) as [(j & Hj & Slow%Nat.eqb_neq)|Fast]; [lia| |].
  { apply Rle_trans with (C U j); [|apply sum_term; [intros k ?%in_jobs%Times; lra|now apply in_jobs]].
    specialize (Times j Hj). unfold start, size in Times. cbn [p blocker] in Times. rewrite Slow in Times. lra. }
  assert (On : forall j, (j < 2 + N)%nat -> on U j = fast_on j) by (intros j ?%Fast; lia).
  cbn [n blocker] in *. pose proof (Times 0%nat ltac:(lia)) as Long. pose proof (Times 1%nat ltac:(lia)) as Trigger.
  assert (Child : forall j, (2 <= j < 2 + N)%nat -> 0 < start I U j < C U j).
  { intros j Hj. specialize (Times j ltac:(lia)). unfold A in Times. cbn [prev blocker] in Times.
    destruct (Nat.ltb_spec j 2); [lia|lra]. }
  assert (First : start I U 0 <= 0).
  { apply Rnot_lt_le. intros Late.
    destruct (proj2 (T 0%nat ltac:(lia)) 0) as ([|[|k]] & Hk & O & Runs & _); [split; [apply Rle_refl|auto]|lra| |].
    - now rewrite !On in O by lia.
    - specialize (Child (2 + k)%nat ltac:(lia)). simpl plus in Child. lra. }
  unfold total, jobs. cbn [n blocker]. rewrite seq_app, sum_app.
  enough (INR N * L <= Σ j ∈ seq 2 N, C U j) by (simpl in *; lra).
  rewrite <- (seq_length N 2), <- sum_const at 1. apply sum_le. intros j Hj%in_seq. specialize (Child j Hj).
  destruct (F 0%nat) as (_ & _ & Apart); [simpl; lia|]. specialize (Apart j ltac:(simpl; lia) ltac:(lia)).
  specialize (Apart ltac:(rewrite !On by lia; unfold fast_on; compare_all)).
  assert (start I U 0 = C U 0 - L) by (unfold start, size; now rewrite On by lia). lra.
Qed.

Definition children_first : plan := {| on := fast_on; C := fun j => if j =? 0 then INR (2 + N) + L else INR j |}.

Lemma children_first_feasible : unit_feasible I children_first.
Proof.
  assert (Gap : forall a b, (a < b)%nat -> INR a + 1 <= INR b) by (intros; rewrite <- S_INR; now apply le_INR).
  intros j Hj. unfold A, start, size. cbn [on C p prev n m blocker children_first] in *. rewrite Nat.eqb_refl.
  pose proof (Gap _ _ Hj). pose proof (pos_INR j). repeat split.
  - unfold fast_on. compare_all.
  - pose proof (Gap 0%nat j) as G0. pose proof (Gap 1%nat j) as G1. change (INR 0) with 0 in G0.
    compare_all; [lra|specialize (G0 ltac:(lia))|specialize (G1 ltac:(lia))]; lra.
  - intros k Hk%Gap Ne _. rewrite Nat.eqb_refl. assert (j < k \/ k < j)%nat as [?%Gap|?%Gap] by lia; compare_all; lra.
Qed.

Lemma children_first_total : 0 < total I children_first <= 2 * L.
Proof.
  destruct blocker_sizes as (? & E & ?). unfold total, jobs. cbn [n blocker].
  change (seq 0 _) with (O :: seq 1 (1 + N)).
  cbn [sum C children_first Nat.eqb]. set (rest := sum _ _).
  assert (0 <= rest) by (apply sum_nonneg; intros j ?%in_seq; compare_all; apply pos_INR).
  assert (Le : rest <= INR (1 + N) * INR (2 + N)).
  { rewrite <- (seq_length (1 + N) 1), <- sum_const. apply sum_le. intros j ?%in_seq. compare_all. apply le_INR. lia. }
  unfold L in *. rewrite E, plus_INR in *. simpl INR in Le. lra.
Qed.

Theorem blocker_ratio S U : step3_list I S U -> INR N / 2 * total I children_first <= total I U.
Proof. intros ?%blocked. pose proof children_first_total. pose proof blocker_sizes. nra. Qed.
End Blocker.

Theorem blocker_defeats_list r : ~ Theorem7_for r Priority.
Proof.
  apply linear_ratio. intros k. assert (HN : (0 < S k)%nat) by lia. exists (blocker (S k)), (children_first (S k)).
  destruct (children_first_total _ HN) as [Pos _], (blocker_sizes _ HN) as (? & E & _).
  split; [now apply blocker_valid|]. split; [simpl; lia|]. split; [now apply children_first_feasible|]. split; auto.
  intros α s U _ _ ?%(blocker_ratio _ HN). cbn [n blocker]. rewrite E. nra.
Qed.
