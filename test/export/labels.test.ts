import assert from "node:assert/strict";
import { before, it } from "node:test";
import { accepts, type Compilation, PRELUDE, refuses } from "../support/coq";

const GOALS = {
  monads:
    "(S T : Monad C) (x : C) (f : T (S (S x)) --> x) : μ T (S (S x)) · #T (μ S x) = μ T (S (S x)) · f · η S x · η T (S x)",
  product: "(P : BinProduct C a b) (f : c --> a) (g : c --> b) : BinProductArrow C P f g · BinProductPr1 C P = f",
  inverse: "(i : z_iso a b) (f : b --> a) : inv_from_z_iso i = f",
  projection: "(F G : C ⟶ C) (eps : F ⟹ G) (f : F (F a) --> F (G a)) : # (pr1 F) (pr1 eps a) = f",
  unit: "(S T : Monad C) (f : a --> S b) : f · η T (S b) = f · η T (S b) · identity _",
  family: "(G H : C ⟶ C) (f : G a --> H a) : point C G a · f = f · point C H a",
  unfolded: "(i : z_iso a b) (f : b --> a) : pr1 (pr2 i) = f",
  subproof: "(f g : a --> b) : checked f (trivial_subproof C) = g",
  projections: `(first second third fourth : BinProduct C a a) (ob := @BinProductObject C a a) (f : ob first --> ob second)
    (g : a --> ob third) (h : a --> ob fourth) :
    BinProductPr1 C first · g · BinProductPr1 C third = f · BinProductPr1 C second · h · BinProductPr1 C fourth`,
  own: "(f g : a --> b) : twist C f g = f",
  notation: "(f g : a --> b) : f ⋈ (g · identity b) = f",
};

const CONTEXT = `${PRELUDE}
Require Import UniMath.CategoryTheory.Monads.Monads UniMath.CategoryTheory.limits.binproducts.
Definition twist (C : category) {a b : C} (f g : a --> b) : a --> b. Proof. exact f. Qed.
Definition join {C : category} {a b : C} (f g : a --> b) : a --> b. Proof. exact f. Qed.
Definition point (C : category) (F : C ⟶ C) (x : C) : F x --> F x. Proof. exact (identity _). Qed.
Definition checked {C : category} {a b : C} (f : a --> b) (p : unit) : a --> b. Proof. exact f. Qed.
Lemma trivial_subproof (C : category) : unit. Proof. exact tt. Qed.
Notation "f ⋈ g" := (join f g) (at level 40).
`;

let coq: Compilation;

before(async () => {
  const lemmas = Object.entries(GOALS).map(
    ([name, goal]) => `Lemma ${name} (C : category) (a b c : C) ${goal}. Proof. diagram export "${name}.tex". Abort.`,
  );
  coq = await accepts(`${CONTEXT}Diagram Label twist (f g) := "$f^{$g}".\n${lemmas.join("\n")}`);
});

function shows(name: keyof typeof GOALS, ...labels: string[]) {
  const tikz = coq.read(`${name}.tex`);
  for (const label of labels) assert(tikz.includes(`{${label}}`), `${label} is not in ${tikz}`);
}

it("writes monads as books do", () => shows("monads", "TTSSx", "T\\mu^{S}_{x}", "\\eta^{T}_{Sx}"));
it("writes products", () => shows("product", "a\\times b", "\\langle f,\\,g\\rangle", "\\pi_{1}"));
it("writes inverses", () => shows("inverse", "i^{-1}"));
it("hides a projection that is a coercion", () => shows("projection", "F\\,\\mathrm{eps}_{a}"));
it("says whose unit it is, among two monads", () => shows("unit", "f\\cdot\\eta^{T}_{Sb}"));
it("writes the structure of a family above it", () => shows("family", "\\mathrm{point}^{G}_{a}"));
it("finds the accessor behind a projection", () => shows("unfolded", "i^{-1}"));
it("leaves out an opaque proof", () => shows("subproof", "\\mathrm{checked}\\,f"));
it("writes many projections alike", () => assert.equal(coq.read("projections.tex").split("{\\pi_{1}}").length - 1, 4));

it("applies a label inside the section that defines its constant", async () => {
  const inSection = await accepts(`${PRELUDE}Diagram Label Test.dual (C _ f) := "$f^{†}".
    Section Dual. Context (C : category) (a : C).
    Definition dual (f : a --> a) : a --> a. Proof. exact f. Qed.
    Goal ∏ f g : a --> a, dual f = g. Proof. intros. diagram export "dual.tex". Abort.
    End Dual.`);
  assert(inSection.read("dual.tex").includes("{f^{\\dagger}}"));
});

it("takes a user's label", () => shows("own", "f^{g}"));
it("uses a notation where there is no label, and labels inside it", () =>
  shows("notation", "f\\,\\bowtie\\,(g\\cdot1_{b})"));

it("refuses a template with an unknown parameter", () =>
  refuses(
    `${CONTEXT}Diagram Label twist (f g) := "$f + $h".`,
    /"\$h" does not begin with the\s+name\s+of\s+a\s+parameter/,
  ));

it("refuses more parameters than there are arguments", () =>
  refuses(`${CONTEXT}Diagram Label twist (_ _ _ _ f g) := "$f".`, /twist takes 5 arguments/));
