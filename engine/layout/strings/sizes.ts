/** The measures of a string diagram, in pixels. */
import type { Size } from "../geometry";
import type { Vertex } from "./rows";

/** The least distance between two wires. */
export const PITCH = 36;
/** Between neighbours in a row. */
export const CLEARANCE = 14;
/** Between a diagram's edge and what is in it. */
export const MARGIN = 14;
/** From a box's side to its label or its outer wires. */
export const BOX_PADDING = 9;
export const BOX_HEIGHT = 28;
export const DOT_RADIUS = 4;
/** From a wire, a dot or an arc to its label. */
export const LABEL_GAP = 4;
export const FRAME_LABEL_INSET = 6;
/** Beside each argument of an operator. */
export const OPERATOR_PADDING = 6;
/** The height of the labels at the ends of a diagram's wires. */
export const LABEL_BAND = 24;
/** The font size of the smallest labels. TikZ sets it at 7 pt in a text of 10 pt. */
export const SMALL_TEXT = 13;
/** The scale at which those labels have 11 pixels. */
export const SMALLEST_SCALE = 11 / SMALL_TEXT;

/** How far a box and its label reach to the left and to the right of its anchor, whatever its wires do. */
export function reachOf({ box: { shape } }: Vertex, label?: Size): [number, number] {
  const width = label?.width ?? 0;
  if (shape === "dot") return [DOT_RADIUS, DOT_RADIUS + LABEL_GAP + width];
  const half = shape === "box" ? Math.max(BOX_HEIGHT / 2, width / 2 + BOX_PADDING) : width / 2;
  return [half, half];
}
