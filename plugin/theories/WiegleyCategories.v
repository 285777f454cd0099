(** Diagrams for John Wiegley's category-theory, where each hom has a setoid whose equivalence is in [Type].

    Each declaration takes effect once the modules that it names are loaded. *)

From CommutativeDiagrams Require Export DiagramPlugin.

#[global] Diagram Category
  (hom := Theory.Category.hom)
  (identity := Theory.Category.id)
  (compose := Theory.Category.compose)
  (equality := Lib.Setoid.equiv)
  (reflexivity := CRelationClasses.reflexivity)
  (symmetry := CRelationClasses.symmetry)
  (transitivity := CRelationClasses.transitivity)
  (precomposition := Theory.Category.compose_respects)
  (postcomposition := Theory.Category.compose_respects)
  (associativity := Theory.Category.comp_assoc)
  (left_identity := Theory.Category.id_left)
  (right_identity := Theory.Category.id_right).

#[global] Diagram Functor
  (map := Theory.Functor.fmap)
  (identity := Theory.Functor.fmap_id)
  (composition := Theory.Functor.fmap_comp)
  (congruence := Theory.Functor.fmap_respects).

#[global] Diagram Hint Natural.Transformation.naturality.
#[global] Diagram Hint
  Theory.Isomorphism.iso_to_from Theory.Isomorphism.iso_from_to Theory.Morphisms.monic Theory.Morphisms.epic.
#[global] Diagram Hint Structure.Cartesian.exl_fork Structure.Cartesian.exr_fork Structure.Cartesian.fork_comp Structure.Terminal.one_unique.
#[global] Diagram Hint
  Theory.Monad.fmap_ret Theory.Monad.join_fmap_join Theory.Monad.join_fmap_ret Theory.Monad.join_ret
  Theory.Monad.join_fmap_fmap.

#[global] Diagram Mark iso := Theory.Isomorphism.to Theory.Isomorphism.from.
#[global] Diagram Mark mono := Theory.Morphisms.Monic.
#[global] Diagram Mark epi := Theory.Morphisms.Epic.
#[global] Diagram Mark mediating := Structure.Cartesian.fork.
