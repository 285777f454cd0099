/**
 * Which arrows are pairings, projections, abstractions and evaluations. The first and the third are known by their
 * declared heads. The laws about them then show the others, however those are spelt.
 */
import type { FactId, ObjectId, Path, TermId } from "../../protocol/terms";
import { byConversion, byFact, type Proof } from "../category/proof";
import { entry } from "../category/terms";
import type { Oracle } from "../solver/problem";
import { hasRole, INTRODUCTIONS } from "../solver/roles";
import type { CartesianLaws } from "./laws";

/** For each projection in turn, the proof of `⟨f, g⟩ · π = f`, or `g`. */
export type Pairing = readonly Proof[];

export interface Abstraction {
  /** Of `(1 × λ f) · ev = f`. */
  readonly proof: Proof;
  /** The pairing `1 × λ f`. */
  readonly applied: TermId;
  readonly evaluation: TermId;
}

export class CartesianStructure {
  readonly pairings = new Map<TermId, Pairing>();
  readonly abstractions = new Map<TermId, Abstraction>();
  /** What the other arrows unfold to. */
  readonly definitions = new Map<TermId, Proof>();
  /** The two projections of each product. */
  readonly products = new Map<ObjectId, readonly TermId[]>();
  /** The evaluation of each exponential. */
  readonly exponentials = new Map<ObjectId, TermId>();
  /** For each evaluation, the projection of its source that gives the function. */
  readonly evaluations = new Map<TermId, TermId>();
  private readonly met = new Set<TermId>();

  constructor(
    private readonly coq: Oracle,
    private readonly laws: CartesianLaws,
  ) {}

  isProjection(arrow: TermId): boolean {
    return this.products.get(this.coq.terms.term(arrow).source)?.includes(arrow) === true;
  }

  /** Reads the arrows of these paths that are new, and all that lie in them. */
  async read(paths: readonly Path[]): Promise<void> {
    for (let ahead = paths; ahead.length > 0;) {
      const arrows = [...new Set(ahead.flatMap(({ arrows }) => arrows))].filter((arrow) => !this.met.has(arrow));
      for (const arrow of arrows) this.met.add(arrow);
      const unfolded = await this.unfold(arrows.filter((arrow) => !this.isKnown(arrow)));
      ahead = [...unfolded, ...(await this.introduce(arrows))];
    }
    for (const [arrow, abstraction] of this.abstractions) this.noteEvaluation(arrow, abstraction);
  }

  /** A new pairing of these components, into a product that is known. */
  async pair(product: ObjectId, components: readonly Path[]): Promise<Pairing | undefined> {
    return this.notePairing(await this.laws.instances(this.laws.pairing(this.products.get(product) ?? [], components)));
  }

  /** The projections of `1 × λ f` are `π₁` and `π₂ · λ f`, or the other way round. That shows those of its source too. */
  private noteEvaluation(arrow: TermId, { applied, evaluation }: Abstraction): void {
    const laws = this.pairings.get(applied) ?? [];
    const toFunction = laws.find(({ right }) => right.arrows.at(-1) === arrow);
    const projections = laws.flatMap(({ right }) => right.arrows.slice(0, 1));
    if (!toFunction || projections.length < 2) return;
    this.evaluations.set(evaluation, entry(toFunction.left.arrows, 1));
    this.products.set(toFunction.right.source, projections);
  }

  private isKnown(arrow: TermId): boolean {
    return hasRole(this.coq, arrow, ...INTRODUCTIONS) || this.isProjection(arrow);
  }

  /** An arrow may also turn out to be a pairing or an abstraction, since unfolding gives it more views. */
  private async unfold(arrows: readonly TermId[]): Promise<Path[]> {
    const { terms } = this.coq;
    const { unfolded } = arrows.length > 0 ? await this.laws.explore({ unfold: arrows }) : { unfolded: [] };
    return arrows.flatMap((arrow, i) => {
      const args = terms.viewsOf(arrow).flatMap((view) => terms.view(view).args.map((arg) => terms.path(arg)));
      const body = unfolded[i] ?? undefined;
      if (body === undefined || this.isKnown(arrow) || this.leadsTo(terms.path(body), arrow)) return args;
      this.definitions.set(arrow, byConversion(terms, { left: arrow, right: body }));
      return [terms.path(body)];
    });
  }

  private leadsTo({ arrows }: Path, arrow: TermId): boolean {
    return arrows.some((part) => {
      const body = this.definitions.get(part)?.right;
      return part === arrow || (body !== undefined && this.leadsTo(body, arrow));
    });
  }

  /** Asks for the laws of the pairings and abstractions among the arrows. Gives the paths that those laws show. */
  private async introduce(arrows: readonly TermId[]): Promise<Path[]> {
    const { coq, laws } = this;
    const asked = arrows.flatMap((arrow) => {
      if (hasRole(coq, arrow, "abstraction")) return [{ arrow, isPairing: false, matches: laws.evaluating(arrow) }];
      return hasRole(coq, arrow, "pairing") ? [{ arrow, isPairing: true, matches: laws.projecting(arrow) }] : [];
    });
    if (asked.length === 0) return [];
    const instances = [...(await laws.explore({ matches: asked.flatMap(({ matches }) => matches) })).instances];
    return asked.flatMap(({ arrow, isPairing, matches }) => {
      const facts = instances.splice(0, matches.length).flatMap(({ facts }) => facts);
      return isPairing ? (this.notePairing(facts) ?? []).map(({ right }) => right) : this.noteAbstraction(arrow, facts);
    });
  }

  private notePairing(facts: readonly FactId[]): Pairing | undefined {
    const proofs = facts.map((fact) => byFact(this.coq.terms, fact));
    const [pairing] = proofs[0]?.left.arrows ?? [];
    const isLaw = ({ left }: Proof): boolean => left.arrows.length === 2 && left.arrows[0] === pairing;
    if (pairing === undefined || proofs.length !== 2 || !proofs.every(isLaw)) return undefined;
    const projections = proofs.map(({ left }) => entry(left.arrows, 1));
    for (const arrow of [pairing, ...projections]) this.met.add(arrow);
    if (!this.pairings.has(pairing)) this.pairings.set(pairing, proofs);
    this.products.set(this.coq.terms.term(pairing).target, projections);
    return proofs;
  }

  private noteAbstraction(arrow: TermId, [fact]: readonly FactId[]): Path[] {
    const proof = fact === undefined ? undefined : byFact(this.coq.terms, fact);
    const [applied, evaluation, ...others] = proof?.left.arrows ?? [];
    if (!proof || applied === undefined || evaluation === undefined || others.length > 0) return [];
    this.met.add(evaluation);
    this.abstractions.set(arrow, { proof, applied, evaluation });
    this.exponentials.set(this.coq.terms.term(arrow).target, evaluation);
    return [proof.left, proof.right];
  }
}
