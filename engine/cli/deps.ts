/** `comdiag deps` */
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { splitSentences } from "../project/sentences";
import { findTactics } from "../project/tactics";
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
      for (const file of files) {
        const result = await rulesFor(file);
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

/** Where the tactic will look: beside the `.v` file, then in the working directory. */
function locate(name: string, file: string): string {
  const beside = isAbsolute(name) ? name : join(dirname(file), name);
  return existsSync(beside) || !existsSync(name) ? beside : name;
}

async function rulesFor(file: string): Promise<{ kind: "rules"; text: string } | Problem> {
  if (!file.endsWith(".v")) return { kind: "problem", message: `${file}: this is not a .v file.` };
  const source = await readText(file);
  if (source.kind === "problem") return source;
  const names = findTactics(splitSentences(source.text)).flatMap(({ verb, argument }) =>
    (verb === "run" || verb === "edit") && argument ? locate(argument, file) : [],
  );
  const scripts = [...new Set(names)];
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
