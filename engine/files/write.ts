import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { reasonOf } from "./errors";

export type Written =
  { readonly kind: "written" | "unchanged" } | { readonly kind: "failed"; readonly message: string };

/** False if the system does not let us give a file to this owner and group. */
function giveAway(descriptor: number, { uid, gid }: fs.Stats): boolean {
  try {
    fs.fchownSync(descriptor, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/**
 * Replaces a file in one step, or leaves it as it was. It makes missing directories, follows a symbolic link,
 * keeps the file's owner and permissions, and does not touch a file that already has these bytes.
 */
export function writeAtomically(path: string, bytes: Uint8Array): Written {
  const failed = (reason: string): Written => ({ kind: "failed", message: `cannot write ${path}: ${reason}.` });
  let temporary: string | undefined;
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) return failed(old.isDirectory() ? "it is a directory" : "it is not a regular file");
    if (old?.size === bytes.length && fs.readFileSync(path).equals(bytes)) return { kind: "unchanged" };
    // Renaming would replace a read-only file without a word.
    if (old && (old.mode & 0o222) === 0) return failed("it is read-only");
    if (old) fs.accessSync(path, fs.constants.W_OK);
    const target = old ? fs.realpathSync(path) : path;
    fs.mkdirSync(dirname(target), { recursive: true });
    const scratch = join(dirname(target), `.comdiag-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    const descriptor = fs.openSync(scratch, "wx");
    temporary = scratch;
    const keepsOwner = !old || giveAway(descriptor, old);
    try {
      if (old) fs.fchmodSync(descriptor, old.mode);
      fs.writeFileSync(descriptor, bytes);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    if (keepsOwner) fs.renameSync(scratch, target);
    else {
      // Someone else's file stays theirs only if it is written in place. The copy has shown that there is room.
      fs.rmSync(scratch);
      fs.writeFileSync(target, bytes);
    }
    return { kind: "written" };
  } catch (error) {
    if (temporary !== undefined) fs.rmSync(temporary, { force: true });
    return failed(reasonOf(error));
  }
}
