(* CoqInterval's tactic "integral" proves bounds on RInt, which is 0 if there is no integral.
   These lemmas add that the integral exists, and join the pieces of a range. *)
Module Pieces.

Definition encloses (f : R -> R) (a b lower upper : R) :=
  ex_RInt f a b /\ lower <= RInt f a b <= upper.

Lemma exists_unless_zero (f : R -> R) a b : RInt f a b <> 0 :> R -> ex_RInt f a b.
Proof.
  intros nonzero. apply Classical_Prop.NNPP. intros none. apply nonzero.
  assert (all : forall x y, is_RInt f a b y -> ball (x + 1) 1 y) by (intros x y I; elim none; now exists y).
  unfold RInt, iota, lim. simpl. unfold R_complete_lim.
  rewrite (is_lub_Rbar_unique _ p_infty); [reflexivity | split; [now intros x _ |]].
  intros [y | |] bound; [| exact I | exact (bound 0 (all 0))].
  specialize (bound (y + 1) (all _)). simpl in bound. lra.
Qed.

(* The tactic fails if one limit is a part of the other, as PI is of 2 * PI. These keep them apart. *)
Definition from (a : R) := a.
Definition to (b : R) := b.

Lemma nonzero f a b l u : 0 < l * u -> l <= RInt f (from a) (to b) <= u -> encloses f a b l u.
Proof. unfold from, to. split; [apply exists_unless_zero; nra | assumption]. Qed.

(* Where the bounds allow 0, adding a constant moves the integral away from it. *)
Lemma shifted c (f : R -> R) a b l u :
  0 < l + c * (b - a) -> l <= RInt (fun x => f x + c) (from a) (to b) - c * (b - a) <= u ->
  encloses f a b l u.
Proof.
  unfold from, to. intros moved bounds.
  assert (value : is_RInt f a b (RInt (fun x => f x + c) a b - c * (b - a))).
  { apply (is_RInt_ext (fun x => f x + c - c)); [intros; simpl; ring |].
    apply (is_RInt_minus (fun x => f x + c) (fun _ => c)).
    - apply (RInt_correct (fun x => f x + c)), exists_unless_zero. lra.
    - rewrite Rmult_comm. apply (is_RInt_const a b c). }
  split; [eexists; exact value | now rewrite (is_RInt_unique _ _ _ _ value)].
Qed.

Lemma empty f a l u : l <= 0 -> 0 <= u -> encloses f a a l u.
Proof. split; [apply ex_RInt_point | now rewrite RInt_point]. Qed.

Lemma up_to c l u f a b lower upper :
  encloses f a c l u -> encloses f c b (lower - l) (upper - u) -> encloses f a b lower upper.
Proof.
  intros [first first_bounds] [rest rest_bounds]. split; [now apply ex_RInt_Chasles with c |].
  rewrite <- (RInt_Chasles f a c b) by assumption. unfold plus. simpl. lra.
Qed.

Lemma last l u f a b lower upper :
  0 <= l - lower -> 0 <= upper - u -> encloses f a b l u -> encloses f a b lower upper.
Proof. intros below above [found bounds]. split; [assumption | lra]. Qed.

(* Or CoqInterval would multiply out the power of ten in a number such as 1e-435, which is slow. *)
Ltac keep_powers := rewrite ?Zpower_pos_powerRZ.

End Pieces.
