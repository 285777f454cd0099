/** Reads a chain of rewrites off the proof forest, after Nieuwenhuis and Oliveras. */
import type { Path, TermId } from "../../protocol/terms";
import { pathKey } from "../category/path";
import { backwards, type Proof, type Rewrite, rewritten } from "../category/proof";
import { type Recursive, call, callEach, run } from "../category/recursion";
import { type Derivation, Edge, type Graph, type Node, walk } from "./graph";
import type { Chain } from "./problem";

/** Rewrites, and how many of them there were when detours were last removed from any part. */
interface Explanation {
  readonly rewrites: readonly Rewrite[];
  readonly checked: number;
}

const NOTHING: Explanation = { rewrites: [], checked: 0 };

function joined(parts: readonly Explanation[]): Explanation {
  return {
    rewrites: parts.flatMap(({ rewrites }) => rewrites),
    checked: parts.reduce((most, { checked }) => Math.max(most, checked), 0),
  };
}

const reversed = ({ rewrites, checked }: Explanation): Explanation => ({ rewrites: backwards(rewrites), checked });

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

/** The proof's root, and the proofs that it takes. */
export function derivation(premises: readonly Derivation[], conclude: (premises: Proof[]) => Proof): Derivation {
  let proof: Proof | undefined;
  return function* () {
    return (proof ??= conclude(yield* callEach(premises, (premise) => premise())));
  };
}

export class Explainer {
  private readonly known = new Map<string, Explanation>();

  constructor(private readonly graph: Graph) {}

  /** For two paths of one class. */
  chain(left: Path, right: Path): Chain {
    return run(this.deferred(left, right)());
  }

  /** The same, written out later but from what is known now, so that no proof comes to cite itself. */
  deferred(left: Path, right: Path): () => Recursive<Chain> {
    const root = this.graph.root(left.source);
    const [from, to] = [walk(root, left.arrows), walk(root, right.arrows)];
    if (!from || !to) throw new Error("a path is not in the graph");
    let chain: Chain | undefined;
    return function* (this: Explainer): Recursive<Chain> {
      if (chain) return chain;
      const across = yield* call(this.between(from.at(-1) ?? root, to.at(-1) ?? root));
      const { rewrites } = joined([yield* this.along(root, from), across, reversed(yield* this.along(root, to))]);
      return (chain = { kind: "chain", left, right, rewrites: withoutDetours(left, rewrites) });
    }.bind(this);
  }

  /** From the path of `start` followed by the edges' arrows, to the path of the last edge. */
  private *along(start: Node, edges: readonly Edge[]): Recursive<Explanation> {
    const parts: Explanation[] = [];
    for (const [i, { parent }] of edges.entries()) {
      const previous = edges[i - 1] ?? start;
      if (previous !== parent) parts.push(yield* call(this.between(previous, parent)));
    }
    return joined(parts);
  }

  /** Positions count from the start of the path, so the rewrites hold whatever follows it. */
  private *between(from: Node, to: Node): Recursive<Explanation> {
    if (from === to) return NOTHING;
    const key = `${from.id},${to.id}`;
    const known = this.known.get(key);
    if (known) return known;
    const [up, down] = [ancestors(from), ancestors(to)];
    while (up.length > 0 && up.at(-1) === down.at(-1)) [up, down].forEach((line) => line.pop());
    const ascent = yield* callEach(up, (node) => this.upwards(node));
    const descent = yield* callEach(down, (node) => this.upwards(node));
    let explanation = joined([...ascent, reversed(joined(descent))]);
    // Detours could grow exponentially. Removing them whenever the length has doubled stops that, in amortised time.
    if (explanation.rewrites.length > 2 * explanation.checked) {
      const rewrites = withoutDetours(pathOf(from), explanation.rewrites);
      explanation = { rewrites, checked: rewrites.length };
    }
    this.known.set(key, explanation);
    return explanation;
  }

  /** From the node to its parent in the proof forest. */
  private *upwards(node: Node): Recursive<Explanation> {
    if (!node.proofEdge) throw new Error("two paths are not in one class");
    const { to, reason, forwards } = node.proofEdge;
    if (reason.kind === "fold")
      return node instanceof Edge && to instanceof Edge ? yield* this.between(node.parent, to.parent) : NOTHING;
    const { start, left, right, relation } = reason;
    const rewrite = { at: start.length, by: yield* call(relation.proof()), reversed: !forwards };
    return joined([
      reversed(yield* this.along(start, forwards ? left : right)),
      { rewrites: [rewrite], checked: 1 },
      yield* this.along(start, forwards ? right : left),
    ]);
  }
}

function ancestors(node: Node): Node[] {
  const line = [node];
  for (let at = node.proofEdge; at; at = at.to.proofEdge) line.push(at.to);
  return line;
}
