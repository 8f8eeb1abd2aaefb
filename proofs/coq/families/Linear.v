(** F3 to F7: families that are linear in their parameter. *)
From HashCheck Require Export Resampling Claims.
Local Open Scope Z_scope.

Lemma congruent_sub p u v : 0 < p -> (u mod p == v mod p) = ((u - v) mod p == 0).
Proof.
  move=> ?; apply/eqP/eqP => [/congruent_divides|/Z.mod_divide[|i ?]]; [by move/Znumtheory.Zdivide_mod | lia |].
  by rewrite (_ : u = v + i * p) ?Z_mod_plus_full //; lia.
Qed.

Lemma linear_once p x y (g : Z -> Z) t : prime p -> x \in below p -> y \in below p -> x != y -> t \in below p ->
  (forall v, g v = g 0 + v * (x - y)) -> count (fun v => g v mod p == t) (below p) = 1%N.
Proof.
  move=> p_prime x_in y_in differ t_in linear; have ? := prime_gt1 p_prime.
  apply: (@count_permuted _ (fun v => g v mod p)) => // [u v /belowP ? /belowP ?|v _]; last by apply: mod_in_range; lia.
  rewrite (linear u) (linear v) => /congruent_divides[i ?]; apply: (@divides_small p) => //.
  by apply: (cancel_difference p_prime x_in y_in differ); exists i; lia.
Qed.

Lemma collide_once p x y (f g : Z -> Z) : prime p -> x \in below p -> y \in below p -> x != y ->
  (forall v, f v - g v = f 0 - g 0 + v * (x - y)) -> count (fun v => f v mod p == g v mod p) (below p) = 1%N.
Proof.
  move=> p_prime x_in y_in differ linear; have ? := prime_gt1 p_prime.
  rewrite -(@linear_once p x y (fun v => f v - g v) 0) //; last by apply/belowP; lia.
  by apply: eq_count => v; apply: congruent_sub; lia.
Qed.

Local Hint Resolve Znumtheory.prime_2 : core.

Section InnerProduct.
  Variables p n : Z.
  Hypothesis p_prime : prime p.
  Local Notation H := (inner_product p n).
  Let p_pos : 0 < p. Proof. by have := prime_gt1 p_prime; lia. Qed.

  Lemma inner_product_well_formed : well_formed H.
  Proof. by split=> /= [|||*]; [apply: tuples_exist | | | apply: mod_in_range]; auto. Qed.

  (** h(x) - h(y) is uniform. *)
  Lemma inner_product_difference x y t : x \in keys H -> y \in keys H -> x != y -> t \in below p ->
    (how_many H (fun h => ((h x - h y) mod p)%Z == t) * size (below p))%N = functions H.
  Proof.
    move=> x_in y_in /(tuples_differ 0 x_in y_in)[i i_in differ] t_in; rewrite /how_many /=.
    under eq_count do rewrite -Zminus_mod.
    apply: (one_value_hits_alone (redraws_entry _ i_in)) => [|a _]; auto.
    by apply: (linear_once p_prime (entry_in x_in i_in) (entry_in y_in i_in)) => // v; rewrite !dot_put //; lia.
  Qed.

  (** F3 *)
  Theorem inner_product_exact : exactly_universal H.
  Proof.
    move=> x y x_in y_in differ; rewrite -(@inner_product_difference x y 0) //; last by apply/belowP; lia.
    by congr muln; apply: eq_count => a; rewrite /collide differ /= -Zminus_mod congruent_sub.
  Qed.

  Lemma inner_product_pairs q : arity q = 2%N ->
    {in below p &, forall u v, outcome q p [:: u; v] = Some [:: (u - v) mod p]} -> everywhere H q (1 # Z.to_pos p).
  Proof.
    move=> two observes; have [nonempty _ _ _] := inner_product_well_formed.
    have m_is_p : Z.of_nat (size (below p)) = p by rewrite size_below; lia.
    have same x y outputs : occurrences H q [:: x; y] outputs = how_many H (fun h => [:: (h x - h y) mod p] == outputs).
      by apply: eq_count => a; rewrite [buckets _]/= m_is_p observes //; apply: mod_in_range.
    have exact x y t : x \in keys H -> y \in keys H -> x != y -> t \in below p ->
                       Z.of_nat (occurrences H q [:: x; y] [:: t]) * p = Z.of_nat (functions H).
      move=> x_in y_in differ /(inner_product_difference x_in y_in differ) <-; rewrite same Nat2Z.inj_mul m_is_p.
      by congr (Z.of_nat _ * _); apply: eq_count => a; rewrite eqseq_cons andbT.
    split=> [xs outputs|xs]; rewrite two => /distinct_pairP[x [y [-> differ x_in y_in]]].
    - apply: probability_le => //; case: (posnP (occurrences H q [:: x; y] outputs)) => [->|]; first lia.
      by rewrite {1}same -has_count => /hasP[a _ /eqP <-]; rewrite exact ?mod_in_range //; lia.
    - by exists [:: 0]; apply: probability_ge; rewrite // exact ?mem_range //; lia.
  Qed.

  Theorem inner_product_difference_universal : everywhere H Difference (1 # Z.to_pos p).
  Proof. exact: inner_product_pairs. Qed.
End InnerProduct.

Theorem inner_product_xor_universal n : everywhere (inner_product 2 n) XorDifference (1 # 2).
Proof. by apply: (@inner_product_pairs 2) => // u v; rewrite !inE => /orP[] /eqP -> /orP[] /eqP ->. Qed.

(** F4 *)
Section BinaryMatrix.
  Definition from_bits (k : Z) (f : Z -> Z) := sum 0 (k - 1) (fun r => 2 ^ r * (f r mod 2)).

  Lemma from_bits_succ k f : 0 <= k -> from_bits (Z.succ k) f = from_bits k f + 2 ^ k * (f k mod 2).
  Proof.
    move=> ?; rewrite /from_bits /sum (_ : Z.succ k - 1 = k) 1?range_rcons //; last lia.
    by elim: (range _ _) => [|r s IH]; cbn [rcons combine foldr]; rewrite -/(combine _ _ _ _) ?IH -/(combine _ _ _ _);
      lia.
  Qed.

  Lemma from_bits_below f k : 0 <= k -> 0 <= from_bits k f < 2 ^ k.
  Proof.
    move: k; apply: natlike_ind => // k ? ?; rewrite from_bits_succ // Z.pow_succ_r //.
    by have := Z.mod_pos_bound (f k) 2; move: (f k mod 2) => ?; nia.
  Qed.

  Variables k n : Z.
  Hypothesis k_pos : 0 <= k.
  Local Notation H := (binary_matrix k n).

  Lemma binary_matrix_well_formed : well_formed H.
  Proof.
    split=> /= [|||A x _ _]; auto; first by do 2 apply: tuples_exist.
    exact/belowP/(from_bits_below (fun r => dot n (row A r) x)).
  Qed.

  Theorem binary_matrix_exact : exactly_universal H.
  Proof.
    move=> x y x_in y_in /[dup] differ /(tuples_differ 0 x_in y_in)[i i_in differ_at].
    pose low j A z := from_bits j (fun r => dot n (row A r) z).
    suff : forall j, 0 <= j -> j <= k ->
                     Z.of_nat (count (fun A => low j A x == low j A y) (parameters H)) * 2 ^ j = Z.of_nat (functions H).
      by move=> /(_ k k_pos (Z.le_refl _)); rewrite /delta /collide differ size_below /how_many /low /from_bits /=; lia.
    apply: natlike_ind => [_|j j_pos IH ?]; first by rewrite (@eq_count _ _ predT) // count_predT Z.mul_1_r.
    have j_in : 0 <= j < k by lia.
    rewrite -IH ?Z.pow_succ_r //; last lia.
    rewrite -[in RHS](one_value_hits (hit := fun A => dot n (row A j) x mod 2 == dot n (row A j) y mod 2)
                                     (redraws_cell (below 2) j_in i_in)) // => [|A v|A _].
    - rewrite Nat2Z.inj_mul Z.mul_assoc; congr (Z.of_nat _ * _ * _); apply: eq_count => A.
      rewrite /low !from_bits_succ //; have := from_bits_below (fun r => dot n (row A r) x) j_pos.
      have := from_bits_below (fun r => dot n (row A r) y) j_pos.
      move: (2 ^ j) (from_bits _ _) (from_bits _ _) (_ mod 2) (_ mod 2) => B a b c d ? ?.
      by apply/eqP/andP => [?|[/eqP -> /eqP ->]] //; have : c = d by [nia]; split; apply/eqP; nia.
    - by congr (_ == _); apply: sum_same => r ?; rewrite row_put ?ifN //; simpl; lia.
    - apply: (collide_once _ (entry_in x_in i_in) (entry_in y_in i_in)) => // v.
      by rewrite !row_put // eqxx !dot_put //; lia.
  Qed.
End BinaryMatrix.

(** F5 *)
Lemma trace_well_formed n : well_formed (trace n).
Proof. by split=> /= [|||*]; [do 2 apply: tuples_exist | do 2 apply: tuples_uniq | | apply: mod_in_range]. Qed.

Theorem trace_exact n : exactly_universal (trace n).
Proof.
  move=> A B A_in B_in /[dup] differ /(tuples_differ [::] A_in B_in)[j j_in].
  have [A_row B_row] := (row_in A_in j_in, row_in B_in j_in); move=> /(tuples_differ 0 A_row B_row)[i i_in differ_at].
  have change X v C : sum 0 (n - 1) (fun r => sum 0 (n - 1) (fun c => (put_cell i j X v).[r][c] * C.[c][r]))
                    = sum 0 (n - 1) (fun r => sum 0 (n - 1) (fun c => X.[r][c] * C.[c][r])) + (v - X.[i][j]) * C.[j][i].
    rewrite (@sum_change _ _ _ (fun r => sum 0 (n - 1) (fun c => X.[r][c] * C.[c][r])) i) => [||r ? /negbTE other];
      rewrite ?row_put ?eqxx ?other //; try lia.
    by rewrite (@sum_change _ _ (fun c => (put_entry _ _ _).[c] * _) (fun c => X.[i][c] * C.[c][i]) j)
      => [||c ? /negbTE other];
      rewrite ?entry_put ?eqxx ?other; lia.
  rewrite /delta /collide differ; apply: (one_value_hits_alone (redraws_cell _ i_in j_in)) => // X _.
  by apply: (collide_once _ (entry_in A_row i_in) (entry_in B_row i_in)) => // v; rewrite !change;
    plain_types; lia.
Qed.

(** F6 *)
Section EvenWeight.
  Variable n : Z.
  Local Notation H := (even_weight n).

  Lemma parity_once j a : 0 <= j < n -> count (fun v => weight n (put_entry j a v) mod 2 =? 0) (below 2) = 1%N.
  Proof.
    move=> j_in; apply: (@linear_once 2 1 0 (fun v => weight n (put_entry j a v))) => // v.
    rewrite /weight (@sum_change _ _ _ (fun i => (put_entry j a 0).[i]) j) => [||i ? /negbTE other];
      rewrite ?entry_put ?eqxx ?other; lia.
  Qed.

  Lemma half_are_even j : 0 <= j < n -> (functions H * 2)%N = size (tuples n (below 2)).
  Proof.
    move=> j_in; rewrite /functions size_filter; apply: (one_value_hits_alone (redraws_entry (below 2) j_in)) => // a _.
    exact: parity_once.
  Qed.

  Lemma even_weight_well_formed : 0 < n -> well_formed H.
  Proof.
    move=> ?; split=> //= [||*]; [|by apply: filter_uniq; auto | exact: mod_in_range].
    by have := @tuples_exist _ n (below 2) isT; rewrite -(@half_are_even 0); lia.
  Qed.

  (** Two keys with more ones than zeros agree somewhere. That entry of a decides the parity and no collision. *)
  Lemma majorities_agree x y : x \in keys H -> y \in keys H -> 0 <= n -> exists2 j, 0 <= j < n & x.[j] = y.[j].
  Proof.
    rewrite !mem_filter => /andP[x_heavy x_in] /andP[y_heavy y_in] ?.
    suff /hasP[j /belowP ? /eqP ?] : has (fun j => x.[j] == y.[j]) (below n) by exists j.
    apply/negPn/negP => /hasPn never; suff : weight n x + weight n y <= Z.of_nat (size (below n)) by rewrite size_below;
      lia.
    have : all (fun j => x.[j] + y.[j] <=? 1) (below n).
      by apply/allP => j /[dup] /never /eqP ? /belowP /[dup] /(entry_in x_in) /belowP ? /(entry_in y_in) /belowP;
        simpl in *; lia.
    by rewrite /weight /sum -/(below n); elim: (below n) => //= j s IH /andP[? /IH]; lia.
  Qed.

  Theorem even_weight_exact : exactly_universal H.
  Proof.
    move=> x y x_key y_key differ; move: (x_key) (y_key); rewrite 2!mem_filter => /andP[_ x_in] /andP[_ y_in].
    have [i i_in _] := tuples_differ 0 x_in y_in differ; have [|j j_in agree] :=
      majorities_agree x_key y_key; first lia.
    apply/eqP; rewrite -(@eqn_pmul2r 2) // (half_are_even j_in); apply/eqP.
    rewrite -[RHS](inner_product_exact Znumtheory.prime_2 x_in y_in differ); congr muln.
    rewrite /delta /how_many count_filter
      -[RHS](one_value_hits (hit := fun a => weight n a mod 2 =? 0) (redraws_entry (below 2) j_in)) //.
    - by congr muln; apply: eq_count => a; rewrite /= andbC.
    - by move=> a v; rewrite /collide /= !congruent_sub // !dot_put // agree; congr (_ && (_ mod 2 == 0)); lia.
    - by move=> a _; apply: parity_once.
  Qed.
End EvenWeight.
