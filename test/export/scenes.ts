/** Scenes that are hard on an export. */
import { layOut } from "../../engine/layout/layout";
import { layOutStrings } from "../../engine/layout/strings/layout";
import type { Scene } from "../../protocol/scene";
import type { StringScene } from "../../protocol/strings";
import { picture } from "../layout/pictures";
import { withLabels } from "../layout/strings";

export const AWKWARD = [
  "<",
  "&",
  '"',
  "\\",
  "%",
  "$",
  "[",
  "*)",
  "𝒰",
  "</script>",
  "]]>",
  "#",
  "}{",
  "a_b^c~",
  "\\input{x}",
  "x''₁²'",
  "; : ! ?",
  "é 漢 \u0007",
];

/** A row of arrows, in which each label stands once on a node and once on an arrow. */
export function labelled(labels: readonly string[]): Promise<Scene> {
  const row = picture(labels.map((_, i) => `f${i}: a${i} -> a${i + 1}`).join(", "));
  const rename = <T>(thing: T, i: number): T => ({ ...thing, text: labels[i] ?? "z", type: labels[i] });
  return layOut({ ...row, nodes: row.nodes.map(rename), arrows: row.arrows.map(rename) });
}

/** A wire through a box for each label. */
export function labelledStrings(labels: readonly string[]): StringScene {
  const ports = { shape: "box" as const, offset: 0, inputs: 1, outputs: [{ object: "x" }], contents: [] };
  const boxes = labels.map((text, i) => ({ id: `${i}`, text, arrow: text, path: [i], ...ports }));
  return layOutStrings(withLabels([{ source: ports.outputs, boxes }]));
}
