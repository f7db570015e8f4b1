Require Import Libraries Parts Surds.

(** * Rules as data, and the general lemma

    A rule on [0, 1] is a rising list of stops.  [Node x d w] adds w times the d-th derivative at x to its
    sum.  [Cut u] adds nothing, and marks a place where a kernel changes sign. *)

Inductive stop := Node (x : Q) (d : nat) (w : Q) | Cut (u : surd).
Definition rule := list stop.

Definition sum {A} (term : A -> R) (l : list A) : R := fold_right (fun x rest => term x + rest) 0 l.

(** The rule's sum, if [v d u] is the d-th derivative at u. *)
Definition weigh (r : rule) (v : nat -> R -> R) : R :=
  sum (fun s => match s with Node x d w => Q2R w * v d (Q2R x) | Cut _ => 0 end) r.

(** Of the kernel T_k: the integral C of its size, its peak B, its extremes, and its integral I. *)
Record constants :=
  Constants { order : nat; area : surd; peak : surd; least : surd; greatest : surd; mass : Q }.

(** ** The kernels

    After the stops [passed], T_j(u) = (-u)^j / j! + Σ w (x - u)^(j-1-d) / (j-1-d)!, over nodes with d < j. *)

Fixpoint power (j : nat) (x : R) : R :=
  match j with O => 1 | S i => power i x * x * Q2R (1 # Pos.of_succ_nat i) end.

(** [term (j - 1 - d)] if d < j, and else zero. *)
Fixpoint lagging {A} (zero : A) (term : nat -> A) (d j : nat) : A :=
  match j, d with O, _ => zero | S i, O => term i | S i, S e => lagging zero term e i end.

Fixpoint kernel (passed : rule) (j : nat) (u : R) : R :=
  match passed with
  | [] => power j (0 - u)
  | Node x d w :: rest => kernel rest j u + Q2R w * lagging 0 (fun i => power i (Q2R x - u)) d j
  | Cut _ :: rest => kernel rest j u
  end.

Lemma power_slope x j u : has_slope (fun u => power (S j) (x - u)) u (- power j (x - u)).
Proof.
  assert (Hratio : forall i, Q2R (1 # Pos.of_succ_nat i) = / INR (S i)).
  { intro. rewrite INR_IZR_INZ. apply Rmult_1_l. }
  induction j as [| j IH]; [simpl; differentiate; lra |].
  set (previous u := power (S j) (x - u)) in IH.
  change (has_slope (fun u => previous u * (x - u) * Q2R (1 # Pos.of_succ_nat (S j))) u (- previous u)).
  differentiate. unfold previous; cbn [power]. rewrite !Hratio, !S_INR. pose proof (pos_INR j). field. lra.
Qed.

Lemma kernel_first passed u : kernel passed O u = 1.
Proof. induction passed as [| [x [| d] w |] rest IH]; simpl; lra. Qed.

Lemma kernel_next passed j u : has_slope (kernel passed (S j)) u (- kernel passed j u).
Proof.
  induction passed as [| [x d w |] rest IH]; [apply power_slope | | exact IH].
  set (term j u := lagging 0 (fun i => power i (Q2R x - u)) d j).
  assert (has_slope (term (S j)) u (- term j u)).
  { subst term. clear. revert j. induction d as [| d IH]; intros [| j]; [| apply power_slope | | apply IH];
      [| destruct d]; simpl; differentiate; lra. }
  change (has_slope (fun u => kernel rest (S j) u + Q2R w * term (S j) u)
    u (- (kernel rest j u + Q2R w * term j u))).
  differentiate. ring.
Qed.

(** Passing a node makes [parts] jump by that node's term of the rule. *)
Lemma parts_jump x d w passed E k :
  parts (kernel (Node x d w :: passed)) E k (Q2R x) =
  parts (kernel passed) E k (Q2R x) + if (d <? k)%nat then Q2R w * E (S d) (Q2R x) else 0.
Proof.
  assert (Hjump : forall j, lagging 0 (fun i => power i (Q2R x - Q2R x)) d (S j) =
    if (d =? j)%nat then 1 else 0).
  { induction d as [| d IH]; intros [| j]; [| | destruct d | apply IH]; simpl; ring. }
  induction k as [| k IH]; [simpl; ring |]. cbn [parts]. rewrite IH. cbn [kernel]. rewrite Hjump.
  destruct (Nat.ltb_spec d k), (Nat.ltb_spec d (S k)), (Nat.eqb_spec d k); subst; lia || ring.
Qed.

(** The same kernels, computed exactly. *)
Fixpoint s_power (j : nat) (x : surd) : surd :=
  match j with O => 1%Q | S i => (s_power i x * x * (1 # Pos.of_succ_nat i)%Q)%surd end.

Fixpoint s_kernel (passed : rule) (j : nat) (u : surd) : surd :=
  match passed with
  | [] => s_power j (0%Q - u)%surd
  | Node x d w :: rest => (s_kernel rest j u + w * lagging (rational 0) (fun i => s_power i (x - u)) d j)%surd
  | Cut _ :: rest => s_kernel rest j u
  end.

Lemma val_kernel passed j u : val (s_kernel passed j u) = kernel passed j (val u).
Proof.
  assert (Hpower : forall i x, val (s_power i x) = power i (val x)).
  { induction i; intro; simpl; autorewrite with reals; congruence. }
  induction passed as [| [x d w |] rest IH]; simpl; [rewrite Hpower; now autorewrite with reals | | exact IH].
  autorewrite with reals. rewrite IH. do 2 f_equal. clear IH. revert j.
  induction d; intros [| j]; simpl; rewrite ?Hpower; now autorewrite with reals.
Qed.
#[export] Hint Rewrite val_kernel : reals.

(** ** Checking constants against a rule, by computation *)

Record cell := Cell { behind : rule; left_end : surd; right_end : surd }.

Definition place (s : stop) : surd := match s with Node x _ _ => x | Cut u => u end.

Fixpoint cells (passed : rule) (p : surd) (r : rule) : list cell :=
  match r with [] => [] | s :: rest => Cell passed p (place s) :: cells (s :: passed) (place s) rest end.

(** The rule ends at 1, samples only derivatives below k, and is exact below degree k. *)
Fixpoint closes (k : nat) (passed : rule) (p : surd) (r : rule) : bool :=
  match r with
  | [] => s_eq p 1%Q && forallb (fun j => s_eq (s_kernel passed j p) 0%Q) (seq 1 k)
  | s :: rest =>
      match s with Node _ d _ => (d <? k)%nat | Cut _ => true end && closes k (s :: passed) (place s) rest
  end.

(** The cell lies in [0, 1], no kernel up to T_k has opposite signs at its ends, and T_k is within its
    extremes there. *)
Definition cell_fits (c : constants) '(Cell passed p q) : bool :=
  s_le 0%Q p && s_le p q && s_le q 1%Q &&
  forallb (fun j => s_le 0%Q (s_kernel passed j p * s_kernel passed j q)%surd) (seq 0 (S (order c))) &&
  forallb (fun t => s_le (least c) t && s_le t (greatest c)) (map (s_kernel passed (order c)) [p; q]).

(** Over a cell: the integral of T_k, its sign, and the integral of its size. *)
Definition cell_mass (k : nat) '(Cell passed p q) : surd :=
  (s_kernel passed (S k) p - s_kernel passed (S k) q)%surd.
Definition cell_sign (k : nat) '(Cell passed p q) : Q :=
  if s_le 0%Q (s_kernel passed k p + s_kernel passed k q)%surd then 1%Q else (-1)%Q.
(** T_k has that sign at both ends. *)
Definition sign_fits (k : nat) (z : cell) : bool :=
  forallb (fun u => s_le 0%Q (cell_sign k z * s_kernel (behind z) k u)%surd) [left_end z; right_end z].
Definition cell_area (k : nat) (z : cell) : surd := (cell_sign k z * cell_mass k z)%surd.

Definition s_sum (term : cell -> surd) := fold_right (fun z rest => (term z + rest)%surd) 0%Q.

Definition is_ordered (c : constants) : bool :=
  (0 <? order c)%nat && s_le (s_opp (peak c)) (least c) && s_le (least c) 0%Q && s_le 0%Q (greatest c) &&
  s_le (greatest c) (peak c) && s_le (s_opp (area c)) (mass c) && s_le (mass c) (area c).

Definition fits (r : rule) (c : constants) : bool :=
  let all := cells [] 0%Q r in
  is_ordered c && closes (order c) [] 0%Q r && forallb (cell_fits c) all &&
  forallb (sign_fits (order c)) all &&
  s_eq (s_sum (cell_mass (order c)) all) (mass c) && s_eq (s_sum (cell_area (order c)) all) (area c).

Lemma fits_ordered r c : fits r c = true ->
  (0 < order c)%nat /\ - val (peak c) <= val (least c) <= 0 /\ 0 <= val (greatest c) <= val (peak c) /\
  - val (area c) <= Q2R (mass c) <= val (area c).
Proof. unfold fits, is_ordered. intro. read_tests. tauto. Qed.

(** ** Adding up the cells *)

Definition increase (g : rule -> R -> R) '(Cell passed p q) : R := g passed (val q) - g passed (val p).

Lemma sum_increase g k r : forall passed p, closes k passed p r = true ->
  sum (increase (fun _ => g)) (cells passed p r) = g 1 - g (val p).
Proof.
  induction r as [| s rest IH]; simpl; intros passed p [H Hrest]%andb_prop.
  - read_tests. rewrite H. ring.
  - rewrite (IH _ _ Hrest). ring.
Qed.

(** Peano's kernel theorem: the cells add up to the integral less the rule. *)
Lemma sum_parts E k r : forall passed p, closes k passed p r = true ->
  sum (increase (fun passed => parts (kernel passed) E k)) (cells passed p r) =
  E O 1 - parts (kernel passed) E k (val p) - weigh r (fun d => E (S d)).
Proof.
  unfold weigh. induction r as [| s rest IH]; simpl; intros passed p [H Hrest]%andb_prop.
  - enough (parts (kernel passed) E k (val p) = E O (val p)) as -> by (read_tests; rewrite H; ring).
    induction k as [| k IH]; [easy |]. rewrite seq_S, forallb_app in Hrest.
    apply andb_prop in Hrest as [Hbefore Hlast]. simpl in *. rewrite (IH Hbefore). read_tests. nra.
  - rewrite (IH _ _ Hrest). destruct s; simpl place.
    + rewrite val_rational, parts_jump, H. ring.
    + change (kernel (Cut u :: passed)) with (kernel passed). ring.
Qed.

Lemma val_sum term l : val (s_sum term l) = sum (fun z => val (term z)) l.
Proof. induction l; simpl; autorewrite with reals; congruence. Qed.

Lemma sum_combination {A} (l : list A) α β δ ε t1 t2 t3 t4 :
  (forall z, In z l -> 0 <= α * t1 z + β * t2 z + δ * t3 z + ε * t4 z) ->
  0 <= α * sum t1 l + β * sum t2 l + δ * sum t3 l + ε * sum t4 l.
Proof.
  induction l as [| z l IH]; simpl; intro H; [lra |].
  specialize (IH (fun z Hz => H z (or_intror Hz))). specialize (H z (or_introl eq_refl)). lra.
Qed.

(** The general lemma, on [0, 1].  σ = 1 stands for a lower bound γ on f^(k), and σ = -1 for an upper one. *)
Section General.
  Variables (r : rule) (c : constants) (E : nat -> R -> R).
  Let k := order c.
  Hypothesis Hfits : fits r c = true.
  Hypothesis HE : tower E k.

  Let error := E O 1 - E O 0 - weigh r (fun d => E (S d)).
  Let bounded σ γ := rises (fun u => σ * (E k u - γ * u)) 0 1.
  Let all := cells [] 0%Q r.
  Let cell_error := increase (fun passed => parts (kernel passed) E k).

  Lemma totals :
    sum cell_error all = error /\
    sum (fun z => val (cell_mass k z)) all = Q2R (mass c) /\
    sum (fun z => val (cell_area k z)) all = val (area c) /\
    forall g, sum (increase (fun _ => g)) all = g 1 - g 0.
  Proof.
    pose proof Hfits as H. unfold fits in H. read_tests. rewrite <- !val_sum. repeat split; auto.
    - unfold cell_error, all, error. rewrite sum_parts by auto. autorewrite with reals. do 2 f_equal.
      clear. induction k as [| j IH]; simpl in *; [| rewrite IH]; ring.
    - intro g. unfold all. rewrite (sum_increase g k) by auto. now autorewrite with reals.
  Qed.

  Lemma on_cell z σ γ τ m : In z all -> bounded σ γ ->
    (forall u, In u [left_end z; right_end z] -> 0 <= τ * (kernel (behind z) k (val u) - m)) ->
    0 <= σ * τ * (cell_error z - γ * val (cell_mass k z)
                  - m * (increase (fun _ => E k) z - γ * increase (fun _ u => u) z)).
  Proof.
    intros Hz Hbounded Hends. pose proof Hfits as H. unfold fits, is_ordered in H. read_tests.
    assert (Hcell : cell_fits c z = true) by (eapply forallb_forall; eassumption).
    destruct z as [passed p q]. apply andb_prop in Hcell as [[Hcell Hsigns]%andb_prop _]. read_tests.
    unfold cell_error, bounded, k in *. destruct (order c) as [| n]; [lia |].
    cbn [increase cell_mass]. autorewrite with reals.
    apply (cell_inequality _ (kernel_first passed) (kernel_next passed));
      auto; [| apply Hends; simpl; auto ..].
    apply (signs_from_ends _ (kernel_first passed) (kernel_next passed)). intros j Hj.
    apply forallb_forall with (x := j) in Hsigns; [now read_tests | apply in_seq; lia].
  Qed.

  (** f^(k) - γ has one sign, and T_k lies between its extremes. *)
  Lemma by_extremes σ γ : bounded σ γ ->
    let excess := σ * (E k 1 - E k 0 - γ) in
    excess * val (least c) <= σ * (error - γ * Q2R (mass c)) <= excess * val (greatest c).
  Proof.
    intros Hbounded excess. destruct totals as (Herror & Hmass & _ & Hincrease).
    assert (Hside : forall τ m, (forall t, val (least c) <= t <= val (greatest c) -> 0 <= τ * (t - m)) ->
                                0 <= τ * (σ * (error - γ * Q2R (mass c)) - excess * m)).
    { intros τ m Hm.
      eapply Rle_trans; [apply (sum_combination all (σ * τ) (- σ * τ * γ) (- σ * τ * m) (σ * τ * m * γ)
        cell_error (fun z => val (cell_mass k z)) (increase (fun _ => E k)) (increase (fun _ u => u))) |].
      - intros z Hz. eapply Rle_trans; [apply (on_cell z σ γ τ m Hz Hbounded) | lra].
        intros u Hu. apply Hm. pose proof Hfits as H. unfold fits in H. read_tests.
        assert (Hcell : cell_fits c z = true) by (eapply forallb_forall; eassumption).
        destruct z as [passed p q]. apply andb_prop in Hcell as [_ Hcell]. simpl in Hcell. read_tests.
        destruct Hu as [<- | [<- | []]]; now split.
      - rewrite Herror, Hmass, !Hincrease. unfold excess. lra. }
    split; [lapply (Hside 1 (val (least c))) | lapply (Hside (-1) (val (greatest c)))]; intros; lra.
  Qed.

  (** f^(k) is within (Γ - γ)/2 of (γ + Γ)/2, and T_k has one sign on each cell. *)
  Lemma by_areas γ Γ : bounded 1 γ -> bounded (-1) Γ ->
    Rabs (error - (γ + Γ) / 2 * Q2R (mass c)) <= (Γ - γ) / 2 * val (area c).
  Proof.
    intros Hlower Hupper. destruct totals as (Herror & Hmass & Harea & _).
    assert (Hside : forall σ, σ = 1 \/ σ = -1 ->
                              σ * (error - (γ + Γ) / 2 * Q2R (mass c)) <= (Γ - γ) / 2 * val (area c)).
    { intros σ Hσ.
      lapply (sum_combination all (- σ) (σ * (γ + Γ) / 2) ((Γ - γ) / 2) 0 cell_error
        (fun z => val (cell_mass k z)) (fun z => val (cell_area k z)) cell_error).
      - rewrite Herror, Hmass, Harea. lra.
      - intros z Hz. pose proof Hfits as H. unfold fits in H. read_tests.
        assert (Hsign : sign_fits k z = true) by now apply (forallb_forall (sign_fits k) all).
        assert (Hends : forall u, In u [left_end z; right_end z] ->
                                  0 <= Q2R (cell_sign k z) * (kernel (behind z) k (val u) - 0)).
        { intros u Hu. apply forallb_forall with (x := u) in Hsign; [read_tests; lra | easy]. }
        pose proof (on_cell z _ _ _ _ Hz Hlower Hends). pose proof (on_cell z _ _ _ _ Hz Hupper Hends).
        unfold cell_area. rewrite val_mul, val_rational.
        assert (Hs : Q2R (cell_sign k z) = 1 \/ Q2R (cell_sign k z) = -1).
        { clear. destruct z; unfold cell_sign. destruct (s_le _ _); lra. }
        destruct Hσ as [-> | ->], Hs as [Hs | Hs]; rewrite Hs in *; lra. }
    pose proof (Hside 1). pose proof (Hside (-1)). apply Rabs_le. lra.
  Qed.
End General.
