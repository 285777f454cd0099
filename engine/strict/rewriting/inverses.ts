/** Rules modulo invertible boxes, which may be moved to the other side of an equation. */
import { bracketed } from "../diagram/brackets";
import { type Box, braiding } from "../diagram/cell";
import { type StringDiagram, flatten, type Layer, wordAfter } from "../diagram/diagram";
import { closure, type Node, predecessors, successors, wiring } from "../diagram/wiring";
import { pull } from "../proof/pull";
import type { Decider } from "../proof/decide";
import { alone, converse, type Equality, reflexivity, transitivity, within } from "./equality";
import { content, image, isImage } from "./images";
import type { Cancellation, Simplifier } from "./simplify";

/** That `first` and then `inverse` make the identity. */
export interface Retraction extends Cancellation {
  readonly first: Box;
}

/** If `a ; b` and `b ; c` are identities, then `a = a ; b ; c = c`. */
export function inversesAgree(decider: Decider, retractions: readonly Retraction[]): Equality[] {
  const { boxKey } = decider;
  return retractions.flatMap((ab) =>
    retractions
      .filter((bc) => boxKey(bc.first) === boxKey(ab.inverse) && boxKey(ab.first) < boxKey(bc.inverse))
      .map((bc) => {
        const [a, c] = [alone(ab.first), alone(bc.inverse)];
        return transitivity(
          decider,
          within(a, { above: a.layers, offset: 0, below: [] }, converse(bc.equality)),
          within(a, { above: [], offset: 0, below: c.layers }, ab.equality),
        );
      }),
  );
}

export class Inverses {
  constructor(private readonly simplifier: Simplifier) {}

  readonly of = (box: Box): Box | undefined => {
    const { cancellations, decider } = this.simplifier;
    if (box.kind === "braiding") return braiding(box.right, box.left);
    const known = cancellations.get(decider.boxKey(box))?.[0]?.inverse;
    if (known || !isImage(box)) return known;
    const inner = content(box);
    const layers = this.undoing(flatten(inner).layers);
    return layers && image(box, bracketed(inner.target, layers, inner.source), box.target, box.source);
  };

  /**
   * Rules that follow from this one and match less. If a side is invertible throughout, each of its boxes can be
   * rewritten alone, and so can each inverse if the other side is too. What they add may cancel afterwards.
   */
  variants(rule: Equality): Equality[] {
    const { nodes } = wiring(rule.left, false);
    const essential = nodes.filter(({ box }) => !this.of(box));
    if (essential.length > 0) return essential.length < nodes.length ? this.isolating(rule, essential) : [];
    const singles = nodes.filter(({ box }) => box.kind !== "braiding").flatMap((node) => this.isolating(rule, [node]));
    return [...singles, ...singles.flatMap((single) => this.inverted(single) ?? [])];
  }

  private undoing(layers: readonly Layer[]): Layer[] | undefined {
    const inverses = layers.flatMap(({ offset, box }) => {
      const inverse = this.of(box);
      return inverse ? [{ offset, box: inverse }] : [];
    });
    return inverses.length === layers.length ? inverses.reverse() : undefined;
  }

  /** From no layers to these, which must cancel. */
  private inserting(diagram: StringDiagram): Equality | undefined {
    const { decider } = this.simplifier;
    const [simplified, empty] = [this.simplifier.simplify(diagram), { ...diagram, layers: [] }];
    if (decider.key(simplified.right) !== decider.key(empty)) return undefined;
    return converse(transitivity(decider, simplified, reflexivity(empty)));
  }

  /** The rule whose left side is these nodes and what lies between them. */
  private isolating(rule: Equality, core: readonly Node[]): Equality[] {
    const [earlier, later] = [closure(core, predecessors), closure(core, successors)];
    let nodes = wiring(rule.left, false).nodes;
    let rest = rule.left.layers;
    const take = (wanted: (node: Node) => boolean): Layer[] =>
      nodes.filter(wanted).flatMap((node) => {
        const [way] = pull(rest, nodes.indexOf(node));
        if (!way) return [];
        [rest, nodes] = [way.rest, nodes.filter((other) => other !== node)];
        return [way.top];
      });
    const top = take((node) => earlier.has(node) && !later.has(node));
    const middle = take((node) => earlier.has(node));
    const [before, after] = [this.undoing(top), this.undoing(rest)];
    if (!before || !after || nodes.some((node) => earlier.has(node))) return [];

    const left = { ...rule.left, source: wordAfter(rule.left.source, top), layers: middle };
    const opening = this.inserting({ ...left, layers: [...before, ...top] });
    const closing = this.inserting({ ...left, source: wordAfter(left.source, middle), layers: [...rest, ...after] });
    if (!opening || !closing) return [];
    const { decider } = this.simplifier;
    const sorted = transitivity(decider, reflexivity({ ...rule.left, layers: [...top, ...middle, ...rest] }), rule);
    return [
      transitivity(
        decider,
        within(left, { above: [], offset: 0, below: middle }, opening),
        within(left, { above: [...before, ...top, ...middle], offset: 0, below: [] }, closing),
        within(left, { above: before, offset: 0, below: after }, sorted),
      ),
    ];
  }

  private inverted(rule: Equality): Equality | undefined {
    const [left, right] = [this.undoing(rule.left.layers), this.undoing(rule.right.layers)];
    if (!left || !right) return undefined;
    const start = { ...rule.left, source: wordAfter(rule.left.source, rule.left.layers) };
    const opening = this.inserting({ ...rule.left, layers: [...rule.right.layers, ...right] });
    const closing = this.inserting({ ...start, layers: [...left, ...rule.left.layers] });
    if (!opening || !closing) return undefined;
    return transitivity(
      this.simplifier.decider,
      within(start, { above: left, offset: 0, below: [] }, opening),
      within(start, { above: left, offset: 0, below: right }, converse(rule)),
      within(start, { above: [], offset: 0, below: right }, converse(closing)),
    );
  }
}
