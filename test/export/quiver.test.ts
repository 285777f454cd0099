import assert from "node:assert/strict";
import { it } from "node:test";
import katex from "katex";
import { toQuiver } from "../../engine/export/quiver";
import { SYMBOLS } from "../../engine/export/symbols";
import { layOut } from "../../engine/layout/layout";
import type { Scene } from "../../protocol/scene";
import { TEXTBOOK } from "../layout/pictures";
import { AWKWARD, labelled } from "./scenes";

function decoded(scene: Scene) {
  const [, data] = /^https:\/\/q\.uiver\.app\/#q=([\w+/=]+)$/.exec(toQuiver(scene))!;
  const [version, count, ...cells] = JSON.parse(Buffer.from(data, "base64").toString());
  assert.equal(version, 0);
  return { vertices: cells.slice(0, count), edges: cells.slice(count) };
}

it("encodes a square", async () =>
  assert.deepEqual(decoded(await layOut(TEXTBOOK.square)), {
    vertices: [
      [0, 0, "a"],
      [1, 0, "b"],
      [1, 1, "d"],
      [0, 1, "c"],
    ],
    edges: [
      [0, 1, "f", 0, {}],
      [1, 2, "g", 0, {}],
      [0, 3, "h", 2, {}],
      [3, 2, "k", 2, {}],
    ],
  }));

it("counts cells from 0, wherever the user has put the nodes", async () => {
  const pinned = new Map([
    ["a", { column: -3, row: -2 }],
    ["b", { column: 1, row: -2 }],
    ["c", { column: 0, row: 0 }],
  ]);
  assert.deepEqual(decoded(await layOut(TEXTBOOK.triangle, { pinned })).vertices, [
    [0, 0, "a"],
    [4, 0, "b"],
    [3, 1, "c"],
  ]);
});

it("brings back a node that is pinned a million cells away", async () => {
  const pinned = new Map([
    ["a", { column: 0, row: 0 }],
    ["b", { column: 1e6, row: 0 }],
  ]);
  assert.deepEqual(decoded(await layOut(TEXTBOOK.retraction, { pinned })).vertices, [
    [0, 0, "a"],
    [20, 0, "b"],
  ]);
});

it("names monos, epis, mediating arrows and corners as quiver does", async () => {
  const styles = decoded(await layOut(TEXTBOOK.pullback)).edges.flatMap((edge) => edge[4].style ?? []);
  assert.deepEqual(styles, [
    { tail: { name: "mono" } },
    { head: { name: "epi" } },
    { body: { name: "dashed" } },
    { name: "corner" },
  ]);
});

it("curves the upper of two arrows up, and turns loops clockwise from north", async () => {
  assert.deepEqual(
    decoded(await layOut(TEXTBOOK.fork)).edges.map((edge) => edge[4].curve),
    [undefined, -1, 1],
  );
  assert.deepEqual(
    decoded(await layOut(TEXTBOOK.loops))
      .edges.slice(0, 3)
      .map((edge) => edge[4].angle),
    [0, -180, -90],
  );
});

it("has labels that KaTeX, with which quiver sets them, accepts", async () => {
  const { vertices } = decoded(
    await labelled([...AWKWARD, [...SYMBOLS.keys()].join("")].flatMap((text) => text.match(/.{1,20}/gu)!)),
  );
  const shown = vertices.map(([, , label]) => katex.renderToString(label, { output: "mathml", strict: false }));
  assert.match(shown[1], /<mtext>&amp;<\/mtext>/);
  assert.match(shown[5], /<mtext>\$<\/mtext>/);
  assert.doesNotMatch(vertices.join(), /\$/, "quiver would escape it again");
  assert.match(shown[8], /mathvariant="script">U</);
});
