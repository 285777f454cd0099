/** How each kind of box looks, once its wires have their places. */
import type { Rectangle, Curve, Point } from "../../../protocol/scene";
import type { Stroke } from "../../../protocol/strings";
import { entry } from "../../category/terms";
import { boxAround, distance, flatten, hull, partOf, pointOn, type Size } from "../geometry";
import { crossed } from "./labels";
import type { Vertex } from "./rows";
import { BOX_HEIGHT, BOX_PADDING, DOT_RADIUS, LABEL_GAP, reachOf } from "./sizes";

/** Its heights are measured from the middle line of its row. */
export interface Shape {
  readonly box: Rectangle;
  /** The centre of its label. */
  readonly label?: Point;
  /** For each wire, the part that belongs to the box. The rest is vertical. */
  readonly inputs: readonly Curve[];
  readonly outputs: readonly Curve[];
  readonly strands: readonly Stroke[];
}

export interface Ports {
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  readonly anchor: number;
}

/** Where the control points of a quarter of an ellipse lie. */
const KAPPA = 0.5523;
const TALLEST_ARC = 30;
/** How far a wire that goes under keeps from the one that goes over. */
const UNDERPASS = 5;

export const straight = (from: Point, to: Point): Curve => [from, from, to, to];

/** It is vertical at both ends. Such curves between the same two heights keep their order all the way. */
export function swerve(from: Point, to: Point): Curve {
  const y = (from.y + to.y) / 2;
  return Math.abs(from.x - to.x) < 0.01 ? straight(from, to) : [from, { x: from.x, y }, { x: to.x, y }, to];
}

export const reversed = ([a, b, c, d]: Curve): Curve => [d, c, b, a];

/** From a vertical wire to a point at which it is level. */
function arc(wire: Point, apex: Point): Curve {
  const turn = { x: wire.x, y: wire.y + KAPPA * (apex.y - wire.y) };
  return [wire, turn, { x: apex.x + KAPPA * (wire.x - apex.x), y: apex.y }, apex];
}

const stubs = (places: readonly number[], y: number): Curve[] => places.map((x) => straight({ x, y }, { x, y }));

export function rectangle(box: Rectangle, { inputs, outputs }: Ports, label?: Point): Shape {
  return { box, label, inputs: stubs(inputs, box.y), outputs: stubs(outputs, box.y + box.height), strands: [] };
}

export function shapeOf(vertex: Vertex, ports: Ports, label?: Size): Shape {
  const { shape } = vertex.box;
  if (shape === "dot") return dot(ports, label);
  if (shape === "cup" || shape === "cap") return arcs(ports, label);
  if (shape === "crossing") return crossing(vertex, ports);
  const all = [...ports.inputs, ...ports.outputs];
  const [reach] = reachOf(vertex, label);
  const left = Math.min(ports.anchor - reach, ...all.map((x) => x - BOX_PADDING));
  const right = Math.max(ports.anchor + reach, ...all.map((x) => x + BOX_PADDING));
  const box = { x: left, y: -BOX_HEIGHT / 2, width: right - left, height: BOX_HEIGHT };
  return rectangle(box, ports, { x: (left + right) / 2, y: 0 });
}

const arcHeight = (places: readonly number[], centre: number): number =>
  Math.min(TALLEST_ARC, Math.max(DOT_RADIUS, ...places.map((x) => Math.abs(x - centre))));

/** Its label is on the right, and towards the side that has at most one wire. */
function dot({ inputs, outputs, anchor }: Ports, label?: Size): Shape {
  const centre = { x: anchor, y: 0 };
  const legs = (places: readonly number[], sign: number): Curve[] =>
    places.map((x) => arc({ x, y: sign * arcHeight(places, anchor) }, centre));
  const lean = Math.sign(Math.max(1, inputs.length) - Math.max(1, outputs.length));
  return {
    box: boxAround(centre, { width: 2 * DOT_RADIUS, height: 2 * DOT_RADIUS }),
    label: label && { x: anchor + DOT_RADIUS + LABEL_GAP + label.width / 2, y: lean * (label.height / 2 + 2) },
    inputs: legs(inputs, -1),
    outputs: legs(outputs, 1).map(reversed),
    strands: [],
  };
}

/** The first wire turns into the last, the second into the last but one, and so on. */
function arcs({ inputs, outputs, anchor }: Ports, label?: Size): Shape {
  const [places, sign] = inputs.length > 0 ? [inputs, -1] : [outputs, 1];
  const step = Math.max(12, arcHeight(places, anchor) / (places.length / 2));
  const y = (sign * step * places.length) / 2;
  const legs = places.map((x, i) => {
    const depth = Math.min(i, places.length - 1 - i);
    return arc({ x, y }, { x: (x + entry(places, places.length - 1 - i)) / 2, y: sign * step * depth });
  });
  return {
    box: hull(legs.flat()),
    label: label && { x: anchor, y: -sign * (label.height / 2 + 2) },
    inputs: sign < 0 ? legs : [],
    outputs: sign < 0 ? [] : legs.map(reversed),
    strands: [],
  };
}

function crossing(vertex: Vertex, ports: Ports): Shape {
  const ends = ports.inputs.map((x, i) => [x, entry(ports.outputs, crossed(vertex, i))] as const);
  const half = Math.min(36, Math.max(...ends.map(([from, to]) => 0.55 * Math.abs(to - from))));
  const curves = ends.map(([from, to]) => swerve({ x: from, y: -half }, { x: to, y: half }));
  const { left = 0, over } = vertex.box.crossing ?? {};
  const upper = over === "left" ? curves.slice(0, left) : over === "right" ? curves.slice(left) : [];
  const strands = curves.flatMap((curve) => (upper.includes(curve) ? [curve] : passingUnder(curve, upper)));
  return { ...rectangle(hull(curves.flat()), ports), strands: strands.map((curve) => [curve]) };
}

/** The pieces of the curve that are clear of the others. */
function passingUnder(curve: Curve, upper: readonly Curve[]): Curve[] {
  const samples = 80;
  const obstacles = upper.flatMap((other) => flatten(other, samples));
  const isClear = (i: number): boolean =>
    i >= 0 && i <= samples && obstacles.every((point) => distance(point, pointOn(curve, i / samples)) > UNDERPASS);
  const pieces: Curve[] = [];
  for (let start = 0; start <= samples; start++) {
    if (!isClear(start)) continue;
    let end = start;
    while (isClear(end + 1)) end++;
    pieces.push(partOf(curve, start / samples, end / samples));
    start = end;
  }
  return pieces;
}
