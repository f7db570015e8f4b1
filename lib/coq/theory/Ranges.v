Require Import Libraries Surds Tables.

(** * Interval arithmetic in rationals *)

(** Over the least common denominator, which keeps decimals short. *)
Definition q_add (x y : Q) : Q :=
  if Pos.eqb (Qden x) (Qden y) then Qnum x + Qnum y # Qden x
  else let '(_, (p, q)) := Pos.ggcd (Qden x) (Qden y) in Qnum x * Zpos q + Qnum y * Zpos p # Qden x * q.

Definition q_mul (x y : Q) : Q := match Qnum x with Z0 => 0 | _ => x * y end.

Lemma q_add_real x y : Q2R (q_add x y) = Q2R x + Q2R y.
Proof.
  rewrite <- Q2R_plus. apply Qeq_eqR. destruct x as [m d], y as [n e]. unfold q_add, Qeq; cbn [Qnum Qden].
  destruct (Pos.eqb_spec d e) as [-> | _]; [simpl; lia |].
  pose proof (Pos.ggcd_correct_divisors d e) as H. destruct (Pos.ggcd d e) as (g & p & q), H as [-> ->].
  simpl. lia.
Qed.

Lemma q_mul_real x y : Q2R (q_mul x y) = Q2R x * Q2R y.
Proof. destruct x as [[] d]; try apply Q2R_mult. unfold Q2R; simpl. ring. Qed.
#[export] Hint Rewrite q_add_real q_mul_real Q2R_red : reals.

Definition add (r s : range) := between (q_add (lower r) (lower s)) (q_add (upper r) (upper s)).
Definition subtract (r s : range) := add r (between (- upper s) (- lower s)).

Definition times (c : Q) (r : range) :=
  if Qle_bool 0 c then between (q_mul c (lower r)) (q_mul c (upper r))
  else between (q_mul c (upper r)) (q_mul c (lower r)).

(** Times a positive number in h, and times its k-th power. *)
Definition stretch (h r : range) :=
  between (q_mul (if Qle_bool 0 (lower r) then lower h else upper h) (lower r))
          (q_mul (if Qle_bool 0 (upper r) then upper h else lower h) (upper r)).
Definition stretch_by (k : nat) (h r : range) := Nat.iter k (stretch h) r.

(** Outward to multiples of 1/grid, so that a long sum stays short. *)
Definition round (grid : positive) (r : range) :=
  let n := inject_Z (Zpos grid) in between (Qfloor (lower r * n) # grid) (Qceiling (upper r * n) # grid).

Lemma add_within x y r s : x ∈ r -> y ∈ s -> x + y ∈ add r s.
Proof. unfold within; simpl. autorewrite with reals. lra. Qed.

Lemma subtract_within x y r s : x ∈ r -> y ∈ s -> x - y ∈ subtract r s.
Proof. unfold within; simpl. autorewrite with reals. lra. Qed.

Lemma times_within c x r : x ∈ r -> Q2R c * x ∈ times c r.
Proof. unfold within, times. destruct (Qle_cases 0 c); simpl; autorewrite with reals in *; nra. Qed.

Lemma stretch_within H h x r : 0 < H -> H ∈ h -> x ∈ r -> H * x ∈ stretch h r.
Proof.
  unfold within; simpl. autorewrite with reals.
  split; [destruct (Qle_cases 0 (lower r)) | destruct (Qle_cases 0 (upper r))];
    autorewrite with reals in *; nra.
Qed.

Lemma stretch_by_within k H h x r : 0 < H -> H ∈ h -> x ∈ r -> H ^ k * x ∈ stretch_by k h r.
Proof.
  intros. induction k; simpl; [now rewrite Rmult_1_l | rewrite Rmult_assoc; now apply stretch_within].
Qed.

Lemma round_within grid x r : x ∈ r -> x ∈ round grid r.
Proof.
  unfold within, round; cbn [lower upper]. set (n := inject_Z (Zpos grid)).
  assert (0 < Q2R n).
  { apply Rlt_le_trans with (IZR (Zpos grid)); [now apply IZR_lt | unfold Q2R; simpl; lra]. }
  assert (Hgrid : forall z, Q2R (inject_Z z) = Q2R (z # grid) * Q2R n)
    by (intro; unfold Q2R in *; simpl in *; field; lra).
  pose proof (Qle_Rle _ _ (Qfloor_le (lower r * n))) as Hdown.
  pose proof (Qle_Rle _ _ (Qle_ceiling (upper r * n))) as Hup.
  rewrite Hgrid, Q2R_mult in Hdown, Hup. nra.
Qed.

(** [None] knows nothing, and [meet] keeps what either of two enclosures knows. *)
Definition encloses (e : option range) (x : R) : Prop := match e with Some r => x ∈ r | None => True end.

Definition meet (e e' : option range) : option range :=
  match e, e' with
  | Some r, Some s => Some (between (if Qle_bool (lower r) (lower s) then lower s else lower r)
                                    (if Qle_bool (upper r) (upper s) then upper r else upper s))
  | None, only | only, None => only
  end.

Lemma meet_encloses e e' x : encloses e x -> encloses e' x -> encloses (meet e e') x.
Proof. destruct e, e'; simpl; auto. unfold within; simpl. do 2 destruct Qle_bool; lra. Qed.

Notation "'let?' x := e 'in' body" := (match e with Some x => body | None => None end)
  (at level 200, x pattern, body at level 200).
