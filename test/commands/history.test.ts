import assert from "node:assert/strict";
import { it } from "node:test";
import {
  begin,
  current,
  record,
  redo,
  replay,
  runnerIn,
  scriptToSave,
  undo,
  withScript,
} from "../../engine/commands/history";
import { start } from "../../engine/diagram/start";
import { parseCommand } from "../../engine/script/parse";
import { parseScript, printScript } from "../../engine/script/script";
import { PRELUDE } from "../support/coq";
import { RECTANGLE } from "./cases";
import { live } from "./live";

const RIGHT = "rewrite g:r to q:k by Right";
const LEFT = "rewrite f:q to p:h by Left";
const script = (...lines: string[]) => parseScript(lines.map((line) => `${line}\r\n`).join("")).script;
const saved = (history) => printScript(scriptToSave(history)).split("\r\n").slice(0, -1);

it("a history", (t) =>
  live(`${PRELUDE} Lemma it ${RECTANGLE}. Proof. diagram run. Abort.`, async (coq) => {
    const { diagram } = await start(coq);
    const replayed = (...lines: string[]) => replay(coq, begin(diagram, script(...lines)));

    await t.test("stops at the first failing line, and saves the rest for redo", async () => {
      const history = await replayed("# mine", RIGHT, "shrink Gaol-0", "no such command", "succeed");
      assert.equal(history.failure.line, 3);
      assert.deepEqual(saved(history), [
        "version 1",
        "# mine",
        RIGHT,
        "#> shrink Gaol-0",
        "#> no such command",
        "#> succeed",
      ]);
    });

    await t.test("passes over undone lines, which redo runs", async () => {
      const history = await replayed("version 1", RIGHT, `#> ${LEFT} # again`);
      assert.equal(history.done.size, 1);
      assert.deepEqual(saved(await redo(runnerIn(coq), history)), ["version 1", RIGHT, `${LEFT} # again`]);
    });

    await t.test("records after the last step, and keeps what lies ahead", async () => {
      const { history } = await record(
        runnerIn(coq),
        undo(await replayed(RIGHT, "# mine", LEFT)),
        parseCommand("shrink Goal-0"),
      );
      assert.deepEqual(saved(history), ["version 1", RIGHT, "shrink Goal-0", "# mine", `#> ${LEFT}`]);
    });

    await t.test("records the step that lies ahead only once", async () => {
      const { history } = await record(runnerIn(coq), undo(await replayed(RIGHT, LEFT)), parseCommand(LEFT));
      assert.deepEqual(saved(history), ["version 1", RIGHT, LEFT]);
    });

    await t.test("records no step that fails", async () => {
      assert.match((await record(runnerIn(coq), await replayed(), parseCommand("split a"))).message, /is a node/);
    });

    await t.test("keeps the steps before an edit", async () => {
      const history = await replayed(RIGHT, LEFT, "succeed");
      const edited = withScript(history, script("# new", RIGHT, "solve Goal-0", "succeed"));
      assert.equal(current(edited), history.done.first().after);
      assert.equal(current(await replay(coq, edited)).ended, "succeed");
    });

    await t.test("gives back an unchanged proof byte for byte", async () => {
      const lines = ["VERSION  1", `\t${RIGHT} `, "", LEFT, "succeed # done", '#@ at "a" 0 0'];
      assert.deepEqual(saved(await replayed(...lines)), lines);
    });
  }));
