/** Diffs that `patch -p1` and `git apply` both take. */
import { realpathSync } from "node:fs";
import { relative } from "node:path";
import { createPatch, OMIT_HEADERS } from "diff";
import { contains, directoriesAbove } from "../project/tree";

/** Neither program follows `..` or a symbolic link. So it is the working directory only if the files lie under that. */
export function baseOfDiff(files: readonly string[]): string {
  const [here, real] = [process.cwd(), files.map((file) => realpathSync(file))];
  return [here, ...directoriesAbove(here)].find((base) => real.every((file) => contains(base, file))) ?? here;
}

/** One character for each byte, so that the diff applies whatever the file's encoding. */
const asBytes = (content: Uint8Array | string): string => Buffer.from(content).toString("latin1");

/** As git writes it: a name with a blank is ended by a tab, and one with anything worse is a string of C. */
function headerName(name: string): string {
  const octal = (byte: string): string => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`;
  const escaped = name.replace(/[^ -~\x80-\xff]|["\\]/g, octal);
  if (escaped !== name) return `"${escaped}"`;
  return name.includes(" ") ? `${name}\t` : name;
}

export function unifiedDiff(base: string, file: string, before: Uint8Array, after: Uint8Array): Buffer {
  const name = asBytes(relative(base, realpathSync(file)));
  const options = { context: 3, headerOptions: OMIT_HEADERS };
  const hunks = createPatch("", asBytes(before), asBytes(after), undefined, undefined, options);
  return Buffer.from(`--- ${headerName(`a/${name}`)}\n+++ ${headerName(`b/${name}`)}\n${hunks}`, "latin1");
}
