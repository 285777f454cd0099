/** The structures modulo which `diagram rewrite` works, beyond that of a category. Each is loaded only when it is reached. */
import type { DecideCall, RewriteCall } from "../../protocol/rewrite";
import type { Equation, Path, TermId } from "../../protocol/terms";
import { samePath } from "../category/path";
import { chain, type Proof } from "../category/proof";
import type { Coq } from "../coq/coq";
import { sumsInSight } from "../linear/solve";
import type { Occurrence } from "./occurrence";

export interface Layer {
  readonly find: (call: RewriteCall, subject: TermId) => AsyncIterable<Occurrence>;
  /** Equal for paths that are equal modulo this structure. */
  readonly key: (path: Path) => Promise<string | undefined>;
  readonly prove: (equation: Equation) => Promise<Proof | undefined>;
}

export async function* layersOf(coq: Coq, withCells: boolean): AsyncGenerator<Layer> {
  if (withCells) {
    const { inCells, cellKey, byCoherence } = await import("./cells");
    yield {
      find: ({ reversed }, subject) => inCells(coq, reversed, subject),
      key: (path) => cellKey(coq, path),
      prove: (equation) => byCoherence(coq, equation),
    };
  }
  if (sumsInSight(coq)) {
    const { inSums, sumKey, byArithmetic } = await import("./sums");
    yield {
      find: (call, subject) => inSums(coq, call, subject),
      key: (path) => sumKey(coq, path),
      prove: (equation) => byArithmetic(coq, equation),
    };
  }
}

/** The proof, if the sides are equal modulo the structure. */
export async function decide(coq: Coq, { structure }: DecideCall, equation: Equation): Promise<Proof | undefined> {
  if (samePath(equation.left, equation.right)) return chain(equation.left, []);
  for await (const { prove } of layersOf(coq, structure === "written")) {
    const proof = await prove(equation);
    if (proof) return proof;
  }
  return undefined;
}
