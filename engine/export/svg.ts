/** Paints a display list as a whole SVG document that refers to nothing outside itself. */
import { type Colour, isFixed, type Mark, type Part, type Shape, type ThemeColour } from "../../protocol/display";
import { FONT, type Rectangle, type Scene } from "../../protocol/scene";
import type { StringScene } from "../../protocol/strings";
import type { Marking } from "../layout/display/commutative";
import { displayOf } from "../layout/display/display";
import { rounded } from "../layout/geometry";
import { Lettering } from "./lettering";
import { type Attributes, element, escaped } from "./markup";

export type Theme = "light" | "dark";

export interface SvgOptions extends Marking {
  readonly theme?: Theme;
  /** What to show, if not just the scene's own bounds. */
  readonly frame?: Rectangle;
}

export const PALETTES: Readonly<Record<Theme, Readonly<Record<ThemeColour, string>>>> = {
  light: {
    ...{ paper: "#ffffff", ink: "#000000", faint: "#767676", selected: "#8033cc" },
    ...{ left: "#1670d8", right: "#d96a00", known: "#17825a", open: "#b5385b" },
  },
  dark: {
    ...{ paper: "#1e1e1e", ink: "#ececec", faint: "#9a9a9a", selected: "#d0a2ff" },
    ...{ left: "#55a8ff", right: "#ffa23e", known: "#4fd09c", open: "#ff8fab" },
  },
};

export function toSvg(scene: Scene | StringScene, { theme = "light", frame, ...marking }: SvgOptions = {}): string {
  const { bounds, parts } = displayOf(scene, marking);
  const lettering = new Lettering();
  const colourOf = (colour: Colour): string => (isFixed(colour) ? colour : PALETTES[theme][colour]);
  const paint = (mark: Mark): string => {
    const { opacity } = mark;
    const colour = colourOf(mark.colour);
    if (mark.kind === "text") return lettering.write(mark.label, colour);
    if (mark.kind === "fill") return outline(mark.shape, { fill: colour, "fill-opacity": opacity });
    return outline(mark.shape, {
      fill: "none",
      stroke: colour,
      "stroke-width": mark.width,
      "stroke-opacity": opacity,
      "stroke-dasharray": mark.dash?.join(" ") || undefined,
      "stroke-linecap": mark.cap,
    });
  };
  const group = ({ role, of, marks, parts: inner = [] }: Part): string => {
    // A browser shows the title, which is the whole term and its type, on hover.
    const title = of ? element("title", {}, escaped(of.type === undefined ? of.text : `${of.text} : ${of.type}`)) : "";
    return element("g", { class: role }, title, ...marks.map(paint), ...inner.map((part) => `\n${group(part)}`));
  };
  const view = place(frame ?? bounds);
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
    width: view.width,
    height: view.height,
    viewBox: `${view.x} ${view.y} ${view.width} ${view.height}`,
    "font-family": FONT.fallback,
    "text-rendering": "geometricPrecision",
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  };
  const body = [element("rect", { ...view, fill: colourOf("paper") }), ...parts.map(group), lettering.definitions()];
  return `${element("svg", root, ["", ...body, ""].join("\n"))}\n`;
}

function place({ x, y, width, height }: Rectangle): Record<keyof Rectangle, number> {
  return { x: rounded(x), y: rounded(y), width: rounded(width), height: rounded(height) };
}

function outline(shape: Shape, style: Attributes): string {
  if (typeof shape === "string") return element("path", { d: shape, ...style });
  return element("rect", { ...place(shape), rx: rounded(shape.radius) || undefined, ...style });
}
