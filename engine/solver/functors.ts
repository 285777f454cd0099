/** Preimages of paths under a functor, and images of equations. */
import type { Equation, FunctorId, Path, TermId } from "../../protocol/terms";
import { entry, type Terms } from "../category/terms";
import type { Effort } from "./effort";
import { type Edge, find, type Graph, highestLevel, isLive, type Node, type Relation, walk } from "./graph";
import { CAPS, WORK } from "./policy";

/** The path whose image these arrows are, if one functor made them all. */
export function preimage(terms: Terms, arrows: readonly TermId[]): { functor: FunctorId; path: Path } | undefined {
  let functor: FunctorId | undefined;
  const inner: TermId[] = [];
  for (const arrow of arrows) {
    const term = terms.term(arrow);
    if (term.kind !== "image" || term.functor !== (functor ??= term.functor)) return undefined;
    inner.push(term.of);
  }
  if (functor === undefined) return undefined;
  if (terms.functor(functor).contravariant) inner.reverse();
  const { source } = terms.term(entry(inner, 0));
  let target = source;
  for (const arrow of inner) {
    // Two objects may have one image, and then the arrows compose only under the functor.
    if (terms.term(arrow).source !== target) return undefined;
    target = terms.term(arrow).target;
  }
  return { functor, path: { source, target, arrows: inner } };
}

/** Adds to the graph the preimage of every short run of images, where rules can then find it. */
export function addPreimages(terms: Terms, graph: Graph, effort: Effort): void {
  const seen = new Map<Node, Set<Node>>();
  const functorOf = ({ arrow }: Edge): FunctorId | undefined => {
    const term = terms.term(arrow);
    return term.kind === "image" ? term.functor : undefined;
  };
  const grow = (earlier: readonly Edge[], last: Edge): void => {
    effort.step(WORK.preimage * (earlier.length + 1));
    if (effort.exhausted || functorOf(last) !== functorOf(earlier[0] ?? last)) return;
    const run = [...earlier, last];
    const found = preimage(
      terms,
      run.map(({ arrow }) => arrow),
    );
    if (!found) return;
    const below = find(graph.add(found.path, highestLevel(run, 0)));
    const met = seen.get(find(last)) ?? new Set();
    if (met.has(below)) return;
    seen.set(find(last), met.add(below));
    if (run.length < CAPS.imageRun) for (const edge of [...find(last).edges.values()]) grow(run, edge);
  };
  for (const edge of graph.edges) if (functorOf(edge) !== undefined && isLive(edge)) grow([], edge);
}

export interface Lift extends Equation {
  readonly functor: FunctorId;
  readonly relation: Relation;
  readonly cost: number;
}

/** The functors under which a side of the relation can be read in the graph. */
export function lifts(terms: Terms, graph: Graph, relation: Relation): Lift[] {
  const sides = [
    [relation.left, relation.right],
    [relation.right, relation.left],
  ] as const;
  return sides.flatMap(([side, other]) => {
    const [first] = side.arrows;
    const functors = first === undefined ? [] : [...(terms.imagesOf(first)?.keys() ?? [])];
    return functors.flatMap((functor) => {
      const arrows = side.arrows.map((arrow) => terms.imagesOf(arrow)?.get(functor) ?? -1);
      if (terms.functor(functor).contravariant) arrows.reverse();
      const readings = (graph.byArrow.get(arrows[0] ?? -1) ?? [])
        .map((edge) => walk(edge.parent, arrows))
        .filter((edges) => edges !== undefined);
      if (readings.length === 0) return [];
      const level = readings.reduce((least, edges) => Math.min(least, highestLevel(edges, relation.level)), Infinity);
      const cost =
        level + (other.arrows.length > side.arrows.length ? relation.growth[side === relation.left ? 0 : 1] : 0);
      return [{ functor, relation, cost, left: relation.left, right: relation.right }];
    });
  });
}
