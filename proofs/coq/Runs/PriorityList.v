(** Step 3 as a priority list has a result, so Algorithm 2 has a run under both readings. The schedule is built
    in the order of time: next comes a job that can start earliest, and among those one that is first in the list. *)
From Arbor Require Import Runs.

Section PriorityList.
Variables (I : instance) (S : plan).
Hypotheses (HI : valid I) (On : forall j, (on S j < m I)%nat).
Notation U c := {| on := on S; C := c |}.

(** The jobs outside [todo] have their completion times in c. *)
Definition placed (todo : list job) k := (k < n I)%nat /\ ~ In k todo.
Definition released todo j := forall k, prev I j = Some k -> placed todo k.
Definition fits todo c j t := A I (U c) j <= t /\ forall k, placed todo k -> on S k = on S j -> c k <= t.
Definition blocked todo c j t := exists k, placed todo k /\ on S k = on S j /\
  start I (U c) k <= t < c k /\ (start I (U c) k < A I (U c) j \/ C S k <= C S j).

Record so_far todo c : Prop := {
  past : forall j, placed todo j -> released todo j /\ A I (U c) j <= start I (U c) j /\
    forall t, A I (U c) j <= t < start I (U c) j -> blocked todo c j t;
  apart : forall j k, placed todo j -> placed todo k -> k <> j -> on S k = on S j ->
    c k <= start I (U c) j \/ c j <= start I (U c) k;
  waits : forall j t, In j todo -> released todo j -> A I (U c) j <= t -> ~ fits todo c j t -> blocked todo c j t;
  in_order : forall j k t, In j todo -> released todo j -> fits todo c j t -> placed todo k -> start I (U c) k <= t }.

Lemma earliest todo c j : exists e, forall t, fits todo c j t <-> e <= t.
Proof.
  set (l := filter (fun k => if in_dec Nat.eq_dec k todo then false else on S k =? on S j) (jobs I)).
  assert (L : forall k, In k l <-> placed todo k /\ on S k = on S j).
  { intros. unfold l, placed. rewrite filter_In, in_jobs. destruct in_dec; rewrite ?Nat.eqb_eq; now intuition. }
  destruct (least Ropp (A I (U c) j :: map c l)) as (e & In_e & Max); [easy|]. exists e. split.
  - intros [? Fit]. destruct In_e as [<-|(k & <- & []%L)%in_map_iff]; auto.
  - split; intros; apply Rle_trans with e; auto; apply Ropp_le_cancel, Max; [now left|]. right. now apply in_map, L.
Qed.

Lemma next_job todo c : todo <> [] -> (forall j, In j todo -> (j < n I)%nat) ->
  exists a e, In a todo /\ released todo a /\ fits todo c a e /\
  forall j t, In j todo -> released todo j -> fits todo c j t -> e <= t /\ (t <= e -> C S a <= C S j).
Proof.
  intros N Real. destruct (finite_choice (fun j e => forall t, fits todo c j t <-> e <= t) 0 (n I)) as [e E].
  { intros. apply earliest. }
  set (l := filter (fun j => match prev I j with Some k => if in_dec Nat.eq_dec k todo then false else true
                                                | None => true end) todo).
  assert (L : forall j, In j l <-> In j todo /\ released todo j).
  { intros j. unfold l, released, placed. rewrite filter_In. destruct (prev I j) as [k|] eqn:P; [|now intuition].
    apply HI in P. split; intros [Hj H]; split; auto; destruct in_dec; try easy; [|now destruct (H k)].
    intros ? [= <-]. apply Real in Hj. split; auto; lia. }
  destruct (least e l) as (b & Hb & First).
  { destruct (least INR todo N) as (j & Hj & Min). intros Z. apply (@in_nil _ j). rewrite <- Z. apply L. split; auto.
    intros k ?%HI. apply Real in Hj. split; [lia|]. intros ?%Min%INR_le. lia. }
  set (l' := filter (fun j => if Rle_dec (e j) (e b) then true else false) l).
  assert (L' : forall j, In j l' <-> In j l /\ e j <= e b)
    by (intros; unfold l'; rewrite filter_In; destruct Rle_dec; now intuition).
  destruct (least (C S) l') as (a & [[]%L ?]%L' & Best).
  { intros Z. apply (@in_nil _ b). rewrite <- Z. apply L'. split; auto; lra. }
  exists a, (e b). do 2 (split; auto). split; [apply E; auto|]. intros j t ? ? ?%E; auto.
  assert (Hj : In j l) by now apply L. specialize (First j Hj). split; [lra|]. intros. apply Best, L'. split; auto; lra.
Qed.

Lemma one_more todo c : todo <> [] -> (forall j, In j todo -> (j < n I)%nat) -> so_far todo c ->
  exists a c', In a todo /\ so_far (remove Nat.eq_dec a todo) c'.
Proof.
  intros N Real [Past Apart Waits Order]. destruct (next_job todo c N Real) as (a & e & Ha & Ra & Fa & Best).
  set (c' := set c a (e + p I (on S a) a)). exists a, c'. split; auto. set (todo' := remove _ _ _).
  assert (T : forall j, In j todo' <-> In j todo /\ j <> a) by (split; [apply in_remove|intros [];
    now apply in_in_remove]).
  assert (P : forall k, placed todo' k <-> placed todo k \/ k = a).
  { intros. unfold placed. rewrite T. destruct (Nat.eq_dec k a) as [->|]; intuition. }
  assert (Old : forall k, placed todo k -> c' k = c k /\ start I (U c') k = start I (U c) k).
  { intros k [_ ?]. unfold start, c'. simpl. now rewrite set_other by congruence. }
  assert (New : start I (U c') a = e /\ e < c' a).
  { unfold start, size, c'. simpl. rewrite set_same. assert (0 < p I (on S a) a) by (apply HI; auto). lra. }
  destruct New as [Sa Ca].
  assert (EA : forall j, released todo j -> A I (U c') j = A I (U c) j).
  { intros j R. unfold A. destruct (prev I j) eqn:E; auto. now apply Old, R. }
  assert (Rel : forall j, released todo j -> released todo' j) by (intros j R k ?%R; apply P; auto).
  assert (Child : forall j, released todo' j -> released todo j \/ A I (U c') j = c' a).
  { unfold released, A. intros j R. destruct (prev I j) as [k|]; [|now left].
    destruct (proj1 (P k) (R k eq_refl)) as [| ->]; auto. left. congruence. }
  assert (Keep : forall j t, released todo j -> blocked todo c j t -> blocked todo' c' j t).
  { intros j t R (k & Hk & ?). exists k. rewrite P, EA by auto. destruct (Old k Hk) as [-> ->]. auto. }
  assert (Begun : forall k, placed todo' k -> start I (U c') k <= e).
  { intros k [Hk| ->]%P; [|lra]. rewrite (proj2 (Old k Hk)). now apply (Order a). }
  split.
  - intros j [Hj| ->]%P.
    + destruct (Past j Hj) as (R & ? & ?). rewrite EA, (proj2 (Old j Hj)); auto 6.
    + rewrite EA, Sa by auto. split; auto. split; [apply Fa|]. intros t [].
      apply Keep, Waits; auto. intros ?%Best; auto. lra.
  - intros j k [Hj| ->]%P [Hk| ->]%P ? ?; try easy; try destruct (Old j Hj) as [-> ->];
      try destruct (Old k Hk) as [-> ->]; rewrite ?Sa; auto; [right|left]; now apply Fa.
  - intros j t [Hj _]%T [R|E]%Child Av No.
    + rewrite EA in Av by auto. destruct (Classical_Prop.classic (fits todo c j t)) as [Fit|]; [|auto].
      destruct (Best j t Hj R Fit) as [? _].
      assert (on S a = on S j /\ t < c' a) as [O ?].
      { apply Classical_Prop.NNPP. intros X. apply No. split; [now rewrite EA|].
        intros k [Hk| ->]%P ?; [rewrite (proj1 (Old k Hk)); now apply Fit|]. apply Rnot_lt_le. tauto. }
      exists a. rewrite P, Sa, EA by auto. repeat split; auto. destruct (Rlt_le_dec e (A I (U c) j)); auto.
      right. apply (Best j e); auto; [|lra]. split; auto. rewrite <- O. apply Fa.
    + apply Classical_Prop.NNPP. intros X. apply No. split; auto. intros k Hk O. apply Rnot_lt_le. intros ?.
      apply X. exists k. specialize (Begun k Hk). do 2 (split; auto). lra.
  - intros j k t [Hj _]%T R [Av Fit] ?%Begun. enough (e <= t) by lra. destruct (Child j R) as [R'|]; [|lra].
    apply (Best j t); auto. split; [now rewrite <- EA|]. intros h Hh ?. rewrite <- (proj1 (Old h Hh)).
    apply Fit; auto. apply P. auto.
Qed.

Lemma step3_list_exists : exists S3, step3_list I S S3.
Proof.
  assert (exists c, so_far [] c) as [c [Past Apart _ _]].
  { assert (None : forall k, ~ placed (jobs I) k) by (intros k [?%in_jobs]; auto).
    assert (Go : so_far (jobs I) (fun _ => 0)).
    { split; intros; try (exfalso; eapply None; eassumption). destruct H2. split; auto. now intros k ?%None. }
    revert Go. generalize (fun j => proj1 (in_jobs I j)), (fun _ : job => 0). generalize (jobs I). intros todo.
    induction todo as [todo IH] using (induction_ltof1 _ (@length _)). intros Real c Go.
    destruct (list_eq_dec Nat.eq_dec todo []) as [->|N]; [eauto|].
    destruct (one_more todo c N Real Go) as (a & c' & Ha & Go'). eapply IH; [| |exact Go'].
    - now apply remove_length_lt.
    - intros j []%in_remove. auto. }
  assert (P : forall j, (j < n I)%nat -> placed [] j) by (now split).
  exists (U c). split; intros j Hj%P; destruct (Past j Hj) as (_ & ? & B); repeat split; simpl; auto.
  intros t (k & [] & ?)%B. eauto.
Qed.
End PriorityList.

Theorem algorithm2_runs_true : Algorithm2_runs.
Proof.
  intros I α r o HI Hα. destruct (beta_bounds α (proj1 Hα)) as [Hβ _].
  destruct (run_exists I α (beta α) r) as [s R]; auto.
  destruct (sane_invariant I α (beta α) r HI Hβ (fun _ => True) s) as [Z _]; auto.
  assert (exists S3, match o with Wait => step3 I | Priority => step3_list I end (out s) S3) as [S3 T].
  { destruct o; [apply step3_exists|apply step3_list_exists]; auto; try apply Z. intros j k Hj E. apply Z; auto.
    now apply R. }
  exists (out s), S3, s. split; auto. split; auto. split; [constructor|]. intros. now apply (run_is_slow I α r).
Qed.
