/** One proof in one window, from the first view until the user finishes, cancels or goes away. */
import type { Ending, Name } from "../../protocol/editor";
import type { Outcome } from "../../protocol/tactics";
import type { Format, FromView } from "../../protocol/view";
import type { Scene } from "../../protocol/scene";
import type { Coq } from "../coq/coq";
import { current, settled } from "../diagram/history";
import { conclude } from "../diagram/proofs";
import { toQuiver } from "../export/quiver";
import { toSvg } from "../export/svg";
import { toTikz } from "../export/tikz";
import { Refusal } from "../script/scanner";
import { printScript, withVersion } from "../script/script";
import type { Handover } from "../tactics/script";
import { Adviser } from "./adviser";
import { Desk } from "./desk";
import type { Journal } from "./journal";
import { Keeper } from "./keeper";
import { Queue } from "./queue";
import { finished, inlineText, settle } from "./timeline";
import type { Occupant, Window } from "./windows/window";
import { sentence } from "./wording";

const EXPORTS: Record<Format, (scene: Scene) => string> = { svg: toSvg, tikz: toTikz, quiver: toQuiver };

/** All that a preview heeds. */
const HARMLESS: readonly FromView["kind"][] = ["ready", "cancel", "focus", "pin", "layout", "export"];

/** How many lemmas a completion lists. */
const COMPLETIONS = 50;

export class Session implements Occupant {
  private readonly queue = new Queue();
  private readonly adviser: Adviser;
  private readonly desk: Desk;
  private readonly keeper: Keeper;
  private end: (outcome: Outcome | Promise<Outcome>) => void = () => undefined;
  private ended = false;
  /** The step that is running, if any. One that has begun to save is committed, and a cancel waits for it. */
  private step?: { readonly text: string; stopped: boolean; committed?: true };
  /** The latest of the edits and seeks that are waiting, since typing sends many. */
  private readonly latest = new Map<FromView["kind"], FromView>();
  private lastScript?: string;

  constructor(
    private readonly coq: Coq,
    private readonly window: Window,
    private readonly title: string,
    private readonly handover: Handover,
    journal: Journal,
  ) {
    this.adviser = new Adviser(coq, this.queue, (message) => window.show(message));
    this.desk = new Desk(coq, handover.history, this.adviser);
    this.keeper = new Keeper(journal, window, handover.file, handover.history.script);
  }

  async run(): Promise<Outcome> {
    const outcome = new Promise<Outcome>((resolve) => (this.end = resolve));
    if (this.window.mode === "edit") this.keeper.open(() => this.change("Reading the file", () => this.reconcile()));
    this.change("Drawing", () => undefined);
    this.window.admit(this);
    try {
      return await outcome;
    } finally {
      this.keeper.close();
      // Coq must hear nothing more of this call once it has the outcome.
      await this.queue.run("background", () => undefined);
    }
  }

  act(message: FromView): void {
    if (this.ended || (this.window.mode === "preview" && !HARMLESS.includes(message?.kind))) return;
    const { desk, adviser, watcher } = this;
    switch (message?.kind) {
      case "ready":
        return this.change("Drawing", () => undefined);
      case "gesture": {
        const text = message.gesture?.kind === "solve" ? "Solving" : "Working";
        return this.change(text, () => desk.make(message.gesture, watcher, () => !watcher()));
      }
      case "undo":
        return this.change("Undoing", () => desk.undo());
      case "redo":
        return this.change("Redoing", () => desk.redo(watcher));
      case "edit":
        return this.changeToLatest(message, () => desk.edit(message.text, watcher));
      case "seek":
        return this.changeToLatest(message, () => desk.seek(message.line, watcher));
      case "recordTiling":
        return this.change("Recording", () => desk.recordTiling(watcher));
      case "focus":
        return this.change("Drawing", () => desk.focus(message.face));
      case "pin":
        return this.change("Drawing", () => desk.pin(message.node, message.cell));
      case "rename":
        return this.change("Drawing", () => desk.rename(message.id, message.label));
      case "layout":
        return this.change("Laying out", () => desk.layOutAgain());
      case "answer":
        return this.change("Replaying", () => this.answer(message.answer));
      case "finish":
        return this.change("Checking the proof", () => this.finish());
      case "cancel":
        return this.cancel("the editor was cancelled");
      case "stop":
        if (this.step) this.step.stopped = true;
        return;
      case "select":
        return this.report(adviser.offer(() => desk.setting, message.ticket, message.items));
      case "preview":
        return this.report(
          adviser.preview(
            () => desk.setting,
            message.ticket,
            message.gesture,
            (to) => desk.draw(to),
          ),
        );
      case "searchLemmas":
        return this.report(adviser.browse(message.query));
      case "export": {
        const { format, purpose } = message;
        const text = (): string => EXPORTS[format](desk.setting.scene);
        return this.report(
          this.queue.run("gesture", () => this.window.show({ kind: "exported", format, purpose, text: text() })),
        );
      }
      default:
        this.complain(new Refusal("the window sent a message that this engine does not know."));
    }
  }

  names(line: number, prefix: string): Promise<readonly Name[]> {
    return this.queue.run("preview", async () => {
      if (this.ended) return [];
      const own = await this.desk.glossary.names(this.desk.diagramBefore(line));
      const { names } = await this.adviser.library.search(prefix, COMPLETIONS);
      return [...own, ...names.map((name) => ({ kind: "lemma", name }) as const)];
    });
  }

  explain(line: number, word: string): Promise<string | null> {
    const { desk } = this;
    return this.queue.run("preview", () => (this.ended ? null : desk.glossary.explain(desk.diagramBefore(line), word)));
  }

  abandon(): void {
    this.cancel("the editor was closed");
  }

  /** Reports a search's progress, and tells it whether to go on. */
  private readonly watcher = (share?: number): boolean => {
    const { step } = this;
    if (step && share !== undefined) this.window.show({ kind: "busy", text: step.text, share });
    return !this.ended && !step?.stopped;
  };

  /** Makes one change at a time, and shows the result whether or not it succeeded. */
  private change(text: string, work: () => void | Promise<void>, wanted = (): boolean => true): void {
    const job = async (): Promise<void> => {
      if (this.ended || !wanted()) return;
      this.step = { text, stopped: false };
      this.window.show({ kind: "busy", text });
      const trouble = await Promise.resolve()
        .then(work)
        .catch((error: unknown) => ({ error }));
      try {
        if (!this.ended) await this.publish();
        if (trouble) this.complain(trouble.error);
      } finally {
        this.step = undefined;
        this.window.show({ kind: "idle" });
      }
    };
    this.report(this.queue.run("gesture", job));
  }

  private changeToLatest(message: FromView, work: () => Promise<void>): void {
    this.latest.set(message.kind, message);
    this.change("Replaying", work, () => this.latest.get(message.kind) === message);
  }

  private report(work: Promise<void>): void {
    work.catch((error: unknown) => this.complain(error));
  }

  private complain(error: unknown): void {
    const fault = `the engine failed: ${error instanceof Error ? error.message : String(error)}`;
    this.window.show({ kind: "problem", message: sentence(error instanceof Refusal ? error.mistake.message : fault) });
  }

  private async publish(): Promise<void> {
    const { desk, keeper, window, title } = this;
    const warning = window.mode === "edit" ? keeper.note(desk.history.script) : undefined;
    const script = desk.scriptView();
    const key = JSON.stringify(script);
    if (key !== this.lastScript) window.scriptChanged(script);
    this.lastScript = key;
    const { choice } = keeper;
    const question = choice && { text: choice.text, answers: Object.keys(choice.answers) };
    window.show({ kind: "view", view: { ...(await desk.view()), title, mode: window.mode, question } });
    if (warning !== undefined) window.show({ kind: "problem", message: warning });
  }

  private async answer(answer: string): Promise<void> {
    const script = new Map(Object.entries(this.keeper.choice?.answers ?? {})).get(answer)?.();
    if (script) await this.desk.adopt(script, this.watcher);
  }

  private async reconcile(): Promise<void> {
    const theirs = this.keeper.reconcile(this.desk.history.script);
    if (theirs) await this.desk.adopt(theirs, this.watcher);
  }

  /** Coq checks the proof before the file is touched. If either fails, the session goes on. */
  private async finish(): Promise<void> {
    const { coq, desk, keeper } = this;
    await this.reconcile();
    const result = await finished(coq, desk.history);
    if (result.kind === "mistake") throw new Refusal(result.message);
    const { history } = result;
    const answer = await conclude(coq, current(history));
    if (answer.kind === "refusal") throw new Refusal(`Coq refuses the proof: ${answer.reason}`);
    if (this.ended) return;

    const script = settled(history);
    if (this.step) this.step.committed = true;
    const fault = keeper.holds(script) ? undefined : await keeper.save(script);
    if (fault !== undefined) throw new Refusal(`${fault} Nothing is lost: put that right, and press Finish again.`);
    keeper.release();
    const [inline, openFaces] = [inlineText(script), current(history).open.size];
    if (!this.handover.file && keeper.differs(script))
      await coq.notice(`diagram: to keep this proof, write\ndiagram exec "${inline.replaceAll('"', '""')}".`);
    const rest =
      openFaces === 0
        ? ""
        : `, with ${openFaces === 1 ? "one open face as a goal" : `${openFaces} open faces as goals`}`;
    const ending: Ending = { kind: "finished", script: printScript(script), inline, openFaces };
    this.end(this.close(`Finished. Coq has the proof${rest}.`, ending, { kind: "done" }));
  }

  /** It does not wait for a step that is running, which Coq may be slow to give up. */
  private cancel(reason: string): void {
    if (this.ended) return;
    if (this.step?.committed) return this.report(this.queue.run("gesture", () => this.cancel(reason)));
    this.ended = true;
    this.adviser.forget();
    this.end(this.keepWork(reason));
  }

  private async keepWork(reason: string): Promise<Outcome> {
    const { keeper, desk, handover } = this;
    const { history } = desk;
    const script = keeper.differs(history.script, false) ? settle(history).script : withVersion(history.script);
    let kept = "";
    if (this.window.mode === "edit" && keeper.differs(history.script)) {
      keeper.reconcile(history.script);
      const fault = await keeper.save(script);
      const saved = handover.file !== undefined && fault === undefined;
      if (saved) keeper.release();
      kept = saved
        ? ` The steps so far are in ${handover.label}.`
        : `${fault ? `\n${sentence(fault)}` : ""}\n${keeper.whereabouts(script)}`;
    }
    const failure = handover.history.failure && kept === "" ? `\n${handover.error}` : "";
    const ending: Ending = { kind: "cancelled", script: printScript(script) };
    return this.close(`Cancelled.${kept}`, ending, { kind: "failed", message: `${reason}.${kept}${failure}` });
  }

  private async close(message: string, ending: Ending, outcome: Outcome): Promise<Outcome> {
    this.ended = true;
    this.adviser.forget();
    this.window.show({ kind: "ended", message });
    await this.window.close(ending);
    return outcome;
  }
}
