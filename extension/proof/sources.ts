/** Coq buffers: which documents they are, the lens over their tactics, and Coq's errors in them. */
import {
  CodeLens,
  Diagnostic,
  Disposable,
  type DocumentSelector,
  EventEmitter,
  Range,
  type TextDocument,
  type Uri,
  languages,
  window,
  workspace,
} from "vscode";
import { splitSentences } from "../../engine/project/sentences";
import { findTactics } from "../../engine/project/tactics";
import { type Span, located } from "../../engine/project/text";
import { showError } from "../messages";
import { PREFIX, setting } from "../settings";
import { colourCoq } from "./colours";
import { declarationFixes, offeredDeclaration } from "./infer";

const UNCLAIMED: DocumentSelector = { language: "plaintext", pattern: "**/*.v" };
export const COQ: DocumentSelector = [{ language: "coq" }, { language: "rocq" }, UNCLAIMED];

export function isCoq(document: TextDocument): boolean {
  return languages.match(COQ, document) > 0;
}

/** The manifest claims no `.v` file, since extensions for Rocq and Verilog do. We take those that none has taken. */
function adopt(document: TextDocument): void {
  if (languages.match(UNCLAIMED, document) > 0) void languages.setTextDocumentLanguage(document, "coq");
}

/** Calls `found` once, as soon as the workspace has a `.v` file or the user opens one. */
export function onFirstCoqFile(found: (file: Uri) => Promise<void>): Disposable {
  let isWaiting = true;
  const notice = (file?: Uri): void => {
    if (!isWaiting || file?.scheme !== "file") return;
    isWaiting = false;
    subscriptions.dispose();
    found(file).catch((error: Error) => showError(error.message));
  };
  const watcher = workspace.createFileSystemWatcher("**/*.v", false, true, true);
  const subscriptions = Disposable.from(
    watcher,
    watcher.onDidCreate(notice),
    workspace.onDidOpenTextDocument((document) => isCoq(document) && notice(document.uri)),
  );
  void workspace
    .findFiles("**/*.v", undefined, 1)
    .then(([file]) => notice(file ?? workspace.textDocuments.find(isCoq)?.uri));
  return subscriptions;
}

function lenses(document: TextDocument): CodeLens[] {
  if (!setting("codeLens", document.uri)) return [];
  return findTactics(splitSentences(document.getText())).flatMap(({ verb, start, end }) => {
    const range = new Range(document.positionAt(start), document.positionAt(end));
    const lens = (title: string, command: string): CodeLens =>
      new CodeLens(range, { title, command: `${PREFIX}.${command}`, arguments: [document.uri, start] });
    return [
      lens("Edit diagram", "edit"),
      ...(verb === "export" ? [] : [lens("Insert plain proof", "insertPlainProof")]),
    ];
  });
}

const errors = languages.createDiagnosticCollection(`${PREFIX}.coq`);

/** Tells the user of an error in the text that Coq was given, and underlines it if the buffer still has that text. */
export function showCoqError(document: TextDocument, text: string, error: Span & { message: string }): void {
  const selection = new Range(document.positionAt(error.start), document.positionAt(error.end));
  if (document.getText() === text) errors.set(document.uri, [new Diagnostic(selection, error.message)]);
  const offer = document.getText() === text ? offeredDeclaration(document, error.start, error.message) : undefined;
  const declare = async (): Promise<void> => {
    if (offer && document.getText() === text) await workspace.applyEdit(offer.edit);
    else showError("The file has changed meanwhile, so the declaration was not written.");
  };
  showError(located(workspace.asRelativePath(document.uri), text, error.start, error.message), {
    ...(offer && { [offer.title]: declare }),
    "Go There": () => window.showTextDocument(document, { selection }),
  });
}

export function clearCoqError({ uri }: TextDocument): void {
  errors.delete(uri);
}

export function serveCoqBuffers(): Disposable {
  const changed = new EventEmitter<void>();
  workspace.textDocuments.forEach(adopt);
  return Disposable.from(
    errors,
    colourCoq(),
    languages.registerCodeActionsProvider(COQ, declarationFixes),
    workspace.onDidOpenTextDocument(adopt),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => contentChanges[0] && clearCoqError(document)),
    workspace.onDidCloseTextDocument(clearCoqError),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(PREFIX) && changed.fire()),
    languages.registerCodeLensProvider(COQ, { provideCodeLenses: lenses, onDidChangeCodeLenses: changed.event }),
  );
}
