(** With one rule for ties, the chosen λ_ij·p_ij pay for the total completion time (lines 296-298).
    Take the completion time so far, plus all that the queues have to come if nothing arrives. It does not change
    while the machines run ([due_tick]). When a job arrives it rises by the marginal increase ([due_assign]), and
    the formula is no smaller. Both steps compare two orders of one queue, which is where ties matter. *)
From Arbor Require Export TieRule Accounts.

Section DualSum.
Variables (I : instance) (α β : R) (r : reading) (rank : job -> nat).
Hypotheses (HI : valid I) (Hα : 2 <= α) (Hβ : 0 < β).
Hypothesis Equal : forall a b, (a < n I)%nat -> (b < n I)%nat -> rank a = rank b -> w I a = w I b.
Notation by_rank := (by_rank I rank).
Notation obeys := (obeys I α β r rank).
Notation to_come := (to_come I α β).

Lemma to_come_ext f g l : (forall k, In k l -> f k = g k) -> to_come f l = to_come g l.
Proof. induction l; auto. intros H. simpl. rewrite H, IHl; auto with datatypes. Qed.
Lemma by_rank_ext f g l0 l : (forall k, In k l0 -> f k = g k) -> by_rank f l0 l -> by_rank g l0 l.
Proof. intros H [P S]. split; auto. revert S. apply sorted_impl. intros a b. rewrite <- P. now intros ->%H ->%H. Qed.

(** Machine i has the pending time v to come. *)
Definition due (s : state) (i : machine) (v : R) : Prop :=
  exists l, by_rank (q s) (pending I s i) l /\ v = to_come (q s) l.

Lemma due_unique s i v l : due s i v -> by_rank (q s) (pending I s i) l -> to_come (q s) l = v.
Proof. intros (l' & B & ->). apply to_come_unique; auto. now intros k ?%in_pending. Qed.

Definition surplus (e : R) : Prop := 0 <= e /\ (r = Marginal -> e = 0).

Lemma due_elsewhere s j i0 rise i v : available I s j -> i <> i0 -> due s i v -> due (assigned I s j i0 rise) i v.
Proof.
  intros Av Ne%Nat.eqb_neq (l & B & ->).
  assert (E : forall k, In k (pending I s i) -> q s k = set (q s) j (p I i0 j) k).
  { intros k (_ & Sk & _)%in_pending. destruct Av as (_ & Sj & _). rewrite set_other; congruence. }
  exists l. split; [|apply to_come_ext; intros k; rewrite <- (proj1 B); apply E].
  apply (by_rank_ext _ _ _ _ E) in B as [P S]. split; auto. now rewrite pending_assigned, Ne.
Qed.

Lemma due_assign s j i rise v : sane I s -> available I s j -> (i < m I)%nat -> obeys s (assigned I s j i rise) ->
  due s i v -> exists e, surplus e /\ due (assigned I s j i rise) i (v + rise i - e).
Proof.
  intros Z Av Hi O Du. pose proof Av as (Hj & Sj & _).
  destruct (proj1 (O i Hi) j Sj (set_same _ _ _)) as (l & B & E). simpl in E. rewrite set_same in E.
  assert (0 < p I i j) by now apply HI. apply Rmult_eq_reg_r in E; [|now apply Rgt_not_eq, Rinv_0_lt_compat].
  destruct (trial_queue I s i j l HI Z Hi Av (rank_density _ _ _ _ _ B)) as [T P]. set (f := set (q s) j _) in *.
  assert (Old : forall k, In k (without j l) -> f k = q s k) by (intros k [_ ?]%in_without; now apply set_other).
  exists (rise i - increase I α β Marginal f j l). split.
  - pose proof (marginal_le I α β r f j l Hα Hβ T). split; [lra|]. intros X. rewrite E, X. lra.
  - exists l. split; [split; [rewrite pending_assigned, Nat.eqb_refl by auto|]; apply B|].
    rewrite <- (due_unique s i v (without j l)), <- (to_come_ext f); auto; [unfold without; simpl; fold f; lra|].
    apply (by_rank_ext f); [intros k; rewrite P; apply Old|]. split; auto. apply without_sorted, B.
Qed.

(** The head of a queue stays its head while it runs, and what is to come falls at the rate W. *)
Lemma run_head f g l0 l dt : NoDup l -> (forall k, In k l -> (k < n I)%nat) -> 0 <= dt -> by_rank f l0 l ->
  (forall k, In k l -> g k = f k - share I α β l k * dt) -> by_rank g l0 l /\ to_come g l = to_come f l - dt * W I l.
Proof.
  intros ND N Hdt [P S] E. destruct l as [|h l]; [repeat split; auto; [constructor|unfold W; simpl; lra]|].
  apply NoDup_cons_iff in ND as [Nh _]. apply StronglySorted_inv in S as [S F].
  pose proof (speed_pos I α β h l Hβ (N h (or_introl eq_refl))) as V.
  assert (Rest : forall k, In k l -> f k = g k) by (intros; rewrite E by (now right); simpl; cases; [easy|lra]).
  specialize (E h (or_introl eq_refl)). cbn [share] in E. rewrite Nat.eqb_refl in E. repeat split; auto.
  - constructor; [now apply (by_rank_ext f g l l)|]. rewrite Forall_forall in *. intros b Hb. rewrite <- (Rest b Hb).
    assert (g h * w I b <= f h * w I b) as [| ->]; auto; [apply Rmult_le_compat_r; [apply w_nonneg|nra]|].
    left. specialize (F b Hb). lra.
  - cbn [Model.to_come]. rewrite (to_come_ext f g l Rest), E. field. lra.
Qed.

(** A job with nothing left to do has only such jobs ahead of it, so its leaving changes nothing. *)
Lemma to_come_leave f j l : f j = 0 -> trial I f j l -> to_come f (without j l) = to_come f l.
Proof.
  intros Fj T. assert (1 <= w I j) by (apply w_ge_1, T, T). revert l T. apply trial_induction.
  - intros l N _. rewrite without_head by auto. simpl. rewrite Fj. lra.
  - intros k l Ne _ Fk Le _ IH. rewrite without_cons by auto. simpl. replace (f k) with 0 by nra. lra.
Qed.

Lemma due_tick s j queue dt i v : sane I s -> tick I α β s j queue dt -> (i < m I)%nat ->
  let s' := finished s j {| len := dt; rate := fun k => share I α β (queue (on (out s) k)) k |} in
  obeys s s' -> due s i v -> due s' i (v - dt * W I (pending I s i)).
Proof.
  intros Z [_ Hdt _ [_ End] First _] Hi s' O Du. destruct (proj2 (O i Hi)) as (l & B & E).
  pose proof (fun k => queue_in _ _ _ _ _ k (rank_density _ _ _ _ _ B)) as Q.
  assert (ND : NoDup l) by (rewrite <- (proj1 B); apply pending_nodup).
  replace (now s' - now s) with dt in E by (simpl; lra).
  destruct (run_head _ _ _ _ _ ND ltac:(apply Q) Hdt B E) as [B' Run].
  exists (without j l). split; [split; [apply pending_finished|apply without_sorted]; apply B'|].
  rewrite <- (due_unique s i v l), (W_perm _ _ _ (proj1 B)), <- Run by auto.
  destruct (in_dec Nat.eq_dec j l); [|now rewrite without_absent].
  symmetry. apply to_come_leave; [simpl; lra|]. split; auto; [|apply (rank_density _ _ _ _ _ B')].
  intros k (Hk & Sk & _)%Q. specialize (First k Hk Sk). split; [auto|simpl; lra].
Qed.

Definition paid (s : state) : R :=
  Σ j ∈ jobs I, match stage s j with Waiting => 0 | _ => dual s j (on (out s) j) * size I (out s) j end.
Definition balanced (s : state) : Prop := exists v e,
  (forall i, (i < m I)%nat -> due s i (v i)) /\ surplus e /\ so_far I s + sum (machines I) v + e = paid s.

Lemma sum_bump k j f g d : (j < k)%nat -> f j = g j + d -> (forall x, x <> j -> f x = g x) ->
  sum (seq 0 k) f = sum (seq 0 k) g + d.
Proof.
  intros Hj At Off. rewrite <- (Rmult_1_r d), <- (sum_point k j Hj), <- sum_scale, <- sum_plus. apply sum_ext.
  intros x _. destruct (Nat.eqb_spec x j) as [->|]; [|rewrite Off by auto]; lra.
Qed.

Lemma balanced_step s s' : sane I s -> balanced s -> step I α β r s s' -> obeys s s' -> balanced s'.
Proof.
  intros Z (v & e & Du & Su & Eq) S O.
  destruct (step_cases I α β r Hβ _ _ Z S) as [(j & i & queue & -> & Av & Hi & _)|(j & queue & dt & T & ->)].
  - revert O. generalize (fun i' => increase I α β r (set (q s) j (p I i' j)) j (queue i')). intros rise O.
    destruct (due_assign s j i rise (v i)) as (e' & Su' & Du'); auto. pose proof Av as (Hj & Sj & _).
    exists (set v i (v i + rise i - e')), (e + e'). split; [|split].
    + intros i' Hi'. unfold set at 1. destruct (Nat.eqb_spec i' i) as [->|]; auto using due_elsewhere.
    + destruct Su as [? X], Su' as [? X']. split; [lra|]. intros. rewrite X, X' by auto. lra.
    + replace (paid (assigned I s j i rise)) with (paid s + rise i).
      * rewrite so_far_assign by auto. unfold machines in *.
        rewrite (sum_bump _ i _ v (rise i - e')); auto using set_other; rewrite ?set_same; lra.
      * assert (0 < p I i j) by now apply HI. symmetry. apply (sum_bump _ j); auto; intros; unfold size; simpl;
          [rewrite !set_same, Sj; field; lra|now rewrite !set_other].
  - exists (fun i => v i + - dt * W I (pending I s i)), e. split; [|split; auto].
    + intros i Hi. rewrite <- Ropp_mult_distr_l. now apply due_tick, Du.
    + rewrite (so_far_tick I α β HI s j queue), sum_plus, sum_scale by auto. transitivity (paid s); [lra|].
      destruct T as [[_ Sj]]. apply sum_ext. intros. unfold size. simpl. cases; now rewrite ?Sj.
Qed.

Lemma none_pending s i : (forall k, (k < n I)%nat -> stage s k <> Pending) -> by_rank (q s) (pending I s i) [].
Proof.
  intros N. split; [|constructor]. destruct (pending I s i) as [|k l] eqn:E; auto.
  assert (In k (pending I s i)) as (Hk%N & Sk & _)%in_pending by (rewrite E; now left). easy.
Qed.

Theorem duals_pay s : Algorithm1_ranked I α β r rank s ->
  (forall x, (forall j, (j < n I)%nat -> (x j < m I)%nat) -> total I (out s) <= dual_sum I s x) /\
  (r = Marginal -> total I (out s) = dual_sum I s (on (out s))).
Proof.
  intros RR. pose proof (ranked_run _ _ _ _ _ _ RR) as R.
  destruct (ranked_invariant I α β r rank HI Hβ balanced s) as (v & e & Du & [Pos Zero] & Eq); auto.
  { exists (fun _ => 0), 0. repeat split; try lra.
    - exists []. split; auto. now apply none_pending.
    - unfold paid. rewrite so_far_initial, !sum_zero by auto. lra. }
  { apply balanced_step. }
  rewrite (so_far_end I α β r), sum_zero in Eq; auto.
  2:{ intros i D%in_machines%Du. symmetry. apply (due_unique _ _ _ [] D), none_pending. intros. now rewrite (proj2 R). }
  replace (paid s) with (dual_sum I s (on (out s))) in Eq by (apply sum_ext; intros j ?%in_jobs; now rewrite (proj2 R)).
  split; [intros x Hx|intros ?%Zero; lra]. apply Rle_trans with (dual_sum I s (on (out s))); [lra|].
  apply sum_le. intros j ?%in_jobs. apply (chosen_least I α β r); auto.
Qed.
End DualSum.

Theorem theorem5_dual_sum_true : Theorem5_dual_sum.
Proof. intros I α β r rank s HI Hα Hβ Inj. apply duals_pay; auto. Qed.
