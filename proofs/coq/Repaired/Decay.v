(** The potential along a run. [covers s c] says that it is at least c in state s. An assignment keeps c, and a
    step of time dt costs at most β·δ_ij·dt. So whatever bound it has when j is assigned decays at that rate at
    most, and stays below G of the pending weight for ever ([decay]). *)
From Arbor Require Export Potential.

Lemma W_at_nonneg I S i t : 0 <= W_at I S i t.
Proof. apply sum_nonneg. intros k _. pose proof (w_nonneg I k). decide_all. Qed.

Section Decay.
Variables (I : instance) (α β o : R) (r : reading) (i : machine) (j : job).
Hypotheses (HI : valid I) (Hα : 2 <= α) (Hβ : 0 < β) (Ho : 0 <= o) (Hi : (i < m I)%nat) (Hj : (j < n I)%nat).
Notation steps := (clos_refl_trans_1n _ (step I α β r)).
Notation δ := (w I j / p I i j).
Notation G z := ((z + o) ^^ gamma α).
Notation Φ := (Φ I α o i j).
Let Signs := signs I α i j HI Hα Hi Hj.

Definition covers (s : state) (c : R) : Prop := exists l, Permutation (pending I s i) l /\ c <= Φ (q s) l.

Lemma covers_assign s c k i0 rise : available I s k -> (i0 < m I)%nat ->
  covers s c -> covers (assigned I s k i0 rise) c.
Proof.
  intros Av Hi0 (l & P & Le). pose proof Av as (Hk & Sk & _).
  assert (Nk : ~ In k l) by (rewrite <- P, in_pending; intuition congruence).
  rewrite Φ_ext with (g := set (q s) k (p I i0 k)) in Le by (intros; now cases).
  exists (if i =? i0 then k :: l else l). rewrite pending_assigned by auto. destruct (i =? i0); split; auto.
  eapply Rle_trans; [exact Le|]. apply Φ_join; auto. simpl. rewrite set_same. left. now apply HI.
Qed.

Lemma covers_tick s c k queue dt : tick I α β s k queue dt -> covers s c ->
  covers (finished s k {| len := dt; rate := fun k => share I α β (queue (on (out s) k)) k |}) (c - β * δ * dt).
Proof.
  intros [[Hk Sk] Hdt B [Pos End] _ _] (l & P & Le). specialize (B i Hi). pose proof B as [PQ SQ].
  pose proof (fun x => queue_in _ _ _ _ _ x B) as Q.
  assert (ND : NoDup (queue i)) by (rewrite <- PQ; apply pending_nodup).
  assert (N : forall x, In x (queue i) -> (x < n I)%nat) by apply Q.
  assert (Φ (q s) l <= Φ (q s) (queue i)) by (apply Φ_sorted; auto; split; auto; now rewrite <- P).
  exists (without k (queue i)). split; [now apply pending_finished|]. cbn [finished q rate len].
  set (f := fun k => q s k - _). assert (Fk : f k = 0) by (unfold f; lra).
  apply Rle_trans with (Φ f (queue i)).
  { rewrite Φ_ext with (g := fun k => q s k - share I α β (queue i) k * dt) by (unfold f; now intros x (_ & _ & ->)%Q).
    eapply Rle_trans; [|apply Φ_run; auto]. lra. }
  destruct (in_dec Nat.eq_dec k (queue i)) as [(_ & _ & O)%Q|]; [|rewrite without_absent; auto; lra].
  rewrite O in Pos. clearbody f. destruct (queue i) as [|h l']; simpl in Pos; [lra|].
  destruct (Nat.eqb_spec k h) as [<-|]; [|lra]. rewrite without_head, Φ_leave; auto; [lra|now inversion ND].
Qed.

Lemma covers_forever s e : steps s e -> (forall k, (k < n I)%nat -> stage e k = Done) -> sane I s ->
  forall c t, covers s c -> now s <= t -> c - β * δ * (t - now s) <= G (W_at I (out e) i t).
Proof.
  assert (0 < β * δ) by (apply Rmult_lt_0_compat, Signs; auto).
  assert (Now : forall s e c t, covers s c -> now s <= t -> W I (pending I s i) <= W_at I (out e) i t ->
    c - β * δ * (t - now s) <= G (W_at I (out e) i t)).
  { intros a b c t (l & P & Le) ? Less. eapply Rle_trans; [|apply (G_le I α o i j), Less; auto].
    rewrite (W_perm _ _ _ P). eapply Rle_trans; [|apply (Φ_le I α o i j) with (f := q a); auto]. nra. }
  induction 1 as [s|s s' e S R IH]; intros D Z c t Cv Ht.
  - apply Now; auto. unfold W. rewrite sum_zero; [apply W_at_nonneg|].
    intros k (Hk & Sk & _)%in_pending. rewrite D in Sk by auto. discriminate.
  - pose proof (sane_step I α β r HI Hβ _ _ Z S) as Z'. specialize (IH D Z').
    pose proof (later_steps I α β r HI Hβ _ _ R Z') as L'.
    pose proof (later_steps I α β r HI Hβ s e ltac:(econstructor; eauto) Z) as L.
    destruct (step_cases I α β r Hβ _ _ Z S) as [(k & i0 & queue & -> & Av & Hi0 & _)|(k & queue & dt & T & ->)].
    { apply IH; auto. now apply covers_assign. }
    destruct (Rle_dec (now s + dt) t) as [Le|Lt].
    { specialize (IH _ t (covers_tick _ _ _ _ _ T Cv) Le). simpl now in IH. lra. }
    apply Now; auto. unfold W, pending. rewrite sum_filter. apply sum_le. intros x Hx%in_jobs.
    pose proof (w_nonneg I x). destruct (stage s x) eqn:E; try (decide_all).
    destruct (later_on _ _ L x) as (_ & -> & _); [congruence|].
    rewrite (later_A I s e x L) by (intros; eapply Z; eauto; congruence).
    pose proof (A_past I s x Z ltac:(congruence)).
    assert (now s + dt <= C (out e) x); [|decide_all].
    destruct (Nat.eq_dec x k) as [->|]; [|apply (later_open _ _ L'); auto; simpl; rewrite set_other; congruence].
    destruct (later_done _ _ L' k) as [_ ->]; simpl; rewrite set_same; auto; lra.
Qed.

(** [bound λ] is what the potential is known to be at least, in the queue that j finds. *)
Theorem decay (bound : R -> R) e t : Algorithm1 I α β r e -> A I (out e) j <= t ->
  (forall f, f j = p I i j -> forall l, trial I f j l ->
    bound (increase I α β r f j l / p I i j) <= Φ f (without j l)) ->
  bound (dual e j i) - β * δ * (t - A I (out e) j) <= G (W_at I (out e) i t).
Proof.
  intros [R D] Ht Start. generalize (sane_initial I HI), (prompt_initial I), (eq_refl : stage initial j = Waiting).
  induction R as [s|s s' e S R IH]; intros Z Pr Sj; [rewrite D in Sj by auto; discriminate|].
  pose proof (sane_step I α β r HI Hβ _ _ Z S) as Z'. specialize (IH D Ht Z' (prompt_step I α β r Hβ _ _ Z Pr S)).
  pose proof (later_steps I α β r HI Hβ _ _ R Z') as L'.
  destruct (step_cases I α β r Hβ _ _ Z S) as [(k & i0 & queue & -> & Av & Hi0 & B)|(k & queue & dt & [[_ Sk]] & ->)];
    [destruct (Nat.eq_dec j k) as [<-|]|]; try (apply IH; auto; simpl; cases; congruence).
  assert (EA : A I (out e) j = now s).
  { rewrite <- (Pr j Av). apply later_A; [|apply Av]. apply (later_steps I α β r); auto. econstructor; eauto. }
  destruct (later_on _ _ L' j) as (_ & _ & ->); [simpl; now rewrite set_same|]. simpl dual. rewrite set_same, EA in *.
  destruct (trial_queue I s i j _ HI Z Hi Av (proj1 (B i Hi))) as [T P].
  apply (covers_forever _ _ R D Z'); auto. apply covers_assign; auto. exists (without j (queue i)). split; auto.
  rewrite Φ_ext with (g := set (q s) j (p I i j)) by (intros x [_ ?]%in_without; now rewrite set_other).
  apply Start; auto. apply set_same.
Qed.
End Decay.
