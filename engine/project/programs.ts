/** Finds the user's toplevel. Rocq 9 has one program, `rocq`, where Coq has `coqtop` and `coqc`. */
import { basename } from "node:path";
import { type Environment, which } from "../install/programs";
import type { Problem } from "./text";

export interface Program {
  readonly kind: "program";
  /** An absolute path. */
  readonly command: string;
  readonly args: readonly string[];
}

/** The first directory of `PATH` that has either decides, so that an opam switch hides the system's Coq. */
export function findToplevel(env: Environment = process.env): Program | Problem {
  const command = which(["rocq", "coqtop"], env);
  if (command !== undefined) return { kind: "program", command, args: basename(command) === "rocq" ? ["repl"] : [] };
  return { kind: "problem", message: "Neither rocq nor coqtop is on PATH. Install Coq, or add its directory to PATH." };
}
