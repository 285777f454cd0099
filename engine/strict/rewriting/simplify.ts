/** The rewrites that are always made: some definitions are opened, inverses cancel, and a functor's boxes merge. */
import { type Box, boxed } from "../diagram/cell";
import { type StringDiagram, flatten, isSymmetric } from "../diagram/diagram";
import { wiring } from "../diagram/wiring";
import type { Decider } from "../proof/decide";
import { byLaw } from "../proof/derivation";
import {
  alone,
  around,
  byEquation,
  converse,
  type Equality,
  inside,
  reflexivity,
  rewritten,
  transitivity,
} from "./equality";
import { content, isImage, spreading, vanishing } from "./images";
import { occurrences } from "./occurrences";

/** That a box followed by its inverse is the identity. */
export interface Cancellation {
  readonly inverse: Box;
  readonly equality: Equality;
}

/** The tensor of two arrows is never shown as one box. */
function asWhiskerings(box: Box): Equality | undefined {
  if (box.kind !== "opaque" || box.equals?.kind !== "bimap") return undefined;
  return byEquation(byLaw(boxed(box), box.equals.cell, box.equals.proof));
}

export class Simplifier {
  /** By the key of the first box. */
  readonly cancellations = new Map<number, Cancellation[]>();
  private readonly simple = new Set<Box>();

  constructor(
    readonly decider: Decider,
    private readonly definitionOf: (box: Box) => Equality | undefined,
  ) {}

  /** Starts at this very diagram. */
  simplify(diagram: StringDiagram): Equality {
    const steps: Equality[] = [];
    for (let step = this.step(diagram); step; step = this.step(step.right)) steps.push(step);
    return transitivity(this.decider, reflexivity(diagram), ...steps);
  }

  /** The same equality between the simplified sides. */
  both(equality: Equality): Equality {
    return transitivity(this.decider, converse(this.simplify(equality.left)), equality, this.simplify(equality.right));
  }

  private step(diagram: StringDiagram): Equality | undefined {
    const { decider } = this;
    for (const [at, { box }] of diagram.layers.entries()) {
      const change = this.simple.has(box) ? undefined : this.ofBox(box);
      if (change) return rewritten(decider, diagram, around(diagram, at), change);
      this.simple.add(box);
    }
    for (const { box, outputs } of wiring(diagram, isSymmetric(diagram)).nodes) {
      const next = outputs[0]?.to.node?.box;
      for (const rule of this.ofPair(box, next, outputs.length === 0)) {
        const [context] = occurrences(decider, rule.left, diagram);
        if (context) return rewritten(decider, diagram, context, rule);
      }
    }
    return undefined;
  }

  private ofBox(box: Box): Equality | undefined {
    const definition = this.definitionOf(box) ?? asWhiskerings(box);
    if (definition || box.kind !== "application") return definition;
    for (const [index, arg] of box.args.entries()) {
      const inner = this.simplify(flatten(arg));
      if (inner.right !== inner.left) return inside(box, index, inner);
    }
    const vanishes = isImage(box) && vanishing(this.decider, box);
    return vanishes ? transitivity(this.decider, reflexivity(alone(box)), vanishes) : undefined;
  }

  /** A box with no outputs has no next one, and yet may meet its inverse. */
  private ofPair(box: Box, next: Box | undefined, isLoose: boolean): Equality[] {
    const { boxKey } = this.decider;
    const rules = (this.cancellations.get(boxKey(box)) ?? [])
      .filter(({ inverse }) => isLoose || (next && boxKey(next) === boxKey(inverse)))
      .map(({ equality }) => equality);
    const merges =
      next &&
      isImage(box) &&
      isImage(next) &&
      box.operator === next.operator &&
      box.target === next.source &&
      content(box).target === content(next).source;
    return merges ? [...rules, converse(spreading(box, next))] : rules;
  }
}
