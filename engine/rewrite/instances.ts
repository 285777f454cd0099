/** The instances of the named equation whose side is a given path. */
import { Explore } from "../../protocol/coq";
import type { RewriteCall } from "../../protocol/rewrite";
import type { Match, Pattern, Rule } from "../../protocol/rules";
import type { FactId, Path, Sides } from "../../protocol/terms";
import { pathKey, samePath } from "../category/path";
import { backwards, byFact, chain, type Rewrite, rewritten } from "../category/proof";
import { entry } from "../category/terms";
import type { Coq } from "../coq/coq";
import { matcherOver } from "../solver/ground";
import { type Mismatches, PartialMatch } from "../solver/match";
import type { MatchFilter } from "../solver/matcher";
import { type Ask, converting, Unfolding } from "../solver/unfolding";
import type { Occurrence } from "./occurrence";
import { snapshot } from "./written";

// Users' proofs rely on these bounds, so they may be raised but never lowered.
const MATCHER_CALLS = 20_000;
const ALLOWANCE = 90_000;
/** How many matches Coq is asked about in one call, where it must unfold something to unify them. */
const GUESSES = 64;
/** The most arrows that the variables of a side stand for, beyond one each. */
const VARIABLE_ARROWS = 32;
/** The most arrows that Coq is asked to unify with a side as a whole, beyond the side's own. */
const UNFOLDED_ARROWS = 2;

/** With `"written"`, the side must show the path's own head symbols. With `"unfolded"`, it need only convert to the path. */
export type Tolerance = "written" | "unfolded";

const FILTERS: Readonly<Record<Tolerance, MatchFilter>> = {
  written: {
    allows: (head) => head === "unfoldedHead",
    accepts: (_, { otherHead, emptyVariable, computedImage }) => otherHead + emptyVariable + computedImage === 0,
  },
  unfolded: { allows: () => true, accepts: (_, { otherHead }) => otherHead <= 1 },
};

const total = (mismatches: Mismatches): number => (Object.values(mismatches) as number[]).reduce((a, b) => a + b);

const stretches = (pattern: Pattern): boolean =>
  pattern.kind === "variable" || (pattern.kind === "image" && stretches(pattern.of));

export class Instances {
  readonly ask: Ask;
  private readonly unfolding: Unfolding;
  private readonly known = new Map<string, Occurrence | undefined>();
  private guesses = 0;

  constructor(
    readonly coq: Coq,
    private readonly call: Pick<RewriteCall, "using" | "reversed">,
    private readonly tolerance: Tolerance,
  ) {
    this.ask = (questions) => coq.demand(Explore, { ...questions, snapshot, allowance: ALLOWANCE });
    this.unfolding = new Unfolding(coq.terms, this.ask);
  }

  /** The lengths that a path must have for `at` to find an instance, in ascending order. */
  async lengths(): Promise<number[]> {
    const lengths = new Set<number>();
    for (const fact of this.call.using.facts) lengths.add((await this.sideOf(fact)).path.arrows.length);
    for (const side of this.call.using.rules.map((rule) => this.patternsOf(rule))) {
      const isUnfolded = this.tolerance === "unfolded" && side.length > 0;
      const extra = side.some(stretches) ? VARIABLE_ARROWS : isUnfolded ? UNFOLDED_ARROWS : 0;
      for (let length = isUnfolded ? 1 : side.length; length <= side.length + extra; length++) lengths.add(length);
    }
    return [...lengths].sort((a, b) => a - b);
  }

  /** The first instance that rewrites all of this path. */
  async at(path: Path): Promise<Occurrence | undefined> {
    const key = pathKey(path);
    if (!this.known.has(key)) this.known.set(key, await this.find(path));
    return this.known.get(key);
  }

  private async find(path: Path): Promise<Occurrence | undefined> {
    for (const fact of this.call.using.facts) {
      const side = await this.sideOf(fact);
      if (samePath(side.path, path)) return this.using(fact, path, side.rewrites);
    }
    for (const match of this.call.using.rules.flatMap((rule) => this.matches(rule, path))) {
      if (this.tolerance === "unfolded" && this.guesses++ >= GUESSES) return undefined;
      const { facts, conversions } = entry((await this.ask({ matches: [match] })).instances, 0);
      for (const fact of facts) {
        const side = this.coq.terms.path(this.sidesOf(fact).left);
        const rewrites = converting(this.coq.terms, side, conversions, path);
        const found = samePath(rewrites.reduce(rewritten, side), path) && this.using(fact, path, rewrites);
        // An identity for a variable can make an instance that says nothing.
        if (found && (this.tolerance === "written" || !samePath(found.proof.right, path))) return found;
      }
    }
    return undefined;
  }

  /** The rewrites lead from the fact's side to the path. */
  private using(fact: FactId, path: Path, rewrites: readonly Rewrite[]): Occurrence {
    const use = { at: 0, by: byFact(this.coq.terms, fact), reversed: this.call.reversed };
    return { result: this.sidesOf(fact).right, proof: chain(path, [...backwards(rewrites), use]) };
  }

  private matches(rule: Rule, path: Path): Match[] {
    let calls = 0;
    const meter = {
      step: () => calls++,
      get exhausted() {
        return calls > MATCHER_CALLS;
      },
    };
    const side = this.patternsOf(rule);
    const found: PartialMatch[] = [];
    const matcher = matcherOver(this.coq.terms, [path], { variableLength: Infinity }, meter);
    matcher.spanning(FILTERS[this.tolerance], side, { path }, PartialMatch.EMPTY, (match) => found.push(match));
    const matches = found.sort((a, b) => total(a.mismatches) - total(b.mismatches)).map((one) => one.toMatch(rule.id));
    const whole = { rule: rule.id, bindings: [{ slot: rule.slots[this.call.reversed ? 1 : 0], path }] };
    // An identity has no arrow to match, and only its object can fill the rule's variables.
    if (side.length === 0) return path.arrows.length === 0 ? [whole] : [];
    const mayUnfold = this.tolerance === "unfolded" && path.arrows.length <= side.length + UNFOLDED_ARROWS;
    return mayUnfold && path.arrows.length > side.length ? [...matches, whole] : matches;
  }

  private patternsOf(rule: Rule): readonly Pattern[] {
    return this.call.reversed ? rule.right : rule.left;
  }

  /** With the side that is sought on the left. */
  private sidesOf(fact: FactId): Sides {
    const { left, right } = this.coq.terms.fact(fact);
    return this.call.reversed ? { left: right, right: left } : { left, right };
  }

  private async sideOf(fact: FactId): Promise<{ path: Path; rewrites: readonly Rewrite[] }> {
    const written = this.coq.terms.path(this.sidesOf(fact).left);
    const rewrites = this.tolerance === "unfolded" ? await this.unfolding.rewrites(written) : [];
    return { path: rewrites.reduce(rewritten, written), rewrites };
  }
}
