import type { Certificate, Step, StepRef } from "../../protocol/certificate";
import type { Sides, TermId } from "../../protocol/terms";
import { Brackets, type Link, same } from "./brackets";
import type { Proof } from "./proof";
import { entry, type Terms } from "./terms";
import { Forest, type Tree } from "./tree";

/** Spells out a proof of the goal's normal form as steps that mind every bracket. */
export function certify(
  terms: Terms,
  goal: Sides,
  proof: Proof,
  resolve: (key: number) => Proof | undefined,
  also: readonly Proof[],
): Certificate {
  const forest = new Forest(terms);
  const brackets = new Brackets(forest);
  const links = new Map<Proof, Link>();
  const goals = new Map<number, Link>();

  /** The proof, between whichever bracketings suit it. */
  function natural(proof: Proof): Link {
    const link = links.get(proof) ?? spell(proof);
    links.set(proof, link);
    return link;
  }

  function spell(proof: Proof): Link {
    const between = ({ left, right }: Sides, step: Step): Link =>
      brackets.link(forest.of(left), forest.of(right), step);
    switch (proof.kind) {
      case "fact": {
        const fact = terms.fact(proof.fact);
        const premises = fact.premises.map(({ left, right }, i) =>
          brackets.stepOf(exactly(entry(proof.premises, i), left, right)),
        );
        return between(fact, { kind: "fact", fact: proof.fact, premises });
      }
      case "conversion":
        return between(proof.sides, { kind: "conversion", left: proof.sides.left, right: proof.sides.right });
      case "congruence": {
        const [from, to] = [terms.view(proof.from), terms.view(proof.to)];
        const args = from.args.map((arg, i) =>
          arg === to.args[i] ? null : brackets.stepOf(exactly(entry(proof.args, i), arg, entry(to.args, i))),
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
        return from(
          whole ? (first.reversed ? natural(first.by).to : natural(first.by).from) : forest.ofPath(proof.left),
          proof,
        );
      }
      case "pending": {
        const resolved = resolve(proof.key);
        if (resolved) return natural(resolved);
        const [left, right] = [forest.ofPath(proof.left), forest.ofPath(proof.right)];
        const goal =
          goals.get(proof.key) ??
          brackets.link(left, right, {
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
  function from(start: Tree, proof: Proof): Link {
    const rewrites = proof.kind === "chain" ? proof.rewrites : [{ at: 0, by: proof, reversed: false }];
    const steps: Link[] = [];
    for (const { at, by, reversed } of rewrites) {
      steps.push(
        brackets.rewrite(steps.at(-1)?.to ?? start, at, reversed ? brackets.reverse(natural(by)) : natural(by)),
      );
    }
    return brackets.join(same(start), ...steps);
  }

  function exactly(proof: Proof, left: TermId, right: TermId): Link {
    const link = from(forest.of(left), proof);
    return brackets.join(link, brackets.between(link.to, forest.of(right)));
  }

  const others = also.map((other) => brackets.stepOf(natural(other)));
  const root = brackets.stepOf(exactly(proof, goal.left, goal.right));
  return { terms: forest.extra, ...reachable(brackets.steps, root, others) };
}

/** The step with each of its references changed. */
export function mapReferences(step: Step, change: (ref: StepRef) => StepRef): Step {
  switch (step.kind) {
    case "fact":
      return { ...step, premises: step.premises.map(change) };
    case "symmetry":
    case "prefix":
    case "suffix":
      return { ...step, of: change(step.of) };
    case "transitivity":
      return { ...step, first: change(step.first), second: change(step.second) };
    case "congruence":
      return { ...step, args: step.args.map((arg) => (arg === null ? null : change(arg))) };
    default:
      return step;
  }
}

/** Only the steps that the root and the others need. */
function reachable(steps: readonly Step[], root: StepRef, others: readonly StepRef[]): Omit<Certificate, "terms"> {
  const kept: Step[] = [];
  const places = new Map<StepRef, StepRef>();
  const keep = (ref: StepRef): StepRef => {
    const place = places.get(ref) ?? kept.push(mapReferences(entry(steps, ref), keep)) - 1;
    places.set(ref, place);
    return place;
  };
  others.forEach((other) => keep(other));
  return { root: keep(root), steps: kept };
}
