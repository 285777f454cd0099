/** The editor calls a proof complete only if Qed accepts it, and says what else is owed. */
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { PRELUDE } from "../support/coq";
import { CANCELLATION, FALSE_SQUARE, MONIC, proving } from "./goals";
import { edit, finish, type TestWindow } from "./window";

const EDIT = 'diagram edit "proof.diag"';

async function applyToGoal(window: TestWindow, lemma: string): Promise<void> {
  const pairings = [{ theirs: (await window.lemma(lemma)).goal, ours: window.face("Goal-0") }];
  await window.make({ kind: "apply", lemma, pairings });
}

describe("a premise that is no equation", () => {
  const files = { "proof.diag": "apply cancel E:H p0:Goal-0\n" };

  it("is filled from the context", async (t) => {
    const { window, coq } = await edit(
      t,
      proving(CANCELLATION.replace("(H :", "(Mono : isMonic m) (H :"), EDIT),
      files,
    );
    assert.deepEqual([window.view.verdict.kind, window.view.owed], ["complete", []]);
    await finish({ window, coq });
  });

  it("is owed otherwise, and becomes a goal", async (t) => {
    const statement = CANCELLATION.replace("(H :", "(Later : unit → unit → isMonic m × unit) (H :");
    const { window, coq } = await edit(t, proving(statement, EDIT, "exact (pr1 (Later tt tt)). Qed."), files);
    assert.equal(window.view.verdict.kind, "owing");
    assert.match(window.view.owed.join(), /isMonic m$/);
    await finish({ window, coq });
    assert.equal(window.ending.openFaces, 1);
  });
});

describe("an unknown arrow", () => {
  it("is never guessed, and is owed until a step fills it", async (t) => {
    const { window } = await edit(t, proving(FALSE_SQUARE));
    await window.make({ kind: "draw", source: window.id("a"), target: window.id("y"), term: "" });
    await window.make({ kind: "decompose", face: window.id("Goal-0") });
    assert.match(window.view.owed.join(), /^\?u : C ⟦ ?a, y ?⟧$/);
    await window.make({ kind: "merge", first: window.path("?u"), second: window.path("p", "h") });
    assert.deepEqual(window.view.owed, []);
  });

  it("does not end Coq while the suggestions try a cancellation hypothesis on it", async (t) => {
    const { window, coq } = await edit(t, proving(MONIC));
    await applyToGoal(window, "MorphismsIntoPullbackEqual");
    for (const { id } of window.view.open) {
      await window.send({ kind: "focus", face: id });
      await window.offers();
    }
    await window.send({ kind: "undo" });
    await window.make({ kind: "draw", source: window.id("e"), target: window.id("P"), term: "" });
    await window.make({ kind: "state", left: window.path("u"), right: window.path("?w") });
    await window.offers();
    await window.offers(window.path("?w"));
    await window.send({ kind: "cancel" });
    assert.match((await coq.done).output, /cancelled/);
  });
});

it("an unguarded recursive call is not called a proof", async (t) => {
  const source = `${PRELUDE}Fixpoint loop (C : category) (a : C) (f g : a --> a) (n : nat) {struct n} : f = g.
    Proof. ${EDIT}. Qed.`;
  const { window } = await edit(t, source, { "proof.diag": 'prove Goal-0 by "exact (loop C a f g n)"\n' });
  assert.deepEqual([window.open, window.view.verdict.kind], [[], "refused"]);
  assert.match(await window.attempt({ kind: "finish" }), /Coq refuses the proof/);
});
