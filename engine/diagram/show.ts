import { Describe } from "../../protocol/coq";
import type { Equation, Snapshot } from "../../protocol/terms";
import type { Coq } from "../coq/coq";

/** An equation on one line, with the library's own equality. */
export async function showEquation(
  coq: Pick<Coq, "demand">,
  snapshot: Snapshot,
  { left, right }: Equation,
): Promise<string> {
  const [shown] = await coq.demand(Describe, { snapshot, subjects: [{ equation: { left, right } }], detail: "label" });
  return shown?.text ?? "";
}
