/** Which parts of a diagram its picture shows. */
import type { Equation, ObjectId, TermId } from "../../protocol/terms";
import type { Terms } from "../category/terms";
import { type Arrow, type Diagram, type Face, type Node, sidesOf, type Visibility } from "../diagram/diagram";

/** Enough for a grid of 200 nodes. */
const MOST_HYPOTHESES = 200;

export interface Selection {
  readonly nodes: readonly Node[];
  readonly arrows: readonly Arrow[];
  readonly faces: readonly Face[];
}

const arrowsOf = ({ left, right }: Equation): TermId[] => [...left.arrows, ...right.arrows];

/** What the proof has touched, and the hypotheses that bear on the goal; or else all that is not hidden. */
export function select(terms: Terms, diagram: Diagram, everything: boolean): Selection {
  const bearing = new Set(hypothesesBearingOnGoal(terms, diagram));
  const shows = (visibility: Visibility, needed: boolean): boolean =>
    visibility === "shown" || (visibility === "context" && (everything || needed));
  const faces = [...diagram.faces].filter((face) =>
    shows(face.visibility, face.origin === "cone" || bearing.has(face)),
  );
  const onFaces = new Set(faces.flatMap((face) => arrowsOf(sidesOf(face))));
  const ends = (arrow: Arrow): ObjectId[] => [terms.term(arrow.term).source, terms.term(arrow.term).target];
  const isHidden = (object: ObjectId): boolean => diagram.nodes.get(object)?.visibility === "hidden";
  const arrows = [...diagram.arrows.values()].filter(
    (arrow) => shows(arrow.visibility, onFaces.has(arrow.term)) && !ends(arrow).some(isHidden),
  );
  const reached = new Set([...arrows.flatMap(ends), ...faces.map(({ left }) => left.source)]);
  const drawn = new Set(arrows.map(({ term }) => term));
  return {
    nodes: [...diagram.nodes.values()].filter((node) => shows(node.visibility, reached.has(node.object))),
    arrows,
    faces: faces.filter((face) => face.status === "open" || arrowsOf(face).every((arrow) => drawn.has(arrow))),
  };
}

/**
 * Starting from the goal's arrows, and those that they are images of, a hypothesis comes in with its
 * own arrows if it has a whole side among them. One that only relates variables needs just one arrow,
 * since such hypotheses are the diagram that the statement describes. The goal counts as first
 * stated, so that no step makes a hypothesis vanish.
 */
function hypothesesBearingOnGoal(terms: Terms, diagram: Diagram): Face[] {
  const reached = new Set<TermId>();
  const reach = (arrow: TermId): void => {
    reached.add(arrow);
    const term = terms.term(arrow);
    if (term.kind === "image") reach(term.of);
  };
  const isReached = (arrow: TermId): boolean => reached.has(arrow);
  const isVariable = (arrow: TermId): boolean => "name" in terms.term(arrow);
  const bears = (face: Face): boolean =>
    [face.left, face.right].some(({ arrows }) => arrows.length > 0 && arrows.every(isReached)) ||
    (arrowsOf(face).some(isReached) && arrowsOf(face).every(isVariable));

  const goals = [...diagram.faces].filter(({ id, origin }) => origin === "goal" || id === diagram.goal);
  const hypotheses = [...diagram.faces].filter(({ origin }) => origin === "context");
  const found = new Set<Face>();
  for (let round = goals; round.length > 0;) {
    round.flatMap(arrowsOf).forEach(reach);
    round = hypotheses.filter((face) => !found.has(face) && bears(face)).slice(0, MOST_HYPOTHESES - found.size);
    for (const face of round) found.add(face);
  }
  return [...found];
}
