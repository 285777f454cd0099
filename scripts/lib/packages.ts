/** Installs the system's packages that are missing. What is there already, from whatever source, is left alone. */
import { HOTT, type Library, MATH_CLASSES, RELATION_ALGEBRA, UNIMATH } from "../../engine/install/libraries";
import { run, which } from "../../engine/install/programs";
import { type Requirement, howToInstall, missingRequirements, packageNames } from "../../engine/install/requirements";
import { findModule, findToolchain } from "../../engine/install/toolchain";
import { becomeRoot } from "./root";
import { type Command, Stop, report, step, withRetries } from "./script";

/** Lists what is missing now. */
export type Survey = () => Promise<Requirement[]>;

/** Coq, the tools that build the plugin, and these libraries. */
function coqWith(libraries: readonly (Requirement & Pick<Library, "witness">)[]): Survey {
  return async () => {
    const toolchain = await findToolchain();
    const absent = libraries.filter(({ witness }) => !toolchain || !findModule(toolchain, witness));
    return [...(await missingRequirements(toolchain)), ...absent];
  };
}

export function program(name: string, apt: string = name, otherNames: readonly string[] = []): Survey {
  return async () => (which([name, ...otherNames]) ? [] : [{ name, apt }]);
}

function texFile(name: string, apt: string): Survey {
  return async () => ((await run("kpsewhich", [name])).ok ? [] : [{ name, apt }]);
}

export const CHROMIUM: Survey = program("chromium", "chromium", ["chromium-browser", "google-chrome"]);

const HIERARCHY_BUILDER = {
  name: "Hierarchy Builder",
  witness: "HB.structures",
  apt: "libcoq-hierarchy-builder",
  opam: "coq-hierarchy-builder",
};

export const TO_BUILD: readonly Survey[] = [coqWith([])];
export const TO_START: readonly Survey[] = [coqWith([UNIMATH])];
export const TO_TEST: readonly Survey[] = [
  coqWith([UNIMATH, HOTT, MATH_CLASSES, RELATION_ALGEBRA, HIERARCHY_BUILDER]),
  program("make"),
  program("git"),
  program("patch"),
  program("opam"),
  program("rsync"),
  program("unzip"),
  program("script", "bsdutils"),
  CHROMIUM,
  program("pdflatex", "texlive-latex-base"),
  program("rsvg-convert", "librsvg2-bin"),
  program("pdftotext", "poppler-utils"),
  texFile("tikz-cd.sty", "texlive-pictures"),
  texFile("beamer.cls", "texlive-latex-recommended"),
  texFile("french.ldf", "texlive-lang-french"),
  texFile("ngerman.ldf", "texlive-lang-german"),
];

/** Installs packages with nobody at the keyboard. `execute` runs a command as root, on the system in question. */
export function aptInstall(names: readonly string[], execute: (command: Command) => Promise<void>): Promise<void> {
  const options = ["-o", "Acquire::Retries=3", "-o", "DPkg::Lock::Timeout=300"];
  const apt: Command = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-q", ...options];
  return withRetries(async () => {
    // One source that is unreachable or out of date fails the update, though the lists at hand may have all we need.
    await execute([...apt, "update"]).catch(() => report("Going on with the package lists that apt has"));
    await execute([...apt, "install", "-y", "--no-install-recommends", ...names]);
  });
}

export async function ensurePackages(surveys: readonly Survey[]): Promise<void> {
  const survey = async (): Promise<Requirement[]> => (await Promise.all(surveys.map((list) => list()))).flat();
  const missing = await survey();
  if (missing.length === 0) return;

  // Debian's libraries are of no use to a Coq that came from somewhere else, such as opam.
  const coq = which(["rocq", "coqc"]);
  const foreignCoq = coq !== undefined && !/^(\/usr)?\/bin\//.test(coq) && missing.some(({ opam }) => opam);
  const names = packageNames(missing, "apt");
  const asRoot = which(["apt-get"]) && !foreignCoq ? await becomeRoot(`install ${names.join(" ")}`) : undefined;
  if (asRoot === undefined) throw new Stop(howToInstall(missing));

  report(`Installing ${names.join(" ")}`);
  await aptInstall(names, (command) => step(asRoot(command))).catch((error: unknown) => {
    throw error instanceof Stop ? new Stop(`${error.message}\n${howToInstall(missing)}`) : error;
  });
  const left = await survey();
  if (left.length > 0) throw new Stop(howToInstall(left));
}
