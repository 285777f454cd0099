/** `push`, `pull` and `shrink`: dropping what both sides of a face begin or end with. */
import { commonPrefix, commonSuffix, samePath, trim } from "../category/path";
import { chain } from "../category/proof";
import type { Transaction } from "../diagram/transaction";
import type { Ref } from "../script/command";
import { ScriptError } from "../script/error";
import { addReplacement } from "./children";
import { showFace } from "./messages";
import { mustBeOpen, openFace } from "./resolve";

type Count = number | "*";

export async function shrink(transaction: Transaction, ref: Ref, fromStart: Count, fromEnd: Count): Promise<void> {
  const face = await openFace(transaction, ref);
  const { remaining } = face.work;
  const most = (count: Count): number => (count === "*" ? Infinity : count);
  if (samePath(remaining.left, remaining.right) && most(fromStart) + most(fromEnd) >= remaining.left.arrows.length)
    return transaction.close(face, chain(remaining.left, []));

  const take = async (count: Count, common: number, verb: string): Promise<number> => {
    if (count === "*" || count <= common) return Math.min(most(count), common);
    const arrows = common === 0 ? "no common arrow" : `only ${common} common arrow${common === 1 ? "" : "s"}`;
    throw new ScriptError(
      `the sides of ${await showFace(transaction, face)}, ${verb} with ${arrows}, not ${count}.`,
      ref.span,
    );
  };
  const prefix = await take(fromStart, commonPrefix(remaining), "begin");
  const suffix = await take(fromEnd, commonSuffix(trim(transaction.terms, remaining, prefix, 0)), "end");
  if (prefix + suffix === 0) return;
  const replacement = addReplacement(transaction, face, trim(transaction.terms, remaining, prefix, suffix), ref);
  transaction.close(
    mustBeOpen(transaction, face),
    chain(remaining.left, [{ at: prefix, by: replacement.proof, reversed: false }]),
  );
}
