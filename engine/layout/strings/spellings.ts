import type { Words } from "../../../protocol/depiction";
import type { CoqTerm } from "../../../protocol/strict";
import { word } from "../../strict/diagram/cell";
import { type StringDiagram, inputs } from "../../strict/diagram/diagram";
import { keyOf } from "../text/writer";

/** The object at the left edge. A diagram's own hom is that of its last wire. */
export const leftEnd = ({ hom, source }: StringDiagram): CoqTerm => (source[0]?.hom ?? hom).from;

/**
 * One name for each object of a bicategory. The wires around a region may spell it in ways that only convert, and then
 * the shortest serves for all.
 */
export function regionNames(
  diagrams: readonly StringDiagram[],
  wordsOf: (end: CoqTerm) => Words | null,
): (end: CoqTerm) => Words | null {
  const shorter = new Map<string, Words>();
  const shortest = (words: Words | null): Words | null => {
    const next = words && shorter.get(keyOf(words.formula));
    return next ? shortest(next) : words;
  };
  const name = (end: CoqTerm): Words | null => shortest(wordsOf(end));
  const identify = (a: Words | null, b: Words | null): void => {
    if (!a || !b || keyOf(a.formula) === keyOf(b.formula)) return;
    if (keyOf(a.formula).length <= keyOf(b.formula).length) shorter.set(keyOf(b.formula), a);
    else shorter.set(keyOf(a.formula), b);
  };
  for (const diagram of diagrams) {
    const { hom, source, layers } = diagram;
    const wires = [...source];
    const crossWires = (): void => {
      for (let gap = 0; gap <= wires.length; gap++)
        identify(name(wires[gap - 1]?.hom.to ?? leftEnd(diagram)), name(wires[gap]?.hom.from ?? hom.to));
    };
    crossWires();
    for (const layer of layers) {
      wires.splice(layer.offset, inputs(layer), ...word(layer.box.target));
      crossWires();
    }
  }
  return name;
}
