(** The audit's witnesses for Lemmas 6.2 and 4, by following every run under both readings of λ.
    Lemma 6.2 falls to one instance of four jobs for each reading of step 3. *)
From Arbor Require Import Runs Explore.

(** Jobs a, a1, b, b1. *)
Definition four := table 2 [(None, [20; 40]); (Some 0%nat, [4; 1]); (None, [40; 23]); (Some 2%nat, [1; 2])].

Lemma four_runs r s : Algorithm1 four 2 (beta 2) r s ->
  map (on (out s)) [0; 1; 2; 3]%nat = [0; 1; 1; 0]%nat /\
  C (out s) 1 < C (out s) 2 /\ 63.5431 < total four (out s) < 63.5433.
Proof.
  intros R. pattern s. refine (always_run _ _ _ _ _ s _ R). clear s R.
  destruct r; explore.
  all: split; [reflexivity|]; numbers; repeat split; enclose.
Qed.

Lemma four_jobs I : n I = 4%nat -> paper_alpha I 2.
Proof.
  intros E. split; [lra|]. rewrite E, power_eq by lra. change 2 with (INR 2) at 2. rewrite Rpower_pow; simpl; lra.
Qed.

(** Job b waits for a1, which had overtaken it, and so for a. *)
Lemma waiting_loses_more r s S3 : Algorithm1 four 2 (beta 2) r s -> step3 four (out s) S3 ->
  2 * total four (out s) < total four S3.
Proof.
  intros R [F T].
  destruct (four_runs r s R) as ([= O0 O1 O2 O3] & Lt & _ & Tot).
  destruct (T 0%nat) as (E0 & _), (T 1%nat) as (E1 & _), (T 2%nat) as (E2 & After & _), (T 3%nat) as (E3 & _),
    (F 0%nat) as (_ & A0 & _), (F 1%nat) as (_ & A1 & _), (F 3%nat) as (_ & A3 & _); try (simpl; lia).
  specialize (After 1%nat ltac:(simpl; lia) ltac:(congruence) Lt).
  unfold start, size, A in *. rewrite E0, O0 in A0. rewrite E1, O1 in A1. rewrite E2, O2 in After.
  rewrite E3, O3 in A3. unfold total at 2. simpl in A0, A1, A3, After |- *. lra.
Qed.

(** The blocker: a long job, a trigger on the other machine, and the trigger's two children. *)
Definition blocker4 :=
  table 2 [(None, [100; 1000]); (None, [1000; 1]); (Some 1%nat, [1; 1000]); (Some 1%nat, [2; 1000])].

Lemma blocker4_runs r s : Algorithm1 blocker4 2 (beta 2) r s ->
  map (on (out s)) [0; 1; 2; 3]%nat = [0; 1; 0; 0]%nat /\ total blocker4 (out s) < 110.
Proof.
  intros R. pattern s. refine (always_run _ _ _ _ _ s _ R). clear s R.
  destruct r; explore.
  all: split; [reflexivity|]; numbers; enclose.
Qed.

(** At time 0 machine 0 has only the long job, so it starts it, and both children wait. *)
Lemma list_loses_more r s S3 : Algorithm1 blocker4 2 (beta 2) r s -> step3_list blocker4 (out s) S3 ->
  2 * total blocker4 (out s) < total blocker4 S3.
Proof.
  intros ([= O0 O1 O2 O3] & Tot)%blocker4_runs [F T].
  destruct (T 0%nat) as (E0 & Busy), (T 1%nat) as (E1 & _), (T 2%nat) as (E2 & _), (T 3%nat) as (E3 & _),
    (F 1%nat) as (_ & A1 & _), (F 2%nat) as (_ & A2 & Apart2), (F 3%nat) as (_ & A3 & Apart3),
    (F 0%nat) as (_ & A0 & _); try (simpl; lia).
  rewrite O0 in E0. rewrite O1 in E1. rewrite O2 in E2. rewrite O3 in E3.
  specialize (Apart2 0%nat ltac:(simpl; lia) ltac:(lia) ltac:(congruence)).
  specialize (Apart3 0%nat ltac:(simpl; lia) ltac:(lia) ltac:(congruence)).
  assert (First : start blocker4 S3 0 <= 0).
  { apply Rnot_lt_le. intros ?. destruct (Busy 0) as (k & Hk & Same & [? _] & _);
      [cbn [A]; split; [apply Rle_refl|auto]|].
    destruct k as [|[|[|[|]]]]; [| | | |simpl in Hk; lia]; unfold start, size, A in *;
      rewrite ?E0, ?E1, ?E2, ?E3 in *; simpl in *; (lra || lia). }
  unfold total at 2. unfold start, size, A in *. rewrite E0, E1, E2, E3 in *.
  simpl in A0, A1, A2, A3, Apart2, Apart3, First |- *. lra.
Qed.

Theorem lemma6_2_false : ~ Lemma6_2.
Proof.
  assert (valid four /\ valid blocker4) as [] by (split; table_is_valid).
  intros (r & [] & Le); [destruct (Le four 2) as (S2 & S3 & Run & ?)|destruct (Le blocker4 2) as (S2 & S3 & Run & ?)];
    auto using four_jobs; apply step2_idle in Run as (s & R & -> & T); auto using four_jobs.
  - pose proof (waiting_loses_more r s S3 R T). lra.
  - pose proof (list_loses_more r s S3 R T). lra.
Qed.

(** Jobs old, trigger, new. The lemma fails for "new" on machine 0, as soon as it is available. *)
Definition three := table 2 [(None, [2; 3]); (None, [2; 1]); (Some 1%nat, [1; 1])].

Lemma three_runs r s : Algorithm1 three 8 (beta 8) r s ->
  1.8872 < dual s 2 0 /\ V three (out s) 0 (A three (out s) 2) <= 0.5415.
Proof.
  assert (Max : forall a b, Rmax a b = (a + b + Rabs (a - b)) / 2)
    by (intros; unfold Rmax, Rabs; destruct Rle_dec, Rcase_abs; lra).
  assert (Min : forall a b, Rmin a b = (a + b - Rabs (a - b)) / 2)
    by (intros; unfold Rmin, Rabs; destruct Rle_dec, Rcase_abs; lra).
  intros R. pattern s. refine (always_run _ _ _ _ _ s _ R). clear s R.
  destruct r; explore.
  all: numbers; split; [enclose|]; destruct Rle_dec; rewrite ?Max, ?Min; enclose.
Qed.

Theorem three_violates r s : Algorithm1 three 8 (beta 8) r s ->
  coef 8 * V three (out s) 0 (A three (out s) 2) ^^ gamma 8 < dual s 2 0 - coef 8 * w three 2 ^^ gamma 8.
Proof.
  intros (Dual & Frac)%three_runs.
  apply (power_le _ _ (gamma 8)) in Frac; [|unfold gamma; lra].
  assert (0 < coef 8) by (numbers; enclose).
  assert (coef 8 * 0.5415 ^^ gamma 8 + coef 8 * w three 2 ^^ gamma 8 < 1.8872) by (numbers; enclose).
  nra.
Qed.
