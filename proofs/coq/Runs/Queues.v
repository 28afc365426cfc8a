(** Queues as lists: taking a job out, and how the two rules of Algorithm 1 change the pending jobs. *)
From Arbor Require Export Runs.

Definition without (j : job) (l : list job) := filter (fun k => negb (k =? j)) l.

Lemma without_absent j l : ~ In j l -> without j l = l.
Proof. induction l; simpl; auto. intros. cases; [tauto|]. simpl. f_equal. tauto. Qed.
Lemma without_head j l : ~ In j l -> without j (j :: l) = l.
Proof. intros. simpl. rewrite Nat.eqb_refl. now apply without_absent. Qed.
Lemma without_cons j k l : k <> j -> without j (k :: l) = k :: without j l.
Proof. intros N%Nat.eqb_neq. simpl. now rewrite N. Qed.
Lemma in_without j l k : In k (without j l) <-> In k l /\ k <> j.
Proof. unfold without. now rewrite filter_In, Bool.negb_true_iff, Nat.eqb_neq. Qed.
Lemma without_perm j l : NoDup l -> In j l -> Permutation l (j :: without j l).
Proof.
  intros. apply NoDup_Permutation; auto; [constructor; [now rewrite in_without|now apply NoDup_filter]|].
  intros k. simpl. rewrite in_without. destruct (Nat.eq_dec k j); intuition congruence.
Qed.
Lemma without_sorted le j l : StronglySorted le l -> StronglySorted le (without j l).
Proof.
  induction 1; simpl; [constructor|]. destruct negb; auto. constructor; auto.
  eapply incl_Forall; [apply incl_filter|auto].
Qed.

Lemma W_perm I l l' : Permutation l l' -> W I l = W I l'.
Proof. apply sum_perm. Qed.
Lemma W_without I j l : NoDup l -> In j l -> W I l = W I (without j l) + w I j.
Proof. intros ND H. rewrite (W_perm _ _ _ (without_perm j l ND H)), W_cons. lra. Qed.

Lemma pending_assigned I s j i0 rise i : available I s j ->
  Permutation (pending I (assigned I s j i0 rise) i) (if i =? i0 then j :: pending I s i else pending I s i).
Proof.
  intros (Hj & Sj & _). apply NoDup_Permutation; [apply pending_nodup| |].
  - destruct (i =? i0); [constructor; [rewrite in_pending; intuition congruence|]|]; apply pending_nodup.
  - intros k. destruct (Nat.eqb_spec i i0); simpl; rewrite !in_pending; simpl; cases; intuition congruence.
Qed.
Lemma pending_finished I s j x i l : Permutation (pending I s i) l ->
  Permutation (pending I (finished s j x) i) (without j l).
Proof.
  intros P. apply NoDup_Permutation; [apply pending_nodup|apply NoDup_filter; rewrite <- P; apply pending_nodup|].
  intros k. rewrite in_without, <- P, !in_pending. simpl. cases; intuition congruence.
Qed.

(** The queue l in which an available job j is tried on machine i, with volumes f. *)
Record trial (I : instance) (f : job -> R) (j : job) (l : list job) : Prop := {
  trial_nodup : NoDup l;
  trial_in : In j l;
  trial_jobs : forall k, In k l -> (k < n I)%nat /\ 0 <= f k;
  trial_sorted : StronglySorted (fun a b => f a * w I b <= f b * w I a) l }.

Lemma trial_queue I s i j l : valid I -> sane I s -> (i < m I)%nat -> available I s j ->
  by_density I (set (q s) j (p I i j)) (j :: pending I s i) l ->
  trial I (set (q s) j (p I i j)) j l /\ Permutation (pending I s i) (without j l).
Proof.
  intros HI Z Hi (Hj & Sj & _) [P Srt]. assert (In j l) by (rewrite <- P; now left).
  assert (NoDup l) by (rewrite <- P; constructor; [rewrite in_pending; intuition congruence|apply pending_nodup]).
  split; [split; auto|apply Permutation_cons_inv with j; rewrite P; now apply without_perm].
  intros k. rewrite <- P. assert (0 < p I i j) by now apply HI.
  intros [<-|(? & ? & ?)%in_pending]; split; auto; cases; try easy; try lra. now apply Z.
Qed.

(** Induction along such a queue: j is at its head, or behind a job k that is at least as dense. *)
Lemma trial_induction I f j (P : list job -> Prop) :
  (forall l, ~ In j l -> (forall k, In k l -> (k < n I)%nat /\ f j * w I k <= f k * w I j) -> P (j :: l)) ->
  (forall k l, k <> j -> (k < n I)%nat -> 0 <= f k -> f k * w I j <= f j * w I k ->
     W I l = W I (without j l) + w I j -> P l -> P (k :: l)) ->
  forall l, trial I f j l -> P l.
Proof.
  intros Head Behind l [ND In_j N S]. induction S as [|k l S IH F]; [easy|].
  rewrite Forall_forall in F. apply NoDup_cons_iff in ND as [Nk ND]. destruct (Nat.eq_dec k j) as [->|Ne].
  - apply Head; auto. intros k Hk. split; auto. apply N. now right.
  - destruct In_j as [|In_j]; [easy|]. destruct (N k); [now left|]. apply Behind; auto using W_without with datatypes.
Qed.
