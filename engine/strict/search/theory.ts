/** All that Coq has told one call: definitions, ground equations and quantified rules, in the forms that rewriting wants. */
import type * as Wire from "../../../protocol/strict";
import { entry } from "../../category/terms";
import { onceFor } from "../../once";
import { type Box, boxed } from "../diagram/cell";
import { allBoxes, type StringDiagram, flatten, size } from "../diagram/diagram";
import { Expressions } from "../proof/certificate";
import { Decider } from "../proof/decide";
import { byLaw, type Equation, type CellProof } from "../proof/derivation";
import { byEquation, converse, type Equality } from "../rewriting/equality";
import { isImage } from "../rewriting/images";
import { Inverses, inversesAgree, type Retraction } from "../rewriting/inverses";
import { Simplifier } from "../rewriting/simplify";
import { overlaps } from "./completion";
import { Definitions } from "./definitions";
import { type Binding, isFlexible, type Pattern } from "./matcher";
import { type Direction, direction, OPPOSITE } from "./order";
import { COSTS, DIRECTED, type Effort, LIMITS, type Origin, REWRITE_COSTS } from "./policy";
import type { Reader, Sides } from "./reader";

export interface CellRule {
  readonly wire: Wire.EncodedRule;
  readonly origin: Origin;
  /** As written, and with its definitions opened. None if it has no box to go by. */
  readonly patterns: readonly Pattern[];
}

export interface Request {
  readonly rule: CellRule;
  readonly bindings: readonly Binding[];
  /** The arrows that the bindings leave open are identities. */
  readonly hasIdentities?: boolean;
  /** It asks for the rule about the functors that the bindings fill in, and not for an instance. */
  readonly isPartial?: boolean;
}

/** A ground equation whose premises are still to prove. */
export interface Conditional {
  readonly fact: Wire.Fact;
  readonly premises: readonly Sides[];
  readonly origin: Origin;
}

/** An equality to rewrite with, from left to right. */
export interface Rewrite {
  readonly equality: Equality;
  readonly cost: number;
  readonly direction: Direction;
  /** The size of the result does not count. */
  readonly unfolds: boolean;
  /** What a diagram must have for it to apply: see `features`. */
  readonly needs: readonly number[];
}

interface Ground {
  readonly equality: Equality;
  readonly origin: Origin | "definition";
}

/** Those that a match must fill: the evars of its boxes and wires. */
function evarsOf(sides: readonly StringDiagram[]): number[] {
  const parts = sides.flatMap((side) => [...side.source, ...allBoxes(side)]);
  return [...new Set(parts.flatMap((part) => ("open" in part && part.open?.evars) || []))];
}

/** One slot for each arrow that the rule quantifies over. */
export const variablesOf = onceFor(({ patterns }: CellRule): readonly Wire.CoqTerm[] => {
  const boxes = patterns[0]?.sides.flatMap(allBoxes) ?? [];
  return [
    ...new Map(
      boxes.flatMap((box) =>
        box.kind === "opaque" && box.open?.variable ? [[box.open.evars[0], box.term] as const] : [],
      ),
    ).values(),
  ];
});

/** The engine makes the boxes of transports and of bimaps itself. */
const isCoqs = (box: Box): boolean => box.kind !== "opaque" || !box.equals;

const isUsers = (origin: Ground["origin"]): boolean => origin === "using" || origin === "hypothesis";
const isBare = ({ source, layers }: StringDiagram): boolean => source.length > 0 && layers.length === 0;

export type Explore = (questions: Wire.Questions) => Promise<Wire.Answers>;

export class CellTheory {
  readonly rules: CellRule[] = [];
  readonly conditionals: Conditional[] = [];
  /** The proofs of the facts that Coq has sent. Any other term in a step is a law of an operator. */
  readonly facts = new Set<Wire.CoqTerm>();
  /** Both are replaced when diagrams get other normal forms, and what was made with the old ones is then void. */
  simplifier!: Simplifier;
  rewrites: Rewrite[] = [];
  inverses!: Inverses;
  /** The equations of `canGrow` also rewrite bare wires. */
  grows = false;

  private readonly grounds: Ground[] = [];
  private admitted = 0;
  private readonly sides = new Set<string>();
  private width: number;
  private unpacked = 0;
  private lookedUp = 0;
  private hasNamed = false;
  private wantsLemmas = false;
  private symmetries = 0;
  private lemmas = 0;

  constructor(
    readonly reader: Reader,
    private readonly explore: Explore,
    private readonly effort: Effort,
    /** It serves a search with a direction, which opens more definitions, and has the hints from the start. */
    readonly isDirected = false,
    readonly definitions = new Definitions(isDirected ? DIRECTED : LIMITS),
  ) {
    this.width = Number(isDirected);
    this.reset();
  }

  get decider(): Decider {
    return this.simplifier.decider;
  }

  /** The user has an equation of which one side is bare wires. */
  get canGrow(): boolean {
    return this.grounds.some(({ equality, origin }) => isUsers(origin) && [equality.left, equality.right].some(isBare));
  }

  /** Adds what follows from plugging the user's units into the user's equations. False if that is nothing. */
  complete(limit: number): boolean {
    const given = this.grounds
      .filter(({ origin }) => isUsers(origin))
      .map(({ equality }) => this.simplifier.both(equality));
    const derived = overlaps(this.decider, this.effort, given, limit);
    for (const equality of derived) this.grounds.push({ equality, origin: "hypothesis" });
    return derived.length > 0;
  }

  /** The keys of the diagram's boxes at any depth, and for an image, which may be cut, only its functor. */
  features(diagram: StringDiagram): number[] {
    const boxes = allBoxes(diagram).filter(({ kind }) => kind !== "braiding");
    return boxes.map((box) => (isImage(box) ? -1 - box.operator.id : this.decider.boxKey(box)));
  }

  /** The definitions that a rule of the user's speaks of stay folded. */
  adopt(
    { facts, rules }: Wire.Statements,
    origin: Origin,
    folds = origin === "using" || origin === "hypothesis",
  ): void {
    this.hasNamed ||= origin === "using" && facts.length + rules.length > 0;
    for (const fact of facts) this.learn(fact, origin);
    for (const wire of rules) this.rules.push({ wire, origin, patterns: this.patterns(wire, folds) });
  }

  /** Takes a proof for each premise, or else keeps the fact among the conditionals. */
  learn(fact: Wire.Fact, origin: Origin, proofs: readonly CellProof[] = []): void {
    this.facts.add(fact.proof);
    if (proofs.length < fact.premises.length) {
      this.conditionals.push({ fact, origin, premises: fact.premises.map((premise) => this.reader.sides(premise)) });
      return;
    }
    const { left, right } = this.reader.sides(fact);
    this.assume(byLaw(left, right, fact.proof, ...proofs), origin);
  }

  assume(equation: Equation, origin: Origin): void {
    this.definitions.meet([equation.left, equation.right]);
    this.grounds.push({ equality: byEquation(equation), origin });
  }

  /** Has Coq make these instances and open the new boxes, and then makes rewrites of all that is new. */
  async consult(requests: readonly Request[] = []): Promise<void> {
    for (let asked = requests; await this.ask(asked); asked = []);
    if (this.reader.symmetries !== this.symmetries) this.reset();
    this.admit();
  }

  /**
   * Brings in the next source of equations, of which each costs Coq more and helps less often than the last: the hints
   * and what is packed with the boxes, the folded definitions layer by layer, and the library. False if none is left.
   */
  widen(withLibrary: boolean): boolean {
    const { definitions } = this;
    if (this.isDirected) return this.widenDirected();
    const canUnfold =
      definitions.hasFolded && (this.width < LIMITS.widenings || !withLibrary || this.lemmas >= LIMITS.lemmas);
    if (this.width > 0 && canUnfold) {
      for (const equality of definitions.release()) this.grounds.push({ equality, origin: "definition" });
    } else if (this.width > 0) {
      if (!withLibrary || this.lemmas >= LIMITS.lemmas) return false;
      this.wantsLemmas = true;
    }
    this.width++;
    return true;
  }

  /** First all the laws of the records that the boxes come from. Then the library and the definitions, side by side. */
  private widenDirected(): boolean {
    if (this.width++ > DIRECTED.widenings) return false;
    if (this.width === 2) this.unpacked = 0;
    else for (const equality of this.definitions.release()) this.grounds.push({ equality, origin: "definition" });
    this.wantsLemmas = true;
    return true;
  }

  /** False if there is nothing to ask. */
  private async ask(requests: readonly Request[]): Promise<boolean> {
    const { reader, definitions } = this;
    // A definition stays folded if a hint is about it, so the hints come first.
    const lookUp = this.isDirected ? [...definitions.depths.keys()].filter(isCoqs).slice(this.lookedUp) : [];
    const unfold = lookUp.length > 0 ? [] : definitions.wanted();
    this.lookedUp += lookUp.length;
    // Whether a box is opened, and so needs no equations of its own, is known only once its definition is.
    const met =
      this.width > 0 && unfold.length + lookUp.length === 0 ? [...definitions.depths.keys()].slice(this.unpacked) : [];
    const unpack = met.filter((box) => !definitions.opened.has(box));
    // With no lemma named, those of the library say which definitions have lemmas of their own.
    const isEarly = lookUp.length > 0 && !this.hasNamed && this.lemmas < DIRECTED.earlyLemmas;
    const lemmas = this.wantsLemmas || isEarly ? (this.isDirected ? DIRECTED : LIMITS).lemmasInRound : 0;
    if (requests.length + lookUp.length + unfold.length + met.length + lemmas === 0) return false;
    this.unpacked += met.length;
    this.lemmas += lemmas;
    this.wantsLemmas = false;
    const nodes = new Expressions();
    const encoded = ({ rule, bindings, hasIdentities }: Request): Wire.Match => ({
      rule: rule.wire.id,
      hasIdentities,
      bindings: bindings.map(({ slot, value }) => [slot, nodes.value(value)] as const),
    });
    const whole = requests.filter(({ isPartial }) => !isPartial);
    const [matches, specialise] = [whole.map(encoded), requests.filter(({ isPartial }) => isPartial).map(encoded)];
    const ids = (boxes: readonly Box[]): number[] => boxes.map((box) => reader.boxes.indexOf(box));
    const { allowance } = this.effort;
    const answers = await this.explore({
      expressions: nodes.list,
      matches,
      specialise,
      unfold: ids(unfold),
      unpack: ids(unpack),
      lookUp: ids(lookUp),
      deeply: this.isDirected && this.width > 1,
      lemmas,
      allowance,
    });
    this.effort.round(answers.work);
    reader.learn(answers.updates);
    this.adopt(answers.hints, "hint", this.isDirected);
    this.adopt(answers.lemmas, "lemma", isEarly);
    this.adopt(answers.packed, "hypothesis", false);
    answers.unfolded.forEach((body, i) => {
      const equality = body && definitions.define(entry(unfold, i), reader.cell(body, "ground"));
      if (equality) this.grounds.push({ equality, origin: "definition" });
    });
    answers.instances.forEach((facts, i) => facts.forEach((fact) => this.learn(fact, entry(whole, i).rule.origin)));
    return true;
  }

  private patterns(wire: Wire.EncodedRule, folds: boolean): Pattern[] {
    const [written, unfolded] = (["pattern", "unfolded pattern"] as const).map((reading) => {
      const { left, right } = this.reader.sides(wire, reading);
      return [flatten(left), flatten(right)] as const;
    });
    if (!written || !unfolded) return [];
    const rigid = (sides: readonly StringDiagram[]): Box[] =>
      sides.flatMap(allBoxes).filter((box) => "heads" in box && !isFlexible(box));
    if (folds) {
      for (const box of rigid(written))
        if ("heads" in box && !isImage(box)) this.definitions.named.add(box.heads[0] ?? -1);
    }
    const differs = rigid(unfolded).some((box) => !rigid(written).includes(box));
    return [written, ...(differs ? [unfolded] : [])]
      .filter((sides) => rigid(sides).length > 0)
      .map((sides) => ({ sides, evars: evarsOf(sides) }));
  }

  private reset(cancellations: Simplifier["cancellations"] = new Map()): void {
    const decider = this.symmetries === this.reader.symmetries && cancellations.size > 0 ? this.decider : new Decider();
    this.symmetries = this.reader.symmetries;
    this.simplifier = new Simplifier(decider, (box) => this.definitions.opened.get(box));
    for (const [key, known] of cancellations) this.simplifier.cancellations.set(key, known);
    this.inverses = new Inverses(this.simplifier);
    this.rewrites = [];
    this.sides.clear();
    this.admitted = 0;
  }

  private admit(): void {
    if (this.admitted === this.grounds.length) return;
    if (this.findInverses()) this.reset(this.simplifier.cancellations);
    for (const { equality, origin } of this.grounds.slice(this.admitted)) {
      const simple = this.simplifier.both(equality);
      const cost = origin === "definition" ? COSTS.unfolding : REWRITE_COSTS[origin];
      const isInvertible = (box: Box): boolean => this.inverses.of(box) !== undefined;
      for (const rule of [simple, converse(simple)]) {
        const oriented = ({ left, right }: Equality): Direction => {
          if (origin === "definition") return "level";
          return rule === simple
            ? direction(left, right, isInvertible)
            : OPPOSITE[direction(right, left, isInvertible)];
        };
        const unfolds = origin === "definition" && rule === simple;
        if (this.grows && isUsers(origin) && isBare(rule.left) && size(rule.right) > 0)
          this.rewrites.push({ equality: rule, cost, unfolds, direction: oriented(rule), needs: [] });
        if (!this.add({ equality: rule, cost, unfolds, direction: oriented(rule) }) && size(rule.left) > 0) continue;
        for (const variant of this.inverses.variants(rule).map((variant) => this.simplifier.both(variant)))
          this.add({ equality: variant, cost: cost + COSTS.variant, unfolds: false, direction: oriented(variant) });
      }
    }
    this.admitted = this.grounds.length;
  }

  /** False if it is trivial, or known, or has no box to match. */
  private add(rewrite: Omit<Rewrite, "needs">): boolean {
    const { equality } = rewrite;
    const [left, right] = [this.decider.key(equality.left), this.decider.key(equality.right)];
    const key = `${equality.left.source.map(({ id }) => id).join()} ${left} = ${right}`;
    this.effort.step(10 * (equality.left.layers.length + equality.right.layers.length));
    if (left === right || this.sides.has(key) || size(equality.left) === 0) return false;
    this.sides.add(key);
    this.rewrites.push({ ...rewrite, needs: this.features(equality.left) });
    return true;
  }

  /** Looks for two boxes that cancel in both orders. True if it finds a new pair. */
  private findInverses(): boolean {
    const { boxKey } = this.decider;
    const retractions = (grounds: readonly Ground[]): Retraction[] =>
      grounds
        .filter(({ equality }) => size(equality.left) === 0 || size(equality.right) === 0)
        .flatMap((ground) => {
          const simple = this.simplifier.both(ground.equality);
          const equality = simple.left.layers.length === 0 ? converse(simple) : simple;
          const [first, second, third] = equality.left.layers;
          const isPair =
            first && second && !third && equality.right.layers.length === 0 && first.box.target === second.box.source;
          return isPair &&
            equality.left.source.length === flatten(boxed(first.box)).source.length &&
            first.offset + second.offset === 0
            ? [{ first: first.box, inverse: second.box, equality }]
            : [];
        });
    if (retractions(this.grounds.slice(this.admitted)).length === 0) return false;
    const all = retractions(this.grounds);
    const paired = all.filter((a) =>
      all.some((b) => boxKey(a.first) === boxKey(b.inverse) && boxKey(a.inverse) === boxKey(b.first)),
    );
    const { cancellations } = this.simplifier;
    for (const { first, ...cancellation } of paired)
      cancellations.set(boxKey(first), [...(cancellations.get(boxKey(first)) ?? []), cancellation]);
    for (const equality of inversesAgree(this.decider, paired)) this.grounds.push({ equality, origin: "hypothesis" });
    return paired.length > 0;
  }
}
