(** The HoTT library's wild categories that are enriched in abelian groups, for the versions that have them.

    Goals write the operations of any group. Each has a definition here, which says how it is found for a hom. *)

Require Import HoTT.Basics.Overture HoTT.WildCat.Core HoTT.WildCat.Bifunctor HoTT.WildCat.AbEnriched.
From CommutativeDiagrams Require Export DiagramHoTT.

Module DiagramSums.
  Section Operations.
    Context {A : Type} `{IsAbEnriched A} (a b : A).
    Definition sum (f g : a $-> b) : a $-> b := sg_op f g.
    Definition negative (f : a $-> b) : a $-> b := inv f.
    Definition zero : a $-> b := mon_unit.
  End Operations.

  Definition negative_sum {G : Type} `{IsAbGroup_0gpd G} (x y : G) : inv (sg_op x y) $== sg_op (inv x) (inv y).
  Proof.
    apply moveR_V0_0gpd.
    refine (_ $@ (assoc_0gpd _ _ _)^$).
    refine (_ $@ fmap01 sg_op x (fmap01 sg_op y (comm_0gpd (inv y) (inv x)))).
    refine (_ $@ fmap01 sg_op x (inv_g_Vg_0gpd y (inv x))^$).
    exact (inverse_r_0gpd x)^$.
  Defined.
End DiagramSums.

#[global] Diagram Operation sum := DiagramSums.sum sg_op.
#[global] Diagram Operation negative := DiagramSums.negative inv.
#[global] Diagram Operation zero := DiagramSums.zero mon_unit.

#[global] Diagram Law sum_associativity := assoc_0gpd.
#[global] Diagram Law sum_commutativity := comm_0gpd.
#[global] Diagram Law left_zero := mon_unit_l_0gpd.
#[global] Diagram Law right_zero := mon_unit_r_0gpd.
#[global] Diagram Law left_negative := inverse_l_0gpd.
#[global] Diagram Law right_negative := inverse_r_0gpd.
#[global] Diagram Law negative_sum := DiagramSums.negative_sum.
#[global] Diagram Law negative_negative := inv_inv_0gpd.
#[global] Diagram Law negative_zero := inv_unit_0gpd.

#[global] Diagram Law precompose_sum := precomp_op.
#[global] Diagram Law postcompose_sum := postcomp_op.
#[global] Diagram Law precompose_negative := precomp_inv.
#[global] Diagram Law postcompose_negative := postcomp_inv.
#[global] Diagram Law precompose_zero := precomp_zero.
#[global] Diagram Law postcompose_zero := postcomp_zero.

#[global] Diagram Hint EpiStable.isabcomplex precomp_zero postcomp_zero.

(** Chasing elements, in the categories where epis are stable under pullback. *)
#[global] Diagram Chase sum := "fun A G G2 C C1 (S : @EpiStable.IsAbEpiStable A G G2 C C1) (a b : A) (f g : WildCat.Core.Hom a b) =>
  canonical_names.sg_op f g : WildCat.Core.Hom a b".
#[global] Diagram Chase negative := "fun A G G2 C C1 (S : @EpiStable.IsAbEpiStable A G G2 C C1) (a b : A) (f : WildCat.Core.Hom a b) =>
  canonical_names.inv f : WildCat.Core.Hom a b".
#[global] Diagram Chase zero := "fun A G G2 C C1 (S : @EpiStable.IsAbEpiStable A G G2 C C1) (a b : A) =>
  canonical_names.mon_unit : WildCat.Core.Hom a b".
#[global] Diagram Chase element := "fun A G G2 C C1 S a b e (E : @WildCat.Core.Epic A G G2 C C1 a b e) T (y : WildCat.Core.Hom T b) =>
  @EpiStable.elt_lift_epic A G G2 C C1 S a b e E T y".
#[global] Diagram Chase element := WildCat.Core.epic_epi WildCat.Core.monic_mono.
#[global] Diagram Chase composite := WildCat.Core.epic_compose.

#[global] Diagram Mark exact := EpiStable.CatIsAbExact.
#[global] Diagram Mark epi := WildCat.Core.Epic WildCat.Core.hom_epi.
#[global] Diagram Mark mono := WildCat.Core.Monic WildCat.Core.hom_mono.
