/** What the editor's picture shows besides the goal: a displayed goal's base, and the rest of a pullback. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { proving } from "./goals";
import { edit, finish } from "./window";

const DISPLAYED = `Require Import UniMath.CategoryTheory.DisplayedCats.Core.
Local Open Scope mor_disp_scope.
Lemma above (C : category) (D : disp_cat C) (x y z : C) (f : x --> y) (g : y --> z) (a : D x) (b : D y) (c : D z)
  (u : a -->[f] b) (v v' : b -->[g] c) (E : v = v') (p : f · g = f · g) : transportf _ p (u ;; v) = u ;; v'.`;

const PROJECTION = `Require Import UniMath.CategoryTheory.limits.pullbacks.
Lemma projection (C : category) (a b c e : C) (f : a --> c) (g : b --> c) (P : Pullback f g) (u : e --> P) (k : e --> c)
  (H : ∏ w, w = u · PullbackPr2 P → w · g = k) : u · PullbackPr1 P · f = k.`;

const labels = (things) => things.map(({ label }) => label.text).sort();

it("shows the base of a displayed goal through a step, and records nothing of it", async (t) => {
  const { window, coq } = await edit(t, proving(DISPLAYED));
  await window.send({ kind: "switchView" });
  assert.deepEqual([window.view.base, labels(window.view.scene.nodes)], [false, [..."abc"]]);
  await window.send({ kind: "toggleBase" });
  assert.deepEqual(labels(window.view.scene.arrows), ["f", "g", "g", "u", "v", "v'"]);
  assert.match(await window.attempt({ kind: "gesture", gesture: { kind: "hide", id: window.id("f") } }), /only shown/);
  await window.send({ kind: "pin", node: window.id("a"), cell: { column: -2, row: 0 } });
  const cellOf = (text: string) => window.view.scene.nodes.find(({ id }) => id === window.id(text)).cell;
  assert(cellOf("x").column === -2 && cellOf("x").row > cellOf("c").row);
  await window.take(/^E: .*closes the face/);
  await finish({ window, coq });
  assert.doesNotMatch(coq.read(), /"[xyz]"/);
});

it("draws a displayed goal as a string diagram of the total category", async (t) => {
  const { window } = await edit(t, proving(DISPLAYED));
  await window.send({ kind: "toggleWires" });
  assert.equal(window.view.scene.view, "strings");
  await window.send({ kind: "toggleWires" });
  assert.deepEqual(labels(window.view.scene.nodes), [..."abbc"]);
});

it("rewrites along the side of a pullback that the goal does not mention", async (t) => {
  const { window, coq } = await edit(t, proving(PROJECTION));
  assert.deepEqual(labels(window.view.scene.arrows), ["f", "g", "k", "u", "π₁", "π₂"]);
  const [path, to] = [window.path("PullbackPr1 P", "f"), window.path("PullbackPr2 P", "g")];
  await window.make({ kind: "rewrite", path, to, by: "PullbackSqrCommutes" });
  assert.equal(window.view.scene.arrows.length, 6);
  await window.make({ kind: "solve", face: window.id("Goal-0") });
  const [tile] = window.view.tiling.tiles;
  assert.deepEqual(labels(tile.sides.left), ["g", "u", "π₂"]);
  await finish({ window, coq });
});
