import assert from "node:assert/strict";
import { before, it } from "node:test";
import { accepts, type Compilation, PRELUDE, refuses } from "../support/coq";

const GOALS = {
  monads:
    "(S T : Monad C) (x : C) (f : T (S (S x)) --> x) : μ T (S (S x)) · #T (μ S x) = μ T (S (S x)) · f · η S x · η T (S x)",
  product: "(P : BinProduct C a b) (f : c --> a) (g : c --> b) : BinProductArrow C P f g · BinProductPr1 C P = f",
  inverse: "(i : z_iso a b) (f : b --> a) : inv_from_z_iso i = f",
  projection: "(F G : C ⟶ C) (eps : F ⟹ G) (f : F (F a) --> F (G a)) : # (pr1 F) (pr1 eps a) = f",
  own: "(f g : a --> b) : twist C f g = f",
  notation: "(f g : a --> b) : f ⋈ (g · identity b) = f",
};

const CONTEXT = `${PRELUDE}
Require Import UniMath.CategoryTheory.Monads.Monads UniMath.CategoryTheory.limits.binproducts.
Definition twist (C : category) {a b : C} (f g : a --> b) : a --> b. Proof. exact f. Qed.
Definition join {C : category} {a b : C} (f g : a --> b) : a --> b. Proof. exact f. Qed.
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
