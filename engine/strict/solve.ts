/** `diagram solve` and `diagram norm` on a goal of the strict layer. */
import type { MessageConnection } from "vscode-jsonrpc";
import type { Recording } from "../../protocol/recording";
import { Conclude, Describe, Explore, type Nodes, type StrictCall } from "../../protocol/strict";
import type { Outcome } from "../../protocol/tactics";
import { explainFailure } from "./failure";
import { nodesOf } from "./proof/certificate";
import type { Argument, Proof } from "./proof/derivation";
import { byEquation, converse, transitivity, within } from "./rewriting/equality";
import { type Difference, nearest } from "./search/difference";
import { Effort } from "./search/policy";
import { Prover } from "./search/prover";
import { Reader, type Sides } from "./search/reader";
import type { Search } from "./search/search";
import { Theory } from "./search/theory";

const ADVICE = 'Name the lemmas that it needs after "using", or run "diagram norm" to leave that part as the goal.';

export function nodes(values: readonly Argument[]): Nodes {
  return nodesOf((expressions) => values.map((value) => expressions.value(value)));
}

function upToDifference({ decider }: Theory, search: Search, { states, context, core }: Difference): Proof {
  const gap = within(states[0].diagram, context, byEquation({ ...core, reason: { kind: "goal" } }));
  return {
    ...search.goal,
    steps: transitivity(decider, search.path(states[0]), gap, converse(search.path(states[1]))).steps(),
  };
}

export interface Solved {
  readonly goal: Sides;
  readonly theory: Theory;
  /** A goal that holds by the structure alone needs none. */
  readonly search?: Search;
}

export async function solveStrictly(
  connection: MessageConnection,
  call: StrictCall,
  { plain }: Recording,
  onSolved?: (solved: Solved) => Promise<void>,
): Promise<Outcome> {
  const [reader, effort] = [new Reader(), new Effort(call.effort)];
  reader.learn(call.news);
  const theory = new Theory(reader, (questions) => connection.sendRequest(Explore, questions), effort);
  const prover = new Prover(theory, effort);
  const conclude = async (proof: Proof): Promise<Outcome> => {
    const refusal = await connection.sendRequest(Conclude, nodes([proof]));
    if (refusal !== null) return { kind: "failed", message: `Coq refuses the proof that was found: ${refusal}` };
    if (plain !== undefined) await (await import("./plain/record")).recordStrictProof(plain, connection, proof);
    return { kind: "done" };
  };

  const goal = reader.sides(call.goal);
  const close = async (proof: Proof, search?: Search): Promise<Outcome> => {
    const outcome = await conclude(proof);
    if (outcome.kind === "done") await onSolved?.({ goal, theory, search });
    return outcome;
  };
  if (theory.decider.equal(goal.left, goal.right)) return close(theory.decider.proof(goal.left, goal.right));
  theory.adopt(call.using, "using");
  theory.adopt(call.context, "hypothesis");
  const search = prover.search(goal);
  const proof = await prover.prove(search);
  if (proof) return close(proof, search);

  const difference = nearest(theory.decider, search);
  if (call.partial) return conclude(upToDifference(theory, search, difference));
  const describe = (values: readonly Argument[]): Promise<readonly string[]> =>
    connection.sendRequest(Describe, nodes(values));
  const why = await explainFailure(describe, goal, difference, effort.spent >= 1 ? call.effort : undefined);
  return { kind: "failed", message: `${why}\n${ADVICE}` };
}
