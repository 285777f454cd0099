/**
 * A face between the squares of a double category, as string diagrams. Its steps are those of the commutative view, in
 * which each arrow is a row of squares, so a selected box stands for its row.
 */
import type { TypesetEquation } from "../../../protocol/scene";
import { boxesOf, type StringScene } from "../../../protocol/strings";
import type { Equation } from "../../../protocol/terms";
import type { Arrangement, Format, Item, Picture } from "../../../protocol/view";
import { entry } from "../../category/terms";
import { freshName } from "../../commands/citations";
import { current } from "../../commands/history";
import type { Coq } from "../../coq/coq";
import { type Diagram, faceOf, sidesOf } from "../../diagram/diagram";
import { isUntouchedGoal } from "../../diagram/parts";
import { spellPath } from "../../diagram/references";
import type { StringStep } from "../../export/record";
import { idOf } from "../../layout/ids";
import type { Annotation, Command } from "../../script/command";
import { ScriptError } from "../../script/error";
import { chosenView } from "../../script/script";
import { typed } from "../gestures/faces";
import { pathAt } from "../gestures/pointing";
import type { Turn } from "../queue";
import { solveOf } from "../solved/solved";
import { onlySearchOf } from "../solved/stages";
import { SIDES, StringPictures } from "../strings/pictures";
import { chainOfSquares, readSquares, rowsHolding } from "../strings/squares";
import type { Proposal } from "../suggestions/proposal";
import type { CommutativeView } from "./commutative";
import { arrangeStrings, drawnIn, exportStrings, paint, paintSides } from "./stringScenes";
import type { DirectGesture, Layout, Moment, ProofView, Shown, Step } from "./view";

const scenes = new WeakSet<Picture["scene"]>();

export const showsSquares = (scene: StringScene): boolean => scenes.has(scene);

export class SquareView implements ProofView {
  private readonly pictures: StringPictures;
  /** The commutative scene that stands behind each of ours. */
  private readonly hidden = new WeakMap<StringScene, Picture["scene"]>();

  constructor(
    private readonly coq: Coq,
    private readonly rows: CommutativeView,
  ) {
    this.pictures = new StringPictures(coq);
  }

  async canDraw({ diagram, face }: Moment): Promise<boolean> {
    return (await readSquares(this.coq, diagram.snapshot, [face.left])) !== undefined;
  }

  async show(moment: Moment): Promise<Shown | undefined> {
    const choice = chosenView(moment.notes) ?? "strings";
    if (choice !== "strings" && choice !== "wires") return undefined;
    const chain = moment.face.status === "open" ? undefined : await this.chain(moment);
    const picture = chain ? paint(moment, chain) : await this.draw(moment, moment.diagram);
    if (picture) scenes.add(picture.scene);
    return picture && { ...picture, pinned: [], context: [] };
  }

  async preview(moment: Moment, diagram: Diagram): Promise<Picture> {
    const picture = await this.draw(moment, diagram);
    if (!picture) throw new ScriptError("the result cannot be drawn as string diagrams.");
    return picture;
  }

  async *suggestions(moment: Moment, items: readonly Item[], turn: Turn): AsyncGenerator<Proposal[]> {
    const paths: Item[] = [];
    for (const item of items) paths.push(await turn(() => this.rowsAt(moment, item)));
    yield* this.rows.suggestions(await turn(() => this.asRows(moment)), paths, turn);
  }

  steps(moment: Moment): Promise<Step[] | undefined> {
    return this.rows.steps(moment);
  }

  typeset(moment: Moment, equations: readonly Equation[]): Promise<TypesetEquation[]> {
    return this.rows.typeset(moment, equations);
  }

  async command(moment: Moment, gesture: DirectGesture): Promise<Command> {
    const { coq, rows } = this;
    const { diagram } = moment;
    if (gesture.kind === "replace") {
      const left = await spellPath(coq, diagram, pathAt(coq, diagram, await this.rowsAt(moment, gesture.boxes)));
      const equation = { kind: "paths", left, right: [typed(gesture.diagram, "a square")] } as const;
      return { kind: "state", equation, by: [], as: freshName(diagram, "Face") };
    }
    const path = gesture.kind === "rewrite" && gesture.path && (await this.rowsAt(moment, gesture.path));
    return rows.command(await this.asRows(moment), path ? { ...gesture, path } : gesture);
  }

  async arrange(moment: Moment, change: Arrangement): Promise<Layout | undefined> {
    return arrangeStrings(moment, change);
  }

  async spell(moment: Moment, item: Item): Promise<string> {
    return this.rows.spell(moment, await this.rowsAt(moment, item));
  }

  words(moment: Moment): string[] {
    return boxesOf(drawnIn(moment)).map(({ text }) => text);
  }

  async notes({ notes }: Moment): Promise<readonly Annotation[]> {
    return notes;
  }

  async export(moment: Moment, format: Format): Promise<string> {
    return exportStrings(moment, format);
  }

  private async draw(moment: Moment, diagram: Diagram): Promise<Picture | undefined> {
    const face = faceOf(diagram, moment.face.id);
    const { left, right } = face.work?.remaining ?? sidesOf(face);
    const [one, other] = (await readSquares(this.coq, diagram.snapshot, [left, right])) ?? [];
    return one && other && paintSides({ ...moment, diagram }, this.pictures, [one, other]);
  }

  /** A `solve` that has changed the goal has its steps in the session of its search. */
  private async chain({ history, diagram, face }: Moment): Promise<StringStep | undefined> {
    if (!(await readSquares(this.coq, diagram.snapshot, [face.left]))) return undefined;
    const solved = solveOf(history, face.id);
    const inner = solved && isUntouchedGoal(solved.face) ? await onlySearchOf(solved) : undefined;
    const [coq, state, closed] = inner ? [inner.coq, current(inner.history), inner.closed] : [this.coq, diagram, face];
    const chain = await chainOfSquares(coq, state, closed);
    if (!chain) return undefined;
    const frames = chain.diagrams.map((one) => ({ diagram: one }));
    const pictures = coq === this.coq ? this.pictures : new StringPictures(coq);
    return { ...(await pictures.picture(state.snapshot, frames)), reasons: chain.reasons };
  }

  private async asRows(moment: Moment): Promise<Moment> {
    const shown = drawnIn(moment);
    const scene = this.hidden.get(shown) ?? (await this.rows.show(moment)).scene;
    this.hidden.set(shown, scene);
    return { ...moment, scene };
  }

  private async rowsAt(moment: Moment, item: Item): Promise<Item> {
    if (item.kind === "wire") throw new ScriptError("a wire is no square. Select some boxes.");
    if (item.kind !== "boxes") return item;
    const { diagram, face } = moment;
    const boxes = boxesOf(drawnIn(moment)).filter(({ id }) => item.ids.includes(id));
    const [first] = boxes;
    if (!first || face.status !== "open") throw new ScriptError("that is no longer in the diagram.");
    if (boxes.some((box) => box.diagram !== first.diagram)) throw new ScriptError("select boxes on one side only.");
    const side = sidesOf(face)[entry(SIDES, first.diagram)];
    const layers = boxes.map(({ path }) => entry(path, 0));
    const places = await rowsHolding(this.coq, diagram.snapshot, side, layers);
    return {
      kind: "path",
      arrows: places.map((at) => idOf(diagram, { sort: "morphism", id: entry(side.arrows, at) })),
    };
  }
}
