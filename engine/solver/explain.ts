/** Reads a chain of rewrites off the proof forest, after Nieuwenhuis and Oliveras. */
import type { Path, TermId } from "../../protocol/terms";
import { pathKey } from "../category/path";
import { backwards, type Rewrite, rewritten } from "../category/proof";
import { Edge, type Graph, type Node, walk } from "./graph";
import type { Chain } from "./problem";

/** A chain this short is left as it is until the end. */
const SHORT = 12;

function pathOf(node: Node): Path {
  const arrows: TermId[] = [];
  for (let at = node; at instanceof Edge; at = at.parent) arrows.push(at.arrow);
  return { source: node.source, target: node.target, arrows: arrows.reverse() };
}

/** The same chain without the detours that come back to a path already passed. */
function withoutDetours(start: Path, rewrites: readonly Rewrite[]): Rewrite[] {
  const kept: { rewrite: Rewrite; key: string }[] = [];
  const passed = new Map([[pathKey(start), 0]]);
  let path = start;
  for (const rewrite of rewrites) {
    path = rewritten(path, rewrite);
    const key = pathKey(path);
    const earlier = passed.get(key);
    if (earlier === undefined) passed.set(key, kept.push({ rewrite, key }));
    else for (const dropped of kept.splice(earlier)) passed.delete(dropped.key);
  }
  return kept.map(({ rewrite }) => rewrite);
}

export class Explainer {
  private readonly known = new Map<string, readonly Rewrite[]>();

  constructor(private readonly graph: Graph) {}

  /** For two paths of one class. */
  chain(left: Path, right: Path): Chain {
    return this.promise(left, right)();
  }

  /** The same, written out later but from what is known now, so that no proof comes to cite itself. */
  promise(left: Path, right: Path): () => Chain {
    const root = this.graph.root(left.source);
    const [from, to] = [walk(root, left.arrows), walk(root, right.arrows)];
    if (!from || !to) throw new Error("a path is not in the graph");
    return () => {
      const across = this.between(from.at(-1) ?? root, to.at(-1) ?? root);
      const rewrites = [...this.along(root, from), ...across, ...backwards(this.along(root, to))];
      return { kind: "chain", left, right, rewrites: withoutDetours(left, rewrites) };
    };
  }

  /** From the path of `start` followed by the edges' arrows, to the path of the last edge. */
  private along(start: Node, edges: readonly Edge[]): Rewrite[] {
    return edges.flatMap((edge, i) => this.between(edges[i - 1] ?? start, edge.parent));
  }

  /** Positions count from the start of the path, so the rewrites hold whatever follows it. */
  private between(from: Node, to: Node): readonly Rewrite[] {
    if (from === to) return [];
    const key = `${from.id},${to.id}`;
    let rewrites = this.known.get(key);
    if (!rewrites) {
      const [up, down] = [ancestors(from), ancestors(to)];
      while (up.length > 0 && up.at(-1) === down.at(-1)) [up, down].forEach((line) => line.pop());
      rewrites = [
        ...up.flatMap((node) => this.upwards(node)),
        ...backwards(down.flatMap((node) => this.upwards(node))),
      ];
      if (rewrites.length > SHORT) rewrites = withoutDetours(pathOf(from), rewrites);
      this.known.set(key, rewrites);
    }
    return rewrites;
  }

  /** From the node to its parent in the proof forest. */
  private upwards(node: Node): readonly Rewrite[] {
    if (!node.link) throw new Error("two paths are not in one class");
    const { to, reason, forwards } = node.link;
    if (reason.kind === "fold")
      return node instanceof Edge && to instanceof Edge ? this.between(node.parent, to.parent) : [];
    const { start, left, right, relation } = reason;
    const rewrite = { at: start.length, by: relation.proof(), reversed: !forwards };
    return [
      ...backwards(this.along(start, forwards ? left : right)),
      rewrite,
      ...this.along(start, forwards ? right : left),
    ];
  }
}

function ancestors(node: Node): Node[] {
  const line = [node];
  for (let at = node.link; at; at = at.to.link) line.push(at.to);
  return line;
}
