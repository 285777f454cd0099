/** The two views, and the choice between them. */
import type { TypesetEquation } from "../../../protocol/scene";
import type { Equation } from "../../../protocol/terms";
import type { Picture } from "../../../protocol/view";
import type { Coq } from "../../coq/coq";
import { type Diagram, faceOf, sidesOf } from "../../diagram/diagram";
import type { ViewChoice } from "../../script/command";
import { ScriptError } from "../../script/error";
import { CommutativeView } from "./commutative";
import { StringView } from "./strings";
import type { Moment, ProofView, Shown, Step } from "./view";

export class Views {
  private readonly strings: StringView;
  /** It can draw every face, and typeset every equation. */
  private readonly commutative: CommutativeView;

  constructor(coq: Coq) {
    this.strings = new StringView(coq);
    this.commutative = new CommutativeView(coq);
  }

  /** The view that is on the screen. */
  of({ scene }: Moment): ProofView {
    return scene?.view === "strings" ? this.strings : this.commutative;
  }

  async show(moment: Moment): Promise<Shown> {
    const shown = (await this.strings.show(moment)) ?? (await this.commutative.show(moment));
    return this.withEquation(moment, shown);
  }

  async preview(moment: Moment, diagram: Diagram): Promise<Picture> {
    const picture = await this.of(moment).preview(moment, diagram);
    return this.withEquation({ ...moment, diagram, face: faceOf(diagram, moment.face.id) }, picture);
  }

  async steps(moment: Moment): Promise<Step[] | undefined> {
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
    if (await this.strings.canDraw(moment, wanted)) return wanted;
    if (wanted === "wires") throw new ScriptError("this face cannot be drawn as string diagrams.");
    return shown === "polygon" ? "glued" : "polygon";
  }

  private async withEquation<P extends Picture>(moment: Moment, picture: P): Promise<P> {
    if (picture.equation || moment.face.status !== "open") return picture;
    const [equation] = await this.typeset({ ...moment, scene: picture.scene }, [sidesOf(moment.face)]);
    return { ...picture, equation };
  }
}
