(** What stands and what can be saved. These claims are about EVERY way to break ties. *)
From Arbor Require Export Paper.

(** W_i(t), the whole weight pending on machine i at time t. *)
Definition W_at (I : instance) (S : plan) (i : machine) (t : R) : R :=
  Σ k ∈ jobs I, if on S k =? i then if Rle_dec (A I S k) t then if Rlt_dec t (C S k) then w I k else 0 else 0 else 0.

Definition Lemma4_repaired : Prop := forall I α β r s, valid I -> 2 <= α -> 0 < β -> Algorithm1 I α β r s ->
  forall i j t, (i < m I)%nat -> (j < n I)%nat -> A I (out s) j <= t ->
    gamma α * dual s j i - w I j / p I i j * (t - A I (out s) j) <= (W_at I (out s) i t + w I j) ^^ gamma α / β.

(** S is feasible with the available times of plan S0 as release dates, in place of the arcs. *)
Definition keeps_releases (I : instance) (S0 : plan) (S : schedule) : Prop :=
  (forall x, In x (slices S) -> 0 <= len x /\ forall j, (j < n I)%nat -> 0 <= rate x j) /\
  forall j, (j < n I)%nat ->
    (on S j < m I)%nat /\ work (slices S) j (A I S0 j) = 0 /\ work (slices S) j (C S j) = size I S j.

(** Stated only. Its proof on paper needs one rule for all ties in density: see Ties.v. *)
Definition Theorem5_repaired : Prop := forall I α r s S, valid I -> 2 <= α ->
  Algorithm1 I α (beta α) r s -> keeps_releases I (out s) S ->
  cost I α (out s) <= 8 * (1 + α / ln α) * (Σ j ∈ jobs I, w I j * (C S j - A I (out s) j) + energy I α S).

Definition Theorem5_no_arcs : Prop := forall I α r s S, valid I -> 2 <= α -> (forall j, prev I j = None) ->
  Algorithm1 I α (beta α) r s -> feasible I S -> cost I α (out s) <= 8 * (1 + α / ln α) * cost I α S.

Definition Lemma6_2_repaired : Prop := forall I α S2 S3, valid I -> feasible I S2 ->
  (forall x i, In x (slices S2) -> (i < m I)%nat -> machine_speed I S2 x i <= α) ->
  step3 I S2 S3 -> total I S3 <= INR (m I) * α * total I S2.
