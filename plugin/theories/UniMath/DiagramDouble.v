(** UniMath's two-sided displayed categories, and the squares of its double categories. *)

From CommutativeDiagrams Require Import DiagramPlugin.
From CommutativeDiagrams.UniMath Require DiagramPairs.

#[global] Diagram Displayed Category
  (hom := TwoSidedDispCat.twosided_disp_cat_ob_mor_to_mor)
  (identity := TwoSidedDispCat.id_two_disp)
  (compose := TwoSidedDispCat.comp_two_disp)
  (associativity := TwoSidedDispCat.assoc_two_disp)
  (left_identity := TwoSidedDispCat.id_two_disp_left)
  (right_identity := TwoSidedDispCat.id_two_disp_right)
  (homsets := Categories.homset_property).

#[global] Diagram Displayed Abbreviation
  TwoSidedDispCat.transportf_disp_mor2 TwoSidedDispCat.transportb_disp_mor2
  DoubleCats.identity_v DoubleCats.ver_comp_double_cat DoubleCats.id_v_square DoubleCats.comp_v_square
  DoubleCats.transportf_square DoubleCats.transportb_square DoubleCats.id_h_square
  UnivalentDoubleCats.lax_double_functor_on_sqr
  StrictDoubleCats.s_identity_v StrictDoubleCats.ver_comp_strict_double_cat StrictDoubleCats.s_id_v_square
  StrictDoubleCats.s_comp_v_square StrictDoubleCats.s_id_h_square.

#[global] Diagram Displayed Functor
  (map := DisplayedFunctor.twosided_disp_functor_data_mor)
  (identity := DisplayedFunctor.twosided_disp_functor_id)
  (composition := DisplayedFunctor.twosided_disp_functor_comp).

(** The horizontal identities are a section. *)
#[global] Diagram Displayed Functor
  (map := DoubleCategoryBasics.double_id_mor)
  (identity := DoubleCategoryBasics.double_id_mor_id)
  (composition := DoubleCategoryBasics.double_id_mor_id_comp).

(** Naturality, and isomorphisms. *)
#[global] Diagram Hint DisplayedNatTrans.twosided_disp_nat_trans_ax.
#[global] Diagram Hint
  TwoSidedDisplayedCats.Isos.inv_after_iso_twosided_disp TwoSidedDisplayedCats.Isos.iso_after_inv_twosided_disp
  DoubleCats.globular_iso_square_left DoubleCats.globular_iso_square_right.

(** Horizontal composition, before a double category is put together. *)
#[global] Diagram Hint
  DoubleCategoryBasics.double_hor_comp_mor_id DoubleCategoryBasics.double_hor_comp_mor_comp
  DoubleCategoryBasics.double_lunitor_nat DoubleCategoryBasics.double_runitor_nat DoubleCategoryBasics.double_associator_nat.

(** Pseudo double categories. *)
#[global] Diagram Double Category
  (unit := DoubleCats.identity_h)
  (tensor := DoubleCats.hor_mor_comp_double_cat)
  (horizontal := DoubleCats.comp_h_square)
  (horizontal_identity := DoubleCats.comp_h_square_id)
  (interchange := DoubleCats.comp_h_square_comp)
  (associator := DoubleCats.rassociator_h)
  (associator_inverse := DoubleCats.lassociator_h)
  (associator_section := DoubleCats.rassociator_lassociator_h)
  (associator_retraction := DoubleCats.lassociator_rassociator_h)
  (associator_naturality := DoubleCats.lassociator_square)
  (left_unitor := DoubleCats.lunitor_h)
  (left_unitor_inverse := DoubleCats.linvunitor_h)
  (left_unitor_section := DoubleCats.lunitor_linvunitor_h)
  (left_unitor_retraction := DoubleCats.linvunitor_lunitor_h)
  (left_unitor_naturality := DoubleCats.lunitor_square)
  (right_unitor := DoubleCats.runitor_h)
  (right_unitor_inverse := DoubleCats.rinvunitor_h)
  (right_unitor_section := DoubleCats.runitor_rinvunitor_h)
  (right_unitor_retraction := DoubleCats.rinvunitor_runitor_h)
  (right_unitor_naturality := DoubleCats.runitor_square)
  (triangle := DoubleCats.double_triangle)
  (pentagon := DoubleCats.double_pentagon).

(** The same laws, for squares that are not globular. *)
#[global] Diagram Hint
  DoubleCats.comp_h_square_id DoubleCats.comp_h_square_comp
  DoubleCats.lunitor_linvunitor_h DoubleCats.linvunitor_lunitor_h DoubleCats.lunitor_square
  DoubleCats.runitor_rinvunitor_h DoubleCats.rinvunitor_runitor_h DoubleCats.runitor_square
  DoubleCats.lassociator_rassociator_h DoubleCats.rassociator_lassociator_h DoubleCats.lassociator_square
  DoubleCats.double_triangle DoubleCats.double_pentagon.

(** Double functors and their transformations. *)
#[global] Diagram Hint
  DoubleFunctor.Basics.functor_double_id_eq DoubleFunctor.Basics.functor_double_comp_eq
  UnivalentDoubleCats.lax_double_functor_id_h_mor UnivalentDoubleCats.lax_double_functor_comp_h_mor
  UnivalentDoubleCats.lax_double_functor_lunitor_h UnivalentDoubleCats.lax_double_functor_runitor_h
  UnivalentDoubleCats.lax_double_functor_lassociator_h
  UnivalentDoubleCats.double_transformation_square UnivalentDoubleCats.double_transformation_id_h
  UnivalentDoubleCats.double_transformation_comp_h.

(** Companions and conjoints. *)
#[global] Diagram Hint
  CompanionsAndConjoints.double_cat_are_companions_left CompanionsAndConjoints.double_cat_are_companions_right
  CompanionsAndConjoints.double_cat_are_conjoints_left CompanionsAndConjoints.double_cat_are_conjoints_right.

(** Strict double categories. *)
#[global] Diagram Hint
  StrictDoubleCats.s_comp_h_square_id StrictDoubleCats.comp_h_square_comp
  StrictDoubleCats.strict_square_id_left StrictDoubleCats.strict_square_id_right StrictDoubleCats.strict_square_assoc.
