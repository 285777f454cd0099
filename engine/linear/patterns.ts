/** How quantified equations are matched when sums are multiplied out. */
import type { LinearRole } from "../../protocol/linear";
import type { Pattern, PatternEquation } from "../../protocol/rules";
import { COSTS, LINEAR } from "../solver/policy";
import { isRigid, type SearchRule, spelling } from "../solver/rules";

export type LinearHeads = Readonly<Record<LinearRole, readonly string[]>>;

interface Summand {
  readonly word: readonly Pattern[];
  readonly sign: number;
}

const ROLES: readonly LinearRole[] = ["zero", "negative", "sum"];

function expand(heads: LinearHeads, side: readonly Pattern[]): Summand[] {
  const ofPattern = (pattern: Pattern): Summand[] => {
    // A role's place in the list is the number of its operands.
    const role = pattern.kind === "atom" ? ROLES[pattern.args.length] : undefined;
    if (pattern.kind !== "atom" || !role || !heads[role].includes(pattern.heads[0] ?? ""))
      return [{ word: [pattern], sign: 1 }];
    const summands = pattern.args.flatMap((arg) => expand(heads, arg));
    return role === "negative" ? summands.map(({ word, sign }) => ({ word, sign: -sign })) : summands;
  };
  return side
    .map(ofPattern)
    .reduce<Summand[]>(
      (firsts, seconds) =>
        firsts
          .flatMap((a) => seconds.map((b) => ({ word: [...a.word, ...b.word], sign: a.sign * b.sign })))
          .slice(0, LINEAR.patternSummands),
      [{ word: [], sign: 1 }],
    );
}

/** The left side minus the right. Equal for equations that the laws alone turn into each other. */
function difference(heads: LinearHeads, { left, right }: PatternEquation): string {
  const counts = new Map<string, number>();
  const count = (side: readonly Pattern[], scale: number): void => {
    for (const { word, sign } of expand(heads, side))
      counts.set(spelling(word), (counts.get(spelling(word)) ?? 0) + scale * sign);
  };
  count(left, 1);
  count(right, -1);
  const entries = [...counts].filter(([, times]) => times !== 0).sort();
  const scale = Math.sign(entries[0]?.[1] ?? 1);
  return entries.map(([word, times]) => `${scale * times}×${word}`).join(" ");
}

/** Nothing for a rule that the laws make idle. Any other is also matched by each summand of its sides. */
export function linearRule(heads: LinearHeads, searchRule: SearchRule): SearchRule | undefined {
  const { rule, costs, origin, forward } = searchRule;
  const stated = difference(heads, rule);
  if (stated === "" || rule.premises.some((premise) => difference(heads, premise) === stated)) return undefined;
  const summands = [rule.left, rule.right].flatMap((side) =>
    expand(heads, side).flatMap(({ word }) => {
      const decisive = word.some((pattern) => pattern.kind === "atom" && pattern.decisive);
      if (spelling(word) === spelling(side) || !word.some(isRigid) || (!decisive && origin === "lemma")) return [];
      const cost = costs.grow + (decisive ? 0 : COSTS.undetermined) + (rule.premises.length > 0 ? costs.backward : 0);
      return [{ side: word, cost }];
    }),
  );
  return { ...searchRule, forward: [...forward, ...summands] };
}
