import { goals, requires } from "./goals";

const SQUARES = `Section Squares.
Context (C D E : category) (a b c x y z : C).
Context (f : a --> b) (g : b --> c) (p : a --> x) (q : b --> y) (r : c --> z) (h : x --> y) (k : y --> z).
Context (F G H : C ⟶ D) (K : D ⟶ E) (α : F ⟹ G) (β : G ⟹ H).`;

goals(
  "categories and functors",
  requires("opp_precat", "FunctorCategory", "PrecategoryBinProduct") + SQUARES,
  ({ proves, leaves, runs }) => {
    proves("moves brackets and identities", "f · (identity b · (g · r)) = f · g · identity c · r");
    proves("pastes two squares", "f · q = p · h → g · r = q · k → f · g · r = p · (h · k)");
    proves("reads a hypothesis backwards", "p · h = f · q → f · q · k = p · h · k");
    proves("splits a conjunction", "(f · q = p · h) × (g · r = q · k) → f · g · r = p · h · k");
    proves("goes through a longer path", "∏ (u v : a --> y), u = f · q → v = f · q → u = v");
    proves(
      "instantiates a quantified hypothesis",
      "∏ (e : ∏ w : C, w --> w), (∏ v w (u : v --> w), e v · u = u · e w) → e a · f · g = f · g · e c",
    );
    proves("proves a hypothesis's premise", "(f · q = p · h → g · r = q · k) → p · h = f · q → f · g · r = p · h · k");
    proves("spreads a functor", "#F (f · identity b · g) = #F f · #F (identity b) · #F g");
    proves("rewrites under two functors", "f · q = p · h → #K (#F f) · #K (#F q) = #K (#F (p · h))");
    proves("computes composite and identity functors", "#(F ∙ K) (#(functor_identity C) f) = #K (#F f)");
    proves("slides a transformation along a path", "#F (f · g) · α c = α a · #G f · #G g");
    proves("slides two transformations", "#F f · (α b · β b) = α a · β a · #H f");
    proves("uses naturality under a functor", "#K (#F f) · #K (α b) = #K (α a · #G f)");
    proves(
      "uses naturality from the identity functor",
      "∏ (T : C ⟶ C) (η : functor_identity C ⟹ T), f · η b = η a · #T f",
    );
    proves("uses naturality of a bare projection", "#F f · pr1 α b = pr1 α a · #G f");
    proves("opens a component of a composite", "nat_trans_comp _ _ _ α β a · #H f = α a · #G f · β b");
    proves("opens a composite in a functor category", "pr1 ((α : [C, D]⟦F, G⟧) · β) a = α a · β a");
    proves("works in an opposite category", "f · q = p · h → @compose C^op _ _ _ q f = @compose C^op _ _ _ h p");
    proves("follows a contravariant functor", "∏ P : C^op ⟶ D, f · q = p · h → #P q · #P f = #P h · #P p");
    proves(
      "interchanges in a product category",
      "∏ T : category_binproduct C C ⟶ D, #T (catbinprodmor f (identity x)) · #T (catbinprodmor (identity b) h) = #T (catbinprodmor (identity a) h) · #T (catbinprodmor f (identity y))",
    );
    runs(
      "finds a product category's laws after simplification",
      "∏ T : category_binproduct C C ⟶ D, #T (catbinprodmor f h) · #T (catbinprodmor g k) = #T (catbinprodmor (f · g) (h · k))",
      "cbn; diagram solve",
    );
    runs(
      "finds a product category's identities after simplification",
      "∏ T : category_binproduct C C ⟶ D, #T (catbinprodmor (identity a) (identity x)) = identity _",
      "cbn; diagram solve",
    );
    proves("sees through a local definition", "let u := f · q in f · q = p · h → u · k = p · (h · k)");
    leaves("does not commute a bare square", "f · q = p · h");
    leaves("does not commute endomorphisms", "∏ u v : a --> a, u · v = v · u");
    leaves("ends on a cycle", "∏ (u v : a --> a), u = u · v · u → v = v · v · u → u = identity a");
  },
);

goals(
  "operators",
  requires("limits.binproducts") +
    SQUARES +
    "\nContext (op : ∏ v w : C, v --> w → v --> w) (P : BinProduct C y z). Arguments op {v w}.",
  ({ proves }) => {
    proves("rewrites an argument", "f · q = p · h → op (f · q · k) = op (p · (h · k))");
    proves("rewrites an argument of an argument", "f · q = p · h → op (op (f · q) · k) = op (op (p · h) · k)");
    proves(
      "rewrites both arguments of a pairing",
      "f · q = p · h → BinProductArrow C P (f · q) (f · q · k) = BinProductArrow C P (p · h) (p · h · k)",
    );
    proves(
      "matches an argument up to brackets",
      "(∏ u v w (m : u --> v) (n : v --> w), op (m · op n) = op m · op n) → op (f · (q · op k)) = op (f · q) · op k",
    );
    proves("rewrites an argument under a functor", "f · q = p · h → #F (op (f · q)) = #F (op (p · h))");
  },
);

goals(
  "costly conversion",
  "Section Costly. Context (C : category) (X : nat → C) (a : C) (f : ∏ n, a --> X n) (g : ∏ n, X n --> a).",
  ({ proves, leaves }) => {
    const loop = (n: string) => `f (${n}) · g (${n})`;
    proves(
      "identifies objects that take long to compare",
      `${loop("3 * 10 * 10")} = identity a → ${loop("10 * 10 * 3")} = identity a`,
    );
    leaves(
      "gives up on objects that take for ever",
      `${loop("19 * 20 * 21 * 22 * 23 * 24")} = ${loop("24 * 23 * 22 * 21 * 20 * 19")}`,
    );
  },
);

goals(
  "bare data",
  "Section Data. Context (C : precategory_data) (a b c : C) (f f' : a --> b) (g : b --> c).",
  ({ proves, leaves }) => {
    proves("rewrites where no law holds", "f = f' → f · g = f' · g");
    proves("spreads a functor from there", "∏ (D : category) (F : C ⟶ D), #F (identity a · f) = #F f");
    leaves(
      "assumes no identity law",
      "identity a · f = f",
      /needs the identity laws, and .*C is not known to be a category/,
    );
  },
);
