(** One step of Algorithm 1. Proofs about runs go by [sane_invariant]: they may assume the plain facts in [sane],
    and [step_cases] hands them a step as an assignment or as a [tick] of time. *)
From Arbor Require Export Finite.

Ltac cases := unfold set in *; repeat match goal with
  | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b); try subst a
  | H : context [?a =? ?b] |- _ => destruct (Nat.eqb_spec a b); try subst a end.
Ltac compare_all := unfold set in *; repeat match goal with
  | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b); try lia
  | |- context [?a <? ?b] => destruct (Nat.ltb_spec a b); try lia end.

Section Steps.
Variables (I : instance) (α β : R) (r : reading).
Hypotheses (HI : valid I) (Hβ : 0 < β).
Notation step := (step I α β r).
Notation speed := (speed I α β).
Notation share := (share I α β).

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
End Steps.
