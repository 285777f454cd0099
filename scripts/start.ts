/** `npm start`: from a fresh clone to checked examples, their pictures, and the editor. */
import { cpSync, existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { atTerminal } from "../engine/install/ask";
import { UNIMATH } from "../engine/install/libraries";
import { packageRoot } from "../engine/install/package";
import { variables } from "../engine/install/place";
import type { Toolchain } from "../engine/install/toolchain";
import { build, requireToolchain } from "./lib/build";
import { TO_START, ensurePackages } from "./lib/packages";
import { main, report, step } from "./lib/script";
import { respellModules } from "./lib/unimath";

const out = join(packageRoot, "out");
const FIRST_EXAMPLE = "Squares.v";

/** Copies the examples, fit for the installed UniMath, and returns the names of the `.v` files. */
function copyExamples(directory: string, toolchain: Toolchain): string[] {
  rmSync(directory, { recursive: true, force: true });
  cpSync(join(packageRoot, "examples"), directory, { recursive: true });
  const files = readdirSync(directory).filter((name) => name.endsWith(".v"));
  for (const file of files) respellModules(join(directory, file), toolchain);
  return files;
}

async function checkAndDraw(toolchain: Toolchain): Promise<void> {
  const cwd = join(out, "examples");
  const env = { ...process.env, ...variables(toolchain), COMDIAG_UI: "none" };
  for (const file of copyExamples(cwd, toolchain)) {
    report(`Checking examples/${file}`);
    await step([...toolchain.compiler, ...UNIMATH.flags, file], { cwd, env });
    const pictures = join("out", "pictures", basename(file, ".v"));
    await step([process.execPath, join("dist", "cli.js"), "render", join(cwd, file), "-o", pictures], { env });
  }
}

/** What the user does in this copy is kept for the next time. */
async function openEditor(toolchain: Toolchain): Promise<void> {
  const cwd = join(out, "playground");
  const file = join(cwd, FIRST_EXAMPLE);
  if (!existsSync(file)) {
    copyExamples(cwd, toolchain);
    writeFileSync(file, readFileSync(file, "utf8").replace('diagram run "', 'diagram edit "'));
  }
  report(`Opening the editor on out/playground/${FIRST_EXAMPLE}. Finish or Cancel comes back here`);
  const env = { ...process.env, ...variables(toolchain) };
  // Cancel fails the tactic, and Coq has then said so. That is no failure of the set-up.
  await step([...toolchain.compiler, ...UNIMATH.flags, FIRST_EXAMPLE], { cwd, env }).catch(() => undefined);
}

main(async () => {
  await ensurePackages(TO_START);
  await build();
  const toolchain = await requireToolchain();
  await checkAndDraw(toolchain);
  console.log(`
Coq accepts the examples, and their pictures are in out/pictures/.
  For your own files, in this shell:  eval "$(npm run -s env)"
  For VS Code:                        code --install-extension dist/commutative-diagrams.vsix
`);
  if (atTerminal()) await openEditor(toolchain);
});
