(** Runs with one rule for ties. They exist for every rank. With one rank for all jobs, every run is one.
    If only jobs of equal weight share a rank, the pending time that a queue has to come is the same in all of
    its ranked orders ([to_come_unique]). That is all that the rule is needed for. *)
From Arbor Require Export History.

Section TieRule.
Variables (I : instance) (α β : R) (r : reading) (rank : job -> nat).
Hypotheses (HI : valid I) (Hβ : 0 < β).
Notation by_rank := (by_rank I rank).
Notation obeys := (obeys I α β r rank).
Notation to_come := (to_come I α β).

Lemma rank_density f l0 l : by_rank f l0 l -> by_density I f l0 l.
Proof. intros [P S]. split; auto. revert S. apply sorted_impl. intros. lra. Qed.

Lemma obeys_assign s j i0 queue : available I s j ->
  (forall i, (i < m I)%nat -> by_rank (set (q s) j (p I i j)) (j :: pending I s i) (queue i)) ->
  obeys s (assigned I s j i0 (fun i => increase I α β r (set (q s) j (p I i j)) j (queue i))).
Proof.
  intros (_ & Sj & _) B i Hi. split; cbn [assigned stage dual q now].
  - intros k Sk. destruct (Nat.eq_dec k j) as [->|]; [|rewrite set_other; congruence].
    exists (queue i). rewrite set_same. auto.
  - destruct (ranked_exists I rank (q s) (pending I s i)) as [l H]; [now intros k ?%in_pending|].
    exists l. split; auto. intros k (_ & Sk & _)%(queue_in _ _ _ _ _ _ (rank_density _ _ _ H)).
    rewrite set_other by congruence. lra.
Qed.
Lemma obeys_finish s j dt queue : (forall i, (i < m I)%nat -> by_rank (q s) (pending I s i) (queue i)) ->
  obeys s (finished s j {| len := dt; rate := fun k => share I α β (queue (on (out s) k)) k |}).
Proof.
  intros B i Hi. split; simpl; [intros; cases; congruence|]. exists (queue i). split; auto.
  intros k (_ & _ & ->)%(queue_in _ _ _ _ _ _ (rank_density _ _ _ (B i Hi))). lra.
Qed.

Lemma ranked_run s : Algorithm1_ranked I α β r rank s -> Algorithm1 I α β r s.
Proof. intros [R D]. split; auto. clear D. induction R as [|? ? ? []]; econstructor; eauto. Qed.

Lemma ranked_invariant (P : state -> Prop) s : P initial ->
  (forall s s', sane I s -> P s -> step I α β r s s' -> obeys s s' -> P s') -> Algorithm1_ranked I α β r rank s -> P s.
Proof.
  intros H0 HS [R _]. pose proof (sane_initial I HI) as Z. induction R as [|? ? ? []]; eauto 6 using sane_step.
Qed.

Hypothesis Equal : forall a b, (a < n I)%nat -> (b < n I)%nat -> rank a = rank b -> w I a = w I b.

Lemma to_come_swap f b l1 l2 : (forall a, In a l1 -> f a = f b /\ w I a = w I b) ->
  to_come f (l1 ++ b :: l2) = to_come f (b :: l1 ++ l2).
Proof.
  induction l1 as [|a l1 IH]; auto. intros H. destruct (H a) as [Fa Wa]; [now left|].
  cbn [app Model.to_come]. rewrite IH by auto with datatypes. cbn [Model.to_come]. unfold speed.
  now rewrite !W_cons, <- (W_perm _ _ _ (Permutation_middle l1 l2 b)), W_cons, Fa, Wa.
Qed.

Lemma to_come_unique f l0 l l' : (forall k, In k l0 -> (k < n I)%nat) -> by_rank f l0 l -> by_rank f l0 l' ->
  to_come f l' = to_come f l.
Proof.
  intros N0 [P0 S] [P S']. rewrite P0 in P.
  assert (N : forall k, In k l -> (k < n I)%nat) by (intros k; rewrite <- P0; auto).
  clear l0 N0 P0. revert l' P S'. induction S as [|b l S IH F]; intros l' P S'; [now apply Permutation_nil in P as ->|].
  destruct (in_split b l') as (l1 & l2 & ->); [rewrite <- P; now left|]. apply Permutation_cons_app_inv in P.
  apply sorted_middle in S' as [S' Before]. rewrite Forall_forall in F. rewrite to_come_swap.
  - cbn [Model.to_come]. unfold speed. rewrite !W_cons, <- (W_perm _ _ _ P), IH; auto with datatypes.
  - intros a Ha. assert (Hl : In a l) by (rewrite P; auto with datatypes).
    destruct (F a Hl) as [|[]], (Before a Ha) as [|[]]; try lra.
    assert (E : w I a = w I b) by (apply Equal; auto with datatypes; lia).
    pose proof (w_ge_1 I b (N b (or_introl eq_refl))). rewrite E in *. split; nra.
Qed.
End TieRule.

Theorem ranked_runs_true : Ranked_runs.
Proof.
  intros I α β r rank HI Hβ. apply (runs_to_end I α β r HI Hβ (by_rank I rank));
    [apply ranked_exists|apply rank_density|apply obeys_assign|apply obeys_finish].
Qed.

Lemma every_run_is_ranked I α β r s : Algorithm1 I α β r s -> Algorithm1_ranked I α β r (fun _ => O) s.
Proof.
  assert (B : forall f l0 l, by_density I f l0 l -> by_rank I (fun _ => O) f l0 l).
  { intros f l0 l [P S]. split; auto. revert S. apply sorted_impl. intros a b _ _ []; auto. }
  intros [R D]. split; auto. clear D. induction R as [|s s' e S]; econstructor; eauto. split; auto.
  destruct S as [j i queue ? ? ? _ Q|]; [apply obeys_assign|apply obeys_finish]; auto. intros. now apply B, Q.
Qed.
