/** Equalities between diagrams, whose steps are only worked out if a proof uses them. */
import { entry } from "../../category/terms";
import { bracketed } from "../diagram/brackets";
import { type Application, type Box, boxed } from "../diagram/cell";
import { type StringDiagram, flatten, type Layer, shifted } from "../diagram/diagram";
import { congruence, type Decider } from "../proof/decide";
import { type Equation, moved, reversed, type CellStep } from "../proof/derivation";

export interface Equality {
  readonly left: StringDiagram;
  readonly right: StringDiagram;
  readonly steps: () => readonly CellStep[];
}

/** What surrounds a part of a diagram. */
export interface Context {
  readonly above: readonly Layer[];
  readonly offset: number;
  readonly below: readonly Layer[];
}

export function reflexivity(diagram: StringDiagram): Equality {
  return { left: diagram, right: diagram, steps: () => [] };
}

export function byEquation(equation: Equation): Equality {
  const steps = (): CellStep[] => [{ kind: "equation", at: 0, offset: 0, equation, reversed: false }];
  return { left: flatten(equation.left), right: flatten(equation.right), steps };
}

export function converse({ left, right, steps }: Equality): Equality {
  return { left: right, right: left, steps: () => reversed(steps()) };
}

/** Each must start at a diagram with the key of the one at which the last ended. */
export function transitivity(decider: Decider, first: Equality, ...rest: readonly Equality[]): Equality {
  if (rest.length === 0) return first;
  const all = [first, ...rest];
  const steps = (): CellStep[] =>
    all.flatMap(({ left, steps }, i) => [...decider.steps(all[i - 1]?.right ?? left, left), ...steps()]);
  return { left: first.left, right: (rest.at(-1) ?? first).right, steps };
}

/** The equality in a context, within a diagram that starts as `outer` does. */
export function within(outer: StringDiagram, { above, offset, below }: Context, inner: Equality): Equality {
  const put = ({ layers }: StringDiagram): StringDiagram => ({
    ...outer,
    layers: [...above, ...shifted(layers, offset), ...below],
  });
  return { left: put(inner.left), right: put(inner.right), steps: () => moved(inner.steps(), above.length, offset) };
}

/** Rewrites a diagram that has the key of the rule's left side in this context. */
export function rewritten(decider: Decider, diagram: StringDiagram, context: Context, rule: Equality): Equality {
  return transitivity(decider, reflexivity(diagram), within(diagram, context, rule));
}

/** The context of one layer. */
export function around({ layers }: StringDiagram, at: number): Context {
  return { above: layers.slice(0, at), offset: layers[at]?.offset ?? 0, below: layers.slice(at + 1) };
}

export function alone(box: Box): StringDiagram {
  return flatten(boxed(box));
}

/** Rewrites one argument of a box, by an equality that starts at that argument's diagram. */
export function inside(box: Application, index: number, inner: Equality): Equality {
  if (inner.left === inner.right) return reflexivity(alone(box));
  const left = entry(box.args, index);
  const proof = {
    left,
    right: bracketed(left.source, inner.right.layers, left.target),
    get steps() {
      return inner.steps();
    },
  };
  return byEquation(congruence(box, index, proof));
}
