/** From what a line names, and from the other faces, to the equations of the strict layer. */
import type { Equation } from "../../../protocol/terms";
import type { Proof } from "../../category/proof";
import type { Face } from "../../diagram/diagram";
import { foreignTo } from "../../diagram/parts";
import { independentOf } from "../../diagram/proofs";
import type { Transaction } from "../../diagram/transaction";
import type { Ref } from "../../script/command";
import { ScriptError } from "../../script/error";
import type * as Strict from "../../strict/proof/derivation";
import { Cells } from "../../strict/script/cells";
import { RuleSource } from "../../strict/script/ruleSource";
import { addChild } from "../children";
import { equations } from "../equations";
import { spanOf } from "../messages";

export interface Sources {
  readonly ruleSource: RuleSource;
  /** The face that each assumed equation stands for. */
  readonly faces: ReadonlyMap<Strict.Equation, Face>;
}

/** The faces that the script has added, and the other parts of the goal, that may go into the proof of this one. */
export function facesFor({ diagram }: Transaction, target: Face): Face[] {
  const usable = independentOf(diagram, target.id);
  const isOffered = ({ origin, part }: Face): boolean =>
    origin === "script" || origin === "lemma" || (origin === "goal" && part !== target.part);
  return [...diagram.faces].filter((face) => isOffered(face) && usable(face.proof));
}

/** With `others`, the hypotheses and those faces are at hand too. */
export async function sourcesFor(
  transaction: Transaction,
  refs: readonly Ref[],
  target: Face,
  others?: readonly Face[],
): Promise<Sources> {
  const cells = Cells.of(transaction.coq);
  const [using, named]: [string[], Face[]] = [[], []];
  for (const ref of refs) {
    const { faces } = await equations(transaction, [ref], target);
    named.push(...faces.map((id) => transaction.face(id)));
    if (faces.length === 0) using.push(ref.text);
  }
  const { snapshot } = transaction.diagram;
  const faces = new Map<Strict.Equation, Face>();
  for (const face of new Map([...named, ...(others ?? [])].map((face) => [face.id, face])).values()) {
    const sides = await cells.sides(snapshot, face);
    if (sides) faces.set({ ...sides, reason: { kind: "goal" } }, face);
  }
  const except = others && foreignTo(transaction.diagram, target);
  const answer = await RuleSource.open(cells, snapshot, {
    using,
    withoutNamed: true,
    except,
    assumed: [...faces.keys()],
  });
  if (answer.kind === "refusal") throw new ScriptError(answer.reason, spanOf(refs));
  return { ruleSource: answer.value, faces };
}

/** The proof, between paths. What it assumes and no face states becomes a child of the target. */
export function lift(
  transaction: Transaction,
  proof: Strict.CellProof,
  faces: Sources["faces"],
  target: Face,
): Promise<Proof> {
  const premise = (assumed: Strict.Equation, sides: Equation): Proof =>
    (faces.get(assumed) ?? addChild(transaction, target, sides)).proof;
  return Cells.of(transaction.coq).lift(transaction.diagram.snapshot, proof, premise);
}
