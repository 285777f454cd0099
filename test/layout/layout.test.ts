import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { contains, insidePolygon } from "../../engine/layout/geometry";
import { layOut } from "../../engine/layout/layout";
import type { Scene } from "../../protocol/scene";
import { defects, strayLabels } from "./defects";
import { mesh, patchwork, picture, TEXTBOOK } from "./pictures";
import { isPlanar } from "./planarity";

const NONE = { overlaps: [], crossings: [] };

/** The nodes as they stand on the page: one word for each column in use, with a dot for a gap. */
function sketch({ nodes }: Scene) {
  const used = (axis: "column" | "row") => [...new Set(nodes.map(({ cell }) => cell[axis]))].sort((a, b) => a - b);
  const at = (column: number, row: number) => nodes.find(({ cell }) => cell.column === column && cell.row === row);
  return used("row").map((row) =>
    used("column")
      .map((column) => at(column, row)?.text.replace(" ", "") ?? ".")
      .join(" "),
  );
}

const cells = ({ nodes }: Scene) => Object.fromEntries(nodes.map(({ id, cell }) => [id, cell]));
const arrow = ({ arrows }: Scene, id: string) => arrows.find((one) => one.id === id)!;

describe("a textbook diagram", () => {
  const draws = async (name: keyof typeof TEXTBOOK, ...rows: string[]) =>
    assert.deepEqual(sketch(await layOut(TEXTBOOK[name])), rows);

  it("draws a triangle", () => draws("triangle", "a b", ". c"));
  it("draws a square, with its left side on top", () => draws("square", "a b", "c d"));
  it("draws a hexagon as a rectangle", () => draws("hexagon", "a b c", "x y z"));
  it("draws three arrows against one from the top left", async () =>
    assert.deepEqual(sketch(await layOut(picture("f: a -> b, g: b -> c, h: c -> d, k: a -> d", "f;g;h = k"))), [
      "a d",
      "b c",
    ]));
  it("draws a fork in a row", () => draws("fork", "E a b"));
  it("draws a cone outside its pullback", () => draws("pullback", "Q . .", ". P a", ". b c"));
  it("draws a cocone outside its square", async () => {
    const cocone = picture(
      "f: a -> b, g: a -> c, i: b -> d, j: c -> d, h: b -> e, k: c -> e",
      "f;h = g;k",
      "f;i = g;j",
    );
    assert.deepEqual(sketch(await layOut(cocone)), ["a b .", "c d .", ". . e"]);
  });
  it("draws a cube as one square in another", () => draws("cube", "a . . b", ". a' b' .", ". c' d' .", "c . . d"));
  it("draws a cube so whichever face is the goal, and once it is proved", async () => {
    for (const goal of [...TEXTBOOK.cube.faces.map(({ id }) => id), undefined]) {
      const faces = TEXTBOOK.cube.faces.map(
        (face) => ({ ...face, state: face.id === goal ? "solved" : "known" }) as const,
      );
      const rows = sketch(await layOut({ ...TEXTBOOK.cube, faces, goal }));
      assert.deepEqual(
        rows.map((row) => row.replace(/\w'?/g, "o")),
        ["o . . o", ". o o .", ". o o .", "o . . o"],
        goal,
      );
    }
  });
  it("draws a square's image in its shape", () => draws("functor", "a b Fa Fb", "c d Fc Fd"));
  it("draws a natural transformation downwards", () => draws("naturality", "a b Fa Fb", ". . Ga Gb"));
  it("draws the pentagon as a rectangle", () =>
    draws("pentagon", "((a⊗b)⊗c)⊗d (a⊗(b⊗c))⊗d a⊗((b⊗c)⊗d)", "(a⊗b)⊗(c⊗d) . a⊗(b⊗(c⊗d))"));

  for (const [columns, rows] of [
    [2, 1],
    [5, 1],
    [3, 3],
    [19, 9],
  ])
    it(`draws ${columns} by ${rows} pasted squares as a grid`, async () => {
      for (const { id, cell } of (await layOut(mesh(columns, rows))).nodes)
        assert.equal(id, `a_{${cell.column / 2},${cell.row / 2}}`);
    });

  for (const [name, shape] of Object.entries(TEXTBOOK))
    it(`has no overlap or crossing: ${name}`, async () => assert.deepEqual(defects(await layOut(shape)), NONE));

  it("has none with long labels either", async () => {
    const long = <T extends { text: string }>(thing: T) => ({
      ...thing,
      text: `BinProductArrow C (P x y) ${thing.text}`,
    });
    for (const shape of Object.values(TEXTBOOK))
      assert.deepEqual(
        defects(await layOut({ ...shape, nodes: shape.nodes.map(long), arrows: shape.arrows.map(long) })),
        NONE,
      );
  });

  it("puts a square's labels outside it", async () => {
    const { arrows } = await layOut(TEXTBOOK.square);
    assert.deepEqual(
      arrows.map(({ id, labelSide }) => `${id} ${labelSide}`),
      ["f left", "g left", "h right", "k right"],
    );
  });

  it("curves parallel arrows apart, and leaves a single one straight", async () => {
    const bends = (await layOut(TEXTBOOK.fork)).arrows.map(
      ({ route }) => route.kind === "arc" && Math.sign(route.bend),
    );
    assert.deepEqual(bends, [0, 1, -1]);
  });

  it("gives each of two categories a region, and a single one none", async () => {
    const { regions, nodes } = await layOut(TEXTBOOK.functor);
    const inside = regions.map(
      ({ text, box }) => `${text}: ${nodes.filter(({ at }) => contains(box, at)).map(({ id }) => id)}`,
    );
    assert.deepEqual(inside, ["𝒞: a,b,d,c", "𝒟: F a,F b,F d,F c"]);
    assert.deepEqual((await layOut(TEXTBOOK.square)).regions, []);
  });

  it("marks a pullback's corner, inside its square", async () => {
    const scene = await layOut(TEXTBOOK.pullback);
    assert.deepEqual(
      scene.corners.map(({ node, towards }) => [node, towards]),
      [["P", cells(scene).c]],
    );
    assert(insidePolygon(scene.corners[0].at, scene.faces.find(({ text }) => text === "p₁;f = p₂;g")!.outline));
  });

  it("marks no region for a hypothesis whose sides begin alike", async () => {
    const faces = TEXTBOOK.fork.faces.map((face) => ({ ...face, state: "known" as const }));
    assert.deepEqual((await layOut({ ...TEXTBOOK.fork, faces })).faces[0].outline, []);
  });

  it("keeps each label nearest to its own arrow", async () => {
    for (const shape of Object.values(TEXTBOOK)) assert.deepEqual(strayLabels(await layOut(shape)), []);
  });

  it("shades only the part of an open face in which its sides differ", async () => {
    const { faces, nodes } = await layOut(TEXTBOOK.fork);
    assert.equal(Math.min(...faces[0].outline.map(({ x }) => x)), nodes[1].at.x);
    assert(insidePolygon(faces[0].centre, faces[0].outline));
  });
});

describe("a step", () => {
  it("leaves the nodes where they were, and completes the next square", async () => {
    const previous = await layOut(mesh(2, 1));
    const next = await layOut(mesh(3, 1), { previous });
    assert.deepEqual(
      next.nodes
        .filter(({ id }) => id in cells(previous))
        .map(({ at }) => at)
        .sort((a, b) => a.x - b.x || a.y - b.y),
      previous.nodes.map(({ at }) => at).sort((a, b) => a.x - b.x || a.y - b.y),
    );
    assert.deepEqual(cells(next), cells(await layOut(mesh(3, 1))));
  });

  it("that changes nothing gives the same scene", async () => {
    for (const shape of Object.values(TEXTBOOK)) {
      const previous = await layOut(shape);
      assert.deepEqual(await layOut(shape, { previous }), previous);
    }
  });

  it("starts afresh if the old places would spoil the picture", async () => {
    const path = picture("f: a -> b, g: b -> c, h: c -> d, i: d -> e, j: e -> z");
    const previous = await layOut(path, {
      pinned: new Map([..."abcdez"].map((id, i) => [id, { column: 2 * i, row: 0 }])),
    });
    const next = picture(
      "f: a -> b, g: b -> c, h: c -> d, i: d -> e, j: e -> z, k: a -> z, l: b -> e",
      "f;l;j = k",
      "g;h;i = l",
    );
    assert.deepEqual(cells(await layOut(next, { previous })), cells(await layOut(next)));
  });

  it("puts a new category beside the old one", async () => {
    const previous = await layOut(picture("F f: F a -> F b"));
    const next = await layOut(TEXTBOOK.functor, { previous });
    assert.deepEqual(cells(next)["F b"], cells(previous)["F b"]);
    assert.deepEqual(defects(next), NONE);
  });
});

describe("the user's preferences", () => {
  const pins = (...all: [string, number, number][]) => new Map(all.map(([id, column, row]) => [id, { column, row }]));

  it("keep pinned nodes in place, and the rest around them", async () => {
    const scene = await layOut(TEXTBOOK.square, { pinned: pins(["a", -4, 6], ["d", 2, 10], ["gone", 0, 0]) });
    assert.deepEqual(cells(scene), Object.fromEntries(pins(["a", -4, 6], ["b", 2, 6], ["d", 2, 10], ["c", -4, 10])));
  });

  it("never put two nodes in one cell", async () => {
    const scene = await layOut(TEXTBOOK.square, { pinned: pins(["a", 0, 0], ["b", 0, 0]) });
    assert.deepEqual(defects(scene), NONE);
  });

  it("make an arrow curve round a node that is pinned in its way", async () => {
    const scene = await layOut(TEXTBOOK.triangle, { pinned: pins(["a", 0, 0], ["b", 2, 0], ["c", 4, 0]) });
    assert.notDeepEqual(arrow(scene, "h").route, { kind: "arc", bend: 0 });
    assert.deepEqual(defects(scene), NONE);
  });

  it("rename a label, and leave the term for hovering", async () => {
    const f = arrow(await layOut(TEXTBOOK.square, { labels: new Map([["f", "αₐ"]]) }), "f");
    assert.deepEqual([f.text, f.label.text, f.label.runs.map(({ text }) => text)], ["f", "αₐ", ["α", "a"]]);
  });
});

describe("any diagram", () => {
  const node = fc.integer({ min: 0, max: 6 });
  const graphs = fc
    .array(fc.tuple(node, node), { minLength: 1, maxLength: 10 })
    .map((ends) => picture(ends.map(([from, to], i) => `f${i}: a${from} -> a${to}`).join(", ")));

  it("has one layout, in which nothing overlaps or crosses if it is planar", () =>
    fc.assert(
      fc.asyncProperty(graphs, async (graph) => {
        const scene = await layOut(graph);
        assert.deepEqual(await layOut(graph), scene);
        if (isPlanar(graph)) assert.deepEqual(defects(scene), NONE);
      }),
      { seed: 1, numRuns: 60 },
    ));

  it("of 64 or 200 nodes in no order is untangled", async () => {
    for (const graph of [patchwork(7, 7), patchwork(19, 9)]) assert.deepEqual(defects(await layOut(graph)), NONE);
  });

  it("may be empty", async () =>
    assert.deepEqual((await layOut({ categories: [], nodes: [], arrows: [], faces: [] })).nodes, []));
});

describe("the measure of defects", () => {
  const joining = (from: string, to: string) =>
    [...from].flatMap((a) => [...to].filter((b) => a < b).map((b) => `${a}${b}: ${a} -> ${b}`)).join(", ");

  it("tells planar diagrams from the others", () => {
    const planar = [
      joining("abcd", "abcd"),
      joining("ab", "vwxyz"),
      joining("abcde", "abcde").replace("ab: a -> b, ", ""),
    ];
    const others = [joining("abcde", "abcde"), joining("abc", "xyz"), `f: p -> q, g: q -> a, ${joining("abc", "xyz")}`];
    assert.deepEqual(
      [...planar, ...others].map((arrows) => isPlanar(picture(arrows))),
      [true, true, true, false, false, false],
    );
    assert(isPlanar(TEXTBOOK.cube) && isPlanar(patchwork(7, 7)));
  });

  it("sees a crossing", async () =>
    assert.notDeepEqual(defects(await layOut(picture(joining("abc", "xyz")))).crossings, []));

  it("sees an overlap", async () => {
    const scene = await layOut(TEXTBOOK.triangle);
    const arrows = scene.arrows.map((one) => (one.id === "h" ? { ...one, label: scene.nodes[1].label } : one));
    assert.deepEqual(defects({ ...scene, arrows }).overlaps, ["b over h"]);
  });
});
