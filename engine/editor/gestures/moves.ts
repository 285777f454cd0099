/** The moves that take some boxes, or any of the face, those that bring its two sides closest first. */
import type { Item } from "../../../protocol/view";
import { entry } from "../../category/terms";
import { hypothetically } from "../../commands/strings/replace";
import { facesFor, sourcesFor } from "../../commands/strings/sources";
import { Transaction } from "../../diagram/transaction";
import type { Ref } from "../../script/command";
import { boxed } from "../../strict/diagram/cell";
import { allBoxes, flatten } from "../../strict/diagram/diagram";
import { converse, type Equality } from "../../strict/rewriting/equality";
import { isImage } from "../../strict/rewriting/images";
import { instantiate } from "../../strict/script/ruleSource";
import { type Move, movesOf } from "../../strict/script/moves";
import { cellsOf } from "../../strict/script/parts";
import { equationsIn } from "../../strict/script/provenance";
import { byDefinition } from "../../strict/search/definitions";
import { Prover } from "../../strict/search/prover";
import type { Sides } from "../../strict/search/reader";
import { premisesOf, type Provenance } from "../strings/lines";
import { SIDES } from "../strings/pictures";
import { type DrawnFace, drawnFace, overlap, type SelectedPart, selectedPart, taken } from "./boxes";
import type { StringContext } from "./context";

/** How many rewrites one batch lists. */
const MOST = 12;

/** In boxes by which the sides differ. */
const COSTS = { premise: 3 };

/** The constant that the rule unfolds, if it is a definition. */
function headOf(rule: Equality): number | undefined {
  const [box] = allBoxes(rule.left);
  const isDefinition = equationsIn(rule.steps()).every(({ reason }) => reason.kind === "conversion");
  return isDefinition && box && "heads" in box ? box.heads[0] : undefined;
}

/** One source of equations after another, each of which gives only the moves that the earlier ones did not. */
export class Moves {
  private readonly listed = new Set<string | number | Equality>();
  private matched = 0;
  private batches = 0;

  private constructor(
    readonly drawn: DrawnFace,
    private readonly selected: SelectedPart | undefined,
    readonly provenance: Provenance,
  ) {}

  /** With `by`, only that equation is used. */
  static async of(context: StringContext, item?: Item, by?: Ref): Promise<Moves> {
    const drawn = await drawnFace(context);
    const transaction = new Transaction(context.coq, context.diagram);
    const sources = await (by
      ? sourcesFor(transaction, [by], drawn.face)
      : sourcesFor(transaction, [], drawn.face, facesFor(transaction, drawn.face)));
    const theory = sources.ruleSource.theory("folded", "library");
    return new Moves(drawn, item && selectedPart(context, drawn, item), { ...sources, theory });
  }

  /** Each box of the selection, or of the face, in exchange for its definition. */
  async definitions(): Promise<Equality[]> {
    const { ruleSource } = this.provenance;
    const { reader, decider } = ruleSource.cells;
    const all = this.diagrams.flatMap(allBoxes).filter((box) => reader.boxes.includes(box));
    const boxes = [...new Map(all.map((box) => [decider.boxKey(box), box])).values()];
    return (await ruleSource.unfold(boxes)).flatMap((body, i) => {
      const [box, cell] = [entry(boxes, i), body && reader.cell(body, "ground")];
      // An abstract functor's image only unfolds to another spelling of itself.
      const isRespelled = isImage(box) && cell?.kind === "box" && cell.box.kind === "application";
      // Between the boxes of a definition, Coq would not accept a cast as a conversion.
      const hasCast = cell && allBoxes(flatten(cell)).some(({ kind }) => kind === "cast");
      return cell && !isRespelled && !hasCast ? [byDefinition(box, cell)] : [];
    });
  }

  /** By the equations that the theory has so far, and by these. Best first. */
  async next(more: readonly Equality[] = []): Promise<Move[]> {
    const { theory, ruleSource } = this.provenance;
    const { selected, drawn, diagrams } = this;
    const withSide = selected ? [...diagrams, drawn.sides[selected.side]] : diagrams;
    // A box that brings no equation of its own, such as a variable, may be part of one that its neighbours bring.
    const isAtLoss = this.batches++ > 0 && this.listed.size === 0;
    theory.definitions.meet((isAtLoss ? withSide : diagrams).flatMap(allBoxes).map(boxed));
    await theory.consult();
    const fresh = theory.rules.slice(this.matched);
    this.matched = theory.rules.length;
    await instantiate(theory, fresh, withSide);
    await this.assumePremises(fresh.length > 0);
    const known = [...theory.rewrites, ...[...theory.simplifier.cancellations.values()].flat()].map(
      ({ equality }) => equality,
    );
    const rules = selected?.wire
      ? known.filter(({ right }) => right.layers.length === 0).map(converse)
      : [...known, ...more];
    const moves = rules
      .flatMap((rule) => (selected ? [selected.side] : SIDES).map((side) => [side, rule] as const))
      .flatMap(([side, rule]) => movesOf(ruleSource.cells, side, drawn.sides[side], rule))
      .filter((move) => (!selected || taken(ruleSource.cells, selected, move) > 0) && !this.isCircular(move));
    const best: Move[] = [];
    for (const move of this.ranked(moves)) {
      const key = `${move.side} ${ruleSource.cells.decider.key(move.after)}`;
      // One suggestion stands for all the uses of an equation or a definition. A selection picks another use.
      const kind = selected ? key : (headOf(move.rule) ?? move.rule);
      if (best.length === MOST || this.listed.has(key) || this.listed.has(kind)) continue;
      best.push(move);
      this.listed.add(key).add(kind);
    }
    return best;
  }

  /** Best first. */
  ranked(moves: readonly Move[]): Move[] {
    const ranks = new Map(moves.map((move) => [move, this.rank(move)]));
    return moves.toSorted((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
  }

  /** The equations that the move leaves to prove. */
  private premises({ rule }: Move): Sides[] {
    return premisesOf(this.provenance, rule);
  }

  /** How many boxes are on one side and not on the other, after the move. It is negative if the move closes the face. */
  gap({ side, after }: Move): number {
    const { decider } = this.provenance.ruleSource.cells;
    const other = this.drawn.sides[side === "left" ? "right" : "left"];
    if (decider.key(after) === decider.key(other)) return -1;
    const surplus = new Map<number, number>();
    for (const [diagram, sign] of [[after, 1] as const, [other, -1] as const])
      for (const key of allBoxes(diagram).map(decider.boxKey)) surplus.set(key, (surplus.get(key) ?? 0) + sign);
    return [...surplus.values()].reduce((sum, count) => sum + Math.abs(count), 0);
  }

  /** The moves that take just the selected boxes come first, and then those that take them all. */
  private rank(move: Move): number {
    const { selected } = this;
    const cost = this.gap(move) + COSTS.premise * this.premises(move).length;
    if (!selected) return cost;
    const covered = overlap(selected, move.removed);
    const missed = overlap(selected, selected.addresses) - covered;
    return 10_000 * missed + 100 * (move.removed.length - covered) + cost;
  }

  /** Takes the instances of rules that have premises for equations, as if those premises were proved. */
  private async assumePremises(hasNewRules: boolean): Promise<void> {
    const { theory, ruleSource } = this.provenance;
    const goal = hasNewRules && !this.selected && cellsOf(this.drawn.sides.left, this.drawn.sides.right);
    // A rule whose sides are variables, as a cancellation law's are, has no box to be matched by.
    if (goal) await theory.consult(new Prover(theory, ruleSource.effort).conclusions(goal));
    for (const { fact, origin, premises } of theory.conditionals.splice(0))
      theory.learn(
        fact,
        origin,
        premises.map((sides) => ({ ...sides, steps: hypothetically(sides).steps() })),
      );
    await theory.consult();
  }

  /** Whether the move leaves the face itself to prove. */
  private isCircular(move: Move): boolean {
    const { cells } = this.provenance.ruleSource;
    const keyOf = (sides: readonly Equality["left"][]): string =>
      sides
        .map((side) => `${side.source.length} ${cells.decider.key(side)}`)
        .sort()
        .join();
    const own = keyOf([this.drawn.sides.left, this.drawn.sides.right]);
    return this.premises(move).some(
      ({ left, right }) => keyOf([left, right].map((side) => cells.drawn(side).right)) === own,
    );
  }

  private get diagrams(): Equality["left"][] {
    return this.selected ? [this.selected.part] : Object.values(this.drawn.sides);
  }
}
