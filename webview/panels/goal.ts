/** The goal as an equation. Its arrows can be clicked, and its underlines are the key to the picture. */
import type { Factor, Side } from "../../protocol/scene";
import type { Picture, View } from "../../protocol/view";
import type { Controller } from "../controller";
import { button } from "../controls";
import { type Child, element, onAttention, refill, row } from "../dom";
import { thingIn } from "../lookup";
import { idsOf } from "../selection";
import { typesetFactor } from "./typeset";

/** A goal with more arrows than this is set smaller. */
const LONG = 14;

/** What to say once no face is open. */
function verdict({ verdict, owed = [] }: View): HTMLElement {
  const say = (text: string): HTMLElement =>
    element("span", { class: `verdict ${verdict?.kind ?? ""}`, role: "status" }, text);
  if (!verdict) return say("Coq is checking the proof…");
  if (verdict.kind === "complete") return say("✓ Every face is closed, and Coq accepts the proof.");
  if (verdict.kind === "refused") return say(`No face is open, but Coq refuses the proof: ${verdict.reason}`);
  return say(owed.length > 0 ? `No face is open, but the proof still owes ${owed.join(" and ")}` : "No face is open.");
}

export function goalBar(controller: Controller): HTMLElement {
  const { editor } = controller;
  const root = element("div", { class: "goal", role: "group", "aria-label": "Goal" });

  /** An arrow that the user has hidden is still part of the goal, and a click brings it back. */
  const chip = (picture: Picture, { label, arrow }: Factor, key: string, count: number): HTMLElement => {
    const written = typesetFactor(label, count);
    if (!arrow) return element("span", { class: "factor" }, ...written);
    const { id, text } = arrow;
    const attributes = { "data-key": key, "aria-label": text, tabindex: -1 };
    if (!thingIn(picture, id)) {
      const hidden = { ...attributes, class: "row faint", title: "Hidden. Click to show it." };
      return row(hidden, () => editor.editing && editor.make({ kind: "reveal", id }), ...written);
    }
    const made = row(
      { ...attributes, "aria-pressed": editor.state.selection.flatMap(idsOf).includes(id) },
      (event) => controller.point({ kind: "arrow", id }, event.shiftKey),
      ...written,
    );
    onAttention(
      made,
      () => editor.update({ hovered: id }),
      () => editor.update({ hovered: undefined }),
    );
    return made;
  };

  const side = (picture: Picture, arrows: readonly Factor[], which: Side): HTMLElement => {
    const chips = arrows.flatMap((arrow, i) => [i > 0 && " · ", chip(picture, arrow, `${which} ${i}`, arrows.length)]);
    const attributes = { class: `side ${which}`, role: "group", "aria-label": `${which} side` };
    return element("span", attributes, ...(chips.length > 0 ? chips : ["id"]));
  };

  const closedFace = ({ closed, face }: View): Child[] => [
    element("span", { class: "verdict complete" }, `✓ ${closed.find(({ id }) => id === face)?.name} is closed. `),
    button("Next open face", "secondary", () => controller.perform("nextFace")),
  ];

  editor.watch(["view", "preview", "selection"], ({ view, preview }) => {
    const picture = preview ?? view;
    const sides = picture?.equation;
    // A preview of a longer or a shorter goal must not move the picture.
    root.style.height = preview ? root.style.height || `${root.offsetHeight}px` : "";
    if (!preview) root.classList.toggle("long", sides !== undefined && sides.left.length + sides.right.length > LONG);
    root.classList.toggle("preview", preview !== undefined);
    if (sides) refill(root, side(picture, sides.left, "left"), " = ", side(picture, sides.right, "right"));
    else if (picture?.caption) refill(root, element("span", { class: "statement" }, picture.caption));
    else if (preview) refill(root, element("span", { class: "verdict complete" }, "This closes the face."));
    else refill(root, ...(!view ? [] : view.open.length === 0 ? [verdict(view)] : closedFace(view)));
  });
  return root;
}
