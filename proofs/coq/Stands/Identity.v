(** The weighted pending time is the total completion time (lines 158-166). *)
From Arbor Require Export Runs.

Lemma sum_path I (S : plan) : valid I -> forall d k, (k <= d)%nat -> (k < n I)%nat ->
  (Σ j ∈ jobs I, if existsb (Nat.eqb j) (path I d k) then C S j - A I S j else 0) = C S k.
Proof.
  intros (_ & _ & Par).
  assert (Up : forall d k j, In j (path I d k) -> (j <= k)%nat).
  { induction d; simpl; intros k j [<-|H]; try easy. destruct (prev I k) eqn:E; [|easy].
    apply Par in E. apply IHd in H. lia. }
  assert (One : forall k, (k < n I)%nat -> (Σ j ∈ jobs I, if j =? k then C S j - A I S j else 0) = C S k - A I S k).
  { intros. rewrite (sum_one _ _ k), Nat.eqb_refl; [auto|apply seq_NoDup|now apply in_jobs|].
    now intros y _ ->%Nat.eqb_neq. }
  assert (Root : forall k, (k < n I)%nat -> prev I k = None ->
    (Σ j ∈ jobs I, if existsb (Nat.eqb j) [k] then C S j - A I S j else 0) = C S k).
  { intros k Hk E. transitivity (C S k - A I S k); [|unfold A; rewrite E; lra].
    rewrite <- One by auto. apply sum_ext. intros j _. simpl. now rewrite Bool.orb_false_r. }
  induction d; intros k Hd Hk; cbn [path]; destruct (prev I k) as [a|] eqn:E; auto; pose proof (Par _ _ E); [lia|].
  transitivity (C S k - A I S k + C S a); [|unfold A; rewrite E; lra].
  rewrite <- One, <- (IHd a), <- sum_plus by lia. apply sum_ext. intros j _. cbn [existsb].
  destruct (Nat.eqb_spec j k), (existsb _ _) eqn:X; simpl; try lra. apply existsb_in, Up in X. lia.
Qed.

Theorem pending_identity_true : Pending_identity.
Proof.
  intros I S HI. unfold w, total.
  rewrite (sum_ext _ _ (fun j => Σ k ∈ jobs I, if existsb (Nat.eqb j) (path I k k) then C S j - A I S j else 0)).
  - rewrite sum_swap. apply sum_ext. intros k ?%in_jobs. now apply sum_path.
  - intros j _. rewrite Rmult_comm, <- sum_scale. apply sum_ext. intros k _. destruct existsb; lra.
Qed.
