/** `comdiag doctor` */
import { join } from "node:path";
import { confirm } from "../install/ask";
import { type Finding, diagnose } from "../install/diagnose";
import { shellWord } from "../install/programs";
import { findProject } from "../project/project";
import { setUp } from "./setup";
import type { Subcommand } from "./subcommand";

export const doctor: Subcommand = (program) => {
  program
    .command("doctor")
    .summary("say what is missing, and the command that fixes it")
    .description(
      "Checks Coq, the build tools, the libraries, the plugin's build, this shell's variables and the nearest " +
        "project file, and has Coq prove a small diagram. At a terminal it offers to build the plugin, if that is needed.",
    )
    .option("--json", "print the findings as JSON")
    .action(async ({ json }: { json?: boolean }) => {
      let findings = await examine();
      console.log(json ? JSON.stringify(findings) : show(findings));
      const rebuild = !json && findings.some(({ subject, kind }) => subject === "plugin" && kind === "problem");
      if (rebuild && (await confirm("Build the plugin now?")) && (await setUp())) {
        findings = await examine();
        console.log(show(findings));
      }
      if (findings.some(({ kind }) => kind === "problem")) process.exitCode = 1;
    });
};

async function examine(): Promise<Finding[]> {
  return [...(await diagnose(process.env)), ...(await diagnoseProject(process.cwd()))];
}

async function diagnoseProject(directory: string): Promise<Finding[]> {
  const found = await findProject(join(directory, "Any.v"), []);
  if (found.kind === "problem") return [{ kind: "problem", subject: "project", message: found.message }];
  if (found.file === undefined) return [];
  return [{ kind: "ok", subject: "project", message: `${found.file}: ${found.flags.map(shellWord).join(" ")}` }];
}

function show(findings: readonly Finding[]): string {
  const indent = (text: string): string => text.trimEnd().replaceAll("\n", `\n${" ".repeat(9)}`);
  return findings
    .map(({ kind, message, fix }) => `${kind.padEnd(9)}${indent(fix === undefined ? message : `${message}\n${fix}`)}`)
    .join("\n");
}
