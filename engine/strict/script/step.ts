/** Proves an equation between cells from those that a line names. */
import { flatten, size } from "../diagram/diagram";
import type { CellProof } from "../proof/derivation";
import { byEquation, converse, type Equality, transitivity } from "../rewriting/equality";
import { rewrites } from "../rewriting/rewrite";
import { Prover } from "../search/prover";
import type { Sides } from "../search/reader";
import type { CellRule, CellTheory } from "../search/theory";
import { type RuleSource, instantiate } from "./ruleSource";

/** The share of the bound that a line of several steps may spend. */
const SEARCH = 0.5;

/** By the structure alone, or by one of the theory's rewrites on one side. */
function byOneRewrite(theory: CellTheory, goal: Sides): CellProof | undefined {
  const { decider, simplifier } = theory;
  const [left, right] = [simplifier.simplify(flatten(goal.left)), simplifier.simplify(flatten(goal.right))];
  const across = (from: Equality, to: Equality): Equality | undefined => {
    const key = decider.key(to.right);
    if (decider.key(from.right) === key) return transitivity(decider, from, converse(to));
    for (const { equality } of theory.rewrites) {
      for (const rewrite of rewrites(decider, equality, from.right)) {
        const simpler = simplifier.simplify(rewrite.right);
        if (decider.key(simpler.right) === key) return transitivity(decider, from, rewrite, simpler, converse(to));
      }
    }
    return undefined;
  };
  const backwards = (): Equality | undefined => {
    const found = across(right, left);
    return found && converse(found);
  };
  const equality = across(left, right) ?? backwards();
  return equality && { ...goal, steps: equality.steps() };
}

/** A hint that two boxes cancel. */
const isCancellation = ({ origin, patterns }: CellRule): boolean =>
  origin === "hint" && patterns.some(({ sides }) => sides.some((side) => size(side) === 0));

async function matched(
  theory: CellTheory,
  goal: Sides,
  wanted: (rule: CellRule) => boolean,
): Promise<CellProof | undefined> {
  const written = [flatten(goal.left), flatten(goal.right)];
  theory.definitions.meet([goal.left, goal.right]);
  await theory.consult();
  const simplified = written.map((diagram) => theory.simplifier.simplify(diagram).right);
  await instantiate(theory, theory.rules.filter(wanted), [...new Set([...written, ...simplified])]);
  return byOneRewrite(theory, goal);
}

/** Unifies each named rule with the whole equation, as `apply` does. That finds one which has no box to match. */
async function concluded({ effort }: RuleSource, theory: CellTheory, goal: Sides): Promise<CellProof | undefined> {
  await theory.consult(new Prover(theory, effort).conclusions(goal));
  return byOneRewrite(theory, goal);
}

const isNamed = ({ origin }: CellRule): boolean => origin === "using";

/**
 * One use of one named equation, by matching alone. It is tried with the boxes as they are written, then with their
 * definitions opened, and then with invertible boxes cancelling or changing sides.
 */
export async function inOneStep(ruleSource: RuleSource, goal: Sides): Promise<CellProof | undefined> {
  const folded = ruleSource.theory("folded", "named");
  const asWritten = (await matched(folded, goal, isNamed)) ?? (await concluded(ruleSource, folded, goal));
  if (asWritten) return asWritten;
  const theory = ruleSource.theory("opened", "named");
  let proof = await matched(theory, goal, isNamed);
  for (let widenings = 0; !proof && widenings < 2 && theory.widen(false); widenings++)
    proof = (await matched(theory, goal, isCancellation)) ?? (await matched(theory, goal, isNamed));
  return proof;
}

/** One use of a named equation that has premises, which the proof assumes. */
export async function withPremises(ruleSource: RuleSource, goal: Sides): Promise<CellProof | undefined> {
  const theory = ruleSource.theory("folded", "named");
  await matched(theory, goal, isNamed);
  await concluded(ruleSource, theory, goal);
  for (const { fact, origin, premises } of theory.conditionals.splice(0)) {
    const assume = (sides: Sides): CellProof => ({
      ...sides,
      steps: byEquation({ ...sides, reason: { kind: "goal" } }).steps(),
    });
    theory.learn(fact, origin, premises.map(assume));
  }
  await theory.consult();
  return byOneRewrite(theory, goal);
}

/** A bounded search among the named equations and the hints. */
export function inSeveralSteps(ruleSource: RuleSource, goal: Sides): Promise<CellProof | undefined> {
  const prover = new Prover(ruleSource.theory("opened", "named"), ruleSource.effort);
  return prover.prove(prover.search(goal), ruleSource.effort.spent + SEARCH);
}
