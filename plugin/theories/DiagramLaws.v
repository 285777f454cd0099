(** The fields of the records of DiagramCoherence.v, each at given objects. Plain proofs are made of these, and the plugin
    computes them away, which leaves the library's own constants. *)

From CommutativeDiagrams Require Import DiagramCoherence.

Universe u.

Section Bicategory.
  Context (O : Type) (H : forall _ _ : O, category) (B : bicategory O H).

  Section Whiskering.
    Context (a b c : O).
    Local Notation T := (tensors O H B a b c).

    Definition left_image x y y' f := left_whisker _ _ _ T x y y' f.
    Definition left_identity x y := left_whisker_identity _ _ _ T x y.
    Definition left_composition x y y' y'' f g := left_whisker_composition _ _ _ T x y y' y'' f g.
    Definition left_congruence x y y' f g e :=
      match left_whisker_congruence _ _ _ T with
      | First _ _ law => law x y y' f g e
      | Second _ _ law => law _ _ _ _ (fun f => left_whisker _ _ _ T x y y' f) f g e
      end.

    Definition right_image y x x' f := right_whisker _ _ _ T x x' y f.
    Definition right_identity y x := right_whisker_identity _ _ _ T x y.
    Definition right_composition y x x' x'' f g := right_whisker_composition _ _ _ T x x' x'' y f g.
    Definition right_congruence y x x' f g e :=
      match right_whisker_congruence _ _ _ T with
      | First _ _ law => law x x' y f g e
      | Second _ _ law => law _ _ _ _ (fun f => right_whisker _ _ _ T x x' y f) f g e
      end.

    Definition interchange x x' y y' f g := DiagramCoherence.interchange _ _ _ T x x' y y' f g.
  End Whiskering.

  Section Unitors.
    Context (a b : O).
    Local Notation L := (left_unital O H B a b).
    Local Notation R := (right_unital O H B a b).

    Definition left_unitor_section x := DiagramCoherence.left_unitor_section _ _ _ _ L x.
    Definition left_unitor_retraction x := DiagramCoherence.left_unitor_retraction _ _ _ _ L x.
    Definition left_unitor_naturality x y f := DiagramCoherence.left_unitor_naturality _ _ _ _ L x y f.
    Definition right_unitor_section x := DiagramCoherence.right_unitor_section _ _ _ _ R x.
    Definition right_unitor_retraction x := DiagramCoherence.right_unitor_retraction _ _ _ _ R x.
    Definition right_unitor_naturality x y f := DiagramCoherence.right_unitor_naturality _ _ _ _ R x y f.
  End Unitors.

  Section Associator.
    Context (a b c d : O).
    Local Notation X := (associated O H B a b c d).

    Definition associator_section x y z := DiagramCoherence.associator_section _ _ _ _ _ _ _ _ _ _ X x y z.
    Definition associator_retraction x y z := DiagramCoherence.associator_retraction _ _ _ _ _ _ _ _ _ _ X x y z.

    Definition naturality_first x x' y z f :=
      match associator_naturality_first _ _ _ _ _ _ _ _ _ _ X with
      | First _ _ law => First@{u u u u} _ _ (law x x' y z f)
      | Second _ _ law => Second@{u u u u} _ _ (law x x' y z f)
      end.
    Definition naturality_second x y y' z f :=
      match associator_naturality_second _ _ _ _ _ _ _ _ _ _ X with
      | First _ _ law => First@{u u u u} _ _ (law x y y' z f)
      | Second _ _ law => Second@{u u u u} _ _ (law x y y' z f)
      end.
    Definition naturality_third x y z z' f :=
      match associator_naturality_third _ _ _ _ _ _ _ _ _ _ X with
      | First _ _ law => First@{u u u u} _ _ (law x y z z' f)
      | Second _ _ law => Second@{u u u u} _ _ (law x y z z' f)
      end.
  End Associator.

  Definition triangle a b c x y :=
    match DiagramCoherence.triangle O H B a b c with
    | First _ _ law => First@{u u u u} _ _ (law x y)
    | Second _ _ law => Second@{u u u u} _ _ (law x y)
    end.

  Definition pentagon a b c d e w x y z :=
    match DiagramCoherence.pentagon O H B a b c d e with
    | First _ _ law => First@{u u u u} _ _ (law w x y z)
    | Second _ _ law => Second@{u u u u} _ _ (law w x y z)
    end.
End Bicategory.

Section Symmetry.
  Context (V : category) (M : monoidal V) s (Y : symmetric V M s).

  Definition crosses_twice x y := involution V M s Y x y.
  Definition slides_left x y y' f := naturality V M s Y x y y' f.
  Definition crosses_right_tensor x y z := hexagon V M s Y x y z.
End Symmetry.
