/** What `diagram solve` found modulo the structure, as pictures for `comdiag render`. */
import { Cite, DepictCells } from "../../protocol/cells";
import type { CoqTerm } from "../../protocol/strict";
import type { SessionLink } from "../coq/link";
import type { Frame } from "../editor/strings/pictures";
import { framesOf, inOrder, type Link, linkOf } from "../editor/strings/chain";
import { recordStrings, type StringStep } from "../export/record";
import { StringDepicter } from "../layout/strings/depict";
import { pictureBoxes } from "../layout/strings/picture";
import { allBoxes, flatten } from "../strict/diagram/diagram";
import { Simplifier } from "../strict/rewriting/simplify";
import type { Move, Rewriter } from "../strict/script/moves";
import { equationsIn } from "../strict/script/provenance";
import { stripOf } from "../strict/script/strip";
import type { CellSolution } from "../strict/solve";

export async function recordChain(
  directory: string,
  link: SessionLink,
  name: string | undefined,
  { goal, decider, found }: CellSolution,
): Promise<void> {
  const simplifier = new Simplifier(decider, () => undefined);
  const rewriter: Rewriter = {
    decider,
    simplifier,
    drawn: (cell) => simplifier.simplify(flatten(cell)),
  };
  const moves = found ? inOrder(stripOf(rewriter, found.theory, found.search)) : [];
  const depicter = new StringDepicter((params) => link.demand(DepictCells, { snapshot: 0, ...params }));
  const stepOf = async (frames: readonly Frame[]): Promise<StringStep> => {
    const picture = await depicter.picture(frames.map(({ diagram }) => diagram));
    const marked = picture.diagrams.flatMap((diagram, i) =>
      pictureBoxes([diagram]).filter(({ path }) => frames[i]?.marked?.some((address) => `${address}` === `${path}`)),
    );
    return { picture, marked: marked.map(({ id }) => id) };
  };

  const right = { diagram: flatten(goal.right) };
  const steps = [{ caption: "", ...(await stepOf([{ diagram: flatten(goal.left) }, right])) }];
  const links: Link[] = [];
  for (const move of moves) {
    const names = await link.demand(Cite, { snapshot: 0, proofs: factsOf(move), asLaws: true });
    const caption = [...new Set(names.filter((name) => name !== null))].join(", ") || "definition";
    links.push(linkOf(move, caption));
    steps.push({ caption, ...(await stepOf([{ diagram: move.after, marked: move.added }, right])) });
  }
  const { frames, reasons } = framesOf(decider, [flatten(goal.left), right.diagram], links);
  const chain = moves.length > 0 ? { ...(await stepOf(frames)), reasons } : undefined;
  recordStrings(directory, name, steps, chain);
}

/** The proofs that the move's rule rests on, but for the laws of functors and operators. */
function factsOf({ rule }: Move): CoqTerm[] {
  const operators = [rule.left, rule.right].flatMap(allBoxes).flatMap((box) => ("operator" in box ? box.operator : []));
  const laws = operators.flatMap((one) => (one.kind === "function" ? one.congruences : Object.values(one.laws ?? {})));
  return equationsIn(rule.steps()).flatMap(({ reason }) =>
    reason.kind === "law" && typeof reason.law === "number" && !laws.includes(reason.law) ? reason.law : [],
  );
}
