/** `push`, `pull` and `shrink`: dropping what both sides of a face begin or end with. */
import { commonPrefix, commonSuffix, samePath, trim } from "../category/path";
import { chain } from "../category/proof";
import type { Draft } from "../diagram/draft";
import type { Ref } from "../script/command";
import { Refusal } from "../script/scanner";
import { addHeir } from "./children";
import { showFace } from "./complaints";
import { mustBeOpen, openFace } from "./resolve";

type Count = number | "*";

export async function shrink(draft: Draft, ref: Ref, fromStart: Count, fromEnd: Count): Promise<void> {
  const face = await openFace(draft, ref);
  const { remaining } = face.work;
  const most = (count: Count): number => (count === "*" ? Infinity : count);
  if (samePath(remaining.left, remaining.right) && most(fromStart) + most(fromEnd) >= remaining.left.arrows.length)
    return draft.close(face, chain(remaining.left, []));

  const take = async (count: Count, common: number, verb: string): Promise<number> => {
    if (count === "*" || count <= common) return Math.min(most(count), common);
    const arrows = common === 0 ? "no common arrow" : `only ${common} common arrow${common === 1 ? "" : "s"}`;
    throw new Refusal(`the sides of ${await showFace(draft, face)}, ${verb} with ${arrows}, not ${count}.`, ref.span);
  };
  const prefix = await take(fromStart, commonPrefix(remaining), "begin");
  const suffix = await take(fromEnd, commonSuffix(trim(draft.terms, remaining, prefix, 0)), "end");
  if (prefix + suffix === 0) return;
  const heir = addHeir(draft, face, trim(draft.terms, remaining, prefix, suffix), ref);
  draft.close(mustBeOpen(draft, face), chain(remaining.left, [{ at: prefix, by: heir.proof, reversed: false }]));
}
