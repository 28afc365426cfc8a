(** The constants of the repaired Theorem 5. D is γ - κ, where κ is the constant of Young's inequality
    s·W^γ/β <= s^α + κ·W. With the β of Theorem 5, the numerator of R is at most 6 and 1/D <= 2 + α/ln α.
    Since α/ln α >= 2, R is at most the printed 8·(1 + α/ln α). *)
From Arbor Require Export Repairs Concave.

Definition κ (α β : R) : R := (α - 1) * (α * β) ^^ (- 1 / gamma α).

Section Constants.
Variable α : R.
Hypothesis Hα : 2 <= α.
Let a := α - 1.

Lemma κ_pos β : 0 < β -> 0 < κ α β.
Proof. intros. apply Rmult_lt_0_compat, power_pos; nra. Qed.

Lemma young β s x : 0 < β -> 0 <= s -> 0 <= x -> s * (x ^^ gamma α / β) <= s ^^ α + κ α β * x.
Proof.
  intros Hβ. pose proof (κ_pos β Hβ). pose proof (power_nonneg s α). intros [Hs|<-] [Hx|<-]; rewrite ?power_0; try nra.
  destruct (gamma_bounds α Hα) as [Γ E]. assert (0 < α * β) by nra.
  set (u := ln α + - 1 / gamma α * ln (α * β) + ln x). set (v := ln α + α * ln s).
  eapply Rle_trans; [|eapply Rle_trans; [apply (exp_convex (gamma α) u v); lra|]]; right; unfold κ;
    rewrite !power_eq by auto; unfold Rpower.
  - rewrite <- (exp_ln s), <- (exp_ln β) at 1 by auto. unfold Rdiv at 1. rewrite <- exp_Ropp, <- !exp_plus. f_equal.
    unfold u, v, gamma. rewrite ln_mult by lra. field. lra.
  - unfold u, v. rewrite !exp_plus, !exp_ln by lra. set (y := exp _). unfold gamma. field. lra.
Qed.

Lemma logs : 0 <= ln a <= ln α /\ 0 < ln α <= α / 2.
Proof.
  repeat split; [rewrite <- ln_1; apply ln_le|apply ln_le|rewrite <- ln_1; apply ln_increasing|]; unfold a; try lra.
  rewrite <- (ln_exp (α / 2)). apply ln_le; [lra|]. replace (α / 2) with (α / 4 + α / 4) by lra.
  rewrite exp_plus. pose proof (exp_ineq1_le (α / 4)). apply Rle_trans with ((1 + α / 4) * (1 + α / 4)); [|nra].
  pose proof (pow2_ge_0 (1 - α / 4)). lra.
Qed.
Lemma inv_beta : / beta α = exp (ln a - gamma α * ln (a + ln a)).
Proof.
  pose proof logs. unfold beta. fold a. assert (1 <= a) by (unfold a; lra). rewrite power_eq by lra.
  unfold Rminus. rewrite exp_plus, exp_Ropp, exp_ln by lra. unfold Rpower. field.
  split; [apply Rgt_not_eq, exp_pos|lra].
Qed.
Lemma inv_beta_le : / beta α <= 2.
Proof.
  pose proof logs. destruct (gamma_bounds α Hα) as [Γ E]. rewrite inv_beta, <- (exp_ln 2) by lra. apply exp_le.
  assert (ln a <= ln (a + ln a)) by (apply ln_le; unfold a in *; lra). pose proof ln_lt_2.
  assert ((1 - gamma α) * α = 1) by (rewrite <- E; field; lra). nra.
Qed.

Lemma κ_beta : κ α (beta α) = gamma α * (a * exp (- ((ln α - ln a) / a)) / (a + ln a)).
Proof.
  pose proof logs. destruct (beta_bounds α Hα) as [Hβ _]. assert (1 <= a) by (unfold a; lra).
  assert (L : ln (beta α) = - (ln a - gamma α * ln (a + ln a)))
    by (rewrite <- (ln_exp (ln a - _)), <- inv_beta, ln_Rinv; lra).
  unfold κ. rewrite power_eq by nra. unfold Rpower. rewrite ln_mult, L by lra.
  replace (- 1 / gamma α * _) with (- ((ln α - ln a) / a) + ln a + - ln α + - ln (a + ln a))
    by (unfold gamma, a; field; lra).
  rewrite !exp_plus, !(exp_Ropp (ln _)), !exp_ln by lra. unfold gamma. fold a. field. lra.
Qed.

Lemma slack : 1 <= (gamma α - κ α (beta α)) * (2 + α / ln α) /\ 2 <= α / ln α.
Proof.
  pose proof logs. destruct (gamma_bounds α Hα) as [Γ _]. assert (1 <= a) by (unfold a; lra).
  split; [|apply Rmult_le_reg_r with (ln α); [|field_simplify]; lra].
  rewrite κ_beta. set (y := (ln α - ln a) / a). assert (0 <= y) by (apply div_nonneg; lra).
  assert (Y : ln α = ln a + a * y) by (unfold y; field; lra). pose proof (exp_pos (- y)) as G0.
  assert (G1 : exp (- y) * (1 + y) <= 1).
  { rewrite <- exp_0 at 2. rewrite <- (Rplus_opp_l y), exp_plus. apply Rmult_le_compat_l, exp_ineq1_le. lra. }
  set (g := exp (- y)) in *. clearbody g y. set (u := a + ln a - a * g).
  assert (g <= 1) by nra. assert (U : g * ln α <= u) by (rewrite Y; unfold u; nra). assert (0 < u) by nra.
  assert (g <= u / ln α) by (apply Rmult_le_reg_r with (ln α); [|field_simplify]; lra).
  apply Rmult_le_reg_r with (a + ln a); [lra|].
  apply Rle_trans with (2 * gamma α * u + a * (u / ln α)); [|right; unfold u, gamma; fold a; field; lra].
  replace (1 * (a + ln a)) with (u + a * g) by (unfold u; lra). nra.
Qed.
End Constants.

Theorem theorem5_repaired_constant_true : Theorem5_repaired_constant.
Proof.
  intros α Hα. destruct (slack α Hα) as [Sl X]. change (gamma α - _) with (repaired_D α (beta α)) in Sl.
  unfold repaired_R. set (D := repaired_D _ _) in *. assert (0 < D) by nra. split; auto.
  destruct (beta_bounds α Hα) as [Hβ%Rinv_0_lt_compat B]. pose proof (inv_beta_le α Hα).
  apply (power_le _ _ α) in B; [|lra]. rewrite power_1 in B.
  apply Rmult_le_reg_r with D; auto. unfold Rdiv at 1 2. rewrite Rmult_assoc, Rinv_l by lra. nra.
Qed.
