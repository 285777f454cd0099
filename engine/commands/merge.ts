/** `merge`: making two nodes, arrows or faces one. */
import { samePath } from "../category/path";
import { byConversion, type Proof } from "../category/proof";
import { type Element, type Face, sidesOf } from "../diagram/diagram";
import type { Draft } from "../diagram/draft";
import { numbered } from "../diagram/names";
import { fitted, independentOf } from "../diagram/proofs";
import { Transport } from "../diagram/transport";
import type { CommandOf } from "../script/command";
import { shown } from "../script/nearest";
import { Refusal } from "../script/scanner";
import { aNoun, showEquation, spanOf } from "./complaints";
import { alignments, circular, establish, unify } from "./equations";
import { asOpen, element, mustBeOpen } from "./resolve";

type Merge = CommandOf<"merge">;

function refusal({ first, second }: Merge, reason: string): Refusal {
  return new Refusal(
    `cannot merge ${shown(first.text)} with ${shown(second.text)}: ${reason}`,
    spanOf([first, second]),
  );
}

export async function merge(draft: Draft, command: Merge): Promise<void> {
  const one = await element(draft, command.first);
  const other = await element(draft, command.second);
  if (one.sort !== other.sort) throw refusal(command, `one is ${aNoun(one.sort)} and the other ${aNoun(other.sort)}.`);
  if (one.sort === "face") return mergeFaces(draft, draft.face(one.id), draft.face(other.id), command);
  const { terms } = draft;
  const pair =
    one.sort === "node"
      ? { objects: [one.id, other.id] as const }
      : { paths: [terms.path(one.id), terms.path(other.id)] as const };
  const reason = await unify(draft, [[pair]]);
  if (reason !== undefined) throw refusal(command, reason);
  if (one.sort === "morphism") await joinArrows(draft, one, other);
}

/** Paths that convert may still differ, as a local definition does from its body. A face then joins them. */
async function joinArrows(draft: Draft, one: Element, other: Element): Promise<void> {
  const move = await Transport.of(draft.coq, draft.diagram.snapshot, { objects: [], terms: [one.id, other.id] });
  const proof = byConversion(draft.terms, { left: move.term(one.id), right: move.term(other.id) });
  if (!samePath(proof.left, proof.right)) draft.addKnownFace(proof, { origin: "tile", series: numbered("tile-") });
}

/** Closes an open face by a proof of the same equation, as it was stated or as it remains. */
export async function closeBy(draft: Draft, target: Face, proof: Proof): Promise<boolean> {
  const face = mustBeOpen(draft, target);
  const { work } = face;
  const closing = fitted(proof, work.remaining) ?? (await establish(draft, work.remaining, [proof]));
  if (closing) draft.close(face, closing);
  return closing !== undefined;
}

async function mergeFaces(draft: Draft, one: Face, other: Face, command: Merge): Promise<void> {
  // Of two open faces the older stays open, unless it is the only one that may be closed.
  const candidates = [one, other].filter(asOpen).sort((a, b) => b.id - a.id);
  const partner = (face: Face): Face => (face === one ? other : one);
  const target = candidates.find((face) => independentOf(draft.diagram, face.id)(partner(face).proof));
  const [stuck] = candidates;
  if (!target && stuck) throw circular(partner(stuck), stuck, stuck === one ? command.second : command.first);
  const [closed, kept] = target ? [target, partner(target)] : [other, one];

  const sides = sidesOf(closed);
  const differ = async (): Promise<Refusal> => {
    const [a, b] = closed === one ? [sides, kept] : [kept, sides];
    return refusal(
      command,
      `one states ${await showEquation(draft, a)} and the other ${await showEquation(draft, b)}.`,
    );
  };
  if (!fitted(kept.proof, sides) && (await unify(draft, alignments(sides, kept))) !== undefined) throw await differ();
  if (target && !(await closeBy(draft, target, draft.face(kept.id).proof))) throw await differ();
  draft.involveFace(draft.face(kept.id));
  if (candidates.length === 2) draft.bequeath(closed.id, kept.id);
  else if (closed.id !== kept.id && closed.origin !== "goal")
    draft.setVisibility({ sort: "face", id: closed.id }, "hidden");
}
