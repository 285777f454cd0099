/** The laws of a symmetry, as steps on crossings of single wires. */
import {
  associator,
  type Atom,
  backwards,
  type Box,
  boxed,
  braiding,
  type Cell,
  compose,
  homAt,
  identity,
  leftUnitor,
  leftWhisker,
  rightUnitor,
  rightWhisker,
  type Tree,
} from "../diagram/cell";
import { flatten, type Side } from "../diagram/diagram";
import { type Argument, byLaw, Derivation, type Equation, reversed, type Step } from "./derivation";

const swap = (x: Tree, y: Tree): Cell => boxed(braiding(x, y));

function law(name: string, left: Cell, right: Cell, ...args: readonly Argument[]): Equation {
  return byLaw(left, right, name, ...(homAt("right", left.source).symmetry ?? []), ...args);
}

export function involution(x: Tree, y: Tree): Equation {
  const twice = compose(swap(x, y), swap(y, x));
  return law("crosses_twice", twice, identity(twice.source), x, y);
}

/** The equation that takes a braiding apart, unless it is the crossing of two wires. */
function expansion(x: Tree, y: Tree): Equation | undefined {
  if (x.kind === "unit") return law("crosses_left_unit", compose(swap(x, y), rightUnitor(y, x)), leftUnitor(x, y), y);
  if (y.kind === "unit") return law("crosses_right_unit", compose(swap(x, y), leftUnitor(y, x)), rightUnitor(x, y), x);
  if (x.kind === "tensor") {
    const { left: a, right: b } = x;
    const whole = compose(backwards(associator(a, b, y)), swap(x, y), backwards(associator(y, a, b)));
    const parts = compose(leftWhisker(a, swap(b, y)), backwards(associator(a, y, b)), rightWhisker(swap(a, y), b));
    return law("crosses_left_tensor", whole, parts, a, b, y);
  }
  if (y.kind === "atom") return undefined;
  const { left: a, right: b } = y;
  const whole = compose(associator(x, a, b), swap(x, y), associator(a, b, x));
  const parts = compose(rightWhisker(swap(x, a), b), associator(a, x, b), leftWhisker(a, swap(x, b)));
  return law("crosses_right_tensor", whole, parts, x, a, b);
}

/** Leaves only crossings of single wires, but for the layers in `kept`. */
export function expandBraidings(derivation: Derivation, kept?: Box): void {
  for (let at = 0; at < derivation.layers.length;) {
    const { offset, box } = derivation.layer(at);
    const equation = box.kind === "braiding" && box !== kept ? expansion(box.left, box.right) : undefined;
    if (equation) derivation.rewrite(at, offset, equation);
    else at++;
  }
}

/** From the box followed by a wire that crosses its outputs, coming from this side, to the wire crossing its inputs first. */
export function slide(box: Box, wire: Atom, from: Side): Step[] {
  const [cell, { source, target }] = [boxed(box), box];
  const [left, right] =
    from === "left"
      ? [compose(leftWhisker(wire, cell), swap(wire, target)), compose(swap(wire, source), rightWhisker(cell, wire))]
      : [compose(rightWhisker(cell, wire), swap(target, wire)), compose(swap(source, wire), leftWhisker(wire, cell))];
  const expanded = (side: Cell): Step[] => {
    const derivation = new Derivation(flatten(side));
    expandBraidings(derivation, box);
    return derivation.steps;
  };
  const equation = law(`slides_${from}`, left, right, wire, source, target, cell);
  return [
    ...reversed(expanded(left)),
    { kind: "equation", at: 0, offset: 0, equation, reversed: false },
    ...expanded(right),
  ];
}
