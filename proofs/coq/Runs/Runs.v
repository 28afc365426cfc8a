(** Facts about every run: runs exist, and step 2 of Algorithm 2 never acts. *)
From Arbor Require Export Basics.

Lemma sort_exists {T} (le : T -> T -> Prop) :
  (forall a b, le a b \/ le b a) -> (forall a b c, le a b -> le b c -> le a c) ->
  forall l, exists l', Permutation l l' /\ StronglySorted le l'.
Proof.
  intros Tot Tr. induction l as [|a l (l' & P & S)]; [exists []; split; constructor|].
  enough (exists l2, Permutation (a :: l') l2 /\ StronglySorted le l2) as (l2 & ? & ?)
    by (exists l2; now rewrite P).
  clear P. induction S as [|b l' S (l2 & P & S2) F]; [exists [a]; repeat constructor|].
  destruct (Tot a b).
  - exists (a :: b :: l'). repeat constructor; auto. eapply Forall_impl; [|exact F]. eauto.
  - exists (b :: l2). split; [rewrite <- P; constructor|]. constructor; auto. rewrite <- P. auto.
Qed.

Lemma least {T} (f : T -> R) l : l <> [] -> exists x, In x l /\ forall y, In y l -> f x <= f y.
Proof.
  intros N. destruct (sort_exists (fun a b => f a <= f b)) with (l := l) as ([|x l'] & P & S);
    try (intros; lra); [now apply Permutation_sym, Permutation_nil in P|].
  exists x. split; [rewrite P; now left|]. intros y. rewrite P. intros [<-|]; [lra|].
  apply StronglySorted_inv in S. rewrite Forall_forall in S. now apply S.
Qed.

Lemma finite_choice {T} (P : nat -> T -> Prop) (d : T) k :
  (forall i, (i < k)%nat -> exists x, P i x) -> exists f, forall i, (i < k)%nat -> P i (f i).
Proof.
  induction k; intros H; [exists (fun _ => d); lia|].
  destruct IHk as [f Hf]; [auto|]. destruct (H k) as [x Hx]; [lia|].
  exists (set f k x). intros i ?. unfold set. destruct (Nat.eqb_spec i k); [now subst|apply Hf; lia].
Qed.

Ltac cases := unfold set in *; repeat match goal with
  | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b); try subst a
  | H : context [?a =? ?b] |- _ => destruct (Nat.eqb_spec a b); try subst a end.

Section Runs.
Variables (I : instance) (α β : R) (r : reading).
Hypotheses (HI : valid I) (Hβ : 0 < β).
Notation step := (step I α β r).
Notation speed := (speed I α β).
Notation share := (share I α β).

Lemma by_density_exists f l : (forall k, In k l -> (k < n I)%nat) -> exists l', by_density I f l l'.
Proof.
  intros H. destruct (sort_exists (fun a b => f a / w I a <= f b / w I b)) with (l := l)
    as (l' & P & S); try (intros; lra).
  exists l'. split; auto. assert (H' : forall k, In k l' -> 1 <= w I k)
    by (intros k; rewrite <- P; auto using w_ge_1).
  clear P H. induction S as [|a l' S IH F]; constructor; [apply IH; auto with datatypes|].
  rewrite Forall_forall in *. intros b Hb. specialize (F b Hb).
  assert (1 <= w I a /\ 1 <= w I b) as [] by auto with datatypes.
  apply Rmult_le_compat_r with (r := w I a * w I b) in F; [|nra]. field_simplify in F; lra.
Qed.

Lemma share_nonneg l k : 0 <= share l k.
Proof.
  destruct l; simpl; [lra|]. destruct (k =? _); [|lra].
  apply Rmult_le_pos; [lra|apply power_nonneg].
Qed.
Lemma share_out l k : ~ In k l -> share l k = 0.
Proof. destruct l; simpl; auto. cases; tauto. Qed.

(** The facts about a step of time on which all later proofs rest. *)
Record tick (s : state) (j : job) (queue : machine -> list job) (dt : R) : Prop := {
  tick_job : (j < n I)%nat /\ stage s j = Pending;
  tick_dt : 0 <= dt;
  tick_queue : forall i, (i < m I)%nat -> by_density I (q s) (pending I s i) (queue i);
  tick_ends : 0 < share (queue (on (out s) j)) j /\ q s j = share (queue (on (out s) j)) j * dt;
  tick_first : forall k, (k < n I)%nat -> stage s k = Pending ->
    share (queue (on (out s) k)) k * dt <= q s k;
  tick_idle : forall k, available I s k -> dt = 0 }.

Record sane (s : state) : Prop := {
  sane_now : 0 <= now s;
  sane_on : forall j, (on (out s) j < m I)%nat;
  sane_prev : forall j k, prev I j = Some k -> stage s j <> Waiting -> stage s k = Done;
  sane_q : forall j, (j < n I)%nat -> stage s j = Pending -> 0 <= q s j;
  sane_C : forall j, stage s j = Done -> 0 <= C (out s) j <= now s;
  sane_order : forall j k, prev I j = Some k -> stage s j = Done -> C (out s) k <= C (out s) j;
  sane_rate : forall x j, In x (slices (out s)) -> stage s j = Waiting -> rate x j = 0 }.

Lemma step_cases s s' : sane s -> step s s' ->
  (exists j i queue, let rise i' := increase I α β r (set (q s) j (p I i' j)) j (queue i') in
     s' = assigned I s j i rise /\ available I s j /\ (i < m I)%nat /\
     forall i', (i' < m I)%nat ->
       by_density I (set (q s) j (p I i' j)) (j :: pending I s i') (queue i') /\ rise i <= rise i') \/
  (exists j queue dt, tick s j queue dt /\
     s' = finished s j {| len := dt; rate := fun k => share (queue (on (out s) k)) k |}).
Proof.
  intros Z [j i queue ? ? H H0 H1 H2|j i rest queue dt Hi E Q F Av].
  - left. exists j, i, queue. cbv zeta. do 3 (split; [easy|]). intros i0 Hi0. exact (conj (H1 i0 Hi0) (H2 i0 Hi0)).
  - right. exists j, queue, dt. split; auto.
    destruct (queue_in _ _ _ _ _ j (Q i Hi)) as (Hj & Sj & Oj); [rewrite E; now left|].
    assert (0 < speed (queue i)) by (rewrite E; now apply speed_pos).
    assert (0 <= dt) by (apply div_nonneg; auto; now apply Z).
    split; auto.
    + rewrite Oj. unfold dt. rewrite E in *. simpl. rewrite Nat.eqb_refl. split; [|field]; lra.
    + intros k Hk Sk. pose proof (sane_q s Z k Hk Sk).
      destruct (queue (on (out s) k)) as [|h l] eqn:E'; simpl; [lra|].
      destruct (Nat.eqb_spec k h); [subst h|lra].
      specialize (F _ _ _ (sane_on s Z k) E'). rewrite E' in F.
      pose proof (speed_pos I α β k l Hβ Hk) as V.
      apply Rmult_le_compat_l with (r := speed (k :: l)) in F; [|lra]. field_simplify in F; lra.
Qed.

Lemma tick_rest s j queue dt k : sane s -> tick s j queue dt -> stage s k <> Pending ->
  share (queue (on (out s) k)) k = 0.
Proof.
  intros Z T N. apply share_out. intros H. eapply queue_in in H; [|apply T, Z]. tauto.
Qed.

Lemma sane_initial : sane initial.
Proof. split; simpl; intros; try congruence; try lra; try tauto. apply (proj1 HI). Qed.

Lemma sane_step s s' : sane s -> step s s' -> sane s'.
Proof.
  intros Z S. destruct (step_cases _ _ Z S) as
    [(j & i & queue & -> & (Hj & Sj & Av) & Hi & _)|(j & queue & dt & T & ->)];
    pose proof Z as [Z1 Z2 Z3 Z4 Z5 Z6 Z7].
  - split; simpl; auto.
    + intros; cases; auto.
    + intros a b E N. assert (stage s b = Done) by (cases; eauto). cases; congruence.
    + intros; cases; auto. left. now apply HI.
    + intros; cases; now auto.
    + intros; cases; now eauto.
    + intros; cases; now eauto.
  - pose proof T as [[Hj Sj] Hdt _ _ F _]. split; simpl; auto; try lra.
    + intros a b E N. cases; auto; eapply Z3; eauto; congruence.
    + intros k Hk Sk. cases; [easy|]. specialize (F k Hk Sk). lra.
    + intros k Sk. cases; [|apply Z5 in Sk]; lra.
    + intros a b E N. assert (D : stage s b = Done) by (eapply Z3; eauto; cases; congruence).
      pose proof (Z5 b D). cases; try congruence; try lra; eauto.
    + intros x k [H|[<-|[]]]%in_app_or Sk; cases; try easy; auto.
      simpl. eapply tick_rest; eauto. congruence.
Qed.

Lemma sane_invariant (P : state -> Prop) s : P initial ->
  (forall s s', sane s -> P s -> step s s' -> P s') -> Algorithm1 I α β r s -> sane s /\ P s.
Proof.
  intros H0 HS. apply (run_invariant I α β r (fun s => sane s /\ P s)); [auto using sane_initial|].
  intros a b [] ?. eauto using sane_step.
Qed.

(** * Algorithm 1 has a run. *)
Lemma available_dec s k : available I s k \/ ~ available I s k.
Proof.
  unfold available. destruct (Nat.lt_ge_cases k (n I)); [|right; lia].
  destruct (stage s k); try (now right). destruct (prev I k) as [a|]; [|now left].
  destruct (stage s a) eqn:E; try (right; intros (_ & _ & X); rewrite X in E; easy).
  left. repeat split; congruence.
Qed.

Lemma search (P : nat -> Prop) k : (forall j, P j \/ ~ P j) ->
  (exists j, (j < k)%nat /\ P j) \/ forall j, (j < k)%nat -> ~ P j.
Proof.
  intros D. induction k as [|k [(j & ? & ?)|N]]; [right; lia|left; eauto|].
  destruct (D k); [left; eauto|right]. intros j ?. destruct (Nat.eq_dec j k); [now subst|apply N; lia].
Qed.

Lemma progress s : sane s -> (forall j, (j < n I)%nat -> stage s j = Done) \/ exists s', step s s'.
Proof.
  intros Z. destruct (search _ (n I) (available_dec s)) as [(j & Hj & Av)|NA].
  { right. destruct (finite_choice (fun i => by_density I (set (q s) j (p I i j)) (j :: pending I s i)) [] (m I))
      as [queue Q]. { intros. apply by_density_exists. now intros k [<-|?%in_pending]. }
    destruct (least (fun i => increase I α β r (set (q s) j (p I i j)) j (queue i)) (machines I)) as (i & Hi & L).
    { unfold machines. destruct HI. now destruct (m I). }
    eexists. apply (Assign I α β r s j i queue); auto; intros; [|apply L]; now apply in_machines. }
  destruct (search (fun j => stage s j = Pending) (n I)) as [(j & Hj & Sj)|NP].
  { intros j. destruct (stage s j); auto; now right. }
  - right. destruct (finite_choice (fun i => by_density I (q s) (pending I s i)) [] (m I)) as [queue Q].
    { intros. apply by_density_exists. now intros k ?%in_pending. }
    set (busy := filter (fun i => match queue i with [] => false | _ => true end) (machines I)).
    assert (B : forall i, In i busy <-> (i < m I)%nat /\ queue i <> []).
    { intros. unfold busy. rewrite filter_In, in_machines. destruct (queue i); intuition congruence. }
    destruct (least (fun i => q s (hd O (queue i)) / speed (queue i)) busy) as (i & [Hi N]%B & L).
    { intros E. apply (@in_nil _ (on (out s) j)). rewrite <- E. apply B. split; [apply Z|].
      intros E'. apply (@in_nil _ j). rewrite <- E', <- (proj1 (Q _ (sane_on s Z j))). now apply in_pending. }
    destruct (queue i) as [|h l] eqn:E; [easy|]. eexists. apply (Finish I α β r s h i l queue); auto.
    + intros i' k l' ? E'. specialize (L i'). rewrite E, E' in *. apply L, B. now rewrite E'.
    + intros k Av. destruct (NA k); auto. apply Av.
  - left. intros j. induction j as [j IH] using lt_wf_ind. intros Hj.
    destruct (stage s j) eqn:E; auto; [destruct (NA j Hj)|now destruct (NP j Hj)].
    repeat split; auto. intros k ?%HI. apply IH; lia.
Qed.

Definition steps_left (s : state) : R :=
  Σ j ∈ jobs I, match stage s j with Waiting => 2 | Pending => 1 | Done => 0 end.

Lemma steps_left_step s s' : sane s -> step s s' -> steps_left s = steps_left s' + 1.
Proof.
  intros Z S. assert (U : forall j, (j < n I)%nat -> 1 = Σ k ∈ jobs I, if k =? j then 1 else 0).
  { intros. rewrite (sum_one _ _ j); try apply seq_NoDup; try (now apply in_jobs); intros; now cases. }
  destruct (step_cases _ _ Z S) as
    [(j & i & queue & -> & (Hj & Sj & _) & _)|(j & queue & dt & [[Hj Sj]] & ->)];
    rewrite (U j Hj); unfold steps_left; rewrite <- sum_plus; apply sum_ext; intros; simpl;
    cases; rewrite ?Sj; lra.
Qed.

Theorem run_exists : exists s, Algorithm1 I α β r s.
Proof.
  destruct (nat_above (steps_left initial)) as [k Hk]. unfold Algorithm1.
  revert Hk. generalize sane_initial. generalize initial. induction k; intros s Z Hk.
  - assert (0 <= steps_left s) by (apply sum_nonneg; intros; destruct stage; lra). simpl in Hk. lra.
  - destruct (progress s Z) as [|[s' S]]; [exists s; split; [constructor|auto]|].
    rewrite S_INR, (steps_left_step _ _ Z S) in Hk.
    destruct (IHk s') as (e & ? & ?); [eauto using sane_step|lra|]. exists e. split; [econstructor|]; eauto.
Qed.

(** * Step 3 has a result. *)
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

(** * Pending jobs have disjoint subtrees, so step 2 is idle. *)
Lemma path_done s d : sane s -> forall k j, stage s k = Done -> In j (path I d k) -> stage s j = Done.
Proof.
  intros Z. induction d; simpl; intros k j D [<-|H]; try easy.
  destruct (prev I k) as [a|] eqn:E; [|easy]. apply (IHd a); auto. eapply Z; eauto. congruence.
Qed.
Lemma path_pending s d : sane s -> forall k a b, In a (path I d k) -> In b (path I d k) ->
  stage s a = Pending -> stage s b = Pending -> a = b.
Proof.
  intros Z. induction d; simpl; intros k a b Ha Hb Sa Sb; [intuition congruence|].
  destruct (prev I k) as [c|] eqn:E; [|simpl in *; intuition congruence].
  assert (X : forall x, stage s k = Pending -> In x (path I d c) -> stage s x = Done).
  { intros. apply (path_done s d Z c); auto. eapply Z; eauto. congruence. }
  destruct Ha as [<-|Ha], Hb as [<-|Hb]; eauto; [rewrite X in Sb|rewrite X in Sa]; easy.
Qed.
Lemma existsb_in j l : existsb (Nat.eqb j) l = true <-> In j l.
Proof.
  rewrite existsb_exists. split; [now intros (x & ? & ->%Nat.eqb_eq)|].
  exists j. now rewrite Nat.eqb_refl.
Qed.

Lemma pending_weight s i : sane s -> W I (pending I s i) <= INR (n I).
Proof.
  intros Z. unfold W, w. rewrite sum_swap.
  apply Rle_trans with (Σ _k ∈ jobs I, 1); [|rewrite sum_const; unfold jobs; rewrite seq_length; lra].
  apply sum_le. intros k _.
  destruct (find (fun j => existsb (Nat.eqb j) (path I k k)) (pending I s i)) as [a|] eqn:E.
  - apply find_some in E as [Ha E]. rewrite (sum_one _ _ a), E; auto using pending_nodup; [lra|].
    intros b Hb N. destruct (existsb (Nat.eqb b) _) eqn:E'; auto. destruct N.
    rewrite existsb_in, in_pending in *. eapply path_pending; eauto; tauto.
  - rewrite sum_zero; [lra|]. intros j Hj. now rewrite (find_none _ _ E j Hj).
Qed.

Lemma share_sum (S : plan) queue i :
  (Σ j ∈ jobs I, if on S j =? i then share (queue (on S j)) j else 0) <= speed (queue i).
Proof.
  assert (0 <= speed (queue i)) by (apply Rmult_le_pos; [lra|apply power_nonneg]).
  apply Rle_trans with (sum (jobs I) (share (queue i))).
  { apply sum_le. intros j _. destruct (Nat.eqb_spec (on S j) i) as [->|]; [lra|apply share_nonneg]. }
  destruct (queue i) as [|h l]; [now rewrite sum_zero|]. destruct (in_dec Nat.eq_dec h (jobs I)).
  - rewrite (sum_one _ _ h); auto; try apply seq_NoDup; intros; simpl; cases; auto; try easy; lra.
  - rewrite sum_zero; auto. intros; simpl; now cases.
Qed.

Lemma speeds_bounded s : 0 < α -> Algorithm1 I α β r s -> forall x i, In x (slices (out s)) ->
  (i < m I)%nat -> machine_speed I (out s) x i <= β * INR (n I) ^^ (1 / α).
Proof.
  intros Hα R. pattern s. refine (proj2 (sane_invariant _ s _ _ R)); [easy|]. clear s R. intros s s' Z IH S.
  destruct (step_cases _ _ Z S) as
    [(j & i0 & queue & -> & (Hj & Sj & _) & _)|(j & queue & dt & T & ->)]; simpl; intros x i Hx Hi.
  - eapply Rle_trans; [|apply (IH x i); auto]. right. apply sum_ext. intros k _. simpl. unfold set.
    destruct (Nat.eqb_spec k j) as [->|]; auto. rewrite (sane_rate s Z x j); auto. now cases.
  - apply in_app_or in Hx as [Hx|[<-|[]]]; [now apply IH|].
    eapply Rle_trans; [apply (share_sum (out s))|]. apply Rmult_le_compat_l, power_le; try lra.
    + apply div_nonneg; lra.
    + unfold W. rewrite <- (sum_perm _ _ _ (proj1 (tick_queue _ _ _ _ T i Hi))). now apply pending_weight.
Qed.
End Runs.

Theorem algorithm1_runs : Algorithm1_runs.
Proof. intros I α r ? ?. apply run_exists; auto. now apply beta_bounds. Qed.

Lemma run_is_slow I α r s x i : valid I -> paper_alpha I α -> Algorithm1 I α (beta α) r s ->
  In x (slices (out s)) -> (i < m I)%nat -> machine_speed I (out s) x i <= α.
Proof.
  intros HI [Hα E] R Hx Hi. destruct (beta_bounds α Hα).
  eapply Rle_trans; [apply (speeds_bounded I α (beta α) r); auto; lra|]. rewrite <- E, power_root; nra.
Qed.

Theorem step2_idle I α r o S2 S3 : valid I -> paper_alpha I α -> Algorithm2 I α (beta α) r o S2 S3 ->
  exists s, Algorithm1 I α (beta α) r s /\ S2 = out s /\
    match o with Wait => step3 I | Priority => step3_list I end (out s) S3.
Proof.
  intros HI Hα (s & R & [[|? ? [l x l' i ? ? ? ? E Hi Fast] _] _] & T); [now exists s|].
  apply Rlt_not_le in Fast as []. apply (run_is_slow I α r); auto. rewrite E. apply in_elt.
Qed.
