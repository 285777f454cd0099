/** String diagrams as a script writes them: rows of wires and boxes, with no structural cell. */
import { Describe } from "../../../protocol/coq";
import type { Path, Snapshot } from "../../../protocol/terms";
import { identity } from "../../category/path";
import type { Transaction } from "../../diagram/transaction";
import { type DiagramRef, type Factor, name, type Ref, refsIn, term } from "../../script/command";
import { ScriptError } from "../../script/error";
import { shown } from "../../script/nearest";
import { isName } from "../../script/scanner";
import {
  type Box,
  boxed,
  braiding,
  type Cell,
  type Hom,
  identity as identityCell,
  isIdentity,
  type Tree,
  type Word,
  word,
} from "../../strict/diagram/cell";
import { type StringDiagram, flatten, type Layer, shifted, wordAfter } from "../../strict/diagram/diagram";
import { rows } from "../../strict/failure";
import type { Argument } from "../../strict/proof/derivation";
import { Cells } from "../../strict/script/cells";
import { sameWord } from "../../strict/script/parts";
import { between } from "../../strict/search/reader";
import { spanOf, unreadable } from "../messages";
import { parse } from "../read";
import { variable } from "../resolve";

/** The diagram stays in its snapshot: reading a term may leave evars that the term itself does not have. */
async function pathOf(transaction: Transaction, ref: Ref): Promise<Path> {
  const { coq, terms, diagram } = transaction;
  const known = variable(transaction, ref.text);
  if (known && known.sort !== "face") return known.sort === "node" ? identity(known.id) : terms.path(known.id);
  const asArrow = await parse(coq, diagram.snapshot, { text: ref.text, expect: "arrow" });
  const answer =
    asArrow.kind === "answer" ? asArrow : await parse(coq, diagram.snapshot, { text: ref.text, expect: "object" });
  const { element, snapshot } = answer.kind === "answer" ? answer.value : { element: undefined, snapshot: 0 };
  const path =
    element?.kind === "object" ? identity(element.object) : element?.kind === "arrow" && terms.path(element.term);
  if (!path) throw new ScriptError(unreadable(ref, asArrow.kind === "refusal" ? asArrow.reason : ""), ref.span);
  const [read] =
    snapshot === diagram.snapshot
      ? []
      : await coq.demand(Describe, { snapshot, subjects: [{ path }], detail: "label" });
  if (read?.text.includes("?") && !ref.text.includes("?"))
    throw new ScriptError(`Coq cannot infer all of ${shown(ref.text)}. Give more of its arguments.`, ref.span);
  return path;
}

/** An object is read as its identity. */
async function cellOf(transaction: Transaction, ref: Ref, asWritten = false): Promise<Cell> {
  const [cells, { snapshot }] = [Cells.of(transaction.coq), transaction.diagram];
  // Reading it as a path brings in coercions, and the categories that have not come up.
  const cell =
    (await cells.parse(snapshot, ref.text, asWritten)) ??
    (await cells.cell(snapshot, await pathOf(transaction, ref), true));
  if (cell) return cell;
  throw new ScriptError(`${shown(ref.text)} is no wire or box of a monoidal category or a bicategory.`, ref.span);
}

async function factorOf(transaction: Transaction, factor: Factor): Promise<Cell> {
  if (!("left" in factor)) return cellOf(transaction, factor);
  const wires = async (ref: Ref): Promise<Tree> => {
    const cell = await cellOf(transaction, ref, factor.kind === "conversion");
    if (isIdentity(cell)) return cell.source;
    const verb = factor.kind === "crossing" ? "cross" : 'stand beside "="';
    throw new ScriptError(`${shown(ref.text)} is a box, and only wires ${verb}.`, ref.span);
  };
  const [source, target] = [await wires(factor.left), await wires(factor.right)];
  if (factor.kind === "crossing") return boxed(braiding(source, target));
  const cell = between(source, identityCell(target), target);
  if (await Cells.of(transaction.coq).isTyped(transaction.diagram.snapshot, cell)) return cell;
  const [from, to] = [shown(factor.left.text), shown(factor.right.text)];
  throw new ScriptError(`${from} and ${to} are not equal by definition.`, spanOf([factor.left, factor.right]));
}

export async function showWires({ coq, diagram }: Transaction, wires: Word): Promise<string> {
  return wires.length === 0 ? "no wire" : shown((await Cells.of(coq).spell(diagram.snapshot, wires)).join(" ⊗ "));
}

/** Where a row stands among the wires above it. It may leave out those beside it, if it fits in one place only. */
async function place(transaction: Transaction, row: readonly Factor[], taken: Word, wires: Word): Promise<number> {
  const offsets = Array.from({ length: wires.length - taken.length + 1 }, (_, offset) => offset);
  const [offset, other] = offsets.filter((at) => sameWord(taken, wires.slice(at, at + taken.length)));
  if (offset !== undefined && other === undefined) return offset;
  const [ours, theirs] = [await showWires(transaction, taken), await showWires(transaction, wires)];
  const message =
    offset === undefined
      ? `this row takes ${ours}, but it stands under ${theirs}.`
      : `this row fits under ${theirs} in several places. Write the wires beside it.`;
  throw new ScriptError(message, spanOf(refsIn(row)));
}

/** With `like`, the diagram must be parallel to that one. */
export async function readDiagram(
  transaction: Transaction,
  written: DiagramRef,
  like?: StringDiagram,
): Promise<StringDiagram> {
  let [source, hom]: [Word | undefined, Hom | undefined] = [like?.source, like?.hom];
  const layers: Layer[] = [];
  transaction.update({ usesStrings: true });
  for (const row of written) {
    const cells: Cell[] = [];
    for (const factor of row) cells.push(await factorOf(transaction, factor));
    await Cells.of(transaction.coq).seekSymmetries(transaction.diagram.snapshot, cells);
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
  throw new ScriptError(`this diagram ends in ${end}, and not in ${wanted}.`, spanOf(refsIn(written.flat())));
}

/** A term that a script can write with no quotes goes without. */
export const bareOrQuoted = (text: string): Ref => (isName(text) && !/[!/-]/.test(text) ? name(text) : term(text));

/** The same layer, if it is no crossing of bundles. Otherwise one layer for each two wires that cross. */
function wireByWire(layer: Layer): Layer[] {
  const { offset, box } = layer;
  if (box.kind !== "braiding") return [layer];
  const [lefts, rights] = [word(box.left), word(box.right)];
  return rights.flatMap((right, j) =>
    lefts.map((left, i) => ({ offset: offset + i + j, box: braiding(left, right) })).reverse(),
  );
}

/** One row for each box, with all the wires beside it. A crossing that `hasSign` refuses is written as its term. */
export async function writeDiagram(
  cells: Cells,
  snapshot: Snapshot,
  diagram: StringDiagram,
  hasSign: (crossing: Box) => boolean = () => true,
): Promise<DiagramRef> {
  const isConversion = ({ kind, source, target }: Box): boolean =>
    kind === "cast" && !sameWord(word(source), word(target));
  const layers = diagram.layers.flatMap(wireByWire);
  const all = rows({ ...diagram, layers }, isConversion).filter((row) => row.length > 0);
  const signed = (part: Argument): { kind: "crossing" | "conversion"; wires: Tree[] } | undefined => {
    const box = typeof part === "object" && "box" in part ? part.box : undefined;
    if (box?.kind === "cast") return { kind: "conversion", wires: [box.source, box.target] };
    return box?.kind === "braiding" && hasSign(box) ? { kind: "crossing", wires: [box.left, box.right] } : undefined;
  };
  const texts = await cells.spell(
    snapshot,
    all.flat().flatMap((part) => signed(part)?.wires ?? part),
  );
  const next = (): Ref => bareOrQuoted(texts.shift() ?? "");
  return all.map((row) =>
    row.map((part) => {
      const kind = signed(part)?.kind;
      return kind ? { kind, left: next(), right: next() } : next();
    }),
  );
}
