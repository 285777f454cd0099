/** `comdiag deps` */
import { existsSync } from "node:fs";
import { isAbsolute, relative, resolve } from "node:path";
import { locate } from "../files/locate";
import { Inheritance, type Inherited } from "../project/inherited";
import { splitSentences } from "../project/sentences";
import { findTactics, tacticsInCommands } from "../project/tactics";
import { type Problem, readText } from "../project/text";
import type { Subcommand } from "./subcommand";

export const deps: Subcommand = (program) => {
  program
    .command("deps")
    .summary("print make's rules for the scripts that files replay")
    .description(
      "Prints a rule for each .v file that replays scripts, by which make rebuilds its .vo when one of them changes. " +
        "coqdep does not see those files.",
    )
    .argument("[file.v...]", "the project's source files")
    .action(async (files: string[]) => {
      const inheritance = new Inheritance();
      for (const file of files) {
        const result = await rulesFor(file, inheritance);
        if (result.kind === "rules") process.stdout.write(result.text);
        else {
          console.error(result.message);
          process.exitCode = 1;
        }
      }
    });
};

/** make has no way to quote these. */
const UNQUOTABLE = /[;=|\\\t\r\n]|^~|\)$/;

function quote(name: string): string {
  return name.replace(/[ #:*?[\]]/g, "\\$&").replaceAll("$", "$$$$");
}

/** In a target, and only there, `%` makes a pattern. */
function target(name: string): string {
  return quote(name).replaceAll("%", "\\%");
}

/** The script that a tactic replays, if any, spelled as make spells the file. */
function scriptOf({ tactic: { verb, argument }, loaded }: Inherited, file: string): string[] {
  if ((verb !== "run" && verb !== "edit") || !argument) return [];
  const script = locate({ file: resolve(file), loaded, directory: process.cwd(), batch: true }, argument);
  return [isAbsolute(file) || isAbsolute(argument) ? script : relative(process.cwd(), script)];
}

async function rulesFor(file: string, inheritance: Inheritance): Promise<{ kind: "rules"; text: string } | Problem> {
  if (!file.endsWith(".v")) return { kind: "problem", message: `${file}: this is not a .v file.` };
  const source = await readText(file);
  if (source.kind === "problem") return source;
  const sentences = splitSentences(source.text);
  const certain = findTactics(sentences).flatMap((tactic) => scriptOf({ tactic }, file));
  // These may never run here, and a missing one would have make compile the file every time.
  const possible = [
    ...tacticsInCommands(sentences).map((tactic) => ({ tactic })),
    ...(await inheritance.of(resolve(file), sentences)),
  ]
    .flatMap((tactic) => scriptOf(tactic, file))
    .filter((script) => existsSync(script));
  const scripts = [...new Set([...certain, ...possible])];
  if (scripts.length === 0) return { kind: "rules", text: "" };
  const unquotable = [file, ...scripts].find((name) => UNQUOTABLE.test(name));
  if (unquotable !== undefined) {
    return {
      kind: "problem",
      message: `${file}: make cannot spell the name ${JSON.stringify(unquotable)}. Rename it.`,
    };
  }
  // With a rule of its own, a missing script is for the tactic to report, and not for make.
  const rules = [
    `${target(`${file}o`)}: ${scripts.map(quote).join(" ")}`,
    ...scripts.map((name) => `${target(name)}:`),
  ];
  return { kind: "rules", text: `${rules.join("\n")}\n` };
}
