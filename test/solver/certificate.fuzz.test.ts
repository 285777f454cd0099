import assert from "node:assert/strict";
import { it } from "node:test";
import fc from "fast-check";
import { chain, pending } from "../../engine/category/proof";
import { fuzzing } from "../support/fuzz";
import { check, problem } from "./kernel";

/** Some bracketing of the arrows, with identities strewn in. */
function bracketed(arrows, choices) {
  const next = () => choices.next().value;
  if (next() % 5 === 1) return next() % 2 ? `(1;${bracketed(arrows, choices)})` : `(${bracketed(arrows, choices)};1)`;
  if (arrows.length <= 1) return arrows[0] ?? "1";
  const cut = 1 + (next() % (arrows.length - 1));
  return `(${bracketed(arrows.slice(0, cut), choices)};${bracketed(arrows.slice(cut), choices)})`;
}

const word = fc.array(fc.constantFrom("f", "g", "h", "F(f;1)"), { maxLength: 12 });
const choices = fc.infiniteStream(fc.nat(1000));

it("brackets any path in any other way", () =>
  fc.assert(
    fc.property(word, choices, (arrows, chosen) => {
      const { accept, problem: posed } = problem(`${bracketed(arrows, chosen)} = ${bracketed(arrows, chosen)}`);
      assert.deepEqual(accept(chain(posed.goal.left, [])), []);
    }),
    fuzzing,
  ));

it("rewrites anywhere in any bracketing", () =>
  fc.assert(
    fc.property(word, word, word, word, choices, (before, from, to, after, chosen) => {
      const equation = (...sides) => sides.map((side) => bracketed(side, chosen)).join(" = ");
      const whole = (middle) => [...before, ...middle, ...after];
      const { accept, problem: posed } = problem(equation(whole(from), whole(to)), [equation(to, from)]);
      assert.deepEqual(accept(chain(posed.goal.left, [{ at: before.length, by: posed.known[0], reversed: true }])), []);
    }),
    fuzzing,
  ));

it("leaves a pending part as a goal", () => {
  const { coq, accept, problem: posed } = problem("u;(f;v) = (u;g);v");
  const by = pending(0, coq.terms.equation(coq.sides("f = g")));
  assert.deepEqual(accept(chain(posed.goal.left, [{ at: 1, by, reversed: false }])), ["f = g"]);
});

it("is refused for another goal", () => {
  const { coq, certificate, problem: posed } = problem("f;(g;h) = f;g;h");
  assert.throws(() => check(coq, coq.sides("f;(g;h) = h;g;f"), certificate(chain(posed.goal.left, []))));
});
