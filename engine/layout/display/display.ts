import type { DisplayList } from "../../../protocol/display";
import type { Scene } from "../../../protocol/scene";
import type { StringScene } from "../../../protocol/strings";
import { displayCommutative, type Marking } from "./commutative";
import { displayStrings } from "./strings";

export function displayOf(scene: Scene | StringScene, marking?: Marking): DisplayList {
  return scene.view === "strings" ? displayStrings(scene) : displayCommutative(scene, marking);
}
