/** The proof as string diagrams: the two sides of an open face, or the chain of equalities of a closed one. */
import type { TypesetEquation } from "../../../protocol/scene";
import type { Equation } from "../../../protocol/terms";
import type { Arrangement, Format, Item, Picture } from "../../../protocol/view";
import { samePath } from "../../category/path";
import { stripBehind } from "../../commands/strings/solve";
import type { Coq } from "../../coq/coq";
import { type Diagram, type Face, faceOf } from "../../diagram/diagram";
import { isUntouchedGoal } from "../../diagram/parts";
import { typesetSides } from "../../layout/strings/equation";
import { wordingOf } from "../../layout/strings/labels";
import type { Annotation, Command } from "../../script/command";
import { ScriptError } from "../../script/error";
import { chosenView } from "../../script/script";
import type { StringContext } from "../gestures/context";
import { stringCommandFor } from "../gestures/strings";
import { meaningsIn, spellPart } from "../gestures/typing";
import { solveOf } from "../solved/solved";
import { onlySearchOf } from "../solved/stages";
import { SHOWN_TILES, tilesOf } from "../solved/tiling";
import type { Turn } from "../queue";
import { chainOf, chainOfFace, inOrder, linksOf } from "../strings/chain";
import { StringPictures } from "../strings/pictures";
import type { Proposal } from "../suggestions/proposal";
import { describeRule, stringProposals } from "../suggestions/strings";
import { arrangeStrings, drawnIn, exportStrings, paint, paintSides, sourceOf, stringsIn } from "./stringScenes";
import type { DirectGesture, Layout, Moment, ProofView, Shown, Step } from "./view";

const drawsFunctors = ({ notes }: Layout): boolean => chosenView(notes) === "wires";

export class StringView implements ProofView {
  private readonly pictures: StringPictures;

  constructor(private readonly coq: Coq) {
    this.pictures = new StringPictures(coq);
  }

  async canDraw({ diagram, face }: Moment, choice: "strings" | "wires"): Promise<boolean> {
    return (await this.pictures.sides(diagram, face, choice === "wires")) !== undefined;
  }

  async show(moment: Moment): Promise<Shown | undefined> {
    const { history, diagram, face, notes } = moment;
    const [choice, solved] = [chosenView(notes), solveOf(history, face.id)];
    // Two sides that are one path are told apart in the commutative view, which also has the tiles of a proof by paths.
    const suits = !samePath(face.left, face.right) && !(solved && tilesOf(solved)?.length);
    const isWanted = choice ? choice === "strings" || choice === "wires" : suits;
    if (!isWanted) return undefined;
    const inner = solved && isUntouchedGoal(solved.face) ? await onlySearchOf(solved) : undefined;
    const found =
      inner && stripBehind(inner.closed) && (await this.canDraw(moment, choice === "wires" ? choice : "strings"));
    const chain = found
      ? await chainOfFace(new StringPictures(inner.coq), inner.history, inner.closed, true)
      : face.status !== "open" && (await chainOfFace(this.pictures, history, face, drawsFunctors(moment)));
    const picture = chain ? paint(moment, chain) : await this.draw(moment, diagram, face);
    return picture && { ...picture, pinned: [], context: [] };
  }

  async preview(moment: Moment, diagram: Diagram): Promise<Picture> {
    const picture = await this.draw(moment, diagram, faceOf(diagram, moment.face.id));
    if (!picture) throw new ScriptError("the result cannot be drawn as string diagrams.");
    return picture;
  }

  suggestions(moment: Moment, items: readonly Item[], turn: Turn): AsyncIterable<Proposal[]> {
    return stringProposals(this.context(moment), items, turn);
  }

  async steps(moment: Moment): Promise<Step[] | undefined> {
    const solved = solveOf(moment.history, moment.face.id);
    const strip = solved && stripBehind(solved.closed);
    if (!solved || !strip) return undefined;
    const { pictures } = this;
    const steps: Step[] = [];
    for (const move of inOrder(strip.moves()).slice(0, SHOWN_TILES)) {
      const described = await describeRule(pictures, solved.before, strip, move.rule, stringsIn(moment));
      const preview = async (): Promise<Picture> => {
        const links = await linksOf(solved.before, strip, [move]);
        const step = await chainOf(pictures, solved.before, [move.before, move.after], links);
        return { ...paint(moment, step), caption: described.title };
      };
      steps.push({ ...described, preview });
    }
    return steps;
  }

  async typeset(moment: Moment, equations: readonly Equation[]): Promise<(TypesetEquation | undefined)[]> {
    // With functors as wires, a path reads better than rows do.
    if (drawsFunctors(moment)) return equations.map(() => undefined);
    const { pictures, labels, diagram } = this.context(moment);
    const typeset: (TypesetEquation | undefined)[] = [];
    for (const equation of equations) {
      const sides = await pictures.drawn(diagram.snapshot, equation);
      typeset.push(sides && typesetSides(await pictures.unnamed(diagram.snapshot, sides), labels));
    }
    return typeset;
  }

  command(moment: Moment, gesture: DirectGesture): Promise<Command> {
    return stringCommandFor(this.context(moment), gesture);
  }

  async arrange(moment: Moment, change: Arrangement): Promise<Layout | undefined> {
    return arrangeStrings(moment, change);
  }

  spell(moment: Moment, item: Item): Promise<string> {
    return spellPart(this.context(moment), item);
  }

  words(moment: Moment): string[] {
    return [...meaningsIn(this.context(moment).scene).keys()];
  }

  async notes({ notes }: Moment): Promise<readonly Annotation[]> {
    return notes;
  }

  async export(moment: Moment, format: Format): Promise<string> {
    return exportStrings(moment, format);
  }

  private context(moment: Moment): StringContext {
    const { coq, pictures } = this;
    const { diagram, face } = moment;
    const scene = drawnIn(moment);
    const focus = face.status === "open" ? face : undefined;
    const picture = sourceOf(scene)?.picture;
    const labels = picture && wordingOf(picture, true).labels;
    return { coq, diagram, focus, scene, pictures, labels, drawsFunctors: drawsFunctors(moment) };
  }

  private async draw(moment: Moment, diagram: Diagram, face: Face): Promise<Picture | undefined> {
    const sides = await this.pictures.sides(diagram, face, drawsFunctors(moment));
    return sides && paintSides({ ...moment, diagram }, this.pictures, sides);
  }
}
