(** The cascade: on M machines, every run of Algorithm 2 has a ratio of at least n/12. *)
From Arbor Require Export Increase.

Ltac compare_all := unfold set in *; repeat match goal with
  | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b); try lia
  | |- context [?a <? ?b] => destruct (Nat.ltb_spec a b); try lia end.

Section Cascade.
Variables (M : nat) (H : R).
Definition ℓ (i : nat) : R := 10000000 + 10 * INR i.

(** Job i < M is the long job of machine i. For 0 < i < M, job M + i is the child of long job i - 1,
    and is fast on machine i. Job M is the child of the last long job, and is fast on the last machine. *)
Definition home (j : job) : machine := if j <? M then j else if j =? M then M - 1 else j - M.
Definition cascade : instance := {|
  n := M + M; m := M;
  p := fun i j => if i =? home j then if j <? M then ℓ j else 1 else H;
  prev := fun j => if j <? M then None else Some (if j =? M then M - 1 else j - M - 1)%nat |}.
Notation I := cascade.

Hypotheses (HM : (0 < M)%nat) (HH : ℓ (M - 1) < H).

Lemma ℓ_big i : 10000000 <= ℓ i.
Proof. unfold ℓ. pose proof (pos_INR i). lra. Qed.
Lemma ℓ_S i : ℓ (S i) = ℓ i + 10.
Proof. unfold ℓ. rewrite S_INR. lra. Qed.
Lemma ℓ_last i : (i < M)%nat -> ℓ i <= ℓ (M - 1).
Proof. intros. assert (INR i <= INR (M - 1)) by (apply le_INR; lia). unfold ℓ. lra. Qed.
Lemma prev_long i : (i < M)%nat -> prev I i = None.
Proof. simpl. intros. now compare_all. Qed.
Lemma prev_guest i : prev I (M + S i) = Some i.
Proof. simpl. compare_all. f_equal. lia. Qed.
Lemma prev_last : prev I M = Some (M - 1)%nat.
Proof. simpl. now compare_all. Qed.
Lemma p_long i j : (j < M)%nat -> p I i j = if i =? j then ℓ j else H.
Proof. intros. simpl. unfold home. now destruct (Nat.ltb_spec j M); [|lia]. Qed.
Lemma p_guest i j : p I i (M + S j) = if i =? S j then 1 else H.
Proof.
  cbn [p cascade]. unfold home. destruct (Nat.ltb_spec (M + S j) M), (Nat.eqb_spec (M + S j) M); try lia.
  now replace (M + S j - M)%nat with (S j) by lia.
Qed.

Lemma cascade_valid : valid I.
Proof.
  split; [auto|split]; simpl.
  - intros i j _ _. pose proof (ℓ_big j). pose proof (ℓ_big (M - 1)). compare_all; lra.
  - intros j k. compare_all; intros [= <-]; lia.
Qed.

Lemma path_eq k : (k < M + M)%nat ->
  path I k k = if k <? M then [k] else [k; if k =? M then M - 1 else k - M - 1]%nat.
Proof.
  intros. assert (L : forall d i, (i < M)%nat -> path I d i = [i]).
  { intros [] i ?; cbn [path]; now rewrite ?prev_long. }
  destruct (Nat.ltb_spec k M); auto. destruct k as [|d] eqn:E at 1; [lia|].
  cbn [path prev cascade]. destruct (Nat.ltb_spec k M); [lia|]. rewrite L; auto. compare_all.
Qed.
Lemma w_guest i : (i < M)%nat -> w I (M + i) = 1.
Proof.
  intros. rewrite <- (sum_point (M + M) (M + i)) by lia. apply sum_ext. intros k Hk%in_seq.
  rewrite path_eq by apply Hk. destruct (Nat.ltb_spec k M), (Nat.eqb_spec k M); cbn [existsb]; now compare_all.
Qed.
Lemma w_long i : (i < M)%nat -> w I i = 2.
Proof.
  intros. assert (exists c, (c < M + M /\ (S i = M /\ c = M \/ S i < M /\ c = M + S i))%nat) as (c & Hc & E).
  { destruct (Nat.eq_dec (S i) M); [exists M|exists (M + S i)%nat]; lia. }
  transitivity (Σ k ∈ seq 0 (M + M), ((if k =? i then 1 else 0) + if k =? c then 1 else 0));
    [|rewrite sum_plus, !sum_point by lia; lra].
  apply sum_ext. intros k Hk%in_seq. rewrite path_eq by apply Hk.
  destruct (Nat.ltb_spec k M), (Nat.eqb_spec k M); cbn [existsb]; compare_all; simpl; lra.
Qed.

Variables (α β : R) (r : reading).
Hypotheses (Hα : 2 <= α) (Hβ : 0 < β).

(** The speed of a long job alone, and of a child that has overtaken it. *)
Let v2 := β * 2 ^^ (1 / α).
Let v3 := β * 3 ^^ (1 / α).
Lemma v2_v3 : 0 < v2 <= v3.
Proof.
  split; [apply Rmult_lt_0_compat, power_pos|apply Rmult_le_compat_l, power_le]; try lra.
  apply div_nonneg; lra.
Qed.

(** What machine i looks like, by the stages of its long job and of its guest, job M + i. *)
Definition local (s : state) (i : machine) : Prop :=
  let c := (M + i)%nat in let τ := v2 * now s in
  (stage s i <> Waiting -> on (out s) i = i) /\ (stage s c <> Waiting -> on (out s) c = i) /\
  ((0 < i)%nat -> stage s c = Waiting -> τ <= ℓ i - 9) /\
  match stage s i, stage s c with
  | Waiting, Waiting => now s = 0
  | Pending, Waiting => q s i = ℓ i - τ
  | Pending, Pending => 9 <= q s i /\ q s c <= 1 /\ q s i + q s c <= ℓ i + 1 - τ
  | Pending, Done => q s i <= ℓ i + 1 - τ /\ 9 <= q s i + τ - v2 * C (out s) c
  | Done, Done => C (out s) c < C (out s) i
  | Done, Waiting => i = O /\ 0 < C (out s) i
  | _, _ => False
  end.
Definition rolling (s : state) : Prop := stage s M = Waiting /\ forall i, (i < M)%nat -> local s i.

(** The outcome: each long job is at home, and has been overtaken there by its guest. *)
Definition overtaken (s : state) : Prop := forall i, (i < M)%nat ->
  stage s i = Done /\ on (out s) i = i /\
  ((0 < i)%nat -> stage s (M + i) = Done /\ on (out s) (M + i) = i /\ C (out s) (M + i) < C (out s) i).

Definition if_pending s k : list job := match stage s k with Pending => [k] | _ => [] end.
Lemma pending_eq s i : rolling s -> (i < M)%nat ->
  Permutation (pending I s i) (if_pending s (M + i) ++ if_pending s i).
Proof.
  intros [_ L] Hi. apply NoDup_Permutation; [apply pending_nodup| |].
  { unfold if_pending. destruct (stage s i), (stage s (M + i)); repeat constructor; simpl; lia. }
  assert (X : forall k j, In k (if_pending s j) <-> k = j /\ stage s j = Pending).
  { intros. unfold if_pending. destruct (stage s j); simpl; intuition congruence. }
  intros k. rewrite in_pending, in_app_iff, !X. simpl n. split.
  - intros (Hk & Sk & <-). destruct (Nat.lt_ge_cases k M) as [Lt|Ge].
    + destruct (L k Lt) as (-> & _); auto; congruence.
    + destruct (L (k - M)%nat) as (_ & O & _); [lia|]. replace (M + (k - M))%nat with k in O by lia.
      rewrite O by congruence. replace (M + (k - M))%nat with k by lia. auto.
  - destruct (L i Hi) as (O1 & O2 & _).
    intros [[-> Sk]|[-> Sk]]; repeat split; auto; try lia; [apply O2|apply O1]; congruence.
Qed.

Lemma guest_first f i l l0 : (i < M)%nat -> 9 <= f i -> f (M + i)%nat <= 1 ->
  by_density I f l0 l -> Permutation l0 [(M + i)%nat; i] -> l = [(M + i)%nat; i].
Proof.
  intros Hi ? ? [P S] P'. rewrite P' in P. apply Permutation_length_2_inv in P as [| ->]; auto.
  apply StronglySorted_inv in S as [_ S%Forall_inv]. rewrite w_guest, w_long in S by auto. lra.
Qed.

Lemma rates s j queue dt i : rolling s -> tick I α β s j queue dt -> (i < M)%nat -> stage s i = Pending ->
  let ρ k := share I α β (queue (on (out s) k)) k in
  match stage s (M + i) with Pending => ρ i = 0 /\ ρ (M + i)%nat = v3 | _ => ρ i = v2 end.
Proof.
  intros Ro T Hi Si. pose proof (pending_eq s i Ro Hi) as P. pose proof (tick_queue _ _ _ _ _ _ _ T i Hi) as B.
  destruct (proj2 Ro i Hi) as (O1 & O2 & _ & L). unfold if_pending in P. rewrite Si in *.
  cbv beta zeta. rewrite O1 by easy. destruct (stage s (M + i)); simpl in P.
  2:{ rewrite O2 by easy. rewrite (guest_first (q s) i (queue i) _ Hi) with (3 := B); try tauto.
      unfold share, speed, W. cbn [sum]. rewrite w_guest, w_long by auto. compare_all.
      split; auto. unfold v3. do 2 f_equal. lra. }
  all: destruct B as [B _]; rewrite P in B; apply Permutation_length_1_inv in B as ->;
    unfold share, speed, W; cbn [sum]; now rewrite Nat.eqb_refl, w_long, Rplus_0_r.
Qed.

Lemma long_available s i : (i < M)%nat -> stage s i = Waiting -> available I s i.
Proof. intros. repeat split; auto; [simpl; lia|]. now rewrite prev_long. Qed.

(** Time cannot pass the end of a long job, delayed by at most 1, while its child is unassigned. *)
Lemma deadline s j queue dt i : rolling s -> tick I α β s j queue dt -> (i < M)%nat -> (0 < i)%nat ->
  stage s (M + i) = Waiting -> v2 * (now s + dt) <= ℓ i - 9.
Proof.
  intros Ro T Hi Pos Sc. destruct (proj2 Ro i Hi) as (_ & _ & Old & _). specialize (Old Pos Sc).
  destruct i as [|i]; [lia|]. assert (Hi' : (i < M)%nat) by lia.
  pose proof T as [_ Hdt _ _ F Idle]. destruct (stage s i) eqn:Si.
  - rewrite (Idle i) by now apply long_available. lra.
  - pose proof (rates _ _ _ _ i Ro T Hi' Si) as Ra. destruct (proj2 Ro i Hi') as (_ & _ & _ & L).
    pose proof (F i ltac:(simpl; lia) Si) as F1. pose proof (F (M + i)%nat ltac:(simpl; lia)) as F2.
    rewrite Si in L. rewrite ℓ_S. pose proof v2_v3. cbv beta zeta in Ra.
    destruct (stage s (M + i)); [rewrite Ra in F1; lra| |rewrite Ra in F1; lra].
    rewrite (proj2 Ra) in F2. specialize (F2 eq_refl). nra.
  - rewrite (Idle (M + S i)%nat); [lra|]. repeat split; auto; [simpl; lia|]. rewrite prev_guest. congruence.
Qed.

Lemma rolling_tick s j queue dt : sane I s -> rolling s -> tick I α β s j queue dt ->
  rolling (finished s j {| len := dt; rate := fun k => share I α β (queue (on (out s) k)) k |}).
Proof.
  intros Z Ro T. pose proof T as [[Hj Sj] Hdt _ [Pos End] F Idle]. pose proof v2_v3 as V.
  split; [simpl; destruct Ro; cases; congruence|]. intros i Hi.
  pose proof (deadline _ _ _ _ i Ro T Hi) as Dl. pose proof (rates _ _ _ _ i Ro T Hi) as Ra.
  destruct (proj2 Ro i Hi) as (O1 & O2 & _ & L). unfold local. cbv beta zeta in *.
  cbn [finished now stage q out plan_of on C len rate]. repeat split.
  1-2: intros N; (apply O1 || apply O2); cases; congruence.
  { intros ? N. apply Dl; auto. now cases. }
  pose proof (fun E => Idle i (long_available s i Hi E)) as Id. pose proof (ℓ_big i). clear O1 O2 Idle F T.
  assert (0 <= v2 * dt <= v3 * dt) by nra. unfold set.
  destruct (Nat.eqb_spec i j) as [<-|N1], (Nat.eqb_spec (M + i) i); try lia.
  - rewrite Sj in *. specialize (Ra eq_refl). destruct (stage s (M + i)); [|lra|]; rewrite Ra in *; [|nra].
    split; [|nra]. destruct i; auto. specialize (Dl ltac:(lia) eq_refl). lra.
  - destruct (Nat.eqb_spec (M + i) j) as [<-|N2].
    + rewrite Sj in *. destruct (stage s i); try easy. destruct (Ra eq_refl) as [-> E]. rewrite E in *. lra.
    + destruct (stage s i), (stage s (M + i)); auto; try (rewrite Ra by auto; lra).
      * rewrite Id by auto. lra.
      * destruct (Ra eq_refl) as [-> ->]. lra.
Qed.

Lemma rolling_assign s j i0 queue : sane I s -> rolling s -> available I s j -> j <> M -> (i0 < M)%nat ->
  let rise i := increase I α β r (set (q s) j (p I i j)) j (queue i) in
  (forall i, (i < M)%nat -> by_density I (set (q s) j (p I i j)) (j :: pending I s i) (queue i) /\ rise i0 <= rise i) ->
  rolling (assigned I s j i0 rise).
Proof.
  intros Z Ro (Hj & Sj & Av) NM Hi0 rise B.
  pose proof (rise_least I α β r Hα Hβ s i0 j _ cascade_valid Z Hi0 Hj (proj1 (B i0 Hi0))) as Low.
  fold (rise i0) in Low. split; [simpl; rewrite set_other; [apply Ro|auto]|]. intros i Hi.
  destruct (proj2 Ro i Hi) as (O1 & O2 & Dl & L). pose proof (pending_eq s i Ro Hi) as P.
  destruct (B i Hi) as [Bi Le]. unfold rise at 2 in Le. clear B. pose proof (ℓ_last i Hi). pose proof (ℓ_big i).
  unfold local, if_pending in *. cbv beta zeta in *. cbn [assigned now stage q out plan_of on C].
  destruct (Nat.eq_dec j i) as [->|N1]; [|destruct (Nat.eq_dec j (M + i)) as [->|N2]].
  - rewrite !set_same, !set_other by lia. rewrite Sj in *. destruct (stage s (M + i)); try easy.
    destruct Bi as [Bi _]. rewrite P in Bi. apply Permutation_length_1_inv in Bi.
    rewrite Bi, increase_head, set_same in Le by auto. rewrite p_long, w_long in * by auto.
    rewrite Nat.eqb_refl, Rplus_0_r in Le. pose proof (price_pos α β Hβ 2).
    destruct (Nat.eqb_spec i0 i); [|nra]. repeat split; auto. rewrite L. lra.
  - destruct i as [|i]; [lia|]. rewrite !set_same, !set_other by lia. rewrite Sj in *.
    specialize (Dl ltac:(lia) eq_refl). destruct (stage s (S i)); [exfalso| |lia].
    { specialize (Av i (prev_guest i)). destruct (proj2 Ro i) as (_ & _ & _ & L'); [lia|].
      pose proof (sane_C I s Z i Av). rewrite Av in L'.
      destruct (stage s (M + i)) eqn:E; [lra|easy|]. apply (sane_C I s Z) in E. lra. }
    rewrite !p_guest in *. rewrite Nat.eqb_refl in *.
    apply (guest_first _ (S i)) in Bi; auto; [|rewrite set_other by lia; lra|rewrite set_same; lra].
    rewrite Bi, increase_head, set_same in Le by (auto; simpl; lia).
    unfold W in Le. cbn [sum] in Le. rewrite w_guest in * by auto. rewrite w_long in Le by auto.
    assert (price α β (1 + (2 + 0)) <= 3 * price α β 1).
    { unfold price. rewrite power_1. pose proof (Rinv_0_lt_compat β Hβ). pose proof (gamma_bounds α Hα).
      pose proof (power_le_self (1 + (2 + 0)) (gamma α)). nra. }
    pose proof (price_pos α β Hβ 1). destruct (Nat.eqb_spec i0 (S i)); [|nra]. repeat split; auto; try easy; lra.
  - rewrite !set_other by auto. auto.
Qed.

Lemma rolled s : sane I s -> rolling s -> stage s (M - 1) = Done -> overtaken s.
Proof.
  intros Z [_ L] D.
  assert (G : forall i, (i < M)%nat -> stage s i = Done -> (0 < i)%nat -> stage s (M + i) = Done).
  { intros i Hi Si ?. destruct (L i Hi) as (_ & _ & _ & X). rewrite Si in X. destruct (stage s (M + i)); auto; lia. }
  assert (All : forall d i, (i + d = M - 1)%nat -> stage s i = Done).
  { induction d; intros i E; [rewrite <- D; f_equal; lia|].
    apply (sane_prev I s Z _ _ (prev_guest i)). rewrite G; try easy; try apply IHd; lia. }
  intros i Hi. assert (Si : stage s i = Done) by (apply (All (M - 1 - i)%nat); lia).
  destruct (L i Hi) as (O1 & O2 & _ & X). rewrite Si in *. split; [auto|split; [now apply O1|]].
  intros Pos. rewrite G in * by auto. repeat split; auto. now apply O2.
Qed.

Theorem cascade_overtaken s : Algorithm1 I α β r s -> overtaken s.
Proof.
  intros R. destruct (sane_invariant I α β r cascade_valid Hβ (fun s => rolling s \/ overtaken s) s)
    as [_ [[W _]|]]; auto.
  - left. split; auto. intros i _. pose proof (ℓ_big i). unfold local. simpl. repeat split; try easy. intros. lra.
  - clear s R. intros s s' Z IH S.
    assert (Keep : overtaken s -> overtaken s').
    { intros O i Hi. destruct (O i Hi) as (Si & Oi & G).
      destruct (step_cases I α β r Hβ _ _ Z S) as
        [(j & i0 & queue & -> & (Hj & Sj & _) & _)|(j & queue & dt & [[Hj Sj]] & ->)]; simpl;
        rewrite !(set_other _ j _ i) by congruence; do 2 (split; auto); intros (? & ? & ?)%G;
        rewrite !set_other by congruence; auto. }
    destruct IH as [Ro|]; auto. destruct (step_cases I α β r Hβ _ _ Z S) as
      [(j & i0 & queue & E & Av & Hi0 & B)|(j & queue & dt & T & ->)]; [|left; now apply rolling_tick].
    destruct (Nat.eq_dec j M) as [->|]; [right|left; rewrite E; now apply rolling_assign].
    apply Keep, rolled; auto. apply Av, prev_last.
  - rewrite (proj2 R) in W; [easy|simpl; lia].
Qed.

(** Step 3 runs all jobs one after another. *)
Lemma serial s U : overtaken s -> step3 I (out s) U ->
  INR M * (INR M + 1) * (10000000 + 10 * (INR M - 1) / 3) <= total I U.
Proof.
  intros O [F T]. set (f i := (INR i + 1) * (10000000 + 5 * INR i)).
  assert (After : forall j, (j < M + M)%nat -> A I U j <= C U j).
  { intros j Hj. destruct (F j Hj) as (Hm & Le & _). pose proof (proj1 (proj2 cascade_valid) _ _ Hm Hj).
    unfold start, size in Le. lra. }
  assert (Long : forall i, (i < M)%nat -> f i <= C U i).
  { induction i; intros Hi; destruct (O _ Hi) as (_ & Oi & G).
    - destruct (F 0%nat) as (_ & Le & _), (T 0%nat) as (E & _); try (simpl; lia).
      unfold A, start, size in Le. rewrite prev_long, E, Oi, p_long in Le by auto. unfold f, ℓ in *. simpl in *. lra.
    - destruct G as (_ & Oc & Lt); [lia|]. destruct (T (S i)) as (E & Le & _); [simpl; lia|].
      specialize (Le (M + S i)%nat ltac:(simpl; lia) ltac:(congruence) Lt).
      unfold start, size in Le. rewrite E, Oi, p_long, Nat.eqb_refl in Le by auto.
      specialize (After (M + S i)%nat ltac:(lia)). unfold A in After. rewrite prev_guest in After.
      specialize (IHi ltac:(lia)). unfold f, ℓ in *. rewrite S_INR in *. lra. }
  assert (Sum : forall k, 2 * sum (seq 0 k) f = INR k * (INR k + 1) * (10000000 + 10 * (INR k - 1) / 3)).
  { induction k; [simpl; lra|]. rewrite seq_S, sum_app, S_INR. simpl. unfold f at 2. lra. }
  rewrite <- Sum. unfold total, jobs. simpl n. rewrite seq_app, sum_app. simpl plus.
  assert (sum (seq 0 M) f <= sum (seq 0 M) (C U)) by (apply sum_le; intros i ?%in_seq; apply Long; lia).
  enough (sum (seq 0 M) f <= sum (seq M M) (C U)) by (change (fun j => C U j) with (C U); lra).
  replace (seq 0 M) with (seq 0 (S (M - 1))) by (f_equal; lia).
  replace (seq M M) with (seq M (S (M - 1))) by (f_equal; lia).
  rewrite (seq_S _ 0), sum_app. simpl. rewrite Rplus_comm, Rplus_0_r. apply Rplus_le_compat.
  - specialize (After M ltac:(lia)). unfold A in After. rewrite prev_last in After.
    specialize (Long (M - 1)%nat ltac:(lia)). lra.
  - assert (X : forall k, (k < M)%nat -> sum (seq 0 k) f <= sum (seq (S M) k) (C U)); [|apply X; lia].
    induction k; intros; [simpl; lra|]. rewrite !seq_S, !sum_app. apply Rplus_le_compat; [apply IHk; lia|].
    specialize (After (M + S k)%nat ltac:(lia)). unfold A in After. rewrite prev_guest in After.
    specialize (Long k ltac:(lia)). rewrite Nat.add_succ_r in After. simpl. lra.
Qed.

(** The rival runs the long jobs side by side, and the children after them. *)
Definition side_by_side : plan :=
  {| on := home; C := fun j => if j <? M then ℓ j else if j =? M then ℓ (M - 1) + 2 else ℓ (M - 1) + 1 |}.

Lemma side_by_side_feasible : unit_feasible I side_by_side.
Proof.
  intros j Hj. unfold A, start, size. simpl in *. rewrite Nat.eqb_refl. repeat split.
  - unfold home. compare_all.
  - pose proof (ℓ_last (j - M - 1) ltac:(lia)). destruct (Nat.ltb_spec j M), (Nat.eqb_spec j M); compare_all; lra.
  - intros k Hk N. rewrite Nat.eqb_refl. unfold home.
    destruct (Nat.ltb_spec j M) as [X|], (Nat.ltb_spec k M) as [Y|]; try pose proof (ℓ_last _ X);
      try pose proof (ℓ_last _ Y); compare_all; intros; try lia; lra.
Qed.

Lemma side_by_side_total : 0 < total I side_by_side <= 2 * INR M * (ℓ (M - 1) + 2).
Proof.
  assert (0 < INR M) by now apply lt_0_INR.
  assert (K : forall c, Σ _j ∈ jobs I, c = 2 * INR M * c).
  { intros. unfold jobs. rewrite sum_const, seq_length. simpl. rewrite plus_INR. lra. }
  split; [apply Rlt_le_trans with (2 * INR M * 1); [lra|]|]; rewrite <- K; apply sum_le; intros j _; simpl;
    pose proof (ℓ_big j); pose proof (ℓ_big (M - 1)); pose proof (ℓ_last j); compare_all; try lra.
  assert (ℓ j <= ℓ (M - 1)) by auto. lra.
Qed.

Theorem cascade_ratio s U : Algorithm1 I α β r s -> step3 I (out s) U ->
  INR (n I) / 12 * total I side_by_side <= total I U.
Proof.
  intros R%cascade_overtaken T. eapply Rle_trans; [|eapply serial; eauto].
  destruct side_by_side_total as [_ Le]. assert (1 <= INR M) by now apply (le_INR 1).
  simpl n. rewrite plus_INR. unfold ℓ in Le. rewrite minus_INR in Le by auto. simpl INR in Le. nra.
Qed.
End Cascade.

(** The equation α^α = x has a root α >= 2 for x >= 4. *)
Lemma alpha_exists x : 4 <= x -> exists α, 2 <= α /\ α ^^ α = x.
Proof.
  intros Hx. assert (E4 : Rpower 2 2 = 4) by (change 2 with (INR 2) at 2; rewrite Rpower_pow; simpl; lra).
  destruct Hx as [Hx|<-]; [|exists 2; rewrite power_eq; lra].
  destruct (Ranalysis5.IVT_interv (fun a => exp (a * ln a) - x) 2 x) as (a & Ha & E); try lra.
  - intros a Ha. apply continuity_pt_minus; [|now apply continuity_pt_const].
    apply (continuity_pt_comp (fun a => a * ln a) exp); [|apply derivable_continuous, derivable_exp].
    apply continuity_pt_mult; [apply derivable_continuous, derivable_id|].
    apply derivable_continuous_pt. exists (/ a). apply derivable_pt_lim_ln. lra.
  - unfold Rpower in E4. lra.
  - assert (L : Rpower x 1 < Rpower x x) by (apply Rpower_lt; lra). rewrite Rpower_1 in L by lra. unfold Rpower in L. lra.
  - exists a. rewrite power_eq by lra. unfold Rpower. lra.
Qed.

Lemma outgrows K : exists x0, forall x, x0 <= x -> K * (ln x ^ 2 / ln (ln x) ^ 3) < x / 12.
Proof.
  pose proof (Rabs_pos K). pose proof (Rle_abs K). pose proof (exp_pos 1).
  set (y0 := 324 * Rabs K + exp 1). exists (exp y0). intros x Hx. pose proof (exp_pos y0).
  assert (Y : y0 <= ln x) by (rewrite <- (ln_exp y0); now apply ln_le).
  rewrite <- (exp_ln x) at 3 by lra. set (y := ln x) in *. unfold y0 in Y.
  assert (L : 1 <= ln y ^ 3) by (apply pow_R1_Rle; rewrite <- (ln_exp 1); apply ln_le; lra).
  assert (0 <= y ^ 2 / ln y ^ 3 <= y ^ 2).
  { split; [apply div_nonneg; nra|]. apply Rmult_le_reg_r with (ln y ^ 3); [lra|].
    unfold Rdiv. rewrite Rmult_assoc, Rinv_l by lra. assert (0 <= y ^ 2) by nra. nra. }
  assert ((y / 3) ^ 3 <= exp y).
  { replace (exp y) with (exp (y / 3) ^ 3) by (simpl; rewrite Rmult_1_r, <- !exp_plus; f_equal; lra).
    apply pow_incr. pose proof (exp_ineq1_le (y / 3)). lra. }
  apply Rle_lt_trans with (Rabs K * y ^ 2); [nra|]. assert (0 < y ^ 2) by nra. nra.
Qed.

Theorem cascade_defeats_waiting r : ~ Theorem7_for r Wait.
Proof.
  intros (K & n0 & T). destruct (outgrows K) as [x0 G]. destruct (nat_above x0) as [k Hk].
  set (M := (k + n0 + 2)%nat). set (H := ℓ (M - 1) + 1).
  assert (HM : (0 < M)%nat) by lia. assert (HH : ℓ (M - 1) < H) by (unfold H; lra).
  pose proof (cascade_valid M H HM HH) as HI.
  destruct (alpha_exists (INR (M + M))) as [α Hα].
  { replace 4 with (INR 4) by (simpl; lra). apply le_INR. lia. }
  destruct (T (cascade M H) α HI) as (S2 & S3 & (s & R & _ & T3)%step2_idle & Le); auto; [simpl; lia|].
  specialize (Le _ (side_by_side_feasible M H HM)).
  pose proof (cascade_ratio M H HM HH α _ r (proj1 Hα) (proj1 (beta_bounds α (proj1 Hα))) s S3 R T3).
  destruct (side_by_side_total M H HM) as [Pos _].
  assert (INR k <= INR (M + M)) by (apply le_INR; lia).
  specialize (G (INR (M + M)) ltac:(lra)). cbn [n cascade] in *. nra.
Qed.
