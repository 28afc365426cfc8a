(** The two repairs of Lemma 4. By [decay], it is enough to compare λ with the potential at the instant at which j
    is assigned. Both are sums along the queue, and they are compared term by term with the tangents of z^γ. *)
From Arbor Require Export Decay.

Section Start.
Variables (I : instance) (α β : R) (i : machine) (j : job) (f : job -> R).
Hypotheses (HI : valid I) (Hα : 2 <= α) (Hβ : 0 < β) (Hi : (i < m I)%nat) (Hj : (j < n I)%nat) (Fj : f j = p I i j).
Notation γ := (gamma α).

(** With the offset w_j, the potential starts at γ·β·λ or more, in both readings. *)
Lemma start_with_offset r l : trial I f j l ->
  β * γ * (increase I α β r f j l / p I i j) <= Φ I α (w I j) i j f (without j l).
Proof.
  destruct (signs I α i j HI Hα Hi Hj) as (Γ & Wj & Pj & _). revert l. apply trial_induction.
  - intros l N H. rewrite increase_head, without_head, Φ_behind, Fj by auto. unfold price.
    rewrite (Rplus_comm (w I j)). pose proof (power_nonneg (W I l + w I j) γ). field_simplify; nra.
  - intros k l Ne Hk Fk Le E IH. rewrite increase_behind, without_cons, Φ_ahead by auto.
    pose proof (w_ge_1 I k Hk). pose proof (W_nonneg I (without j l)).
    rewrite Rdiv_plus_distr, Rmult_plus_distr_l. apply Rplus_le_compat; auto.
    apply Rle_trans with (β * γ * (waited I α β f j k l / p I i j)).
    { pose proof (slowed_le_waited I α β Hα Hβ f j k l Hk Fk E).
      apply Rmult_le_compat_l, Rmult_le_compat_r; [nra|left; now apply Rinv_0_lt_compat|destruct r; lra]. }
    unfold waited. rewrite !W_cons, Rplus_assoc, <- E. set (z := w I k + W I l).
    pose proof (tangent γ (W I l) z Γ ltac:(lra) ltac:(unfold z; lra)) as T. set (σ := z ^^ γ / z) in *.
    apply Rle_trans with (f k * w I j / p I i j * (γ * σ)); [right; field; lra|].
    apply Rmult_le_compat_l; [apply div_nonneg; nra|]. apply Rmult_le_reg_r with (w I k); [lra|].
    unfold z in T at 2. field_simplify; lra.
Qed.

(** With no offset, it starts at β·λ - w_j^γ or more, in the marginal reading. *)
Lemma start_without_offset l : trial I f j l ->
  β * (increase I α β Marginal f j l / p I i j) - w I j ^^ γ <= Φ I α 0 i j f (without j l).
Proof.
  destruct (signs I α i j HI Hα Hi Hj) as (Γ & Wj & Pj & _). revert l. apply trial_induction.
  - intros l N H. rewrite increase_head, without_head, Φ_behind, Fj, Rplus_0_r by auto. unfold price.
    pose proof (subadditive γ _ _ Γ (w_nonneg I j) (W_nonneg I l)). field_simplify; lra.
  - intros k l Ne Hk Fk Le E IH. rewrite increase_behind, without_cons, Φ_ahead, !Rplus_0_r by auto.
    pose proof (w_ge_1 I k Hk). pose proof (W_nonneg I (without j l)).
    unfold slowed, price. rewrite !W_cons, E, <- Rplus_assoc. set (x := W I (without j l)) in *. set (z := w I k + x).
    pose proof (tangent γ x z Γ ltac:(lra) ltac:(unfold z; lra)) as Left.
    pose proof (tangent γ (z + w I j) z Γ ltac:(unfold z; lra) ltac:(unfold z; lra)) as Right.
    set (σ := z ^^ γ / z) in *. unfold z in Left at 2.
    assert (Slope : γ * σ <= (z ^^ γ - x ^^ γ) / w I k) by (apply Rmult_le_reg_r with (w I k); [|field_simplify]; lra).
    assert (Term : (z + w I j) ^^ γ - z ^^ γ <= w I j * ((z ^^ γ - x ^^ γ) / w I k)) by nra.
    apply (Rmult_le_compat_l _ _ _ (div_nonneg _ _ Fk Pj)) in Term.
    eapply Rle_trans; [|eapply Rle_trans; [apply (Rplus_le_compat _ _ _ _ Term IH)|]]; right; field; lra.
Qed.
End Start.

Theorem lemma4_repaired_true : Lemma4_repaired.
Proof.
  intros I α β r s HI Hα Hβ R i j t Hi Hj Ht.
  pose proof (decay I α β (w I j) r i j HI Hα Hβ (w_nonneg I j) Hi Hj (Rmult (β * gamma α)) s t R Ht) as D.
  apply Rmult_le_reg_l with β; auto. eapply Rle_trans; [|eapply Rle_trans; [apply D|right; field]]; try lra.
  intros. now apply start_with_offset.
Qed.

(** The potential gives the factor 1/β, which is below the paper's α/(β·(α - 1)). *)
Theorem lemma4_w_true : Lemma4_w.
Proof.
  intros I α β s HI Hα Hβ R i j t Hi Hj Ht c.
  pose proof (decay I α β 0 Marginal i j HI Hα Hβ (Rle_refl 0) Hi Hj (fun x => β * x - w I j ^^ gamma α) s t R Ht) as D.
  specialize (D ltac:(intros; now apply start_without_offset)). rewrite Rplus_0_r in D.
  assert (1 <= β * c) by (apply Rmult_le_reg_r with (α - 1); [|unfold c; field_simplify]; lra).
  pose proof (power_nonneg (w I j) (gamma α)). pose proof (power_nonneg (W_at I (out s) i t) (gamma α)).
  apply Rmult_le_reg_l with β; nra.
Qed.
