/** What a `solve` found by changing its goal: the changes, and the equations that they left for a search. */
import { List } from "immutable";
import { ReadSquares } from "../../../protocol/cells";
import type { Change } from "../../../protocol/goals";
import { mustBeOpen } from "../../commands/resolve";
import { adoptedFor } from "../../commands/solve";
import { closeByCells } from "../../commands/strings/solve";
import { sourcesFor } from "../../commands/strings/sources";
import type { Coq } from "../../coq/coq";
import { fitted } from "../../diagram/proofs";
import { attempt, start } from "../../diagram/start";
import { type OpenFace, Transaction } from "../../diagram/transaction";
import { nodesOf, type SearchResult } from "../../schedule/outcome";
import { name } from "../../script/command";
import { Cells } from "../../strict/script/cells";
import { type Solved, solveOf } from "./solved";

const CHANGES: Readonly<Partial<Record<Change["kind"], string>>> = {
  introduce: "Introduces the variables.",
  split: "Splits the goal into its parts.",
  choose: "Chooses a path for an unknown arrow.",
  restate: "Restates the equation in the underlying category.",
  congruence: "Keeps the subterms in which the sides differ.",
  simplify: "Computes the definitions with cbn.",
};

export type Stage = { readonly title: string; readonly detail: string } | SearchResult;

/** In the order of the proof. There are none if a search closed the face as it stood. */
export function stagesOf({ closed }: Solved): Stage[] | undefined {
  const derivation = adoptedFor(closed)?.derivation;
  return (
    derivation &&
    nodesOf(derivation).flatMap((node): Stage[] => {
      if (node.kind === "search") return isByCoherence(node.finding) ? [] : [node.finding];
      if (node.kind !== "change") return [];
      return [
        { title: node.lemma?.replace(/^@/, "") ?? node.change, detail: CHANGES[node.change] ?? "Leaves the premises of this lemma." },
      ];
    })
  );
}

export const isByCoherence = (finding: SearchResult): boolean => finding.kind === "cells" && !finding.solution.found;

/** A search's goal in that search's own session, as if a script had solved it. */
export interface SolvedApart extends Solved {
  readonly coq: Coq;
}

/** The search that has made the whole proof, on the goal as it stood or as `cbn` left it. */
export async function onlySearchOf({ closed }: Solved): Promise<SolvedApart | undefined> {
  const derivation = adoptedFor(closed)?.derivation;
  const nodes = derivation ? nodesOf(derivation) : [];
  const [search, other] = nodes.flatMap((node) => (node.kind === "search" ? [node.finding] : []));
  const keepsSides = nodes.every((node) => node.kind !== "change" || node.change === "simplify");
  return search && keepsSides && !other ? asSolved(search) : undefined;
}

const replays = new WeakMap<SearchResult, Promise<SolvedApart | undefined>>();

/** There is none if the search has left a part of its goal to later stages. */
export function asSolved(finding: SearchResult): Promise<SolvedApart | undefined> {
  const replayed = replays.get(finding) ?? replay(finding);
  replays.set(finding, replayed);
  return replayed;
}

async function replay(finding: SearchResult): Promise<SolvedApart | undefined> {
  const coq = finding.kind === "paths" ? finding.coq : await finding.paths();
  const initial = await start(coq);
  if (initial.kind === "mistake") return undefined;
  const transaction = new Transaction(coq, initial.diagram);
  const face = mustBeOpen(transaction, transaction.face(initial.diagram.goal));
  const closed = await attempt(transaction, () => close(transaction, face, finding));
  if (closed.kind === "mistake" || !closed.diagram.open.isEmpty()) return undefined;
  const command = { kind: "solve", face: name(face.name), using: [] } as const;
  const done = List([{ index: 0, command, after: closed.diagram }]);
  const solved = solveOf({ script: { lines: [] }, initial: initial.diagram, done }, face.id);
  return solved && { ...solved, coq };
}

async function close(transaction: Transaction, face: OpenFace, finding: SearchResult): Promise<void> {
  const { coq } = transaction;
  if (finding.kind === "paths") {
    const proof = finding.solution.kind === "proved" ? fitted(finding.solution.proof, face) : undefined;
    return proof && transaction.close(face, proof);
  }
  const { found } = finding.solution;
  // The cells of globular squares are not those that a script reads.
  if (!found || (await coq.demand(ReadSquares, { snapshot: 0, paths: [face.left] }))) return;
  Cells.of(coq, found.theory.reader);
  await closeByCells(transaction, face, finding.solution, await sourcesFor(transaction, [], face));
}
