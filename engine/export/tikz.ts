/**
 * Paints a display list as a `tikzpicture`, which needs no TikZ library. Its unit follows the size of the text, so that
 * the labels keep the room that the layout gave them. It takes the page's colours, since it paints no paper.
 */
import {
  allParts,
  type Colour,
  type DisplayList,
  isFixed,
  type Mark,
  segmentsOf,
  type Shape,
} from "../../protocol/display";
import type { Point, Rectangle } from "../../protocol/scene";
import type { StringScene } from "../../protocol/strings";
import { displayStrings } from "../layout/display/strings";
import { boxesMeet, centreOf, contains, hull, padded, rounded } from "../layout/geometry";
import { NODE_SIZE } from "../layout/text/typeset";
import { fitted } from "./fit";
import { toLatex } from "./latex";
import { PALETTES } from "./svg";

/** In pixels. TeX cannot hold a length of more than 16,383 points, so a larger picture is drawn to a smaller scale. */
const LARGEST = 12_000;

/** A chain is a paragraph with a picture for each diagram, which TeX breaks into the lines and pages that it has. */
export function stringsToTikz(scene: StringScene): string {
  const { diagrams, links, captions, key } = scene;
  if (diagrams.length <= 2) return tikzPicture(displayStrings(scene));
  const within = (area: Rectangle): StringScene["captions"] =>
    captions.filter(({ box }) => contains(area, centreOf(box)));
  const pieces = links.map((bounds, i) =>
    tikzPicture(
      displayStrings({ ...scene, bounds, diagrams: diagrams.slice(i, i + 1), captions: within(bounds), key: [] }),
    ),
  );
  const used = new Set(links.flatMap(within));
  const legend = captions.filter((caption) => !used.has(caption));
  const written = [...legend, ...key.flatMap(({ label }) => label ?? [])].map(({ box }) => box);
  const bounds = padded(hull([...written, ...written.slice(0, 1).map(({ y }) => ({ x: 0, y }))]), 4);
  const footer =
    written.length > 0 ? tikzPicture(displayStrings({ ...scene, bounds, diagrams: [], captions: legend })) : "";
  const row = pieces.map((piece) => `\\mbox{${piece.replace(/%?\n$/, "")}}\\allowbreak\n`).join("");
  return `{\\par\\raggedright\\lineskip=1ex\\noindent\n${row}\\par\\noindent\n${footer}\\par}\n`;
}

function tikzPicture({ bounds, parts }: DisplayList): string {
  const scale = Number(Math.min(1, LARGEST / Math.max(bounds.width, bounds.height)).toPrecision(2));
  const options = [`x=${scale}em`, `y=-${scale}em`, `line width=${(0.06 * scale).toFixed(3)}em`, "inner sep=0pt"];
  if (scale < 1) options.push(`every node/.append style={scale=${scale}}`);
  const marks = allParts(parts).flatMap((part) => part.marks);
  const lines = [
    `\\useasboundingbox ${rectangle(bounds)};`,
    ...marks.flatMap((mark, i) => paint(mark, marks, i, bounds)),
  ];
  const body = lines.map((line) => `  ${line}\n`).join("");
  return fitted(`\\begin{tikzpicture}[${options.join(", ")}]\n${body}\\end{tikzpicture}`, bounds);
}

const ems = (pixels: number): number => rounded(pixels / NODE_SIZE);

const at = ({ x, y }: Point): string => `(${ems(x)},${ems(y)})`;

const rectangle = (box: Rectangle): string =>
  `${at(box)} rectangle ${at({ x: box.x + box.width, y: box.y + box.height })}`;

function path(shape: Shape): string {
  if (typeof shape !== "string") {
    if (shape.radius === 0) return rectangle(shape);
    return shape.radius < shape.width / 2
      ? `{[rounded corners=${ems(shape.radius)}em] ${rectangle(shape)}}`
      : `${at(centreOf(shape))} circle[radius=${ems(shape.radius)}]`;
  }
  const written = segmentsOf(shape).map(({ command, points }) => {
    const [end, ...controls] = points.map(at).reverse();
    if (controls.length > 0) return `.. controls ${controls.reverse().join(" and ")} .. ${end}`;
    return command === "M" ? end : `-- ${end ?? "cycle"}`;
  });
  return written.join(" ");
}

/** Ink is the colour of the text around the picture. */
function colourOf(colour: Colour): string | undefined {
  if (colour === "ink") return undefined;
  if (colour === "faint") return "gray";
  const code = isFixed(colour) ? colour : PALETTES.light[colour];
  const [red, green, blue] = [1, 3, 5].map((start) => parseInt(code.slice(start, start + 2), 16));
  return `color={rgb,255:red,${red};green,${green};blue,${blue}}`;
}

const extentOf = (shape: Shape): Rectangle =>
  typeof shape === "string" ? hull(segmentsOf(shape).flatMap(({ points }) => points)) : shape;

/** The shapes of paper that later marks would lay over this one, but for those inside another. */
function coversOf(shape: Shape, later: readonly Mark[]): Shape[] {
  const [extent, covers]: [Rectangle, Shape[]] = [extentOf(shape), []];
  for (const mark of later) {
    if (mark.kind !== "fill" || mark.colour !== "paper" || !boxesMeet(extent, extentOf(mark.shape))) continue;
    if (!covers.some((cover) => contains(extentOf(cover), centreOf(extentOf(mark.shape))))) covers.push(mark.shape);
  }
  return covers;
}

function paint(mark: Mark, all: readonly Mark[], index: number, bounds: Rectangle): string[] {
  if (mark.colour === "paper") return [];
  const style = (...more: (string | false)[]): string => {
    const options = [...more, colourOf(mark.colour), mark.opacity && `opacity=${mark.opacity}`].filter(Boolean);
    return options.length > 0 ? `[${options.join(", ")}]` : "";
  };
  if (mark.kind === "text") {
    const { text, box, runs } = mark.label;
    const size = Math.max(...runs.map((run) => run.size));
    return [`\\node${style(`scale=${ems(size)}`)} at ${at(centreOf(box))} {$${toLatex(text)}$};`];
  }
  if (mark.kind === "stroke")
    return [`\\draw${style(Boolean(mark.dash?.length) && "densely dashed")} ${path(mark.shape)};`];
  const covers = coversOf(mark.shape, all.slice(index + 1));
  if (covers.length === 0) return [`\\fill${style()} ${path(mark.shape)};`];
  // The page's colour is not known, so a tint is cut away where the paper should show.
  const clip = `\\clip ${[rectangle(bounds), ...covers.map(path)].join(" ")};`;
  return [
    "\\begin{scope}[even odd rule]",
    `  ${clip}`,
    `  \\fill${style("nonzero rule")} ${path(mark.shape)};`,
    "\\end{scope}",
  ];
}
