/**
 * An adapter's name that resolves to nothing is ignored, so a misspelt one would go unnoticed. Each must exist in the
 * newest supported release of its library, unless older-names.json lists it under a Coq whose release has it.
 */
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { it } from "node:test";
import { HOTT, type Library, MATH_CLASSES, UNIMATH } from "../../engine/install/libraries";
import { packageRoot } from "../../engine/install/package";
import { splitSentences } from "../../engine/project/sentences";
import { filesUnder } from "../../engine/project/tree";
import { accepts, toolchain } from "../support/coq";
import { coqRelease } from "./goals";
import older from "./older-names.json";

const NEWEST = "9.2";

const theories = join(packageRoot, "plugin", "theories");
const ADAPTERS = new Map([
  [UNIMATH, /UniMath|Loader/],
  [HOTT, /HoTT/],
  [MATH_CLASSES, /MathClasses/],
]);

/** The qualified names in its `Diagram` commands. Coq checks the others, and those of our own modules, when it compiles the adapter. */
function namesIn(library: Library): string[] {
  const words = filesUnder(theories, ".v")
    .filter((file) => ADAPTERS.get(library).test(relative(theories, file)))
    .flatMap((file) => splitSentences(readFileSync(file, "utf8")))
    .filter(({ tokens }) => tokens.some(({ text }) => text === "Diagram"))
    .flatMap(({ tokens }) => tokens.filter(({ kind, text }) => kind === "word" && /^(?!Diagram).*\./.test(text)));
  return [...new Set(words.map(({ text }) => text))];
}

/** The names that are no module, constant, inductive type or constructor, once every module that could hold them is loaded. */
async function unknown(library: Library, names: readonly string[]): Promise<string[]> {
  const installed = join((await toolchain()).where, "user-contrib");
  const modules = filesUnder(join(installed, library.witness.split(".")[0]), ".vo")
    .map((file) => relative(installed, file).replace(/\.vo$/, "").split("/"))
    .filter((path) => names.some((name) => name.split(".").slice(0, -1).includes(path.at(-1))))
    .map((path) => path.join("."));
  const queries = names.map((name) => `Locate Term ${name}. Check Prop.`);
  const { stdout } = await accepts(`Require ${library.witness} ${modules.join(" ")}.\n${queries.join("\n")}`, {
    flags: library.flags,
  });
  const answers = stdout.split(/^Prop\s+: Type.*\n/m);
  assert.equal(answers.length, names.length + 1);
  const isModule = (name) => existsSync(`${join(installed, ...name.split("."))}.vo`);
  return names.filter((name, i) => !isModule(name) && !/^(Constant|Inductive|Constructor)\s/.test(answers[i]));
}

for (const library of ADAPTERS.keys())
  it(`each name in the adapter for ${library.name} exists`, async () => {
    const [names, release] = [namesIn(library), await coqRelease()];
    const listed: Record<string, string[]> = older[library.name];
    const exceptions = Object.values(listed).flat();
    const expected = release === NEWEST ? names.filter((name) => !exceptions.includes(name)) : listed[release];
    assert(expected, `older-names.json has no list for ${library.name} on Coq ${release}.`);
    assert.deepEqual(
      exceptions.filter((name) => !names.includes(name)),
      [],
      "The adapter has dropped these listed names.",
    );
    const misspelt = `${library.witness}.no_such_name`;
    assert.deepEqual(await unknown(library, [...expected, misspelt]), [misspelt]);
  });
