/**
 * Replays one `rewrite` by matching and unification alone. Both paths are given, so the step is one use
 * of one equation around the place where they differ: as it stands, under functors and operators, and up
 * to unfolding. The order of trial is fixed and no cost is read, so tuning the search cannot change the result.
 */
import { Explore } from "../../protocol/coq";
import type { Match, Rule } from "../../protocol/rules";
import type { Equation, FactId, Path, Sides } from "../../protocol/terms";
import { difference, identity, samePath, sidesKey, trim } from "../category/path";
import {
  backwards,
  byCongruence,
  byConversion,
  byFact,
  chain,
  pending,
  type Proof,
  rewritten,
} from "../category/proof";
import { entry, type Terms } from "../category/terms";
import { directly } from "./directly";
import { preimage } from "./functors";
import { matcherOver } from "./ground";
import type { MatchFilter } from "./matcher";
import type { Oracle, Resources } from "./problem";
import { matchConclusion, wholeMatches } from "./proposals";
import { type Ask, converting, imageOf, restated, Unfolding } from "./unfolding";

// These bound the work on a line that is wrong. Saved scripts rely on them, so they may be raised but never lowered.
const MATCHER_CALLS = 200_000;
const MATCHES = 64;
const ALLOWANCE = 90_000;

const RELATED_HEADS: MatchFilter = {
  allows: (head) => head === "unfoldedHead",
  accepts: (_, { otherHead }) => otherHead === 0,
};

type Named = Pick<Resources, "snapshot" | "known" | "facts" | "using">;

/** A ground equation that Coq can prove from its premises, and the conversions that tie it to our arrows. */
interface Instance {
  readonly fact: FactId;
  readonly conversions: readonly Sides[];
}

/** Premises that are not one such step themselves are pending, under the keys -1, -2, and so on. */
export async function proveStep(coq: Oracle, equation: Equation, named: Named): Promise<Proof | undefined> {
  const ask: Ask = (questions) => coq.demand(Explore, { ...questions, snapshot: named.snapshot, allowance: ALLOWANCE });
  const unfolding = new Unfolding(coq.terms, ask);
  const premises = new Step(coq.terms, ask, unfolding, named);
  let open = 0;
  return new Step(coq.terms, ask, unfolding, named, {
    prove: (premise) => premises.prove(premise),
    assume: (premise) => pending(-++open, premise),
  }).prove(equation);
}

class Step {
  constructor(
    private readonly terms: Terms,
    private readonly ask: Ask,
    private readonly unfolding: Unfolding,
    private readonly named: Named,
    /** Without it, only an instance whose premises are trivial is used. */
    private readonly premises?: {
      prove(premise: Equation): Promise<Proof | undefined>;
      assume(premise: Equation): Proof;
    },
  ) {}

  async prove(equation: Equation): Promise<Proof | undefined> {
    const written = await this.within(equation);
    if (written) return written;
    const [left, right] = [await this.unfolding.rewrites(equation.left), await this.unfolding.rewrites(equation.right)];
    const unfolded = { left: left.reduce(rewritten, equation.left), right: right.reduce(rewritten, equation.right) };
    const proof = left.length + right.length > 0 ? await this.within(unfolded) : undefined;
    return proof ? restated(proof, backwards(left), backwards(right)) : this.byConversion(equation);
  }

  /** With the equation's arrows as they are. */
  private async within(equation: Equation): Promise<Proof | undefined> {
    if (samePath(equation.left, equation.right)) return chain(equation.left, []);
    for (const proof of this.named.known) {
      const used = await this.use(equation, proof, []);
      if (used) return used;
    }
    return (
      (await this.byInstance(equation)) ?? (await this.underFunctor(equation)) ?? (await this.underOperator(equation))
    );
  }

  /** One use of the proof, as it is, as unification saw it, or unfolded. */
  private async use(equation: Equation, proof: Proof, conversions: readonly Sides[]): Promise<Proof | undefined> {
    const { terms } = this;
    const convert = (side: Path): ReturnType<typeof converting> => converting(terms, side, conversions);
    return (
      directly(terms, equation, proof) ??
      directly(terms, equation, restated(proof, convert(proof.left), convert(proof.right))) ??
      directly(terms, equation, await this.unfolding.proof(proof))
    );
  }

  /** Of the instances that fit, the first of those that leave fewest premises open. None may assume the equation itself. */
  private async byInstance(equation: Equation): Promise<Proof | undefined> {
    const { terms } = this;
    let best: (Instance & { readonly proved: (Proof | undefined)[]; readonly open: number }) | undefined;
    for await (const { fact, conversions } of this.instances(equation)) {
      if (!(await this.use(equation, byFact(terms, fact), conversions))) continue;
      const premises = terms.fact(fact).premises.map((sides) => terms.equation(sides));
      if (premises.some((premise) => sidesKey(premise) === sidesKey(equation))) continue;
      const proved: (Proof | undefined)[] = [];
      for (const { left, right } of premises)
        proved.push(samePath(left, right) ? chain(left, []) : await this.premises?.prove({ left, right }));
      const open = proved.filter((proof) => !proof).length;
      if (!best || open < best.open) best = { fact, conversions, proved, open };
      if (open === 0) break;
    }
    if (!best) return undefined;
    const { fact, conversions, proved } = best;
    const premises = terms
      .fact(fact)
      .premises.map((sides, i) => proved[i] ?? this.premises?.assume(terms.equation(sides)));
    if (!premises.every((premise) => premise !== undefined)) return undefined;
    return this.use(equation, byFact(terms, fact, premises), conversions);
  }

  private async *instances(equation: Equation): AsyncGenerator<Instance> {
    for (const fact of this.named.facts ?? []) yield { fact, conversions: [] };
    for (const rule of this.named.using) {
      for (const match of matchesOf(this.terms, rule, equation)) {
        const { facts, conversions } = entry((await this.ask({ matches: [match] })).instances, 0);
        for (const fact of facts) yield { fact, conversions };
      }
    }
  }

  private async underFunctor(equation: Equation): Promise<Proof | undefined> {
    const { terms } = this;
    const below = commonPreimage(terms, equation);
    const proof = below && (await this.within(below));
    const image = proof && (await imageOf(terms, this.ask, below.functor, proof));
    return image && directly(terms, equation, image);
  }

  private async underOperator(equation: Equation): Promise<Proof | undefined> {
    const { terms } = this;
    const { left, right } = difference(terms, equation);
    if (left.arrows.length !== 1 || right.arrows.length !== 1) return undefined;
    for (const from of terms.viewsOf(entry(left.arrows, 0))) {
      const { operator, args } = terms.view(from);
      const to = terms.viewsOf(entry(right.arrows, 0)).find((view) => terms.view(view).operator === operator);
      if (operator === undefined || to === undefined) continue;
      const proofs: (Proof | undefined)[] = [];
      for (const [i, arg] of args.entries()) {
        const sides = terms.equation({ left: arg, right: entry(terms.view(to).args, i) });
        // An argument may convert to the very arrow that takes it.
        proofs.push(samePath(sides.left, left) ? undefined : await this.within(sides));
      }
      if (proofs.every((proof) => proof !== undefined))
        return directly(terms, equation, byCongruence(terms, from, to, proofs));
    }
    return undefined;
  }

  private async byConversion(equation: Equation): Promise<Proof | undefined> {
    const { left, right } = difference(this.terms, equation);
    const { compared } = await this.ask({
      compare: [
        { left, right },
        { left: equation.left, right: equation.right },
      ],
    });
    const sides = compared.find((answer) => answer !== null);
    return sides ? directly(this.terms, equation, byConversion(this.terms, sides)) : undefined;
  }
}

/** How many arrows both sides begin with, and how many of the rest they end with. */
function margins(terms: Terms, equation: Equation): [number, number] {
  const { at, left } = difference(terms, equation);
  return [at, equation.left.arrows.length - at - left.arrows.length];
}

/** The whole equation, and then the part that differs with ever more of what surrounds it, up to `reach` arrows. */
function windows(terms: Terms, equation: Equation, reach: number): Equation[] {
  const [prefix, suffix] = margins(terms, equation);
  const found = [equation];
  for (let extra = 0; extra <= reach && extra < prefix + suffix; extra++)
    for (let before = Math.max(0, extra - suffix); before <= Math.min(extra, prefix); before++)
      found.push(trim(terms, equation, prefix - before, suffix - (extra - before)));
  return found;
}

/** The most literal matches first, and last those that leave everything to Coq. */
function matchesOf(terms: Terms, rule: Rule, equation: Equation): Match[] {
  const parts = windows(terms, equation, Math.max(rule.left.length, rule.right.length)).slice(0, MATCHES);
  let calls = 0;
  const meter = {
    step: () => calls++,
    get exhausted() {
      return calls > MATCHER_CALLS;
    },
  };
  const paths = parts.flatMap(({ left, right }) => [left, right]);
  const matcher = matcherOver(terms, paths, { variableLength: Infinity }, meter);
  const found: { match: Match; mismatches: number }[] = [];
  for (const part of parts) {
    matchConclusion(matcher, RELATED_HEADS, rule, part, (match) => {
      const counts = Object.values(match.mismatches) as number[];
      found.push({ match: match.toMatch(rule.id), mismatches: counts.reduce((sum, count) => sum + count) });
    });
  }
  const literal = found.sort((a, b) => a.mismatches - b.mismatches).map(({ match }) => match);
  return [...literal.slice(0, MATCHES), ...parts.flatMap((part) => wholeMatches(rule, part))];
}

/** The widest equation whose image under one functor contains all that differs between the sides. */
function commonPreimage(terms: Terms, equation: Equation): (Equation & { readonly functor: number }) | undefined {
  const under = (prefix: number, suffix: number): ReturnType<typeof commonPreimage> => {
    const part = trim(terms, equation, prefix, suffix);
    const [left, right] = [preimage(terms, part.left.arrows), preimage(terms, part.right.arrows)];
    const some = left ?? right;
    if (!some) return undefined;
    const { functor, path } = some;
    const side = (image: Path, found: typeof left): Path | undefined => {
      const below = image.arrows.length === 0 ? { functor, path: identity(path.source) } : found;
      const fits = below?.functor === functor && below.path.source === path.source && below.path.target === path.target;
      return fits ? below.path : undefined;
    };
    const sides = [side(part.left, left), side(part.right, right)];
    return sides[0] && sides[1] && { functor, left: sides[0], right: sides[1] };
  };
  let [prefix, suffix] = margins(terms, equation);
  if (!under(prefix, suffix)) return undefined;
  while (prefix > 0 && under(prefix - 1, suffix)) prefix--;
  while (suffix > 0 && under(prefix, suffix - 1)) suffix--;
  return under(prefix, suffix);
}
