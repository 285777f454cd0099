/** The search of paths with the theory of sums beside it. Its code is loaded only once a sum is in sight. */
import { Biproducts } from "../../protocol/linear";
import type { Equation } from "../../protocol/terms";
import type { Oracle, Problem, Solution, Watcher } from "../solver/problem";
import { rolesIn, rolesInSight } from "../solver/roles";
import { newSearchId } from "../solver/search";
import { PathSearch } from "../solver/solve";
import type { LinearHeads } from "./patterns";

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
    const heads = linearHeads(coq);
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

/** Nothing, unless all three operations are declared and loaded. */
function linearHeads({ call }: Oracle): LinearHeads | undefined {
  const { sum, negative, zero } = call.updates.roles ?? {};
  return sum && negative && zero && { sum, negative, zero };
}

/** A zero arrow does not count: categories with a zero object have those too. */
const ADDITIVE = ["sum", "negative", "biproduct"];

export const sumsInSight = (coq: Oracle): boolean => linearHeads(coq) !== undefined && rolesInSight(coq, ADDITIVE);

export const showsSum = (coq: Oracle, goal: Equation): boolean =>
  linearHeads(coq) !== undefined && rolesIn(coq, goal, ADDITIVE) > 0;
