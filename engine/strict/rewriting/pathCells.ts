/**
 * In a strict 2-category, the boxes that come from equalities of 1-cells. Any two parallel diagrams of such boxes are
 * equal, so only the other boxes count, and the wires among which each of them stands.
 */
import { entry } from "../../category/terms";
import { bracketed, rebracket, treeOf } from "../diagram/brackets";
import { type Box, boxed, type Cell, type Tree, word } from "../diagram/cell";
import { type StringDiagram, type Layer, wordAfter } from "../diagram/diagram";
import type { Decider } from "../proof/decide";
import { Derivation, type Equation, reversed } from "../proof/derivation";
import { pull } from "../proof/pull";
import { byEquation, type Equality } from "./equality";

export const isPathCell = (box: Box): boolean => box.kind === "opaque" && box.isPath === true;

const byPaths = (left: Cell, right: Cell): Equation => ({ left, right, reason: { kind: "paths" } });

/** That the box is a structural cell, if it comes from an equality between two bracketings of one word. */
export function asStructural(box: Box): Equality | undefined {
  const [from, to] = [word(box.source), word(box.target)];
  if (!isPathCell(box) || from.length !== to.length || from.some((wire, at) => wire !== to[at])) return undefined;
  return byEquation(byPaths(boxed(box), rebracket(box.source, box.target)));
}

/** The places of the other boxes. */
const others = (layers: readonly Layer[]): number[] => layers.flatMap(({ box }, at) => (isPathCell(box) ? [] : at));

/** Each path cell goes above as many of the other boxes as it can. */
function raised(diagram: StringDiagram): Derivation {
  const derivation = new Derivation(diagram);
  diagram.layers.forEach(({ box }, start) => {
    for (let at = start; isPathCell(box);) {
      const top = others(derivation.layers.slice(0, at)).at(-1);
      const way = top === undefined ? undefined : pull(derivation.layers.slice(top), at - top)[0];
      if (!way) break;
      for (const side of way.sides) derivation.interchange(--at, side);
    }
  });
  return derivation;
}

/** Equal for parallel diagrams that differ only in their path cells. */
export function keyModuloPaths({ boxKey }: Decider, diagram: StringDiagram): string {
  const derivation = raised(diagram);
  const describe = (at: number): string => {
    const { offset, box } = derivation.layer(at);
    return `${derivation
      .wordAt(at)
      .map(({ id }) => id)
      .join()} ${boxKey(box)}@${offset}`;
  };
  return others(derivation.layers).map(describe).join(";");
}

/** Takes two diagrams with one `keyModuloPaths`. */
export function moduloPaths(decider: Decider, left: StringDiagram, right: StringDiagram): Equality {
  const steps = (): ReturnType<Equality["steps"]> => {
    const [ours, theirs] = [raised(left), raised(right)];
    const runs = ({ layers }: Derivation): Layer[][] =>
      [...others(layers), layers.length].map((end, i, ends) => layers.slice((ends[i - 1] ?? -1) + 1, end));
    const wanted = runs(theirs);
    let at = 0;
    runs(ours).forEach((run, i) => {
      const [wires, other] = [ours.wordAt(at), entry(wanted, i)];
      const [first, last] = [run[0] ?? other[0], run.at(-1) ?? other.at(-1)];
      if (first && last) {
        const source: Tree = treeOf(wires) ?? first.box.source;
        const target = treeOf(wordAfter(wires, run)) ?? (wires.length > 0 ? last.box.target : source);
        ours.rewrite(at, 0, byPaths(bracketed(source, run, target), bracketed(source, other, target)));
      }
      at += other.length + 1;
    });
    return [...ours.steps, ...decider.steps(ours.diagram, theirs.diagram), ...reversed(theirs.steps)];
  };
  return { left, right, steps };
}
