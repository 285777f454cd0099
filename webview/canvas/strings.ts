/** How string diagrams look on the canvas, and where their parts are while boxes are away from their places. */
import type { Rectangle, Curve, Point } from "../../protocol/scene";
import {
  boxesOf,
  colourOf,
  FRAME_OPACITY,
  haloOf,
  segmentsOf,
  type StringBox,
  type StringFigure,
  type StringRegion,
  type StringScene,
  type StringWire,
  type Stroke,
  TINT_OPACITY,
} from "../../protocol/strings";
import { between, distance, minus, plus } from "./geometry";
import { NOWHERE, type Offsets } from "./motion";
import { fill, type Frame, rounded, stroke, write } from "./paint";
import type { Palette } from "./palette";
import type { Part } from "./parts";

type Pen = CanvasRenderingContext2D;

/** Offsets, and what is selected or hovered, go by the ids of boxes and wires. */
type State = Pick<Frame, "palette" | "offsets" | "selected" | "hovered">;

export interface StringPart extends Omit<Part, "draw"> {
  readonly draw: (pen: Pen, state: State) => void;
}

const WIRE_WIDTH = 1.3;

export const middleOf = ({ box }: StringBox): Point => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 });

/** The offsets at which the new scene's boxes look as they did. */
export function stringOffsets(before: StringScene, displaced: Offsets, after: StringScene): Offsets {
  const old = new Map(boxesOf(before).map((box) => [box.id, plus(middleOf(box), displaced.get(box.id) ?? NOWHERE)]));
  const offsets = boxesOf(after).map(
    (box) => [box.id, minus(old.get(box.id) ?? middleOf(box), middleOf(box))] as const,
  );
  return new Map(offsets.filter(([, offset]) => distance(offset, NOWHERE) > 0.5));
}

/** From the bottom up. */
export function stringParts(scene: StringScene): StringPart[] {
  const captions = (pen: Pen, { palette }: State): void => {
    for (const region of scene.key) paintRegion(pen, palette, region, (point) => point);
    for (const label of scene.captions) write(pen, label, palette.ink, NOWHERE);
  };
  return [
    ...scene.diagrams.flatMap((diagram, i) => diagramParts(diagram, `${i}`, [])),
    { key: "captions", id: "captions", nodes: [], draw: captions },
  ];
}

/** The whole scene at rest, as for a small picture in a panel. */
export function paintStrings(pen: Pen, palette: Palette, scene: StringScene): void {
  for (const { draw } of stringParts(scene)) draw(pen, { palette, offsets: new Map(), selected: new Map() });
}

/** `frames` are the boxes that the diagram is in, innermost first. What has no offset of its own moves with them. */
function diagramParts({ regions, wires, boxes }: StringFigure, name: string, frames: readonly string[]): StringPart[] {
  const offsetOf = ({ offsets }: State, id?: string): Point =>
    [id ?? "", ...frames].map((one) => offsets.get(one)).find(Boolean) ?? NOWHERE;
  const warpOf = (state: State, { from, to, stroke: curves }: StringWire): Warp => {
    const [top = 0, bottom = 0] = [curves[0]?.[0].y, curves.at(-1)?.[3].y];
    const [upper, lower] = [offsetOf(state, from), offsetOf(state, to)];
    return (point) => plus(point, between(upper, lower, (point.y - top) / (bottom - top || 1)));
  };
  const part = (role: string, id: string, nodes: readonly (string | undefined)[], draw: StringPart["draw"]) => ({
    key: `${role} ${id}`,
    id,
    nodes: [...nodes.filter((node) => node !== undefined), ...frames],
    draw,
  });
  // The outline of a region is made of the points of its wires.
  const tints = (pen: Pen, state: State): void => {
    const moved = new Map<string, Point>();
    for (const wire of state.offsets.size > 0 ? wires : [])
      for (const point of wire.stroke.flat()) moved.set(`${point.x} ${point.y}`, warpOf(state, wire)(point));
    const warp: Warp = (point) => moved.get(`${point.x} ${point.y}`) ?? plus(point, offsetOf(state));
    for (const region of regions) paintRegion(pen, state.palette, region, warp);
  };
  const ids = boxes.map(({ id }) => id);
  return [
    part("regions", name, ids, tints),
    ...boxes.map((box) => part("halo", box.id, [box.id], (pen, s) => paintHalo(pen, s, box, offsetOf(s, box.id)))),
    ...wires.map((wire) =>
      part("wire", wire.id, [wire.from, wire.to], (pen, s) => paintWire(pen, s, wire, warpOf(s, wire))),
    ),
    ...boxes.flatMap((box) => [
      part("box", box.id, [box.id], (pen, s) => paintBox(pen, s, box, offsetOf(s, box.id))),
      ...box.contents.flatMap((inner, i) => diagramParts(inner, `${box.id} ${i}`, [box.id, ...frames])),
    ]),
  ];
}

type Warp = (point: Point) => Point;

function pathOf(strokes: readonly Stroke[], warp: Warp): Path2D {
  const warped = ([a, b, c, d]: Curve): Curve => [warp(a), warp(b), warp(c), warp(d)];
  const segments = strokes.flatMap((curves) => segmentsOf(curves.map(warped)));
  return new Path2D(segments.map(({ kind, points }) => kind + points.map(({ x, y }) => `${x} ${y}`).join()).join(""));
}

function paintRegion(pen: Pen, palette: Palette, region: StringRegion, warp: Warp): void {
  // A high-contrast theme has no tints, and so no use for their key.
  if (palette.tint === 0) return;
  fill(pen, pathOf(region.outlines, warp), colourOf(region), TINT_OPACITY);
  if (region.label) write(pen, region.label, palette.ink, NOWHERE);
}

function paintWire(pen: Pen, { palette, selected, hovered }: State, wire: StringWire, warp: Warp): void {
  const path = pathOf([wire.stroke], warp);
  const isChosen = selected.has(wire.id) || (selected.has(wire.from ?? "") && selected.has(wire.to ?? ""));
  if (hovered === wire.id) stroke(pen, path, { colour: palette.selected, width: 8, alpha: 0.12 });
  stroke(pen, path, isChosen ? { colour: palette.selected, width: 2.4 } : { colour: palette.ink, width: WIRE_WIDTH });
  for (const label of wire.labels) {
    const isInner = wire.from !== undefined && wire.to !== undefined;
    write(pen, label, isInner ? palette.faint : palette.ink, isInner ? minus(warp(label.box), label.box) : NOWHERE);
  }
}

const shifted = (box: Rectangle, by: Point): Rectangle => ({ ...box, ...plus(box, by) });

function paintHalo(pen: Pen, { palette, selected, hovered }: State, box: StringBox, by: Point): void {
  const { id, marked } = box;
  const isSelected = selected.has(id);
  if (!isSelected && !marked && hovered !== id) return;
  const halo = rounded(shifted(haloOf(box), by), 8);
  const colour = isSelected ? palette.selected : marked ? palette.right : palette.faint;
  if (palette.tint > 0) fill(pen, halo, colour, 0.18);
  stroke(pen, halo, { colour, width: isSelected ? 1.8 : 1, dash: marked && !isSelected ? [3, 3] : [] });
}

function paintBox(pen: Pen, { palette, selected }: State, thing: StringBox, by: Point): void {
  const { shape, strands, contents, label } = thing;
  const box = shifted(thing.box, by);
  const colour = selected.has(thing.id) ? palette.selected : palette.ink;
  if (shape === "dot") fill(pen, rounded(box, box.width / 2), colour);
  if (shape === "box" || shape === "frame") {
    const outline = rounded(box, shape === "box" ? 4 : 0);
    fill(pen, outline, palette.paper);
    stroke(pen, outline, { colour: shape === "box" ? colour : palette.faint, width: 1 });
  }
  for (const inner of palette.tint > 0 ? contents : [])
    fill(pen, rounded(shifted(inner.box, by), 0), palette.faint, FRAME_OPACITY);
  const path = pathOf(strands, (point) => plus(point, by));
  stroke(pen, path, { colour, width: WIRE_WIDTH });
  if (label) write(pen, label, colour, by);
}
