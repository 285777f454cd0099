import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { APPLY } from "../../engine/layout/text/tokens";
import { labelAt, typeset } from "../../engine/layout/text/typeset";
import { wordLabels } from "../../engine/layout/text/wording";
import type { Formula } from "../../protocol/formula";

const object = (name: string, ...args: Formula[]): Formula => ({
  name,
  sort: "object",
  ...(args.length > 0 && { args }),
});
const arrow = (name: string, ...args: Formula[]): Formula => ({
  name,
  sort: "arrow",
  ...(args.length > 0 && { args }),
});

/** A declared constant, with `$0` for its first parameter. */
const declared =
  (text: string, sort: Formula["sort"] = "arrow") =>
  (...parameters: Formula[]): Formula => {
    const template = text.split(/\$(\d)/).flatMap((piece, i) => (i % 2 === 1 ? [Number(piece)] : piece ? [piece] : []));
    return { name: text, sort, template, parameters };
  };

const [x, y, z, w] = [..."xyzw"].map((name) => object(name));
const [f, g, h] = [..."fgh"].map((name) => arrow(name));
const [S, T] = [{ name: "S" }, { name: "T" }];
const [map, compose, tensor, inverse, pair] = ["$0$1", "$0 · $1", "$0 ⊗ $1", "$0⁻¹", "⟨$0, $1⟩"].map((text) =>
  declared(text),
);
const [on, times] = ["$0$1", "$0 ⊗ $1"].map((text) => declared(text, "object"));
const [associator, identity] = [declared("α_{$0,$1,$2}"), declared("1_{$0}")];
const mu = (monad: Formula, at: Formula) => ({ ...declared("μ")(monad), args: [at] });

function word(...formulas: Formula[]) {
  const arrows = formulas.map((formula, i) => ({ id: `${i}`, text: "", source: "", target: "", formula }));
  const { labels, legend } = wordLabels({ categories: [], nodes: [], arrows });
  return [...arrows.map(({ id }) => labels.get(id)!), ...legend].map((text) => text.replaceAll(APPLY, ""));
}

describe("a label", () => {
  it("juxtaposes functors, and has an object as its subscript", () =>
    assert.deepEqual(word(map(T, map(S, map(T, arrow("l", on(S, x)))))), ["TSTl_{Sx}"]));

  it("sets a longer name apart, and lowers an index", () =>
    assert.deepEqual(word(map({ name: "F2" }, arrow("eps", x))), ["F₂ eps_{x}"]));

  it("has the brackets that it needs and no others", () =>
    assert.deepEqual(
      word(compose(compose(f, g), h), map(T, compose(f, g)), inverse(map(T, f)), inverse(f), pair(compose(f, g), h)),
      ["f · g · h", "T(f · g)", "(Tf)⁻¹", "f⁻¹", "⟨f · g, h⟩"],
    ));

  it("keeps a tensor's brackets", () => assert.deepEqual(word(tensor(tensor(f, g), h)), ["(f ⊗ g) ⊗ h"]));

  it("keeps those of a composite that is an object, as a 1-cell is", () => {
    const then = declared("$0 · $1", "object");
    assert.deepEqual(word(identity(then(then(x, y), z))), ["1_{(x · y) · z}"]);
  });

  it("writes an object for its identity beside a tensor", () =>
    assert.deepEqual(word(tensor(identity(w), associator(x, y, z))), ["w ⊗ α_{x,y,z}"]));

  it("names the monad only if there are two", () => {
    assert.deepEqual(word(mu(T, x), mu(T, y)), ["μ_{x}", "μ_{y}"]);
    assert.deepEqual(word(mu(T, x), mu(S, y)), ["μ^{T}_{x}", "μ^{S}_{y}"]);
  });
});

describe("a label that is too long", () => {
  const big = times(times(times(x, y), times(z, w)), times(times(y, x), times(w, z)));

  it("loses its subscript first", () => assert.deepEqual(word(map(T, associator(big, big, x))), ["Tα"]));

  it("keeps it, with a letter and a legend, if it tells two arrows apart", () =>
    assert.deepEqual(word(associator(big, big, x), associator(big, big, y)), [
      "α_{X,X,x}",
      "α_{X,X,y}",
      "X = ((x ⊗ y) ⊗ (z ⊗ w)) ⊗ ((y ⊗ x) ⊗ (w ⊗ z))",
    ]));

  it("never loses the arrow's name", () => {
    const name = "the_comparison_map_of_the_two_canonical_presentations";
    assert.deepEqual(word(arrow(name, x)), [name]);
  });
});

it("gives primes to different arrows that would read alike", () => {
  const projection = (a: Formula) => declared("π₁")({ name: "product", args: [a, a] });
  assert.deepEqual(word(projection(x), projection(y), pair(projection(y), f)), ["π₁", "π₁'", "⟨π₁', f⟩"]);
  assert.equal(new Set(word(f, f, f, f, f, arrow("f'"))).size, 6);
});

it("writes the sum with a negative as a difference", () => {
  const [plus, minus] = ["$0 + $1", "−$0"].map((text) => declared(text));
  assert.deepEqual(word(plus(f, minus(compose(g, h))), plus(f, minus(plus(g, h)))), ["f − g · h", "f − (g + h)"]);
});

it("writes an operator between the parts of a pair", () =>
  assert.deepEqual(word(map(declared("⊗")(), declared("($0, $1)")(f, g))), ["f ⊗ g"]));

it("names a long functor once, rather than each of its arguments", () => {
  const under = (one: Formula) => map({ name: "the_forgetful_functor_of_it" }, one);
  assert.deepEqual(word(...[f, g, compose(compose(f, g), h)].map(under)), [
    "Kf",
    "Kg",
    "K(f · g · h)",
    "K = the_forgetful_functor_of_it",
  ]);
});

it("names an arrow whose notation holds a long term", () => {
  const text = "π (element_of (code_of_the_unit C Universe))";
  assert.deepEqual(word(declared(text)()), ["w", `w = ${text}`]);
});

it("says which labels need brackets in a composite", () => {
  const loose = (text: string) => labelAt(typeset(text, 15), { x: 0, y: 0 }).loose === true;
  assert.deepEqual(["f + g", "−f", "x ⊗ f", "⟨f · g, h⟩", "ker f", "α_{x ⊗ y}"].filter(loose), [
    "f + g",
    "−f",
    "x ⊗ f",
  ]);
});

it("sets scripts one above the other, and a script's script smaller", () => {
  const [base, above, below, index] = typeset("μ^{T}_{F₂}", 20).runs;
  assert(above.y < base.y && base.y < below.y && below.y < index.y);
  assert(Math.abs(above.x - below.x) < 2 && index.size < below.size);
});
