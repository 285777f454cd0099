(** The HoTT library's wild monoidal categories, for the versions that have WildCat.Monoidal.

    There the tensor is a variable, and a structural cell is an equivalence that instances give. So each operation has
    a definition here, and a term that looks like the body of one is read as that operation. *)

Require Import HoTT.Basics.Overture HoTT.WildCat.Core HoTT.WildCat.Equiv HoTT.WildCat.NatTrans.
Require Import HoTT.WildCat.Bifunctor HoTT.WildCat.Monoidal.
From CommutativeDiagrams Require Export DiagramHoTT.

Module DiagramWild.
  Section Structure.
    Context (A : Type) `{HasEquivs A} (F : A -> A -> A) (I : A) (M : IsMonoidal A F I).

    (* Each definition must take [M], whether or not its body needs it. *)
    Definition tensor x y := let _ := M in F x y.
    Definition unit := let _ := M in I.
    Definition left_whisker x y z (f : y $-> z) := fmap01 F x f.
    Definition right_whisker x y z (f : x $-> y) := fmap10 F f z.
    Definition to_right x y z : F (F x y) z $-> F x (F y z) := (associator x y z)^-1$.
    Definition to_left x y z : F x (F y z) $-> F (F x y) z := associator x y z.
    Definition drop_left x : F I x $-> x := left_unitor x.
    Definition add_left x : x $-> F I x := (left_unitor x)^-1$.
    Definition drop_right x : F x I $-> x := right_unitor x.
    Definition add_right x : x $-> F x I := (right_unitor x)^-1$.

    Definition left_naturality x y (f : x $-> y) : left_unitor y $o fmap01 F I f $== f $o left_unitor x :=
      isnat _ (alnat := is1natural_natequiv (left_unitor (F := F) (unit := I))) f.
    Definition right_naturality x y (f : x $-> y) : right_unitor y $o fmap10 F f I $== f $o right_unitor x :=
      isnat _ (alnat := is1natural_natequiv (right_unitor (F := F) (unit := I))) f.
    Definition triangle x y := cat_tensor_triangle_identity (IsMonoidal := M) x y.
    Definition pentagon w x y z := cat_tensor_pentagon_identity (IsMonoidal := M) w x y z.
  End Structure.
End DiagramWild.

#[global] Diagram Monoidal
  (class := IsMonoidal)
  (tensor := DiagramWild.tensor)
  (unit := DiagramWild.unit)
  (left_whisker := DiagramWild.left_whisker)
  (right_whisker := DiagramWild.right_whisker)
  (left_whisker_identity := fmap01_id)
  (right_whisker_identity := fmap10_id)
  (left_whisker_composition := fmap01_comp)
  (right_whisker_composition := fmap10_comp)
  (left_whisker_congruence := fmap02)
  (right_whisker_congruence := fmap20)
  (interchange := bifunctor_coh)
  (associator := DiagramWild.to_right)
  (associator_inverse := DiagramWild.to_left)
  (associator_section := cate_isretr)
  (associator_retraction := cate_issect)
  (associator_naturality_first := associator_nat_l)
  (associator_naturality_second := associator_nat_m)
  (associator_naturality_third := associator_nat_r)
  (left_unitor := DiagramWild.drop_left)
  (left_unitor_inverse := DiagramWild.add_left)
  (left_unitor_section := cate_issect)
  (left_unitor_retraction := cate_isretr)
  (left_unitor_naturality := DiagramWild.left_naturality)
  (right_unitor := DiagramWild.drop_right)
  (right_unitor_inverse := DiagramWild.add_right)
  (right_unitor_section := cate_issect)
  (right_unitor_retraction := cate_isretr)
  (right_unitor_naturality := DiagramWild.right_naturality)
  (triangle := DiagramWild.triangle)
  (pentagon := DiagramWild.pentagon).

(** Older versions lack this form of the hexagon, and there a braiding is an ordinary box. *)
#[global] Diagram Symmetry
  (braiding := braid)
  (involution := braid_braid)
  (naturality := braid_nat_r)
  (hexagon := Monoidal.hexagon_identity_inv_assoc).

#[global] Diagram Hint fmap11_is_fmap01_fmap10.
