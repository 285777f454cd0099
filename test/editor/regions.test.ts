import assert from "node:assert/strict";
import { it } from "node:test";
import { regionsOf } from "../../engine/editor/gestures/regions";
import { layOut } from "../../engine/layout/layout";
import { mesh, picture } from "../layout/pictures";

/** The regions of the picture's goal, as equations. */
async function regions(drawn): Promise<string[]> {
  const scene = await layOut(drawn);
  const spell = (route) => route.map(({ id }) => id).join(";");
  const goal = scene.faces.find(({ id }) => id === scene.goal);
  return regionsOf(scene, goal).map(({ left, right }) => `${spell(left)} = ${spell(right)}`);
}

const SQUARE = "f: a -> b, g: b -> d, h: a -> c, k: c -> d";

it("cuts a square along its diagonal", async () =>
  assert.deepEqual(await regions(picture(`${SQUARE}, m: a -> d`, "f;g = h;k")), ["f;g = m", "m = h;k"]));

it("cuts it along the other one, which points from one side to the other", async () =>
  assert.deepEqual(await regions(picture(`${SQUARE}, m: c -> b`, "f;g = h;k")), ["f = h;m", "m;g = k"]));

it("passes over what both sides share, and arrows that lead nowhere", async () =>
  assert.deepEqual(await regions(picture(`${SQUARE}, e: x -> a, n: b -> y`, "e;f;g = e;h;k")), ["f;g = h;k"]));

it("cuts a grid into its squares", async () => {
  const squares = await regions(mesh(6, 5));
  assert.equal(new Set(squares).size, 30);
  for (const square of squares) assert.match(square, /^[^;]+;[^;]+ = [^;]+;[^;]+$/);
});
