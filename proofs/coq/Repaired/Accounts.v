(** Two accounts of any run. The completion time so far grows at the rate Σ_i W_i ([so_far_tick]), and the energy
    at no more than β^α times that. And each job is on a machine with the least λ_ij·p_ij. *)
From Arbor Require Export Integral.

Section Accounts.
Variables (I : instance) (α β : R) (r : reading).
Hypotheses (HI : valid I) (Hα : 2 <= α) (Hβ : 0 < β).

Definition so_far (s : state) : R := Σ j ∈ jobs I, match stage s j with Done => C (out s) j | _ => now s end.

Lemma so_far_initial : so_far initial = 0.
Proof. now apply sum_zero. Qed.
Lemma so_far_end s : Algorithm1 I α β r s -> so_far s = total I (out s).
Proof. intros [_ D]. apply sum_ext. intros j ?%in_jobs. now rewrite D. Qed.
Lemma so_far_assign s j i rise : stage s j = Waiting -> so_far (assigned I s j i rise) = so_far s.
Proof. intros Sj. apply sum_ext. intros. simpl. cases; now rewrite ?Sj. Qed.

(** Each unfinished job is delayed by dt. The pending identity, applied to these delays, counts them by weight. *)
Lemma so_far_tick s j queue dt ρ : sane I s -> tick I α β s j queue dt ->
  so_far (finished s j {| len := dt; rate := ρ |}) = so_far s + dt * (Σ i ∈ machines I, W I (pending I s i)).
Proof.
  intros Z [[Hj Sj] _ _ _ _ Idle].
  set (delays := {| on := on (out s); C k := match stage s k with Done => 0 | _ => dt end |}).
  transitivity (so_far s + total I delays).
  { unfold so_far, total. rewrite <- sum_plus. apply sum_ext. intros k _. simpl.
    cases; [rewrite Sj|destruct (stage s k)]; lra. }
  f_equal. rewrite <- pending_identity_true, (by_machine I (out s)), <- sum_scale by (auto; intros; apply Z).
  apply sum_ext. intros i _. unfold W, pending. rewrite sum_filter, <- sum_scale. apply sum_ext. intros k Hk%in_jobs.
  specialize (Idle k). pose proof (sane_prev I s Z k) as Par. unfold A, available in *. simpl.
  destruct (stage s k), (_ =? _); try lra; destruct (prev I k) as [a|]; try rewrite (Par a) by easy; try lra.
  - destruct (stage s a) eqn:E; try lra. rewrite Idle; [lra|]. repeat split; congruence.
  - rewrite Idle; [lra|easy].
Qed.

Lemma speed_power l : speed I α β l ^^ α = β ^^ α * W I l.
Proof.
  unfold speed. destruct (W_nonneg I l) as [P|<-]; [|now rewrite power_0, !Rmult_0_r, power_0].
  pose proof (power_pos _ (1 / α) P). rewrite power_eq, <- Rpower_mult_distr, !power_eq, Rpower_mult by nra.
  replace (1 / α * α) with 1 by (field; lra). now rewrite Rpower_1.
Qed.

Theorem energy_le s : Algorithm1 I α β r s -> energy I α (out s) <= β ^^ α * total I (out s).
Proof.
  intros R. rewrite <- so_far_end by auto. pattern s. refine (proj2 (sane_invariant I α β r HI Hβ _ s _ _ R)).
  { rewrite so_far_initial. unfold energy. simpl. lra. }
  clear s R. intros s s' Z IH S.
  destruct (step_cases I α β r Hβ _ _ Z S) as [(j & i0 & queue & -> & (_ & Sj & _) & _)|(j & queue & dt & T & ->)].
  - rewrite so_far_assign by auto. eapply Rle_trans, IH. right. apply sum_ext. intros x Hx. f_equal.
    apply sum_ext. intros i _. f_equal. apply sum_ext. intros k _. simpl. unfold set.
    destruct (Nat.eqb_spec k j) as [->|]; auto. rewrite (sane_rate I s Z x j); auto. now cases.
  - rewrite (so_far_tick s j queue), Rmult_plus_distr_l by auto. unfold energy. cbn [finished out slices].
    rewrite sum_app. apply Rplus_le_compat; [exact IH|]. cbn [sum len].
    rewrite Rplus_0_r, <- !sum_scale. apply sum_le. intros i Hi%in_machines. destruct T as [_ Hdt B _ _ _].
    rewrite (W_perm _ _ _ (proj1 (B i Hi))), (Rmult_comm (β ^^ α)), Rmult_assoc, (Rmult_comm (W _ _)), <- speed_power.
    apply Rmult_le_compat_l, power_le; try lra. apply (share_sum I α β Hβ (out s)).
Qed.

Theorem chosen_least s j i : Algorithm1 I α β r s -> (j < n I)%nat -> (i < m I)%nat ->
  dual s j (on (out s) j) * size I (out s) j <= dual s j i * p I i j.
Proof.
  intros R Hj Hi. assert (N : stage s j <> Waiting) by now rewrite (proj2 R). revert N. pattern s.
  refine (proj2 (sane_invariant I α β r HI Hβ _ s _ _ R)); [easy|]. clear s R. intros s s' Z IH S.
  destruct (step_cases I α β r Hβ _ _ Z S) as [(k & i0 & queue & -> & _ & Hi0 & B)|(k & queue & dt & [[_ Sk]] & ->)].
  - unfold size. simpl. destruct (Nat.eq_dec j k) as [<-|]; [|now rewrite !set_other].
    rewrite !set_same. intros _. destruct (B i Hi) as [_ L].
    assert (0 < p I i j /\ 0 < p I i0 j) as [] by (split; now apply HI). field_simplify; lra.
  - intros N. apply IH. simpl in N. cases; congruence.
Qed.
End Accounts.
