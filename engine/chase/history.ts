/** The steps that a chase has tried, and which of them an answer rests on. */
import type { Consequence, Move } from "../../protocol/chase";
import type { Equation, FactId, Path, TermId } from "../../protocol/terms";
import { sidesKey } from "../category/path";
import type { Proof } from "../category/proof";
import type { Terms } from "../category/terms";
import type { Search } from "../solver/search";
import type { Assignment } from "./session";

export type Step = Consequence & { readonly from: Assignment };

const arrowsOf = (paths: readonly Path[]): TermId[] => paths.flatMap(({ arrows }) => arrows);

function partsOf(proof: Proof): readonly Proof[] {
  switch (proof.kind) {
    case "chain":
      return proof.rewrites.map(({ by }) => by);
    case "fact":
      return proof.premises;
    case "congruence":
      return proof.args;
    case "derived":
      return proof.parts;
    default:
      return [];
  }
}

export class History {
  readonly steps: Step[] = [];
  private readonly makers = new Map<TermId, Step>();

  constructor(
    private readonly terms: Terms,
    private readonly search: Search,
    private readonly known: readonly Proof[],
  ) {}

  /** `made` are the arrows that were not there before. */
  add(step: Step, made: readonly TermId[]): void {
    this.steps.push(step);
    for (const arrow of made) this.makers.set(arrow, step);
  }

  /** The arrows that were made of others, but for images. */
  get built(): TermId[] {
    return [...this.makers].flatMap(([arrow, { from }]) =>
      from.arrows.length > 0 && this.terms.term(arrow).kind === "atom" ? arrow : [],
    );
  }

  isBuilt(paths: readonly Path[]): boolean {
    return arrowsOf(paths).some((arrow) => this.makers.has(arrow));
  }

  /** The moves after which these paths can be written, and the solver can prove these equations, which hold. */
  moves(paths: readonly Path[], proved: readonly Equation[], also: readonly Step[] = []): Move[] {
    const { explainer } = this.search.knowledge;
    const written = this.behind(arrowsOf(paths));
    const needed = new Set([...written, ...also]);
    const proofs = new Set<Proof>(proved.map(({ left, right }) => explainer.chain(left, right)));
    const faces = [...proofs].flatMap(partsOf);
    const [seenProofs, seenSteps] = [new Set<Proof>(), new Set<Step>()];
    while (seenProofs.size < proofs.size || seenSteps.size < needed.size) {
      for (const proof of proofs) {
        if (seenProofs.has(proof)) continue;
        seenProofs.add(proof);
        for (const part of partsOf(proof)) proofs.add(part);
        const stating = proof.kind === "fact" ? this.stating(proof.fact) : [];
        for (const step of [...stating, ...this.behind(arrowsOf([proof.left, proof.right]))]) needed.add(step);
      }
      for (const step of needed) {
        if (seenSteps.has(step)) continue;
        seenSteps.add(step);
        for (const earlier of this.behind(arrowsOf(step.from.arrows))) needed.add(earlier);
        for (const { left, right } of step.from.equations) proofs.add(explainer.chain(left, right));
      }
    }
    // No search would think of an arrow that only the proof has, so each face with such an arrow is stated.
    const isAuxiliary = (face: Proof): boolean =>
      (paths.length === 0 ||
        [...this.behind(arrowsOf([face.left, face.right]))].some(
          (step) => !written.has(step) && step.from.arrows.length > 0,
        )) &&
      !(face.kind === "fact" && face.premises.length === 0 && this.isInContext(face.fact));
    // So is an equation of the goal that the proof of another one uses.
    const used = new Set([...proofs].slice(proved.length).map(sidesKey));
    const lemmas = proved.length > 1 ? proved.filter((equation) => used.has(sidesKey(equation))) : [];
    const first = faces.filter((face) =>
      lemmas.some((lemma) => partsOf(explainer.chain(lemma.left, lemma.right)).includes(face)),
    );
    const inOrder = [...first.filter(isAuxiliary), ...lemmas, ...faces.filter(isAuxiliary)];
    const stated = new Map(inOrder.map((equation) => [sidesKey(equation), equation]));
    return [
      ...this.steps
        .filter((step) => needed.has(step) && step.changesGoal)
        .map(({ id }): Move => ({ kind: "obtain", step: id })),
      ...[...stated.values()].map(({ left, right }): Move => ({ kind: "assert", left, right })),
    ];
  }

  private isInContext(fact: FactId): boolean {
    return (
      this.steps.some(({ facts }) => facts.includes(fact)) ||
      this.known.some((proof) => proof.kind === "fact" && proof.fact === fact)
    );
  }

  private stating(fact: FactId): Step[] {
    const { instances } = this.search;
    return this.steps.filter(
      ({ facts, rules }) => facts.includes(fact) || rules.some(({ id }) => instances.get(id)?.facts.includes(fact)),
    );
  }

  /** The steps that made these arrows, or any arrow inside them. */
  private behind(arrows: readonly TermId[]): Set<Step> {
    const { terms } = this;
    const [all, steps] = [new Set(arrows), new Set<Step>()];
    for (const arrow of all) {
      const [term, step] = [terms.term(arrow), this.makers.get(arrow)];
      const args = [
        ...(term.kind === "image" ? [term.of] : []),
        ...terms.viewsOf(arrow).flatMap((id) => terms.view(id).args),
      ];
      for (const inner of arrowsOf([...args.map((arg) => terms.path(arg)), ...(step?.from.arrows ?? [])]))
        all.add(inner);
      if (step) steps.add(step);
    }
    return steps;
  }
}
