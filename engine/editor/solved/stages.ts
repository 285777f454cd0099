/** What a `solve` found by changing its goal: the changes, and the equations that they left for a search. */
import { List } from "immutable";
import type { Change } from "../../../protocol/goals";
import { mustBeOpen } from "../../commands/resolve";
import { adoptedFor } from "../../commands/solve";
import { fitted } from "../../diagram/proofs";
import { start } from "../../diagram/start";
import { Transaction } from "../../diagram/transaction";
import { nodesOf, type SearchResult } from "../../schedule/outcome";
import { name } from "../../script/command";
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
      if (node.kind !== "change") return node.kind === "search" ? [node.finding] : [];
      return [
        { title: node.lemma ?? node.change, detail: CHANGES[node.change] ?? "Leaves the premises of this lemma." },
      ];
    })
  );
}

/** The goal that a search of paths has closed, as if a script had solved it. */
export async function asSolved({ coq, solution }: SearchResult & { kind: "paths" }): Promise<Solved | undefined> {
  const initial = await start(coq);
  if (initial.kind === "mistake" || solution.kind !== "proved") return undefined;
  const transaction = new Transaction(coq, initial.diagram);
  const face = mustBeOpen(transaction, transaction.face(initial.diagram.goal));
  const proof = fitted(solution.proof, face);
  if (!proof) return undefined;
  transaction.close(face, proof);
  const command = { kind: "solve", face: name(face.name), using: [] } as const;
  const done = List([{ index: 0, command, after: transaction.diagram }]);
  return solveOf({ script: { lines: [] }, initial: initial.diagram, done }, face.id);
}
