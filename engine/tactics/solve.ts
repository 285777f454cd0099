import type { Recording } from "../../protocol/recording";
import type { Outcome, Proved, SolveCall } from "../../protocol/tactics";
import { certify } from "../category/certificate";
import { backwards, byFact, chain, pending, type Proof } from "../category/proof";
import type { Coq } from "../coq/coq";
import { solveWithSums } from "../linear/solve";
import { explainFailure, onlySufficient } from "../solver/failure";
import type { Solution } from "../solver/problem";

const ADVICE =
  'Name the lemmas that it needs after "using", or run "diagram norm" to leave the missing face as the goal.';

/** `diagram solve` and `diagram norm`. */
export async function solveTactic(coq: Coq, call: SolveCall, recording: Recording): Promise<Outcome | Proved> {
  const { terms } = coq;
  const { context, using } = call;
  const isPlain = (fact: number): boolean => terms.fact(fact).premises.length === 0;
  const solution = await solveWithSums(coq, {
    snapshot: 0,
    goal: terms.equation(call.goal),
    sides: call.goal,
    known: [...using.facts, ...context.facts].filter(isPlain).map((fact) => byFact(terms, fact)),
    facts: [...using.facts, ...context.facts.filter((fact) => !isPlain(fact))],
    named: using.facts,
    hypotheses: context.rules,
    using: using.rules,
    library: "all",
    effort: call.effort,
  });
  if (solution.kind === "stuck" && !call.partial) {
    // Coq can take longer to print a large goal than a short search takes.
    if (call.quiet) return { kind: "failed", message: "No proof was found." };
    const bound = solution.exhausted ? [`"Set Diagram Effort ${4 * call.effort}" raises the bound fourfold.`] : [];
    return { kind: "failed", message: [await explainFailure(coq, 0, solution), ...bound, ADVICE].join("\n") };
  }
  if (solution.kind === "proved" && !recording.pictures && !coq.wantsPlainForm)
    return { kind: "proved", snapshot: 0, certificate: certify(terms, call.goal, solution.proof) };
  const answer = await coq.conclude(0, solution.kind === "proved" ? solution.proof : upToMissingFace(solution));
  if (answer.kind === "refusal") return { kind: "failed", message: answer.reason };
  const caveat = solution.kind === "stuck" && !call.quiet && onlySufficient(solution);
  if (caveat) await coq.notice(`The goal that remains is the missing face. ${caveat}`);
  const recordIn = recording.pictures;
  const { rewrites } = solution.kind === "proved" ? solution.proof : solution.left;
  if (recordIn) await (await import("../export/record")).recordTiling(recordIn, coq, rewrites);
  return { kind: "done" };
}

function upToMissingFace({ left, right, missing }: Solution & { kind: "stuck" }): Proof {
  return chain(left.left, [
    ...left.rewrites,
    { at: missing.at, by: pending(0, missing), reversed: false },
    ...backwards(right.rewrites),
  ]);
}
