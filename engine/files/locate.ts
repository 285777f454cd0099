import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Place } from "../../protocol/tactics";

/** Where a new file of this name goes: beside the `.v` file, or in the working directory if Coq knows of none. */
export function besideSource({ file, directory }: Place, name: string): string {
  return resolve(directory, file === undefined ? "" : dirname(file), name);
}

/** The file that a tactic names: beside the `.v` file, else from the working directory, else where it would go. */
export function locate(place: Place, name: string): string {
  // A file that was copied from macOS may have its accents decomposed.
  const spellings = [...new Set([name, name.normalize("NFC"), name.normalize("NFD")])];
  const candidates = [
    ...spellings.map((spelling) => besideSource(place, spelling)),
    ...spellings.map((spelling) => resolve(place.directory, spelling)),
  ];
  return candidates.find((candidate) => existsSync(candidate)) ?? besideSource(place, name);
}
