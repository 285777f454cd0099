import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { centreOf, consecutive, contains, turn } from "../../engine/layout/geometry";
import { layOutStrings } from "../../engine/layout/strings/layout";
import type { Above } from "../../engine/layout/strings/rows";
import { Decider } from "../../engine/strict/proof/decide";
import type { Point } from "../../protocol/scene";
import { boxesOf, type StringFigure, type StringScene, type StringWire } from "../../protocol/strings";
import { randomDiagram, seeded, signature } from "../strict/diagrams";
import { equation, pictureOf, pointsOf, randomEquation, stringDefects, withLabels } from "./strings";

const SNAKE = equation("l:a:b", "cap η 0 0 l:a:b r:b:a; cup ε 1 2", "");
const seeds = (count: number) => Array.from({ length: count }, (_, i) => i + 1);

const boxOf = (scene: StringScene, id: string) => boxesOf(scene).find((box) => box.id === id) ?? assert.fail(id);
const at = (scene: StringScene, id: string) => centreOf(boxOf(scene, id).box);
const start = ({ stroke }: StringWire) => stroke[0]?.[0] ?? assert.fail();
const end = ({ stroke }: StringWire) => stroke.at(-1)?.[3] ?? assert.fail();
const isStraight = (wire: StringWire) => wire.stroke.flat().every(({ x }) => Math.abs(x - start(wire).x) < 0.01);

/** The ends of the wires on the boundary, measured from the first. */
function boundary({ wires }: StringFigure): string[] {
  const ends = [...wires.filter(({ from }) => !from).map(start), ...wires.filter(({ to }) => !to).map(end)];
  return ends.map(({ x, y }) => `${Math.round(10 * (x - (ends[0]?.x ?? 0)) + 0.01)} ${Math.round(y)}`);
}

/** The objects whose tint covers this point. */
function tintsAt({ regions }: StringFigure, point: Point): string[] {
  const crossings = (polygon: Point[]) =>
    consecutive([...polygon, ...polygon.slice(0, 1)]).map(([a, b]) =>
      a.y <= point.y !== b.y <= point.y && turn(a, b, point) * (b.y - a.y) > 0 ? Math.sign(b.y - a.y) : 0,
    );
  return regions
    .filter(({ outlines }) => outlines.flatMap((one) => crossings(pointsOf(one))).reduce((a, b) => a + b, 0) !== 0)
    .map(({ id }) => id);
}

describe("any equation", () => {
  const scenes = seeds(40).map((seed) => layOutStrings(randomEquation(seed, 7, 5, seed % 2 === 0)));

  it("has no overlap", () => scenes.forEach((scene, i) => assert.deepEqual(stringDefects(scene), [], `seed ${i + 1}`)));

  it("has one boundary for both sides", () => {
    for (const { diagrams } of scenes) assert.deepEqual(...(diagrams.map(boundary) as [string[], string[]]));
  });

  it("always gets the same scene", () => assert.deepEqual(layOutStrings(randomEquation(8, 7, 5, true)), scenes[7]));

  it("is the diagram that was given, however its boxes are dragged", () => {
    for (const seed of seeds(150)) {
      const random = seeded(seed);
      const diagram = randomDiagram(random, signature(false), 9, 4);
      const above = seeds(seed % 8).map((): Above => [`0 ${random(9)}`, `0 ${random(9)}`]);
      const { wires, boxes } = layOutStrings(withLabels([pictureOf(diagram, "0")]), { above }).diagrams[0]!;
      const layers = boxes.map(({ box: { x, y, height }, path: [layer = 0] }) => {
        const passing = wires.filter((wire) => start(wire).y < y + height + 1 && end(wire).y > y + height + 1);
        const offset = passing.filter((wire) => pointsOf(wire.stroke).find((p) => p.y >= y)!.x < x).length;
        return { offset, box: diagram.layers[layer]!.box };
      });
      const decider = new Decider();
      assert.equal(decider.key({ ...diagram, layers }), decider.key(diagram), `seed ${seed}`);
    }
  });

  it("is tinted all over, inside its closed loops too", () => {
    for (const seed of seeds(30)) {
      const diagram = layOutStrings(randomEquation(seed, 7, 4, false)).diagrams[0]!;
      const { x, y, width, height } = diagram.box;
      const grid = seeds(8).flatMap((i) =>
        seeds(8).map((j) => ({ x: x + width * (i / 9.1), y: y + height * (j / 9.1) })),
      );
      for (const point of grid.filter((one) => !diagram.boxes.some(({ box }) => contains(box, one))))
        assert.deepEqual(tintsAt(diagram, point), ["a"], `seed ${seed}`);
    }
  });
});

it("counts a box on a wire as an overlap", () => {
  const scene = layOutStrings(equation("x y", "box f 0 1 x"));
  const diagram = scene.diagrams[0]!;
  const boxes = diagram.boxes.map((one) => ({ ...one, box: { ...one.box, width: one.box.width + 30 } }));
  assert.deepEqual(stringDefects({ ...scene, diagrams: [{ ...diagram, boxes }] }), ["y through f"]);
});

it("draws a snake beside a straight wire, between two tints", () => {
  const scene = layOutStrings(SNAKE);
  const [snake, identity] = scene.diagrams as [StringFigure, StringFigure];
  const [cap, cup] = [at(scene, "0:η"), at(scene, "0:ε")];
  assert(cap.x < cup.x && cap.y < cup.y && identity.wires.every(isStraight));
  assert.deepEqual([tintsAt(snake, cap), tintsAt(snake, cup)], [["b"], ["a"]]);
  assert.deepEqual(
    scene.key.map(({ label }) => label?.text),
    ["a", "b"],
  );
});

it("bends no wire of the associative law", () => {
  const scene = layOutStrings(equation("m m m", "box μ 0 2 m; box ν 0 2 m", "box μ 1 2 m; box ν 0 2 m"));
  assert(scene.diagrams.flatMap(({ wires }) => wires).every(isStraight));
});

it("breaks the wire that goes under", () => {
  const directions = (kind: string) =>
    boxOf(layOutStrings(equation("x y", `${kind} σ 0 2 y x`)), "0:σ").strands.map(([curve]) =>
      curve![3].x > curve![0].x ? "↘" : "↙",
    );
  assert.deepEqual(["crossing", "over", "under"].map(directions).map(String), ["↘,↙", "↘,↙,↙", "↘,↘,↙"]);
});

describe("the order of boxes", () => {
  const rise = (...above: Above[]) => {
    const scene = layOutStrings(equation("x y", "box f 0 1 x; box g 1 1 y; box h 1 1 y"), { above });
    return Math.sign(at(scene, "0:f").y - at(scene, "0:g").y);
  };
  it("is level where it is free", () => assert.equal(rise(), 0));
  it("is the user's", () => assert.deepEqual([rise(["0:f", "0:g"]), rise(["0:h", "0:f"])], [-1, 1]));
  it("follows the later of two drags", () => assert.equal(rise(["0:h", "0:f"], ["0:f", "0:g"]), -1));
  it("cannot pass along a wire, or name a box that is gone", () =>
    assert.equal(rise(["0:h", "0:g"], ["0:gone", "0:f"]), 0));
});

describe("a step", () => {
  const other = "box p 0 2 x y; box q 0 1 x; box r 1 1 y";
  const previous = layOutStrings(equation("x y", "box first 0 1 x; box g 0 1 x; box h 0 2 x y", other));

  it("moves no box that stays", () => {
    const stepped = equation("x y", "box g 0 1 x; box h 0 2 x y", other);
    const moved = (scene: StringScene) =>
      boxesOf(scene).filter(
        ({ id }) => Math.hypot(at(scene, id).x - at(previous, id).x, at(scene, id).y - at(previous, id).y) > 0.1,
      );
    assert.deepEqual(moved(layOutStrings(stepped, { previous })), []);
    assert.notDeepEqual(moved(layOutStrings(stepped)), []);
  });

  it("gives up the room that a much smaller picture leaves", () =>
    assert.deepEqual(layOutStrings(equation("x y", "", ""), { previous }), layOutStrings(equation("x y", "", ""))));
});

it("breaks a long chain into lines, with its reasons and its marks", () => {
  const sides = seeds(30).map((i) => `box f${i} 0 2 x; box g 0 1 x y; dot h 1 1 y`);
  const scene = layOutStrings(equation("x y", ...sides), {
    reasons: seeds(29).map((i) => `H${i}`),
    marked: new Set(["3:g"]),
  });
  assert.deepEqual(stringDefects(scene), []);
  assert(scene.bounds.width < 1000);
  assert.equal(scene.captions.length, 2 * 29);
  assert.deepEqual(
    boxesOf(scene).flatMap(({ id, marked }) => (marked ? id : [])),
    ["3:g"],
  );
});
