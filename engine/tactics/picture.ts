/** Saves what `diagram export` has drawn. */
import { isAbsolute } from "node:path";
import type { Outcome, Place } from "../../protocol/tactics";
import { besideSource } from "../files/locate";
import { writeAtomically } from "../files/write";
import { nowhereFor } from "./servers";

export function savePicture(place: Place, name: string, text: string): Outcome {
  // A language server's working directory has nothing to do with the file.
  if (place.server !== undefined && place.file === undefined && !isAbsolute(name))
    return { kind: "failed", message: nowhereFor("picture") };
  const written = writeAtomically(besideSource(place, name), Buffer.from(text));
  return written.kind === "failed" ? written : { kind: "done" };
}
