/** What the search for a shortcut may try on a goal, and what each try costs. */
import type { Outline } from "../../protocol/plain";
import { fromLeft, fromRight, type Scope } from "./advances";
import { type Citation, citations } from "./citations";
import { isFace, type CertificateMove, reverse } from "./moves";
import { type ShortcutStep, tacticOf } from "./steps";
import type { Goal, Trials } from "./trials";
import { LINE, width } from "./wrap";

const COSTS = {
  face: 4,
  law: 6,
  backwards: 2,
  /** To give any arguments, and for each character of those or of a term. */
  arguments: 5,
  character: 0.2,
  /** For a term, which holds up to conversion where `rewrite` and `apply` may not. */
  term: 6,
  /** For each unused face between a face and the nearer end of the chain. */
  overtaking: 5,
};

export interface Option {
  readonly step: ShortcutStep;
  readonly cost: number;
  /** The place of its face among the moves. */
  readonly uses?: number;
  /** It is of no use unless it closes the goal. */
  readonly closes?: boolean;
  /** It rewrites by a law with no argument, which may apply several times. */
  readonly repeats?: boolean;
}

/** A move of the chain, as a tactic can name it. */
export interface Cited {
  readonly isFace: boolean;
  readonly hasPremises: boolean;
  readonly ways: readonly Citation[];
  /** For a face: the sentences that prove a goal by it, and those that take it off one end. */
  readonly closing: readonly string[];
  readonly advancing: readonly string[];
}

export async function cite(
  trials: Trials,
  laws: Outline["laws"],
  goal: Goal,
  move: CertificateMove,
  scope: Scope,
): Promise<Cited> {
  const [closing, advancing] = [new Set<string>(), new Set<string>()];
  const bare = { ...move, frames: [] };
  for (const one of isFace(move) ? [bare, ...reverse([bare]), move] : []) {
    const [alone, twice] = [
      { step: move.step, moves: [one] },
      { step: move.step, moves: [one, one] },
    ];
    for (const { phrase, rest } of [fromLeft(alone, 1, scope), fromLeft(twice, 1, scope), fromRight(twice, 1, scope)]) {
      const { text } = await trials.spell(goal, phrase, "bare");
      if (width(text) > LINE) continue;
      if (rest.length === 0) closing.add(text.includes(" ") ? `exact (${text})` : `exact ${text}`);
      if (rest.length === 1) advancing.add(`refine (${text})`);
    }
  }
  return {
    isFace: isFace(move),
    hasPremises: move.kind === "face" && move.premises.length > 0,
    ways: await citations(trials, laws, goal, move, scope),
    closing: [...closing],
    advancing: [...advancing],
  };
}

function rewrites({ term }: Citation, cost: number): Option[] {
  return [false, true].map((backwards) => ({
    step: { kind: "rewrite", term, backwards },
    cost: cost + (backwards ? COSTS.backwards : 0),
  }));
}

function applications({ term }: Citation, cost: number, symmetry?: string): Option[] {
  return [[term], ...(symmetry ? [[symmetry, term]] : [])].map((terms, turns) => ({
    step: { kind: "apply", terms },
    cost: cost + turns * COSTS.backwards,
  }));
}

const forArguments = ({ term }: Citation): number =>
  term.includes(" ") ? COSTS.arguments + COSTS.character * (width(term) - term.indexOf(" ")) : 0;

function terms(tactics: readonly string[], cost: number): Option[] {
  return tactics.map((tactic) => ({
    step: { kind: "term", tactic },
    cost: cost + COSTS.term + COSTS.character * width(tactic),
  }));
}

function byFace(
  { ways, hasPremises, closing, advancing }: Cited,
  place: number,
  count: number,
  symmetry?: string,
): Option[] {
  const cost = COSTS.face + COSTS.overtaking * Math.min(place, count - 1 - place);
  const applying = count === 1 ? 0 : cost + COSTS.law;
  return [
    ...ways.flatMap((way) => rewrites(way, cost + forArguments(way))),
    ...(count === 1 || hasPremises ? ways : [])
      .flatMap((way) => applications(way, applying + forArguments(way), symmetry))
      .map((option) => ({ ...option, closes: !hasPremises })),
    ...(count === 1 || hasPremises ? terms(closing, applying - COSTS.face) : []),
    ...terms(advancing, cost),
  ];
}

/** With arguments, a law is tried only if it comes just before the next face. */
function byLaw({ ways: [bare, ...others] }: Cited, isNext: boolean, isLast: boolean, symmetry?: string): Option[] {
  if (!bare) return [];
  return [
    ...rewrites(bare, COSTS.law).map((option) => ({ ...option, repeats: true })),
    ...(isLast ? applications(bare, 1, symmetry).map((option) => ({ ...option, closes: true })) : []),
    ...(isNext ? others.flatMap((way) => rewrites(way, COSTS.law + forArguments(way))) : []),
  ];
}

/** Each tactic once, at its least cost. `unused` has the places of the faces that no step has used. */
export function options(moves: readonly Cited[], unused: readonly number[], laws: Outline["laws"]): Option[] {
  const [first = moves.length, last = -1] = [unused[0], unused.at(-1)];
  const areLaws = (from: number, to: number): boolean => !moves.slice(from, to).some(({ isFace }) => isFace);
  const byMove = (move: Cited, at: number): Option[] => {
    if (unused.includes(at))
      return byFace(move, unused.indexOf(at), unused.length, laws.symmetry).map((option) => ({ ...option, uses: at }));
    const isNext = (at < first && areLaws(at, first)) || (at > last && areLaws(last + 1, at));
    return move.isFace ? [] : byLaw(move, isNext, unused.length === 0, laws.symmetry);
  };
  const inwards = [laws.congruence, laws.postcomposition, laws.precomposition].flatMap((law): Option[] =>
    law ? [{ step: { kind: "apply", terms: [law] }, cost: COSTS.law }] : [],
  );
  const all: Option[] = [...moves.flatMap(byMove), ...inwards];
  if (unused.length === 0) all.push({ step: { kind: "reflexivity" }, cost: 0 });
  const cheapest = new Map<string, Option>();
  for (const option of all.sort((a, b) => a.cost - b.cost))
    if (!cheapest.has(tacticOf(option.step))) cheapest.set(tacticOf(option.step), option);
  return [...cheapest.values()];
}
