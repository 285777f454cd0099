(** The 2-cells of a displayed bicategory. *)

Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.DisplayedCats.Core.
Require Import UniMath.Bicategories.Core.Bicat.
Require Import UniMath.Bicategories.Morphisms.Adjunctions.
Require Import UniMath.Bicategories.PseudoFunctors.Display.PseudoFunctorBicat.
Require Import UniMath.Bicategories.PseudoFunctors.PseudoFunctor.
Require Import UniMath.Bicategories.DisplayedBicats.DispBicat.
Require Import UniMath.Bicategories.DisplayedBicats.DispAdjunctions.
Require Import UniMath.Bicategories.DisplayedBicats.DispPseudofunctor.
Require Import UniMath.Bicategories.DisplayedBicats.CleavingOfBicat.
From CommutativeDiagrams Require Import Loader.
Import Bicat.Notations DispBicat.Notations.
Local Open Scope cat.
Local Open Scope mor_disp_scope.

Notation moved := (transportf (λ z, _ ==>[z] _)).

Section Cells.
  Context {B : bicat} (D : disp_bicat B) {a b c : B} {aa : D a} {bb : D b} {cc : D c}.
  Context {f g h : a --> b} {s : f ==> g} {t : g ==> h} {ff : aa -->[f] bb} {gg : aa -->[g] bb} {hh : aa -->[h] bb}.
  Context {k l : b --> c} {u : k ==> l} {kk : bb -->[k] cc} {ll : bb -->[l] cc}.
  Context (ss : ff ==>[s] gg) (tt : gg ==>[t] hh) (uu : kk ==>[u] ll).

  Lemma transports_vanish p : moved p (cell_transportb (id2_right _) ss •• disp_id2 gg •• tt) = ss •• tt.
  Proof. diagram solve only. Qed.

  Lemma interchange p : moved p (disp_hcomp (ss •• tt) uu) = (ss ▹▹ kk) •• (gg ◃◃ uu) •• (tt ▹▹ ll).
  Proof. diagram solve only. Qed.

  Lemma unitors_agree p : moved p (disp_lunitor (id_disp aa)) = disp_runitor (id_disp aa).
  Proof. diagram solve only. Qed.

  Lemma hypothesis_across_a_cell r (rr : ff ==>[r] hh) p q (H : moved q (ss •• tt) = rr) :
    moved p ((ss ▹▹ kk) •• (gg ◃◃ uu) •• (tt ▹▹ ll)) = (ff ◃◃ uu) •• (rr ▹▹ ll).
  Proof. diagram solve only. Qed.

  Lemma inverses (i : invertible_2cell f g) (ii : disp_invertible_2cell i ff gg) p :
    moved p ((ii ▹▹ kk) •• (gg ◃◃ uu) •• (disp_inv_cell ii ▹▹ ll)) = ff ◃◃ uu.
  Proof. diagram solve only. Qed.

  Lemma pseudofunctor (F : psfunctor B B) (FF : disp_psfunctor D D F) p :
    moved p (disp_psfunctor_cell _ _ _ FF (ss •• disp_id2 _ •• tt))
    = disp_psfunctor_cell _ _ _ FF ss •• disp_psfunctor_cell _ _ _ FF tt.
  Proof. diagram solve only. Qed.

  Lemma adjunction (j : left_adjoint f) (jj : disp_left_adjoint_data j ff) (H : disp_left_adjoint_axioms j jj) p :
    moved p
      ((disp_left_adjoint_unit j jj ▹▹ ff) •• disp_rassociator _ _ _ •• (ff ◃◃ disp_left_adjoint_counit j jj)
       •• disp_runitor ff •• ss)
    = disp_lunitor ff •• ss.
  Proof. diagram solve only. Qed.

  Lemma cartesian_2cell (H : is_cartesian_2cell D tt) : is_cartesian_2cell_factor D H ff s (ss •• tt) = ss.
  Proof. diagram solve only. Qed.

  Lemma what_is_left (ss' : ff ==>[s] gg) p : moved p (disp_id2 _ •• ss •• tt) = ss' •• tt.
  Proof. Set Diagram Effort 2. diagram norm. match goal with |- ss = ss' => idtac end. Abort.

  Lemma script (ss' : ff ==>[s] gg) (H : ss = ss') p : moved p ((disp_id2 _ •• ss) ▹▹ kk) = ss' ▹▹ kk.
  Proof.
    diagram export strings "cells.svg".
    diagram exec "solve Goal-0
succeed".
  Qed.
End Cells.
