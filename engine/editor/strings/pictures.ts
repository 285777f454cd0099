/** String diagrams of a script's faces, whose boxes are known by their terms. */
import { DepictCells } from "../../../protocol/cells";
import type { StringScene } from "../../../protocol/strings";
import type { Equation, Snapshot } from "../../../protocol/terms";
import type { Coq } from "../../coq/coq";
import { type Diagram, type Face, faceOf, sidesOf } from "../../diagram/diagram";
import type { StringStep } from "../../export/record";
import { StringDepicter } from "../../layout/strings/depict";
import { layOutStrings, type StringPreferences } from "../../layout/strings/layout";
import type { StringPicture } from "../../layout/strings/picture";
import { boxed } from "../../strict/diagram/cell";
import type * as Strict from "../../strict/diagram/diagram";
import { Cells } from "../../strict/script/cells";
import { addressed } from "../../strict/script/moves";
import type { Address } from "../../strict/script/parts";

/** A box is the `nth` with its term in one of a picture's diagrams, which no rebracketing changes. */
export interface BoxName {
  readonly diagram: number;
  readonly text: string;
  readonly nth: number;
}

export const idOfBox = ({ diagram, text, nth }: BoxName): string => JSON.stringify([diagram, text.normalize(), nth]);

export function nameOfBox(id: string): BoxName {
  const [diagram, text, nth] = JSON.parse(id) as [number, string, number];
  return { diagram, text, nth };
}

export const SIDES = ["left", "right"] as const;

export function sceneOf({ picture, marked, ...preferences }: StringStep, others?: StringPreferences): StringScene {
  return layOutStrings(picture, { ...preferences, marked: new Set(marked), ...others });
}

export type DrawnSides = [Strict.StringDiagram, Strict.StringDiagram];

/** A diagram of a picture, with the boxes to mark in it. */
export interface Frame {
  readonly diagram: Strict.StringDiagram;
  readonly marked?: readonly Address[];
}

export class StringPictures {
  readonly cells: Cells;
  private readonly depicter: StringDepicter;
  private snapshot: Snapshot = 0;

  constructor(coq: Coq) {
    this.cells = Cells.of(coq);
    this.depicter = new StringDepicter((params) => coq.demand(DepictCells, { ...params, snapshot: this.snapshot }));
  }

  /** The two sides of the face as they are drawn. Unless functors are wires, it or the goal must show a tensor. */
  async sides(diagram: Diagram, face: Face, drawsFunctors = false): Promise<DrawnSides | undefined> {
    const { snapshot } = diagram;
    const isStructured = async (equation: Equation): Promise<boolean> =>
      (await this.cells.structuredSides(snapshot, equation)) !== undefined;
    // A closed face is drawn as it was when it closed.
    const equation = face.work?.remaining ?? sidesOf(face);
    const isDrawn =
      (await isStructured(equation)) ||
      drawsFunctors ||
      (face.origin !== "goal" && (await isStructured(faceOf(diagram, diagram.goal + (face.part ?? 0))))) ||
      (await isStructured(face));
    return isDrawn ? this.drawn(snapshot, equation) : undefined;
  }

  async drawn(snapshot: Snapshot, equation: Equation): Promise<DrawnSides | undefined> {
    const { cells } = this;
    const sides = await cells.sides(snapshot, equation);
    return sides && [cells.drawn(sides.left).right, cells.drawn(sides.right).right];
  }

  async picture(snapshot: Snapshot, frames: readonly Frame[]): Promise<Pick<StringStep, "picture" | "marked">> {
    const boxes = frames.flatMap(({ diagram }, index) => addressed(diagram).map((one) => ({ ...one, index })));
    const named = boxes.flatMap(({ box }) => (box.kind === "braiding" || box.kind === "cast" ? [] : boxed(box)));
    const texts = await this.cells.spell(snapshot, named);
    const counts = new Map<string, number>();
    const ids = new Map<string, string>();
    for (const { index, address, box } of boxes) {
      const text = box.kind === "braiding" ? "×" : box.kind === "cast" ? "=" : (texts.shift() ?? "");
      const nth = (counts.get(`${index} ${text}`) ?? 0) + 1;
      counts.set(`${index} ${text}`, nth);
      ids.set(`${index} ${address}`, idOfBox({ diagram: index, text, nth }));
    }
    const idAt = (index: number, address: Address): string => ids.get(`${index} ${address}`) ?? "";
    const diagrams = frames.map(({ diagram }) => diagram);
    const marked = frames.flatMap((frame, index) => (frame.marked ?? []).map((address) => idAt(index, address)));
    return { picture: await this.unnamed(snapshot, diagrams, idAt), marked };
  }

  /** For a picture in which nothing is pointed at, which spares Coq the spelling of its boxes. */
  unnamed(
    snapshot: Snapshot,
    diagrams: readonly Strict.StringDiagram[],
    idAt?: (index: number, address: Address) => string,
  ): Promise<StringPicture> {
    this.snapshot = snapshot;
    return this.depicter.picture(diagrams, idAt);
  }
}
