/** Terms as the user has written them. A rewrite brackets them to the left, and keeps each factor that it does not cut. */
import { Construct, type Construction } from "../../protocol/rewrite";
import type { Path, TermId } from "../../protocol/terms";
import { objectAt } from "../category/path";
import { entry, type Terms } from "../category/terms";
import type { Coq } from "../coq/coq";

/** A rewrite fills no evar, so all its requests are about the goal's own snapshot. */
export const snapshot = 0;

export const construct = (coq: Coq, construction: Construction): Promise<TermId> =>
  coq.demand(Construct, { snapshot, ...construction });

export const composite = (coq: Coq, path: Path): Promise<TermId> => construct(coq, { kind: "composite", path });

/** One term or more as a path, which Coq reads with no factor spread. */
export const asWritten = ({ terms }: Coq, factors: readonly TermId[]): Path => ({
  source: terms.term(entry(factors, 0)).source,
  target: terms.term(entry(factors, factors.length - 1)).target,
  arrows: factors,
});

/** The terms between the compositions at the top, identities among them. */
export function writtenFactors(terms: Terms, whole: TermId): TermId[] {
  const found: TermId[] = [];
  const ahead = [whole];
  for (let next = ahead.pop(); next !== undefined; next = ahead.pop()) {
    const term = terms.term(next);
    if (term.kind === "composite") ahead.push(term.second, term.first);
    else found.push(next);
  }
  return found;
}

export const lengthOf = (terms: Terms, term: TermId): number => terms.path(term).arrows.length;

export const factorsOf = (terms: Terms, whole: TermId): TermId[] =>
  writtenFactors(terms, whole).filter((factor) => lengthOf(terms, factor) > 0);

/** For each point of the term's path, from its source to its target, how many functors are written around it. */
export function depthsOf(terms: Terms, whole: TermId): number[] {
  const within = (factor: TermId): number[] => {
    const term = terms.term(factor);
    if (term.kind === "transport") return depthsOf(terms, term.spread).slice(1, -1);
    if (term.kind !== "image") return [];
    const depths = depthsOf(terms, term.of).slice(1, -1);
    return (terms.functor(term.functor).contravariant ? depths.reverse() : depths).map((depth) => depth + 1);
  };
  return [0, ...factorsOf(terms, whole).flatMap((factor) => [...within(factor), 0])];
}

/** The term with `count` arrows of its path, from position `at`, replaced by the factors of another term. */
export async function spliced(coq: Coq, whole: TermId, at: number, count: number, part: TermId): Promise<TermId> {
  const { terms } = coq;
  const [before, after]: [TermId[], TermId[]] = [[], []];
  const ahead = factorsOf(terms, whole).reverse();
  let [middle, start] = [part, 0];
  for (let factor = ahead.pop(); factor !== undefined; factor = ahead.pop()) {
    const end = start + lengthOf(terms, factor);
    if (end <= at) before.push(factor);
    else if (start >= at + count) after.push(factor);
    else if (start < at || end > at + count) {
      const holdsAll = start <= at && at + count <= end;
      const image = holdsAll ? await splicedUnder(coq, factor, at - start, count, part) : undefined;
      if (image === undefined) {
        ahead.push(...factorsOf(terms, spreadOf(terms, factor)).reverse());
        continue;
      }
      middle = image;
    }
    start = end;
  }
  return composite(coq, { ...terms.path(whole), arrows: [...before, ...factorsOf(terms, middle), ...after] });
}

function spreadOf(terms: Terms, factor: TermId): TermId {
  const term = terms.term(factor);
  if ("spread" in term && term.spread !== undefined) return term.spread;
  throw new Error("a rewrite cuts an arrow");
}

/** As `spliced`, inside a functor, if the new part is an image under that functor too. */
async function splicedUnder(
  coq: Coq,
  whole: TermId,
  at: number,
  count: number,
  part: TermId,
): Promise<TermId | undefined> {
  const { terms } = coq;
  const [outer, inner] = [terms.term(whole), terms.term(part)];
  if (outer.kind !== "image" || inner.kind !== "image" || outer.functor !== inner.functor) return undefined;
  const [{ functor }, below, { source, target }] = [outer, terms.path(outer.of), terms.term(inner.of)];
  const start = terms.functor(functor).contravariant ? below.arrows.length - at - count : at;
  // Two objects may have one image.
  if (objectAt(terms, below, start) !== source || objectAt(terms, below, start + count) !== target) return undefined;
  return construct(coq, { kind: "image", functor, of: await spliced(coq, outer.of, start, count, inner.of) });
}
