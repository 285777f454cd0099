/** `npm start`: from a fresh clone to checked examples, their pictures, and the editor. */
import { cpSync, existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { atTerminal } from "../engine/install/ask";
import { UNIMATH } from "../engine/install/libraries";
import { packageRoot } from "../engine/install/package";
import { variables } from "../engine/install/place";
import type { Toolchain } from "../engine/install/toolchain";
import { build, requireToolchain } from "./lib/build";
import { TO_START, ensurePackages } from "./lib/packages";
import { main, report, step } from "./lib/script";

const examples = join(packageRoot, "examples");
const FIRST_EXAMPLE = "Pasting.v";

function compile(toolchain: Toolchain, cwd: string, file: string, ui: string): Promise<void> {
  const env = { ...process.env, ...variables(toolchain), COMDIAG_UI: ui };
  return step([...toolchain.compiler, ...UNIMATH.flags, file], { cwd, env });
}

async function checkAndDraw(toolchain: Toolchain, file: string): Promise<void> {
  report(`Checking examples/${file}`);
  await compile(toolchain, examples, file, "none");
  const render = ["render", join("examples", file), "-o", join("out", basename(file, ".v"))];
  await step([process.execPath, join("dist", "cli.js"), ...render], {
    env: { ...process.env, ...variables(toolchain) },
  });
}

/** On a copy, so that trying things out leaves the examples as they are. The copy is kept for the next time. */
async function openEditor(toolchain: Toolchain): Promise<void> {
  const playground = join(packageRoot, "out", "playground");
  const file = join(playground, FIRST_EXAMPLE);
  if (!existsSync(file)) {
    cpSync(examples, playground, { recursive: true });
    writeFileSync(file, readFileSync(file, "utf8").replace(/diagram run "/, 'diagram edit "'));
  }
  report(`Opening the editor on out/playground/${FIRST_EXAMPLE}. Finish or Cancel comes back here`);
  // Cancel fails the tactic, and Coq has then said so. That is no failure of the set-up.
  await compile(toolchain, playground, FIRST_EXAMPLE, process.env.COMDIAG_UI ?? "auto").catch(() => undefined);
}

main(async () => {
  await ensurePackages(TO_START);
  await build();
  const toolchain = await requireToolchain();
  for (const file of readdirSync(examples).filter((name) => name.endsWith(".v"))) await checkAndDraw(toolchain, file);
  console.log(`
Coq accepts the examples, and their pictures are in out/.
  For your own files, in this shell:  eval "$(npm run -s env)"
  For VS Code:                        code --install-extension dist/commutative-diagrams.vsix
`);
  if (atTerminal()) await openEditor(toolchain);
});
