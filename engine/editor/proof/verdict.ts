/** What a state still owes, and whether Coq takes it for a proof. Only Coq's word makes the editor say "complete". */
import type { Answer, Obligation } from "../../../protocol/coq";
import type { View } from "../../../protocol/view";
import { current, type History } from "../../commands/history";
import type { Coq } from "../../coq/coq";
import { conclude, owed } from "../../diagram/proofs";

const describe = ({ name, statement }: Obligation): string => (name ? `?${name} : ${statement}` : statement);

/** The goals that the proof leaves besides its open faces. */
async function obligations(coq: Coq, history: History): Promise<Answer<readonly string[]>> {
  const answer = await owed(coq, current(history));
  return answer.kind === "refusal" ? answer : { kind: "answer", value: answer.value.map(describe) };
}

/** Hands the proof to Coq, and gives its `obligations`. Only the last proof of a tactic call counts. */
export async function submit(coq: Coq, history: History): ReturnType<typeof obligations> {
  const answer = await conclude(coq, current(history));
  return answer.kind === "refusal" ? answer : obligations(coq, history);
}

export async function standingOf(coq: Coq, history: History): Promise<Pick<View, "owed" | "verdict">> {
  const { open, snapshot } = current(history);
  if (!open.isEmpty()) {
    // Asking builds the whole proof term, which most steps can do without: they make no evar.
    const answer = snapshot === history.initial.snapshot ? undefined : await obligations(coq, history);
    return { owed: answer?.kind === "answer" ? answer.value : [] };
  }
  const answer = await submit(coq, history);
  if (answer.kind === "refusal") return { verdict: { kind: "refused", reason: answer.reason } };
  return { owed: answer.value, verdict: { kind: answer.value.length === 0 ? "complete" : "owing" } };
}
