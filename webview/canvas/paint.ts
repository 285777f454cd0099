/** Paints the parts of a display list on a canvas, and lights those that the user is attending to. */
import { isFixed, type Mark, type Part, segmentsOf, type Shape } from "../../protocol/display";
import { FONT, type Point } from "../../protocol/scene";
import { minus } from "./geometry";
import { type Offsets, type Warp, warpOf } from "./motion";
import type { Palette } from "./palette";

/** What Konva's context shares with the browser's. */
export interface Pen extends Pick<
  CanvasRenderingContext2D,
  "fillStyle" | "strokeStyle" | "lineWidth" | "lineCap" | "lineJoin" | "font" | "globalAlpha" | "fillText"
> {
  setLineDash(dash: number[]): void;
  fill(path: Path2D): void;
  stroke(path: Path2D): void;
}

/** All that the look of a part depends on. */
export interface Frame {
  readonly palette: Palette;
  readonly offsets: Offsets;
  /** For each selected thing, whether it belongs to the first item or the second. */
  readonly selected: ReadonlyMap<string, number>;
  readonly hovered?: string;
}

function pathOf(shape: Shape, warp?: Warp): Path2D {
  if (typeof shape === "string") {
    const data = (points: readonly Point[]): string => points.map(({ x, y }) => `${x} ${y}`).join(" ");
    const moved = warp && segmentsOf(shape).map(({ command, points }) => command + data(points.map(warp)));
    return new Path2D(moved?.join("") ?? shape);
  }
  const [path, { x, y }] = [new Path2D(), warp?.(shape) ?? shape];
  path.roundRect(x, y, shape.width, shape.height, shape.radius);
  return path;
}

export function paintMark(pen: Pen, palette: Palette, mark: Mark, warp?: Warp): void {
  const { colour, opacity = 1 } = mark;
  const isPlain = palette.tint === 0;
  // A high-contrast theme has no tints, and relies on lines.
  if (isPlain && mark.kind === "fill" && opacity < 1) return;
  const outer = pen.globalAlpha;
  pen.globalAlpha = outer * Math.min(1, isPlain ? 1.7 * opacity : opacity);
  pen.fillStyle = pen.strokeStyle = isFixed(colour) ? colour : palette[colour];
  if (mark.kind === "fill") pen.fill(pathOf(mark.shape, warp));
  else if (mark.kind === "stroke") {
    Object.assign(pen, { lineWidth: mark.width, lineCap: mark.cap ?? "round", lineJoin: "round" });
    pen.setLineDash([...(mark.dash ?? [])]);
    pen.stroke(pathOf(mark.shape, warp));
  } else {
    const { runs, box } = mark.label;
    const shift = minus(warp?.(box) ?? box, box);
    for (const { text, x, y, size, italic, width } of runs) {
      pen.font = `${italic ? "italic " : ""}${size}px "${FONT.family}", ${FONT.fallback}`;
      pen.fillText(text, x + shift.x, y + shift.y, width + 0.5);
    }
  }
  pen.globalAlpha = outer;
}

/** `rank` is that of the item which the thing is selected in. Without one, it is only pointed at. */
function haloMarks({ kind, shape }: NonNullable<Part["halo"]>, rank?: number): Mark[] {
  const colour = "selected";
  const opacity = rank === undefined ? 0.12 : 0.2;
  if (kind === "area") return [{ kind: "fill", shape, colour, opacity }];
  if (kind === "ring" && rank === undefined) return [{ kind: "stroke", shape, colour: "faint", width: 1 }];
  if (kind === "ring") return [{ kind: "stroke", shape, colour, width: 1.8 }];
  // The second of two selected paths is beaded.
  const beads: Mark[] = rank === 1 ? [{ kind: "stroke", shape, colour, width: 5, dash: [0, 11] }] : [];
  return [{ kind: "stroke", shape, colour, width: 10, opacity }, ...beads];
}

export function paintPart(pen: Pen, { palette, offsets, selected, hovered }: Frame, part: Part): void {
  const { of, halo, marks, anchors = [], borders = [] } = part;
  const isLit = (id: string): boolean => id === hovered || selected.has(id);
  const rank = of && selected.get(of.id);
  const weight = rank !== undefined && halo?.kind === "line" ? 2.2 : borders.some(isLit) ? 1.6 : 1;
  const styled = (mark: Mark): Mark => {
    if (mark.colour !== "ink") return mark;
    const colour = rank === undefined ? "ink" : "selected";
    return mark.kind === "stroke" ? { ...mark, colour, width: weight * mark.width } : { ...mark, colour };
  };
  const warp = offsets.size > 0 ? warpOf(anchors, offsets) : undefined;
  const lit = halo && of && isLit(of.id) ? haloMarks(halo, rank) : [];
  for (const mark of [...lit, ...marks.map(styled)]) paintMark(pen, palette, mark, warp);
}
