/** Proves two diagrams equal whose wirings are isomorphic: takes the first to the second, one box at a time. */
import { entry } from "../../category/terms";
import type { Box } from "../diagram/cell";
import { type StringDiagram, inputs, type Layer, outputs } from "../diagram/diagram";
import { canonical, wiring } from "../diagram/wiring";
import { expandBraidings, slide } from "./braiding";
import { Derivation, moved, reversed } from "./derivation";
import { type Offsets, offsetsOf, permute, permuted } from "./permutation";

/** Wires that stay together: one wire, or all the inputs or outputs of a box, of which there may be none. */
type Bundle = readonly number[];

/** Two neighbouring bundles change places. */
interface Exchange {
  readonly offset: number;
  readonly left: Bundle;
  readonly right: Bundle;
  /** The side of the exchange on which the box's bundle lies, if it takes no part. */
  readonly beside: "left" | "right";
}

/** A list of bundles in which each wire but those of `bundle` stands alone. */
function grouped(wires: readonly number[], at: number, bundle: Bundle, singles: readonly Bundle[]): Bundle[] {
  const alone = (part: readonly number[]): Bundle[] => part.map((wire) => entry(singles, wire));
  return [...alone(wires.slice(0, at)), bundle, ...alone(wires.slice(at + bundle.length))];
}

function sorting(from: readonly Bundle[], to: readonly Bundle[], bundle: Bundle): Exchange[] {
  const now = [...from];
  const exchanges: Exchange[] = [];
  to.forEach((wanted, place) => {
    for (let at = now.indexOf(wanted) - 1; at >= place; at--) {
      const left = entry(now, at);
      const beside = now.indexOf(bundle) < at ? "left" : "right";
      exchanges.push({ offset: now.slice(0, at).flat().length, left, right: wanted, beside });
      now.splice(at, 2, wanted, left);
    }
  });
  return exchanges;
}

function spelled(exchanges: readonly Exchange[]): number[] {
  return exchanges.flatMap(({ offset, left, right }) =>
    right.flatMap((_, j) => left.map((_, i) => offset + j + left.length - 1 - i)),
  );
}

/** Takes the box at `at` up through the exchanges above it, of which `bundle` is its inputs. */
function raise(derivation: Derivation, at: number, exchanges: readonly Exchange[], bundle: Bundle): void {
  for (const { offset, left, right, beside } of exchanges.toReversed()) {
    const { box } = derivation.layer(at);
    if (left !== bundle && right !== bundle) {
      derivation.interchange(--at, beside);
      continue;
    }
    at -= bundle.length;
    const wire = entry(derivation.wordAt(at), right === bundle ? offset : offset + bundle.length);
    derivation.run(moved(reversed(slide(box, wire, right === bundle ? "left" : "right")), at, offset));
  }
}

/** Takes the box at `at` down through the exchanges below it, of which `bundle` is its outputs. Gives its new place. */
function lower(derivation: Derivation, at: number, exchanges: readonly Exchange[], bundle: Bundle): number {
  for (const { offset, left, right, beside } of exchanges) {
    const layer = derivation.layer(at);
    if (left !== bundle && right !== bundle) {
      derivation.interchange(at++, beside === "left" ? "right" : "left");
      continue;
    }
    const wire = entry(derivation.wordAt(at), right === bundle ? offset : offset + inputs(layer));
    derivation.run(moved(slide(layer.box, wire, right === bundle ? "left" : "right"), at, offset));
    at += inputs(layer);
  }
  return at;
}

/** The wires at the top and at the bottom of the crossings from `start` to the box at `at`, and that box's inputs. */
function survey(derivation: Derivation, start: number, at: number) {
  const top = derivation.wordAt(start).map((_, wire) => wire);
  const singles = top.map((wire) => [wire]);
  const bottom = permuted(top, offsetsOf(derivation, start, at));
  const layer = derivation.layer(at);
  const bundle = bottom.slice(layer.offset, layer.offset + inputs(layer));
  return { top, singles, bundle, below: grouped(bottom, layer.offset, bundle, singles) };
}

/** Takes the box at `at` past the box at `other`, with only crossings between them. Gives its new place. */
function overtake(derivation: Derivation, other: number, at: number): number {
  const { top, singles, bundle, below } = survey(derivation, other + 1, at);
  const upper = derivation.layer(other);
  const made = top.slice(upper.offset, upper.offset + outputs(upper));
  const above = grouped(top, upper.offset, made, singles);
  // Halfway, the outputs of the one box are together and so are the inputs of the other.
  const [first] = bundle;
  const anchor =
    first === undefined ? Math.min(below.indexOf(bundle), above.length) : above.indexOf(entry(singles, first));
  const others = (bundles: readonly Bundle[]): Bundle[] =>
    bundles.filter((part) => part === made || !bundle.includes(entry(part, 0)));
  const halfway = [...others(above.slice(0, anchor)), bundle, ...others(above.slice(anchor))];
  const apart = (whole: Bundle): Bundle[] =>
    halfway.flatMap((part) => (part === whole ? part.map((wire) => entry(singles, wire)) : [part]));
  const [gathering, scattering] = [sorting(above, apart(bundle), made), sorting(apart(made), below, bundle)];
  const offsets = [...spelled(gathering), ...spelled(scattering)];
  permute(derivation, other + 1, at, offsets);
  raise(derivation, other + 1 + offsets.length, scattering, bundle);
  const place = lower(derivation, other, gathering, made);
  derivation.interchange(place, halfway.indexOf(bundle) < halfway.indexOf(made) ? "left" : "right");
  return place;
}

/** Makes the layers from `start` begin with these crossings and then the box at `at`, at this offset. */
function arrive(derivation: Derivation, start: number, at: number, leading: Offsets, offset: number): void {
  const { top, singles, bundle, below } = survey(derivation, start, at);
  const scattering = sorting(grouped(permuted(top, leading), offset, bundle, singles), below, bundle);
  const offsets = [...leading, ...spelled(scattering)];
  permute(derivation, start, at, offsets);
  raise(derivation, start + offsets.length, scattering, bundle);
}

const isCrossing = ({ box }: Layer): boolean => box.kind === "braiding";

/** Two derivations that end in the same layers, but for boxes with equal keys. */
export function align(from: StringDiagram, to: StringDiagram, keyOf: (box: Box) => number): [Derivation, Derivation] {
  const [ours, theirs] = [new Derivation(from), new Derivation(to)];
  expandBraidings(ours);
  expandBraidings(theirs);
  /** The number of each box in the isomorphism, in the order of the layers. */
  const numbers = ({ diagram }: Derivation): number[] => {
    const graph = wiring(diagram, true);
    const { order } = canonical(graph, keyOf);
    return graph.nodes.map((node) => order.indexOf(node));
  };
  const [remaining, wanted] = [numbers(ours), numbers(theirs)];
  let start = 0;
  theirs.layers.forEach((layer, place) => {
    if (isCrossing(layer)) return;
    const rank = remaining.indexOf(wanted.shift() ?? -1);
    remaining.splice(rank, 1);
    const boxes = ours.layers.flatMap((other, at) => (at < start || isCrossing(other) ? [] : [at]));
    const at = boxes.slice(0, rank).reduceRight((at, other) => overtake(ours, other, at), entry(boxes, rank));
    arrive(ours, start, at, offsetsOf(theirs, start, place), layer.offset);
    start = place + 1;
  });
  permute(ours, start, ours.layers.length, offsetsOf(theirs, start, theirs.layers.length));
  return [ours, theirs];
}
