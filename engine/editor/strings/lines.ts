/** Writes a move between string diagrams as a `replace` line, which replays with no search. */
import type { CoqTerm } from "../../../protocol/strict";
import { placesIn, sidesAsCells } from "../../commands/strings/replace";
import { type Sources, sourcesFor } from "../../commands/strings/sources";
import { bareOrQuoted, writeDiagram } from "../../commands/strings/written";
import type { Coq } from "../../coq/coq";
import type { Diagram, Face } from "../../diagram/diagram";
import { referTo } from "../../diagram/references";
import { Transaction } from "../../diagram/transaction";
import type { CommandOf, Ref } from "../../script/command";
import { ScriptError } from "../../script/error";
import { printRef } from "../../script/print";
import type { Box } from "../../strict/diagram/cell";
import { allBoxes, flatten } from "../../strict/diagram/diagram";
import type { Equation } from "../../strict/proof/derivation";
import type { Equality } from "../../strict/rewriting/equality";
import { Cells } from "../../strict/script/cells";
import type { Move } from "../../strict/script/moves";
import { cellsOf } from "../../strict/script/parts";
import { equationsIn } from "../../strict/script/provenance";
import { inOneStep } from "../../strict/script/step";
import type { CellTheory } from "../../strict/search/theory";
import { titleOf } from "../../commands/citations";

/** Where the rules of some moves come from. */
export interface Provenance extends Sources {
  readonly theory: CellTheory;
}

function cancellations({ theory }: Provenance): Equation[] {
  return [...theory.simplifier.cancellations.values()].flat().flatMap(({ equality }) => equationsIn(equality.steps()));
}

/** The faces and lemmas behind these equations, by name or as the very instances. */
async function refsOf(
  diagram: Diagram,
  { ruleSource, theory, faces }: Provenance,
  equations: readonly Equation[],
  detail: "name" | "law" | "instance",
): Promise<Ref[]> {
  const { cells, snapshot } = ruleSource;
  const refs: Ref[] = [];
  for (const face of equations.flatMap((equation) => faces.get(equation) ?? []))
    refs.push(await referTo(cells.coq, diagram, { sort: "face", id: face.id }));
  const proofs = equations.flatMap(({ reason }): CoqTerm[] =>
    reason.kind === "law" && typeof reason.law === "number" && theory.facts.has(reason.law) ? [reason.law] : [],
  );
  const names = detail === "instance" ? [] : await cells.names(snapshot, proofs, detail === "law");
  const unnamed = proofs.filter((_, i) => !names[i]);
  const texts = [...names.filter((name) => name !== null), ...(await cells.spell(snapshot, unnamed))];
  return [...new Map([...refs, ...texts.map(bareOrQuoted)].map((ref) => [printRef(ref), ref])).values()];
}

/** What the rule is an instance of. That boxes cancel on the way goes unsaid, unless it is all that the rule does. */
function cite(
  diagram: Diagram,
  provenance: Provenance,
  rule: Equality,
  detail: "name" | "law" = "name",
): Promise<Ref[]> {
  const [all, cancelling] = [equationsIn(rule.steps()), cancellations(provenance)];
  const essential = all.filter((equation) => !cancelling.includes(equation));
  return refsOf(diagram, provenance, essential.length > 0 ? essential : all, detail);
}

export async function titleOfRule(diagram: Diagram, provenance: Provenance, rule: Equality): Promise<string> {
  return titleOf(await cite(diagram, provenance, rule, "law"));
}

/** What the rule assumes, and no face states. */
export const premisesOf = ({ faces }: Provenance, rule: Equality): Equation[] =>
  equationsIn(rule.steps()).filter((equation) => equation.reason.kind === "goal" && !faces.has(equation));

/** The shortest list of equations from which matching alone finds the rule again. Failing that, all that it uses. */
async function replayable(diagram: Diagram, face: Face, provenance: Provenance, rule: Equality): Promise<Ref[]> {
  if (premisesOf(provenance, rule).length > 0) return cite(diagram, provenance, rule);
  const [used, sides] = [equationsIn(rule.steps()), cellsOf(rule.left, rule.right)];
  const withInverses = (): Equation[] => [...new Set([...used, ...cancellations(provenance)])];
  const lists = [
    (): Promise<Ref[]> => cite(diagram, provenance, rule),
    (): Promise<Ref[]> => refsOf(diagram, provenance, used, "instance"),
    (): Promise<Ref[]> => refsOf(diagram, provenance, withInverses(), "instance"),
  ];
  for (const list of lists) {
    const by = await list();
    try {
      const { ruleSource } = await sourcesFor(new Transaction(provenance.ruleSource.cells.coq, diagram), by, face);
      if (sides && (await inOneStep(ruleSource, sides))) return by;
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
    }
  }
  return refsOf(diagram, provenance, used, "name");
}

/** The line for a move, but for its reason. It says which face and which occurrence only where they are not the first. */
export async function replacing(
  coq: Coq,
  diagram: Diagram,
  face: Face,
  { side, rule, after }: Pick<Move, "side" | "rule" | "after">,
): Promise<CommandOf<"replace">> {
  const cells = Cells.of(coq);
  const sides = await sidesAsCells(new Transaction(coq, diagram), face);
  await cells.seekSymmetries(diagram.snapshot, [sides.left, sides.right]);
  const places = placesIn(cells, sides, rule);
  // A symmetry that only a suggestion has shown is not there when the line is replayed.
  const crosses = [sides.left, sides.right]
    .flatMap((cell) => allBoxes(flatten(cell)))
    .some(({ kind }) => kind === "braiding");
  const hasSign = (crossing: Box): boolean => crosses || cells.crossesEvidently(crossing);
  const key = cells.decider.key(after);
  const index = places.findIndex((place) => place.side === side && cells.decider.key(place.equality.right) === key);
  if (index < 0) throw new ScriptError("these boxes cannot be taken out as one part.");
  return {
    kind: "replace",
    from: await writeDiagram(cells, diagram.snapshot, rule.left, hasSign),
    to: await writeDiagram(cells, diagram.snapshot, rule.right, hasSign),
    by: [],
    face: face.id === diagram.open.first() ? undefined : await referTo(coq, diagram, { sort: "face", id: face.id }),
    at: index > 0 ? index + 1 : undefined,
  };
}

export async function lineFor(
  diagram: Diagram,
  face: Face,
  provenance: Provenance,
  move: Move,
): Promise<CommandOf<"replace">> {
  const line = await replacing(provenance.ruleSource.cells.coq, diagram, face, move);
  return { ...line, by: await replayable(diagram, face, provenance, move.rule) };
}
