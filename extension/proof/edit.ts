/** "Edit diagram": runs our own Coq up to a goal, opens it in a panel, and leaves the tactic that replays the proof. */
import { existsSync } from "node:fs";
import { basename, dirname, relative, resolve } from "node:path";
import { type Disposable, type TextDocument, env, window, workspace } from "vscode";
import { proofName } from "../../engine/project/tactics";
import type { Prover } from "../coq/prover";
import { showError } from "../messages";
import type { Panel } from "../panel/panel";
import { setting } from "../settings";
import type { Session } from "../window/session";
import { GoalAnchor } from "./anchor";
import { isReserved, registerGoal } from "./goals";
import { hasSameRoute } from "./landmark";
import { writePlain } from "./plain";
import { reachGoal, reworded } from "./reach";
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
  textBefore,
} from "./target";
import { type Written, writeAt } from "./write";

export function titleOf(document: TextDocument, { before, cursor }: Target): string {
  return `Diagram: ${proofName(before, cursor) ?? basename(document.fileName)}`;
}

/** An inline script that was not written is nowhere else, so it gets a tab of its own. */
async function keepInline(storage: Storage): Promise<void> {
  if (storage.kind !== "inline") return;
  const content = `${replayingTactic(storage, "")}.\n`;
  await window.showTextDocument(await workspace.openTextDocument({ content }), { preview: false });
}

/** One goal in one panel. It holds the goal and its script's name from the start, before there is a Coq. */
export class GoalEditor implements Disposable {
  readonly anchor: GoalAnchor;
  readonly storage: Storage;
  private readonly registration: Disposable;

  /** `storage` is where the script went before the window was reloaded. */
  constructor(
    private readonly document: TextDocument,
    target: Target,
    private readonly panel: Panel,
    storage?: Storage,
  ) {
    const pathOf = (name: string): string => resolve(dirname(document.fileName), name);
    const preferred = setting("proofStorage", document.uri);
    const isTaken = (name: string): boolean => isReserved(pathOf(name));
    const isFree = storage?.kind === "file" && !isTaken(storage.name);
    this.storage = isFree ? storage : storageFor(target, document.fileName, preferred, isTaken);
    this.anchor = new GoalAnchor(document, target);
    const scriptFile = this.storage.kind === "file" ? pathOf(this.storage.name) : undefined;
    this.registration = registerGoal({ locate: (current) => this.anchor.locate(current), panel, scriptFile });
  }

  dispose(): void {
    this.registration.dispose();
    this.anchor.dispose();
  }

  /** Resolves when the proof is finished, cancelled or found impossible to open. The panel and Coq are the caller's. */
  async run(prover: Prover): Promise<void> {
    const { anchor, document, panel, storage } = this;
    const target = anchor.opened;
    const abort = new AbortController();
    let session: Session | undefined;
    // Once there is a session it does the cancelling, because it has work to save first.
    const giveUp = (): void => void (session?.ended ?? Promise.resolve()).then(() => abort.abort());
    panel.closed.addEventListener("abort", giveUp);
    const stopping = panel.onStop(giveUp);
    try {
      if (panel.closed.aborted) return;
      const arrival = await reachGoal(prover, document, target, abort, (done, total) =>
        panel.showStatus(`Running Coq: sentence ${done + 1} of ${total}`, "busy"),
      );
      if (arrival === undefined) return;
      panel.showStatus("Reading the goal", "busy");
      const reply = await prover.attempt([sentenceWith(target, openingTactic(storage))], abort.signal, {
        mode: "edit",
        onSession: (opened) => panel.attach((session = opened), "edit"),
      });
      const ending = await session?.ended;
      if (ending?.kind === "finished") {
        const script = storage.kind === "inline" ? ({ kind: "inline", script: ending.inline } as const) : storage;
        const plain = panel.wantsPlainProof ? await writePlain(anchor, prover, replayingTactic(script, "")) : "failed";
        if (plain === "refused") await keepInline(script);
        else if (
          plain === "written" ||
          (await this.leaveTactic(prover, script, arrival.missingImport, session?.params.file))
        )
          panel.announce(ending);
      }
      if (ending?.kind === "cancelled") return panel.announce(ending);
      if (panel.closed.aborted) return;
      if (reply.kind === "exited") showError(reply.message);
      if (reply.kind === "rejected") {
        const { start, end } = target.tactic ?? { start: target.cursor, end: target.cursor };
        showCoqError(document, target.text, { message: reworded(reply.message), start, end });
      }
    } finally {
      stopping.dispose();
      panel.closed.removeEventListener("abort", giveUp);
    }
  }

  /** The user may have typed in the buffer, reverted it or renamed it meanwhile. It answers whether it wrote. */
  private async leaveTactic(prover: Prover, storage: Storage, missingImport?: string, file?: string): Promise<boolean> {
    const { anchor } = this;
    const tacticAt = (target: Target): string => replayingTactic(this.asSeenNow(storage, file), indentationAt(target));
    const written: Written = (await this.stillFits(prover, storage))
      ? await writeAt(anchor, prover, {
          editAt: (target) => tacticEdit(target, tacticAt(target)),
          imports: (target) => importEdits(target, missingImport),
          isRewriting: false,
        })
      : { kind: "gone" };
    if (written.kind === "written") return true;
    const name = basename(anchor.file.path);
    const lost = (await anchor.document()) ? `its goal is no longer in ${name} as it was` : `${name} is gone`;
    const why = written.kind === "refused" ? written.reason : lost;
    const kept = storage.kind === "file" ? ` Its steps are saved in ${storage.name}.` : " It is in a new tab.";
    const tactic = tacticAt(anchor.opened);
    await keepInline(storage);
    showError(`The diagram is finished, but ${why}, so the tactic was not written.${kept}`, {
      "Copy the Tactic": () => env.clipboard.writeText(`${tactic}.`),
    });
    return false;
  }

  /** An edit earlier in the proof may have changed the goal. Coq tells, unless that edit keeps it from the place. */
  private async stillFits(prover: Prover, storage: Storage): Promise<boolean> {
    const document = await this.anchor.document();
    const target = document && this.anchor.locate(document);
    if (!target || hasSameRoute(target, this.anchor.landmark)) return true;
    const signal = this.panel.closed;
    this.panel.showStatus("Checking that the goal is still the same", "busy");
    if ((await prover.advance(textBefore(target), { signal })).kind !== "arrived") return true;
    return (await prover.attempt([sentenceWith(target, replayingTactic(storage, ""))], signal)).kind !== "rejected";
  }

  /** A script's name is relative to the `.v` file, which may have moved to another folder. */
  private asSeenNow(storage: Storage, file?: string): Storage {
    const folder = dirname(this.anchor.file.fsPath);
    const hasMoved = folder !== dirname(this.document.fileName) && file !== undefined && existsSync(file);
    return storage.kind === "file" && hasMoved ? { kind: "file", name: relative(folder, file) } : storage;
  }
}
