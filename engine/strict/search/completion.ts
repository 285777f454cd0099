/**
 * Knuth and Bendix's completion, for the overlaps of an equation with a unit law. A unit is plugged into an input of the
 * equation, or a counit into an output, and the laws then remove it. That is the argument of Eckmann and Hilton.
 */
import { entry } from "../../category/terms";
import { type Box, width, type Word, word } from "../diagram/cell";
import { size, type StringDiagram, wordAfter } from "../diagram/diagram";
import type { Decider } from "../proof/decide";
import { converse, type Equality, reflexivity, transitivity, within } from "../rewriting/equality";
import { rewrites } from "../rewriting/rewrite";
import { type Effort, LIMITS } from "./policy";

/** The equations with fewer wires come sooner to an end. */
const weightOf = ({ left, right }: Equality): number =>
  size(left) + size(right) + left.source.length + wordAfter(left.source, left.layers).length;

const placesOf = (part: Word, wires: Word): number[] =>
  [...wires.keys()].filter((offset) => part.length > 0 && part.every((wire, i) => wires[offset + i] === wire));

/** Each way to put the box, which has no inputs or no outputs, at the equation's boundary. */
function plugged(equation: Equality, box: Box): Equality[] {
  const { left } = equation;
  const [made, taken] = [word(box.target), word(box.source)];
  const before = (offset: number): Equality =>
    within(
      { ...left, source: left.source.toSpliced(offset, made.length) },
      { above: [{ offset, box }], offset: 0, below: [] },
      equation,
    );
  const after = (offset: number): Equality =>
    within(left, { above: [], offset: 0, below: [{ offset, box }] }, equation);
  return [
    ...placesOf(made, left.source).map(before),
    ...placesOf(taken, wordAfter(left.source, left.layers)).map(after),
  ];
}

class Completion {
  /** No rule changes any of these, but for the one that it is. */
  private kept: Equality[] = [];
  private rules: Equality[] = [];

  constructor(
    private readonly decider: Decider,
    private readonly effort: Effort,
  ) {}

  run(given: readonly Equality[], limit: number): Equality[] {
    const { decider, effort } = this;
    const boxes = given.flatMap((equation) => this.oriented(equation)?.left.layers ?? []).map(({ box }) => box);
    const units = new Map(
      boxes.filter((box) => width(box.source) * width(box.target) === 0).map((box) => [decider.boxKey(box), box]),
    );
    const waiting = units.size > 0 ? [...given] : [];
    const seen = new Set<string>();
    for (let count = 0; waiting.length > 0 && count < LIMITS.overlaps && effort.spent < limit; count++) {
      const taken = entry(waiting.sort((a, b) => weightOf(a) - weightOf(b)).splice(0, 1), 0);
      const equation = this.normalised(taken);
      const keys = [equation.left, equation.right].map((side) => decider.key(side));
      const key = `${equation.left.source.map(({ id }) => id).join()} ${keys.toSorted().join(" = ")}`;
      if (keys[0] === keys[1] || seen.size === seen.add(key).size) continue;
      waiting.push(...this.keep(equation));
      for (const overlap of [...units.values()].flatMap((unit) => plugged(equation, unit))) {
        const normal = this.normalised(overlap);
        if (weightOf(normal) < weightOf(overlap)) waiting.push(normal);
      }
    }
    return this.kept.filter((equation) => !given.includes(equation));
  }

  /** Gives back the older equations that the new one simplifies. */
  private keep(equation: Equality): Equality[] {
    const rule = this.oriented(equation);
    const isStale = ({ left, right }: Equality): boolean =>
      rule !== undefined && [left, right].some((side) => this.step(rule, side));
    const stale = this.kept.filter(isStale);
    this.kept = [...this.kept.filter((one) => !stale.includes(one)), equation];
    this.rules = this.kept.flatMap((one) => this.oriented(one) ?? []);
    return stale;
  }

  /** Towards fewer boxes, or from one box to an older one. */
  private oriented(equation: Equality): Equality | undefined {
    const { left, right } = equation;
    const [ours, theirs] = [left, right].map(({ layers: [only, other] }) =>
      only && !other ? this.decider.boxKey(only.box) : NaN,
    );
    const surplus = size(left) - size(right) || (ours ?? NaN) - (theirs ?? NaN);
    return surplus > 0 ? equation : surplus < 0 ? converse(equation) : undefined;
  }

  private normalised(equation: Equality): Equality {
    const [left, right] = [this.normalForm(equation.left), this.normalForm(equation.right)];
    return left.right === equation.left && right.right === equation.right
      ? equation
      : transitivity(this.decider, converse(left), equation, right);
  }

  private normalForm(diagram: StringDiagram): Equality {
    for (const rule of this.rules) {
      const step = this.step(rule, diagram);
      if (step) return transitivity(this.decider, step, this.normalForm(step.right));
    }
    return reflexivity(diagram);
  }

  private step(rule: Equality, diagram: StringDiagram): Equality | undefined {
    this.effort.step(diagram.layers.length);
    return rewrites(this.decider, rule, diagram)[0];
  }
}

/** The new equations that follow from these. It stops when `limit`, a share of the bound, is spent. */
export const overlaps = (decider: Decider, effort: Effort, equations: readonly Equality[], limit: number): Equality[] =>
  new Completion(decider, effort).run(equations, limit);
