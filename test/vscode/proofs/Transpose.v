Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.Adjunctions.Core.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.

Local Notation η := unit_from_are_adjoints.
Local Notation ε := counit_from_are_adjoints.

(* An arrow g whose transpose is f is the one that the counit gives. *)
Lemma transpose (A B : category) (F : A ⟶ B) (G : B ⟶ A) (H : are_adjoints F G)
  (a : A) (b : B)
  (f : a --> G b)
  (g : F a --> b)
  (Transpose : η H a · # G g = f)
  : # F f · ε H b = g.
Proof.
  rewrite <- Transpose.
  rewrite functor_comp.
  rewrite assoc'.
  etrans. { apply maponpaths. apply (nat_trans_ax (ε H)). }
  rewrite assoc.
  etrans. { apply cancel_postcomposition. apply triangle_id_left_ad. }
  apply id_left.
Qed.
