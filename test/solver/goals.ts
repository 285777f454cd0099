/** Tries the solver on many goals in one run of Coq, with one test for each goal. */
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { accepts, PRELUDE, SHOW_FAILURES } from "../support/coq";

export interface Goal {
  readonly statement: string;
  readonly tactic: string;
}

/** Whether each goal is closed by a proof that the kernel accepts, and Coq's message if it is not. */
export async function attempt(preamble: string, goals: readonly Goal[]) {
  const tries = goals.map(
    ({ statement, tactic }, n) =>
      `Goal ${statement}. intros. idtac "<<${n}". Fail (abstract (${tactic}); gfail 0 "CLOSED"). idtac "${n}>>". Abort.`,
  );
  const end = /Section (\w+)\./.exec(preamble)?.[0].replace("Section", "End") ?? "";
  const { stdout } = await accepts(`${PRELUDE}${preamble}\n${tries.join("\n")}\n${end}\n`, SHOW_FAILURES);
  return goals.map((_, n) => {
    const message = stdout.slice(stdout.indexOf(`<<${n}\n`), stdout.indexOf(`\n${n}>>`)).replace(/\s+/g, " ");
    return { closed: message.includes("CLOSED"), message };
  });
}

interface Claims {
  proves(title: string, statement: string, using?: string): void;
  /** The solver searches, and reports that it found nothing. */
  leaves(title: string, statement: string, message?: RegExp): void;
  runs(title: string, statement: string, tactic: string): void;
  fails(title: string, statement: string, tactic: string, message: RegExp): void;
}

export function goals(title: string, preamble: string, claims: (claims: Claims) => void) {
  describe(title, () => {
    const all: Goal[] = [];
    let results: ReturnType<typeof attempt> | undefined;
    const claim = (title: string, goal: Goal, check: (result: { closed: boolean; message: string }) => void) => {
      const n = all.push(goal) - 1;
      it(title, async () => check((await (results ??= attempt(preamble, all)))[n]));
    };
    const runs = (title: string, statement: string, tactic: string) =>
      claim(title, { statement, tactic }, ({ closed, message }) => assert(closed, message));
    const fails = (title: string, statement: string, tactic: string, expected: RegExp) =>
      claim(title, { statement, tactic }, ({ message }) => assert.match(message, expected));
    claims({
      runs,
      fails,
      proves: (title, statement, using) =>
        runs(title, statement, using ? `diagram solve using ${using}` : "diagram solve"),
      leaves: (title, statement, expected = /No proof was found/) => fails(title, statement, "diagram solve", expected),
    });
  });
}

export const requires = (...modules: string[]) =>
  modules.map((name) => `Require Import UniMath.CategoryTheory.${name}.\n`).join("");
