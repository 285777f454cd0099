/** The moves that take some boxes, or any of the face, those that bring its two sides closest first. */
import type { Item } from "../../../protocol/view";
import { entry } from "../../category/terms";
import { facesFor, sourcesFor } from "../../commands/strings/sources";
import { Transaction } from "../../diagram/transaction";
import type { Ref } from "../../script/command";
import { boxed } from "../../strict/diagram/cell";
import { allBoxes } from "../../strict/diagram/diagram";
import { byEquation, type Equality } from "../../strict/rewriting/equality";
import { isImage } from "../../strict/rewriting/images";
import { instantiate } from "../../strict/script/ruleSource";
import { type Move, movesOf } from "../../strict/script/moves";
import { between } from "../../strict/search/reader";
import type { Provenance } from "../strings/lines";
import { SIDES } from "../strings/pictures";
import { type DrawnFace, drawnFace, overlap, type SelectedPart, selectedPart } from "./boxes";
import type { StringContext } from "./context";

/** How many rewrites one batch lists. */
const MOST = 12;

/** One source of equations after another, each of which gives only the moves that the earlier ones did not. */
export class Moves {
  private readonly listed = new Set<string>();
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
      const left = boxed(entry(boxes, i));
      const right = body && between(left.source, reader.cell(body, "ground"), left.target);
      // An abstract functor's image only unfolds to another spelling of itself.
      return right && !(isImage(entry(boxes, i)) && right.kind === "box" && right.box.kind === "application")
        ? [byEquation({ left, right, reason: { kind: "conversion" } })]
        : [];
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
    const rules = [...theory.rewrites, ...[...theory.simplifier.cancellations.values()].flat()];
    const moves = [...rules.map(({ equality }) => equality), ...more]
      .flatMap((rule) => (selected ? [selected.side] : SIDES).map((side) => [side, rule] as const))
      .flatMap(([side, rule]) => movesOf(ruleSource.cells, side, drawn.sides[side], rule))
      .filter((move) => !selected || overlap(selected, move.removed) > 0)
      .map((move) => ({ move, rank: this.rank(move) }))
      .sort((a, b) => a.rank - b.rank);
    const best: Move[] = [];
    for (const { move } of moves) {
      const key = `${move.side} ${ruleSource.cells.decider.key(move.after)}`;
      if (best.length < MOST && !this.listed.has(key)) best.push(move);
      if (best.at(-1) === move) this.listed.add(key);
    }
    return best;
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
    if (!selected) return this.gap(move);
    const taken = overlap(selected, move.removed);
    const missed = overlap(selected, selected.addresses) - taken;
    return 10_000 * missed + 100 * (move.removed.length - taken) + this.gap(move);
  }

  private get diagrams(): Equality["left"][] {
    return this.selected ? [this.selected.part] : Object.values(this.drawn.sides);
  }
}
