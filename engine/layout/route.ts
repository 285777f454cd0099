/** Draws each arrow between its nodes: straight if it can, curved round what is in its way if it must. */
import type { Rectangle, Curve, Point, Route } from "../../protocol/scene";
import {
  bearing,
  between,
  boxesMeet,
  centreOf,
  contains,
  degreesOf,
  direction,
  distance,
  facing,
  flatten,
  hull,
  leftOf,
  padded,
  partOf,
  plus,
  pointOn,
  reach,
  segmentMeetsBox,
  segmentsCross,
} from "./geometry";
import type { PictureArrow } from "./picture";
import type { Setting } from "./text/typeset";

/** The gap between a node's label and the ends of its arrows. */
const CLEARANCE = 5;

/** The bends that an arrow tries when the straight way is blocked. */
const DETOURS = [0.12, 0.2, 0.3, 0.42, 0.56].flatMap((bend) => [bend, -bend]);

/** Between two parallel arrows, unless a label needs more. */
const WIDEST_FAN_GAP = 44;

/** Enough for a snake to clear the nodes at the ends of the rows. */
const SNAKE_REACH = 220;

/** An arrow with its label, and the boxes of its two nodes. */
export interface Span {
  readonly arrow: PictureArrow;
  readonly setting: Setting;
  readonly from: Rectangle;
  readonly to: Rectangle;
}

export interface Line extends Span {
  readonly route: Route;
  readonly curve: Curve;
  /** The curve as a chain of segments, and the box around them. */
  readonly points: readonly Point[];
  readonly box: Rectangle;
}

export function lineMeetsBox({ points, box: extent }: Line, box: Rectangle): boolean {
  return (
    boxesMeet(extent, box) && points.some((point, i) => i > 0 && segmentMeetsBox(points[i - 1] ?? point, point, box))
  );
}

function linesCross(a: Line, b: Line): boolean {
  if (!boxesMeet(a.box, b.box)) return false;
  return a.points.some((p, i) =>
    b.points.some((q, j) => i > 0 && j > 0 && segmentsCross(a.points[i - 1] ?? p, p, b.points[j - 1] ?? q, q)),
  );
}

/** How many nodes, other than its own two, the line touches. */
export function nodesHit(line: Line, nodes: readonly Rectangle[]): number {
  const near = padded(line.box, 3);
  return nodes.filter(
    (node) => boxesMeet(near, node) && node !== line.from && node !== line.to && lineMeetsBox(line, padded(node, 3)),
  ).length;
}

export function crossings(line: Line, lines: readonly Line[]): number {
  return lines.filter((other) => other.arrow !== line.arrow && linesCross(line, other)).length;
}

/** A line for each span, loops last. Parallel ones keep their order, from left to right.
 * Their fan may always lean away from a neighbour, and a single arrow curves only if `mayDetour`. */
export function routeAll(spans: readonly Span[], nodes: readonly Rectangle[], mayDetour: boolean): Line[] {
  const bundles = new Map<string, Span[]>();
  const snakes = spans.filter(({ arrow, from, to }) => arrow.isConnecting && from.x > to.x && from.y < to.y);
  for (const span of spans.filter((span) => !snakes.includes(span))) {
    const key = JSON.stringify([span.arrow.source, span.arrow.target].sort());
    bundles.set(key, [...(bundles.get(key) ?? []), span]);
  }
  const isLoops = (bundle: readonly Span[]): boolean => bundle.some(({ from, to }) => from === to);
  const arcs = [...bundles.values()].filter((bundle) => !isLoops(bundle));
  const fans = arcs.map((bundle) => fan(bundle, 0));
  let lines = fans.flat();
  // The longest give way first: they have the most room to curve.
  const extent = ([line]: readonly Line[]): number => (line ? distance(line.curve[0], line.curve[3]) : 0);
  for (const straight of fans.filter(({ length }) => mayDetour || length > 1).sort((a, b) => extent(b) - extent(a))) {
    const curved = detour(straight, lines, nodes);
    if (curved !== straight) lines = [...lines.filter((line) => !straight.includes(line)), ...curved];
  }
  for (const bundle of [...bundles.values()].filter(isLoops)) lines.push(...petals(bundle, lines));
  return [...snakes.map(snake), ...lines];
}

/** Round the end of one row, back between the two, and round the start of the other. */
function snake(span: Span): Line {
  const [start, end] = [centreOf(span.from), centreOf(span.to)];
  const pull = { x: SNAKE_REACH + (start.x - end.x) / 4, y: end.y - start.y };
  const whole: Curve = [start, plus(start, pull), plus(end, pull, -1), end];
  return lineAlong(
    span,
    { kind: "snake", pull },
    partOf(whole, leaving(whole, span.from, 0), leaving(whole, span.to, 1)),
    32,
  );
}

/** The same bundle, curved if that takes it off a node or out of all its crossings. */
function detour(straight: Line[], lines: readonly Line[], nodes: readonly Rectangle[]): Line[] {
  const trouble = (bundle: readonly Line[], others: readonly Line[]): number =>
    bundle.reduce((sum, line) => sum + 10 * nodesHit(line, nodes) + Math.min(crossings(line, others), 1), 0);
  let best = { bundle: straight, trouble: trouble(straight, lines) };
  if (best.trouble === 0) return straight;
  const others = lines.filter((line) => !straight.includes(line));
  const narrow = straight.length > 1 ? [0, 0.06, -0.06, ...DETOURS].map((bend) => ({ bend, widest: 0 })) : [];
  const usual = [...DETOURS, ...leanings(straight)].map((bend) => ({ bend, widest: WIDEST_FAN_GAP }));
  for (const { bend, widest } of [...narrow.slice(0, 3), ...usual, ...narrow.slice(3)]) {
    const bundle = fan(straight, bend, widest);
    const remaining = trouble(bundle, others);
    if (remaining < best.trouble) best = { bundle, trouble: remaining };
    if (best.trouble === 0) break;
  }
  return best.bundle;
}

/** The bends that straighten one arrow of a bundle. */
const leanings = (bundle: readonly Line[]): number[] =>
  bundle.flatMap(({ route }) => (route.kind === "arc" && route.bend !== 0 ? [route.bend, -route.bend] : []));

/** Spreads parallel arrows about a common bend, with room for the labels of the inner ones. */
function fan(bundle: readonly Span[], bend: number, widest = WIDEST_FAN_GAP): Line[] {
  const [first] = bundle;
  if (!first) return [];
  const [start, end] = [centreOf(first.from), centreOf(first.to)];
  const normal = leftOf(direction(start, end));
  const chord = distance(start, end);
  const inner = bundle.slice(1, -1).map(({ setting }) => 2 * reach(setting, normal) + 20);
  const gap = Math.max(26, Math.min(chord / 7, widest), ...inner);
  return bundle.map((span, i) => {
    const offset = bend + (((bundle.length - 1) / 2 - i) * gap) / chord;
    return arc(span, span.from === first.from || offset === 0 ? offset : -offset);
  });
}

function arc(span: Span, bend: number): Line {
  const [start, end] = [centreOf(span.from), centreOf(span.to)];
  const lift = (4 / 3) * bend * distance(start, end);
  const control = (t: number): Point => plus(between(start, end, t), leftOf(direction(start, end)), lift);
  // The farther it swings, the rounder its shoulders, so that it clears what it goes round.
  const shoulder = Math.max(0.05, 1 / 3 - Math.max(0, Math.abs(bend) - 0.2));
  const whole: Curve = [start, control(shoulder), control(1 - shoulder), end];
  const curve = partOf(whole, leaving(whole, span.from, 0), leaving(whole, span.to, 1));
  return lineAlong(span, { kind: "arc", bend }, curve, bend === 0 ? 1 : 12);
}

/** The parameter at which a curve leaves the node at one of its ends. */
function leaving(curve: Curve, node: Rectangle, end: 0 | 1): number {
  const zone = padded(node, CLEARANCE);
  let inside: number = end;
  let outside = end === 0 ? 0.8 : 0.2;
  for (let step = 0; step < 12; step++) {
    const middle = (inside + outside) / 2;
    if (contains(zone, pointOn(curve, middle))) inside = middle;
    else outside = middle;
  }
  return outside;
}

function lineAlong({ arrow, setting, from, to }: Span, route: Route, curve: Curve, segments: number): Line {
  const points = flatten(curve, segments);
  return { arrow, setting, from, to, route, curve, points, box: hull(points) };
}

/** Upwards is best, then the other axes, then the diagonals, then what lies between. */
const LOOP_ANGLES = [90, 270, 180, 0, 135, 45, 225, 315]
  .flatMap((angle) => [angle, angle + 22.5])
  .sort((a, b) => (a % 45) - (b % 45));

const angleBetween = (a: number, b: number): number => Math.abs(((a - b + 900) % 360) - 180);

/** The loops at one node, each in the widest gap that is left between the node's other arrows. */
function petals(loops: readonly Span[], lines: readonly Line[]): Line[] {
  const node = loops[0]?.from;
  if (!node) return [];
  const heading = (point: Point): number => degreesOf(direction(centreOf(node), point));
  const arrows = lines.flatMap(({ from, to, curve }) =>
    from === node ? [heading(pointOn(curve, 0.15))] : to === node ? [heading(pointOn(curve, 0.85))] : [],
  );
  const angles: number[] = [];
  // Two loops share the gap between them, while an arrow leaves all of it to the loop.
  const room = (angle: number, others: readonly number[]): number =>
    Math.min(60, ...arrows.map((a) => angleBetween(a, angle) - 10), ...others.map((a) => angleBetween(a, angle) / 2));
  while (angles.length < loops.length)
    angles.push(LOOP_ANGLES.reduce((a, b) => (room(b, angles) > room(a, angles) + 8 ? b : a)));
  return loops.map((span, i) => {
    const angle = angles[i] ?? 90;
    const spread = Math.max(8, Math.min(32, 0.85 * room(angle, angles.toSpliced(i, 1))));
    // Loops that had to be stacked in one direction grow outwards.
    const size = 50 + 1.5 * (32 - spread) + 45 * angles.slice(0, i).filter((other) => other === angle).length;
    const root = plus(centreOf(node), facing(padded(node, CLEARANCE - 1), bearing(angle)));
    const foot = (side: number): Point => plus(root, leftOf(bearing(angle)), (side * spread) / 6);
    const control = (side: number): Point => plus(foot(side), bearing(angle + side * spread), size);
    return lineAlong(span, { kind: "loop", angle, spread }, [foot(1), control(1), control(-1), foot(-1)], 12);
  });
}
