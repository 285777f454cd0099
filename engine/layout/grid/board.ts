/** The graph as the search for a placement sees it. Points here count cells, not pixels. */
import type { Rectangle, Point } from "../../../protocol/scene";
import { consecutive } from "../geometry";
import type { Picture, PictureArrow, PictureFace } from "../picture";

/** The cells that an ordinary arrow spans. The half steps are for apexes and inner squares. */
export const STEP = 2;

const FIRMLY = 4;
const UNIVERSALLY = 12;

export interface Vertex {
  readonly id: string;
  x: number;
  y: number;
  placed: boolean;
  readonly links: Link[];
  /** The runs of three vertices along a side of a face that this one is part of. */
  readonly bends: Bend[];
  /** The same for the exact pairs. */
  readonly rows: Bend[];
  /** Where the other categories lie, each with the cells that this vertex's own takes. */
  keepOut?: { readonly own: Rectangle; readonly others: readonly Rectangle[] };
}

/** All the arrows between two different vertices. */
export interface Link {
  readonly from: Vertex;
  readonly to: Vertex;
  /** Some of them run the other way. */
  twoWay: boolean;
  /** In pixels: how far apart its ends must be for its labels to fit, if it is level. */
  room: number;
  /** For a functor's image: how the arrow that it comes from is drawn. */
  like?: Point;
}

export type Bend = readonly [Vertex, Vertex, Vertex];

/** The border of a face, where that is a simple cycle: out along the left side and back along the right. */
export interface Ring {
  readonly vertices: readonly Vertex[];
  readonly open: boolean;
  readonly goal: boolean;
  /** How much it wants to be a rectangle: 1 if both sides have two arrows, and more for a pullback, a pushout or the base of a cone. */
  readonly squareness: number;
}

export interface Board {
  readonly vertices: readonly Vertex[];
  readonly links: readonly Link[];
  /** The goal's comes first. */
  readonly rings: readonly Ring[];
}

/** A point for each of a list of vertices, and what that costs. */
export interface Placement {
  readonly points: readonly Point[];
  readonly cost: number;
}

export const across = (link: Link, vertex: Vertex): Vertex => (link.from === vertex ? link.to : link.from);

export const neighbours = (vertex: Vertex): Vertex[] => vertex.links.map((link) => across(link, vertex));

export function put(vertex: Vertex, { x, y }: Point): void {
  vertex.x = x;
  vertex.y = y;
  vertex.placed = true;
}

/** Vertices beyond the last point are taken off the board. */
export function putAll(vertices: readonly Vertex[], points: readonly Point[]): void {
  vertices.forEach((vertex, i) => {
    const point = points[i];
    if (point) put(vertex, point);
    else vertex.placed = false;
  });
}

export const pointsOf = (vertices: readonly Vertex[]): Point[] => vertices.map(({ x, y }) => ({ x, y }));

export function boardOf(picture: Picture, room: (arrow: PictureArrow) => number): Board {
  const vertices = new Map<string, Vertex>(
    picture.nodes.map(({ id }) => [id, { id, x: 0, y: 0, placed: false, links: [], bends: [], rows: [] }]),
  );
  const links: Link[] = [];
  const targets = new Map<string, Vertex>();
  for (const arrow of picture.arrows) {
    const [from, to] = [vertices.get(arrow.source), vertices.get(arrow.target)];
    if (!from || !to) throw new RangeError(`the arrow ${arrow.id} has an end that is not in the picture`);
    targets.set(arrow.id, to);
    if (from === to) continue;
    const known = from.links.find((link) => across(link, from) === to);
    const link = known ?? { from, to, twoWay: false, room: 0 };
    if (!known) for (const list of [links, from.links, to.links]) list.push(link);
    link.twoWay ||= link.from !== from;
    link.room = Math.max(link.room, room(arrow));
  }
  for (const row of picture.rows ?? []) {
    const [start] = picture.arrows.filter(({ id }) => id === row[0]).map(({ source }) => vertices.get(source));
    const [middle, end] = row.map((id) => targets.get(id));
    if (!start || !middle || !end || new Set([start, middle, end]).size < 3) continue;
    for (const vertex of [start, middle, end]) vertex.rows.push([start, middle, end]);
  }
  const walk = (face: PictureFace, side: readonly string[]): Vertex[] =>
    [vertices.get(face.source), ...side.map((id) => targets.get(id))]
      .filter((vertex) => vertex !== undefined)
      .filter((vertex, i, all) => vertex !== all[i - 1]);
  const legs = new Set(
    picture.arrows
      .filter(({ marks = [] }) => marks.includes("pullback") || marks.includes("pushout"))
      .map(({ id }) => id),
  );
  const rings: Ring[] = [];
  for (const face of picture.faces) {
    const [left, right] = [walk(face, face.left), walk(face, face.right)];
    for (const side of [left, right]) addBends(side);
    const [out, back] = differingParts(left, right);
    const cycle = [...out, ...back.toReversed().slice(1)].slice(0, -1);
    if (cycle.length < 3 || new Set(cycle).size < cycle.length) continue;
    const goal = face.id === picture.goal;
    const universal = [...face.left, ...face.right].filter((id) => legs.has(id)).length >= 2;
    const squareness = out.length === 3 && back.length === 3 ? (universal ? UNIVERSALLY : 1) : 0;
    rings[goal ? "unshift" : "push"]({ vertices: cycle, open: goal || face.state !== "known", goal, squareness });
  }
  // A proof often states one face several times.
  const distinct = new Map<string, Ring>();
  for (const ring of rings) {
    const key = JSON.stringify(ring.vertices.map(({ id }) => id).sort());
    if (!distinct.has(key)) distinct.set(key, ring);
  }
  return { vertices: [...vertices.values()], links, rings: withCones([...distinct.values()]) };
}

/** Of two squares with three corners in common, books draw the older as a square, and the other as a cone over it. */
function withCones(rings: readonly Ring[]): Ring[] {
  const squares = rings
    .filter(({ squareness }) => squareness > 0)
    .sort((a, b) => b.squareness - a.squareness || Number(a.goal) - Number(b.goal));
  return rings.map((ring) => {
    const shares = ({ vertices }: Ring): boolean => vertices.filter((one) => ring.vertices.includes(one)).length >= 3;
    const rivals = ring.squareness > 0 ? squares.filter(shares) : [];
    return rivals.length > 1
      ? { ...ring, squareness: rivals[0] === ring ? Math.max(FIRMLY, ring.squareness) : 0 }
      : ring;
  });
}

function addBends(side: readonly Vertex[]): void {
  for (const [[a, b], [, c]] of consecutive(consecutive(side))) {
    if (a === c || b.bends.some((bend) => bend[0] === a && bend[1] === b && bend[2] === c)) continue;
    const bend: Bend = [a, b, c];
    for (const vertex of bend) vertex.bends.push(bend);
  }
}

function differingParts(left: readonly Vertex[], right: readonly Vertex[]): [Vertex[], Vertex[]] {
  const [out, back] = [[...left], [...right]];
  while (out.length > 1 && out[1] === back[1]) for (const side of [out, back]) side.shift();
  while (out.length > 1 && out.at(-2) === back.at(-2)) for (const side of [out, back]) side.pop();
  return [out, back];
}

/** The connected parts of a board, which share its vertices. */
export function components(board: Board): Board[] {
  const seen = new Set<Vertex>();
  const parts: Board[] = [];
  for (const start of board.vertices) {
    if (seen.has(start)) continue;
    const part = new Set([start]);
    for (const vertex of part) for (const next of neighbours(vertex)) part.add(next);
    for (const vertex of part) seen.add(vertex);
    parts.push({
      vertices: board.vertices.filter((vertex) => part.has(vertex)),
      links: board.links.filter(({ from }) => part.has(from)),
      rings: board.rings.filter(({ vertices }) => vertices.every((vertex) => part.has(vertex))),
    });
  }
  return parts;
}
