/**
 * String diagrams once they are laid out. They are read from top to bottom.
 * Lengths and axes are those of `scene.ts`.
 */
import type { Rectangle, Curve, Described, Label } from "./scene";

/** From top to bottom, each curve starting where the last ends. */
export type Stroke = readonly Curve[];

export interface StringWire extends Described {
  /** The boxes at its ends. An end on the boundary has none. */
  readonly from?: string;
  readonly to?: string;
  /** Which of the outputs of `from` it is, or which of the wires at the top. */
  readonly port: number;
  readonly stroke: Stroke;
  readonly labels: readonly Label[];
}

/**
 * A `frame` is a shaded box around other diagrams, such as a functor's. The wires of a `dot`, a `cup` (∪) and a `cap` (∩)
 * meet by themselves. A `crossing` is a symmetry or a braiding.
 */
export type BoxShape = "box" | "frame" | "dot" | "cup" | "cap" | "crossing";

export interface StringBox extends Described {
  readonly shape: BoxShape;
  /** Which of the scene's diagrams it is in. */
  readonly diagram: number;
  /** Its layer there. Inside another box: that box's path, the number of the argument, and its layer in that. */
  readonly path: readonly number[];
  /** The outline of a box, a frame or a dot. Of any other shape, the area that stands for it. */
  readonly box: Rectangle;
  readonly label?: Label;
  /** The strands of a crossing. One that goes under comes in pieces. */
  readonly strands: readonly Stroke[];
  readonly contents: readonly StringFigure[];
  /** It is in the part that a step changes. */
  readonly marked: boolean;
}

/** All of a diagram that lies in one object of a bicategory. */
export interface StringRegion extends Described {
  /** One object has one number in a whole scene. They count from 0. */
  readonly tint: number;
  /** Closed outlines, to fill by the nonzero rule. A straight line joins one curve to the next. */
  readonly outlines: readonly Stroke[];
  readonly label?: Label;
}

export interface StringFigure {
  /** The wires of its boundary end on the top and the bottom of this. */
  readonly box: Rectangle;
  readonly regions: readonly StringRegion[];
  readonly wires: readonly StringWire[];
  /** From top to bottom, then from left to right. */
  readonly boxes: readonly StringBox[];
}

export interface StringScene {
  readonly view: "strings";
  /** Holds all that is painted. */
  readonly bounds: Rectangle;
  /** The two sides of an equation, or a longer chain. */
  readonly diagrams: readonly StringFigure[];
  /** For each tint, a swatch with the name of its object. */
  readonly key: readonly StringRegion[];
  /** The equals signs, the reasons over them, and the legend. */
  readonly captions: readonly Label[];
  /** For each diagram, the area that holds it and the equals sign before it. A line may break between two of them. */
  readonly links: readonly Rectangle[];
}

/** The diagrams and all those in their frames, each before those inside it. */
export function allDiagrams(diagrams: readonly StringFigure[]): StringFigure[] {
  return diagrams.flatMap((diagram) => [diagram, ...allDiagrams(diagram.boxes.flatMap(({ contents }) => contents))]);
}

export const boxesOf = ({ diagrams }: StringScene): StringBox[] => allDiagrams(diagrams).flatMap(({ boxes }) => boxes);
export const wiresOf = ({ diagrams }: StringScene): StringWire[] => allDiagrams(diagrams).flatMap(({ wires }) => wires);
