/** The ways to make progress on a chain: a phrase, and the chains that its holes leave to prove. */
import type { StepRef } from "../../protocol/certificate";
import type { Core, Outline, Clause, Phrase } from "../../protocol/plain";
import { entry } from "../category/terms";
import { type Chain, commonFrames, faceCount, type CertificateMove, reverse } from "./moves";

/** The hypotheses that stand for steps of the certificate. */
export type Scope = ReadonlyMap<StepRef, string>;

export interface Advance {
  readonly phrase: Phrase;
  /** One for each hole of the phrase, in the order in which a walk from the left meets them. */
  readonly rest: readonly Chain[];
  /** Lemmas that may do the same with `apply`. */
  readonly lemmas?: readonly (string | undefined)[];
  /** It is for a goal in a fibre. */
  readonly lowered?: boolean;
}

/** A premise of at most so many moves, and one face, is proved in the term itself. */
const INLINE_MOVES = 2;

/** It leaves a goal that is open, or that needs sentences of its own. */
export function branches(move: CertificateMove, scope: Scope): boolean {
  if (move.kind === "face") return move.premises.some((premise) => !isInline(premise, scope));
  return move.kind !== "law" && !scope.has(move.step);
}

/** It must be stated as a hypothesis before a term or a tactic can use it. */
export function isUnstated({ kind, step }: CertificateMove, scope: Scope): boolean {
  return (kind === "shared" || kind === "tactic") && !scope.has(step);
}

function isInline({ moves }: Chain, scope: Scope): boolean {
  return moves.length <= INLINE_MOVES && faceCount(moves) <= 1 && !moves.some((move) => branches(move, scope));
}

/** It is, or has among its premises, a face that stays open. */
export function staysOpen(move: CertificateMove, scope: Scope): boolean {
  if (move.kind === "face") return move.premises.some(({ moves }) => moves.some((inner) => staysOpen(inner, scope)));
  return move.kind === "open" && !scope.has(move.step);
}

/** Builds one phrase, and keeps the chains that its holes stand for. */
class Phrasing {
  readonly rest: Chain[] = [];

  constructor(private readonly scope: Scope) {}

  whole({ step, moves }: Chain): Phrase {
    return moves.length === 0 ? [bare({ kind: "same", step })] : moves.map((move) => this.clause(move));
  }

  hole(chain: Chain): Clause {
    this.rest.push(chain);
    const end = (move?: CertificateMove): Clause =>
      move ? placed(move, { kind: "step", step: move.step, premises: [] }) : bare({ kind: "same", step: chain.step });
    return bare({ kind: "hole", first: end(chain.moves[0]), last: end(chain.moves.at(-1)) });
  }

  private clause(move: CertificateMove): Clause {
    const { step } = move;
    const name = this.scope.get(step);
    if (name !== undefined && move.kind !== "face") return placed(move, { kind: "named", step, name });
    if (move.kind === "law") return placed(move, { kind: "step", step, premises: [] });
    if (move.kind !== "face")
      return placed(move, this.hole({ step, moves: [{ ...move, frames: [], reversed: false }] }).core);
    const premises = move.premises.map((chain) =>
      isInline(chain, this.scope) ? this.whole(chain) : [this.hole(chain)],
    );
    return placed(move, { kind: "step", step, premises });
  }
}

const bare = (core: Core): Clause => ({ frames: [], reversed: false, core });

function placed({ frames, reversed }: Pick<CertificateMove, "frames" | "reversed">, core: Core): Clause {
  return { frames: frames.map(({ step, argument }) => ({ step, argument })), reversed, core };
}

function advance(scope: Scope, build: (phrasing: Phrasing) => Phrase, lemmas?: Advance["lemmas"]): Advance {
  const phrasing = new Phrasing(scope);
  return { phrase: build(phrasing), rest: phrasing.rest, lemmas };
}

/** `_`, for the whole chain. */
export function deferred(chain: Chain): Advance {
  return advance(new Map(), (phrasing) => [phrasing.hole(chain)]);
}

/** `refine (moves @ _)`, or `exact (moves)` if they are all that is left. */
export function fromLeft(chain: Chain, count: number, scope: Scope): Advance {
  const [taken, left] = [chain.moves.slice(0, count), chain.moves.slice(count)];
  return advance(scope, (phrasing) => [
    ...phrasing.whole({ ...chain, moves: taken }),
    ...(left.length > 0 ? [phrasing.hole({ ...chain, moves: left })] : []),
  ]);
}

/** `refine (_ @ moves)` */
export function fromRight(chain: Chain, count: number, scope: Scope): Advance {
  const [left, taken] = [chain.moves.slice(0, -count), chain.moves.slice(-count)];
  return advance(scope, (phrasing) => [
    phrasing.hole({ ...chain, moves: left }),
    ...phrasing.whole({ ...chain, moves: taken }),
  ]);
}

/** `apply maponpaths`: goes inside the frames that all the moves share. */
export function inwards(chain: Chain, laws: Outline["laws"]): Advance {
  const frames = commonFrames(chain.moves);
  const moves = chain.moves.map((move) => ({ ...move, frames: move.frames.slice(frames.length) }));
  const { congruence, precomposition, postcomposition } = laws;
  const lemmas = {
    prefix: [congruence, precomposition],
    suffix: [postcomposition],
    image: [congruence],
    argument: [congruence],
  };
  return advance(
    new Map(),
    (phrasing) => [placed({ frames, reversed: false }, phrasing.hole({ ...chain, moves }).core)],
    frames.length === 1 ? lemmas[entry(frames, 0).kind] : [],
  );
}

/** `apply pathsinv0` */
export function turned(chain: Chain, { symmetry }: Outline["laws"]): Advance {
  const moves = reverse(chain.moves);
  return advance(new Map(), (phrasing) => [{ ...phrasing.hole({ ...chain, moves }), reversed: true }], [symmetry]);
}
