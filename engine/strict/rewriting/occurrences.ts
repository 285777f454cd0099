/**
 * Where one diagram occurs in another, modulo interchange and symmetry. Boxes are paired by their wiring, and the
 * others are then moved out of the way. It is incomplete in two ways: it gives up after `MOST_CUTS` ways to share the
 * other boxes between above and below, and under a symmetry a wire that only passes through is the first that fits.
 */
import { entry } from "../../category/terms";
import { type Atom, type Word, word } from "../diagram/cell";
import { type StringDiagram, isSymmetric, type Layer, wordAfter } from "../diagram/diagram";
import { closure, type Edge, type Node, predecessors, successors, wiring, type Wiring } from "../diagram/wiring";
import type { Decider } from "../proof/decide";
import { crossings } from "../proof/permutation";
import { pull } from "../proof/pull";
import type { Context } from "./equality";

const MOST_PAIRINGS = 12;
const MOST_CUTS = 32;

/** For each node of the pattern, one of the diagram. */
type Pairing = ReadonlyMap<Node, Node>;

/** With `"bottom"`, nothing may be left below the pattern. */
export type Placing = "anywhere" | "bottom";

function pairings(decider: Decider, pattern: Wiring, graph: Wiring): Pairing[] {
  const extended = (start: Pairing, root: Node, image: Node): Pairing | undefined => {
    const pairs = new Map(start);
    const used = new Set(start.values());
    const ahead: [Node, Node | undefined][] = [[root, image]];
    for (const [ours, theirs] of ahead) {
      if (pairs.has(ours) && pairs.get(ours) === theirs) continue;
      if (!theirs || pairs.has(ours) || used.has(theirs) || decider.boxKey(ours.box) !== decider.boxKey(theirs.box))
        return undefined;
      pairs.set(ours, theirs);
      used.add(theirs);
      const ends = [
        ...ours.inputs.map(({ from }, i) => [from, entry(theirs.inputs, i).from] as const),
        ...ours.outputs.map(({ to }, i) => [to, entry(theirs.outputs, i).to] as const),
      ];
      for (const [{ node, index }, other] of ends) {
        if (node && index !== other.index) return undefined;
        if (node) ahead.push([node, other.node]);
      }
    }
    return pairs;
  };
  let found: Pairing[] = [new Map()];
  for (const root of pattern.nodes) {
    const key = decider.boxKey(root.box);
    const images = graph.nodes.filter(({ box }) => decider.boxKey(box) === key);
    found = found
      .flatMap((pairs) => (pairs.has(root) ? [pairs] : images.flatMap((image) => extended(pairs, root, image) ?? [])))
      .slice(0, MOST_PAIRINGS);
  }
  return found;
}

/** Layers, each with the place that it had in the diagram. */
interface Stack {
  readonly layers: readonly Layer[];
  readonly places: readonly number[];
}

function pulled({ layers, places }: Stack, place: number): { top: Layer; rest: Stack }[] {
  const index = places.indexOf(place);
  return pull(layers, index).map(({ top, rest }) => ({
    top,
    rest: { layers: rest, places: places.toSpliced(index, 1) },
  }));
}

/** By interchanges alone. `chosen` are the places of the pattern's layers, in its order. */
function planarContext(
  pattern: StringDiagram,
  diagram: StringDiagram,
  chosen: readonly number[],
  placing: Placing,
): Context | undefined {
  const { nodes } = wiring(diagram, false);
  const reached = (next: (node: Node) => Node[]): Set<number> =>
    new Set(
      [
        ...closure(
          chosen.map((place) => entry(nodes, place)),
          next,
        ),
      ].map(({ layer }) => layer),
    );
  const [earlier, later] = [reached(predecessors), reached(successors)];
  if ([...earlier].some((place) => later.has(place) && !chosen.includes(place))) return undefined;

  const spell = (wires: Word, stack: Stack, at: number, known?: number): Omit<Context, "above"> | undefined => {
    const place = chosen[at];
    if (place === undefined) return { offset: known ?? 0, below: stack.layers };
    for (const { top, rest } of pulled(stack, place)) {
      const offset = top.offset - entry(pattern.layers, at).offset;
      const fits =
        known === undefined
          ? offset >= 0 && pattern.source.every((wire, i) => wires[offset + i] === wire)
          : offset === known;
      const found = fits && spell(wires, rest, at + 1, offset);
      if (found) return found;
    }
    return undefined;
  };
  const seen = new Set<string>();
  const cut = (above: readonly Layer[], stack: Stack): Context | undefined => {
    const key = stack.layers.map(({ offset }, i) => `${stack.places[i]}@${offset}`).join();
    if (seen.has(key) || seen.size > MOST_CUTS + above.length) return undefined;
    seen.add(key);
    const free = stack.places.filter((place) => !later.has(place));
    const due = free.filter((place) => placing === "bottom" || earlier.has(place));
    const found = due.length === 0 && spell(wordAfter(diagram.source, above), stack, 0);
    if (found) return { above, ...found };
    for (const place of [...due, ...free.filter((other) => !due.includes(other))]) {
      for (const { top, rest } of pulled(stack, place)) {
        const deeper = cut([...above, top], rest);
        if (deeper) return deeper;
      }
    }
    return undefined;
  };
  return cut([], { layers: diagram.layers, places: diagram.layers.map((_, place) => place) });
}

/** Lays a wiring out again, box by box, with crossings wherever wires must come together. */
class Relayout {
  layers: Layer[] = [];
  wires: Edge[];

  constructor(
    private readonly diagram: StringDiagram,
    graph: Wiring,
  ) {
    this.wires = [...graph.inputs];
  }

  readonly atomOf = ({ from: { node, index } }: Edge): Atom =>
    entry(node ? word(node.box.target) : this.diagram.source, index);

  /** Brings these wires together by the fewest crossings, and gives the place of the first. */
  gather(edges: readonly Edge[], near: number): number {
    if (edges.length === 0) return Math.min(near, this.wires.length);
    const others = this.wires.filter((wire) => !edges.includes(wire));
    const ways = edges.map((edge) => {
      const offset = this.wires.slice(0, this.wires.indexOf(edge)).filter((wire) => !edges.includes(wire)).length;
      const order = others.toSpliced(offset, 0, ...edges);
      return { offset, order, offsets: sortingOffsets(this.wires, order) };
    });
    const best = ways.reduce((a, b) => (b.offsets.length < a.offsets.length ? b : a));
    this.layers.push(...crossings(this.wires.map(this.atomOf), best.offsets));
    this.wires = best.order;
    return best.offset;
  }

  place({ box, inputs, outputs, layer }: Node): void {
    const offset = this.gather(inputs, entry(this.diagram.layers, layer).offset);
    this.layers.push({ offset, box });
    this.wires.splice(offset, inputs.length, ...outputs);
  }
}

/** The crossings, each by the place of its left wire, that bring the items into the other order. */
export function sortingOffsets<T>(from: readonly T[], to: readonly T[]): number[] {
  const now = [...from];
  return to.flatMap((item, place) => {
    const at = now.indexOf(item);
    now.splice(place, 0, ...now.splice(at, 1));
    return Array.from({ length: at - place }, (_, i) => at - 1 - i);
  });
}

/** The paired nodes must be convex: no path leaves them and comes back. */
function symmetricContext(
  pattern: StringDiagram,
  diagram: StringDiagram,
  pairs: Pairing,
  placing: Placing,
): Context | undefined {
  const [ours, graph] = [wiring(pattern, true), wiring(diagram, true)];
  const chosen = [...pairs.values()];
  const later = closure(chosen, successors);
  const entering = (edge: Edge): Edge | undefined => edge.to.node && pairs.get(edge.to.node)?.inputs[edge.to.index];
  if (ours.inputs.some((edge) => later.has(entering(edge)?.from.node as Node))) return undefined;
  const earlier = closure(chosen, predecessors);
  const isAbove = (node: Node): boolean => !later.has(node) && (placing === "bottom" || earlier.has(node));
  const layout = new Relayout(diagram, graph);
  for (const node of graph.nodes.filter(isAbove)) layout.place(node);

  const entered: Edge[] = [];
  for (const [i, edge] of ours.inputs.entries()) {
    const passes = (wire: Edge): boolean =>
      layout.atomOf(wire) === pattern.source[i] &&
      !entered.includes(wire) &&
      !chosen.some((node) => node === wire.to.node);
    const wire = entering(edge) ?? layout.wires.find(passes);
    if (!wire) return undefined;
    entered.push(wire);
  }
  const offset = layout.gather(entered, entry(diagram.layers, entry(chosen, 0).layer).offset);
  const above = layout.layers;
  const leaving = ours.outputs.map(({ from }) =>
    entry(from.node ? (pairs.get(from.node)?.outputs ?? []) : entered, from.index),
  );
  layout.wires.splice(offset, entered.length, ...leaving);
  layout.layers = [];
  for (const node of graph.nodes) if (!isAbove(node) && !chosen.includes(node)) layout.place(node);
  layout.gather(graph.outputs, 0);
  return { above, offset, below: layout.layers };
}

/** The contexts in which the pattern, which must have a box, has the diagram's key. */
export function occurrences(
  decider: Decider,
  pattern: StringDiagram,
  diagram: StringDiagram,
  placing: Placing = "anywhere",
): Context[] {
  const symmetric = isSymmetric(diagram);
  const graph = wiring(pattern, symmetric);
  if (graph.nodes.length === 0) return [];
  const isPlanar = graph.nodes.length === pattern.layers.length;
  return pairings(decider, graph, wiring(diagram, symmetric)).flatMap((pairs) => {
    const chosen = graph.nodes.map((node) => pairs.get(node)?.layer ?? -1);
    const planar = isPlanar ? planarContext(pattern, diagram, chosen, placing) : undefined;
    return planar ?? (symmetric ? symmetricContext(pattern, diagram, pairs, placing) : undefined) ?? [];
  });
}
