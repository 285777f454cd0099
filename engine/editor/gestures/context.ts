import type { Scene } from "../../../protocol/scene";
import type { Coq } from "../../coq/coq";
import type { Diagram, Face } from "../../diagram/diagram";
import type { Depicter } from "../../layout/depict";
import type { StringDrawing } from "../strings/drawing";

/** The moment at which a gesture is made. */
export interface GestureContext {
  readonly coq: Coq;
  readonly diagram: Diagram;
  /** How many of its faces the script has made. Any others are the tiles of a `solve`. */
  readonly recordedFaces: number;
  readonly scene: Scene;
  readonly depicter: Depicter;
  /** Present while the face is drawn as string diagrams. */
  readonly strings?: StringDrawing;
  /** The open face that the user is working on. */
  readonly focus?: Face;
}
