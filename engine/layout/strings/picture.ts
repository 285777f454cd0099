/** String diagrams before they are laid out: what is joined to what, and what each thing is called. */
import type { Side } from "../../../protocol/scene";
import type { BoxShape } from "../../../protocol/strings";
import type { Labelled } from "../picture";

export interface PictureWire {
  /** Each of these is the id of one of the picture's objects. Only a bicategory has regions. */
  readonly object: string;
  readonly left?: string;
  readonly right?: string;
}

export interface PictureBox {
  readonly id: string;
  /** The id of one of the picture's arrows. A crossing has none. */
  readonly arrow?: string;
  readonly text: string;
  readonly type?: string;
  readonly path: readonly number[];
  readonly shape: BoxShape;
  /** How many wires pass on its left. */
  readonly offset: number;
  readonly inputs: number;
  readonly outputs: readonly PictureWire[];
  /** How many of its inputs cross to the right, and the side at the top from which the upper wires come, if any are. */
  readonly crossing?: { readonly left: number; readonly over?: Side };
  readonly contents: readonly PictureDiagram[];
  /** A frame that is no functor's. Its wires do not continue those of its contents. */
  readonly isOperator?: boolean;
}

export interface PictureDiagram {
  /** The region at its left edge. */
  readonly region?: string;
  readonly source: readonly PictureWire[];
  /** One for each layer, from the top. */
  readonly boxes: readonly PictureBox[];
}

export interface StringPicture {
  readonly objects: readonly Labelled[];
  readonly arrows: readonly Labelled[];
  /** They have one boundary. */
  readonly diagrams: readonly PictureDiagram[];
}

export function pictureBoxes(diagrams: readonly PictureDiagram[]): PictureBox[] {
  return diagrams.flatMap(({ boxes }) => boxes.flatMap((box) => [box, ...pictureBoxes(box.contents)]));
}
