/** `solve` on a face that is a string diagram. */
import type { Proof } from "../../category/proof";
import { type Face, sidesOf } from "../../diagram/diagram";
import { awaited } from "../../diagram/proofs";
import type { OpenFace, Transaction } from "../../diagram/transaction";
import { once } from "../../once";
import type { CommandOf } from "../../script/command";
import type { Progress } from "../../schedule/outcome";
import type { CellReading } from "../../schedule/reading";
import type { Watcher } from "../../solver/problem";
import { Cells, isStructured } from "../../strict/script/cells";
import type { Move } from "../../strict/script/moves";
import { stripOf } from "../../strict/script/strip";
import type { Effort } from "../../strict/search/policy";
import type { CellTheory } from "../../strict/search/theory";
import type { CellSolution } from "../../strict/solve";
import { facesFor, lift, type Sources, sourcesFor } from "./sources";

/** How a search closed a face. */
export interface Strip extends Sources {
  readonly theory: CellTheory;
  readonly moves: () => readonly Move[];
}

const strips = new WeakMap<Proof, Strip>();

export const stripBehind = ({ work }: Face): Strip | undefined => work?.closing && strips.get(work.closing);

/** Closes the face by what a search of cells has found for it. */
export async function closeByCells(
  transaction: Transaction,
  face: OpenFace,
  { proof, found }: CellSolution,
  sources: Sources,
): Promise<void> {
  const closing = await lift(transaction, proof, sources.faces, face);
  const theory = found?.theory ?? sources.ruleSource.theory("opened", "library");
  const moves = once(() => (found ? stripOf(Cells.of(transaction.coq), theory, found.search) : []));
  strips.set(closing, { ...sources, theory, moves });
  transaction.close(face, closing);
}

/** Whether the script has added faces that may go into the proof of this one. */
export const hasFaces = (transaction: Transaction, face: OpenFace): boolean => facesFor(transaction, face).length > 0;

/** In a script of paths alone, later lines may count on which open faces the search of paths uses. */
export function mayRestOnOpenFace(transaction: Transaction, face: OpenFace): boolean {
  const { diagram } = transaction;
  return (
    diagram.usesStrings !== true && facesFor(transaction, face).some((other) => awaited(diagram, other).length > 0)
  );
}

/** The face as the search of cells sees it. That search reports `closed` once it has closed the face. */
export async function cellsOf(
  transaction: Transaction,
  face: OpenFace,
  command: CommandOf<"solve">,
  closed: Progress,
  watcher?: Watcher,
): Promise<CellReading | undefined> {
  const cells = Cells.of(transaction.coq);
  const { snapshot } = transaction.diagram;
  const goal = await cells.sides(snapshot, sidesOf(face));
  if (!goal) return undefined;
  const sources = once(() => sourcesFor(transaction, command.using, face, facesFor(transaction, face)));
  const theoryOf = async (effort: Effort): Promise<CellTheory> => {
    const ruleSource = (await sources()).ruleSource.within(effort, watcher);
    return ruleSource.theory("opened", "library");
  };
  return {
    goal,
    isStructured: isStructured(goal.left) || isStructured(goal.right),
    narrows: true,
    theory: async (effort) => ((await sources()).ruleSource.isStructured ? theoryOf(effort) : undefined),
    describe: (values) => cells.spell(snapshot, values),
    close: async (solution) => {
      await closeByCells(transaction, face, solution, await sources());
      return { kind: "answer", value: closed };
    },
    explain: async (search, effort) => {
      const difference = search.difference();
      return {
        message: await search.explain(effort),
        missing: difference && (await cells.equation(snapshot, difference.core)),
      };
    },
  };
}
