(** Algorithm 1 has a run, and step 3 has a result. Until all jobs are done one of the two rules applies, however
    the queues are sorted ([progress]), and each job is assigned once and finished once ([runs_to_end]). *)
From Arbor Require Export Speeds.

Section Runs.
Variables (I : instance) (α β : R) (r : reading).
Hypotheses (HI : valid I) (Hβ : 0 < β).
Notation step := (step I α β r).
Notation speed := (speed I α β).
Notation share := (share I α β).

(** The order of falling density, with ties broken by rank, is a total preorder. *)
Lemma ranked_exists (rank : job -> nat) f l : (forall k, In k l -> (k < n I)%nat) ->
  exists l', Permutation l l' /\ StronglySorted
    (fun a b => f a * w I b < f b * w I a \/ f a * w I b = f b * w I a /\ (rank a <= rank b)%nat) l'.
Proof.
  intros H. set (x k := f k / w I k).
  destruct (sort_exists (fun a b => x a < x b \/ x a = x b /\ (rank a <= rank b)%nat)) with (l := l) as (l' & P & S).
  - intros a b. destruct (Rtotal_order (x a) (x b)) as [|[|]], (Nat.le_ge_cases (rank a) (rank b)); auto.
  - intros a b c [|[]] [|[]]; try (left; lra). right. split; [lra|lia].
  - exists l'. split; auto. revert S. apply sorted_impl. intros a b. rewrite <- P. intros ?%H%w_ge_1 ?%H%w_ge_1.
    replace (f a * w I b) with (x a * (w I a * w I b)) by (unfold x; field; lra).
    replace (f b * w I a) with (x b * (w I a * w I b)) by (unfold x; field; lra).
    intros [|[-> ?]]; auto. left. apply Rmult_lt_compat_r; nra.
Qed.
Lemma by_density_exists f l : (forall k, In k l -> (k < n I)%nat) -> exists l', by_density I f l l'.
Proof.
  intros (l' & P & S)%(ranked_exists (fun _ => O) f). exists l'. split; auto. revert S. apply sorted_impl. intros. lra.
Qed.

Lemma available_dec s k : available I s k \/ ~ available I s k.
Proof.
  unfold available. destruct (Nat.lt_ge_cases k (n I)); [|right; lia].
  destruct (stage s k); try (now right). destruct (prev I k) as [a|]; [|now left].
  destruct (stage s a) eqn:E; try (right; intros (_ & _ & X); rewrite X in E; easy).
  left. repeat split; congruence.
Qed.

(** [sorted] is any way to order the queues by density, and [next] holds of the steps that use it. *)
Section Progress.
Variables (sorted : (job -> R) -> list job -> list job -> Prop) (next : state -> state -> Prop).
Hypothesis Sorts : forall f l, (forall k, In k l -> (k < n I)%nat) -> exists l', sorted f l l'.
Hypothesis Dense : forall f l l', sorted f l l' -> by_density I f l l'.
Hypothesis Assigns : forall s j i queue, available I s j ->
  (forall i, (i < m I)%nat -> sorted (set (q s) j (p I i j)) (j :: pending I s i) (queue i)) ->
  next s (assigned I s j i (fun i => increase I α β r (set (q s) j (p I i j)) j (queue i))).
Hypothesis Finishes : forall s j dt queue, (forall i, (i < m I)%nat -> sorted (q s) (pending I s i) (queue i)) ->
  next s (finished s j {| len := dt; rate := fun k => share (queue (on (out s) k)) k |}).

Lemma progress s : sane I s -> (forall j, (j < n I)%nat -> stage s j = Done) \/ exists s', step s s' /\ next s s'.
Proof.
  intros Z. destruct (search _ (n I) (available_dec s)) as [(j & Hj & Av)|NA].
  { right. destruct (finite_choice (fun i => sorted (set (q s) j (p I i j)) (j :: pending I s i)) [] (m I))
      as [queue Q]. { intros. apply Sorts. now intros k [<-|?%in_pending]. }
    destruct (least (fun i => increase I α β r (set (q s) j (p I i j)) j (queue i)) (machines I)) as (i & Hi & L).
    { unfold machines. destruct HI. now destruct (m I). }
    eexists. split; [|now apply (Assigns s j i queue)].
    apply (Assign I α β r s j i queue); auto; intros; [|apply L]; now apply in_machines. }
  destruct (search (fun j => stage s j = Pending) (n I)) as [(j & Hj & Sj)|NP].
  { intros j. destruct (stage s j); auto; now right. }
  - right. destruct (finite_choice (fun i => sorted (q s) (pending I s i)) [] (m I)) as [queue Q].
    { intros. apply Sorts. now intros k ?%in_pending. }
    set (busy := filter (fun i => match queue i with [] => false | _ => true end) (machines I)).
    assert (B : forall i, In i busy <-> (i < m I)%nat /\ queue i <> []).
    { intros. unfold busy. rewrite filter_In, in_machines. destruct (queue i); intuition congruence. }
    destruct (least (fun i => q s (hd O (queue i)) / speed (queue i)) busy) as (i & [Hi N]%B & L).
    { intros E. apply (@in_nil _ (on (out s) j)). rewrite <- E. apply B. split; [apply Z|].
      intros E'. apply (@in_nil _ j). rewrite <- E', <- (proj1 (Dense _ _ _ (Q _ (sane_on I s Z j)))).
      now apply in_pending. }
    destruct (queue i) as [|h l] eqn:E; [easy|]. eexists.
    split; [apply (Finish I α β r s h i l queue)|apply Finishes]; auto.
    + intros i' k l' ? E'. specialize (L i'). rewrite E, E' in *. apply L, B. now rewrite E'.
    + intros k Av. destruct (NA k); auto. apply Av.
  - left. intros j. induction j as [j IH] using lt_wf_ind. intros Hj.
    destruct (stage s j) eqn:E; auto; [destruct (NA j Hj)|now destruct (NP j Hj)].
    repeat split; auto. intros k ?%HI. apply IH; lia.
Qed.

Definition steps_left (s : state) : R :=
  Σ j ∈ jobs I, match stage s j with Waiting => 2 | Pending => 1 | Done => 0 end.

Lemma steps_left_step s s' : sane I s -> step s s' -> steps_left s = steps_left s' + 1.
Proof.
  intros Z S. assert (U : forall j, (j < n I)%nat -> 1 = Σ k ∈ jobs I, if k =? j then 1 else 0).
  { intros. rewrite (sum_one _ _ j); try apply seq_NoDup; try (now apply in_jobs); intros; now cases. }
  destruct (step_cases I α β r Hβ _ _ Z S) as
    [(j & i & queue & -> & (Hj & Sj & _) & _)|(j & queue & dt & [[Hj Sj]] & ->)];
    rewrite (U j Hj); unfold steps_left; rewrite <- sum_plus; apply sum_ext; intros; simpl;
    cases; rewrite ?Sj; lra.
Qed.

Lemma runs_to_end : exists s, clos_refl_trans_1n _ (fun a b => step a b /\ next a b) initial s /\
  forall j, (j < n I)%nat -> stage s j = Done.
Proof.
  destruct (nat_above (steps_left initial)) as [k Hk].
  revert Hk. generalize (sane_initial I HI). generalize initial. induction k; intros s Z Hk.
  - assert (0 <= steps_left s) by (apply sum_nonneg; intros; destruct stage; lra). simpl in Hk. lra.
  - destruct (progress s Z) as [|(s' & S & N)]; [exists s; split; [constructor|auto]|].
    rewrite S_INR, (steps_left_step _ _ Z S) in Hk.
    destruct (IHk s') as (e & ? & ?); [eauto using sane_step|lra|]. exists e. split; [econstructor|]; eauto.
Qed.
End Progress.

Theorem run_exists : exists s, Algorithm1 I α β r s.
Proof.
  destruct (runs_to_end (by_density I) (fun _ _ => True)) as (s & R & D); auto using by_density_exists.
  exists s. split; auto. clear D. induction R as [|? ? ? []]; econstructor; eauto.
Qed.

(** Step 3 has a result. *)
Lemma step3_exists (S : plan) : (forall j, (on S j < m I)%nat) ->
  (forall j k, (j < n I)%nat -> prev I j = Some k -> C S k <= C S j) -> exists U, step3 I S U.
Proof.
  intros On Ord. set (le a b := C S a < C S b \/ C S a = C S b /\ (a <= b)%nat).
  assert (Tot : forall a b, le a b \/ le b a).
  { intros. unfold le. destruct (Rtotal_order (C S a) (C S b)) as [|[|]], (Nat.le_ge_cases a b); auto. }
  assert (Anti : forall a b, le a b -> le b a -> a = b) by (intros a b [|[]] [|[]]; try lra; lia).
  assert (Par : forall j k, (j < n I)%nat -> prev I j = Some k -> le k j /\ k <> j).
  { intros j k Hj E. pose proof (proj2 (proj2 HI) _ _ E). split; [|lia].
    destruct (Ord j k Hj E); [left|right; split]; auto; lia. }
  destruct (sort_exists (fun a b => le b a)) with (l := jobs I) as (l & P & Srt); auto.
  { intros a b c [|[]] [|[]]; try (left; lra). right. split; [lra|lia]. }
  assert (ND : NoDup l) by (rewrite <- P; apply seq_NoDup).
  assert (L : forall j, In j l <-> (j < n I)%nat) by (intros; rewrite <- P; apply in_jobs).
  enough (exists c, let U := {| on := on S; C := c |} in forall j, In j l ->
    A I U j <= start I U j /\
    (forall k, In k l -> k <> j -> on S k = on S j -> le k j -> c k <= start I U j) /\
    (start I U j = A I U j \/ exists k, In k l /\ on S k = on S j /\ start I U j = c k)) as [c H].
  { exists {| on := on S; C := c |}. split; intros j Hj%L; destruct (H j Hj) as (H1 & H2 & H3);
      repeat split; simpl; auto.
    - intros k Hk%L N E. destruct (Tot k j); [left; auto|right; apply (H k); auto].
    - intros k Hk%L E Lt. apply H2; auto; [intros ->; lra|now left].
    - destruct H3 as [|(k & ?%L & ?)]; eauto. }
  assert (L' : forall j, In j l -> (j < n I)%nat) by apply L. clear L P.
  induction Srt as [|a l Srt IH F]; [now exists (fun _ => 0)|].
  apply NoDup_cons_iff in ND as [Na ND]. rewrite Forall_forall in F.
  destruct IH as [c H]; auto with datatypes.
  set (Aa := A I {| on := on S; C := c |} a).
  destruct (least Ropp (Aa :: map c (filter (fun k => on S k =? on S a) l))) as (t & In_t & Max); [easy|].
  exists (set c a (t + p I (on S a) a)). intros U j Hj.
  assert (EA : A I U j = A I {| on := on S; C := c |} j).
  { unfold A. destruct (prev I j) as [k|] eqn:E; auto. apply set_other. intros ->.
    destruct (Par j a (L' j Hj) E), Hj; [congruence|auto]. }
  rewrite EA. unfold start, size in *. simpl in *. destruct Hj as [<-|Hj].
  - rewrite set_same. fold Aa. repeat split.
    + specialize (Max Aa (or_introl eq_refl)). lra.
    + intros k [|Hk] N E _; [congruence|]. rewrite set_other by auto.
      enough (- t <= - c k) by lra. apply Max. right. apply in_map, filter_In. now rewrite Nat.eqb_eq.
    + destruct In_t as [|(k & ? & [? ?%Nat.eqb_eq]%filter_In)%in_map_iff]; [left; lra|right].
      exists k. rewrite set_other by congruence. repeat split; auto; lra.
  - rewrite (set_other _ _ _ j) by congruence. destruct (H j Hj) as (H1 & H2 & H3). repeat split; auto.
    + intros k [<-|Hk] N E Le; [destruct N; auto|]. rewrite set_other by congruence. auto.
    + destruct H3 as [|(k & ? & ? & ?)]; auto. right. exists k. rewrite set_other by congruence. auto.
Qed.
End Runs.

Theorem algorithm1_runs_true : Algorithm1_runs.
Proof. intros I α r ? ?. apply run_exists; auto. now apply beta_bounds. Qed.
