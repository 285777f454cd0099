/**
 * A commutative diagram once it is laid out. Lengths are CSS
 * pixels, x runs right and y runs down. An id is unique among a scene's nodes, arrows, faces and
 * regions, and stays the same from one step of a proof to the next.
 */

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Its point is the top left corner. */
export interface Rectangle extends Point {
  readonly width: number;
  readonly height: number;
}

/** A place on the grid: integers, perhaps negative. The side of a square spans two cells. */
export interface GridPosition {
  readonly column: number;
  readonly row: number;
}

/** The size of every cell. A cell's point is (column × width, row × height), but a large polygon has narrower gaps. */
export interface Grid {
  readonly width: number;
  readonly height: number;
}

/** The font that labels are measured in. The files are in `media/fonts`, and `fallback` has what they lack. */
export const FONT = {
  family: "Diagram Math",
  files: { normal: "KaTeX_Main-Regular.woff2", italic: "KaTeX_Math-Italic.woff2" },
  fallback: "'STIX Two Math', 'Cambria Math', 'DejaVu Serif', serif",
} as const;

/** A stretch of text in one style. Its point is the left end of its baseline. */
export interface Run extends Point {
  readonly text: string;
  readonly italic: boolean;
  /** The font size. */
  readonly size: number;
  /** A painter squeezes the run to this width if a fallback font makes it wider. */
  readonly width: number;
}

export interface Label {
  /** What is shown, on one line: perhaps renamed or shortened, with `_{…}` around a subscript. */
  readonly text: string;
  readonly runs: readonly Run[];
  readonly box: Rectangle;
  /** It needs brackets as one arrow of a composite, as a sum does. */
  readonly loose?: boolean;
}

/** What hovering shows, and a screen reader says. */
export interface Described {
  readonly id: string;
  /** The whole Coq term. */
  readonly text: string;
  readonly type?: string;
}

export interface SceneNode extends Described {
  readonly cell: GridPosition;
  /** The centre of its label. */
  readonly at: Point;
  readonly label: Label;
}

/** A cubic Bézier curve: start, two control points, end. */
export type Curve = readonly [Point, Point, Point, Point];

/** How books draw an arrow. An unknown arrow is dotted, and an identity is a doubled line with no label, or a loop labelled "id". */
export type ArrowMark = "mono" | "epi" | "iso" | "mediating" | "identity" | "unknown";

export type Side = "left" | "right";

export type Route =
  /** How far the middle stands off the straight line, to the left of travel, over that line's length. 0 is straight. */
  | { readonly kind: "arc"; readonly bend: number }
  /** An S from the upper right to the lower left. Its first control point lies this far from its source, and its second opposite. */
  | { readonly kind: "snake"; readonly pull: Point }
  /** The direction in which it sticks out, in degrees anticlockwise from east, and how far it opens to each side. */
  | { readonly kind: "loop"; readonly angle: number; readonly spread: number };

export interface SceneArrow extends Described {
  readonly source: string;
  readonly target: string;
  readonly marks: readonly ArrowMark[];
  readonly route: Route;
  /** From the edge of the source's label to the edge of the target's: for hit tests and highlights. */
  readonly curve: Curve;
  /** SVG path data of the line, to stroke with `dash`. */
  readonly shaft: string;
  readonly dash: readonly number[];
  /** SVG path data of the head, the tail and an iso's tilde, to stroke solid. */
  readonly tips: string;
  readonly label: Label;
  /** Where the label stands: on which side of travel, and how far along, from 0 to 1. */
  readonly labelSide: Side;
  readonly labelAt: number;
}

/** One arrow of a path, or one row of a string diagram, as text beside the picture. */
export interface Factor {
  readonly label: Label;
  /** The other side of its equation has it in the same place. */
  readonly isShared?: boolean;
  /** In the goal, the arrow that a click on it selects, or brings back into the picture. */
  readonly arrow?: Described;
}

export type TypesetEquation = Readonly<Record<Side, readonly Factor[]>>;

/** Of the sign that a face wears. */
export const BADGE_RADIUS = 7;

/** Around a node's label, within which a click is on the node. */
export const NODE_MARGIN = 5;

export type FaceState = "known" | "open" | "solved";

export interface SceneFace extends Described {
  readonly name: string;
  readonly state: FaceState;
  /** The nodes at which both sides begin and end. */
  readonly source: string;
  readonly target: string;
  /** The arrows of each side, in order. */
  readonly left: readonly string[];
  readonly right: readonly string[];
  /** A polygon along the part in which the sides differ. Empty when it bounds no region. */
  readonly outline: readonly Point[];
  /** A point inside it, away from its border, for a badge. */
  readonly centre: Point;
  /** Its name or a number, written there in place of the badge. */
  readonly reason?: Label;
}

/** The mark of a pullback or a pushout. */
export interface SceneCorner {
  readonly kind: "pullback" | "pushout";
  readonly node: string;
  /** The tip of the mark. */
  readonly at: Point;
  /** The far corner of the square, which need not hold a node. */
  readonly towards: GridPosition;
  /** SVG path data, to stroke solid. */
  readonly path: string;
}

/** The part of the plane that one category takes. A scene with one category has none. */
export interface SceneRegion extends Described {
  readonly box: Rectangle;
  readonly label: Label;
}

/**
 * The polygon view draws the goal's two sides as a border and its proof as tiles, so one object or arrow may occur
 * in several places: its later occurrences have its id with `#2`, `#3`, … The glued view draws each object once.
 */
export type ViewKind = "polygon" | "glued";

export interface Scene {
  readonly view: ViewKind;
  readonly grid: Grid;
  /** Holds all that is painted. */
  readonly bounds: Rectangle;
  readonly regions: readonly SceneRegion[];
  /** Largest first, which is the order in which to paint them. */
  readonly faces: readonly SceneFace[];
  readonly nodes: readonly SceneNode[];
  readonly arrows: readonly SceneArrow[];
  readonly corners: readonly SceneCorner[];
  /** Lines under the picture, which say what its abbreviations stand for. */
  readonly legend?: readonly Label[];
  /** The id of the face whose two sides are what is left to prove. */
  readonly goal?: string;
}
