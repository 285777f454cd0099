/** Test cases that are each a small Coq proof, and share one run of the real `coqc`. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { compile, type CompileOptions, PRELUDE, UNIMATH_FLAGS } from "../support/coq";

export const coqString = (text: string) => `"${text.replaceAll('"', '""')}"`;

/** Two squares side by side, with `f`, `g` on top, `h`, `k` below, and `p`, `q`, `r` going down. */
export const ARROWS = `(C : category) (a b c x y z : C)
  (f : a --> b) (g : b --> c) (h : x --> y) (k : y --> z) (p : a --> x) (q : b --> y) (r : c --> z)`;
export const SQUARES = `${ARROWS} (Left : f · q = p · h) (Right : g · r = q · k)`;
export const RECTANGLE = `${SQUARES} : f · g · r = p · h · k`;

/** Checks what `Print Assumptions` says. It also lists the definitions that `-type-in-type` let through. */
export function noAxioms(output: string) {
  assert.match(output, /Closed under the global context|Type hierarchy is collapsed|unsafe/);
  // The definition of a functor category rests on function extensionality.
  const axioms = [...output.matchAll(/^(\S+)\s+:/gm)].map(([, name]) => name);
  assert.deepEqual(
    axioms.filter((name) => !/^(funcontr|isweqtoforallpaths)Axiom$/.test(name)),
    [],
  );
}

const MARK = "-- case --";

/** Declare all cases before the first runs. A statement is a lemma's binders and conclusion. */
export function cases(preamble = PRELUDE, options: CompileOptions = {}) {
  const bodies: string[] = [];
  const flags = [...(options.flags ?? UNIMATH_FLAGS), "-test-mode"];
  const run = (some: string[]) =>
    compile(
      [preamble, "Set Printing Width 1000.", ...some.map((body) => `Goal Type. idtac "${MARK}". Abort.\n${body}`)].join(
        "\n",
      ),
      { ...options, flags },
    );

  /** What Coq prints for each case. After a case that it refuses, a new run takes the remaining ones. */
  async function runAll() {
    const outcomes: { output?: string; error?: string }[] = [];
    while (outcomes.length < bodies.length) {
      const { ok, stdout, stderr } = await run(bodies.slice(outcomes.length));
      const outputs = stdout.split(MARK).slice(1);
      assert(outputs.length > 0, stderr);
      outcomes.push(...outputs.map((output, i) => (ok || i < outputs.length - 1 ? { output } : { error: stderr })));
    }
    return outcomes;
  }
  let outcomes: ReturnType<typeof runAll> | undefined;

  /** Coq accepts the text, and what it prints passes the check. */
  function prints(title: string, body: string, check: (output: string) => void) {
    const index = bodies.push(`Module Case${bodies.length}.\n${body}\nEnd Case${bodies.length}.`) - 1;
    it(title, async () => {
      const { output, error } = (await (outcomes ??= runAll()))[index];
      check(output ?? assert.fail(error));
    });
  }

  /** The tactics prove the statement from no axiom. */
  function provedBy(title: string, statement: string, tactics: string) {
    prints(title, `Lemma it ${statement}.\nProof.\n${tactics}\nQed.\nPrint Assumptions it.`, noAxioms);
  }

  /** The script proves the statement, and `rest` the goals that it leaves. */
  function proves(title: string, statement: string, script: string, rest = "") {
    provedBy(title, statement, `diagram exec ${coqString(script)}.\n${rest}`);
  }

  /** The script leaves exactly these goals, in this order. */
  function leaves(title: string, statement: string, script: string, goals: string[]) {
    const show = 'all: match goal with |- ?G => idtac "goal:" G end.';
    prints(title, `Lemma it ${statement}.\nProof.\ndiagram exec ${coqString(script)}.\n${show}\nAbort.`, (output) =>
      assert.deepEqual(
        [...output.matchAll(/^goal: \((.*)\)$/gm)].map(([, goal]) => goal),
        goals,
      ),
    );
  }

  /** The tactic fails with this error, `try` catches it, and the goal stays as it was. */
  function fails(title: string, statement: string, tactic: string, error: RegExp | string) {
    const kept = `match goal with |- ?G => try (${tactic}); match goal with |- ?H => constr_eq G H end end`;
    prints(title, `Lemma it ${statement}.\nProof.\nFail ${tactic}.\n${kept}.\n1: idtac.\nAbort.`, (output) => {
      const message = output
        .replace(/^[^]*indeed failed with message:/, "")
        .replace(/\s+/g, " ")
        .trim();
      if (typeof error === "string") assert.equal(message.replace(/ The editor cannot open: .*/, ""), error);
      else assert.match(message, error);
    });
  }

  function refuses(title: string, statement: string, script: string, error: RegExp | string) {
    fails(title, statement, `diagram exec ${coqString(script)}`, error);
  }

  return { prints, provedBy, proves, leaves, fails, refuses };
}
