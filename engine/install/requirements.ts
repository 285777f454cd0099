/** What building the plugin takes, and how to get what is missing. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Environment, run, which } from "./programs";
import type { Toolchain } from "./toolchain";

/** Something to install, with the names of its packages. */
export interface Requirement {
  readonly name: string;
  /** Absent for what Debian does not have. */
  readonly apt?: string;
  /** Absent for what has nothing to do with OCaml. */
  readonly opam?: string;
  /** What a user who lacks it should know first. */
  readonly remark?: string;
}

export const COQ: Requirement = { name: "Coq", apt: "coq", opam: "coq" };
const OCAML: Requirement = {
  name: "the OCaml compiler",
  apt: "ocaml",
  opam: "coq",
  remark:
    "The plugin must be compiled by the OCaml that built Coq. The Rocq Platform's binary installer has no OCaml, so its " +
    "Coq cannot be used: install Coq in one of these ways, or build the Platform from its sources.",
};
const FINDLIB: Requirement = { name: "ocamlfind", apt: "ocaml-findlib", opam: "ocamlfind" };
const DUNE: Requirement = { name: "dune", apt: "ocaml-dune", opam: "dune" };
const COQ_API: Requirement = { name: "Coq's OCaml libraries", apt: "libcoq-core-ocaml-dev", opam: "coq" };
const YOJSON: Requirement = { name: "yojson", apt: "libyojson-ocaml-dev", opam: "yojson" };

export const REQUIREMENTS: readonly Requirement[] = [COQ, OCAML, FINDLIB, DUNE, COQ_API, YOJSON];

/** Debian ships a library's `META` apart from the files to compile against, so findlib's word is not enough. */
async function canLink(library: string, archive: string, env: Environment): Promise<boolean> {
  const { ok, stdout } = await run("ocamlfind", ["query", library], { env });
  return ok && existsSync(join(stdout.trim(), archive));
}

export async function missingRequirements(
  toolchain: Toolchain | undefined,
  env: Environment = toolchain?.env ?? process.env,
): Promise<Requirement[]> {
  const ltac = `${toolchain?.isRocq ? "rocq-runtime" : "coq-core"}.plugins.ltac`;
  const present = new Map([
    [COQ, toolchain !== undefined],
    [OCAML, which(["ocamlopt"], env) !== undefined],
    [FINDLIB, which(["ocamlfind"], env) !== undefined],
    [DUNE, which(["dune"], env) !== undefined],
    [COQ_API, toolchain !== undefined && (await canLink(ltac, "ltac_plugin.cmxa", env))],
    [YOJSON, await canLink("yojson", "yojson.cmxa", env)],
  ]);
  return REQUIREMENTS.filter((requirement) => !present.get(requirement));
}

export function packageNames(requirements: readonly Requirement[], manager: "apt" | "opam"): string[] {
  return [...new Set(requirements.flatMap((requirement) => requirement[manager] ?? []))];
}

/** The exact commands, indented by two spaces. */
export function installCommands(requirements: readonly Requirement[]): string {
  const [apt, opam] = [packageNames(requirements, "apt"), packageNames(requirements, "opam")];
  // Coq's libraries are not in opam's default repository.
  const repository = opam.some((name) => name.startsWith("coq-"))
    ? "opam repo add coq-released https://coq.inria.fr/opam/released && "
    : "";
  return [
    ...(apt.length > 0 ? [`  with apt:   sudo apt-get install ${apt.join(" ")}`] : []),
    ...(opam.length > 0 ? [`  with opam:  ${repository}opam install ${opam.join(" ")}`] : []),
  ].join("\n");
}

export const remarks = (requirements: readonly Requirement[]): string =>
  requirements.map(({ remark }) => (remark ? ` ${remark}` : "")).join("");

export function howToInstall(missing: readonly Requirement[]): string {
  const names = missing.map(({ name }) => name).join(", ");
  return `Missing: ${names}.${remarks(missing)} Install ${missing.length > 1 ? "them" : "it"}\n${installCommands(missing)}`;
}
