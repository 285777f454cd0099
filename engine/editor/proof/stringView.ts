/** The view of string diagrams: one face at a time, or the chain by which Solve has closed the last one. */
import { NO_SCENE, type SceneFace } from "../../../protocol/scene";
import type { StringScene } from "../../../protocol/strings";
import type { Entry, Picture, View } from "../../../protocol/view";
import { entry } from "../../category/terms";
import { current, type History } from "../../commands/history";
import type { Coq } from "../../coq/coq";
import { type Diagram, type Face, sidesOf } from "../../diagram/diagram";
import { idOf } from "../../layout/ids";
import type { Annotation } from "../../script/command";
import type { Descriptions } from "./descriptions";
import { sceneOf, StringDrawing } from "../strings/drawing";
import { chainOf, inOrder, lastStrip } from "../strings/strip";

/** A longer chain would be too small to read, so it is only stepped through. */
const LONGEST_CHAIN = 11;

/** The part of a view that depends on how the proof is drawn. */
export type Shown = Picture & Pick<View, "pinned" | "base" | "open" | "context">;

export class StringView {
  readonly drawing: StringDrawing;
  /** False once the user has switched to the commutative view. */
  private isWanted = true;
  /** What is on the screen, if that is this view. */
  picture?: Picture;

  constructor(coq: Coq) {
    this.drawing = new StringDrawing(coq);
  }

  /** The same view, for the states of another session. */
  movedTo(coq: Coq): StringView {
    const view = new StringView(coq);
    view.isWanted = this.isWanted;
    view.picture = this.picture;
    view.drawing.shown = this.drawing.shown;
    view.drawing.pictures.drawsFunctors = this.drawing.pictures.drawsFunctors;
    return view;
  }

  /** Leaves this view, or enters it if the face can be drawn with these as its wires. It says whether it did either. */
  async toggle(diagram: Diagram, face: Face, wires: "tensors" | "functors"): Promise<boolean> {
    const { pictures } = this.drawing;
    if (this.picture) {
      this.isWanted = pictures.drawsFunctors = false;
      return true;
    }
    pictures.drawsFunctors = wires === "functors";
    const isDrawn = (await pictures.sides(diagram, face)) !== undefined;
    pictures.drawsFunctors &&= isDrawn;
    this.isWanted ||= isDrawn;
    return isDrawn;
  }

  /** There is no picture if the view is not wanted, or the face is no string diagram. */
  async show(
    history: History,
    face: Face,
    notes: readonly Annotation[],
    descriptions: Descriptions,
  ): Promise<Shown | undefined> {
    const { drawing } = this;
    const diagram = current(history);
    const drawn = this.isWanted ? await drawing.draw(diagram, face, notes) : undefined;
    if (!drawn) return (this.picture = undefined);
    const chain = face.status === "open" ? undefined : await this.chain(history, LONGEST_CHAIN);
    drawing.pictures.key = drawn.strings.key;
    drawing.shown = chain ? undefined : { step: drawn.step, scene: drawn.strings };
    // The scene only lists the faces that were made to be proved, for the side bar.
    const nowhere = { source: "", target: "", left: [], right: [], outline: [], centre: { x: 0, y: 0 } };
    const [faces, open]: [SceneFace[], Entry[]] = [[], []];
    for (const one of diagram.faces.filter(({ work }) => work)) {
      const listed = await this.entry(diagram, one, descriptions);
      faces.push({ ...listed, ...nowhere, state: one.status === "open" ? "open" : "solved" });
      if (one.status === "open") open.push(listed);
    }
    const scene = { ...NO_SCENE, faces, goal: idOf(diagram, { sort: "face", id: face.id }) };
    this.picture = { scene, strings: chain ?? drawn.strings, statement: drawn.statement };
    return { ...this.picture, open, pinned: [], context: [] };
  }

  /** What is on the screen or, if Solve has just closed it, its whole chain. */
  async exported(history: History): Promise<StringScene | undefined> {
    const { picture } = this;
    if (!picture || picture.statement !== undefined) return picture?.strings;
    return (await this.chain(history, Infinity)) ?? picture.strings;
  }

  private async entry(diagram: Diagram, face: Face, descriptions: Descriptions): Promise<Entry> {
    const element = { sort: "face", id: face.id } as const;
    const text = await this.drawing.statement(diagram, sidesOf(face));
    if (text === undefined) return entry(await descriptions.entries(diagram, [element]), 0);
    return { id: idOf(diagram, element), kind: "face", name: face.name, text };
  }

  private async chain(history: History, longest: number): Promise<StringScene | undefined> {
    const solved = lastStrip(history);
    const moves = inOrder(solved?.strip.moves() ?? []);
    if (!solved || moves.length === 0 || moves.length > longest) return undefined;
    return sceneOf(await chainOf(this.drawing.pictures, solved, moves), { key: this.drawing.pictures.key });
  }
}
