/** `replace` and `state` on string diagrams, and `rewrite` and `state` on paths where only the structure is in the way. */
import type { Equation } from "../../../protocol/terms";
import { entry } from "../../category/terms";
import { type Face, sidesOf } from "../../diagram/diagram";
import type { Transaction } from "../../diagram/transaction";
import { type CommandOf, type DiagramRef, type Ref, refsIn } from "../../script/command";
import { ScriptError } from "../../script/error";
import { shown } from "../../script/nearest";
import { printDiagram } from "../../script/print";
import { bracketed } from "../../strict/diagram/brackets";
import { type StringDiagram, flatten, type Side } from "../../strict/diagram/diagram";
import { type Equation as CellEquation, type CellProof } from "../../strict/proof/derivation";
import { byEquation, converse, type Equality, transitivity } from "../../strict/rewriting/equality";
import { Cells } from "../../strict/script/cells";
import { cellsOf, uses } from "../../strict/script/parts";
import { inOneStep, inSeveralSteps, withPremises } from "../../strict/script/step";
import type { Sides } from "../../strict/search/reader";
import { spanOf } from "../messages";
import { asOpen, freshName, mustBeOpen, openFace } from "../resolve";
import { lift, type Sources, sourcesFor } from "./sources";
import { readDiagram, writeDiagram } from "./written";

export async function sidesAsCells({ coq, diagram }: Transaction, face: Face): Promise<Sides> {
  const sides = await Cells.of(coq).sides(diagram.snapshot, sidesOf(face));
  if (sides) return sides;
  throw new ScriptError(`the face ${face.name} is not one of a monoidal category or a bicategory.`);
}

export async function isStringDiagram({ coq, diagram }: Transaction, face: Face): Promise<boolean> {
  return (await Cells.of(coq).structuredSides(diagram.snapshot, sidesOf(face))) !== undefined;
}

export async function showDiagram({ coq, diagram }: Transaction, part: StringDiagram): Promise<string> {
  return printDiagram(await writeDiagram(Cells.of(coq), diagram.snapshot, part));
}

async function showSides(transaction: Transaction, { left, right }: Sides): Promise<string> {
  const show = (side: Sides["left"]): Promise<string> =>
    showDiagram(transaction, Cells.of(transaction.coq).drawn(side).right);
  return `${await show(left)} = ${await show(right)}`;
}

export interface Place {
  readonly side: Side;
  /** From that side as Coq has it, to what is drawn once the rule is used. */
  readonly equality: Equality;
}

/** Where the rule applies, in the order in which `at N` counts from 1. */
export function placesIn(cells: Cells, sides: Sides, rule: Equality): Place[] {
  const { decider, simplifier } = cells;
  const simple = simplifier.both(rule);
  return (["left", "right"] as const).flatMap((side) => {
    const drawn = cells.drawn(sides[side]);
    return uses(decider, simple, drawn.right).map((use) => ({
      side,
      equality: transitivity(decider, drawn, use, simplifier.simplify(use.right)),
    }));
  });
}

/** The equation between two diagrams that a line writes. */
export async function readSides(transaction: Transaction, from: DiagramRef, to: DiagramRef): Promise<Sides> {
  const left = await readDiagram(transaction, from);
  const sides = cellsOf(left, await readDiagram(transaction, to, left));
  if (!sides) throw new ScriptError("these diagrams have no wire and no box.");
  return sides;
}

/** For finding where an equation would apply, before it has a proof. */
export const hypothetically = (sides: Sides): Equality => byEquation({ ...sides, reason: { kind: "goal" } });

interface Justified extends Pick<Sources, "faces"> {
  readonly proof: CellProof;
}

/** Opens the equation as a face of this name. */
async function assume(transaction: Transaction, sides: Sides, name: Ref, target: Face): Promise<Justified> {
  const label = freshName(transaction, name);
  const stated = await Cells.of(transaction.coq).equation(transaction.diagram.snapshot, sides);
  const face = transaction.addOpenFace(stated, { origin: "script", parent: target.id, label, stableName: true });
  const assumed: CellEquation = { ...sides, reason: { kind: "goal" } };
  return { proof: { ...sides, steps: byEquation(assumed).steps() }, faces: new Map([[assumed, face]]) };
}

async function justify(transaction: Transaction, sides: Sides, by: readonly Ref[], target: Face): Promise<Justified> {
  const { ruleSource, faces } = await sourcesFor(transaction, by, target);
  const conditionally = (): Promise<CellProof | undefined> => withPremises(ruleSource, sides);
  const searched = (): Promise<CellProof | undefined> => inSeveralSteps(ruleSource, sides);
  // A second equation may be there to prove a premise of the first.
  const later = by.length === 0 ? [] : by.length === 1 ? [conditionally, searched] : [searched, conditionally];
  let proof = await inOneStep(ruleSource, sides);
  for (const attempt of later) proof ??= await attempt();
  if (proof) return { proof, faces };
  const wanted = await showSides(transaction, sides);
  if (by.length === 0)
    throw new ScriptError(
      `${wanted} does not hold by definition. Name its equation after "by", or open it as a face with "as".`,
    );
  throw new ScriptError(`${wanted} does not follow from ${by.map(({ text }) => shown(text)).join(", ")}.`, spanOf(by));
}

/** Closes the face if it is open, and its sides are one string diagram. */
async function closeIfEqual(transaction: Transaction, { id }: Face): Promise<void> {
  const face = asOpen(transaction.face(id));
  if (!face) return;
  const cells = Cells.of(transaction.coq);
  const sides = await sidesAsCells(transaction, face);
  const [left, right] = [cells.drawn(sides.left), cells.drawn(sides.right)];
  if (cells.decider.key(left.right) !== cells.decider.key(right.right)) return;
  const steps = transitivity(cells.decider, left, converse(right)).steps();
  transaction.close(face, await cells.lift(transaction.diagram.snapshot, { ...sides, steps }));
}

type Placing = Pick<CommandOf<"replace">, "by" | "at" | "as">;

/** Replaces one occurrence of the part's left side in the face. `written` is what the line has for that side. */
async function replacePart(
  transaction: Transaction,
  target: Face,
  part: Sides,
  { by, at = 1, as }: Placing,
  written: readonly Ref[],
): Promise<void> {
  const cells = Cells.of(transaction.coq);
  const sides = await sidesAsCells(transaction, target);
  const count = placesIn(cells, sides, hypothetically(part)).length;
  if (count < at) {
    const [sought, there] = [await showDiagram(transaction, flatten(part.left)), await showSides(transaction, sides)];
    const times = count === 1 ? "once" : `${count} times`;
    const message =
      count === 0
        ? `${sought} does not occur in ${target.name}, ${there}.`
        : `${sought} occurs only ${times} in ${target.name}, ${there}, so there is no occurrence ${at}.`;
    throw new ScriptError(message, spanOf(written));
  }

  const { proof: found, faces } = await (as
    ? assume(transaction, part, as, target)
    : justify(transaction, part, by, target));
  const rule = { ...hypothetically(part), steps: () => found.steps };
  const { side, equality } = entry(placesIn(cells, sides, rule), at - 1);
  const before = sides[side];
  const after = bracketed(before.source, equality.right.layers, before.target);
  const proof = await lift(transaction, { left: before, right: after, steps: equality.steps() }, faces, target);
  transaction.addPath(proof.right);
  transaction.rewrite(mustBeOpen(transaction, target), side, { at: 0, by: proof, reversed: false });
  const { work } = transaction.face(target.id);
  if (work) cells.remember(work.remaining[side], after);
  await closeIfEqual(transaction, target);
}

export async function replace(transaction: Transaction, command: CommandOf<"replace">): Promise<void> {
  const target = await openFace(transaction, command.face);
  // The face goes first: it brings the categories in which the wires are read.
  const { left, right } = await sidesAsCells(transaction, target);
  await Cells.of(transaction.coq).seekSymmetries(transaction.diagram.snapshot, [left, right]);
  const part = await readSides(transaction, command.from, command.to);
  await replacePart(transaction, target, part, command, refsIn(command.from.flat()));
}

export async function rewriteCells(
  transaction: Transaction,
  target: Face,
  equation: Equation,
  command: CommandOf<"rewrite">,
): Promise<void> {
  const part = await Cells.of(transaction.coq).sides(transaction.diagram.snapshot, equation);
  if (!part)
    throw new ScriptError("this path is not one of a monoidal category or a bicategory.", spanOf(command.from));
  await replacePart(transaction, target, part, command, command.from);
}

/** Closes a face that was just stated, by the equations that its line names. */
export async function justifyFace(transaction: Transaction, face: Face, by: readonly Ref[]): Promise<void> {
  const { proof, faces } = await justify(transaction, await sidesAsCells(transaction, face), by, face);
  transaction.close(mustBeOpen(transaction, face), await lift(transaction, proof, faces, face));
}

export async function readEquation(transaction: Transaction, left: DiagramRef, right: DiagramRef): Promise<Equation> {
  const { coq, diagram } = transaction;
  await Cells.of(coq).sides(diagram.snapshot, transaction.face(diagram.goal));
  return Cells.of(coq).equation(diagram.snapshot, await readSides(transaction, left, right));
}
