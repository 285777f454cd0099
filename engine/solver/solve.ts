import { backwards, chain, pending, type Proof } from "../category/proof";
import { shortenChain } from "../category/shorten";
import { holds } from "./knowledge";
import type { Oracle, Problem, Solution, Watcher } from "./problem";
import { Search } from "./search";
import type { TheoryFactory } from "./theory";
import { unusedTerms } from "./unused";

/** The search for a proof of an equation between paths. Each `run` goes on where the last one stopped. */
export class PathSearch {
  private readonly search: Search;
  /** The bounds that it has been given, in percent. Each comes on top of the earlier ones, whose last round was cut short. */
  private readonly bounds = new Set<number>();

  constructor(
    private readonly coq: Oracle,
    private readonly problem: Problem,
    theory?: TheoryFactory,
  ) {
    this.search = new Search(coq, problem, theory);
  }

  /** The proof, if it is found within this percentage of the default bound, and before `proceed` answers false. */
  async run(effort: number, proceed?: Watcher): Promise<Solution | undefined> {
    if (effort > Math.max(0, ...this.bounds)) this.bounds.add(effort);
    this.search.effort.allow([...this.bounds].reduce((sum, bound) => sum + bound));
    return (await this.search.run({ proceed })) ? this.solution() : undefined;
  }

  /** The proof, or how near the search has come. */
  solution(): Solution {
    const { search, problem } = this;
    const { terms } = this.coq;
    const { explainer } = search.knowledge;
    const { left, right } = problem.goal;
    if (holds(search.goal)) {
      const proof = explainer.chain(left, right);
      return { kind: "proved", proof: { ...proof, rewrites: shortenChain(terms, left, proof.rewrites) } };
    }
    const nearest = search.knowledge.routes().nearest(...search.goal.ends);
    return {
      kind: "stuck",
      left: explainer.chain(left, nearest.left),
      right: explainer.chain(right, nearest.right),
      missing: nearest.missing,
      exhausted: search.effort.exhausted,
      unused: unusedTerms(terms, search, problem),
    };
  }
}

/** For a search that is stuck, the missing face is pending. */
export function proofOf(solution: Solution): Proof {
  if (solution.kind === "proved") return solution.proof;
  const { left, right, missing } = solution;
  return chain(left.left, [
    ...left.rewrites,
    { at: missing.at, by: pending(0, missing), reversed: false },
    ...backwards(right.rewrites),
  ]);
}
