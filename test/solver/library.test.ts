import { goals, requires } from "./goals";

const LIMITS = [
  "terminal",
  "initial",
  "binproducts",
  "bincoproducts",
  "pullbacks",
  "pushouts",
  "equalizers",
  "coequalizers",
];
const MODULES = requires(
  "Monics",
  "Epis",
  "Adjunctions.Core",
  "Monads.Monads",
  ...LIMITS.map((name) => `limits.${name}`),
);
const CONTEXT = "Section Arrows. Context (C D : category) (a b c w : C) (f f' : a --> b) (g g' : b --> c).";

goals("isomorphisms, monomorphisms and epimorphisms", MODULES + CONTEXT, ({ proves, leaves }) => {
  proves("removes a z_iso and its inverse", "∏ i : z_iso b c, f · i · inv_from_z_iso i = f");
  proves("removes an iso and its inverse", "∏ i : iso b a, f · i · inv_from_iso i = f");
  proves("moves an inverse across", "∏ (i : z_iso b c) (u : a --> c), f · i = u → f = u · inv_from_z_iso i");
  proves("cancels an isomorphism", "∏ i : z_iso b c, f · i = f' · i → f = f'");
  proves(
    "inverts a square",
    "∏ (i : z_iso a w) (j : z_iso b c) (u : w --> c), f · j = i · u → inv_from_z_iso i · f = u · inv_from_z_iso j",
  );
  proves("inverts under a functor", "∏ (F : C ⟶ D) (i : z_iso a b), #F i · #F (inv_from_z_iso i) = identity _");
  proves("uses a pair of inverses", "∏ u : b --> a, is_inverse_in_precat f u → f · u · f' = f'");
  proves("cancels an arrow that is invertible", "is_z_isomorphism g → f · g = f' · g → f = f'");
  proves("cancels such an arrow in front", "is_iso f → f · g = f · g' → g = g'");
  leaves("cancels no arrow for another's sake", "is_z_isomorphism f → f · g = f' · g → f = f'");
  proves("cancels a Monic", "∏ m : Monic C b c, f · m = f' · m → f = f'");
  proves("cancels an arrow that is monic", "isMonic g → f · g = f' · g → f = f'");
  proves("cancels an Epi", "∏ e : Epi C a b, e · g = e · g' → g = g'");
  proves("cancels inside a longer path", "∏ u : w --> a, isEpi f → ∏ v : c --> w, f · g = f · g' → g · v = g' · v");
  leaves("cancels no other arrow", "f · g = f' · g → f = f'");
});

goals("adjunctions and monads", MODULES + CONTEXT, ({ proves }) => {
  proves(
    "transposes there and back",
    "∏ (F : C ⟶ D) (G : D ⟶ C) (A : are_adjoints F G) d (u : F a --> d), #F (unit_from_are_adjoints A a · #G u) · counit_from_are_adjoints A d = u",
  );
  proves(
    "sees a unit behind a local definition",
    "∏ (F : C ⟶ D) (G : D ⟶ C) (A : are_adjoints F G), let up := unit_from_are_adjoints A in #F (up a) · counit_from_are_adjoints A (F a) = identity _",
  );
  proves("has the Kleisli unit law", "∏ (T : Monad C) (u : a --> T b), η T a · #T u · μ T b = u");
  proves(
    "has the Kleisli associativity",
    "∏ (T : Monad C) (u : a --> T b) (v : b --> T c), #T (u · #T v · μ T c) · μ T c = #T u · μ T b · #T v · μ T c",
  );
});

goals("universal properties", MODULES + CONTEXT, ({ proves }) => {
  proves("has one arrow to a terminal object", "∏ (T : Terminal C) (u : b --> T) (v : a --> T), f · u = v");
  proves("has one arrow from an initial object", "∏ (I : Initial C) (u : I --> a) (v : I --> b), u · f · g = v · g");
  proves("projects a pairing", "∏ P : BinProduct C b c, BinProductArrow C P f (f' · g) · BinProductPr2 C P = f' · g");
  proves(
    "compares arrows into a product",
    "∏ (P : BinProduct C b c) (u v : a --> BinProductObject C P), u · BinProductPr1 C P = v · BinProductPr1 C P → u · BinProductPr2 C P = v · BinProductPr2 C P → u = v",
  );
  proves(
    "compares arrows out of a coproduct",
    "∏ (S : BinCoproduct a b) (u : BinCoproductObject S --> c), BinCoproductIn1 S · u = f · g → BinCoproductIn2 S · u = g → u = BinCoproductArrow S (f · g) g",
  );
  proves(
    "commutes a pullback square",
    "∏ (u : w --> b) (P : Pullback f u), PullbackPr1 P · f · g = PullbackPr2 P · (u · g)",
  );
  proves(
    "compares arrows into a pullback",
    "∏ (u : w --> b) (P : Pullback f u) (s t : c --> P), s · PullbackPr1 P = t · PullbackPr1 P → s · PullbackPr2 P = t · PullbackPr2 P → s = t",
  );
  proves(
    "compares arrows out of a pushout",
    "∏ (P : Pushout f f') (s t : P --> c), PushoutIn1 P · s = PushoutIn1 P · t → PushoutIn2 P · s = PushoutIn2 P · t → s = t",
  );
  proves(
    "factors through an equaliser",
    "∏ (Q : Equalizer g g') (e : f · g = f · g'), EqualizerIn Q a f e · EqualizerArrow Q · g = f · g'",
  );
  proves(
    "compares arrows out of a coequaliser",
    "∏ (Q : Coequalizer f f') (s t : Q --> c), CoequalizerArrow Q · s = CoequalizerArrow Q · t → s = t",
  );
});
