(** The meaning of the family language. There are no proofs in this file.

    Numbers are Coq's unbounded integers, and a formula is a Coq function on them. [+], [-], [*], [^], [/] and [mod]
    are those of [Z], where [/] and [mod] floor and 0^0 is 1. Everything else is defined here. *)
From Coq Require Zpow_facts.
From HashCheck Require Export Definitions.
Local Open Scope Z_scope.

(** * Variables *)

(** lo..hi, with both ends. *)
Fixpoint count_up (lo : Z) (n : nat) : seq Z := if n is n'.+1 then lo :: count_up (Z.succ lo) n' else [::].
Definition range (lo hi : Z) : seq Z := count_up lo (Z.to_nat (hi - lo + 1)).

Fixpoint vectors (T : Type) (n : nat) (entries : seq T) : seq (seq T) :=
  if n is n'.+1 then [seq e :: v | e <- entries, v <- vectors n' entries] else [:: [::]].

(** A declaration as it is written. It stays small however many values it stands for. *)
Inductive domain : eqType -> Type :=
  | Range (lo hi : Z) : domain Z_eqType
  | Every (step : positive) (lo hi : Z) : domain Z_eqType
  | OneOf (values : seq Z) : domain Z_eqType
  | Vector T (length : Z) (entries : domain T) : domain (with_equality (seq T))
  | Strings T (shortest longest : Z) (letters : domain T) : domain (with_equality (seq T))
  | Where T (candidates : domain T) (test : T -> bool) : domain T
  | Both S T (first : domain S) (second : S -> domain T) : domain (with_equality (S * T)%type).

Fixpoint elements T (d : domain T) : seq T :=
  match d with
  | Range lo hi => range lo hi
  | Every step lo hi => [seq lo + i * Z.pos step | i <- range 0 ((hi - lo) / Z.pos step)]
  | OneOf values => undup values
  | Vector _ n entries => vectors (Z.to_nat n) (elements entries)
  | Strings _ lo hi letters => [seq s | n <- range (Z.max 0 lo) hi, s <- vectors (Z.to_nat n) (elements letters)]
  | Where _ candidates test => filter test (elements candidates)
  | Both _ _ first second => [seq (a, b) | a <- elements first, b <- elements (second a)]
  end.

(** * A family file *)

Record description (P K : eqType) := Description {
  key_in : domain K;
  drawn_from : domain P;
  into : domain Z_eqType;
  formula : P -> K -> Z
}.

Coercion meaning P K (d : description P K) : family P K :=
  {| parameters := elements (drawn_from d); keys := elements (key_in d); buckets := elements (into d);
     hash := formula d |}.

(** * Operators and functions *)

Definition entry (v : seq Z) (i : Z) : Z := nth 0 v (Z.to_nat i).
Definition row T (A : seq (seq T)) (i : Z) : seq T := nth [::] A (Z.to_nat i).
(** Entry i of a long list that is written in rows of one width. *)
Definition paged (width : Z) (rows : seq (seq Z)) (i : Z) : Z := entry (row rows (i / width)) (i mod width).
Definition len T (s : seq T) : Z := Z.of_nat (size s).

Notation "v .[ i ]" := (entry v i) (at level 2, left associativity, format "v .[ i ]") : Z_scope.
Notation "A .[ i ] [ j ]" := (entry (row A i) j) (at level 2, left associativity, format "A .[ i ] [ j ]") : Z_scope.

(** A comparison is 1 or 0 where a number is wanted, and a number is true unless it is 0. *)
Definition indicator (b : bool) : Z := if b then 1 else 0.
Definition nonzero (v : Z) : bool := negb (v =? 0).

Definition fold (start lo hi : Z) (step : Z -> Z -> Z) : Z := foldl step start (range lo hi).
Definition combine (op : Z -> Z -> Z) (unit : Z) (term : Z -> Z) (indices : seq Z) : Z :=
  foldr (fun i rest => op (term i) rest) unit indices.
Definition sum (lo hi : Z) (term : Z -> Z) : Z := combine Z.add 0 term (range lo hi).
Definition product (lo hi : Z) (term : Z -> Z) : Z := combine Z.mul 1 term (range lo hi).
Definition xor_all (lo hi : Z) (term : Z -> Z) : Z := combine Z.lxor 0 term (range lo hi).

Definition bit (v i : Z) : Z := indicator (Z.testbit v i).
Definition popcount (v : Z) : Z := sum 0 (Z.log2 v) (bit v).

(** The product of two polynomials over GF(2), whose coefficients are the bits of a and b. *)
Definition clmul (a b : Z) : Z := xor_all 0 (Z.log2 b) (fun i => bit b i * Z.shiftl a i).

(** The remainder of that product by a third polynomial: long division, from the top bit down. *)
Definition gfmul (a b modulus : Z) : Z :=
  let full := clmul a b in
  let degree := Z.log2 modulus in
  foldr (fun i v => if Z.testbit v i then Z.lxor v (Z.shiftl modulus (i - degree)) else v)
        full (range degree (Z.log2 full)).

(** b ^ e mod m, by repeated squaring. *)
Notation power_mod := Zpow_facts.Zpow_mod.

Definition is_prime (v : Z) : bool := (1 <? v) && all (fun d => nonzero (v mod d)) (range 2 (Z.sqrt v)).
