/** `apply`: matching a lemma's own diagram to ours, and gluing it in. */
import { type Pair, Unify } from "../../protocol/coq";
import type { Snapshot } from "../../protocol/terms";
import { byFact, type Proof } from "../category/proof";
import { type Diagram, type Element, type Face, type FaceId, faceOf, sidesOf } from "../diagram/diagram";
import { Draft } from "../diagram/draft";
import { independentOf, mentions } from "../diagram/proofs";
import { lemmaDiagram } from "../diagram/start";
import { advance, thingsOf, Transport } from "../diagram/transport";
import type { CommandOf, Pairing, Ref } from "../script/command";
import { didYouMean, shown } from "../script/nearest";
import { printRef } from "../script/print";
import { Refusal } from "../script/scanner";
import { namesOf, offerName, showEquation, spanOf, unreadable } from "./complaints";
import { alignments, circular, establish } from "./equations";
import { closeBy } from "./merge";
import { asOpen, element, freshName } from "./resolve";

interface Match {
  readonly pairing: Pairing;
  readonly theirs: Element;
  readonly ours: Element;
}

export async function apply(draft: Draft, command: CommandOf<"apply">): Promise<void> {
  const label = freshName(draft, command.as);
  // Our side is read first, so that the lemma's binders come last among the existential variables.
  const ours: Element[] = [];
  for (const pairing of command.pairings) ours.push(await element(draft, pairing.ours));
  const lemma = await open(draft, command.lemma);
  const matches: Match[] = [];
  for (const [i, pairing] of command.pairings.entries()) matches.push(await matchOf(draft, lemma, pairing, ours[i]));

  const snapshot = await unifyAll(draft, lemma, matches);
  await advance(draft, snapshot);
  const move = await Transport.of(draft.coq, snapshot, thingsOf(lemma));
  for (const object of lemma.nodes.keys()) draft.addNode(move.object(object));
  for (const term of lemma.arrows.keys()) draft.addPath(draft.terms.path(move.term(term)));
  await glueFaces(draft, lemma, move, matches, label);
}

async function open(draft: Draft, ref: Ref): Promise<Diagram> {
  const result = await lemmaDiagram(draft.coq, draft.diagram.snapshot, ref.text);
  if (result.kind === "diagram") return result.diagram;
  const hypotheses = draft.coq.call.context.rules.map(({ name }) => name);
  throw new Refusal(unreadable(ref, result.message) + didYouMean(ref.text, hypotheses), ref.span);
}

async function matchOf(draft: Draft, lemma: Diagram, pairing: Pairing, found: Element | undefined): Promise<Match> {
  const { text, span } = pairing.theirs;
  const theirs = lemma.names.get(text);
  if (!theirs) {
    const offer = offerName(text, namesOf(new Draft(draft.coq, lemma)), "names in it");
    throw new Refusal(`nothing in the lemma is named ${shown(text)}.${offer}`, span);
  }
  return {
    pairing,
    theirs,
    ours: found?.sort === theirs.sort ? found : await element(draft, pairing.ours, theirs.sort),
  };
}

function mismatch({ theirs, ours }: Pairing, reason: string): Refusal {
  return new Refusal(`cannot match the lemma's ${theirs.text} to ${printRef(ours)}: ${reason}`, spanOf([theirs, ours]));
}

function alternatives(draft: Draft, lemma: Diagram, { theirs, ours }: Match): Pair[][] {
  if (theirs.sort === "node") return [[{ objects: [theirs.id, ours.id] }]];
  if (theirs.sort === "morphism") return [[{ paths: [draft.terms.path(theirs.id), draft.terms.path(ours.id)] }]];
  const [face, mine] = [faceOf(lemma, theirs.id), draft.face(ours.id)];
  // A premise takes what our face states. A conclusion is to prove what remains of it.
  return alignments(face, face.status === "open" ? mine : sidesOf(mine));
}

/** A pair that Coq cannot unify yet, such as `?F ?a` with an object, is tried again after the others. */
async function unifyAll(draft: Draft, lemma: Diagram, matches: readonly Match[]): Promise<Snapshot> {
  let { snapshot } = lemma;
  const tryMatch = async (match: Match): Promise<string | undefined> => {
    let reason: string | undefined;
    for (const pairs of alternatives(draft, lemma, match)) {
      const answer = await draft.coq.ask(Unify, { snapshot, pairs });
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
  draft: Draft,
  lemma: Diagram,
  move: Transport,
  matches: readonly Match[],
  label: string | undefined,
): Promise<void> {
  const matched = ({ id }: Face): Match[] => matches.filter(({ theirs }) => theirs.sort === "face" && theirs.id === id);
  const differs = async (face: Face, { pairing }: Match): Promise<Refusal> =>
    mismatch(pairing, `it states ${await showEquation(draft, move.equation(face))}.`);

  const premises = new Map<FaceId, Proof>();
  for (const face of lemma.faces.filter(asOpen)) {
    const [match] = matched(face);
    const equation = move.equation(face);
    const mine = match && draft.face(match.ours.id);
    const own = face.name.startsWith("Lem-") ? undefined : face.name;
    const proof = mine
      ? await establish(draft, equation, [mine.proof])
      : draft.addOpenFace(equation, { origin: "script", label: own }).proof;
    if (mine) draft.involveFace(mine);
    if (proof) premises.set(face.id, move.backward(face, proof));
    else if (match) throw await differs(face, match);
  }

  for (const face of lemma.faces) {
    if (face.proof.kind !== "fact") continue;
    const given = face.proof.premises.flatMap(mentions).flatMap((id) => premises.get(id) ?? []);
    const proof = move.forward(byFact(draft.terms, face.proof.fact, given));
    const name = face.id === lemma.goal ? label : undefined;
    const glued = draft.addKnownFace(proof, { origin: "lemma", label: name, stableName: name !== undefined });
    for (const match of matched(face)) {
      const target = draft.face(match.ours.id);
      if (target.status !== "open") continue;
      if (!independentOf(draft.diagram, target.id)(proof)) throw circular(target, target, match.pairing.ours);
      if (!(await closeBy(draft, target, glued.proof))) throw await differs(face, match);
    }
  }
}
