/** From the boxes or the wire that the user has selected to a part of the face. */
import { boxesOf } from "../../../protocol/strings";
import type { Item } from "../../../protocol/view";
import { entry } from "../../category/terms";
import { type Face, sidesOf } from "../../diagram/diagram";
import { ScriptError } from "../../script/error";
import { shifted, type Side, type StringDiagram, wordAfter } from "../../strict/diagram/diagram";
import type { Cells } from "../../strict/script/cells";
import type { Move } from "../../strict/script/moves";
import { type Address, holder, partOf, sameWord } from "../../strict/script/parts";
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
  /** For a bare wire: how many layers are above it, and how many wires on its left. */
  readonly wire?: { readonly at: number; readonly offset: number };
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
export function selectedPart(context: StringContext, drawn: DrawnFace, item: Item): SelectedPart {
  if (item.kind === "wire") return selectedWire(context, drawn, item.id);
  const [{ scene }, { sides }] = [context, drawn];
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

/** The wire alone, which is a diagram with no box. */
function selectedWire({ scene, drawsFunctors }: StringContext, { sides }: DrawnFace, id: string): SelectedPart {
  if (drawsFunctors) throw new ScriptError("a functor's wire is no arrow. Select some boxes.");
  const index = scene.diagrams.findIndex(({ wires }) => wires.some((wire) => wire.id === id));
  const wire = scene.diagrams[index]?.wires.find((one) => one.id === id);
  if (!wire) throw new ScriptError("that is no longer in the diagram.");
  const side = entry(SIDES, index);
  const { source, layers } = sides[side];
  const above = boxesOf(scene).find((box) => box.id === wire.from)?.path[0];
  const [at, offset] = above === undefined ? [0, wire.port] : [above + 1, entry(layers, above).offset + wire.port];
  const atom = entry(wordAfter(source, layers.slice(0, at)), offset);
  return { side, addresses: [], part: { hom: atom.hom, source: [atom], layers: [] }, wire: { at, offset } };
}

/** How many of the selected boxes are among these. */
export function overlap({ addresses }: SelectedPart, others: readonly Address[]): number {
  const keys = new Set(others.map(String));
  return new Set(addresses.map(String).filter((key) => keys.has(key))).size;
}

/** How many of the selected things the move takes. It takes a wire if it puts its boxes on that very wire. */
export function taken(
  { decider, simplifier }: Cells,
  selected: SelectedPart,
  { rule, before, after, removed }: Move,
): number {
  if (!selected.wire) return overlap(selected, removed);
  const { at, offset } = selected.wire;
  if (rule.left.layers.length > 0 || !sameWord(rule.left.source, selected.part.source)) return 0;
  const layers = before.layers.toSpliced(at, 0, ...shifted(rule.right.layers, offset));
  return Number(decider.key(simplifier.simplify({ ...before, layers }).right) === decider.key(after));
}
