(** What every run of Algorithm 1 does on the cascade. Each of M machines has a long job, a little longer than the
    one before, whose short child is fast on the next machine. All other times are H. The long jobs run side by
    side. Each child arrives while the next long job has a volume of 9 or more left, and overtakes it.
    [local] describes one machine at any moment until the last long job ends. Both rules preserve it, and it
    leads to [overtaken]. *)
From Arbor Require Export Increase.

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
  pose proof (rise_least I α β r Hα Hβ s i0 j _ cascade_valid Z Hi0 (conj Hj (conj Sj Av)) (proj1 (B i0 Hi0))) as Low.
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
End Cascade.
