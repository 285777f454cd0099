/** Finds the things of a scene by their ids. */
import type { Scene, SceneArrow, SceneFace, SceneNode } from "../protocol/scene";
import { boxesOf, type StringBox } from "../protocol/strings";
import type { Picture } from "../protocol/view";

export interface Lookup {
  readonly nodes: ReadonlyMap<string, SceneNode>;
  readonly arrows: ReadonlyMap<string, SceneArrow>;
  readonly faces: ReadonlyMap<string, SceneFace>;
}

export interface Target {
  readonly kind: "node" | "arrow" | "face" | "box";
  readonly id: string;
}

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

export function findBox({ strings }: Picture, id: string): StringBox | undefined {
  return strings && boxesOf(strings).find((box) => box.id === id);
}
