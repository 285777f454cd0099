/** The goals that the solver must keep closing: a list for each UniMath that the tests run on. */
import type { Reply } from "../../engine/project/toplevel";
import { toolchain } from "../support/coq";
import type { Lemma } from "./lemmas";
import type { Reader } from "./reader";

/** With the lemmas that the authors named, and with none. */
export const MODES = ["named", "unnamed"] as const;
type Mode = (typeof MODES)[number];

/** A line of a list. It has the `Diagram Effort` that each mode may take, for the modes that close the lemma. */
export type Goal = Pick<Lemma, "file" | "name" | "family"> & Partial<Record<Mode, number>>;

/** The release of the Coq under test, such as 8.16. Each comes with a UniMath of its own. */
export async function coqRelease(): Promise<string> {
  return /^\d+\.\d+/.exec((await toolchain()).version)?.[0] ?? "";
}

/** Puts the tactic for the lemma's whole proof, and has the kernel check it. */
export function prove(
  reader: Reader,
  lemma: Lemma,
  tactic: string,
  effort: number,
  limit?: number,
): Promise<{ reply: Reply; seconds: number }> {
  return reader.attempt(lemma.start, [`Set Diagram Effort ${effort}.`, `${tactic}.`, "Qed."], limit);
}
