/** The quick fix for a goal about a structure that is not declared. Coq's error names the command that declares it. */
import { CodeAction, CodeActionKind, type CodeActionProvider, type TextDocument, WorkspaceEdit } from "vscode";
import { endOfLineAfter } from "../../engine/plain/edits";
import { importFor } from "../../engine/project/imports";
import { splitSentences } from "../../engine/project/sentences";
import { importEdits, statementIndex } from "./target";

const OFFER = /put\s+"(Diagram\s+Infer\s+(Category|Functor|Monoidal)\s+[\p{L}\p{N}_'.]+)"\s+before\s+this\s+proof/u;

export interface Declaration {
  readonly title: string;
  readonly edit: WorkspaceEdit;
}

/** The edit that a message offers, for an error at this offset. */
export function offeredDeclaration(document: TextDocument, offset: number, message: string): Declaration | undefined {
  const [, written, kind] = OFFER.exec(message) ?? [];
  if (written === undefined) return undefined;
  const command = written.replace(/\s+/g, " ");
  const text = document.getText();
  const inProof = splitSentences(text).filter(({ start }) => start <= offset);
  const before = inProof.slice(0, statementIndex(inProof));
  const previous = before.at(-1);
  const insertions = [
    ...importEdits({ text, before, cursor: offset }, importFor([])),
    previous ? { start: endOfLineAfter(text, previous), text: `\n${command}` } : { start: 0, text: `${command}\n` },
  ];
  const edit = new WorkspaceEdit();
  for (const { start, text } of insertions) edit.insert(document.uri, document.positionAt(start), text);
  return { title: `Declare the ${kind === "Monoidal" ? "Monoidal Structure" : kind}`, edit };
}

/** The error may be one of ours, or come from the user's language server. */
export const declarationFixes: CodeActionProvider = {
  provideCodeActions: (document, _, { diagnostics }) =>
    diagnostics.flatMap((diagnostic) => {
      const offer = offeredDeclaration(document, document.offsetAt(diagnostic.range.start), diagnostic.message);
      if (offer === undefined) return [];
      return Object.assign(new CodeAction(offer.title, CodeActionKind.QuickFix), {
        edit: offer.edit,
        diagnostics: [diagnostic],
      });
    }),
};
