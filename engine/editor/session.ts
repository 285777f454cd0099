/** One proof in one window, from the first view until the user finishes, cancels or goes away. */
import type { Name } from "../../protocol/editor";
import type { Scene } from "../../protocol/scene";
import type { Outcome } from "../../protocol/tactics";
import type { Format, FromView } from "../../protocol/view";
import type { Coq } from "../coq/coq";
import { current } from "../diagram/history";
import { toQuiver } from "../export/quiver";
import { toSvg } from "../export/svg";
import { toTikz } from "../export/tikz";
import { Refusal } from "../script/scanner";
import type { Handover } from "../tactics/script";
import { Adviser } from "./adviser";
import { Desk } from "./desk";
import { checked, type Farewell, saveFinished, saveUnfinished } from "./farewell";
import type { Journal } from "./journal";
import { Keeper } from "./keeper";
import { Queue } from "./queue";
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
    this.greet();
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
        return this.greet();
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

  /** Shows the view. A script that ran to its end and still failed has no line to mark, so its error is told. */
  private greet(): void {
    const { history, error } = this.handover;
    this.change("Drawing", () => {
      const untouched = this.desk.history.script === history.script;
      if (error !== undefined && current(history).ended && untouched) throw new Refusal(error);
    });
  }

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
    await this.reconcile();
    const history = await checked(this.coq, this.desk.history);
    if (this.ended) return;
    if (this.step) this.step.committed = true;
    this.close(await saveFinished(this.coq, this.keeper, this.handover, history));
  }

  /** It does not wait for a step that is running, which Coq may be slow to give up. */
  private cancel(reason: string): void {
    if (this.ended) return;
    if (this.step?.committed) return this.report(this.queue.run("gesture", () => this.cancel(reason)));
    const { history } = this.window.mode === "edit" ? this.desk : this.handover;
    this.close(saveUnfinished(this.keeper, this.handover, history, reason));
  }

  private close(last: Farewell | Promise<Farewell>): void {
    this.ended = true;
    this.adviser.forget();
    const leave = async ({ message, ending, outcome }: Farewell): Promise<Outcome> => {
      this.window.show({ kind: "ended", message });
      await this.window.close(ending);
      return outcome;
    };
    this.end(Promise.resolve(last).then(leave));
  }
}
