/** Which of the terms that the user named were of no use to a search that failed, and why. */
import type { Rule } from "../../protocol/rules";
import type { FactId, Path } from "../../protocol/terms";
import { samePath } from "../category/path";
import type { Terms } from "../category/terms";
import { find, walk } from "./graph";
import type { Resources, Unused } from "./problem";
import { searchRule } from "./rules";
import type { Search } from "./search";

export function unusedTerms(terms: Terms, { knowledge, instances }: Search, { using, named }: Resources): Unused[] {
  const { graph } = knowledge;

  /** Whether the path lies on the way to something that the search worked on. Under a functor, it counts as doing so. */
  const occurs = ({ arrows }: Path): boolean => {
    const [first] = arrows;
    if (first === undefined) return false;
    if (arrows.every((arrow) => terms.imagesOf(arrow))) return true;
    const ends = (graph.byArrow.get(first) ?? []).flatMap(({ parent }) => walk(parent, arrows)?.at(-1) ?? []);
    const routes = knowledge.routes();
    return knowledge.targets().some((target) => ends.some((end) => routes.distancesTo(target).has(find(end))));
  };

  const ofFact = (name: string, fact: FactId): Unused | undefined => {
    const premise = knowledge.unprovedPremise(fact);
    if (premise) return { name, why: "premise", premise };
    const { left, right } = terms.equation(terms.fact(fact));
    return samePath(left, right) || occurs(left) || occurs(right) ? undefined : { name, why: "absent" };
  };

  const ofRule = (rule: Rule): Unused | undefined => {
    const { id, name } = rule;
    if (!searchRule(rule, "using")) return undefined;
    const made = instances.get(id);
    if (!made?.facts.length) return { name, why: made?.resembled ? "uninstantiated" : "absent" };
    const premises = made.facts.map((fact) => knowledge.unprovedPremise(fact));
    const [premise] = premises;
    return premise && premises.every(Boolean) ? { name, why: "premise", premise } : undefined;
  };

  // A term may prove several equations, and is of use if any of them is.
  const verdicts = new Map<string, Unused | undefined>();
  const note = (name: string, verdict: Unused | undefined): void => {
    if (!verdict || !verdicts.has(name)) verdicts.set(name, verdict);
  };
  for (const fact of named ?? []) {
    const { name } = terms.fact(fact);
    if (name !== undefined) note(name, ofFact(name, fact));
  }
  for (const rule of using) note(rule.name, ofRule(rule));
  return [...verdicts.values()].filter((verdict) => verdict !== undefined);
}
