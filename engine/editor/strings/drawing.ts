/** The string diagrams on the screen, and the `#@` lines that keep the heights to which boxes were dragged. */
import { allDiagrams, type StringBox, type StringScene } from "../../../protocol/strings";
import type { Equation } from "../../../protocol/terms";
import type { Picture } from "../../../protocol/view";
import { bareOrQuoted, writeDiagram } from "../../commands/strings/written";
import type { Coq } from "../../coq/coq";
import { type Diagram, type Face, sidesOf } from "../../diagram/diagram";
import type { StringStep } from "../../export/record";
import { layOutStrings, type StringPreferences } from "../../layout/strings/layout";
import type { Annotation } from "../../script/command";
import { printDiagram } from "../../script/print";
import type { Cell } from "../../strict/diagram/cell";
import { aboveIn, nameOfBox, SIDES, StringPictures } from "./pictures";

export type StringsPicture = Required<Pick<Picture, "strings">> & Pick<Picture, "statement">;

export function sceneOf({ picture, marked, ...preferences }: StringStep, others?: StringPreferences): StringScene {
  return layOutStrings(picture, { ...preferences, marked: new Set(marked), ...others });
}

/** Boxes whose middles are nearer than this stand in one row. */
const ROW_SLACK = 0.5;

const heightOf = ({ box }: StringBox): number => box.y + box.height / 2;

function siblingsOf(scene: StringScene | undefined, id: string): readonly StringBox[] {
  return allDiagrams(scene?.diagrams ?? []).find(({ boxes }) => boxes.some((box) => box.id === id))?.boxes ?? [];
}

export class StringDrawing {
  readonly pictures: StringPictures;
  /** The face on the screen, if that is drawn as strings. The next picture moves as little from it as it can. */
  shown?: { readonly step: StringStep; readonly scene: StringScene };

  constructor(coq: Coq) {
    this.pictures = new StringPictures(coq);
  }

  /** It changes nothing, so it also serves for a step that is only previewed. */
  async draw(
    diagram: Diagram,
    face: Face,
    notes: readonly Annotation[],
  ): Promise<(StringsPicture & { step: StringStep }) | undefined> {
    const { pictures } = this;
    const sides = await pictures.sides(diagram, face);
    if (!sides) return undefined;
    const frames = sides.map((side) => ({ diagram: side }));
    const step = { ...(await pictures.picture(diagram.snapshot, frames)), above: aboveIn(notes) };
    const statement = face.status === "open" ? await this.statement(diagram, sidesOf(face)) : undefined;
    return { step, strings: sceneOf(step, { previous: this.shown?.scene, key: pictures.key }), statement };
  }

  /** The equation as a script would write it, if it is read as string diagrams. */
  async statement({ snapshot }: Diagram, equation: Equation): Promise<string | undefined> {
    const { cells } = this.pictures;
    const sides = await cells.sides(snapshot, equation);
    const text = async (side: Cell): Promise<string> =>
      printDiagram(await writeDiagram(cells, snapshot, cells.drawn(side).right));
    return sides && `${await text(sides.left)} = ${await text(sides.right)}`;
  }

  /** The annotations once the box is dropped at this height, or none if its wires let it pass no other. */
  moved(notes: readonly Annotation[], id: string, y: number): Annotation[] | undefined {
    const { shown } = this;
    const siblings = siblingsOf(shown?.scene, id);
    const box = siblings.find((one) => one.id === id);
    if (!shown || !box) return undefined;
    const direction = Math.sign(y - heightOf(box));
    const isPassed = (other: StringBox): boolean =>
      direction * (heightOf(other) - heightOf(box)) > -ROW_SLACK && direction * (y - heightOf(other)) > 0;
    const preferred = siblings
      .filter((other) => other !== box && isPassed(other))
      .map((other): [string, string] => (direction < 0 ? [id, other.id] : [other.id, id]));
    const trial = sceneOf({ ...shown.step, above: [...aboveIn(notes), ...preferred] });
    const heights = new Map(siblingsOf(trial, id).map((one) => [one.id, heightOf(one)]));
    const granted = preferred.filter(
      ([upper, lower]) => (heights.get(lower) ?? 0) - (heights.get(upper) ?? 0) > ROW_SLACK,
    );
    if (granted.length === 0) return undefined;
    const isOverruled = (note: Annotation): boolean =>
      aboveIn([note]).some((pair) => granted.some((other) => other.every((one) => pair.includes(one))));
    return [...notes.filter((note) => !isOverruled(note)), ...granted.map(([upper, lower]) => noteOf(upper, lower))];
  }
}

function noteOf(upperId: string, lowerId: string): Annotation {
  const [upper, lower] = [nameOfBox(upperId), nameOfBox(lowerId)];
  return {
    kind: "above",
    side: SIDES[upper.diagram] ?? "left",
    element: bareOrQuoted(upper.text),
    nth: upper.nth,
    lower: bareOrQuoted(lower.text),
    lowerNth: lower.nth,
  };
}
