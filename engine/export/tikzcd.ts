/**
 * One `tikzcd` environment. It avoids the two characters that break elsewhere: `&`, which a beamer
 * frame reads too early, and `"`, which babel makes active. So labels follow their arrow in braces.
 */
import type { ArrowMark, GridPosition, Route, Scene, SceneArrow, SceneCorner } from "../../protocol/scene";
import { degreesOf, direction, distance, leftOf, minus, plus, rounded } from "../layout/geometry";
import { NODE_SIZE } from "../layout/text/typeset";
import { isDoubled } from "../layout/strokes";
import { fitted } from "./fit";
import { toLatex } from "./latex";
import { type Chord, chordThrough, type Matrix, matrixOf } from "./matrix";

const STYLES: Readonly<Partial<Record<ArrowMark, string>>> = {
  mono: "tail",
  epi: "two heads",
  mediating: "dashed",
  unknown: "dotted",
};

export function toTikzcd(scene: Scene): string {
  const matrix = matrixOf(scene);
  const cells = Array.from({ length: matrix.rows }, () => Array.from({ length: matrix.columns }, (): string[] => []));
  const entryAt = ({ column, row }: GridPosition): string[] => cells[row]?.[column] ?? [];
  for (const { id, label } of scene.nodes) entryAt(matrix.of(id)).push(`{${toLatex(label.text)}}`);
  for (const arrow of scene.arrows) entryAt(matrix.of(arrow.source)).push(drawArrow(arrow, matrix));
  for (const corner of scene.corners) {
    entryAt(matrix.of(corner.node)).push(drawCorner(corner, scene, matrix));
    // An arrow can only end at a cell that holds something.
    const far = entryAt(matrix.at(corner.towards));
    if (far.length === 0) far.push("{}");
  }
  for (const face of scene.faces) {
    const chord = face.reason && chordThrough(scene, face);
    if (face.reason && chord) entryAt(matrix.of(chord.from)).push(drawReason(face.reason.text, chord, scene, matrix));
  }
  const [width, height] = [Math.max(...matrix.widths), Math.max(...matrix.heights)];
  const gap = (pixels: number): string => `{${ems(pixels)},between origins}`;
  const narrowing = (gaps: readonly number[], usual: number): string[] =>
    gaps.map((own) => (usual - own < 0.5 ? "" : `[${ems(own - usual)}]`));
  const [columnGaps, rowGaps] = [narrowing(matrix.widths, width), narrowing(matrix.heights, height)];
  // TikZ takes the widths of the columns from the first row that has them.
  const rows = cells.map((entries, row) =>
    row === 0 ? drawRow(entries, columnGaps) : `\\\\${rowGaps[row]}\n${drawRow(entries, [])}`,
  );
  const environment = [
    `\\begin{tikzcd}${options("ampersand replacement=\\&", `column sep=${gap(width)}`, `row sep=${gap(height)}`, drawLegend(scene))}`,
    rows.join(" "),
    "\\end{tikzcd}",
  ].join("\n");
  return fitted(environment, scene.bounds);
}

const ems = (pixels: number): string => `${rounded(pixels / NODE_SIZE)}em`;

function drawLegend({ legend = [] }: Scene): string | undefined {
  if (legend.length === 0) return undefined;
  const node = "\\path (current bounding box.south west) node[anchor=north west, inner xsep=0pt, inner ysep=2pt]";
  const lines = legend.map(({ text }) => `\n    ${node} {$\\scriptstyle ${toLatex(text)}$};`);
  return `execute at end picture={${lines.join("")}}`;
}

/** A line for each entry. None is blank, which would end the mathematics. */
function drawRow(entries: readonly (readonly string[])[], gaps: readonly string[]): string {
  const filled = entries.slice(0, entries.findLastIndex((entry, i) => entry.length > 0 || Boolean(gaps[i])) + 1);
  const gap = (column: number): string =>
    column === 0 ? "" : `${filled[column - 1]?.length ? "\n    " : ""}\\&${gaps[column] ?? ""} `;
  return `  ${filled.map((entry, column) => gap(column) + entry.join(" ")).join("")}`;
}

const options = (...all: readonly (string | false | undefined)[]): string =>
  all.some(Boolean) ? `[${all.filter(Boolean).join(", ")}]` : "";

/** As in `{rrd}`. */
function way(from: GridPosition, to: GridPosition): string {
  const steps = (count: number, forwards: string, backwards: string): string =>
    (count > 0 ? forwards : backwards).repeat(Math.abs(count));
  return `{${steps(to.column - from.column, "r", "l")}${steps(to.row - from.row, "d", "u")}}`;
}

function shape(route: Route): string | undefined {
  if (route.kind === "loop") {
    const [out, back] = [route.angle + route.spread, route.angle - route.spread].map(Math.round);
    return `loop, out=${out}, in=${back}, distance=2.6em`;
  }
  if (route.kind === "snake") {
    const [out, back] = [1, -1].map((sign) => `+(${ems(sign * route.pull.x)},${ems(-sign * route.pull.y)})`);
    return `to path={.. controls ${out} and ${back} .. (\\tikztotarget) \\tikztonodes}`;
  }
  if (route.bend === 0) return undefined;
  const height = Math.abs(route.bend);
  const angle = Math.atan(4 * height);
  const bend = `bend ${route.bend > 0 ? "left" : "right"}=${Math.round((angle * 180) / Math.PI)}`;
  // TikZ's arc stands 0.29 sin(angle) of its length off the straight line, unless it is loosened.
  return height > 0.25 ? `${bend}, looseness=${rounded(height / (0.29 * Math.sin(angle)))}` : bend;
}

function drawArrow(arrow: SceneArrow, matrix: Matrix): string {
  const { label, labelSide, labelAt, marks } = arrow;
  return [
    "\\arrow",
    options(shape(arrow.route), ...marks.map((mark) => STYLES[mark]), isDoubled(arrow) && "equal"),
    way(matrix.of(arrow.source), matrix.of(arrow.target)),
    label.text &&
      `${options(labelSide === "right" && "swap", labelAt !== 0.5 && `pos=${labelAt}`)}{${toLatex(label.text)}}`,
    marks.includes("iso") ? `[sloped, allow upside down, ${labelSide === "left" ? "below" : "above"}]{\\sim}` : "",
  ].join("");
}

function drawReason(text: string, { from, to, at, aside }: Chord, { nodes }: Scene, matrix: Matrix): string {
  const [start, end] = [from, to].map((id) => nodes.find((node) => node.id === id)?.at ?? { x: 0, y: 0 });
  const shift = start && end && plus({ x: 0, y: 0 }, leftOf(direction(start, end)), aside);
  const label = options(`pos=${at}`, shift && `shift={(${ems(shift.x)},${ems(-shift.y)})}`, "gray");
  const ends = "start anchor=center, end anchor=center";
  return `\\arrow[phantom, ${ends}]${way(matrix.of(from), matrix.of(to))}${label}{\\scriptstyle ${toLatex(text)}}`;
}

function drawCorner({ node, at, towards }: SceneCorner, { nodes }: Scene, matrix: Matrix): string {
  const origin = nodes.find(({ id }) => id === node)?.at ?? at;
  const [from, to] = [matrix.of(node), matrix.at(towards)];
  const between = (gaps: readonly number[], a: number, b: number): number =>
    Math.sign(b - a) * gaps.slice(Math.min(a, b) + 1, Math.max(a, b) + 1).reduce((sum, gap) => sum + gap, 0);
  const far = plus(origin, {
    x: between(matrix.widths, from.column, to.column),
    y: between(matrix.heights, from.row, to.row),
  });
  const rotation = 45 + 45 * Math.round(degreesOf(minus(at, origin)) / 45);
  const position = rounded(Math.min(0.3, 12 / distance(at, far)));
  const label = options(`pos=${position}`, rotation !== 0 && `rotate=${rotation}`);
  return `\\arrow[phantom]${way(from, to)}${label}{\\lrcorner}`;
}
