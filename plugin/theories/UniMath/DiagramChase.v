(** What a chase uses of UniMath. *)

From CommutativeDiagrams Require Import DiagramPlugin.

#[global] Diagram Chase introduction := PartB.unique_exists Propositions.hinhpr.
#[global] Diagram Chase truncation := Propositions.ishinh_UU.
#[global] Diagram Chase elimination := Propositions.squash_to_prop.

(** The statements that a picture shows as a row, or by a corner. *)
#[global] Diagram Mark exact :=
  ShortExactSequences.isExact limits.kernels.isKernel limits.cokernels.isCokernel Limits.Kernels.isKernel Limits.Cokernels.isCokernel.
#[global] Diagram Mark cartesian := limits.pullbacks.isPullback Limits.Pullbacks.isPullback.
#[global] Diagram Mark cocartesian := limits.pushouts.isPushout Limits.Pushouts.isPushout.

(** Components, inverses and transposes. *)
#[global] Diagram Chase construction :=
  NaturalTransformations.nat_trans_data_from_nat_trans_funclass
  Isos.z_iso_mor Isos.inv_from_z_iso Isos.is_z_isomorphism_mor Isos.morphism_from_iso Isos.inv_from_iso Bicat.inv_cell
  Monics.MonicArrow Epis.EpiArrow Functors.fully_faithful_inv_hom
  Adjunctions.Core.φ_adj Adjunctions.Core.φ_adj_inv
  Adjunctions.Core.φ_adj_natural_precomp Adjunctions.Core.φ_adj_natural_postcomp
  Adjunctions.Core.φ_adj_inv_natural_precomp Adjunctions.Core.φ_adj_inv_natural_postcomp.

(** Limits and colimits. *)
#[global] Diagram Chase construction :=
  limits.terminal.TerminalArrow limits.initial.InitialArrow
  limits.binproducts.BinProductPr1 limits.binproducts.BinProductPr2 limits.binproducts.BinProductArrow
  limits.bincoproducts.BinCoproductIn1 limits.bincoproducts.BinCoproductIn2 limits.bincoproducts.BinCoproductArrow
  limits.pullbacks.PullbackPr1 limits.pullbacks.PullbackPr2 limits.pullbacks.PullbackArrow
  limits.pushouts.PushoutIn1 limits.pushouts.PushoutIn2 limits.pushouts.PushoutArrow
  limits.equalizers.EqualizerArrow limits.equalizers.EqualizerIn
  limits.coequalizers.CoequalizerArrow limits.coequalizers.CoequalizerOut
  limits.kernels.KernelArrow limits.kernels.KernelIn limits.cokernels.CokernelArrow limits.cokernels.CokernelOut.
#[global] Diagram Chase construction :=
  Limits.Terminal.TerminalArrow Limits.Initial.InitialArrow
  Limits.BinProducts.BinProductPr1 Limits.BinProducts.BinProductPr2 Limits.BinProducts.BinProductArrow
  Limits.BinCoproducts.BinCoproductIn1 Limits.BinCoproducts.BinCoproductIn2 Limits.BinCoproducts.BinCoproductArrow
  Limits.Pullbacks.PullbackPr1 Limits.Pullbacks.PullbackPr2 Limits.Pullbacks.PullbackArrow
  Limits.Pushouts.PushoutIn1 Limits.Pushouts.PushoutIn2 Limits.Pushouts.PushoutArrow
  Limits.Equalizers.EqualizerArrow Limits.Equalizers.EqualizerIn
  Limits.Coequalizers.CoequalizerArrow Limits.Coequalizers.CoequalizerOut
  Limits.Kernels.KernelArrow Limits.Kernels.KernelIn Limits.Cokernels.CokernelArrow Limits.Cokernels.CokernelOut.

(** An arrow or a 2-cell that is made of invertible ones. *)
#[global] Diagram Chase criterion :=
  Isos.identity_is_z_iso Isos.is_z_iso_inv_from_z_iso Functors.functor_on_is_z_isomorphism Isos.is_z_isomorphism_comp
  Bicat.is_invertible_2cell_id₂ Bicat.is_invertible_2cell_inv Bicat.property_from_invertible_2cell
  Bicat.is_invertible_2cell_lunitor Bicat.is_invertible_2cell_linvunitor
  Bicat.is_invertible_2cell_runitor Bicat.is_invertible_2cell_rinvunitor
  Bicat.is_invertible_2cell_lassociator Bicat.is_invertible_2cell_rassociator
  Invertible_2cells.is_invertible_2cell_lwhisker Invertible_2cells.is_invertible_2cell_rwhisker
  Invertible_2cells.is_invertible_2cell_vcomp.
