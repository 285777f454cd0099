/** The solver for any category. Where sums are in sight it tries the linear search too, which has a bound of its own. */
import { Biproducts, type LinearNews } from "../../protocol/linear";
import { withSubterms } from "../solver/ground";
import { headsOf } from "../solver/heads";
import { LINEAR } from "../solver/policy";
import type { Oracle, Problem, Solution } from "../solver/problem";
import { solve } from "../solver/solve";

/** Nothing, if no sum is in sight or the linear search finds no proof. */
export async function solveLinear(coq: Oracle, problem: Problem): Promise<(Solution & { kind: "proved" }) | undefined> {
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
function isAdditive({ call }: Oracle, heads: readonly string[]): boolean {
  const { linear } = call.news as LinearNews;
  return (
    linear !== undefined &&
    [linear.sum, linear.negative, linear.biproduct].some((role) => heads.some((head) => role.includes(head)))
  );
}

/** In the goal, the hypotheses, or anything that has been unfolded or instantiated so far. */
function sumsInSight(coq: Oracle): boolean {
  return coq.terms.views.some(({ heads }) => isAdditive(coq, heads));
}

/**
 * If the goal shows a sum, each search has a short turn and then a full one, the linear one first. Otherwise the
 * ordinary one has a head start. What is left of a goal that neither proves is the ordinary one's.
 */
export async function solveWithSums(coq: Oracle, problem: Problem): Promise<Solution> {
  const { terms } = coq;
  if (!(coq.call.news as LinearNews).linear) return solve(coq, problem);
  let [stopped, interrupted] = [false, false];
  /** With no sum in sight there is nothing to make way for. */
  const turn = (share: number): Problem => {
    interrupted = false;
    const proceed = (spent: number): boolean => {
      stopped ||= problem.proceed?.(spent) === false;
      interrupted = spent > share && sumsInSight(coq);
      return !stopped && !interrupted;
    };
    return { ...problem, proceed };
  };
  let linearFailed = false;
  const linearly = async (share: number): Promise<Solution | undefined> => {
    if (linearFailed || stopped) return undefined;
    const solution = await solveLinear(coq, turn(share));
    linearFailed = !interrupted;
    return solution;
  };

  const arrows = withSubterms(terms, [problem.goal.left, problem.goal.right]).flatMap((path) => path.arrows);
  const showsSum = arrows.some((arrow) => isAdditive(coq, headsOf(terms, arrow)));
  const quick = showsSum ? await linearly(LINEAR.shortTurn) : undefined;
  if (quick) return quick;
  const ordinary = await solve(coq, turn(showsSum ? LINEAR.shortTurn : LINEAR.headStart));
  if (ordinary.kind === "proved") return ordinary;
  const isFinal = !interrupted;
  return (await linearly(Infinity)) ?? (isFinal || stopped ? ordinary : solve(coq, turn(Infinity)));
}
