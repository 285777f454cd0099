(** The HoTT library's categories. Each declaration takes effect once the modules that it names are loaded. *)

From CommutativeDiagrams Require Export DiagramPlugin.

(** * Precategories, whose morphisms are compared by paths *)

#[global] Diagram Category
  (hom := Category.Core.morphism)
  (identity := Category.Core.identity)
  (compose := Category.Core.compose)
  (equality := Overture.paths)
  (reflexivity := Overture.idpath)
  (symmetry := Overture.inverse)
  (transitivity := Overture.concat)
  (congruence := Overture.ap)
  (associativity := Category.Core.associativity)
  (left_identity := Category.Core.left_identity)
  (right_identity := Category.Core.right_identity).

#[global] Diagram Functor
  (map := Functor.Core.morphism_of)
  (identity := Functor.Core.identity_of)
  (composition := Functor.Core.composition_of).

#[global] Diagram Hint NaturalTransformation.Core.commutes.
#[global] Diagram Hint
  Category.Morphisms.left_inverse Category.Morphisms.right_inverse
  Category.Morphisms.is_monomorphism Category.Morphisms.is_epimorphism.
#[global] Diagram Hint Adjoint.UnitCounit.unit_counit_equation_1 Adjoint.UnitCounit.unit_counit_equation_2.

#[global] Diagram Mark iso :=
  Category.Morphisms.IsIsomorphism Category.Morphisms.morphism_isomorphic Category.Morphisms.morphism_inverse.
#[global] Diagram Mark mono := Category.Morphisms.IsMonomorphism Category.Morphisms.Monomorphism_morphism.
#[global] Diagram Mark epi := Category.Morphisms.IsEpimorphism Category.Morphisms.Epimorphism_morphism.

(** * Wild categories, whose morphisms are compared by 2-cells *)

#[global] Diagram Category
  (hom := WildCat.Core.Hom)
  (identity := WildCat.Core.Id)
  (compose := WildCat.Core.cat_comp)
  (equality := WildCat.Core.GpdHom)
  (reflexivity := WildCat.Core.Id)
  (symmetry := WildCat.Core.gpd_rev)
  (transitivity := WildCat.Core.gpd_comp)
  (precomposition := WildCat.Core.cat_prewhisker)
  (postcomposition := WildCat.Core.cat_postwhisker)
  (associativity := WildCat.Core.cat_assoc)
  (left_identity := WildCat.Core.cat_idl)
  (right_identity := WildCat.Core.cat_idr).

#[global] Diagram Functor
  (map := WildCat.Core.fmap)
  (identity := WildCat.Core.fmap_id)
  (composition := WildCat.Core.fmap_comp)
  (congruence := WildCat.Core.fmap2).

#[global] Diagram Hint WildCat.NatTrans.isnat WildCat.Equiv.cate_issect WildCat.Equiv.cate_isretr.
#[global] Diagram Mark iso := WildCat.Equiv.CatIsEquiv WildCat.Equiv.cate_fun.
