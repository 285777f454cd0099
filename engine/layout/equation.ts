/** An equation in the labels of the picture that it is shown beside. */
import type { Scene, TypesetEquation } from "../../protocol/scene";
import type { Equation, Path, TermId } from "../../protocol/terms";
import { commonPrefix, commonSuffix } from "../category/path";
import type { Diagram } from "../diagram/diagram";
import type { Depicter } from "./depict";
import { baseId, elementOf, idOf } from "./ids";
import { ARROW_SIZE, labelAt, typeset } from "./text/typeset";
import { wordLabels } from "./text/wording";

export async function typesetEquation(
  depicter: Depicter,
  diagram: Diagram,
  scene: Scene,
  equation: Equation,
): Promise<TypesetEquation> {
  const { left, right } = equation;
  const shown = new Map(scene.arrows.map(({ id, label }) => [baseId(id), label.text]));
  const drawn = [...shown.keys()]
    .flatMap((id) => elementOf(diagram, id) ?? [])
    .filter(({ sort }) => sort === "morphism");
  // The arrows that are new must not read like one that is drawn.
  const terms = new Set([...drawn.map(({ id }) => id), ...left.arrows, ...right.arrows]);
  const isNew = (id: TermId): boolean => !shown.has(idOf(diagram, { sort: "morphism", id }));
  const arrows = [...terms].some(isNew) ? await depicter.arrows(diagram, [...terms]) : [];
  const { labels } = wordLabels({ categories: [], nodes: [], arrows }, { legend: false });
  const before = commonPrefix(equation);
  const after = Math.min(commonSuffix(equation), left.arrows.length - before, right.arrows.length - before);
  const part = (text: string, changed: boolean): TypesetEquation["left"][number] => ({
    label: labelAt(typeset(text, ARROW_SIZE), { x: 0, y: 0 }),
    changed,
  });
  const side = (path: Path): TypesetEquation["left"] =>
    path.arrows.length === 0
      ? [part("id", true)]
      : path.arrows.map((term, i) => {
          const id = idOf(diagram, { sort: "morphism", id: term });
          return part(shown.get(id) ?? labels.get(id) ?? "", i >= before && i < path.arrows.length - after);
        });
  return { left: side(left), right: side(right) };
}
