(** Lemma 2. Its content is that the third term of the objective is at most the cost (lines 213-226). At each time,
    w_j^γ·s_j <= s_j^α + w_j, and the energies of a machine's jobs add up to at most its own. Integrate.
    This uses the A_j only as release dates, and the repair of Theorem 5 needs it in that form. *)
From Arbor Require Export Integral.

Lemma third_term I α S0 S : valid I -> 2 <= α -> keeps_releases I S0 S -> (forall j, (j < n I)%nat -> 0 <= A I S0 j) ->
  Σ j ∈ jobs I, size I S j * w I j ^^ gamma α <= charge I α S0 S.
Proof.
  intros HI Hα F Rel. destruct (gamma_bounds α Hα) as [Γ E]. unfold charge. rewrite Rplus_comm.
  eapply Rle_trans; [|apply (integrate (jobs I) (fun j => w I j ^^ gamma α) (A I S0) (C S))].
  - right. apply sum_ext. intros j (_ & -> & ->)%in_jobs%F. lra.
  - intros j Hj%in_jobs. pose proof (release_lt_C I S0 S HI F j Hj). pose proof (w_nonneg I j).
    specialize (Rel j Hj). lra.
  - intros x [? Rx]%F. split; auto. intros t.
    apply Rle_trans with (Σ j ∈ jobs I, (rate x j ^^ α + w I j * during (A I S0 j) (C S j) t)).
    + apply sum_le. intros j Hj%in_jobs. pose proof (w_ge_1 I j Hj). pose proof (power_nonneg (rate x j) α).
      enough (w I j ^^ gamma α * rate x j <= rate x j ^^ α + w I j) by (unfold during; decide_all).
      destruct (Rx j Hj) as [P|<-]; [|rewrite power_0; lra].
      assert (Z : forall z, 0 < z -> z ^^ gamma α * z ^^ (1 / α) = z).
      { intros. rewrite !power_eq, <- Rpower_plus, E, Rplus_minus by auto. now apply Rpower_1. }
      set (z := rate x j ^^ α + w I j). rewrite <- (Z z), <- (power_root (rate x j) α) at 1 by (unfold z; lra).
      apply Rmult_le_compat; try apply power_nonneg; apply power_le; unfold z; lra.
    + rewrite sum_plus. apply Rplus_le_compat_r. rewrite (by_machine I S) by apply F. apply sum_le. intros i _.
      unfold machine_speed. assert (Rx' : forall j, In j (jobs I) -> 0 <= rate x j) by (intros j ?%in_jobs; auto).
      induction (jobs I) as [|j l IH]; simpl; [apply power_nonneg|]. specialize (IH ltac:(auto with datatypes)).
      destruct (on S j =? i); [|now rewrite !Rplus_0_l]. eapply Rle_trans; [apply Rplus_le_compat_l, IH|].
      set (v := sum l _).
      assert (Hv : 0 <= v) by (apply sum_nonneg; intros; destruct (_ =? _); auto with datatypes; lra).
      specialize (Rx' j (or_introl eq_refl)). set (u := rate x j) in *.
      assert (Z : forall z, 0 <= z -> z ^^ α = z * z ^^ (α - 1)).
      { intros z [|<-]; [|rewrite !power_0; lra]. rewrite !power_eq by auto.
        rewrite <- (Rpower_1 z) at 2 by auto. now rewrite <- Rpower_plus, Rplus_minus. }
      rewrite !Z by lra. pose proof (power_le u (u + v) (α - 1) ltac:(lra) ltac:(lra)).
      pose proof (power_le v (u + v) (α - 1) ltac:(lra) ltac:(lra)). nra.
Qed.

Theorem lemma2_true : Lemma2.
Proof.
  intros I α S HI Hα F. pose proof (third_term I α S S HI Hα F ltac:(apply (A_lt_C I S HI F))) as T.
  unfold charge, cost in *. rewrite pending_identity_true in * by auto.
  destruct (beta_bounds α Hα). assert (0 < coef α) by (apply Rdiv_lt_0_compat; nra). nra.
Qed.
