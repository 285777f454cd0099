/** Underlines what is wrong in `.diag` documents: their syntax always, and a failed step while it is being edited. */
import { Diagnostic, Disposable, Range, type TextDocument, languages, workspace } from "vscode";
import { type Failure, mistakes, parseScript } from "../../engine/script/script";
import type { ScriptView } from "../../protocol/view";
import { PREFIX } from "../settings";

export const LANGUAGE = "commutative-diagram";

const syntaxErrors = languages.createDiagnosticCollection(`${PREFIX}.syntax`);
export const replayFailures = languages.createDiagnosticCollection(`${PREFIX}.replay`);

function underline(document: TextDocument, { line, span, message }: Failure): Diagnostic {
  const start = (span?.column ?? 1) - 1;
  const end = span === undefined ? Number.MAX_SAFE_INTEGER : start + span.length;
  return new Diagnostic(document.validateRange(new Range(line - 1, start, line - 1, end)), message);
}

/** Nothing, if the line's syntax is already underlined. */
export function toDiagnostic(document: TextDocument, failure: NonNullable<ScriptView["failure"]>): Diagnostic[] {
  const { line, column, message } = failure;
  if (syntaxErrors.get(document.uri)?.some(({ range }) => range.start.line === line - 1)) return [];
  return [underline(document, { kind: "mistake", line, message, span: { column, length: document.getText().length } })];
}

function check(document: TextDocument): void {
  if (document.languageId !== LANGUAGE) return;
  const parsed = parseScript(document.getText());
  const failures = parsed.kind === "script" ? mistakes(parsed.script) : [parsed];
  syntaxErrors.set(
    document.uri,
    failures.map((failure) => underline(document, failure)),
  );
}

export function checkScripts(): Disposable {
  workspace.textDocuments.forEach(check);
  return Disposable.from(
    syntaxErrors,
    replayFailures,
    workspace.onDidOpenTextDocument(check),
    workspace.onDidChangeTextDocument(({ document }) => check(document)),
    workspace.onDidCloseTextDocument(({ uri }) => syntaxErrors.delete(uri)),
  );
}
