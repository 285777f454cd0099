/** One proof in one window, from the first view until the user finishes, cancels or goes away. */
import type { Name } from "../../../protocol/editor";
import type { Outcome } from "../../../protocol/tactics";
import { CONFIRMATION, type FromView } from "../../../protocol/view";
import type { Coq } from "../../coq/coq";
import { current } from "../../commands/history";
import { ScriptError } from "../../script/error";
import type { Replayed } from "./replayed";
import { Suggester } from "../proof/suggester";
import { EditorState } from "../proof/state";
import { cancelled, check, type Destinations, saveCancelled, saveFinished, type SessionResult } from "./ending";
import { sameProof } from "../storage/compare";
import { type Choice, Recovery } from "../storage/recovery";
import { parseScript, type Script } from "../../script/script";
import type { Journal } from "../storage/journal";
import { ScriptStore } from "../storage/store";
import { Queue } from "../queue";
import type { Listener, Window } from "../windows/window";
import { sentence } from "../wording";

/** The messages that a preview acts on. None of them changes a proof. */
const PREVIEW_MESSAGES: readonly FromView["kind"][] = [
  "ready",
  "cancel",
  "focus",
  "pin",
  "moveBox",
  "layout",
  "resize",
  "switchView",
  "toggleWires",
  "toggleBase",
  "toggleReasons",
  "export",
];

/** How many lemmas a completion lists. */
const COMPLETIONS = 50;

export class Session implements Listener {
  private readonly queue = new Queue();
  private readonly suggester: Suggester;
  private readonly state: EditorState;
  private readonly store: ScriptStore;
  private readonly recovery: Recovery;
  /** What Finish has asked the user about this script. */
  private confirmation?: { readonly script: Script; readonly text: string };
  /** The user has edited the script as text. */
  private typed = false;
  /** Their latest edit, until it is replayed. */
  private unreplayed?: Script;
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
    private readonly replayed: Replayed,
    journal: Journal,
  ) {
    this.suggester = new Suggester(coq, this.queue, (message) => window.show(message));
    this.state = new EditorState(coq, replayed.history, this.suggester);
    const { file, history, error } = replayed;
    this.store = new ScriptStore(window, file, history.script, error === undefined);
    this.recovery = new Recovery(journal, history.script, file);
  }

  async run(): Promise<Outcome> {
    const outcome = new Promise<Outcome>((resolve) => (this.end = resolve));
    if (this.window.mode === "edit") this.store.watch(() => this.change("Reading the file", () => this.reconcile()));
    this.showFirstView();
    this.window.listen(this);
    try {
      return await outcome;
    } finally {
      this.store.close();
      // Coq must hear nothing more of this call once it has the outcome.
      await this.queue.run("background", () => undefined);
    }
  }

  act(message: FromView): void {
    if (this.ended || (this.window.mode === "preview" && !PREVIEW_MESSAGES.includes(message?.kind))) return;
    const { state, suggester, watcher } = this;
    switch (message?.kind) {
      case "ready":
        return this.showFirstView();
      case "gesture": {
        const text = message.gesture?.kind === "solve" ? "Solving" : "Working";
        return this.change(text, () => state.make(message.gesture, watcher, () => !watcher()));
      }
      case "undo":
        return this.change("Undoing", () => state.undo());
      case "redo":
        return this.change("Redoing", () => state.redo(watcher));
      case "edit":
        return this.edit(message);
      case "seek":
        return this.changeToLatest(message, () => state.seek(message.line, watcher));
      case "deleteLine":
        return this.change("Replaying", () => state.deleteLine(message.line, watcher));
      case "repair":
        return this.change("Replaying", () => state.repair(watcher));
      case "spell":
        return this.report(suggester.spell(() => state.screen, message.requestId, message.item));
      case "complete":
        return this.report(suggester.complete(() => state.screen, message));
      case "recordTiling":
        return this.change("Recording", () => state.recordTiling(watcher));
      case "focus":
        return this.change("Drawing", () => state.focus(message.face));
      case "pin":
      case "moveBox":
      case "rename":
      case "layout":
      case "toggleBase":
      case "toggleReasons":
        return this.change("Drawing", () => state.arrange(message));
      case "switchView":
        return this.change("Drawing", () => state.switchView("strings"));
      case "toggleWires":
        return this.change("Drawing", () => state.switchView("wires"));
      case "resize":
        return this.change(
          "Drawing",
          () => undefined,
          () => state.resize(message),
        );
      case "answer":
        return this.change("Replaying", () => this.answer(message.answer));
      case "finish":
        return this.change("Checking the proof", () => this.finish(message.confirm));
      case "cancel":
        return this.cancel("the editor was cancelled");
      case "stop":
        if (this.step) this.step.stopped = true;
        return;
      case "select":
        return this.report(
          suggester.offer(() => state.screen, message.requestId, message.items).then(() => this.prepare()),
        );
      case "preview":
        return this.report(suggester.preview(() => state.screen, message.requestId, message.gesture));
      case "searchLemmas":
        return this.report(suggester.browse(message.query, message.limit));
      case "export": {
        const { format, purpose } = message;
        const write = async (): Promise<void> => {
          this.window.show({ kind: "exported", format, purpose, text: await state.export(format) });
        };
        return this.report(this.queue.run("gesture", write));
      }
      default:
        this.showProblem(new ScriptError("the window sent a message that this engine does not know."));
    }
  }

  names(line: number, prefix: string): Promise<readonly Name[]> {
    return this.queue.run("preview", async () => {
      if (this.ended) return [];
      const diagram = this.state.diagramBefore(line);
      const own = await this.state.descriptionsOf(diagram).names(diagram);
      const { names } = await this.suggester.library.search(prefix, COMPLETIONS);
      return [...own, ...names.map((name) => ({ kind: "lemma", name }) as const)];
    });
  }

  explain(line: number, word: string): Promise<string | null> {
    const { state } = this;
    return this.queue.run("preview", () => {
      const diagram = state.diagramBefore(line);
      return this.ended ? null : state.descriptionsOf(diagram).explain(diagram, word);
    });
  }

  abandon(): void {
    this.cancel("the editor was closed");
  }

  /** Reports a search's progress, and tells a search or a tactic whether to go on. */
  private readonly watcher = (share?: number): boolean => {
    const { step } = this;
    if (step && share !== undefined) this.window.show({ kind: "busy", text: step.text, share });
    return !this.ended && !step?.stopped;
  };

  /** Shows the view. A script that ran to its end and still failed has no line to mark, so its error is told. */
  private showFirstView(): void {
    const { history, error } = this.replayed;
    this.change("Drawing", () => {
      const untouched = this.state.script === history.script;
      if (error !== undefined && current(history).ended && untouched) throw new ScriptError(error);
    });
  }

  /** Makes one change at a time, and shows the result whether or not it succeeded. */
  private change(text: string, work: () => void | Promise<void>, wanted = (): boolean => true): void {
    const job = async (): Promise<void> => {
      if (this.ended || !wanted()) return;
      this.step = { text, stopped: false };
      this.window.show({ kind: "busy", text });
      const failure = await Promise.resolve()
        .then(work)
        .catch((error: unknown) => ({ error }));
      try {
        if (!this.ended) await this.publish();
        if (failure) this.showProblem(failure.error);
      } finally {
        this.step = undefined;
        this.window.show({ kind: "idle" });
      }
    };
    this.report(this.queue.run("gesture", job));
  }

  /** One step at a time, since a gesture cannot pass a job that is running. */
  private async prepare(): Promise<void> {
    const { shown } = this.state.timeline;
    const isWanted = (): boolean => !this.ended && this.state.timeline.shown.done === shown.done;
    for (let count = 0; count <= shown.done.size && isWanted(); count++)
      await this.queue.run("background", () =>
        isWanted() ? this.state.sessions.prepare(shown, count, isWanted) : undefined,
      );
  }

  private changeToLatest(message: FromView, work: () => Promise<void>): void {
    this.latest.set(message.kind, message);
    this.change("Replaying", work, () => this.latest.get(message.kind) === message);
  }

  private report(work: Promise<void>): void {
    work.catch((error: unknown) => this.showProblem(error));
  }

  private showProblem(error: unknown): void {
    const fault = `the engine failed: ${error instanceof Error ? error.message : String(error)}`;
    this.window.show({
      kind: "problem",
      message: sentence(error instanceof ScriptError ? error.mistake.message : fault),
    });
  }

  private async publish(): Promise<void> {
    const { state, window, title } = this;
    // Drawing may add places to the script, and a step is kept even if it cannot be drawn.
    const view = await state.view(this.watcher).finally(() => this.publishScript());
    if (this.ended) return;
    const { choice } = this;
    const question = choice && { text: choice.text, answers: Object.keys(choice.answers) };
    const shown = { ...view, title, mode: window.mode, question };
    window.show({ kind: "view", view: shown });
    const standing = await state.judge(this.watcher);
    if (standing && !this.ended) window.show({ kind: "view", view: { ...shown, ...standing } });
  }

  private publishScript(): void {
    const { state, store, window } = this;
    if (this.ended || window.mode !== "edit") return;
    store.track(state.script);
    const warning = this.recovery.track(state.script, store.working ?? store.saved);
    const script = state.scriptView();
    const key = JSON.stringify(script);
    if (key !== this.lastScript) window.scriptChanged(script);
    this.lastScript = key;
    if (warning !== undefined) window.show({ kind: "problem", message: warning });
  }

  private edit(message: FromView & { kind: "edit" }): void {
    const parsed = parseScript(String(message.text));
    this.typed = true;
    if (parsed.kind === "script") this.unreplayed = parsed.script;
    this.changeToLatest(message, async () => {
      if (parsed.kind === "mistake") throw new ScriptError(parsed.message);
      // The window waits to hear its text back, even one that changes nothing.
      this.lastScript = undefined;
      await this.state.adopt(parsed.script, this.watcher);
      if (this.unreplayed === parsed.script) this.unreplayed = undefined;
    });
  }

  private get choice(): Choice | undefined {
    if (this.window.mode !== "edit") return undefined;
    if (this.confirmation?.script !== this.state.script) return this.store.conflict ?? this.recovery.choice;
    const reply = (finishes: boolean) => (): undefined => {
      this.confirmation = undefined;
      if (finishes) this.act({ kind: "finish" });
    };
    return {
      text: this.confirmation.text,
      answers: { [CONFIRMATION.no]: reply(false), [CONFIRMATION.yes]: reply(true) },
    };
  }

  private async answer(answer: string): Promise<void> {
    const script = new Map(Object.entries(this.choice?.answers ?? {})).get(answer)?.(this.state.script);
    if (script) await this.state.adopt(script, this.watcher);
  }

  private async reconcile(): Promise<void> {
    const theirs = this.store.reconcile(this.state.script);
    if (theirs) await this.state.adopt(theirs, this.watcher);
  }

  private get destinations(): Destinations {
    const { coq, window, replayed, store, recovery } = this;
    return { coq, window, replayed, store, recovery };
  }

  /** Coq checks the proof before the file is touched. If either fails, the session goes on. */
  private async finish(confirm = false): Promise<void> {
    const { state } = this;
    await this.reconcile();
    if (!sameProof(state.script, this.replayed.history.script)) await state.recordPlaces();
    const checked = await check(state, this.watcher);
    if (this.ended) return;
    this.confirmation = confirm && checked.warning ? { script: state.script, text: checked.warning } : undefined;
    if (this.confirmation) return;
    if (this.step) this.step.committed = true;
    this.close(await saveFinished(this.destinations, checked));
  }

  /** It does not wait for a step that is running, which Coq may be slow to give up. */
  private cancel(reason: string): void {
    if (this.ended) return;
    if (this.step?.committed) return this.report(this.queue.run("gesture", () => this.cancel(reason)));
    if (this.window.mode === "preview") return this.close(cancelled(this.replayed.history.script, reason));
    this.close(saveCancelled(this.destinations, this.unreplayed ?? this.state.script, reason, this.typed));
  }

  private close(result: SessionResult | Promise<SessionResult>): void {
    this.ended = true;
    this.suggester.forget();
    const leave = async ({ message, ending, outcome }: SessionResult): Promise<Outcome> => {
      this.window.show({ kind: "ended", message });
      await this.window.close(ending);
      return outcome;
    };
    this.end(Promise.resolve(result).then(leave));
  }
}
