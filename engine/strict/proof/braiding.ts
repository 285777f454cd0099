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
  tensor,
  type Tree,
  width,
} from "../diagram/cell";
import { bracketed } from "../diagram/brackets";
import { flatten, inputs, type Layer, outputs, type Side, type StringDiagram } from "../diagram/diagram";
import { type Argument, byLaw, Derivation, type Equation, reversed, type CellStep } from "./derivation";
import { pull } from "./pull";

const swap = (x: Tree, y: Tree): Cell => boxed(braiding(x, y));

function law(name: string, left: Cell, right: Cell, ...args: readonly Argument[]): Equation {
  return byLaw(left, right, name, ...(homAt("right", left.source).symmetry ?? []), ...args);
}

export function involution(x: Tree, y: Tree): Equation {
  const twice = compose(swap(x, y), swap(y, x));
  return law("crosses_twice", twice, identity(twice.source), x, y);
}

export function unitCrossing(x: Tree, one: Tree): Equation {
  return law("crosses_right_unit", compose(swap(x, one), leftUnitor(one, x)), rightUnitor(x, one), x);
}

export function hexagon(x: Tree, a: Tree, b: Tree): Equation {
  const whole = compose(associator(x, a, b), swap(x, tensor(a, b)), associator(a, b, x));
  const parts = compose(rightWhisker(swap(x, a), b), associator(a, x, b), leftWhisker(a, swap(x, b)));
  return law("crosses_right_tensor", whole, parts, x, a, b);
}

export function leftSlide(x: Tree, f: Cell): Equation {
  const [left, right] = [compose(leftWhisker(x, f), swap(x, f.target)), compose(swap(x, f.source), rightWhisker(f, x))];
  return law("slides_left", left, right, x, f.source, f.target, f);
}

function rightSlide(y: Tree, f: Cell): Equation {
  const [left, right] = [compose(rightWhisker(f, y), swap(f.target, y)), compose(swap(f.source, y), leftWhisker(y, f))];
  return law("slides_right", left, right, y, f.source, f.target, f);
}

/** The equation that takes a braiding apart, unless it is the crossing of two wires. */
function expansion(x: Tree, y: Tree): Equation | undefined {
  if (x.kind === "unit") return law("crosses_left_unit", compose(swap(x, y), rightUnitor(y, x)), leftUnitor(x, y), y);
  if (y.kind === "unit") return unitCrossing(x, y);
  if (x.kind === "tensor") {
    const { left: a, right: b } = x;
    const whole = compose(backwards(associator(a, b, y)), swap(x, y), backwards(associator(y, a, b)));
    const parts = compose(leftWhisker(a, swap(b, y)), backwards(associator(a, y, b)), rightWhisker(swap(a, y), b));
    return law("crosses_left_tensor", whole, parts, a, b, y);
  }
  return y.kind === "atom" ? undefined : hexagon(x, y.left, y.right);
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
export function slide(box: Box, wire: Atom, from: Side): CellStep[] {
  const equation = (from === "left" ? leftSlide : rightSlide)(wire, boxed(box));
  const expanded = (side: Cell): CellStep[] => {
    const derivation = new Derivation(flatten(side));
    expandBraidings(derivation, box);
    return derivation.steps;
  };
  return [
    ...reversed(expanded(equation.left)),
    { kind: "equation", at: 0, offset: 0, equation, reversed: false },
    ...expanded(equation.right),
  ];
}

/** Brings to the place `at` the boxes below it that lie wholly on a block of wires. Gives them as layers of that block. */
function gather(derivation: Derivation, at: number, start: number, block: Tree): Layer[] {
  const gathered: Layer[] = [];
  let wires = width(block);
  for (let index = at; index < derivation.layers.length; index++) {
    const first = at + gathered.length;
    const way = pull(derivation.layers.slice(first), index - first).find(
      ({ top }) => top.box.kind !== "braiding" && top.offset >= start && top.offset + inputs(top) <= start + wires,
    );
    if (!way) continue;
    way.sides.forEach((side, passed) => derivation.interchange(index - 1 - passed, side));
    gathered.push({ offset: way.top.offset - start, box: way.top.box });
    wires += outputs(way.top) - inputs(way.top);
  }
  return gathered;
}

/** Takes the boxes of one of its blocks from below the braiding at `at` to above it. False if there are none. */
function raiseThrough(derivation: Derivation, at: number): boolean {
  const { offset, box } = derivation.layer(at);
  if (box.kind !== "braiding") return false;
  const { left: x, right: y } = box;
  const first = gather(derivation, at + 1, offset, y);
  const second = first.length > 0 ? [] : gather(derivation, at + 1, offset + width(y), x);
  if (first.length + second.length === 0) return false;
  const equation = first.length > 0 ? leftSlide(x, bracketed(y, first)) : rightSlide(y, bracketed(x, second));
  derivation.rewrite(at, offset, equation, true);
  return true;
}

/** Takes the boxes above the braidings of whole blocks, by one use of naturality for each block, however many wires cross. */
export function aboveBraidings(diagram: StringDiagram): Derivation {
  const derivation = new Derivation(diagram);
  for (let at = 0; at < derivation.layers.length;) at = raiseThrough(derivation, at) ? Math.max(0, at - 1) : at + 1;
  return derivation;
}
