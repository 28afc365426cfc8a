(** Sums, powers, weights, and the constant β. *)
From Coq Require Export Lra Lia.
From Arbor Require Export Paper.

Section Sums.
Context {T : Type}.
Implicit Types (l : list T) (f g : T -> R).
Lemma sum_app l l' f : sum (l ++ l') f = sum l f + sum l' f.
Proof. induction l; simpl; lra. Qed.
Lemma sum_le l f g : (forall x, In x l -> f x <= g x) -> sum l f <= sum l g.
Proof. induction l; simpl; intros H; [lra|]. apply Rplus_le_compat; auto. Qed.
Lemma sum_ext l f g : (forall x, In x l -> f x = g x) -> sum l f = sum l g.
Proof. induction l; simpl; intros H; [lra|]. f_equal; auto. Qed.
Lemma sum_const l c : sum l (fun _ => c) = INR (length l) * c.
Proof. induction l; [simpl; lra|]. cbn [length sum]. rewrite S_INR. lra. Qed.
Lemma sum_zero l f : (forall x, In x l -> f x = 0) -> sum l f = 0.
Proof. intros H. rewrite (sum_ext _ _ _ H), sum_const. lra. Qed.
Lemma sum_nonneg l f : (forall x, In x l -> 0 <= f x) -> 0 <= sum l f.
Proof. intros H. apply sum_le in H. rewrite sum_const in H. lra. Qed.
Lemma sum_plus l f g : sum l (fun x => f x + g x) = sum l f + sum l g.
Proof. induction l; simpl; lra. Qed.
Lemma sum_scale l c f : sum l (fun x => c * f x) = c * sum l f.
Proof. induction l; simpl; [|rewrite IHl]; lra. Qed.
Lemma sum_perm l l' f : Permutation l l' -> sum l f = sum l' f.
Proof. induction 1; simpl; lra. Qed.
Lemma sum_term l f x : (forall y, In y l -> 0 <= f y) -> In x l -> f x <= sum l f.
Proof.
  induction l; simpl; intros H []; subst.
  - assert (0 <= sum l f) by (apply sum_nonneg; auto). lra.
  - assert (0 <= f a) by auto. assert (f x <= sum l f) by auto. lra.
Qed.
Lemma sum_one l f x : NoDup l -> In x l -> (forall y, In y l -> y <> x -> f y = 0) -> sum l f = f x.
Proof.
  induction 1 as [|a l Ha ND IH]; simpl; intros [] H'; subst.
  - rewrite sum_zero; [lra|]. intros; apply H'; auto; congruence.
  - rewrite IH, (H' a); auto; [lra|congruence].
Qed.
Lemma sum_filter l b f : sum (filter b l) f = sum l (fun x => if b x then f x else 0).
Proof. induction l; simpl; auto. destruct (b a); simpl; lra. Qed.
End Sums.
Lemma sum_swap {T U} (l : list T) (l' : list U) f :
  Σ x ∈ l, Σ y ∈ l', f x y = Σ y ∈ l', Σ x ∈ l, f x y.
Proof. induction l; simpl; [now rewrite sum_zero|]. now rewrite sum_plus, IHl. Qed.
Lemma sum_map {T U} (g : T -> U) l f : sum (map g l) f = Σ x ∈ l, f (g x).
Proof. induction l; simpl; lra. Qed.

Lemma power_eq x y : 0 < x -> x ^^ y = Rpower x y.
Proof. unfold power. destruct Rlt_dec; tauto. Qed.
Lemma power_0 y : 0 ^^ y = 0.
Proof. unfold power. destruct Rlt_dec; lra. Qed.
Lemma power_pos x y : 0 < x -> 0 < x ^^ y.
Proof. intros. rewrite power_eq by auto. apply exp_pos. Qed.
Lemma power_nonneg x y : 0 <= x ^^ y.
Proof. unfold power. destruct Rlt_dec; [left; apply exp_pos|lra]. Qed.
Lemma power_le x x' y : 0 <= y -> x <= x' -> x ^^ y <= x' ^^ y.
Proof.
  intros. unfold power at 1. destruct Rlt_dec; [|apply power_nonneg].
  rewrite power_eq by lra. apply Rle_Rpower_l; lra.
Qed.
Lemma power_1 y : 1 ^^ y = 1.
Proof. rewrite power_eq by lra. unfold Rpower. now rewrite ln_1, Rmult_0_r, exp_0. Qed.
Lemma power_root x a : 0 < x -> a <> 0 -> (x ^^ a) ^^ (1 / a) = x.
Proof.
  intros. rewrite power_eq by now apply power_pos. rewrite power_eq, Rpower_mult by auto.
  replace (a * (1 / a)) with 1 by now field. now apply Rpower_1.
Qed.
Lemma ln_le x y : 0 < x -> x <= y -> ln x <= ln y.
Proof. intros ? [|<-]; [left; now apply ln_increasing|lra]. Qed.
Lemma exp_le x y : x <= y -> exp x <= exp y.
Proof. intros [|<-]; [left; now apply exp_increasing|lra]. Qed.
Lemma div_nonneg x y : 0 <= x -> 0 < y -> 0 <= x / y.
Proof. intros. apply Rmult_le_pos; auto. left. now apply Rinv_0_lt_compat. Qed.

Lemma nat_above x : exists k, x < INR k.
Proof.
  exists (Z.to_nat (up x)). rewrite INR_IZR_INZ. apply Rlt_le_trans with (IZR (up x)); [apply archimed|].
  apply IZR_le. lia.
Qed.
Lemma power_exp_le x y y' : 1 <= x -> y <= y' -> x ^^ y <= x ^^ y'.
Proof. intros. rewrite !power_eq by lra. now apply Rle_Rpower. Qed.
Lemma power_le_self x y : 1 <= x -> y <= 1 -> x ^^ y <= x.
Proof. intros. rewrite <- (Rpower_1 x) at 2 by lra. rewrite power_eq by lra. now apply Rle_Rpower. Qed.
Lemma sum_point k j : (j < k)%nat -> (Σ x ∈ seq 0 k, if x =? j then 1 else 0) = 1.
Proof.
  intros. rewrite (sum_one _ _ j), Nat.eqb_refl; auto using seq_NoDup; [apply in_seq; lia|].
  now intros y _ ->%Nat.eqb_neq.
Qed.

Lemma gamma_bounds α : 2 <= α -> 1 / 2 <= gamma α < 1 /\ 1 / α = 1 - gamma α.
Proof.
  intros. assert (gamma α * α = α - 1) by (unfold gamma; field; lra).
  split; [split; nra|unfold gamma; field; lra].
Qed.

(** Lines 313-316. *)
Lemma beta_bounds α : 2 <= α -> 0 < beta α <= 1.
Proof.
  intros H. destruct (gamma_bounds α H) as [G _].
  assert (Hg : gamma α * (1 + 1 / (α - 1)) = 1) by (unfold gamma; field; lra).
  unfold beta. set (a := α - 1) in *. assert (1 <= a) by (unfold a; lra).
  assert (0 <= ln a) by (rewrite <- ln_1; apply ln_le; lra).
  split; [apply Rdiv_lt_0_compat; [apply power_pos|]; lra|].
  enough ((a + ln a) ^^ gamma α <= a) by (apply Rmult_le_reg_r with a; [lra|field_simplify; lra]).
  apply Rle_trans with (Rpower a (1 + 1 / a) ^^ gamma α).
  - apply power_le; [lra|]. rewrite Rpower_plus, Rpower_1 by lra.
    replace (a + ln a) with (a * (1 + 1 / a * ln a)) by (field; lra).
    apply Rmult_le_compat_l; [lra|apply exp_ineq1_le].
  - rewrite power_eq by apply exp_pos. rewrite Rpower_mult, Rmult_comm, Hg, Rpower_1; lra.
Qed.

Lemma set_same {T} (f : nat -> T) j v : set f j v j = v.
Proof. unfold set. now rewrite Nat.eqb_refl. Qed.
Lemma set_other {T} (f : nat -> T) j v k : k <> j -> set f j v k = f k.
Proof. unfold set. now destruct (Nat.eqb_spec k j). Qed.
Lemma in_jobs I j : In j (jobs I) <-> (j < n I)%nat.
Proof. unfold jobs. rewrite in_seq. lia. Qed.
Lemma in_machines I i : In i (machines I) <-> (i < m I)%nat.
Proof. unfold machines. rewrite in_seq. lia. Qed.
Lemma in_pending I s i k :
  In k (pending I s i) <-> (k < n I)%nat /\ stage s k = Pending /\ on (out s) k = i.
Proof.
  unfold pending. rewrite filter_In, in_jobs.
  destruct (stage s k); rewrite ?Nat.eqb_eq; intuition congruence.
Qed.
Lemma pending_nodup I s i : NoDup (pending I s i).
Proof. apply NoDup_filter, seq_NoDup. Qed.

Lemma w_nonneg I j : 0 <= w I j.
Proof. apply sum_nonneg. intros. destruct existsb; lra. Qed.
Lemma w_ge_1 I j : (j < n I)%nat -> 1 <= w I j.
Proof.
  intros. eapply Rle_trans; [|apply sum_term with (x := j)].
  - cbv beta. replace (existsb _ _) with true; [lra|]. destruct j; simpl; now rewrite ?Nat.eqb_refl.
  - intros. destruct existsb; lra.
  - now apply in_jobs.
Qed.
Lemma W_nonneg I l : 0 <= W I l.
Proof. apply sum_nonneg. intros. apply w_nonneg. Qed.
Lemma W_cons I k l : W I (k :: l) = w I k + W I l.
Proof. reflexivity. Qed.
Lemma speed_pos I α β k l : 0 < β -> (k < n I)%nat -> 0 < speed I α β (k :: l).
Proof.
  intros ? H0. apply Rmult_lt_0_compat, power_pos; auto.
  pose proof (w_ge_1 I k H0). pose proof (W_nonneg I l). rewrite W_cons. lra.
Qed.
Lemma queue_in I s i f l k : by_density I f (pending I s i) l -> In k l ->
  (k < n I)%nat /\ stage s k = Pending /\ on (out s) k = i.
Proof. intros [P _] H. apply in_pending. now rewrite P. Qed.

(** What every step preserves holds at the end of every run. *)
Lemma run_invariant I α β r (P : state -> Prop) s :
  P initial -> (forall s s', P s -> step I α β r s s' -> P s') -> Algorithm1 I α β r s -> P s.
Proof. intros H0 HS [R _]. induction R; eauto. Qed.
