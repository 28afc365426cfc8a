(** Lemma 1: at an allowed point, the terms that the Lagrangian adds are at most 0. *)
From Arbor Require Import Basics.

Theorem lemma1_true : Lemma1.
Proof.
  intros X k f0 f μ d allowed Hμ Low x Hx. specialize (Low x Hx).
  enough (Σ i ∈ seq 0 k, μ i * f i x <= Σ _i ∈ seq 0 k, 0) by (rewrite sum_const in *; lra).
  apply sum_le. intros i [_ Hi]%in_seq. specialize (Hμ i Hi). specialize (Hx i Hi). nra.
Qed.
