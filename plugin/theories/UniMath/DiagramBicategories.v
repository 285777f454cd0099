(** UniMath's bicategories. The 2-cells between two objects are a category, and a pseudofunctor is a functor on those. *)

From CommutativeDiagrams Require Import DiagramPlugin.

#[global] Diagram Category
  (hom := Bicat.prebicat_cells)
  (identity := Bicat.id2)
  (compose := Bicat.vcomp2)
  (equality := Preamble.paths)
  (reflexivity := Preamble.paths_refl)
  (symmetry := PartA.pathsinv0)
  (transitivity := PartA.pathscomp0)
  (congruence := PartA.maponpaths)
  (associativity := Bicat.vassocr)
  (left_identity := Bicat.id2_left)
  (right_identity := Bicat.id2_right).

#[global] Diagram Bicategory
  (tensor := Core.Categories.compose)
  (left_whisker := Bicat.lwhisker)
  (right_whisker := Bicat.rwhisker)
  (left_whisker_identity := Bicat.lwhisker_id2)
  (right_whisker_identity := Bicat.id2_rwhisker)
  (left_whisker_composition := Bicat.lwhisker_vcomp)
  (right_whisker_composition := Bicat.rwhisker_vcomp)
  (interchange := Bicat.vcomp_whisker)
  (unit := Core.Categories.identity)
  (associator := Bicat.rassociator)
  (associator_inverse := Bicat.lassociator)
  (associator_section := Bicat.rassociator_lassociator)
  (associator_retraction := Bicat.lassociator_rassociator)
  (associator_naturality_first := Bicat.rwhisker_rwhisker)
  (associator_naturality_second := Bicat.rwhisker_lwhisker)
  (associator_naturality_third := Bicat.lwhisker_lwhisker)
  (left_unitor := Bicat.lunitor)
  (left_unitor_inverse := Bicat.linvunitor)
  (left_unitor_section := Bicat.lunitor_linvunitor)
  (left_unitor_retraction := Bicat.linvunitor_lunitor)
  (left_unitor_naturality := Bicat.vcomp_lunitor)
  (right_unitor := Bicat.runitor)
  (right_unitor_inverse := Bicat.rinvunitor)
  (right_unitor_section := Bicat.runitor_rinvunitor)
  (right_unitor_retraction := Bicat.rinvunitor_runitor)
  (right_unitor_naturality := Bicat.vcomp_runitor)
  (triangle := Bicat.runitor_rwhisker)
  (pentagon := Bicat.lassociator_lassociator).

(** Other forms of those laws, and their consequences, which shorten plain proofs. *)
#[global] Diagram Law coherence :=
  Bicat.lunitor_lwhisker Bicat.rwhisker_lwhisker_rassociator Bicat.lwhisker_lwhisker_rassociator
  Bicat.rwhisker_rwhisker_alt Bicat.rassociator_rassociator
  Unitors.lunitor_triangle Unitors.runitor_triangle Unitors.rinvunitor_triangle Unitors.lunitor_runitor_identity
  BicategoryLaws.left_unit_assoc BicategoryLaws.left_unit_inv_assoc BicategoryLaws.left_unit_inv_assoc₂
  BicategoryLaws.lunitor_assoc BicategoryLaws.linvunitor_assoc BicategoryLaws.lunitor_V_id_is_left_unit_V_id
  BicategoryLaws.inverse_pentagon_7 BicategoryLaws.pentagon_2 BicategoryLaws.pentagon_6.

#[global] Diagram Functor
  (map := PseudoFunctor.psfunctor_on_cells)
  (identity := PseudoFunctor.psfunctor_id2)
  (composition := PseudoFunctor.psfunctor_vcomp).

(** For the search of paths, which the editor and plain proofs use, a whiskering is one more functor. *)
#[global] Diagram Functor (map := Bicat.lwhisker) (identity := Bicat.lwhisker_id2) (composition := Bicat.lwhisker_vcomp).
#[global] Diagram Functor (map := Bicat.rwhisker) (identity := Bicat.id2_rwhisker) (composition := Bicat.rwhisker_vcomp).

#[global] Diagram Hint Bicat.vcomp_rinv Bicat.vcomp_linv.

(** Pseudofunctors. *)
#[global] Diagram Hint
  PseudoFunctor.psfunctor_lunitor PseudoFunctor.psfunctor_runitor PseudoFunctor.psfunctor_lassociator
  PseudoFunctor.psfunctor_lwhisker PseudoFunctor.psfunctor_rwhisker.

(** Pseudonatural transformations and modifications. *)
#[global] Diagram Hint
  PseudoTransformation.psnaturality_natural PseudoTransformation.pstrans_id PseudoTransformation.pstrans_comp
  Modification.modnaturality_of.

(** Adjunctions. *)
#[global] Diagram Hint Morphisms.Adjunctions.internal_triangle1 Morphisms.Adjunctions.internal_triangle2.

(** Strict 2-categories. *)
#[global] Diagram Category
  (hom := TwoCategories.two_cat_cells)
  (identity := TwoCategories.id2)
  (compose := TwoCategories.vcomp2)
  (equality := Preamble.paths)
  (reflexivity := Preamble.paths_refl)
  (symmetry := PartA.pathsinv0)
  (transitivity := PartA.pathscomp0)
  (congruence := PartA.maponpaths)
  (associativity := TwoCategories.vassocr)
  (left_identity := TwoCategories.id2_left)
  (right_identity := TwoCategories.id2_right).

#[global] Diagram Strict Bicategory
  (tensor := Core.Categories.compose)
  (left_whisker := TwoCategories.lwhisker)
  (right_whisker := TwoCategories.rwhisker)
  (left_whisker_identity := TwoCategories.lwhisker_id2)
  (right_whisker_identity := TwoCategories.id2_rwhisker)
  (left_whisker_composition := TwoCategories.lwhisker_vcomp)
  (right_whisker_composition := TwoCategories.rwhisker_vcomp)
  (interchange := TwoCategories.vcomp_whisker)
  (unit := Core.Categories.identity)
  (associator := TwoCategories.two_cat_rassociator)
  (associator_inverse := TwoCategories.two_cat_lassociator)
  (associator_naturality_first := TwoCategories.rwhisker_rwhisker)
  (associator_naturality_second := TwoCategories.rwhisker_lwhisker)
  (associator_naturality_third := TwoCategories.lwhisker_lwhisker)
  (left_unitor := TwoCategories.two_cat_lunitor)
  (left_unitor_inverse := TwoCategories.two_cat_linvunitor)
  (left_unitor_naturality := TwoCategories.vcomp_lunitor)
  (right_unitor := TwoCategories.two_cat_runitor)
  (right_unitor_inverse := TwoCategories.two_cat_rinvunitor)
  (right_unitor_naturality := TwoCategories.vcomp_runitor)
  (path_cell := TwoCategories.idto2mor)
  (path_identity := TwoCategories.idto2mor_id)
  (path_composition := TwoCategories.idto2mor_comp)
  (path_left_whisker := TwoCategories.idto2mor_lwhisker)
  (path_right_whisker := TwoCategories.idto2mor_rwhisker).

#[global] Diagram Functor
  (map := TwoCategories.lwhisker) (identity := TwoCategories.lwhisker_id2) (composition := TwoCategories.lwhisker_vcomp).
#[global] Diagram Functor
  (map := TwoCategories.rwhisker) (identity := TwoCategories.id2_rwhisker) (composition := TwoCategories.rwhisker_vcomp).

#[global] Diagram Hint
  TwoCategories.vcomp_whisker TwoCategories.idto2mor_id TwoCategories.idto2mor_comp
  TwoCategories.idto2mor_lwhisker TwoCategories.idto2mor_rwhisker.
