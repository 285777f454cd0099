/** The proof as string diagrams: the two sides of an open face, or the chain of equalities of a closed one. */
import type { TypesetEquation } from "../../../protocol/scene";
import type { StringScene } from "../../../protocol/strings";
import type { Equation } from "../../../protocol/terms";
import type { Arrangement, Format, Item, Picture } from "../../../protocol/view";
import { samePath } from "../../category/path";
import { stripBehind } from "../../commands/strings/solve";
import type { Coq } from "../../coq/coq";
import { type Diagram, type Face, faceOf } from "../../diagram/diagram";
import type { StringStep } from "../../export/record";
import { toSvg } from "../../export/svg";
import { stringsToTikz } from "../../export/tikz";
import { displayStrings } from "../../layout/display/strings";
import { typesetSides } from "../../layout/strings/equation";
import { wordingOf } from "../../layout/strings/labels";
import type { Annotation, Command } from "../../script/command";
import { ScriptError } from "../../script/error";
import { chosenView } from "../../script/script";
import type { StringContext } from "../gestures/context";
import { stringCommandFor } from "../gestures/strings";
import { meaningsIn, spellPart } from "../gestures/typing";
import { solveOf } from "../solved/solved";
import { SHOWN_TILES, tilesOf } from "../solved/tiling";
import type { Turn } from "../queue";
import { chainOf, chainOfFace, inOrder, linksOf } from "../strings/chain";
import { aboveIn, withBoxAt } from "../strings/heights";
import { sceneOf, StringPictures } from "../strings/pictures";
import type { Proposal } from "../suggestions/proposal";
import { describeRule, stringProposals } from "../suggestions/strings";
import type { DirectGesture, Layout, Moment, ProofView, Shown, Step } from "./view";

/** What each scene was laid out from. */
const sources = new WeakMap<StringScene, StringStep>();

const sceneIn = ({ scene }: Layout): StringScene | undefined => (scene?.view === "strings" ? scene : undefined);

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
    const chain =
      face.status === "open" ? undefined : await chainOfFace(this.pictures, history, face, drawsFunctors(moment));
    const picture = chain ? this.paint(moment, chain) : await this.draw(moment, diagram, face);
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
      const described = await describeRule(pictures, solved.before, strip, move.rule, sceneIn(moment));
      const preview = async (): Promise<Picture> => {
        const links = await linksOf(solved.before, strip, [move]);
        const step = await chainOf(pictures, solved.before, [move.before, move.after], links);
        return { ...this.paint(moment, step), caption: described.title };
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
    const { notes, diagram, face } = moment;
    const { scene } = this.context(moment);
    if (change.kind === "layout") return { notes: notes.filter(({ kind }) => kind !== "above") };
    if (change.kind !== "moveBox") throw new ScriptError("that needs the commutative view.");
    const step = face.status === "open" ? sources.get(scene) : undefined;
    const moved = step && withBoxAt({ diagram, face, notes, step, scene }, change.box, change.y);
    return moved && { notes: moved, scene };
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

  /** A chain is set again, for a page in place of the window. */
  async export(moment: Moment, format: Format): Promise<string> {
    if (format === "quiver") throw new ScriptError("quiver draws no string diagrams. Switch the view first.");
    const { scene } = this.context(moment);
    const chain = scene.diagrams.length > 2 ? sources.get(scene) : undefined;
    return (format === "svg" ? toSvg : stringsToTikz)(chain ? sceneOf(chain, { key: scene.key }) : scene);
  }

  private context(moment: Moment): StringContext {
    const { coq, pictures } = this;
    const { diagram, face } = moment;
    const scene = sceneIn(moment);
    if (!scene) throw new ScriptError("the diagram could not be drawn.");
    const focus = face.status === "open" ? face : undefined;
    const picture = sources.get(scene)?.picture;
    const labels = picture && wordingOf(picture, true).labels;
    return { coq, diagram, focus, scene, pictures, labels, drawsFunctors: drawsFunctors(moment) };
  }

  private async draw(moment: Moment, diagram: Diagram, face: Face): Promise<Picture | undefined> {
    const sides = await this.pictures.sides(diagram, face, drawsFunctors(moment));
    if (!sides) return undefined;
    const frames = sides.map((side) => ({ diagram: side }));
    const step = { ...(await this.pictures.picture(diagram.snapshot, frames)), above: aboveIn(moment.notes, face) };
    return this.paint(moment, step, sceneIn(moment));
  }

  private paint(moment: Moment, step: StringStep, previous?: StringScene): Picture {
    const scene = sceneOf(step, { previous, key: sceneIn(moment)?.key, window: moment.window });
    sources.set(scene, step);
    return { scene, display: displayStrings(scene) };
  }
}
