/** The bundles, in a Node that says it runs on Windows. No test runs on Windows itself. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { it } from "node:test";
import { packageRoot } from "../../engine/install/package";
import { run } from "../../engine/install/programs";
import { temporaryDirectory } from "../support/coq";

const cwd = temporaryDirectory({
  "windows.js": 'Object.defineProperty(process, "platform", { value: "win32" });',
  // VS Code's interface, in which every call gives one more such thing. Messages are printed.
  "node_modules/vscode.js": `
    const anything = (own = {}) => new Proxy(function () {}, {
      get: (_, key) => (key in own ? own[key] : key === "then" ? undefined : key === Symbol.iterator ? [][key].bind([]) : anything()),
      apply: () => anything(),
      construct: () => anything(),
    });
    const say = async (text) => console.log(text);
    const handlers = {};
    module.exports = anything({
      anything,
      handlers,
      commands: anything({ registerCommand: (name, handler) => (handlers[name] = handler) }),
      window: anything({ showErrorMessage: say, showWarningMessage: say, showInformationMessage: say }),
    });`,
});
const bundle = (name: string) => join(packageRoot, "dist", name);
const onWindows = (...args: string[]) =>
  run(process.execPath, ["--require", "./windows.js", ...args], {
    cwd,
    env: { ...process.env, NODE_PATH: join(cwd, "node_modules") },
  });

it("has the command line say to use WSL", async () => {
  const { ok, stderr } = await onWindows(bundle("cli.js"), "setup");
  assert(!ok && stderr.includes("Use WSL."), stderr);
});

it("has the extension start quietly, and say to use WSL when a command is run", async () => {
  const { output } = await onWindows(
    "--eval",
    `const { anything, handlers } = require("vscode");
     require(process.argv[1]).activate(anything()).then(() => {
       console.log("started");
       return handlers["commutativeDiagrams.buildPlugin"]();
     });`,
    bundle("extension.js"),
  );
  assert.match(output, /^started\n[^\n]*Use WSL\.\n$/);
});
