/** Carries paths down from under a functor, and equations back up. */
import type { Equation, FunctorId, Path, TermId } from "../../protocol/terms";
import type { Terms } from "../category/terms";
import type { Effort } from "./effort";
import { type Edge, find, type Graph, highestLevel, isLive, type Relation, walk } from "./graph";

const LONGEST_RUN = 4;

/** The path whose image these arrows are, if one functor made them all. */
export function preimage(terms: Terms, arrows: readonly TermId[]): { functor: FunctorId; path: Path } | undefined {
  const images = arrows.map((arrow) => terms.term(arrow)).filter((term) => term.kind === "image");
  const [first] = images;
  if (!first || images.length < arrows.length || images.some(({ functor }) => functor !== first.functor))
    return undefined;
  const inner = images.map(({ of }) => of);
  if (terms.functor(first.functor).contravariant) inner.reverse();
  const steps = inner.map((arrow) => terms.term(arrow));
  // Two objects may have one image, and then the arrows compose only under the functor.
  if (steps.some((step, i) => i > 0 && steps[i - 1]?.target !== step.source)) return undefined;
  return {
    functor: first.functor,
    path: { source: steps[0]?.source ?? 0, target: steps.at(-1)?.target ?? 0, arrows: inner },
  };
}

/** Adds to the graph the preimage of every short run of images, where rules can then find it. */
export function addPreimages(terms: Terms, graph: Graph, effort: Effort): void {
  const seen = new Set<string>();
  const grow = (run: readonly Edge[]): void => {
    effort.step(10 * run.length);
    const found = preimage(
      terms,
      run.map(({ arrow }) => arrow),
    );
    const last = run.at(-1);
    if (!found || !last || effort.exhausted) return;
    const below = find(graph.add(found.path, highestLevel(run, 0)));
    if (seen.size === seen.add(`${find(last).id},${below.id}`).size) return;
    if (run.length < LONGEST_RUN) for (const edge of [...find(last).edges.values()]) grow([...run, edge]);
  };
  for (const edge of graph.edges) if (terms.term(edge.arrow).kind === "image" && isLive(edge)) grow([edge]);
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
      const level = Math.min(...readings.map((edges) => highestLevel(edges, relation.level)));
      const cost =
        level + (other.arrows.length > side.arrows.length ? relation.growth[side === relation.left ? 0 : 1] : 0);
      return [{ functor, relation, cost, left: relation.left, right: relation.right }];
    });
  });
}
