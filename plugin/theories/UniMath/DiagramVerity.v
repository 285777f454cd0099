(** The squares of UniMath's Verity double bicategories. Their sides need not form sets, so 2-cells act on them where a
    double category has transports. A normal form is a column of rows, bracketed to the left, with every whiskering moved
    outwards, or else to the left or upwards. *)

From CommutativeDiagrams Require Import DiagramPlugin.

#[global] Diagram Operation sort := VerityDoubleBicat.square_double_bicat.
#[global] Diagram Modules VerityDoubleBicat.verity_double_bicat :=
  UniMath.Bicategories.DoubleCategories.DoubleBicat.DerivedLaws.

#[global] Diagram Law action_unit :=
  VerityDoubleBicat.uwhisker_square_id VerityDoubleBicat.dwhisker_square_id
  VerityDoubleBicat.lwhisker_square_id VerityDoubleBicat.rwhisker_square_id.

#[global] Diagram Law commutation :=
  VerityDoubleBicat.dwhisker_uwhisker_square VerityDoubleBicat.lwhisker_uwhisker_square
  VerityDoubleBicat.rwhisker_uwhisker_square VerityDoubleBicat.lwhisker_dwhisker_square
  VerityDoubleBicat.rwhisker_dwhisker_square VerityDoubleBicat.rwhisker_lwhisker_square
  VerityDoubleBicat.id_h_square_bicat_id VerityDoubleBicat.id_h_square_bicat_comp
  VerityDoubleBicat.id_v_square_bicat_comp.

#[global] Diagram Law simplification :=
  DoubleBicat.DerivedLaws.lunitor_h_comp_square' DoubleBicat.DerivedLaws.runitor_h_comp_square'
  DoubleBicat.DerivedLaws.lunitor_v_comp_square' DoubleBicat.DerivedLaws.runitor_v_comp_square'
  VerityDoubleBicat.double_bicat_interchange
  DoubleBicat.DerivedLaws.lassociator_h_comp_square' DoubleBicat.DerivedLaws.lassociator_v_comp_square''
  DoubleBicat.DerivedLaws.l_lwhisker_v_comp_square DoubleBicat.DerivedLaws.r_lwhisker_v_comp_square
  DoubleBicat.DerivedLaws.l_rwhisker_v_comp_square DoubleBicat.DerivedLaws.r_rwhisker_v_comp_square
  DoubleBicat.DerivedLaws.l_uwhisker_h_comp_square DoubleBicat.DerivedLaws.r_uwhisker_h_comp_square
  DoubleBicat.DerivedLaws.l_dwhisker_h_comp_square DoubleBicat.DerivedLaws.r_dwhisker_h_comp_square
  VerityDoubleBicat.ud_whisker_vcomp_square VerityDoubleBicat.lrwhisker_hcomp_square.

#[global] Diagram Law expansion :=
  VerityDoubleBicat.uwhisker_square_comp VerityDoubleBicat.dwhisker_square_comp
  VerityDoubleBicat.lwhisker_square_comp VerityDoubleBicat.rwhisker_square_comp
  VerityDoubleBicat.uwhisker_vcomp_square VerityDoubleBicat.dwhisker_vcomp_square
  VerityDoubleBicat.lwhisker_hcomp_square VerityDoubleBicat.rwhisker_hcomp_square
  VerityDoubleBicat.uwhisker_id_v_square VerityDoubleBicat.lwhisker_id_h_square
  VerityDoubleBicat.id_h_square_bicat_comp VerityDoubleBicat.id_v_square_bicat_comp.

#[global] Diagram Law association :=
  DoubleBicat.DerivedLaws.lassociator_h_comp_square'' DoubleBicat.DerivedLaws.lassociator_v_comp_square'.
