/** The proof as the user has it before them, and every way in which they can change it. */
import { randomUUID } from "node:crypto";
import type { Cell, Scene } from "../../../protocol/scene";
import type { Gesture, ScriptView, Tiling, View } from "../../../protocol/view";
import type { Watcher } from "../../commands/run";
import type { Coq } from "../../coq/coq";
import { type Diagram, type FaceId, faceOf } from "../../diagram/diagram";
import { current, frontier, type History, replay, undo, withScript } from "../../commands/history";
import { idOf } from "../../layout/ids";
import type { Annotation } from "../../script/command";
import { ScriptError } from "../../script/error";
import { annotations, type Failure, parseScript, printScript, type Script, withAnnotations } from "../../script/script";
import type { Suggester } from "../suggestions/suggester";
import { Drawing } from "./drawing";
import type { GestureContext } from "../gestures/gestures";
import { elementsOf, Glossary } from "./glossary";
import { faceAt } from "../gestures/pointing";
import { spelledOut, withTiles } from "../suggestions/tiling";
import { canRedo, listing, recordAll, redone, resumed, retyped, seek, settle } from "./timeline";
import { sentence } from "../wording";

export class EditorState {
  history: History;
  readonly glossary: Glossary;
  private readonly drawing: Drawing;
  private readonly session = randomUUID();
  private revision = 0;
  private chosen?: FaceId;
  /** What the views of this revision share. It is made for the first of them. */
  private shown?: { readonly diagram: Diagram; readonly tiling?: Tiling };

  constructor(
    private readonly coq: Coq,
    history: History,
    private readonly suggester: Suggester,
  ) {
    this.history = resumed(history);
    this.glossary = new Glossary(coq);
    this.drawing = new Drawing(coq);
  }

  get diagram(): Diagram {
    return this.shown?.diagram ?? current(this.history);
  }

  /** There is one from the first view on. */
  get context(): GestureContext {
    const { coq, diagram, drawing } = this;
    if (!drawing.scene) throw new ScriptError("the diagram could not be drawn.");
    const id = this.focusIn(diagram);
    const focus = id === undefined ? undefined : faceOf(diagram, id);
    return { coq, diagram, recordedFaces: current(this.history).faces.size, scene: drawing.scene, focus };
  }

  /** The diagram as it is just before this line, or as far towards it as the script has run. */
  diagramBefore(line: number): Diagram {
    return this.history.done.findLast(({ index }) => index < line - 1)?.after ?? this.history.initial;
  }

  async make(gesture: Gesture, watcher: Watcher, stopped: () => boolean): Promise<void> {
    const command = await this.suggester.commandFor(this.context, gesture);
    const result = await recordAll(this.coq, this.history, [command], watcher);
    if (stopped()) return;
    if (result.kind === "mistake") throw new ScriptError(result.message);
    // A face that was just stated is what the user will turn to.
    if (command.kind === "state")
      this.chosen = current(result.history).open.subtract(this.diagram.open).first() ?? this.chosen;
    this.advance(settle(result.history));
  }

  undo(): void {
    this.advance(undo(this.history));
  }

  async redo(watcher: Watcher): Promise<void> {
    this.advance(await redone(this.coq, this.history, watcher));
  }

  async seek(line: number, watcher: Watcher): Promise<void> {
    this.advance(await seek(this.coq, this.history, line, watcher));
  }

  async recordTiling(watcher: Watcher): Promise<void> {
    this.advance(settle(await spelledOut(this.coq, this.history, watcher)));
  }

  async edit(text: string, watcher: Watcher): Promise<void> {
    const parsed = parseScript(text);
    if (parsed.kind === "mistake") throw new ScriptError(parsed.message);
    await this.adopt(parsed.script, watcher);
  }

  /** Takes another script, and replays it from the first step that differs. */
  async adopt(script: Script, watcher: Watcher): Promise<void> {
    this.advance(resumed(await replay(this.coq, withScript(this.history, script), Infinity, watcher)));
  }

  focus(face: string): void {
    this.chosen = faceAt(this.diagram, face).id;
  }

  async pin(node: string, cell: Cell | null): Promise<void> {
    const taken = ({ id, cell: { column, row } }: Scene["nodes"][number]): boolean =>
      id !== node && column === cell?.column && row === cell.row;
    if (!this.context.scene.nodes.some(taken))
      this.annotate(await this.drawing.pin(this.diagram, this.notes, node, cell));
  }

  async rename(id: string, label: string): Promise<void> {
    this.annotate(await this.drawing.rename(this.diagram, this.notes, id, label));
  }

  layOutAgain(): void {
    this.annotate(this.drawing.loosen(this.notes));
  }

  /** The picture of this diagram, as it would follow the one on the screen. */
  draw(diagram: Diagram): Promise<Scene> {
    return this.drawing.draw(diagram, this.notes, this.focusIn(diagram));
  }

  async view(): Promise<Omit<View, "title" | "mode" | "question">> {
    const { coq, history, drawing, glossary, session, revision } = this;
    this.shown ??= { diagram: await withTiles(coq, history), tiling: await this.suggester.tiling(history) };
    const { diagram, tiling } = this.shown;
    const scene = (drawing.scene = await this.draw(diagram));
    const drawn = new Set([...scene.nodes, ...scene.arrows, ...scene.faces].map(({ id }) => id));
    const spent = (id: FaceId): boolean =>
      faceOf(diagram, id).status === "closed" || faceOf(diagram, id).origin === "tile";
    const rest = elementsOf(diagram).filter(
      (one) => !drawn.has(idOf(diagram, one)) && !(one.sort === "face" && spent(one.id)),
    );
    return {
      session,
      revision,
      scene,
      pinned: await drawing.pinned(diagram, this.notes),
      open: await glossary.entries(
        diagram,
        [...diagram.open].map((id) => ({ sort: "face", id })),
      ),
      context: await glossary.entries(diagram, rest),
      lines: listing(history),
      failure: history.failure && located(history.failure),
      canUndo: !history.done.isEmpty(),
      canRedo: canRedo(history),
      tiling,
    };
  }

  scriptView(): ScriptView {
    const { script, failure } = this.history;
    return { text: printScript(script), executed: frontier(this.history), failure: failure && located(failure) };
  }

  private get notes(): Annotation[] {
    return annotations(this.history.script);
  }

  private annotate(notes: readonly Annotation[]): void {
    this.history = retyped(this.history, withAnnotations(this.history.script, notes));
  }

  private advance(history: History): void {
    const moved = current(history) !== current(this.history);
    this.history = history;
    if (!moved) return;
    this.revision++;
    this.shown = undefined;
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

function located({ line, span, message }: Failure): ScriptView["failure"] {
  return { line, column: span?.column ?? 1, message: sentence(message) };
}
