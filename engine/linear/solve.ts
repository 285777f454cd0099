/** The solver for any category. Where sums are in sight it tries the linear search too, which has a bound of its own. */
import { Biproducts, type LinearNews } from "../../protocol/linear";
import type { Coq } from "../coq/coq";
import { withSubterms } from "../solver/ground";
import { headsOf } from "../solver/heads";
import { LINEAR } from "../solver/policy";
import type { Oracle, Problem, Solution } from "../solver/problem";
import { solve } from "../solver/solve";

type LinearOracle = Oracle & Pick<Coq, "call">;

/** Nothing, if no sum is in sight or the linear search finds no proof. */
export async function solveLinear(
  coq: LinearOracle,
  problem: Problem,
): Promise<(Solution & { kind: "proved" }) | undefined> {
  const { linear: heads } = coq.call.news as LinearNews;
  if (!heads || !sumsInSight(coq)) return undefined;
  const [{ LinearTheory }, { TooLarge }] = [await import("./theory"), await import("./polynomial")];
  const { snapshot, library } = problem;
  const hints = library === "none" ? [] : (await coq.demand(Biproducts, { snapshot })).rules;
  try {
    const solution = await solve(
      coq,
      { ...problem, hints },
      (knowledge, effort) => new LinearTheory(coq, snapshot, heads, knowledge, effort),
    );
    return solution.kind === "proved" ? solution : undefined;
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

/** A zero arrow does not count: categories with a zero object have those too. */
function isAdditive({ call }: LinearOracle, heads: readonly string[]): boolean {
  const { linear } = call.news as LinearNews;
  return (
    linear !== undefined &&
    [linear.sum, linear.negative, linear.biproduct].some((role) => heads.some((head) => role.includes(head)))
  );
}

/** In the goal, the hypotheses, or anything that has been unfolded or instantiated so far. */
function sumsInSight(coq: LinearOracle): boolean {
  return coq.terms.views.some(({ heads }) => isAdditive(coq, heads));
}

/**
 * With a sum in the goal the linear search goes first. Otherwise the ordinary one does, but gives way
 * to it early if it meets a sum. What is left of a goal that neither proves is the ordinary one's.
 */
export async function solveWithSums(coq: LinearOracle, problem: Problem): Promise<Solution> {
  const { terms } = coq;
  if (!(coq.call.news as LinearNews).linear) return solve(coq, problem);
  let stopped = false;
  const proceed = (spent: number): boolean => !(stopped ||= problem.proceed?.(spent) === false);
  const arrows = withSubterms(terms, [problem.goal.left, problem.goal.right]).flatMap((path) => path.arrows);
  if (!arrows.some((arrow) => isAdditive(coq, headsOf(terms, arrow)))) {
    let gaveWay = false;
    const ordinary = await solve(coq, {
      ...problem,
      proceed: (spent) => proceed(spent) && !(gaveWay = spent > LINEAR.headStart && sumsInSight(coq)),
    });
    if (ordinary.kind === "proved" || stopped) return ordinary;
    if (!gaveWay) return (await solveLinear(coq, { ...problem, proceed })) ?? ordinary;
  }
  return (await solveLinear(coq, { ...problem, proceed })) ?? solve(coq, { ...problem, proceed });
}
