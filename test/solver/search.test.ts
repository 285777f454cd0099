import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { explainFailure } from "../../engine/solver/failure";
import { proves, solved } from "./kernel";

const range = (count, text) => Array.from({ length: count }, (_, i) => text(i));

describe("the search", () => {
  it("moves brackets and identities", () => proves("f;(1;g);(h;1) = f;g;h"));
  it("spreads a functor", () => proves("F(G(f;g;1)) = F(G(f));F(G(g))"));
  it("pastes two squares", () => proves("f;g;r = p;h;k", ["f;q = p;h", "g;r = q;k"]));
  it("inserts an inverse", () => proves("g = j;f", ["i;g = f", "j;i = 1"]));
  it("rewrites under a functor", () => proves("u;F(f);F(g) = u;F(h)", ["f;g = h"]));
  it("rewrites under an operator", () => proves("k(f;g,u);v = k(h,u);v", ["f;g = h"]));
  it("unfolds a definition", () => proves("d;h = f;k", ["g;h = k"], { d: "f;g" }));
  it("matches a rule modulo brackets", () => proves("F(f);(F(g);a) = a;G(f;g)", ["F(?x);a = a;G(?x)"]));
  it("matches a variable with a path", () => proves("p(f;g);q = f;g", ["p(?x);q = ?x"]));
  it("proves a premise", () => proves("f = g", ["?x;m = ?y;m -> ?x = ?y", "f;m = h", "g;m = h"]));
  it("is not held up by a loop", () => proves("e;e;e;f = g", ["e = e;e", "e;f = g"]));

  it("rewrites each of 1,500 arrows", () =>
    proves(`${range(1500, () => "f").join(";")} = ${range(1500, () => "g").join(";")}`, ["f = g"]));
  it("follows a chain of 400 implications", () =>
    proves("f400 = g400", ["f0 = g0", ...range(400, (i) => `f${i} = g${i} -> f${i + 1} = g${i + 1}`)]));
});

describe("a failure", () => {
  const report = async (statement, named, effort) => {
    const { coq, solution } = await solved(statement, named, {}, effort);
    assert.equal(solution.kind, "stuck");
    return explainFailure(coq, 0, solution);
  };
  const says = async (expected, ...goal) => assert.match(await report(...goal), expected);
  const omits = async (unexpected, ...goal) => assert.doesNotMatch(await report(...goal), unexpected);

  it("calls a face without the common end sufficient", () =>
    says(/face: f = g\n.*only sufficient.* end with/, "f;m = g;m"));
  it("and one without the common beginning", () => says(/face: f = g\n.*only sufficient.* begin with/, "e;f = e;g"));
  it("but not the whole goal", () => omits(/sufficient/, "f;g = h"));
  it("names an equation that occurs nowhere", () => says(/^u = v never matched: neither/m, "f = g", ["u = v"]));
  it("and a rule", () => says(/^k\(\?x\) = \?x;u never matched: neither/m, "f = g", ["k(?x) = ?x;u"]));
  it("and a rule whose arguments stay open", () =>
    says(/never matched: a side has the right form/, "k(f) = g", ["k(?x) = l(?y)"]));
  it("and the premise that kept one from use", () => says(/premise u = v was not proved/, "f = g", ["u = v -> f = g"]));
  it("but no equation that applied", () => omits(/never matched/, "f;g = h", ["f = u", "k(?x) = ?x;g"]));
  it("says when the bound was reached", () => says(/within the bound/, "u = 1", ["u = u;v;u", "v = v;v;u"], 1));
});
