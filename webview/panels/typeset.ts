import type { Label } from "../../protocol/scene";
import { type Child, element } from "../dom";

/** The label as the canvas sets it. Its smaller runs stand above or below the line. */
function typeset({ runs }: Label): HTMLElement[] {
  // An identity in the polygon view is a doubled line with no label.
  if (runs.length === 0) return [element("span", {}, "id")];
  const full = Math.max(...runs.map(({ size }) => size));
  const baseline = runs.find(({ size }) => size === full)?.y ?? 0;
  return runs.map(({ text, italic, size, x, y }, i) => {
    const before = runs[i - 1];
    const spaced = before !== undefined && x - before.x - before.width > 1;
    const tag = size === full ? "span" : y < baseline ? "sup" : "sub";
    return element(tag, { class: italic ? "italic" : undefined }, spaced && "\u2009", text);
  });
}

/** The label of one arrow in a composite of this many. */
export const typesetFactor = (label: Label, count: number): Child[] =>
  label.loose && count > 1 ? ["(", ...typeset(label), ")"] : typeset(label);
