import { shortenChain } from "../category/shorten";
import type { Oracle, Problem, Solution } from "./problem";
import { Search } from "./search";
import type { TheoryFactory } from "./theory";
import { unusedTerms } from "./unused";

/** Proves an equation between paths, or says how near it came. */
export async function solve(coq: Oracle, problem: Problem, theory?: TheoryFactory): Promise<Solution> {
  const search = new Search(coq, problem, theory);
  const { explainer } = search.knowledge;
  const { left, right } = problem.goal;
  if (await search.run()) {
    const proof = explainer.chain(left, right);
    return { kind: "proved", proof: { ...proof, rewrites: shortenChain(coq.terms, left, proof.rewrites) } };
  }
  const nearest = search.knowledge.routes().nearest(...search.goal.ends);
  return {
    kind: "stuck",
    left: explainer.chain(left, nearest.left),
    right: explainer.chain(right, nearest.right),
    missing: nearest.missing,
    exhausted: search.effort.exhausted,
    unused: unusedTerms(coq.terms, search, problem),
  };
}
