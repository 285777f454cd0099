/** Simulated annealing of a figure. It may pass through crossings, but keeps only placements that have none. */
import type { Point } from "../../../protocol/scene";
import { entry } from "../../category/terms";
import { randomFrom } from "../random";
import { descendants } from "./dominance";
import {
  conflictCost,
  faultyLinks,
  type Figure,
  type Link,
  linkCost,
  pointsOf,
  type Ring,
  ringCost,
  sizeCost,
  type Spot,
  totalCost,
} from "./figure";

export interface Placement {
  readonly points: readonly Point[];
  readonly cost: number;
}

const HOTTEST = 1.1;
const COLDEST = 0.08;

/** A move that makes its own links dearer by this much is refused without a look at the rest. */
const HOPELESS = 3;

/** A spot mostly moves into line with a neighbour, or else just beside that. */
const OFFSETS = [-1, 0, 0, 0, 1];

const otherEnd = ({ from, to }: Link, spot: Spot): Spot => (from === spot ? to : from);

/** The spots that are joined to this one by links along its row or its column. */
function lineThrough(start: Spot, shared: "x" | "y"): Spot[] {
  const line = new Set([start]);
  for (const spot of line)
    for (const link of spot.links) if (link.from[shared] === link.to[shared]) line.add(otherEnd(link, spot));
  return [...line];
}

/** The best placement with no fault that it meets, from where the figure stands. The same seed gives the same one. */
export function anneal(figure: Figure, steps: number, seed: number): Placement | undefined {
  const { spots, aspect, successors } = figure;
  const random = randomFrom(seed);
  const pick = <T>(items: readonly T[]): T => entry(items, Math.floor(random() * items.length));
  const cones = spots.map((_, i) => [...descendants(successors, [i])].map((n) => entry(spots, n)));

  const propose = (): [readonly Spot[], number, number] => {
    const number = Math.floor(random() * spots.length);
    const spot = entry(spots, number);
    const kind = random();
    const step = random() < 0.5 ? 1 : -1;
    const dx = random() < 0.5 ? step : 0;
    const dy = step - dx;
    if (kind < 0.2) return [[spot], dx, dy];
    if (kind < 0.6) {
      const x = otherEnd(pick(spot.links), spot).x + pick(OFFSETS);
      return [[spot], x - spot.x, otherEnd(pick(spot.links), spot).y + pick(OFFSETS) - spot.y];
    }
    if (kind < 0.8) return [lineThrough(spot, dy === 0 ? "x" : "y"), dx, dy];
    if (kind < 0.94) return random() < 0.3 ? [entry(cones, number), step, -step] : [entry(cones, number), dx, dy];
    return [spots.filter(({ x, y }) => (dy === 0 ? x >= spot.x : y >= spot.y)), dx, dy];
  };
  const shift = (moved: readonly Spot[], dx: number, dy: number): void => {
    for (const spot of moved) {
      spot.x += dx;
      spot.y += dy;
    }
  };
  // A link between two spots that move counts twice, and does not change.
  const linksCost = (moved: readonly Spot[]): number => {
    let sum = 0;
    for (const spot of moved) for (const link of spot.links) sum += linkCost(link);
    return sum;
  };
  const outlineCost = (rings: readonly Ring[]): number =>
    rings.reduce((sum, ring) => sum + ringCost(ring, aspect), sizeCost(figure));

  let cost = totalCost(figure);
  let conflicts = conflictCost(figure, spots, figure.links);
  let best: Placement | undefined;
  const note = (): void => {
    if (cost < (best?.cost ?? Infinity) - 1e-6 && faultyLinks(figure).length === 0)
      best = { points: pointsOf(figure), cost };
  };
  note();
  for (let step = 0; step < steps; step++) {
    const allowance = -HOTTEST * (COLDEST / HOTTEST) ** (step / steps) * Math.log(1 - random());
    const [moved, dx, dy] = propose();
    if (dx === 0 && dy === 0) continue;
    const changeOf = (measure: () => number): number => {
      const before = measure();
      shift(moved, dx, dy);
      const after = measure();
      shift(moved, -dx, -dy);
      return after - before;
    };
    // The cheaper parts come first, since most moves fail on them.
    let change = changeOf(() => linksCost(moved));
    if (change - conflicts > allowance + HOPELESS) continue;
    const rings = moved.length === 1 ? entry(moved, 0).rings : figure.rings;
    change += changeOf(() => outlineCost(rings));
    if (change - conflicts > allowance) continue;
    const links = figure.links.filter(({ from, to }) => moved.includes(from) || moved.includes(to));
    const before = conflicts > 0 ? conflictCost(figure, moved, links) : 0;
    shift(moved, dx, dy);
    const added = conflictCost(figure, moved, links) - before;
    if (change + added > allowance) {
      shift(moved, -dx, -dy);
      continue;
    }
    conflicts += added;
    cost += change + added;
    note();
  }
  return best;
}
