/** The editor on displayed 2-cells, on the squares of a double category, and in a cartesian category. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { findModule } from "../../engine/install/toolchain";
import { packageRoot } from "../../engine/install/package";
import { boxesOf } from "../../protocol/strings";
import { PRELUDE, toolchain } from "../support/coq";
import { edit, finish, type TestWindow } from "./window";

/** The example, with the editor in place of its first call of the solver. */
const example = (name: string) =>
  readFileSync(join(packageRoot, "examples", name), "utf8").replace("diagram solve.", 'diagram edit "proof.diag".');

const boxes = (window: TestWindow, side: number) =>
  boxesOf(window.view.scene).filter(({ diagram }) => diagram === side);

it("draws displayed 2-cells as string diagrams, and records their proof in their own terms", async (t) => {
  const editing = await edit(t, example("DisplayedCells.v"));
  const { window } = editing;
  assert.deepEqual([boxes(window, 0).length, boxes(window, 1).length], [3, 1]);
  assert.equal((await window.offers())[0].title, "disp_vcomp_rinv");
  await window.make({ kind: "solve", face: window.view.face });
  assert.match(await window.exported("tikz"), /vcomp/);
  await window.send({ kind: "recordTiling" });
  assert.match(window.steps.join("\n"), /^replace \[.*"disp_inv_cell ii"\] with \[ff\] by ii$/);
  await finish(editing);
});

it("draws squares as string diagrams, in which a box stands for its row", async (t) => {
  if (!findModule(await toolchain(), "UniMath.Bicategories.DoubleCategories.Core.DoubleCats"))
    return t.skip("this UniMath has no double categories, and test:versions tries them");
  const editing = await edit(t, example("double/Companions.v"));
  const { window } = editing;
  const texts = (side: number) => boxes(window, side).map(({ text }) => text);
  assert.deepEqual([texts(0), texts(1)], [["ψ", "φ"], []]);
  await window.send({ kind: "switchView" });
  assert.notEqual(window.view.scene.view, "strings");
  await window.send({ kind: "switchView" });

  await window.take(/^double_runitor_nat: \(ψ/);
  const both = { kind: "boxes", ids: boxes(window, 0).map(({ id }) => id) } as const;
  assert.deepEqual(await window.words({ kind: "spell", item: both }), ["ψ ;;2 φ"]);
  await window.take(/^double_cat_are_companions_right/, both);
  assert.deepEqual(texts(0), ["ψ", "φ"]);
  assert.deepEqual(window.open, []);

  await window.send({ kind: "edit", text: "" });
  await window.make({ kind: "solve", face: window.view.face });
  assert.deepEqual([window.view.scene.view, texts(0), texts(1)], ["strings", ["ψ", "φ"], []]);
  assert.match(await window.exported("tikz"), /companions/);
  await finish(editing);
});

it("opens a definition in which one wire stands for two", async (t) => {
  const cartesian = "UniMath.CategoryTheory.Monoidal.Examples.CartesianMonoidal";
  if (!findModule(await toolchain(), cartesian))
    return t.skip("this UniMath is older than Monoidal.Categories, and test:versions tries it");
  const editing = await edit(
    t,
    `${PRELUDE}From UniMath.CategoryTheory Require Import Limits.BinProducts Limits.Terminal.
    From UniMath.CategoryTheory.Monoidal Require Import WhiskeredBifunctors Categories.
    Require Import ${cartesian}.
    Import BifunctorNotations MonoidalNotations.
    Section Projection.
    Context (C : category) (P : BinProducts C) (T : Terminal C) (x y z : C) (h : x --> z) (f g : y --> y) (H : f = g).
    Let M := cartesian_monoidal C P T.
    Definition first : x ⊗_{M} y --> z := BinProductPr1 C (P x y) · h.
    Lemma opened : x ⊗^{M}_{l} f · first = x ⊗^{M}_{l} g · first.
    Proof. diagram edit "proof.diag". Qed.
    End Projection.`,
  );
  const { window } = editing;
  await window.send({ kind: "edit", text: "replace [x = y] with [x]" });
  assert.match(window.view.failure.message, /"x" and "y" are not equal by definition/);
  await window.send({ kind: "edit", text: "" });
  await window.take(/^by definition: \[first\]/);
  assert.match(window.steps[0], /^replace \[first\] with \["[^"]*" = "/);
  await window.take(/^H/);
  await window.take(/^by definition: \[first\]/);
  await finish(editing);
});
