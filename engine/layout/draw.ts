/** Turns cells into a scene, on the smallest grid on which nothing lies over anything else. */
import type { Mark } from "../../protocol/coq";
import type {
  ArrowMark,
  Rectangle,
  GridPosition,
  Grid,
  Label,
  Scene,
  SceneArrow,
  SceneNode,
  ViewKind,
} from "../../protocol/scene";
import { drawCorners, drawFaces, drawRegions, extentOf } from "./areas";
import { boxesMeet, centreOf, consecutive, distance, hull, padded, signedArea } from "./geometry";
import { placeLabels, type Spot } from "./labels";
import { type Graph, lookUp, type PictureArrow } from "./picture";
import { crossings, type Line, nodesHit, routeAll } from "./route";
import { evenSpacing, locator, type Spacing, tightened } from "./spacing";
import { arrowStrokes, doubledLine, isDoubled } from "./strokes";
import { ARROW_SIZE, labelAt, NODE_SIZE, typeset } from "./text/typeset";

export const SMALLEST_GRID: Grid = { width: 52, height: 48 };

/** The factors by which the grid is stretched, in turn, until all fits. */
const STRETCHES: readonly (readonly [number, number])[] = [
  [1.2, 1],
  [1, 1.25],
  [1.2, 1.25],
  [1.5, 1],
  [1.5, 1.5],
  [2, 1.25],
  [2, 2],
  [3, 1.5],
  [3, 2.5],
  [4.5, 2.5],
];

/** A tangle of many arrows gains little from more room, and each try costs time. */
const STRETCH_WORK = 500;

const MARGIN = 6;

/** A polygon that is larger than this gives up its even spacing. */
const COMFORTABLE = { width: 520, height: 360 };

/** What is left of an arrow between its nodes must be at least this long. */
const SHORTEST_ARROW = 30;

/** Between two nodes in one row. Those of two polygons must not look as if an arrow were missing between them. */
const APART: Readonly<Record<Plan["view"], number>> = { glued: 12, polygon: 40 };

function personalSpace(box: Rectangle, view: Plan["view"]): Rectangle {
  return { ...padded(box, 2 * MARGIN), x: box.x - APART[view], width: box.width + 2 * APART[view] };
}

export interface Plan {
  readonly view: ViewKind;
  readonly graph: Graph;
  readonly cells: ReadonlyMap<string, GridPosition>;
  readonly labels: ReadonlyMap<string, string>;
  readonly legend: readonly string[];
}

export function draw(plan: Plan, smallest: Grid): Scene {
  const grid = gridFor(plan, smallest);
  const cells = [...plan.cells.values()];
  let best = drawOn(grid, evenSpacing(cells, grid), plan);
  const tries = Math.floor(STRETCH_WORK / (plan.graph.arrows.length + 1));
  for (const [wider, taller] of tries < STRETCHES.length ? STRETCHES.slice(4, 4 + tries) : STRETCHES) {
    if (best.faults === 0) break;
    const stretched = { width: Math.ceil(grid.width * wider), height: Math.ceil(grid.height * taller) };
    const next = drawOn(stretched, evenSpacing(cells, stretched), plan);
    if (next.faults < best.faults) best = next;
  }
  return (plan.view === "polygon" && tries > 5 ? compacted(best, plan) : best).finish();
}

function compacted(attempt: Attempt, plan: Plan): Attempt {
  const { grid, faults, turns, bounds } = attempt;
  const isGood = (spacing: Spacing): boolean => {
    const next = drawOn(grid, spacing, plan);
    return next.faults <= faults && next.turns === turns;
  };
  let { spacing } = attempt;
  if (bounds.width > COMFORTABLE.width && plan.graph.faces.length > 1) spacing = tightened(spacing, "column", isGood);
  if (bounds.height > COMFORTABLE.height) spacing = tightened(spacing, "row", isGood);
  return drawOn(grid, spacing, plan);
}

/** How far apart the centres of two nodes in one row must be, to leave this gap. */
function roomBetween(a: string, b: string, gap: number, labels: Plan["labels"]): number {
  return (typeset(lookUp(labels, a), NODE_SIZE).width + typeset(lookUp(labels, b), NODE_SIZE).width) / 2 + gap;
}

/** How far apart the ends of a level arrow must be for its label to fit between them. */
export function roomFor({ id, source, target }: PictureArrow, labels: Plan["labels"]): number {
  return roomBetween(source, target, Math.max(44, typeset(lookUp(labels, id), ARROW_SIZE).width + 30), labels);
}

/** Wide enough for the nodes of each row, and for the label of each level arrow. */
function gridFor({ view, graph, cells, labels }: Plan, smallest: Grid): Grid {
  let width = smallest.width;
  const makeRoom = (a: string, b: string, room: number): void => {
    const [from, to] = [lookUp(cells, a), lookUp(cells, b)];
    if (from.row === to.row && a !== b) width = Math.max(width, Math.ceil(room / Math.abs(from.column - to.column)));
  };
  const inReadingOrder = [...cells].sort(([, a], [, b]) => a.row - b.row || a.column - b.column);
  for (const [[a], [b]] of consecutive(inReadingOrder)) makeRoom(a, b, roomBetween(a, b, APART[view] + 8, labels));
  for (const arrow of graph.arrows) makeRoom(arrow.source, arrow.target, roomFor(arrow, labels));
  // Very flat cells would make every diagonal look level.
  return { width, height: Math.max(smallest.height, Math.ceil(width / 3.5)) };
}

interface Attempt {
  readonly grid: Grid;
  readonly spacing: Spacing;
  readonly bounds: Rectangle;
  /** How many things lie over others, where more room could separate them. */
  readonly faults: number;
  /** Which way round each face runs. */
  readonly turns: string;
  finish(): Scene;
}

function drawOn(grid: Grid, spacing: Spacing, { view, graph, cells, labels, legend }: Plan): Attempt {
  const locate = locator(spacing);
  const nodes = graph.nodes.map(({ id, text, type }): SceneNode => {
    const cell = lookUp(cells, id);
    const at = locate(cell);
    return { id, text, type, cell, at, label: labelAt(typeset(lookUp(labels, id), NODE_SIZE), at) };
  });
  const nodesById = new Map(nodes.map((node) => [node.id, node]));
  const boxes = nodes.map(({ label }) => label.box);
  const spans = graph.arrows.map((arrow) => ({
    arrow,
    setting: typeset(lookUp(labels, arrow.id), ARROW_SIZE),
    from: lookUp(nodesById, arrow.source).label.box,
    to: lookUp(nodesById, arrow.target).label.box,
  }));
  const lines = routeAll(spans, boxes, view === "glued");
  const { spots, overlaps } = placeLabels(lines, boxes);
  const arrowsById = new Map([...spots].map(([line, spot]) => [line.arrow.id, drawArrow(line, spot)]));
  const arrows = graph.arrows.map(({ id }) => lookUp(arrowsById, id));
  const drawn = { nodes: nodesById, arrows: arrowsById };
  const regions = drawRegions(graph, drawn, labels);
  const isCurved = ({ route }: Line): boolean => route.kind === "loop" || (route.kind === "arc" && route.bend !== 0);
  const isCramped = ({ route, curve, setting }: Line): boolean => {
    const isLevel = Math.abs(curve[0].y - curve[3].y) < 1;
    return (
      route.kind === "arc" && distance(curve[0], curve[3]) < Math.max(SHORTEST_ARROW, isLevel ? setting.width + 14 : 0)
    );
  };
  const isCrossed = (line: Line): boolean => (view === "polygon" || isCurved(line)) && crossings(line, lines) > 0;
  const faults =
    overlaps +
    lines.filter((line) => nodesHit(line, boxes) > 0 || isCrossed(line) || isCramped(line)).length +
    boxes.filter((a) => boxes.some((b) => a !== b && boxesMeet(personalSpace(a, view), b))).length +
    regions.filter((a) => regions.some((b) => a !== b && boxesMeet(padded(a.box, MARGIN), b.box))).length;
  const corners = (side: readonly string[] = [], end: "source" | "target"): SceneNode[] =>
    side.map((id) => lookUp(nodesById, lookUp(arrowsById, id)[end]));
  const turns = graph.faces
    .map(({ border }) => [...corners(border?.left, "source"), ...corners(border?.right, "target").reverse()])
    .map((ring) => Math.sign(signedArea(ring.map(({ at }) => at))))
    .join();
  const bounds = hull([extentOf(nodes, arrows), ...regions.map(({ box }) => box)]);
  const key = drawLegend(legend, bounds);
  const finish = (): Scene => ({
    view,
    grid,
    bounds: padded(hull([bounds, ...key.map(({ box }) => box)]), MARGIN),
    legend: key,
    regions,
    faces: drawFaces(graph.faces, drawn),
    nodes,
    arrows,
    corners: drawCorners(graph, drawn),
    goal: graph.goal,
  });
  return { grid, spacing, bounds, faults, turns, finish };
}

/** Under the picture, in as many columns as its width holds. */
function drawLegend(lines: readonly string[], above: Rectangle): Label[] {
  const settings = lines.map((line) => typeset(line, ARROW_SIZE));
  const pitch = Math.max(0, ...settings.map(({ width }) => width)) + 2 * ARROW_SIZE;
  const rows = Math.ceil(lines.length / Math.max(1, Math.floor(above.width / pitch)));
  return settings.map((setting, i) =>
    labelAt(setting, {
      x: above.x + Math.floor(i / rows) * pitch + setting.width / 2,
      y: above.y + above.height + (1.5 + 1.4 * (i % rows)) * ARROW_SIZE,
    }),
  );
}

/** An iso is both mono and epi, and books show only the stronger fact. */
function shownMarks(marks: readonly (Mark | ArrowMark)[]): ArrowMark[] {
  return marks
    .filter((mark) => mark !== "pullback" && mark !== "pushout")
    .filter((mark) => !marks.includes("iso") || (mark !== "mono" && mark !== "epi"));
}

function drawArrow({ arrow, route, curve, setting }: Line, spot: Spot): SceneArrow {
  const marks = shownMarks(arrow.marks ?? []);
  const { id, text, type } = arrow;
  const { shaft, dash, tips } = isDoubled({ marks, route })
    ? doubledLine(curve)
    : arrowStrokes(curve, marks, spot.side);
  return {
    id,
    text,
    type,
    source: arrow.source,
    target: arrow.target,
    marks,
    route,
    curve,
    shaft,
    dash,
    tips,
    label: labelAt(setting, centreOf(spot.box)),
    labelSide: spot.side,
    labelAt: spot.at,
  };
}
