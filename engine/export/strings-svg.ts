/** String diagrams as a whole SVG document that refers to nothing outside itself. */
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
import { pathData } from "../layout/geometry";
import { Lettering } from "./lettering";
import { element } from "./markup";
import { group, type Palette, PALETTES, pen, place, svgDocument, type SvgOptions } from "./svg";

const WIRE_WIDTH = 1.3;

export function stringsToSvg(scene: StringScene, { theme = "light", frame }: SvgOptions = {}): string {
  const palette = PALETTES[theme];
  const painter = new Painter(palette);
  const view = place(frame ?? scene.bounds);
  return svgDocument(view, [
    element("rect", { ...view, fill: palette.paper }),
    ...scene.diagrams.map((diagram) => painter.diagram(diagram)),
    ...scene.key.map((region) => painter.region(region)),
    ...scene.captions.map((label) => element("g", { class: "caption" }, painter.lettering.write(label, palette.ink))),
    painter.lettering.definitions(),
  ]);
}

const data = (stroke: Stroke): string =>
  segmentsOf(stroke)
    .map(({ kind, points }) => pathData(kind, ...points))
    .join("");

class Painter {
  readonly lettering = new Lettering();

  constructor(private readonly palette: Palette) {}

  diagram({ regions, wires, boxes }: StringFigure): string {
    const { ink, faint, right } = this.palette;
    const parts = [
      ...regions.map((region) => this.region(region)),
      ...boxes
        .filter(({ marked }) => marked)
        .map((box) => element("rect", { class: "mark", ...place(haloOf(box)), rx: 8, ...mark(right) })),
      ...wires.map((wire) => {
        const labels = wire.labels.map((label) => this.lettering.write(label, wire.from && wire.to ? faint : ink));
        return group("wire", wire, this.line([wire.stroke]), ...labels);
      }),
      ...boxes.map((box) =>
        group(`box ${box.shape}`, box, ...this.shape(box), box.label ? this.lettering.write(box.label, ink) : ""),
      ),
    ];
    return element("g", { class: "diagram" }, ["", ...parts, ""].join("\n"));
  }

  region(region: StringRegion): string {
    const d = region.outlines.map((outline) => `${data(outline)}Z`).join("");
    const area = element("path", { d, fill: colourOf(region), "fill-opacity": TINT_OPACITY });
    return group("region", region, area, region.label ? this.lettering.write(region.label, this.palette.ink) : "");
  }

  private line(strokes: readonly Stroke[]): string {
    return element("path", { d: strokes.map(data).join(""), ...pen(this.palette.ink, WIRE_WIDTH) });
  }

  private shape({ shape, box, strands, contents }: StringBox): string[] {
    const { ink, faint, paper } = this.palette;
    switch (shape) {
      case "box":
        return [element("rect", { ...place(box), rx: 4, ...pen(ink, 1), fill: paper })];
      case "dot":
        return [element("rect", { ...place(box), rx: box.width / 2, fill: ink })];
      case "crossing":
        return [this.line(strands)];
      case "frame":
        return [
          element("rect", { ...place(box), ...pen(faint, 1), fill: paper }),
          ...contents.flatMap((inner) => [
            element("rect", { ...place(inner.box), fill: faint, "fill-opacity": FRAME_OPACITY }),
            this.diagram(inner),
          ]),
        ];
      case "cup":
      case "cap":
        return [];
    }
  }
}

/** It has an outline too, so that colour is not all that tells. */
const mark = (colour: string): Record<string, string | number> => ({
  fill: colour,
  "fill-opacity": 0.2,
  stroke: colour,
  "stroke-dasharray": "3 2",
});
