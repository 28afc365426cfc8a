(** The decoy: on one machine, every run of Algorithm 1 has a ratio of order n^(1/5), for every α >= 2. *)
From Arbor Require Export Cascade.

(** The schedule of one machine that runs the jobs in the order of their numbers, job j at speed σ j. *)
Section InOrder.
Variables (I : instance) (α : R) (σ : job -> R).
Hypotheses (HI : valid I) (Hm : m I = 1%nat) (Hσ : forall j, 0 < σ j).
Definition duration (j : job) : R := p I 0 j / σ j.
Definition alone (j : job) : slice := {| len := duration j; rate := fun k => if k =? j then σ j else 0 |}.
Definition in_order : schedule :=
  {| plan_of := {| on := fun _ => O; C := fun j => sum (seq 0 (S j)) duration |}; slices := map alone (jobs I) |}.

Lemma duration_pos j : (j < n I)%nat -> 0 < duration j.
Proof. intros. apply Rdiv_lt_0_compat; auto. apply HI; lia. Qed.
Lemma durations_le a b : (a <= b <= n I)%nat -> sum (seq 0 a) duration <= sum (seq 0 b) duration.
Proof.
  intros. replace b with (a + (b - a))%nat by lia. rewrite seq_app, sum_app.
  enough (0 <= sum (seq (0 + a) (b - a)) duration) by lra.
  apply sum_nonneg. intros x ?%in_seq. left. apply duration_pos. lia.
Qed.
Lemma work_elsewhere l j : ~ In j l -> forall t, work (map alone l) j t = 0.
Proof. induction l; simpl; auto. intros. rewrite IHl by tauto. cases; [tauto|lra]. Qed.
Lemma work_in_order j t : (j < n I)%nat ->
  work (slices in_order) j t = σ j * Rmax 0 (Rmin (t - sum (seq 0 j) duration) (duration j)).
Proof.
  intros. simpl. unfold jobs. replace (n I) with (j + S (n I - S j))%nat by lia. rewrite seq_app. simpl.
  assert (N : ~ In j (seq 0 j)) by (rewrite in_seq; lia). revert t N. generalize (seq 0 j).
  induction l; simpl; intros.
  - rewrite Nat.eqb_refl, work_elsewhere, Rminus_0_r by (rewrite in_seq; lia). lra.
  - rewrite IHl by tauto. cases; [tauto|]. rewrite Rmult_0_l, Rplus_0_l. do 3 f_equal. lra.
Qed.

Lemma in_order_feasible : feasible I in_order.
Proof.
  split.
  - intros x (j & <- & Hj%in_jobs)%in_map_iff. split; [left; now apply duration_pos|].
    intros. simpl. pose proof (Hσ j). cases; lra.
  - intros j Hj. rewrite !work_in_order by auto. pose proof (duration_pos j Hj). split; [simpl; lia|split].
    + assert (A I in_order j <= sum (seq 0 j) duration).
      { unfold A. destruct (prev I j) eqn:E; [apply (proj2 (proj2 HI)) in E; apply durations_le|apply (durations_le 0)]; lia. }
      rewrite Rmin_left, Rmax_left; lra.
    + cbn [in_order plan_of C]. rewrite seq_S, sum_app. simpl. rewrite Rmin_right, Rmax_right by lra.
      unfold duration, size. simpl. field. apply Rgt_not_eq, Hσ.
Qed.

Lemma in_order_cost : cost I α in_order = Σ j ∈ jobs I, (sum (seq 0 (S j)) duration + duration j * σ j ^^ α).
Proof.
  rewrite sum_plus. unfold cost, energy. f_equal. cbn [in_order slices]. rewrite sum_map. apply sum_ext.
  intros j Hj. unfold machines, machine_speed. rewrite Hm. simpl. rewrite Rplus_0_r. do 2 f_equal.
  rewrite (sum_one _ _ j), Nat.eqb_refl; auto; [apply seq_NoDup|]. now intros y _ ->%Nat.eqb_neq.
Qed.
End InOrder.

Lemma energy_nonneg I α β r s : valid I -> 0 < β -> Algorithm1 I α β r s -> 0 <= energy I α (out s).
Proof.
  intros HI Hβ R. apply sum_nonneg. intros x Hx. apply Rmult_le_pos; [|apply sum_nonneg; intros; apply power_nonneg].
  revert x Hx. pattern s. refine (proj2 (sane_invariant I α β r HI Hβ _ s _ _ R)); [easy|]. clear s R.
  intros s s' Z IH S. destruct (step_cases I α β r Hβ _ _ Z S) as
    [(j & i0 & queue & -> & _)|(j & queue & dt & T & ->)]; simpl; auto.
  intros x [|[<-|[]]]%in_app_or; auto. apply T.
Qed.

Section Decoy.
Variables (N L : nat).
(** Jobs 0 ... N-1 are single. The others form a chain, in which a job with subtree k takes 1000·k. *)
Definition below (j : job) : R := INR (N + L) - INR j.
Definition decoy : instance := {|
  n := N + L; m := 1; p := fun _ j => if j <? N then 1001 else 1000 * below j;
  prev := fun j => if N <? j then Some (j - 1)%nat else None |}.
Notation I := decoy.
Hypotheses (HN : (0 < N)%nat) (HL : (0 < L)%nat).

Lemma below_pos j : (j < N + L)%nat -> 1 <= below j.
Proof. intros H%le_INR. rewrite S_INR in H. unfold below. lra. Qed.
Lemma decoy_valid : valid I.
Proof.
  split; [simpl; lia|split]; simpl.
  - intros i j _ ?%below_pos. compare_all; lra.
  - intros j k. compare_all; intros [= <-]; lia.
Qed.
Lemma in_path d : forall k j, (k <= d)%nat -> In j (path I d k) <-> (j = k \/ N <= j <= k)%nat.
Proof.
  induction d; intros k j ?; simpl; [lia|]. destruct (Nat.ltb_spec N k); [rewrite IHd|simpl]; lia.
Qed.
Lemma w_single j : (j < N)%nat -> w I j = 1.
Proof.
  intros. rewrite <- (sum_point (N + L) j) by lia. apply sum_ext. intros k _.
  replace (existsb _ _) with (k =? j); auto. apply Bool.eq_true_iff_eq. rewrite existsb_in, in_path, Nat.eqb_eq; lia.
Qed.
Lemma w_chain j : (N <= j < N + L)%nat -> w I j = below j.
Proof.
  intros. unfold w, jobs, below. rewrite <- minus_INR by lia. simpl n.
  replace (N + L)%nat with (j + (N + L - j))%nat at 1 by lia. rewrite seq_app, sum_app, sum_zero.
  - rewrite (sum_ext _ _ (fun _ => 1)), sum_const, seq_length; [lra|]. intros k ?%in_seq.
    rewrite (proj2 (existsb_in _ _)); auto. apply in_path; lia.
  - intros k ?%in_seq. destruct existsb eqn:E; auto. apply existsb_in, in_path in E; lia.
Qed.

Variables (α β : R) (r : reading).
Hypotheses (Hα : 2 <= α) (Hβ : 0 < β).
(** No speed exceeds v. The chain has volume T, and [after j] of it lies after job j. *)
Let v := β * INR (N + L) ^^ (1 / α).
Let T := 500 * INR L * (INR L + 1).
Let after (j : job) := 500 * below j * (below j - 1).
Let last := (N + L - 1)%nat.

Definition chain_first (s : state) : Prop := forall j, (j < N + L)%nat ->
  match stage s j with
  | Waiting => True
  | Pending => if j <? N then stage s last <> Done -> q s j = 1001
               else q s j <= 1000 * below j /\ T <= v * now s + q s j + after j
  | Done => if j <? N then T <= v * C (out s) j else T <= v * now s + after j
  end.

Lemma v_pos : 0 < v.
Proof. apply Rmult_lt_0_compat, power_pos, lt_0_INR; auto; lia. Qed.

(** While the chain is unfinished, no single job advances. *)
Lemma singles_wait s j queue dt h : sane I s -> chain_first s -> tick I α β s j queue dt ->
  stage s last <> Done -> (h < N)%nat -> stage s h = Pending -> share I α β (queue O) h * dt = 0.
Proof.
  intros Z Inv Tk Open Hh Sh.
  assert (X : forall k, (N <= k < N + L)%nat -> stage s k <> Done ->
    dt = 0 \/ exists c, (N <= c < N + L)%nat /\ stage s c = Pending).
  { induction k as [k IH] using lt_wf_ind. intros Hk Sk. destruct (stage s k) eqn:E; [|eauto|easy].
    assert (D : available I s k \/ (N < k)%nat /\ stage s (k - 1) <> Done).
    { unfold available. simpl. destruct (Nat.ltb_spec N k); [|now left].
      destruct (stage s (k - 1)) eqn:E'; try (now right). left. repeat split; try easy. congruence. }
    destruct D as [|[]]; [left; eapply Tk; eauto|apply (IH (k - 1)%nat); auto; lia]. }
  destruct (X last) as [->|(c & Hc & Sc)]; auto; [unfold last; lia|lra|].
  destruct (tick_queue _ _ _ _ _ _ _ Tk O) as [P S]; [simpl; lia|].
  assert (In_c : In c (queue O)).
  { rewrite <- P. apply in_pending. pose proof (sane_on I s Z c). simpl in *. repeat split; auto; lia. }
  destruct (queue O) as [|a l]; [easy|]. simpl. destruct (Nat.eqb_spec h a) as [<-|]; [exfalso|lra].
  destruct In_c as [|In_c]; [lia|]. apply StronglySorted_inv in S as [_ S]. rewrite Forall_forall in S.
  specialize (S c In_c). rewrite (w_single h), w_chain in S by auto.
  pose proof (Inv h ltac:(lia)) as Ih. pose proof (Inv c ltac:(lia)) as Ic. rewrite Sh in Ih. rewrite Sc in Ic.
  destruct (Nat.ltb_spec h N), (Nat.ltb_spec c N); try lia. rewrite Ih in S by auto.
  pose proof (below_pos c ltac:(lia)). lra.
Qed.

Lemma chain_first_step s s' : sane I s -> chain_first s -> step I α β r s s' -> chain_first s'.
Proof.
  intros Z Inv S. pose proof v_pos as V. destruct (step_cases I α β r Hβ _ _ Z S) as
    [(j & i0 & queue & -> & (Hj & Sj & Av) & _)|(j & queue & dt & Tk & ->)]; intros k Hk;
    pose proof (Inv k Hk) as Ik; cbn [assigned finished now stage q out plan_of on C len rate].
  - destruct (Nat.eq_dec k j) as [->|]; [rewrite !set_same|rewrite !(set_other _ j _ k) by auto].
    + simpl in *. destruct (Nat.ltb_spec j N); auto. split; [lra|]. pose proof (sane_now I s Z).
      destruct (Nat.ltb_spec N j).
      * pose proof (Inv (j - 1)%nat ltac:(lia)) as Ip. rewrite (Av _ eq_refl) in Ip.
        destruct (Nat.ltb_spec (j - 1) N); [lia|]. unfold after, below in *. rewrite minus_INR in Ip by lia.
        simpl INR in Ip. lra.
      * replace j with N by lia. unfold after, below, T. rewrite plus_INR. nra.
    + destruct (stage s k); auto. destruct (k <? N); auto. intros X. apply Ik. cases; congruence.
  - pose proof Tk as [[Hj Sj] Hdt B [_ End] _ _].
    assert (On : forall k, on (out s) k = O) by (intros x; pose proof (sane_on I s Z x); simpl in *; lia).
    rewrite On in *. pose proof (singles_wait s j queue dt k Z Inv Tk) as Wait.
    assert (Slow : 0 <= share I α β (queue O) k <= v).
    { split; [now apply share_nonneg|]. destruct (B O) as [P _]; [simpl; lia|].
      assert (speed I α β (queue O) <= v).
      { apply Rmult_le_compat_l, power_le; [lra|apply div_nonneg; lra|].
        unfold W. rewrite <- (sum_perm _ _ _ P). now apply (pending_weight I). }
      unfold share. destruct (queue O); [|destruct (k =? _)]; lra. }
    destruct (Nat.eq_dec k j) as [->|]; [rewrite !set_same|rewrite !(set_other _ j _ k) by auto].
    + rewrite Sj in Ik. destruct (Nat.ltb_spec j N); [|nra].
      pose proof (Inv last ltac:(unfold last; lia)) as Il.
      destruct (stage s last); try (rewrite Wait, Ik in End by easy; lra).
      destruct (Nat.ltb_spec last N); [unfold last in *; lia|].
      unfold after, below, last in Il. rewrite minus_INR in Il by lia. simpl INR in Il. nra.
    + destruct (stage s k), (Nat.ltb_spec k N); auto; try nra.
      intros X. assert (stage s last <> Done) by (cases; congruence). rewrite Wait, Ik; auto; lra.
Qed.

(** Every single job waits for the whole chain. *)
Theorem decoy_lower s : Algorithm1 I α β r s -> INR N * (500 * INR L * (INR L + 1)) <= v * cost I α (out s).
Proof.
  intros R. pose proof v_pos. pose proof (energy_nonneg _ _ _ _ _ decoy_valid Hβ R).
  destruct (sane_invariant I α β r decoy_valid Hβ chain_first s) as [Z Inv]; auto; [easy|apply chain_first_step|].
  unfold cost, total, jobs. simpl n. rewrite seq_app, sum_app. fold T.
  assert (0 <= Σ j ∈ seq (0 + N) L, C (out s) j).
  { apply sum_nonneg. intros j ?%in_seq. apply (sane_C I s Z), R. simpl. lia. }
  enough (INR N * T <= v * (Σ j ∈ seq 0 N, C (out s) j)) by nra.
  rewrite <- sum_scale, <- (seq_length N 0), <- sum_const at 1. apply sum_le. intros j ?%in_seq.
  specialize (Inv j ltac:(lia)). rewrite (proj2 R) in Inv by (simpl; lia). destruct (Nat.ltb_spec j N); auto; lia.
Qed.

(** The rival runs the singles first, at speed N^(1/α), and then the chain at speed L^(1/α). *)
Definition rival_speed (j : job) : R := (if j <? N then INR N else INR L) ^^ (1 / α).
Definition singles_first : schedule := in_order I rival_speed.
Lemma rival_speed_pos j : 0 < rival_speed j.
Proof. apply power_pos. destruct (j <? N); now apply lt_0_INR. Qed.
Lemma singles_first_feasible : feasible I singles_first.
Proof. apply in_order_feasible; auto using decoy_valid, rival_speed_pos. Qed.

Theorem decoy_upper : 0 < cost I α singles_first <=
  1001 * INR N * (2 * INR N + INR L) / INR N ^^ (1 / α) + 2000 * INR L ^ 3 / INR L ^^ (1 / α).
Proof.
  unfold singles_first. rewrite in_order_cost by auto. set (d := duration I rival_speed).
  assert (PN : 0 < INR N) by now apply lt_0_INR. assert (PL : 0 < INR L) by now apply lt_0_INR.
  assert (Root : forall x, 0 < x -> (x ^^ (1 / α)) ^^ α = x).
  { intros. replace α with (1 / (1 / α)) at 2 by (field; lra). apply power_root; auto.
    apply Rgt_not_eq, Rdiv_lt_0_compat; lra. }
  assert (Mono : forall a b, (a <= b <= N + L)%nat -> sum (seq 0 a) d <= sum (seq 0 b) d)
    by (apply (durations_le I); auto using decoy_valid, rival_speed_pos).
  assert (Pos : forall j, (j < N + L)%nat -> 0 < d j)
    by (apply (duration_pos I); auto using decoy_valid, rival_speed_pos).
  split.
  { assert (Each : forall j, (j < N + L)%nat -> 0 < sum (seq 0 (S j)) d + d j * rival_speed j ^^ α).
    { intros j Hj. pose proof (Mono O (S j) ltac:(lia)) as X. change (sum (seq 0 0) d) with 0 in X.
      pose proof (Pos j Hj). pose proof (power_pos _ α (rival_speed_pos j)). nra. }
    eapply Rlt_le_trans; [apply (Each O); lia|].
    apply (sum_term _ (fun j => sum (seq 0 (S j)) d + d j * rival_speed j ^^ α) O); [|apply in_jobs; simpl; lia].
    intros j ?%in_jobs. left. now apply Each. }
  set (a := 1001 / INR N ^^ (1 / α)). set (b := 1000 * INR L / INR L ^^ (1 / α)).
  assert (Da : forall j, In j (seq 0 N) -> d j <= a /\ rival_speed j ^^ α = INR N).
  { intros j ?%in_seq. unfold d, duration, rival_speed. simpl. compare_all. split; [apply Rle_refl|auto]. }
  assert (Db : forall j, In j (seq N L) -> d j <= b /\ rival_speed j ^^ α = INR L).
  { intros j ?%in_seq. unfold d, duration, rival_speed. simpl. compare_all. split; auto.
    apply Rmult_le_compat_r; [left; now apply Rinv_0_lt_compat, power_pos|].
    assert (INR N <= INR j) by now apply le_INR. unfold below. rewrite plus_INR. lra. }
  assert (Most : forall x k f c, (forall j, In j (seq x k) -> f j <= c) -> sum (seq x k) f <= INR k * c).
  { intros x k f c H%sum_le. now rewrite sum_const, seq_length in H. }
  assert (Sa : sum (seq 0 N) d <= INR N * a) by (apply Most; apply Da).
  assert (Sb : sum (seq N L) d <= INR L * b) by (apply Most; apply Db).
  apply Rle_trans with (INR N * (2 * INR N * a) + INR L * (INR N * a + 2 * INR L * b)); [|unfold a, b, Rdiv; lra].
  unfold jobs. simpl n. rewrite seq_app, sum_app. apply Rplus_le_compat; apply Most; intros j Hj.
  - destruct (Da j Hj) as [? ->]. apply in_seq in Hj. pose proof (Mono (S j) N ltac:(lia)). nra.
  - destruct (Db j Hj) as [? ->]. apply in_seq in Hj. pose proof (Mono (S j) (N + L)%nat ltac:(lia)) as X.
    rewrite seq_app, sum_app in X. simpl plus in X. nra.
Qed.
End Decoy.

(** With t^5 singles and a chain of t^3 jobs, the ratio is at least t/21. *)
Theorem decoy_ratio t α β r s : (0 < t)%nat -> 2 <= α -> 0 < β <= 1 ->
  let I := decoy (t ^ 5) (t ^ 3) in Algorithm1 I α β r s ->
  exists S, feasible I S /\ 0 < cost I α S /\ INR t / 21 * cost I α S <= cost I α (out s).
Proof.
  intros Ht Hα [Hβ Hβ1] I R.
  assert (P : forall k, (0 < t ^ k)%nat) by (intros; apply Nat.neq_0_lt_0, Nat.pow_nonzero; lia).
  exists (singles_first (t ^ 5) (t ^ 3) α). split; [now apply singles_first_feasible|].
  destruct (decoy_upper (t ^ 5) (t ^ 3) (P _) (P _) α Hα) as [Pos Up]. split; auto.
  pose proof (decoy_lower _ _ (P _) (P _) α β r Hα Hβ s R) as Low. fold I in Pos, Up, Low.
  rewrite plus_INR, !pow_INR in *. assert (X : 1 <= INR t) by now apply (le_INR 1).
  set (x := INR t) in *. set (c := cost I α (out s)) in *. set (u := cost I α _) in Pos, Up |- *.
  clearbody x c u. clear - X Hα Hβ Hβ1 Pos Up Low.
  assert (Pow : forall k, 0 < x ^ k) by (intros; apply pow_lt; lra).
  destruct (gamma_bounds α Hα) as [G E]. assert (x ^ 3 <= x ^ 5) by (apply Rle_pow; auto).
  assert (Mul : forall y z, 0 < y -> 0 < z -> (y * z) ^^ (1 / α) = y ^^ (1 / α) * z ^^ (1 / α))
    by (intros; rewrite !power_eq by nra; now rewrite Rpower_mult_distr).
  pose proof (power_pos _ (1 / α) (Pow 5%nat)) as P1. pose proof (power_pos _ (1 / α) (Pow 3%nat)) as P2.
  assert (V : (x ^ 5 + x ^ 3) ^^ (1 / α) <= 2 * (x ^ 5) ^^ (1 / α)).
  { apply Rle_trans with ((2 * x ^ 5) ^^ (1 / α)); [apply power_le; lra|]. rewrite Mul by (auto; lra).
    apply Rmult_le_compat_r, power_le_self; lra. }
  assert (Q : (x ^ 5) ^^ (1 / α) <= x * (x ^ 3) ^^ (1 / α)).
  { replace (x ^ 5) with (x ^ 2 * x ^ 3) by ring. rewrite Mul by auto. apply Rmult_le_compat_r; [lra|].
    rewrite power_eq, <- Rpower_pow, Rpower_mult, <- (power_eq x) by (auto; lra). apply power_le_self; simpl; lra. }
  pose proof (power_pos (x ^ 5 + x ^ 3) (1 / α) ltac:(pose proof (Pow 3%nat); lra)) as P3.
  set (σ1 := (x ^ 5) ^^ _) in *. set (σ2 := (x ^ 3) ^^ _) in *. set (σ := (_ + _) ^^ _) in *. clearbody σ1 σ2 σ.
  assert (U : σ1 * u <= 5003 * x ^ 10).
  { apply Rle_trans with (1001 * x ^ 5 * (2 * x ^ 5 + x ^ 3) + 2000 * x ^ 9 * (σ1 / σ2)).
    - eapply Rle_trans; [apply Rmult_le_compat_l, Up; lra|]. right. field. lra.
    - assert (σ1 / σ2 <= x) by (apply Rmult_le_reg_r with σ2; auto; field_simplify; lra).
      assert (x ^ 9 * (σ1 / σ2) <= x ^ 9 * x) by (apply Rmult_le_compat_l; auto; left; auto).
      assert (x ^ 8 <= x ^ 10) by (apply Rle_pow; auto). lra. }
  pose proof (Pow 8%nat). pose proof (Pow 11%nat).
  assert (Lo : 500 * x ^ 11 <= β * σ * c) by lra. assert (Pv : 0 < β * σ <= 2 * σ1) by (clear - Hβ Hβ1 P3 V; nra).
  assert (250 * x ^ 11 <= σ1 * c).
  { revert Lo Pv. generalize (β * σ), (Pow 11%nat). generalize (x ^ 11). clear. intros. assert (0 < c) by nra. nra. }
  apply Rmult_le_reg_l with σ1; auto. apply Rmult_le_compat_l with (r := x) in U; lra.
Qed.

Theorem theorem5_false : ~ Theorem5.
Proof.
  intros (r & α & Hα & T). set (K := 8 * (1 + α / ln α)). destruct (nat_above (21 * K)) as [t Ht].
  assert (P : forall k, (0 < S t ^ k)%nat) by (intros; apply Nat.neq_0_lt_0, Nat.pow_nonzero; lia).
  destruct (T _ (decoy_valid _ _ (P 5%nat) (P 3%nat))) as (s & R & Le).
  apply decoy_ratio in R as (S & F & Pos & Ge); auto using beta_bounds; [|lia].
  specialize (Le S F). fold K in Le. rewrite S_INR in Ge. nra.
Qed.
