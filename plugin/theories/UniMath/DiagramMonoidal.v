(** UniMath's monoidal categories and actegories. Its two spellings of the tensor unfold to the same whiskerings. *)

From CommutativeDiagrams Require Import DiagramPlugin.

#[global] Diagram Monoidal
  (tensor := WhiskeredBifunctors.bifunctor_on_objects)
  (left_whisker := WhiskeredBifunctors.leftwhiskering_on_morphisms)
  (right_whisker := WhiskeredBifunctors.rightwhiskering_on_morphisms)
  (left_whisker_identity := Monoidal.Categories.monoidal_tensor_is_bifunctor)
  (right_whisker_identity := Monoidal.Categories.monoidal_tensor_is_bifunctor)
  (left_whisker_composition := Monoidal.Categories.monoidal_tensor_is_bifunctor)
  (right_whisker_composition := Monoidal.Categories.monoidal_tensor_is_bifunctor)
  (interchange := Monoidal.Categories.monoidal_tensor_is_bifunctor)
  (unit := Monoidal.Categories.monoidal_unit)
  (associator := Monoidal.Categories.monoidal_associatordata)
  (associator_inverse := Monoidal.Categories.monoidal_associatorinvdata)
  (associator_section := Monoidal.Categories.monoidal_associatorisolaw)
  (associator_retraction := Monoidal.Categories.monoidal_associatorisolaw)
  (associator_naturality_first := Monoidal.Categories.monoidal_associatornatright)
  (associator_naturality_second := Monoidal.Categories.monoidal_associatornatleftright)
  (associator_naturality_third := Monoidal.Categories.monoidal_associatornatleft)
  (left_unitor := Monoidal.Categories.monoidal_leftunitordata)
  (left_unitor_inverse := Monoidal.Categories.monoidal_leftunitorinvdata)
  (left_unitor_section := Monoidal.Categories.monoidal_leftunitorisolaw)
  (left_unitor_retraction := Monoidal.Categories.monoidal_leftunitorisolaw)
  (left_unitor_naturality := Monoidal.Categories.monoidal_leftunitornat)
  (right_unitor := Monoidal.Categories.monoidal_rightunitordata)
  (right_unitor_inverse := Monoidal.Categories.monoidal_rightunitorinvdata)
  (right_unitor_section := Monoidal.Categories.monoidal_rightunitorisolaw)
  (right_unitor_retraction := Monoidal.Categories.monoidal_rightunitorisolaw)
  (right_unitor_naturality := Monoidal.Categories.monoidal_rightunitornat)
  (triangle := Monoidal.Categories.monoidal_triangleidentity)
  (pentagon := Monoidal.Categories.monoidal_pentagonidentity).

#[global] Diagram Symmetry
  (braiding := Symmetric.monoidal_braiding_data)
  (involution := Symmetric.monoidal_braiding_inverses)
  (naturality := Symmetric.monoidal_braiding_naturality_left)
  (hexagon := Symmetric.monoidal_braiding_laws).

#[global] Diagram Actegory
  (tensor := WhiskeredBifunctors.bifunctor_on_objects)
  (left_whisker := WhiskeredBifunctors.leftwhiskering_on_morphisms)
  (right_whisker := WhiskeredBifunctors.rightwhiskering_on_morphisms)
  (left_whisker_identity := Actegories.actegory_action_is_bifunctor)
  (right_whisker_identity := Actegories.actegory_action_is_bifunctor)
  (left_whisker_composition := Actegories.actegory_action_is_bifunctor)
  (right_whisker_composition := Actegories.actegory_action_is_bifunctor)
  (interchange := Actegories.actegory_action_is_bifunctor)
  (associator := Actegories.actegory_actordata)
  (associator_inverse := Actegories.actegory_actorinvdata)
  (associator_section := Actegories.actegory_actorisolaw)
  (associator_retraction := Actegories.actegory_actorisolaw)
  (associator_naturality_first := Actegories.actegory_actornatright)
  (associator_naturality_second := Actegories.actegory_actornatleftright)
  (associator_naturality_third := Actegories.actegory_actornatleft)
  (left_unitor := Actegories.actegory_unitordata)
  (left_unitor_inverse := Actegories.actegory_unitorinvdata)
  (left_unitor_section := Actegories.actegory_unitorisolaw)
  (left_unitor_retraction := Actegories.actegory_unitorisolaw)
  (left_unitor_naturality := Actegories.actegory_unitornat)
  (triangle := Actegories.actegory_triangleidentity)
  (pentagon := Actegories.actegory_pentagonidentity).

(** Other forms of those laws, and their consequences, which shorten plain proofs. *)
#[global] Diagram Law coherence :=
  Monoidal.Categories.monoidal_leftunitorinvnat Monoidal.Categories.monoidal_rightunitorinvnat
  Monoidal.Categories.monoidal_associatorinvnatleft Monoidal.Categories.monoidal_associatorinvnatright
  Monoidal.Categories.monoidal_associatorinvnatleftright Monoidal.Categories.monoidal_pentagon_identity_inv
  Monoidal.Categories.monoidal_triangle_identity_inv Monoidal.Categories.monoidal_triangle_identity_inv_alt
  Monoidal.Categories.monoidal_triangleidentity' Monoidal.Categories.monoidal_triangle_identity'_inv
  Monoidal.Categories.left_whisker_with_runitor Monoidal.Categories.monoidal_triangle_identity''_inv
  Monoidal.Categories.unitors_coincide_on_unit Monoidal.Categories.unitorsinv_coincide_on_unit
  Actegories.actegory_unitorinvnat Actegories.actorinv_nat_leftwhisker Actegories.actorinv_nat_rightwhisker
  Actegories.actorinv_nat_leftrightwhisker Actegories.pentagon_identity_actorinv Actegories.actegory_triangleidentity'
  Symmetric.monoidal_braiding_naturality_right Symmetric.monoidal_braiding_laws.

(** Any other bifunctor. *)
#[global] Diagram Hint WhiskeredBifunctors.whiskerscommutes
  WhiskeredBifunctors.bifunctor_leftid WhiskeredBifunctors.bifunctor_rightid
  WhiskeredBifunctors.bifunctor_leftcomp WhiskeredBifunctors.bifunctor_rightcomp.
#[global] Diagram Witness WhiskeredBifunctors.bifunctor_equalwhiskers.

(** Lax monoidal functors. *)
#[global] Diagram Hint
  Monoidal.Functors.fmonoidal_preservestensornatleft Monoidal.Functors.fmonoidal_preservestensornatright
  Monoidal.Functors.fmonoidal_preservesassociativity
  Monoidal.Functors.fmonoidal_preservesleftunitality Monoidal.Functors.fmonoidal_preservesrightunitality.

(** A braiding that is no symmetry is an ordinary box. *)
#[global] Diagram Hint
  Symmetric.monoidal_braiding_naturality_left Symmetric.monoidal_braiding_naturality_right.
