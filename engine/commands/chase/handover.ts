/** A step of a chase changes one of Coq's goals. So the proof so far goes to Coq first, and the script goes on in a new session. */
import type { Certificate } from "../../../protocol/certificate";
import { Conclude } from "../../../protocol/coq";
import { type Evar, type GoalInfo, GoalsLeft } from "../../../protocol/goals";
import type { PlainProof } from "../../../protocol/plain";
import { entry } from "../../category/terms";
import type { Coq, PlainProofs } from "../../coq/coq";
import type { Diagram, Face } from "../../diagram/diagram";
import { certificatesByPart, keptByPart } from "../../diagram/proofs";
import { start } from "../../diagram/start";
import { Transaction } from "../../diagram/transaction";
import { type CoqGoal, goalOf } from "../../schedule/goal";
import { type ChaseStep, goalsLeft, type Progress, type ProofTree } from "../../schedule/outcome";
import { ScriptError } from "../../script/error";
import { parse } from "../read";

export const goalNumber = ({ call }: Coq, part = 0): number => call.targets?.[part]?.goal ?? 0;

/** The nodes of a derivation that change its goal, and not a premise, by the steps of a chase. */
export function spineOf(derivation?: ProofTree): { readonly step: ChaseStep; readonly parts: readonly ProofTree[] }[] {
  if (derivation?.kind !== "change" || !derivation.step) return [];
  const { step, parts } = derivation;
  return [{ step, parts }, ...(step.rest === undefined ? [] : spineOf(parts.at(-1)))];
}

export const arrowsMadeBy = ({ line }: ChaseStep): readonly string[] =>
  line.kind === "obtain" ? line.arrows.map(({ text }) => text) : [];

/** The equations that the arrows of a goal were found to satisfy. Their uniqueness counts only if they have no others. */
function equationsProved(derivation: ProofTree): GoalInfo[] {
  const below = (node: ProofTree, changes: readonly string[]): GoalInfo[] => {
    if (node.goal?.form === "commutation") return [node.goal];
    return node.kind === "change" && changes.includes(node.change)
      ? node.parts.flatMap((part) => below(part, changes))
      : [];
  };
  const parts = spineOf(derivation).find(({ step }) => step.line.kind === "give")?.parts ?? [];
  const [stated = [], quantified = []] = [["split"], ["split", "introduce"]].map((changes) =>
    parts.flatMap((part) => below(part, changes)),
  );
  return stated.length > 0 ? stated : quantified.slice(0, 1);
}

/** The first diagram of a session that a step has led to. `texts` are the arrows that the chase has made. */
export async function diagramAfter(coq: Coq, texts: readonly string[]): Promise<Diagram> {
  const result = await start(coq);
  if (result.kind === "mistake") throw new ScriptError(result.message);
  const transaction = new Transaction(coq, result.diagram);
  const built = [];
  for (const text of texts) {
    const answer = await parse(coq, 0, { text, expect: "arrow" });
    // The goal for which it was made may be gone.
    if (answer.kind === "refusal" || answer.value.element.kind !== "arrow") continue;
    transaction.addArrow(answer.value.element.term);
    built.push({ text, term: answer.value.element.term });
  }
  return { ...transaction.diagram, chase: { coq, built } };
}

export class Handover {
  private constructor(
    private readonly transaction: Transaction,
    private readonly certificates: readonly (Certificate | null)[],
    /** For each goal of the session, those that are left of it. */
    private readonly left: readonly (readonly GoalInfo[])[],
    /** The one that the face has become. */
    readonly goal: CoqGoal,
  ) {}

  /** The solver will have the terms of `using`. */
  static async of(transaction: Transaction, face: Face, using: readonly string[] = []): Promise<Handover> {
    const { coq, diagram } = transaction;
    const { snapshot } = diagram;
    const certificates = certificatesByPart(coq, diagram);
    const answer = await coq.ask(Conclude, { snapshot, parts: certificates });
    if (answer.kind === "refusal") throw new ScriptError(`Coq refuses the proof so far: ${answer.reason}`);
    const left = await coq.demand(GoalsLeft, { snapshot, isConcluded: true, using });
    const open = keptByPart(diagram).map(({ kept }) =>
      kept.filter(({ status }) => status === "open").map(({ id }) => id),
    );
    const part = open.findIndex((ids) => ids.includes(face.id));
    const place = entry(open, part).indexOf(face.id);
    const goal = (certificates[part] || face.origin === "goal") && entry(left, goalNumber(coq, part))[place];
    if (!goal) throw new ScriptError(`no goal rests on the face ${face.name}.`);
    return new Handover(transaction, certificates, left, goalOf(coq, goal));
  }

  /** Begins the next diagram, and gives for each of its parts the goal that it stands for. */
  async resume({ state, derivation }: Progress): Promise<(Evar | undefined)[]> {
    const { transaction, goal } = this;
    const { coq, diagram } = transaction;
    const goals = this.left.flat().flatMap(({ evar }) => (evar === goal.evar ? goalsLeft(derivation) : evar));
    const proved = goalsLeft(derivation).length === 0 ? equationsProved(derivation).map(({ id }) => id) : [];
    const numberOf = (evar: Evar): number => proved.length + goals.indexOf(evar);
    const next = await coq.resumed({ state, goals, proved, changed: goal.id }, (later) =>
      this.plainProofs(diagram, derivation, (evar) => later.get(numberOf(evar))),
    );
    const earlier = diagram.chase?.built.map(({ text }) => text) ?? [];
    const made = spineOf(derivation).flatMap(({ step }) => arrowsMadeBy(step));
    transaction.diagram = await diagramAfter(next, [...earlier, ...made]);
    return (next.call.targets ?? []).map((target) => goals[target.goal - proved.length]);
  }

  private async plainProofs(
    { snapshot }: Diagram,
    derivation: ProofTree,
    later: (goal: Evar) => PlainProof | undefined,
  ): Promise<PlainProofs> {
    const [{ plainProofsOf }, { followedBy, LEFT_OPEN, plainProofOf }] = [
      await import("../../plain/record"),
      await import("../../schedule/plain"),
    ];
    const ofGoal = (evar: Evar): PlainProof => later(evar) ?? LEFT_OPEN;
    const changed = await plainProofOf(derivation, { later: ofGoal });
    const own = await plainProofsOf(this.transaction.coq, snapshot, this.certificates);
    const rest = (goal: number): PlainProof[] =>
      entry(this.left, goal).map(({ evar }) => (evar === this.goal.evar ? changed : ofGoal(evar)));
    return new Map([...own].map(([goal, proof]) => [goal, followedBy(proof, rest(goal))]));
  }
}
