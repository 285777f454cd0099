import assert from "node:assert/strict";
import { it } from "node:test";
import fc from "fast-check";
import { accepts, PRELUDE, SHOW_FAILURES } from "../support/coq";
import { slowFuzzing } from "../support/fuzz";
import { FALSE_CHASES, falseChase } from "./models";

/** One Coq takes this many, since it is slow to load the library. */
const BATCH = 10;

/** Coq's work on one goal, in thousands of allocated words. The trace adds to it. */
const MOST_WORK = 400_000;

it("gives up soon on each chase that has a counter-model", () =>
  fc.assert(
    fc.asyncProperty(fc.noShrink(fc.noBias(fc.integer({ min: 1, max: 100_000 }))), async (seed) => {
      const goals = Array.from({ length: BATCH }, (_, i) => falseChase(seed + i, i % 2 === 0));
      const proofs = goals.map((goal) => `Lemma wrong ${goal}. Proof. Fail diagram solve. Abort.`);
      const { output } = await accepts(
        `${PRELUDE}${FALSE_CHASES}Set Debug "diagram".\n${proofs.join("\n")}`,
        SHOW_FAILURES,
      );
      assert.equal(output.replace(/\s+/g, " ").match(/No proof was found|No arrows? w\w+ found/g)?.length, BATCH);
      assert.match(output, /coq\/chase\/apply/);
      const work = [...output.matchAll(/\[(\d+)\] coq\//g)].reduce(
        (most, [, words]) => Math.max(most, Number(words)),
        0,
      );
      assert(work < MOST_WORK, `${work} for the seed ${seed}`);
    }),
    slowFuzzing(1),
  ));
