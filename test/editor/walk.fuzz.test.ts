import assert from "node:assert/strict";
import { it } from "node:test";
import fc from "fast-check";
import type { FromView, Gesture, Item } from "../../protocol/view";
import { slowFuzzing } from "../support/fuzz";
import { CONE, INVERSE, NATURALITY, proving, SQUARES, UNIQUENESS } from "./goals";
import { accepted, edit, editIn, type TestWindow } from "./window";

/** The proof as the user sees it, wherever its nodes are. */
const seen = ({ view: { open, scene } }: TestWindow) => ({
  open: open.map(({ text }) => text),
  arrows: scene.arrows.map(({ text }) => text).sort(),
  faces: scene.faces.map(({ text, state }) => `${state} ${text}`).sort(),
});

/** What a user might do next, as decided by two random numbers. */
async function move(window: TestWindow, kind: number, choice: number): Promise<FromView | undefined> {
  const { scene, open, context } = window.view;
  const any = <T>(things: readonly T[]): T | undefined => things[choice % things.length];
  const making = (gesture: Gesture | undefined): FromView | undefined => gesture && { kind: "gesture", gesture };
  const offered = async (...items: Item[]) => {
    const offer = any(await window.offers(...items));
    return making(offer && { kind: "offer", offer: offer.id });
  };
  const [face, arrow, drawnFace, entry] = [any(open)?.id, any(scene.arrows), any(scene.faces), any(context)];
  const moves = [
    () => offered(),
    () => offered(),
    () => arrow && offered({ kind: "node", id: arrow.source }),
    () => arrow && offered({ kind: "path", arrows: [arrow.id] }),
    () => drawnFace && offered({ kind: "face", id: drawnFace.id }),
    () => making(face && { kind: any(["shrink", "push", "pull", "decompose", "solve"] as const), face }),
    () => making(arrow && { kind: "hide", id: arrow.id }),
    () => making(entry && { kind: "reveal", id: entry.id }),
    () =>
      making(
        drawnFace?.left[0] &&
          drawnFace.right[0] && {
            kind: "state",
            left: { kind: "path", arrows: drawnFace.left },
            right: { kind: "path", arrows: drawnFace.right },
          },
      ),
    () => face && ({ kind: "focus", face } as const),
    () => ({ kind: any(["undo", "redo", "recordTiling"] as const) }),
  ];
  return moves[kind % moves.length]();
}

it("any gestures can be undone, and record a script that replays to the same state and that Coq accepts", (t) => {
  const goals = fc.constantFrom(SQUARES, NATURALITY, INVERSE, CONE, UNIQUENESS);
  const walks = fc.array(fc.tuple(fc.nat(99), fc.nat(99)), { minLength: 15, maxLength: 25 });
  const property = fc.asyncProperty(goals, fc.noShrink(fc.noBias(walks)), async (goal, walk) => {
    // A walk leaves faces open. The lemma supposes them, so that the kernel still checks every step at `Qed`.
    const supposing = goal.replace("(C ", "(open_faces : ∏ X : UU, X) (C ");
    const source = proving(supposing, 'diagram edit "proof.diag"', "all: apply open_faces. Qed.");
    const { window, coq } = await edit(t, source);
    for (const [kind, choice] of walk) {
      const [before, message] = [seen(window), await move(window, kind, choice)];
      const problem = message && (await window.attempt(message));
      const taken = message?.kind === "gesture" && message.gesture.kind === "offer";
      if (problem) assert(!taken && !problem.includes("engine failed"), `${problem}\n${window.script.text}`);
      if (problem || message?.kind !== "gesture") continue;
      await window.send({ kind: "undo" });
      assert.deepEqual(seen(window), before);
      await window.send({ kind: "redo" });
    }
    const last = seen(window);
    await window.send({ kind: "finish" });
    await accepted(coq);
    const again = await editIn(t, coq.directory);
    assert.deepEqual(seen(again.window), last, coq.read());
    again.coq.kill();
  });
  return fc.assert(property, slowFuzzing(4));
});
