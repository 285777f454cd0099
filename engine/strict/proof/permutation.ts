/** Runs of crossings. Two that permute alike are equal, by Matsumoto's theorem and the relations of Coxeter. */
import { entry } from "../../category/terms";
import { braiding, type Word } from "../diagram/cell";
import type { Layer } from "../diagram/diagram";
import { involution, slide } from "./braiding";
import { Derivation, moved, reversed } from "./derivation";

/** Where each crossing stands. */
export type Offsets = readonly number[];

export function permuted<T>(items: readonly T[], offsets: Offsets): T[] {
  const result = [...items];
  for (const at of offsets) result.splice(at, 2, entry(result, at + 1), entry(result, at));
  return result;
}

export function crossings(source: Word, offsets: Offsets): Layer[] {
  let wires = source;
  return offsets.map((offset) => {
    const box = braiding(entry(wires, offset), entry(wires, offset + 1));
    wires = permuted(wires, [offset]);
    return { offset, box };
  });
}

export function offsetsOf(derivation: Derivation, start: number, end: number): number[] {
  return derivation.layers.slice(start, end).map(({ offset }) => offset);
}

/** Whether the wires that start at this offset and the next end in the other order. */
function crosses(offsets: Offsets, at: number): boolean {
  const follow = (start: number): number =>
    offsets.reduce((wire, offset) => (wire === offset ? wire + 1 : wire === offset + 1 ? offset : wire), start);
  return follow(at) > follow(at + 1);
}

/** Makes a reduced run begin with a crossing at this offset, whose two wires it must cross. */
function bringToFront(derivation: Derivation, at: number, offset: number): void {
  const first = derivation.layer(at).offset;
  if (first === offset) return;
  bringToFront(derivation, at + 1, offset);
  if (Math.abs(first - offset) > 1) return derivation.interchange(at, offset < first ? "left" : "right");
  bringToFront(derivation, at + 2, first);
  // The Yang–Baxter equation is the naturality of the symmetry in a crossing.
  const wire = entry(derivation.wordAt(at), first < offset ? first : first + 1);
  const steps = slide(derivation.layer(at + 2).box, wire, first < offset ? "left" : "right");
  derivation.run(moved(reversed(steps), at, Math.min(first, offset)));
}

/** Leaves no two wires that cross twice. Gives the new end of the run. */
function reduce(derivation: Derivation, start: number, end: number): number {
  for (let at = end - 2; at >= start; at--) {
    const { offset, box } = derivation.layer(at);
    if (box.kind !== "braiding" || !crosses(offsetsOf(derivation, at + 1, end), offset)) continue;
    bringToFront(derivation, at + 1, offset);
    derivation.rewrite(at, offset, involution(box.left, box.right));
    end -= 2;
  }
  return end;
}

/** Replaces the crossings from `start` to `end` by others that permute alike. */
export function permute(derivation: Derivation, start: number, end: number, offsets: Offsets): void {
  const present = offsetsOf(derivation, start, end);
  const differing = offsets.findIndex((offset, i) => offset !== present[i]);
  const shared = differing < 0 ? offsets.length : differing;
  const source = derivation.wordAt(start + shared);
  const target = new Derivation({ ...derivation.start, source, layers: crossings(source, offsets.slice(shared)) });
  reduce(target, 0, target.layers.length);
  reduce(derivation, start + shared, end);
  target.layers.forEach(({ offset }, i) => bringToFront(derivation, start + shared + i, offset));
  derivation.run(moved(reversed(target.steps), start + shared, 0));
}
