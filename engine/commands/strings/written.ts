/** String diagrams as a script writes them: rows of wires and boxes, with no structural cell. */
import type { Path, Snapshot } from "../../../protocol/terms";
import { identity } from "../../category/path";
import type { Transaction } from "../../diagram/transaction";
import { type DiagramRef, name, type Ref, term } from "../../script/command";
import { ScriptError } from "../../script/error";
import { shown } from "../../script/nearest";
import { isName } from "../../script/scanner";
import { type Cell, type Hom, type Word, word } from "../../strict/diagram/cell";
import { type Diagram, flatten, type Layer, shifted, wordAfter } from "../../strict/diagram/diagram";
import { rows } from "../../strict/failure";
import { Cells } from "../../strict/script/cells";
import { sameWord } from "../../strict/script/parts";
import { spanOf, unreadable } from "../messages";
import { readTerm } from "../read";
import { variable } from "../resolve";

async function pathOf(transaction: Transaction, ref: Ref): Promise<Path> {
  const { terms, diagram } = transaction;
  const known = variable(transaction, ref.text);
  if (known && known.sort !== "face") return known.sort === "node" ? identity(known.id) : terms.path(known.id);
  const asArrow = await readTerm(transaction, { text: ref.text, expect: "arrow" });
  const answer =
    asArrow.kind === "answer" ? asArrow : await readTerm(transaction, { text: ref.text, expect: "object" });
  if (transaction.diagram.snapshot !== diagram.snapshot)
    throw new ScriptError(`Coq cannot infer all of ${shown(ref.text)}. Give more of its arguments.`, ref.span);
  const element = answer.kind === "answer" ? answer.value : undefined;
  if (element?.kind === "object") return identity(element.object);
  if (element?.kind === "arrow") return terms.path(element.term);
  throw new ScriptError(unreadable(ref, asArrow.kind === "refusal" ? asArrow.reason : ""), ref.span);
}

/** An object is read as its identity. */
async function factor(transaction: Transaction, ref: Ref): Promise<Cell> {
  const path = await pathOf(transaction, ref);
  const cell = await Cells.of(transaction.coq).cell(transaction.diagram.snapshot, path, true);
  if (cell) return cell;
  throw new ScriptError(`${shown(ref.text)} is no wire or box of a monoidal category or a bicategory.`, ref.span);
}

export async function showWires({ coq, diagram }: Transaction, wires: Word): Promise<string> {
  return wires.length === 0 ? "no wire" : shown((await Cells.of(coq).spell(diagram.snapshot, wires)).join(" ⊗ "));
}

/** Where a row stands among the wires above it. It may leave out those beside it, if it fits in one place only. */
async function place(transaction: Transaction, row: readonly Ref[], taken: Word, wires: Word): Promise<number> {
  const offsets = Array.from({ length: wires.length - taken.length + 1 }, (_, offset) => offset);
  const [offset, other] = offsets.filter((at) => sameWord(taken, wires.slice(at, at + taken.length)));
  if (offset !== undefined && other === undefined) return offset;
  const [ours, theirs] = [await showWires(transaction, taken), await showWires(transaction, wires)];
  const message =
    offset === undefined
      ? `this row takes ${ours}, but it stands under ${theirs}.`
      : `this row fits under ${theirs} in several places. Write the wires beside it.`;
  throw new ScriptError(message, spanOf(row));
}

/** With `like`, the diagram must be parallel to that one. */
export async function readDiagram(transaction: Transaction, written: DiagramRef, like?: Diagram): Promise<Diagram> {
  let [source, hom]: [Word | undefined, Hom | undefined] = [like?.source, like?.hom];
  const layers: Layer[] = [];
  transaction.update({ usesStrings: true });
  for (const row of written) {
    const cells: Cell[] = [];
    for (const ref of row) cells.push(await factor(transaction, ref));
    const taken = cells.flatMap((cell) => word(cell.source));
    source ??= taken;
    let offset = await place(transaction, row, taken, wordAfter(source, layers));
    for (const cell of cells) {
      layers.push(...shifted(flatten(cell).layers, offset));
      offset += word(cell.target).length;
    }
    hom ??= cells.map(flatten).at(-1)?.hom;
  }
  if (!source || !hom) throw new ScriptError("this diagram needs at least one wire or box.");
  const [ours, theirs] = [wordAfter(source, layers), like && wordAfter(like.source, like.layers)];
  if (!theirs || sameWord(ours, theirs)) return { hom, source, layers };
  const [end, wanted] = [await showWires(transaction, ours), await showWires(transaction, theirs)];
  throw new ScriptError(`this diagram ends in ${end}, and not in ${wanted}.`, spanOf(written.flat()));
}

/** A term that a script can write with no quotes goes without. */
export const bareOrQuoted = (text: string): Ref => (isName(text) && !/[!/-]/.test(text) ? name(text) : term(text));

/** One row for each box, with all the wires beside it. */
export async function writeDiagram(cells: Cells, snapshot: Snapshot, diagram: Diagram): Promise<DiagramRef> {
  const all = rows(diagram).filter((row) => row.length > 0);
  const texts = await cells.spell(snapshot, all.flat());
  return all.map((row) => texts.splice(0, row.length).map(bareOrQuoted));
}
