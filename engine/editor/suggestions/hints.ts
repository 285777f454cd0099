/** The declared hints that have to do with the picture. */
import { Explore } from "../../../protocol/coq";
import type { Rule } from "../../../protocol/rules";
import type { TermId } from "../../../protocol/terms";
import { elementOf } from "../../layout/ids";
import { headsOf } from "../../solver/heads";
import type { PathContext } from "../gestures/context";

/** In Coq's measure of work. */
const ALLOWANCE = 12_000;

export function drawnArrows({ diagram, scene }: PathContext): TermId[] {
  const elements = scene.arrows.flatMap(({ id }) => elementOf(diagram, id) ?? []);
  return elements.flatMap(({ sort, id }) => (sort === "morphism" ? [id] : []));
}

/** One head in common is enough, since a hint that builds an arrow has a head that is not in the picture yet. */
export async function hintsAround(context: PathContext): Promise<readonly Rule[]> {
  const { coq, diagram } = context;
  const hints = [...new Set(drawnArrows(context).flatMap((arrow) => headsOf(coq.terms, arrow)))];
  const question = {
    snapshot: diagram.snapshot,
    hints,
    general: true,
    touching: true,
    allowance: ALLOWANCE,
  };
  return (await coq.demand(Explore, question)).hints.rules;
}
