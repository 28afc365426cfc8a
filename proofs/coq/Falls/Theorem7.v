(** Theorem 7 is false under both readings of step 3. The cascade defeats the one, and the blocker the other. *)
From Arbor Require Export CascadeRatio Blocker.

Theorem theorem7_false : ~ Theorem7.
Proof. intros (r & [] & T); [apply (cascade_defeats_waiting r T)|apply (blocker_defeats_list r T)]. Qed.
