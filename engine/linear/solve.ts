/** The search of paths with the theory of sums beside it. Its code is loaded only once a sum is in sight. */
import { Biproducts, type LinearUpdates } from "../../protocol/linear";
import type { Equation } from "../../protocol/terms";
import { withSubterms } from "../solver/ground";
import { headsOf } from "../solver/heads";
import type { Oracle, Problem, Solution, Watcher } from "../solver/problem";
import { newSearchId } from "../solver/search";
import { PathSearch } from "../solver/solve";

export class LinearSearch {
  private search?: PathSearch;
  private isTooLarge = false;

  constructor(
    private readonly coq: Oracle,
    private readonly problem: Problem,
  ) {}

  /** As `PathSearch.run`. It does nothing while no sum is in sight. */
  async run(effort: number, proceed?: Watcher): Promise<Solution | undefined> {
    const { coq, problem } = this;
    const { linear: heads } = coq.call.updates as LinearUpdates;
    if (!heads || this.isTooLarge || !sumsInSight(coq)) return undefined;
    const [{ LinearTheory }, { TooLarge }] = [await import("./theory"), await import("./polynomial")];
    const { snapshot, library, search } = problem;
    try {
      if (!this.search) {
        const hints = library === "none" ? [] : (await coq.demand(Biproducts, { snapshot })).rules;
        this.search = new PathSearch(
          coq,
          { ...problem, hints, search: search && { ...search, id: newSearchId() } },
          (knowledge, effort) => new LinearTheory(coq, snapshot, heads, knowledge, effort),
        );
      }
      return await this.search.run(effort, proceed);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      this.isTooLarge = true;
      return undefined;
    }
  }
}

/** A zero arrow does not count: categories with a zero object have those too. */
function isAdditive({ call }: Oracle, heads: readonly string[]): boolean {
  const { linear } = call.updates as LinearUpdates;
  return (
    linear !== undefined &&
    [linear.sum, linear.negative, linear.biproduct].some((role) => heads.some((head) => role.includes(head)))
  );
}

/** In the goal, the hypotheses, or anything that has been unfolded or instantiated so far. */
export function sumsInSight(coq: Oracle): boolean {
  return (
    (coq.call.updates as LinearUpdates).linear !== undefined &&
    coq.terms.views.some(({ heads }) => isAdditive(coq, heads))
  );
}

export function showsSum(coq: Oracle, { left, right }: Equation): boolean {
  if (!sumsInSight(coq)) return false;
  const arrows = withSubterms(coq.terms, [left, right]).flatMap((path) => path.arrows);
  return arrows.some((arrow) => isAdditive(coq, headsOf(coq.terms, arrow)));
}
