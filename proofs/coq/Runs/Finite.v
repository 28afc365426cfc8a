(** Sorting, searching and choosing among finitely many things. *)
From Arbor Require Export Basics.

Lemma sort_exists {T} (le : T -> T -> Prop) :
  (forall a b, le a b \/ le b a) -> (forall a b c, le a b -> le b c -> le a c) ->
  forall l, exists l', Permutation l l' /\ StronglySorted le l'.
Proof.
  intros Tot Tr. induction l as [|a l (l' & P & S)]; [exists []; split; constructor|].
  enough (exists l2, Permutation (a :: l') l2 /\ StronglySorted le l2) as (l2 & ? & ?)
    by (exists l2; now rewrite P).
  clear P. induction S as [|b l' S (l2 & P & S2) F]; [exists [a]; repeat constructor|].
  destruct (Tot a b).
  - exists (a :: b :: l'). repeat constructor; auto. eapply Forall_impl; [|exact F]. eauto.
  - exists (b :: l2). split; [rewrite <- P; constructor|]. constructor; auto. rewrite <- P. auto.
Qed.

Lemma least {T} (f : T -> R) l : l <> [] -> exists x, In x l /\ forall y, In y l -> f x <= f y.
Proof.
  intros N. destruct (sort_exists (fun a b => f a <= f b)) with (l := l) as ([|x l'] & P & S);
    try (intros; lra); [now apply Permutation_sym, Permutation_nil in P|].
  exists x. split; [rewrite P; now left|]. intros y. rewrite P. intros [<-|]; [lra|].
  apply StronglySorted_inv in S. rewrite Forall_forall in S. now apply S.
Qed.

Lemma finite_choice {T} (P : nat -> T -> Prop) (d : T) k :
  (forall i, (i < k)%nat -> exists x, P i x) -> exists f, forall i, (i < k)%nat -> P i (f i).
Proof.
  induction k; intros H; [exists (fun _ => d); lia|].
  destruct IHk as [f Hf]; [auto|]. destruct (H k) as [x Hx]; [lia|].
  exists (set f k x). intros i ?. unfold set. destruct (Nat.eqb_spec i k); [now subst|apply Hf; lia].
Qed.

Lemma search (P : nat -> Prop) k : (forall j, P j \/ ~ P j) ->
  (exists j, (j < k)%nat /\ P j) \/ forall j, (j < k)%nat -> ~ P j.
Proof.
  intros D. induction k as [|k [(j & ? & ?)|N]]; [right; lia|left; eauto|].
  destruct (D k); [left; eauto|right]. intros j ?. destruct (Nat.eq_dec j k); [now subst|apply N; lia].
Qed.

Lemma sorted_impl {T} (le le' : T -> T -> Prop) l :
  (forall a b, In a l -> In b l -> le a b -> le' a b) -> StronglySorted le l -> StronglySorted le' l.
Proof.
  intros H S. induction S as [|a l S IH F]; constructor; [auto with datatypes|].
  rewrite Forall_forall in *. auto with datatypes.
Qed.
Lemma sorted_middle {T} (le : T -> T -> Prop) l1 b l2 : StronglySorted le (l1 ++ b :: l2) ->
  StronglySorted le (l1 ++ l2) /\ forall a, In a l1 -> le a b.
Proof.
  induction l1 as [|a l1 IH]; simpl; intros [S F]%StronglySorted_inv; [easy|]. destruct (IH S).
  apply Forall_app in F as [F1 F2]. inversion F2. split; [constructor; auto; now apply Forall_app|].
  intros y [<-|]; auto.
Qed.

Lemma existsb_in j l : existsb (Nat.eqb j) l = true <-> In j l.
Proof.
  rewrite existsb_exists. split; [now intros (x & ? & ->%Nat.eqb_eq)|].
  exists j. now rewrite Nat.eqb_refl.
Qed.
