/** Where one copy of this package keeps its plugin for one Coq, and the variables by which Coq finds it. */
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, relative, resolve } from "node:path";
import { isCheckout, packageRoot } from "./package";
import { type Environment, searchPath } from "./programs";
import { type Toolchain, libraryVariable, libraryVariables } from "./toolchain";

/** `findlib`, `libraries` and `stamp` are links to a build in the store, so a rebuild changes no variable. */
export interface Place {
  readonly root: string;
  /** A copy of plugin/, which dune builds. */
  readonly sources: string;
  /** An entry for `OCAMLPATH`. */
  readonly findlib: string;
  /** An entry for `COQPATH`. */
  readonly libraries: string;
  /** Our `.v` and `.vo` files. */
  readonly theories: string;
  /** An entry for `PATH`. */
  readonly bin: string;
  readonly engine: string;
  /** Records what the build was made from. */
  readonly stamp: string;
}

/** The directory of all builds. It is the user's own, since an installed package may belong to root. */
export function home(env: Environment): string {
  if (env.COMDIAG_HOME) return resolve(env.COMDIAG_HOME);
  if (isCheckout()) return join(packageRoot, "_build");
  return join(env.XDG_DATA_HOME || join(homedir(), ".local", "share"), "commutative-diagrams");
}

/**
 * Each pair of an installed Coq and a copy of this package has a place of its own. So going from one opam switch to
 * another rebuilds nothing, and an update of the extension does not disturb the command line.
 */
export function placeFor({ where, env }: Toolchain): Place {
  const key = createHash("sha256").update(`${where}\0${relative(home(env), packageRoot)}`);
  const root = join(home(env), `coq-${key.digest("hex").slice(0, 12)}`);
  return {
    root,
    sources: join(root, "plugin"),
    findlib: join(root, "lib"),
    libraries: join(root, "coq"),
    theories: join(root, "coq", "CommutativeDiagrams"),
    bin: join(root, "bin"),
    engine: join(root, "bin", "commutative-diagrams-engine"),
    stamp: join(root, "stamp.json"),
  };
}

/** Where `comdiag install`, or opam, puts our `.vo` files. */
export const installedTheories = ({ where }: Toolchain): string => join(where, "user-contrib", "CommutativeDiagrams");

/** From 9.1 on, Rocq refuses a library that it finds twice. So no variable may lead to our build beside that copy. */
export function mustUseInstalledCopy(toolchain: Toolchain): boolean {
  return parseFloat(toolchain.version) >= 9.1 && existsSync(join(installedTheories(toolchain), "Core.vo"));
}

/** The variables to set, with their whole new values. Applying them twice, or after another Coq's, is harmless. */
export function variables(toolchain: Toolchain): Record<string, string> {
  const place = placeFor(toolchain);
  const isOurs = (entry: string): boolean => /^coq-[0-9a-f]{12}\//.test(relative(home(toolchain.env), entry));
  const prepend = (name: string, ...entries: string[]): [string, string] => [
    name,
    [...entries, ...searchPath(toolchain.env[name]).filter((other) => !isOurs(other))].join(delimiter),
  ];
  // A variable that leads to a build of ours loses that entry, even if it gets no other.
  const cleaned = ["OCAMLPATH", ...libraryVariables(toolchain)]
    .filter((name) => searchPath(toolchain.env[name]).some(isOurs))
    .map((name) => prepend(name));
  const plugin = mustUseInstalledCopy(toolchain)
    ? []
    : [prepend("OCAMLPATH", place.findlib), prepend(libraryVariable(toolchain), place.libraries)];
  return Object.fromEntries([...cleaned, ...plugin, prepend("PATH", place.bin), ["COMDIAG_ENGINE", place.engine]]);
}
