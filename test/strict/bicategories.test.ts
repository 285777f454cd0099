import { goals } from "../solver/goals";

const BICATEGORY = `Require Import UniMath.Bicategories.Core.Bicat UniMath.Bicategories.Core.Invertible_2cells.
Require Import UniMath.Bicategories.PseudoFunctors.Display.PseudoFunctorBicat UniMath.Bicategories.PseudoFunctors.PseudoFunctor.
Require Import UniMath.Bicategories.Transformations.PseudoTransformation.
Import Bicat.Notations PseudoFunctor.Notations.
Section Cells.
Context (B D : bicat) (a b c d : B) (f f' : a --> b) (g g' : b --> c) (h : c --> d) (s t : f ==> f') (u : g ==> g').`;

goals("in a bicategory", BICATEGORY, ({ proves, leaves, runs }) => {
  proves("the two unitors agree on an identity", "lunitor (id₁ a) = runitor (id₁ a)");
  proves("whiskerings commute", "(s ▹ g) • (f' ◃ u) = (f ◃ u) • (s ▹ g')");
  proves("a horizontal composite is its whiskerings", "u ⋆⋆ s = (f ◃ u) • (s ▹ g')");
  proves("endomorphisms of an identity commute", "∏ (x y : id₁ a ==> id₁ a), x • y = y • x");
  proves(
    "a hypothesis applies under any whiskers",
    "s = t → rassociator f g h • (s ▹ g · h) = ((t ▹ g) ▹ h) • rassociator f' g h",
  );
  proves(
    "a hypothesis applies across a box that stands between its parts",
    "∏ (r : f' ==> f), s • r = id2 f → (s ▹ g) • (f' ◃ u) • (r ▹ g') = f ◃ u",
  );
  proves("an invertible cell cancels", "∏ (i : invertible_2cell f' f), s • i = t • i → s = t");
  proves(
    "the inverse of an inverse is the cell",
    "∏ (i : is_invertible_2cell s) (j : is_invertible_2cell (i^-1)), id₁ a ◃ j^-1 = lunitor f • s • linvunitor f'",
  );
  proves(
    "a natural cell that is invertible reflects an equation",
    "∏ (e : b --> b) (n : ∏ k : a --> b, invertible_2cell k (k · e)), (∏ k l (x : k ==> l), x • n l = n k • (x ▹ e)) → s ▹ e = t ▹ e → s = t",
  );
  proves(
    "an invertible cell changes sides",
    "∏ (i : invertible_2cell f f') (j : invertible_2cell g g') (x : f · g ==> f · g) (y : f' · g' ==> f' · g'), x • (j ⋆⋆ i) = (j ⋆⋆ i) • y → (j^-1 ⋆⋆ i^-1) • x = y • (j^-1 ⋆⋆ i^-1)",
  );
  proves(
    "a quantified hypothesis is natural in a whiskered cell",
    "∏ (e : b --> b) (n : ∏ (k : a --> b), k · e ==> k) (p : a --> a) (q : p ==> p), (∏ k l (x : k ==> l), (x ▹ e) • n l = n k • x) → ((q ▹ f) ▹ e) • (p ◃ s ▹ e) • n _ = n _ • (p ◃ s) • (q ▹ f')",
  );
  proves("a premise is proved in turn", "(∏ (x y : f ==> f'), x ▹ g · h = y ▹ g · h → x = y) → s ▹ g = t ▹ g → s = t");
  proves(
    "a pseudofunctor's compositor is natural, and its inverse too",
    "∏ (F : psfunctor B D), (psfunctor_comp F f g)^-1 • (##F s ▹ #F g) • (#F f' ◃ ##F u) = ##F (u ⋆⋆ s) • (psfunctor_comp F f' g')^-1",
  );
  proves(
    "a pseudofunctor keeps a unit law",
    "∏ (F : psfunctor B D) (m : a --> a) (e : id₁ a ==> m) (μ : m · m ==> m), (e ▹ m) • μ = lunitor m → ((psfunctor_id F a • ##F e) ▹ #F m) • psfunctor_comp F m m • ##F μ = lunitor _",
  );
  proves(
    "a pseudonatural transformation is natural",
    "∏ (F G : psfunctor B D) (n : pstrans F G), (psnaturality_of n f)^-1 • (n a ◃ ##G s) = (##F s ▹ n b) • (psnaturality_of n f')^-1",
  );
  leaves(
    "a failure shows the part that differs, with no structural cell",
    "rassociator f g h • (s ▹ g · h) • (f' ◃ (u ▹ h)) = ((u ⋆⋆ t) ▹ h) • rassociator f' g' h",
    /Left side: s ⊗ g ⊗ h ; f' ⊗ u ⊗ h Right side: t ⊗ g ⊗ h ; f' ⊗ u ⊗ h It would be enough to prove: s = t It is only sufficient/,
  );
  runs(
    "norm leaves that part",
    "∏ (H : ∏ (P : f ==> f' → UU), P s → P t), rassociator f g h • (s ▹ g · h) = ((t ▹ g) ▹ h) • rassociator f' g h",
    "diagram norm; lazymatch goal with |- s = t => exact (H (λ x, s = x) (idpath s)) end",
  );
});
