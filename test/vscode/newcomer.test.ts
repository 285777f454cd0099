/** From a bare `.vsix` to a proof that `coqc` replays. Each test goes on from where the one before it stopped. */
import assert from "node:assert/strict";
import { readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { after, before, describe, it } from "node:test";
import { packageRoot } from "../../engine/install/package";
import { UNIMATH_FLAGS, temporaryDirectory, toolchain, writeFiles } from "../support/coq";
import { coqIn, freshEnvironment, succeeds } from "../support/user";
import { Panel } from "./panel";
import { LEFT, RIGHT, pasteSquares, squares } from "./squares";
import { Workbench, eventually } from "./workbench";

const example = (name) => readFileSync(join(packageRoot, "examples", name));

describe("a newcomer with nothing but the .vsix", () => {
  const code = new Workbench();
  const home = temporaryDirectory();
  const dialog = (button) => code.page.locator(".monaco-dialog-box").getByRole("button", { name: button });
  let ownCoq;

  before(async () => {
    ownCoq = await coqIn(temporaryDirectory(), temporaryDirectory());
    // An extension that does nothing, under the name of a language server's.
    const manifest = { publisher: "rocq-prover", name: "vsrocq", version: "0.0.0", engines: { vscode: "*" } };
    writeFiles(code.profile, { "extensions/rocq-prover.vsrocq-0.0.0/package.json": JSON.stringify(manifest) });
    await code.start({
      files: { "Squares.v": example("Squares.v"), _CoqProject: example("_CoqProject") },
      settings: { "security.workspace.trust.enabled": true, "security.workspace.trust.startupPrompt": "never" },
      env: { ...ownCoq, COMDIAG_HOME: home },
    });
  });
  after(() => code.stop());

  it("starts nothing in an untrusted workspace", async () => {
    await code.open("Squares.v");
    await code.clickLens("Squares.v");
    await code.notification("does not start Coq in an untrusted workspace").waitFor();
    await code.command("Notifications: Clear All Notifications");
    await code.command("Diagram: Open the Preview");
    await code.notification("does not start Coq in an untrusted workspace").waitFor();
    assert.deepEqual([await code.processes(), code.sockets(), readdirSync(home)], [[], [], []]);
  });

  it("trusts the workspace, which then has a socket that is the user's alone", async () => {
    await code.notification("untrusted").getByRole("button", { name: "Manage Workspace Trust" }).click();
    await code.page
      .getByRole("button", { name: /^Trust\b/ })
      .first()
      .click();
    await code.isQuiet();
    const [socket] = code.sockets();
    assert.equal(statSync(dirname(socket)).mode & 0o777, 0o700);
    // A socket gets its own mode just after it is bound. Until then its directory guards it.
    await eventually(() => assert.equal(statSync(socket).mode & 0o777, 0o600));
    await code.clear();
  });

  it("builds the plugin, installs it for the language server, and wakes a preview that was refused the build", async () => {
    await code.open("Squares.v");
    await code.clickLine("Squares.v", "diagram run");
    await code.command("Diagram: Open the Preview");
    await dialog("Cancel").click();
    const preview = await Panel.of(code);
    await preview.says("Coq was not started.");
    await code.command("Diagram: Build the Coq Plugin");
    await code.notification("does not find this version").getByRole("button", { name: "Install the Plugin" }).click();
    await code.notification("Restart the language server").waitFor();
    await preview.shows("r");
    await code.clear();
    await code.open("Squares.v");
    await code.clickLens("Squares.v");
  });

  it("proves the example by pointing, and a coqc with none of our variables replays it", async () => {
    const panel = await Panel.of(code);
    await pasteSquares(panel);
    await panel.leaveBy("Finish");
    assert.deepEqual(code.read("squares.diag").match(/^[^#\n].*/gm), ["version 1", RIGHT, LEFT, "succeed"]);
    await code.isQuiet();
    await succeeds(`coqc ${UNIMATH_FLAGS.join(" ")} Squares.v`, code.workspace, { ...freshEnvironment(), ...ownCoq });
  });

  it("runs a plain coqc in a terminal, which finds the plugin and the window", async () => {
    code.write({ "Terminal.v": squares('  diagram run "terminal.diag".') });
    await code.command("Terminal: Create New Terminal");
    await code.page.locator(".terminal.xterm.focus .xterm-rows", { hasText: /\S/ }).waitFor();
    await code.page.keyboard.type(
      `${[...(await toolchain()).compiler, ...UNIMATH_FLAGS].join(" ")} Terminal.v; exit\n`,
    );
    const panel = await Panel.of(code);
    await pasteSquares(panel);
    await panel.leaveBy("Finish");
    await eventually(() => assert(code.has("Terminal.vo")));
  });

  it("is offered a rebuild when Coq has changed", async () => {
    const stamp = join(home, readdirSync(home)[0], "stamp.json");
    const built = JSON.parse(readFileSync(stamp, "utf8"));
    writeFileSync(stamp, JSON.stringify({ ...built, coq: { ...built.coq, name: "Coq 8.15.0" } }));
    await code.clickLens("Squares.v");
    await code.page.locator(".monaco-dialog-box", { hasText: "has replaced Coq 8.15.0" }).waitFor();
    await dialog("Rebuild the Plugin").click();
    await (await Panel.of(code)).leaveBy("Cancel");
    await eventually(() => assert.deepEqual(JSON.parse(readFileSync(stamp, "utf8")), built));
    await code.clear();
  });

  it("has the plugin in a terminal, although the folder had no .v file at the start", async () => {
    for (const name of ["Squares.v", "Terminal.v"]) code.remove(name);
    await code.open("_CoqProject");
    await code.reload();
    await eventually(() => assert(code.sockets().length > 0));
    await code.create("Late.v", squares("  diagram solve."));
    const command = `${[...(await toolchain()).compiler, ...UNIMATH_FLAGS].join(" ")} Late.v; touch ran; exit\n`;
    // A terminal that is opened before the extension has found its build lacks the variables, as VS Code then shows.
    await eventually(async () => {
      await code.command("Terminal: Create New Terminal");
      await code.page.locator(".terminal.xterm.focus .xterm-rows", { hasText: /\S/ }).waitFor();
      await code.page.keyboard.type(command);
      await eventually(() => code.remove("ran"));
      assert(code.has("Late.vo"));
    });
  });
});
