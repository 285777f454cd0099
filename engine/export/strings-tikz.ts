/**
 * String diagrams as one `tikzpicture`, which needs no TikZ library. Its unit follows the size of the text, so that the
 * labels keep the room that the layout gave them.
 */
import type { Rectangle, Label, Point } from "../../protocol/scene";
import {
  colourOf,
  FRAME_OPACITY,
  haloOf,
  segmentsOf,
  type StringBox,
  type StringFigure,
  type StringRegion,
  type StringScene,
  type Stroke,
  TINT_OPACITY,
} from "../../protocol/strings";
import { centreOf, rounded } from "../layout/geometry";
import { ARROW_SIZE, NODE_SIZE } from "../layout/text/typeset";
import { toLatex } from "./latex";
import { fitted } from "./tikz";

/** In pixels. TeX cannot hold a length of more than 16,383 points, so a larger picture is drawn to a smaller scale. */
const LARGEST = 12_000;

export function stringsToTikz(scene: StringScene): string {
  const { bounds } = scene;
  const scale = Number(Math.min(1, LARGEST / Math.max(bounds.width, bounds.height)).toPrecision(2));
  const options = [`x=${scale}em`, `y=-${scale}em`, `line width=${(0.06 * scale).toFixed(3)}em`, "inner sep=0pt"];
  if (scale < 1) options.push(`every node/.append style={scale=${scale}}`);
  const lines = [
    `\\useasboundingbox ${rectangle(bounds)};`,
    ...scene.diagrams.flatMap(drawDiagram),
    ...scene.key.flatMap(drawRegion),
    ...scene.captions.map((label) => write(label)),
  ];
  const body = lines.map((line) => `  ${line}\n`).join("");
  return fitted(`\\begin{tikzpicture}[${options.join(", ")}]\n${body}\\end{tikzpicture}`, bounds);
}

const ems = (pixels: number): number => rounded(pixels / NODE_SIZE);

const at = ({ x, y }: Point): string => `(${ems(x)},${ems(y)})`;

const rectangle = (box: Rectangle): string =>
  `${at(box)} rectangle ${at({ x: box.x + box.width, y: box.y + box.height })}`;

function path(stroke: Stroke): string {
  const written = segmentsOf(stroke).map(({ kind, points }) => {
    const [first, second, third] = points.map(at);
    return kind === "M" ? first : kind === "L" ? `-- ${first}` : `.. controls ${first} and ${second} .. ${third}`;
  });
  return written.join(" ");
}

function write({ text, box, runs }: Label, style = ""): string {
  const size = Math.max(...runs.map((run) => run.size), 0) || ARROW_SIZE;
  return `\\node[scale=${ems(size)}${style}] at ${at(centreOf(box))} {$${toLatex(text)}$};`;
}

function drawRegion(region: StringRegion): string[] {
  const [red, green, blue] = [1, 3, 5].map((start) => parseInt(colourOf(region).slice(start, start + 2), 16));
  const style = `fill={rgb,255:red,${red};green,${green};blue,${blue}}, opacity=${TINT_OPACITY}`;
  const area = `\\path[${style}] ${region.outlines.map((outline) => `${path(outline)} -- cycle`).join(" ")};`;
  return region.label ? [area, write(region.label)] : [area];
}

function drawDiagram({ regions, wires, boxes }: StringFigure): string[] {
  const mark = "draw=orange, densely dashed, fill=orange, fill opacity=0.2, rounded corners=0.3em";
  return [
    ...regions.flatMap(drawRegion),
    ...boxes.filter(({ marked }) => marked).map((box) => `\\path[${mark}] ${rectangle(haloOf(box))};`),
    ...wires.flatMap(({ stroke, labels, from, to }) => [
      `\\draw ${path(stroke)};`,
      ...labels.map((label) => write(label, from && to ? ", gray" : "")),
    ]),
    ...boxes.flatMap((box) => [...drawShape(box), ...(box.label ? [write(box.label)] : [])]),
  ];
}

function drawShape({ shape, box, strands, contents }: StringBox): string[] {
  switch (shape) {
    case "box":
      return [`\\draw[fill=white, rounded corners=0.2em] ${rectangle(box)};`];
    case "dot":
      return [`\\fill ${at(centreOf(box))} circle[radius=${ems(box.width / 2)}];`];
    case "frame":
      return [
        `\\draw[gray, fill=white] ${rectangle(box)};`,
        ...contents.flatMap((inner) => [
          `\\fill[gray, opacity=${FRAME_OPACITY}] ${rectangle(inner.box)};`,
          ...drawDiagram(inner),
        ]),
      ];
    default:
      return strands.map((strand) => `\\draw ${path(strand)};`);
  }
}
