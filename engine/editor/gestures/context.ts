import type { Scene } from "../../../protocol/scene";
import type { StringScene } from "../../../protocol/strings";
import type { Coq } from "../../coq/coq";
import type { Diagram, Face } from "../../diagram/diagram";
import type { Depicter } from "../../layout/depict";
import type { StringPictures } from "../strings/pictures";

/** The moment at which a gesture is made. */
export interface GestureContext {
  readonly coq: Coq;
  readonly diagram: Diagram;
  /** The open face that the user is working on. */
  readonly focus?: Face;
}

/** The same on a commutative diagram. */
export interface PathContext extends GestureContext {
  /** How many of the diagram's faces the script has made. Any others are there for the picture alone. */
  readonly recordedFaces: number;
  readonly scene: Scene;
  readonly depicter: Depicter;
}

/** The same on string diagrams. */
export interface StringContext extends GestureContext {
  readonly scene: StringScene;
  readonly pictures: StringPictures;
  /** The scene's labels, by the ids of its picture. */
  readonly labels?: ReadonlyMap<string, string>;
  readonly drawsFunctors: boolean;
}
