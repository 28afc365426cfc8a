(** Lemma 4 is false for every α. An old job of weight 49 is nearly done when a new job overtakes it. It counts fully
    in the new job's λ = 50^γ/β > 7/β, and hardly in V <= 2, so the lemma allows only 6/β. *)
From Arbor Require Import Trigger.

Section NearlyDone.
Variables (α : R) (r : reading).
Hypothesis Hα : 2 <= α.
Notation β := (beta α).

(** Job 0 is the trigger, 1 is its child, the new job, and 2 is the old job with 48 leaves. *)
Let home (j : job) : machine := match j with 1 | 2 => 0 | _ => 1 end%nat.
Let parent (j : job) : option job := match j with 0 | 2 => None | 1 => Some 0 | _ => Some 2 end%nat.
Let time (j : job) : R := match j with O => 100 * 2 ^^ (1 / α) | 2%nat => 100 * 49 ^^ (1 / α) + 1 | _ => 1 / 100 end.
Definition nearly_done := homely 51 5000 home time parent.
Notation I := nearly_done.

Lemma weights : w I 0 = 2 /\ w I 1 = 1 /\ w I 2 = 49.
Proof. cbv -[Rplus IZR]. lra. Qed.
Lemma roots x : 1 <= x -> 1 <= x ^^ (1 / α) <= x.
Proof.
  intros. destruct (gamma_bounds α Hα). split; [|apply power_le_self; lra].
  rewrite <- (power_1 (1 / α)) at 1. apply power_le; lra.
Qed.
Lemma homes j : (home j < 2)%nat /\ 0 < time j <= 5000.
Proof. pose proof (roots 2). pose proof (roots 49). destruct j as [|[|[|]]]; simpl; split; auto; lra. Qed.
Lemma parents j k : parent j = Some k -> (k < j)%nat.
Proof. destruct j as [|[|[|]]]; intros [= <-]; lia. Qed.
Lemma nearly_done_valid : valid I.
Proof. exact (homely_valid _ _ _ _ _ homes parents). Qed.

Let a := moment 51 5000 home time parent α β.
Lemma nearly : speed I α β [2%nat] * a = time 2 - 1.
Proof.
  destruct weights as (W0 & _ & W2), (beta_bounds α Hα). pose proof (roots 2). unfold a, moment. fold I.
  unfold speed, W. cbn [sum time]. rewrite W0, W2, !Rplus_0_r. field. lra.
Qed.

Lemma at_the_moment e : Algorithm1 I α β r e ->
  C (out e) 0 = a /\ work (slices (out e)) 2 a = time 2 - 1 /\ dual e 1 0 = 50 ^^ gamma α / β.
Proof.
  intros R. destruct weights as (W0 & W1 & W2), (beta_bounds α Hα) as [Hβ _]. pose proof nearly as Near.
  assert (Crowd : forall k, In k [2%nat] <-> (0 < k < 51)%nat /\ parent k = None)
    by (intros [|[|[|]]]; simpl; intuition (easy || lia)).
  destruct (run_begins 51 5000 home time parent homes parents α β r Hα Hβ [2%nat]) with (e := e) as (s & l & T & Rest);
    auto; [lia|repeat constructor; easy|intros k [<-|[]]; split; auto; fold I a; lra|].
  destruct (run_at_moment 51 5000 home time parent homes parents α β r Hβ [2%nat] ltac:(lia) Crowd s l e R T Rest)
    as [C0 Wk].
  destruct T as [Z St _ [->%Permutation_length_1_inv Pe%Permutation_length_1_inv] (x & _ & _ & X)].
  fold I a in Z, Pe, X, Wk, Rest.
  destruct (X 2%nat (in_eq _ _)) as [-> Q2]. specialize (Wk 2%nat (in_eq _ _)). cbn [share Nat.eqb] in Q2, Wk.
  do 2 (split; [easy || lra|]).
  (* The next step can only be that the new job is assigned. *)
  destruct Rest as [|s' e S Rest]; [specialize (St 1%nat); rewrite (proj2 R) in St by (simpl; lia);
    now discriminate St; lia|].
  pose proof (sane_step I α β r nearly_done_valid Hβ _ _ Z S) as Z'.
  destruct (step_cases I α β r Hβ _ _ Z S) as [(j & i & queue & -> & (Hj & Sj & Av) & _ & Q)|(j & queue & dt & T & _)].
  - assert (j = 1%nat) as ->.
    { rewrite St in Sj by auto. destruct j as [|[|[|]]]; try easy. specialize (Av _ eq_refl).
      now rewrite St in Av by lia. }
    destruct (later_on _ _ (later_steps I α β r nearly_done_valid Hβ _ _ Rest Z') 1%nat) as (_ & _ & ->); [easy|].
    destruct (Q O) as [[Pq Sorted] _]; [simpl; lia|]. rewrite Pe in Pq. cbn [dual assigned]. rewrite set_same.
    apply Permutation_length_2_inv in Pq as [E|E]; rewrite E in *.
    + rewrite increase_head, set_same by (auto; simpl; lia). unfold price, W. cbn [sum]. rewrite W1, W2.
      replace (1 + _) with 50 by lra. simpl. field. lra.
    + apply StronglySorted_inv in Sorted as [_ Le%Forall_inv]. rewrite W1, W2, set_same, set_other in Le by lia.
      change (p I 0 1) with (1 / 100) in Le. lra.
  - destruct T as [[Hj Sj] _ _ [_ End] _ Idle]. rewrite (Idle 1%nat) in End.
    + rewrite St in Sj by auto. destruct j as [|[|[|]]]; try easy. lra.
    + repeat split; [simpl; lia|apply St; lia|intros k [= <-]; apply St; lia].
Qed.

Theorem nearly_done_violates e : Algorithm1 I α β r e ->
  coef α * V I (out e) 0 (A I (out e) 1) ^^ gamma α < dual e 1 0 - coef α * w I 1 ^^ gamma α.
Proof.
  intros R. destruct (at_the_moment e R) as (C0 & Wk & ->), weights as (_ & W1 & W2), (beta_bounds α Hα) as [Hβ _],
    (gamma_bounds α Hα) as [G _]. change (A I (out e) 1) with (C (out e) 0). rewrite C0, W1, power_1.
  assert (Frac : V I (out e) 0 a <= 2).
  { apply Rle_trans with (Σ k ∈ seq 0 51, ((if k =? 1 then 1 else 0) + if k =? 2 then 1 else 0));
      [|rewrite sum_plus, !sum_point by lia; lra].
    apply sum_le. intros k Hk%(in_jobs I). rewrite (run_at_home _ _ _ _ _ homes parents α β r Hα Hβ e k R Hk).
    pose proof (feasible_forwards I _ k (algorithm1_feasible_true _ _ _ _ _ nearly_done_valid Hβ R) Hk) as F.
    pose proof (work_grows _ _ F a a (Rle_refl _)).
    destruct k as [|[|[|]]]; cbn [home Nat.eqb]; try destruct Rle_dec; try lra.
    - rewrite W1. change (p I 0 1) with (1 / 100). lra.
    - rewrite W2, Wk. change (p I 0 2) with (time 2). assert (49 <= time 2) by (pose proof (roots 49); simpl; lra).
      apply Rmult_le_reg_r with (time 2); [|field_simplify]; lra. }
  apply (power_le _ _ (gamma α)) in Frac; [|lra]. pose proof (power_le_self 2 (gamma α) ltac:(lra) ltac:(lra)).
  pose proof (power_nonneg (V I (out e) 0 a) (gamma α)).
  assert (7 <= 50 ^^ gamma α).
  { rewrite <- (power_root 7 (INR 2)), (power_eq 7), Rpower_pow by (simpl; lra).
    eapply Rle_trans; [apply (power_le _ 50)|apply power_exp_le]; simpl; lra. }
  assert (0 < / β) by now apply Rinv_0_lt_compat.
  assert (coef α * gamma α = / β) by (unfold coef, gamma; field; lra).
  assert (0 < coef α) by nra. assert (coef α <= 2 * / β) by nra. unfold Rdiv. nra.
Qed.
End NearlyDone.

Theorem lemma4_false : ~ Lemma4.
Proof.
  intros (r & α & Hα & H). destruct (H _ (nearly_done_valid α Hα)) as (s & V%nearly_done_violates & Le); auto.
  specialize (Le 0%nat 1%nat _ ltac:(simpl; lia) ltac:(simpl; lia) (Rle_refl _)). lra.
Qed.
