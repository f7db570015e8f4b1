(* Follows the file for docs/examples/reciprocal.csv, and shows that its hypothesis holds of 1/x. *)
From Interval Require Import Tactic.

Definition inverse (x : R) := / x.
Definition derivative (j : nat) (x : R) := (-1) ^ j * IZR (Z.of_nat (Factorial.fact j)) / x ^ S j.

Lemma next_derivative j x : 0 < x -> is_derive (derivative j) x (derivative (S j) x).
Proof.
  intro Hx. assert (x ^ j <> 0) by (apply pow_nonzero; lra). unfold derivative. rewrite <- !INR_IZR_INZ.
  rewrite fact_simpl, mult_INR. auto_derive; [now apply (pow_nonzero x (S j)); lra |].
  destruct j; simpl in *; field; nra.
Qed.

Lemma all_derivatives j : forall x, 0 < x ->
  Derive_n inverse j x = derivative j x /\ is_derive (Derive_n inverse j) x (derivative (S j) x).
Proof.
  assert (Hnext : forall j, (forall x, 0 < x -> Derive_n inverse j x = derivative j x) ->
                            forall x, 0 < x -> is_derive (Derive_n inverse j) x (derivative (S j) x)).
  { intros i Hi x Hx. apply (is_derive_ext_loc (derivative i)), next_derivative, Hx.
    apply (filter_imp (Rlt 0)), (open_gt 0), Hx. intros. symmetry. auto. }
  enough (forall x, 0 < x -> Derive_n inverse j x = derivative j x) by auto.
  induction j; intros x Hx; [unfold derivative, inverse; simpl; field; lra | now apply is_derive_unique, Hnext].
Qed.

Lemma bounded n γ Γ a b : 0 < a -> (forall x, a <= x <= b -> γ <= derivative (S n) x <= Γ) ->
  smooth inverse n a b /\ at_least inverse (S n) γ a b /\ at_most inverse (S n) Γ a b.
Proof.
  intros Ha Hrange. apply from_derivative.
  - intros j x _ Hx. eexists. apply all_derivatives. lra.
  - intros x Hx. rewrite (proj1 (all_derivatives (S n) x ltac:(lra))). auto.
Qed.

Ltac row n γ Γ a b :=
  exists b; split;
  [destruct (bounded n (Q2R γ) (Q2R Γ) a b) as (? & ? & ?);
     [lra | intros x Hx; unfold derivative;
      let m := eval vm_compute in (Z.of_nat (Factorial.fact (S n))) in
      change (Z.of_nat (Factorial.fact (S n))) with m; unfold Q2R in *; cbn [Qnum Qden] in *;
      split; interval with (i_prec 60) |];
   repeat (split; [unfold within; simpl; lra |]); exists inverse; split; [easy |];
   repeat apply Forall_cons; try apply Forall_nil; try easy;
   unfold states, fa, fm, fb, da, db; rewrite (fun j x H => proj1 (all_derivatives j x H)) by lra;
   unfold within, derivative, Q2R; simpl; rewrite ?Rinv_1;
   (split; [apply -> Rle_div_r | apply Rle_div_l]); lra |].

Lemma reciprocal : describes table inverse 1 3.
Proof.
  exists 0. row 5%nat 42.1%Q 720%Q 1 1.5. row 5%nat 5.6%Q 42.2%Q 1.5 2. row 3%nat 0.098%Q 0.75%Q 2 3. easy.
Qed.

Check proj2 (enclosure inverse reciprocal).
