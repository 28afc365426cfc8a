(** The schedule of one machine that runs the jobs in the order of their numbers, job j at speed σ j. Parents have
    lower numbers, so it is feasible. Each job has one slice, so its cost is a sum over the jobs. *)
From Arbor Require Export Runs.

Section InOrder.
Variables (I : instance) (α : R) (σ : job -> R).
Hypotheses (HI : valid I) (Hm : m I = 1%nat) (Hσ : forall j, 0 < σ j).
Definition duration (j : job) : R := p I 0 j / σ j.
Definition alone (j : job) : slice := {| len := duration j; rate := fun k => if k =? j then σ j else 0 |}.
Definition in_order : schedule :=
  {| plan_of := {| on := fun _ => O; C := fun j => sum (seq 0 (S j)) duration |}; slices := map alone (jobs I) |}.

Lemma duration_pos j : (j < n I)%nat -> 0 < duration j.
Proof. intros. apply Rdiv_lt_0_compat; auto. apply HI; lia. Qed.
Lemma durations_le a b : (a <= b <= n I)%nat -> sum (seq 0 a) duration <= sum (seq 0 b) duration.
Proof.
  intros. replace b with (a + (b - a))%nat by lia. rewrite seq_app, sum_app.
  enough (0 <= sum (seq (0 + a) (b - a)) duration) by lra.
  apply sum_nonneg. intros x ?%in_seq. left. apply duration_pos. lia.
Qed.
Lemma work_elsewhere l j : ~ In j l -> forall t, work (map alone l) j t = 0.
Proof. induction l; simpl; auto. intros. rewrite IHl by tauto. cases; [tauto|lra]. Qed.
Lemma work_in_order j t : (j < n I)%nat ->
  work (slices in_order) j t = σ j * Rmax 0 (Rmin (t - sum (seq 0 j) duration) (duration j)).
Proof.
  intros. simpl. unfold jobs. replace (n I) with (j + S (n I - S j))%nat by lia. rewrite seq_app. simpl.
  assert (N : ~ In j (seq 0 j)) by (rewrite in_seq; lia). revert t N. generalize (seq 0 j).
  induction l; simpl; intros.
  - rewrite Nat.eqb_refl, work_elsewhere, Rminus_0_r by (rewrite in_seq; lia). lra.
  - rewrite IHl by tauto. cases; [tauto|]. rewrite Rmult_0_l, Rplus_0_l. do 3 f_equal. lra.
Qed.

Lemma in_order_feasible : feasible I in_order.
Proof.
  split.
  - intros x (j & <- & Hj%in_jobs)%in_map_iff. split; [left; now apply duration_pos|].
    intros. simpl. pose proof (Hσ j). cases; lra.
  - intros j Hj. rewrite !work_in_order by auto. pose proof (duration_pos j Hj). split; [simpl; lia|split].
    + assert (A I in_order j <= sum (seq 0 j) duration).
      { unfold A. destruct (prev I j) eqn:E;
          [apply (proj2 (proj2 HI)) in E; apply durations_le|apply (durations_le 0)]; lia. }
      rewrite Rmin_left, Rmax_left; lra.
    + cbn [in_order plan_of C]. rewrite seq_S, sum_app. simpl. rewrite Rmin_right, Rmax_right by lra.
      unfold duration, size. simpl. field. apply Rgt_not_eq, Hσ.
Qed.

Lemma in_order_cost : cost I α in_order = Σ j ∈ jobs I, (sum (seq 0 (S j)) duration + duration j * σ j ^^ α).
Proof.
  rewrite sum_plus. unfold cost, energy. f_equal. cbn [in_order slices]. rewrite sum_map. apply sum_ext.
  intros j Hj. unfold machines, machine_speed. rewrite Hm. simpl. rewrite Rplus_0_r. do 2 f_equal.
  rewrite (sum_one _ _ j), Nat.eqb_refl; auto; [apply seq_NoDup|]. now intros y _ ->%Nat.eqb_neq.
Qed.
End InOrder.
