/** Where the named equation applies modulo coherence, interchange and symmetry. */
import type { Equation, Path, TermId } from "../../protocol/terms";
import { chain, type Proof } from "../category/proof";
import { entry } from "../category/terms";
import type { Coq } from "../coq/coq";
import { bracketed } from "../strict/diagram/brackets";
import type { Cell } from "../strict/diagram/cell";
import { flatten, type StringDiagram } from "../strict/diagram/diagram";
import { converse, type Equality, reflexivity, transitivity } from "../strict/rewriting/equality";
import type { Simplifier } from "../strict/rewriting/simplify";
import { Cells } from "../strict/script/cells";
import { uses } from "../strict/script/parts";
import { instantiate, RuleSource } from "../strict/script/ruleSource";
import type { Occurrence } from "./occurrence";
import { withTensorOf } from "./tensors";
import { asWritten, composite, factorsOf, lengthOf, snapshot, spliced } from "./written";

/** Some consecutive factors of a term, and a use of the rule in them. */
interface Window {
  readonly start: number;
  readonly end: number;
  readonly cell: Cell;
  readonly use: Equality;
}

const sizeOf = (cell: Cell): number => (cell.kind === "composite" ? sizeOf(cell.first) + sizeOf(cell.second) : 1);

/** From the top down. */
export async function* inCells(coq: Coq, reversed: boolean, subject: TermId): AsyncGenerator<Occurrence> {
  const cells = Cells.of(coq);
  const factors = factorsOf(coq.terms, subject);
  const whole = factors.length > 0 ? await cells.cell(snapshot, asWritten(coq, factors)) : undefined;
  const source = whole && (await RuleSource.open(cells, snapshot, { using: [], assumed: [] }));
  if (!whole || source?.kind !== "answer" || !source.value.isStructured) return;

  const theory = source.value.theory("folded", "named");
  await theory.consult();
  await instantiate(theory, theory.rules, [...new Set([flatten(whole), cells.drawn(whole).right])]);
  const isForwards = ({ steps }: Equality): boolean =>
    steps().some(
      (step) =>
        step.kind === "equation" &&
        step.reversed === reversed &&
        step.equation.reason.kind === "law" &&
        typeof step.equation.reason.law === "number" &&
        theory.facts.has(step.equation.reason.law),
    );
  const rules = theory.rewrites.map(({ equality }) => equality).filter(isForwards);
  const rewriter = new CellRewriter(coq, theory.simplifier, factors, whole);
  for (const { rule, use } of rewriter.occurrences(rules)) {
    const { start, end, cell, use: local } = await rewriter.narrowed(rule, use);
    const whiskered = bracketed(cell.source, local.right.layers, cell.target);
    const right = await withTensorOf(coq, factors.slice(start, end), whiskered);
    const { steps } = transitivity(theory.decider, local, reflexivity(flatten(right)));
    const by = await cells.lift(snapshot, { left: cell, right, steps: steps() });
    const at = factors.slice(0, start).reduce((sum, factor) => sum + lengthOf(coq.terms, factor), 0);
    yield {
      result: await spliced(coq, subject, at, by.left.arrows.length, await composite(coq, by.right)),
      proof: chain(coq.terms.path(subject), [{ at, by, reversed: false }]),
    };
  }
}

class CellRewriter {
  constructor(
    private readonly coq: Coq,
    private readonly simplifier: Simplifier,
    private readonly factors: readonly TermId[],
    private readonly whole: Cell,
  ) {}

  /** The uses of these rules in the whole term that differ in their results, by the first layer that they change. */
  occurrences(rules: readonly Equality[]): { rule: Equality; use: Equality }[] {
    const { boxKey } = this.simplifier.decider;
    const { layers } = this.simplifier.simplify(flatten(this.whole)).right;
    const firstChange = ({ right }: Equality): number =>
      layers.findIndex(({ offset, box }, i) => {
        const other = right.layers[i];
        return other?.offset !== offset || boxKey(other.box) !== boxKey(box);
      });
    const found = rules.flatMap((rule) => this.uses(rule, this.whole).map((use) => ({ rule, use })));
    const keys = found.map(({ use }) => this.key(use.right));
    return found
      .filter((_, i) => keys.indexOf(entry(keys, i)) === i)
      .sort((a, b) => firstChange(a.use) - firstChange(b.use));
  }

  /**
   * The same use within as few factors as will do, so that the others stay as they are written. Structural cells beside
   * those factors are taken in too where that makes the result shorter.
   */
  async narrowed(rule: Equality, use: Equality): Promise<Window> {
    const count = this.factors.length;
    const parts: (Cell | undefined)[] = [];
    for (let i = 0; i < count; i++) parts.push(await this.cell(i, i + 1));
    const layersOf = (start: number, end?: number): StringDiagram["layers"] =>
      parts.slice(start, end).flatMap((part) => (part ? flatten(part).layers : []));
    const wanted = this.key(use.right);
    const within = async (start: number, end: number): Promise<Window | undefined> => {
      const cell = start < end ? await this.cell(start, end) : undefined;
      const isWanted = ({ right }: Equality): boolean =>
        this.key({ ...use.right, layers: [...layersOf(0, start), ...right.layers, ...layersOf(end)] }) === wanted;
      const local = cell && this.uses(rule, cell).find(isWanted);
      return local && { start, end, cell, use: local };
    };

    let core: Window = { start: 0, end: count, cell: this.whole, use };
    for (let next; (next = (await within(core.start + 1, core.end)) ?? (await within(core.start, core.end - 1)));)
      core = next;

    const length = ({ start, end, cell, use: { right } }: Window): number =>
      sizeOf(bracketed(cell.source, right.layers, cell.target)) - (end - start);
    let best = core;
    for (let start = core.start; start >= 0 && layersOf(start, core.start).length === 0; start--) {
      for (let end = core.end; end <= count && layersOf(core.end, end).length === 0; end++) {
        const wider = await within(start, end);
        if (wider && length(wider) < length(best)) best = wider;
      }
    }
    return best;
  }

  private cell(start: number, end: number): Promise<Cell | undefined> {
    return Cells.of(this.coq).cell(snapshot, asWritten(this.coq, this.factors.slice(start, end)));
  }

  /** Each starts at the cell's own layers. */
  private uses(rule: Equality, cell: Cell): Equality[] {
    const { simplifier } = this;
    const drawn = simplifier.simplify(flatten(cell));
    return uses(simplifier.decider, rule, drawn.right).map((use) =>
      transitivity(simplifier.decider, drawn, use, simplifier.simplify(use.right)),
    );
  }

  private key(diagram: StringDiagram): string {
    return this.simplifier.decider.key(this.simplifier.simplify(diagram).right);
  }
}

/** Equal for paths that are one string diagram. There is none for a path that is not read as one. */
export async function cellKey(coq: Coq, path: Path): Promise<string | undefined> {
  const cells = Cells.of(coq);
  const cell = await cells.cell(snapshot, path);
  return cell && cells.decider.key(cells.drawn(cell).right);
}

/** The proof, if the two sides are one string diagram. */
export async function byCoherence(coq: Coq, equation: Equation): Promise<Proof | undefined> {
  const cells = Cells.of(coq);
  const sides = await cells.structuredSides(snapshot, equation);
  if (!sides) return undefined;
  const [left, right] = [cells.drawn(sides.left), cells.drawn(sides.right)];
  if (cells.decider.key(left.right) !== cells.decider.key(right.right)) return undefined;
  return cells.lift(snapshot, { ...sides, steps: transitivity(cells.decider, left, converse(right)).steps() });
}
