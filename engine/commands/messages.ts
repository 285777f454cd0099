/** The wording of what a script expected, and of the nearest thing that is there now. Only a failure prints terms. */
import { Describe, type Subject } from "../../protocol/coq";
import type { Equation, Path, Snapshot } from "../../protocol/terms";
import { subpath } from "../category/path";
import { entry } from "../category/terms";
import type { Coq } from "../coq/coq";
import { type Face, sidesOf } from "../diagram/diagram";
import { showEquation as describeEquation } from "../diagram/show";
import type { Transaction } from "../diagram/transaction";
import type { PathRef, Ref, Sort, Span } from "../script/command";
import { didYouMean, nearest, shown } from "../script/nearest";
import { printPath } from "../script/print";

/** The most things that one message has Coq print. */
const CANDIDATES = 300;

export const NOUN: Readonly<Record<Sort, string>> = { node: "node", morphism: "arrow", face: "face" };

export const aNoun = (sort: Sort): string => (sort === "morphism" ? "an arrow" : `a ${NOUN[sort]}`);

async function labels(
  { coq, diagram: { snapshot } }: { coq: Coq; diagram: { snapshot: Snapshot } },
  subjects: readonly Subject[],
): Promise<string[]> {
  return (await coq.demand(Describe, { snapshot, subjects, detail: "label" })).map(({ text }) => text);
}

export async function showSubject(transaction: Transaction, subject: Subject): Promise<string> {
  return shown(entry(await labels(transaction, [subject]), 0));
}

export async function showEquation({ coq, diagram }: Transaction, equation: Equation): Promise<string> {
  return shown(await describeEquation(coq, diagram.snapshot, equation));
}

export async function showFace(transaction: Transaction, face: Face): Promise<string> {
  return `${face.name}, ${await showEquation(transaction, sidesOf(face))}`;
}

export const textOf = (refs: PathRef): string => (refs.length === 1 && refs[0] ? refs[0].text : printPath(refs));

export function spanOf(refs: PathRef): Span | undefined {
  const [first, last] = [refs[0]?.span, refs.at(-1)?.span];
  return first && last && { column: first.column, length: last.column + last.length - first.column };
}

/** Coq's own message, as the end of one of ours. */
export function unreadable({ text }: Ref, reason: string): string {
  return `Coq cannot read ${shown(text)}: ${reason.trim().replace(/[^.?]$/, "$&.")}`;
}

export function namesOf({ diagram }: Transaction, sort?: Sort): string[] {
  return [...diagram.names.entries()]
    .filter(([, element]) => sort === undefined || element.sort === sort)
    .map(([name]) => name)
    .sort();
}

/** A sentence that offers the name nearest to this one, or else lists a few. */
export function offerName(text: string, names: readonly string[], plural: string): string {
  const listed = names.length > 12 ? `${names.slice(0, 12).join(", ")}, …` : `${names.join(", ")}.`;
  return didYouMean(text, names) || (names.length === 0 ? "" : ` The ${plural} are ${listed}`);
}

/** A sentence that names the node, arrow or face whose term reads most like this text. */
export async function offerElement(transaction: Transaction, text: string, sort: Sort): Promise<string> {
  if (sort === "face") return didYouMean(text, namesOf(transaction, sort));
  const ids = [...(sort === "node" ? transaction.diagram.nodes : transaction.diagram.arrows).keys()].slice(-CANDIDATES);
  const subjects = ids.map((id) => (sort === "node" ? { object: id } : { term: id }));
  const best = nearest(text, await labels(transaction, subjects));
  return best ? ` The nearest ${NOUN[sort]} is ${shown(best.text)}.` : "";
}

/** A sentence that names the part of a face which is most like the path sought, or like its text. */
export async function offerPath(
  { coq, diagram }: Transaction,
  face: Face,
  text: string,
  sought?: Path,
): Promise<string> {
  const { left, right } = sidesOf(face);
  const best = await nearestPath(coq, diagram.snapshot, [left, right], text, sought);
  return best ? ` The nearest path there is ${shown(best.text)}.` : "";
}

/** The part of one of these paths which is most like the path sought, or like its text. */
export async function nearestPath(
  coq: Coq,
  snapshot: Snapshot,
  sides: readonly Path[],
  text: string,
  sought?: Path,
): Promise<ReturnType<typeof nearest>> {
  const wanted = new Set(sought?.arrows);
  const size = sought?.arrows.length;
  const lengths = size === undefined ? [1, 2, 3, 4] : [size, size - 1, size + 1].filter((length) => length > 0);
  const windows: { side: Path; at: number; length: number; shared: number }[] = [];
  for (const side of sides) {
    const sharedBefore = [0];
    for (const arrow of side.arrows) sharedBefore.push((sharedBefore.at(-1) ?? 0) + Number(wanted.has(arrow)));
    for (const length of new Set(lengths.map((length) => Math.min(length, side.arrows.length))))
      for (let at = 0; length > 0 && at + length <= side.arrows.length; at++)
        windows.push({ side, at, length, shared: entry(sharedBefore, at + length) - entry(sharedBefore, at) });
  }
  windows.sort((a, b) => b.shared - a.shared);
  const likeliest = windows.filter(({ shared }) => shared === windows[0]?.shared);
  const subjects = likeliest
    .slice(0, Math.ceil(CANDIDATES / (size || 1)))
    .map(({ side, at, length }) => ({ path: subpath(coq.terms, side, at, at + length) }));
  return nearest(text, await labels({ coq, diagram: { snapshot } }, subjects));
}
