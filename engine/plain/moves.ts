/** A certificate as a person reads it: one rewrite after another, each inside its surroundings. */
import type { Certificate, Inference, StepRef } from "../../protocol/certificate";
import type { Outline, Frame } from "../../protocol/plain";
import { references } from "../category/certificate";
import { entry } from "../category/terms";
import type { Coq } from "../coq/coq";

export interface Surrounding extends Frame {
  readonly kind: "prefix" | "suffix" | "image" | "argument";
  /** Equal for the same surroundings. */
  readonly key: string;
}

/** A chain of moves. It keeps the step that it comes from, which says where an empty one stands. */
export interface Chain {
  readonly step: StepRef;
  readonly moves: readonly CertificateMove[];
}

export type CertificateMove = {
  /** From the outside in. */
  readonly frames: readonly Surrounding[];
  readonly reversed: boolean;
  readonly step: StepRef;
} & (
  | { readonly kind: "law" | "open" }
  | { readonly kind: "face"; readonly premises: readonly Chain[] }
  /** These two are stated before they are used: a part that is used twice, and a face that a tactic proved. */
  | { readonly kind: "shared"; readonly proof: Chain }
  | { readonly kind: "tactic"; readonly tactic: string }
);

export const isFace = (move: CertificateMove): boolean => move.kind !== "law";

/** How many faces the moves use, with those of their premises. */
export function faceCount(moves: readonly CertificateMove[]): number {
  const within = (move: CertificateMove): number =>
    move.kind === "face" ? faceCount(move.premises.flatMap((premise) => premise.moves)) : 0;
  return moves.reduce((count, move) => count + Number(isFace(move)) + within(move), 0);
}

export function reverse(moves: readonly CertificateMove[]): CertificateMove[] {
  return moves.map((move) => ({ ...move, reversed: !move.reversed })).reverse();
}

/** The frames that all the moves begin with. */
export function commonFrames([first, ...others]: readonly CertificateMove[]): readonly Surrounding[] {
  const frames = first?.frames ?? [];
  const differs = frames.findIndex(({ key }, i) => others.some((move) => move.frames[i]?.key !== key));
  return differs < 0 ? frames : frames.slice(0, differs);
}

export function readMoves({ terms, tactics }: Coq, { steps, root }: Certificate, outline: Outline): Chain {
  const uses = new Map<StepRef, number>();
  for (const ref of steps.flatMap(references)) uses.set(ref, (uses.get(ref) ?? 0) + 1);
  const chains = new Map<StepRef, Chain>();

  function chainOf(step: StepRef): Chain {
    let chain = chains.get(step);
    if (chain) return chain;
    chain = { step, moves: read(step, entry(steps, step)) };
    if ((uses.get(step) ?? 0) > 1 && faceCount(chain.moves) > 1)
      chain = { step, moves: [{ kind: "shared", proof: chain, step, frames: [], reversed: false }] };
    chains.set(step, chain);
    return chain;
  }

  function inside(frame: Surrounding, step: StepRef): CertificateMove[] {
    return chainOf(step).moves.map((move) => ({ ...move, frames: [frame, ...move.frames] }));
  }

  function read(step: StepRef, source: Inference): readonly CertificateMove[] {
    const bare = { step, frames: [], reversed: false };
    if (outline.whole?.includes(step)) return [{ ...bare, kind: "face", premises: references(source).map(chainOf) }];
    switch (source.kind) {
      // Coq sees through it, given enough of the steps around it.
      case "conversion":
        return [];
      case "goal":
        return [{ ...bare, kind: "open" }];
      case "symmetry":
        return reverse(chainOf(source.of).moves);
      case "transitivity":
        return join(chainOf(source.first).moves, chainOf(source.second).moves);
      case "operand": {
        const { operation, objects = [], before, after } = source;
        const kind = operation !== "compose" ? "argument" : before.length > 0 ? "prefix" : "suffix";
        return inside({ step, kind, key: JSON.stringify([operation, objects, before, after]) }, source.of);
      }
      case "congruence": {
        const [from, to] = [terms.view(source.from), terms.view(source.to)];
        return source.args.flatMap((arg, argument) => {
          const key = `${from.operator}(${to.args.slice(0, argument).join()} _ ${from.args.slice(argument + 1).join()})`;
          return arg === null ? [] : inside({ step, argument, kind: "argument", key }, arg);
        });
      }
      case "fact": {
        const [tactic, left] = [tactics.get(source.fact), terms.term(terms.fact(source.fact).left)];
        if (tactic !== undefined) return [{ ...bare, kind: "tactic", tactic }];
        if (outline.images.includes(step) && left.kind === "image")
          return inside({ step, kind: "image", key: `#${left.functor}` }, entry(source.premises, 0));
        return [{ ...bare, kind: "face", premises: outline.rigid.includes(step) ? [] : source.premises.map(chainOf) }];
      }
      default:
        return [{ ...bare, kind: "law" }];
    }
  }

  /** Leaves out a move that the next one takes back. */
  function join(first: readonly CertificateMove[], second: readonly CertificateMove[]): CertificateMove[] {
    const key = ({ step, frames }: CertificateMove): string =>
      JSON.stringify([steps[step], frames.map((frame) => frame.key)]);
    const undoes = (a?: CertificateMove, b?: CertificateMove): boolean =>
      !!a && !!b && a.reversed !== b.reversed && key(a) === key(b);
    let count = 0;
    while (undoes(first.at(-1 - count), second[count])) count++;
    return [...first.slice(0, first.length - count), ...second.slice(count)];
  }

  return chainOf(root);
}
