(** What every run of Algorithm 1 does on the decoy. One machine has N single jobs of density 1/1001, and a chain of
    L jobs of density 1/1000. While the chain is unfinished one of its jobs is pending, and is denser than every
    single job, so these do not advance ([singles_wait]). They all end after the chain ([singles_end_last]), and
    so no sooner than its volume allows at the highest speed ([decoy_lower]). *)
From Arbor Require Export Runs.

Lemma sum_at_most x k f c : (forall j, (x <= j < x + k)%nat -> f j <= c) -> sum (seq x k) f <= INR k * c.
Proof. intros H. rewrite <- (seq_length k x) at 2. rewrite <- sum_const.
  apply sum_le. now intros j ?%in_seq%H. Qed.

Section Decoy.
Variables (N L : nat).
(** Jobs 0 ... N-1 are single. The others form a chain, in which a job with subtree k takes 1000·k. *)
Definition below (j : job) : R := INR (N + L) - INR j.
Definition decoy : instance := {|
  n := N + L; m := 1; p := fun _ j => if j <? N then 1001 else 1000 * below j;
  prev := fun j => if N <? j then Some (j - 1)%nat else None |}.
Notation I := decoy.
Hypotheses (HN : (0 < N)%nat) (HL : (0 < L)%nat).

Lemma below_pos j : (j < N + L)%nat -> 1 <= below j.
Proof. intros H%le_INR. rewrite S_INR in H. unfold below. lra. Qed.
Lemma decoy_valid : valid I.
Proof.
  split; [simpl; lia|split]; simpl.
  - intros i j _ ?%below_pos. compare_all; lra.
  - intros j k. compare_all; intros [= <-]; lia.
Qed.
Lemma in_path d : forall k j, (k <= d)%nat -> In j (path I d k) <-> (j = k \/ N <= j <= k)%nat.
Proof.
  induction d; intros k j ?; simpl; [lia|]. destruct (Nat.ltb_spec N k); [rewrite IHd|simpl]; lia.
Qed.
Lemma w_single j : (j < N)%nat -> w I j = 1.
Proof.
  intros. rewrite <- (sum_point (N + L) j) by lia. apply sum_ext. intros k _.
  replace (existsb _ _) with (k =? j); auto. apply Bool.eq_true_iff_eq. rewrite existsb_in, in_path, Nat.eqb_eq; lia.
Qed.
Lemma w_chain j : (N <= j < N + L)%nat -> w I j = below j.
Proof.
  intros. unfold w, jobs, below. rewrite <- minus_INR by lia. simpl n.
  replace (N + L)%nat with (j + (N + L - j))%nat at 1 by lia. rewrite seq_app, sum_app, sum_zero.
  - rewrite (sum_ext _ _ (fun _ => 1)), sum_const, seq_length; [lra|]. intros k ?%in_seq.
    rewrite (proj2 (existsb_in _ _)); auto. apply in_path; lia.
  - intros k ?%in_seq. destruct existsb eqn:E; auto. apply existsb_in, in_path in E; lia.
Qed.

Variables (α β : R) (r : reading).
Hypotheses (Hα : 2 <= α) (Hβ : 0 < β).
(** No speed exceeds v. The chain has volume T, and [after j] of it lies after job j. *)
Let v := β * INR (N + L) ^^ (1 / α).
Let T := 500 * INR L * (INR L + 1).
Let after (j : job) := 500 * below j * (below j - 1).
Let last := (N + L - 1)%nat.

Definition chain_first (s : state) : Prop := forall j, (j < N + L)%nat ->
  match stage s j with
  | Waiting => True
  | Pending => if j <? N then stage s last <> Done -> q s j = 1001
               else q s j <= 1000 * below j /\ T <= v * now s + q s j + after j
  | Done => if j <? N then T <= v * C (out s) j else T <= v * now s + after j
  end.

Lemma v_pos : 0 < v.
Proof. apply Rmult_lt_0_compat, power_pos, lt_0_INR; auto; lia. Qed.

(** While the chain is unfinished, no single job advances. *)
Lemma singles_wait s j queue dt h : sane I s -> chain_first s -> tick I α β s j queue dt ->
  stage s last <> Done -> (h < N)%nat -> stage s h = Pending -> share I α β (queue O) h * dt = 0.
Proof.
  intros Z Inv Tk Open Hh Sh.
  assert (X : forall k, (N <= k < N + L)%nat -> stage s k <> Done ->
    dt = 0 \/ exists c, (N <= c < N + L)%nat /\ stage s c = Pending).
  { induction k as [k IH] using lt_wf_ind. intros Hk Sk. destruct (stage s k) eqn:E; [|eauto|easy].
    assert (D : available I s k \/ (N < k)%nat /\ stage s (k - 1) <> Done).
    { unfold available. simpl. destruct (Nat.ltb_spec N k); [|now left].
      destruct (stage s (k - 1)) eqn:E'; try (now right). left. repeat split; try easy. congruence. }
    destruct D as [|[]]; [left; eapply Tk; eauto|apply (IH (k - 1)%nat); auto; lia]. }
  destruct (X last) as [->|(c & Hc & Sc)]; auto; [unfold last; lia|lra|].
  destruct (tick_queue _ _ _ _ _ _ _ Tk O) as [P S]; [simpl; lia|].
  assert (In_c : In c (queue O)).
  { rewrite <- P. apply in_pending. pose proof (sane_on I s Z c). simpl in *. repeat split; auto; lia. }
  destruct (queue O) as [|a l]; [easy|]. simpl. destruct (Nat.eqb_spec h a) as [<-|]; [exfalso|lra].
  destruct In_c as [|In_c]; [lia|]. apply StronglySorted_inv in S as [_ S]. rewrite Forall_forall in S.
  specialize (S c In_c). rewrite (w_single h), w_chain in S by auto.
  pose proof (Inv h ltac:(lia)) as Ih. pose proof (Inv c ltac:(lia)) as Ic. rewrite Sh in Ih. rewrite Sc in Ic.
  destruct (Nat.ltb_spec h N), (Nat.ltb_spec c N); try lia. rewrite Ih in S by auto.
  pose proof (below_pos c ltac:(lia)). lra.
Qed.

Lemma chain_first_step s s' : sane I s -> chain_first s -> step I α β r s s' -> chain_first s'.
Proof.
  intros Z Inv S. pose proof v_pos as V. destruct (step_cases I α β r Hβ _ _ Z S) as
    [(j & i0 & queue & -> & (Hj & Sj & Av) & _)|(j & queue & dt & Tk & ->)]; intros k Hk;
    pose proof (Inv k Hk) as Ik; cbn [assigned finished now stage q out plan_of on C len rate].
  - destruct (Nat.eq_dec k j) as [->|]; [rewrite !set_same|rewrite !(set_other _ j _ k) by auto].
    + simpl in *. destruct (Nat.ltb_spec j N); auto. split; [lra|]. pose proof (sane_now I s Z).
      destruct (Nat.ltb_spec N j).
      * pose proof (Inv (j - 1)%nat ltac:(lia)) as Ip. rewrite (Av _ eq_refl) in Ip.
        destruct (Nat.ltb_spec (j - 1) N); [lia|]. unfold after, below in *. rewrite minus_INR in Ip by lia.
        simpl INR in Ip. lra.
      * replace j with N by lia. unfold after, below, T. rewrite plus_INR. nra.
    + destruct (stage s k); auto. destruct (k <? N); auto. intros X. apply Ik. cases; congruence.
  - pose proof Tk as [[Hj Sj] Hdt B [_ End] _ _].
    assert (On : forall k, on (out s) k = O) by (intros x; pose proof (sane_on I s Z x); simpl in *; lia).
    rewrite On in *. pose proof (singles_wait s j queue dt k Z Inv Tk) as Wait.
    assert (Slow : 0 <= share I α β (queue O) k <= v).
    { split; [now apply share_nonneg|]. destruct (B O) as [P _]; [simpl; lia|].
      assert (speed I α β (queue O) <= v).
      { apply Rmult_le_compat_l, power_le; [lra|apply div_nonneg; lra|].
        unfold W. rewrite <- (sum_perm _ _ _ P). now apply (pending_weight I). }
      unfold share. destruct (queue O); [|destruct (k =? _)]; lra. }
    destruct (Nat.eq_dec k j) as [->|]; [rewrite !set_same|rewrite !(set_other _ j _ k) by auto].
    + rewrite Sj in Ik. destruct (Nat.ltb_spec j N); [|nra].
      pose proof (Inv last ltac:(unfold last; lia)) as Il.
      destruct (stage s last); try (rewrite Wait, Ik in End by easy; lra).
      destruct (Nat.ltb_spec last N); [unfold last in *; lia|].
      unfold after, below, last in Il. rewrite minus_INR in Il by lia. simpl INR in Il. nra.
    + destruct (stage s k), (Nat.ltb_spec k N); auto; try nra.
      intros X. assert (stage s last <> Done) by (cases; congruence). rewrite Wait, Ik; auto; lra.
Qed.

(** Every single job waits for the whole chain. *)
Theorem decoy_lower s : Algorithm1 I α β r s -> INR N * (500 * INR L * (INR L + 1)) <= v * total I (out s).
Proof.
  intros R. pose proof v_pos.
  destruct (sane_invariant I α β r decoy_valid Hβ chain_first s) as [Z Inv]; auto; [easy|apply chain_first_step|].
  unfold total, jobs. simpl n. rewrite seq_app, sum_app. fold T.
  assert (0 <= Σ j ∈ seq (0 + N) L, C (out s) j).
  { apply sum_nonneg. intros j ?%in_seq. apply (sane_C I s Z), R. simpl. lia. }
  enough (INR N * T <= v * (Σ j ∈ seq 0 N, C (out s) j)) by nra.
  rewrite <- sum_scale, <- (seq_length N 0), <- sum_const at 1. apply sum_le. intros j ?%in_seq.
  specialize (Inv j ltac:(lia)). rewrite (proj2 R) in Inv by (simpl; lia). destruct (Nat.ltb_spec j N); auto; lia.
Qed.

(** Single job h has not begun when the chain ends. *)
Definition behind_chain (h : job) (s : state) : Prop :=
  match stage s h with
  | Waiting => True
  | Pending => stage s last = Done -> q s h = 1001 \/ C (out s) last < now s
  | Done => stage s last = Done /\ C (out s) last < C (out s) h
  end.

Lemma behind_chain_step h s s' : (h < N)%nat -> sane I s -> chain_first s -> behind_chain h s ->
  step I α β r s s' -> behind_chain h s'.
Proof.
  intros Hh Z Inv B S. assert (last <> h) by (unfold last; lia). pose proof (Inv h ltac:(lia)) as Whole.
  apply Nat.ltb_lt in Hh as Single. rewrite Single in Whole. unfold behind_chain in *.
  destruct (step_cases I α β r Hβ _ _ Z S) as [(j & i0 & queue & -> & (_ & Sj & _) & _)|(j & queue & dt & Tk & ->)];
    cbn [assigned finished now stage q out plan_of on C len rate].
  - destruct (Nat.eq_dec h j) as [<-|]; [rewrite !set_same; simpl; rewrite Single; auto|].
    rewrite !(set_other _ j _ h) by auto. destruct (stage s h); cases; intuition congruence.
  - pose proof Tk as [[_ Sj] Hdt _ [_ End] _ _]. pose proof (sane_C I s Z last) as Past.
    assert (On : forall k, on (out s) k = O) by (intros x; pose proof (sane_on I s Z x); simpl in *; lia).
    rewrite On in *. pose proof (fun Open => singles_wait s j queue dt h Z Inv Tk Open Hh) as Stays.
    destruct (Nat.eq_dec h j) as [<-|];
      [rewrite !set_same, !set_other, Sj in * by auto|rewrite !(set_other _ j _ h) by auto].
    + destruct (stage s last); try (rewrite Stays, Whole in End by easy; lra).
      split; auto. destruct (B eq_refl), (Past eq_refl), Hdt as [|<-]; lra.
    + destruct (stage s h); auto; [|cases; intuition congruence]. cases.
      * left. rewrite Stays, Whole by congruence. lra.
      * intros D. destruct (B D), (Past D), Hdt as [|<-]; lra.
Qed.

Theorem singles_end_last s h : Algorithm1 I α β r s -> (h < N)%nat -> C (out s) last < C (out s) h.
Proof.
  intros R Hh. destruct (sane_invariant I α β r decoy_valid Hβ (fun s => chain_first s /\ behind_chain h s) s)
    as (_ & _ & B); auto; [easy|intros a b ? [] ?; eauto using chain_first_step, behind_chain_step|].
  unfold behind_chain in B. rewrite (proj2 R) in B by (simpl; lia). apply B.
Qed.
End Decoy.
