(** Diagrams for Interaction Trees, where a category is any family of types with an instance of [Cat].

    Each declaration takes effect once the modules that it names are loaded. *)

From CommutativeDiagrams Require Export DiagramPlugin.

#[global] Diagram Category
  (identity := CategoryOps.id_)
  (compose := CategoryOps.cat)
  (equality := CategoryOps.eq2)
  (reflexivity := RelationClasses.reflexivity)
  (symmetry := RelationClasses.symmetry)
  (transitivity := RelationClasses.transitivity)
  (precomposition := CategoryTheory.category_proper_cat)
  (postcomposition := CategoryTheory.category_proper_cat)
  (associativity := CategoryTheory.cat_assoc)
  (left_identity := CategoryTheory.cat_id_l)
  (right_identity := CategoryTheory.cat_id_r).

(** Coproducts, products, and their units. *)
#[global] Diagram Hint CategoryTheory.case_inl CategoryTheory.case_inr CategoryTheory.case_universal.
#[global] Diagram Hint CategoryTheory.pair_fst CategoryTheory.pair_snd CategoryTheory.pair_universal.
#[global] Diagram Hint CategoryTheory.initial_object CategoryTheory.terminal_object.

#[global] Diagram Hint CategoryFacts.coprod_split CategoryFacts.initial_unique CategoryFacts.terminal_unique.

#[global] Diagram Hint CategoryTheory.bimap_id CategoryTheory.bimap_cat.

#[global] Diagram Mark mediating := CategoryOps.case_ CategoryOps.pair_.
#[global] Diagram Mark iso := CategoryTheory.Iso.
