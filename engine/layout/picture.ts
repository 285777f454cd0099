/** A diagram before it is laid out: what is joined to what, and what each thing is called. */
import type { Mark } from "../../protocol/coq";
import type { ArrowMark, Described, SceneFace } from "../../protocol/scene";

export interface PictureNode extends Described {
  /** The id of its category. */
  readonly category: string;
  /** For `F a`: the functor, by any key, and the node `a`. The images under one functor keep their sources' shape. */
  readonly image?: { readonly functor: string; readonly of: string };
}

export interface PictureArrow extends Described {
  readonly source: string;
  readonly target: string;
  readonly marks?: readonly (Mark | ArrowMark)[];
  /** For `α a`, alone or under functors, which is shown as α with a subscript. */
  readonly component?: { readonly family: string; readonly at: string };
}

export type PictureFace = Omit<SceneFace, "outline" | "centre">;

export interface Picture {
  readonly categories: readonly Described[];
  readonly nodes: readonly PictureNode[];
  readonly arrows: readonly PictureArrow[];
  readonly faces: readonly PictureFace[];
  readonly goal?: string;
}

/** The entry for an id that must have one. */
export function lookUp<V>(table: ReadonlyMap<string, V>, id: string): V {
  const found = table.get(id);
  if (found === undefined) throw new RangeError(`${id} is not in the picture`);
  return found;
}
