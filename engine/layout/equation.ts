/** Equations between paths, in the labels of the picture that they are shown beside. */
import type { Factor, Scene, TypesetEquation } from "../../protocol/scene";
import type { Equation, Path, TermId } from "../../protocol/terms";
import { commonPrefix, commonSuffix } from "../category/path";
import type { Diagram } from "../diagram/diagram";
import type { Depicter } from "./depict";
import { baseId, elementOf, idOf } from "./ids";
import { ARROW_SIZE, labelAt, typeset } from "./text/typeset";
import { wordLabels } from "./text/wording";

export const factorOf = (text: string): Factor => ({ label: labelAt(typeset(text, ARROW_SIZE), { x: 0, y: 0 }) });

export async function typesetEquations(
  depicter: Depicter,
  diagram: Diagram,
  scene: Scene | undefined,
  equations: readonly Equation[],
): Promise<TypesetEquation[]> {
  const arrowId = (id: TermId): string => idOf(diagram, { sort: "morphism", id });
  const shown = new Map(scene?.arrows.map(({ id, label }) => [baseId(id), label.text]));
  const drawn = [...shown.keys()]
    .flatMap((id) => elementOf(diagram, id) ?? [])
    .filter(({ sort }) => sort === "morphism");
  // The arrows that are new must not read like one that is drawn.
  const own = equations.flatMap(({ left, right }) => [...left.arrows, ...right.arrows]);
  const terms = [...new Set([...drawn.map(({ id }) => id), ...own])];
  const arrows = terms.some((id) => !shown.has(arrowId(id))) ? await depicter.arrows(diagram, terms) : [];
  const { labels } = wordLabels({ categories: [], nodes: [], arrows }, { legend: false });
  return equations.map((equation) => {
    const { left, right } = equation;
    const before = commonPrefix(equation);
    const after = Math.min(commonSuffix(equation), left.arrows.length - before, right.arrows.length - before);
    const side = ({ arrows: path }: Path): Factor[] =>
      path.length === 0
        ? [factorOf("id")]
        : path.map(arrowId).map((id, i) => ({
            ...factorOf(shown.get(id) ?? labels.get(id) ?? ""),
            isShared: i < before || i >= path.length - after,
          }));
    return { left: side(left), right: side(right) };
  });
}
