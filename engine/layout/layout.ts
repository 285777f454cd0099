import type { GridPosition, Grid, Scene, ViewKind } from "../../protocol/scene";
import { hasBase, withBaseBelow } from "./below";
import { draw, type Plan, roomFor, SMALLEST_GRID } from "./draw";
import { distance } from "./geometry";
import { place } from "./grid/place";
import { baseId } from "./ids";
import type { Pastings, Picture } from "./picture";
import { unfold } from "./polygon/unfold";
import { withReasons } from "./reasons";
import { withConnectingMaps } from "./snake";
import { wordLabels } from "./text/wording";
import { preferredView } from "./views";

/** What the user has asked for. Keys are ids, and those that the picture lacks are ignored. */
export interface Preferences {
  /** Places in the glued view, which is the default if there are any. */
  readonly pinned?: ReadonlyMap<string, GridPosition>;
  /** Those of `pinned` that were only recorded, and which a step may move rather than spoil the picture. */
  readonly movable?: ReadonlySet<string>;
  readonly labels?: ReadonlyMap<string, string>;
  /** The scene before this step. Its view is kept, and its nodes stay in their cells unless that spoils the picture. */
  readonly previous?: Scene;
  /** A picture that has no pasting diagram is glued in any case. */
  readonly view?: ViewKind;
  /** Also the base of what is displayed, below it. */
  readonly base?: boolean;
  /** Also the name of each face's equation. */
  readonly reasons?: boolean;
}

/** Takes the smallest grid to draw on. */
type Drawer = (plan: Plan, grid: Grid) => Scene;

/** The same picture and preferences always give the same scene. */
export async function layOut(picture: Picture, preferences: Preferences = {}): Promise<Scene> {
  const scene = await layOutBare(picture, preferences);
  const unseen = scene.view === "polygon" ? picture.pastings?.unseen : undefined;
  const seen = { ...scene, arrows: scene.arrows.filter(({ id }) => !unseen?.includes(baseId(id))) };
  return preferences.reasons ? withReasons(seen) : seen;
}

async function layOutBare(picture: Picture, preferences: Preferences): Promise<Scene> {
  const { pastings } = picture;
  const view = preferences.view ?? defaultView(picture, preferences);
  const previous = preferences.previous?.view === view ? preferences.previous : undefined;
  const drawer: Drawer = (plan, grid) =>
    draw(
      preferences.base && hasBase(picture) ? withBaseBelow(plan, picture.categories, preferences.labels) : plan,
      grid,
    );
  if (pastings && view === "polygon") return drawer(planPolygon(pastings, { ...preferences, previous }), SMALLEST_GRID);
  const glued = await layOutGlued(picture, { ...preferences, previous }, drawer);
  const isOurChoice = !preferences.view && !preferences.previous && !preferences.pinned?.size;
  if (!isOurChoice || !pastings?.faithful || picture.nodes.length > MOST_COMPARED || overflow(glued) <= 1) return glued;
  const polygon = drawer(planPolygon(pastings, preferences), SMALLEST_GRID);
  return overflow(polygon) < overflow(glued) ? polygon : glued;
}

/** In pixels: a scene that is larger has to shrink so far that its labels are hard to read. */
const LARGEST = { width: 1450, height: 1020 };

const overflow = ({ bounds }: Scene): number => Math.max(bounds.width / LARGEST.width, bounds.height / LARGEST.height);

function defaultView(picture: Picture, { pinned, previous }: Preferences): ViewKind {
  const { pastings, nodes } = picture;
  if (!pastings?.faithful || nodes.some(({ id }) => pinned?.has(id))) return "glued";
  return previous?.view ?? preferredView(picture, pastings);
}

const cellsOf = (scene?: Scene): Map<string, GridPosition> => new Map(scene?.nodes.map(({ id, cell }) => [id, cell]));

function planPolygon(pastings: Pastings, { labels, previous }: Preferences): Plan {
  const wording = wordLabels({ ...pastings, categories: [] }, { renamed: labels });
  const rooms = pastings.arrows.map((arrow) => roomFor(arrow, wording.labels)).sort((a, b) => a - b);
  const aspect = Math.max(1.2, (rooms[Math.floor(0.75 * rooms.length)] ?? 0) / (2 * SMALLEST_GRID.height));
  const { graph, cells } = unfold(pastings, aspect, cellsOf(previous));
  const words = new Map([...graph.nodes, ...graph.arrows].map(({ id }) => [id, wording.labels.get(baseId(id)) ?? ""]));
  return { view: "polygon", graph, cells, labels: words, legend: wording.legend };
}

/** How much worse than a fresh layout a step may leave the picture. */
const TOLERANCE = 1.4;

/** A larger picture is not laid out a second time in the course of a step. */
const MOST_COMPARED = 40;

async function layOutGlued(
  picture: Picture,
  { pinned = new Map(), movable, labels, previous }: Preferences,
  drawer: Drawer,
): Promise<Scene> {
  const wording = wordLabels(picture, { renamed: labels });
  const { drawn, placed } = withConnectingMaps(picture);
  const plan = async (fixed: ReadonlyMap<string, GridPosition>): Promise<Plan> => {
    const cells = await place(placed, fixed, (arrow) => roomFor(arrow, wording.labels));
    return { view: "glued", graph: drawn, cells, ...wording };
  };
  const stepped = await plan(new Map([...pinned, ...[...cellsOf(previous)].filter(([id]) => !pinned.has(id))]));
  // A step never shrinks the grid, which would move every node. Dragging or renaming a node may.
  const undisturbed = previous?.nodes.every(({ id, cell, label }) => {
    const now = stepped.cells.get(id) ?? cell;
    return now.column === cell.column && now.row === cell.row && (wording.labels.get(id) ?? label.text) === label.text;
  });
  const scene = drawer(stepped, previous && undisturbed ? previous.grid : SMALLEST_GRID);
  const known = new Set(previous?.arrows.map(({ id }) => id));
  const hasGrown = previous !== undefined && picture.arrows.some(({ id }) => !known.has(id));
  if (!hasGrown || picture.nodes.length > MOST_COMPARED || disorder(scene) <= TOLERANCE * scene.arrows.length)
    return scene;
  const fresh = drawer(await plan(new Map([...pinned].filter(([id]) => !movable?.has(id)))), SMALLEST_GRID);
  return disorder(scene) > TOLERANCE * disorder(fresh) ? fresh : scene;
}

/** 1 for each arrow that is the side of a square. More for one that is longer, runs backwards or goes round something. */
function disorder({ nodes, arrows }: Scene): number {
  const points = new Map(nodes.map(({ id, cell }) => [id, { x: cell.column / 2, y: cell.row / 2 }]));
  return arrows.reduce((sum, { source, target, route }) => {
    const [from, to] = [points.get(source), points.get(target)];
    if (!from || !to || route.kind !== "arc") return sum + 1;
    return sum + Math.max(1, distance(from, to)) + Number(to.x < from.x || to.y < from.y) + 8 * Math.abs(route.bend);
  }, 0);
}
