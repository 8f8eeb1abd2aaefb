(** What every file uses: Coq's integers and fractions, MathComp's lists and sums, and [lia] over both. *)
#[export] Set Warnings "-notation-overridden".
From Coq Require Export ZArith QArith_base Lia ZifyBool.
From mathcomp Require Export ssreflect ssrfun ssrbool eqtype ssrnat seq div bigop.
(* The whole of zify would load the algebra library too, which doubles the time that a certificate takes to start. *)
From mathcomp Require Import zify_ssreflect.
Export SsreflectZifyInstances.Exports.

#[export] Set Implicit Arguments.
#[export] Unset Strict Implicit.
#[export] Unset Printing Implicit Defensive.
#[export] Set Bullet Behavior "Strict Subproofs".
Close Scope Q_scope.

(* MathComp 1 and 2 name the parts of this structure differently, so tactics put it together. *)
Canonical Z_eqType : eqType := ltac:(exists Z; first [exists Z.eqb | constructor; exists Z.eqb]; exact Z.eqb_spec).

(** The structure that MathComp infers for a type. Its name for it depends on the release. *)
Definition inferred (T : eqType) of phant T := T.
Notation with_equality T := ltac:(let found := eval cbv [inferred] in (inferred (Phant T)) in exact found) (only parsing).

(** Writes each type as itself, and not as the carrier of its structure: [lia] compares terms by their text. *)
Ltac plain_types := repeat match goal with |- context [Equality.sort ?T] =>
  let plain := eval simpl in (Equality.sort T) in progress change (Equality.sort T) with plain end.

(* The operands change places because zify skips an operator whose translation is convertible with it. *)
#[export] Instance Op_Z_eq_op : ZifyClasses.BinOp (eq_op : Z -> Z -> bool) :=
  @ZifyClasses.mkbop Z Z bool Z Z bool (eq_op : Z -> Z -> bool) _ _ _ (fun u v => Z.eqb v u) Z.eqb_sym.
Add Zify BinOp Op_Z_eq_op.
