/**
 * Completes the pullbacks and pushouts of a diagram. A goal mentions a projection or a mediating arrow, and a book
 * would draw the whole square and the cone over it. Their faces are the instances of the hints about those arrows.
 */
import { Explore, type Mark } from "../../protocol/coq";
import type { Match, Rule } from "../../protocol/rules";
import type { FactId, Snapshot, TermId } from "../../protocol/terms";
import { byFact } from "../category/proof";
import type { Coq } from "../coq/coq";
import type { Diagram } from "../diagram/diagram";
import { numbered } from "../diagram/names";
import { Transaction } from "../diagram/transaction";
import { headsOf } from "../solver/heads";

/** Two squares, each with its cone. More make a tangle. */
const MOST_FACES = 6;

/** Coq's work for one request, in thousands of words. */
const ALLOWANCE = 12_000;

type Marks = (snapshot: Snapshot, arrows: readonly TermId[]) => Promise<readonly (readonly Mark[])[]>;

export const isLeg = (mark: string): boolean => mark === "pullback" || mark === "pushout";

export class Cones {
  private readonly known = new Map<TermId, readonly FactId[]>();

  constructor(
    private readonly coq: Coq,
    private readonly marksOf: Marks,
  ) {}

  /** The result is for the eye only: no script leads to it. */
  async complete(diagram: Diagram): Promise<Diagram> {
    const { terms } = this.coq;
    const { snapshot } = diagram;
    const transaction = new Transaction(this.coq, diagram);
    transaction.visibility = "context";
    const shown = [...diagram.arrows.values()].filter(({ visibility }) => visibility === "shown");
    const reached = new Set(shown.map(({ term }) => term));
    const faces = new Set<FactId>();
    // The set grows as it is read, since a side of one square may be a leg of the next.
    for (let round = [...reached]; round.length > 0;) {
      const before = reached.size;
      const marks = await this.marksOf(snapshot, round);
      const universal = round.filter((_, i) => marks[i]?.some((mark) => isLeg(mark) || mark === "mediating"));
      for (const arrow of universal)
        for (const fact of await this.factsAbout(snapshot, arrow)) {
          const proof = byFact(terms, fact);
          if (transaction.facesStating(proof).some(({ origin }) => origin !== "context")) continue;
          if (faces.add(fact).size > MOST_FACES) return diagram;
          const arrows = [...proof.left.arrows, ...proof.right.arrows];
          for (const side of arrows) addUnnamed(transaction, side);
          transaction.addKnownFace(proof, {
            origin: "cone",
            fact,
            series: numbered("cone-"),
            by: terms.fact(fact).name,
          });
          for (const side of arrows) reached.add(side);
        }
      round = [...reached].slice(before);
    }
    return transaction.diagram;
  }

  /** The equations without premises that the arrow alone determines, and which hold a leg. */
  private async factsAbout(snapshot: Snapshot, arrow: TermId): Promise<readonly FactId[]> {
    const { coq } = this;
    const cached = this.known.get(arrow);
    if (cached) return cached;
    const heads = headsOf(coq.terms, arrow);
    const question = { snapshot, allowance: ALLOWANCE };
    const { hints } = await coq.demand(Explore, { ...question, hints: heads, touching: true });
    const matches = hints.rules.flatMap((rule) => matchOf(rule, arrow, heads));
    const { instances } = await coq.demand(Explore, { ...question, matches });
    const found: FactId[] = [];
    for (const fact of instances.flatMap(({ facts }) => facts)) {
      const { left, right } = coq.terms.equation(coq.terms.fact(fact));
      const marks = await this.marksOf(snapshot, [...left.arrows, ...right.arrows]);
      if (coq.terms.fact(fact).premises.length === 0 && marks.flat().some(isLeg)) found.push(fact);
    }
    this.known.set(arrow, found);
    return found;
  }
}

function matchOf({ id, left, right, premises }: Rule, term: TermId, heads: readonly string[]): Match[] {
  const pattern = [...left, ...right].find(
    (one) => one.kind === "atom" && one.decisive && heads.includes(one.heads[0] ?? ""),
  );
  return pattern?.kind === "atom" && premises.length === 0
    ? [{ rule: id, bindings: [{ slot: pattern.slot, term }] }]
    : [];
}

/** A generated name would go to another thing once a step has used it up, and a scene's ids come from names. */
function addUnnamed(transaction: Transaction, arrow: TermId): void {
  const { source, target } = transaction.terms.term(arrow);
  for (const end of [source, target]) transaction.addNode(end, `cone-object-${end}`);
  transaction.addArrow(arrow, `cone-arrow-${arrow}`);
}
