/** `diagram compose`: the arrow that some rows of boxes and wires denote, between the ends that the goal asks for. */
import type { ComposeCall, Composed } from "../../protocol/rewrite";
import type { Outcome } from "../../protocol/tactics";
import type { Path } from "../../protocol/terms";
import { identity } from "../category/path";
import { path, showNode } from "../commands/resolve";
import { readDiagram } from "../commands/strings/written";
import type { Coq } from "../coq/coq";
import { emptyDiagram, Transaction } from "../diagram/transaction";
import type { DiagramRef, Factor, Mistake, Ref } from "../script/command";
import { ScriptError } from "../script/error";
import { parseRows } from "../script/parse";
import { printFailure } from "../script/script";
import { bracketed } from "../strict/diagram/brackets";
import { type Cell, word } from "../strict/diagram/cell";
import { flatten, isSymmetric, type Layer } from "../strict/diagram/diagram";
import { crossings } from "../strict/proof/permutation";
import { sortingOffsets } from "../strict/rewriting/occurrences";
import { Cells } from "../strict/script/cells";

export async function composeTactic(coq: Coq, call: ComposeCall): Promise<Outcome | Composed> {
  const parsed = parseRows(call.rows);
  if (parsed.kind === "mistake") return failure(call.rows, parsed);
  const transaction = new Transaction(coq, emptyDiagram(0));
  const wanted = coq.terms.path(call.goal.left);
  try {
    const cell = await Cells.of(coq).cell(0, wanted);
    const found = await (cell ? asCell(transaction, cell, parsed.rows) : asPath(transaction, wanted, parsed.rows));
    return { kind: "composed", path: found };
  } catch (error) {
    if (error instanceof ScriptError) return failure(call.rows, error.mistake);
    throw error;
  }
}

function failure(text: string, { message, span }: Mistake): Outcome {
  const lines = text.slice(0, (span?.column ?? 1) - 1).split("\n");
  const place = span && { ...span, column: [...(lines.at(-1) ?? "")].length + 1 };
  return {
    kind: "failed",
    message: printFailure("rows", { kind: "mistake", line: lines.length, message, span: place }),
  };
}

async function asCell(transaction: Transaction, wanted: Cell, rows: DiagramRef): Promise<Path> {
  const cells = Cells.of(transaction.coq);
  await cells.seekSymmetries(0, [wanted]);
  const layers =
    (rows.length === 0 && permutation(wanted)) || (await readDiagram(transaction, rows, flatten(wanted))).layers;
  return (await cells.equation(0, { left: wanted, right: bracketed(wanted.source, layers, wanted.target) })).right;
}

/** Under a symmetry, the crossings that lead from the source to the target, if no wire stands twice to leave a choice. */
function permutation(wanted: Cell): Layer[] | undefined {
  const [from, to] = [word(wanted.source), word(wanted.target)];
  const isUnique = new Set(from).size === from.length && from.length === to.length;
  if (!isUnique || !isSymmetric(flatten(wanted)) || !from.every((wire) => to.includes(wire))) return undefined;
  return crossings(from, sortingOffsets(from, to));
}

/** For arrows that are not read as string diagrams. */
async function asPath(transaction: Transaction, { source, target }: Path, rows: DiagramRef): Promise<Path> {
  const arrowOf = ([only, ...others]: readonly Factor[]): Ref => {
    if (only && "text" in only && others.length === 0) return { ...only, kind: "term" };
    throw new ScriptError("this category has no tensor, so each row must be one arrow.");
  };
  const found = rows.length === 0 ? identity(source) : await path(transaction, rows.map(arrowOf), { source });
  if (transaction.diagram.snapshot !== 0)
    throw new ScriptError("Coq cannot infer all of these arrows. Give more of their arguments.");
  if (found.target === target) return found;
  const [end, wanted] = [await showNode(transaction, found.target), await showNode(transaction, target)];
  throw new ScriptError(`this diagram ends in ${end}, and not in ${wanted}.`);
}
