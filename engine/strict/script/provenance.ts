/** What a proof between cells rests on. */
import type { Equation, CellStep } from "../proof/derivation";

/** The equations that the steps use, and those that prove their premises, each once. */
export function equationsIn(steps: readonly CellStep[]): Equation[] {
  const direct = (some: readonly CellStep[]): Equation[] =>
    some.flatMap((step) => (step.kind === "equation" ? [step.equation] : []));
  const found = new Set(direct(steps));
  for (const { reason } of found)
    for (const arg of reason.kind === "law" ? reason.args : [])
      if (typeof arg === "object" && "steps" in arg) for (const inner of direct(arg.steps)) found.add(inner);
  return [...found];
}
