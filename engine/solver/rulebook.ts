/** The rules of one search, and what it costs to use each in each way. */
import type { Pattern, Rule } from "../../protocol/rules";
import type { Leniency } from "./matcher";

export type Origin = "using" | "hypothesis" | "hint" | "lemma";

interface Tariff {
  /** To rewrite towards a side that is smaller, as large, or larger. */
  readonly shrink: number;
  readonly keep: number;
  readonly grow: number;
  /** To conclude a goal from the rule's premises. */
  readonly backward: number;
  /** On top of that, for each rule that was applied backwards to come to the goal. */
  readonly depth: number;
  /** To instantiate it from one arrow, whatever stands beside that. */
  readonly trigger: number;
  readonly leniency: Leniency;
}

const TARIFFS: Record<Origin, Tariff> = {
  using: {
    shrink: 0,
    keep: 0.5,
    grow: 0.75,
    backward: 0.5,
    depth: 0.25,
    trigger: 3,
    leniency: { unfolded: 2, any: 5 },
  },
  hypothesis: { shrink: 0, keep: 1, grow: 2, backward: 2, depth: 2, trigger: 5, leniency: { unfolded: 2, any: 7 } },
  hint: { shrink: 0, keep: 1, grow: 3, backward: 3, depth: 2, trigger: 5, leniency: { unfolded: 2, any: Infinity } },
  lemma: {
    shrink: 1,
    keep: 3,
    grow: 4,
    backward: 5,
    depth: 2,
    trigger: 6,
    leniency: { unfolded: Infinity, any: Infinity },
  },
};

export interface Listed {
  readonly rule: Rule;
  readonly origin: Origin;
  readonly tariff: Tariff;
  /** The sides from which it rewrites, wherever they stand. */
  readonly forward: readonly { readonly side: readonly Pattern[]; readonly price: number }[];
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

export function isRigid(pattern: Pattern): boolean {
  return pattern.kind === "image" ? isRigid(pattern.of) : pattern.kind !== "variable";
}

/** Equal for sides that are the same. */
function spelling(side: readonly Pattern[]): string {
  return side.map((pattern) => (pattern.kind === "arrow" ? `arrow ${pattern.arrow}` : pattern.slot)).join();
}

export function list(rule: Rule, origin: Origin): Listed | undefined {
  // Such a rule is a law of categories or functors, which hold of paths already.
  if (spelling(rule.left) === spelling(rule.right)) return undefined;
  const tariff = TARIFFS[origin];
  const direction = (from: readonly Pattern[], to: readonly Pattern[], determines: boolean): Listed["forward"] => {
    const anchored = from.some(isRigid) || (origin !== "lemma" && from.some((pattern) => pattern.kind === "image"));
    if (!anchored || (!determines && origin === "lemma")) return [];
    const change = size(to) - size(from);
    const price = change < 0 ? tariff.shrink : change === 0 ? tariff.keep : tariff.grow;
    return [{ side: from, price: price + (determines ? 0 : 4) + (rule.premises.length > 0 ? tariff.backward : 0) }];
  };
  const forward = [
    ...direction(rule.left, rule.right, rule.determines[0]),
    ...direction(rule.right, rule.left, rule.determines[1]),
  ];
  const bare = [rule.left, rule.right].some((side) => side.length > 0 && !side.some(isRigid));
  const triggers = [rule.left, rule.right]
    .filter((side) => side.length > 1)
    .flatMap((side) => side.filter((pattern) => pattern.kind === "atom" && pattern.decisive));
  const [left, right] = rule.determines;
  return {
    rule,
    origin,
    tariff,
    forward,
    triggers,
    concludes: rule.premises.length > 0 || (left === right && (bare || !left)),
  };
}
