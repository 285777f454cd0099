/** Random equations, judged in a ring of matrices. Every proof that is found is also checked step by step. */
import assert from "node:assert/strict";
import { it } from "node:test";
import fc from "fast-check";
import { Lattice, vector } from "../../engine/linear/lattice";
import { parse } from "../solver/free";
import { proves, solved } from "../solver/kernel";
import { fuzzing, slowFuzzing } from "../support/fuzz";

/** Matrices of size n satisfy no identity of degree below 2n, and the terms here have degree at most 8. */
const SIZE = 5;
const matrix = (entry) => Array.from({ length: SIZE }, (_, i) => Array.from({ length: SIZE }, (_, j) => entry(i, j)));

/** Arbitrary matrices for the atoms that `values` does not give, modulo a number. */
function model(modulus, values = {}) {
  let seed = 1;
  const reduced = (entry) => matrix((i, j) => ((entry(i, j) % modulus) + modulus) % modulus);
  const evaluate = ([head, ...args]) => {
    const [a, b] = args.map(evaluate);
    if (head === "+") return reduced((i, j) => a[i][j] + b[i][j]);
    if (head === "-") return reduced((i, j) => -a[i][j]);
    if (head === ";") return reduced((i, j) => a[i].reduce((sum, x, k) => sum + x * b[k][j], 0));
    if (head === "0" || head === "1") return matrix((i, j) => Number(head === "1" && i === j));
    if (typeof values[head] === "string") return evaluate(parse(values[head]));
    return (values[head] ??= reduced(() => (seed = (seed * 48271) % 2147483647)));
  };
  return (equation) => new Set(equation.split("=").map((side) => String(evaluate(parse(side))))).size === 1;
}
const PRIME = 1_000_003;

function term(depth, atoms = ["f", "g", "h"]) {
  const leaf = fc.constantFrom(...atoms, ...atoms, "0", "1");
  if (depth === 0) return leaf;
  const inner = term(depth - 1, atoms);
  const binary = fc.tuple(inner, fc.constantFrom("+", "-", ";", ";"), inner).map((parts) => `(${parts.join("")})`);
  return fc.oneof(
    leaf,
    binary,
    binary,
    binary,
    inner.map((text) => `-${text}`),
  );
}

/** Equations that hold in every ring, about any three terms. */
const IDENTITIES = ["(A+B);C = B;C+A;C", "A;(B-C)+A;C = A;B", "(A-B);(A+B) = A;A+A;B-B;A-B;B", "C-(A+B) = -B+(C-A)"];

it("proves every instance of an identity of rings", () =>
  fc.assert(
    fc.asyncProperty(fc.constantFrom(...IDENTITIES), term(2), term(2), term(2), (identity, A, B, C) =>
      proves(identity.replace(/[ABC]/g, (name) => ({ A, B, C })[name])),
    ),
    fuzzing,
  ));

it("with no hypothesis, proves just what has no counter-model", () =>
  fc.assert(
    fc.asyncProperty(term(3, ["f", "g"]), term(2, ["f", "g"]), async (left, right) => {
      const equation = `${left}+f = f+${right}`;
      assert.equal((await solved(equation)).solution.kind === "proved", model(PRIME)(equation));
    }),
    fuzzing,
  ));

it("proves a combination of multiples of its hypotheses", () =>
  fc.assert(
    fc.asyncProperty(term(2), term(1), term(1), term(1), async (value, u, v, w) => {
      await proves(`${u};(p+q);${v} + ${w};r = ${w};(p-q) + ${u};${value};${v}`, [`p+q = ${value}`, "r+q = p"]);
    }),
    slowFuzzing(60),
  ));

it("proves nothing that fails in a model of its hypotheses", () =>
  fc.assert(
    fc.asyncProperty(
      term(2),
      term(1, ["f", "p"]),
      fc.constantFrom("p", "p+p", "f;p", "p;f"),
      async (value, other, side) => {
        const holds = model(4, { p: value });
        const hypotheses = [`p = ${value}`, "f+f+f+f = 0"];
        const equation = `${side}+${side} = ${other}+${other}`;
        assert(hypotheses.every(holds));
        if ((await solved(equation, hypotheses, {}, 2)).solution.kind === "proved") assert(holds(equation));
      },
    ),
    slowFuzzing(60),
  ));

it("does not divide, which ℤ/2 forbids", async () => {
  assert(model(2)("f+f = 0") && !model(2)("f = 0"));
  assert.equal((await solved("f = 0", ["f+f = 0"])).solution.kind, "stuck");
  await proves("f = 0", ["f+f = 0", "f+f+f = 0"]);
});

it("reverses a sum of 500 arrows in O(n log n) steps", async () => {
  const arrows = Array.from({ length: 500 }, (_, i) => `f${i}`);
  const { solution, certificate } = await solved(`${arrows.join("+")} = ${arrows.toReversed().join("+")}`);
  assert(certificate(solution.proof).steps.length < 500 * 9 * 10);
});

it("expresses each vector of a lattice by its generators", () => {
  const entries = fc.array(fc.bigInt(-9n, 9n), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(fc.array(entries, { minLength: 4, maxLength: 4 }), entries, (generators, times) => {
      const lattice = new Lattice();
      for (const generator of generators) lattice.add(vector(generator.entries()));
      const sum = (factors) => vector([...factors].flatMap(([i, n]) => generators[i].map((x, at) => [at, n * x])));
      assert.deepEqual(sum(lattice.express(sum(times.entries()))), sum(times.entries()));
    }),
    fuzzing,
  );
});
