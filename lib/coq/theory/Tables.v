Require Import Libraries Parts Surds Kernels Bounds Rules.

(** * What a table says

    To know what a theorem about a table claims, read this section, and [smooth], [at_least], [at_most] and
    [rises] above.  [RInt] is Coquelicot's Riemann integral, and [Derive_n g j] the j-th derivative of g. *)

(** A cell is [between lo hi], or an exact number. *)
Record range := between { lower : Q; upper : Q }.
Definition exactly (x : Q) := between x x.
Coercion exactly : Q >-> range.
Bind Scope Q_scope with range.
Definition within (x : R) (r : range) : Prop := Q2R (lower r) <= x <= Q2R (upper r).
Infix "∈" := within (at level 70).

Inductive fact :=
| Value (j : nat) (u : Q) (r : range)
| AtLeast (k : nat) (γ : Q)
| AtMost (k : nat) (Γ : Q)
| Integral (r : range)
| Joined (u : Q)
| Steps (n : Q) (r : range).

(** What one fact says of the panel [a, b].  There g is f, continued to the ends from inside, and u runs
    from 0 at a to 1 at b.  [step] is one number for the whole table. *)
Definition states (f g : R -> R) (step a b : R) (x : fact) : Prop :=
  match x with
  | Value j u r => Derive_n g j (a + (b - a) * Q2R u) ∈ r
  | AtLeast O γ => ex_RInt g a b /\ forall x, a < x < b -> Q2R γ <= g x
  | AtMost O Γ => ex_RInt g a b /\ forall x, a < x < b -> g x <= Q2R Γ
  | AtLeast k γ => smooth g (k - 1) a b /\ at_least g k (Q2R γ) a b
  | AtMost k Γ => smooth g (k - 1) a b /\ at_most g k (Q2R Γ) a b
  | Integral r => ex_RInt g a b /\ RInt g a b ∈ r
  | Joined u => Derive g (a + (b - a) * Q2R u) = Derive f (a + (b - a) * Q2R u)
  | Steps n r => b - a = Q2R n * step /\ step ∈ r
  end.

(** The columns of a table.  [da j] is the j-th derivative at a, so that [da 1] is the column d1a, and
    [AtLeast 4] is lo4.  An empty f' is [Joined]: it says that f is differentiable at that joint. *)
Definition fa := Value 0 0.
Definition fm := Value 0 (1#2).
Definition fb := Value 0 1.
Definition da j := Value j 0.
Definition db j := Value j 1.

(** The method only guides the proof, and says nothing of f. *)
Record row := Row { method_of : method; starts : range; ends : range; facts : list fact }.

Definition row_holds (r : row) (f : R -> R) (step a b : R) : Prop :=
  a ∈ starts r /\ b ∈ ends r /\ a < b /\
  exists g, (forall x, a < x < b -> g x = f x) /\ List.Forall (states f g step a b) (facts r).

Fixpoint rows_hold (table : list row) (f : R -> R) (step a z : R) : Prop :=
  match table with
  | [] => a = z
  | r :: rest => exists b, row_holds r f step a b /\ rows_hold rest f step b z
  end.

(** The rows, in their order, are true of f on panels that lead from a to z. *)
Definition describes (table : list row) (f : R -> R) (a z : R) : Prop :=
  exists step, rows_hold table f step a z.
