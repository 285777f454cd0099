/** `apply`: matching a lemma's own diagram to ours, and gluing it in. */
import { type Pair, Unify } from "../../protocol/coq";
import type { Snapshot } from "../../protocol/terms";
import { byFact, type Proof } from "../category/proof";
import { type Diagram, type Element, type Face, type FaceId, faceOf, sidesOf } from "../diagram/diagram";
import { Transaction } from "../diagram/transaction";
import { independentOf, mentions } from "../diagram/proofs";
import { lemmaDiagram } from "../diagram/start";
import { advance, thingsOf, Substitution } from "../diagram/substitution";
import type { CommandOf, Pairing, Ref } from "../script/command";
import { didYouMean, shown } from "../script/nearest";
import { printRef } from "../script/print";
import { ScriptError } from "../script/error";
import { namesOf, offerName, showEquation, spanOf, unreadable } from "./messages";
import { alignments, circular, establish } from "./equations";
import { closeBy } from "./merge";
import { asOpen, element, freshName } from "./resolve";

interface Match {
  readonly pairing: Pairing;
  readonly theirs: Element;
  readonly ours: Element;
}

export async function apply(transaction: Transaction, command: CommandOf<"apply">): Promise<void> {
  const label = freshName(transaction, command.as);
  // Our side is read first, so that the lemma's binders come last among the existential variables.
  const ours: Element[] = [];
  for (const pairing of command.pairings) ours.push(await element(transaction, pairing.ours));
  const lemma = await open(transaction, command.lemma);
  const matches: Match[] = [];
  for (const [i, pairing] of command.pairings.entries())
    matches.push(await matchOf(transaction, lemma, pairing, ours[i]));

  const snapshot = await unifyAll(transaction, lemma, matches);
  await advance(transaction, snapshot);
  const substitution = await Substitution.of(transaction.coq, snapshot, thingsOf(lemma));
  for (const object of lemma.nodes.keys()) transaction.addNode(substitution.object(object));
  for (const term of lemma.arrows.keys()) transaction.addPath(transaction.terms.path(substitution.term(term)));
  await glueFaces(transaction, lemma, substitution, matches, label);
}

async function open(transaction: Transaction, ref: Ref): Promise<Diagram> {
  const result = await lemmaDiagram(transaction.coq, transaction.diagram.snapshot, ref.text);
  if (result.kind === "diagram") return result.diagram;
  const hypotheses = transaction.coq.call.context.rules.map(({ name }) => name);
  throw new ScriptError(unreadable(ref, result.message) + didYouMean(ref.text, hypotheses), ref.span);
}

async function matchOf(
  transaction: Transaction,
  lemma: Diagram,
  pairing: Pairing,
  found: Element | undefined,
): Promise<Match> {
  const { text, span } = pairing.theirs;
  const theirs = lemma.names.get(text);
  if (!theirs) {
    const offer = offerName(text, namesOf(new Transaction(transaction.coq, lemma)), "names in it");
    throw new ScriptError(`nothing in the lemma is named ${shown(text)}.${offer}`, span);
  }
  return {
    pairing,
    theirs,
    ours: found?.sort === theirs.sort ? found : await element(transaction, pairing.ours, theirs.sort),
  };
}

function mismatch({ theirs, ours }: Pairing, reason: string): ScriptError {
  return new ScriptError(
    `cannot match the lemma's ${theirs.text} to ${printRef(ours)}: ${reason}`,
    spanOf([theirs, ours]),
  );
}

function alternatives(transaction: Transaction, lemma: Diagram, { theirs, ours }: Match): Pair[][] {
  if (theirs.sort === "node") return [[{ objects: [theirs.id, ours.id] }]];
  if (theirs.sort === "morphism")
    return [[{ paths: [transaction.terms.path(theirs.id), transaction.terms.path(ours.id)] }]];
  const [face, mine] = [faceOf(lemma, theirs.id), transaction.face(ours.id)];
  // A premise takes what our face states. A conclusion is to prove what remains of it.
  return alignments(face, face.status === "open" ? mine : sidesOf(mine));
}

/** A pair that Coq cannot unify yet, such as `?F ?a` with an object, is tried again after the others. */
async function unifyAll(transaction: Transaction, lemma: Diagram, matches: readonly Match[]): Promise<Snapshot> {
  let { snapshot } = lemma;
  const tryMatch = async (match: Match): Promise<string | undefined> => {
    let reason: string | undefined;
    for (const pairs of alternatives(transaction, lemma, match)) {
      const answer = await transaction.coq.ask(Unify, { snapshot, pairs });
      if (answer.kind === "answer") {
        ({ snapshot } = answer.value);
        return undefined;
      }
      reason ??= answer.reason;
    }
    return reason;
  };
  const postponed: Match[] = [];
  for (const match of matches) if ((await tryMatch(match)) !== undefined) postponed.push(match);
  for (const match of postponed) {
    const reason = await tryMatch(match);
    if (reason !== undefined) throw mismatch(match.pairing, reason);
  }
  return snapshot;
}

async function glueFaces(
  transaction: Transaction,
  lemma: Diagram,
  substitution: Substitution,
  matches: readonly Match[],
  label: string | undefined,
): Promise<void> {
  const matched = ({ id }: Face): Match[] => matches.filter(({ theirs }) => theirs.sort === "face" && theirs.id === id);
  const differs = async (face: Face, { pairing }: Match): Promise<ScriptError> =>
    mismatch(pairing, `it states ${await showEquation(transaction, substitution.equation(face))}.`);

  const premises = new Map<FaceId, Proof>();
  for (const face of lemma.faces.filter(asOpen)) {
    const [match] = matched(face);
    const equation = substitution.equation(face);
    const mine = match && transaction.face(match.ours.id);
    const own = face.name.startsWith("Lem-") ? undefined : face.name;
    const proof = mine
      ? await establish(transaction, equation, [mine.proof])
      : transaction.addOpenFace(equation, { origin: "script", label: own }).proof;
    if (mine) transaction.involveFace(mine);
    if (proof) premises.set(face.id, substitution.backward(face, proof));
    else if (match) throw await differs(face, match);
  }

  for (const face of lemma.faces) {
    if (face.proof.kind !== "fact") continue;
    const given = face.proof.premises.flatMap(mentions).flatMap((id) => premises.get(id) ?? []);
    const proof = substitution.forward(byFact(transaction.terms, face.proof.fact, given));
    const name = face.id === lemma.goal ? label : undefined;
    const glued = transaction.addKnownFace(proof, { origin: "lemma", label: name, stableName: name !== undefined });
    for (const match of matched(face)) {
      const target = transaction.face(match.ours.id);
      if (target.status !== "open") continue;
      if (!independentOf(transaction.diagram, target.id)(proof)) throw circular(target, target, match.pairing.ours);
      if (!(await closeBy(transaction, target, glued.proof))) throw await differs(face, match);
    }
  }
}
