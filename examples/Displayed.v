(** Displayed arrows: the transports are there in the statement, and nowhere in the proof. *)
Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.DisplayedCats.Core.
Require Import UniMath.CategoryTheory.DisplayedCats.Fibrations.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.
Local Open Scope mor_disp_scope.

(** Factoring through one cartesian arrow and then another factors through their composite. *)
Lemma factors_twice (C : category) (D : disp_cat C) (w x y z : C) (h : w --> x) (f : x --> y) (g : y --> z)
    (ww : D w) (xx : D x) (yy : D y) (zz : D z) (ff : xx -->[f] yy) (gg : yy -->[g] zz)
    (Hf : is_cartesian ff) (Hg : is_cartesian gg) (kk : ww -->[h · (f · g)] zz) :
  cartesian_factorisation Hf h (cartesian_factorisation Hg (h · f) (transportf _ (assoc h f g) kk)) ;; (ff ;; gg) = kk.
Proof. diagram solve. Qed.
