/** Applies to a diagram the evar instantiations of a later snapshot. */
import { List, Map as SharedMap, OrderedMap } from "immutable";
import { Refresh, type Things } from "../../protocol/coq";
import type { Equation, ObjectId, Path, Snapshot, TermId } from "../../protocol/terms";
import { samePath, sidesKey } from "../category/path";
import { backwards, byConversion, type Proof, type Rewrite } from "../category/proof";
import { entry, type Terms } from "../category/terms";
import type { Coq } from "../coq/coq";
import { type Arrow, type Diagram, type Face, type FaceId, type Node, sidesOf } from "./diagram";
import { notGiven, type Transaction } from "./transaction";

/** What some things have become. Each converts to what it was, which is how proofs follow. */
export class Substitution {
  private constructor(
    private readonly terms: Terms,
    private readonly objects: ReadonlyMap<ObjectId, ObjectId>,
    private readonly arrows: ReadonlyMap<TermId, TermId>,
  ) {}

  static async of(coq: Coq, snapshot: Snapshot, things: Things): Promise<Substitution> {
    const now = await coq.demand(Refresh, { snapshot, ...things });
    const changes = (before: readonly number[], after: readonly number[]): Map<number, number> =>
      new Map(before.map((id, i) => [id, entry(after, i)] as const).filter(([id, next]) => id !== next));
    return new Substitution(coq.terms, changes(things.objects, now.objects), changes(things.terms, now.terms));
  }

  get changesNothing(): boolean {
    return this.objects.size + this.arrows.size === 0;
  }

  object(id: ObjectId): ObjectId {
    return this.objects.get(id) ?? id;
  }

  term(id: TermId): TermId {
    return this.arrows.get(id) ?? id;
  }

  path({ source, target, arrows }: Path): Path {
    const parts = arrows.flatMap((arrow) => this.terms.path(this.term(arrow)).arrows);
    return { source: this.object(source), target: this.object(target), arrows: parts };
  }

  equation({ left, right }: Equation): Equation {
    return { left: this.path(left), right: this.path(right) };
  }

  /** From a path to what it has become. They go from its end, so that positions do not shift. */
  conversions({ arrows }: Path): Rewrite[] {
    const convert = (left: TermId, at: number): Rewrite[] => {
      const right = this.term(left);
      return left === right ? [] : [{ at, by: byConversion(this.terms, { left, right }), reversed: false }];
    };
    return arrows.flatMap(convert).reverse();
  }

  /** A proof of an equation, as a proof of what it has become. */
  forward(proof: Proof): Proof {
    const [before, after] = [backwards(this.conversions(proof.left)), this.conversions(proof.right)];
    return around(this.equation(proof), before, proof, after);
  }

  /** A proof of what an equation has become, as a proof of the equation. */
  backward(equation: Equation, proof: Proof): Proof {
    return around(equation, this.conversions(equation.left), proof, backwards(this.conversions(equation.right)));
  }
}

function around({ left, right }: Equation, before: Rewrite[], proof: Proof, after: Rewrite[]): Proof {
  if (samePath(left, proof.left) && samePath(right, proof.right) && before.length + after.length === 0) return proof;
  return { kind: "chain", left, right, rewrites: [...before, { at: 0, by: proof, reversed: false }, ...after] };
}

export function thingsOf({ nodes, arrows }: Diagram): Things {
  return { objects: [...nodes.keys()], terms: [...arrows.keys()] };
}

export function thingsOn(paths: readonly Path[]): Things {
  return { objects: paths.flatMap(({ source, target }) => [source, target]), terms: paths.flatMap((p) => p.arrows) };
}

/** Moves the transaction to a later snapshot. Elements that have become one are merged, and keep all their names. */
export async function advance(transaction: Transaction, snapshot: Snapshot): Promise<void> {
  const before = transaction.diagram;
  if (snapshot === before.snapshot) return;
  const substitution = await Substitution.of(transaction.coq, snapshot, thingsOf(before));
  transaction.update({ snapshot });
  if (substitution.changesNothing) return;
  if (before.faces.some(({ wanted = [] }) => wanted.some((arrow) => substitution.term(arrow) !== arrow)))
    throw notGiven();

  const faces = before.faces.map((face) => substituteFace(substitution, face));
  transaction.update({
    nodes: merged(
      before.nodes,
      (node): Node => ({ ...node, object: substitution.object(node.object) }),
      (n) => n.object,
    ),
    arrows: merged(
      before.arrows,
      (arrow): Arrow => ({ ...arrow, term: substitution.term(arrow.term) }),
      (a) => a.term,
    ),
    faces,
    bySides: faces.reduce(
      (index, face) => index.update(sidesKey(face), List(), (ids) => ids.push(face.id)),
      SharedMap<string, List<FaceId>>(),
    ),
    names: before.names.map(({ sort, id }) => ({
      sort,
      id: sort === "node" ? substitution.object(id) : sort === "morphism" ? substitution.term(id) : id,
    })),
  });
  for (const [was, { visibility }] of before.arrows) {
    const now = substitution.term(was);
    const parts = transaction.terms.path(now);
    if (now === was || transaction.terms.path(was).arrows[0] !== was || parts.arrows[0] === now) continue;
    // An unknown arrow has turned out to be a path, along which its faces now run.
    transaction.addPath(parts);
    if (visibility !== "hidden") transaction.setVisibility({ sort: "morphism", id: now }, "hidden");
  }
}

function substituteFace(substitution: Substitution, face: Face): Face {
  const changed = { ...face, ...substitution.equation(face), proof: substitution.forward(face.proof) };
  if (face.status !== "open" || !face.work) return changed;
  const { work } = face;
  const { left, right } = sidesOf(face);
  return {
    ...changed,
    work: {
      ...work,
      left: work.left.concat(substitution.conversions(left)),
      right: work.right.concat(substitution.conversions(right)),
      remaining: substitution.equation(work.remaining),
    },
  };
}

/** Of elements that have become one, the one that did not change is kept, or else the oldest. */
function merged<T extends Node | Arrow>(
  elements: OrderedMap<number, T>,
  substitution: (element: T) => T,
  idOf: (element: T) => number,
): OrderedMap<number, T> {
  const kept = new Map<number, T>();
  for (const [was, element] of elements) {
    const next = substitution(element);
    const other = kept.get(idOf(next));
    const shown = other?.visibility === "shown" || next.visibility === "shown";
    const survivor = other && idOf(next) !== was ? other : next;
    kept.set(idOf(next), shown ? { ...survivor, visibility: "shown" } : survivor);
  }
  return OrderedMap(kept);
}
