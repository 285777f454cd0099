/**
 * The display list: a scene of either kind as paths, fills and text. The canvas, SVG, TikZ and the mirror for screen
 * readers each paint this, and know nothing of arrows or wires. Lengths and axes are those of `scene.ts`.
 */
import type { Described, Label, Point, Rectangle } from "./scene";

export const THEME_COLOURS = ["paper", "ink", "faint", "left", "right", "selected", "known", "open"] as const;

export type ThemeColour = (typeof THEME_COLOURS)[number];

export type Colour = ThemeColour | `#${string}`;

export const isFixed = (colour: Colour): colour is `#${string}` => colour.startsWith("#");

/** SVG path data with the absolute commands `M`, `L`, `Q`, `C` and `Z`, or a rectangle with round corners. */
export type Shape = string | (Rectangle & { readonly radius: number });

interface Painted {
  readonly colour: Colour;
  readonly opacity?: number;
}

export type Mark = Painted &
  (
    | { readonly kind: "fill"; readonly shape: Shape }
    | { readonly kind: "text"; readonly label: Label }
    | {
        readonly kind: "stroke";
        readonly shape: Shape;
        readonly width: number;
        readonly dash?: readonly number[];
        /** By default, round. */
        readonly cap?: "butt" | "square";
      }
  );

/** A point that moves with the first of these things that is dragged or animated. With none of them, it stays. */
export interface Anchor {
  readonly things: readonly string[];
  readonly at: Point;
}

export interface Part {
  /** The same from one step of a proof to the next. */
  readonly key: string;
  /** Its class in SVG. */
  readonly role: string;
  /** What it is a part of. */
  readonly of?: Described;
  readonly marks: readonly Mark[];
  /** They are painted over its own marks. */
  readonly parts?: readonly Part[];
  /** It moves with one anchor, stretches between two, and follows the nearest of more. */
  readonly anchors?: readonly Anchor[];
  /** What is lit while the thing is selected, or pointed at. */
  readonly halo?: { readonly kind: "line" | "ring" | "area"; readonly shape: Shape };
  /** It is drawn thicker while one of these faces is lit. */
  readonly borders?: readonly string[];
}

/** Something that the user can select. */
export interface Thing extends Described {
  readonly kind: "node" | "arrow" | "face" | "box" | "wire";
  /** A point on it. */
  readonly at: Point;
  /** What a screen reader says after its text. */
  readonly description: string;
}

export interface DisplayList {
  /** Holds all that is painted. */
  readonly bounds: Rectangle;
  /** From the bottom up. */
  readonly parts: readonly Part[];
  /** In the order of reading. */
  readonly things: readonly Thing[];
  /** A window that is too small for the picture at this scale scrolls it. */
  readonly smallestScale?: number;
}

/** The parts and all those inside them, in the order of painting. */
export function allParts(parts: readonly Part[]): Part[] {
  return parts.flatMap((part) => [part, ...allParts(part.parts ?? [])]);
}

/** One command of path data. Its last point is where the pen ends up, and any others are control points. */
export interface Segment {
  readonly command: string;
  readonly points: readonly Point[];
}

export function segmentsOf(path: string): Segment[] {
  return [...path.matchAll(/([MLQCZ])([^MLQCZ]*)/g)].map(([, command = "", numbers = ""]) => ({
    command,
    points: [...numbers.matchAll(/(\S+) (\S+)/g)].map(([, x, y]) => ({ x: Number(x), y: Number(y) })),
  }));
}
