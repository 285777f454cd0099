/** Which parts of a diagram its picture shows. */
import type { Equation, ObjectId, TermId } from "../../protocol/terms";
import type { Terms } from "../category/terms";
import { type Arrow, type Diagram, type Face, faceOf, type Node, sidesOf, type Visibility } from "../diagram/diagram";

/** More hypotheses than this would bury the goal. */
const MOST_HYPOTHESES = 12;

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
  const faces = [...diagram.faces].filter((face) => shows(face.visibility, bearing.has(face)));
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
 * Those that share an arrow with the goal, perhaps under a functor, then those that share one with
 * these, and so on. The goal counts as first stated, so that no step makes a hypothesis vanish.
 */
function hypothesesBearingOnGoal(terms: Terms, diagram: Diagram): Face[] {
  const reached = new Set<TermId>();
  const reach = (arrow: TermId): void => {
    reached.add(arrow);
    const term = terms.term(arrow);
    if (term.kind === "image") reach(term.of);
  };
  const goal = diagram.faces.find(({ origin }) => origin === "goal") ?? faceOf(diagram, diagram.goal);
  const hypotheses = [...diagram.faces].filter(({ origin }) => origin === "context");
  const found = new Set<Face>();
  for (let round = [goal]; round.length > 0;) {
    round.flatMap(arrowsOf).forEach(reach);
    const shared = (face: Face): number => arrowsOf(face).filter((arrow) => reached.has(arrow)).length;
    round = hypotheses
      .filter((face) => !found.has(face) && shared(face) > 0)
      .sort((a, b) => shared(b) - shared(a))
      .slice(0, MOST_HYPOTHESES - found.size);
    for (const face of round) found.add(face);
  }
  return [...found];
}
