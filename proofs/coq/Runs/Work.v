(** The volume that a list of slices has done by a time. *)
From Arbor Require Export History.

Definition forwards (l : list slice) (j : job) : Prop := forall x, In x l -> 0 <= len x /\ 0 <= rate x j.
Lemma feasible_forwards I S j : feasible I S -> (j < n I)%nat -> forwards (slices S) j.
Proof. intros [F _] Hj x [? ?]%F. auto. Qed.
Lemma forwards_cons x l j : forwards (x :: l) j -> (0 <= len x /\ 0 <= rate x j) /\ forwards l j.
Proof. unfold forwards. auto with datatypes. Qed.
Lemma forwards_length l j : forwards l j -> 0 <= sum l len.
Proof. intros F. apply sum_nonneg. now intros x ?%F. Qed.

Lemma work_split l l' j : forall t, work (l ++ l') j t = work l j t + work l' j (t - sum l len).
Proof.
  induction l; simpl; intros; [rewrite Rminus_0_r; lra|].
  rewrite IHl. replace (t - len a - sum l len) with (t - (len a + sum l len)); lra.
Qed.
Lemma work_before l j : forwards l j -> forall t, t <= 0 -> work l j t = 0.
Proof.
  induction l; simpl; auto. intros [[] F]%forwards_cons t ?. rewrite IHl, not_begun by (auto; lra). lra.
Qed.
Lemma work_after l j : forwards l j -> forall t, sum l len <= t -> work l j t = Σ x ∈ l, rate x j * len x.
Proof.
  induction l; simpl; auto. intros [[] F]%forwards_cons t ?. pose proof (forwards_length _ _ F).
  rewrite IHl, ended by (auto; lra). lra.
Qed.
Lemma work_grows l j : forwards l j -> forall t t', t <= t' -> 0 <= work l j t <= work l j t'.
Proof.
  induction l; simpl; [intros; lra|]. intros [[] F]%forwards_cons t t' ?.
  specialize (IHl F (t - len a) (t' - len a) ltac:(lra)).
  assert (0 <= Rmax 0 (Rmin t (len a)) <= Rmax 0 (Rmin t' (len a))) by clamp. nra.
Qed.
