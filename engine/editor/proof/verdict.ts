/** What a state still owes, and whether Coq takes it for a proof. Only the kernel's word makes the editor say "complete". */
import { type Answer, Check, type Obligation } from "../../../protocol/coq";
import type { View } from "../../../protocol/view";
import { current, type History } from "../../commands/history";
import type { Watcher } from "../../commands/run";
import type { Coq } from "../../coq/coq";
import { conclude, owed } from "../../diagram/proofs";

const describe = ({ name, statement }: Obligation): string => (name ? `?${name} : ${statement}` : statement);

/** The goals that the proof leaves besides its open faces. */
async function obligations(coq: Coq, history: History): Promise<Answer<readonly string[]>> {
  const answer = await owed(coq, current(history));
  return answer.kind === "refusal" ? answer : { kind: "answer", value: answer.value.map(describe) };
}

/** Hands the proof to Coq, has the kernel check it, and gives its `obligations`. Only the last proof of a tactic call counts. */
export async function submit(coq: Coq, history: History, watcher: Watcher): ReturnType<typeof obligations> {
  const diagram = current(history);
  let answer = await conclude(coq, diagram);
  if (answer.kind === "answer") answer = await coq.askWhile(Check, { snapshot: diagram.snapshot }, watcher);
  return answer.kind === "refusal" ? answer : obligations(coq, history);
}

export async function standingOf(
  coq: Coq,
  history: History,
  watcher: Watcher,
): Promise<Pick<View, "owed" | "verdict">> {
  const { open, snapshot } = current(history);
  if (!open.isEmpty()) {
    // Asking builds the whole proof term, which most steps can do without: they make no evar.
    const answer = snapshot === history.initial.snapshot ? undefined : await obligations(coq, history);
    return { owed: answer?.kind === "answer" ? answer.value : [] };
  }
  const answer = await submit(coq, history, watcher);
  if (answer.kind === "refusal") return { verdict: { kind: "refused", reason: answer.reason } };
  return { owed: answer.value, verdict: { kind: answer.value.length === 0 ? "complete" : "owing" } };
}
