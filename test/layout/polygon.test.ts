import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { insidePolygon, signedArea, turn } from "../../engine/layout/geometry";
import { layOut } from "../../engine/layout/layout";
import type { Scene } from "../../protocol/scene";
import { defects, strayLabels } from "./defects";
import { picture, proof } from "./pictures";

/** The nodes row by row. */
function rows({ nodes }: Scene) {
  const sorted = nodes.toSorted((a, b) => a.cell.row - b.cell.row || a.cell.column - b.cell.column);
  const rowOf = (row: number) => sorted.filter(({ cell }) => cell.row === row).map(({ text }) => text);
  return [...new Set(sorted.map(({ cell }) => cell.row))].map((row) => rowOf(row).join(" "));
}

const SQUARES = "f: a -> b, g: b -> c, p: a -> x, q: b -> y, r: c -> z, h: x -> y, k: y -> z";
const RETRACTION = "s: a -> b, r: b -> a";
const doubled = ({ arrows }: Scene) => arrows.filter(({ marks }) => marks.includes("identity"));

describe("a goal", () => {
  it("with an identity is a triangle, one side of which is a doubled line", async () => {
    const scene = await layOut(proof(RETRACTION, "s;r", "0 s;r =?"));
    assert.deepEqual(rows(scene), ["a b", "a"]);
    assert.deepEqual(
      doubled(scene).map(({ source, target, label, tips }) => [source, target, label.text, tips]),
      [["a", "a#2", "", ""]],
    );
  });

  it("whose sides end alike is a square, so that its mark says what it should", async () =>
    assert.deepEqual(rows(await layOut(proof("f: a -> b, g: a -> b, h: b -> c", "f;h", "0 f;h = g;h?"))), [
      "a b",
      "b c",
    ]));

  it("of two arrows against three is a convex pentagon", async () => {
    const arrows = "f: a -> b, g: b -> z, p: a -> x, q: x -> y, r: y -> z";
    const { outline } = (await layOut(proof(arrows, "f;g", "0 f;g = p;q;r?"))).faces[0];
    assert.deepEqual(
      outline.map((corner, i) => Math.sign(turn(outline.at(i - 2)!, outline.at(i - 1)!, corner))),
      [1, 1, 1, 1, 1],
    );
  });
});

describe("a proof", () => {
  it("tiles the goal, from its top left to its bottom right", async () =>
    assert.deepEqual(rows(await layOut(proof(SQUARES, "f;g;r", "1 g;r = q;k", "0 f;q = p;h"))), ["a b c", "x y z"]));

  it("that is under way leaves a hole, whose sides are what is left to prove", async () => {
    const scene = await layOut(proof(SQUARES, "f;g;r", "1 g;r = q;k", "0 f;q;k = p;h;k?"));
    const goal = scene.faces.find(({ id }) => id === scene.goal)!;
    assert.deepEqual(
      [rows(scene), goal.left, goal.right, goal.outline.length],
      [["a b c", "x y z"], [..."fqk"], [..."phk"], 4],
    );
  });

  it("doubles an object at which it inserts an identity", async () => {
    const scene = await layOut(proof(`e: x -> a, f: a -> y, ${RETRACTION}`, "e;f", "1 = s;r"));
    assert.deepEqual([doubled(scene).length, defects(scene)], [1, { overlaps: [], crossings: [] }]);
  });

  it("keeps its places from one step to the one before", async () => {
    const previous = await layOut(proof(SQUARES, "f;g;r", "1 g;r = q;k", "0 f;q = p;h"));
    const { nodes } = await layOut(proof(SQUARES, "f;g;r", "0 f;g;r = p;h;k?"), { previous });
    assert.deepEqual(
      nodes.map(({ cell }) => cell),
      nodes.map(({ id }) => previous.nodes.find((node) => node.id === id)!.cell),
    );
  });

  // Every word is a path, since there is one object.
  const word = (least: number) => fc.array(fc.constantFrom(..."fgh"), { minLength: least, maxLength: 3 });
  const chains = fc.tuple(word(1), fc.array(fc.tuple(fc.nat(), fc.nat(3), word(0)), { minLength: 1, maxLength: 6 }));

  it("of any shape has tiles that fill its border, with no crossing", () =>
    fc.assert(
      fc.asyncProperty(chains, async ([start, steps]) => {
        const path = [...start];
        const rewrites = steps.map(([position, count, added]) => {
          const at = position % (path.length + 1);
          return `${at} ${path.splice(at, count, ...added).join(";")} = ${added.join(";")}`;
        });
        const scene = await layOut(proof("f: a -> a, g: a -> a, h: a -> a", start.join(";"), ...rewrites));
        assert.deepEqual([defects(scene), strayLabels(scene)], [{ overlaps: [], crossings: [] }, []]);
        const tiles = scene.faces.filter(({ id }) => id !== "goal");
        assert.equal(tiles.length, steps.length);
        for (const tile of tiles) {
          assert(signedArea(tile.outline) > 0, tile.id);
          assert.deepEqual(
            tiles.filter(({ outline }) => insidePolygon(tile.centre, outline)),
            [tile],
          );
        }
      }),
      { seed: 1, numRuns: 25 },
    ));
});

describe("the view", () => {
  const withHypothesis = (arrows: string, goal: string, hypothesis: string) => {
    const { pastings } = proof(arrows, goal.split(" = ")[0], `0 ${goal}?`);
    return { ...picture(arrows, goal, hypothesis), pastings };
  };

  it("is glued if that shows hypotheses and folds nothing", async () =>
    assert.equal((await layOut(withHypothesis(SQUARES, "f;g;r = p;h;k", "f;q = p;h"))).view, "glued"));

  it("is the polygon if the goal meets an object twice", async () =>
    assert.equal((await layOut(withHypothesis(RETRACTION, "s;r;s = s", "r;s;r = r"))).view, "polygon"));

  it("is glued for a cone over a pullback", async () => {
    const arrows = "u: Q -> P, v: Q -> P, p: P -> a [pullback], q: P -> b [pullback], f: a -> c, g: b -> c";
    assert.equal((await layOut(withHypothesis(arrows, "u;p = v;p", "p;f = q;g"))).view, "glued");
  });

  it("is glued for a user who has saved positions, unless the polygon is asked for", async () => {
    const [goal, pinned] = [proof(RETRACTION, "s;r", "0 s;r =?"), new Map([["a", { column: 4, row: 6 }]])];
    assert.deepEqual((await layOut(goal, { pinned })).nodes[0].cell, { column: 4, row: 6 });
    assert.equal((await layOut(goal, { pinned, view: "polygon" })).view, "polygon");
  });
});
