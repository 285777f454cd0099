/** What the actions do in the view of string diagrams, where that differs. */
import type { Action } from "../protocol/host";
import type { View } from "../protocol/view";
import { type Behaviour, BEHAVIOURS, type Situation } from "./actions";
import { findBox, goalOf } from "./lookup";
import { boxesIn, boxesSelected } from "./selection";

/** These are about nodes, arrows or the glued picture. */
const OF_ARROWS: readonly Action[] = [
  ...(["draw", "insert", "merge", "split", "shrink", "push", "pull", "decompose"] as const),
  ...(["lemmas", "hide", "rename", "pin", "copyQuiver"] as const),
];

const isOpen = ({ scene }: Situation): boolean => goalOf(scene)?.state === "open";

const spelled = ({ view, selection }: Situation): string =>
  boxesIn(selection)
    .map((id) => findBox(view, id)?.text)
    .join(", ");

const selectingSide = (side: number): Behaviour => ({
  effect: ({ editor, view }) => {
    const ids = view.strings?.diagrams[side]?.boxes.map(({ id }) => id) ?? [];
    return ids.length > 0 && (() => editor.update({ selection: boxesSelected(view, ids) }));
  },
});

const OF_STRINGS: Partial<Record<Action, Behaviour>> = {
  selectLeft: selectingSide(0),
  selectRight: selectingSide(1),
  rewriteBy: {
    short: "Rewrite by…",
    effect: (situation) => {
      const { editor, selection } = situation;
      const path = selection.find(({ kind }) => kind === "boxes");
      const label = `Rewrite ${spelled(situation) || "the goal"} by`;
      const submit = (by: string): void => editor.make({ kind: "rewrite", path, by });
      const prompt = { label, placeholder: "a hypothesis or a lemma", submit };
      return isOpen(situation) && (() => editor.update({ prompt }));
    },
  },
  state: {
    short: "Replace with…",
    effect: (situation) => {
      const { editor, selection } = situation;
      const boxes = selection.find(({ kind }) => kind === "boxes");
      if (!boxes || !isOpen(situation)) return undefined;
      const submit = (diagram: string): void => editor.make({ kind: "replace", boxes, diagram });
      const [label, placeholder] = [`Replace ${spelled(situation)} with`, "rows of boxes and wires, as in f * y; g"];
      return () => editor.update({ prompt: { label, placeholder, submit } });
    },
  },
};

export function behaviourIn(view: View | undefined, action: Action): Behaviour {
  if (!view?.strings) return BEHAVIOURS[action];
  return OF_STRINGS[action] ?? (OF_ARROWS.includes(action) ? { effect: () => undefined } : BEHAVIOURS[action]);
}
