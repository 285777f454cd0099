import { encode } from "../script/encoding";
import { printScript, type Script } from "../script/script";
import type { ScriptFile } from "./script";
import { writeAtomically, type Written } from "./write";

/** Saves in the file's own encoding. */
export function saveScript({ path, encoding }: ScriptFile, script: Script): Written {
  return writeAtomically(path, encode(printScript(script), encoding));
}
