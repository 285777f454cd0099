/**
 * A rule `f · delete = delete` lets a box with no outputs absorb whatever stands before it. It also splits the deletion of
 * a tensor into those of its two factors, with `f` the deletion of one of them. No diagram suggests that instance, since
 * none shows such an `f`.
 */
import {
  type Box,
  boxed,
  type Cell,
  compose,
  identity,
  leftUnitor,
  rightWhisker,
  type Tree,
  width,
} from "../diagram/cell";
import { flatten } from "../diagram/diagram";
import { type CellRule, type CellTheory, type Request, variablesOf } from "./theory";

const headOf = (box: Box | undefined): number | undefined =>
  box && "heads" in box && width(box.target) === 0 ? box.heads[0] : undefined;

/** The head of the box that absorbs, if this is such a rule. */
function absorbing(rule: CellRule): number | undefined {
  const sides = rule.patterns[0]?.sides.toSorted((a, b) => a.layers.length - b.layers.length) ?? [];
  const [short, long] = sides.map(({ layers }) => layers.map(({ box }) => box));
  const isShaped = short?.length === 1 && long?.length === 2 && variablesOf(rule).length === 1;
  return isShaped && headOf(short[0]) === headOf(long[1]) ? headOf(short[0]) : undefined;
}

/** The instances that split each deletion that has come up, with a key for each. */
export function* splittings({ rules, definitions }: CellTheory): Generator<readonly [string, Request]> {
  const deletions = [...definitions.depths.keys()].filter((box) => headOf(box) !== undefined);
  for (const rule of deletions.length > 0 ? rules : []) {
    const [head, [slot = -1]] = [absorbing(rule), variablesOf(rule)];
    const own = deletions.filter((box) => headOf(box) === head);
    for (const { source } of own) {
      if (source.kind !== "tensor" || width(source.left) === 0 || width(source.right) === 0) continue;
      const first = own.find((box) => box.source === source.left);
      // The instance at an identity says nothing, but it brings up the deletion of the first factor.
      const value = first ? beside(first, source.right) : identity(source.left);
      yield [
        `${rule.wire.id} split ${source.id} ${flatten(value).layers.length}`,
        { rule, bindings: [{ slot, value }] },
      ];
    }
  }
}

function beside(deletion: Box, wires: Tree): Cell {
  return compose(rightWhisker(boxed(deletion), wires), leftUnitor(deletion.target, wires));
}
