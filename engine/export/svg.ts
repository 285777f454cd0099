import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  type Box,
  type Described,
  FONT,
  type Label,
  type Scene,
  type SceneArrow,
  type SceneFace,
} from "../../protocol/scene";
import { packageRoot } from "../install/package";
import { rounded } from "../layout/geometry";
import { type Attributes, element, escaped } from "./markup";

export type Theme = "light" | "dark";

export interface SvgOptions {
  readonly theme?: Theme;
  /** Shades the faces, and marks the two sides of the goal. */
  readonly faces?: boolean;
  /** What to show, if not just the scene's own bounds. */
  readonly frame?: Box;
  /** For a picture inside a page, which declares `fontFaces()` once for all of them. */
  readonly inline?: boolean;
}

export const PALETTES = {
  light: { paper: "#ffffff", ink: "#000000", faint: "#767676", known: "#2e8540", left: "#0b5cc4", right: "#b8500a" },
  dark: { paper: "#1e1e1e", ink: "#ececec", faint: "#9a9a9a", known: "#63c174", left: "#6cb2ff", right: "#ffa657" },
} as const;

type Palette = (typeof PALETTES)[Theme];

let embeddedFonts: string | undefined;

/** CSS that carries our fonts, so that labels have the widths that they were laid out with. */
export function fontFaces(): string {
  return (embeddedFonts ??= Object.entries(FONT.files)
    .map(([style, file]) => {
      // One font happens to spell NaN, which is what people search an SVG for to find a bad coordinate.
      const data = readFileSync(join(packageRoot, "media", "fonts", file), "base64").replaceAll("NaN", "N%61N");
      return `@font-face{font-family:'${FONT.family}';font-style:${style};src:url(data:font/woff2;base64,${data})}`;
    })
    .join("\n"));
}

/** A whole SVG document that refers to nothing outside itself. */
export function toSvg(scene: Scene, { theme = "light", faces = false, frame, inline }: SvgOptions = {}): string {
  const palette = PALETTES[theme];
  const view = place(frame ?? scene.bounds);
  const goal = scene.faces.find(({ id }) => faces && id === scene.goal);
  const ink = ({ id }: SceneArrow): string => {
    const [left, right] = [goal?.left.includes(id), goal?.right.includes(id)];
    return left === right ? palette.ink : left ? palette.left : palette.right;
  };
  const parts = [
    goal && element("title", {}, escaped(goal.text)),
    element("rect", { ...view, fill: palette.paper }),
    ...scene.regions.map((region) =>
      group(
        "region",
        region,
        element("rect", { ...place(region.box), rx: 10, fill: "none", stroke: palette.faint, "stroke-opacity": 0.5 }),
        text(region.label, palette.faint),
      ),
    ),
    ...(faces ? scene.faces : []).filter(({ outline }) => outline.length > 0).map((face) => shade(face, palette)),
    ...scene.arrows.map((arrow) => drawArrow(arrow, ink(arrow), ink(arrow) === palette.ink ? 1 : 1.7)),
    ...scene.corners.map(({ kind, path }) => element("path", { class: kind, d: path, ...pen(palette.ink, 1) })),
    ...scene.nodes.map((node) => group("node", node, text(node.label, palette.ink))),
    !inline && element("style", {}, fontFaces()),
  ];
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    width: view.width,
    height: view.height,
    viewBox: `${view.x} ${view.y} ${view.width} ${view.height}`,
    "font-family": `'${FONT.family}', ${FONT.fallback}`,
    "text-rendering": "geometricPrecision",
  };
  return `${element("svg", root, ["", ...parts.filter(Boolean), ""].join("\n"))}\n`;
}

function place({ x, y, width, height }: Box): Record<keyof Box, number> {
  return { x: rounded(x), y: rounded(y), width: rounded(width), height: rounded(height) };
}

function pen(stroke: string, width: number): Attributes {
  return { fill: "none", stroke, "stroke-width": width, "stroke-linecap": "round", "stroke-linejoin": "round" };
}

/** A browser shows the title, which is the whole term and its type, on hover. */
function group(kind: string, thing: Described, ...children: readonly string[]): string {
  const title = thing.type === undefined ? thing.text : `${thing.text} : ${thing.type}`;
  return element("g", { class: kind }, element("title", {}, escaped(title)), ...children);
}

function text({ runs }: Label, fill: string): string {
  const spans = runs.map(({ text, x, y, size, italic }) =>
    element(
      "tspan",
      { x: rounded(x), y: rounded(y), "font-size": rounded(size), "font-style": italic ? "italic" : undefined },
      escaped(text),
    ),
  );
  return spans.length === 0 ? "" : element("text", { fill, "xml:space": "preserve" }, ...spans);
}

function drawArrow(arrow: SceneArrow, ink: string, width: number): string {
  return group(
    "arrow",
    arrow,
    element("path", { d: arrow.shaft, ...pen(ink, width), "stroke-dasharray": arrow.dash.join(" ") || undefined }),
    arrow.tips && element("path", { d: arrow.tips, ...pen(ink, width) }),
    text(arrow.label, ink),
  );
}

/** A face that is still to prove also bears a question mark, so that colour is not all that tells. */
function shade(face: SceneFace, palette: Palette): string {
  const open = face.state === "open";
  const points = face.outline.map(({ x, y }) => `${rounded(x)},${rounded(y)}`).join(" ");
  const badge = { x: rounded(face.centre.x), y: rounded(face.centre.y + 6), "font-size": 18, "text-anchor": "middle" };
  return group(
    `face ${face.state}`,
    face,
    element("polygon", { points, fill: open ? palette.right : palette.known, "fill-opacity": open ? 0.08 : 0.12 }),
    open ? element("text", { ...badge, fill: palette.right }, "?") : "",
  );
}
