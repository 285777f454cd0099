/** `decompose`: cutting a face into smaller ones. */
import type { Equation, Path } from "../../protocol/terms";
import { concatenate, identity, samePath } from "../category/path";
import { chain, type Proof, symmetric } from "../category/proof";
import type { Transaction } from "../diagram/transaction";
import { fitted, independentOf } from "../diagram/proofs";
import type { CommandOf, Cut, PathRef, Span } from "../script/command";
import { ScriptError } from "../script/error";
import { addChild } from "./children";
import { showEquation, showFace, showSubject, spanOf } from "./messages";
import { mustBeOpen, openFace, path } from "./resolve";

interface Piece extends Equation {
  readonly at: number;
  /** The whole path before and after the step. */
  readonly from: Path;
  readonly to: Path;
  readonly span?: Span;
}

async function pieceOf(transaction: Transaction, cut: Cut): Promise<Piece> {
  const span = spanOf([...cut.before, ...cut.left, ...cut.right, ...cut.after]);
  const read = async (refs: PathRef): Promise<Path | undefined> =>
    refs.length > 0 ? path(transaction, refs) : undefined;
  const [before, one, other, after] = [
    await read(cut.before),
    await read(cut.left),
    await read(cut.right),
    await read(cut.after),
  ];
  const some = one ?? other;
  if (!some) throw new ScriptError("a step needs an arrow on one side of its semicolon.", span);
  const [left, right] = [one ?? identity(some.source), other ?? identity(some.source)];
  if (left.source !== right.source || left.target !== right.target)
    throw new ScriptError(`the sides of ${await showEquation(transaction, { left, right })} are not parallel.`, span);
  const [prefix, suffix] = [before ?? identity(left.source), after ?? identity(left.target)];
  if (prefix.target !== left.source || suffix.source !== left.target)
    throw new ScriptError("the arrows before or after the brackets do not meet those inside them.", span);
  const whiskered = (middle: Path): Path => concatenate(concatenate(prefix, middle), suffix);
  return { left, right, at: prefix.arrows.length, from: whiskered(left), to: whiskered(right), span };
}

export async function decompose(transaction: Transaction, { face: ref, cuts }: CommandOf<"decompose">): Promise<void> {
  const target = await openFace(transaction, ref);
  const pieces: Piece[] = [];
  for (const cut of cuts) pieces.push(await pieceOf(transaction, cut));
  const face = mustBeOpen(transaction, target, ref);
  const { left, right } = face.work.remaining;

  const turned = pieces[0] !== undefined && !samePath(pieces[0].from, left) && samePath(pieces[0].from, right);
  const [start, end] = turned ? [right, left] : [left, right];
  const show = (path: Path): Promise<string> => showSubject(transaction, { path });
  let reached = start;
  for (const [i, { from, to, span }] of pieces.entries()) {
    if (!samePath(from, reached)) {
      const there = i === 0 ? `is no side of ${await showFace(transaction, face)}` : `should be ${await show(reached)}`;
      throw new ScriptError(`step ${i + 1} starts from ${await show(from)}, which ${there}.`, span);
    }
    reached = to;
  }
  if (!samePath(reached, end))
    throw new ScriptError(
      `the steps end at ${await show(reached)}, and not at ${await show(end)}.`,
      pieces.at(-1)?.span,
    );

  const usable = independentOf(transaction.diagram, face.id);
  const existing = (piece: Piece): Proof | undefined => {
    const found = transaction
      .facesStating(piece)
      .find(({ visibility, proof }) => visibility !== "hidden" && usable(proof));
    if (found) transaction.involveFace(found);
    return found && fitted(found.proof, piece);
  };
  // All are looked up first: two steps with the same sides open two faces, and scripts count on their names.
  const reused = pieces.map(existing);
  const rewrites = pieces.map((piece, i) => ({
    at: piece.at,
    by: reused[i] ?? addChild(transaction, face, piece, ref).proof,
    reversed: false,
  }));
  const proof = chain(start, rewrites);
  transaction.close(face, turned ? symmetric(proof) : proof);
}
