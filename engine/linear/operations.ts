import { type Group, type LinearTerm, ReadLinear } from "../../protocol/linear";
import type { CategoryId, Path, Snapshot, TermId } from "../../protocol/terms";
import type { Terms } from "../category/terms";
import type { Oracle } from "../solver/problem";

const byCall = new WeakMap<Terms, LinearTerms>();

/** Which arrows of one tactic call are sums, negatives or zeros. To the rest of the engine they are atoms. */
export class LinearTerms {
  readonly byArrow = new Map<TermId, LinearTerm>();
  readonly groups = new Map<CategoryId, Group>();
  private readonly asked = new Set<TermId>();

  private constructor(readonly terms: Terms) {}

  static of(terms: Terms): LinearTerms {
    const linear = byCall.get(terms) ?? new LinearTerms(terms);
    byCall.set(terms, linear);
    return linear;
  }

  /** Asks about the arrows of these paths that are new. Returns the work that it took Coq. */
  async read(coq: Oracle, snapshot: Snapshot, paths: readonly Path[]): Promise<number> {
    const arrows = [...new Set(paths.flatMap((path) => path.arrows))].filter((arrow) => !this.asked.has(arrow));
    if (arrows.length === 0) return 0;
    const answer = await coq.demand(ReadLinear, { snapshot, arrows });
    const inner = answer.terms.flatMap(({ operands }) => operands.flatMap((id) => this.terms.path(id).arrows));
    for (const arrow of [...arrows, ...inner]) this.asked.add(arrow);
    for (const term of answer.terms) {
      this.byArrow.set(term.arrow, term);
      const { category } = this.terms.object(this.terms.term(term.arrow).source);
      if (!this.groups.has(category)) this.groups.set(category, term.group);
    }
    return answer.work;
  }

  /** A monomial is a path with no sum, negative or zero among its arrows. */
  isMonomial({ arrows }: Path): boolean {
    return !arrows.some((arrow) => this.byArrow.has(arrow));
  }

  groupOf({ source }: Path): Group | undefined {
    return this.groups.get(this.terms.object(source).category);
  }
}
