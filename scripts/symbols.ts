/** `npx tsx scripts/symbols.ts`: writes the LaTeX command of each sign, from KaTeX's table. Run it when KaTeX is updated. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../engine/install/package";

/** KaTeX exports no table, but ships its source. These groups need no argument, and keep the size of the text. */
const DEFINITION =
  /^defineSymbol\(math, \w+, (?:bin|rel|open|close|inner|punct|mathord|textord), (".+?"), (".+?")[,)]/gm;

/** KaTeX's own names, which neither LaTeX nor amssymb has. */
const NOT_IN_LATEX =
  /@|^\\(?:omicron|maltese|degree|origof|imageof|varvdots|yen|checkmark|circledR|lang|rang|[lr]Brace|pounds|mathsterling)$/;

const source = readFileSync(join(packageRoot, "node_modules", "katex", "src", "symbols.ts"), "utf8");
const commands = new Map<string, string>();
for (const [, ...literals] of source.matchAll(DEFINITION)) {
  const [sign = "", command = ""] = literals.map((literal) => JSON.parse(literal) as string);
  const isUsable = /^\\[A-Za-z]+$/.test(command) && !NOT_IN_LATEX.test(command);
  // Its private characters are those of its own fonts.
  if (isUsable && /^[^\p{ASCII}\p{Co}\p{M}]$/u.test(sign) && !commands.has(sign)) commands.set(sign, command);
}
const table = JSON.stringify(Object.fromEntries(commands), null, 2);
writeFileSync(join(packageRoot, "engine", "export", "symbols.json"), `${table}\n`);
