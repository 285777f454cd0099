/** The instances of a rule that are worth asking Coq for. */
import type { Match, Pattern, Rule } from "../../protocol/rules";
import type { Equation, Sides } from "../../protocol/terms";
import type { Terms } from "../category/terms";
import type { Effort } from "./effort";
import type { Goal, Knowledge } from "./knowledge";
import { PartialMatch } from "./match";
import type { Matcher, MatchFilter } from "./matcher";
import { CAPS, COSTS, GROWTH, type Growth } from "./policy";
import { Pricing } from "./pricing";
import type { SearchRule } from "./rules";

export interface Proposal {
  readonly match: Match;
  /** False if it is a mere guess that the rule converts to what it is matched with. */
  readonly resembles: boolean;
  readonly cost: number;
  /** That of the goal which it would conclude. */
  readonly depth: number;
  readonly growth: Growth;
}

type Found = (match: PartialMatch) => void;

/** An equation, with its two sides as Coq has them if it does. */
type Target = Equation & { readonly sides?: Sides };

const SAME_HEADS = { unfoldedHead: Infinity, otherHead: Infinity };

export function propose(
  terms: Terms,
  knowledge: Knowledge,
  matcher: Matcher,
  effort: Effort,
  { rule, costs, origin, forward, triggers, concludes }: SearchRule,
  offer: (proposal: Proposal) => void,
): void {
  const priced =
    (pricing: Pricing, depth: number, growth: Growth = GROWTH.either): Found =>
    (match) => {
      const cost = pricing.cost(match);
      const resembles = match.mismatches.otherHead + match.mismatches.computedImage === 0;
      if (effort.affords(cost)) offer({ match: match.toMatch(rule.id), resembles, cost, depth, growth });
    };

  for (const { side, cost } of forward) {
    if (!effort.affords(cost)) continue;
    const pricing = new Pricing(effort, cost, costs);
    matcher.anywhere(pricing, side, priced(pricing, 0, side === rule.left ? GROWTH.rightwards : GROWTH.leftwards));
  }

  // The arrow beside it may only convert to the rule's, and an identity shows nothing at all.
  if (effort.affords(costs.trigger)) {
    const pricing = new Pricing(effort, costs.trigger, SAME_HEADS);
    for (const pattern of triggers) matcher.anywhere(pricing, [pattern], priced(pricing, 0));
  }

  /** To cancel a monomorphism, say, which the goal does not show: tries each arrow that continues the goal. */
  const guessPremise = (goal: Goal, pricing: Pricing, match: PartialMatch): void => {
    const patterns = rule.premises.flatMap(({ left, right }) => [...left, ...right]);
    const free = patterns.find((pattern) => pattern.kind !== "arrow" && !match.find(pattern.slot));
    if (!free) return;
    const dearer = pricing.plus(COSTS.guessPremise);
    for (const [arrow, level] of knowledge.arrows) {
      const { source, target } = terms.term(arrow);
      if (source === goal.left.target || target === goal.left.source)
        matcher.arrow(dearer, free, arrow, match.reading(level), priced(dearer, goal.depth));
    }
  };

  for (const goal of knowledge.goals) {
    if (goal.depth >= CAPS.depth) continue;
    const backward = goal.level + costs.backward + costs.depth * goal.depth;
    if (concludes && effort.affords(backward)) {
      const pricing = new Pricing(effort, backward, costs);
      matchConclusion(matcher, pricing, rule, goal, (match) => {
        priced(pricing, goal.depth)(match);
        guessPremise(goal, pricing, match);
      });
    }
    const cost = backward + COSTS.unifyWhole;
    if ((origin === "using" || origin === "hypothesis") && effort.affords(cost))
      for (const match of wholeMatches(rule, goal))
        offer({ match, resembles: false, cost, depth: goal.depth, growth: GROWTH.either });
  }
}

/** Matches the rule's two sides with the target's, either way round. */
export function matchConclusion(matcher: Matcher, filter: MatchFilter, rule: Rule, target: Target, found: Found): void {
  const first = { path: target.left, term: target.sides?.left };
  const second = { path: target.right, term: target.sides?.right };
  const isVariable = (side: readonly Pattern[]): boolean => side.length === 1 && side[0]?.kind === "variable";
  const match = (left: typeof first, right: typeof first): void =>
    matcher.spanning(filter, rule.left, left, PartialMatch.EMPTY, (half) =>
      matcher.spanning(filter, rule.right, right, half, found),
    );
  match(first, second);
  if (!isVariable(rule.left) || !isVariable(rule.right)) match(second, first);
}

/** The rule's sides with the target's as wholes, either way round, for Coq to unify as `apply` would. */
export function wholeMatches({ id, slots: [one, other] }: Rule, { left, right, sides }: Target): Match[] {
  const [first, second] = sides ? [{ term: sides.left }, { term: sides.right }] : [{ path: left }, { path: right }];
  const match = (leftSlot: number, rightSlot: number): Match => ({
    rule: id,
    bindings: [
      { slot: leftSlot, ...first },
      { slot: rightSlot, ...second },
    ],
  });
  return [match(one, other), match(other, one)];
}
