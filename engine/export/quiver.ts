/** A link that opens the diagram in quiver: `[version, number of vertices, ...vertices, ...edges]` as base64 JSON. */
import type { GridPosition, Route, Scene, SceneArrow } from "../../protocol/scene";
import { distance } from "../layout/geometry";
import { isDoubled } from "../layout/strokes";
import { toLatex } from "./latex";
import { chordThrough, matrixOf } from "./matrix";

const ADDRESS = "https://q.uiver.app/";
const VERSION = 0;
const ALIGNMENT = { left: 0, right: 2 } as const;
const CENTRED = 1;
const INVISIBLE = { body: { name: "none" }, head: { name: "none" } };

/** Quiver draws an arrow about 1.5 times as long as we do, and one step of its `curve` is 24 of its pixels. */
const PIXELS_PER_CURVE = 16;
const GREATEST_CURVE = 5;

type Vertex = readonly [column: number, row: number, label: string];
type Edge = readonly [source: number, target: number, label: string, alignment: number, options: object];

/** KaTeX can set any character as text. */
const latex = (label: string): string => toLatex(label, (character) => `\\text{${character}}`);

export function toQuiver(scene: Scene): string {
  const matrix = matrixOf(scene);
  const vertices: Vertex[] = [];
  const vertexAt = ({ column, row }: GridPosition, label = ""): number => {
    const known = vertices.findIndex(([x, y]) => x === column && y === row);
    return known >= 0 ? known : vertices.push([column, row, label]) - 1;
  };
  for (const { id, label } of scene.nodes) vertexAt(matrix.of(id), latex(label.text));
  for (const [i, { text }] of (scene.legend ?? []).entries())
    vertexAt({ column: 0, row: matrix.rows + i }, latex(text));
  const edges = scene.arrows.flatMap((arrow) =>
    edgesOf(arrow, vertexAt(matrix.of(arrow.source)), vertexAt(matrix.of(arrow.target))),
  );
  for (const { node, towards } of scene.corners)
    edges.push([vertexAt(matrix.of(node)), vertexAt(matrix.at(towards)), "", 1, { style: { name: "corner" } }]);
  for (const face of scene.faces) {
    const chord = face.reason && chordThrough(scene, face);
    if (!face.reason || !chord) continue;
    const options = {
      label_position: Math.round(100 * chord.at),
      curve: -Math.round(chord.aside / PIXELS_PER_CURVE),
      style: INVISIBLE,
    };
    edges.push([
      vertexAt(matrix.of(chord.from)),
      vertexAt(matrix.of(chord.to)),
      latex(face.reason.text),
      CENTRED,
      options,
    ]);
  }
  const cells = JSON.stringify([VERSION, vertices.length, ...vertices, ...edges]);
  return `${ADDRESS}#q=${Buffer.from(cells).toString("base64")}`;
}

/** A positive `curve` bends to the right, and `angle` turns a loop clockwise from north. */
function shape(route: Route, span: number): object {
  if (route.kind === "loop")
    return { radius: 1, angle: ((45 * Math.round((90 - route.angle) / 45) + 540) % 360) - 180 };
  if (route.kind === "snake" || route.bend === 0) return {};
  const steps = Math.max(1, Math.round((Math.abs(route.bend) * span) / PIXELS_PER_CURVE));
  return { curve: -Math.sign(route.bend) * Math.min(steps, GREATEST_CURVE) };
}

function edgesOf(
  { route, curve, marks, label, labelSide, labelAt }: SceneArrow,
  source: number,
  target: number,
): Edge[] {
  const course = shape(route, distance(curve[0], curve[3]));
  const style = {
    ...(marks.includes("mono") && { tail: { name: "mono" } }),
    ...(marks.includes("epi") && { head: { name: "epi" } }),
    ...(marks.includes("mediating") && { body: { name: "dashed" } }),
    ...(marks.includes("unknown") && { body: { name: "dotted" } }),
    ...(isDoubled({ marks, route }) && { head: { name: "none" } }),
  };
  const options = {
    ...course,
    ...(isDoubled({ marks, route }) && { level: 2 }),
    ...(labelAt !== 0.5 && { label_position: Math.round(100 * labelAt) }),
    ...(Object.keys(style).length > 0 && { style }),
  };
  const edge: Edge = [source, target, latex(label.text), ALIGNMENT[labelSide], options];
  if (!marks.includes("iso")) return [edge];
  // An edge has one label, so the tilde rides on an invisible twin.
  const invisible = { ...course, style: INVISIBLE };
  return [edge, [source, target, "\\sim", ALIGNMENT[labelSide === "left" ? "right" : "left"], invisible]];
}
