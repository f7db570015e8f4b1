Require Import Libraries Parts Surds Kernels Bounds Rules Tables Ranges.

(** * From a table to an enclosure, by computation *)

Fixpoint pick {A} (read : fact -> option A) (l : list fact) : option A :=
  match l with [] => None | x :: rest => match read x with None => pick read rest | found => found end end.

Definition value j u := pick (fun x => match x with
  | Value i v r => if (i =? j)%nat && Qeq_bool v u then Some r else None | _ => None end).
Definition lower_bound k := pick (fun x => match x with
  | AtLeast i γ => if (i =? k)%nat then Some γ else None | _ => None end).
Definition upper_bound k := pick (fun x => match x with
  | AtMost i Γ => if (i =? k)%nat then Some Γ else None | _ => None end).
Definition joined u := pick (fun x => match x with
  | Joined v => if Qeq_bool v u then Some tt else None | _ => None end).
Definition given := pick (fun x => match x with Integral r => Some r | _ => None end).
Definition steps := pick (fun x => match x with Steps n r => Some (n, r) | _ => None end).
Definition integrable := pick (fun x => match x with
  | AtLeast _ _ | AtMost _ _ | Integral _ => Some tt | _ => None end).

Definition width (r : row) : range :=
  let h := match steps (facts r) with Some (n, s) => times n s | None => subtract (ends r) (starts r) end in
  between (Qred (lower h)) (Qred (upper h)).

(** The three signed bounds, which lie within the other four.  γ and Γ bound H f^(k) on a panel of width H,
    Δ is the increase of f^(k-1), and the results enclose the error over H^k. *)
Definition signed_range (c : constants) (γ Γ : Q) : range :=
  let spread := q_mul ((above (area c) - mass c) * (1#2)) (q_add Γ (- γ)) in
  between (q_add (q_mul (mass c) γ) (- spread)) (q_add (q_mul (mass c) Γ) spread).

Definition signed_slope (c : constants) (γ Δ : Q) : range :=
  add (q_mul (mass c) γ) (times (q_add Δ (- γ)) (between (below (least c)) (above (greatest c)))).

Definition error_at (h : range) (l : list fact) (c : constants) : option range :=
  let k := order c in
  let γ := let? x := lower_bound k l in Some (lower (stretch h x)) in
  let Γ := let? x := upper_bound k l in Some (upper (stretch h x)) in
  let Δ _ := let? u := value (k - 1) 0 l in let? v := value (k - 1) 1 l in Some (subtract v u) in
  let? e := meet (let? γ := γ in let? Γ := Γ in Some (signed_range c γ Γ))
           (meet (let? γ := γ in let? Δ := Δ tt in Some (signed_slope c γ (upper Δ)))
                 (let? Γ := Γ in let? Δ := Δ tt in Some (signed_slope c Γ (lower Δ)))) in
  Some (stretch_by k h e).

(** The rule's sum without the f' that are [Joined], and the weights of those at a and at b. *)
Fixpoint rule_sum (h : range) (l : list fact) (r : rule) : option (range * Q * Q) :=
  match r with
  | [] => Some (exactly 0, 0%Q, 0%Q)
  | Cut _ :: rest => rule_sum h l rest
  | Node x d w :: rest =>
      let? (s, wa, wb) := rule_sum h l rest in
      match value d x l with
      | Some v => Some (add (times w (stretch_by d h v)) s, wa, wb)
      | None => let? _ := joined x l in
                if (d =? 1)%nat && Qeq_bool x 0 then Some (s, wa + w, wb)%Q
                else if (d =? 1)%nat && Qeq_bool x 1 then Some (s, wa, wb + w)%Q else None
      end
  end.

Definition without_rule (grid : positive) (h : range) (l : list fact) : option range :=
  meet (let? γ := lower_bound 0 l in let? Γ := upper_bound 0 l in Some (round grid (stretch h (between γ Γ))))
       (let? r := given l in Some (round grid r)).

(** Encloses a panel's integral less H² (wa f'(a) + wb f'(b)), and gives wa and wb. *)
Definition panel (grid : positive) (m : method) (h : range) (l : list fact) : option range * Q * Q :=
  match rule_sum h l (fst (data_of m)), fold_right (fun c => meet (error_at h l c)) None (snd (data_of m)) with
  | Some (s, wa, wb), Some e =>
      (meet (Some (add (round grid (stretch h s)) (round grid e)))
            (if Qeq_bool wa 0 && Qeq_bool wb 0 then without_rule grid h l else None), wa, wb)
  | _, _ => (without_rule grid h l, 0%Q, 0%Q)
  end.

(** w H² as α + β step², where H is known well enough to cancel against a neighbour's. *)
Definition debt (r : row) (h : range) (w : Q) : option (Q * Q) :=
  if Qeq_bool w 0 then Some (0, 0)%Q
  else match steps (facts r) with
       | Some (n, _) => Some (0, w * n * n)%Q
       | None => if Qeq_bool (lower h) (upper h) then Some (w * lower h * lower h, 0)%Q else None
       end.
Definition worth (step : R) (d : Q * Q) : R := Q2R (fst d) + Q2R (snd d) * step ^ 2.
Definition cancel (d e : Q * Q) : bool := Qeq_bool (fst d + fst e) 0 && Qeq_bool (snd d + snd e) 0.

(** [owed] is what the row before has left out at the joint. *)
Fixpoint total (grid : positive) (owed : Q * Q) (table : list row) : option range :=
  match table with
  | [] => if cancel owed (0, 0)%Q then Some (round grid 0) else None
  | r :: rest =>
      let h := width r in
      let '(e, wa, wb) := panel grid (method_of r) h (facts r) in
      let? _ := integrable (facts r) in let? e := e in
      let? at_a := debt r h wa in let? at_b := debt r h wb in
      if cancel owed at_a then let? others := total grid at_b rest in Some (add e others) else None
  end.

Definition proves (bits : positive) (table : list row) (lo hi : Q) : bool :=
  match total (2 ^ bits) (0, 0)%Q table with
  | Some r => Qle_bool lo (lower r) && Qle_bool (upper r) hi
  | None => false
  end.

(** ** The computation is sound *)

Lemma signed_range_within c γ Γ e (I := Q2R (mass c)) (N := (val (area c) - I) / 2) : Q2R γ <= Q2R Γ ->
  I * Q2R γ - N * (Q2R Γ - Q2R γ) <= e <= I * Q2R Γ + N * (Q2R Γ - Q2R γ) -> e ∈ signed_range c γ Γ.
Proof.
  pose proof (above_ge (area c)). unfold signed_range, within, N, I; cbn [lower upper].
  autorewrite with reals. nra.
Qed.

Lemma signed_slope_within c γ Δ x e (line := fun T => Q2R (mass c) * Q2R γ + (x - Q2R γ) * val T) :
  val (least c) <= 0 <= val (greatest c) ->
  Q2R γ <= x <= Q2R Δ /\ line (least c) <= e <= line (greatest c) \/
  Q2R Δ <= x <= Q2R γ /\ line (greatest c) <= e <= line (least c) -> e ∈ signed_slope c γ Δ.
Proof.
  pose proof (below_le (least c)). pose proof (above_ge (greatest c)).
  unfold signed_slope, times, within, line.
  destruct (Qle_cases 0 (q_add Δ (- γ))); cbn [add exactly lower upper]; autorewrite with reals in *; nra.
Qed.

Section Panel.
  Variables (f g : R -> R) (step a b : R) (l : list fact) (h : range).
  Hypothesis Hab : a < b.
  Hypothesis Hfacts : List.Forall (states f g step a b) l.

  Lemma pick_true {A} (read : fact -> option A) y :
    pick read l = Some y -> exists x, states f g step a b x /\ read x = Some y.
  Proof. induction Hfacts as [| x]; simpl; [easy |]. destruct (read x) eqn:?; [intros [= <-] |]; eauto. Qed.

  Ltac picked :=
    intros ([] & Hstated & Hread)%pick_true; try easy;
    try (match type of Hread with (if ?test then _ else _) = _ => destruct test eqn:? end; [| easy]);
    read_tests; inversion Hread; subst; auto.

  Lemma value_true j u r : value j u l = Some r -> Derive_n g j (a + (b - a) * Q2R u) ∈ r.
  Proof. picked. simpl in Hstated. congruence. Qed.
  Lemma lower_true k γ : lower_bound k l = Some γ -> states f g step a b (AtLeast k γ).
  Proof. picked. Qed.
  Lemma upper_true k Γ : upper_bound k l = Some Γ -> states f g step a b (AtMost k Γ).
  Proof. picked. Qed.
  Lemma joined_true u t : joined u l = Some t -> states f g step a b (Joined u).
  Proof. picked. simpl in *. congruence. Qed.
  Lemma given_true r : given l = Some r -> states f g step a b (Integral r).
  Proof. picked. Qed.
  Lemma steps_true n r : steps l = Some (n, r) -> states f g step a b (Steps n r).
  Proof. picked. Qed.
  Lemma integrable_true t : integrable l = Some t -> ex_RInt g a b.
  Proof.
    assert (forall n, smooth g n a b -> ex_RInt g a b).
    { intros n Hg. destruct (smooth_primitive g n a b Hab Hg) as (F & ? & _). eexists; eassumption. }
    picked; try destruct k; destruct Hstated; eauto.
  Qed.

  Hypothesis Hwidth : b - a ∈ h.

  Let increase k := Derive_n g (k - 1) b - Derive_n g (k - 1) a.

  Lemma stretched x r : x ∈ r -> (b - a) * x ∈ stretch h r.
  Proof. apply stretch_within; [lra | easy]. Qed.

  Lemma lower_scaled n x (k := S n) (γ := Q2R (lower (stretch h (exactly x)))) : lower_bound k l = Some x ->
    smooth g (k - 1) a b /\ at_least g k (γ / (b - a)) a b /\ γ <= increase k.
  Proof.
    intros [? Hx]%lower_true. fold k in Hx.
    assert (γ <= (b - a) * Q2R x) by (apply stretched; split; apply Rle_refl).
    assert (γ / (b - a) <= Q2R x) by (apply Rle_div_l; lra).
    split; [easy | split; [intros u v Hu Huv Hv; specialize (Hx u v Hu Huv Hv) | specialize (Hx a b)]];
      unfold increase; cbv beta in Hx; nra.
  Qed.

  Lemma upper_scaled n x (k := S n) (Γ := Q2R (upper (stretch h (exactly x)))) : upper_bound k l = Some x ->
    smooth g (k - 1) a b /\ at_most g k (Γ / (b - a)) a b /\ increase k <= Γ.
  Proof.
    intros [? Hx]%upper_true. fold k in Hx.
    assert ((b - a) * Q2R x <= Γ) by (apply stretched; split; apply Rle_refl).
    assert (Q2R x <= Γ / (b - a)) by (apply -> Rle_div_r; lra).
    split; [easy | split; [intros u v Hu Huv Hv; specialize (Hx u v Hu Huv Hv) | specialize (Hx a b)]];
      unfold increase; cbv beta in Hx; nra.
  Qed.

  Lemma increase_true k u v : value (k - 1) 0 l = Some u -> value (k - 1) 1 l = Some v ->
    increase k ∈ subtract v u.
  Proof.
    intros Hu%value_true Hv%value_true. replace (a + (b - a) * Q2R 0) with a in Hu by lra.
    replace (a + (b - a) * Q2R 1) with b in Hv by lra. now apply subtract_within.
  Qed.

  (** The signed bounds, in the units of [error_at]. *)
  Lemma signed_bounds r c γ Γ (k := order c) (e := (RInt g a b - apply_rule r g a b) / (b - a) ^ k) :
    fits r c = true -> smooth g (k - 1) a b ->
    let lower := at_least g k (Q2R γ / (b - a)) a b in let upper := at_most g k (Q2R Γ / (b - a)) a b in
    (lower -> upper -> Q2R γ <= Q2R Γ -> e ∈ signed_range c γ Γ) /\
    (forall Δ, lower -> Q2R γ <= increase k <= Q2R Δ -> e ∈ signed_slope c γ Δ) /\
    (forall Δ, upper -> Q2R Δ <= increase k <= Q2R Γ -> e ∈ signed_slope c Γ Δ).
  Proof.
    intros Hfits Hg. destruct (fits_ordered r c Hfits) as (_ & [_ ?] & [? _] & _).
    destruct (fitting_bounds r c Hfits g a b (Q2R γ / (b - a)) (Q2R Γ / (b - a)) Hab Hg)
      as (_ & _ & _ & _ & Hrange & Hlower & Hupper). fold k (increase k) in Hrange, Hlower, Hupper.
    assert (0 < (b - a) ^ k) by (apply pow_lt; lra).
    replace (_ / (b - a) ^ (k + 1)) with (e / (b - a)) in * by (unfold e; rewrite pow_add; field; lra).
    assert (Hunit : forall x y z, x / (b - a) <= y / (b - a) <= z / (b - a) -> x <= y <= z).
    { clear - Hab. assert (0 < / (b - a)) by (apply Rinv_0_lt_compat; lra). intros. nra. }
    split; [| split]; [intros Hl Hu ? | intros Δ Hl ? | intros Δ Hu ?].
    - specialize (Hrange Hl Hu). apply signed_range_within, Hunit; lra.
    - specialize (Hlower Hl). apply (signed_slope_within _ _ _ (increase k)); [easy | left].
      split; [easy | apply Hunit; lra].
    - specialize (Hupper Hu). apply (signed_slope_within _ _ _ (increase k)); [easy | right].
      split; [easy | apply Hunit; lra].
  Qed.

  Lemma error_at_true r c : fits r c = true -> encloses (error_at h l c) (RInt g a b - apply_rule r g a b).
  Proof.
    intro Hfits. pose proof (fun γ Γ => signed_bounds r c γ Γ Hfits) as Hbounds. cbv zeta in Hbounds.
    unfold error_at. destruct (order c) as [| n] eqn:Horder; [destruct (fits_ordered r c Hfits); lia |].
    set (e := _ / (b - a) ^ S n) in Hbounds. set (all := meet _ _).
    enough (Hall : encloses all e).
    { destruct all; [| easy]. replace (_ - _) with ((b - a) ^ S n * e)
        by (unfold e; field; apply pow_nonzero; lra).
      apply stretch_by_within; [lra | easy ..]. }
    pose proof (lower_scaled n) as Hlower. pose proof (upper_scaled n) as Hupper.
    pose proof (increase_true (S n)) as HΔ. cbv zeta in Hlower, Hupper.
    repeat apply meet_encloses.
    - destruct (lower_bound _ l) as [x |], (upper_bound _ l) as [y |]; try easy.
      destruct (Hlower x eq_refl) as (? & ? & ?), (Hupper y eq_refl) as (? & ? & ?). apply Hbounds; auto. lra.
    - destruct (lower_bound _ l) as [x |], (value _ 0 l) as [u |], (value _ 1 l) as [v |]; try easy.
      destruct (Hlower x eq_refl) as (? & ? & ?), (HΔ u v eq_refl eq_refl). now apply (Hbounds _ 0%Q).
    - destruct (upper_bound _ l) as [y |], (value _ 0 l) as [u |], (value _ 1 l) as [v |]; try easy.
      destruct (Hupper y eq_refl) as (? & ? & ?), (HΔ u v eq_refl eq_refl). now apply (Hbounds 0%Q).
  Qed.

  Let left_out (wa wb : Q) := Q2R wa * Derive f a + Q2R wb * Derive f b.

  Lemma rule_sum_true r : forall s wa wb, rule_sum h l r = Some (s, wa, wb) ->
    weigh r (scaled g a b) - (b - a) * left_out wa wb ∈ s.
  Proof.
    unfold weigh, left_out. induction r as [| [x d w |] rest IH]; simpl; intros s wa wb.
    - intros [= <- <- <-]. unfold within; simpl. autorewrite with reals. lra.
    - destruct (rule_sum h l rest) as [[[s' wa'] wb'] |]; [specialize (IH _ _ _ eq_refl) | easy].
      destruct (value d x l) as [v |] eqn:Hv.
      + intros [= <- <- <-]. unfold Rminus at 1. rewrite Rplus_assoc.
        apply add_within; [apply times_within, stretch_by_within, value_true; lra || easy | exact IH].
      + destruct (joined x l) eqn:Hjoined; [apply joined_true in Hjoined; simpl in Hjoined | easy].
        destruct (_ && Qeq_bool x 0) eqn:Ha; [| destruct (_ && Qeq_bool x 1) eqn:Hb; [clear Ha | easy]];
          intros [= <- <- <-]; read_tests; subst d; unfold scaled at 1; unfold within in *;
          change (Derive_n g 1) with (Derive g); rewrite Hjoined, Q2R_plus;
          [replace (a + _) with a by nra | replace (a + _) with b by nra]; lra.
    - rewrite Rplus_0_l. apply IH.
  Qed.

  Lemma without_rule_true grid : encloses (without_rule grid h l) (RInt g a b).
  Proof.
    apply meet_encloses.
    - destruct (lower_bound 0 l) as [γ |] eqn:Hγ, (upper_bound 0 l) as [Γ |] eqn:HΓ; try easy.
      apply lower_true in Hγ as [Hg Hγ]. apply upper_true in HΓ as [_ HΓ].
      replace (RInt g a b) with ((b - a) * (RInt g a b / (b - a))) by (simpl; field; lra).
      apply round_within, stretched.
      split; [apply -> Rle_div_r | apply Rle_div_l]; try lra; rewrite Rmult_comm;
        rewrite <- (RInt_const (V := R_CompleteNormedModule)); apply RInt_le; auto using ex_RInt_const; lra.
    - destruct (given l) eqn:Hgiven; [| easy]. now apply round_within, given_true.
  Qed.

  Lemma panel_true grid m e wa wb : panel grid m h l = (e, wa, wb) ->
    encloses e (RInt g a b - (b - a) ^ 2 * left_out wa wb).
  Proof.
    assert (Hplain : forall u v, Q2R u = 0 -> Q2R v = 0 ->
                                 encloses (without_rule grid h l) (RInt g a b - (b - a) ^ 2 * left_out u v)).
    { intros u v Hu Hv. unfold left_out. rewrite Hu, Hv, !Rmult_0_l, Rplus_0_l, Rmult_0_r, Rminus_0_r.
      apply without_rule_true. }
    unfold panel. set (r := fst (data_of m)). set (error := fold_right _ _ _).
    assert (Herror : encloses error (RInt g a b - apply_rule r g a b)).
    { pose proof (constants_fit m) as Hfit. subst error.
      induction (snd (data_of m)) as [| c rest IH]; [easy |].
      apply meet_encloses; [apply error_at_true, Hfit; now left | apply IH; intros; apply Hfit; now right]. }
    destruct (rule_sum h l r) as [[[s u] v] |] eqn:Hsum; [destruct error as [error |] |];
      [| intros [= <- <- <-]; apply Hplain; lra ..].
    set (both := meet _ _). intros [= <- <- <-]. apply meet_encloses.
    - replace (_ - _) with ((b - a) * (weigh r (scaled g a b) - (b - a) * left_out u v)
                            + (RInt g a b - apply_rule r g a b)) by (unfold apply_rule; ring).
      apply add_within; apply round_within; [now apply stretched, rule_sum_true | easy].
    - destruct (_ && _) eqn:?; [read_tests; now apply Hplain | easy].
  Qed.
End Panel.

Lemma width_true r f step a b : row_holds r f step a b ->
  b - a ∈ width r /\ forall w d, debt r (width r) w = Some d -> worth step d = Q2R w * (b - a) ^ 2.
Proof.
  intros (Ha & Hb & _ & g & _ & Hfacts). pose proof (steps_true _ _ _ _ _ _ Hfacts) as Hsteps.
  assert (Hwidth : b - a ∈ width r).
  { unfold width, within; cbn [lower upper]. rewrite !Q2R_red. destruct (steps (facts r)) as [[n s] |].
    - destruct (Hsteps n s eq_refl) as [-> ?]. now apply times_within.
    - now apply subtract_within. }
  split; [easy | intros w d]. unfold debt, worth. destruct (Qeq_bool w 0) eqn:Hw.
  - intros [= <-]. read_tests. rewrite Hw. simpl. lra.
  - destruct (steps (facts r)) as [[n s] |]; [destruct (Hsteps n s eq_refl) as [-> _] |].
    + intros [= <-]. cbn [fst snd]. autorewrite with reals. ring.
    + destruct (width r) as [lo hi]. unfold within in Hwidth; cbn [lower upper] in *.
      destruct (Qeq_bool lo hi) eqn:Hexact; [intros [= <-]; read_tests | easy].
      replace (b - a) with (Q2R lo) by lra. cbn [fst snd]. autorewrite with reals. ring.
Qed.

Lemma total_true grid f step z table : forall a owed e,
  rows_hold table f step a z -> total grid owed table = Some e ->
  ex_RInt f a z /\ RInt f a z + worth step owed * Derive f a ∈ e.
Proof.
  assert (Hcancel : forall d d', cancel d d' = true -> worth step d = - worth step d').
  { unfold cancel, worth. intros. read_tests. nra. }
  induction table as [| r rest IH]; cbn [rows_hold total]; intros a owed e.
  - intros ->. destruct (cancel _ _) eqn:Hpaid; [intros [= <-] | easy].
    split; [apply ex_RInt_point | apply round_within].
    rewrite RInt_point, (Hcancel _ _ Hpaid). unfold within, worth, zero; simpl. autorewrite with reals. lra.
  - intros (b & Hrow & Hrest). destruct (width_true _ _ _ _ _ Hrow) as [Hwidth Hdebt].
    destruct Hrow as (_ & _ & Hab & g & Hsame & Hfacts).
    destruct (panel _ _ _ _) as [[own wa] wb] eqn:Hown.
    apply (panel_true _ _ _ _ _ _ _ Hab Hfacts Hwidth) in Hown.
    destruct (integrable _) eqn:Hg; [apply (integrable_true _ _ _ _ _ _ Hab Hfacts) in Hg | easy].
    destruct own as [own |]; [| easy].
    destruct (debt r _ wa) as [at_a |] eqn:Ha; [| easy]. destruct (debt r _ wb) as [at_b |] eqn:Hb; [| easy].
    destruct (cancel _ _) eqn:Hpaid; [| easy].
    destruct (total grid at_b rest) as [others |] eqn:Hothers; [intros [= <-] | easy].
    destruct (IH _ _ _ Hrest Hothers) as [Hlater Hsum].
    assert (Hinside : forall x, Rmin a b < x < Rmax a b -> g x = f x)
      by (now rewrite Rmin_left, Rmax_right by lra).
    pose proof (ex_RInt_ext g f a b Hinside Hg) as Hf. rewrite (RInt_ext g f a b Hinside) in Hown.
    split; [exact (ex_RInt_Chasles f a b z Hf Hlater) |].
    pose proof (add_within _ _ _ _ Hown Hsum) as Hboth.
    rewrite <- (RInt_Chasles f a b z Hf Hlater), (Hcancel _ _ Hpaid), (Hdebt _ _ Ha).
    rewrite (Hdebt _ _ Hb) in Hboth.
    unfold within, plus in *; simpl in *. lra.
Qed.

(** Each theorem about a table is an instance of this one. *)
Theorem by_computation bits table lo hi : proves bits table lo hi = true ->
  forall f a z, describes table f a z -> ex_RInt f a z /\ Q2R lo <= RInt f a z <= Q2R hi.
Proof.
  unfold proves. destruct (total _ _ _) as [e |] eqn:Htotal; [| easy].
  destruct (Qle_cases lo (lower e)), (Qle_cases (upper e) hi); try easy. intros _ f a z [step Hrows].
  destruct (total_true _ _ _ _ _ _ _ _ Hrows Htotal) as [Hf Hsum].
  unfold within, worth in Hsum; simpl in Hsum. autorewrite with reals in Hsum. split; [easy | lra].
Qed.

Ltac compute_enclosure bits table lo hi :=
  let H := fresh in intros * H;
  apply (by_computation bits table lo hi) in H; [split; [apply H | lra] | vm_cast_no_check (eq_refl true)].
