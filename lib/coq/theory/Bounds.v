Require Import Libraries Parts Surds Kernels.

(** * The seven bounds

    N. Ujević and A. J. Roberts, "A corrected quadrature formula and applications" (2003), give the first
    four.  The signed ones keep the signs of the kernel.

    ** The smoothness that is assumed

    For order k, f has k - 1 continuous derivatives at each point of [a, b].  (A function with one-sided
    derivatives at a and b extends to one.)  f^(k) need not exist: "f^(k) >= γ" means that f^(k-1)(x) - γ x
    never falls.  That is so if f^(k-1) is absolutely continuous and f^(k) >= γ almost everywhere. *)

Definition smooth (f : R -> R) (n : nat) (a b : R) : Prop :=
  forall x, a <= x <= b ->
  (forall j, (j < n)%nat -> ex_derive (Derive_n f j) x) /\ continuous (Derive_n f n) x.

Definition at_least (f : R -> R) (k : nat) (γ a b : R) := rises (fun x => Derive_n f (k - 1) x - γ * x) a b.
Definition at_most (f : R -> R) (k : nat) (Γ a b : R) := rises (fun x => Γ * x - Derive_n f (k - 1) x) a b.

(** Where f^(k) exists, plain bounds on it are enough. *)
Lemma from_derivative f n γ Γ a b :
  (forall j x, (j <= n)%nat -> a <= x <= b -> ex_derive (Derive_n f j) x) ->
  (forall x, a <= x <= b -> γ <= Derive_n f (S n) x <= Γ) ->
  smooth f n a b /\ at_least f (S n) γ a b /\ at_most f (S n) Γ a b.
Proof.
  intros Hexists Hrange. unfold at_least, at_most. replace (S n - 1)%nat with n by lia.
  assert (forall x y u, a <= x -> y <= b -> x <= u <= y -> has_slope (Derive_n f n) u (Derive_n f (S n) u)).
  { intros. apply is_derive_Reals, Derive_correct, Hexists; [easy | lra]. }
  split; [| split]; [split | intros x y ? ? ? ..].
  - intros. apply Hexists; [lia | easy].
  - now apply (ex_derive_continuous (Derive_n f n)), Hexists.
  - apply (slope_nonneg (fun u => Derive_n f n u - γ * u) (fun u => Derive_n f (S n) u - γ));
      auto; intros u ?; [differentiate | specialize (Hrange u)]; lra.
  - apply (slope_nonneg (fun u => Γ * u - Derive_n f n u) (fun u => Γ - Derive_n f (S n) u));
      auto; intros u ?; [differentiate | specialize (Hrange u)]; lra.
Qed.

(** ** The statement

    [error] is the integral less the estimate, over H^(k+1), and [slope] is the mean S of f^(k). *)

Definition seven_bounds (estimate : (R -> R) -> R -> R -> R) (c : constants) : Prop :=
  forall f a b γ Γ, a < b -> smooth f (order c - 1) a b ->
  let k := order c in
  let C := val (area c) in let B := val (peak c) in let I := Q2R (mass c) in
  let P := (C + I) / 2 in let N := (C - I) / 2 in
  let Tmin := val (least c) in let Tmax := val (greatest c) in
  let slope := (Derive_n f (k - 1) b - Derive_n f (k - 1) a) / (b - a) in
  let error := (RInt f a b - estimate f a b) / (b - a) ^ (k + 1) in
  let lower := at_least f k γ a b in let upper := at_most f k Γ a b in
  (* range *)              (I = 0 -> lower -> upper -> Rabs error <= (Γ - γ) / 2 * C) /\
  (* slope-lower *)        (I = 0 -> lower -> Rabs error <= (slope - γ) * B) /\
  (* slope-upper *)        (I = 0 -> upper -> Rabs error <= (Γ - slope) * B) /\
  (* peano *)              (lower -> upper -> Rabs error <= Rmax (Rabs γ) (Rabs Γ) * C) /\
  (* signed-range *)       (lower -> upper -> P * γ - N * Γ <= error <= P * Γ - N * γ) /\
  (* signed-slope-lower *) (lower -> γ * I + (slope - γ) * Tmin <= error <= γ * I + (slope - γ) * Tmax) /\
  (* signed-slope-upper *) (upper -> Γ * I - (Γ - slope) * Tmax <= error <= Γ * I - (Γ - slope) * Tmin).

(** ** From [0, 1] to any panel *)

Definition scaled (f : R -> R) (a b : R) (d : nat) (u : R) := (b - a) ^ d * Derive_n f d (a + (b - a) * u).
Definition apply_rule (r : rule) (f : R -> R) (a b : R) := (b - a) * weigh r (scaled f a b).

Lemma smooth_continuous f n a b x : smooth f n a b -> a <= x <= b -> continuous f x.
Proof.
  intros H Hx. destruct (H x Hx) as [Hlower Hlast], n; [exact Hlast |].
  apply (ex_derive_continuous f), (Hlower O). lia.
Qed.

Lemma smooth_primitive f n a b : a < b -> smooth f n a b ->
  exists F, is_RInt f a b (F b - F a) /\ forall x, a <= x <= b -> has_slope F x (f x).
Proof.
  intros Hab Hf. set (clamp x := Rmax a (Rmin b x)). set (g x := f (clamp x)).
  assert (Hsame : forall x, a <= x <= b -> g x = f x).
  { intros. unfold g, clamp. now rewrite Rmin_right, Rmax_right. }
  assert (Hg : forall x, continuous g x).
  { intro x. apply (continuous_comp clamp f).
    - apply filterlim_locally. intro e. exists e. intro y.
      change (Rabs (y - x) < e -> Rabs (clamp y - clamp x) < e). intros ?%Rabs_def2. apply Rabs_def1;
        unfold clamp, Rmax, Rmin; destruct (Rle_dec b x), (Rle_dec b y); repeat destruct Rle_dec; lra.
    - apply (smooth_continuous f n a b _ Hf). split; [apply Rmax_l | apply Rmax_lub, Rmin_l; lra]. }
  assert (Hint : forall x, is_RInt g a x (RInt g a x))
    by (intro; now apply (RInt_correct g), (ex_RInt_continuous g)).
  exists (RInt g a). split.
  - rewrite RInt_point, Rminus_0_r. apply (is_RInt_ext g), Hint.
    rewrite Rmin_left, Rmax_right by lra. intros. apply Hsame. lra.
  - intros x Hx. rewrite <- Hsame by easy. apply is_derive_Reals, (is_derive_RInt g _ a), Hg.
    now apply filter_forall.
Qed.

(** Divided by (b - a)^k, the k-th derivative is the same on [0, 1] as on the panel. *)
Lemma unit_tower r f k a b : a < b -> (0 < k)%nat -> smooth f (k - 1) a b ->
  exists E, tower E k /\ (forall u, E k u = Derive_n f (k - 1) (a + (b - a) * u) / (b - a)) /\
  E O 1 - E O 0 - weigh r (fun d => E (S d)) = (RInt f a b - apply_rule r f a b) / (b - a) ^ (k + 1).
Proof.
  intros Hab Hk Hf. destruct (smooth_primitive f _ a b Hab Hf) as (F & Hintegral & HF).
  assert (0 < (b - a) ^ (k - 1)) by (apply pow_lt; lra).
  assert (Hpower : (b - a) ^ k = (b - a) * (b - a) ^ (k - 1)) by (rewrite tech_pow_Rmult; f_equal; lia).
  set (E j u :=
    / (b - a) ^ k * match j with O => / (b - a) * F (a + (b - a) * u) | S d => scaled f a b d u end).
  exists E. split; [| split].
  - intros j u Hj Hu. assert (Hx : a <= a + (b - a) * u <= b) by nra.
    assert (Hchain : forall g s, has_slope g (a + (b - a) * u) s ->
                                 has_slope (fun u => g (a + (b - a) * u)) u (s * (b - a))).
    { intros g s Hg. apply (derivable_pt_lim_comp (fun u => a + (b - a) * u) g), Hg. differentiate. ring. }
    destruct j as [| d]; unfold E, scaled.
    + pose proof (Hchain _ _ (HF _ Hx)). differentiate. simpl. field. nra.
    + assert (Hd : has_slope (Derive_n f d) (a + (b - a) * u) (Derive_n f (S d) (a + (b - a) * u))).
      { apply is_derive_Reals, Derive_correct, (Hf _ Hx). lia. }
      apply Hchain in Hd. differentiate. cbn [pow]. ring.
  - intro. replace k with (S (k - 1)) at 1 by lia. unfold E, scaled. rewrite Hpower. field. lra.
  - assert (weigh r (fun d => E (S d)) = / (b - a) ^ k * weigh r (scaled f a b)) as ->.
    { unfold weigh, E. clear. induction r as [| [] ? IH]; simpl; rewrite ?IH; ring. }
    unfold E, apply_rule. rewrite (is_RInt_unique _ _ _ _ Hintegral), pow_add.
    rewrite Rmult_1_r, Rmult_0_r, Rplus_0_r, Rplus_minus. field. nra.
Qed.

(** Any rule has the seven bounds, with any constants that fit it. *)
Theorem fitting_bounds r c : fits r c = true -> seven_bounds (apply_rule r) c.
Proof.
  intros Hfits f a b γ Γ Hab Hf k C B I P N Tmin Tmax slope error lower upper.
  destruct (fits_ordered r c Hfits) as [Hk Hordered].
  destruct (unit_tower r f k a b Hab Hk Hf) as (E & Htower & Hlast & Herror). fold error in Herror.
  assert (Hslope : E k 1 - E k 0 = slope).
  { rewrite !Hlast, Rmult_1_r, Rmult_0_r, Rplus_0_r, Rplus_minus. unfold slope. lra. }
  assert (Hbounded : forall σ δ g, rises g a b -> (forall x, g x = σ * (Derive_n f (k - 1) x - δ * x)) ->
                                   rises (fun u => σ * (E k u - δ * u)) 0 1).
  { clear Hordered. intros σ δ g Hg Heq x y ? ? ?. apply (Rmult_le_reg_r (b - a)); [lra |].
    assert (Hxy : g (a + (b - a) * x) <= g (a + (b - a) * y)) by (apply Hg; nra).
    rewrite !Heq in Hxy. rewrite !Hlast. field_simplify; lra. }
  assert (Hlower : lower -> rises (fun u => 1 * (E k u - γ * u)) 0 1).
  { intro Hl. apply (Hbounded _ _ _ Hl). intro. ring. }
  assert (Hupper : upper -> rises (fun u => -1 * (E k u - Γ * u)) 0 1).
  { intro Hu. apply (Hbounded _ _ _ Hu). intro. ring. }
  assert (Hγ : lower -> γ <= slope) by (intro Hl; pose proof (Hlower Hl 0 1); lra).
  assert (HΓ : upper -> slope <= Γ) by (intro Hu; pose proof (Hupper Hu 0 1); lra).
  (* Three inequalities from the general lemma; the seven are rearrangements of them. *)
  pose proof (fun Hl => by_extremes r c E Hfits Htower 1 γ (Hlower Hl)) as Hbelow.
  pose proof (fun Hu => by_extremes r c E Hfits Htower (-1) Γ (Hupper Hu)) as Habove.
  pose proof (fun Hl Hu => by_areas r c E Hfits Htower γ Γ (Hlower Hl) (Hupper Hu)) as Hboth.
  cbv zeta in *. fold k C B I Tmin Tmax in Hbelow, Habove, Hboth, Hordered. rewrite Herror, ?Hslope in *.
  assert (- Rmax (Rabs γ) (Rabs Γ) <= γ <= Rmax (Rabs γ) (Rabs Γ)) by apply Rabs_le_between, Rmax_l.
  assert (- Rmax (Rabs γ) (Rabs Γ) <= Γ <= Rmax (Rabs γ) (Rabs Γ)) by apply Rabs_le_between, Rmax_r.
  clear Hslope Herror Hlower Hupper Hab. rewrite !Rabs_le_between in *. unfold P, N.
  repeat apply conj; intros;
    repeat match goal with Hfact : ?A -> _, Hgiven : ?A |- _ => specialize (Hfact Hgiven) end; lra || nra.
Qed.
