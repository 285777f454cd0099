/** The proof as the user has it before them, and every way in which they can change it. */
import { randomUUID } from "node:crypto";
import type { GridPosition, Scene } from "../../../protocol/scene";
import type { StringScene } from "../../../protocol/strings";
import type { Gesture, Offer, Picture, ScriptView, View } from "../../../protocol/view";
import { current, frontier, type History, record, undo, withScript } from "../../commands/history";
import type { Watcher } from "../../commands/run";
import type { Coq } from "../../coq/coq";
import { type Diagram, type Face, type FaceId, faceOf } from "../../diagram/diagram";
import type { StringStep } from "../../export/record";
import { baseId, idOf, isBelow } from "../../layout/ids";
import type { Annotation } from "../../script/command";
import { ScriptError } from "../../script/error";
import { annotations, printScript, type Script, withAnnotations } from "../../script/script";
import type { GestureContext } from "../gestures/context";
import { faceAt } from "../gestures/pointing";
import { sceneOf } from "../strings/drawing";
import { lastStrip } from "../strings/strip";
import { type Shown, StringView } from "./stringView";
import type { Suggester } from "../suggestions/suggester";
import { spelledOut, unrecordable, withTiles } from "../suggestions/tiling";
import type { Window } from "../windows/window";
import { sentence } from "../wording";
import { Drawing } from "./drawing";
import { elementsOf, Descriptions } from "./descriptions";
import { type Layout, LayoutHistory } from "./layoutHistory";
import { Sessions } from "./sessions";
import * as timelines from "./timeline";
import { standingOf } from "./verdict";

export class EditorState {
  timeline: timelines.Timeline;
  readonly sessions: Sessions;
  /** These three belong to the session of the step that is shown. */
  descriptions: Descriptions;
  private drawing: Drawing;
  private strings: StringView;
  private readonly layouts = new LayoutHistory();
  private readonly session = randomUUID();
  private revision = 0;
  private chosen?: FaceId;
  /** What the views of this revision share. It is made for the first of them. */
  private derived?: { readonly diagram: Diagram } & Pick<View, "tiling" | "owed" | "verdict">;
  /** What a Solve that failed on this revision lacked. */
  private missing?: Offer;
  /** The next picture is that of a new step, which may have added objects whose places are to be kept. */
  private hasStepped = false;

  constructor(
    coq: Coq,
    history: History,
    private readonly suggester: Suggester,
    { mode }: Pick<Window, "mode">,
  ) {
    this.timeline = timelines.atEnd(history);
    this.sessions = new Sessions(coq, history);
    this.descriptions = new Descriptions(coq);
    // Gestures are made in the glued view, where each thing is drawn once.
    this.drawing = new Drawing(coq, mode === "edit" ? "glued" : undefined);
    this.strings = new StringView(coq);
  }

  get script(): Script {
    return this.timeline.proof.script;
  }

  /** There is one from the first view on. */
  get context(): GestureContext {
    const { coq, diagram, drawing } = this;
    const scene = this.strings.picture?.scene ?? drawing.scene;
    if (!scene) throw new ScriptError("the diagram could not be drawn.");
    const id = this.focusIn(diagram);
    const focus = id === undefined ? undefined : faceOf(diagram, id);
    return {
      coq,
      diagram,
      recordedFaces: current(this.timeline.shown).faces.size,
      scene,
      strings: this.strings.picture && this.strings.drawing,
      depicter: drawing.depicter,
      focus,
    };
  }

  /** The diagram as it is just before this line, or as far towards it as the script runs. */
  diagramBefore(line: number): Diagram {
    const { done, initial } = this.timeline.proof;
    return done.findLast(({ index }) => index < line - 1)?.after ?? initial;
  }

  /** The step goes after the one that is shown. One that the user stops records nothing. */
  async make(gesture: Gesture, watcher: Watcher, stopped: () => boolean): Promise<void> {
    const { sessions, suggester, timeline } = this;
    const before = current(timeline.shown);
    // The second of two quick requests finds the face closed, and its line would do nothing.
    if (gesture.kind === "solve" && faceAt(this.diagram, gesture.face).status !== "open") return;
    const command = await suggester.commandFor(this.context, gesture);
    const result = await record(sessions.run, timeline.shown, command, watcher);
    if (stopped()) return;
    const { failed } = sessions;
    if (result.kind === "mistake" && result.missing && failed)
      this.missing = await suggester.statement(sessions.coqOf(failed), current(failed), result.missing);
    if (result.kind === "mistake") throw new ScriptError(result.message);
    const next = await timelines.committed(sessions.run, result.history, watcher);
    if (stopped()) return;
    // A face that was just stated is what the user will turn to.
    if (command.kind === "state" || command.kind === "replace")
      this.chosen = current(next.shown).open.subtract(before.open).first() ?? this.chosen;
    this.step(next);
  }

  async recordTiling(watcher: Watcher): Promise<void> {
    const { shown } = this.timeline;
    const spelled = await spelledOut(this.coq, shown, watcher);
    if (spelled === shown) return;
    let history = withScript(undo(shown), spelled.script);
    for (const { index } of spelled.done.skip(history.done.size)) {
      history = await this.sessions.run(history, index, watcher);
      if (history.failure) throw unrecordable(history.failure);
    }
    this.step(await timelines.committed(this.sessions.run, history, watcher));
  }

  undo(): void {
    const layout = this.layouts.undo(this.layout, this.steps);
    if (layout) this.arrange(layout);
    else this.advance(timelines.steppedBack(this.timeline));
  }

  async redo(watcher: Watcher): Promise<void> {
    const layout = this.layouts.redo(this.layout, this.steps);
    if (layout) this.arrange(layout);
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

  /** Takes the replay of the same script in another session. */
  adoptReplay(history: History): void {
    this.advance(timelines.atEnd(history));
  }

  focus(face: string): void {
    this.chosen = faceAt(this.diagram, face).id;
  }

  /** The other nodes' places are written too, or the picture would come back arranged around the one pin. */
  async pin(node: string, cell: GridPosition | null): Promise<void> {
    const taken = ({ id, cell: { column, row } }: Scene["nodes"][number]): boolean =>
      id !== node && column === cell?.column && row === cell.row;
    const { nodes } = this.context.scene;
    if (isBelow(node)) throw new ScriptError("the base follows the objects above it. Move one of those.");
    if (nodes.some(taken)) return;
    if (nodes.some(({ id }) => !isBelow(id) && baseId(id) !== id))
      throw new ScriptError("an object is drawn twice here. Switch to the glued view to move one.");
    this.drawing.view = "glued";
    this.rearrange({
      ...this.layout,
      annotations: await this.drawing.withPlaces(this.diagram, this.notes, { node, cell }),
    });
  }

  async rename(id: string, label: string): Promise<void> {
    this.rearrange({
      ...this.layout,
      annotations: await this.drawing.rename(this.diagram, this.notes, baseId(id), label),
    });
  }

  moveBox(box: string, y: number): void {
    const annotations = this.strings.drawing.moved(this.notes, box, y);
    if (annotations) this.rearrange({ ...this.layout, annotations });
  }

  toggleBase(): void {
    this.drawing.showsBase = !this.drawing.showsBase;
  }

  async switchView(): Promise<void> {
    const { strings, diagram } = this;
    if (!(await strings.toggle(diagram, this.faceShown, "tensors")))
      this.drawing.view = this.context.scene.view === "polygon" ? "glued" : "polygon";
  }

  async toggleWires(): Promise<void> {
    if (!(await this.strings.toggle(this.diagram, this.faceShown, "functors")))
      throw new ScriptError("this face cannot be drawn as string diagrams.");
  }

  /** The string diagrams to export, if that is the view: after a Solve, its whole chain. */
  exportedStrings(): Promise<StringScene | undefined> {
    return this.strings.exported(this.timeline.shown);
  }

  /** Forgets the place of each node that is not pinned, or the heights of the boxes. */
  layOutAgain(): void {
    const { strings } = this;
    const isKept = (note: Annotation): boolean =>
      strings.picture ? note.kind !== "above" : note.kind !== "at" || note.pinned;
    this.rearrange({ annotations: this.notes.filter(isKept) });
    strings.drawing.shown = undefined;
  }

  /** Writes the nodes' places into the script, unless they would come back the same without. */
  async recordPlaces(): Promise<void> {
    if (this.drawing.hasUnrecordedPlaces && !this.strings.picture)
      this.annotate(await this.drawing.withPlaces(this.diagram, this.notes));
  }

  /** The picture of this diagram, as it would follow the one on the screen. */
  async preview(outcome: Diagram | StringStep): Promise<Picture> {
    if ("picture" in outcome)
      return {
        scene: this.context.scene,
        strings: sceneOf(outcome, { key: this.strings.drawing.pictures.key }),
        statement: outcome.reasons?.join(),
      };
    const { strings, context } = this;
    const face = context.focus && faceOf(outcome, context.focus.id);
    const asStrings = face && context.strings && (await strings.drawing.draw(outcome, face, this.notes));
    if (asStrings) return { scene: context.scene, strings: asStrings.strings, statement: asStrings.statement };
    const diagram = await this.drawing.depicter.withCones(outcome);
    const scene = await this.drawing.draw(diagram, this.notes, this.focusIn(diagram));
    return { scene, equation: await this.equationIn(scene, diagram) };
  }

  async view(watcher: Watcher): Promise<Omit<View, "title" | "mode" | "question">> {
    const { coq, strings, descriptions, layouts, session, revision, missing, steps } = this;
    const { shown } = this.timeline;
    this.derived ??= {
      diagram: await this.drawing.depicter.withCones(await withTiles(coq, shown)),
      ...(await standingOf(coq, shown, watcher)),
    };
    const { diagram, owed, verdict } = this.derived;
    const asStrings = await strings.show(shown, this.faceShown, this.notes, descriptions);
    const picture = asStrings ?? (await this.showArrows(diagram));
    this.hasStepped = false;
    // The tiles are written in the picture's labels.
    if (!("tiling" in this.derived)) this.derived = { ...this.derived, tiling: await this.tiling() };
    return {
      ...picture,
      tiling: this.derived.tiling,
      owed,
      verdict,
      session,
      revision,
      lines: timelines.listing(this.timeline),
      failure: this.failure,
      lastLine: timelines.isBrowsing(this.timeline) ? frontier(this.timeline.proof) : undefined,
      canUndo: layouts.canUndo(steps) || !shown.done.isEmpty(),
      canRedo: layouts.canRedo(steps) || timelines.canRedo(this.timeline),
      missing,
    };
  }

  scriptView(): ScriptView {
    return { text: printScript(this.script), executed: frontier(this.timeline.shown), failure: this.failure };
  }

  private tiling(): Promise<View["tiling"]> {
    const { strings, suggester, timeline } = this;
    const solved = lastStrip(timeline.shown);
    return solved ? suggester.strip(strings.drawing.pictures, solved) : suggester.tiling(this.context, timeline.shown);
  }

  private async showArrows(diagram: Diagram): Promise<Shown> {
    const { drawing } = this;
    const scene = await drawing.show(diagram, this.notes, this.focusIn(diagram));
    if (this.hasStepped) await this.recordPlaces();
    const drawn = new Set([...scene.nodes, ...scene.arrows, ...scene.faces].map(({ id }) => id));
    const spent = (id: FaceId): boolean =>
      faceOf(diagram, id).status === "closed" || ["tile", "cone"].includes(faceOf(diagram, id).origin);
    const rest = elementsOf(diagram).filter(
      (one) => !drawn.has(idOf(diagram, one)) && !(one.sort === "face" && spent(one.id)),
    );
    return {
      scene,
      equation: await this.equationIn(scene, diagram),
      pinned: scene.view === "polygon" ? [] : await drawing.pinned(diagram, this.notes),
      base: drawing.isDisplayed ? drawing.showsBase : undefined,
      open: await this.descriptions.entries(
        diagram,
        [...diagram.open].map((id) => ({ sort: "face", id })),
      ),
      context: await this.descriptions.entries(diagram, rest),
    };
  }

  /** The face in focus or, once none is open, the last that was. */
  private get faceShown(): Face {
    const { diagram } = this;
    const { done, initial } = this.timeline.shown;
    const earlier = done.findLast(({ after }) => !after.open.isEmpty())?.after ?? initial;
    return faceOf(diagram, this.focusIn(diagram) ?? earlier.open.first() ?? diagram.goal);
  }

  private get coq(): Coq {
    return this.sessions.coqOf(this.timeline.shown);
  }

  private get diagram(): Diagram {
    return this.derived?.diagram ?? current(this.timeline.shown);
  }

  private get failure(): ScriptView["failure"] {
    const failure = this.timeline.shown.failure ?? this.timeline.proof.failure;
    return failure && { line: failure.line, column: failure.span?.column ?? 1, message: sentence(failure.message) };
  }

  private get steps(): number {
    return this.timeline.proof.done.size;
  }

  private get notes(): Annotation[] {
    return annotations(this.script);
  }

  private get layout(): Layout {
    return { annotations: this.notes, scene: this.drawing.scene };
  }

  /** The polygon view hides no arrow of the goal, and its scene knows which occurrence of each is meant. */
  private async equationIn(scene: Scene, diagram: Diagram): Promise<Picture["equation"]> {
    return scene.view === "polygon" ? undefined : this.descriptions.sides(diagram, this.focusIn(diagram));
  }

  private annotate(notes: readonly Annotation[]): void {
    this.timeline = timelines.annotated(this.timeline, withAnnotations(this.script, notes));
  }

  private arrange(layout: Layout): void {
    this.annotate(layout.annotations);
    this.drawing.scene = layout.scene;
  }

  private rearrange(layout: Layout): void {
    this.layouts.record(this.layout, this.steps);
    this.arrange(layout);
  }

  private step(timeline: timelines.Timeline): void {
    this.advance(timeline);
    this.layouts.recordStep(this.steps);
    this.hasStepped = true;
  }

  private advance(timeline: timelines.Timeline): void {
    const moved = current(timeline.shown) !== current(this.timeline.shown);
    const before = this.coq;
    this.timeline = timeline;
    if (!moved) return;
    const { coq } = this;
    if (coq !== before) {
      this.descriptions = new Descriptions(coq);
      this.drawing = this.drawing.movedTo(coq);
      this.strings = this.strings.movedTo(coq);
    }
    this.revision++;
    this.derived = this.missing = undefined;
    this.suggester.forget();
  }

  /** The face that the user chose or, once that is closed, the first that was opened to prove it. */
  private focusIn(diagram: Diagram): FaceId | undefined {
    const { chosen } = this;
    const near = (id: FaceId): boolean =>
      id === chosen || (chosen !== undefined && faceOf(diagram, id).parent === chosen);
    return diagram.open.find(near) ?? diagram.open.first();
  }
}
