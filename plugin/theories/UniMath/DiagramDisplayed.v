(** UniMath's displayed categories, and equalities of objects. *)

From CommutativeDiagrams Require Import DiagramPlugin.
From CommutativeDiagrams.UniMath Require DiagramPairs.

#[global] Diagram Displayed Category
  (hom := DisplayedCats.Core.mor_disp)
  (identity := DisplayedCats.Core.id_disp)
  (compose := DisplayedCats.Core.comp_disp)
  (associativity := DisplayedCats.Core.assoc_disp)
  (left_identity := DisplayedCats.Core.id_left_disp)
  (right_identity := DisplayedCats.Core.id_right_disp)
  (homsets := Categories.homset_property).

#[global] Diagram Displayed Functor
  (map := Functors.disp_functor_on_morphisms)
  (identity := Functors.disp_functor_id)
  (composition := Functors.disp_functor_comp).

#[global] Diagram Displayed Functor
  (map := DisplayedSections.section_disp_on_morphisms)
  (identity := DisplayedSections.section_disp_id)
  (composition := DisplayedSections.section_disp_comp).
#[global] Diagram Displayed Functor
  (map := Constructions.section_disp_on_morphisms)
  (identity := Constructions.section_disp_id)
  (composition := Constructions.section_disp_comp).

(** Naturality, and isomorphisms. *)
#[global] Diagram Hint NaturalTransformations.disp_nat_trans_ax.
#[global] Diagram Hint DisplayedCats.Isos.z_iso_disp_after_inv_mor DisplayedCats.Isos.inv_mor_after_z_iso_disp.
#[global] Diagram Hint DisplayedCats.Isos.precomp_with_z_iso_disp_is_inj DisplayedCats.Isos.postcomp_with_z_iso_disp_is_inj.

(** Cartesian and opcartesian arrows. *)
#[global] Diagram Hint
  Fibrations.cartesian_factorisation_commutes Fibrations.cartesian_factorisation_unique
  Fibrations.opcartesian_factorisation_commutes Fibrations.opcartesian_factorisation_unique.
#[global] Diagram Witness Fibrations.cartesian_lift_is_cartesian Fibrations.mor_of_opcartesian_lift_is_opcartesian.
#[global] Diagram Hint Fibrations.cartesian_factorisation_commutes'.

(** The two whiskerings of a displayed tensor. *)
#[global] Diagram Displayed Functor
  (map := WhiskeredDisplayedBifunctors.disp_leftwhiskering_on_morphisms)
  (identity := WhiskeredDisplayedBifunctors.disp_bifunctor_leftid)
  (composition := WhiskeredDisplayedBifunctors.disp_bifunctor_leftcomp).
#[global] Diagram Displayed Functor
  (map := WhiskeredDisplayedBifunctors.disp_rightwhiskering_on_morphisms)
  (identity := WhiskeredDisplayedBifunctors.disp_bifunctor_rightid)
  (composition := WhiskeredDisplayedBifunctors.disp_bifunctor_rightcomp).

#[global] Diagram Displayed Monoidal
  (tensor := WhiskeredDisplayedBifunctors.disp_bifunctor_on_objects)
  (left_whisker := WhiskeredDisplayedBifunctors.disp_leftwhiskering_on_morphisms)
  (right_whisker := WhiskeredDisplayedBifunctors.disp_rightwhiskering_on_morphisms)
  (left_whisker_identity := WhiskeredDisplayedBifunctors.disp_bifunctor_leftid)
  (right_whisker_identity := WhiskeredDisplayedBifunctors.disp_bifunctor_rightid)
  (left_whisker_composition := WhiskeredDisplayedBifunctors.disp_bifunctor_leftcomp)
  (right_whisker_composition := WhiskeredDisplayedBifunctors.disp_bifunctor_rightcomp)
  (interchange := WhiskeredDisplayedBifunctors.disp_bifunctor_equalwhiskers)
  (unit := Displayed.Monoidal.disp_monoidal_unit)
  (associator := Displayed.Monoidal.disp_monoidal_associator)
  (associator_inverse := Displayed.Monoidal.disp_monoidal_associatorinv)
  (associator_section := Displayed.Monoidal.disp_monoidal_associatoriso)
  (associator_retraction := Displayed.Monoidal.disp_monoidal_associatoriso)
  (associator_naturality_first := Displayed.Monoidal.disp_monoidal_associatornatright)
  (associator_naturality_second := Displayed.Monoidal.disp_monoidal_associatornatleftright)
  (associator_naturality_third := Displayed.Monoidal.disp_monoidal_associatornatleft)
  (left_unitor := Displayed.Monoidal.disp_monoidal_leftunitor)
  (left_unitor_inverse := Displayed.Monoidal.disp_monoidal_leftunitorinv)
  (left_unitor_section := Displayed.Monoidal.disp_monoidal_leftunitoriso)
  (left_unitor_retraction := Displayed.Monoidal.disp_monoidal_leftunitoriso)
  (left_unitor_naturality := Displayed.Monoidal.disp_monoidal_leftunitornat)
  (right_unitor := Displayed.Monoidal.disp_monoidal_rightunitor)
  (right_unitor_inverse := Displayed.Monoidal.disp_monoidal_rightunitorinv)
  (right_unitor_section := Displayed.Monoidal.disp_monoidal_rightunitoriso)
  (right_unitor_retraction := Displayed.Monoidal.disp_monoidal_rightunitoriso)
  (right_unitor_naturality := Displayed.Monoidal.disp_monoidal_rightunitornat)
  (triangle := Displayed.Monoidal.disp_monoidal_triangleidentity)
  (pentagon := Displayed.Monoidal.disp_monoidal_pentagonidentity).

(** The same laws for the search of paths, and those of a braiding. *)
#[global] Diagram Hint
  WhiskeredDisplayedBifunctors.disp_bifunctor_equalwhiskers
  Displayed.Monoidal.disp_monoidal_leftunitornat Displayed.Monoidal.disp_monoidal_leftunitoriso
  Displayed.Monoidal.disp_monoidal_rightunitornat Displayed.Monoidal.disp_monoidal_rightunitoriso
  Displayed.Monoidal.disp_monoidal_associatornatleft Displayed.Monoidal.disp_monoidal_associatornatright
  Displayed.Monoidal.disp_monoidal_associatornatleftright Displayed.Monoidal.disp_monoidal_associatoriso
  Displayed.Monoidal.disp_monoidal_triangleidentity Displayed.Monoidal.disp_monoidal_pentagonidentity.
#[global] Diagram Hint
  Displayed.Symmetric.disp_braiding_to_naturality_left Displayed.Symmetric.disp_braiding_to_naturality_right
  Displayed.Symmetric.disp_braiding_to_inverses
  Displayed.Symmetric.disp_braiding_to_hexagon1 Displayed.Symmetric.disp_braiding_to_hexagon2.

(** Equalities of objects. That of [idpath] computes. *)
#[global] Diagram Hint
  Core.Univalence.pr1_idtoiso_concat Core.Univalence.idtoiso_inv Functors.pr1_maponpaths_idtoiso
  Core.Univalence.eq_idtoiso_idtomor Core.Univalence.idtoiso_postcompose Core.Univalence.idtoiso_precompose
  Core.Univalence.double_transport_idtoiso.
#[global] Diagram Hint DisplayedCats.Isos.idtoiso_disp_inv DisplayedCats.Isos.idtoiso_disp_comp.
