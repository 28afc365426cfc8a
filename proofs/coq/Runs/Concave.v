(** The power z^γ is concave for 0 <= γ <= 1. The repairs use this in four forms: it lies below its tangents,
    it lies above its chords from 0, and so it is submodular and subadditive. The tangent follows from the
    convexity of exp, which also gives Young's inequality. *)
From Arbor Require Export Basics.

Lemma exp_convex γ u v : 0 <= γ <= 1 -> exp (γ * u + (1 - γ) * v) <= γ * exp u + (1 - γ) * exp v.
Proof.
  intros Γ. set (z := γ * u + (1 - γ) * v).
  assert (Tan : forall y, exp z * (1 + (y - z)) <= exp y).
  { intros y. replace (exp y) with (exp z * exp (y - z)) by (rewrite <- exp_plus; f_equal; lra).
    apply Rmult_le_compat_l; [left; apply exp_pos|apply exp_ineq1_le]. }
  pose proof (Rmult_le_compat_l γ _ _ ltac:(lra) (Tan u)).
  pose proof (Rmult_le_compat_l (1 - γ) _ _ ltac:(lra) (Tan v)). set (ez := exp z) in *. unfold z in *. lra.
Qed.

Lemma tangent γ x z : 0 <= γ <= 1 -> 0 <= x -> 0 < z -> x ^^ γ <= z ^^ γ + γ * (z ^^ γ / z) * (x - z).
Proof.
  intros Γ Hx Hz. pose proof (power_pos z γ Hz).
  apply Rle_trans with (z ^^ γ * (γ * (x / z) + (1 - γ) * 1)); [|right; field; lra].
  destruct Hx as [Hx|<-]; [|rewrite power_0; nra].
  pose proof (exp_convex γ (ln x + - ln z) 0 Γ) as Cvx.
  rewrite exp_0, (exp_plus (ln x)), exp_Ropp, !exp_ln in Cvx by auto.
  eapply Rle_trans; [|apply Rmult_le_compat_l, Cvx; lra].
  rewrite !power_eq by auto. unfold Rpower. rewrite <- exp_plus. right. f_equal. lra.
Qed.

Lemma chord γ x z : γ <= 1 -> 0 <= x <= z -> 0 < z -> x * (z ^^ γ / z) <= x ^^ γ.
Proof.
  intros G [[Hx|<-] Le] Hz; [|rewrite power_0; lra].
  assert (E : forall y, 0 < y -> y ^^ γ = y / y ^^ (1 - γ)).
  { intros. rewrite !power_eq by auto. rewrite <- (Rpower_1 y) at 2 by auto. unfold Rdiv.
    rewrite <- Rpower_Ropp, <- Rpower_plus. f_equal. lra. }
  rewrite !E by auto. pose proof (power_pos x (1 - γ) Hx). pose proof (power_pos z (1 - γ) Hz).
  apply Rmult_le_compat_l; [lra|]. replace (z / _ / z) with (/ z ^^ (1 - γ)) by (field; lra).
  apply Rinv_le_contravar, power_le; lra.
Qed.

Lemma submodular γ z a b : 0 <= γ <= 1 -> 0 <= z -> 0 <= a -> 0 <= b ->
  (z + a + b) ^^ γ + z ^^ γ <= (z + a) ^^ γ + (z + b) ^^ γ.
Proof.
  intros G Hz [Ha|<-] [Hb|<-]; rewrite ?Rplus_0_r; try lra.
  pose proof (Rmult_le_compat_l b _ _ ltac:(lra) (tangent γ z (z + a) G Hz ltac:(lra))).
  pose proof (Rmult_le_compat_l a _ _ ltac:(lra) (tangent γ (z + a + b) (z + a) G ltac:(lra) ltac:(lra))).
  pose proof (Rmult_le_compat_l a _ _ ltac:(lra) (tangent γ z (z + b) G Hz ltac:(lra))).
  pose proof (Rmult_le_compat_l b _ _ ltac:(lra) (tangent γ (z + a + b) (z + b) G ltac:(lra) ltac:(lra))).
  apply Rmult_le_reg_l with (a + b); lra.
Qed.

Lemma subadditive γ a b : 0 <= γ <= 1 -> 0 <= a -> 0 <= b -> (a + b) ^^ γ <= a ^^ γ + b ^^ γ.
Proof.
  intros Γ Ha Hb. pose proof (submodular γ 0 a b Γ (Rle_refl 0) Ha Hb) as S. rewrite !Rplus_0_l, power_0 in S. lra.
Qed.
