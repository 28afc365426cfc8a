(** A unit-speed schedule is also a schedule with speed scaling, and costs at most twice its total. Cut time at
    every start and end. No machine is faster than 1, so job j uses energy at most p_ij, which is at most C_j. *)
From Arbor Require Export Integral.

Section UnitSpeed.
Variables (I : instance) (U : plan).
Hypotheses (HI : valid I) (F : unit_feasible I U).
Notation start := (start I U).

Lemma unit_times j : (j < n I)%nat -> 0 <= A I U j <= start j /\ start j < C U j.
Proof.
  induction j as [j IH] using lt_wf_ind. intros Hj. destruct (F j Hj) as (Hi & Le & _).
  pose proof (proj1 (proj2 HI) _ _ Hi Hj). repeat split; auto; [|unfold Model.start, size; lra].
  unfold A. destruct (prev I j) as [k|] eqn:E; [|lra]. apply (proj2 (proj2 HI)) in E.
  specialize (IH k E ltac:(lia)). lra.
Qed.

(** The slices from time o on, cut at the times ts. *)
Fixpoint cuts (o : R) (ts : list R) : list slice :=
  match ts with [] => [] | t :: rest => {| len := t - o; rate j := during (start j) (C U j) o |} :: cuts t rest end.

Lemma in_cuts x ts : forall o, StronglySorted Rle (o :: ts) -> In x (cuts o ts) ->
  0 <= len x /\ exists t, forall j, rate x j = during (start j) (C U j) t.
Proof.
  induction ts as [|t ts IH]; [easy|]. intros o [S Le%Forall_inv]%StronglySorted_inv [<-|]; eauto.
  simpl. split; [lra|eauto].
Qed.

Ltac by_cases := unfold during; repeat match goal with
  | |- context [Rle_dec ?a ?b] => destruct (Rle_dec a b)
  | |- context [Rlt_dec ?a ?b] => destruct (Rlt_dec a b)
  | |- context [Rmin ?a ?b] => first [rewrite (Rmin_left a b) by lra|rewrite (Rmin_right a b) by lra]
  | |- context [Rmax ?a ?b] => first [rewrite (Rmax_left a b) by lra|rewrite (Rmax_right a b) by lra] end;
  try lra; clamp.

Lemma work_cuts j ts : start j < C U j -> forall o, StronglySorted Rle (o :: ts) ->
  start j <= o \/ In (start j) ts -> C U j <= o \/ In (C U j) ts ->
  Σ x ∈ cuts o ts, len x * rate x j = Rmax 0 (C U j - Rmax o (start j)) /\
  forall t, work (cuts o ts) j (t - o) = Rmax 0 (Rmin t (C U j) - Rmax o (start j)).
Proof.
  intros Lt. induction ts as [|u ts IH]; intros o S Ha Hb; [simpl in *; destruct Hb; [|easy]; split; intros; clamp|].
  apply StronglySorted_inv in S as [S Le%Forall_inv]. pose proof S as [_ Later]%StronglySorted_inv.
  rewrite Forall_forall in Later.
  assert (Side : forall y, y <= o \/ In y (u :: ts) -> (y <= u \/ In y ts) /\ (y <= o \/ u <= y))
    by (intros y [|[|]]; split; auto; lra).
  apply Side in Ha as [Ha Sa], Hb as [Hb Sb]. destruct (IH u S Ha Hb) as [All Work]. cbn [cuts sum work len rate].
  clear - Lt Le Sa Sb All Work.
  split; [rewrite All|intros t; replace (t - o - (u - o)) with (t - u) by lra; rewrite Work];
    clear All Work; destruct Sa, Sb; try lra; by_cases.
Qed.

Lemma unit_speed x t i : (forall j, rate x j = during (start j) (C U j) t) ->
  machine_speed I U x i = 0 \/ machine_speed I U x i = 1.
Proof.
  intros E. set (runs j := on U j = i /\ start j <= t < C U j).
  assert (Term : forall j, let y := if on U j =? i then rate x j else 0 in runs j /\ y = 1 \/ ~ runs j /\ y = 0).
  { intros j. rewrite E. unfold during, runs.
    destruct (Nat.eqb_spec (on U j) i), (Rle_dec (start j) t), (Rlt_dec t (C U j)); tauto. }
  destruct (search runs (n I)) as [(j & Hj & Rj)|None]; [intros j; destruct (Term j); tauto|right|left].
  - unfold machine_speed. rewrite (sum_one _ _ j); [destruct (Term j); tauto|apply seq_NoDup|now apply in_jobs|].
    intros k Hk%in_jobs Ne. destruct (Term k) as [[[]]|[]]; auto. destruct Rj, (F j Hj) as (_ & _ & Apart).
    specialize (Apart k Hk Ne ltac:(congruence)). lra.
  - apply sum_zero. intros j ?%in_jobs%None. destruct (Term j); tauto.
Qed.

Theorem unit_as_scaled α : exists S, feasible I S /\ cost I α S <= 2 * total I U.
Proof.
  destruct (sort_exists Rle) with (l := map start (jobs I) ++ map (C U) (jobs I)) as (ts & P & Srt); try (intros; lra).
  assert (S0 : StronglySorted Rle (0 :: ts)).
  { constructor; auto. rewrite <- P. apply Forall_app. rewrite !Forall_map, !Forall_forall.
    split; intros j ?%in_jobs%unit_times; lra. }
  assert (Work := fun j (Hj : (j < n I)%nat) => work_cuts j ts (proj2 (unit_times j Hj)) 0 S0
    ltac:(right; rewrite <- P; apply in_or_app; left; now apply in_map, in_jobs)
    ltac:(right; rewrite <- P; apply in_or_app; right; now apply in_map, in_jobs)).
  exists {| plan_of := U; slices := cuts 0 ts |}. split; [split|]; cbn [plan_of slices].
  - intros x (? & t & E)%in_cuts; auto. split; auto. intros. rewrite E. unfold during. decide_all.
  - intros j Hj. split; [now apply F|]. pose proof (unit_times j Hj).
    rewrite <- (Rminus_0_r (A I U j)), <- (Rminus_0_r (C U j)), !(proj2 (Work j Hj)).
    replace (size I U j) with (C U j - start j) by (unfold Model.start; lra). split; by_cases.
  - unfold cost, energy. cbn [plan_of slices]. rewrite double. apply Rplus_le_compat_l.
    rewrite (sum_ext _ _ (fun x => Σ j ∈ jobs I, len x * rate x j)).
    + rewrite sum_swap. apply sum_le. intros j Hj%in_jobs. rewrite (proj1 (Work j Hj)).
      pose proof (unit_times j Hj). by_cases.
    + intros x (_ & t & E)%in_cuts; auto. rewrite sum_scale, (by_machine I U) by apply F. f_equal.
      apply sum_ext. intros i _. change (sum (jobs I) _) with (machine_speed I U x i).
      destruct (unit_speed x t i E) as [-> | ->]; [apply power_0|apply power_1].
Qed.
End UnitSpeed.
