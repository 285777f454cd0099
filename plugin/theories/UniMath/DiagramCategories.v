(** UniMath's categories and functors, and the lemmas that the solver tries first. *)

From CommutativeDiagrams Require Import DiagramPlugin.

#[global] Diagram Category
  (hom := Categories.precategory_morphisms)
  (identity := Categories.identity)
  (compose := Categories.compose)
  (equality := Preamble.paths)
  (reflexivity := Preamble.paths_refl)
  (symmetry := PartA.pathsinv0)
  (transitivity := PartA.pathscomp0)
  (congruence := PartA.maponpaths)
  (precomposition := Categories.cancel_precomposition)
  (postcomposition := Categories.cancel_postcomposition)
  (associativity := Categories.assoc)
  (left_identity := Categories.id_left)
  (right_identity := Categories.id_right).

#[global] Diagram Functor
  (map := Functors.functor_on_morphisms)
  (identity := Functors.functor_id)
  (composition := Functors.functor_comp).


(** Naturality, and product categories. *)
#[global] Diagram Hint NaturalTransformations.nat_trans_ax.
#[global] Diagram Hint PrecategoryBinProduct.binprod_id PrecategoryBinProduct.binprod_comp.

(** Isomorphisms, monomorphisms and epimorphisms. *)
#[global] Diagram Hint
  Isos.iso_inv_after_iso Isos.iso_after_iso_inv
  Isos.z_iso_inv_after_z_iso Isos.z_iso_after_z_iso_inv
  Isos.is_z_isomorphism_is_inverse_in_precat
  Isos.cancel_precomposition_iso Isos.cancel_postcomposition_iso
  Isos.cancel_precomposition_z_iso Isos.cancel_z_iso Isos.cancel_z_iso'
  Monics.MonicisMonic Epis.EpiisEpi.

(** Faithful functors, and the inverse on arrows of a fully faithful one. *)
#[global] Diagram Hint
  Functors.faithful_reflects_morphism_equality
  Functors.functor_on_fully_faithful_inv_hom Functors.fully_faithful_inv_hom_is_inv.

(** Adjunctions and monads. *)
#[global] Diagram Hint Adjunctions.Core.φ_adj_after_φ_adj_inv Adjunctions.Core.φ_adj_inv_after_φ_adj.
#[global] Diagram Hint Adjunctions.Core.triangle_id_left_ad Adjunctions.Core.triangle_id_right_ad.
#[global] Diagram Hint Monads.Monad_law1 Monads.Monad_law2 Monads.Monad_law3.

(** Terminal, initial and zero objects. *)
#[global] Diagram Hint limits.terminal.TerminalArrowEq limits.initial.InitialArrowEq.
#[global] Diagram Hint Limits.Terminal.TerminalArrowEq Limits.Initial.InitialArrowEq.
#[global] Diagram Hint
  limits.zero.ArrowsToZero limits.zero.ArrowsFromZero limits.zero.ZeroArrow_comp_left limits.zero.ZeroArrow_comp_right.
#[global] Diagram Hint
  Limits.Zero.ArrowsToZero Limits.Zero.ArrowsFromZero Limits.Zero.ZeroArrow_comp_left Limits.Zero.ZeroArrow_comp_right.

(** Binary products and coproducts. *)
#[global] Diagram Hint
  limits.binproducts.BinProductPr1Commutes limits.binproducts.BinProductPr2Commutes
  limits.binproducts.BinProductArrowsEq
  Limits.BinProducts.BinProductPr1Commutes Limits.BinProducts.BinProductPr2Commutes
  Limits.BinProducts.BinProductArrowsEq.
#[global] Diagram Hint
  limits.bincoproducts.BinCoproductIn1Commutes limits.bincoproducts.BinCoproductIn2Commutes
  limits.bincoproducts.BinCoproductArrowsEq
  Limits.BinCoproducts.BinCoproductIn1Commutes Limits.BinCoproducts.BinCoproductIn2Commutes
  Limits.BinCoproducts.BinCoproductArrowsEq.

(** Pullbacks and pushouts. *)
#[global] Diagram Hint
  limits.pullbacks.PullbackSqrCommutes limits.pullbacks.PullbackArrow_PullbackPr1
  limits.pullbacks.PullbackArrow_PullbackPr2
  limits.pullbacks.MorphismsIntoPullbackEqual limits.pullbacks.PullbackArrowUnique'
  Limits.Pullbacks.PullbackSqrCommutes Limits.Pullbacks.PullbackArrow_PullbackPr1
  Limits.Pullbacks.PullbackArrow_PullbackPr2
  Limits.Pullbacks.MorphismsIntoPullbackEqual Limits.Pullbacks.PullbackArrowUnique'.
#[global] Diagram Hint
  limits.pushouts.PushoutSqrCommutes limits.pushouts.PushoutArrow_PushoutIn1 limits.pushouts.PushoutArrow_PushoutIn2
  limits.pushouts.MorphismsOutofPushoutEqual
  Limits.Pushouts.PushoutSqrCommutes Limits.Pushouts.PushoutArrow_PushoutIn1 Limits.Pushouts.PushoutArrow_PushoutIn2
  Limits.Pushouts.MorphismsOutofPushoutEqual.

(** Equalisers and coequalisers. *)
#[global] Diagram Hint
  limits.equalizers.EqualizerEqAr limits.equalizers.EqualizerCommutes limits.equalizers.EqualizerInsEq
  Limits.Equalizers.EqualizerEqAr Limits.Equalizers.EqualizerCommutes Limits.Equalizers.EqualizerInsEq.
#[global] Diagram Hint
  limits.coequalizers.CoequalizerEqAr limits.coequalizers.CoequalizerCommutes limits.coequalizers.CoequalizerOutsEq
  Limits.Coequalizers.CoequalizerEqAr Limits.Coequalizers.CoequalizerCommutes Limits.Coequalizers.CoequalizerOutsEq.

(** General products, limits and their duals. Goals.v has their uniqueness. *)
#[global] Diagram Hint
  limits.products.ProductPrCommutes limits.coproducts.CoproductInCommutes
  Limits.Products.ProductPrCommutes Limits.Coproducts.CoproductInCommutes.
#[global] Diagram Hint
  graphs.limits.limArrowCommutes graphs.limits.limOutCommutes graphs.colimits.colimArrowCommutes graphs.colimits.colimInCommutes
  Graphs.Limits.limArrowCommutes Graphs.Limits.limOutCommutes Graphs.Colimits.colimArrowCommutes Graphs.Colimits.colimInCommutes.
#[global] Diagram Hint Limits.Ends.mor_to_end_comm Limits.Coends.mor_to_coend_comm.

(** Exponentials and internal homs. *)
#[global] Diagram Hint Exponentials.exp_beta Exponentials.exp_beta_alt Structure.Closed.internal_beta.

(** What some lemmas ask for besides equations. *)
#[global] Diagram Witness Categories.homset_property Isos.z_iso_is_z_isomorphism Isos.iso_is_iso.
#[global] Diagram Witness Functors.fully_faithful_implies_full_and_faithful.
#[global] Diagram Witness Monics.MonicisMonic Epis.EpiisEpi.
#[global] Diagram Witness limits.pullbacks.isPullback_Pullback limits.pushouts.isPushout_Pushout.
#[global] Diagram Witness Limits.Pullbacks.isPullback_Pullback Limits.Pushouts.isPushout_Pushout.
