Require Import Libraries.

(** * Exact arithmetic on the numbers x + y √19

    The kernel T_2 of the corrected Simpson rule has its zeros among them. *)

#[export] Hint Rewrite Q2R_plus Q2R_minus Q2R_mult Q2R_opp RMicromega.Q2R_0 RMicromega.Q2R_1 : reals.

Lemma Q2R_red x : Q2R (Qred x) = Q2R x.
Proof. apply Qeq_eqR, Qred_correct. Qed.

Lemma Qle_cases x y : BoolSpec (Q2R x <= Q2R y) (Q2R y < Q2R x) (Qle_bool x y).
Proof.
  destruct (Qle_bool x y) eqn:H; constructor; [now apply Qle_Rle, Qle_bool_iff |].
  apply Qlt_Rlt, Qnot_le_lt. now rewrite <- Qle_bool_iff, H.
Qed.

Lemma Qeq_real x y : Qeq_bool x y = true -> Q2R x = Q2R y.
Proof. intro. now apply Qeq_eqR, Qeq_bool_eq. Qed.

Record surd := Surd { plain : Q; radical : Q }.
Definition val (s : surd) : R := Q2R (plain s) + Q2R (radical s) * sqrt 19.

Definition rational (x : Q) := Surd x 0.
Coercion rational : Q >-> surd.
Definition s_add (s t : surd) := Surd (Qred (plain s + plain t)) (Qred (radical s + radical t)).
Definition s_opp (s : surd) := Surd (- plain s) (- radical s).
Definition s_sub (s t : surd) := s_add s (s_opp t).
Definition s_mul (s t : surd) :=
  Surd (Qred (plain s * plain t + 19 * radical s * radical t))
       (Qred (plain s * radical t + radical s * plain t)).

Declare Scope surd_scope.
Delimit Scope surd_scope with surd.
Infix "+" := s_add : surd_scope.
Infix "-" := s_sub : surd_scope.
Infix "*" := s_mul : surd_scope.

Lemma val_rational x : val (rational x) = Q2R x.
Proof. unfold val; simpl. lra. Qed.
Lemma val_add s t : val (s_add s t) = val s + val t.
Proof. unfold val; cbn [s_add plain radical]. rewrite !Q2R_red, !Q2R_plus. ring. Qed.
Lemma val_opp s : val (s_opp s) = - val s.
Proof. unfold val; simpl. rewrite !Q2R_opp. ring. Qed.
Lemma val_sub s t : val (s_sub s t) = val s - val t.
Proof. unfold s_sub. now rewrite val_add, val_opp. Qed.
Lemma val_mul s t : val (s_mul s t) = val s * val t.
Proof.
  unfold val; cbn [s_mul plain radical]. rewrite !Q2R_red, !Q2R_plus, !Q2R_mult.
  replace (Q2R 19) with (sqrt 19 * sqrt 19) by (rewrite sqrt_sqrt; lra). ring.
Qed.
#[export] Hint Rewrite val_rational val_add val_opp val_sub val_mul : reals.

(** Rationals on both sides.  They are the number itself if it is rational. *)
Definition below (s : surd) : Q :=
  if Qeq_bool (radical s) 0 then plain s
  else plain s + radical s * if Qle_bool 0 (radical s) then 4.358898943540673552236981983859615659
                             else 4.358898943540673552236981983859615660.
Definition above (s : surd) : Q := - below (s_opp s).

Lemma below_le s : Q2R (below s) <= val s.
Proof.
  assert (4.358898943540673552236981983859615659 <= sqrt 19 <= 4.358898943540673552236981983859615660).
  { assert (sqrt 19 * sqrt 19 = 19) by (apply sqrt_sqrt; lra). pose proof (sqrt_pos 19). nra. }
  unfold below, val. destruct (Qeq_bool _ _) eqn:Hzero; [rewrite (Qeq_real _ _ Hzero); lra |].
  destruct (Qle_cases 0 (radical s)); autorewrite with reals in *; nra.
Qed.

Lemma above_ge s : val s <= Q2R (above s).
Proof. pose proof (below_le (s_opp s)). unfold above. autorewrite with reals in *. lra. Qed.

Definition s_le (s t : surd) : bool := Qle_bool 0 (below (t - s)%surd).
Definition s_eq (s t : surd) : bool := s_le s t && s_le t s.

Lemma s_le_real s t : s_le s t = true -> val s <= val t.
Proof.
  unfold s_le. pose proof (below_le (t - s)%surd).
  destruct (Qle_cases 0 (below (t - s)%surd)); [autorewrite with reals in *; lra | easy].
Qed.

Lemma s_eq_real s t : s_eq s t = true -> val s = val t.
Proof. intros [?%s_le_real ?%s_le_real]%andb_prop. lra. Qed.

(** Turns tests that came out true into facts about real numbers. *)
Ltac read_tests :=
  repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H as [? ?]
  | H : s_le _ _ = true |- _ => apply s_le_real in H; autorewrite with reals in H
  | H : s_eq _ _ = true |- _ => apply s_eq_real in H; autorewrite with reals in H
  | H : Qeq_bool _ _ = true |- _ => apply Qeq_real in H; autorewrite with reals in H
  | H : Nat.eqb _ _ = true |- _ => apply Nat.eqb_eq in H
  | H : Nat.ltb _ _ = true |- _ => apply Nat.ltb_lt in H
  end.
