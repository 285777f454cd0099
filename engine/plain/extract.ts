/** Turns one sentence that has `diagram` tactics into plain Coq, in a Coq that stands just before it. */
import type { Tactics } from "../../protocol/plain";
import { splitSentences } from "../project/sentences";
import { type DiagramTactic, quietened, sequential } from "../project/tactics";
import type { Edit } from "../project/text";
import type { Reply } from "../project/toplevel";
import { rewordings } from "./edits";
import type { Recorder } from "./recorder";

/** Runs sentences, replies for the last or for the one that fails, and takes them back. */
export type Attempt = (sentences: readonly string[]) => Promise<Reply>;

export type Extraction =
  /** `rewordings` gives the edit at index `choice`, also for a text that has changed elsewhere. */
  | { readonly kind: "extracted"; readonly edit: Edit; readonly proofs: readonly Tactics[]; readonly choice: number }
  /** The sentence runs, but has no plain form. A sentence that does not run is `rejected`. */
  | { readonly kind: "failed"; readonly message: string }
  | Exclude<Reply, { kind: "accepted" }>;

/** The goals as `Show` prints them, without the numbers and the names that Coq makes up. */
export const goalsIn = (output: string): string => output.replace(/\(ID \d+\)|(?<=\?)[\p{L}\p{N}_']+|\s+/gu, "");

const countIn = (output: string): string => output.match(/^\d+ (?:focused )?goals?|^goal \d+/gm)?.join() ?? "";

/** Takes all the tactics of one sentence. */
export async function extract(
  text: string,
  tactics: readonly [DiagramTactic, ...DiagramTactic[]],
  attempt: Attempt,
  recorder: Recorder,
): Promise<Extraction> {
  const { sentence } = tactics[0];
  const [original, recorded] = await recorder.during(() => attempt([sequential(quietened(sentence.text)), "Show."]));
  if (original.kind !== "accepted") return original;
  const proofs = [];
  for (const proof of recorded) {
    if (proof.kind === "failed") return proof;
    proofs.push(proof.tactics);
  }
  let message = "";
  let plausible: Extraction | undefined;
  for (const [choice, edit] of rewordings(text, tactics, proofs).entries()) {
    const written = text.slice(sentence.start, edit.start) + edit.text + text.slice(edit.end, sentence.end);
    const reply = await attempt([...splitSentences(written).map(({ text }) => text), "Show."]);
    if (reply.kind === "interrupted" || reply.kind === "exited") return reply;
    message ||= reply.kind === "rejected" ? reply.message : "In its place in the proof, it leaves other goals.";
    if (reply.kind === "rejected") continue;
    if (goalsIn(reply.output) === goalsIn(original.output)) return { kind: "extracted", edit, proofs, choice };
    // A later goal may mention the proof itself, which then reads differently.
    if (countIn(reply.output) === countIn(original.output)) plausible ??= { kind: "extracted", edit, proofs, choice };
  }
  return plausible ?? { kind: "failed", message };
}
