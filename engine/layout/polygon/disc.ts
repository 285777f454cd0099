/**
 * A chain of rewrites as a disc that is tiled by its faces. Each rewrite glues a region to the path that
 * the earlier ones led to, with new vertices for its far side. So the graph is planar, has one source and
 * one sink and no cycle, and an object stands in as many places as the proof meets it.
 */
import { entry } from "../../category/terms";
import type { FaceTitle, Pasting } from "../picture";

/** One occurrence of an object. */
export interface Vertex {
  readonly node: string;
}

/** One occurrence of an arrow. Without an arrow it is an identity, between two occurrences of one object. */
export interface Edge {
  readonly arrow?: string;
  from: Vertex;
  to: Vertex;
}

/** Two parallel paths. */
export interface Region {
  readonly face: FaceTitle;
  readonly left: Edge[];
  readonly right: Edge[];
  /** For the face that is still to prove: its whole sides, which may begin or end alike. */
  readonly sides?: { readonly left: readonly Edge[]; readonly right: readonly Edge[] };
}

export interface Disc {
  /** Of those that leave one vertex, the leftmost comes first. */
  readonly edges: Edge[];
  readonly border: Region;
  readonly tiles: readonly Region[];
}

/** `targetOf` gives the node at which an arrow ends. */
export function discOf({ face, source, left, tiles }: Pasting, targetOf: (arrow: string) => string): Disc {
  const edges: Edge[] = [];
  const path = (from: Vertex, arrows: readonly string[], end?: Vertex): Edge[] => {
    const made: Edge[] = arrows.length > 0 ? [] : [{ from, to: end ?? { node: from.node } }];
    for (const [i, arrow] of arrows.entries()) {
      const to = (i === arrows.length - 1 && end) || { node: targetOf(arrow) };
      made.push({ arrow, from: made.at(-1)?.to ?? from, to });
    }
    edges.push(...made);
    return made;
  };
  const border: Region = { face, left: path({ node: source }, left), right: [] };
  const frontier = border.right;
  frontier.push(...border.left);
  const regions: Region[] = [];

  /** The position in the frontier of an identity that follows this many arrows. If there is none, a vertex is doubled. */
  const identityAfter = (count: number): number => {
    const at = count === 0 ? 0 : entry(positionsOfArrows(frontier), count - 1) + 1;
    const next = frontier[at];
    if (next && next.arrow === undefined) return at;
    const vertex = next?.from ?? entry(frontier, at - 1).to;
    const double = { node: vertex.node };
    const identity = { from: vertex, to: double };
    // The identity becomes part of the one side that ran through the vertex, which is the side that made it.
    const isInner = (side: readonly Edge[]): boolean => side.some((edge, i) => i > 0 && edge.from === vertex);
    const side = regions.map(({ right }) => right).find(isInner) ?? border.left;
    const within = side.findIndex((edge) => edge.from === vertex);
    for (const edge of edges) if (edge.from === vertex) edge.from = double;
    side.splice(within < 0 ? side.length : within, 0, identity);
    frontier.splice(at, 0, identity);
    edges.push(identity);
    return at;
  };

  for (const tile of tiles) {
    const isMissing = tile.face.id === face.id;
    const [before, after] = isMissing && tiles.length > 1 ? sharedEnds(tile.left, tile.right) : [0, 0];
    const [removed, added] = [tile.left, tile.right].map((side) => side.slice(before, side.length - after));
    const at = tile.at + before;
    const positions = positionsOfArrows(frontier);
    const start = removed?.length ? entry(positions, at) : identityAfter(at);
    const end = removed?.length ? entry(positions, at + removed.length - 1) : start;
    const whole = [...frontier];
    const right = path(entry(frontier, start).from, added ?? [], entry(frontier, end).to);
    const replaced = frontier.splice(start, end - start + 1, ...right);
    const sides = isMissing ? { left: whole, right: [...frontier] } : undefined;
    regions.push({ face: tile.face, left: replaced, right, sides });
  }
  return { edges, border, tiles: regions };
}

const positionsOfArrows = (path: readonly Edge[]): number[] =>
  path.flatMap(({ arrow }, i) => (arrow === undefined ? [] : [i]));

/** How many arrows two paths share at their start, and how many more at their end. */
function sharedEnds(left: readonly string[], right: readonly string[]): [number, number] {
  const most = Math.min(left.length, right.length);
  let [before, after] = [0, 0];
  while (before < most && left[before] === right[before]) before++;
  while (before + after < most && left.at(-1 - after) === right.at(-1 - after)) after++;
  return [before, after];
}

export const verticesOf = ({ edges }: Disc): Vertex[] => [...new Set(edges.flatMap(({ from, to }) => [from, to]))];

export const isBigon = ({ left, right }: Region): boolean => left.length === 1 && right.length === 1;

/** The edges in groups that have only bigons between them. A group is placed as one line, and drawn as a fan. */
export function bundlesOf({ edges, tiles }: Disc): Edge[][] {
  const bundles = new Map(edges.map((edge) => [edge, [edge]]));
  for (const { left, right } of tiles.filter(isBigon)) {
    const bundle = bundles.get(entry(left, 0)) ?? [];
    bundle.push(entry(right, 0));
    bundles.set(entry(right, 0), bundle);
  }
  return [...new Set(bundles.values())];
}

/** Ends the bundle at a new occurrence of its target, from which an identity goes on. That lets it turn a corner. */
export function subdivide({ edges, border, tiles }: Disc, bundle: readonly Edge[]): void {
  const { to } = entry(bundle, 0);
  const identity = { from: { node: to.node }, to };
  const isInside = (region: Region): boolean =>
    [...region.left, ...region.right].every((edge) => bundle.includes(edge));
  for (const { left, right } of [border, ...tiles.filter((tile) => !isInside(tile))])
    for (const side of [left, right]) {
      const at = side.findIndex((edge) => bundle.includes(edge));
      if (at >= 0) side.splice(at + 1, 0, identity);
    }
  for (const edge of bundle) edge.to = identity.from;
  edges.push(identity);
}
