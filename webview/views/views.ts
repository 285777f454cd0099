import type { View } from "../../protocol/view";
import { CommutativeInteraction } from "./commutative";
import type { Interaction } from "./interaction";
import { StringInteraction } from "./strings";

const interactions = new WeakMap<View, Interaction>();

export function interactionWith(view: View): Interaction {
  const { scene } = view;
  const interaction =
    interactions.get(view) ??
    (scene.view === "strings" ? new StringInteraction(view, scene) : new CommutativeInteraction(view, scene));
  interactions.set(view, interaction);
  return interaction;
}
