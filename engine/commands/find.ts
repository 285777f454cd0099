/** Reads the path that a rewrite is to replace, with the help of the face in which it should occur. */
import type { Path } from "../../protocol/terms";
import { subpath } from "../category/path";
import { type Face, sidesOf } from "../diagram/diagram";
import { Draft } from "../diagram/draft";
import { occurrencesIn } from "../diagram/references";
import type { PathRef } from "../script/command";
import { Refusal } from "../script/scanner";
import { offerPath, textOf } from "./complaints";
import { unify } from "./equations";
import { path, type Reading, refreshed } from "./resolve";

/** The most parts of a face that Coq is asked about, for a path that does not occur as it reads by itself. */
const TRIES = 64;

/** The first parts of the face's sides that have one of these lengths. */
function parts(draft: Draft, face: Face, fits: (length: number) => boolean): Path[] {
  const { left, right } = sidesOf(draft.face(face.id));
  const found: Path[] = [];
  for (let length = 1; length <= Math.max(left.arrows.length, right.arrows.length); length++)
    for (const side of fits(length) ? [left, right] : [])
      for (let at = 0; at + length <= side.arrows.length && found.length < TRIES; at++)
        found.push(subpath(draft.terms, side, at, at + length));
  return found;
}

const occurs = (draft: Draft, face: Face, found: Path): boolean =>
  occurrencesIn(draft.terms, draft.face(face.id), found, 1).length > 0;

async function attempt(draft: Draft, refs: PathRef, reading: Reading): Promise<Path | Refusal> {
  return path(draft, refs, reading).catch((error: unknown) => {
    if (error instanceof Refusal) return error;
    throw error;
  });
}

/** The result need not occur in the face, if no reading of it does. */
export async function pathIn(draft: Draft, face: Face, refs: PathRef): Promise<Path> {
  const before = draft.diagram;
  const sought = await attempt(draft, refs, { offer: () => offerPath(draft, face, textOf(refs)) });
  if (sought instanceof Refusal) {
    // A term's own type may not tell its category, as that of a whiskered transformation does not.
    for (const { source, target } of parts(draft, face, () => true)) {
      const trial = new Draft(draft.coq, before);
      const found = await attempt(trial, refs, { source, target, offer: () => Promise.resolve("") });
      if (found instanceof Refusal || !occurs(trial, face, found)) continue;
      draft.diagram = trial.diagram;
      return found;
    }
    throw sought;
  }
  const { snapshot } = draft.diagram;
  if (snapshot === before.snapshot || occurs(draft, face, sought)) return sought;
  // Its holes, such as implicit arguments that typing left open, are filled from the face.
  const places = parts(draft, face, (length) => length === sought.arrows.length);
  await unify(
    draft,
    places.map((place) => [{ paths: [sought, place] as const }]),
  );
  return (await refreshed(draft, snapshot, [sought]))[0] ?? sought;
}
