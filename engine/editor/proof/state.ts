/** The proof as the user has it before them, and every way in which they can change it. */
import { randomUUID } from "node:crypto";
import type { Arrangement, Format, Gesture, ScriptView, View } from "../../../protocol/view";
import { current, frontier, type History, record, undo, withScript } from "../../commands/history";
import type { Watcher } from "../../commands/run";
import type { Coq } from "../../coq/coq";
import { type Diagram, type FaceId, faceOf, sessionOf } from "../../diagram/diagram";
import type { Size } from "../../layout/geometry";
import type { Annotation } from "../../script/command";
import { ScriptError } from "../../script/error";
import { annotations, printScript, type Script, withAnnotations } from "../../script/script";
import { faceAt } from "../gestures/pointing";
import { missingFace } from "./missing";
import type { Screen, Suggester } from "./suggester";
import type { Layout } from "../views/view";
import { Views } from "../views/views";
import { sentence } from "../wording";
import { Descriptions } from "../views/descriptions";
import { faceToShow, listFaces } from "./faces";
import { LayoutHistory } from "./layoutHistory";
import { spelledOut, unrecordable } from "./recording";
import { findRenaming, renamed } from "./repair";
import { Sessions } from "./sessions";
import { isChase } from "../solved/chase";
import { solveOf } from "../solved/solved";
import * as timelines from "./timeline";
import { standingOf } from "./verdict";

export class EditorState {
  timeline: timelines.Timeline;
  readonly sessions: Sessions;
  /** These two belong to the session of the step that is shown. */
  private descriptions: Descriptions;
  private views: Views;
  /** The part of the layout that the script does not hold. */
  private unsaved: Omit<Layout, "notes"> = {};
  private window?: Size;
  private readonly layouts = new LayoutHistory();
  private readonly session = randomUUID();
  private revision = 0;
  /** The open face that the user has turned to. */
  private chosen?: FaceId;
  /** A closed face that is shown in its place, until the proof changes. */
  private inspected?: FaceId;
  /** Coq's word on this revision, once it is asked for. */
  private standing?: Pick<View, "owed" | "verdict">;
  /** What a Solve that failed on this revision lacked. */
  private missing?: View["missing"];
  /** The last failure that a repair was sought for. */
  private sought?: { readonly key: string; readonly renaming: View["renaming"] };
  /** The next picture is that of a new step, which may have added objects whose places are to be kept. */
  private hasStepped = false;

  constructor(
    coq: Coq,
    history: History,
    private readonly suggester: Suggester,
  ) {
    this.timeline = timelines.atEnd(history);
    this.sessions = new Sessions(coq, history);
    this.descriptions = new Descriptions(coq);
    this.views = new Views(coq);
  }

  get script(): Script {
    return this.timeline.proof.script;
  }

  get screen(): Screen {
    const { coq, views, window, inspected, chosen } = this;
    const history = this.timeline.shown;
    const diagram = current(history);
    const face = inspected === undefined ? faceToShow(history, chosen) : faceOf(diagram, inspected);
    return { coq, views, moment: { ...this.layout, history, diagram, face, window } };
  }

  /** The diagram as it is just before this line, or as far towards it as the script runs. */
  diagramBefore(line: number): Diagram {
    const { done, initial } = this.timeline.proof;
    return done.findLast(({ index }) => index < line - 1)?.after ?? initial;
  }

  /** Those of the session that this diagram belongs to. */
  descriptionsOf(diagram: Diagram): Descriptions {
    const coq = sessionOf(this.sessions.coqOf(undo(this.timeline.proof, Infinity)), diagram);
    return coq === this.coq ? this.descriptions : new Descriptions(coq);
  }

  /** The step goes after the one that is shown. One that the user stops records nothing. */
  async make(gesture: Gesture, watcher: Watcher, stopped: () => boolean): Promise<void> {
    const { sessions, suggester, screen, inspected } = this;
    const before = screen.moment.diagram;
    const solving = gesture.kind === "solve" ? faceAt(before, gesture.face) : undefined;
    // The second of two quick requests finds the face closed, and its line would do nothing.
    if (solving && solving.status !== "open") return;
    let { history } = screen.moment;
    for (const command of await suggester.commandsFor(screen, gesture)) {
      const result = await record(sessions.run, history, command, watcher);
      if (stopped()) return;
      if (result.kind === "mistake" && solving) await this.offerMissing(solving.id, watcher);
      if (result.kind === "mistake") throw new ScriptError(result.message);
      history = result.history;
    }
    const failing = this.script.lines[(this.failure?.line ?? 0) - 1];
    const next = await (failing && !timelines.isBrowsing(this.timeline)
      ? timelines.committedBefore(sessions.run, history, failing, watcher)
      : timelines.committed(sessions.run, history, watcher));
    if (stopped()) return;
    if (current(next.shown).chase?.coq !== before.chase?.coq) return this.step(next);
    const opened = current(next.shown).open.subtract(before.open).first();
    // A face that was just stated is what the user will turn to.
    if (opened !== undefined && faceOf(current(next.shown), opened).origin === "script") this.chosen = opened;
    this.step(next);
    if (solving && opened === undefined) this.inspected = solving.id;
    if (gesture.kind === "hide" || gesture.kind === "reveal") this.inspected = inspected;
  }

  async recordTiling(watcher: Watcher): Promise<void> {
    const { history: shown, face } = this.screen.moment;
    const solved = solveOf(shown, face.id);
    if (!solved) return;
    const spelled = await spelledOut(this.coq, solved, watcher);
    if (spelled === solved.history) return;
    let history = withScript(undo(solved.history), spelled.script);
    for (const { index } of spelled.done.skip(history.done.size)) {
      history = await this.sessions.run(history, index, watcher);
      if (history.failure) throw unrecordable(history.failure);
    }
    const next = await timelines.committed(this.sessions.run, history, watcher);
    const later = shown.done.size - solved.history.done.size;
    if (next.proof.done.size - history.done.size < this.steps - solved.history.done.size)
      throw unrecordable({ kind: "mistake", message: "a later line would no longer replay." });
    this.step(timelines.showing(next, history.done.size + later));
    if (!isChase(solved)) this.inspected = face.id;
  }

  undo(): void {
    const layout = this.layouts.undo(this.layout, this.steps);
    if (layout) this.layout = layout;
    else this.advance(timelines.steppedBack(this.timeline));
  }

  async redo(watcher: Watcher): Promise<void> {
    const layout = this.layouts.redo(this.layout, this.steps);
    if (layout) this.layout = layout;
    else this.advance(await timelines.steppedOn(this.sessions.run, this.timeline, watcher));
  }

  async seek(line: number, watcher: Watcher): Promise<void> {
    this.advance(await timelines.seek(this.sessions.run, this.timeline, line, watcher));
  }

  /** Takes another script in place of this one. */
  async adopt(script: Script, watcher: Watcher): Promise<void> {
    this.layouts.clear();
    this.advance(await timelines.edited(this.sessions.run, this.timeline, script, watcher));
  }

  async deleteLine(line: number, watcher: Watcher): Promise<void> {
    const { lines } = this.script;
    if (lines[line - 1]?.kind !== "step") throw new ScriptError(`line ${line} is no step.`);
    await this.mend({ lines: lines.toSpliced(line - 1, 1) }, line, watcher);
  }

  async repair(watcher: Watcher): Promise<void> {
    const [renaming, failure] = [await this.renaming(watcher), this.failure];
    if (!renaming || !failure) throw new ScriptError("there is nothing to repair.");
    await this.mend(renamed(this.script, renaming), failure.line, watcher);
  }

  /** Takes the replay of the same script in another session. */
  adoptReplay(history: History): void {
    this.advance(timelines.atEnd(history));
  }

  focus(face: string): void {
    const { id, status } = faceAt(current(this.timeline.shown), face);
    if (status === "known") throw new ScriptError("that face came with its proof, so it has none to show.");
    this.inspected = status === "closed" ? id : undefined;
    if (status === "open") this.chosen = id;
  }

  async arrange(change: Arrangement): Promise<void> {
    const { views, moment } = this.screen;
    const layout = await views.of(moment).arrange(moment, change);
    if (!layout) return;
    if (!change.kind.startsWith("toggle")) this.layouts.record(this.layout, this.steps);
    this.layout = { ...this.layout, scene: undefined, ...layout };
  }

  async switchView(wanted: "strings" | "wires"): Promise<void> {
    const { views, moment } = this.screen;
    const view = await views.alternative(moment, wanted);
    this.annotate([...moment.notes.filter(({ kind }) => kind !== "view"), { kind: "view", view }]);
  }

  /** It says whether the picture on the screen depends on the room. */
  resize(window: Size): boolean {
    this.window = window;
    return this.screen.moment.face.status === "closed" && this.unsaved.scene?.view === "strings";
  }

  export(format: Format): Promise<string> {
    const { views, moment } = this.screen;
    return views.of(moment).export(moment, format);
  }

  /** Writes into the script what a later session needs to draw the same picture. */
  async recordPlaces(): Promise<void> {
    const { views, moment } = this.screen;
    const notes = moment.scene ? await views.of(moment).notes(moment) : moment.notes;
    if (notes.length !== moment.notes.length || notes.some((note, i) => note !== moment.notes[i])) this.annotate(notes);
  }

  async view(watcher: Watcher): Promise<Omit<View, "title" | "mode" | "question">> {
    const { views, descriptions, layouts, suggester, session, revision, missing, steps } = this;
    if (!current(this.timeline.shown).open.isEmpty()) await this.judge(watcher);
    const shown = await views.show(this.screen.moment);
    this.unsaved = { ...this.unsaved, scene: shown.scene };
    if (this.hasStepped) await this.recordPlaces();
    this.hasStepped = false;
    const { moment } = this.screen;
    return {
      ...shown,
      ...(await listFaces(views, descriptions, moment, shown)),
      ...this.standing,
      tiling: await suggester.tiling(this.screen),
      session,
      revision,
      lines: timelines.listing(this.timeline),
      failure: this.failure,
      renaming: await this.renaming(watcher),
      lastLine: timelines.isBrowsing(this.timeline) ? frontier(this.timeline.proof) : undefined,
      canUndo: layouts.canUndo(steps) || !moment.history.done.isEmpty(),
      canRedo: layouts.canRedo(steps) || timelines.canRedo(this.timeline),
      missing,
    };
  }

  /** Coq's word on this revision, unless a view has it already. The kernel may be slow, so a view does not wait for it. */
  async judge(watcher: Watcher): Promise<Pick<View, "owed" | "verdict"> | undefined> {
    if (this.standing) return undefined;
    return (this.standing = await standingOf(this.coq, this.timeline.shown, watcher));
  }

  scriptView(): ScriptView {
    return { text: printScript(this.script), executed: frontier(this.timeline.shown), failure: this.failure };
  }

  private async mend(script: Script, line: number, watcher: Watcher): Promise<void> {
    this.layouts.clear();
    this.advance(await timelines.mended(this.sessions.run, this.timeline, script, line - 1, watcher));
  }

  private async renaming(watcher: Watcher): Promise<View["renaming"]> {
    const { shown, proof } = this.timeline;
    const history = shown.failure ? shown : proof;
    const { failure, script } = history;
    if (!failure) return undefined;
    const key = `${this.revision} ${failure.message}`;
    if (this.sought?.key !== key)
      this.sought = {
        key,
        renaming: await findRenaming(this.sessions.coqOf(history), current(history), script, failure, watcher),
      };
    return this.sought.renaming;
  }

  private async offerMissing(face: FaceId, watcher: Watcher): Promise<void> {
    const { failed } = this.sessions;
    this.chosen = face;
    this.inspected = undefined;
    const found = failed && (await missingFace(this.screen, this.sessions.coqOf(failed), failed, watcher));
    this.missing = found && this.suggester.enter(found);
  }

  private get coq(): Coq {
    return this.sessions.coqOf(this.timeline.shown);
  }

  private get failure(): ScriptView["failure"] {
    const failure = this.timeline.shown.failure ?? this.timeline.proof.failure;
    return failure && { line: failure.line, column: failure.span?.column ?? 1, message: sentence(failure.message) };
  }

  private get steps(): number {
    return this.timeline.proof.done.size;
  }

  private get layout(): Layout {
    return { ...this.unsaved, notes: annotations(this.script) };
  }

  private set layout({ notes, ...unsaved }: Layout) {
    this.annotate(notes);
    this.unsaved = unsaved;
  }

  private annotate(notes: readonly Annotation[]): void {
    this.timeline = timelines.annotated(this.timeline, withAnnotations(this.script, notes));
  }

  private step(timeline: timelines.Timeline): void {
    this.advance(timeline);
    this.layouts.recordStep(this.steps);
    this.hasStepped = true;
  }

  private advance(timeline: timelines.Timeline): void {
    const moved = current(timeline.shown) !== current(this.timeline.shown);
    if (current(timeline.shown).chase?.coq !== current(this.timeline.shown).chase?.coq) this.chosen = undefined;
    const before = this.coq;
    this.timeline = timeline;
    if (!moved) return;
    const { coq } = this;
    if (coq !== before) [this.descriptions, this.views] = [new Descriptions(coq), new Views(coq)];
    this.revision++;
    this.standing = this.missing = this.inspected = undefined;
    this.suggester.forget();
  }
}
