import type { Equation } from "../../protocol/terms";
import { holds } from "./knowledge";
import { JUSTIFICATION } from "./policy";
import type { Oracle, Resources, Suggestion } from "./problem";
import { Search } from "./search";

/**
 * Proves one step of a script from the equations that it names: in either direction, under functors
 * and operators, and up to conversion. Premises that it cannot prove are left open.
 */
export async function justify(coq: Oracle, goal: Equation, resources: Resources): Promise<Suggestion | undefined> {
  const search = new Search(coq, { ...resources, goal });
  const { knowledge } = search;
  for (const level of JUSTIFICATION.levels) {
    await search.run({ deepest: level });
    for (let count = 0; count < JUSTIFICATION.assumptions && !holds(search.goal) && knowledge.assume(); count++)
      await search.run({ deepest: level });
    if (holds(search.goal)) {
      const proof = knowledge.explainer.chain(goal.left, goal.right);
      return { result: goal.right, proof, premises: knowledge.assumed.map(({ left, right }) => ({ left, right })) };
    }
  }
  return undefined;
}
