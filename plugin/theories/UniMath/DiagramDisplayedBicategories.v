(** UniMath's displayed bicategories. The 2-cells between two displayed objects are a category that is displayed over the
    2-cells of the base. *)

From CommutativeDiagrams Require Import DiagramPlugin.
From CommutativeDiagrams.UniMath Require DiagramPairs.

#[global] Diagram Displayed Category
  (hom := DispBicat.disp_2cells)
  (identity := DispBicat.disp_id2)
  (compose := DispBicat.disp_vcomp2)
  (associativity := DispBicat.disp_vassocr)
  (left_identity := DispBicat.disp_id2_left)
  (right_identity := DispBicat.disp_id2_right)
  (homsets := Bicat.cellset_property).

#[global] Diagram Displayed Abbreviation DispBicat.cell_transportf DispBicat.cell_transportb DispBicat.disp_hcomp.

#[global] Diagram Displayed Bicategory
  (tensor := DisplayedCats.Core.comp_disp)
  (left_whisker := DispBicat.disp_lwhisker)
  (right_whisker := DispBicat.disp_rwhisker)
  (left_whisker_identity := DispBicat.disp_lwhisker_id2)
  (right_whisker_identity := DispBicat.disp_id2_rwhisker)
  (left_whisker_composition := DispBicat.disp_lwhisker_vcomp)
  (right_whisker_composition := DispBicat.disp_rwhisker_vcomp)
  (interchange := DispBicat.disp_vcomp_whisker)
  (unit := DisplayedCats.Core.id_disp)
  (associator := DispBicat.disp_rassociator)
  (associator_inverse := DispBicat.disp_lassociator)
  (associator_section := DispBicat.disp_rassociator_lassociator)
  (associator_retraction := DispBicat.disp_lassociator_rassociator)
  (associator_naturality_first := DispBicat.disp_rwhisker_rwhisker)
  (associator_naturality_second := DispBicat.disp_rwhisker_lwhisker)
  (associator_naturality_third := DispBicat.disp_lwhisker_lwhisker)
  (left_unitor := DispBicat.disp_lunitor)
  (left_unitor_inverse := DispBicat.disp_linvunitor)
  (left_unitor_section := DispBicat.disp_lunitor_linvunitor)
  (left_unitor_retraction := DispBicat.disp_linvunitor_lunitor)
  (left_unitor_naturality := DispBicat.disp_vcomp_lunitor)
  (right_unitor := DispBicat.disp_runitor)
  (right_unitor_inverse := DispBicat.disp_rinvunitor)
  (right_unitor_section := DispBicat.disp_runitor_rinvunitor)
  (right_unitor_retraction := DispBicat.disp_rinvunitor_runitor)
  (right_unitor_naturality := DispBicat.disp_vcomp_runitor)
  (triangle := DispBicat.disp_runitor_rwhisker)
  (pentagon := DispBicat.disp_lassociator_lassociator).

#[global] Diagram Displayed Functor
  (map := DispPseudofunctor.disp_psfunctor_cell)
  (identity := DispPseudofunctor.disp_psfunctor_id2)
  (composition := DispPseudofunctor.disp_psfunctor_vcomp2).

#[global] Diagram Displayed Functor
  (map := DispBicatSection.section_on_cell)
  (identity := DispBicatSection.section_disp_bicat_id)
  (composition := DispBicatSection.section_disp_bicat_comp).

(** For the search of paths, a whiskering is one more functor. *)
#[global] Diagram Displayed Functor
  (map := DispBicat.disp_lwhisker) (identity := DispBicat.disp_lwhisker_id2) (composition := DispBicat.disp_lwhisker_vcomp).
#[global] Diagram Displayed Functor
  (map := DispBicat.disp_rwhisker) (identity := DispBicat.disp_id2_rwhisker) (composition := DispBicat.disp_rwhisker_vcomp).

(** Invertible cells, and adjunctions. *)
#[global] Diagram Hint DispBicat.disp_vcomp_rinv DispBicat.disp_vcomp_linv.
#[global] Diagram Hint DispAdjunctions.disp_internal_triangle1 DispAdjunctions.disp_internal_triangle2.

(** Cartesian 1-cells, and cartesian and opcartesian 2-cells. *)
#[global] Diagram Hint
  CleavingOfBicat.cartesian_1cell_lift_2cell_commutes CleavingOfBicat.eq_lift_2cell
  CleavingOfBicat.is_cartesian_2cell_comm CleavingOfBicat.is_cartesian_2cell_unique
  CleavingOfBicat.is_opcartesian_2cell_comm CleavingOfBicat.is_opcartesian_2cell_unique.
#[global] Diagram Witness
  CleavingOfBicat.cell_of_cartesian_lift_2cell_is_cartesian CleavingOfBicat.cell_of_opcartesian_lift_2cell_is_opcartesian.
