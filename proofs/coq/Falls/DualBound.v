(** The dual bound in the proof of Theorem 5 is false for every α > 2. At a feasible point the Lagrangian is the
    objective, so with Lemma 2 the bound would give Algorithm 1 a ratio that depends on α alone.
    On the decoy its ratio is unbounded. *)
From Arbor Require Import Theorem5 ThirdTerm Accounts.

Lemma lagrangian_le I α s S : valid I -> 2 <= α -> feasible I S -> Lagrangian I α s S <= (1 + coef α) * cost I α S.
Proof.
  intros HI Hα F. eapply Rle_trans; [right|now apply lemma2_true]. unfold Lagrangian.
  rewrite Rplus_assoc, <- sum_scale, <- sum_plus. f_equal. apply sum_ext. intros j Hj%in_jobs.
  destruct (proj2 F j Hj) as (Hi & -> & ->). assert (0 < size I S j) by now apply HI. cbv zeta. field. lra.
Qed.

Lemma factor_pos α : 2 < α -> 0 < 1 - (α - 1) / ((α - 1) * beta α) ^^ (α / (α - 1)).
Proof.
  intros. assert (0 < ln (α - 1)) by (rewrite <- ln_1; apply ln_increasing; lra). destruct (gamma_bounds α); [lra|].
  replace ((α - 1) * beta α) with ((α - 1 + ln (α - 1)) ^^ gamma α) by (unfold beta; field; lra).
  replace (α / (α - 1)) with (1 / gamma α) by (unfold gamma; field; lra). rewrite power_root by lra.
  apply Rmult_lt_reg_r with (α - 1 + ln (α - 1)); [|field_simplify]; lra.
Qed.

Theorem theorem5_dual_bound_false : ~ Theorem5_dual_bound.
Proof.
  intros (r & α & Above & Bound). pose proof (factor_pos α Above) as D. set (d := 1 - _) in *.
  assert (Hα : 2 <= α) by lra. pose proof (beta_bounds α Hα) as Hβ. pose proof (power_nonneg (beta α) α).
  set (K := (1 + beta α ^^ α) * (1 + coef α) / d). destruct (nat_above (21 * K)) as [t Ht].
  assert (P : forall k, (0 < S t ^ k)%nat) by (intros; apply Nat.neq_0_lt_0, Nat.pow_nonzero; lia).
  pose proof (decoy_valid _ _ (P 5%nat) (P 3%nat)) as HI. destruct (Bound _ HI) as (s & R & Le).
  destruct (decoy_ratio (S t) α (beta α) r s) as (U & F & Pos & Ge); auto; [lia|]. set (I := decoy _ _) in *.
  pose proof (Rle_trans _ _ _ (Le U F) (lagrangian_le I α s U HI Hα F)) as Dual.
  pose proof (energy_le I α (beta α) r HI Hα (proj1 Hβ) s R) as En.
  assert (cost I α (out s) <= K * cost I α U); [|rewrite S_INR in Ge; nra].
  apply Rmult_le_reg_l with d; auto. replace (d * (K * _)) with ((1 + beta α ^^ α) * ((1 + coef α) * cost I α U))
    by (unfold K; field; lra). unfold cost at 1. nra.
Qed.
