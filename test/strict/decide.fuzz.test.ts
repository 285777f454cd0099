import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { bracketed } from "../../engine/strict/diagram/brackets";
import { braiding } from "../../engine/strict/diagram/cell";
import { flatten, wordAfter } from "../../engine/strict/diagram/diagram";
import { Decider } from "../../engine/strict/proof/decide";
import { rewrites } from "../../engine/strict/rewriting/rewrite";
import { fuzzing } from "../support/fuzz";
import {
  assertLeads,
  boxBetween,
  type Random,
  randomDiagram,
  respelled,
  seeded,
  signature,
  tree,
  valueOf,
} from "./diagrams";

const always = (property: (random: Random) => void) =>
  fc.assert(
    fc.property(fc.nat(), (seed) => property(seeded(seed))),
    fuzzing,
  );

for (const symmetric of [false, true]) {
  describe(symmetric ? "modulo symmetry" : "modulo interchange", () => {
    it("proves two spellings of a diagram equal, boxes with no inputs or outputs too", () =>
      always((random) => {
        const diagram = randomDiagram(random, signature(symmetric), 1 + random(12), 1 + random(5));
        const [other, decider] = [respelled(random, diagram, 200), new Decider()];
        assert.equal(decider.key(other), decider.key(diagram));
        assertLeads(diagram, decider.steps(diagram, other), other);
      }));

    it("equates nothing that matrices tell apart", () =>
      always((random) => {
        const [known, decider] = [signature(symmetric, 1), new Decider()];
        const values = new Map<string, string>();
        for (let count = 0; count < 12; count++) {
          const diagram = randomDiagram(random, known, random(3), 3, 2);
          const key = `${wordAfter(diagram.source, diagram.layers).length} ${decider.key(diagram)}`;
          assert.equal(values.get(key) ?? valueOf(diagram), valueOf(diagram));
          values.set(key, valueOf(diagram));
        }
      }));

    it("finds a part of a diagram in any spelling of it, and proves each rewrite", () =>
      always((random) => {
        const [known, decider] = [signature(symmetric), new Decider()];
        const diagram = randomDiagram(random, known, 2 + random(5), 1 + random(4));
        const start = random(diagram.layers.length);
        const layers = diagram.layers.slice(start, start + 1 + random(3));
        const source = wordAfter(diagram.source, diagram.layers.slice(0, start));
        const box = boxBetween(random, known, source, wordAfter(source, layers));
        const [left, right] = [layers, [{ offset: 0, box }]].map((side) => bracketed(box.source, side, box.target));
        const equation = { left, right, reason: { kind: "goal" as const } };
        const steps = () => [{ kind: "equation" as const, at: 0, offset: 0, equation, reversed: false }];
        const other = respelled(random, diagram, 40);
        const found = rewrites(decider, { left: flatten(left), right: flatten(right), steps }, other);
        for (const rewrite of found) assertLeads(other, rewrite.steps(), rewrite.right);
        const isConnected =
          layers.length === 1 && layers[0].box.kind === "opaque" && layers[0].box.source === tree(known, source);
        if (isConnected) assert(found.length > 0);
      }));
  });
}

it("tells a scalar inside a loop from one outside it", () => {
  const [known, decider, random] = [signature(false, 1), new Decider(), () => 1];
  const [x] = known.objects;
  const [cup, cap, dot] = [
    boxBetween(random, known, [], [x, x]),
    boxBetween(random, known, [x, x], []),
    boxBetween(random, known, [], []),
  ];
  const keyWith = (offset: number) =>
    decider.key({
      hom: known.hom,
      source: [],
      layers: [
        { offset: 0, box: cup },
        { offset, box: dot },
        { offset: 0, box: cap },
      ],
    });
  assert.equal(keyWith(0), keyWith(2));
  assert.notEqual(keyWith(0), keyWith(1));
});

it("takes boxes across a braiding of two blocks by one equation for each block", () => {
  const [known, random, count] = [signature(true, 1), seeded(1), 12];
  const wires = Array.from({ length: count }, () => known.objects[0]);
  const boxes = [...wires, ...wires].map((wire) => boxBetween(random, known, [wire], [wire]));
  const crossing = { offset: 0, box: braiding(tree(known, wires), tree(known, wires)) };
  const start = { hom: known.hom, source: [...wires, ...wires] };
  const above = { ...start, layers: [...boxes.map((box, offset) => ({ offset, box })), crossing] };
  const below = {
    ...start,
    layers: [crossing, ...boxes.map((box, i) => ({ offset: (i + count) % (2 * count), box }))],
  };
  const steps = new Decider().steps(above, below);
  assertLeads(above, steps, below);
  assert.equal(steps.filter(({ kind }) => kind === "equation").length, 2);
});
