(** Work is the integral of speed. An inequality between step functions, in which speeds are set against energy and
    against weights that are pending for a while, can be integrated slice by slice ([integrate]). *)
From Coquelicot Require Hierarchy RInt.
From Arbor Require Export History Identity.

Definition during (a b t : R) : R := if Rle_dec a t then if Rlt_dec t b then 1 else 0 else 0.
Definition cut (t d : R) : R := Rmax 0 (Rmin t d).
Notation integral f a b v := (@RInt.is_RInt Hierarchy.R_NormedModule f a b v).

Lemma integral_const f a b c : a <= b -> (forall t, a < t < b -> f t = c) -> integral f a b ((b - a) * c).
Proof.
  intros ? H. apply (RInt.is_RInt_ext (fun _ => c)); [|exact (RInt.is_RInt_const a b c)].
  intros t. rewrite Rmin_left, Rmax_right by auto. intros. symmetry. auto.
Qed.
Lemma integral_during a b d c : a <= b -> 0 <= d -> integral (fun t => c * during a b t) 0 d (c * (cut b d - cut a d)).
Proof.
  intros. replace (c * (cut b d - cut a d))
    with ((cut a d - 0) * 0 + ((cut b d - cut a d) * c + (d - cut b d) * 0)) by lra.
  apply (RInt.is_RInt_Chasles (V := Hierarchy.R_NormedModule) _ _ (cut a d));
    [|apply (RInt.is_RInt_Chasles (V := Hierarchy.R_NormedModule) _ _ (cut b d))];
    apply integral_const; unfold cut, during, Rmax, Rmin; try intros t; repeat destruct Rle_dec;
      try destruct Rlt_dec; lra.
Qed.
Lemma integral_sum {T} (l : list T) (f : T -> R -> R) (v : T -> R) d : 0 <= d ->
  (forall x, In x l -> integral (f x) 0 d (v x)) -> integral (fun t => Σ x ∈ l, f x t) 0 d (sum l v).
Proof.
  intros ?. induction l; simpl; intros H';
    [pose proof (integral_const (fun _ => 0) 0 d 0) as X; rewrite Rmult_0_r in X; auto|].
  apply (RInt.is_RInt_plus (V := Hierarchy.R_NormedModule)); auto.
Qed.

Lemma integrate (J : list job) (K a b c a' b' : job -> R) (e : slice -> R) l :
  (forall j, In j J -> a j <= b j /\ 0 <= a' j <= b' j /\ 0 <= c j) ->
  (forall x, In x l -> 0 <= len x /\ forall t,
     Σ j ∈ J, K j * rate x j * during (a j) (b j) t <= e x + Σ j ∈ J, c j * during (a' j) (b' j) t) ->
  Σ j ∈ J, K j * (work l j (b j) - work l j (a j)) <= Σ x ∈ l, len x * e x + Σ j ∈ J, c j * (b' j - a' j).
Proof.
  intros HJ Hl.
  enough (G : forall o, Σ j ∈ J, K j * (work l j (b j - o) - work l j (a j - o)) <=
     Σ x ∈ l, len x * e x + Σ j ∈ J, c j * (Rmax 0 (b' j - o) - Rmax 0 (a' j - o))).
  { eapply Rle_trans; [|eapply Rle_trans; [apply (G 0)|]]; right; [|f_equal]; apply sum_ext; intros j ?%HJ;
      rewrite !Rminus_0_r, ?Rmax_right; lra. }
  induction l as [|x l IH]; intros o; simpl.
  { rewrite Rplus_0_l. apply sum_le. intros j ?%HJ. clamp; nra. }
  destruct (Hl x) as [Hd Pt]; [now left|]. specialize (IH ltac:(auto with datatypes) (o + len x)).
  assert (One : Σ j ∈ J, K j * rate x j * (cut (b j - o) (len x) - cut (a j - o) (len x)) <=
     (len x - 0) * e x + Σ j ∈ J, c j * (cut (b' j - o) (len x) - cut (a' j - o) (len x))).
  { assert (Shift : forall u v t, during (u - o) (v - o) t = during u v (t + o))
      by (intros; unfold during; repeat destruct Rle_dec; repeat destruct Rlt_dec; lra).
    apply (RInt.is_RInt_le (fun t => Σ j ∈ J, K j * rate x j * during (a j - o) (b j - o) t)
      (fun t => e x + Σ j ∈ J, c j * during (a' j - o) (b' j - o) t) 0 (len x)); auto.
    - apply integral_sum; auto. intros j ?%HJ. apply integral_during; lra.
    - apply (RInt.is_RInt_plus (V := Hierarchy.R_NormedModule)); [now apply integral_const|].
      apply integral_sum; auto. intros j ?%HJ. apply integral_during; lra.
    - intros t _. eapply Rle_trans; [|eapply Rle_trans; [apply (Pt (t + o))|]]; right; [|f_equal];
        apply sum_ext; intros; now rewrite Shift. }
  pose proof (Rplus_le_compat _ _ _ _ One IH) as S. rewrite <- sum_plus in S.
  eapply Rle_trans; [|eapply Rle_trans; [exact S|]]; right.
  - apply sum_ext. intros j _. assert (X : forall t, t - (o + len x) = t - o - len x) by (intros; lra).
    rewrite !X. unfold cut. lra.
  - transitivity (len x * e x + (Σ x ∈ l, len x * e x) +
      ((Σ j ∈ J, c j * (cut (b' j - o) (len x) - cut (a' j - o) (len x))) +
      Σ j ∈ J, c j * (Rmax 0 (b' j - (o + len x)) - Rmax 0 (a' j - (o + len x))))); [lra|]. f_equal.
    assert (Split : forall t, Rmax 0 (t - o) = cut (t - o) (len x) + Rmax 0 (t - (o + len x)))
      by (intros; unfold cut; clamp).
    rewrite <- sum_plus. apply sum_ext. intros. rewrite !Split. lra.
Qed.

Lemma by_machine I (S : plan) f : (forall j, (j < n I)%nat -> (on S j < m I)%nat) ->
  Σ j ∈ jobs I, f j = Σ i ∈ machines I, Σ j ∈ jobs I, if on S j =? i then f j else 0.
Proof.
  intros H. rewrite sum_swap. apply sum_ext. intros j ?%in_jobs.
  rewrite (sum_one _ _ (on S j)), Nat.eqb_refl; [auto|apply seq_NoDup|apply in_machines; auto|].
  intros. destruct (Nat.eqb_spec (on S j) y); congruence.
Qed.

Section Released.
Variables (I : instance) (S0 : plan) (S : schedule).
Hypotheses (HI : valid I) (F : keeps_releases I S0 S).
Lemma work_grows j : (j < n I)%nat -> forall t t', t <= t' -> 0 <= work (slices S) j t <= work (slices S) j t'.
Proof.
  intros Hj. pose proof (proj1 F) as P. induction (slices S) as [|x l IH]; simpl; intros; [lra|].
  destruct (P x) as [_ Rx]; [now left|]. specialize (Rx j Hj).
  specialize (IH ltac:(auto with datatypes) (t - len x) (t' - len x) ltac:(lra)).
  assert (0 <= Rmax 0 (Rmin t (len x)) <= Rmax 0 (Rmin t' (len x))) by clamp. nra.
Qed.
Lemma volume_pos j : (j < n I)%nat -> 0 < size I S j.
Proof. intros. apply HI; auto. now apply F. Qed.
Lemma release_lt_C j : (j < n I)%nat -> A I S0 j < C S j.
Proof.
  intros Hj. apply Rnot_le_lt. intros Le%(work_grows j Hj). pose proof (volume_pos j Hj).
  destruct (proj2 F j Hj) as (_ & ? & ?). lra.
Qed.
End Released.

(** A feasible schedule keeps its own available times as release dates. *)
Definition work_le I S (F : feasible I S) := work_grows I S S F.
Definition size_pos I S HI (F : feasible I S) := volume_pos I S S HI F.
Lemma A_lt_C I S : valid I -> feasible I S -> forall j, (j < n I)%nat -> 0 <= A I S j < C S j.
Proof.
  intros HI F j. induction j as [j IH] using lt_wf_ind. intros Hj. split; [|now apply release_lt_C].
  unfold A. destruct (prev I j) as [k|] eqn:E; [|lra]. apply (proj2 (proj2 HI)) in E.
  specialize (IH k E ltac:(lia)). lra.
Qed.

Lemma total_le_cost I α S : feasible I S -> total I S <= cost I α S.
Proof.
  intros [F _]. unfold cost. enough (0 <= energy I α S) by lra. apply sum_nonneg. intros x [? _]%F.
  apply Rmult_le_pos, sum_nonneg; auto using power_nonneg.
Qed.
