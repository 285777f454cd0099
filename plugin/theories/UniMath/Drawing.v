(** How books draw UniMath's arrows. *)

From CommutativeDiagrams Require Import Core.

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
