import assert from "node:assert/strict";
import { chmodSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { Act, Explain, Names, SaveScript } from "../../protocol/editor";
import { temporaryDirectory } from "../support/coq";
import { BROKEN_SCRIPT, SCRIPT } from "../support/pasting";
import { eventually, journals } from "./compiling";
import { LEFT_UNIT, provingInAdjunction } from "../strict/adjunction";
import { FALSE_SQUARE, NATURALITY, proving, SQUARES } from "./goals";
import { accepted, edit, editIn, finish, type TestWindow, written } from "./window";

const FIRST = 'rewrite "g · r" to "q · k" by "Right"';
const EDIT = proving(SQUARES, 'diagram edit "proof.diag"');

const firstStep = (window: TestWindow) => window.take(/^Right/, window.path("g", "r"));

/** The engine that this coqc started. */
const engineOf = (pid: number) => Number(readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8"));

function running(pid: number): boolean {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

describe("a script that is there already", () => {
  it("opens at its failing line, with the rest to redo", async (t) => {
    const { window, coq } = await edit(t, proving(SQUARES), { "proof.diag": BROKEN_SCRIPT });
    assert.deepEqual(window.steps, [FIRST]);
    assert.equal(window.view.failure.line, 3);
    assert.match(window.view.failure.message, /Lift.*Left/s);
    assert(window.view.canRedo);
    await window.send({ kind: "cancel" });
    assert.match((await coq.done).output, /cancelled\. proof\.diag:3:/);
    assert.equal(coq.read(), BROKEN_SCRIPT);
  });

  it("is not rewritten by looking through it", async (t) => {
    const old = SCRIPT.replace("version 1\n", "").replaceAll("\n", "\r\n").trimEnd();
    const { window, coq } = await edit(t, EDIT, { "proof.diag": old });
    const { mtimeMs } = statSync(join(coq.directory, "proof.diag"));
    for (const kind of ["undo", "undo", "redo", "redo"] as const) await window.send({ kind });
    await finish({ window, coq });
    assert.deepEqual([coq.read(), statSync(join(coq.directory, "proof.diag")).mtimeMs], [old, mtimeMs]);
  });

  it("keeps positions and labels beside the user's comments, and still compiles after a cancel", async (t) => {
    const commented = SCRIPT.replace("rewrite", "# the right square\nrewrite").replaceAll("\n", "\r\n");
    const { window, coq } = await edit(t, EDIT, { "proof.diag": commented });
    await window.send({ kind: "pin", node: window.id("a"), cell: { column: -3, row: -1 } });
    await window.send({ kind: "rename", id: window.id("f"), label: 'φ "<&' });
    const { scene } = window.view;
    await window.send({ kind: "cancel" });
    await coq.done;
    assert(coq.read().startsWith(commented));
    assert.match(coq.read(), /#@ at "a" -3 -1 pinned\r\n/);

    const again = await editIn(t, coq.directory);
    assert.deepEqual(
      again.window.view.scene.nodes.map(({ cell }) => cell),
      scene.nodes.map(({ cell }) => cell),
    );
    assert(again.window.view.scene.arrows.some(({ label }) => label.text === 'φ "<&'));
    await again.window.send({ kind: "layout" });
    assert.deepEqual(again.window.script.text.match(/#@ at.*/g), ['#@ at "a" -3 -1 pinned']);
  });

  it("is two-way with its document", async (t) => {
    const { window, coq } = await edit(t, proving(SQUARES));
    const text = `  ${SCRIPT.replace("version 1", "# mine")}`;
    await window.send({ kind: "edit", text });
    assert.deepEqual([window.script.text, window.script.executed, window.open], [text, 3, []]);
    await window.send({ kind: "seek", line: 2 });
    assert.deepEqual([window.script.text, window.steps], [text, [FIRST]]);
    await window.send({ kind: "edit", text: BROKEN_SCRIPT });
    assert.deepEqual([window.script.executed, window.script.failure.line], [2, 3]);

    const names = await window.connection.sendRequest(Names, { line: 1, prefix: "id_lef" });
    assert(names.some(({ name, detail }) => name === "q" && detail === "q : b → y"));
    assert(names.some(({ kind, name }) => kind === "lemma" && name === "id_left"));
    assert.equal(await window.connection.sendRequest(Explain, { line: 2, word: '"Right"' }), "g · r = q · k");
    assert.equal(await window.connection.sendRequest(Explain, { line: 2, word: "nothing" }), null);

    window.connection.onRequest(
      SaveScript,
      (saved) => (writeFileSync(join(coq.directory, "proof.diag"), saved.text), true),
    );
    // Finish must not overtake an edit that was sent just before it.
    void window.connection.sendNotification(Act, { kind: "edit", text: SCRIPT });
    void window.connection.sendNotification(Act, { kind: "finish" });
    await accepted(coq);
    assert.equal(coq.read(), SCRIPT);
  });
});

describe("no step is lost", () => {
  it("when the window goes away", async (t) => {
    const { window, coq } = await edit(t, proving(SQUARES));
    await firstStep(window);
    await window.take(/^Left/);
    await window.send({ kind: "undo" });
    window.socket.destroy();
    const { ok, output } = await coq.done;
    assert(!ok);
    assert.match(output, /editor was closed\. The steps so far are in proof\.diag/);
    assert.match(coq.read(), /^version 1\nrewrite .* "Right"\n#> rewrite .* "Left"\n$/);
    assert.deepEqual(journals(coq.directory), []);
  });

  it("in the view of string diagrams", async (t) => {
    const { window, coq } = await edit(t, provingInAdjunction(LEFT_UNIT));
    await window.take(/^by definition: \[μ\]/);
    coq.kill("SIGKILL");
    await eventually(() => window.closed);

    const again = await editIn(t, coq.directory);
    await again.window.send({ kind: "answer", answer: "Restore" });
    assert.equal(written(again.window.view.equation), "η ⊗ l ⊗ r · l ⊗ ε ⊗ r = l ⊗ r");
    await again.window.take(/^zig: .*closes the face/);
    await finish(again);
  });

  for (const [victim, signal] of [
    ["engine", "SIGKILL"],
    ["Coq", "SIGKILL"],
    ["Coq", "SIGINT"],
  ] as const) {
    it(`when ${victim} gets ${signal}`, async (t) => {
      const { window, coq } = await edit(t, proving(SQUARES));
      await firstStep(window);
      const engine = engineOf(coq.pid);
      process.kill(victim === "engine" ? engine : coq.pid, signal);
      assert(!(await coq.done).ok);
      await eventually(() => window.closed && !running(engine));

      const again = await editIn(t, coq.directory);
      assert.deepEqual(again.window.view.question.answers, ["Restore", "Discard"]);
      await again.window.send({ kind: "answer", answer: "Restore" });
      assert.deepEqual(again.window.steps, [FIRST]);
      await again.window.take(/^Left/);
      await finish(again);
      assert.deepEqual(journals(coq.directory), []);
    });
  }

  it("when an inline script is cancelled, and the next tactic works", async (t) => {
    const { window, coq } = await edit(t, proving(SQUARES, 'try diagram step ""; diagram solve'));
    await firstStep(window);
    await window.send({ kind: "cancel" });
    assert((await coq.done).ok);
    const again = await editIn(t, coq.directory);
    await again.window.send({ kind: "answer", answer: "Restore" });
    await again.window.take(/^Left/);
    await again.window.send({ kind: "finish" });
    assert.match((await again.coq.done).output, /diagram exec "rewrite ""g · r"" .* succeed"\./);
  });

  it("when the file cannot be written", async (t) => {
    const { window, coq } = await edit(t, proving(SQUARES), { "proof.diag": "# read-only\n" });
    const path = join(coq.directory, "proof.diag");
    chmodSync(path, 0o444);
    await window.make({ kind: "solve", face: window.id("Goal-0") });
    // The change of the file's mode may be answered first.
    const heard = await window.exchange({ kind: "finish" }, ({ kind }) => kind === "problem" || kind === "ended");
    assert.match(JSON.stringify(heard), /proof\.diag: it is read-only.*press Finish again/);
    assert.equal(coq.read(), "# read-only\n");
    chmodSync(path, 0o644);
    await finish({ window, coq });
  });

  it("when neither the file nor the journal can be written", async (t) => {
    const directory = temporaryDirectory({ "Test.v": proving(SQUARES), state: "not a directory", "proof.diag": "" });
    chmodSync(join(directory, "proof.diag"), 0o444);
    const { window, coq } = await editIn(t, directory);
    const gesture = { kind: "solve", face: window.id("Goal-0") } as const;
    assert.match(await window.attempt({ kind: "gesture", gesture }), /would not survive a crash/);
    window.socket.destroy();
    assert.match((await coq.done).output, /read-only\. The steps so far: version 1 solve Goal-0/);
  });

  it("when the file changes on disk", async (t) => {
    const { window, coq } = await edit(t, proving(SQUARES));
    const write = (text: string) => writeFileSync(join(coq.directory, "proof.diag"), text);
    write(`${FIRST}\n`);
    await eventually(() => window.steps.length === 1);
    await window.take(/^Left/);
    write("# theirs\n");
    await eventually(() => window.view.question);
    assert.match(await window.attempt({ kind: "finish" }), /changed on disk/);
    await window.send({ kind: "cancel" });
    assert.match((await coq.done).output, /was not overwritten\. The steps so far are in .*journal/);
    assert.equal(coq.read(), "# theirs\n");

    const again = await editIn(t, coq.directory);
    await again.window.send({ kind: "answer", answer: "Restore" });
    write("# theirs again\n");
    await eventually(() => again.window.view.question);
    await again.window.send({ kind: "answer", answer: "Keep mine" });
    await finish(again);
  });
});

describe("a session goes on", () => {
  it("after a search that finds nothing, and after messages that make no sense", async (t) => {
    const { window, coq } = await edit(t, proving(FALSE_SQUARE));
    const attempt = (gesture) => window.attempt({ kind: "gesture", gesture });
    assert.match(await attempt({ kind: "solve", face: window.id("Goal-0") }), /Cannot solve/);
    assert.match(await attempt({ kind: "hide", id: "arrow:gone" }), /no longer in the diagram/);
    assert.match(
      await attempt({ kind: "state", left: window.path("f", "h"), right: window.path("p") }),
      /do not make a path/,
    );
    assert.match(await attempt({ kind: "decompose", face: window.id("Goal-0") }), /No arrows cut/);
    assert.match(await window.attempt({ kind: "edit", text: "version 99\n" }), /version 99/);
    await window.exchange({ kind: "teleport" } as never, ({ kind }) => kind === "problem");
    assert.deepEqual([window.steps, window.open], [[], ["f · q = p · h"]]);
    window.socket.write("this is no message\r\n\r\n");
    assert.match((await coq.done).output, /editor was closed/);
    assert.equal(coq.read(), undefined);
  });

  it("after the user stops a search, which then records nothing", async (t) => {
    const { window, coq } = await edit(t, proving(NATURALITY));
    const solve = { kind: "gesture", gesture: { kind: "solve", face: window.id("Goal-0") } } as const;
    // The search cannot end before Coq answers. The reply to a nonsense message shows that the stop has arrived.
    coq.kill("SIGSTOP");
    await window.exchange(solve, ({ kind }) => kind === "busy");
    await window.connection.sendNotification(Act, { kind: "stop" });
    await window.exchange({ kind: "nonsense" } as never, ({ kind }) => kind === "problem");
    coq.kill("SIGCONT");
    await eventually(() => window.heard.at(-1).kind === "idle");
    assert.deepEqual(window.steps, []);
    await window.send(solve);
    assert.deepEqual(window.open, []);
  });

  it("after a script that says fail", async (t) => {
    const { window, coq } = await edit(t, proving(SQUARES), { "proof.diag": SCRIPT.replace("succeed", "fail") });
    assert.match(window.heard.find((message) => message.kind === "problem").message, /proof\.diag:4:.*"fail"/);
    await finish({ window, coq });
  });

  it("as a preview, which changes and writes nothing", async (t) => {
    const { window, coq } = await edit(t, proving(SQUARES), {}, { kind: "opened", mode: "preview" });
    void window.connection.sendNotification(Act, {
      kind: "gesture",
      gesture: { kind: "solve", face: window.id("Goal-0") },
    });
    await window.send({ kind: "pin", node: window.id("a"), cell: { column: -2, row: 0 } });
    assert.deepEqual(window.steps, []);
    window.socket.destroy();
    await coq.done;
    assert.deepEqual([coq.read(), journals(coq.directory)], [undefined, []]);
  });
});
