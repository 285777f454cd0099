import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { PRELUDE } from "../support/coq";
import { CONE, FALSE_SQUARE, INVERSE, NATURALITY, proving, SQUARES, UNIQUENESS } from "./goals";
import { edit, finish } from "./window";

describe("each gesture records a line that replays", () => {
  it("pastes two squares by the best suggestions", async (t) => {
    const { window, coq } = await edit(t, proving(SQUARES));
    await window.take(/^Right: g · r ⇝ q · k/, window.path("g", "r"));
    const [best] = await window.offers();
    assert.equal(best.note, "closes the face");
    await window.make({ kind: "offer", offer: best.id });
    assert.deepEqual(window.open, []);
    await finish({ window, coq });
    assert.match(coq.read(), /^version 1\nrewrite "g · r" to "q · k" by "Right"\nrewrite .* by "Left"\nsucceed\n$/);
    assert.equal(window.ending?.kind, "finished");
  });

  it("previews a step without taking it, and undoes and redoes one", async (t) => {
    const { window } = await edit(t, proving(SQUARES));
    const [start, [offer]] = [window.view.scene, await window.offers(window.path("g", "r"))];
    const gesture = { kind: "offer", offer: offer.id } as const;
    const answers = await window.exchange(
      { kind: "preview", requestId: 1, gesture },
      ({ kind }) => kind === "previewed",
    );
    assert.deepEqual(window.steps, []);
    await window.make(gesture);
    const after = window.view.scene;
    assert.deepEqual(answers.find((answer) => answer.kind === "previewed").scene, after);
    assert.match(await window.attempt({ kind: "gesture", gesture }), /for an earlier step/);
    await window.send({ kind: "undo" });
    assert.deepEqual([window.view.scene, window.view.canUndo, window.view.canRedo], [start, false, true]);
    await window.send({ kind: "redo" });
    assert.deepEqual(window.view.scene, after);
  });

  it("solves, and records the tiling in place of the search", async (t) => {
    const { window, coq } = await edit(t, proving(NATURALITY));
    await window.make({ kind: "solve", face: window.id("Goal-0") });
    assert.deepEqual(window.steps, ["solve Goal-0"]);
    const titles = window.view.tiling.tiles.map(({ title }) => title);
    assert.match(titles.join(), /nat_trans_ax/);
    assert.match(titles.join(), /Triangle/);
    assert(window.view.scene.faces.some(({ name }) => name === "nat_trans_ax"));
    await window.send({ kind: "recordTiling" });
    assert.deepEqual(
      window.steps.map((line) => line.split(" ")[0]),
      titles.map(() => "rewrite"),
    );
    await finish({ window, coq });
  });

  it("solves what only a later stage of the tactic proves, and lists the stages", async (t) => {
    const goal = `Section S. Context (C : category) (s a : C) (f g : a --> a).
      Context (E : (∏ x : s --> a, x · f = x · g) → f = g) (F : ∏ x : s --> a, x · f = x) (G : ∏ x : s --> a, x · g = x).
      Goal f = g. diagram run "proof.diag". Qed. End S.`;
    const { window, coq } = await edit(t, PRELUDE + goal);
    await window.make({ kind: "solve", face: window.id("Goal-0") });
    const titles = window.view.tiling.tiles.map(({ title }) => title);
    assert.deepEqual([window.open, titles], [[], ["E", "introduce", "F", "G"]]);
    await finish({ window, coq });
    assert.equal(coq.read(), "version 1\nsolve Goal-0\nsucceed\n");
  });

  it("records the premises of a universal property as rewrites too", async (t) => {
    const { window, coq } = await edit(t, proving(UNIQUENESS));
    await window.make({ kind: "solve", face: window.id("Goal-0") });
    await window.send({ kind: "recordTiling" });
    assert.doesNotMatch(window.steps.join("\n"), /^solve/m);
    await finish({ window, coq });
  });

  it("cuts the goal along the drawing, and closes it with the faces that are there", async (t) => {
    const { window, coq } = await edit(t, proving(SQUARES));
    await window.make({ kind: "decompose", face: window.id("Goal-0") });
    assert.deepEqual(window.steps, ['decompose Goal-0 "f":<"g · r";"q · k">;<"f · q";"p · h">:"k"']);
    await finish({ window, coq });
  });

  it("states a face, proves it by a tactic, and rewrites with it", async (t) => {
    const { window, coq } = await edit(t, proving(SQUARES));
    await window.make({ kind: "state", left: window.path("f", "g", "r"), right: window.path("f", "q", "k") });
    assert.equal(window.view.scene.goal, window.id("Face-1"));
    await window.make({ kind: "push", face: window.id("Face-1") });
    const face = window.view.scene.goal;
    assert.match(
      await window.attempt({ kind: "gesture", gesture: { kind: "prove", face, tactic: "exact Left" } }),
      /does not prove/,
    );
    await window.make({ kind: "prove", face, tactic: "exact Right" });
    await window.make({ kind: "rewrite", path: window.path("g", "r"), by: "Face-1" });
    await window.make({ kind: "rewrite", by: "Left" });
    await finish({ window, coq });
  });

  it("draws an unknown arrow, fills it in by merging, and hands the open faces to Coq", async (t) => {
    const rest = "exact H1. exact H2. Qed.";
    const statement = FALSE_SQUARE.replace("(z : C)", "(H1 : f · q = d) (H2 : d = p · h) (z : C)");
    const { window, coq } = await edit(t, proving(statement, 'diagram run "proof.diag"', rest));
    for (const name of ["H1", "H2"]) await window.make({ kind: "hide", id: window.id(name) });
    await window.make({ kind: "draw", source: window.id("a"), target: window.id("y"), term: "" });
    await window.make({ kind: "decompose", face: window.id("Goal-0") });
    assert.deepEqual(window.open, ["f · q = ?u", "?u = p · h"]);
    await window.make({ kind: "reveal", id: window.view.context.find(({ name }) => name === "d").id });
    await window.make({ kind: "merge", first: window.path("?u"), second: window.path("d") });
    assert.deepEqual(window.open, ["f · q = d", "d = p · h"]);
    await finish({ window, coq });
    assert.equal(window.ending.kind === "finished" && window.ending.openFaces, 2);
  });

  it("inserts whatever a term turns out to be, and splits a composite", async (t) => {
    const { window } = await edit(t, proving(FALSE_SQUARE));
    assert(window.view.context.some(({ text }) => text === "far : z → z"));
    for (const term of ["z", "far · far", "d = f · q", "idpath d"]) await window.make({ kind: "insert", term });
    await window.make({ kind: "insert", term: "identity _", at: window.id("b") });
    await window.take(/^Split/, window.path("far · far"));
    assert.deepEqual(
      window.steps.map((line) => line.split(' "')[0]),
      ["insert node", "insert morphism", "state", "insert equality", "insert_at", "split"],
    );
    assert.match(await window.attempt({ kind: "gesture", gesture: { kind: "insert", term: "nowhere" } }), /nowhere/);
    assert.equal(window.steps.length, 6);
  });

  it("matches a lemma from the browser by pointing", async (t) => {
    const statement = `Lemma idempotent (C : category) (a : C) (e : a --> a)
      (every_square_vanishes : ∏ (x : C) (f : x --> x), f · f = f) : e · e = e.`;
    const { window, coq } = await edit(t, `${PRELUDE}${statement} Proof. diagram run "proof.diag". Qed.`);
    const drawn = (answer) => answer.kind === "lemmas" && answer.lemmas[0].scene !== undefined;
    const answers = await window.exchange({ kind: "searchLemmas", query: "evsqvan" }, drawn);
    const [{ name, scene }] = answers.find(drawn).lemmas;
    assert.equal(name, "every_square_vanishes");
    await window.make({
      kind: "apply",
      lemma: name,
      pairings: [{ theirs: scene.faces[0].id, ours: window.face("Goal-0") }],
    });
    assert.deepEqual(window.open, []);
    await finish({ window, coq });
  });
});

describe("one gesture brings in", () => {
  it("a naturality square, and the image of a face", async (t) => {
    const { window, coq } = await edit(t, proving(NATURALITY));
    await window.take(/^nat_trans_ax/, window.path("g"));
    await window.take(/^Image under F/, window.face("Triangle"));
    await window.make({ kind: "decompose", face: window.id("Goal-0") });
    assert.deepEqual(window.open, []);
    await finish({ window, coq });
  });

  it("the naturality squares of a component", async (t) => {
    const { window } = await edit(t, proving(NATURALITY));
    const squares = (await window.offers(window.path("α b"))).filter(({ title }) => title === "nat_trans_ax");
    assert.deepEqual(squares.map(({ detail }) => detail).sort(), [
      "# F f · α b = α a · # G f",
      "# F g · α c = α b · # G g",
    ]);
  });

  it("the pairing of two arrows", async (t) => {
    const statement = `Require Import UniMath.CategoryTheory.limits.binproducts.
      Lemma pairing (C : category) (a b e : C) (P : BinProduct C a b) (f : e --> a) (g : e --> b) (u : e --> BinProductObject C P)
        (U : u · BinProductPr2 C P = g) : u · BinProductPr1 C P = f.`;
    const { window } = await edit(t, proving(statement));
    await window.make({ kind: "reveal", id: window.view.context.find(({ name }) => name === "U").id });
    await window.take(/^BinProductPr1Commutes/, window.path("f"), window.path("g"));
    assert(window.view.scene.arrows.some(({ text }) => text === "BinProductArrow C P f g"));
  });

  it("the inverse of an isomorphism", async (t) => {
    const { window, coq } = await edit(t, proving(INVERSE));
    await window.take(/^z_iso_after_z_iso_inv/, window.path("i"));
    await window.take(/^Triangle/, window.path("f"));
    await window.take(/closes the face/);
    await finish({ window, coq });
  });

  it("the mediating arrow of a cone", async (t) => {
    const { window, coq } = await edit(t, proving(CONE));
    await window.take(/^PullbackArrow_PullbackPr1/, window.face("Cone"));
    assert(window.view.scene.arrows.some(({ marks }) => marks.includes("mediating")));
    await window.make({ kind: "solve", face: window.id("Goal-0") });
    await finish({ window, coq });
  });

  it("the faces that make arrows into a pullback equal", async (t) => {
    const { window, coq } = await edit(t, proving(UNIQUENESS));
    await window.take(/^MorphismsIntoPullbackEqual/);
    assert.deepEqual(window.open, ["u · p = v · p"]);
    await window.take(/^U:/);
    await window.take(/closes the face/);
    await finish({ window, coq });
  });
});
