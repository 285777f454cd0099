/**
 * The classes of equal paths that the search has met, as an automaton: Stephen's procedure for the
 * word problem, which is an e-graph modulo associativity. A class stands for all the paths that
 * reach it from an identity, so a grid has one class for each corner and not one for each path.
 */
import type { Equation, ObjectId, Path, TermId } from "../../protocol/terms";
import type { Proof } from "../category/proof";
import type { Terms } from "../category/terms";
import type { Recursive } from "../category/recursion";
import type { Growth } from "./policy";

/** A proof that is written out when it is first wanted. */
export type Derivation = () => Recursive<Proof>;

/** An equation that is proved, and whose proof is only written out if it is used. */
export interface Relation extends Equation {
  /** How far the search had to go for it. */
  readonly level: number;
  readonly growth: Growth;
  readonly proof: Derivation;
}

export type Reason =
  /** One arrow, after two equal paths. */
  | { readonly kind: "fold" }
  /** The two sides of a relation, read from `start`. The path that ends `left` is the node that has this reason. */
  | {
      readonly kind: "relation";
      readonly relation: Relation;
      readonly start: Node;
      readonly left: readonly Edge[];
      readonly right: readonly Edge[];
    };

/** One path: that of its parent, and an arrow more. */
export class Node {
  /** The arrows out of the class. Only a representative's are complete. */
  readonly edges = new Map<TermId, Edge>();
  /** The proof forest: why this path equals another of its class. */
  proofEdge?: { readonly to: Node; readonly reason: Reason; readonly forwards: boolean };
  /** Its parent in the union-find structure. `find` follows these to the end. */
  representative: Node = this;
  size = 1;

  constructor(
    readonly id: number,
    readonly source: ObjectId,
    readonly target: ObjectId,
    readonly length: number,
    public level: number,
  ) {}
}

export class Edge extends Node {
  constructor(
    id: number,
    readonly parent: Node,
    readonly arrow: TermId,
    target: ObjectId,
    level: number,
  ) {
    super(id, parent.source, target, parent.length + 1, level);
  }
}

/** The representative of the node's class. */
export function find(node: Node): Node {
  let at = node;
  while (at.representative !== at) at = at.representative = at.representative.representative;
  return (node.representative = at);
}

/** False of an edge that was folded into another. */
export function isLive(edge: Edge): boolean {
  return find(edge.parent).edges.get(edge.arrow) === edge;
}

/** The edges that spell these arrows from a node, if they all exist. */
export function walk(start: Node, arrows: readonly TermId[]): Edge[] | undefined {
  const edges: Edge[] = [];
  let at = start;
  for (const arrow of arrows) {
    const edge = find(at).edges.get(arrow);
    if (!edge) return undefined;
    edges.push((at = edge));
  }
  return edges;
}

export function highestLevel(edges: readonly Edge[], floor: number): number {
  let level = floor;
  for (const edge of edges) level = Math.max(level, edge.level);
  return level;
}

export class Graph {
  /** In order of creation, folded ones too. */
  readonly edges: Edge[] = [];
  readonly byArrow = new Map<TermId, Edge[]>();
  /** Changes whenever the graph does. */
  revision = 0;
  private readonly roots = new Map<ObjectId, Node>();

  constructor(private readonly terms: Terms) {}

  root(object: ObjectId): Node {
    let root = this.roots.get(object);
    if (!root) this.roots.set(object, (root = new Node(-1 - this.roots.size, object, object, 0, 0)));
    return root;
  }

  /** Every class whose paths end at this object. */
  classesAt(object: ObjectId): Node[] {
    const nodes = [this.roots.get(object) ?? [], this.edges.filter((edge) => edge.target === object)].flat();
    return [...new Set(nodes.map(find))];
  }

  /** Walks the arrows, and makes the edges that are missing. */
  extend(start: Node, arrows: readonly TermId[], level: number): Edge[] {
    let at = start;
    return arrows.map((arrow) => {
      let edge = find(at).edges.get(arrow);
      if (edge) edge.level = Math.min(edge.level, level);
      else {
        edge = new Edge(this.edges.length, at, arrow, this.terms.term(arrow).target, level);
        find(at).edges.set(arrow, edge);
        this.edges.push(edge);
        const others = this.byArrow.get(arrow);
        if (others) others.push(edge);
        else this.byArrow.set(arrow, [edge]);
        this.revision++;
      }
      return (at = edge);
    });
  }

  /** A node in the class of the path. */
  add(path: Path, level: number): Node {
    const root = this.root(path.source);
    return this.extend(root, path.arrows, level).at(-1) ?? root;
  }

  /** Makes two classes one, and with them all that they lead to by equal arrows. */
  merge(first: Node, second: Node, why: Reason): void {
    const ahead: [Node, Node, Reason][] = [[first, second, why]];
    for (const [a, b, reason] of ahead) {
      if (find(a) === find(b)) continue;
      const forwards = find(a).size <= find(b).size;
      const [small, large] = forwards ? [find(a), find(b)] : [find(b), find(a)];
      reroot(forwards ? a : b, { to: forwards ? b : a, reason, forwards });
      small.representative = large;
      large.size += small.size;
      for (const [arrow, edge] of small.edges) {
        const twin = large.edges.get(arrow);
        if (twin) {
          twin.level = Math.min(twin.level, edge.level);
          ahead.push([edge, twin, { kind: "fold" }]);
        } else large.edges.set(arrow, edge);
      }
      this.revision++;
    }
  }
}

/** Makes the node the root of its tree in the proof forest, and hangs it from another. */
function reroot(start: Node, first: NonNullable<Node["proofEdge"]>): void {
  let [node, edge] = [start, first];
  for (;;) {
    const old = node.proofEdge;
    node.proofEdge = edge;
    if (!old) return;
    [node, edge] = [old.to, { to: node, reason: old.reason, forwards: !old.forwards }];
  }
}
