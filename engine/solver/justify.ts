import type { Equation } from "../../protocol/terms";
import type { Coq } from "../coq/coq";
import { holds } from "./knowledge";
import type { Resources, Suggestion } from "./problem";
import { Search } from "./search";

/** A rule that concludes the equation has matched by one of these levels, so its premises may then stay open. */
const LEVELS = [3, 6, 12];
const MOST_ASSUMPTIONS = 8;

/**
 * Proves one step of a script from the equations that it names: in either direction, under functors
 * and operators, and up to conversion. Premises that it cannot prove are left open.
 */
export async function justify(coq: Coq, goal: Equation, resources: Resources): Promise<Suggestion | undefined> {
  const search = new Search(coq, { ...resources, goal });
  const { knowledge } = search;
  for (const level of LEVELS) {
    await search.run(level);
    for (let count = 0; count < MOST_ASSUMPTIONS && !holds(search.goal) && knowledge.assume(); count++)
      await search.run(level);
    if (holds(search.goal)) {
      const proof = knowledge.explainer.chain(goal.left, goal.right);
      return { result: goal.right, proof, premises: knowledge.assumed.map(({ left, right }) => ({ left, right })) };
    }
  }
  return undefined;
}
