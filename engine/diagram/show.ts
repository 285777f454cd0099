import { Describe } from "../../protocol/coq";
import type { Equation, Snapshot } from "../../protocol/terms";
import type { Coq } from "../coq/coq";

/** An equation on one line, as the user would write it. */
export async function showEquation(
  coq: Pick<Coq, "demand">,
  snapshot: Snapshot,
  { left, right }: Equation,
): Promise<string> {
  const sides = await coq.demand(Describe, { snapshot, subjects: [{ path: left }, { path: right }], detail: "label" });
  return sides.map(({ text }) => text).join(" = ");
}
