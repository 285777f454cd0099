/** Finds the things of a scene by their ids. */
import type { Thing } from "../protocol/display";
import type { Scene, SceneArrow, SceneFace, SceneNode } from "../protocol/scene";
import type { Picture } from "../protocol/view";

export interface Lookup {
  readonly nodes: ReadonlyMap<string, SceneNode>;
  readonly arrows: ReadonlyMap<string, SceneArrow>;
  readonly faces: ReadonlyMap<string, SceneFace>;
}

export type Target = Pick<Thing, "kind" | "id">;

const lookups = new WeakMap<Scene, Lookup>();

const byId = <T extends { id: string }>(things: readonly T[]): Map<string, T> =>
  new Map(things.map((thing) => [thing.id, thing]));

export function lookup(scene: Scene): Lookup {
  const found = lookups.get(scene) ?? {
    nodes: byId(scene.nodes),
    arrows: byId(scene.arrows),
    faces: byId(scene.faces),
  };
  lookups.set(scene, found);
  return found;
}

export function find(scene: Scene, id: string): SceneNode | SceneArrow | SceneFace | undefined {
  const { nodes, arrows, faces } = lookup(scene);
  return nodes.get(id) ?? arrows.get(id) ?? faces.get(id);
}

export function goalOf(scene: Scene): SceneFace | undefined {
  return scene.goal === undefined ? undefined : lookup(scene).faces.get(scene.goal);
}

export function thingIn({ display }: Picture, id: string): Thing | undefined {
  return display.things.find((thing) => thing.id === id);
}
