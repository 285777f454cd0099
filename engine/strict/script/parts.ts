/** Parts of a diagram: the one that some boxes make, and the places where one occurs. */
import { entry } from "../../category/terms";
import { bracketed, treeOf } from "../diagram/brackets";
import { type Tree, width, type Word } from "../diagram/cell";
import {
  contents,
  type StringDiagram,
  inputs,
  interchanged,
  type Layer,
  liesOn,
  outputs,
  shifted,
  size,
  wordAfter,
} from "../diagram/diagram";
import type { Decider } from "../proof/decide";
import { pull } from "../proof/pull";
import { type Equality, rewritten } from "../rewriting/equality";
import { rewrites } from "../rewriting/rewrite";
import { margins } from "../search/difference";
import type { Sides } from "../search/reader";

/** A layer, or inside a box: that box's address, the number of the argument, and a layer of it. */
export type Address = readonly number[];

/** The diagram that holds the layer at this address. */
export function holder(diagram: StringDiagram, [layer = 0, argument, ...rest]: Address): StringDiagram {
  if (argument === undefined) return diagram;
  return holder(entry(contents(entry(diagram.layers, layer).box), argument), rest);
}

/** The other layers, once this one has passed all those below it. */
function pushed(layers: readonly Layer[], index: number): Layer[] | undefined {
  const rest = layers.slice(0, index);
  let moving = entry(layers, index);
  for (const lower of layers.slice(index + 1)) {
    const side = (["left", "right"] as const).find((one) => liesOn(one, moving, lower));
    if (!side) return undefined;
    [rest[rest.length], moving] = interchanged(side, moving, lower);
  }
  return rest;
}

/** The smallest diagram within this one that has these layers. It also has whatever is caught between them. */
export function partOf(diagram: StringDiagram, chosen: ReadonlySet<number>): StringDiagram {
  let { source, layers } = diagram;
  let places = layers.map((_, place) => place);
  const others = (): number[] => places.filter((place) => !chosen.has(place));
  const raise = (wanted: (layer: Layer) => boolean): void => {
    for (const place of others()) {
      const index = places.indexOf(place);
      const [way] = wanted(entry(layers, index)) ? pull(layers, index) : [];
      if (way) [source, layers, places] = [wordAfter(source, [way.top]), way.rest, places.toSpliced(index, 1)];
    }
  };
  // A box that may go either way goes where it leaves fewer wires across the part.
  raise((layer) => outputs(layer) <= inputs(layer));
  for (const place of others().reverse()) {
    const index = places.indexOf(place);
    const rest = pushed(layers, index);
    if (rest) [layers, places] = [rest, places.toSpliced(index, 1)];
  }
  raise(() => true);
  const [left, right] = margins(source.length, [layers, []]);
  return { ...diagram, source: source.slice(left, source.length - right), layers: shifted(layers, -left) };
}

export const sameWord = (a: Word, b: Word): boolean => a.length === b.length && a.every((wire, i) => wire === b[i]);

/** Two parallel diagrams as cells, bracketed as their outermost boxes are. There are none for two empty diagrams. */
export function cellsOf(left: StringDiagram, right: StringDiagram): Sides | undefined {
  const tree = (wires: Word, candidates: readonly (Tree | undefined)[]): Tree | undefined =>
    candidates.find((candidate) => candidate && width(candidate) === wires.length) ?? treeOf(wires);
  const both = [left.layers, right.layers];
  const source = tree(
    left.source,
    both.map((layers) => layers[0]?.box.source),
  );
  const target = tree(
    wordAfter(left.source, left.layers),
    both.map((layers) => layers.at(-1)?.box.target),
  );
  if (!source || !target) return undefined;
  return { left: bracketed(source, left.layers, target), right: bracketed(source, right.layers, target) };
}

/** For a rule whose left side is wires alone: each place where they run side by side. */
function insertions(decider: Decider, rule: Equality, diagram: StringDiagram): Equality[] {
  const { source } = rule.left;
  if (rule.left.layers.length > 0 || source.length === 0) return [];
  return Array.from({ length: diagram.layers.length + 1 }, (_, at) => {
    const [above, below] = [diagram.layers.slice(0, at), diagram.layers.slice(at)];
    const wires = wordAfter(diagram.source, above);
    return wires.flatMap((_, offset) =>
      sameWord(source, wires.slice(offset, offset + source.length))
        ? [rewritten(decider, diagram, { above, offset, below }, rule)]
        : [],
    );
  }).flat();
}

/** Each use of the rule in the diagram, from the top down. Uses that give equal diagrams count once. */
export function uses(decider: Decider, rule: Equality, diagram: StringDiagram): Equality[] {
  const found = new Map<string, Equality>();
  for (const use of (size(rule.left) > 0 ? rewrites : insertions)(decider, rule, diagram))
    if (!found.has(decider.key(use.right))) found.set(decider.key(use.right), use);
  return [...found.values()];
}
