/** Reads the path that a rewrite is to replace, with the help of the face in which it should occur. */
import type { Path } from "../../protocol/terms";
import { subpath } from "../category/path";
import { type Face, sidesOf } from "../diagram/diagram";
import { Transaction } from "../diagram/transaction";
import { occurrencesIn } from "../diagram/references";
import type { PathRef } from "../script/command";
import { ScriptError } from "../script/error";
import { offerPath, textOf } from "./messages";
import { unify } from "./equations";
import { path, type Reading, refreshed } from "./resolve";

/** The most parts of a face that Coq is asked about, for a path that does not occur as it reads by itself. */
const TRIES = 64;

/** The first parts of the face's sides that have one of these lengths. */
function parts(transaction: Transaction, face: Face, fits: (length: number) => boolean): Path[] {
  const { left, right } = sidesOf(transaction.face(face.id));
  const found: Path[] = [];
  for (let length = 1; length <= Math.max(left.arrows.length, right.arrows.length); length++)
    for (const side of fits(length) ? [left, right] : [])
      for (let at = 0; at + length <= side.arrows.length && found.length < TRIES; at++)
        found.push(subpath(transaction.terms, side, at, at + length));
  return found;
}

const occurs = (transaction: Transaction, face: Face, found: Path): boolean =>
  occurrencesIn(transaction.terms, transaction.face(face.id), found, 1).length > 0;

async function attempt(transaction: Transaction, refs: PathRef, reading: Reading): Promise<Path | ScriptError> {
  return path(transaction, refs, reading).catch((error: unknown) => {
    if (error instanceof ScriptError) return error;
    throw error;
  });
}

/** The result need not occur in the face, if no reading of it does. */
export async function pathIn(transaction: Transaction, face: Face, refs: PathRef): Promise<Path> {
  const before = transaction.diagram;
  const sought = await attempt(transaction, refs, { offer: () => offerPath(transaction, face, textOf(refs)) });
  if (sought instanceof ScriptError) {
    // A term's own type may not tell its category, as that of a whiskered transformation does not.
    for (const { source, target } of parts(transaction, face, () => true)) {
      const trial = new Transaction(transaction.coq, before);
      const found = await attempt(trial, refs, { source, target, offer: () => Promise.resolve("") });
      if (found instanceof ScriptError || !occurs(trial, face, found)) continue;
      transaction.diagram = trial.diagram;
      return found;
    }
    throw sought;
  }
  const { snapshot } = transaction.diagram;
  if (snapshot === before.snapshot || occurs(transaction, face, sought)) return sought;
  // Its holes, such as implicit arguments that typing left open, are filled from the face.
  const places = parts(transaction, face, (length) => length === sought.arrows.length);
  await unify(
    transaction,
    places.map((place) => [{ paths: [sought, place] as const }]),
  );
  return (await refreshed(transaction, snapshot, [sought]))[0] ?? sought;
}
