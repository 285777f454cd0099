/** Which things of a string diagram bear a label, and how large each label is. */
import { entry } from "../../category/terms";
import { lookUp } from "../picture";
import { ARROW_SIZE, type Setting, typeset } from "../text/typeset";
import { type Wording, wordLabels } from "../text/wording";
import type { StringPicture } from "./picture";
import type { Vertex, Wire } from "./rows";
import { SMALL_TEXT } from "./sizes";

const withLegends = new WeakMap<StringPicture, Wording>();

export function wordingOf(picture: StringPicture, legend: boolean): Wording {
  const things = { categories: [], nodes: picture.objects, arrows: picture.arrows };
  const wording = (legend && withLegends.get(picture)) || wordLabels(things, { legend });
  if (legend) withLegends.set(picture, wording);
  return wording;
}

/** Where the input of this number leaves a crossing. */
export function crossed({ box, inputs }: Vertex, input: number): number {
  const left = box.crossing?.left ?? 0;
  return input < left ? input + inputs.length - left : input - left;
}

function reachesBoundary(wire: Wire): boolean {
  const { to } = wire;
  if (!to) return true;
  return to.box.shape === "crossing" && reachesBoundary(entry(to.outputs, crossed(to, to.inputs.indexOf(wire))));
}

export class Labels {
  constructor(
    private readonly texts: ReadonlyMap<string, string>,
    private readonly labelsInnerWires: boolean,
  ) {}

  /** Of a region, or of a wire at the boundary. */
  object(id: string): Setting {
    return typeset(lookUp(this.texts, id), ARROW_SIZE);
  }

  /** How far the label at the wire's end reaches to each side. */
  room({ object }: Wire): number {
    return this.object(object).width / 2;
  }

  box({ box: { arrow } }: Vertex): Setting | undefined {
    return arrow === undefined ? undefined : typeset(lookUp(this.texts, arrow), ARROW_SIZE);
  }

  /** It stands under the box that the wire leaves, unless the boundary or the wires of a dot already say it. */
  innerWire(wire: Wire): Setting | undefined {
    const { from, object } = wire;
    if (!this.labelsInnerWires || !from || from.box.shape === "crossing" || reachesBoundary(wire)) return undefined;
    const isImplied =
      from.box.shape === "dot" && from.inputs.length > 0 && from.inputs.every((input) => input.object === object);
    return isImplied ? undefined : typeset(lookUp(this.texts, object), SMALL_TEXT);
  }
}
