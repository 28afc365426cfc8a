(** How every run begins on the instances that refute Lemmas 3 and 4. Each job is fast on one machine, its home, and
    so joins it. Job 0, the trigger, is the only root at home on machine 1, and ends before all other jobs. *)
From Arbor Require Export Work.

(** A time that keeps a job away from a machine, among k jobs that take at most P at home. *)
Definition far (k : nat) (P : R) : R := (INR k + 1) ^ 3 * P + 1.
Definition homely (k : nat) (P : R) (home : job -> machine) (time : job -> R) (prev : job -> option job) : instance :=
  {| n := k; m := 2; p := fun i j => if i =? home j then time j else far k P; prev := prev |}.

Lemma increase_most I α β r f j P B l : 2 <= α -> 0 < β -> 0 <= P -> w I j <= B -> W I l <= B ->
  (forall k, In k l -> (k < n I)%nat /\ 0 <= f k <= P) -> increase I α β r f j l <= INR (length l) * (B * P / β).
Proof.
  intros Hα Hβ HP Hw. pose proof (w_nonneg I j). assert (0 <= B * P / β) by (apply div_nonneg; nra).
  assert (Term : forall c k l, 0 <= c <= B -> (k < n I)%nat /\ 0 <= f k <= P ->
    0 <= c * (f k / speed I α β (k :: l)) <= B * P / β).
  { intros c k l0 Hc [Hk Hf]. pose proof (speed_pos I α β k l0 Hβ Hk) as V. pose proof (div_nonneg _ _ (proj1 Hf) V).
    assert (β <= speed I α β (k :: l0)).
    { rewrite <- (Rmult_1_r β) at 1. apply Rmult_le_compat_l; [lra|]. rewrite <- (power_1 (1 / α)) at 1.
      apply power_le; [apply div_nonneg; lra|]. rewrite W_cons. pose proof (w_ge_1 I k Hk). pose proof (W_nonneg I l0).
      lra. }
    assert (f k / speed I α β (k :: l0) <= P / β).
    { apply Rmult_le_compat; try lra; [left; now apply Rinv_0_lt_compat|now apply Rinv_le_contravar]. }
    unfold Rdiv in *. nra. }
  assert (Come : forall l, W I l <= B -> (forall k, In k l -> (k < n I)%nat /\ 0 <= f k <= P) ->
    0 <= to_come I α β f l <= INR (length l) * (B * P / β) /\ display I α β f j l <= INR (length l) * (B * P / β)).
  { clear l. induction l as [|k l IH]; [simpl; lra|]. intros HW Hl. cbn [to_come display length]. rewrite S_INR.
    pose proof (Term _ k l (conj (W_nonneg I _) HW) (Hl k (in_eq _ _))).
    pose proof (Term (w I j) k l ltac:(lra) (Hl k (in_eq _ _))). rewrite W_cons in HW. pose proof (w_nonneg I k).
    destruct IH; [lra|auto with datatypes|]. destruct (Nat.eqb_spec k j) as [->|]; lra. }
  intros HW Hl. destruct (Come l HW Hl). destruct r; cbn [increase]; [|easy].
  destruct (Come (filter (fun k => negb (k =? j)) l)); [|intros k []%filter_In; auto|lra].
  eapply Rle_trans; [|exact HW]. unfold W. rewrite sum_filter. apply sum_le. intros k _.
  pose proof (w_nonneg I k). destruct negb; lra.
Qed.

Section Trigger.
Variables (k0 : nat) (P : R) (home : job -> machine) (time : job -> R) (parent : job -> option job).
Notation I := (homely k0 P home time parent).
Hypothesis Home : forall j, (home j < 2)%nat /\ 0 < time j <= P.
Hypothesis Parent : forall j k, parent j = Some k -> (k < j)%nat.

Lemma homely_valid : valid I.
Proof.
  repeat split; simpl; auto. intros i j _ _. destruct (Home j) as [_ ?], (i =? _); [lra|].
  unfold far. pose proof (pos_INR k0). assert (0 < (INR k0 + 1) ^ 3) by (apply pow_lt; lra). nra.
Qed.
Lemma p_home j : p I (home j) j = time j.
Proof. simpl. now rewrite Nat.eqb_refl. Qed.

Variables (α β : R) (r : reading).
Hypotheses (Hα : 2 <= α) (Hβ : 0 < β).
Notation step := (step I α β r).
Notation steps := (clos_refl_trans_1n _ step).
Let HI := homely_valid.

Definition at_home (s : state) : Prop :=
  forall j, (j < k0)%nat -> stage s j <> Waiting -> on (out s) j = home j /\ q s j <= time j.

Lemma home_is_better s j i l l' : sane I s -> at_home s -> available I s j -> (i < 2)%nat -> i <> home j ->
  let f i := set (q s) j (p I i j) in
  by_density I (f (home j)) (j :: pending I s (home j)) l -> by_density I (f i) (j :: pending I s i) l' ->
  increase I α β r (f (home j)) j l < increase I α β r (f i) j l'.
Proof.
  intros Z AH Av Hi Away f [Pl _] B'. pose proof (proj1 Av) as Hj.
  set (N := INR k0 + 1). pose proof (pos_INR k0). destruct (Home j) as [_ Tj].
  assert (Hw : forall k, w I k <= N).
  { intros. apply Rle_trans with (Σ _k ∈ seq 0 k0, 1); [|rewrite sum_const, seq_length; unfold N; lra].
    apply sum_le. intros. destruct existsb; lra. }
  assert (Len : INR (length l) <= N).
  { rewrite <- Pl. cbn [length]. rewrite S_INR. apply Rplus_le_compat_r, le_INR. rewrite <- (seq_length k0 0) at 2.
    apply NoDup_incl_length; [apply pending_nodup|apply incl_filter]. }
  assert (1 <= N) by (unfold N; lra). assert (0 < / β) by now apply Rinv_0_lt_compat.
  eapply Rle_lt_trans; [apply (increase_most I α β r _ j P (N * N)); auto; try lra|].
  - specialize (Hw j). nra.
  - eapply Rle_trans; [apply sum_le; intros; apply Hw|]. rewrite sum_const. nra.
  - intros k. rewrite <- Pl. unfold f. rewrite p_home.
    intros [<-|(Hk & Sk & _)%in_pending]; [rewrite set_same; split; auto; lra|].
    split; auto. cases; [lra|]. split; [now apply (sane_q I)|]. destruct (AH k Hk), (Home k); try congruence; lra.
  - eapply Rlt_le_trans; [|apply rise_least; eauto].
    assert (Pr : / β <= price α β (w I j)).
    { eapply Rle_trans; [|apply price_le, w_ge_1; auto]. unfold price. rewrite power_1. lra. }
    cbn [p homely]. apply Nat.eqb_neq in Away as ->. unfold far. fold N.
    assert (0 <= N * N * P / β) by (apply div_nonneg; auto; apply Rmult_le_pos; nra).
    assert (0 <= N ^ 3 * P) by (apply Rmult_le_pos; [apply pow_le|]; lra).
    apply Rle_lt_trans with (N * (N * N * P / β)); [now apply Rmult_le_compat_r|].
    apply Rlt_le_trans with ((N ^ 3 * P + 1) * / β); [lra|apply Rmult_le_compat_l; lra].
Qed.

Lemma home_step s s' : sane I s -> at_home s -> step s s' -> at_home s'.
Proof.
  intros Z AH S. destruct (step_cases I α β r Hβ _ _ Z S) as
    [(j & i & queue & -> & Av & Hi & Q)|(j & queue & dt & [[_ Sj] Hdt] & ->)]; intros k Hk.
  - assert (i = home j) as ->.
    { destruct (Nat.eq_dec i (home j)); auto. destruct (Q i Hi) as [B _], (Q _ (proj1 (Home j))) as [B' []%Rle_not_lt].
      now apply home_is_better. }
    cbn -[p]. rewrite p_home. cases; auto. split; auto; lra.
  - simpl. intros Sk. destruct (AH k Hk); [cases; congruence|]. split; auto.
    pose proof (share_nonneg I α β Hβ (queue (on (out s) k)) k). nra.
Qed.
Lemma run_at_home s j : Algorithm1 I α β r s -> (j < k0)%nat -> on (out s) j = home j.
Proof.
  intros R Hj. destruct (sane_invariant I α β r HI Hβ at_home s) as [_ AH]; eauto using home_step; [now intros ? ? []|].
  apply AH; auto. now rewrite (proj2 R).
Qed.

(** [crowd] lists the other roots. The trigger ends at [moment], before any of them can. *)
Variable crowd : list job.
Definition moment : R := time O / speed I α β [O].
Hypotheses (Hk0 : (0 < k0)%nat) (Home0 : home O = 1%nat) (ND : NoDup crowd).
Hypothesis Crowd : forall k, In k crowd <-> (0 < k < k0)%nat /\ parent k = None.
Hypothesis Long : forall k, In k crowd -> home k = O /\ speed I α β crowd * moment < time k.

Lemma trigger_is_root : parent O = None.
Proof. destruct (parent O) eqn:E; auto. apply Parent in E. lia. Qed.
Lemma moment_pos : 0 < moment.
Proof. apply Rdiv_lt_0_compat; [apply Home|now apply speed_pos]. Qed.

Definition opening (s : state) : Prop := now s = 0 /\ slices (out s) = [] /\
  forall k, stage s k <> Done /\ (stage s k = Pending -> q s k = time k).

(** The state just after the trigger has ended. Machine 0 has worked on the head of l. *)
Record triggered (s : state) (l : list job) : Prop := {
  trig_sane : sane I s;
  trig_stage : forall k, (k < k0)%nat ->
    stage s k = if k =? 0 then Done else match parent k with None => Pending | _ => Waiting end;
  trig_C : C (out s) O = moment;
  trig_queue : Permutation crowd l /\ Permutation crowd (pending I s O);
  trig_slice : exists x, slices (out s) = [x] /\ len x = moment /\
    forall k, In k crowd -> rate x k = share I α β l k /\ q s k = time k - rate x k * moment }.

Lemma first_end s j queue dt : sane I s -> at_home s -> opening s -> tick I α β s j queue dt ->
  let s' := finished s j {| len := dt; rate := fun k => share I α β (queue (on (out s) k)) k |} in
  sane I s' -> triggered s' (queue O).
Proof.
  intros Z AH (Now & Sl & Op) [[Hj Sj] Hdt Q [Sh End] First Idle] s' Z'. rewrite (proj2 (Op j) Sj) in End.
  assert (St : forall k, (k < k0)%nat -> stage s k = match parent k with None => Pending | _ => Waiting end).
  { intros k Hk. destruct (Op k) as [? _], (parent k) as [a|] eqn:E, (stage s k) eqn:Sk; try easy.
    - destruct (Op a) as [[] _]. apply (sane_prev I s Z k); auto; congruence.
    - rewrite (Idle k) in End; [destruct (Home j); lra|]. repeat split; auto. simpl. congruence. }
  assert (Pe : forall i k, In k (pending I s i) <-> (k = O /\ i = 1 \/ In k crowd /\ i = O)%nat).
  { intros i k. rewrite in_pending. simpl n. split.
    - intros (Hk & Sk & <-). rewrite (proj1 (AH k Hk ltac:(congruence))). destruct k; auto. right.
      enough (X : In (S k) crowd) by (split; auto; now apply Long). apply Crowd. split; [lia|].
      rewrite St in Sk by auto. now destruct parent.
    - intros X. assert ((k < k0)%nat /\ parent k = None /\ home k = i) as (Hk & E & <-).
      { destruct X as [[-> ->]|[X ->]]; [auto using trigger_is_root|]. destruct (Long k X). now apply Crowd in X. }
      assert (stage s k = Pending) by (now rewrite St, E). repeat split; auto. apply AH; auto; congruence. }
  assert (Q1 : queue 1%nat = [O]).
  { apply Permutation_length_1_inv. rewrite <- (proj1 (Q 1%nat ltac:(simpl; lia))).
    apply NoDup_Permutation; [repeat constructor; easy|apply pending_nodup|]. intros k. rewrite Pe. simpl.
    intuition lia. }
  assert (Q0 : Permutation crowd (queue O)).
  { rewrite <- (proj1 (Q O ltac:(simpl; lia))). apply NoDup_Permutation; auto using pending_nodup.
    intros k. rewrite Pe. intuition lia. }
  destruct (proj1 (in_pending I s 1 0)) as (_ & S0 & O0); [apply Pe; auto|].
  pose proof (speed_pos I α β O [] Hβ Hk0) as V. specialize (First O Hk0 S0). rewrite O0, Q1, (proj2 (Op O) S0) in First.
  assert (M : speed I α β [O] * moment = time O) by (unfold moment; field; lra). cbn [share Nat.eqb] in First.
  assert (j = O) as ->.
  { destruct (proj1 (Pe (on (out s) j) j)) as [[]|[X O']]; [now apply in_pending|auto|]. exfalso.
    destruct (Long j X) as [_ L]. rewrite O' in *. unfold speed, W in L. rewrite (sum_perm _ _ _ Q0) in L.
    assert (dt <= moment) by nra. destruct (queue O); [simpl in Sh; lra|]. unfold share, speed, W in Sh, End.
    destruct (j =? _); nra. }
  rewrite O0, Q1 in End. cbn [share Nat.eqb] in End. assert (dt = moment) as -> by nra.
  assert (Cr : forall k, In k crowd -> stage s k = Pending /\ on (out s) k = O) by (intros k ?;
    apply (in_pending I), Pe; auto).
  split; auto.
  - intros k Hk. simpl. unfold set. now rewrite St.
  - simpl. unfold set. simpl. lra.
  - split; auto. apply NoDup_Permutation; auto using pending_nodup. intros k.
    transitivity (In k (pending I s O)); [rewrite Pe; intuition lia|]. rewrite !in_pending. simpl.
    cases; intuition congruence.
  - simpl. rewrite Sl. eexists. do 2 (split; [reflexivity|]). intros k [Sk Ok]%Cr. simpl. now rewrite Ok, (proj2 (Op k)).
Qed.

Theorem run_begins e : Algorithm1 I α β r e -> exists s l, triggered s l /\ steps s e.
Proof.
  intros [R D]. assert (Z := sane_initial I HI). assert (AH : at_home initial) by now intros ? ? [].
  assert (Op : opening initial) by now repeat split.
  induction R as [s|s s' e S R IH]; [destruct Op as (_ & _ & Op), (Op O) as [[] _]; auto|].
  pose proof (sane_step I α β r HI Hβ _ _ Z S) as Z'. pose proof (home_step _ _ Z AH S) as AH'.
  destruct (step_cases I α β r Hβ _ _ Z S) as [(j & i & queue & E & (Hj & _) & _)|(j & queue & dt & T & ->)].
  - apply IH; auto. destruct (AH' j Hj) as [On _]; subst s'; simpl in *; rewrite set_same in *; [easy|]. subst i.
    destruct Op as (? & ? & Op). do 2 (split; auto). intros k. cbn -[p]. rewrite p_home. cases; now auto.
  - eauto using first_end.
Qed.

(** What the finished schedule shows of that moment. *)
Theorem run_at_moment s l e : Algorithm1 I α β r e -> triggered s l -> steps s e ->
  C (out e) O = moment /\ forall k, In k crowd -> work (slices (out e)) k moment = share I α β l k * moment.
Proof.
  intros R [Z St <- _ (x & Sl & Len & X)] Rest. split.
  { apply (later_steps I α β r HI Hβ _ _ Rest Z). now rewrite St. }
  assert (exists more, slices (out e) = slices (out s) ++ more) as [more E].
  { clear - Rest. induction Rest as [|s s' e [] _ [more ->]]; [exists []; now rewrite app_nil_r|simpl; eauto|].
    simpl. rewrite <- app_assoc. eauto. }
  intros k Hk. destruct (X k Hk) as [<- _]. apply Crowd in Hk as [[_ Hk] _].
  pose proof (feasible_forwards I _ k (algorithm1_feasible_true _ _ _ _ _ HI Hβ R) Hk) as F. rewrite E, Sl in *.
  apply forwards_cons in F as [[] F]. simpl. rewrite work_before, ended, Len by (auto; lra). lra.
Qed.
End Trigger.
