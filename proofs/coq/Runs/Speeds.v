(** Step 2 of Algorithm 2 never acts. Pending jobs have disjoint subtrees, so W_i <= n = α^α. And β <= 1, so no
    speed β·W_i^(1/α) exceeds α. *)
From Arbor Require Export Steps.

Section Speeds.
Variables (I : instance) (α β : R) (r : reading).
Hypotheses (HI : valid I) (Hβ : 0 < β).
Notation step := (step I α β r).
Notation speed := (speed I α β).
Notation share := (share I α β).

Lemma path_done s d : sane I s -> forall k j, stage s k = Done -> In j (path I d k) -> stage s j = Done.
Proof.
  intros Z. induction d; simpl; intros k j D [<-|H]; try easy.
  destruct (prev I k) as [a|] eqn:E; [|easy]. apply (IHd a); auto. eapply Z; eauto. congruence.
Qed.
Lemma path_pending s d : sane I s -> forall k a b, In a (path I d k) -> In b (path I d k) ->
  stage s a = Pending -> stage s b = Pending -> a = b.
Proof.
  intros Z. induction d; simpl; intros k a b Ha Hb Sa Sb; [intuition congruence|].
  destruct (prev I k) as [c|] eqn:E; [|simpl in *; intuition congruence].
  assert (X : forall x, stage s k = Pending -> In x (path I d c) -> stage s x = Done).
  { intros. apply (path_done s d Z c); auto. eapply Z; eauto. congruence. }
  destruct Ha as [<-|Ha], Hb as [<-|Hb]; eauto; [rewrite X in Sb|rewrite X in Sa]; easy.
Qed.

Lemma pending_weight s i : sane I s -> W I (pending I s i) <= INR (n I).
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
  { apply sum_le. intros j _. destruct (Nat.eqb_spec (on S j) i) as [->|]; [lra|now apply share_nonneg]. }
  destruct (queue i) as [|h l]; [now rewrite sum_zero|]. destruct (in_dec Nat.eq_dec h (jobs I)).
  - rewrite (sum_one _ _ h); auto; try apply seq_NoDup; intros; simpl; cases; auto; try easy; lra.
  - rewrite sum_zero; auto. intros; simpl; now cases.
Qed.

Lemma speeds_bounded s : 0 < α -> Algorithm1 I α β r s -> forall x i, In x (slices (out s)) ->
  (i < m I)%nat -> machine_speed I (out s) x i <= β * INR (n I) ^^ (1 / α).
Proof.
  intros Hα R. pattern s. refine (proj2 (sane_invariant I α β r HI Hβ _ s _ _ R)); [easy|]. clear s R.
  intros s s' Z IH S.
  destruct (step_cases I α β r Hβ _ _ Z S) as
    [(j & i0 & queue & -> & (Hj & Sj & _) & _)|(j & queue & dt & T & ->)]; simpl; intros x i Hx Hi.
  - eapply Rle_trans; [|apply (IH x i); auto]. right. apply sum_ext. intros k _. simpl. unfold set.
    destruct (Nat.eqb_spec k j) as [->|]; auto. rewrite (sane_rate I s Z x j); auto. now cases.
  - apply in_app_or in Hx as [Hx|[<-|[]]]; [now apply IH|].
    eapply Rle_trans; [apply (share_sum (out s))|]. apply Rmult_le_compat_l, power_le; try lra.
    + apply div_nonneg; lra.
    + unfold W. rewrite <- (sum_perm _ _ _ (proj1 (tick_queue _ _ _ _ _ _ _ T i Hi))). now apply pending_weight.
Qed.
End Speeds.

Lemma run_is_slow I α r s x i : valid I -> paper_alpha I α -> Algorithm1 I α (beta α) r s ->
  In x (slices (out s)) -> (i < m I)%nat -> machine_speed I (out s) x i <= α.
Proof.
  intros HI [Hα E] R Hx Hi. destruct (beta_bounds α Hα).
  eapply Rle_trans; [apply (speeds_bounded I α (beta α) r); auto; lra|]. rewrite <- E, power_root; nra.
Qed.

Lemma step2_changes_nothing I α r s S2 : valid I -> paper_alpha I α -> Algorithm1 I α (beta α) r s ->
  step2 I α (out s) S2 -> S2 = out s.
Proof.
  intros HI Hα R [[|? ? [l x l' i ? ? ? ? E Hi Fast] _] _]; auto.
  apply Rlt_not_le in Fast as []. apply (run_is_slow I α r); auto. rewrite E. apply in_elt.
Qed.

Theorem step2_idle I α r o S2 S3 : valid I -> paper_alpha I α -> Algorithm2 I α (beta α) r o S2 S3 ->
  exists s, Algorithm1 I α (beta α) r s /\ S2 = out s /\
    match o with Wait => step3 I | Priority => step3_list I end (out s) S3.
Proof. intros HI Hα (s & R & ->%(step2_changes_nothing I α r) & T); eauto. Qed.
