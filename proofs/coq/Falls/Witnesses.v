(** The small counterexamples to Lemmas 4 and 6.2, for every run and both readings of λ. *)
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

Lemma waiting_loses_more r : ~ forall I α, valid I -> paper_alpha I α ->
  exists S2 S3, Algorithm2 I α (beta α) r Wait S2 S3 /\ total I S3 <= α * total I S2.
Proof.
  assert (HI : valid four) by table_is_valid.
  assert (Hα : paper_alpha four 2).
  { split; [lra|]. rewrite power_eq by lra. change 2 with (INR 2) at 2. rewrite Rpower_pow; simpl; lra. }
  intros H. destruct (H four 2 HI Hα) as (S2 & S3 & (s & R & -> & F & T)%step2_idle & Le); auto.
  destruct (four_runs r s R) as ([= O0 O1 O2 O3] & Lt & _ & Tot).
  destruct (T 0%nat) as (E0 & _), (T 1%nat) as (E1 & _), (T 2%nat) as (E2 & After & _), (T 3%nat) as (E3 & _),
    (F 0%nat) as (_ & A0 & _), (F 1%nat) as (_ & A1 & _), (F 3%nat) as (_ & A3 & _); try (simpl; lia).
  specialize (After 1%nat ltac:(simpl; lia) ltac:(congruence) Lt).
  unfold start, size, A in *. rewrite E0, O0 in A0. rewrite E1, O1 in A1. rewrite E2, O2 in After.
  rewrite E3, O3 in A3. unfold total at 1 in Le. simpl in A0, A1, A3, After, Le. lra.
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

Theorem lemma4_false : ~ Lemma4.
Proof.
  intros [r H]. destruct (H three 8) as (s & (Dual & Frac)%three_runs & Le); [table_is_valid|lra|].
  specialize (Le 0%nat 2%nat _ ltac:(simpl; lia) ltac:(simpl; lia) (Rle_refl _)).
  apply (power_le _ _ (gamma 8)) in Frac; [|unfold gamma; lra].
  assert (0 < coef 8) by (numbers; enclose).
  assert (coef 8 * 0.5415 ^^ gamma 8 + coef 8 * w three 2 ^^ gamma 8 < 1.8872) by (numbers; enclose).
  nra.
Qed.
