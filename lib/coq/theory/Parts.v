Require Import Libraries.

(** * Peano's argument on one cell

    A cell is a stretch of the panel [0, 1] on which each kernel T_j is a polynomial of one sign.
    Integration by parts is written out, so the highest derivative never has to exist. *)

Definition rises (g : R -> R) (a b : R) : Prop :=
  forall x y, a <= x -> x <= y -> y <= b -> g x <= g y.

Definition keeps_sign (g : R -> R) (p q : R) : Prop :=
  (forall u, p <= u <= q -> 0 <= g u) \/ (forall u, p <= u <= q -> g u <= 0).

Notation has_slope := derivable_pt_lim.

Lemma slope_eq g u s t : has_slope g u s -> s = t -> has_slope g u t.
Proof. now intros ? <-. Qed.

(** Differentiates sums and products, and leaves an equation for the result. *)
Ltac by_rules :=
  cbv beta;
  lazymatch goal with
  | |- has_slope (fun _ => ?c) _ _ => apply derivable_pt_lim_const
  | |- has_slope (fun u => u) _ _ => apply derivable_pt_lim_id
  | |- has_slope (fun u => @?g u + @?h u) _ _ => apply (derivable_pt_lim_plus g h); by_rules
  | |- has_slope (fun u => @?g u - @?h u) _ _ => apply (derivable_pt_lim_minus g h); by_rules
  | |- has_slope (fun u => @?g u * @?h u) _ _ => apply (derivable_pt_lim_mult g h); by_rules
  | _ => solve [eauto]
  end.
Ltac differentiate := eapply slope_eq; [by_rules | cbv beta].

(** The library's mean value theorem would bring in the excluded middle as an axiom. *)
Lemma slope_nonneg g g' p q :
  p <= q -> (forall u, p <= u <= q -> has_slope g u (g' u)) ->
  (forall u, p <= u <= q -> 0 <= g' u) -> g p <= g q.
Proof.
  intros [Hpq | ->] Hg Hpos; [apply Rnot_lt_le; intro Hfalls | lra].
  set (e := (g p - g q) / (q - p) / 2).
  assert (He : 2 * e * (q - p) = g p - g q) by (unfold e; field; lra).
  set (reached x := p <= x <= q /\ g p - e * (x - p) <= g x).
  assert (Hp : reached p) by (unfold reached; lra).
  destruct (completeness reached) as (c & Hover & Hleast); [exists q; intros x Hx; apply Hx | eauto |].
  assert (Hc : p <= c <= q) by (split; [auto | apply Hleast; intros x Hx; apply Hx]).
  destruct (Hg c Hc e) as ([d Hd] & Hnear); [nra | simpl in Hnear].
  assert (Hchord : forall h, h <> 0 -> - d < h < d -> exists s, - e < s /\ g (c + h) = g c + s * h).
  { intros h Hh Hhd. exists ((g (c + h) - g c) / h). split; [| now field].
    destruct (Rabs_def2 _ _ (Hnear h Hh (Rabs_def1 _ _ (proj2 Hhd) (proj1 Hhd)))).
    specialize (Hpos c Hc). lra. }
  enough (c <= c - d) by lra.
  apply Hleast; intros x Hx. apply Rnot_lt_le; intro Hxc. pose proof (Hover x Hx). destruct Hx as [? Hx].
  assert (Hreached : g p - e * (c - p) <= g c).
  { destruct (Req_dec x c) as [<- | ?]; [exact Hx |].
    destruct (Hchord (x - c)) as (s & ? & Hs); try lra. replace (c + (x - c)) with x in Hs by ring. nra. }
  assert (c < q) by (destruct Hc as [_ [? | ->]]; lra).
  assert (exists h, 0 < h < d /\ c + h <= q) as (h & ? & ?).
  { destruct (Rlt_dec (q - c) d); [exists (q - c) | exists (d / 2)]; lra. }
  destruct (Hchord h) as (s & ? & ?); try lra.
  enough (c + h <= c) by lra. apply Hover. split; nra.
Qed.

(** The Stieltjes integral of a monotone K >= 0 against a rising G is not negative.
    By parts it is the increase of A + K G, where A' = - K' G. *)
Lemma stieltjes A K K' G p q :
  p <= q -> (forall u, has_slope K u (K' u)) ->
  (forall u, p <= u <= q -> has_slope A u (- K' u * G u)) ->
  keeps_sign K' p q -> rises G p q -> 0 <= K p -> 0 <= K q ->
  A p + K p * G p <= A q + K q * G q.
Proof.
  intros Hpq HK HA Hsign HG Hp Hq.
  assert (G p <= G q) by (apply HG; lra).
  assert (Hfrozen : forall c, (forall u, p <= u <= q -> 0 <= K' u * (c - G u)) ->
                              A p + K p * c <= A q + K q * c).
  { intros c Hc. apply (slope_nonneg (fun u => A u + K u * c) (fun u => K' u * (c - G u))); auto.
    intros. differentiate. ring. }
  destruct Hsign as [Hs | Hs].
  - enough (A p + K p * G q <= A q + K q * G q) by nra.
    apply Hfrozen; intros u Hu. specialize (Hs u Hu). assert (G u <= G q) by (apply HG; lra). nra.
  - enough (A p + K p * G p <= A q + K q * G p) by nra.
    apply Hfrozen; intros u Hu. specialize (Hs u Hu). assert (G p <= G u) by (apply HG; lra). nra.
Qed.

(** E 0 is a primitive of the integrand E 1, whose derivatives are E 2, ..., E k. *)
Definition tower (E : nat -> R -> R) (k : nat) : Prop :=
  forall j u, (j < k)%nat -> 0 <= u <= 1 -> has_slope (E j) u (E (S j) u).

(** What k integrations by parts leave: its increase over a cell is the integral of T_k against E k. *)
Fixpoint parts (T E : nat -> R -> R) (k : nat) (u : R) : R :=
  match k with O => E O u | S j => parts T E j u + T k u * E k u end.

Section Cell.
  Variable T : nat -> R -> R.
  Hypothesis T_first : forall u, T O u = 1.
  Hypothesis T_next : forall j u, has_slope (T (S j)) u (- T j u).

  Lemma parts_slope E k u : tower E (S k) -> 0 <= u <= 1 -> has_slope (parts T E k) u (T k u * E (S k) u).
  Proof.
    intros HE Hu. induction k as [| k IH]; simpl.
    - rewrite T_first, Rmult_1_l. auto.
    - assert (tower E (S k)) by (intros j v ?; apply HE; lia). differentiate. ring.
  Qed.

  (** Where T_j keeps its sign T_(j+1) is monotone, so the ends of a cell decide all signs. *)
  Lemma signs_from_ends k p q :
    (forall j, (j <= k)%nat -> 0 <= T j p * T j q) -> keeps_sign (T k) p q.
  Proof.
    induction k as [| k IH]; intro Hends; [left; intros; rewrite T_first; lra |].
    assert (Hmonotone : forall s, (forall u, p <= u <= q -> 0 <= s * - T k u) ->
                                  rises (fun u => s * T (S k) u) p q).
    { intros s Hs x y ? ? ?. apply (slope_nonneg (fun u => s * T (S k) u) (fun u => s * - T k u)); auto.
      - intros. differentiate. ring.
      - intros. apply Hs. lra. }
    assert (exists s, (s = 1 \/ s = -1) /\ rises (fun u => s * T (S k) u) p q) as (s & Hs & Hrises).
    { destruct IH as [H | H]; [auto | exists (-1) | exists 1];
        (split; [lra | apply Hmonotone; intros u Hu; specialize (H u Hu); lra]). }
    specialize (Hends (S k) (le_n _)).
    assert (0 <= T (S k) p /\ 0 <= T (S k) q \/ T (S k) p <= 0 /\ T (S k) q <= 0) as [? | ?] by nra;
      [left | right]; intros u Hu; pose proof (Hrises p u); pose proof (Hrises u q); destruct Hs; subst; lra.
  Qed.

  (** The one inequality behind all bounds, for k = n + 1.  If σ (f^(k) - γ) >= 0 and τ (T_k - m) >= 0,
      the integral of their product is not negative. *)
  Lemma cell_inequality E n p q σ γ τ m (k := S n) :
    tower E k -> 0 <= p -> p <= q -> q <= 1 -> keeps_sign (T n) p q ->
    rises (fun u => σ * (E k u - γ * u)) 0 1 -> 0 <= τ * (T k p - m) -> 0 <= τ * (T k q - m) ->
    0 <= σ * τ * (parts T E k q - parts T E k p - γ * (T (S k) p - T (S k) q)
                  - m * (E k q - E k p - γ * (q - p))).
  Proof.
    intros HE ? Hpq ? Hsign Hrises Hp Hq.
    set (A u := σ * τ * (parts T E n u + γ * T (S k) u + γ * u * T k u)).
    set (K u := τ * (T k u - m)). set (G u := σ * (E k u - γ * u)).
    enough (Hgain : A p + K p * G p <= A q + K q * G q) by (unfold A, K, G, k in *; simpl; lra).
    apply (stieltjes A K (fun u => - τ * T n u)); auto; unfold A, K, G, k in *.
    - intro. differentiate. ring.
    - intros u Hu. assert (Hu' : 0 <= u <= 1) by lra. pose proof (parts_slope E n u HE Hu').
      differentiate. ring.
    - destruct Hsign as [Hs | Hs], (Rle_dec 0 τ); [right | left | left | right];
        intros u Hu; specialize (Hs u Hu); nra.
    - intros x y ? ? ?. apply Hrises; lra.
  Qed.
End Cell.
