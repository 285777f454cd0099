/** The smallest part in which two diagrams differ. */
import { bracketed, treeOf } from "../diagram/brackets";
import { type Cell, type Tree, width, word } from "../diagram/cell";
import { type StringDiagram, inputs, type Layer, shifted, size, wordAfter } from "../diagram/diagram";
import type { Decider } from "../proof/decide";
import { pull } from "../proof/pull";
import type { Context } from "../rewriting/equality";
import type { Sides } from "./reader";
import type { Search, State } from "./search";

/** How many of the smallest diagrams of each side are compared. */
const CANDIDATES = 12;

export interface Difference {
  readonly states: readonly [State, State];
  /** What the two states have in common. */
  readonly context: Context;
  readonly core: Sides;
}

type Pair = readonly [readonly Layer[], readonly Layer[]];

/** Takes from the top of both lists every layer that they share. */
function sharedTop(decider: Decider, pair: Pair): { shared: Layer[]; rest: Pair } {
  const tops = (layers: readonly Layer[]) => layers.flatMap((_, index) => pull(layers, index));
  const shared: Layer[] = [];
  for (let rest = pair; ;) {
    const theirs = tops(rest[1]);
    const [found] = tops(rest[0]).flatMap((a) =>
      theirs
        .filter((b) => a.top.offset === b.top.offset && decider.boxKey(a.top.box) === decider.boxKey(b.top.box))
        .map((b) => ({ a, b })),
    );
    if (!found) return { shared, rest };
    shared.push(found.a.top);
    rest = [found.a.rest, found.b.rest];
  }
}

/** The same from the bottom, by turning the layers upside down. */
function sharedBottom(decider: Decider, pair: Pair): { shared: Layer[]; rest: Pair } {
  const twins = new Map<Layer["box"], Layer["box"]>();
  const flip = (layers: readonly Layer[]): Layer[] =>
    layers.toReversed().map(({ offset, box }) => {
      const twin = twins.get(box) ?? { ...box, source: box.target, target: box.source };
      twins.set(box, twin).set(twin, box);
      return { offset, box: twin };
    });
  const { shared, rest } = sharedTop(decider, [flip(pair[0]), flip(pair[1])]);
  return { shared: flip(shared), rest: [flip(rest[0]), flip(rest[1])] };
}

/** How many wires on the left and on the right no layer touches. */
export function margins(wires: number, pair: Pair): [number, number] {
  let [left, right] = [wires, wires];
  for (const layers of pair) {
    let count = wires;
    for (const layer of layers) {
      [left, right] = [Math.min(left, layer.offset), Math.min(right, count - layer.offset - inputs(layer))];
      count += width(layer.box.target) - inputs(layer);
    }
  }
  return [left, Math.min(right, wires - left)];
}

function difference(decider: Decider, states: readonly [State, State], goal: Sides): Difference {
  const [{ diagram }, other] = states;
  const top = sharedTop(decider, [diagram.layers, other.diagram.layers]);
  const bottom = sharedBottom(decider, top.rest);
  const wires = wordAfter(diagram.source, top.shared);
  const [offset, right] = margins(wires.length, bottom.rest);
  const [ours, theirs] = [shifted(bottom.rest[0], -offset), shifted(bottom.rest[1], -offset)];
  const inner = wires.slice(offset, wires.length - right);
  /** The user's own bracketing of these wires, if one of the trees at hand has them. */
  const bracketing = (part: StringDiagram["source"], trees: readonly (Tree | undefined)[]): Tree | undefined =>
    trees.find((tree) => tree && width(tree) === part.length && word(tree).every((wire, i) => wire === part[i])) ??
    treeOf(part);
  const source = bracketing(inner, [ours[0]?.box.source, theirs[0]?.box.source, goal.left.source]);
  const target = bracketing(wordAfter(inner, ours), [
    ours.at(-1)?.box.target,
    theirs.at(-1)?.box.target,
    goal.left.target,
  ]);
  const cell = (layers: readonly Layer[], from: Tree, to: Tree): Cell => bracketed(from, layers, to);
  if (source && target) {
    const context = { above: top.shared, offset, below: bottom.shared };
    return { states, context, core: { left: cell(ours, source, target), right: cell(theirs, source, target) } };
  }
  const whole = ({ diagram: { layers } }: State): Cell => cell(layers, goal.left.source, goal.left.target);
  return {
    states,
    context: { above: [], offset: 0, below: [] },
    core: { left: whole(states[0]), right: whole(states[1]) },
  };
}

/** Of the diagrams that the search has reached, the two that differ least. */
export function nearest(decider: Decider, search: Search): Difference {
  const smallest = (side: State["side"]): State[] =>
    [...search.states.values()]
      .filter((state) => state.side === side)
      .sort((a, b) => size(a.diagram) - size(b.diagram))
      .slice(0, CANDIDATES);
  const weight = ({ states, context }: Difference): number =>
    size(states[0].diagram) +
    size(states[1].diagram) -
    2 * size({ ...states[0].diagram, layers: [...context.above, ...context.below] });
  const rights = smallest(1);
  return smallest(0)
    .flatMap((left) => rights.map((right) => difference(decider, [left, right], search.goal)))
    .reduce((best, other) => (weight(other) < weight(best) ? other : best));
}
