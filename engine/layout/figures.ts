/** What books draw for the hypotheses of a chase: a row for an exact pair, and a corner for a pullback or a pushout. */
import { type Figure, Figures } from "../../protocol/chase";
import type { Mark } from "../../protocol/coq";
import type { TermId } from "../../protocol/terms";
import type { Terms } from "../category/terms";
import type { Coq } from "../coq/coq";
import type { Diagram } from "../diagram/diagram";
import { Transaction } from "../diagram/transaction";
import { once } from "../once";
import { hasRole } from "../solver/roles";

export type Pair = readonly [TermId, TermId];

export interface Drawing {
  readonly rows: readonly Pair[];
  readonly corners: readonly { readonly mark: Mark; readonly legs: Pair }[];
}

function pairsOf(terms: Terms, { kind, arrows }: Figure): Pair[] {
  const pairs = arrows.flatMap((first) => arrows.map((second): Pair => [first, second]));
  // A composite is drawn as its parts, and a corner between those would speak of another square.
  if (arrows.some((arrow) => terms.path(arrow).arrows[0] !== arrow)) return [];
  const meet = ([first, second]: Pair, near: "source" | "target", far: "source" | "target"): boolean =>
    terms.term(first)[near] === terms.term(second)[far];
  if (kind === "exact")
    return pairs.filter((pair) => pair[0] !== pair[1] && meet(pair, "target", "source")).slice(0, 1);
  const end = kind === "cartesian" ? "source" : "target";
  return pairs.filter((pair) => pair[0] < pair[1] && meet(pair, end, end)).slice(0, 1);
}

export class FigureReader {
  readonly read = once(async (): Promise<Drawing> => {
    const { coq } = this;
    const figures = await coq.demand(Figures, { snapshot: 0 });
    const of = (kind: Figure["kind"]): Pair[] =>
      figures.filter((figure) => figure.kind === kind).flatMap((figure) => pairsOf(coq.terms, figure));
    const corners = (kind: Figure["kind"], mark: Mark): Drawing["corners"] => of(kind).map((legs) => ({ mark, legs }));
    return { rows: of("exact"), corners: [...corners("cartesian", "pullback"), ...corners("cocartesian", "pushout")] };
  });

  constructor(private readonly coq: Coq) {}

  /**
   * A chase goes through the whole diagram of its hypotheses, so all of that is shown. A composite that is zero is left to
   * the lists, as books draw no zero arrows. The result is for the eye only.
   */
  async complete(diagram: Diagram): Promise<Diagram> {
    const { rows } = await this.read();
    if (!diagram.chase && rows.length === 0) return diagram;
    const transaction = new Transaction(this.coq, diagram);
    for (const arrow of rows.flat()) transaction.addArrow(arrow);
    for (const face of diagram.faces.filter(
      ({ origin, visibility }) => origin === "context" && visibility === "context",
    ))
      if ([...face.left.arrows, ...face.right.arrows].some((arrow) => hasRole(this.coq, arrow, "zero")))
        transaction.setFace({ ...face, visibility: "hidden" });
      else transaction.involveFace(face);
    return transaction.diagram;
  }
}
