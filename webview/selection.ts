/** What clicking does to the selection: one item, or two when a gesture takes a pair. */
import type { Scene } from "../protocol/scene";
import type { Item, Picture } from "../protocol/view";
import { lookup, type Target, thingIn } from "./lookup";

export type Selection = readonly Item[];

export function itemOf({ kind, id }: Target): Item {
  if (kind === "box") return { kind: "boxes", ids: [id] };
  return kind === "arrow" ? { kind: "path", arrows: [id] } : { kind, id };
}

export function idsOf(item: Item): readonly string[] {
  return item.kind === "path" ? item.arrows : item.kind === "boxes" ? item.ids : [item.id];
}

/** The nodes at which a path begins and ends. A face has no ends. */
export function endsOf(scene: Scene, item: Item): { source: string; target: string } | undefined {
  if (item.kind !== "path") return item.kind === "node" ? { source: item.id, target: item.id } : undefined;
  const { arrows } = lookup(scene);
  const [first, last] = [arrows.get(item.arrows[0] ?? ""), arrows.get(item.arrows.at(-1) ?? "")];
  return first && last && { source: first.source, target: last.target };
}

export function parallel(scene: Scene, first: Item, second: Item): boolean {
  const [a, b] = [endsOf(scene, first), endsOf(scene, second)];
  return a !== undefined && a.source === b?.source && a.target === b.target;
}

/** The path after a click on an arrow at one of its ends, or next to one. */
function adjusted(scene: Scene, arrows: readonly string[], id: string): readonly string[] | undefined {
  const clicked = lookup(scene).arrows.get(id);
  const ends = endsOf(scene, { kind: "path", arrows });
  if (!clicked || !ends) return undefined;
  // A loop comes before all else, or no path could pass through it twice.
  if (clicked.source === ends.target) return [...arrows, id];
  if (arrows.at(-1) === id) return arrows.slice(0, -1);
  if (arrows[0] === id) return arrows.slice(1);
  return clicked.target === ends.source ? [id, ...arrows] : undefined;
}

/** With `second`, the click begins a second item and keeps the first. */
export function click(scene: Scene, selection: Selection, target: Target, second: boolean): Selection {
  const last = selection.at(-1);
  if (!last || (second && selection.length === 1)) return [...selection, itemOf(target)];
  const kept = selection.slice(0, -1);
  if ("id" in last && last.id === target.id) return kept;
  const arrows = last.kind === "path" ? adjusted(scene, last.arrows, target.id) : undefined;
  if (arrows) return arrows.length > 0 ? [...kept, { kind: "path", arrows }] : kept;
  return [...(second ? kept : []), itemOf(target)];
}

/** The items that are still in the picture. */
export function surviving(picture: Picture, selection: Selection): Selection {
  const alive = selection.filter((item) => idsOf(item).every((id) => thingIn(picture, id)));
  return alive.length === selection.length ? selection : alive;
}

/** The terms of what is selected, as a screen reader says them. */
export function spell(picture: Picture, item: Item): string {
  return idsOf(item)
    .map((id) => thingIn(picture, id)?.text)
    .join(item.kind === "boxes" ? ", " : " · ");
}
