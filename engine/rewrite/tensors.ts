/** Writes whiskerings with the tensor of two arrows, such as `f #⊗ identity x`, for a user who writes them so. */
import { ReadArrows } from "../../protocol/cells";
import { Construct } from "../../protocol/rewrite";
import type { TermId, ViewId } from "../../protocol/terms";
import { entry } from "../category/terms";
import type { Coq } from "../coq/coq";
import { accepted, Refusal } from "../coq/link";
import { type Cell, identity } from "../strict/diagram/cell";
import { flatten } from "../strict/diagram/diagram";
import { Cells } from "../strict/script/cells";
import { nodes } from "../strict/solve";
import { asWritten, composite, snapshot } from "./written";

/** A term that is read as a right whiskering followed by a left one. */
interface Tensor {
  readonly view: ViewId;
  /** It takes the right factor first. */
  readonly isFlipped: boolean;
}

/** The same cell with the tensor that these factors use, if they use one. */
export async function withTensorOf(coq: Coq, factors: readonly TermId[], cell: Cell): Promise<Cell> {
  const cells = Cells.of(coq);
  const tensor = await tensorIn(coq, factors);
  if (!tensor) return cell;
  try {
    const read = await cells.cell(snapshot, asWritten(coq, [await termOf(coq, tensor, cell)]));
    return read && cells.decider.key(flatten(read)) === cells.decider.key(flatten(cell)) ? read : cell;
  } catch (error) {
    if (error instanceof Refusal) return cell;
    throw error;
  }
}

async function tensorIn(coq: Coq, factors: readonly TermId[]): Promise<Tensor | undefined> {
  const cells = Cells.of(coq);
  const cellOf = (term: TermId): Promise<Cell | undefined> => cells.cell(snapshot, asWritten(coq, [term]));
  for (const factor of factors) {
    const [view] = coq.terms.viewsOf(factor);
    const args = view === undefined ? [] : coq.terms.view(view).args;
    const cell = args.length === 2 ? await cellOf(factor) : undefined;
    if (view === undefined || cell?.kind !== "composite" || cell.first.kind !== "rightWhisker") continue;
    const first = await cellOf(entry(args, 0));
    const isFirst = first?.source === cell.first.of.source && cells.decider.equal(first, cell.first.of);
    if (cell.second.kind === "leftWhisker") return { view, isFlipped: !isFirst };
  }
  return undefined;
}

const factorsOf = (cell: Cell): Cell[] =>
  cell.kind === "composite" ? [...factorsOf(cell.first), ...factorsOf(cell.second)] : [cell];

async function termOf(coq: Coq, tensor: Tensor, cell: Cell): Promise<TermId> {
  const both = async (left: Cell, right: Cell): Promise<TermId> => {
    const args = [await termOf(coq, tensor, left), await termOf(coq, tensor, right)];
    const like = { kind: "like", view: tensor.view, args: tensor.isFlipped ? args.reverse() : args } as const;
    return accepted(await coq.ask(Construct, { snapshot, ...like }));
  };
  const terms: TermId[] = [];
  const ahead = factorsOf(cell);
  for (let factor = ahead.shift(); factor; factor = ahead.shift()) {
    const [next] = ahead;
    if (factor.kind === "rightWhisker" && next?.kind === "leftWhisker" && next.by === factor.of.target) {
      terms.push(await both(factor.of, next.of));
      ahead.shift();
    } else if (factor.kind === "rightWhisker") terms.push(await both(factor.of, identity(factor.by)));
    else if (factor.kind === "leftWhisker") terms.push(await both(identity(factor.by), factor.of));
    else terms.push(...(await coq.demand(ReadArrows, { snapshot, ...nodes([factor]) })));
  }
  return composite(coq, asWritten(coq, terms));
}
