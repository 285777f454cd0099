import { List, Map, OrderedMap, OrderedSet, Set } from "immutable";
import type { Equation, FactId, ObjectId, Path, Snapshot, TermId } from "../../protocol/terms";
import { samePath, sidesKey } from "../category/path";
import { byFact, chain, type Proof, type Rewrite, rewritten } from "../category/proof";
import type { Terms } from "../category/terms";
import type { Coq } from "../coq/coq";
import { figure, LIMITS } from "../script/limits";
import { ScriptError } from "../script/error";
import {
  type Diagram,
  type Element,
  type Face,
  type FaceId,
  faceOf,
  facesStating,
  type Visibility,
  type Work,
} from "./diagram";
import { Names, numbered, type Series, usable, variants } from "./names";
import { mentions, statedProof } from "./proofs";

export function emptyDiagram(snapshot: Snapshot): Diagram {
  const [nodes, arrows] = [OrderedMap<ObjectId, never>(), OrderedMap<TermId, never>()];
  return {
    snapshot,
    nodes,
    arrows,
    faces: List(),
    goal: 0,
    parts: [],
    open: OrderedSet(),
    names: new Names(),
    bySides: Map(),
    users: Map(),
    arrowsKept: 0,
  };
}

export interface NewFace extends Pick<Face, "origin" | "fact" | "hypothesis" | "by" | "parent" | "part"> {
  /** The name to take if it is free. */
  readonly label?: string;
  /** Where to find a name otherwise. */
  readonly series?: Series;
  readonly stableName?: boolean;
}

export const notGiven = (): ScriptError =>
  new ScriptError('the goal asks for an arrow, which must come first. Use "give" for it, or "solve".');

export type OpenFace = Face & { readonly work: Work };

/** A diagram in the course of one command. Every change makes a new value, so the state before it stays whole. */
export class Transaction {
  readonly terms: Terms;
  /** How what is added from now on shows. */
  visibility: Visibility = "shown";

  constructor(
    readonly coq: Coq,
    public diagram: Diagram,
  ) {
    this.terms = coq.terms;
  }

  update(change: Partial<Diagram>): void {
    this.diagram = { ...this.diagram, ...change };
  }

  face(id: FaceId): Face {
    return faceOf(this.diagram, id);
  }

  facesStating(equation: Equation): Face[] {
    return facesStating(this.diagram, equation);
  }

  addNode(object: ObjectId, label?: string): void {
    const { nodes } = this.diagram;
    const known = nodes.get(object);
    if (known) return this.involve({ sort: "node", id: object }, known.visibility);
    const { name: own, category } = this.terms.object(object);
    const stem = usable(this.terms.category(category).name?.toLowerCase()) ?? "x";
    const name = this.assignName({ sort: "node", id: object }, label ?? own, variants(stem));
    this.update({ nodes: nodes.set(object, { object, name, visibility: this.visibility }) });
  }

  addArrow(term: TermId, label?: string): void {
    const { arrows } = this.diagram;
    const known = arrows.get(term);
    if (known && known.visibility !== "context") return;
    const arrow = this.terms.term(term);
    this.addNode(arrow.source);
    this.addNode(arrow.target);
    if (known) return this.involve({ sort: "morphism", id: term }, known.visibility);
    const ends = [arrow.source, arrow.target].map((end) => usable(this.terms.object(end).name) ?? "");
    const own = arrow.kind === "atom" ? arrow.name : undefined;
    const name = this.assignName({ sort: "morphism", id: term }, label ?? own, variants(`m${ends.join("")}`));
    this.update({ arrows: arrows.set(term, { term, name, visibility: this.visibility }) });
  }

  addPath({ source, arrows }: Path): void {
    this.addNode(source);
    for (const arrow of arrows) this.addArrow(arrow);
  }

  addKnownFace(proof: Proof, details: NewFace): Face {
    return this.addFace(proof, "known", details);
  }

  /** The face that a Coq term proves. Each premise of the term becomes an open face. */
  addFact(fact: FactId, details: NewFace): Face {
    const { name, premises } = this.terms.fact(fact);
    const opened = premises.map(
      (premise) => this.addOpenFace(this.terms.equation(premise), { origin: "script", label: premise.name }).proof,
    );
    const proof = byFact(this.terms, fact, opened);
    return this.addKnownFace(proof, { ...details, label: details.label ?? name, ...(opened.length === 0 && { fact }) });
  }

  addOpenFace({ left, right }: Equation, details: NewFace): OpenFace {
    const stated = { left, right };
    const work: Work = { stated, left: List(), right: List(), remaining: stated };
    const proof = statedProof(this.diagram.faces.size, stated);
    const face = { ...this.addFace(proof, "open", { series: numbered("Goal-"), ...details }), work };
    this.setFace(face);
    this.update({ open: this.diagram.open.add(face.id) });
    return face;
  }

  setFace(face: Face): void {
    this.update({ faces: this.diagram.faces.set(face.id, face) });
  }

  /** Rewrites one side of what remains of an open face, and closes the face if its sides become equal. */
  rewrite(face: OpenFace, side: keyof Equation, rewrite: Rewrite): void {
    if (face.wanted) throw notGiven();
    const { work } = face;
    const remaining = { ...work.remaining, [side]: rewritten(work.remaining[side], rewrite) };
    this.keep(remaining[side]);
    const next = { ...face, work: { ...work, remaining, [side]: work[side].push(rewrite) } };
    this.noteUse(face.id, rewrite.by);
    if (samePath(remaining.left, remaining.right)) this.close(next, chain(remaining.left, []));
    else this.setFace(next);
  }

  /** Takes a proof of what remains of an open face. */
  close(face: OpenFace, closing: Proof): void {
    if (face.wanted) throw notGiven();
    this.noteUse(face.id, closing);
    this.setFace({ ...face, status: "closed", work: { ...face.work, closing } });
    this.update({ open: this.diagram.open.delete(face.id) });
  }

  setVisibility({ sort, id }: Element, visibility: Visibility): void {
    const { nodes, arrows } = this.diagram;
    if (sort === "face") this.setFace({ ...this.face(id), visibility });
    else if (sort === "node") this.update({ nodes: nodes.update(id, (node) => node && { ...node, visibility }) });
    else this.update({ arrows: arrows.update(id, (arrow) => arrow && { ...arrow, visibility }) });
  }

  /** Brings a face of the context into the picture, with its arrows. */
  involveFace(face: Face): void {
    if (face.visibility !== "context") return;
    this.addPath(face.left);
    this.addPath(face.right);
    this.involve({ sort: "face", id: face.id }, face.visibility);
  }

  addName(name: string, element: Element): void {
    this.update({ names: this.diagram.names.with(name, element) });
  }

  /** Gives a face's name to the one that takes its place, and a new name to it. */
  transferName(face: FaceId, replacement: FaceId): void {
    this.addName(this.face(face).name, { sort: "face", id: replacement });
    const name = this.assignName({ sort: "face", id: face }, undefined, numbered("former-"));
    this.setFace({ ...this.face(face), name, stableName: false, visibility: "hidden" });
  }

  private involve(element: Element, visibility: Visibility): void {
    if (visibility === "context" && this.visibility !== "context") this.setVisibility(element, this.visibility);
  }

  private addFace(proof: Proof, status: Face["status"], { label, series, stableName, ...details }: NewFace): Face {
    const { left, right } = proof;
    for (const side of [left, right]) {
      this.keep(side);
      this.addPath(side);
    }
    const { faces, bySides } = this.diagram;
    const id = faces.size;
    const name = this.assignName({ sort: "face", id }, label, series ?? numbered("p"));
    const { visibility } = this;
    const part = details.parent === undefined ? details.part : this.face(details.parent).part;
    const face = {
      ...details,
      part,
      id,
      name,
      left,
      right,
      status,
      proof,
      visibility,
      stableName: stableName ?? false,
    };
    this.update({ faces: faces.push(face), bySides: bySides.update(sidesKey(face), List(), (ids) => ids.push(id)) });
    return face;
  }

  private assignName(element: Element, label: string | undefined, series: Series): string {
    const { nodes, arrows, faces } = this.diagram;
    if (nodes.size + arrows.size + faces.size >= LIMITS.elements)
      throw new ScriptError(`the diagram has more than ${figure(LIMITS.elements)} nodes, arrows and faces.`);
    const [name, names] = this.diagram.names.give(element, label, series);
    this.update({ names });
    return name;
  }

  private noteUse(user: FaceId, proof: Proof): void {
    for (const used of mentions(proof))
      this.update({ users: this.diagram.users.update(used, Set(), (users) => users.add(user)) });
  }

  private keep({ arrows }: Path): void {
    const arrowsKept = this.diagram.arrowsKept + arrows.length;
    if (arrows.length > LIMITS.pathLength)
      throw new ScriptError(`a path has more than ${figure(LIMITS.pathLength)} arrows.`);
    if (arrowsKept > LIMITS.arrowsKept)
      throw new ScriptError(`the paths of all the steps have more than ${figure(LIMITS.arrowsKept)} arrows together.`);
    this.update({ arrowsKept });
  }
}
