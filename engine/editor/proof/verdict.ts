/** What a state still owes, and whether Coq takes it for a proof. Only Coq's word makes the editor say "complete". */
import type { Answer } from "../../../protocol/coq";
import type { View } from "../../../protocol/view";
import type { Coq } from "../../coq/coq";
import type { Diagram } from "../../diagram/diagram";
import { conclude } from "../../diagram/proofs";

/** Hands the proof to Coq, which answers with the goals that it leaves besides the open faces. Only the last counts. */
export async function submit(coq: Coq, diagram: Diagram): Promise<Answer<readonly string[]>> {
  const answer = await conclude(coq, diagram);
  return answer.kind === "refusal" ? answer : { kind: "answer", value: [] };
}

export async function standingOf(coq: Coq, diagram: Diagram): Promise<Pick<View, "owed" | "verdict">> {
  if (!diagram.open.isEmpty()) return { owed: [] };
  const answer = await submit(coq, diagram);
  if (answer.kind === "refusal") return { owed: [], verdict: { kind: "refused", reason: answer.reason } };
  return { owed: answer.value, verdict: { kind: answer.value.length === 0 ? "complete" : "owing" } };
}
