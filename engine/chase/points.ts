/** Equations between elements of sets. The search of paths sees an element as an arrow from a point. */
import { ReadPoints } from "../../protocol/chase";
import type { Path } from "../../protocol/terms";
import { samePath } from "../category/path";
import { byFact, type Rewrite, rewritten } from "../category/proof";
import { PathSearch } from "../solver/solve";
import type { ChaseSession, Plan } from "./session";

/** The plan goes through each element at which the proof turns from arrows to a hypothesis about elements, or is stuck. */
export async function* chasePoints(session: ChaseSession, effort: number): AsyncGenerator<Plan> {
  const { terms, context } = session;
  const { goal: sides, facts } = await session.extend(ReadPoints, {});
  const goal = terms.equation(sides);
  const pointwise = facts.map((fact) => byFact(terms, fact));
  const problem = session.problem({
    goal,
    sides: undefined,
    known: [...context.known, ...pointwise],
    library: "hints",
  });
  const search = new PathSearch(session.coq, problem);
  const solution = (await search.run(effort)) ?? search.solution();
  const isElement = ({ arrows: [first] }: Path): boolean => first !== undefined && "hole" in terms.term(first);
  const stops = (start: Path, rewrites: readonly Rewrite[]): Path[] => {
    const found = [start];
    let path = start;
    for (const rewrite of rewrites) {
      const next = rewritten(path, rewrite);
      // The search may compute a composite that begins at the point, and the result stands for no element.
      if (solution.kind === "stuck" && !isElement(next)) break;
      if (pointwise.includes(rewrite.by)) found.push(path, next);
      path = next;
    }
    return [...found, path];
  };
  const all =
    solution.kind === "proved"
      ? stops(goal.left, solution.proof.rewrites)
      : [...stops(goal.left, solution.left.rewrites), ...stops(goal.right, solution.right.rewrites).reverse()];
  const between = all
    .filter((path, i) => !samePath(path, goal.right) && all.findIndex((other) => samePath(path, other)) === i)
    .slice(1);
  if (between.length > 0)
    yield { moves: between.map((path) => ({ kind: "through", path })), isGuess: solution.kind === "stuck" };
}
