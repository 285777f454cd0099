/** The goal as an equation. Its arrows can be clicked, and its underlines are the key to the picture. */
import type { Label, Scene, SceneFace, Side } from "../../protocol/scene";
import type { Conductor } from "../conductor";
import { element, onAttention, refill, row } from "../dom";
import { goalOf, lookup } from "../lookup";
import { idsOf } from "../selection";

/** A goal with more arrows than this is set smaller. */
const LONG = 14;

/** The label as the canvas sets it. Its smaller runs stand above or below the line. */
function typeset({ runs }: Label): HTMLElement[] {
  const full = Math.max(...runs.map(({ size }) => size));
  const baseline = runs.find(({ size }) => size === full)?.y ?? 0;
  return runs.map(({ text, italic, size, x, y }, i) => {
    const before = runs[i - 1];
    const spaced = before !== undefined && x - before.x - before.width > 1;
    const tag = size === full ? "span" : y < baseline ? "sup" : "sub";
    return element(tag, { class: italic ? "italic" : undefined }, spaced && "\u2009", text);
  });
}

export function goalBar(conductor: Conductor): HTMLElement {
  const { editor } = conductor;
  const root = element("div", { class: "goal", role: "group", "aria-label": "Goal" });

  const side = (scene: Scene, goal: SceneFace, which: Side): HTMLElement => {
    const selected = new Set(editor.state.selection.flatMap(idsOf));
    const arrows = goal[which].flatMap((id) => lookup(scene).arrows.get(id) ?? []);
    const chips = arrows.flatMap(({ id, text, label }, i) => {
      const chip = row(
        { "data-key": `${which} ${i}`, "aria-label": text, "aria-pressed": selected.has(id), tabindex: -1 },
        (event) => conductor.point({ kind: "arrow", id }, event.shiftKey),
        ...typeset(label),
      );
      onAttention(
        chip,
        () => editor.update({ hovered: id }),
        () => editor.update({ hovered: undefined }),
      );
      return i > 0 ? [" · ", chip] : [chip];
    });
    const attributes = { class: `side ${which}`, role: "group", "aria-label": `${which} side` };
    return element("span", attributes, ...(chips.length > 0 ? chips : ["id"]));
  };

  editor.watch(["view", "ghost", "selection"], ({ view, ghost }) => {
    const scene = ghost ?? view?.scene;
    const goal = scene && goalOf(scene);
    // A preview of a longer or a shorter goal must not move the picture.
    root.style.height = ghost ? root.style.height || `${root.offsetHeight}px` : "";
    if (!ghost) root.classList.toggle("long", goal !== undefined && goal.left.length + goal.right.length > LONG);
    root.classList.toggle("ghost", ghost !== undefined);
    if (goal?.state === "open" && scene) refill(root, side(scene, goal, "left"), " = ", side(scene, goal, "right"));
    else if (ghost) refill(root, element("span", { class: "proved" }, "This closes the face."));
    else
      refill(
        root,
        view?.open.length === 0 && element("span", { class: "proved", role: "status" }, "✓ Every face is closed."),
      );
  });
  return root;
}
