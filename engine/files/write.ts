import { accessSync, constants, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { type Options, sync as writeFileAtomic } from "write-file-atomic";
import { reasonOf } from "./errors";

export type Written =
  { readonly kind: "written" | "unchanged" } | { readonly kind: "failed"; readonly message: string };

/** Replaces a file in one step, or throws and leaves it as it was. A symbolic link, the owner and the mode are kept. */
export function replaceFile(path: string, data: string | Uint8Array, options?: Pick<Options, "mode" | "fsync">): void {
  // The library writes once and ignores the count, so on a disk that fills up it would put a part in the file's place.
  writeFileAtomic(path, "", { ...options, tmpfileCreated: (temporary) => writeFileSync(temporary, data) });
}

/** Saves a user's file. It makes missing directories, and does not touch a file that already has these bytes. */
export function writeAtomically(path: string, bytes: Uint8Array): Written {
  const failed = (reason: string): Written => ({ kind: "failed", message: `cannot write ${path}: ${reason}.` });
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) return failed(old.isDirectory() ? "it is a directory" : "it is not a regular file");
    if (old?.size === bytes.length && readFileSync(path).equals(bytes)) return { kind: "unchanged" };
    // Renaming would replace a read-only file without a word.
    if (old && (old.mode & 0o222) === 0) return failed("it is read-only");
    if (old) accessSync(path, constants.W_OK);
    mkdirSync(dirname(path), { recursive: true });
    replaceFile(path, bytes);
    return { kind: "written" };
  } catch (error) {
    return failed(reasonOf(error));
  }
}
