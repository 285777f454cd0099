/** The rules of one search, and what it costs to use each in each way. */
import type { Pattern, Rule } from "../../protocol/rules";
import { COSTS, type Origin, RULE_COSTS, type RuleCosts } from "./policy";

export interface SearchRule {
  readonly rule: Rule;
  readonly origin: Origin;
  readonly costs: RuleCosts;
  /** The sides from which it rewrites, wherever they stand. */
  readonly forward: readonly { readonly side: readonly Pattern[]; readonly cost: number }[];
  /** The arrows that fix an instance by themselves, on a side that has others. */
  readonly triggers: readonly Pattern[];
  /** It has premises, fits any path, or needs both its sides: so it is matched against whole goals. */
  readonly concludes: boolean;
}

function size(side: readonly Pattern[]): number {
  return side.reduce((sum, pattern) => {
    if (pattern.kind === "image") return sum + size([pattern.of]);
    return sum + 1 + (pattern.kind === "atom" ? size(pattern.args.flat()) : 0);
  }, 0);
}

/** What stands under any number of functors. */
export function core(pattern: Pattern): Pattern {
  return pattern.kind === "image" ? core(pattern.of) : pattern;
}

export function isRigid(pattern: Pattern): boolean {
  return core(pattern).kind !== "variable";
}

/** Equal for sides that are the same. */
export function spelling(side: readonly Pattern[]): string {
  return side.map((pattern) => (pattern.kind === "arrow" ? `arrow ${pattern.arrow}` : pattern.slot)).join();
}

/** Nothing for a law of categories or functors, which holds of paths already. */
export function searchRule(rule: Rule, origin: Origin): SearchRule | undefined {
  if (spelling(rule.left) === spelling(rule.right)) return undefined;
  const costs = RULE_COSTS[origin];
  const direction = (from: readonly Pattern[], to: readonly Pattern[], determines: boolean): SearchRule["forward"] => {
    const anchored = from.some(isRigid) || (origin !== "lemma" && from.some((pattern) => pattern.kind === "image"));
    if (!anchored || (!determines && origin === "lemma")) return [];
    const change = size(to) - size(from);
    const cost = change < 0 ? costs.shrink : change === 0 ? costs.keep : costs.grow;
    return [
      {
        side: from,
        cost: cost + (determines ? 0 : COSTS.undetermined) + (rule.premises.length > 0 ? costs.backward : 0),
      },
    ];
  };
  const forward = [
    ...direction(rule.left, rule.right, rule.determines[0]),
    ...direction(rule.right, rule.left, rule.determines[1]),
  ];
  const bare = [rule.left, rule.right].some((side) => side.length > 0 && !side.some(isRigid));
  const triggers = [rule.left, rule.right]
    .filter((side) => side.length > 1)
    .flatMap((side) => side.map(core).filter((pattern) => pattern.kind === "atom" && pattern.decisive));
  const [left, right] = rule.determines;
  return {
    rule,
    origin,
    costs,
    forward,
    triggers,
    concludes: rule.premises.length > 0 || (left === right && (bare || !left)),
  };
}
