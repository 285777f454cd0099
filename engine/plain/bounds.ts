/**
 * How much of Coq's work the plain proof of one equation may take. The unit is a thousand words allocated, of which Coq
 * goes through some 100,000 in a second. The count does not depend on the machine or its load, so neither does the proof.
 */
import type { Chain, CertificateMove } from "./moves";

/** For one way to write the proof in sentences. */
export interface Bound {
  /** After so much, a sentence that Coq accepts is no longer made shorter or lighter. */
  readonly polish: number;
  /** After so much, this way is given up. */
  readonly total: number;
}

/** The first that the proof's number of moves allows. Polish is worth less in a proof that is too long to read. */
const BOUNDS: readonly (Bound & { readonly moves: number })[] = [
  { moves: 40, polish: 1_000_000, total: 2_500_000 },
  { moves: 64, polish: 100_000, total: 2_500_000 },
  { moves: 200, polish: 50_000, total: 800_000 },
];

/** Undefined if Coq would take too long merely to run so many sentences. */
export function boundFor(chain: Chain): Bound | undefined {
  const stated = new Set<Chain>();
  const within = (move: CertificateMove): readonly Chain[] => {
    if (move.kind === "face") return move.premises;
    if (move.kind !== "shared" || stated.has(move.proof)) return [];
    stated.add(move.proof);
    return [move.proof];
  };
  const count = ({ moves }: Chain): number =>
    moves.flatMap(within).reduce((sum, inner) => sum + count(inner), moves.length);
  const moves = count(chain);
  return BOUNDS.find((bound) => moves <= bound.moves);
}
