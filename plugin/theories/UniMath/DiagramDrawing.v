(** How books draw UniMath's arrows. *)

From CommutativeDiagrams Require Import DiagramPlugin.

#[global] Diagram Mark iso :=
  Isos.is_iso Isos.morphism_from_iso Isos.inv_from_iso
  Isos.is_z_isomorphism Isos.z_iso_mor Isos.morphism_from_z_iso Isos.inv_from_z_iso.
#[global] Diagram Mark mono :=
  Monics.isMonic Monics.MonicArrow limits.equalizers.EqualizerArrow Limits.Equalizers.EqualizerArrow.
#[global] Diagram Mark epi :=
  Epis.isEpi Epis.EpiArrow limits.coequalizers.CoequalizerArrow Limits.Coequalizers.CoequalizerArrow.
#[global] Diagram Mark pullback :=
  limits.pullbacks.PullbackPr1 limits.pullbacks.PullbackPr2 Limits.Pullbacks.PullbackPr1 Limits.Pullbacks.PullbackPr2.
#[global] Diagram Mark pushout :=
  limits.pushouts.PushoutIn1 limits.pushouts.PushoutIn2 Limits.Pushouts.PushoutIn1 Limits.Pushouts.PushoutIn2.
#[global] Diagram Mark mediating :=
  limits.terminal.TerminalArrow limits.initial.InitialArrow limits.binproducts.BinProductArrow
  limits.bincoproducts.BinCoproductArrow
  limits.pullbacks.PullbackArrow limits.pushouts.PushoutArrow limits.equalizers.EqualizerIn
  limits.coequalizers.CoequalizerOut
  Limits.Terminal.TerminalArrow Limits.Initial.InitialArrow Limits.BinProducts.BinProductArrow
  Limits.BinCoproducts.BinCoproductArrow
  Limits.Pullbacks.PullbackArrow Limits.Pushouts.PushoutArrow Limits.Equalizers.EqualizerIn
  Limits.Coequalizers.CoequalizerOut.

(** String diagrams, which are read from top to bottom. *)

#[global] Diagram Mark cap :=
  Morphisms.Adjunctions.left_adjoint_unit Morphisms.Adjunctions.left_equivalence_unit_iso
  Adjunctions.Core.adjunit Adjunctions.Core.unit_from_are_adjoints Adjunctions.Core.unit_from_left_adjoint
  Adjunctions.Core.unit_from_right_adjoint.
#[global] Diagram Mark cup :=
  Morphisms.Adjunctions.left_adjoint_counit Morphisms.Adjunctions.left_equivalence_counit_iso
  Adjunctions.Core.adjcounit Adjunctions.Core.counit_from_are_adjoints Adjunctions.Core.counit_from_left_adjoint
  Adjunctions.Core.counit_from_right_adjoint.
#[global] Diagram Mark dot :=
  Monads.Monads.μ Monads.Monads.η Monads.Comonads.δ Monads.Comonads.ε MonadsLax.unit_of_mnd MonadsLax.mult_of_mnd
  Examples.Monads.monad_unit Examples.Monads.monad_mu
  CategoriesOfMonoids.monoid_data_multiplication CategoriesOfMonoids.monoid_data_unit
  Comonoids.Category.comonoid_comult Comonoids.Category.comonoid_counit MarkovCategory.copy MarkovCategory.del
  EnrichedCats.Enrichment.enriched_comp EnrichedCats.Enrichment.enriched_id.
#[global] Diagram Mark over := Structure.Symmetric.monoidal_braiding_data.
#[global] Diagram Mark under := Structure.Symmetric.monoidal_braiding_data_inv.
#[global] Diagram Mark functor := Core.Functors.functor_data Core.Functors.functor.
#[global] Diagram Mark natural := Core.NaturalTransformations.nat_trans.

(** Categories, functors and natural transformations. *)

#[global] Diagram Label Core.Categories.compose (f g) := "$f · $g".
#[global] Diagram Label Core.Categories.identity (a) := "1_{$a}".
#[global] Diagram Label Core.Functors.functor_on_morphisms (F _ _ f) := "$F$f".
#[global] Diagram Label Core.Functors.functor_on_objects (F a) := "$F$a".
#[global] Diagram Label Core.Functors.functor_composite Core.Functors.functor_composite_data (F G) := "$G$F".
#[global] Diagram Label Core.Functors.functor_identity Core.Functors.functor_identity_data := "Id".
#[global] Diagram Label Core.Functors.functor_on_iso Core.Functors.functor_on_z_iso (F _ _ i) := "$F$i".
#[global] Diagram Label Core.NaturalTransformations.nat_trans_data_from_nat_trans (α) := "$α".
#[global] Diagram Label Core.NaturalTransformations.nat_trans_id (F) := "1_{$F}".
#[global] Diagram Label Core.NaturalTransformations.nat_trans_comp (α β) := "$α · $β".
#[global] Diagram Label whiskering.pre_whisker (F _ _ α) := "$α$F".
#[global] Diagram Label whiskering.post_whisker (α F) := "$F$α".
#[global] Diagram Label
  Isos.inv_from_iso Isos.inv_from_z_iso Isos.z_iso_inv Isos.z_iso_inv_from_z_iso Isos.iso_inv_from_iso (i) := "$i⁻¹".
#[global] Diagram Label Isos.is_z_isomorphism_mor (f _) := "$f⁻¹".
#[global] Diagram Label Isos.identity_iso Isos.identity_z_iso (a) := "1_{$a}".
#[global] Diagram Label Isos.z_iso_mor (i) := "$i".
#[global] Diagram Label Isos.make_iso Isos.make_z_iso' Core.Bicat.make_invertible_2cell (f _) := "$f".
#[global] Diagram Label Isos.make_z_iso (f _ _) := "$f".
#[global] Diagram Label NaturalTransformations.nat_z_iso_inv Invertible_2cells.inv_of_invertible_2cell (i) := "$i⁻¹".
#[global] Diagram Label NaturalTransformations.nat_z_iso_pointwise_z_iso (α a) := "$α_{$a}".
#[global] Diagram Label Isos.z_iso_comp Isos.iso_comp (i j) := "$i · $j".
#[global] Diagram Label Preamble.pr1 (x) := "pr₁$x".
#[global] Diagram Label Preamble.pr2 (x) := "pr₂$x".
#[global] Diagram Label PartA.transportf PartA.transportb (x) := "tr$x".
#[global] Diagram Label Preamble.tpair (x y) := "($x, $y)".
#[global] Diagram Label
  PartA.make_dirprod PrecategoryBinProduct.make_catbinprod PrecategoryBinProduct.catbinprodmor (x y) := "($x, $y)".

(** Adjunctions and monads. *)

#[global] Diagram Label
  Adjunctions.Core.adjunit Adjunctions.Core.unit_from_are_adjoints Adjunctions.Core.unit_from_left_adjoint
  Adjunctions.Core.unit_from_right_adjoint (A) := "η".
#[global] Diagram Label
  Adjunctions.Core.adjcounit Adjunctions.Core.counit_from_are_adjoints Adjunctions.Core.counit_from_left_adjoint
  Adjunctions.Core.counit_from_right_adjoint (A) := "ε".
#[global] Diagram Label Adjunctions.Core.left_functor Adjunctions.Core.left_adjoint (A) := "L".
#[global] Diagram Label Adjunctions.Core.right_functor Adjunctions.Core.right_adjoint (A) := "R".
#[global] Diagram Label Adjunctions.Core.φ_adj (_ _ f) := "$f^{♯}".
#[global] Diagram Label Adjunctions.Core.φ_adj_inv (_ _ f) := "$f^{♭}".
#[global] Diagram Label Monads.Monads.μ (T) := "μ".
#[global] Diagram Label Monads.Monads.η (T) := "η".
#[global] Diagram Label Monads.Comonads.δ (T) := "δ".
#[global] Diagram Label Monads.Comonads.ε (T) := "ε".
#[global] Diagram Label Monads.Monads.bind (T _ _ f) := "$f^{*}".
#[global] Diagram Label RelativeMonads.r_eta (T a) := "η_{$a}".
#[global] Diagram Label RelativeMonads.r_bind (T _ _ f) := "$f^{*}".

(** Limits and colimits. *)

#[global] Diagram Label
  limits.terminal.TerminalArrow Limits.Terminal.TerminalArrow limits.initial.InitialArrow Limits.Initial.InitialArrow
  (a) := "!_{$a}".
#[global] Diagram Label
  limits.zero.ZeroArrow Limits.Zero.ZeroArrow limits.zero.ZeroArrowTo Limits.Zero.ZeroArrowTo
  limits.zero.ZeroArrowFrom Limits.Zero.ZeroArrowFrom := "0".
#[global] Diagram Label limits.binproducts.BinProductObject Limits.BinProducts.BinProductObject (a b _) := "$a × $b".
#[global] Diagram Label
  limits.binproducts.BinProductPr1 Limits.BinProducts.BinProductPr1 limits.pullbacks.PullbackPr1
  Limits.Pullbacks.PullbackPr1 BinDirectSums.to_Pr1 (P) := "π₁".
#[global] Diagram Label
  limits.binproducts.BinProductPr2 Limits.BinProducts.BinProductPr2 limits.pullbacks.PullbackPr2
  Limits.Pullbacks.PullbackPr2 BinDirectSums.to_Pr2 (P) := "π₂".
#[global] Diagram Label
  limits.binproducts.BinProductArrow Limits.BinProducts.BinProductArrow BinDirectSums.ToBinDirectSum
  (f g) := "⟨$f, $g⟩".
#[global] Diagram Label limits.binproducts.BinProductOfArrows Limits.BinProducts.BinProductOfArrows (f g) := "$f × $g".
#[global] Diagram Label
  limits.bincoproducts.BinCoproductObject Limits.BinCoproducts.BinCoproductObject (a b _) := "$a + $b".
#[global] Diagram Label
  limits.bincoproducts.BinCoproductIn1 Limits.BinCoproducts.BinCoproductIn1 limits.pushouts.PushoutIn1
  Limits.Pushouts.PushoutIn1 BinDirectSums.to_In1 (P) := "ι₁".
#[global] Diagram Label
  limits.bincoproducts.BinCoproductIn2 Limits.BinCoproducts.BinCoproductIn2 limits.pushouts.PushoutIn2
  Limits.Pushouts.PushoutIn2 BinDirectSums.to_In2 (P) := "ι₂".
#[global] Diagram Label
  limits.bincoproducts.BinCoproductArrow Limits.BinCoproducts.BinCoproductArrow BinDirectSums.FromBinDirectSum
  (f g) := "[$f, $g]".
#[global] Diagram Label
  limits.bincoproducts.BinCoproductOfArrows Limits.BinCoproducts.BinCoproductOfArrows (f g) := "$f + $g".
#[global] Diagram Label limits.pullbacks.PullbackArrow Limits.Pullbacks.PullbackArrow (f g _) := "⟨$f, $g⟩".
#[global] Diagram Label limits.pushouts.PushoutArrow Limits.Pushouts.PushoutArrow (f g _) := "[$f, $g]".
#[global] Diagram Label limits.products.ProductPr Limits.Products.ProductPr (P i) := "π_{$i}".
#[global] Diagram Label limits.products.ProductArrow Limits.Products.ProductArrow (f) := "⟨$f⟩".
#[global] Diagram Label limits.coproducts.CoproductIn Limits.Coproducts.CoproductIn (P i) := "ι_{$i}".
#[global] Diagram Label limits.coproducts.CoproductArrow Limits.Coproducts.CoproductArrow (f) := "[$f]".
#[global] Diagram Label limits.equalizers.EqualizerArrow Limits.Equalizers.EqualizerArrow (f g _) := "eq($f, $g)".
#[global] Diagram Label
  limits.coequalizers.CoequalizerArrow Limits.Coequalizers.CoequalizerArrow (f g _) := "coeq($f, $g)".
#[global] Diagram Label limits.equalizers.EqualizerObject Limits.Equalizers.EqualizerObject (f g _) := "Eq($f, $g)".
#[global] Diagram Label
  limits.coequalizers.CoequalizerObject Limits.Coequalizers.CoequalizerObject (f g _) := "Coeq($f, $g)".
#[global] Diagram Label limits.kernels.KernelArrow Limits.Kernels.KernelArrow (f _) := "ker$f".
#[global] Diagram Label limits.cokernels.CokernelArrow Limits.Cokernels.CokernelArrow (f _) := "coker$f".
#[global] Diagram Label limits.kernels.KernelOb Limits.Kernels.KernelOb (f _) := "Ker$f".
#[global] Diagram Label limits.cokernels.CokernelOb Limits.Cokernels.CokernelOb (f _) := "Coker$f".
#[global] Diagram Label
  limits.equalizers.EqualizerIn Limits.Equalizers.EqualizerIn limits.kernels.KernelIn Limits.Kernels.KernelIn
  (K _ f _) := "⟨$f⟩".
#[global] Diagram Label
  limits.coequalizers.CoequalizerOut Limits.Coequalizers.CoequalizerOut limits.cokernels.CokernelOut
  Limits.Cokernels.CokernelOut (K _ f _) := "[$f]".
#[global] Diagram Label graphs.limits.limOut Graphs.Limits.limOut (L v) := "π_{$v}".
#[global] Diagram Label graphs.limits.limArrow Graphs.Limits.limArrow (c) := "⟨$c⟩".
#[global] Diagram Label graphs.colimits.colimIn Graphs.Colimits.colimIn (L v) := "ι_{$v}".
#[global] Diagram Label graphs.colimits.colimArrow Graphs.Colimits.colimArrow (c) := "[$c]".
#[global] Diagram Label
  graphs.limits.coneOut Graphs.Limits.coneOut graphs.colimits.coconeIn Graphs.Colimits.coconeIn (c v) := "$c_{$v}".
#[global] Diagram Label Exponentials.exp_lam Structure.Closed.internal_lam (f) := "Λ$f".
#[global] Diagram Label Exponentials.exp_eval (y) := "ev_{$y}".
#[global] Diagram Label Structure.Closed.internal_eval (x y) := "ev_{$x,$y}".

(** Additive categories. *)

#[global] Diagram Label BinDirectSums.BinDirectSumOb (a b _) := "$a ⊕ $b".
#[global] Diagram Label CategoriesWithBinOps.to_binop (_ _ _ f g) := "$f + $g".
#[global] Diagram Label PrecategoriesWithAbgrops.to_unel := "0".
#[global] Diagram Label PrecategoriesWithAbgrops.to_inv (f) := "−$f".

(** Monoidal and enriched categories. *)

#[global] Diagram Label
  WhiskeredBifunctors.bifunctor_on_objects WhiskeredBifunctors.functoronmorphisms1
  WhiskeredBifunctors.functoronmorphisms2 Monoidal.Categories.monoidal_cat_tensor_pt
  Monoidal.Categories.monoidal_cat_tensor_mor (x y) := "$x ⊗ $y".
#[global] Diagram Label WhiskeredBifunctors.leftwhiskering_on_morphisms (x _ _ f) := "$x ⊗ $f".
#[global] Diagram Label WhiskeredBifunctors.rightwhiskering_on_morphisms (x _ _ f) := "$f ⊗ $x".
#[global] Diagram Label MonoidalCategoriesWhiskered.monoidal_unit Monoidal.Categories.monoidal_unit (M) := "I".
#[global] Diagram Label
  MonoidalCategoriesWhiskered.monoidal_leftunitordata Monoidal.Categories.monoidal_leftunitordata (M) := "λ".
#[global] Diagram Label
  MonoidalCategoriesWhiskered.monoidal_leftunitorinvdata Monoidal.Categories.monoidal_leftunitorinvdata (M) := "λ⁻¹".
#[global] Diagram Label
  MonoidalCategoriesWhiskered.monoidal_rightunitordata Monoidal.Categories.monoidal_rightunitordata (M) := "ρ".
#[global] Diagram Label
  MonoidalCategoriesWhiskered.monoidal_rightunitorinvdata Monoidal.Categories.monoidal_rightunitorinvdata (M) := "ρ⁻¹".
#[global] Diagram Label
  MonoidalCategoriesWhiskered.monoidal_associatordata Monoidal.Categories.monoidal_associatordata (M) := "α".
#[global] Diagram Label
  MonoidalCategoriesWhiskered.monoidal_associatorinvdata Monoidal.Categories.monoidal_associatorinvdata (M) := "α⁻¹".
#[global] Diagram Label Monoidal.Categories.mon_lunitor Core.Bicat.lunitor (x) := "λ_{$x}".
#[global] Diagram Label Monoidal.Categories.mon_linvunitor Core.Bicat.linvunitor (x) := "λ⁻¹_{$x}".
#[global] Diagram Label Monoidal.Categories.mon_runitor Core.Bicat.runitor (x) := "ρ_{$x}".
#[global] Diagram Label Monoidal.Categories.mon_rinvunitor Core.Bicat.rinvunitor (x) := "ρ⁻¹_{$x}".
#[global] Diagram Label Monoidal.Categories.mon_lassociator Core.Bicat.rassociator (x y z) := "α_{$x,$y,$z}".
#[global] Diagram Label Monoidal.Categories.mon_rassociator Core.Bicat.lassociator (x y z) := "α⁻¹_{$x,$y,$z}".
#[global] Diagram Label Structure.Symmetric.sym_mon_braiding (x y) := "σ_{$x,$y}".
#[global] Diagram Label Monoidal.Functors.mon_functor_unit (F) := "φ₀".
#[global] Diagram Label Monoidal.Functors.mon_functor_tensor (F x y) := "φ_{$x,$y}".
#[global] Diagram Label Monoidal.Functors.fmonoidal_preservesunit (F) := "φ₀".
#[global] Diagram Label Monoidal.Functors.fmonoidal_preservestensordata (F) := "φ".
#[global] Diagram Label Comonoids.Category.comonoid_comult (M) := "δ".
#[global] Diagram Label Comonoids.Category.comonoid_counit (M) := "ε".
#[global] Diagram Label CategoriesOfMonoids.monoid_data_unit (M) := "η".
#[global] Diagram Label CategoriesOfMonoids.monoid_data_multiplication (M) := "μ".
#[global] Diagram Label EnrichedCats.Enrichment.precomp_arr (f) := "$f^{*}".
#[global] Diagram Label EnrichedCats.Enrichment.postcomp_arr (f) := "$f_{*}".
#[global] Diagram Label EnrichedCats.Enrichment.enriched_id (E x) := "j_{$x}".
#[global] Diagram Label EnrichedCats.Enrichment.enriched_comp (E x y z) := "M_{$x,$y,$z}".
#[global] Diagram Label EnrichedCats.Enrichment.enriched_from_arr (f) := "⌜$f⌝".
#[global] Diagram Label EnrichedCats.Enrichment.enriched_to_arr (f) := "⌞$f⌟".
#[global] Diagram Label MonoidalFunctors.lax_monoidal_functor_μ (F) := "φ".
#[global] Diagram Label MonoidalFunctors.lax_monoidal_functor_ϵ (F) := "φ₀".

(** The UniMath of 2022 has a tensor that is a functor on pairs. *)

#[global] Diagram Label
  MonoidalCategories.monoidal_cat_tensor MonoidalFunctors.tensor_C MonoidalFunctors.tensor_D
  SkewMonoidalCategories.skewmonoidal_tensor (M) := "⊗".
#[global] Diagram Label
  MonoidalCategories.monoidal_cat_unit MonoidalFunctors.I_C MonoidalFunctors.I_D SkewMonoidalCategories.skewmonoidal_I
  (M) := "I".
#[global] Diagram Label MonoidalCategories.monoidal_cat_left_unitor (M) := "λ".
#[global] Diagram Label MonoidalCategories.monoidal_cat_right_unitor (M) := "ρ".
#[global] Diagram Label MonoidalCategories.monoidal_cat_associator (M) := "α".
#[global] Diagram Label Enriched.Enriched.enriched_cat_mor (A x y) := "$A($x, $y)".
#[global] Diagram Label Enriched.Enriched.enriched_cat_id (A x) := "j_{$x}".
#[global] Diagram Label Enriched.Enriched.enriched_cat_comp (A x y z) := "M_{$x,$y,$z}".

(** Bicategories and displayed categories. *)

#[global] Diagram Label Core.Bicat.id2 DisplayedCats.Core.id_disp (x) := "1_{$x}".
#[global] Diagram Label Core.Bicat.vcomp2 (x y) := "$x • $y".
#[global] Diagram Label Core.Bicat.lwhisker (f _ _ x) := "$f ◃ $x".
#[global] Diagram Label Core.Bicat.rwhisker (f x) := "$x ▹ $f".
#[global] Diagram Label Core.Bicat.inv_cell (x _) := "$x⁻¹".
#[global] Diagram Label PseudoFunctors.PseudoFunctor.psfunctor_on_cells (F _ _ _ _ x) := "$F$x".
#[global] Diagram Label PseudoFunctors.PseudoFunctor.psfunctor_id (F x) := "φ_{$x}".
#[global] Diagram Label PseudoFunctors.PseudoFunctor.psfunctor_comp (F _ _ _ f g) := "φ_{$f,$g}".
#[global] Diagram Label PseudoTransformation.psnaturality_of (τ _ _ f) := "$τ_{$f}".
#[global] Diagram Label
  Morphisms.Adjunctions.left_adjoint_unit Morphisms.Adjunctions.left_equivalence_unit_iso MonadsLax.unit_of_mnd
  Examples.Monads.monad_unit (A) := "η".
#[global] Diagram Label
  Morphisms.Adjunctions.left_adjoint_counit Morphisms.Adjunctions.left_equivalence_counit_iso (A) := "ε".
#[global] Diagram Label Morphisms.Adjunctions.left_adjoint_right_adjoint (f _) := "$f^{*}".
#[global] Diagram Label MonadsLax.mult_of_mnd Examples.Monads.monad_mu (T) := "μ".
#[global] Diagram Label MonadsLax.endo_of_mnd (T) := "$T".
#[global] Diagram Label MonadsLax.ob_of_mnd (T) := "|$T|".
#[global] Diagram Label Examples.Composition.comp_psfunctor (G F) := "$G$F".
#[global] Diagram Label Examples.Identity.id_psfunctor DisplayedCats.Functors.disp_functor_identity := "Id".
#[global] Diagram Label DisplayedCats.Functors.disp_functor_composite (F G) := "$G$F".
#[global] Diagram Label DisplayedCats.Isos.inv_mor_disp_from_z_iso (i) := "$i⁻¹".
#[global] Diagram Label DisplayedCats.Core.comp_disp (f g) := "$f · $g".
#[global] Diagram Label DisplayedCats.Functors.disp_functor_on_morphisms (F _ _ _ _ _ f) := "$F$f".
#[global] Diagram Label DisplayedCats.Functors.disp_functor_on_objects (F _ x) := "$F$x".
#[global] Diagram Label Fibrations.cartesian_factorisation (H _ g _ h) := "⟨$g, $h⟩".
#[global] Diagram Label Fibrations.cartesian_factorisation' (H _ g _ _ h _) := "⟨$g, $h⟩".
#[global] Diagram Label Fibrations.opcartesian_factorisation (g h) := "[$g, $h]".
#[global] Diagram Label Fibrations.object_of_cartesian_lift (d _ f _) := "$f^{*}$d".
#[global] Diagram Label Fibrations.mor_disp_of_cartesian_lift (d _ f _) := "cart($f, $d)".
#[global] Diagram Label Fibrations.ob_of_opcartesian_lift (d f _) := "$f_{!}$d".
#[global] Diagram Label Fibrations.mor_of_opcartesian_lift (d f _) := "opcart($f, $d)".
#[global] Diagram Mark mediating :=
  Fibrations.cartesian_factorisation Fibrations.cartesian_factorisation' Fibrations.opcartesian_factorisation.
