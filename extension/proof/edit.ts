/** "Edit diagram": runs our own Coq up to a goal, opens it in a panel, and leaves the tactic that replays the proof. */
import { basename } from "node:path";
import { type TextDocument, env } from "vscode";
import { proofName } from "../../engine/project/tactics";
import type { Ending } from "../../protocol/editor";
import type { Prover } from "../coq/prover";
import { showError } from "../messages";
import { setting } from "../settings";
import type { Panel } from "../window/panel";
import type { Session } from "../window/session";
import type { Anchor } from "./anchor";
import { writePlain } from "./plain";
import { reachGoal } from "./reach";
import { showCoqError } from "./sources";
import {
  type Storage,
  type Target,
  importEdits,
  indentationAt,
  openingTactic,
  replayingTactic,
  sentenceWith,
  storageFor,
  tacticEdit,
} from "./target";

export function titleOf(document: TextDocument, { before, cursor }: Target): string {
  return `Diagram: ${proofName(before, cursor) ?? basename(document.fileName)}`;
}

/** Resolves when the proof is finished, cancelled or found impossible to open. The panel and Coq are the caller's. */
export async function editDiagram(anchor: Anchor, panel: Panel, prover: Prover): Promise<void> {
  const [document, target] = [await anchor.document(), await anchor.target()];
  const storage = storageFor(target, document.fileName, setting("proofStorage", document.uri));
  const abort = new AbortController();
  let session: Session | undefined;
  // Once there is a session it does the cancelling, because it has work to save first.
  const giveUp = (): void => void (session?.ended ?? Promise.resolve()).then(() => abort.abort());
  panel.closed.addEventListener("abort", giveUp);
  try {
    if (panel.closed.aborted) return;
    const arrival = await reachGoal(prover, document, target, abort, (done, total) =>
      panel.declare({ kind: "status", text: `Running Coq: sentence ${done + 1} of ${total}`, busy: true }),
    );
    if (arrival === undefined) return;
    panel.declare({ kind: "status", text: "Reading the goal", busy: true });
    const reply = await prover.attempt([sentenceWith(target, openingTactic(storage))], abort.signal, {
      mode: "edit",
      onSession: (opened) => panel.attach((session = opened), "edit"),
    });
    const ending = await session?.ended;
    if (ending?.kind === "finished") {
      const script = stored(storage, ending);
      const isPlain = panel.wantsPlainProof && (await writePlain(anchor, target, prover, replayingTactic(script, "")));
      if (!isPlain) await leaveTactic(anchor, target, script, arrival.missingImport);
    }
    if (ending?.kind === "cancelled" || panel.closed.aborted) return;
    if (reply.kind === "exited") showError(reply.message);
    if (reply.kind === "rejected") {
      const { start, end } = target.tactic ?? { start: target.cursor, end: target.cursor };
      showCoqError(document, target.text, { message: reply.message, start, end });
    }
  } finally {
    panel.closed.removeEventListener("abort", giveUp);
  }
}

function stored(storage: Storage, { inline }: Ending & { kind: "finished" }): Storage {
  return storage.kind === "inline" ? { kind: "inline", script: inline } : storage;
}

/** The user may have typed in the buffer meanwhile, so the place is found again, and must still be what it was. */
async function leaveTactic(anchor: Anchor, opened: Target, storage: Storage, missingImport?: string): Promise<void> {
  const target = await anchor.target();
  const landmark = ({ text, tactic, before }: Target): string | undefined =>
    tactic === undefined ? before.at(-1)?.text : text.slice(tactic.start, tactic.end);
  const tactic = replayingTactic(storage, indentationAt(target));
  const edits = [...importEdits(target, missingImport), tacticEdit(target, tactic)];
  if (landmark(target) === landmark(opened) && (await anchor.apply(edits))) return;
  showError("The diagram is finished, but its place in the proof has changed, so the tactic was not written there.", {
    "Copy the Tactic": () => env.clipboard.writeText(`${tactic}.`),
  });
}
