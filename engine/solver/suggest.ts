/** The ways to rewrite a path in one step, for a person to choose from. */
import { Explore } from "../../protocol/coq";
import type { Answers, Match, Questions, Rule } from "../../protocol/rules";
import type { FactId, Path, Sides, TermId } from "../../protocol/terms";
import { occurrences, pathKey, samePath } from "../category/path";
import {
  backwards,
  byConversion,
  byFact,
  chain,
  pending,
  type Proof,
  type Rewrite,
  rewritten,
} from "../category/proof";
import { entry } from "../category/terms";
import type { Coq } from "../coq/coq";
import { Effort } from "./effort";
import { preimage } from "./functors";
import { Graph } from "./graph";
import { Guess } from "./guess";
import { headsOf, Matcher } from "./matcher";
import type { Resources, Suggestion } from "./problem";
import { Routes } from "./routes";
import { list, type Listed, type Origin } from "./rulebook";

const MOST_LEMMAS = 40;
const MOST_MATCHES = 60;
/** How far from the written heads a match may stray, in the solver's costs. */
const LEVEL = 3;
const ALLOWANCE = 12_000;
const RANKS: Record<Origin | "known" | "conversion", number> = {
  using: 0,
  known: 1,
  hypothesis: 2,
  hint: 3,
  conversion: 4,
  lemma: 5,
};

type Ranked = Suggestion & { readonly rank: number };

export async function suggest(coq: Coq, path: Path, resources: Resources): Promise<Suggestion[]> {
  const found = await rewritesOf(coq, path, resources);
  const order = (s: Ranked): number =>
    100 * s.premises.length + 10 * s.rank + Math.sign(s.result.arrows.length - path.arrows.length);
  const seen = new Set([`${pathKey(path)} 0`]);
  return found
    .sort((a, b) => order(a) - order(b))
    .filter(({ result, premises }) => seen.size < seen.add(`${pathKey(result)} ${premises.length}`).size);
}

async function rewritesOf(coq: Coq, path: Path, resources: Resources): Promise<Ranked[]> {
  const { terms } = coq;
  const explore = (questions: Omit<Questions, "allowance">): Promise<Answers> => ask(coq, resources, questions);
  const { unfolded } = await explore({ unfold: path.arrows });
  const heads = path.arrows.flatMap((arrow) => deepHeads(coq, arrow));
  const library: Listed[] = [];
  const listAll = (rules: readonly Rule[], origin: Origin): Listed[] =>
    rules.flatMap((rule) => list(rule, origin) ?? []);
  if (resources.library !== "none") {
    const { hints, lemmas } = await explore({
      afresh: true,
      hints: heads,
      lemmas: resources.library === "all" ? { heads, limit: MOST_LEMMAS } : undefined,
    });
    library.push(...listAll(hints.rules, "hint"), ...listAll(lemmas.rules, "lemma"));
  }
  const rules = [...listAll(resources.using, "using"), ...listAll(resources.hypotheses, "hypothesis"), ...library];
  const matches = spanningMatches(coq, path, rules).slice(0, MOST_MATCHES);
  const { instances } = await explore({ matches: matches.map(({ match }) => match) });

  const opened = path.arrows.flatMap((left, at) => {
    const right = unfolded[at];
    return typeof right === "number" ? [{ at, by: byConversion(terms, { left, right }), reversed: false }] : [];
  });
  return [
    ...resources.known.flatMap((proof) => fitting(coq, path, proof, [], RANKS.known)),
    ...instances.flatMap(({ facts, conversions }, i) =>
      facts.flatMap((fact) =>
        fitting(coq, path, withOpenPremises(coq, fact), conversions, RANKS[entry(matches, i).origin]),
      ),
    ),
    ...opened.map((rewrite) => ({
      result: rewritten(path, rewrite),
      proof: chain(path, [rewrite]),
      premises: [],
      rank: RANKS.conversion,
    })),
    ...(await underFunctor(coq, path, resources)),
  ];
}

function ask(coq: Coq, { snapshot }: Resources, questions: Omit<Questions, "allowance">): Promise<Answers> {
  return coq.demand(Explore, { ...questions, snapshot, allowance: ALLOWANCE });
}

/** The arrow, and all those under its functors and operators. */
function parts(coq: Coq, arrow: TermId): Path[] {
  const { terms } = coq;
  const term = terms.term(arrow);
  const [view] = terms.viewsOf(arrow);
  const inner = term.kind === "image" ? [term.of] : view === undefined ? [] : terms.view(view).args;
  // An argument that converts to the arrow itself was numbered after it, or is it.
  return inner
    .filter((id) => id !== arrow)
    .flatMap((id) => [
      terms.path(id),
      ...terms.path(id).arrows.flatMap((part) => (part === arrow ? [] : parts(coq, part))),
    ]);
}

function deepHeads(coq: Coq, arrow: TermId): string[] {
  return [arrow, ...parts(coq, arrow).flatMap(({ arrows }) => arrows)].flatMap((part) => headsOf(coq.terms, part));
}

function spanningMatches(
  coq: Coq,
  path: Path,
  rules: readonly Listed[],
): { match: Match; origin: Origin; cost: number }[] {
  const effort = new Effort(10);
  effort.level = LEVEL;
  const graph = new Graph(coq.terms);
  const under = preimage(coq.terms, path.arrows)?.path ?? path;
  for (const part of [path, under, ...path.arrows.flatMap((arrow) => parts(coq, arrow))]) graph.add(part, 0);
  const routes = new Routes(graph, effort);
  const matcher = new Matcher(coq.terms, graph, () => routes, effort, graph.byArrow.keys());
  const found: { match: Match; origin: Origin; cost: number }[] = [];
  for (const listed of rules) {
    const { rule, origin, tariff } = listed;
    matcher.tune(0, tariff.leniency);
    // A rule that fits any path, such as the uniqueness of a mediating arrow, is offered if it is declared.
    const sides = origin === "lemma" ? listed.forward.map(({ side }) => side) : [rule.left, rule.right];
    for (const side of sides) {
      matcher.spanning(side, path, undefined, Guess.NONE, (guess) =>
        found.push({ match: guess.toMatch(rule.id), origin, cost: matcher.cost(guess) + RANKS[origin] }),
      );
    }
  }
  return found.sort((a, b) => a.cost - b.cost);
}

function withOpenPremises({ terms }: Coq, fact: FactId): Proof {
  return byFact(
    terms,
    fact,
    terms.fact(fact).premises.map((sides, i) => pending(-1 - i, terms.equation(sides))),
  );
}

/** The proof as a rewrite of the path, if a side of it is the path or converts to it. */
function fitting({ terms }: Coq, path: Path, proof: Proof, conversions: readonly Sides[], rank: number): Ranked[] {
  return [false, true].flatMap((reversed) => {
    let side = reversed ? proof.right : proof.left;
    const towardsPath: Rewrite[] = [];
    for (const by of conversions.map((sides) => byConversion(terms, sides))) {
      const [at] = occurrences(terms, side, by.left);
      if (at === undefined || samePath(side, path)) continue;
      towardsPath.push({ at, by, reversed: false });
      side = rewritten(side, { at, by, reversed: false });
    }
    if (!samePath(side, path)) return [];
    const whole = chain(path, [...backwards(towardsPath), { at: 0, by: proof, reversed }]);
    const fact = proof.kind === "fact" ? proof : undefined;
    const premises = (fact?.premises ?? []).filter((premise) => premise.kind === "pending" && premise.key < 0);
    return [{ result: whole.right, proof: whole, premises, by: fact && terms.fact(fact.fact).name, rank }];
  });
}

async function underFunctor(coq: Coq, path: Path, resources: Resources): Promise<Ranked[]> {
  const inner = preimage(coq.terms, path.arrows);
  if (!inner) return [];
  const below = await rewritesOf(coq, inner.path, resources);
  const { images } = await ask(coq, resources, {
    images: below.map(({ result }) => ({ functor: inner.functor, left: inner.path, right: result })),
  });
  return below.flatMap((suggestion, i) => {
    const fact = images[i];
    const proof = typeof fact === "number" ? byFact(coq.terms, fact, [suggestion.proof]) : undefined;
    return proof && samePath(proof.left, path) ? [{ ...suggestion, result: proof.right, proof }] : [];
  });
}
