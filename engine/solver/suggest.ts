/** The ways to rewrite a path in one step, for a person to choose from. */
import { Explore } from "../../protocol/coq";
import type { Answers, Match, Questions, Rule } from "../../protocol/rules";
import type { FactId, Path, Sides } from "../../protocol/terms";
import { pathKey, samePath } from "../category/path";
import { backwards, byConversion, byFact, chain, pending, type Proof, rewritten } from "../category/proof";
import { entry } from "../category/terms";
import { Effort } from "./effort";
import { preimage } from "./functors";
import { matcherOver, withSubterms } from "./ground";
import { headsOf } from "./heads";
import { PartialMatch } from "./match";
import { CAPS, type Origin, SUGGESTIONS } from "./policy";
import { Pricing } from "./pricing";
import type { Oracle, Resources, Suggestion } from "./problem";
import { type SearchRule, searchRule } from "./rules";
import { converting } from "./unfolding";

interface Candidate {
  readonly match: Match;
  readonly origin: Origin;
  readonly cost: number;
}

type Ranked = Suggestion & { readonly rank: number };

export async function suggest(coq: Oracle, path: Path, resources: Resources): Promise<Suggestion[]> {
  const found = await rewritesOf(coq, path, resources);
  const growth = ({ result }: Ranked): number => Math.sign(result.arrows.length - path.arrows.length);
  found.sort((a, b) => a.premises.length - b.premises.length || a.rank - b.rank || growth(a) - growth(b));
  const best = new Map<string, Suggestion>();
  for (const suggestion of found) {
    const key = `${pathKey(suggestion.result)} ${suggestion.premises.length}`;
    if (!best.has(key) && !samePath(suggestion.result, path)) best.set(key, suggestion);
  }
  return [...best.values()];
}

async function rewritesOf(coq: Oracle, path: Path, resources: Resources): Promise<Ranked[]> {
  const { terms } = coq;
  const explore = (questions: Omit<Questions, "allowance">): Promise<Answers> => ask(coq, resources, questions);
  const { unfolded } = await explore({ unfold: path.arrows });
  const heads = withSubterms(terms, [path]).flatMap(({ arrows }) => arrows.flatMap((arrow) => headsOf(terms, arrow)));
  const library: SearchRule[] = [];
  const listAll = (rules: readonly Rule[], origin: Origin): SearchRule[] =>
    rules.flatMap((rule) => searchRule(rule, origin) ?? []);
  if (resources.library !== "none") {
    const { hints, lemmas } = await explore({
      hints: heads,
      lemmas: resources.library === "all" ? { heads, limit: SUGGESTIONS.lemmas } : undefined,
    });
    library.push(...listAll(hints.rules, "hint"), ...listAll(lemmas.rules, "lemma"));
  }
  const rules = [...listAll(resources.using, "using"), ...listAll(resources.hypotheses, "hypothesis"), ...library];
  const matches = spanningMatches(coq, path, rules).slice(0, SUGGESTIONS.matches);
  const { instances } = await explore({ matches: matches.map(({ match }) => match) });

  const opened = path.arrows.flatMap((left, at) => {
    const right = unfolded[at];
    return typeof right === "number" ? [{ at, by: byConversion(terms, { left, right }), reversed: false }] : [];
  });
  return [
    ...resources.known.flatMap((proof) => fitting(coq, path, proof, [], SUGGESTIONS.ranks.known)),
    ...(resources.facts ?? []).flatMap((fact) =>
      fitting(coq, path, withOpenPremises(coq, fact), [], SUGGESTIONS.ranks.using),
    ),
    ...instances.flatMap(({ facts, conversions }, i) =>
      facts.flatMap((fact) =>
        fitting(coq, path, withOpenPremises(coq, fact), conversions, SUGGESTIONS.ranks[entry(matches, i).origin]),
      ),
    ),
    ...opened.map((rewrite) => ({
      result: rewritten(path, rewrite),
      proof: chain(path, [rewrite]),
      premises: [],
      rank: SUGGESTIONS.ranks.conversion,
    })),
    ...(await underFunctor(coq, path, resources)),
  ];
}

function ask(coq: Oracle, { snapshot }: Resources, questions: Omit<Questions, "allowance">): Promise<Answers> {
  return coq.demand(Explore, { ...questions, snapshot, allowance: SUGGESTIONS.allowance });
}

const ANY_HEAD = { unfoldedHead: 0, otherHead: 0 };

function spanningMatches(coq: Oracle, path: Path, rules: readonly SearchRule[]): Candidate[] {
  const effort = new Effort(SUGGESTIONS.effort);
  effort.level = SUGGESTIONS.level;
  const under = preimage(coq.terms, path.arrows)?.path ?? path;
  const matcher = matcherOver(coq.terms, [path, under], CAPS, effort);
  const found: Candidate[] = [];
  for (const { rule, origin, costs, forward } of rules) {
    const pricing = new Pricing(effort, SUGGESTIONS.ranks[origin], costs);
    // The user's own rules are few, and may spell an arrow in any way that converts, as a destructed record leaves them.
    const filter = new Pricing(effort, 0, origin === "using" || origin === "hypothesis" ? ANY_HEAD : costs);
    // A rule that fits any path, such as the uniqueness of a mediating arrow, is offered if it is declared.
    for (const side of origin === "lemma" ? forward.map(({ side }) => side) : [rule.left, rule.right]) {
      matcher.spanning(filter, side, { path }, PartialMatch.EMPTY, (match) =>
        found.push({ match: match.toMatch(rule.id), origin, cost: pricing.cost(match) }),
      );
    }
  }
  return found.sort((a, b) => a.cost - b.cost);
}

function withOpenPremises({ terms }: Oracle, fact: FactId): Proof {
  return byFact(
    terms,
    fact,
    terms.fact(fact).premises.map((sides, i) => pending(-1 - i, terms.equation(sides))),
  );
}

/** The proof as a rewrite of the path, if a side of it is the path or converts to it. */
function fitting({ terms }: Oracle, path: Path, proof: Proof, conversions: readonly Sides[], rank: number): Ranked[] {
  return [false, true].flatMap((reversed) => {
    const side = reversed ? proof.right : proof.left;
    const towardsPath = converting(terms, side, conversions, path);
    if (!samePath(towardsPath.reduce(rewritten, side), path)) return [];
    const whole = chain(path, [...backwards(towardsPath), { at: 0, by: proof, reversed }]);
    const fact = proof.kind === "fact" ? proof : undefined;
    const premises = (fact?.premises ?? []).filter((premise) => premise.kind === "pending" && premise.key < 0);
    return [{ result: whole.right, proof: whole, premises, by: fact && terms.fact(fact.fact).name, rank }];
  });
}

async function underFunctor(coq: Oracle, path: Path, resources: Resources): Promise<Ranked[]> {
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
