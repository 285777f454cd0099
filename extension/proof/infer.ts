/** The quick fix for a goal in a category that is not declared. Coq's error names the command that declares it. */
import { CodeAction, CodeActionKind, type CodeActionProvider, type TextDocument, WorkspaceEdit } from "vscode";
import { endOfLineAfter } from "../../engine/plain/edits";
import { importFor } from "../../engine/project/imports";
import { splitSentences } from "../../engine/project/sentences";
import { importEdits, statementIndex } from "./target";

const OFFER = /put\s+"(Diagram\s+Infer\s+Category\s+[\p{L}\p{N}_'.]+)"\s+before\s+this\s+proof/u;

export const DECLARE_CATEGORY = "Declare the Category";

/** The edit that a message offers, for an error at this offset. */
export function offeredDeclaration(document: TextDocument, offset: number, message: string): WorkspaceEdit | undefined {
  const command = OFFER.exec(message)?.[1]?.replace(/\s+/g, " ");
  if (command === undefined) return undefined;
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
  return edit;
}

/** The error may be one of ours, or come from the user's language server. */
export const declarationFixes: CodeActionProvider = {
  provideCodeActions: (document, _, { diagnostics }) =>
    diagnostics.flatMap((diagnostic) => {
      const edit = offeredDeclaration(document, document.offsetAt(diagnostic.range.start), diagnostic.message);
      if (edit === undefined) return [];
      return Object.assign(new CodeAction(DECLARE_CATEGORY, CodeActionKind.QuickFix), {
        edit,
        diagnostics: [diagnostic],
      });
    }),
};
