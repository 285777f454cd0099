/** String diagrams as lists of layers: the normal form of `DiagramCoherence.v`, in which structural cells leave no trace. */
import { onceFor } from "../../once";
import { type Box, type Cell, type Hom, homAt, width, type Word, word } from "./cell";

/** One box, with `offset` wires to its left. */
export interface Layer {
  readonly offset: number;
  readonly box: Box;
}

export interface StringDiagram {
  readonly hom: Hom;
  readonly source: Word;
  readonly layers: readonly Layer[];
}

export type Side = "left" | "right";

export const inputs = ({ box }: Layer): number => width(box.source);
export const outputs = ({ box }: Layer): number => width(box.target);

export function isSymmetric({ hom }: StringDiagram): boolean {
  return hom.symmetry !== undefined;
}

export const flatten = onceFor((cell: Cell): StringDiagram => {
  const layers: Layer[] = [];
  const ahead: [Cell, number][] = [[cell, 0]];
  for (let next = ahead.pop(); next; next = ahead.pop()) {
    const [part, offset] = next;
    if (part.kind === "box") layers.push({ offset, box: part.box });
    else if (part.kind === "composite") ahead.push([part.second, offset], [part.first, offset]);
    else if (part.kind === "leftWhisker") ahead.push([part.of, offset + width(part.by)]);
    else if (part.kind === "rightWhisker") ahead.push([part.of, offset]);
  }
  return { hom: homAt("right", cell.source), source: word(cell.source), layers };
});

export function shifted(layers: readonly Layer[], by: number): readonly Layer[] {
  return by === 0 ? layers : layers.map(({ offset, box }) => ({ offset: offset + by, box }));
}

/** The wires below these layers. */
export function wordAfter(source: Word, layers: readonly Layer[]): Word {
  const wires = [...source];
  for (const layer of layers) wires.splice(layer.offset, inputs(layer), ...word(layer.box.target));
  return wires;
}

/** Whether the lower layer lies wholly on this side of the upper. A box with no inputs under one with no outputs lies on both. */
export function liesOn(side: Side, upper: Layer, lower: Layer): boolean {
  return side === "left" ? lower.offset + inputs(lower) <= upper.offset : lower.offset >= upper.offset + outputs(upper);
}

/** The two layers in the other order, the lower having passed on this side. */
export function interchanged(side: Side, upper: Layer, lower: Layer): [Layer, Layer] {
  return side === "left"
    ? [lower, { offset: upper.offset - inputs(lower) + outputs(lower), box: upper.box }]
    : [{ offset: lower.offset - outputs(upper) + inputs(upper), box: lower.box }, upper];
}

/** The diagrams that a box holds. */
export function contents(box: Box): StringDiagram[] {
  return box.kind === "application" ? box.args.map(flatten) : [];
}

/** The diagram, and all those inside its boxes. */
export function nested(diagram: StringDiagram): StringDiagram[] {
  const all = [diagram];
  for (const { box } of diagram.layers) if (box.kind === "application") all.push(...inside(box));
  return all;
}

const inside = onceFor((box: Box): readonly StringDiagram[] => contents(box).flatMap(nested));

export function allBoxes(diagram: StringDiagram): Box[] {
  const boxes: Box[] = [];
  for (const { layers } of nested(diagram)) for (const { box } of layers) boxes.push(box);
  return boxes;
}

/** How many boxes it has, at any depth, but for crossings. */
export function size(diagram: StringDiagram): number {
  return allBoxes(diagram).filter(({ kind }) => kind !== "braiding").length;
}
