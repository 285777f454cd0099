/** Turns cells into a scene, on the smallest grid on which nothing lies over anything else. */
import type { Mark } from "../../protocol/coq";
import type { ArrowMark, Cell, Grid, Scene, SceneArrow, SceneNode } from "../../protocol/scene";
import { drawCorners, drawFaces, drawRegions, extentOf } from "./areas";
import { boxesMeet, centreOf, consecutive, hull, padded } from "./geometry";
import { placeLabels, type Spot } from "./labels";
import { lookUp, type Picture, type PictureArrow } from "./picture";
import { crossings, type Line, nodesHit, routeAll } from "./route";
import { arrowStrokes } from "./strokes";
import { ARROW_SIZE, labelAt, NODE_SIZE, typeset } from "./typeset";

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

export interface Plan {
  readonly picture: Picture;
  readonly cells: ReadonlyMap<string, Cell>;
  readonly labels: ReadonlyMap<string, string>;
}

export function draw(plan: Plan, smallest: Grid): Scene {
  const grid = gridFor(plan, smallest);
  let best = drawOn(grid, plan);
  const tries = Math.floor(STRETCH_WORK / (plan.picture.arrows.length + 1));
  for (const [wider, taller] of tries < STRETCHES.length ? STRETCHES.slice(4, 4 + tries) : STRETCHES) {
    if (best.faults === 0) break;
    const stretched = { width: Math.ceil(grid.width * wider), height: Math.ceil(grid.height * taller) };
    const next = drawOn(stretched, plan);
    if (next.faults < best.faults) best = next;
  }
  return best.finish();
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
function gridFor({ picture, cells, labels }: Plan, smallest: Grid): Grid {
  let width = smallest.width;
  const makeRoom = (a: string, b: string, room: number): void => {
    const [from, to] = [lookUp(cells, a), lookUp(cells, b)];
    if (from.row === to.row && a !== b) width = Math.max(width, Math.ceil(room / Math.abs(from.column - to.column)));
  };
  const inReadingOrder = [...cells].sort(([, a], [, b]) => a.row - b.row || a.column - b.column);
  for (const [[a], [b]] of consecutive(inReadingOrder)) makeRoom(a, b, roomBetween(a, b, 20, labels));
  for (const arrow of picture.arrows) makeRoom(arrow.source, arrow.target, roomFor(arrow, labels));
  // Very flat cells would make every diagonal look level.
  return { width, height: Math.max(smallest.height, Math.ceil(width / 3.5)) };
}

interface Attempt {
  /** How many things lie over others, where more room could part them. */
  readonly faults: number;
  finish(): Scene;
}

function drawOn(grid: Grid, { picture, cells, labels }: Plan): Attempt {
  const nodes = picture.nodes.map(({ id, text, type }): SceneNode => {
    const cell = lookUp(cells, id);
    const at = { x: cell.column * grid.width, y: cell.row * grid.height };
    return { id, text, type, cell, at, label: labelAt(typeset(lookUp(labels, id), NODE_SIZE), at) };
  });
  const nodesById = new Map(nodes.map((node) => [node.id, node]));
  const boxes = nodes.map(({ label }) => label.box);
  const spans = picture.arrows.map((arrow) => ({
    arrow,
    setting: typeset(lookUp(labels, arrow.id), ARROW_SIZE),
    from: lookUp(nodesById, arrow.source).label.box,
    to: lookUp(nodesById, arrow.target).label.box,
  }));
  const lines = routeAll(spans, boxes);
  const { spots, overlaps } = placeLabels(lines, boxes);
  const arrowsById = new Map([...spots].map(([line, spot]) => [line.arrow.id, drawArrow(line, spot)]));
  const arrows = picture.arrows.map(({ id }) => lookUp(arrowsById, id));
  const drawn = { nodes: nodesById, arrows: arrowsById };
  const regions = drawRegions(picture, drawn, labels);
  const isCurved = ({ route }: Line): boolean => route.kind === "loop" || route.bend !== 0;
  const faults =
    overlaps +
    lines.filter((line) => nodesHit(line, boxes) > 0 || (isCurved(line) && crossings(line, lines) > 0)).length +
    regions.filter((a) => regions.some((b) => a !== b && boxesMeet(padded(a.box, MARGIN), b.box))).length;
  const finish = (): Scene => ({
    grid,
    bounds: padded(hull([extentOf(nodes, arrows), ...regions.map(({ box }) => box)]), MARGIN),
    regions,
    faces: drawFaces(picture.faces, drawn),
    nodes,
    arrows,
    corners: drawCorners(picture, drawn),
    goal: picture.goal,
  });
  return { faults, finish };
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
  const { shaft, dash, tips } = arrowStrokes(curve, marks, spot.side);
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
