import assert from "node:assert/strict";
import { chmodSync, existsSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, it, type TestContext } from "node:test";
import { listen, privateDirectory } from "../../engine/editor/registry";
import { temporaryDirectory } from "../support/coq";
import { BROKEN_SCRIPT } from "../support/pasting";
import { eventually, startCoqc } from "./compiling";
import { proving, SQUARES } from "./goals";
import { edit, TestWindow } from "./window";

const RUN = { "Test.v": proving(SQUARES), "proof.diag": BROKEN_SCRIPT };
const EDIT = { "Test.v": proving(SQUARES, "diagram edit") };

/** A registry of this test's own. */
function freshRegistry() {
  process.env.XDG_RUNTIME_DIR = temporaryDirectory();
  return { XDG_RUNTIME_DIR: process.env.XDG_RUNTIME_DIR };
}

async function register(t: TestContext, folder: string) {
  const windows: TestWindow[] = [];
  const listener = await listen((socket) => windows.push(new TestWindow(socket)));
  t.after(() => listener.dispose());
  listener.announce([folder]);
  return { windows, listener };
}

async function failure(files, env): Promise<string> {
  const { ok, output } = await (await startCoqc(temporaryDirectory(files), env)).done;
  assert(!ok, output);
  return output;
}

describe("the registry", () => {
  it("leads to the live window whose folder is nearest, and is its owner's alone", async (t) => {
    const env = freshRegistry();
    const workspace = temporaryDirectory({ "sub/Test.v": RUN["Test.v"], "sub-other/x": "" });
    const directory = join(workspace, "sub");
    const outer = await register(t, workspace);
    const sibling = await register(t, `${directory}-other`);
    const near = await register(t, directory);
    const dead = join(privateDirectory(), "dead.json");
    writeFileSync(dead, JSON.stringify({ folders: [directory], time: Date.now() + 1000 }));
    assert.equal(statSync(dirname(near.listener.socket)).mode & 0o777, 0o700);
    assert.equal(statSync(near.listener.socket).mode & 0o777, 0o600);

    const coq = await startCoqc(directory, env);
    t.after(() => coq.kill());
    const window = await (await eventually(() => near.windows[0])).ready();
    assert.deepEqual([window.params.title, window.params.file], ["pasting", join(directory, "proof.diag")]);
    await eventually(() => /waiting for you to finish or cancel pasting in VS Code/.test(coq.output()));
    await window.send({ kind: "cancel" });
    assert.deepEqual([outer.windows, sibling.windows, existsSync(dead)], [[], [], false]);
  });

  it("is refused if others can reach into it", async () => {
    const env = freshRegistry();
    chmodSync(privateDirectory(), 0o755);
    assert.match(await failure(RUN, env), /must be a directory that is yours alone/);
  });
});

describe("with no window, the tactic fails at once with the script's error", () => {
  it("when CI is set, even with a window in reach", async (t) => {
    const env = freshRegistry();
    const { windows, listener } = await register(t, "/");
    assert.match(await failure(RUN, { ...env, CI: "1", COMDIAG_WINDOW: listener.socket }), /proof\.diag:3:.*CI is set/);
    assert.match(await failure(EDIT, { ...env, CI: "1", COMDIAG_UI: "browser" }), /CI is set/);
    assert.deepEqual(windows, []);
  });

  it("when the window refuses", async (t) => {
    const { coq } = await edit(t, RUN["Test.v"], RUN, { kind: "refused", reason: "the workspace is not trusted" });
    assert.match((await coq.done).output, /proof\.diag:3:.*not trusted/);
  });

  it("when a build would have to wait for a browser", async () => {
    assert.match(await failure(RUN, { COMDIAG_UI: "browser" }), /proof\.diag:3:.*only for `diagram edit`/);
  });

  it("when there is no browser, or it does not start", async () => {
    assert.match(await failure(EDIT, {}), /no display for a browser/);
    assert.match(await failure(EDIT, { BROWSER: "false" }), /false could not open a browser/);
  });

  it("when COMDIAG_UI is misspelt", async () => {
    assert.match(await failure(EDIT, { COMDIAG_UI: "brwser" }), /must be one of auto, vscode, browser, none/);
  });
});

it("hands the address to the user's browser as one argument", async (t) => {
  const directory = temporaryDirectory(EDIT);
  const program = join(directory, "my $(browser)", "open");
  mkdirSync(dirname(program));
  writeFileSync(program, `#!/bin/sh\nprintf '%s\\n' "$@" > address\n`, { mode: 0o755 });
  const coq = await startCoqc(directory, { BROWSER: program });
  t.after(() => coq.kill());
  assert.match(await eventually(() => coq.read("address")), /^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}\n$/);
});
