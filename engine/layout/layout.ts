import type { Cell, Scene } from "../../protocol/scene";
import { draw, roomFor, SMALLEST_GRID } from "./draw";
import { place } from "./grid/place";
import type { Picture } from "./picture";
import { wordLabels } from "./wording";

/** What the user has settled. Keys are ids, and those that the picture lacks are ignored. */
export interface Wishes {
  readonly pinned?: ReadonlyMap<string, Cell>;
  readonly labels?: ReadonlyMap<string, string>;
  /** The scene before this step. Its nodes stay in their cells, unless they are pinned elsewhere. */
  readonly previous?: Scene;
}

/** The same picture and wishes always give the same scene. */
export async function layOut(picture: Picture, { pinned, labels, previous }: Wishes = {}): Promise<Scene> {
  const fixed = new Map(pinned);
  for (const { id, cell } of previous?.nodes ?? []) if (!fixed.has(id)) fixed.set(id, cell);
  const words = wordLabels([...picture.categories, ...picture.nodes, ...picture.arrows], labels);
  const cells = await place(picture, fixed, (arrow) => roomFor(arrow, words));
  // A step never shrinks the grid, which would move every node. Dragging or renaming a node may.
  const undisturbed = previous?.nodes.every(({ id, cell, label }) => {
    const now = cells.get(id) ?? cell;
    return now.column === cell.column && now.row === cell.row && (words.get(id) ?? label.text) === label.text;
  });
  return draw({ picture, cells, labels: words }, previous && undisturbed ? previous.grid : SMALLEST_GRID);
}
