(** Lemma 3 is false for every α. N single jobs of volume P wait on a machine, and a late job of weight 2 and volume
    2·P + 1 joins the back of the queue. Write u(x) = x^(-1/α). The singles then take P·(u(3) + … + u(N+2))/β, in place
    of P·(u(1) + … + u(N))/β. For large N that saves nearly P·(1 + u(2))/β, and the late job takes only about
    2·P·u(2)/β. So the machine is empty sooner with it than without it. *)
From Arbor Require Import Trigger.

Section Drain.
Variables (I : instance) (α : R) (i : machine) (f : job -> R).
Hypotheses (HI : valid I) (Hα : 2 <= α) (Hi : (i < m I)%nat).

Fixpoint duration (l : list job) : R :=
  match l with [] => 0 | k :: rest => f k / speed I α (beta α) l + duration rest end.

Lemma empty_after l : (forall k, In k l -> (k < n I)%nat /\ 0 < f k) -> 0 <= duration l /\
  forall t, (duration l <= t -> V_after I α i f l t = 0) /\ (0 <= t < duration l -> 0 < V_after I α i f l t).
Proof.
  induction l as [|k l IH]; [simpl; intuition lra|]. intros H. destruct IH as [D IH]; [auto with datatypes|].
  destruct (H k (in_eq _ _)) as [Hk Fk]. pose proof (speed_pos I α _ k l (proj1 (beta_bounds α Hα)) Hk) as V.
  cbn [duration V_after]. set (v := speed _ _ _ _) in *. assert (v * (f k / v) = f k) by (field; lra).
  split; [nra|]. intros t. destruct Rlt_dec; split; intros; try (apply IH; nra); [nra|].
  apply Rplus_lt_le_0_compat.
  - pose proof (w_ge_1 I k Hk). apply Rdiv_lt_0_compat; [nra|now apply HI].
  - apply sum_nonneg. intros x Hx. destruct (H x (or_intror Hx)). pose proof (w_nonneg I x).
    apply div_nonneg; [nra|now apply HI].
Qed.

Definition u (x : R) : R := / x ^^ (1 / α).
Lemma u_pos x : 0 < x -> 0 < u x.
Proof. intros. now apply Rinv_0_lt_compat, power_pos. Qed.
(** u(c+1) + … + u(c+N). *)
Fixpoint harmonic (c : R) (N : nat) : R := match N with O => 0 | S k => u (c + INR N) + harmonic c k end.
Lemma harmonic_shift N : harmonic 2 N = harmonic 0 N - 1 - u 2 + u (INR N + 1) + u (INR N + 2).
Proof.
  induction N; cbn [harmonic]; [simpl; rewrite !Rplus_0_l; unfold u; rewrite power_1; lra|].
  rewrite IHN, S_INR, Rplus_0_l, (Rplus_comm 2). replace (INR N + 1 + 1) with (INR N + 2) by lra. lra.
Qed.

Lemma singles_take lo hi back l : (forall k, In k l -> w I k = 1 /\ lo <= f k <= hi) ->
  W I (l ++ back) = W I back + INR (length l) /\
  lo * harmonic (W I back) (length l) <= beta α * (duration (l ++ back) - duration back)
    <= hi * harmonic (W I back) (length l).
Proof.
  induction l as [|k l IH]; [simpl; lra|]. intros H. destruct IH as [E IH]; [auto with datatypes|].
  destruct (H k (in_eq _ _)) as [Wk Fk], (beta_bounds α Hα). cbn [app length duration harmonic].
  assert (E' : W I (k :: l ++ back) = W I back + INR (S (length l))) by (rewrite W_cons, S_INR; lra).
  split; auto. unfold speed. rewrite E'. set (x := _ + INR (S _)).
  assert (X : 0 < x) by (unfold x; rewrite S_INR; pose proof (W_nonneg I back); pose proof (pos_INR (length l)); lra).
  pose proof (u_pos x X). pose proof (power_pos x (1 / α) X).
  assert (beta α * (f k / (beta α * x ^^ (1 / α))) = f k * u x) by (unfold u; field; lra). nra.
Qed.
End Drain.

Section Tailwind.
Variables (α : R) (r : reading) (N : nat) (P : R).
Hypotheses (Hα : 2 <= α) (HP : INR N + 1 <= P).
Notation β := (beta α).

(** Job 0 is the trigger, 1 is its child, the late job, and 2 is that job's child. The singles follow. *)
Let home (j : job) : machine := match j with 0 | 2 => 1 | _ => 0 end%nat.
Let parent (j : job) : option job := match j with 1 => Some 0 | 2 => Some 1 | _ => None end%nat.
Let time (j : job) : R := match j with O | 2%nat => 1 | 1%nat => 2 * P + 1 | _ => P end.
Definition tailwind := homely (3 + N) (2 * P + 1) home time parent.
Notation I := tailwind.
Notation singles := (seq 3 N).

Lemma homes j : (home j < 2)%nat /\ 0 < time j <= 2 * P + 1.
Proof. pose proof (pos_INR N). destruct j as [|[|[|]]]; simpl; split; auto; lra. Qed.
Lemma parents j k : parent j = Some k -> (k < j)%nat.
Proof. destruct j as [|[|[|]]]; intros [= <-]; lia. Qed.
Lemma tailwind_valid : valid I.
Proof. exact (homely_valid _ _ _ _ _ homes parents). Qed.

Lemma w_late : w I 1 = 2.
Proof.
  unfold w. cbn [jobs n I homely plus seq sum]. rewrite sum_zero; [simpl; lra|].
  intros [|[|[|]]] ?%in_seq; try lia. reflexivity.
Qed.
Lemma single k : In k singles ->
  (k < n I)%nat /\ w I k = 1 /\ home k = O /\ parent k = None /\ time k = P /\ p I 0 k = P.
Proof.
  intros H%in_seq. split; [simpl; lia|]. split; [|destruct k as [|[|[|]]]; try lia; easy].
  rewrite <- (sum_point (3 + N) k) by lia. apply sum_ext. intros j _. rewrite (Nat.eqb_sym j).
  destruct k as [|[|[|]]]; try lia. destruct j as [|[|[|]]]; simpl; now rewrite ?Bool.orb_false_r.
Qed.

Let a := moment (3 + N) (2 * P + 1) home time parent α β.
Lemma early l : Permutation singles l -> 0 < a /\ 0 <= speed I α β l * a <= INR N.
Proof.
  intros Pl. destruct (beta_bounds α Hα) as [Hβ _], (gamma_bounds α Hα).
  assert (Pos : 0 < a) by (apply moment_pos; auto using homes; lia). split; auto.
  unfold speed, W. rewrite <- (sum_perm _ _ _ Pl), (sum_ext _ _ (fun _ => 1)), sum_const, seq_length, Rmult_1_r
    by apply single.
  assert (0 <= INR N ^^ (1 / α) <= INR N).
  { split; [apply power_nonneg|]. destruct N; [simpl; rewrite power_0; lra|].
    apply power_le_self; [apply (le_INR 1); lia|lra]. }
  assert (0 < β * a <= 1); [|nra]. split; [nra|]. unfold a, moment, speed. fold I. set (x := _ ^^ _).
  assert (1 <= x).
  { rewrite <- (power_1 (1 / α)) at 1. apply power_le; [lra|]. unfold W. cbn [sum]. rewrite Rplus_0_r. apply w_ge_1.
    simpl. lia. }
  simpl time. apply Rmult_le_reg_r with x; [|field_simplify]; lra.
Qed.

Lemma at_the_moment e : Algorithm1 I α β r e ->
  C (out e) 0 = a /\ forall k, In k singles -> 0 <= work (slices (out e)) k a <= INR N.
Proof.
  intros R. destruct (beta_bounds α Hα) as [Hβ _].
  assert (Crowd : forall k, In k singles <-> (0 < k < 3 + N)%nat /\ parent k = None)
    by (intros k; rewrite in_seq; destruct k as [|[|[|]]]; simpl; intuition (easy || lia)).
  destruct (run_begins (3 + N) _ home time parent homes parents α β r Hα Hβ singles) with (e := e) as (s & l & T & Rest);
    auto using seq_NoDup; [lia| |].
  { intros k (_ & _ & -> & _ & -> & _)%single. split; auto. fold I a. pose proof (early _ (Permutation_refl _)). lra. }
  destruct (run_at_moment (3 + N) _ home time parent homes parents α β r Hβ singles ltac:(lia) Crowd s l e R T Rest)
    as [C0 Wk].
  split; auto. fold I a in Wk. intros k ->%Wk. destruct T as [_ _ _ [[_ ?]%early _] _]. pose proof (pos_INR N).
  destruct l; cbn [share]; try destruct (k =? _); lra.
Qed.

(** The drains differ as the opening comment says, up to the volume N that was done before the late job came. *)
Hypothesis Gain : P * harmonic α 2 N + (2 * P + 1) * u α 2 < (P - INR N) * harmonic α 0 N.

Lemma sooner_with_it f l l' : f 1%nat = 2 * P + 1 -> (forall k, In k singles -> P - INR N <= f k <= P) ->
  by_density I f (1%nat :: singles) l -> Permutation singles l' ->
  exists t, 0 <= t /\ V_after I α 0 f l t < V_after I α 0 f l' t.
Proof.
  intros F1 Fs [Pl Sorted] Pl'. destruct (beta_bounds α Hα) as [Hβ _]. pose proof (pos_INR N).
  assert (Pos : forall k, In k (1%nat :: singles) -> (k < n I)%nat /\ 0 < f k).
  { intros k [<-|Hk]; [split; [simpl; lia|lra]|]. split; [now apply single|apply Fs in Hk; lra]. }
  destruct (empty_after I α 0 f tailwind_valid Hα ltac:(simpl; lia) l) as [D With]; [intros k; rewrite <- Pl; auto|].
  destruct (empty_after I α 0 f tailwind_valid Hα ltac:(simpl; lia) l') as [_ Without].
  { intros k. rewrite <- Pl'. auto with datatypes. }
  exists (duration I α f l). split; auto. rewrite (proj1 (With _)) by lra. apply Without. split; auto.
  destruct (in_split 1%nat l) as (front & back & ->); [rewrite <- Pl; now left|]. apply Permutation_cons_app_inv in Pl.
  destruct back as [|k back].
  2:{ assert (Hk : In k singles) by (rewrite Pl; apply in_elt). exfalso. clear - Hk Sorted Fs F1.
      induction front; apply StronglySorted_inv in Sorted as [? Le]; auto. apply Forall_inv in Le.
      rewrite w_late, (proj1 (proj2 (single k Hk))) in Le. apply Fs in Hk. lra. }
  rewrite app_nil_r in Pl.
  destruct (singles_take I α f Hα (P - INR N) P [1%nat] front) as (_ & _ & Up).
  { intros k. rewrite <- Pl. split; auto. now apply single. }
  destruct (singles_take I α f Hα (P - INR N) P [] l') as (_ & Low & _).
  { intros k. rewrite <- Pl'. split; auto. now apply single. }
  rewrite <- (Permutation_length Pl), seq_length in Up.
  rewrite <- (Permutation_length Pl'), seq_length, app_nil_r in Low.
  cbn [duration] in Up, Low. unfold speed, W in Up, Low. cbn [sum] in Up, Low. rewrite w_late, !Rplus_0_r, F1 in Up.
  pose proof (power_pos 2 (1 / α) ltac:(lra)).
  assert (β * ((2 * P + 1) / (β * 2 ^^ (1 / α))) = (2 * P + 1) * u α 2) by (unfold u; field; lra).
  apply Rmult_lt_reg_l with β; lra.
Qed.

Theorem tailwind_violates e : Algorithm1 I α β r e ->
  let t0 := A I (out e) 1 in let f k := p I 0 k - work (slices (out e)) k t0 in
  on (out e) 1 = O /\ (forall k, (k < n I)%nat -> k <> 1%nat -> on (out e) k = O -> A I (out e) k < t0) /\
  Permutation singles (rivals I (out e) 1) /\
  forall l l', by_density I f (1%nat :: singles) l -> Permutation singles l' ->
    exists t, 0 <= t /\ V_after I α 0 f l t < V_after I α 0 f l' t.
Proof.
  intros R. destruct (at_the_moment e R) as [C0 Wk], (beta_bounds α Hα) as [Hβ _].
  pose proof (fun k => run_at_home (3 + N) _ _ _ _ homes parents α β r Hα Hβ e k R) as On.
  pose proof (algorithm1_feasible_true _ _ _ _ _ tailwind_valid Hβ R) as F.
  destruct (proj2 F 1%nat) as (_ & W1 & _); [simpl; lia|].
  unfold rivals. change (A I (out e) 1) with (C (out e) 0) in *. rewrite C0, (On 1%nat) in * by lia. repeat split.
  - intros k Hk. rewrite On by auto. destruct k as [|[|[|]]]; try easy. intros. now apply (early singles).
  - apply NoDup_Permutation; [apply seq_NoDup|apply NoDup_filter, seq_NoDup|]. intros k. rewrite filter_In, in_jobs.
    split.
    + intros Hs. destruct (single k Hs) as (Hk & _ & Hh & _ & _ & Pk). split; auto. rewrite On, Hh by auto.
      destruct Rlt_dec as [|Le%Rnot_lt_le]; [apply in_seq in Hs; destruct k as [|[|]]; now try lia|].
      apply (work_grows _ k (feasible_forwards I _ k F Hk)) in Le. destruct (proj2 F k Hk) as (_ & _ & E).
      unfold size in E. rewrite On, Hh in E by auto. apply Wk in Hs. lra.
    + intros [Hk E]. rewrite On in E by auto. apply in_seq. simpl in Hk. destruct Rlt_dec, k as [|[|[|]]]; try easy. lia.
  - intros l l'. apply sooner_with_it; [rewrite W1; simpl; lra|]. intros k Hk. specialize (Wk k Hk).
    apply single in Hk as (_ & _ & _ & _ & _ & ->). lra.
Qed.
End Tailwind.

Lemma large_enough α : 2 <= α -> exists N P, INR N + 1 <= P /\
  P * harmonic α 2 N + (2 * P + 1) * u α 2 < (P - INR N) * harmonic α 0 N.
Proof.
  intros Hα. destruct (gamma_bounds α Hα).
  assert (Falls : forall x y, 0 < x < y -> u α y < u α x).
  { intros x y []. apply Rinv_lt_contravar; [apply Rmult_lt_0_compat; apply power_pos; lra|].
    rewrite !power_eq by lra. apply Rlt_Rpower_l; lra. }
  pose proof (Falls 1 2 ltac:(lra)) as U2. unfold u at 2 in U2. rewrite power_1, Rinv_1 in U2.
  set (g := (1 - u α 2) / 3). assert (G : 0 < / g) by (apply Rinv_0_lt_compat; unfold g; lra).
  destruct (nat_above ((/ g) ^^ α)) as [N HN]. pose proof (power_pos _ α G).
  assert (Small : forall y, INR N < y -> u α y < g).
  { intros. rewrite <- (Rinv_inv g), <- (power_root (/ g) α) by lra. apply Falls. lra. }
  pose proof (Small (INR N + 1) ltac:(lra)). pose proof (Small (INR N + 2) ltac:(lra)).
  set (P := Rmax (INR N + 1) ((INR N * harmonic α 0 N + 1) * / g)). exists N, P.
  assert (INR N + 1 <= P) by apply Rmax_l. split; auto. rewrite harmonic_shift.
  assert (INR N * harmonic α 0 N + 1 <= P * g).
  { apply Rmult_le_reg_r with (/ g); auto. rewrite Rmult_assoc, Rinv_r, Rmult_1_r by (unfold g; lra). apply Rmax_r. }
  unfold g in *. nra.
Qed.

Theorem lemma3_false : ~ Lemma3.
Proof.
  intros (r & α & Hα & H). destruct (large_enough α Hα) as (N & P & HP & Gain).
  destruct (H _ (tailwind_valid N P HP)) as (s & R & Le).
  destruct (tailwind_violates α r N P Hα HP Gain s R) as (On & Last & Others & Sooner).
  specialize (Le 1%nat ltac:(simpl; lia)). cbv zeta in Le. rewrite On in Le.
  destruct (Le Last) as (l & l' & [Pl Sorted] & [Pl' _] & Mono). rewrite <- Others in Pl, Pl'.
  destruct (Sooner l l' (conj Pl Sorted) Pl') as (t & ?%Mono & ?). lra.
Qed.
