/** From moves to rewrites that fit their path exactly: chooses a form of each law, and cancels or inserts inverse pairs. */
import { entry } from "../../category/terms";
import type { Cell } from "../diagram/cell";
import type { Equation } from "../proof/derivation";
import { allFramed, cancels, type Factors, factorsOf, type Frames, sharedPrefix, unframed } from "./factors";
import { type PlacedEquation, type Placed, placements } from "./moves";
import { cancellation, type Form, type Relation } from "./relations";

/** A form of a relation that needs a proof of its own. */
export interface Derived extends Form {
  readonly relation: Relation;
}

export interface Rewrite {
  readonly at: number;
  readonly frames: Frames;
  readonly by: Equation | Form | Derived;
  readonly reversed: boolean;
}

/** Whether the library has a lemma for this form of the relation. */
export type Library = (relation: Relation, form: Form) => Promise<boolean>;

/** What the rewrite takes out and what it puts in, less its frames. */
export function sidesOf({ by, reversed }: Pick<Rewrite, "by" | "reversed">): [Factors, Factors] {
  const [left, right] = "reason" in by ? [factorsOf(by.left), factorsOf(by.right)] : [by.left, by.right];
  return reversed ? [right, left] : [left, right];
}

/** The form that needs the fewest inverse pairs, among those that the library has. */
async function settled(move: PlacedEquation, library: Library): Promise<Placed<Rewrite["by"]>> {
  const { by } = move;
  if (!("edge" in by)) return { ...move, by };
  const length = ({ before, after }: Placed<Form>): number => before.length + after.length;
  const sorted = (forms: readonly Form[]): Placed<Form>[] =>
    forms.flatMap((form) => placements({ ...move, by }, form)).sort((a, b) => length(a) - length(b));
  for (const option of sorted(by.relation.forms)) if (await library(by.relation, option.by)) return option;
  return entry(sorted([{ ...entry(by.relation.forms, 0), relation: by.relation } as Derived]), 0);
}

/** Takes two paths that are the same once their inverse pairs are cancelled. */
function pairs(from: Factors, to: Factors): Rewrite[] {
  const start = sharedPrefix(from, to);
  const end = sharedPrefix(from.slice(start).reverse(), to.slice(start).reverse());
  const cancelling = (path: Factors): [Rewrite[], Cell[]] => {
    const [rewrites, kept]: [Rewrite[], Cell[]] = [[], []];
    for (const factor of path.slice(start, path.length - end)) {
      const last = cancels(kept.at(-1), factor) ? kept.pop() : undefined;
      if (last) {
        const { frames, core } = unframed(last);
        rewrites.push({ at: start + kept.length, frames, by: cancellation(core), reversed: false });
      } else kept.push(factor);
    }
    return [rewrites, kept];
  };
  const [[removed, ours], [inserted, theirs]] = [cancelling(from), cancelling(to)];
  if (ours.length !== theirs.length || sharedPrefix(ours, theirs) < ours.length)
    throw new Error("two paths differ by more than inverse cells");
  return [...removed, ...inserted.map((rewrite) => ({ ...rewrite, reversed: true })).reverse()];
}

export async function rewrites(
  from: Factors,
  moves: readonly PlacedEquation[],
  to: Factors,
  library: Library,
): Promise<Rewrite[]> {
  const found: Rewrite[] = [];
  let path = from;
  for (const move of moves) {
    const { before, after, ...rewrite } = await settled(move, library);
    const [taken, put] = sidesOf(rewrite);
    const around = (side: Factors): Factors => [...before, ...allFramed(rewrite.frames, side), ...after];
    found.push(...pairs(path, around(taken)), { ...rewrite, at: before.length });
    path = around(put);
  }
  return [...found, ...pairs(path, to)];
}
