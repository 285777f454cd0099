/** The moves of the random walks. */
import { nameOfBox } from "../../engine/editor/strings/pictures";
import { boxesOf } from "../../protocol/strings";
import type { FromView, Gesture, Item } from "../../protocol/view";
import type { TestWindow } from "./window";

/** Lemmas whose premises are not all equations, or that cancel an arrow. A goal has only some of them in scope. */
const LEMMAS = ["cancel", "mono", "MorphismsIntoPullbackEqual"];

/** What a user might do next, as decided by two random numbers. */
export async function move(window: TestWindow, kind: number, choice: number): Promise<FromView | undefined> {
  const { scene, open, context } = window.view;
  const strings = scene.view === "strings" ? scene : undefined;
  const any = <T>(things: readonly T[] = []): T | undefined => things[choice % things.length];
  const making = (gesture: Gesture | undefined): FromView | undefined => gesture && { kind: "gesture", gesture };
  const offered = async (...items: Item[]) => {
    const offers = await window.offers(...items);
    // What Coq learns from a preview must not help a later step.
    const [offer, other] = [any(offers), offers.at(-1)];
    if (other) await window.preview({ kind: "offer", offer: other.id });
    return making(offer && { kind: "offer", offer: offer.id });
  };
  const [face, arrow, drawnFace, entry] = [any(open)?.id, any(scene.arrows), any(scene.faces), any(context)];
  const boxes = strings ? boxesOf(strings) : [];
  const box = any(boxes);
  const selection = (count: number): Item => ({
    kind: "boxes",
    ids: boxes
      .slice(boxes.indexOf(box))
      .filter(({ diagram }) => diagram === box.diagram)
      .slice(0, count)
      .map(({ id }) => id),
  });
  const onStrings = [
    () => offered(),
    () => offered(),
    () => box && offered(selection(1)),
    () => box && offered(selection(1)),
    () => box && offered(selection(2)),
    () => box && offered(selection(3)),
    () => making(box && { kind: "replace", boxes: selection(1), diagram: `"${nameOfBox(box.id).text}"` }),
    () => box && ({ kind: "moveBox", box: box.id, y: choice % 2 === 0 ? -1000 : 1000 } as const),
  ];
  const onPaths = [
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
    () => {
      const goal = scene.faces.find(({ id }) => id === scene.goal);
      return making(goal && { kind: "draw", source: goal.source, target: goal.target, term: "" });
    },
    async () => {
      for (const lemma of face ? [any(LEMMAS), ...LEMMAS] : []) {
        const theirs = (await window.lemma(lemma))?.goal;
        if (theirs) return making({ kind: "apply", lemma, pairings: [{ theirs, ours: { kind: "face", id: face } }] });
      }
    },
  ];
  const moves = [
    ...(strings ? onStrings : onPaths),
    () => making(face && { kind: "solve", face }),
    () => face && ({ kind: "focus", face } as const),
    () => ({ kind: any(["undo", "redo", "recordTiling"] as const) }),
    () => window.hasShownStrings && ({ kind: "switchView" } as const),
  ];
  return moves[kind % moves.length]();
}

/** A walk leaves goals. The lemma supposes them, so that the kernel still checks every step at `Qed`. */
export const supposing = (statement: string) =>
  statement.replace(/Lemma \w+(?![^]*Lemma )/, "$& (suppose : ∏ X : UU, unit → X)");

export const SUPPOSED = "all: exact (suppose _ tt). Unshelve. all: exact (suppose _ tt). Qed.";
