Require Import Libraries Parts Surds Kernels Bounds.

(** * The rules and their constants

    n#d is the fraction n/d, and [Surd x y] is x + y √19.
    The columns are k, C_k, B_k, min T_k, max T_k and I_k. *)

Section Data.
Local Open Scope Q_scope.

Definition corrected_simpson_rule : rule :=
  [Node 0 0 (7#30); Node 0 1 (1#60); Cut (Surd (7#30) (-1#30)); Cut (1#5); Cut (7#30); Cut (1#3);
   Cut (Surd (7#30) (1#30)); Node (1#2) 0 (16#30); Cut (Surd (23#30) (-1#30)); Cut (2#3); Cut (23#30);
   Cut (4#5); Cut (Surd (23#30) (1#30)); Node 1 0 (7#30); Node 1 1 (-1#60)].

Definition corrected_simpson_constants : list constants :=
  let B3 := Surd (7#20250) (19#81000) in
  [Constants 2 (Surd 0 (19#10125)) (1#40) (-19#1800) (1#40) 0;
   Constants 3 (253#360000) B3 (s_opp B3) B3 0;
   Constants 4 (1#14580) (1#5760) (-1#5760) (1#11250) 0;
   Constants 5 (1#115200) (1#58320) (-1#58320) (1#58320) 0;
   Constants 6 (1#604800) (1#230400) 0 (1#230400) (1#604800)].

Definition simpson_rule : rule :=
  [Node 0 0 (1#6); Cut (1#6); Cut (1#3); Node (1#2) 0 (4#6); Cut (2#3); Cut (5#6); Node 1 0 (1#6)].

Definition simpson_constants : list constants :=
  [Constants 1 (5#36) (1#3) (-1#3) (1#3) 0;
   Constants 2 (1#81) (1#24) (-1#72) (1#24) 0;
   Constants 3 (1#576) (1#324) (-1#324) (1#324) 0;
   Constants 4 (1#2880) (1#1152) (-1#1152) 0 (-1#2880)].

Definition three_eighths_rule : rule :=
  [Node 0 0 (1#8); Cut (1#8); Cut (1#4); Node (1#3) 0 (3#8); Cut (1#2); Node (2#3) 0 (3#8); Cut (3#4);
   Cut (7#8); Node 1 0 (1#8)].

Definition three_eighths_constants : list constants :=
  [Constants 1 (25#288) (5#24) (-5#24) (5#24) 0;
   Constants 2 (1#192) (1#72) (-1#128) (1#72) 0;
   Constants 3 (1#1728) (1#768) (-1#768) (1#768) 0;
   Constants 4 (1#6480) (1#3456) (-1#3456) 0 (-1#6480)].

Definition trapezoid_rule : rule := [Node 0 0 (1#2); Cut (1#2); Node 1 0 (1#2)].

Definition trapezoid_constants : list constants :=
  [Constants 1 (1#4) (1#2) (-1#2) (1#2) 0;
   Constants 2 (1#12) (1#8) (-1#8) 0 (-1#12)].
End Data.

Inductive method := CorrectedSimpson | Simpson | ThreeEighths | Trapezoid.

Definition data_of (m : method) : rule * list constants :=
  match m with
  | CorrectedSimpson => (corrected_simpson_rule, corrected_simpson_constants)
  | Simpson => (simpson_rule, simpson_constants)
  | ThreeEighths => (three_eighths_rule, three_eighths_constants)
  | Trapezoid => (trapezoid_rule, trapezoid_constants)
  end.

Lemma constants_fit m c : In c (snd (data_of m)) -> fits (fst (data_of m)) c = true.
Proof. revert c. apply forallb_forall. destruct m; vm_cast_no_check (eq_refl true). Qed.

(** * The theorems *)

Definition corrected_simpson (f : R -> R) (a b : R) : R :=
  (b - a) / 30 * (7 * f a + 16 * f ((a + b) / 2) + 7 * f b) - (b - a) ^ 2 / 60 * (Derive f b - Derive f a).

Definition simpson (f : R -> R) (a b : R) : R := (b - a) / 6 * (f a + 4 * f ((a + b) / 2) + f b).

Lemma method_bounds m estimate : (forall f a b, apply_rule (fst (data_of m)) f a b = estimate f a b) ->
  forall c, In c (snd (data_of m)) -> seven_bounds estimate c.
Proof. intros Hsame c Hc f a b. rewrite <- Hsame. now apply fitting_bounds, constants_fit. Qed.

Ltac as_rule m :=
  apply (method_bounds m); intros f a b;
  unfold apply_rule, weigh, scaled, corrected_simpson, simpson; simpl; change (fun x => f x) with f;
  replace (a + (b - a) * Q2R 0) with a by lra; replace (a + (b - a) * Q2R 1) with b by lra;
  replace (a + (b - a) * Q2R (1 # 2)) with ((a + b) / 2) by lra; lra.

Theorem corrected_simpson_bounds : forall c, In c corrected_simpson_constants ->
  seven_bounds corrected_simpson c.
Proof. as_rule CorrectedSimpson. Qed.

Theorem simpson_bounds : forall c, In c simpson_constants -> seven_bounds simpson c.
Proof. as_rule Simpson. Qed.

(** ** The sum over panels

    Panel i runs from x i to x (i + 1).  Each may have its own rule, order and bound. *)

Lemma sum_last term n : sum term (seq 0 (S n)) = sum term (seq 0 n) + term n.
Proof. rewrite seq_S. induction (seq 0 n); simpl in *; lra. Qed.

Theorem sum_over_panels (f : R -> R) (x estimate lo hi : nat -> R) (n : nat) :
  (forall i, (i < n)%nat ->
     ex_RInt f (x i) (x (S i)) /\ lo i <= RInt f (x i) (x (S i)) - estimate i <= hi i) ->
  ex_RInt f (x O) (x n) /\
  sum lo (seq 0 n) <= RInt f (x O) (x n) - sum estimate (seq 0 n) <= sum hi (seq 0 n).
Proof.
  induction n as [| n IH]; intro H.
  - rewrite RInt_point. split; [apply ex_RInt_point | unfold zero; simpl; lra].
  - destruct (H n) as [Hlast ?], IH as [Hbefore ?]; auto.
    rewrite !sum_last, <- (RInt_Chasles f _ _ _ Hbefore Hlast).
    split; [exact (ex_RInt_Chasles f _ _ _ Hbefore Hlast) | unfold plus; simpl in *; lra].
Qed.

(** On equal panels, the corrected rule needs f' only at the two outer ends. *)
Theorem corrections_cancel (f : R -> R) (x : nat -> R) (H : R) (n : nat) :
  (forall i, x (S i) - x i = H) ->
  sum (fun i => corrected_simpson f (x i) (x (S i))) (seq 0 n) =
  sum (fun i => H / 30 * (7 * f (x i) + 16 * f ((x i + x (S i)) / 2) + 7 * f (x (S i)))) (seq 0 n)
  - H ^ 2 / 60 * (Derive f (x n) - Derive f (x O)).
Proof.
  intro Hequal. induction n as [| n IH]; [simpl; lra |].
  rewrite !sum_last, IH. unfold corrected_simpson. rewrite Hequal. lra.
Qed.
