/** `npm test [FILE or DIRECTORY...]` */
import { build } from "./lib/build";
import { TO_TEST, ensurePackages } from "./lib/packages";
import { main, step } from "./lib/script";
import { testCommand, testFiles } from "./lib/tests";
import { ensureVsCode } from "./lib/vscode";

main(async (paths) => {
  const files = testFiles(paths.length > 0 ? paths : ["test"]);
  await ensurePackages(TO_TEST);
  const { kind, executable } = await ensureVsCode();
  await build();
  const env = { ...process.env, [kind === "desktop" ? "VSCODE_DESKTOP" : "CODE_SERVER"]: executable };
  await step(testCommand(files), { env });
});
