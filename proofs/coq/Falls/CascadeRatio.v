(** The cascade refutes Theorem 7 when step 3 waits. Each long job has been overtaken by the child of the one before
    it. Step 3 keeps that order without preemption, and so runs all jobs one after another. The rival runs the
    long jobs side by side. The ratio is at least n/12. *)
From Arbor Require Export Cascade Growth.

Section CascadeRatio.
Variables (M : nat) (H : R).
Hypotheses (HM : (0 < M)%nat) (HH : ℓ (M - 1) < H).
Notation I := (cascade M H).
Let HI := cascade_valid M H HM HH.
Let Last := ℓ_last M HM.

(** Step 3 runs all jobs one after another. *)
Lemma serial s U : overtaken M s -> step3 I (out s) U ->
  INR M * (INR M + 1) * (10000000 + 10 * (INR M - 1) / 3) <= total I U.
Proof.
  intros O [F T]. set (f i := (INR i + 1) * (10000000 + 5 * INR i)).
  assert (After : forall j, (j < M + M)%nat -> A I U j <= C U j).
  { intros j Hj. destruct (F j Hj) as (Hm & Le & _). pose proof (proj1 (proj2 HI) _ _ Hm Hj).
    unfold start, size in Le. lra. }
  assert (Long : forall i, (i < M)%nat -> f i <= C U i).
  { induction i; intros Hi; destruct (O _ Hi) as (_ & Oi & G).
    - destruct (F 0%nat) as (_ & Le & _), (T 0%nat) as (E & _); try (simpl; lia).
      unfold A, start, size in Le. rewrite prev_long, E, Oi, p_long in Le by auto. unfold f, ℓ in *. simpl in *. lra.
    - destruct G as (_ & Oc & Lt); [lia|]. destruct (T (S i)) as (E & Le & _); [simpl; lia|].
      specialize (Le (M + S i)%nat ltac:(simpl; lia) ltac:(congruence) Lt).
      unfold start, size in Le. rewrite E, Oi, p_long, Nat.eqb_refl in Le by auto.
      specialize (After (M + S i)%nat ltac:(lia)). unfold A in After. rewrite prev_guest in After by auto.
      specialize (IHi ltac:(lia)). unfold f, ℓ in *. rewrite S_INR in *. lra. }
  assert (Sum : forall k, 2 * sum (seq 0 k) f = INR k * (INR k + 1) * (10000000 + 10 * (INR k - 1) / 3)).
  { induction k; [simpl; lra|]. rewrite seq_S, sum_app, S_INR. simpl. unfold f at 2. lra. }
  rewrite <- Sum. unfold total, jobs. simpl n. rewrite seq_app, sum_app. simpl plus.
  assert (sum (seq 0 M) f <= sum (seq 0 M) (C U)) by (apply sum_le; intros i ?%in_seq; apply Long; lia).
  enough (sum (seq 0 M) f <= sum (seq M M) (C U)) by (change (fun j => C U j) with (C U); lra).
  replace (seq 0 M) with (seq 0 (S (M - 1))) by (f_equal; lia).
  replace (seq M M) with (seq M (S (M - 1))) by (f_equal; lia).
  rewrite (seq_S _ 0), sum_app. simpl. rewrite Rplus_comm, Rplus_0_r. apply Rplus_le_compat.
  - specialize (After M ltac:(lia)). unfold A in After. rewrite prev_last in After by auto.
    specialize (Long (M - 1)%nat ltac:(lia)). lra.
  - assert (X : forall k, (k < M)%nat -> sum (seq 0 k) f <= sum (seq (S M) k) (C U)); [|apply X; lia].
    induction k; intros; [simpl; lra|]. rewrite !seq_S, !sum_app. apply Rplus_le_compat; [apply IHk; lia|].
    specialize (After (M + S k)%nat ltac:(lia)). unfold A in After. rewrite prev_guest in After by auto.
    specialize (Long k ltac:(lia)). rewrite Nat.add_succ_r in After. simpl. lra.
Qed.

(** The rival runs the long jobs side by side, and the children after them. *)
Definition side_by_side : plan :=
  {| on := home M; C := fun j => if j <? M then ℓ j else if j =? M then ℓ (M - 1) + 2 else ℓ (M - 1) + 1 |}.

Lemma side_by_side_feasible : unit_feasible I side_by_side.
Proof.
  intros j Hj. unfold A, start, size. simpl in *. rewrite Nat.eqb_refl. repeat split.
  - unfold home. compare_all.
  - pose proof (Last (j - M - 1) ltac:(lia)). destruct (Nat.ltb_spec j M), (Nat.eqb_spec j M); compare_all; lra.
  - intros k Hk N. rewrite Nat.eqb_refl. unfold home.
    destruct (Nat.ltb_spec j M) as [X|], (Nat.ltb_spec k M) as [Y|]; try pose proof (Last _ X);
      try pose proof (Last _ Y); compare_all; intros; try lia; lra.
Qed.

Lemma side_by_side_total : 0 < total I side_by_side <= 2 * INR M * (ℓ (M - 1) + 2).
Proof.
  assert (0 < INR M) by now apply lt_0_INR.
  assert (K : forall c, Σ _j ∈ jobs I, c = 2 * INR M * c).
  { intros. unfold jobs. rewrite sum_const, seq_length. simpl. rewrite plus_INR. lra. }
  split; [apply Rlt_le_trans with (2 * INR M * 1); [lra|]|]; rewrite <- K; apply sum_le; intros j _; simpl;
    pose proof (ℓ_big j); pose proof (ℓ_big (M - 1)); pose proof (Last j); compare_all; try lra.
  assert (ℓ j <= ℓ (M - 1)) by auto. lra.
Qed.

Theorem cascade_ratio α β r s U : 2 <= α -> 0 < β -> Algorithm1 I α β r s -> step3 I (out s) U ->
  INR (n I) / 12 * total I side_by_side <= total I U.
Proof.
  intros Hα Hβ R%cascade_overtaken T; auto. eapply Rle_trans; [|eapply serial; eauto].
  destruct side_by_side_total as [_ Le]. assert (1 <= INR M) by now apply (le_INR 1).
  simpl n. rewrite plus_INR. unfold ℓ in Le. rewrite minus_INR in Le by auto. simpl INR in Le. nra.
Qed.
End CascadeRatio.

Theorem cascade_defeats_waiting r : ~ Theorem7_for r Wait.
Proof.
  apply linear_ratio. intros k. set (M := S k). set (H := ℓ (M - 1) + 1).
  assert (HM : (0 < M)%nat) by lia. assert (HH : ℓ (M - 1) < H) by (unfold H; lra).
  exists (cascade M H), (side_by_side M). split; [now apply cascade_valid|]. split; [simpl; lia|].
  split; [now apply side_by_side_feasible|]. split; [now apply side_by_side_total|].
  intros α s U Hα. apply cascade_ratio; auto. now apply beta_bounds.
Qed.
