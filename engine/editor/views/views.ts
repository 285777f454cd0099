/** The views, and the choice between them. */
import type { TypesetEquation } from "../../../protocol/scene";
import type { Equation } from "../../../protocol/terms";
import type { Picture } from "../../../protocol/view";
import { current } from "../../commands/history";
import type { Coq } from "../../coq/coq";
import { type Diagram, faceOf, sidesOf } from "../../diagram/diagram";
import type { ViewChoice } from "../../script/command";
import { ScriptError } from "../../script/error";
import { chaseStagesOf } from "../solved/chase";
import { solveOf } from "../solved/solved";
import { asSolved, type Stage, stagesOf } from "../solved/stages";
import { SHOWN_TILES } from "../solved/tiling";
import { CommutativeView } from "./commutative";
import { showsSquares, SquareView } from "./squares";
import { StringView } from "./strings";
import type { Moment, ProofView, Shown, Step } from "./view";

export class Views {
  private readonly strings: StringView;
  private readonly squares: SquareView;
  /** It can draw every face, and typeset every equation. */
  private readonly commutative: CommutativeView;

  constructor(private readonly coq: Coq) {
    this.strings = new StringView(coq);
    this.commutative = new CommutativeView(coq);
    this.squares = new SquareView(coq, this.commutative);
  }

  /** The view that is on the screen. */
  of({ scene }: Moment): ProofView {
    if (scene?.view !== "strings") return this.commutative;
    return showsSquares(scene) ? this.squares : this.strings;
  }

  async show(moment: Moment): Promise<Shown> {
    const shown = moment.face.isOnlyShown
      ? await this.commutative.show(moment)
      : ((await this.squares.show(moment)) ??
        (await this.strings.show(moment)) ??
        (await this.commutative.show(moment)));
    return this.withEquation(moment, shown);
  }

  async preview(moment: Moment, diagram: Diagram): Promise<Picture> {
    if (diagram.chase?.coq !== moment.diagram.chase?.coq) return this.commutative.preview(moment, diagram);
    const picture = await this.of(moment).preview(moment, diagram);
    return this.withEquation({ ...moment, diagram, face: faceOf(diagram, moment.face.id) }, picture);
  }

  async steps(moment: Moment): Promise<Step[] | undefined> {
    const solved = solveOf(moment.history, moment.face.id);
    const chase = solved && chaseStagesOf(this.coq, solved);
    if (chase)
      return chase.slice(0, SHOWN_TILES).map(({ diagram, ...words }) => ({
        ...words,
        preview: async () => this.commutative.preview(moment, (await diagram?.()) ?? moment.diagram),
      }));
    const stages = solved && stagesOf(solved);
    if (stages) return this.stages(moment, stages);
    return (await this.strings.steps(moment)) ?? this.commutative.steps(moment);
  }

  async typeset(moment: Moment, equations: readonly Equation[]): Promise<(TypesetEquation | undefined)[]> {
    const own = await this.of(moment).typeset(moment, equations);
    const unread = equations.filter((_, i) => !own[i]);
    const others = await this.commutative.typeset(moment, unread);
    return own.map((sides) => sides ?? others.shift());
  }

  /** Where View leads, or the action that draws functors as wires. */
  async alternative(moment: Moment, wanted: "strings" | "wires"): Promise<ViewChoice> {
    const shown = moment.scene?.view;
    if (shown === "strings") return "commutative";
    if (await this.squares.canDraw(moment)) return "strings";
    if (await this.strings.canDraw(moment, wanted)) return wanted;
    if (wanted === "wires") throw new ScriptError("this face cannot be drawn as string diagrams.");
    return shown === "polygon" ? "glued" : "polygon";
  }

  /** Each search has a goal and a session of its own, in which its steps are previewed. */
  private async stages(moment: Moment, stages: readonly Stage[]): Promise<Step[]> {
    const steps: Step[] = [];
    const preview = (): Promise<Picture> => this.of(moment).preview(moment, moment.diagram);
    for (const stage of stages.slice(0, SHOWN_TILES)) {
      const solved = "kind" in stage ? await asSolved(stage) : undefined;
      if (!("kind" in stage)) steps.push({ ...stage, preview });
      else if (!solved) steps.push({ title: "search", detail: "Rewrites the equation that is left.", preview });
      else {
        const { coq, history, closed: face } = solved;
        steps.push(...((await new Views(coq).steps({ history, diagram: current(history), face, notes: [] })) ?? []));
      }
    }
    return steps;
  }

  private async withEquation<P extends Picture>(moment: Moment, picture: P): Promise<P> {
    if (picture.equation || moment.face.status !== "open") return picture;
    const [equation] = await this.typeset({ ...moment, scene: picture.scene }, [sidesOf(moment.face)]);
    return { ...picture, equation };
  }
}
