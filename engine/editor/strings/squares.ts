/** The squares of a double category as string diagrams, which are only drawn. Each arrow of a path is one row of squares. */
import { ReadSquares } from "../../../protocol/cells";
import type { Path, Snapshot } from "../../../protocol/terms";
import { splice } from "../../category/path";
import { oriented, type Rewrite } from "../../category/proof";
import { titleOfProof } from "../../commands/citations";
import type { Coq } from "../../coq/coq";
import type { Diagram, Face } from "../../diagram/diagram";
import { word } from "../../strict/diagram/cell";
import { flatten, type Layer, type StringDiagram } from "../../strict/diagram/diagram";
import { Decider } from "../../strict/proof/decide";
import { sameWord } from "../../strict/script/parts";
import { Reader } from "../../strict/search/reader";
import { stepsOf } from "../solved/tiling";

/** There are none unless the arrows of these paths are squares. */
export async function readSquares(
  coq: Coq,
  snapshot: Snapshot,
  paths: readonly Path[],
): Promise<StringDiagram[] | undefined> {
  const answer = await coq.ask(ReadSquares, { snapshot, paths });
  if (answer.kind === "refusal" || !answer.value) return undefined;
  const reader = new Reader();
  reader.learn(answer.value.updates);
  const isSeen = ({ box }: Layer): boolean => box.kind !== "cast" || !sameWord(word(box.source), word(box.target));
  return answer.value.cells
    .map((cell) => flatten(reader.cell(cell, "picture")))
    .map((diagram) => ({ ...diagram, layers: diagram.layers.filter(isSeen) }));
}

/** The places in the path of the rows that hold these layers of its diagram, and of the rows between them. */
export async function rowsHolding(
  coq: Coq,
  snapshot: Snapshot,
  { arrows }: Path,
  layers: readonly number[],
): Promise<number[]> {
  const paths = arrows.map((arrow) => coq.terms.path(arrow));
  const rows = (await readSquares(coq, snapshot, paths)) ?? [];
  const owners = rows.flatMap((row, at) => row.layers.map(() => at)).filter((_, layer) => layers.includes(layer));
  return [...arrows.keys()].filter((at) => at >= Math.min(...owners) && at <= Math.max(...owners));
}

export interface SquareChain {
  readonly diagrams: readonly StringDiagram[];
  readonly reasons: readonly string[];
}

/** The proof of a closed face, from its left side to its right. A step that the picture cannot show is left out. */
export async function chainOfSquares(
  coq: Coq,
  diagram: Diagram,
  { left, work }: Face,
): Promise<SquareChain | undefined> {
  if (!work?.closing) return undefined;
  const back = (step: Rewrite): Rewrite => ({ ...step, reversed: !step.reversed });
  const steps = [...work.left, ...stepsOf(diagram, work.closing), ...work.right.reverse().map(back)];
  const paths = [left];
  for (const step of steps) {
    const sides = oriented(step);
    paths.push(splice(paths.at(-1) ?? left, step.at, sides.left.arrows.length, sides.right));
  }
  const [first, ...others] = (await readSquares(coq, diagram.snapshot, paths)) ?? [];
  if (!first) return undefined;
  const decider = new Decider();
  const [diagrams, reasons]: [StringDiagram[], string[]] = [[first], []];
  for (const [i, next] of others.entries()) {
    const step = steps[i];
    if (!step || decider.key(next) === decider.key(diagrams.at(-1) ?? first)) continue;
    diagrams.push(next);
    reasons.push((await titleOfProof(coq, diagram, step.by)).replace(/^by /, ""));
  }
  return reasons.length > 0
    ? { diagrams, reasons }
    : { diagrams: [first, others.at(-1) ?? first], reasons: ["coherence"] };
}
