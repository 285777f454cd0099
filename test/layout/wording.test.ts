import assert from "node:assert/strict";
import { it } from "node:test";
import { tokenise } from "../../engine/layout/typeset";
import { shorten, wordLabels } from "../../engine/layout/wording";

const component = (family: string, at: string) =>
  wordLabels([{ id: "", text: `${family} ${at}`, component: { family, at } }]).get("");

it("leaves a short term as it is", () => assert.equal(shorten("# F (f · g)", 26), "# F (f · g)"));

it("drops module names first", () => assert.equal(shorten("Limits.Kernels.KernelArrow K", 26), "KernelArrow K"));

it("and those in lower case too", () =>
  assert.equal(shorten("binproducts.BinProductPr1 C P", 24), "BinProductPr1 C P"));

it("then the deepest brackets", () =>
  assert.equal(shorten("pair (f · pr1 (prod a b)) (g · h)", 30), "pair (f · pr1 (…)) (g · h)"));

it("then the middle, keeping the head and the last arguments", () =>
  assert.equal(shorten("PullbackArrow C a b c pb e h k", 22), "PullbackArrow … e h k"));

it("lets one ellipsis stand for several arguments", () =>
  assert.equal(shorten("KernelIn (to_Zero A) (ker f) y (g · h) (comm f g)", 20), "KernelIn … y …"));

it("drops scope keys", () => assert.equal(shorten("# F ι₂%abgrcat", 26), "# F ι₂"));

it("cuts a long name without splitting a character", () => assert.equal(shorten("𝒰".repeat(40), 9), "𝒰𝒰𝒰𝒰𝒰…𝒰𝒰𝒰"));

it("keeps different terms apart", () => {
  const terms = ["BinProductArrow C (product a b) f g", "BinProductArrow C (product b a) f g"];
  assert.equal(shorten(terms[0], 26), shorten(terms[1], 26));
  assert.equal(new Set(wordLabels(terms.map((text) => ({ id: text, text }))).values()).size, 2);
});

it("writes a component with a subscript", () => {
  assert.equal(component("α", "(F a)"), "α_{F a}");
  assert.equal(component("μ T", "a"), "(μ T)_{a}");
  assert.equal(component("ZeroArrow Z a", "b"), "ZeroArrow Z a b");
});

it("and so under a functor", () =>
  assert.equal(
    wordLabels([{ id: "", text: "# H (α (F a))", component: { family: "α", at: "F a" } }]).get(""),
    "# H α_{F a}",
  ));

it("tells variables from words, and scripts from the baseline", () =>
  assert.deepEqual(
    tokenise("is_iso f₁⁻¹α_{x}").map(({ text, kind, level }) => `${text} ${kind} ${level}`),
    [
      "is_iso word base",
      "  symbol base",
      "f variable base",
      "1 symbol sub",
      "− symbol super",
      "1 symbol super",
      "α variable base",
      "x variable sub",
    ],
  ));
