/** What a tactic must not do inside a language server. */
import type { Outcome, Place, ScriptSource } from "../../protocol/tactics";

const INSTEAD = 'Use "Edit diagram" in VS Code, or compile the file with coqc.';

export const nowhereFor = (what: string): string =>
  `The language server does not say which file this is, so there is no place to save the ${what}. ` +
  "Bind the file's directory in _CoqProject.";

/** Why no editor may open, if none may. */
export function reasonNotToEdit({ server, file }: Place, source: ScriptSource): string | undefined {
  if (server === "coq-lsp")
    return `The editor does not open under coq-lsp, which interrupts a tactic at every scroll. ${INSTEAD}`;
  if (server !== undefined && file === undefined && source.kind === "file") return `${nowhereFor("script")} ${INSTEAD}`;
  return undefined;
}

/** coq-lsp keeps the result of a sentence until the sentence changes, and does not know that this one reads a file. */
export function withServerAdvice({ server }: Place, source: ScriptSource, outcome: Outcome): Outcome {
  if (server !== "coq-lsp" || source.kind !== "file" || outcome.kind !== "failed") return outcome;
  const advice = `coq-lsp remembers this failure. Once ${source.name} is repaired, restart the server.`;
  return { kind: "failed", message: `${outcome.message}\n${advice}` };
}
