/** The quick fix for `diagram suggest`, which puts in its place the tactic that it prints. */
import {
  CodeAction,
  CodeActionKind,
  type CodeActionProvider,
  ProgressLocation,
  type TextDocument,
  window,
} from "vscode";
import { wrap } from "../../engine/plain/wrap";
import { splitSentences } from "../../engine/project/sentences";
import { findTactics, quietened, sequential } from "../../engine/project/tactics";
import { showError } from "../messages";
import { PREFIX } from "../settings";
import { applyTo, GoalAnchor } from "./anchor";
import { hasSameRoute } from "./landmark";
import { reachGoal, reworded, startProver } from "./reach";
import { showCoqError } from "./sources";
import { importEdits, type Target, tacticEdit } from "./target";

export const suggestionFixes: CodeActionProvider = {
  provideCodeActions(document, range) {
    const [from, to] = [document.offsetAt(range.start), document.offsetAt(range.end)];
    return findTactics(splitSentences(document.getText()))
      .filter(({ verb, sentence }) => verb === "suggest" && sentence.start <= to && from <= sentence.end)
      .map(({ start }) => {
        const action = new CodeAction("Name the lemmas with diagram solve only", CodeActionKind.QuickFix);
        action.command = { title: action.title, command: `${PREFIX}.nameLemmas`, arguments: [document.uri, start] };
        return action;
      });
  },
};

/** What the tactic prints for a goal that it proves without a suggestion. */
const UNNAMED = /^The goal is proved, but .*/m;

const NOTHING_PROVED =
  "diagram suggest proves no goal here, so there are no lemmas to name. " +
  "The rest of its sentence hides a failure or never runs it: run the tactic alone to see why.";

/** Under `all:` or `;` it prints one for each goal. */
function suggestionIn(output: string): string | undefined {
  const tactics = [...new Set(output.match(/(?<=^Try this: ).*(?=\.$)/gm))];
  return tactics.length > 1 ? `first [ ${tactics.join(" | ")} ]` : tactics[0];
}

function wrapped(document: TextDocument, offset: number, tactic: string): string {
  const place = document.positionAt(offset);
  const indentation = " ".repeat(document.lineAt(place).firstNonWhitespaceCharacterIndex + 2);
  return wrap(tactic, { column: place.character, indentation });
}

export async function nameLemmas(document: TextDocument, target: Target): Promise<void> {
  const { tactic } = target;
  if (tactic?.verb !== "suggest") return showError("Put the cursor on diagram suggest.");
  const [anchor, abort] = [new GoalAnchor(document, target), new AbortController()];
  const prover = await startProver(document);
  try {
    const arrival = prover && (await reachGoal(prover, document, target, abort));
    if (!prover || !arrival) return;
    const options = { location: ProgressLocation.Notification, title: "Looking for the lemmas", cancellable: true };
    const reply = await window.withProgress(options, (_, cancellation) => {
      cancellation.onCancellationRequested(() => abort.abort());
      return prover.attempt([sequential(quietened(tactic.sentence.text))], abort.signal);
    });
    if (reply.kind === "interrupted") return;
    if (reply.kind !== "accepted")
      return showCoqError(document, target.text, { ...tactic, message: reworded(reply.message) });
    // A suggestion for the other goals would leave this one open.
    const [unnamed] = UNNAMED.exec(reply.output) ?? [];
    if (unnamed) return showError(unnamed);
    const suggestion = suggestionIn(reply.output);
    if (!suggestion) return showCoqError(document, target.text, { ...tactic, message: NOTHING_PROVED });
    const now = anchor.locate(document);
    const edits = now?.tactic && [
      ...importEdits(now, arrival.missingImport),
      tacticEdit(now, wrapped(document, now.tactic.start, suggestion)),
    ];
    if (!edits || !hasSameRoute(now, anchor.landmark) || !(await applyTo(document, edits)))
      showError(`The proof has changed meanwhile, so this was not written: ${suggestion}.`);
  } finally {
    anchor.dispose();
    await prover?.stop();
  }
}
