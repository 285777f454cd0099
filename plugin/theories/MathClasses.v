(** Diagrams for math-classes, where morphisms are compared by a setoid's equivalence.

    Each declaration takes effect once the modules that it names are loaded. *)

From CommutativeDiagrams Require Export DiagramPlugin.

#[global] Diagram Category
  (hom := canonical_names.Arrow)
  (identity := canonical_names.cat_id)
  (compose := canonical_names.comp)
  (equality := canonical_names.equiv)
  (reflexivity := RelationClasses.reflexivity)
  (symmetry := RelationClasses.symmetry)
  (transitivity := RelationClasses.transitivity)
  (precomposition := abstract_algebra.comp_proper)
  (postcomposition := abstract_algebra.comp_proper)
  (associativity := abstract_algebra.comp_assoc)
  (left_identity := abstract_algebra.id_l)
  (right_identity := abstract_algebra.id_r).

#[global] Diagram Functor
  (map := functors.fmap)
  (identity := functors.preserves_id)
  (composition := functors.preserves_comp)
  (congruence := abstract_algebra.sm_proper).

#[global] Diagram Hint theory.categories.natural theory.categories.mono.
#[global] Diagram Mark mono := theory.categories.Mono.
