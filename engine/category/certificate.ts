import type { Certificate, Inference, StepRef } from "../../protocol/certificate";
import type { Sides, TermId } from "../../protocol/terms";
import { Brackets, type Equality, same } from "./brackets";
import { call, type Recursive, run } from "./recursion";
import type { Proof } from "./proof";
import { entry, type Terms } from "./terms";
import { Forest, type Tree } from "./tree";

/** Spells out a proof of the goal's normal form as steps that mind every bracket. */
export function certify(
  terms: Terms,
  goal: Sides,
  proof: Proof,
  resolve: (key: number) => Proof | undefined = () => undefined,
  also: readonly Proof[] = [],
): Certificate {
  const forest = new Forest(terms);
  const brackets = new Brackets(forest);
  const equalities = new Map<Proof, Equality>();
  const goals = new Map<number, Equality>();

  /** The proof, between whichever bracketings suit it. */
  function* natural(proof: Proof): Recursive<Equality> {
    const equality = equalities.get(proof) ?? (yield* call(spell(proof)));
    equalities.set(proof, equality);
    return equality;
  }

  function* spell(proof: Proof): Recursive<Equality> {
    const between = ({ left, right }: Sides, step: Inference): Equality =>
      brackets.infer(forest.of(left), forest.of(right), step);
    switch (proof.kind) {
      case "fact": {
        const fact = terms.fact(proof.fact);
        const premises = [];
        for (const [i, { left, right }] of fact.premises.entries())
          premises.push(brackets.stepOf(yield* call(exactly(entry(proof.premises, i), left, right))));
        return between(fact, { kind: "fact", fact: proof.fact, premises });
      }
      case "conversion":
        return between(proof.sides, { kind: "conversion", left: proof.sides.left, right: proof.sides.right });
      case "congruence": {
        const [from, to] = [terms.view(proof.from), terms.view(proof.to)];
        const args = [];
        for (const [i, arg] of from.args.entries())
          args.push(
            arg === to.args[i]
              ? null
              : brackets.stepOf(yield* call(exactly(entry(proof.args, i), arg, entry(to.args, i)))),
          );
        return between(
          { left: from.arrow, right: to.arrow },
          { kind: "congruence", from: proof.from, to: proof.to, args },
        );
      }
      case "chain": {
        const [first] = proof.rewrites;
        const whole =
          first && (first.reversed ? first.by.right : first.by.left).arrows.length === proof.left.arrows.length;
        if (!whole) return yield* call(from(forest.ofPath(proof.left), proof));
        const inner = yield* call(natural(first.by));
        return yield* call(from(first.reversed ? inner.to : inner.from, proof));
      }
      case "derived":
        return yield* call(proof.spell({ forest, brackets, from }, proof.parts));
      case "pending": {
        const resolved = resolve(proof.key);
        if (resolved) return yield* call(natural(resolved));
        const [left, right] = [forest.ofPath(proof.left), forest.ofPath(proof.right)];
        const goal =
          goals.get(proof.key) ??
          brackets.infer(left, right, {
            kind: "goal",
            left: forest.ref(left),
            right: forest.ref(right),
            rank: proof.key,
          });
        goals.set(proof.key, goal);
        return goal;
      }
    }
  }

  /** The proof, starting from this bracketing of its left side. */
  function* from(start: Tree, proof: Proof): Recursive<Equality> {
    const rewrites = proof.kind === "chain" ? proof.rewrites : [{ at: 0, by: proof, reversed: false }];
    const steps: Equality[] = [];
    for (const { at, by, reversed } of rewrites) {
      const rule = yield* call(natural(by));
      steps.push(
        yield* call(brackets.rewrite(steps.at(-1)?.to ?? start, at, reversed ? brackets.reverse(rule) : rule)),
      );
    }
    return brackets.chain(same(start), steps);
  }

  function* exactly(proof: Proof, left: TermId, right: TermId): Recursive<Equality> {
    const equality = yield* call(from(forest.of(left), proof));
    return brackets.join(equality, yield* call(brackets.between(equality.to, forest.of(right))));
  }

  const others = also.map((other) => brackets.stepOf(run(natural(other))));
  const root = brackets.stepOf(run(exactly(proof, goal.left, goal.right)));
  return { terms: forest.extra, laws: brackets.laws, ...reachable(brackets.steps, root, others) };
}

/** The step with each of its references changed. */
function mapReferences(step: Inference, change: (ref: StepRef) => StepRef): Inference {
  switch (step.kind) {
    case "fact":
      return { ...step, premises: step.premises.map(change) };
    case "symmetry":
    case "operand":
      return { ...step, of: change(step.of) };
    case "transitivity":
      return { ...step, first: change(step.first), second: change(step.second) };
    case "congruence":
      return { ...step, args: step.args.map((arg) => (arg === null ? null : change(arg))) };
    default:
      return step;
  }
}

/** Only the steps that the root and the others need, each after those that it uses. */
function reachable(
  steps: readonly Inference[],
  root: StepRef,
  others: readonly StepRef[],
): Pick<Certificate, "steps" | "root"> {
  const kept: Inference[] = [];
  const places: StepRef[] = [];
  const ahead = [root, ...others.toReversed()];
  for (let ref = ahead.at(-1); ref !== undefined; ref = ahead.at(-1)) {
    const step = entry(steps, ref);
    const missing = references(step).filter((used) => places[used] === undefined);
    if (missing.length > 0) ahead.push(...missing.reverse());
    else {
      places[ref] ??= kept.push(mapReferences(step, (used) => entry(places, used))) - 1;
      ahead.pop();
    }
  }
  return { root: entry(places, root), steps: kept };
}

/** The earlier steps that a step uses. */
export function references(step: Inference): StepRef[] {
  const found: StepRef[] = [];
  mapReferences(step, (ref) => found.push(ref));
  return found;
}
