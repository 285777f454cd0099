/** Wherever a proof stands, the editor has a way on. */
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { proving, SQUARES } from "./goals";
import { edit, finish } from "./window";

const SOLVING = (face: string) => ({ kind: "gesture", gesture: { kind: "solve", face } }) as const;

describe("the missing face", () => {
  it("is all that Finish leaves", async (t) => {
    const statement = SQUARES.replace("(Left : f · q = p · h)", "(Later : unit → ∥ f · q = p · h ∥)");
    const rest = "use (squash_to_prop (Later tt) (homset_property _ _ _ _ _)); exact (λ H, H). Qed.";
    const editing = await edit(t, proving(statement, undefined, rest));
    const { window } = editing;
    assert.match(await window.attempt(SOLVING(window.view.face)), /annot solve/);
    await window.make({ kind: "offer", offer: window.view.missing.id });
    assert.deepEqual(window.open, ["f · q = p · h"]);
    await finish(editing);
  });

  it("of two arrows into a pullback is the projection that is not known", async (t) => {
    const statement = `Require Import UniMath.CategoryTheory.limits.pullbacks.
      Lemma half (C : category) (a b c e : C) (f : b --> a) (g : c --> a) (P : Pullback f g) (s t : e --> P)
        (First : s · PullbackPr1 P = t · PullbackPr1 P) : s = t.`;
    const { window } = await edit(t, proving(statement));
    await window.attempt(SOLVING(window.view.face));
    const other = "s · PullbackPr2 P = t · PullbackPr2 P";
    assert.equal(window.view.missing.detail, other);
    await window.make({ kind: "offer", offer: window.view.missing.id });
    assert.deepEqual(window.open, [other]);
  });
});

it("goes on past a failing line that is deleted, repaired or made again", async (t) => {
  const [first, second] = ['rewrite "g · r" to "q · k" by "Right"', 'rewrite "f · q" to "p · h" by "Left"'];
  const editing = await edit(t, proving(SQUARES), { "proof.diag": `${first.replace("Right", "Old")}\n${second}\n` });
  const { window } = editing;
  const isWhole = (...steps: string[]) =>
    assert.deepEqual([window.steps, window.view.failure, window.open], [steps, undefined, []]);

  assert.deepEqual(window.view.renaming, { from: "Old", to: "Right" });
  await window.send({ kind: "repair" });
  isWhole(first, second);

  await window.send({ kind: "edit", text: `#> ${first}\n#> hide morphism gone\n#> ${second}\n` });
  for (let times = 0; times < 2; times++) await window.send({ kind: "redo" });
  assert.deepEqual([window.view.failure.line, window.view.renaming?.from], [window.view.lines[1].line, undefined]);
  await window.send({ kind: "deleteLine", line: window.view.failure.line });
  isWhole(first, second);

  await window.send({ kind: "edit", text: `rewrite "g · r" to "q · k"\n${second}\n` });
  await window.take(/^Right/);
  assert.equal(window.view.verdict, undefined);
  await window.send({ kind: "seek", line: window.view.lastLine });
  isWhole(first, second);
  await finish(editing);
});

it("lets a part use one that is proved, and keeps each part's tiling to be seen and exported", async (t) => {
  const statement = `Lemma parts (C : category) (a b c d : C) (f g h : a --> b) (k : b --> c) (u v : c --> d)
    (One : f = g) (Two : g = h) (Far : u = v) : (f = h) × (f · k = h · k) × (u = v).`;
  const editing = await edit(t, proving(statement));
  const { window } = editing;
  const arrows = () => [...new Set(window.view.scene.arrows.map(({ text }) => text))].sort().join(" ");
  assert.equal(arrows(), "f g h");
  const titles = () => window.view.tiling.tiles.map(({ title }) => title);
  await window.send(SOLVING(window.view.face));
  assert.deepEqual([window.view.face, titles()], [window.id("Goal-0"), ["One", "Two"]]);
  await window.make({ kind: "hide", id: window.id("g") });
  assert.deepEqual([titles(), window.view.scene.view, arrows()], [["One", "Two"], "polygon", "f h"]);

  await window.send({ kind: "focus", face: window.id("Goal-1") });
  await window.take(/^Goal-0: .*closes the face/);
  assert.equal(arrows(), "u v");
  await window.send(SOLVING(window.view.face));
  await window.send({ kind: "focus", face: window.id("Goal-0") });
  await window.send({ kind: "toggleReasons" });
  assert.match(await window.exported("tikz"), /\\mathrm\{One\}/);
  await window.send({ kind: "recordTiling" });
  assert.deepEqual(
    window.steps.map((line) => line.split(" ")[0]),
    ["rewrite", "rewrite", "hide", "rewrite", "solve"],
  );
  await finish(editing);
});

it("lists the stages of a proof that changes its goal, and records it as a tactic with a block", async (t) => {
  const statement = `Require Import UniMath.CategoryTheory.FunctorCategory.
    Lemma pointwise (C D : category) (F G : [C, D]) (α β : F --> G) (H : ∏ x, pr1 α x = pr1 β x) : α = β.`;
  const editing = await edit(t, proving(statement));
  const { window } = editing;
  await window.send(SOLVING(window.view.face));
  const { tiles } = window.view.tiling;
  assert.match(tiles.map(({ title }) => title).join(), /nat_trans_eq.*,H$/);
  await window.preview({ kind: "offer", offer: tiles.at(-1).id });
  await window.send({ kind: "recordTiling" });
  assert.match(window.steps.join("\n"), /^prove Goal-0 by ".*nat_trans_eq.*" then \{ rewrite .* by "H" \}$/);
  await finish(editing);
});

it("records a step that rests on other equations as lines that cite one lemma each", async (t) => {
  const statement = `Lemma under (C : category) (a b : C) (f g h : a --> b) (op : a --> b → b --> a)
    (One : f = g) (Two : g = h) : op f = op h.`;
  const editing = await edit(t, proving(statement));
  const { window } = editing;
  await window.send(SOLVING(window.view.face));
  await window.send({ kind: "recordTiling" });
  assert.doesNotMatch(window.steps.join("\n"), /solve|,/);
  await finish(editing);
});
