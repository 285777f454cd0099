/** What a `solve` found by a chase: its arrows, one at a time, and the lines that make them with no search. */
import { arrowsMadeBy, diagramAfter, spineOf } from "../../commands/chase/handover";
import { commandOf, describe, siteOf } from "../../commands/chase/lines";
import { current, type History, record, runnerIn, undo, withScript } from "../../commands/history";
import type { Watcher } from "../../commands/run";
import { adoptedFor } from "../../commands/solve";
import type { Coq } from "../../coq/coq";
import { type Diagram, type Face, openFaces, sessionOf } from "../../diagram/diagram";
import { once } from "../../once";
import { nodesOf } from "../../schedule/outcome";
import { type Command, type Mistake, name } from "../../script/command";
import { type Solved, solveOf } from "./solved";

export interface ChaseStage {
  readonly title: string;
  readonly detail: string;
  /** The goal just after the step. The last step of a chase has none. */
  readonly diagram?: () => Promise<Diagram>;
}

/** In the order of the proof, with the chases of the premises. There are none unless it has made an arrow. */
export function chaseStagesOf(coq: Coq, { before, closed }: Solved): ChaseStage[] | undefined {
  const derivation = adoptedFor(closed)?.derivation;
  const steps = (derivation ? nodesOf(derivation) : []).flatMap((node) => (node.kind === "change" && node.step) || []);
  const stages = steps
    .filter((step) => step.line.kind === "give" || arrowsMadeBy(step).length > 0)
    .map((step): ChaseStage => {
      const { line, state, rest, changed } = step;
      if (rest === undefined) return describe(line);
      const next = (): Promise<Coq> => sessionOf(coq, before).resumed({ state, goals: [rest], proved: [], changed });
      return { ...describe(line), diagram: once(async () => diagramAfter(await next(), arrowsMadeBy(step))) };
    });
  return stages.length > 0 ? stages : undefined;
}

export const isChase = ({ closed }: Solved): boolean => spineOf(adoptedFor(closed)?.derivation).length > 0;

/** Puts the steps of the chase in place of its `solve`. Each face that they open is solved, and then given to `spellOut`. */
export async function chaseSpelledOut(
  coq: Coq,
  { history: solved, before, face, closed }: Solved,
  spellOut: (coq: Coq, solved: Solved) => Promise<History>,
  watcher?: Watcher,
): Promise<History | Mistake> {
  const lines = solved.script.lines.filter((_, index) => index !== solved.done.last()?.index);
  let history = withScript(undo(solved), { lines });
  const take = async (command: Command): Promise<Mistake | undefined> => {
    const result = await record(runnerIn(coq), history, command, watcher);
    if (result.kind === "mistake") return result;
    ({ history } = result);
    return undefined;
  };
  // The faces of the chase stay where its goal was, among the other open ones.
  const isOwn = ({ id, wanted }: Face): boolean =>
    id === face.id || (wanted !== undefined && wanted[0] === face.wanted?.[0]);
  const inOrder = openFaces(before).toSorted((a, b) => (a.part ?? 0) - (b.part ?? 0));
  const [earlier, later] = [inOrder.findIndex(isOwn), inOrder.toReversed().findIndex(isOwn)];
  const own = (): Face[] => openFaces(current(history)).slice(earlier, current(history).open.size - later);

  for (const [i, { step }] of spineOf(adoptedFor(closed)?.derivation).entries()) {
    const [diagram, target] = [current(history), i === 0 ? face : own().at(-1)];
    const mistake = target && (await take(commandOf(step.line, siteOf(sessionOf(coq, diagram), diagram, target))));
    if (mistake) return mistake;
  }
  for (let [next] = own(); next; [next] = own()) {
    const mistake = await take({ kind: "solve", face: name(next.name), using: [] });
    if (mistake) return mistake;
    const last = solveOf(history, next.id);
    if (last?.history.done.size === history.done.size) history = await spellOut(sessionOf(coq, last.before), last);
  }
  return history;
}
