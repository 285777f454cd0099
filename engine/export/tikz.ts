/**
 * One `tikzcd` environment. It avoids the two characters that break elsewhere: `&`, which a beamer
 * frame reads too early, and `"`, which babel makes active. So labels follow their arrow in braces.
 */
import type { ArrowMark, Cell, Route, Scene, SceneArrow, SceneCorner } from "../../protocol/scene";
import { degreesOf, distance, minus, rounded } from "../layout/geometry";
import { NODE_SIZE } from "../layout/typeset";
import { toLatex } from "./latex";
import { type Matrix, matrixOf } from "./matrix";

/** In ems. A narrower diagram fits even one column of two. */
const ALWAYS_FITS = 20;

const STYLES: Readonly<Partial<Record<ArrowMark, string>>> = {
  mono: "tail",
  epi: "two heads",
  mediating: "dashed",
  unknown: "dotted",
};

export function toTikz(scene: Scene): string {
  const matrix = matrixOf(scene);
  const cells = Array.from({ length: matrix.rows }, () => Array.from({ length: matrix.columns }, (): string[] => []));
  const entryAt = ({ column, row }: Cell): string[] => cells[row]?.[column] ?? [];
  for (const { id, label } of scene.nodes) entryAt(matrix.of(id)).push(`{${toLatex(label.text)}}`);
  for (const arrow of scene.arrows) entryAt(matrix.of(arrow.source)).push(drawArrow(arrow, matrix));
  for (const corner of scene.corners) {
    entryAt(matrix.of(corner.node)).push(drawCorner(corner, scene, matrix));
    // An arrow can only end at a cell that holds something.
    const far = entryAt(matrix.at(corner.towards));
    if (far.length === 0) far.push("{}");
  }
  const gap = (pixels: number): string => `{${rounded(pixels / NODE_SIZE)}em,between origins}`;
  const environment = [
    `\\begin{tikzcd}[ampersand replacement=\\&, column sep=${gap(matrix.grid.width)}, row sep=${gap(matrix.grid.height)}]`,
    cells.map(drawRow).join(" \\\\\n"),
    "\\end{tikzcd}",
  ].join("\n");
  if (scene.bounds.width / NODE_SIZE <= ALWAYS_FITS) return `${environment}\n`;
  // TikZ loads the package that has \resizebox.
  return `\\noindent\\resizebox{\\ifdim\\linewidth<\\width\\linewidth\\else\\width\\fi}{!}{%\n${environment}}%\n`;
}

/** A line for each entry. None is blank, which would end the mathematics. */
function drawRow(entries: readonly (readonly string[])[]): string {
  const filled = entries.slice(0, entries.findLastIndex((entry) => entry.length > 0) + 1);
  const gap = (column: number): string => (column === 0 ? "" : filled[column - 1]?.length ? "\n    \\& " : "\\& ");
  return `  ${filled.map((entry, column) => gap(column) + entry.join(" ")).join("")}`;
}

const options = (...all: readonly (string | false | undefined)[]): string =>
  all.some(Boolean) ? `[${all.filter(Boolean).join(", ")}]` : "";

/** As in `{rrd}`. */
function way(from: Cell, to: Cell): string {
  const steps = (count: number, forwards: string, backwards: string): string =>
    (count > 0 ? forwards : backwards).repeat(Math.abs(count));
  return `{${steps(to.column - from.column, "r", "l")}${steps(to.row - from.row, "d", "u")}}`;
}

function shape(route: Route): string | undefined {
  if (route.kind === "loop") {
    const [out, back] = [route.angle + route.spread, route.angle - route.spread].map(Math.round);
    return `loop, out=${out}, in=${back}, distance=2.6em`;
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
    options(shape(arrow.route), ...marks.map((mark) => STYLES[mark])),
    way(matrix.of(arrow.source), matrix.of(arrow.target)),
    label.text &&
      `${options(labelSide === "right" && "swap", labelAt !== 0.5 && `pos=${labelAt}`)}{${toLatex(label.text)}}`,
    marks.includes("iso") ? `[sloped, allow upside down, ${labelSide === "left" ? "below" : "above"}]{\\sim}` : "",
  ].join("");
}

function drawCorner({ node, at, towards }: SceneCorner, { nodes, grid }: Scene, matrix: Matrix): string {
  const origin = nodes.find(({ id }) => id === node)?.at ?? at;
  const far = { x: towards.column * grid.width, y: towards.row * grid.height };
  const rotation = 45 + 45 * Math.round(degreesOf(minus(at, origin)) / 45);
  const position = rounded(Math.min(0.3, 12 / distance(at, far)));
  const label = options(`pos=${position}`, rotation !== 0 && `rotate=${rotation}`);
  return `\\arrow[phantom]${way(matrix.of(node), matrix.at(towards))}${label}{\\lrcorner}`;
}
