/** From the boxes that the user has selected to a part of the face. */
import { boxesOf } from "../../../protocol/strings";
import type { Item } from "../../../protocol/view";
import { entry } from "../../category/terms";
import { type Face, sidesOf } from "../../diagram/diagram";
import { ScriptError } from "../../script/error";
import type { StringDiagram, Side } from "../../strict/diagram/diagram";
import { type Address, holder, partOf } from "../../strict/script/parts";
import type { StringContext } from "./context";
import { SIDES } from "../strings/pictures";

/** The open face on the screen, as it is drawn. */
export interface DrawnFace {
  readonly face: Face;
  readonly sides: Readonly<Record<Side, StringDiagram>>;
}

export interface SelectedPart {
  readonly side: Side;
  readonly addresses: readonly Address[];
  readonly part: StringDiagram;
}

export async function drawnFace({ diagram, focus, pictures, drawsFunctors }: StringContext): Promise<DrawnFace> {
  const { cells } = pictures;
  // What is offered must be matched as its line will be.
  const read = focus && (await cells.sides(diagram.snapshot, sidesOf(focus)));
  if (read) await cells.seekSymmetries(diagram.snapshot, [read.left, read.right]);
  const sides = focus && (await pictures.sides(diagram, focus, drawsFunctors));
  if (!focus || !sides) throw new ScriptError("no face is open.");
  return { face: focus, sides: { left: sides[0], right: sides[1] } };
}

/** A box inside a frame stands for the whole frame, if a box outside is selected too. */
export function selectedPart({ scene }: StringContext, { sides }: DrawnFace, item: Item): SelectedPart {
  const ids = item.kind === "boxes" ? item.ids : [];
  const boxes = boxesOf(scene).filter(({ id }) => ids.includes(id));
  const [first] = boxes;
  if (!first || boxes.length < ids.length) throw new ScriptError("that is no longer in the diagram.");
  if (boxes.some(({ diagram }) => diagram !== first.diagram)) throw new ScriptError("select boxes on one side only.");
  const isShared = (depth: number): boolean =>
    boxes.every(({ path }) => path.length > depth && `${path.slice(0, depth)}` === `${first.path.slice(0, depth)}`);
  let depth = 0;
  while (isShared(depth + 2)) depth += 2;
  const addresses = boxes.map(({ path }) => path.slice(0, depth + 1));
  const side = entry(SIDES, first.diagram);
  const layers = new Set(addresses.map((address) => entry(address, depth)));
  return { side, addresses, part: partOf(holder(sides[side], entry(addresses, 0)), layers) };
}

/** How many of the selected boxes are among these. */
export function overlap({ addresses }: SelectedPart, others: readonly Address[]): number {
  const keys = new Set(others.map(String));
  return new Set(addresses.map(String).filter((key) => keys.has(key))).size;
}
