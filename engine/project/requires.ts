/** Which of a project's own files a file requires. */
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { inSourceTree } from "../files/locate";
import { type Environment, run } from "../install/programs";
import { type Toolchain, tool } from "../install/toolchain";
import { bindings, type Project } from "./project";

/** The `.v` files that it requires directly. Installed libraries are left out, and so are dune's copies. */
export async function requiredBy(
  file: string,
  project: Project,
  toolchain: Toolchain,
  env: Environment,
): Promise<string[]> {
  const { flags, directory, dune } = project;
  const sourceOf = (compiled: string): string => resolve(directory, compiled.slice(0, -1));
  if (dune) return dune.requires.map((target) => inSourceTree(sourceOf(target))).filter((source) => existsSync(source));
  // The flags that bind directories are all that `coqdep` takes.
  const loadPath = flags.flatMap((flag, i) => (flag === "-Q" || flag === "-R" ? flags.slice(i, i + 3) : []));
  const [program, ...mode] = tool(toolchain, "dep");
  const bound = loadPath.length > 0 ? loadPath : ["-Q", directory, ""];
  const { stdout } = await run(program, [...mode, ...bound, file], { cwd: directory, env });
  const [, prerequisites = ""] = /^.*?(?<!\\): (.*)$/m.exec(stdout) ?? [];
  const roots = loadPath.length > 0 ? bindings(project).map((binding) => binding.directory) : [directory];
  return (prerequisites.match(/(?:\\.|\S)+/g) ?? [])
    .filter((word) => word.endsWith(".vo"))
    .map((word) => sourceOf(word.replace(/\\(.)|\$(\$)/g, "$1$2")))
    .filter((source) => roots.some((root) => source.startsWith(join(root, "/"))) && existsSync(source))
    .filter((source) => inSourceTree(source) === source);
}
