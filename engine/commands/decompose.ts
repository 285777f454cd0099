/** `decompose`: cutting a face into smaller ones. */
import type { Equation, Path } from "../../protocol/terms";
import { concatenate, identity, samePath } from "../category/path";
import { chain, type Proof, symmetric } from "../category/proof";
import type { Draft } from "../diagram/draft";
import { fitted, independentOf } from "../diagram/proofs";
import type { CommandOf, Cut, PathRef, Span } from "../script/command";
import { Refusal } from "../script/scanner";
import { addChild } from "./children";
import { showEquation, showFace, showSubject, spanOf } from "./complaints";
import { mustBeOpen, openFace, path } from "./resolve";

interface Piece extends Equation {
  readonly at: number;
  /** The whole path before and after the step. */
  readonly from: Path;
  readonly to: Path;
  readonly span?: Span;
}

async function pieceOf(draft: Draft, cut: Cut): Promise<Piece> {
  const span = spanOf([...cut.before, ...cut.left, ...cut.right, ...cut.after]);
  const read = async (refs: PathRef): Promise<Path | undefined> => (refs.length > 0 ? path(draft, refs) : undefined);
  const [before, one, other, after] = [
    await read(cut.before),
    await read(cut.left),
    await read(cut.right),
    await read(cut.after),
  ];
  const some = one ?? other;
  if (!some) throw new Refusal("a step needs an arrow on one side of its semicolon.", span);
  const [left, right] = [one ?? identity(some.source), other ?? identity(some.source)];
  if (left.source !== right.source || left.target !== right.target)
    throw new Refusal(`the sides of ${await showEquation(draft, { left, right })} are not parallel.`, span);
  const [prefix, suffix] = [before ?? identity(left.source), after ?? identity(left.target)];
  if (prefix.target !== left.source || suffix.source !== left.target)
    throw new Refusal("the arrows before or after the brackets do not meet those inside them.", span);
  const whiskered = (middle: Path): Path => concatenate(concatenate(prefix, middle), suffix);
  return { left, right, at: prefix.arrows.length, from: whiskered(left), to: whiskered(right), span };
}

export async function decompose(draft: Draft, { face: ref, cuts }: CommandOf<"decompose">): Promise<void> {
  const target = await openFace(draft, ref);
  const pieces: Piece[] = [];
  for (const cut of cuts) pieces.push(await pieceOf(draft, cut));
  const face = mustBeOpen(draft, target, ref);
  const { left, right } = face.work.remaining;

  const turned = pieces[0] !== undefined && !samePath(pieces[0].from, left) && samePath(pieces[0].from, right);
  const [start, end] = turned ? [right, left] : [left, right];
  const show = (path: Path): Promise<string> => showSubject(draft, { path });
  let reached = start;
  for (const [i, { from, to, span }] of pieces.entries()) {
    if (!samePath(from, reached)) {
      const there = i === 0 ? `is no side of ${await showFace(draft, face)}` : `should be ${await show(reached)}`;
      throw new Refusal(`step ${i + 1} starts from ${await show(from)}, which ${there}.`, span);
    }
    reached = to;
  }
  if (!samePath(reached, end))
    throw new Refusal(`the steps end at ${await show(reached)}, and not at ${await show(end)}.`, pieces.at(-1)?.span);

  const usable = independentOf(draft.diagram, face.id);
  const existing = (piece: Piece): Proof | undefined => {
    const found = draft.facesStating(piece).find(({ visibility, proof }) => visibility !== "hidden" && usable(proof));
    if (found) draft.involveFace(found);
    return found && fitted(found.proof, piece);
  };
  // All are looked up first: two steps with the same sides open two faces, and scripts count on their names.
  const reused = pieces.map(existing);
  const rewrites = pieces.map((piece, i) => ({
    at: piece.at,
    by: reused[i] ?? addChild(draft, face, piece, ref).proof,
    reversed: false,
  }));
  const proof = chain(start, rewrites);
  draft.close(face, turned ? symmetric(proof) : proof);
}
