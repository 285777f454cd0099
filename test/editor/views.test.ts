/** Which picture the editor shows, and what it writes around that picture. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { boxesOf } from "../../protocol/strings";
import { proving, SQUARES } from "./goals";
import { edit, editIn, finish, type TestWindow, written } from "./window";

const editing = (statement: string) => proving(statement, 'diagram edit "proof.diag"');

const solve = (window: TestWindow) => window.make({ kind: "solve", face: window.view.face });

it("chooses the view again after Solve, unless the user has chosen one", async (t) => {
  const { window, coq } = await edit(t, editing(SQUARES));
  assert.equal(window.view.scene.view, "glued");
  await solve(window);
  assert.equal(window.view.scene.view, "polygon");
  await window.send({ kind: "switchView" });
  await finish({ window, coq });
  assert.match(coq.read(), /^#@ view glued$/m);
  assert.equal((await editIn(t, coq.directory)).window.view.scene.view, "glued");
});

it("opens a script of version 1 with every place and label that it has", async (t) => {
  const places = { a: [0, 0], b: [4, 0], c: [6, 0], x: [0, 2], y: [4, 2], z: [6, 4] };
  const notes = Object.entries(places).map(([node, cell]) => `#@ at "${node}" ${cell.join(" ")}\n`);
  const text = `version 1\nsolve Goal-0\nsucceed\n${notes.join("")}#@ label "f" "φ"\n`;
  const { window, coq } = await edit(t, editing(SQUARES), { "proof.diag": text });
  const { nodes, arrows } = window.view.scene;
  assert.deepEqual(Object.fromEntries(nodes.map(({ text, cell }) => [text, [cell.column, cell.row]])), places);
  assert(arrows.some(({ label }) => label.text === "φ"));
  await finish({ window, coq });
  assert.equal(coq.read(), text);
});

it("draws a goal as it is stated if its sides are one path, and titles a step by its law", async (t) => {
  const statement = `Definition twice {C : category} {a : C} (e : a --> a) := e.
    Definition splitting {C : category} {a b : C} (s : a --> b) (r : b --> a) : UU := (s · r = identity a) × unit.
    Definition retracts {C : category} {a b : C} {s : a --> b} {r : b --> a} (S : splitting s r) := pr1 S.
    Lemma both (C : category) (a b : C) (e : a --> a) (s : a --> b) (r : b --> a) (S : splitting s r) :
      (identity a · twice e = e) × (s · r · e = e).`;
  const { window } = await edit(t, editing(statement));
  assert.equal(written(window.view.equation), "1_{a} · twice e = e");
  await window.take(/^by definition/);
  await window.send({ kind: "focus", face: window.id("Goal-1") });
  assert.equal((await window.offers())[0].title, "retracts");
});

const CELLS = `Require Import UniMath.Bicategories.Core.Bicat. Import Bicat.Notations.
Definition the_second_of_two {B : bicat} {a b : B} {f : a --> b} (x y : f ==> f) : f ==> f. Proof. exact y. Qed.
Definition loop {B : bicat} {a b : B} (f : a --> b) : f ==> f. Proof. exact (id2 f). Qed.
Diagram Label loop (f) := "φ_{$f}".
Lemma cells (B : bicat) (a b c : B) (f : a --> b) (g : b --> c) (x x' : f ==> f) (y : g ==> g)
  (Faithful : ∏ u v : f ==> f, u ▹ g = v ▹ g → u = v) (Idle : loop g = id2 g) :`;

it("replaces boxes or a bare wire by what the picture shows, and suggests a rule that has a premise", async (t) => {
  const { window } = await edit(t, editing(`${CELLS} ((loop f • x) ▹ g = x' ▹ g) × (x = x').`));
  assert.equal(written(window.view.equation), "φ_{f} ⊗ g · x ⊗ g = x' ⊗ g");
  const both = window.boxes("loop f", "x");
  assert.deepEqual(await window.words({ kind: "spell", item: both }), ["loop f; x"]);
  assert.deepEqual(await window.words({ kind: "complete", prefix: "φ", wanted: "terms" }), ["φ_{f}"]);
  assert((await window.words({ kind: "complete", prefix: "Fai", wanted: "equations" })).includes("Faithful"));
  for (const diagram of ["x; φ", "x; loop _"]) {
    await window.make({ kind: "replace", boxes: both, diagram });
    assert.deepEqual(window.steps, ['replace ["loop f"; x] with [x; "loop f"] as Face-1']);
    await window.send({ kind: "undo" });
  }

  await window.send({ kind: "focus", face: window.id("Goal-0") });
  const wire = { kind: "wire", id: window.view.scene.diagrams[1].wires.find(({ text }) => text === "g").id } as const;
  await window.take(/^Idle/, wire);
  assert.equal(written(window.view.equation), "φ_{f} ⊗ g · x ⊗ g = f ⊗ φ_{g} · x' ⊗ g");

  await window.send({ kind: "focus", face: window.id("Goal-1") });
  await window.send({ kind: "toggleWires" });
  await window.take(/^Faithful: .*leaves/);
  assert.match(window.steps.at(-1), /^replace .* by Faithful/);
  assert.equal(window.open.length, 2);
});

it("moves a box in one part alone, where a line of version 1 moves it in all", async (t) => {
  const part = "((x ▹ g) • (f ◃ y) = x' ▹ g)";
  const { window } = await edit(t, editing(`${CELLS} ${part} × ${part}.`));
  const drops = async () => {
    const found = [];
    for (const name of ["Goal-0", "Goal-1"]) {
      await window.send({ kind: "focus", face: window.id(name) });
      const [x, y] = ["x", "y"].map((text) => boxesOf(window.view.scene).find((box) => box.text === text).box.y);
      found.push(Math.sign(x - y));
    }
    return found;
  };
  await window.send({ kind: "moveBox", box: window.id("x"), y: 1000 });
  assert.deepEqual(await drops(), [1, 0]);
  await window.send({ kind: "edit", text: "version 1\n#@ left y above x\n" });
  assert.deepEqual(await drops(), [1, 1]);
});
