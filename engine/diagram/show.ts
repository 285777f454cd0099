import { Describe } from "../../protocol/coq";
import type { Equation, Snapshot } from "../../protocol/terms";
import type { Coq } from "../coq/coq";

/** An equation on one line, with the library's own equality. A plugin of the first revision can only print its sides. */
export async function showEquation(
  coq: Pick<Coq, "demand" | "call">,
  snapshot: Snapshot,
  { left, right }: Equation,
): Promise<string> {
  const subjects = coq.call.requests ? [{ equation: { left, right } }] : [{ path: left }, { path: right }];
  const texts = await coq.demand(Describe, { snapshot, subjects, detail: "label" });
  return texts.map(({ text }) => text).join(" = ");
}
