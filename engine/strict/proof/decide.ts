/** Decides the equations that hold by coherence, interchange, symmetry and congruence alone, and proves them. */
import { entry } from "../../category/terms";
import { type Application, applied, type Box, boxed, type Cell } from "../diagram/cell";
import { type StringDiagram, flatten, isSymmetric } from "../diagram/diagram";
import { canonical, wiring } from "../diagram/wiring";
import { aboveBraidings } from "./braiding";
import { byLaw, Derivation, type Equation, type CellProof, reversed, type CellStep } from "./derivation";
import { normalise } from "./planar";
import { pull } from "./pull";
import { align } from "./symmetric";

/** That a box is equal to itself with another value for one argument. */
export function congruence(
  box: Application,
  index: number,
  proof: CellProof,
): Equation & { readonly result: Application } {
  const result = applied(box, box.args.with(index, proof.right));
  const { operator } = box;
  const { left, right } = proof;
  const equation =
    operator.kind === "function"
      ? byLaw(boxed(box), boxed(result), entry(operator.congruences, index), ...box.args, right, proof)
      : byLaw(boxed(box), boxed(result), operator.laws?.congruence ?? -1, left.source, left.target, left, right, proof);
  return { ...equation, result };
}

/** Its keys hold for as long as no category turns out to be symmetric. */
export class Decider {
  private readonly numbers = new Map<string, number>();
  private readonly boxes = new Map<Box, number>();
  private readonly diagrams = new Map<StringDiagram, string>();

  /** Equal for boxes that are equal by congruence. */
  readonly boxKey = (box: Box): number => {
    const known = this.boxes.get(box);
    if (known !== undefined) return known;
    const text = `${box.source.id}>${box.target.id} ${this.describe(box)}`;
    const key = this.numbers.get(text) ?? this.numbers.size;
    this.numbers.set(text, key);
    this.boxes.set(box, key);
    return key;
  };

  /** Two parallel diagrams have the same key exactly if `steps` can take one to the other. */
  key(diagram: StringDiagram): string {
    const known = this.diagrams.get(diagram);
    if (known !== undefined) return known;
    const { key } = isSymmetric(diagram)
      ? canonical(wiring(diagram, true), this.boxKey)
      : normalise(diagram, this.boxKey);
    this.diagrams.set(diagram, key);
    return key;
  }

  equal(left: Cell, right: Cell): boolean {
    return this.key(flatten(left)) === this.key(flatten(right));
  }

  steps(from: StringDiagram, to: StringDiagram): CellStep[] {
    if (from === to) return [];
    const [ours, theirs] = this.directly(from, to) ?? this.byBlocks(from, to) ?? this.byNormalForms(from, to);
    theirs.layers.forEach(({ box }, at) => this.unify(ours, at, box));
    return [...ours.steps, ...reversed(theirs.steps)];
  }

  proof(left: Cell, right: Cell): CellProof {
    return { left, right, steps: this.steps(flatten(left), flatten(right)) };
  }

  private describe(box: Box): string {
    if (box.kind === "application")
      return `${box.operator.id}(${box.args.map((arg) => this.argumentKey(arg)).join(";")})`;
    return box.kind === "opaque" ? `#${box.id}` : box.kind;
  }

  private argumentKey(cell: Cell): string {
    return `${cell.source.id}>${cell.target.id} ${this.key(flatten(cell))}`;
  }

  /** Pulls each layer up to its place, which is the shortest way, and nearly always works. */
  private directly(from: StringDiagram, to: StringDiagram): [Derivation, Derivation] | undefined {
    if (from.layers.length !== to.layers.length) return undefined;
    const derivation = new Derivation(from);
    const bring = (at: number): boolean => {
      const { box, offset } = entry(to.layers, at);
      const rest = derivation.layers.slice(at);
      return rest.some((layer, index) => {
        const way =
          this.boxKey(layer.box) === this.boxKey(box) && pull(rest, index).find(({ top }) => top.offset === offset);
        if (way) way.sides.forEach((side, passed) => derivation.interchange(at + index - 1 - passed, side));
        return way;
      });
    };
    return to.layers.every((_, at) => bring(at)) ? [derivation, new Derivation(to)] : undefined;
  }

  /** The normal form crosses one wire at a time, so its proof for two blocks of n wires has some n³ steps. */
  private byBlocks(from: StringDiagram, to: StringDiagram): [Derivation, Derivation] | undefined {
    if (!isSymmetric(from)) return undefined;
    const [ours, theirs] = [aboveBraidings(from), aboveBraidings(to)];
    const [rest] = this.directly(ours.diagram, theirs.diagram) ?? [];
    if (rest) ours.run(rest.steps);
    return rest && [ours, theirs];
  }

  private byNormalForms(from: StringDiagram, to: StringDiagram): [Derivation, Derivation] {
    if (this.key(from) !== this.key(to)) throw new Error("two diagrams that should be equal are not");
    if (isSymmetric(from)) return align(from, to, this.boxKey);
    return [normalise(from, this.boxKey).derivation, normalise(to, this.boxKey).derivation];
  }

  /** Rewrites the arguments of the box at this layer to those of another box with the same key. */
  private unify(derivation: Derivation, at: number, other: Box): void {
    const layer = derivation.layer(at);
    if (layer.box === other || layer.box.kind !== "application" || other.kind !== "application") return;
    let { box } = layer;
    other.args.forEach((arg, index) => {
      if (arg === box.args[index]) return;
      const equation = congruence(box, index, this.proof(entry(box.args, index), arg));
      derivation.rewrite(at, layer.offset, equation);
      box = equation.result;
    });
  }
}
