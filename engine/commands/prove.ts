/** `solve` and `prove`: closing a face by search, or by a Coq tactic. */
import { Prove } from "../../protocol/coq";
import { samePath } from "../category/path";
import { byFact, chain } from "../category/proof";
import type { Draft } from "../diagram/draft";
import { awaited, independentOf, withPremises } from "../diagram/proofs";
import { advance, thingsOn, Transport } from "../diagram/transport";
import type { CommandOf } from "../script/command";
import { Refusal } from "../script/scanner";
import type { Problem } from "../solver/problem";
import { addChild } from "./children";
import { showFace } from "./complaints";
import { equations, knownIn } from "./equations";
import { closeBy } from "./merge";
import { face as faceNamed, mustBeOpen, openFace } from "./resolve";

/** Hears what share of its bound a search has spent, and ends it by answering false. */
export type Watcher = Problem["proceed"];

export async function solveFace(draft: Draft, command: CommandOf<"solve">, proceed?: Watcher): Promise<void> {
  const target = await faceNamed(draft, command.face);
  // A face that has its whole proof is as solved as it can be.
  if (awaited(draft.diagram, target).length === 0) return;
  const named = await equations(draft, command.using, mustBeOpen(draft, target, command.face));
  const face = mustBeOpen(draft, target);
  const goal = face.work.remaining;
  if (samePath(goal.left, goal.right)) return draft.close(face, chain(goal.left, []));

  const bound = command.longest === undefined ? "" : ` on paths of at most ${command.longest} arrows`;
  const stuck = (why: string): Refusal =>
    new Refusal(`cannot solve the face ${face.name}${bound}${why}`, command.face.span);
  const length = Math.max(goal.left.arrows.length, goal.right.arrows.length);
  if (length > (command.longest ?? Infinity)) throw stuck(`: one of its sides has ${length}.`);

  const { coq, diagram } = draft;
  const { snapshot } = diagram;
  const usable = independentOf(diagram, face.id);
  const proofs = [...diagram.faces].sort((a, b) => Number(a.status === "open") - Number(b.status === "open"));
  const { solve } = await import("../solver/solve");
  const solution = await solve(coq, {
    snapshot,
    goal,
    sides: face.origin === "goal" && face.work.left.isEmpty() && face.work.right.isEmpty() ? coq.call.goal : undefined,
    known: [...knownIn(draft, named), ...proofs.map(({ proof }) => proof).filter(usable)],
    facts: [...named.facts, ...coq.call.context.facts.filter((fact) => coq.terms.fact(fact).premises.length > 0)],
    hypotheses: coq.call.context.rules,
    using: named.rules,
    library: "all",
    longest: command.longest,
    proceed,
  });
  if (solution.kind === "proved")
    return draft.close(
      face,
      withPremises(solution.proof, (premise) => addChild(draft, face, premise).proof),
    );
  const { explainFailure } = await import("../solver/failure");
  throw stuck(`.\n${await explainFailure(coq, snapshot, solution)}`);
}

export async function prove(draft: Draft, { face: ref, tactic }: CommandOf<"prove">): Promise<void> {
  const face = await openFace(draft, ref);
  const { coq, terms } = draft;
  const since = draft.diagram.snapshot;
  const answer = await coq.ask(Prove, { snapshot: since, ...face.work.remaining, tactic: tactic.text });
  const failure = async (reason: string): Promise<Refusal> =>
    new Refusal(`the tactic does not prove ${await showFace(draft, face)}: ${reason}`, tactic.span);
  if (answer.kind === "refusal") throw await failure(answer.reason);
  const { snapshot, fact } = answer.value;
  coq.tactics.set(fact, tactic.text);
  const proof = byFact(terms, fact);
  await advance(draft, snapshot);
  const move = snapshot === since ? undefined : await Transport.of(coq, snapshot, thingsOn([proof.left, proof.right]));
  if (!(await closeBy(draft, face, move?.forward(proof) ?? proof))) throw await failure("it proves another equation.");
}
