(** Diagrams for relation-algebra, where each hom of a typed monoid is a lattice, and [weq] compares its elements.

    Each declaration takes effect once the modules that it names are loaded. *)

From CommutativeDiagrams Require Export DiagramPlugin.

#[global] Diagram Category
  (hom := RelationAlgebra.monoid.mor)
  (identity := RelationAlgebra.monoid.one)
  (compose := RelationAlgebra.monoid.dot)
  (equality := RelationAlgebra.lattice.weq)
  (reflexivity := RelationAlgebra.lattice.weq_Reflexive)
  (symmetry := RelationAlgebra.lattice.weq_Symmetric)
  (transitivity := RelationAlgebra.lattice.weq_Transitive)
  (precomposition := RelationAlgebra.monoid.dot_weq)
  (postcomposition := RelationAlgebra.monoid.dot_weq)
  (associativity := RelationAlgebra.monoid.dotA)
  (left_identity := RelationAlgebra.monoid.dot1x)
  (right_identity := RelationAlgebra.monoid.dotx1).

(** The converse, and the empty relation. *)
#[global] Diagram Hint RelationAlgebra.monoid.cnvdot RelationAlgebra.monoid.cnv1 RelationAlgebra.monoid.cnv_invol.
#[global] Diagram Hint RelationAlgebra.monoid.dot0x RelationAlgebra.monoid.dotx0.
