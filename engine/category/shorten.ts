/** Shortens a chain of rewrites. The solver's proof forest joins paths in the order of discovery, so it makes detours. */
import type { Path, TermId } from "../../protocol/terms";
import { objectAt, splice } from "./path";
import { oriented, type Rewrite, rewritten } from "./proof";
import type { Terms } from "./terms";

/** The search gives up once it has built paths of this many arrows in all, which takes a few milliseconds. */
const MOST_ARROWS = 40_000;

type Move = Omit<Rewrite, "at">;

interface Visit {
  readonly path: Path;
  readonly via?: { readonly from: Visit; readonly rewrite: Rewrite };
}

/**
 * A shortest chain with the same ends that uses only the given chain's equations, in any order and direction, and
 * passes no longer path. If none is shorter, or the bound is reached, the result is the given chain.
 */
export function shortenChain(terms: Terms, start: Path, rewrites: readonly Rewrite[]): readonly Rewrite[] {
  if (rewrites.length < 3 || rewrites.length * start.arrows.length > MOST_ARROWS) return rewrites;
  let [end, longest] = [start, start.arrows.length];
  for (const rewrite of rewrites) {
    end = rewritten(end, rewrite);
    longest = Math.max(longest, end.arrows.length);
  }
  const movesByFirstArrow = new Map<TermId | undefined, Move[]>();
  for (const by of new Set(rewrites.map((rewrite) => rewrite.by)))
    for (const reversed of [false, true]) {
      const [first] = oriented({ by, reversed }).left.arrows;
      movesByFirstArrow.set(first, [...(movesByFirstArrow.get(first) ?? []), { by, reversed }]);
    }
  const rewritesOf = (path: Path, at: number): Rewrite[] =>
    [...new Set([path.arrows[at], undefined])]
      .flatMap((first) => movesByFirstArrow.get(first) ?? [])
      .filter((move) => {
        const { left, right } = oriented(move);
        const fits = left.arrows.every((arrow, i) => arrow === path.arrows[at + i]);
        const length = path.arrows.length - left.arrows.length + right.arrows.length;
        return fits && length <= longest && objectAt(terms, path, at) === left.source;
      })
      .map((move) => ({ ...move, at }));

  const goal = end.arrows.join();
  const seen = new Set([start.arrows.join()]);
  if (seen.has(goal)) return [];
  let work = 0;
  let level: Visit[] = [{ path: start }];
  for (let depth = 1; depth < rewrites.length && level.length > 0; depth++) {
    const next: Visit[] = [];
    for (const from of level)
      for (let at = 0; at <= from.path.arrows.length; at++)
        for (const rewrite of rewritesOf(from.path, at)) {
          const { left, right } = oriented(rewrite);
          const path = splice(from.path, at, left.arrows.length, right);
          const key = path.arrows.join();
          if (key === goal) return trace({ path, via: { from, rewrite } });
          if ((work += path.arrows.length + 1) > MOST_ARROWS) return rewrites;
          if (!seen.has(key)) next.push({ path, via: { from, rewrite } });
          seen.add(key);
        }
    level = next;
  }
  return rewrites;
}

function trace(last: Visit): Rewrite[] {
  const rewrites: Rewrite[] = [];
  for (let { via } = last; via; via = via.from.via) rewrites.push(via.rewrite);
  return rewrites.reverse();
}
