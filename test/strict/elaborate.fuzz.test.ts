import assert from "node:assert/strict";
import { it } from "node:test";
import fc from "fast-check";
import { rebracket } from "../../engine/strict/diagram/brackets";
import { type Cell, compose, word } from "../../engine/strict/diagram/cell";
import { elaborate } from "../../engine/strict/plain/elaborate";
import { allFramed, type Factors, factorsOf, sameFactor } from "../../engine/strict/plain/factors";
import { following, type PlacedEquation } from "../../engine/strict/plain/moves";
import { type Library, rewrites, sidesOf } from "../../engine/strict/plain/rewrites";
import { symmetryLemma } from "../../engine/strict/plain/symmetry";
import { Decider } from "../../engine/strict/proof/decide";
import type { CellProof } from "../../engine/strict/proof/derivation";
import { fuzzing } from "../support/fuzz";
import { type Random, randomTree, seeded, signature, spellings } from "./diagrams";

const samePath = (a: Factors, b: Factors) =>
  a.length === b.length && a.every((cell, at) => sameFactor(cell, b[at] as Cell));

/** Replays the rewrites down to the axioms, each of which must fit its path exactly. Gives how many there are. */
async function replay(from: Factors, moves: readonly PlacedEquation[], to: Factors, library: Library): Promise<number> {
  let [path, count] = [from, 0];
  for (const rewrite of await rewrites(from, moves, to, library)) {
    const { at, frames, by } = rewrite;
    const [taken = [], put = []] = sidesOf(rewrite).map((side) => allFramed(frames, side));
    assert(samePath(path.slice(at, at + taken.length), taken));
    path = path.toSpliced(at, taken.length, ...put);
    assert(path.every((factor, i) => i === 0 || path[i - 1]?.target === factor.source));
    const lemma = "reason" in by && symmetryLemma(by);
    if (lemma) count += await check(lemma, library);
    else if ("relation" in by)
      count += await replay(by.left, following(by.left, by.relation.proof?.() ?? []), by.right, library);
    else count++;
  }
  assert(samePath(path, to));
  return count;
}

const check = (proof: CellProof, library: Library) =>
  replay(factorsOf(proof.left), elaborate(proof), factorsOf(proof.right), library);

/** A library with the axioms alone, stated in one of their two ways. */
const axioms =
  (form: number): Library =>
  (_, { axiom }) =>
    Promise.resolve(axiom !== undefined && (axiom.form ?? form) === form);

const always = (spell: (random: Random) => [Cell, Cell]) =>
  fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const random = seeded(seed);
      await check(new Decider().proof(...spell(random)), axioms(random(2)));
    }),
    fuzzing,
  );

it("proves any two structural cells equal from the pentagon and the triangle", () =>
  always((random) => {
    const known = signature(false);
    const wires = Array.from({ length: random(6) }, () => known.objects[random(2)] ?? assert.fail());
    const tree = () => randomTree(random, known, wires);
    const [source, target] = [tree(), tree()];
    const through = (a = tree(), b = tree()) => compose(rebracket(source, a), rebracket(a, b), rebracket(b, target));
    assert.deepEqual(word(source), word(target));
    return [through(), through()];
  }));

it("puts the structural cells back into a proof by interchange", () =>
  always((random) => spellings(random, signature(false), 1 + random(6), 1 + random(4))));

it("puts them back into a proof by symmetry, from its three axioms", () =>
  always((random) => spellings(random, signature(true), 1 + random(2), 1 + random(2))));
