/** Reads `.diag` files. Saving is in save.ts, which a replay does not load. */
import { readFileSync, statSync } from "node:fs";
import { decode, type Encoding, UTF8 } from "../script/encoding";
import { LIMITS } from "../script/limits";
import { type Failure, parseScript, type Script, TOO_LARGE } from "../script/script";
import { reasonOf } from "./errors";

/** A file as it was when it was last read or saved. */
export interface ScriptFile {
  /** Absolute. */
  readonly path: string;
  /** Absent if there was no such file. */
  readonly text?: string;
  readonly encoding: Encoding;
}

export type Loaded = { readonly kind: "loaded"; readonly file: ScriptFile; readonly script: Script } | Failure;

/** A missing file is an empty script. */
export function loadScript(path: string): Loaded {
  const failure = (message: string, line = 1): Failure => ({ kind: "mistake", line, message });
  let bytes: Uint8Array;
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    if (!status) return { kind: "loaded", file: { path, encoding: UTF8 }, script: { lines: [] } };
    // Reading a pipe or a device might never end.
    if (!status.isFile()) return failure(`this is ${status.isDirectory() ? "a directory" : "not a regular file"}.`);
    if (status.size > LIMITS.scriptBytes) return failure(TOO_LARGE);
    bytes = readFileSync(path);
  } catch (error) {
    return failure(`cannot read the file: ${reasonOf(error)}.`);
  }
  const decoded = decode(bytes);
  if (decoded.kind === "undecodable") return failure(decoded.message, decoded.line);
  const { text, encoding } = decoded;
  const parsed = parseScript(text);
  return parsed.kind === "mistake" ? parsed : { kind: "loaded", file: { path, text, encoding }, script: parsed.script };
}

/** Someone else has written the file since it was read. */
export function changedOnDisk({ path, text }: ScriptFile): boolean {
  const now = loadScript(path);
  return now.kind === "mistake" || (now.file.text !== undefined && now.file.text !== text);
}
