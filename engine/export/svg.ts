import {
  type Rectangle,
  type Described,
  FONT,
  type Scene,
  type SceneArrow,
  type SceneFace,
} from "../../protocol/scene";
import { rounded } from "../layout/geometry";
import { labelAt, NODE_SIZE, typeset } from "../layout/text/typeset";
import { Lettering } from "./lettering";
import { type Attributes, element, escaped } from "./markup";

export type Theme = "light" | "dark";

export interface SvgOptions {
  readonly theme?: Theme;
  /** Shades the faces, and marks the two sides of the goal. */
  readonly faces?: boolean;
  /** What to show, if not just the scene's own bounds. */
  readonly frame?: Rectangle;
}

export const PALETTES = {
  light: { paper: "#ffffff", ink: "#000000", faint: "#767676", known: "#2e8540", left: "#0b5cc4", right: "#b8500a" },
  dark: { paper: "#1e1e1e", ink: "#ececec", faint: "#9a9a9a", known: "#63c174", left: "#6cb2ff", right: "#ffa657" },
} as const;

export type Palette = (typeof PALETTES)[Theme];

/** A whole SVG document that refers to nothing outside itself. */
export function toSvg(scene: Scene, { theme = "light", faces = false, frame }: SvgOptions = {}): string {
  const palette = PALETTES[theme];
  const lettering = new Lettering();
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
        lettering.write(region.label, palette.faint),
      ),
    ),
    ...(faces ? scene.faces : [])
      .filter(({ outline }) => outline.length > 0)
      .map((face) => shade(face, palette, lettering)),
    ...scene.arrows.map((arrow) => drawArrow(arrow, ink(arrow), ink(arrow) === palette.ink ? 1 : 1.7, lettering)),
    ...scene.corners.map(({ kind, path }) => element("path", { class: kind, d: path, ...pen(palette.ink, 1) })),
    ...scene.nodes.map((node) => group("node", node, lettering.write(node.label, palette.ink))),
    ...(scene.legend ?? []).map((line) => element("g", { class: "legend" }, lettering.write(line, palette.ink))),
    lettering.definitions(),
  ];
  return svgDocument(view, parts);
}

export function svgDocument(view: Rectangle, parts: readonly (string | undefined)[]): string {
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
    width: view.width,
    height: view.height,
    viewBox: `${view.x} ${view.y} ${view.width} ${view.height}`,
    "font-family": FONT.fallback,
    "text-rendering": "geometricPrecision",
  };
  return `${element("svg", root, ["", ...parts.filter(Boolean), ""].join("\n"))}\n`;
}

export function place({ x, y, width, height }: Rectangle): Record<keyof Rectangle, number> {
  return { x: rounded(x), y: rounded(y), width: rounded(width), height: rounded(height) };
}

export function pen(stroke: string, width: number): Attributes {
  return { fill: "none", stroke, "stroke-width": width, "stroke-linecap": "round", "stroke-linejoin": "round" };
}

/** A browser shows the title, which is the whole term and its type, on hover. */
export function group(kind: string, thing: Described, ...children: readonly string[]): string {
  const title = thing.type === undefined ? thing.text : `${thing.text} : ${thing.type}`;
  return element("g", { class: kind }, element("title", {}, escaped(title)), ...children);
}

function drawArrow(arrow: SceneArrow, ink: string, width: number, lettering: Lettering): string {
  return group(
    "arrow",
    arrow,
    element("path", { d: arrow.shaft, ...pen(ink, width), "stroke-dasharray": arrow.dash.join(" ") || undefined }),
    arrow.tips && element("path", { d: arrow.tips, ...pen(ink, width) }),
    lettering.write(arrow.label, ink),
  );
}

/** A face that is still to prove also bears a question mark, so that colour is not all that tells. */
function shade(face: SceneFace, palette: Palette, lettering: Lettering): string {
  const open = face.state === "open";
  const points = face.outline.map(({ x, y }) => `${rounded(x)},${rounded(y)}`).join(" ");
  return group(
    `face ${face.state}`,
    face,
    element("polygon", { points, fill: open ? palette.right : palette.known, "fill-opacity": open ? 0.08 : 0.12 }),
    open ? lettering.write(labelAt(typeset("?", NODE_SIZE), face.centre), palette.right) : "",
  );
}
