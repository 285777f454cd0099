/** Replay by unification. Every cost and cap of the search is spoilt first, to show that none is read. */
import assert from "node:assert/strict";
import { it } from "node:test";
import * as policy from "../../engine/solver/policy";
import { proveStep } from "../../engine/solver/step";
import { problem } from "./kernel";

function spoil(table) {
  for (const [key, value] of Object.entries(table)) {
    if (typeof value === "number") table[key] = NaN;
    else spoil(value);
  }
}
Object.values(policy).forEach(spoil);

/** The premises that the step leaves open, if it is one. */
async function step(...posing) {
  const posed = problem(...posing);
  const proof = await proveStep(posed.coq, posed.problem.goal, posed.problem);
  return proof && posed.accept(proof);
}
const replays = async (...posing) => assert.deepEqual(await step(...posing), []);

const NATURALITY = "F(?x);a = a;G(?x)";
const MONIC = "?x;m = ?y;m -> ?x = ?y";

it("finds a lemma's arguments from the two paths", () => replays("F(f);a = a;G(f)", [NATURALITY]));
it("finds its direction, and its place in the paths", () => replays("u;a;G(f);v = u;F(f);a;v", [NATURALITY]));
it("takes a path for a variable", () => replays("F(f;g;h);a = a;G(f;g;h)", [NATURALITY]));
it("takes back what the two sides share", () => replays("u;k(f);v;w = u;l(f);v;w", ["k(?x);v = l(?x);v"]));
it("goes under functors", () => replays("H(K(F(f);a)) = H(K(a));H(K(G(f)))", [NATURALITY]));
it("removes a loop under a functor", () => replays("F(u);F(i);F(j) = F(u)", ["i;j = 1"]));
it("goes under an operator", () => replays("k(u,F(f);a) = k(u,a;G(f))", [NATURALITY]));
it("unfolds the paths", () => replays("F(d) = F(f;h)", ["g = h"], { d: "f;g" }));
it("unfolds the equation", () => replays("f;g;u = h", ["d;u = h"], { d: "f;g" }));
it("proves a premise by another equation", () => replays("f = g", [MONIC, "g;m = f;m"]));
it("leaves a premise open", async () => assert.deepEqual(await step("u;f = u;g", [MONIC]), ["u;f;m = u;g;m"]));
it("takes no two steps", async () => assert.equal(await step("f = h", ["f = g", "g = h"]), undefined));
