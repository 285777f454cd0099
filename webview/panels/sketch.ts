/** A lemma's diagram in small, as SVG, whose parts can be pointed at. */
import type { Label, Scene } from "../../protocol/scene";
import { along, grown } from "../canvas/geometry";
import { BADGE_RADIUS, badgesOf, NODE_MARGIN } from "../canvas/pick";
import { type Child, svg } from "../dom";

export interface Pointing {
  readonly marked: ReadonlySet<string>;
  readonly onPoint: (id: string) => void;
}

const lettering = ({ runs }: Label): SVGElement[] =>
  runs.map(({ text, x, y, size, italic }) =>
    svg("text", { x, y, "font-size": size, "font-style": italic ? "italic" : undefined }, text),
  );

export function sketch(scene: Scene, pointing?: Pointing): SVGElement {
  const part = (id: string, name: string, ...children: Child[]): SVGElement => {
    if (!pointing) return svg("g", {}, ...children);
    const pressed = pointing.marked.has(id);
    const attributes = { role: "button", tabindex: 0, "aria-label": name, "aria-pressed": pressed, "data-key": id };
    const made = svg("g", attributes, ...children);
    made.addEventListener("click", () => pointing.onPoint(id));
    made.addEventListener("keydown", (event) => {
      if (event.key === "Enter" || event.key === " ") pointing.onPoint(id);
    });
    return made;
  };
  const areas = scene.faces.map(({ outline, state }) =>
    svg("polygon", { class: state, points: outline.map(({ x, y }) => `${x},${y}`).join(" ") }),
  );
  const arrows = scene.arrows.map(({ id, text, shaft, tips, dash, label, curve }) => {
    const { x, y } = along(curve, 0.5);
    return part(
      id,
      text,
      svg("path", { class: "reach", d: shaft }),
      svg("circle", { class: "reach", cx: x, cy: y, r: 2 }),
      svg("path", { d: shaft, "stroke-dasharray": dash.join(" ") || undefined }),
      svg("path", { d: tips }),
      ...lettering(label),
    );
  });
  const nodes = scene.nodes.map(({ id, text, label }) =>
    part(id, text, svg("rect", { ...grown(label.box, NODE_MARGIN), rx: 10 }), ...lettering(label)),
  );
  const badges = scene.faces.flatMap(({ id, name, state }) => {
    const at = badgesOf(scene).get(id);
    if (!at) return [];
    const sign = svg("text", { x: at.x, y: at.y + 3, class: "badge" }, state === "open" ? "?" : "=");
    return part(id, name, svg("circle", { class: state, cx: at.x, cy: at.y, r: BADGE_RADIUS }), sign);
  });
  const { x, y, width, height } = grown(scene.bounds, 6);
  const attributes = { class: "sketch", viewBox: `${x} ${y} ${width} ${height}`, width, height };
  const role = pointing ? { role: "group", "aria-label": "Lemma" } : { "aria-hidden": true };
  return svg(
    "svg",
    { ...attributes, ...role },
    ...areas,
    ...arrows,
    ...badges,
    ...nodes,
    ...(scene.legend ?? []).flatMap(lettering),
  );
}
