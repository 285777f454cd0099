/**
 * Which definitions are opened. One that no rule at hand speaks of could match nothing, so it is always opened. The
 * others stay folded, and the search may open them once it has been widened.
 */
import type { Head } from "../../../protocol/strict";
import { type Box, boxed, type Cell, compose, identity } from "../diagram/cell";
import { allBoxes, flatten, size } from "../diagram/diagram";
import { byLaw } from "../proof/derivation";
import { byEquation, type Equality } from "../rewriting/equality";
import { isImage } from "../rewriting/images";
import { asStructural, isPathCell } from "../rewriting/pathCells";
import { LIMITS } from "./policy";
import { between } from "./reader";

interface UnfoldingPolicy {
  readonly unfoldedBoxes: number;
  readonly unfoldingDepth: number;
  /** A field of a record that is written out is opened as `cbn` would, though a rule speaks of that field in general. */
  readonly computes?: boolean;
}

/** That a box is its definition. A cast at an end of the body is an identity, which conversion alone would not drop. */
export function byDefinition(box: Box, body: Cell): Equality {
  const right = between(box.source, body, box.target);
  const before = box.source === body.source ? body : compose(identity(body.source), body);
  const padded = box.target === body.target ? before : compose(before, identity(body.target));
  const by = padded === body ? undefined : { left: body, right: padded, steps: [] };
  return byEquation({ left: boxed(box), right, reason: { kind: "conversion", by } });
}

export class Definitions {
  /** Every box of Coq's that has come up, with the number of definitions that it lay under. */
  readonly depths = new Map<Box, number>();
  readonly opened = new Map<Box, Equality>();
  /** The heads of the boxes in the hypotheses and in what the user named. */
  readonly named = new Set<Head>();
  private due: Box[] = [];
  private folded: Box[] = [];
  /** The bodies of those that stay folded, where Coq has given them already. */
  private readonly bodies = new Map<Box, Cell>();
  private readonly released = new Set<Box>();

  constructor(private readonly limits: UnfoldingPolicy = LIMITS) {}

  meet(cells: readonly Cell[], depth = 0): void {
    for (const box of cells.flatMap((cell) => allBoxes(flatten(cell)))) {
      if (this.depths.has(box) || !("term" in box)) continue;
      this.depths.set(box, depth);
      const structural = asStructural(box);
      if (structural) this.opened.set(box, structural);
      else if (box.kind === "opaque" && box.equals) {
        const { cell, proof } = box.equals;
        this.opened.set(box, byEquation(byLaw(boxed(box), cell, proof)));
        this.meet([cell], depth);
      } else if (depth < this.limits.unfoldingDepth && !isPathCell(box)) this.due.push(box);
    }
  }

  /** The boxes whose definitions Coq should now be asked for. */
  wanted(): Box[] {
    const isNamed = (box: Box): boolean => {
      if (!("heads" in box) || isImage(box)) return false;
      return ((this.limits.computes === true && box.computed) || box.heads).some((head) => this.named.has(head));
    };
    const due = this.due.splice(0);
    const waiting = due.filter((box) => isNamed(box) && !this.released.has(box));
    this.folded.push(...waiting);
    return due.filter((box) => !waiting.includes(box));
  }

  /** Takes a box's definition. Gives it back if it is for the search to open. */
  define(box: Box, body: Cell): Equality | undefined {
    const right = between(box.source, body, box.target);
    const [inner, held] = [allBoxes(flatten(right)), allBoxes(flatten(boxed(box)))];
    // An image keeps its functor's laws, unless it is only other images, or whiskers, around what it holds.
    const isContravariant = (part: Box): boolean =>
      this.limits.computes === true && isImage(box) && part.kind === "application" && part.heads[0] === box.heads[0];
    const isLossy =
      isImage(box) && !inner.every((part) => isImage(part) || isContravariant(part) || held.includes(part));
    const isLoop = inner.some((part) => this.leadsTo(part, box));
    if (!this.released.has(box) && (isLossy || isLoop || size(flatten(right)) > this.limits.unfoldedBoxes)) {
      this.bodies.set(box, body);
      this.folded.push(box);
      return undefined;
    }
    this.meet([right], (this.depths.get(box) ?? 0) + 1);
    const equality = byDefinition(box, body);
    if (this.released.has(box)) return equality;
    this.opened.set(box, equality);
    return undefined;
  }

  get hasFolded(): boolean {
    return this.folded.length > 0;
  }

  /** Lets the search open all that are folded so far. Gives those whose bodies are known, and wants the others. */
  release(): Equality[] {
    return this.folded.splice(0).flatMap((box) => {
      this.released.add(box);
      const body = this.bodies.get(box);
      if (!body) this.due.push(box);
      return (body && this.define(box, body)) ?? [];
    });
  }

  private leadsTo(from: Box, box: Box): boolean {
    const definition = this.opened.get(from);
    return (
      from === box || (definition !== undefined && allBoxes(definition.right).some((part) => this.leadsTo(part, box)))
    );
  }
}
