(** The Remark's algorithm fails, whichever extension of Algorithm 2 it is: with unit weights, ρ = 1 and the claim
    is Theorem 7. *)
From Arbor Require Import Theorem7.

Theorem remark_false : ~ Remark.
Proof.
  intros (similar & r & o & K & n0 & Unit & Ratio). apply theorem7_false. exists r, o, K, n0. intros I α HI Hn Hα.
  destruct (Ratio I (fun _ => 1) 1 HI Hn) as (S3 & Sim & Le); [intros; lra|].
  destruct (Unit I α S3 HI Hα Sim) as [S2 Run]. exists S2, S3. split; auto. intros U F%Le.
  now rewrite !sum_scale, !Rmult_1_l, Rmult_1_r in F.
Qed.
