/** The base of a displayed diagram: a copy of the same shape, drawn below it. */
import type { GridPosition } from "../../protocol/scene";
import type { Plan } from "./draw";
import { hull } from "./geometry";
import { baseId, belowId, occurrenceCounter } from "./ids";
import {
  type Graph,
  type Labelled,
  lookUp,
  type PictureArrow,
  type PictureNode,
  type PictureCategory,
} from "./picture";
import { wordLabels } from "./text/wording";

/** The cells between the two copies, which hold their borders and the labels that stick out. */
const GAP = 3;

export const hasBase = ({ nodes }: Graph): boolean => nodes.some(({ base }) => base);

/** What is not displayed stays as it is. `renamed` holds the user's own labels. */
export function withBaseBelow(
  plan: Plan,
  allCategories: readonly PictureCategory[],
  renamed?: ReadonlyMap<string, string>,
): Plan {
  const { graph } = plan;
  // Several things may lie over one, and are then its occurrences.
  const [first, number] = [new Map<string, string>(), occurrenceCounter()];
  const idBelow = ({ id, base }: Labelled): string => {
    const key = JSON.stringify([base?.text, base?.type]);
    if (!first.has(key)) first.set(key, belowId(baseId(id)));
    return number(lookUp(first, key));
  };
  const displayed = graph.nodes.filter(({ base }) => base);
  const under = new Map(displayed.map((node) => [node.id, idBelow(node)]));
  const nodes = displayed.map((node): PictureNode => ({
    ...described(node),
    id: lookUp(under, node.id),
    category: belowId(node.category),
  }));
  const arrows = graph.arrows
    .filter(({ source }) => under.has(source))
    .map((arrow): PictureArrow => {
      const ends = { source: lookUp(under, arrow.source), target: lookUp(under, arrow.target) };
      if (!arrow.base) return { ...arrow, ...ends, id: belowId(arrow.id) };
      return {
        ...described(arrow),
        ...ends,
        id: idBelow(arrow),
        marks: arrow.base.identity ? ["identity"] : arrow.base.marks,
      };
    });

  const present = allCategories.filter(({ id }) => graph.nodes.some(({ category }) => category === id));
  // The polygon view does not keep its categories apart.
  const above = plan.view === "polygon" && present.length > 1 ? [] : present;
  const categories = above.flatMap((one) => (one.base ? [one, { id: belowId(one.id), text: one.base.text }] : [one]));
  const whole = { ...graph, categories, nodes: [...graph.nodes, ...nodes], arrows: [...graph.arrows, ...arrows] };

  const once = <T extends Labelled>(things: readonly T[]): T[] => things.filter(({ id }) => id === baseId(id));
  const wording = wordLabels({ categories, nodes: once(whole.nodes), arrows: once(whole.arrows) }, { renamed });
  const labels = new Map(
    [...categories, ...whole.nodes, ...whole.arrows].map(({ id }) => [id, wording.labels.get(baseId(id)) ?? ""]),
  );
  for (const { id, source, target, marks } of whole.arrows)
    if (marks?.includes("identity") && source !== target) labels.set(id, "");

  const drop = hull([...plan.cells.values()].map(({ column, row }) => ({ x: column, y: row }))).height + GAP;
  const lowered = [...under].map(([id, copy]): [string, GridPosition] => {
    const { column, row } = lookUp(plan.cells, id);
    return [copy, { column, row: row + drop }];
  });
  return { view: plan.view, graph: whole, cells: new Map([...plan.cells, ...lowered]), labels, legend: wording.legend };
}

const described = ({ base }: Labelled): Omit<Labelled, "id"> => ({
  text: base?.text ?? "",
  type: base?.type,
  formula: base?.formula,
});
