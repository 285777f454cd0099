/** How each thing looks. A state always shows in a line or a sign too, never in a colour alone. */
import {
  type Rectangle,
  type Curve,
  FONT,
  type Label,
  type Point,
  type Scene,
  type SceneArrow,
  type SceneCorner,
  type SceneFace,
  type SceneNode,
  type SceneRegion,
} from "../../protocol/scene";
import { goalOf } from "../lookup";
import { along, bearing, grown, minus, plus, turned } from "./geometry";
import { faceWarp, movedCurve, NOWHERE, type Offsets } from "./motion";
import type { Palette } from "./palette";
import { BADGE_RADIUS, badgesOf, NODE_MARGIN } from "./pick";

type Pen = CanvasRenderingContext2D;

/** All that one picture on the screen depends on. */
export interface Frame {
  readonly scene: Scene;
  readonly palette: Palette;
  readonly offsets: Offsets;
  /** For each selected thing, whether it belongs to the first item or the second. */
  readonly selected: ReadonlyMap<string, number>;
  readonly pinned: ReadonlySet<string>;
  readonly hovered?: string;
}

const LINE = 1.15;
const GUTTER = 13;
const HATCH_GAP = 7;
const RIGHT_SIDE_DASH = [11, 3];

interface Stroke {
  readonly colour: string;
  readonly width: number;
  readonly alpha?: number;
  readonly dash?: readonly number[];
  readonly cap?: CanvasLineCap;
}

export function stroke(pen: Pen, path: Path2D, { colour, width, alpha = 1, dash = [], cap = "round" }: Stroke): void {
  const opacity = pen.globalAlpha;
  Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineCap: cap, lineJoin: "round" });
  pen.globalAlpha = opacity * alpha;
  pen.setLineDash(dash);
  pen.stroke(path);
  pen.globalAlpha = opacity;
}

export function fill(pen: Pen, path: Path2D, colour: string, alpha = 1): void {
  const opacity = pen.globalAlpha;
  pen.fillStyle = colour;
  pen.globalAlpha = opacity * alpha;
  pen.fill(path);
  pen.globalAlpha = opacity;
}

function polyline(points: readonly Point[]): Path2D {
  const path = new Path2D();
  for (const { x, y } of points) path.lineTo(x, y);
  return path;
}

function bezier([a, b, c, d]: Curve): Path2D {
  const path = polyline([a]);
  path.bezierCurveTo(b.x, b.y, c.x, c.y, d.x, d.y);
  return path;
}

export function rounded({ x, y, width, height }: Rectangle, radius: number): Path2D {
  const path = new Path2D();
  path.roundRect(x, y, width, height, radius);
  return path;
}

const disc = (centre: Point, radius: number): Path2D =>
  rounded(grown({ ...centre, width: 0, height: 0 }, radius), radius);

function head(from: Point, tip: Point): Path2D {
  const barb = (side: number): Point => plus(tip, turned({ x: -6, y: 4 * side }, bearing(from, tip)));
  return polyline([barb(-1), tip, barb(1)]);
}

export function write(pen: Pen, { runs }: Label, colour: string, shift: Point): void {
  pen.fillStyle = colour;
  for (const { text, x, y, size, italic, width } of runs) {
    pen.font = `${italic ? "italic " : ""}${size}px "${FONT.family}", ${FONT.fallback}`;
    pen.fillText(text, x + shift.x, y + shift.y, width + 0.5);
  }
}

export function paintRegion(pen: Pen, { palette }: Frame, { box, label }: SceneRegion): void {
  stroke(pen, rounded(box, 12), { colour: palette.faint, width: 1, alpha: 0.45 });
  write(pen, label, palette.faint, NOWHERE);
}

export function paintLegend(pen: Pen, { scene, palette }: Frame): void {
  for (const line of scene.legend ?? []) write(pen, line, palette.ink, NOWHERE);
}

export function paintCorner(
  pen: Pen,
  { palette, offsets }: Frame,
  { node, path }: Pick<SceneCorner, "node" | "path">,
): void {
  if (!offsets.has(node)) stroke(pen, new Path2D(path), { colour: palette.ink, width: LINE });
}

function hatch(pen: Pen, outline: readonly Point[], area: Path2D, style: Stroke): void {
  const [sums, heights] = [outline.map(({ x, y }) => x + y), outline.map(({ y }) => y)];
  const [top, bottom, last] = [Math.min(...heights), Math.max(...heights), Math.max(...sums)];
  const lines = new Path2D();
  // The lines are fixed to the plane, so that those of overlapping faces coincide.
  for (let sum = Math.floor(Math.min(...sums) / HATCH_GAP) * HATCH_GAP; sum < last; sum += HATCH_GAP) {
    lines.moveTo(sum - top, top);
    lines.lineTo(sum - bottom, bottom);
  }
  pen.save();
  pen.clip(area);
  stroke(pen, lines, style);
  pen.restore();
}

function paintBadge(pen: Pen, palette: Palette, { state }: SceneFace, at: Point, colour: string): void {
  const circle = disc(at, BADGE_RADIUS);
  const sign = state === "solved" ? palette.paper : colour;
  fill(pen, circle, state === "solved" ? colour : palette.paper);
  stroke(pen, circle, { colour, width: 0.8, alpha: 0.6 });
  Object.assign(pen, { fillStyle: sign, font: "600 9px sans-serif", textAlign: "center" });
  pen.fillText({ open: "?", known: "=", solved: "✓" }[state], at.x, at.y + 3.2);
}

export function paintFace(pen: Pen, frame: Frame, face: SceneFace): void {
  const { scene, palette, offsets } = frame;
  if (face.outline.length === 0) return;
  const warp = faceWarp(scene, offsets, face);
  const outline = face.outline.map(warp);
  const area = polyline(outline);
  area.closePath();
  const selected = frame.selected.has(face.id);
  const lit = selected || frame.hovered === face.id;
  const colour = selected ? palette.selected : face.state === "open" ? palette.open : palette.known;
  // A closed face lies over those that closed it, and would darken them all.
  if (lit || face.state === "known") fill(pen, area, colour, palette.tint * (lit ? 2.2 : 1));
  else if (face.state === "solved") fill(pen, area, colour, palette.tint / 2);
  if (face.state === "open")
    hatch(pen, outline, area, {
      colour,
      width: 0.6,
      alpha: (face.id === scene.goal ? 0.36 : 0.16) * (palette.tint > 0 ? 1 : 2),
    });
}

/** Painted after all the faces, so that none tints another's. */
export function paintFaceBadge(pen: Pen, frame: Frame, face: SceneFace): void {
  const { scene, palette, offsets } = frame;
  const at = badgesOf(scene).get(face.id);
  if (!at) return;
  const colour = frame.selected.has(face.id) ? palette.selected : face.state === "open" ? palette.open : palette.known;
  paintBadge(pen, palette, face, faceWarp(scene, offsets, face)(at), colour);
}

/** Whether the arrow borders a face that the user is attending to. */
function borders({ scene, selected, hovered }: Frame, id: string): boolean {
  if (selected.size === 0 && hovered === undefined) return false;
  return scene.faces.some(
    (face) => (face.id === hovered || selected.has(face.id)) && (face.left.includes(id) || face.right.includes(id)),
  );
}

/** Clears the faces away from an arrow, so that they read as separate tiles. */
export function paintGutter(pen: Pen, { scene, palette, offsets }: Frame, arrow: SceneArrow): void {
  stroke(pen, bezier(movedCurve(scene, offsets, arrow) ?? arrow.curve), {
    colour: palette.paper,
    width: GUTTER,
    cap: "square",
  });
}

/** The same around a node. */
export function paintClearing(pen: Pen, { palette, offsets }: Frame, { id, label }: SceneNode): void {
  const box = grown({ ...label.box, ...plus(label.box, offsets.get(id) ?? NOWHERE) }, NODE_MARGIN - 1);
  fill(pen, rounded(box, box.height / 2), palette.paper);
}

export function paintArrow(pen: Pen, frame: Frame, arrow: SceneArrow): void {
  const { scene, palette, offsets } = frame;
  const moved = movedCurve(scene, offsets, arrow);
  const spine = bezier(moved ?? arrow.curve);
  const goal = goalOf(scene);
  const [left, right] = [goal?.left, goal?.right].map((side) => goal?.state === "open" && side?.includes(arrow.id));
  const rank = frame.selected.get(arrow.id);
  const band = { width: 6, alpha: palette.tint > 0 ? 0.36 : 0.6 };

  if (rank !== undefined || frame.hovered === arrow.id)
    stroke(pen, spine, { colour: palette.selected, width: 10, alpha: rank === undefined ? 0.12 : 0.2 });
  // What both sides share is no part of the difficulty.
  if (left && right) stroke(pen, spine, { ...band, colour: palette.faint, width: 3.5 });
  else if (left) stroke(pen, spine, { ...band, colour: palette.left });
  else if (right) stroke(pen, spine, { ...band, colour: palette.right, dash: RIGHT_SIDE_DASH, cap: "butt" });
  // The second of two selected paths is beaded.
  if (rank === 1) stroke(pen, spine, { colour: palette.selected, width: 5, dash: [0, 11] });

  const colour = rank === undefined ? palette.ink : palette.selected;
  const line = { colour, width: rank !== undefined ? 2.2 * LINE : borders(frame, arrow.id) ? 1.6 * LINE : LINE };
  stroke(pen, moved ? spine : new Path2D(arrow.shaft), { ...line, dash: arrow.dash });
  stroke(pen, moved && arrow.tips ? head(moved[2], moved[3]) : new Path2D(arrow.tips), line);
  const shift = moved ? minus(along(moved, arrow.labelAt), along(arrow.curve, arrow.labelAt)) : NOWHERE;
  write(pen, arrow.label, colour, shift);
}

export function paintNode(pen: Pen, frame: Frame, { id, label }: SceneNode): void {
  const { palette } = frame;
  const shift = frame.offsets.get(id) ?? NOWHERE;
  const box = grown({ ...label.box, ...plus(label.box, shift) }, NODE_MARGIN);
  const plate = rounded(box, Math.min(box.width, box.height) / 2);
  const selected = frame.selected.has(id);
  if (selected) stroke(pen, plate, { colour: palette.selected, width: 1.8 });
  else if (frame.hovered === id) stroke(pen, plate, { colour: palette.faint, width: 1 });
  if (frame.pinned.has(id)) fill(pen, disc({ x: box.x + box.width - 2, y: box.y + 2 }, 1.8), palette.faint);
  write(pen, label, selected ? palette.selected : palette.ink, shift);
}

/** What a drag in progress would do if it ended now. */
export type Guide =
  | { readonly kind: "snap"; readonly at: Point }
  | { readonly kind: "lasso"; readonly loop: readonly Point[] }
  | { readonly kind: "arrow" | "merge"; readonly from: Point; readonly to: Point };

export function paintGuide(pen: Pen, { scene, palette }: Frame, guide: Guide): void {
  const style = { colour: palette.selected, width: 1.4 };
  if (guide.kind === "snap") {
    const { width, height } = scene.grid;
    const around = [-2, -1, 0, 1, 2];
    for (const column of around)
      for (const row of around)
        fill(pen, disc(plus(guide.at, { x: column * width, y: row * height }), 1.5), palette.faint, 0.7);
    stroke(pen, disc(guide.at, 13), { ...style, dash: [3, 4] });
  } else if (guide.kind === "lasso") {
    fill(pen, polyline(guide.loop), palette.selected, palette.tint);
    stroke(pen, polyline([...guide.loop, ...guide.loop.slice(0, 1)]), { ...style, dash: [4, 4] });
  } else {
    stroke(pen, polyline([guide.from, guide.to]), { ...style, dash: [5, 5] });
    stroke(pen, guide.kind === "arrow" ? head(guide.from, guide.to) : disc(guide.to, 5), style);
  }
}
