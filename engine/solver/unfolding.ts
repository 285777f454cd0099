/** Normal forms of paths under conversion: every arrow that Coq can unfold to a composite, identity or image is. */
import type { Answers, Questions } from "../../protocol/rules";
import type { FunctorId, Path, Sides, TermId } from "../../protocol/terms";
import { occurrences, samePath } from "../category/path";
import { backwards, byConversion, byFact, chain, type Proof, type Rewrite, rewritten } from "../category/proof";
import type { Terms } from "../category/terms";

/** One round of questions to Coq, in a fixed snapshot. */
export type Ask = (questions: Omit<Questions, "allowance">) => Promise<Answers>;

/** Each definition may double a path, so unfolding stops at this many arrows. */
const LONGEST = 256;

/** The image of a proof under a functor. */
export async function imageOf(terms: Terms, ask: Ask, functor: FunctorId, proof: Proof): Promise<Proof | undefined> {
  const [fact] = (await ask({ images: [{ functor, left: proof.left, right: proof.right }] })).images;
  return typeof fact === "number" ? byFact(terms, fact, [proof]) : undefined;
}

/** The proof between the paths that these rewrites make of its sides. */
export function restated(proof: Proof, left: readonly Rewrite[], right: readonly Rewrite[]): Proof {
  if (left.length + right.length === 0) return proof;
  return chain(left.reduce(rewritten, proof.left), [
    ...backwards(left),
    { at: 0, by: proof, reversed: false },
    ...right,
  ]);
}

/** Applies each conversion at its first place in the path, until the path is the `wanted` one. */
export function converting(terms: Terms, path: Path, conversions: readonly Sides[], wanted?: Path): Rewrite[] {
  const rewrites: Rewrite[] = [];
  let reached = path;
  for (const by of conversions.map((sides) => byConversion(terms, sides))) {
    const [at] = occurrences(terms, reached, by.left, 1);
    if (at === undefined || (wanted && samePath(reached, wanted))) continue;
    rewrites.push({ at, by, reversed: false });
    reached = rewritten(reached, { at, by, reversed: false });
  }
  return rewrites;
}

export class Unfolding {
  /** From an arrow to its normal form. While that is being found it has none, which breaks cycles of aliases. */
  private readonly known = new Map<TermId, Proof | undefined>();

  constructor(
    private readonly terms: Terms,
    private readonly ask: Ask,
  ) {}

  /** From the path to its normal form. They go from its end, so that positions do not shift. */
  async rewrites({ arrows }: Path): Promise<Rewrite[]> {
    const rewrites: Rewrite[] = [];
    for (const [at, arrow] of arrows.entries()) {
      if (!this.known.has(arrow)) {
        this.known.set(arrow, undefined);
        this.known.set(arrow, await this.normalise(arrow));
      }
      const by = this.known.get(arrow);
      if (by) rewrites.push({ at, by, reversed: false });
    }
    return rewrites.reverse();
  }

  /** The same proof, between the normal forms of its sides. */
  async proof(proof: Proof): Promise<Proof> {
    return restated(proof, await this.rewrites(proof.left), await this.rewrites(proof.right));
  }

  private async normalise(arrow: TermId): Promise<Proof | undefined> {
    const by = await this.unfoldOnce(arrow);
    if (!by || !samePath(by.left, this.terms.path(arrow))) return undefined;
    const whole = restated(by, [], await this.rewrites(by.right));
    return whole.right.arrows.length <= LONGEST && !samePath(whole.left, whole.right) ? whole : undefined;
  }

  private async unfoldOnce(arrow: TermId): Promise<Proof | undefined> {
    const { terms, ask } = this;
    const [right] = (await ask({ unfold: [arrow] })).unfolded;
    if (typeof right === "number") return byConversion(terms, { left: arrow, right });
    const term = terms.term(arrow);
    if (term.kind !== "image") return undefined;
    const [inner] = await this.rewrites(terms.path(term.of));
    return inner && imageOf(terms, ask, term.functor, inner.by);
  }
}
