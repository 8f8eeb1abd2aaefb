(** F7: a matrix and its transpose always collide, so the quadratic form is not universal. *)
From HashCheck Require Export Resampling.
Local Open Scope Z_scope.

Lemma sum_exchange s t (f : Z -> Z -> Z) :
  combine Z.add 0 (fun i => combine Z.add 0 (f i) t) s = combine Z.add 0 (fun j => combine Z.add 0 (f^~ j) s) t.
Proof. by elim: s => /= [|i s ->]; elim: t => //= j t; lia. Qed.

Definition square (n : Z) (f : Z -> Z -> Z) := [seq [seq f i j | j <- below n] | i <- below n].

Lemma nth_below T (default : T) n f i : 0 <= i < n -> nth default (map f (below n)) (Z.to_nat i) = f i.
Proof.
  move=> ?; rewrite /below range_iota -map_comp (nth_map 0%N) ?size_iota ?nth_iota /comp; try lia.
  by congr f; lia.
Qed.

Lemma square_entry n f i j : 0 <= i < n -> 0 <= j < n -> (square n f).[i][j] = f i j.
Proof. by move=> ? ?; rewrite /entry /row !nth_below. Qed.

Lemma square_in n values f : (forall i j, f i j \in values) -> square n f \in matrices n n values.
Proof.
  move=> inside; rewrite mem_vectors size_map size_below eqxx all_map; apply/allP => i _ /=.
  by rewrite mem_vectors size_map size_below eqxx all_map; apply/allP => j _; apply: inside.
Qed.

Theorem quadratic_form_transpose n v A : hash (quadratic_form n) v (transpose n A) = hash (quadratic_form n) v A.
Proof.
  congr Z.modulo; rewrite [LHS]sum_exchange; apply: sum_same => i ?; apply: sum_same => j ?.
  by rewrite (@square_entry n (fun i j => A.[j][i]) j i); plain_types; lia.
Qed.

Theorem quadratic_form_not_universal n : 1 < n -> ~ universal (quadratic_form n).
Proof.
  move=> ? univ; pose A := square n (fun i j => indicator (i <? j)); pose B := transpose n A.
  have bits b : indicator b \in below 2 by case: b.
  have B_is : B = square n (fun i j => indicator (j <? i)).
    by apply/eq_in_map => i /belowP ?; apply/eq_in_map => j /belowP ?; rewrite square_entry.
  have differ : A != B.
    by apply/eqP => /(congr1 (fun M => M.[0][1])); rewrite B_is !square_entry //; lia.
  have := univ A B; rewrite {1}B_is !square_in // => /(_ isT isT).
  rewrite /delta /how_many (@eq_count _ _ predT) => [|v]; last by rewrite /collide differ quadratic_form_transpose eqxx.
  by rewrite count_predT mulnC leq_pmul2r //; apply: (@tuples_exist _ n (below 2)).
Qed.
