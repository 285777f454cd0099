/** Proves the lemmas of `DiagramCoherence.v` about a symmetry from its three axioms, since a plain proof cannot cite them. */
import { leftUnitor, type Tree } from "../diagram/cell";
import { flatten } from "../diagram/diagram";
import { entry } from "../../category/terms";
import { hexagon, involution, leftSlide, unitCrossing } from "../proof/braiding";
import type { Equation, CellProof, CellStep } from "../proof/derivation";
import { boxed, width } from "../diagram/cell";

const by = (equation: Equation, at: number, offset = 0): CellStep => ({
  kind: "equation",
  at,
  offset,
  equation,
  reversed: false,
});
const backBy = (equation: Equation, at: number, offset = 0): CellStep => ({
  kind: "equation",
  at,
  offset,
  equation,
  reversed: true,
});

/** Nothing, if the equation is no such lemma. */
export function symmetryLemma({ left, right, reason }: Equation): CellProof | undefined {
  if (reason.kind !== "law" || typeof reason.law !== "string") return undefined;
  const { layers } = flatten(left);
  const { box } = entry(layers, reason.law === "slides_right" ? 1 : 0);
  const steps = box.kind === "braiding" ? stepsOf(reason.law, box.left, box.right) : undefined;
  return steps && { left, right, steps };

  /** Takes the two objects of the left side's crossing. */
  function stepsOf(law: string, x: Tree, y: Tree): CellStep[] | undefined {
    const f = boxed(entry(layers, 0).box);
    if (law === "slides_right")
      return [backBy(involution(f.source, y), 0), backBy(leftSlide(y, f), 1), by(involution(y, x), 2)];
    if (law === "crosses_left_unit") return [backBy(unitCrossing(y, x), 0), by(involution(y, x), 0)];
    if (law === "crosses_right_unit")
      return [
        backBy(involution(x, y), 1),
        backBy(hexagon(x, y, y), 0),
        backBy(leftSlide(x, leftUnitor(y, y)), 0),
        by(involution(x, y), 0),
      ];
    if (law !== "crosses_left_tensor" || x.kind !== "tensor") return undefined;
    const { left: a, right: b } = x;
    return [
      backBy(involution(b, y), 0, width(a)),
      backBy(involution(a, y), 1),
      backBy(hexagon(y, a, b), 2),
      by(involution(y, x), 2),
    ];
  }
}
