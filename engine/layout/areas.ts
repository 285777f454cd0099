/** What is drawn behind and between the arrows: faces, the corners of pullbacks, and categories. */
import type {
  Rectangle,
  Point,
  SceneArrow,
  SceneCorner,
  SceneFace,
  SceneNode,
  SceneRegion,
} from "../../protocol/scene";
import {
  centreOf,
  consecutive,
  direction,
  distanceToSegment,
  exit,
  flatten,
  hull,
  insidePolygon,
  mean,
  padded,
  plus,
  signedArea,
  turn,
} from "./geometry";
import { baseId } from "./ids";
import type { Graph, PictureFace } from "./picture";
import { cornerStroke } from "./strokes";
import { ARROW_SIZE, labelAt, typeset } from "./text/typeset";

/** The nodes and arrows of a scene, by id. */
export interface Drawn {
  readonly nodes: ReadonlyMap<string, SceneNode>;
  readonly arrows: ReadonlyMap<string, SceneArrow>;
}

const isStraight = ({ route }: SceneArrow): boolean => route.kind === "arc" && route.bend === 0;

/** The points that an arrow passes, from the centre of one node to the centre of the other. */
function course(arrow: SceneArrow, { nodes }: Drawn): Point[] {
  const end = (id: string): Point => nodes.get(id)?.at ?? arrow.curve[0];
  return [end(arrow.source), ...(isStraight(arrow) ? [] : flatten(arrow.curve, 12)), end(arrow.target)];
}

export function drawFaces(faces: readonly PictureFace[], drawn: Drawn): SceneFace[] {
  return faces
    .map(({ border, ...face }) => {
      const outline = border || boundsRegion(face, drawn) ? outlineOf(border ?? face, drawn) : [];
      const fallback = drawn.nodes.get(face.source)?.at ?? { x: 0, y: 0 };
      // An open face bears a badge, which must also keep off the labels and the arrows that tile it.
      const inner = face.state === "open" ? obstacles(drawn) : [];
      return { ...face, outline, centre: outline.length > 0 ? roomiestPoint(outline, inner) : fallback };
    })
    .sort((a, b) => Math.abs(signedArea(b.outline)) - Math.abs(signedArea(a.outline)));
}

function obstacles(drawn: Drawn): Point[][] {
  const midline = ({ x, y, width, height }: Rectangle): Point[] =>
    [x, x + width].map((end) => ({ x: end, y: y + height / 2 }));
  return [...drawn.arrows.values()].flatMap((arrow) => [course(arrow, drawn), midline(arrow.label.box)]);
}

/**
 * In the glued view, `e · f = e · g` has no region: the one between `f` and `g` would say that `f = g`. Nor has a
 * face that passes through an object twice. An open face is shaded where its sides differ, as what is left to do.
 */
function boundsRegion({ state, left, right, source, target }: PictureFace, { arrows }: Drawn): boolean {
  const inner = [left, right].flatMap((side) => side.slice(1).map((id) => arrows.get(id)?.source));
  const stops = [...new Set([source, target]), ...inner];
  return state === "open" || new Set(stops).size === stops.length;
}

function outlineOf(face: Pick<PictureFace, "left" | "right">, drawn: Drawn): Point[] {
  const [left, right] = [[...face.left], [...face.right]];
  while (left.length > 0 && left[0] === right[0]) for (const side of [left, right]) side.shift();
  while (left.length > 0 && left.at(-1) === right.at(-1)) for (const side of [left, right]) side.pop();
  const points = (side: readonly string[]): Point[] =>
    side.map((id) => drawn.arrows.get(id)).flatMap((arrow) => (arrow ? course(arrow, drawn) : []));
  return [...points(left), ...points(right).reverse()].filter((point, i, all) => point !== all.at(i - 1));
}

/** Of a lattice of points in the polygon, the farthest from its border and from the given lines. */
function roomiestPoint(polygon: readonly Point[], lines: readonly Point[][]): Point {
  const walls = [[...polygon, ...polygon.slice(0, 1)], ...lines].flatMap((line) => consecutive(line));
  const room = (point: Point): number =>
    insidePolygon(point, polygon)
      ? walls.reduce((least, [a, b]) => Math.min(least, distanceToSegment(point, a, b)), Infinity)
      : -1;
  const { x, y, width, height } = hull(polygon);
  const middle = [centreOf(hull(polygon)), mean(polygon)].reduce((a, b) => (room(b) > room(a) ? b : a));
  let best = { point: middle, room: room(middle) };
  if (best.room > Math.max(18, 0.2 * Math.min(width, height))) return middle;
  for (let i = 1; i < 8; i++)
    for (let j = 1; j < 8; j++) {
      const point = { x: x + (width * i) / 8, y: y + (height * j) / 8 };
      if (room(point) > best.room + 1) best = { point, room: room(point) };
    }
  return best.point;
}

/** A corner for each node that both projections of a pullback leave, or both injections of a pushout reach. */
export function drawCorners(graph: Graph, { nodes }: Drawn): SceneCorner[] {
  return (["pullback", "pushout"] as const).flatMap((kind) => {
    const [near, far] = kind === "pullback" ? (["source", "target"] as const) : (["target", "source"] as const);
    const legs = graph.arrows.filter(({ marks }) => marks?.includes(kind));
    return [...new Set(legs.map((leg) => leg[near]))].flatMap((id) => {
      const node = nodes.get(id);
      const own = new Map(legs.filter((leg) => leg[near] === id).map((leg) => [baseId(leg.id), leg]));
      const [a, b] = [...own.values()].map((leg) => nodes.get(leg[far]));
      if (!node || !a || !b || turn(node.at, a.at, b.at) === 0) return [];
      const [first, second] = [direction(node.at, a.at), direction(node.at, b.at)];
      const inwards = direction({ x: 0, y: 0 }, plus(first, second));
      const point = plus(exit(padded(node.label.box, 2), inwards), inwards, 18);
      const towards = {
        column: a.cell.column + b.cell.column - node.cell.column,
        row: a.cell.row + b.cell.row - node.cell.row,
      };
      return [{ kind, node: id, at: point, towards, path: cornerStroke(point, first, second) }];
    });
  });
}

/** The box around everything that is drawn for these nodes and arrows. */
export function extentOf(nodes: readonly SceneNode[], arrows: readonly SceneArrow[]): Rectangle {
  return hull([
    ...[...nodes, ...arrows].map(({ label }) => label.box),
    // The margin is for heads and tildes.
    ...arrows.map((arrow) => padded(hull(flatten(arrow.curve, isStraight(arrow) ? 1 : 12)), 8)),
  ]);
}

export function drawRegions(graph: Graph, drawn: Drawn, titles: ReadonlyMap<string, string>): SceneRegion[] {
  const regions = graph.categories.flatMap((category) => {
    const own = new Set(graph.nodes.filter((node) => node.category === category.id).map(({ id }) => id));
    if (own.size === 0) return [];
    const nodes = [...drawn.nodes.values()].filter(({ id }) => own.has(id));
    const arrows = [...drawn.arrows.values()].filter(({ source }) => own.has(source));
    const content = padded(extentOf(nodes, arrows), 12);
    const title = typeset(titles.get(category.id) ?? category.text, ARROW_SIZE);
    const width = Math.max(content.width, title.width + 16);
    const box = {
      x: centreOf(content).x - width / 2,
      y: content.y - title.height,
      width,
      height: content.height + title.height,
    };
    const label = labelAt(title, { x: box.x + 8 + title.width / 2, y: box.y + 6 + title.height / 2 });
    return [{ ...category, box, label }];
  });
  return regions.length > 1 ? regions : [];
}
