/** The instances of a rule that are worth asking Coq for. */
import type { Match, Pattern } from "../../protocol/rules";
import type { Terms } from "../category/terms";
import type { Goal, Knowledge } from "./knowledge";
import type { Effort } from "./effort";
import { GROWTH, type Growth } from "./graph";
import { Guess } from "./guess";
import type { Matcher } from "./matcher";
import { isRigid, type Listed } from "./rulebook";

export interface Proposal {
  readonly match: Match;
  readonly cost: number;
  /** That of the goal which it would conclude. */
  readonly depth: number;
  readonly growth: Growth;
}

const DEEPEST = 4;
/** To guess from the diagram an arrow that only a premise mentions. */
const GUESS_COST = 2;
/** To hand Coq the two sides whole, as `apply` would. */
const WHOLE_COST = 3;

export function propose(
  terms: Terms,
  knowledge: Knowledge,
  matcher: Matcher,
  effort: Effort,
  listed: Listed,
  offer: (proposal: Proposal) => void,
): void {
  const { rule, tariff } = listed;
  const found =
    (depth: number, growth: Growth = GROWTH.either) =>
    (guess: Guess): void => {
      if (effort.affords(matcher.cost(guess)))
        offer({ match: guess.toMatch(rule.id), cost: matcher.cost(guess), depth, growth });
    };

  for (const { side, price } of listed.forward) {
    if (effort.affords(price))
      matcher
        .tune(price, tariff.leniency)
        .anywhere(side, found(0, side === rule.left ? GROWTH.rightwards : GROWTH.leftwards));
  }

  // The arrow beside it may only convert to the rule's, and an identity shows nothing at all.
  if (effort.affords(tariff.trigger)) {
    matcher.tune(tariff.trigger, { unfolded: Infinity, any: Infinity });
    for (const pattern of listed.triggers) matcher.anywhere([pattern], found(0));
  }

  for (const goal of knowledge.goals) {
    if (goal.depth >= DEEPEST) continue;
    const price = goal.level + tariff.backward + tariff.depth * goal.depth;
    if (listed.concludes && effort.affords(price)) {
      matcher.tune(price, tariff.leniency);
      conclude(matcher, listed, goal, (guess) => {
        found(goal.depth)(guess);
        guessPremise(terms, knowledge, matcher, listed, goal, guess, found(goal.depth));
      });
    }
    if ((listed.origin === "using" || listed.origin === "hypothesis") && effort.affords(price + WHOLE_COST)) {
      for (const [left, right] of [rule.slots, rule.slots.toReversed()] as const) {
        if (left === undefined || right === undefined) continue;
        const bindings = goal.sides
          ? [
              { slot: left, term: goal.sides.left },
              { slot: right, term: goal.sides.right },
            ]
          : [
              { slot: left, path: goal.left },
              { slot: right, path: goal.right },
            ];
        offer({
          match: { rule: rule.id, bindings },
          cost: price + WHOLE_COST,
          depth: goal.depth,
          growth: GROWTH.either,
        });
      }
    }
  }
}

/** Matches the rule's two sides with the goal's, either way round. */
function conclude(matcher: Matcher, { rule }: Listed, goal: Goal, found: (guess: Guess) => void): void {
  const ours = [
    [goal.left, goal.sides?.left],
    [goal.right, goal.sides?.right],
  ] as const;
  const isVariable = (side: readonly Pattern[]): boolean => side.length === 1 && side[0]?.kind === "variable";
  const orders = isVariable(rule.left) && isVariable(rule.right) ? [ours] : [ours, [ours[1], ours[0]] as const];
  for (const [left, right] of orders) {
    matcher.spanning(rule.left, ...left, Guess.NONE, (guess) => matcher.spanning(rule.right, ...right, guess, found));
  }
}

/** To cancel a monomorphism, say, which the goal does not show: tries each arrow that continues the goal. */
function guessPremise(
  terms: Terms,
  knowledge: Knowledge,
  matcher: Matcher,
  { rule }: Listed,
  goal: Goal,
  guess: Guess,
  found: (guess: Guess) => void,
): void {
  const patterns = rule.premises.flatMap(({ left, right }) => [...left, ...right]);
  const free = patterns.find((pattern) => pattern.kind !== "arrow" && !guess.find(pattern.slot));
  if (!free) return;
  for (const [arrow, level] of knowledge.arrows) {
    const { source, target } = terms.term(arrow);
    if (source !== goal.left.target && target !== goal.left.source) continue;
    matcher.arrow(free, arrow, guess.costing(level, GUESS_COST + (isRigid(free) ? 0 : 1)), found);
  }
}
