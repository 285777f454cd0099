(** Diagrams for math-classes, where morphisms are compared by a setoid's equivalence.

    The hints and marks take effect once their module is loaded. *)

Local Set Warnings "-notation-overridden".
Require Import MathClasses.interfaces.abstract_algebra MathClasses.interfaces.functors.
From CommutativeDiagrams Require Export Core.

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

(** The declaration is checked on a functor of which nothing else is known. *)
#[local] Hint Immediate functors.functor_from functors.functor_to : typeclass_instances.

#[global] Diagram Functor
  (map := functors.fmap)
  (identity := functors.preserves_id)
  (composition := functors.preserves_comp)
  (congruence := abstract_algebra.sm_proper).

#[global] Diagram Hint theory.categories.natural theory.categories.mono.
#[global] Diagram Mark mono := theory.categories.Mono.
