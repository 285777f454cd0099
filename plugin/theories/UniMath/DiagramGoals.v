(** How UniMath's equations and propositions are opened. The first lemma that applies is the one that is used. *)

From CommutativeDiagrams Require Import DiagramPlugin.

#[global] Diagram Extensionality
  (** Transformations. *)
  NaturalTransformations.nat_trans_eq DisplayedCats.NaturalTransformations.disp_nat_trans_eq
  (** Arrows into a limit, and out of a colimit. *)
  Graphs.Colimits.colimArrowUnique' graphs.colimits.colimArrowUnique'
  Graphs.Limits.arr_to_LimCone_eq
  Limits.Products.ProductArrow_eq
  Limits.Coproducts.CoproductArrow_eq
  Limits.Ends.mor_to_end_eq Limits.Coends.mor_to_coend_eq
  (** Arrows into an exponential. *)
  Exponentials.exp_funext Structure.Closed.internal_funext
  (** Functions, pairs and subtypes. *)
  UnivalenceAxiom.funextsec PartA.dirprod_paths PartB.subtypePath PartA.total2_paths_b
  (** Equations in a proposition, and statements about propositions. *)
  PartB.proofirrelevance PartB.invproofirrelevance PartB.weqimplimpl.

(** Why a type is a proposition or a set. *)
#[global] Diagram Witness
  Bicat.cellset_property DisplayedCats.Core.homsets_disp PartB.isapropunit PartB.isasetunit PartB.isapropdirprod PartD.impred_isaprop
  Propositions.propproperty Sets.setproperty
  Isos.isaprop_is_z_isomorphism Isos.isaprop_is_iso Bicat.isaprop_is_invertible_2cell
  PartD.isapropiscontr PartD.isapropisaprop PartD.isapropisweq Propositions.isapropishinh
  PartB.isaset_dirprod PartB.isaset_total2 PartD.impred_isaset PartB.isasetaprop.

(** An arrow of an enriched category is determined by its name. *)
#[global] Diagram Witness Enrichment.enriched_to_from_arr.

(** The laws of paths and equivalences, for the equalities of objects inside an arrow. *)
#[global] Diagram Witness
  PartA.pathsinv0l PartA.pathsinv0r PartA.pathsinv0inv0 PartA.pathscomp0rid PartA.homotweqinvweq PartA.homotinvweqweq.

(** The components of a transport, and transports that cancel or merge. *)
#[global] Diagram Law pair_equality := PartA.total2_paths_f.
#[global] Diagram Law transport :=
  PartA.pr1_transportf PartA.pr2_transportf PartA.transportf_sec_constant PartA.transportf_const
  PartA.transportbfinv PartA.transportfbinv PartA.transport_f_f.
