(** The repaired Theorem 5, by dual fitting against a schedule S that keeps Algorithm 1's release dates.
    While S runs j on machine i, the repaired Lemma 4 bounds γ·λ_ij by δ_ij·(C_j - A_j) + w_j^γ/β + W_i(t)^γ/β.
    Multiply by S's speed and integrate. The first two terms give at most (1 + 1/β) times S's charge, less its
    energy. By Young's inequality the last gives at most that energy plus κ·P. The left side is at least γ·P. *)
From Arbor Require Export DualSum Lemma4Repairs ThirdTerm Constant.

Section Releases.
Variables (I : instance) (α β : R) (r : reading) (s : state) (S : schedule).
Hypotheses (HI : valid I) (Hα : 2 <= α) (Hβ : 0 < β) (Run : Algorithm1 I α β r s) (F : keeps_releases I (out s) S).
Notation γ := (gamma α).
Notation release := (A I (out s)).
Let Own := algorithm1_feasible_true I α β r s HI Hβ Run.

(** What is left of γ·λ, for W_i(t) to cover. *)
Let K (j : job) := γ * dual s j (on S j) - w I j / size I S j * (C S j - release j) - w I j ^^ γ / β.

Lemma left_over j t : (j < n I)%nat -> K j * during (release j) (C S j) t <= W_at I (out s) (on S j) t ^^ γ / β.
Proof.
  intros Hj. pose proof (W_at_nonneg I (out s) (on S j) t) as PX. pose proof (gamma_bounds α Hα).
  pose proof (div_nonneg _ _ (power_nonneg (W_at I (out s) (on S j) t) γ) Hβ).
  unfold during. destruct Rle_dec as [Ht|]; [destruct Rlt_dec|]; try lra.
  pose proof (lemma4_repaired_true I α β r s HI Hα Hβ Run _ j t (proj1 (proj2 F j Hj)) Hj Ht) as L4.
  pose proof (subadditive γ _ _ ltac:(lra) PX (w_nonneg I j)) as Sub.
  apply (Rmult_le_compat_r (/ β)) in Sub; [|left; now apply Rinv_0_lt_compat].
  pose proof (div_nonneg _ _ (w_nonneg I j) (volume_pos I _ S HI F j Hj)) as Hδ.
  apply (Rmult_le_compat_l _ t (C S j)) in Hδ; [|lra]. unfold K, size in *. lra.
Qed.

Lemma integrated : Σ j ∈ jobs I, K j * size I S j <= energy I α S + κ α β * total I (out s).
Proof.
  pose proof (κ_pos α Hα β Hβ). rewrite <- pending_identity_true, <- sum_scale by auto.
  eapply Rle_trans; [|eapply Rle_trans; [apply (integrate (jobs I) K release (C S) (fun j => κ α β * w I j) release
    (C (out s)) (fun x => Σ i ∈ machines I, machine_speed I S x i ^^ α) (slices S))|]].
  - right. apply sum_ext. intros j (_ & -> & ->)%in_jobs%F. lra.
  - intros j Hj%in_jobs. pose proof (release_lt_C I _ S HI F j Hj). pose proof (A_lt_C I _ HI Own j Hj).
    pose proof (w_nonneg I j). repeat split; nra.
  - intros x [? Rx]%F. split; auto. intros t. rewrite (by_machine I S) by apply F.
    rewrite (by_machine I (out s) (fun j => κ α β * w I j * _)), <- sum_plus by apply Own. apply sum_le. intros i _.
    eapply Rle_trans; [|eapply Rle_trans; [apply (young α Hα β (machine_speed I S x i) (W_at I (out s) i t))|]];
      auto using W_at_nonneg.
    + rewrite Rmult_comm. unfold machine_speed. rewrite <- sum_scale. apply sum_le. intros j Hj%in_jobs.
      destruct (Nat.eqb_spec (on S j) i) as [<-|]; [|lra]. specialize (Rx j Hj). pose proof (left_over j t Hj). nra.
    + apply sum_nonneg. intros j ?%in_jobs%Rx. destruct (_ =? _); lra.
    + right. f_equal. unfold W_at. rewrite <- sum_scale. apply sum_ext. intros j _. unfold during. decide_all.
  - right. f_equal. apply sum_ext. intros. lra.
Qed.

Theorem dual_fitting : 0 < repaired_D α β -> total I (out s) <= dual_sum I s (on S) ->
  cost I α (out s) <= repaired_R α β * charge I α (out s) S.
Proof.
  intros HD Pay. pose proof integrated as Main.
  pose proof (third_term I α _ S HI Hα F ltac:(apply (A_lt_C I _ HI Own))) as Third.
  rewrite (sum_ext _ _ (fun j => γ * (dual s j (on S j) * p I (on S j) j) + -1 * (w I j * (C S j - release j)) +
    - / β * (size I S j * w I j ^^ γ))), !sum_plus, !sum_scale in Main.
  2:{ intros j ?%in_jobs%(volume_pos I _ S HI F). unfold K, size in *. field. lra. }
  apply (Rmult_le_compat_l (/ β)) in Third; [|left; now apply Rinv_0_lt_compat].
  apply (Rmult_le_compat_l γ) in Pay; [|pose proof (gamma_bounds α Hα); lra].
  assert (P : repaired_D α β * total I (out s) <= (1 + 1 / β) * charge I α (out s) S)
    by (unfold repaired_D, charge, κ, dual_sum in *; lra).
  pose proof (energy_le I α β r HI Hα Hβ s Run). pose proof (power_nonneg β α).
  apply (Rmult_le_compat_l ((1 + β ^^ α) / repaired_D α β)) in P; [|apply div_nonneg; lra].
  apply Rle_trans with ((1 + β ^^ α) * total I (out s)); [unfold cost; lra|].
  eapply Rle_trans; [|eapply Rle_trans; [exact P|]]; right; unfold repaired_R; field; lra.
Qed.
End Releases.

Theorem theorem5_repaired_true : Theorem5_repaired.
Proof.
  intros I α β r rank s S HI Hα Hβ HD Inj R F. apply (dual_fitting I α β r); eauto using ranked_run.
  apply (theorem5_dual_sum_true I α β r rank); auto. apply F.
Qed.
