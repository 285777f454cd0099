/** What a user may type under Tactic…. */
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Act } from "../../protocol/editor";
import type { FromView } from "../../protocol/view";
import { refuses } from "../support/coq";
import { eventually } from "./compiling";
import { FALSE_SQUARE, proving, SQUARES } from "./goals";
import { edit, finish, type TestWindow } from "./window";

const byTactic = (window: TestWindow, tactic: string): FromView => ({
  kind: "gesture",
  gesture: { kind: "prove", face: window.view.open[0].id, tactic },
});

/** Starts a tactic that would run for minutes, and waits until Coq is in it. */
async function loop({ window, coq }: Awaited<ReturnType<typeof edit>>): Promise<void> {
  const count = () => coq.output().split("looping").length;
  const before = count();
  await window.connection.sendNotification(Act, byTactic(window, 'idtac "looping"; repeat etrans'));
  await eventually(() => count() > before);
}

describe("a tactic", () => {
  const UNCHECKED = "exact_no_check (idpath (f · q))";
  const KERNEL = /kernel refuses the term that the tactic has built.*has type/;

  it("is refused if the kernel refuses its term, or if it recurses for ever, and the session goes on", async (t) => {
    const { window } = await edit(t, proving(FALSE_SQUARE));
    assert.match(await window.attempt(byTactic(window, UNCHECKED)), KERNEL);
    assert.match(await window.attempt(byTactic(window, "change_no_check (f · q = f · q); reflexivity")), KERNEL);
    assert.match(await window.attempt(byTactic(window, "let rec l := idtac; l in l")), /recurses too deeply/);
    assert.deepEqual([window.steps, window.view.verdict], [[], undefined]);
    await window.make({ kind: "insert", term: "f · q = d" });
  });

  it("fails at its line of a script if the kernel refuses its term", () =>
    refuses(proving(FALSE_SQUARE), new RegExp(`proof.diag:1:.*${KERNEL.source}`), {
      files: { "proof.diag": `prove Goal-0 by "${UNCHECKED}"\nsucceed\n` },
    }));

  it("may make a lemma of its proof", async (t) => {
    const editing = await edit(t, proving(SQUARES));
    const { window } = editing;
    await window.make({ kind: "insert", term: "g · r = q · k" });
    const face = window.id("Face-1");
    await window.make({ kind: "prove", face, tactic: "abstract (exact Right)" });
    await window.make({ kind: "rewrite", by: "Face-1" });
    await window.send(byTactic(window, "abstract (rewrite Left; reflexivity)"));
    assert.deepEqual(window.view.verdict, { kind: "complete" });
    await finish(editing);
  });

  it("is checked with its universes, where Coq checks those", async (t) => {
    const source = `Set Universe Checking.
      From HoTT Require Import Basics Categories.Category.Core.
      From CommutativeDiagrams Require Import HoTT.
      Local Open Scope morphism_scope.
      Lemma same (C : PreCategory) (a b : C) (f g : morphism C a b) (H : forall T : Type, T -> f = g) : 1 o f = g.
      Proof. diagram edit "proof.diag". Qed.`;
    const editing = await edit(t, source);
    const { window } = editing;
    assert.match(await window.attempt(byTactic(window, "exact_no_check (idpath f)")), KERNEL);
    await window.send(byTactic(window, "exact (H Type Unit)"));
    assert.deepEqual(window.view.verdict, { kind: "complete" });
    await finish(editing);
  });

  it("ends at Stop, and at Cancel", async (t) => {
    const editing = await edit(t, proving(FALSE_SQUARE));
    const { window, coq } = editing;
    await loop(editing);
    const heard = await window.exchange({ kind: "stop" }, ({ kind }) => kind === "idle");
    assert.deepEqual([window.steps, heard.filter(({ kind }) => kind === "problem")], [[], []]);
    await loop(editing);
    await window.send({ kind: "cancel" });
    assert.match((await coq.done).output, /the editor was cancelled/);
  });
});

it("gives a block of steps to each equation that a tactic leaves, and says which block fails", async (t) => {
  const statement = `Require Import UniMath.CategoryTheory.FunctorCategory.
    Lemma pointwise (C D : category) (F G : [C, D]) (α β : F --> G) (H : ∏ x, pr1 α x = pr1 β x) : α = β.`;
  const editing = await edit(t, proving(statement));
  const { window } = editing;
  const failure = async (tactic: string, blocks: string) => {
    await window.send({ kind: "edit", text: `prove Goal-0 by "${tactic}" then ${blocks}` });
    return window.view.failure?.message;
  };
  const [opening, step] = ["apply nat_trans_eq_alt; intro x", 'rewrite "pr1 α x" to "pr1 β x" by H'];
  assert.match(await failure(opening, `{ ${step} } { ${step} }`), /leaves is 1, and that of blocks is 2/);
  assert.match(await failure(opening, `{ ${step.replace("H", "K")} }`), /^Block 1: no face or lemma is named "K"/);
  assert.match(await failure(opening, "{ shrink Goal-0 }"), /^Block 1: it leaves open/);
  assert.match(await failure("admit", "{ solve Goal-0 }"), /gives one up/);
  assert.equal(await failure(opening, `{ shrink Goal-0 | ${step} }`), undefined);
  await finish(editing);
});
