(** Tactics that show a user's family to be a textbook one. They only search for a proof: the kernel checks it. *)
From Coq Require Import Btauto.
From HashCheck Require Export Known Primality.
Local Open Scope Z_scope.

(** * Constants and loops *)

Ltac is_literal t := lazymatch isZcst t with true => idtac end.

Ltac evaluate t := let value := eval vm_compute in t in change t with value.

Ltac evaluate_constants :=
  repeat match goal with
         | |- context [?op ?a ?b] =>
             lazymatch op with Z.add => idtac | Z.sub => idtac | Z.mul => idtac | Z.pow => idtac | Z.div => idtac
                             | Z.modulo => idtac | Z.shiftl => idtac | Z.shiftr => idtac | Z.land => idtac end;
             is_literal a; is_literal b; evaluate (op a b)
         | |- context [- ?a] => is_literal a; evaluate (- a)
         end.

Ltac write_out_loops :=
  cbv [sum xor_all product combine fold reordered digits]; evaluate_constants; cbn [map];
  repeat match goal with
         | |- context [range ?lo ?hi] =>
             is_literal lo; is_literal hi; evaluate (range lo hi); cbn [foldr foldl map]; evaluate_constants
         end;
  cbv [digit]; evaluate_constants;
  repeat match goal with |- context [?reduced || (?i <? ?last)] => evaluate (reduced || (i <? last)) end.

Ltac pick_entries :=
  cbv [entry row];
  repeat match goal with |- context [Z.to_nat ?i] => is_literal i; evaluate (Z.to_nat i) end;
  repeat match goal with
         | |- context [@nth ?T ?default (?first :: ?rest) ?i] =>
             let rec pick s j := lazymatch constr:((s, j)) with (?a :: _, O) => a | (_ :: ?t, S ?k) => pick t k end in
             let a := pick (first :: rest) i in change (@nth T default (first :: rest) i) with a
         end.

(** * Equal formulas *)

Definition congruent (p a b : Z) : Prop := a mod p = b mod p.

Lemma congruent_same p a : congruent p a a.
Proof. by []. Qed.
Lemma congruent_mod p a b : congruent p a b -> congruent p (a mod p) b.
Proof. by rewrite /congruent Zmod_mod. Qed.
Lemma congruent_add p a b a' b' : congruent p a a' -> congruent p b b' -> congruent p (a + b) (a' + b').
Proof. by move=> first second; rewrite /congruent Zplus_mod first second -Zplus_mod. Qed.
Lemma congruent_minus p a b a' b' : congruent p a a' -> congruent p b b' -> congruent p (a - b) (a' - b').
Proof. by move=> first second; rewrite /congruent Zminus_mod first second -Zminus_mod. Qed.
Lemma congruent_mul p a b a' b' : congruent p a a' -> congruent p b b' -> congruent p (a * b) (a' * b').
Proof. by move=> first second; rewrite /congruent Zmult_mod first second -Zmult_mod. Qed.
Lemma congruent_equal p a b a' b' : congruent p a a' -> congruent p b b' -> a' = b' -> a mod p = b mod p.
Proof. by move=> -> -> ->. Qed.

Ltac drop_inner_mods :=
  lazymatch goal with
  | |- congruent ?p (_ mod ?p) _ => eapply congruent_mod; drop_inner_mods
  | |- congruent _ (_ + _) _ => eapply congruent_add; drop_inner_mods
  | |- congruent _ (_ - _) _ => eapply congruent_minus; drop_inner_mods
  | |- congruent _ (_ * _) _ => eapply congruent_mul; drop_inner_mods
  | |- _ => eapply congruent_same
  end.

Lemma and_mask a mask :
  (0 <=? Z.log2 (mask + 1)) && (mask =? Z.ones (Z.log2 (mask + 1))) -> Z.land a mask = a mod (mask + 1).
Proof.
  move=> /andP[/Z.leb_le + /Z.eqb_eq]; move: (Z.log2 _) => n ? ->.
  by rewrite Z.land_ones // Z.ones_equiv Z.add_1_r Z.succ_pred.
Qed.

Lemma middle_bits a n m : (0 <? n) && (0 <? m) -> (a / n) mod m = (a mod (n * m)) / n.
Proof.
  move=> ?; rewrite Z.rem_mul_r 1?(Z.mul_comm n) ?Z.div_add ?(Z.div_small (a mod n)) //; try lia.
  by apply: Z.mod_pos_bound; lia.
Qed.

Lemma combine_equal op unit lo hi f g : (forall i, lo <= i <= hi -> f i = g i) ->
  combine op unit f (range lo hi) = combine op unit g (range lo hi).
Proof. by move=> same; apply: Resampling.combine_same => i /rangeP /same. Qed.

Ltac bits_as_arithmetic :=
  repeat match goal with
         | |- context [Z.shiftr ?a ?n] => rewrite -> (Z.shiftr_div_pow2 a n) by lia
         | |- context [Z.shiftl ?a ?n] => rewrite -> (Z.shiftl_mul_pow2 a n) by lia
         | |- context [Z.land ?a ?mask] => is_literal mask; rewrite -> (@and_mask a mask) by by_computation
         | |- context [Z.land ?mask ?a] => is_literal mask; rewrite -> (Z.land_comm mask a)
         end;
  evaluate_constants;
  repeat match goal with |- context [(?a / ?n) mod ?m] => rewrite -> (@middle_bits a n m) by by_computation end;
  evaluate_constants.

(** The first part of a polynomial that is itself more than a variable. *)
Ltac inner_part t :=
  match t with
  | ?a + _ => inner_part a | _ + ?b => inner_part b
  | ?a - _ => inner_part a | _ - ?b => inner_part b
  | ?a * _ => inner_part a | _ * ?b => inner_part b
  | - ?a => inner_part a
  | _ mod _ => t | _ / _ => t | Z.lxor _ _ => t | sum _ _ _ => t | xor_all _ _ _ => t
  end.

Ltac same_value :=
  bits_as_arithmetic; rewrite ?Z.div_1_r;
  first [ ring
        | lazymatch goal with
          | |- ?left = ?right =>
              let a := inner_part left in let b := inner_part right in
              let same := fresh in assert (same : a = b) by same_part;
              first [rewrite -> same; ring | rewrite <- same; ring]
          end
        | same_xor ]
with same_part :=
  lazymatch goal with
  | |- _ mod _ = _ mod _ => eapply congruent_equal; [drop_inner_mods | drop_inner_mods | same_value]
  | |- _ / ?n = _ / ?n => apply (f_equal (fun a => a / n)); same_value
  | |- Z.lxor _ _ = _ => same_xor
  | |- _ => apply combine_equal; intros; same_value
  end
with same_xor := apply Z.bits_inj'; intros; rewrite ?Z.lxor_spec ?Z.bits_0; btauto.

(** * Equal domains *)

Lemma guarded (a b : bool) : (if a then b else false) = a && b.
Proof. by []. Qed.

Ltac arithmetic := cbv [contains]; try rewrite -> guarded; bits_as_arithmetic; Z.div_mod_to_equations; lia.

Ltac same_elements :=
  lazymatch goal with
  | |- same_set ?d ?d => intro; reflexivity
  | |- same_set (Both _ _) _ => apply same_both; same_elements
  | |- same_set (Vector _ _) _ => apply same_vector; same_elements
  | |- same_set (Where (Vector _ _) _) _ => apply same_where; [same_elements | intro; cbv [nonzero]; arithmetic]
  | |- _ => intro; arithmetic
  end.

Ltac subset_of_elements :=
  lazymatch goal with
  | |- included (Where ?d _) (Where ?d _) => intro; cbn [contains]; case: ifP => // _; arithmetic
  | |- included (Where _ _) _ => apply included_where; subset_of_elements
  | |- included (Vector _ _) _ => apply included_vector; subset_of_elements
  | |- included (OneOf _) _ => apply included_listed; by_computation
  | |- _ => intro; arithmetic
  end.

Ltac embed_variables :=
  lazymatch goal with
  | |- embeds (Where _ _) _ _ => eapply embeds_where; embed_variables
  | |- embeds (Both _ _) (Vector ?n _) _ =>
      let fewer := eval vm_compute in (n - 1) in
      eapply embeds_cons with (n' := fewer); [subset_of_elements | intro; embed_variables | by_computation]
  | |- _ => eapply embeds_single; subset_of_elements
  end.

Ltac same_keys :=
  lazymatch goal with
  | |- embeds _ _ (fun x => x) => apply embeds_included; subset_of_elements
  | |- embeds _ _ (fun x => digits ?s ?c _ x) =>
      let last := eval vm_compute in (s ^ c - 1) in
      apply embeds_digits with (limit := last); [subset_of_elements | by_computation]
  | |- embeds ?d ?e _ => let found := fresh in eassert (found : embeds d e _) by embed_variables; exact found
  end.

Ltac with_default lemma := first [lemma 0 | lemma (@nil Z)].

Ltac gather_variables :=
  lazymatch goal with
  | |- onto (Both _ _) (Vector ?n _) _ =>
      let fewer := eval vm_compute in (n - 1) in
      with_default ltac:(fun default => eapply (onto_cons default) with (n' := fewer));
      [same_elements | gather_variables | by_computation]
  | |- _ => with_default ltac:(fun default => eapply (onto_single default)); same_elements
  end.

(** How the drawn variables become the textbook's parameter. *)
Ltac as_they_are := eapply onto_same; same_elements.
Ltac swapped := eapply onto_then; [eapply onto_swap | as_they_are].
Ltac doubled_plus_one :=
  lazymatch goal with |- onto _ _ ?f => unify f (fun a : Z => 2 * a + 1) end;
  exists (fun a : Z => a / 2); split=> a; arithmetic.
Ltac in_order order :=
  idtac; lazymatch goal with
  | |- onto _ ?e _ =>
      eapply (@onto_then _ _ _ _ e);
      [ first [as_they_are | gather_variables]
      | with_default ltac:(fun default => eapply (@onto_reordered _ default order)); by_computation ]
  end.

Ltac open_textbook :=
  cbv [relabels as_description key_in drawn_from into formula hash Residues Bits dot weight
       Known.carter_wegman Known.multiplicative Known.multiply_shift Known.polynomial Known.all_functions
       Known.tabulation Known.inner_product Known.binary_matrix Known.trace Known.even_weight Known.quadratic_form
       carter_wegman multiplicative multiply_shift polynomial all_functions tabulation inner_product binary_matrix trace
       even_weight quadratic_form];
  evaluate_constants.

Ltac name_variables :=
  repeat match goal with v : ?T |- _ => lazymatch eval hnf in T with prod _ _ => destruct v end end;
  cbv beta iota delta [fst snd].

Ltac relabel_by parameters prepare finish :=
  open_textbook; do 3 eexists; split; [parameters | same_keys | reflexivity | reflexivity |];
  prepare; intros; name_variables; finish; plain_types; same_value.

(** The loops of the two formulas correspond one to one. *)
Tactic Notation "relabel" tactic3(parameters) := relabel_by parameters idtac idtac.

(** The formulas agree once their loops are written out. *)
Tactic Notation "relabel_written_out" tactic3(parameters) := relabel_by parameters write_out_loops pick_entries.
