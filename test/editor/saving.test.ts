/** What Finish, Cancel and a window that goes away leave in the file and in the journal. */
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { Act, DocumentChanged, SaveScript } from "../../protocol/editor";
import { temporaryDirectory, writeFiles } from "../support/coq";
import { BROKEN_SCRIPT, SCRIPT } from "../support/pasting";
import { eventually, journals } from "./compiling";
import { NATURALITY, proving, SQUARES } from "./goals";
import { type Editing, edit, editIn, finish } from "./window";

const [, RIGHT, LEFT] = SCRIPT.split("\n");
const EDIT = proving(SQUARES, 'diagram edit "proof.diag"');

async function cancel({ window, coq }: Editing): Promise<string> {
  await window.send({ kind: "cancel" });
  return (await coq.done).output;
}

describe("looking at a step", () => {
  it("changes nothing that Cancel saves", async (t) => {
    const editing = await edit(t, EDIT, { "proof.diag": SCRIPT });
    const commented = SCRIPT.replace("rewrite", "# mine\nrewrite");
    await editing.window.send({ kind: "edit", text: commented });
    await editing.window.send({ kind: "seek", line: 1 });
    await editing.window.send({ kind: "redo" });
    assert.deepEqual([editing.window.steps, editing.window.script.text], [[RIGHT], commented]);
    await cancel(editing);
    assert.equal(editing.coq.read(), commented);
  });

  it("lets a new step in, and keeps the later ones for as long as they replay", async (t) => {
    const { window } = await edit(t, EDIT, { "proof.diag": SCRIPT });
    const steps = () => window.script.text.match(/^(#> )?[a-z]+/gm).slice(1);
    await window.send({ kind: "seek", line: 2 });
    await window.make({ kind: "hide", id: window.id("Right") });
    assert.deepEqual(steps(), ["rewrite", "hide", "rewrite", "succeed"]);
    await window.make({ kind: "solve", face: window.id("Goal-0") });
    assert.deepEqual(steps(), ["rewrite", "hide", "solve", "#> rewrite", "#> succeed"]);
  });
});

describe("Cancel", () => {
  it("leaves a script that replays as it is, and offers the new steps next time", async (t) => {
    const editing = await edit(t, EDIT, { "proof.diag": SCRIPT });
    const { window, coq } = editing;
    await window.send({ kind: "undo" });
    await window.make({ kind: "pull", face: window.id("Goal-0") });
    assert.match(await cancel(editing), /proof\.diag keeps its working proof.*journal/);
    assert.equal(coq.read(), SCRIPT);
    const again = await editIn(t, coq.directory);
    await again.window.send({ kind: "answer", answer: "Restore" });
    assert.match(again.window.steps.at(-1), /^pull/);
  });

  it("saves an edit that has not been replayed yet", async (t) => {
    const editing = await edit(t, EDIT);
    const text = "version 1\nsolve Goal-0\n";
    void editing.window.connection.sendNotification(Act, { kind: "edit", text });
    await cancel(editing);
    assert.equal(editing.coq.read(), text);
  });

  it("keeps recovered steps that the user has not answered for, and Restore keeps the others", async (t) => {
    const { window, coq } = await edit(t, EDIT);
    await window.take(/^Right/, window.path("g", "r"));
    coq.kill();
    await eventually(() => window.closed);

    const second = await editIn(t, coq.directory);
    await second.window.send({ kind: "pin", node: second.window.id("a"), cell: { column: -3, row: -1 } });
    await second.window.take(/^Left/, second.window.path("p", "h"));
    await cancel(second);
    const third = await editIn(t, coq.directory);
    await third.window.send({ kind: "answer", answer: "Restore" });
    assert.deepEqual(third.window.steps, [RIGHT]);
    assert.match(third.window.script.text, /^#> rewrite "p · h"/m);
  });
});

describe("Restore", () => {
  const RESTORE = { kind: "answer", answer: "Restore" } as const;
  const rename = ({ window }: Editing, id: string, label: string) => window.send({ kind: "rename", id, label });
  const pin = ({ window }: Editing, node: string, column: number) =>
    window.send({ kind: "pin", node, cell: { column, row: 7 } });

  for (const reopens of [false, true])
    it(`keeps the labels, moves and comments that were made while it was on offer${reopens ? ", in an earlier editor" : ""}`, async (t) => {
      const first = await edit(t, EDIT);
      const [a, b, c, f, g] = ["a", "b", "c", "f", "g"].map((text) => first.window.id(text));
      await first.window.take(/^Right/, first.window.path("g", "r"));
      await rename(first, f, "old");
      await rename(first, g, "kept");
      await pin(first, a, 1);
      await pin(first, b, 2);
      first.coq.kill();
      await eventually(() => first.window.closed);

      let editing = await editIn(t, first.coq.directory);
      await rename(editing, f, "new");
      await pin(editing, a, 5);
      await pin(editing, c, 6);
      await editing.window.send({ kind: "edit", text: `# a remark\n${editing.window.script.text}` });
      if (reopens) editing = await cancel(editing).then(() => editIn(t, first.coq.directory));
      await editing.window.send(RESTORE);

      const { steps, script, view } = editing.window;
      assert.deepEqual(steps, [RIGHT]);
      assert.match(script.text, /^# a remark$/m);
      assert.deepEqual(script.text.match(/^#@ label .*/gm).sort(), ['#@ label "f" "new"', '#@ label "g" "kept"']);
      assert.deepEqual([...view.pinned].sort(), [a, b, c]);
      assert.deepEqual(
        [a, b, c].map((id) => view.scene.nodes.find((node) => node.id === id).cell.column),
        [5, 2, 6],
      );
    });
});

describe("a script that is open as a document", () => {
  it("is never written by the engine", async (t) => {
    const unfinished = `version 1\n${RIGHT}\n`;
    const { window, coq } = await edit(t, EDIT, { "proof.diag": unfinished });
    await window.connection.sendNotification(DocumentChanged, { open: true, autoSaves: false });
    await window.send({ kind: "edit", text: SCRIPT });
    assert.match(await window.attempt({ kind: "finish" }), /open in VS Code, which has not saved it/);
    window.socket.destroy();
    await coq.done;
    assert.deepEqual([coq.read(), journals(coq.directory)], [unfinished, [SCRIPT]]);
  });

  it("gets its working proof back at Cancel, although Auto Save has written a step's undoing", async (t) => {
    const editing = await edit(t, EDIT, { "proof.diag": SCRIPT });
    const { window, coq } = editing;
    const write = (text) => writeFiles(coq.directory, { "proof.diag": text });
    window.connection.onRequest(SaveScript, ({ text }) => (write(text), true));
    await window.connection.sendNotification(DocumentChanged, { open: true, autoSaves: true });
    await window.send({ kind: "undo" });
    write(window.script.text);
    await cancel(editing);
    assert.equal(coq.read(), SCRIPT);
  });
});

describe("Finish", () => {
  it("asks before it sets a failing line aside", async (t) => {
    const { window, coq } = await edit(t, EDIT, { "proof.diag": BROKEN_SCRIPT });
    await window.send({ kind: "finish", confirm: true });
    assert.match(window.view.question.text, /Line 3 fails.*leaves 1 goal/s);
    await window.take(/^Left/);
    assert.equal(window.view.question, undefined);
    await finish({ window, coq });
  });

  it("keeps the places of the objects that a step has added", async (t) => {
    const { window, coq } = await edit(t, proving(NATURALITY, 'diagram edit "proof.diag"'));
    const cells = ({ view }) => Object.fromEntries(view.scene.nodes.map(({ text, cell }) => [text, cell]));
    const first = cells(window);
    await window.make({ kind: "insert", term: "α a" });
    await window.make({ kind: "insert", term: "# G f" });
    await window.make({ kind: "solve", face: window.id("Goal-0") });
    assert(Object.keys(cells(window)).length > Object.keys(first).length);
    await finish({ window, coq });
    assert.deepEqual(cells((await editIn(t, coq.directory)).window), cells(window));
  });
});

describe("the journal", () => {
  it("of version 0.1 is offered back, for a file and for an inline script", async (t) => {
    for (const tactic of ['diagram edit "proof.diag"', 'diagram step ""']) {
      const directory = realpathSync(temporaryDirectory({ "Test.v": proving(SQUARES, tactic) }));
      const inline = JSON.stringify([`${directory}/./Test.v`, "pasting", ""]);
      const key = tactic.includes("edit") ? join(directory, "proof.diag") : inline;
      const name = createHash("sha256").update(key).digest("hex").slice(0, 24);
      writeFiles(directory, { [`state/commutative-diagrams/journal/${name}.diag`]: SCRIPT });
      const { window, coq } = await editIn(t, directory);
      await window.send({ kind: "answer", answer: "Restore" });
      assert.deepEqual(window.steps, [RIGHT, LEFT]);
      await window.send({ kind: "finish" });
      assert((await coq.done).ok);
      assert.deepEqual(journals(directory), []);
    }
  });
});
