/** What to do about an error of Coq's whose cause lies in the project's build. Each piece follows Coq's own message. */
import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import { inSourceTree } from "../files/locate";
import { importsPlugin, libraryOf, requirements } from "./imports";
import { type Project, bindings } from "./project";
import type { Sentence } from "./sentences";

const MISSING = /^(?:Cannot\s+find\s+a\s+physical\s+path|Unable\s+to\s+locate\s+library)/;
const INCONSISTENT = /makes\s+inconsistent\s+assumptions\s+over\s+library\s+(\S+)|bad\s+(?:version|magic)\s+number/;

const buildCommand = ({ dune }: Project): string => (dune ? "dune build" : "make");

/** For an error in a `Require`. Empty for any other. */
export function requireAdvice(sentences: readonly Sentence[], error: string, project: Project): string {
  const inconsistent = INCONSISTENT.exec(error);
  if (inconsistent?.[1]?.startsWith("CommutativeDiagrams.")) {
    const clean = project.dune ? "dune clean" : "make clean";
    return ` It was compiled with another version of the plugin. Run \`${clean}\`, and build the project again.`;
  }
  if (inconsistent) return ` A compiled file is out of date. Build the project, with \`${buildCommand(project)}\`.`;
  if (!MISSING.test(error)) return "";
  if (importsPlugin(sentences)) {
    return project.flags.includes("-boot")
      ? ` Add CommutativeDiagrams to (theories …) in ${project.file}.`
      : " Run `comdiag setup` to build the plugin and its adapters.";
  }
  const library = libraryOf(requirements(sentences).flatMap(({ modules }) => modules));
  const commands = (["apt", "opam"] as const).flatMap((manager) =>
    library?.[manager] ? `\`${manager} install ${library[manager]}\`` : [],
  );
  const install = library ? ` To install ${library.name}: ${commands.join(" or ")}.` : "";
  if (project.dune) return ` If it belongs to this project, run \`dune build\` first.${install}`;
  return ` If it belongs to this project, compile it first, and check that the project file binds its directory.${install}`;
}

/** The source of a module of the project, if it has changed since it was compiled. */
function changedSource(module: string, project: Project): string | undefined {
  const modified = (file: string): number | undefined => statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  for (const { directory, name } of bindings(project)) {
    if (name !== "" && !module.startsWith(`${name}.`)) continue;
    const compiled = `${path.join(directory, ...module.slice(name.length).split("."))}.v`;
    const source = inSourceTree(compiled);
    if (project.dune && source === compiled) continue;
    if ((modified(source) ?? -Infinity) <= (modified(`${compiled}o`) ?? Infinity)) continue;
    // dune goes by contents, and leaves the `.vo` of a file that was only touched.
    const isRebuilt = source !== compiled && (modified(compiled) ?? Infinity) <= (modified(`${compiled}o`) ?? 0);
    if (!isRebuilt || !readFileSync(source).equals(readFileSync(compiled))) return source;
  }
  return undefined;
}

/** For any error, given the modules that Coq has loaded: a name may be missing only from an old `.vo`. */
export function staleAdvice(modules: readonly string[], project: Project): string {
  const [first, ...others] = modules.flatMap((module) => changedSource(module, project) ?? []);
  if (first === undefined) return "";
  const more = others.length > 0 ? `, and so have ${others.length} more` : "";
  const name = path.relative(project.directory, first);
  return ` ${name} has changed since it was compiled${more}. Build the project, with \`${buildCommand(project)}\`.`;
}
