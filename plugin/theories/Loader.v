(** Diagrams for UniMath.

    This file loads nothing of UniMath. Each name below takes effect once a module of that name has
    defined it, so one build serves every UniMath, and a part that a file does not load costs it
    nothing. Where UniMath has renamed a module, both names are listed. *)

From CommutativeDiagrams Require Export Core.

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

#[global] Diagram Unsupported DisplayedCats.Core.mor_disp "morphisms of a displayed category".
#[global] Diagram Unsupported Bicat.prebicat_cells "2-cells of a bicategory".

(** Naturality, and product categories. *)
#[global] Diagram Hint NaturalTransformations.nat_trans_ax.
#[global] Diagram Hint PrecategoryBinProduct.binprod_id PrecategoryBinProduct.binprod_comp.

(** Isomorphisms, monomorphisms and epimorphisms. *)
#[global] Diagram Hint
  Isos.iso_inv_after_iso Isos.iso_after_iso_inv
  Isos.z_iso_inv_after_z_iso Isos.z_iso_after_z_iso_inv
  Isos.is_z_isomorphism_is_inverse_in_precat
  Isos.cancel_precomposition_iso Isos.cancel_postcomposition_iso
  Isos.cancel_precomposition_z_iso Isos.cancel_z_iso
  Monics.MonicisMonic Epis.EpiisEpi.

(** Adjunctions and monads. *)
#[global] Diagram Hint Adjunctions.Core.triangle_id_left_ad Adjunctions.Core.triangle_id_right_ad.
#[global] Diagram Hint Monads.Monad_law1 Monads.Monad_law2 Monads.Monad_law3.

(** Terminal, initial and zero objects. *)
#[global] Diagram Hint terminal.TerminalArrowEq initial.InitialArrowEq.
#[global] Diagram Hint Terminal.TerminalArrowEq Initial.InitialArrowEq.
#[global] Diagram Hint zero.ArrowsToZero zero.ArrowsFromZero zero.ZeroArrow_comp_left zero.ZeroArrow_comp_right.
#[global] Diagram Hint Zero.ArrowsToZero Zero.ArrowsFromZero Zero.ZeroArrow_comp_left Zero.ZeroArrow_comp_right.

(** Binary products and coproducts. *)
#[global] Diagram Hint
  binproducts.BinProductPr1Commutes binproducts.BinProductPr2Commutes binproducts.BinProductArrowsEq
  BinProducts.BinProductPr1Commutes BinProducts.BinProductPr2Commutes BinProducts.BinProductArrowsEq.
#[global] Diagram Hint
  bincoproducts.BinCoproductIn1Commutes bincoproducts.BinCoproductIn2Commutes bincoproducts.BinCoproductArrowsEq
  BinCoproducts.BinCoproductIn1Commutes BinCoproducts.BinCoproductIn2Commutes BinCoproducts.BinCoproductArrowsEq.

(** Pullbacks and pushouts. *)
#[global] Diagram Hint
  pullbacks.PullbackSqrCommutes pullbacks.PullbackArrow_PullbackPr1 pullbacks.PullbackArrow_PullbackPr2
  pullbacks.MorphismsIntoPullbackEqual pullbacks.PullbackArrowUnique'
  Pullbacks.PullbackSqrCommutes Pullbacks.PullbackArrow_PullbackPr1 Pullbacks.PullbackArrow_PullbackPr2
  Pullbacks.MorphismsIntoPullbackEqual Pullbacks.PullbackArrowUnique'.
#[global] Diagram Hint
  pushouts.PushoutSqrCommutes pushouts.PushoutArrow_PushoutIn1 pushouts.PushoutArrow_PushoutIn2
  pushouts.MorphismsOutofPushoutEqual
  Pushouts.PushoutSqrCommutes Pushouts.PushoutArrow_PushoutIn1 Pushouts.PushoutArrow_PushoutIn2
  Pushouts.MorphismsOutofPushoutEqual.

(** Equalisers and coequalisers. *)
#[global] Diagram Hint
  equalizers.EqualizerEqAr equalizers.EqualizerCommutes equalizers.EqualizerInsEq
  Equalizers.EqualizerEqAr Equalizers.EqualizerCommutes Equalizers.EqualizerInsEq.
#[global] Diagram Hint
  coequalizers.CoequalizerEqAr coequalizers.CoequalizerCommutes coequalizers.CoequalizerOutsEq
  Coequalizers.CoequalizerEqAr Coequalizers.CoequalizerCommutes Coequalizers.CoequalizerOutsEq.

(** How books draw some arrows. *)
#[global] Diagram Mark iso :=
  Isos.is_iso Isos.morphism_from_iso Isos.inv_from_iso
  Isos.is_z_isomorphism Isos.z_iso_mor Isos.morphism_from_z_iso Isos.inv_from_z_iso.
#[global] Diagram Mark mono := Monics.isMonic Monics.MonicArrow equalizers.EqualizerArrow Equalizers.EqualizerArrow.
#[global] Diagram Mark epi := Epis.isEpi Epis.EpiArrow coequalizers.CoequalizerArrow Coequalizers.CoequalizerArrow.
#[global] Diagram Mark pullback := pullbacks.PullbackPr1 pullbacks.PullbackPr2 Pullbacks.PullbackPr1 Pullbacks.PullbackPr2.
#[global] Diagram Mark pushout := pushouts.PushoutIn1 pushouts.PushoutIn2 Pushouts.PushoutIn1 Pushouts.PushoutIn2.
#[global] Diagram Mark mediating :=
  terminal.TerminalArrow initial.InitialArrow binproducts.BinProductArrow bincoproducts.BinCoproductArrow
  pullbacks.PullbackArrow pushouts.PushoutArrow equalizers.EqualizerIn coequalizers.CoequalizerOut
  Terminal.TerminalArrow Initial.InitialArrow BinProducts.BinProductArrow BinCoproducts.BinCoproductArrow
  Pullbacks.PullbackArrow Pushouts.PushoutArrow Equalizers.EqualizerIn Coequalizers.CoequalizerOut.
