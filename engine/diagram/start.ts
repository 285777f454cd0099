/** The diagrams that come from Coq: a goal's, and a lemma's. */
import { Set } from "immutable";
import { OpenLemma } from "../../protocol/coq";
import type { Context } from "../../protocol/tactics";
import type { Sides, Snapshot } from "../../protocol/terms";
import { byFact } from "../category/proof";
import type { Coq } from "../coq/coq";
import type { Mistake } from "../script/command";
import { ScriptError } from "../script/error";
import type { Diagram, Face } from "./diagram";
import { Transaction, emptyDiagram } from "./transaction";
import { numbered } from "./names";
import { remainingProof } from "./proofs";

export type Result = { readonly kind: "diagram"; readonly diagram: Diagram } | Mistake;

/** The transaction's diagram after `change`, or the reason why there is none. */
export async function attempt(transaction: Transaction, change: () => void | Promise<void>): Promise<Result> {
  try {
    await change();
    return { kind: "diagram", diagram: transaction.diagram };
  } catch (error) {
    if (error instanceof ScriptError) return error.mistake;
    throw error;
  }
}

function addThings(
  transaction: Transaction,
  { objects, arrows }: Pick<Context, "objects" | "arrows">,
  label?: string,
): void {
  for (const object of objects) transaction.addNode(object, label);
  for (const arrow of arrows) transaction.addArrow(arrow, label);
}

/** The goal and its context, before any command. Only a diagram past the limits is refused. */
export function start(coq: Coq): Promise<Result> {
  const { context, goal, parts, targets = [] } = coq.call;
  const transaction = new Transaction(coq, emptyDiagram(0));
  return attempt(transaction, () => {
    transaction.visibility = "context";
    addThings(transaction, context);
    const proved = new Map<string | undefined, number>();
    for (const { name } of [...context.facts.map((fact) => coq.terms.fact(fact)), ...context.rules])
      proved.set(name, (proved.get(name) ?? 0) + 1);
    for (const fact of context.facts) {
      const { name, premises } = coq.terms.fact(fact);
      const hypothesis = proved.get(name) === 1 ? name : undefined;
      if (premises.length === 0) transaction.addFact(fact, { origin: "context", hypothesis });
    }
    transaction.visibility = "shown";
    transaction.update({
      goal: transaction.diagram.faces.size,
      parts: (parts ?? []).map(({ foreign }) => ({
        foreign,
        foreignFacts: Set(context.facts.filter((fact) => foreign.includes(coq.terms.fact(fact).name ?? ""))),
      })),
    });
    for (const [number, sides] of (parts ?? [goal]).entries()) {
      const details = { origin: "goal", stableName: true, part: parts && number } as const;
      const face = transaction.addOpenFace(coq.terms.equation(sides), details);
      const { wanted, isProved = false } = targets[number] ?? {};
      for (const arrow of wanted ?? []) transaction.addArrow(arrow);
      if (isProved) transaction.close(face, remainingProof(face));
      if (wanted || isProved) transaction.setFace({ ...transaction.face(face.id), wanted, isOnlyShown: true });
      if (wanted) transaction.update({ chase: { coq, built: [] } });
    }
  });
}

/**
 * A lemma's own diagram, with the names that `apply` takes. Its binders are existential variables of
 * its snapshot. Its premises are its open faces, and its conclusions its known ones.
 */
export async function lemmaDiagram(coq: Coq, snapshot: Snapshot, text: string): Promise<Result> {
  const answer = await coq.ask(OpenLemma, { snapshot, text });
  if (answer.kind === "refusal") return { kind: "mistake", message: answer.reason };
  const { terms } = coq;
  const { diagram: context, binders } = answer.value;
  const transaction = new Transaction(coq, emptyDiagram(answer.value.snapshot));
  return attempt(transaction, () => {
    for (const binder of binders) addThings(transaction, binder, binder.name);
    addThings(transaction, context);
    const opened = new Map<string, Face>();
    const open = (premise: Sides & { readonly name?: string }): Face => {
      const key = `${premise.left} ${premise.right} ${premise.name}`;
      const details = { origin: "lemma", label: premise.name, series: numbered("Lem-") } as const;
      const face = opened.get(key) ?? transaction.addOpenFace(terms.equation(premise), details);
      opened.set(key, face);
      return face;
    };
    for (const fact of context.facts) {
      const premises = terms.fact(fact).premises.map((premise) => open(premise).proof);
      const { id } = transaction.addKnownFace(byFact(terms, fact, premises), { origin: "lemma", fact });
      if (fact === context.facts[0]) transaction.update({ goal: id });
    }
  });
}
