import assert from "node:assert/strict";
import { describe, it, type TestContext } from "node:test";
import fc from "fast-check";
import { coqc, temporaryDirectory } from "../support/coq";
import { slowFuzzing } from "../support/fuzz";
import { eventually, journals } from "./compiling";
import * as G from "./goals";
import { move, SUPPOSED, supposing } from "./moves";
import { accepted, edit, editIn, type TestWindow } from "./window";

/** The proof as the user sees it, whichever face is shown and however it is drawn. */
const seen = ({ view: { open, closed } }: TestWindow) =>
  [open, closed].map((faces) => faces.map(({ name, text }) => `${name} : ${text}`));

const walks = fc.noShrink(fc.noBias(fc.array(fc.tuple(fc.nat(999), fc.nat(99)), { minLength: 15, maxLength: 25 })));

const start = (t, goal: string) => edit(t, G.proving(supposing(goal), 'diagram edit "proof.diag"', SUPPOSED));

/** A suggestion always works, and nothing makes the engine fail. It answers whether the move had its effect. */
async function play(window: TestWindow, message): Promise<boolean> {
  const problem = await window.attempt(message);
  const isOffer = message.kind === "gesture" && message.gesture.kind === "offer";
  if (problem) assert(!isOffer && !problem.includes("engine failed"), `${problem}\n${window.script.text}`);
  return !problem;
}

function gestures(t: TestContext, goals: fc.Arbitrary<string>) {
  return fc.asyncProperty(goals, walks, async (goal, walk) => {
    const { window, coq } = await start(t, goal);
    for (const [kind, choice] of walk) {
      const [before, message] = [seen(window), await move(window, kind, choice)];
      if (!message || !(await play(window, message)) || message.kind !== "gesture") continue;
      await window.send({ kind: "undo" });
      assert.deepEqual(seen(window), before);
      await window.send({ kind: "redo" });
    }
    const last = seen(window);
    await window.send({ kind: "finish" });
    await accepted(coq);
    const again = await editIn(t, coq.directory);
    assert.deepEqual(seen(again.window), last, coq.read());
    again.coq.kill();
  });
}

/** The steps in a text, undone or not. `succeed` is Finish's own. */
const stepsIn = (text = "") =>
  text
    .split("\n")
    .map((line) => line.replace(/^#> /, ""))
    .filter((line) => !/^(#|version|succeed|$)/.test(line));

/** The first invariant: `Qed` accepts the steps that are shown, with nothing after them. */
async function assertComplete(goal: string, { steps }: TestWindow): Promise<void> {
  const script = [...steps, "succeed"].join("\n");
  const files = { "Test.v": G.proving(supposing(goal)), "proof.diag": script };
  const { ok, output } = await coqc(temporaryDirectory(files), "Test.v");
  assert(ok, `${script}\n${output}`);
}

function mishaps(t: TestContext, goals: fc.Arbitrary<string>) {
  return fc.asyncProperty(goals, walks, async (goal, walk) => {
    let { window, coq } = await start(t, goal);
    const { directory } = coq;
    /** The second invariant: each of these is in the file or in a journal. */
    const kept = new Set<string>();
    let checked: string | undefined;

    const endings = {
      reload: () => window.socket.destroy(),
      kill: () => coq.kill(),
      cancel: () => window.send({ kind: "cancel" }),
      finish: () => window.send({ kind: "finish" }),
    };
    async function restart(how: keyof typeof endings): Promise<void> {
      const proof = () => coq.read()?.match(/^[^#\n].*/gm) ?? [];
      const before = proof();
      await endings[how]();
      if (how === "finish") await accepted(coq);
      await coq.done;
      await eventually(() => window.closed || window.socket.destroyed);
      if (how !== "finish" && before.includes("succeed")) assert.deepEqual(proof(), before);
      ({ window, coq } = await editIn(t, directory));
    }
    const retype = async (change: (lines: string[]) => string[]) =>
      void (await window.attempt({ kind: "edit", text: change(window.script.text.split("\n")).join("\n") }));

    for (const [kind, choice] of walk) {
      const line = choice % window.script.text.split("\n").length;
      const before = stepsIn(window.script.text);
      let discards = false;
      if (kind % 20 < 3) await restart(Object.keys(endings)[choice % 4] as keyof typeof endings);
      else if (kind % 20 === 3)
        await retype((lines) => lines.toSpliced(line, 0, choice % 3 ? "# a remark" : "no step"));
      else if (kind % 20 === 4) discards = (await retype((lines) => lines.toSpliced(line, 1)), true);
      else if (kind % 20 === 5) await window.send({ kind: "seek", line });
      else if (kind % 20 === 6 && window.view.scene.view === "glued")
        await window.send({ kind: "pin", node: window.view.scene.nodes[0].id, cell: { column: -choice, row: 0 } });
      else if (kind % 20 < 12 && window.answers.includes("Restore"))
        await window.send({ kind: "answer", answer: "Restore" });
      else {
        const message = await move(window, Math.floor(kind / 20), choice);
        discards = message?.kind === "recordTiling";
        if (message) await play(window, message);
      }

      const now = stepsIn(window.script.text);
      for (const step of now) kept.add(step);
      for (const step of before) if (discards && !now.includes(step)) kept.delete(step);
      const stored = [coq.read(), ...journals(directory)].flatMap((text) => stepsIn(text));
      assert.deepEqual(
        [...kept].filter((step) => !stored.includes(step)),
        [],
      );

      if (window.view.verdict?.kind === "complete" && checked !== window.steps.join())
        await assertComplete(goal, window);
      checked = window.steps.join();
    }
    coq.kill();
  });
}

describe("a random walk in the editor", async () => {
  const families = [
    {
      family: "paths",
      runs: 3,
      goals: [G.SQUARES, G.NATURALITY, G.INVERSE, G.CONE, G.UNIQUENESS, G.MONIC, G.CANCELLATION],
    },
    { family: "goals with several parts", runs: 2, goals: [G.FUNCTOR_LAWS, G.TWO_SQUARES, G.BOTH_SNAKES] },
    { family: "string diagrams of a bicategory", runs: 1, goals: [G.SNAKE] },
    ...((await G.hasMonoidalCategories())
      ? [{ family: "string diagrams with a symmetry", runs: 2, goals: [G.COMMUTATIVE, G.COPYING] }]
      : []),
  ];
  for (const { family, runs, goals } of families) {
    it(`on ${family}: gestures can be undone, and record a script that a fresh Coq replays to the same state`, (t) =>
      fc.assert(gestures(t, fc.constantFrom(...goals)), slowFuzzing(runs)));
    it(`on ${family}: edits, reloads and kills lose no step, and a proof that is called complete passes Qed`, (t) =>
      fc.assert(mishaps(t, fc.constantFrom(...goals)), slowFuzzing(runs)));
  }
});
