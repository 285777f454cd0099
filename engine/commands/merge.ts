/** `merge`: making two nodes, arrows or faces one. */
import { samePath } from "../category/path";
import { byConversion, type Proof } from "../category/proof";
import { type Element, type Face, sidesOf } from "../diagram/diagram";
import type { Transaction } from "../diagram/transaction";
import { numbered } from "../diagram/names";
import { fitted, independentOf } from "../diagram/proofs";
import { Substitution } from "../diagram/substitution";
import type { CommandOf } from "../script/command";
import { shown } from "../script/nearest";
import { ScriptError } from "../script/error";
import { aNoun, showEquation, spanOf } from "./messages";
import { alignments, circular, establish, unify } from "./equations";
import { asOpen, element, mustBeOpen } from "./resolve";

type Merge = CommandOf<"merge">;

function refusal({ first, second }: Merge, reason: string): ScriptError {
  return new ScriptError(
    `cannot merge ${shown(first.text)} with ${shown(second.text)}: ${reason}`,
    spanOf([first, second]),
  );
}

export async function merge(transaction: Transaction, command: Merge): Promise<void> {
  const one = await element(transaction, command.first);
  const other = await element(transaction, command.second);
  if (one.sort !== other.sort) throw refusal(command, `one is ${aNoun(one.sort)} and the other ${aNoun(other.sort)}.`);
  if (one.sort === "face")
    return mergeFaces(transaction, transaction.face(one.id), transaction.face(other.id), command);
  const { terms } = transaction;
  const pair =
    one.sort === "node"
      ? { objects: [one.id, other.id] as const }
      : { paths: [terms.path(one.id), terms.path(other.id)] as const };
  const reason = await unify(transaction, [[pair]]);
  if (reason !== undefined) throw refusal(command, reason);
  if (one.sort === "morphism") await joinArrows(transaction, one, other);
}

/** Paths that convert may still differ, as a local definition does from its body. A face then joins them. */
async function joinArrows(transaction: Transaction, one: Element, other: Element): Promise<void> {
  const substitution = await Substitution.of(transaction.coq, transaction.diagram.snapshot, {
    objects: [],
    terms: [one.id, other.id],
  });
  const proof = byConversion(transaction.terms, {
    left: substitution.term(one.id),
    right: substitution.term(other.id),
  });
  if (!samePath(proof.left, proof.right))
    transaction.addKnownFace(proof, { origin: "tile", series: numbered("tile-") });
}

/** Closes an open face by a proof of the same equation, as it was stated or as it remains. */
export async function closeBy(transaction: Transaction, target: Face, proof: Proof): Promise<boolean> {
  const face = mustBeOpen(transaction, target);
  const { work } = face;
  const closing = fitted(proof, work.remaining) ?? (await establish(transaction, work.remaining, [proof]));
  if (closing) transaction.close(face, closing);
  return closing !== undefined;
}

async function mergeFaces(transaction: Transaction, one: Face, other: Face, command: Merge): Promise<void> {
  // Of two open faces the older stays open, unless it is the only one that may be closed.
  const candidates = [one, other].filter(asOpen).sort((a, b) => b.id - a.id);
  const partner = (face: Face): Face => (face === one ? other : one);
  const target = candidates.find((face) => independentOf(transaction.diagram, face.id)(partner(face).proof));
  const [stuck] = candidates;
  if (!target && stuck) throw circular(partner(stuck), stuck, stuck === one ? command.second : command.first);
  const [closed, kept] = target ? [target, partner(target)] : [other, one];

  const sides = sidesOf(closed);
  const differ = async (): Promise<ScriptError> => {
    const [a, b] = closed === one ? [sides, kept] : [kept, sides];
    return refusal(
      command,
      `one states ${await showEquation(transaction, a)} and the other ${await showEquation(transaction, b)}.`,
    );
  };
  if (!fitted(kept.proof, sides) && (await unify(transaction, alignments(sides, kept))) !== undefined)
    throw await differ();
  if (target && !(await closeBy(transaction, target, transaction.face(kept.id).proof))) throw await differ();
  transaction.involveFace(transaction.face(kept.id));
  if (candidates.length === 2) transaction.transferName(closed.id, kept.id);
  else if (closed.id !== kept.id && closed.origin !== "goal")
    transaction.setVisibility({ sort: "face", id: closed.id }, "hidden");
}
