/** Where the named equation applies modulo associativity, identities and the functor laws: along a path, and inside its arrows. */
import { Construct } from "../../protocol/rewrite";
import type { Path, TermId } from "../../protocol/terms";
import { subpath } from "../category/path";
import { byCongruence, chain } from "../category/proof";
import { entry, type Terms } from "../category/terms";
import { preimage } from "../solver/functors";
import { imageOf } from "../solver/unfolding";
import type { Instances } from "./instances";
import type { Occurrence } from "./occurrence";
import { construct, depthsOf, lengthOf, snapshot, spliced, writtenFactors } from "./written";

/** An occurrence in the part of a path that starts at this position. */
export interface Part extends Occurrence {
  readonly at: number;
}

interface Span {
  readonly start: number;
  readonly end: number;
}

export async function* inTerm(instances: Instances, subject: TermId): AsyncGenerator<Occurrence> {
  const { coq } = instances;
  const path = coq.terms.path(subject);
  const written = identitiesOf(coq.terms, subject);
  const elsewhere: Part[] = [];
  const whole = async ({ at, proof, result }: Part): Promise<Occurrence> => ({
    result: await spliced(coq, subject, at, proof.left.arrows.length, result),
    proof: chain(path, [{ at, by: proof, reversed: false }]),
  });
  // An identity occurs wherever the path meets its object, but those that are written come first.
  for await (const part of inPath(instances, path, depthsOf(coq.terms, subject))) {
    if (part.proof.left.arrows.length === 0 && !written.has(part.at)) elsewhere.push(part);
    else yield await whole(part);
  }
  for (const part of elsewhere) yield await whole(part);
}

/** The positions in the term's path at which an identity is written. */
function identitiesOf(terms: Terms, subject: TermId): Set<number> {
  const positions = new Set<number>();
  let at = 0;
  for (const factor of writtenFactors(terms, subject)) {
    if (lengthOf(terms, factor) === 0) positions.add(at);
    at += lengthOf(terms, factor);
  }
  return positions;
}

/** From left to right. `depths` are as `depthsOf` gives them. */
export async function* inPath(instances: Instances, path: Path, depths: readonly number[] = []): AsyncGenerator<Part> {
  const { terms } = instances.coq;
  let imagesEnd = 0;
  for (let at = 0; at <= path.arrows.length; at++) {
    yield* startingAt(instances, path, depths, at);
    if (at < imagesEnd || at === path.arrows.length) continue;
    imagesEnd = at;
    while (imagesEnd < path.arrows.length && preimage(terms, path.arrows.slice(at, imagesEnd + 1))) imagesEnd++;
    const parts =
      imagesEnd > at
        ? underFunctor(instances, path.arrows.slice(at, imagesEnd), depths.slice(at, imagesEnd + 1))
        : underOperator(instances, entry(path.arrows, at));
    for await (const part of parts) yield { ...part, at: at + part.at };
  }
}

/**
 * A variable can stand for more or fewer arrows. Of two matches of which one holds the other, the one that counts is
 * that which cuts through fewer functors as they are written, or else the shorter.
 */
async function* startingAt(
  instances: Instances,
  path: Path,
  depths: readonly number[],
  at: number,
): AsyncGenerator<Part> {
  const lengths = await instances.lengths();
  const spansFrom = (start: number): Span[] =>
    lengths.map((length) => ({ start, end: start + length })).filter(({ end }) => end <= path.arrows.length);
  const match = ({ start, end }: Span): Promise<Occurrence | undefined> =>
    instances.at(subpath(instances.coq.terms, path, start, end));
  const cuts = ({ start, end }: Span): number => (depths[start] ?? 0) + (depths[end] ?? 0);
  const holds = (a: Span, b: Span): boolean => a.start <= b.start && b.end <= a.end;
  const isRival = (a: Span, b: Span): boolean =>
    (holds(a, b) || holds(b, a)) && (cuts(a) - cuts(b) || a.end - a.start - (b.end - b.start)) < 0;
  const isBeaten = async (span: Span): Promise<boolean> => {
    for (let start = 0; start <= span.end; start++)
      for (const other of spansFrom(start)) if (isRival(other, span) && (await match(other))) return true;
    return false;
  };
  for (const span of spansFrom(at)) {
    const found = await match(span);
    if (!found || (await isBeaten(span))) continue;
    yield { ...found, at };
    return;
  }
}

async function* underFunctor(
  instances: Instances,
  images: readonly TermId[],
  depths: readonly number[],
): AsyncGenerator<Part> {
  const { coq, ask } = instances;
  const below = preimage(coq.terms, images);
  if (!below) return;
  const { functor, path } = below;
  const { contravariant } = coq.terms.functor(functor);
  for await (const part of inPath(instances, path, contravariant ? depths.toReversed() : depths)) {
    const proof = await imageOf(coq.terms, ask, functor, part.proof);
    if (!proof) continue;
    const at = contravariant ? images.length - part.at - proof.left.arrows.length : part.at;
    yield { at, proof, result: await construct(coq, { kind: "image", functor, of: part.result }) };
  }
}

async function* underOperator(instances: Instances, arrow: TermId): AsyncGenerator<Part> {
  const { coq } = instances;
  const { terms } = coq;
  const [from] = terms.viewsOf(arrow);
  if (from === undefined) return;
  const { operator, args } = terms.view(from);
  for (const [index, arg] of args.entries()) {
    // An argument may convert to the very arrow that takes it.
    if (terms.path(arg).arrows.includes(arrow)) continue;
    for await (const inner of inTerm(instances, arg)) {
      const changed = args.with(index, inner.result);
      const answer = await coq.ask(Construct, { snapshot, kind: "view", view: from, args: changed });
      if (answer.kind === "refusal") break;
      const to = terms
        .viewsOf(answer.value)
        .find((id) => terms.view(id).operator === operator && terms.view(id).args.join() === changed.join());
      const proofs = args.map((other, i) => (i === index ? inner.proof : chain(terms.path(other), [])));
      if (to !== undefined) yield { at: 0, result: answer.value, proof: byCongruence(terms, from, to, proofs) };
    }
  }
}
