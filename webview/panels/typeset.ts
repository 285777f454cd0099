import type { Factor, Label, Scene, SceneFace, TypesetEquation } from "../../protocol/scene";
import type { Statement } from "../../protocol/view";
import { type Child, element } from "../dom";
import { lookup } from "../lookup";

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

/** With "⇝" as its sign, the factors that the rewrite changes are marked. */
export function typesetEquation({ left, right }: TypesetEquation, sign: "=" | "⇝" = "="): Child[] {
  const side = (factors: readonly Factor[]): Child[] =>
    factors.length === 0
      ? ["id"]
      : factors.flatMap(({ label, isShared }, i) => [
          i > 0 && " · ",
          element(sign === "⇝" && !isShared ? "mark" : "span", {}, ...typesetFactor(label, factors.length)),
        ]);
  return [...side(left), ` ${sign} `, ...side(right)];
}

/** Coq's own text is its tooltip. */
export function statement({ text, sides }: Statement, sign?: "=" | "⇝"): HTMLElement {
  if (!sides) return element("span", { class: "detail" }, text);
  return element("span", { class: "detail typeset", title: text }, ...typesetEquation(sides, sign));
}

/** The face's equation, in the labels of its scene. */
export function faceStatement(scene: Scene, { text, left, right }: SceneFace): HTMLElement {
  const { arrows } = lookup(scene);
  const side = (ids: readonly string[]): Factor[] =>
    ids.flatMap((id) => arrows.get(id) ?? []).map(({ label }) => ({ label }));
  return statement({ text, sides: { left: side(left), right: side(right) } });
}

/** A node, a face or the arrows of a path, as the scene labels them. */
export function typesetThings(scene: Scene, ids: readonly string[]): Child[] {
  const { nodes, arrows, faces } = lookup(scene);
  return ids.flatMap((id, i) => {
    const label = (nodes.get(id) ?? arrows.get(id))?.label;
    return [i > 0 && " · ", ...(label ? typesetFactor(label, ids.length) : [faces.get(id)?.name])];
  });
}
