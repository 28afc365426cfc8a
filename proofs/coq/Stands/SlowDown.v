(** Lemma 6.1. Slowing one machine in one slice from u·α to α keeps the schedule feasible, and delays each of the
    n <= α^α jobs by at most (u - 1)·len. It saves at least (u² - u)·len·α^α of energy, which pays for that.
    Step 2 ends, since each such change leaves one pair of slice and machine fewer that is too fast. *)
From Arbor Require Import Work.

Section OneSlice.
Variables (I : instance) (α : R) (S : schedule) (before after : list slice) (x : slice) (i : machine).
Hypotheses (HI : valid I) (Hα : 2 <= α) (F : feasible I S).
Hypotheses (E : slices S = before ++ x :: after) (Hi : (i < m I)%nat) (Fast : α < machine_speed I S x i).

Let f := α / machine_speed I S x i.
Let delay := len x / f - len x.
Let b := sum before len.
Let slowed others j := if on S j =? i then f * rate x j else others j.
Let x1 := {| len := len x; rate := slowed (rate x) |}.
Let x2 := {| len := delay; rate := slowed (fun _ => 0) |}.
(** The time to which t moves, on machine i or on another. *)
Let moved (here : bool) t := let past := Rmax 0 (Rmin (t - b) (len x)) in
  t + if here then past / f - past else if Rlt_dec past (len x) then 0 else delay.
Definition slower : schedule :=
  {| plan_of := {| on := on S; C := fun j => moved (on S j =? i) (C S j) |}; slices := before ++ x1 :: x2 :: after |}.

Let u := machine_speed I S x i / α.
Lemma stretch : 1 < u /\ f * u = 1 /\ 0 < f /\ machine_speed I S x i = u * α /\ forall t, t / f = t * u.
Proof.
  assert (machine_speed I S x i = u * α) by (unfold u; field; lra).
  repeat split; auto; [nra|unfold f, u; field; lra|apply Rdiv_lt_0_compat; lra|intros; unfold f, u; field; lra].
Qed.
Lemma lengths : 0 <= len x /\ delay = len x * (u - 1) /\ 0 <= delay.
Proof.
  destruct stretch as (? & _ & _ & _ & D). assert (0 <= len x) by (apply F; rewrite E; apply in_elt).
  unfold delay. rewrite D. repeat split; nra.
Qed.
Lemma parts j : (j < n I)%nat -> forwards before j /\ 0 <= rate x j /\ forwards after j.
Proof.
  intros Hj. pose proof (feasible_forwards I S j F Hj) as G. rewrite E in G.
  split; [|split]; [intros y ?|apply G|intros y ?]; try apply G; auto with datatypes.
Qed.

Lemma moved_cases here t :
  t <= b /\ t - b < len x /\ moved here t = t \/ b + len x <= t /\ moved here t = t + delay \/
  b < t < b + len x /\ moved here t = if here then b + (t - b) * u else t.
Proof.
  destruct stretch as (? & _ & _ & _ & D), lengths as (? & ? & ?). unfold moved. cbv zeta. rewrite D.
  destruct (Rle_dec (b + len x) t); [right; left; rewrite ended by lra|destruct (Rle_dec t b)].
  - destruct here; try destruct Rlt_dec; lra.
  - destruct (Req_dec (len x) 0) as [Z|]; left; rewrite not_begun by lra; destruct here; try destruct Rlt_dec; nra.
  - right; right. replace (Rmax 0 _) with (t - b) by clamp. destruct here; try destruct Rlt_dec; lra.
Qed.

(** A job has done the same volume by the moved time: always on its own machine's clock, and on any clock
    if it has not begun. *)
Lemma same_work j here t : (j < n I)%nat -> here = (on S j =? i) \/ work (slices S) j t = 0 ->
  work (slices slower) j (moved here t) = work (slices S) j t.
Proof.
  intros (Fb & Rx & Fa)%parts. destruct stretch as (U & Fu & Pf & _), lengths as (L & D & Pd).
  rewrite E. cbn [slices slower]. rewrite !work_split. fold b. cbn [work x1 x2 len rate]. unfold slowed.
  destruct (moved_cases here t) as [(? & ? & ->)|[[? ->]|[? M]]].
  - intros _. rewrite !not_begun, !(work_before after) by (auto; lra). lra.
  - intros _. rewrite !ended, !(work_after before) by (auto; fold b; lra).
    replace (t + delay - b - len x - delay) with (t - b - len x) by lra. destruct (on S j =? i); [|lra].
    rewrite D. replace (rate x j * len x) with (rate x j * len x * (f * u)) by (rewrite Fu; lra). lra.
  - assert (b < moved here t <= b + len x + delay) by (rewrite M; destruct here; nra).
    pose proof (proj1 (work_grows _ _ Fb t t (Rle_refl _))) as P. revert P.
    rewrite !(work_after before), !(work_before after) by (auto; fold b; lra).
    replace (Rmax 0 (Rmin (t - b) (len x))) with (t - b) by clamp. intros P [->|Z].
    + destruct (on S j =? i); [|rewrite M; replace (Rmax 0 (Rmin (t - b) (len x))) with (t - b) by clamp; lra].
      set (t' := moved true t) in *.
      replace (Rmax 0 (Rmin (t' - b) (len x))) with (t' - b - Rmax 0 (Rmin (t' - b - len x) delay)) by clamp.
      replace (rate x j * (t - b)) with (rate x j * (t - b) * (f * u)) by (rewrite Fu; lra). rewrite M. lra.
    + replace (rate x j) with 0 by nra. destruct (on S j =? i); lra.
Qed.

Lemma slower_feasible : feasible I slower.
Proof.
  destruct stretch as (_ & _ & Pf & _), lengths as (L & _ & Pd). split.
  - assert (Old : forall y, In y before \/ In y after -> In y (slices S))
      by (rewrite E; intros y []; auto with datatypes).
    intros y [|[<-|[<-|]]]%in_app_or; try (apply F; now auto); (split; [easy|]);
      intros j (_ & ? & _)%parts; simpl; unfold slowed; destruct (_ =? _); nra.
  - intros j Hj. destruct (proj2 F j Hj) as (On & WA & WC). split; [easy|split].
    + unfold A in *. destruct (prev I j) as [k|]; [cbn [C plan_of slower]; rewrite same_work; auto|].
      destruct (parts j Hj) as (Fb & _ & Fa). pose proof (forwards_length _ _ Fb).
      cbn [slices slower]. rewrite work_split. cbn [work x1 x2 len]. rewrite !not_begun, !work_before by (auto; lra).
      lra.
    + cbn [C plan_of slower]. rewrite same_work; auto.
Qed.

Lemma speeds i' : machine_speed I slower x1 i' = (if i' =? i then α else machine_speed I S x i') /\
  machine_speed I slower x2 i' = (if i' =? i then α else 0).
Proof.
  destruct (Nat.eqb_spec i' i) as [->|].
  - replace α with (f * machine_speed I S x i) by (unfold f; field; lra). unfold machine_speed.
    rewrite <- sum_scale. split; apply sum_ext; intros j _; simpl; unfold slowed; destruct (_ =? _); lra.
  - split; [apply sum_ext|apply sum_zero]; intros j _; simpl; unfold slowed;
      destruct (Nat.eqb_spec (on S j) i'), (Nat.eqb_spec (on S j) i); congruence.
Qed.
Lemma over_machines (g : R -> R) : g 0 = 0 ->
  Σ k ∈ machines I, g (machine_speed I slower x1 k)
    = Σ k ∈ machines I, g (machine_speed I S x k) + (g α - g (machine_speed I S x i)) /\
  Σ k ∈ machines I, g (machine_speed I slower x2 k) = g α.
Proof.
  intros G. assert (P : forall c, c = Σ k ∈ machines I, c * if k =? i then 1 else 0)
    by (intros; unfold machines; rewrite sum_scale, sum_point by auto; lra).
  split; [rewrite (P (_ - _)), <- sum_plus|rewrite (P (g α))]; apply sum_ext; intros k _; cbv beta;
    destruct (speeds k) as [E1 E2]; rewrite ?E1, ?E2; destruct (Nat.eqb_spec k i) as [X|]; rewrite ?X; lra.
Qed.

Lemma slower_cheaper : INR (n I) <= α ^^ α -> cost I α slower <= cost I α S.
Proof.
  intros N. destruct stretch as (U & _ & _ & Sp & _), lengths as (L & D & Pd).
  assert (total I slower <= total I S + INR (n I) * delay).
  { rewrite <- (seq_length (n I) 0), <- sum_const. unfold total. rewrite <- sum_plus. apply sum_le. intros j _.
    cbn [C plan_of slower]. destruct (moved_cases (on S j =? i) (C S j)) as [(_ & _ & ->)|[[_ ->]|[? ->]]];
      try destruct (_ =? _); nra. }
  assert (energy I α slower = energy I α S + (len x + delay) * α ^^ α - len x * machine_speed I S x i ^^ α).
  { unfold energy. rewrite E. cbn [slices slower]. rewrite !sum_app. cbn [sum].
    destruct (over_machines (fun v => v ^^ α) (power_0 _)) as [-> ->]. unfold machine_speed. simpl. lra. }
  assert (Q : (2 * u - 1) * α ^^ α <= machine_speed I S x i ^^ α).
  { rewrite Sp, !power_eq, <- Rpower_mult_distr by nra. apply Rmult_le_compat_r; [left; apply exp_pos|].
    apply Rle_trans with (Rpower u (INR 2)); [rewrite Rpower_pow; simpl; nra|apply Rle_Rpower; simpl; lra]. }
  apply (Rmult_le_compat_l (len x)) in Q; auto. apply (Rmult_le_compat_r delay) in N; auto.
  unfold cost. rewrite D in *. lra.
Qed.

Definition too_fast (S : schedule) : R :=
  Σ y ∈ slices S, Σ k ∈ machines I, if Rlt_dec α (machine_speed I S y k) then 1 else 0.
Lemma slower_is_progress : too_fast slower = too_fast S - 1.
Proof.
  unfold too_fast. rewrite E. cbn [slices slower]. rewrite !sum_app. cbn [sum].
  destruct (over_machines (fun v => if Rlt_dec α v then 1 else 0)) as [-> ->]; [destruct Rlt_dec; lra|].
  destruct (Rlt_dec α α), (Rlt_dec α (machine_speed I S x i)); try lra. unfold machine_speed. simpl. lra.
Qed.
End OneSlice.

Lemma step2_exists I α S : 2 <= α -> exists S2, step2 I α S S2.
Proof.
  intros Hα. destruct (nat_above (too_fast I α S)) as [k Hk]. revert S Hk. induction k; intros S Hk.
  { enough (0 <= too_fast I α S) by (simpl in Hk; lra). do 2 (apply sum_nonneg; intros). destruct Rlt_dec; lra. }
  destruct (Classical_Prop.classic (exists x i, In x (slices S) /\ (i < m I)%nat /\ α < machine_speed I S x i))
    as [(x & i & (before & after & E)%in_split & Hi & Fast)|None].
  - destruct (IHk (slower I α S before after x i)) as (S2 & R & Cap).
    { rewrite slower_is_progress by auto. rewrite S_INR in Hk. lra. }
    exists S2. split; auto. econstructor; [|exact R]. now apply Slow.
  - exists S. split; [constructor|]. intros x i ? ?. apply Rnot_lt_le. intros ?. apply None. eauto.
Qed.

Theorem lemma6_1_true : Lemma6_1.
Proof.
  intros I α S1 HI Hα N F. split; [now apply step2_exists|]. intros S2 [R _].
  induction R as [|S S' S2 [before x after i ? ? ? ? E Hi Fast] _ IH]; [split; auto; lra|].
  destruct IH as [F2 Le]; [now apply (slower_feasible I α S)|]. split; auto.
  eapply Rle_trans; [exact Le|]. now apply (slower_cheaper I α S).
Qed.
