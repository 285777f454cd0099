/** Our examples and tests are written for the UniMath of 2022. Later ones have capitalised many modules' names. */
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { UNIMATH } from "../../engine/install/libraries";
import { type Toolchain, findModule } from "../../engine/install/toolchain";

/** The installed module whose name differs from this one by letter case at most. */
function installedName(directory: string, [part, ...rest]: readonly string[]): string[] | undefined {
  const wanted = rest.length > 0 ? part : `${part}.vo`;
  const entries = readdirSync(directory).filter((entry) => entry.toLowerCase() === wanted?.toLowerCase());
  const entry = entries.find((name) => name === wanted) ?? entries[0];
  if (entry === undefined) return undefined;
  if (rest.length === 0) return [entry.replace(/\.vo$/, "")];
  const inner = installedName(join(directory, entry), rest);
  return inner && [entry, ...inner];
}

/** Spells the file's modules of `UniMath.CategoryTheory` as the installed UniMath does. */
export function respellModules(file: string, toolchain: Toolchain): void {
  const witness = findModule(toolchain, UNIMATH.witness);
  if (witness === undefined) return;
  // Latin-1 carries any bytes through.
  const text = readFileSync(file, "latin1");
  const respelled = text.replace(
    /(?<=\bUniMath\.CategoryTheory\.)\w+(?:\.\w+)*/g,
    (name) => installedName(dirname(dirname(witness)), name.split("."))?.join(".") ?? name,
  );
  if (respelled !== text) writeFileSync(file, respelled, "latin1");
}
