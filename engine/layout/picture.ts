/** A diagram before it is laid out: what is joined to what, and what each thing is called. */
import type { Description, Mark } from "../../protocol/coq";
import type { Formula } from "../../protocol/formula";
import type { ArrowMark, Described, SceneFace } from "../../protocol/scene";

export interface Labelled extends Described {
  /** Without it, the text is the label. */
  readonly formula?: Formula;
  readonly base?: Description["base"];
}

export type PictureCategory = Omit<Labelled, "formula">;

export interface PictureNode extends Labelled {
  /** The id of its category. */
  readonly category: string;
  /** For `F a`: the functor, by any key, and the node `a`. The images under one functor keep their sources' shape. */
  readonly image?: { readonly functor: string; readonly of: string };
}

export interface PictureArrow extends Labelled {
  readonly source: string;
  readonly target: string;
  readonly marks?: readonly (Mark | ArrowMark)[];
  /** It is drawn as a snake. */
  readonly isConnecting?: boolean;
}

type Sides = Pick<SceneFace, "left" | "right">;

export interface PictureFace extends Omit<SceneFace, "outline" | "centre"> {
  /** The two paths around its region, if they are not its sides: they may pass along identities. */
  readonly border?: Sides;
}

/** Objects, arrows and faces, each of which is drawn once. */
export interface Graph {
  readonly categories: readonly PictureCategory[];
  readonly nodes: readonly PictureNode[];
  readonly arrows: readonly PictureArrow[];
  readonly faces: readonly PictureFace[];
  readonly goal?: string;
}

export type FaceTitle = Pick<SceneFace, "id" | "name" | "text" | "state">;

/** One rewrite: from position `at` on, the arrows `left` give way to the arrows `right`. */
export interface Tile extends Sides {
  readonly face: FaceTitle;
  readonly at: number;
}

/** A proof of a face, as the rewrites that take its left side to its right. An open tile is what is still to prove. */
export interface Pasting {
  readonly face: FaceTitle;
  readonly source: string;
  readonly left: readonly string[];
  readonly tiles: readonly Tile[];
}

/** The proof of the goal, then those of other open faces and of premises, with the nodes and arrows that they mention. */
export interface Pastings extends Pick<Graph, "nodes" | "arrows"> {
  readonly all: readonly Pasting[];
  /** They hold all that the user has added to the diagram, and nothing that the user has hidden but `unseen`. */
  readonly faithful: boolean;
  /** The arrows that the user has hidden in a finished proof. They keep their places among the tiles, and are not drawn. */
  readonly unseen?: readonly string[];
}

export interface Picture extends Graph {
  readonly pastings?: Pastings;
  /** Pairs of arrows that are exact, and so lie on one line. */
  readonly rows?: readonly (readonly string[])[];
}

/** The entry for an id that must have one. */
export function lookUp<V>(table: ReadonlyMap<string, V>, id: string): V {
  const found = table.get(id);
  if (found === undefined) throw new RangeError(`${id} is not in the picture`);
  return found;
}
