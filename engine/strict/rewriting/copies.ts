/**
 * Equality modulo the laws of copying. A box from one wire to two is a copy if an equation says that it is coassociative.
 * Joined copies are then one spider, whose legs have no order if another equation says that the box is cocommutative.
 * Two diagrams with the same spiders are proved equal by making each spider a comb, and then sorting its legs.
 */
import { entry } from "../../category/terms";
import { isSymmetric, type StringDiagram } from "../diagram/diagram";
import { type Edge, type Node, wiring, type Wiring } from "../diagram/wiring";
import type { Decider } from "../proof/decide";
import { converse, type Equality, reflexivity, transitivity } from "./equality";
import { rewrites } from "./rewrite";

const graphOf = (diagram: StringDiagram): Wiring => wiring(diagram, isSymmetric(diagram));

/** A number for each leg, which is the same for legs that have the same things below them. */
type Legs = readonly number[];

export class Copies {
  /** By the key of the box. Each turns the copy of a first leg into that of a second. */
  private readonly rotations = new Map<number, Equality>();
  private readonly swaps = new Map<number, Equality>();
  private readonly numbers = new Map<string, number>();

  constructor(private readonly decider: Decider) {}

  get isEmpty(): boolean {
    return this.rotations.size === 0;
  }

  /** True if the equality is a law of copying that was not known. Earlier keys are then void. */
  learn(rule: Equality): boolean {
    const [left, right] = [graphOf(rule.left).nodes, graphOf(rule.right).nodes];
    const [first] = left;
    if (!first || left.length > 2 || left.length !== right.length || rule.left.source.length !== 1) return false;
    const key = this.decider.boxKey(first.box);
    const isCopy = ({ box, inputs, outputs }: Node): boolean =>
      inputs.length === 1 && outputs.length === 2 && this.decider.boxKey(box) === key;
    const branches = (nodes: readonly Node[], leg: number): boolean =>
      entry(entry(nodes, 0).outputs, leg).to.node !== undefined;
    const keepsOrder = (side: StringDiagram): boolean =>
      leaves(entry(graphOf(side).inputs, 0), isCopy).every(({ to }, index) => to.index === index);
    const laws = left.length === 1 ? this.swaps : this.rotations;
    if (laws.has(key) || ![...left, ...right].every(isCopy)) return false;
    const isRotation = (): boolean =>
      branches(left, 0) && branches(right, 1) && keepsOrder(rule.left) && keepsOrder(rule.right);
    if (left.length === 2 && !isRotation()) return false;
    laws.set(key, rule);
    return true;
  }

  /** Equal for diagrams that have the same spiders. */
  key(diagram: StringDiagram): string {
    const { inputs, nodes } = graphOf(diagram);
    const below = this.numbering();
    const sources = nodes.filter((node) => node.inputs.length === 0).map((node) => this.describe(node, below));
    return `${inputs.map(below).join()} ${sources.sort().join()}`;
  }

  /** For diagrams with one key. Boxes that lead to no output may have made the keys equal by mistake. */
  between(from: StringDiagram, to: StringDiagram): Equality | undefined {
    const { decider } = this;
    const rotations = [...this.rotations.values()];
    const leaning = (diagram: StringDiagram): number => this.leaning(diagram);
    const [ours, theirs] = [this.descend(from, rotations, leaning), this.descend(to, rotations, leaning)];
    const wanted = this.spiders(theirs.right).flat();
    const disorder = (diagram: StringDiagram): number =>
      leaning(diagram) > 0 ? Infinity : this.spiders(diagram).reduce((sum, legs) => sum + inversions(legs, wanted), 0);
    const sorted = this.descend(ours.right, this.transpositions(), disorder);
    if (decider.key(sorted.right) !== decider.key(theirs.right)) return undefined;
    return transitivity(decider, ours, sorted, converse(theirs));
  }

  /** Rewrites for as long as some rule makes the measure smaller. */
  private descend(
    start: StringDiagram,
    rules: readonly Equality[],
    measure: (diagram: StringDiagram) => number,
  ): Equality {
    const lower = (diagram: StringDiagram): Equality | undefined => {
      const before = measure(diagram);
      for (const rule of before > 0 ? rules : []) {
        const step = rewrites(this.decider, rule, diagram).find(({ right }) => measure(right) < before);
        if (step) return step;
      }
      return undefined;
    };
    const steps: Equality[] = [];
    for (let step = lower(start); step; step = lower(step.right)) steps.push(step);
    return transitivity(this.decider, reflexivity(start), ...steps);
  }

  /** The rules that exchange two neighbouring legs of a comb: its last two, or any others. */
  private transpositions(): Equality[] {
    const { decider } = this;
    return [...this.swaps].flatMap(([key, swap]) => {
      const rotation = this.rotations.get(key);
      if (!rotation) return [];
      const inner = rewrites(decider, swap, rotation.left).flatMap((swapped) =>
        rewrites(decider, rotation, swapped.right).map((back) =>
          transitivity(decider, converse(rotation), swapped, back),
        ),
      );
      return [swap, ...inner];
    });
  }

  private readonly isCopy = ({ box }: Node): boolean => this.rotations.has(this.decider.boxKey(box));

  /** The copies that belong to the same spider as this one. */
  private like({ box }: Node): (other: Node) => boolean {
    return (other) => this.decider.boxKey(other.box) === this.decider.boxKey(box);
  }

  /** It is 0 if each spider is a comb, in which only second legs are copied again. */
  private leaning(diagram: StringDiagram): number {
    const copies = graphOf(diagram).nodes.filter(this.isCopy);
    return copies.reduce((sum, copy) => sum + leaves(entry(copy.outputs, 0), this.like(copy)).length - 1, 0);
  }

  private spiders(diagram: StringDiagram): Legs[] {
    const below = this.numbering();
    return graphOf(diagram).nodes.flatMap((node) => {
      const [input] = node.inputs;
      const isTop = input && this.isCopy(node) && !(input.from.node && this.like(node)(input.from.node));
      return isTop ? [leaves(input, this.like(node)).map(below)] : [];
    });
  }

  private numbering(): (edge: Edge) => number {
    const known = new Map<Edge, number>();
    const below = (edge: Edge): number => {
      const { node, index } = edge.to;
      const number = known.get(edge) ?? this.number(`${index} ${node ? this.describe(node, below) : ""}`);
      known.set(edge, number);
      return number;
    };
    return below;
  }

  private describe(node: Node, below: (edge: Edge) => number): string {
    const key = this.decider.boxKey(node.box);
    if (!this.isCopy(node)) return `${key}(${node.outputs.map(below).join()})`;
    const legs = leaves(entry(node.inputs, 0), this.like(node)).map(below);
    return `${key}(${(this.swaps.has(key) ? legs.sort((a, b) => a - b) : legs).join()})`;
  }

  private number(text: string): number {
    const number = this.numbers.get(text) ?? this.numbers.size;
    this.numbers.set(text, number);
    return number;
  }
}

/** The wires at which the copies below this wire end, from left to right. */
function leaves(edge: Edge, isCopy: (node: Node) => boolean): Edge[] {
  const { node } = edge.to;
  return node && isCopy(node) ? node.outputs.flatMap((output) => leaves(output, isCopy)) : [edge];
}

function inversions(legs: Legs, order: Legs): number {
  const ranks = legs.map((leg) => order.indexOf(leg));
  return ranks.reduce((sum, rank, at) => sum + ranks.slice(at).filter((later) => later < rank).length, 0);
}
