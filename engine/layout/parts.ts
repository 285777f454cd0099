/** A goal that has several parts is drawn one part at a time. */
import type { ObjectId, TermId } from "../../protocol/terms";
import type { Terms } from "../category/terms";
import { type Diagram, type Face, sidesOf } from "../diagram/diagram";
import { Transaction } from "../diagram/transaction";
import type { Coq } from "../coq/coq";

function thingsOn(terms: Terms, faces: readonly Face[]): { arrows: Set<TermId>; nodes: Set<ObjectId> } {
  const steps = faces.flatMap(({ work }) => (work ? [...work.left, ...work.right].map(({ by }) => by) : []));
  const paths = [...faces, ...faces.map(sidesOf), ...steps].flatMap(({ left, right }) => [left, right]);
  const arrows = new Set(paths.flatMap((path) => path.arrows));
  const targets = [...arrows].map((arrow) => terms.term(arrow).target);
  return { arrows, nodes: new Set([...paths.map(({ source }) => source), ...targets]) };
}

/** The diagram to draw for one part, in which all that only the other parts have brought in is out of sight. */
export function onlyPart(coq: Coq, diagram: Diagram, part: number | undefined): Diagram {
  if (part === undefined) return diagram;
  const { targets = [] } = coq.call;
  const one = targets[part];
  // The equations of one wanted arrow make one picture.
  const isBeside = (own: number): boolean =>
    own === part ||
    (one?.isProved ? targets[own]?.isProved === true : one?.wanted !== undefined && targets[own]?.goal === one.goal);
  const isForeign = ({ part: own = part, proof }: Face): boolean =>
    !isBeside(own) || (proof.kind === "fact" && diagram.parts[part]?.foreignFacts.has(proof.fact) === true);
  const others = [...diagram.faces].filter(isForeign);
  const ours = [...diagram.faces].filter((face) => !isForeign(face) && face.visibility === "shown");
  const [theirs, kept] = [thingsOn(coq.terms, others), thingsOn(coq.terms, ours)];
  const transaction = new Transaction(coq, { ...diagram, goal: diagram.goal + part });
  for (const face of others) transaction.setFace({ ...face, origin: "script", visibility: "hidden" });
  for (const id of theirs.arrows)
    if (!kept.arrows.has(id) && diagram.arrows.get(id)?.visibility === "shown")
      transaction.setVisibility({ sort: "morphism", id }, "context");
  for (const id of theirs.nodes)
    if (!kept.nodes.has(id) && diagram.nodes.get(id)?.visibility === "shown")
      transaction.setVisibility({ sort: "node", id }, "context");
  return transaction.diagram;
}
