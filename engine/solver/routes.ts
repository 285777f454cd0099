/** Shortest ways through the graph as it stands at one moment. */
import type { Equation, Path, TermId } from "../../protocol/terms";
import type { Meter } from "./effort";
import { type Edge, find, type Graph, isLive, type Node } from "./graph";
import { CAPS } from "./policy";

export function pathAlong(start: Node, edges: readonly Edge[]): Path {
  return { source: start.target, target: (edges.at(-1) ?? start).target, arrows: edges.map((edge) => edge.arrow) };
}

/** Two paths, one of each class, that differ only by `missing`. */
export interface Nearest extends Equation {
  readonly missing: Equation & { readonly at: number };
}

export class Routes {
  private readonly incoming = new Map<Node, Edge[]>();
  private readonly distances = new Map<Node, Map<Node, number>>();

  constructor(
    private readonly graph: Graph,
    private readonly meter: Meter,
  ) {
    meter.step(graph.edges.length);
    for (const edge of graph.edges) {
      if (!isLive(edge)) continue;
      const others = this.incoming.get(find(edge));
      if (others) others.push(edge);
      else this.incoming.set(find(edge), [edge]);
    }
  }

  /** How many arrows each class is from this one, for those that lead to it. */
  distancesTo(end: Node): ReadonlyMap<Node, number> {
    let distances = this.distances.get(find(end));
    if (!distances) {
      distances = new Map([[find(end), 0]]);
      for (const [node, distance] of distances) {
        for (const edge of this.incoming.get(node) ?? []) {
          if (!distances.has(find(edge.parent))) distances.set(find(edge.parent), distance + 1);
        }
      }
      this.meter.step(distances.size);
      this.distances.set(find(end), distances);
    }
    return distances;
  }

  /** Of the shortest ways, the one that the search met first. */
  shortest(start: Node, end: Node): Edge[] | undefined {
    const distances = this.distancesTo(end);
    const edges: Edge[] = [];
    for (let at = find(start), left = distances.get(at); left !== 0;) {
      if (left === undefined) return undefined;
      let best: Edge | undefined;
      for (const edge of at.edges.values()) {
        if (distances.get(find(edge)) === left - 1 && (!best || edge.id < best.id)) best = edge;
      }
      if (!best) return undefined;
      edges.push(best);
      [at, left] = [find(best), left - 1];
    }
    return edges;
  }

  /** For each arrow that ends a path of the class, the shortest such path, and of those the shortest few. */
  shortPaths(root: Node, end: Node): Path[] {
    const ways = (this.incoming.get(find(end)) ?? []).map((last) => [
      ...(this.shortest(root, last.parent) ?? []),
      last,
    ]);
    if (find(root) === find(end)) ways.push([]);
    return ways
      .sort((a, b) => a.length - b.length)
      .slice(0, CAPS.hypothesisForms)
      .map((edges) => pathAlong(root, edges));
  }

  /** The smallest face that would join two classes, and the paths that it would join. */
  nearest(left: Node, right: Node): Nearest {
    const pairs: { left: Node; right: Node; suffix: readonly TermId[] }[] = [
      { left: find(left), right: find(right), suffix: [] },
    ];
    const root = this.graph.root(left.source);
    let best = { size: Infinity, fork: root, left, right, suffix: [] as readonly TermId[] };
    const seen = new Set<string>();
    for (const pair of pairs) {
      const toRight = this.distancesTo(pair.right);
      for (const [fork, distance] of this.distancesTo(pair.left)) {
        const size = distance + (toRight.get(fork) ?? Infinity);
        if (size < best.size) best = { size, fork, ...pair };
      }
      const lastArrows = new Map((this.incoming.get(pair.right) ?? []).map((edge) => [edge.arrow, edge]));
      this.meter.step(toRight.size + lastArrows.size);
      for (const a of this.incoming.get(pair.left) ?? []) {
        const b = lastArrows.get(a.arrow);
        // Past the limit only one suffix is followed further, which is enough for a long common one.
        if (!b || (pairs.length >= CAPS.suffixes && pair !== pairs.at(-1))) continue;
        const next = { left: find(a.parent), right: find(b.parent), suffix: [a.arrow, ...pair.suffix] };
        const key = `${next.left.id},${next.right.id}`;
        if (!seen.has(key)) pairs.push(next);
        seen.add(key);
      }
    }
    const prefix = pathAlong(root, this.shortest(root, best.fork) ?? []).arrows;
    const side = (end: Node): Path => pathAlong(best.fork, this.shortest(best.fork, end) ?? []);
    const whole = (part: Path): Path => ({
      source: left.source,
      target: left.target,
      arrows: [...prefix, ...part.arrows, ...best.suffix],
    });
    const missing = { left: side(best.left), right: side(best.right), at: prefix.length };
    return { left: whole(missing.left), right: whole(missing.right), missing };
  }
}
