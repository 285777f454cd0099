/** A goal whose sides differ by a definition or an identity alone. They are one path, so it is drawn as it is stated. */
import type { Description } from "../../protocol/coq";
import type { Formula } from "../../protocol/formula";
import { statedId } from "./ids";
import type { Picture, PictureArrow } from "./picture";
import { keyOf } from "./text/writer";

/** The keys of the arrows that the formula composes, however it brackets them. */
function factorsOf(formula: Formula): string[] {
  const { template, parameters = [], args } = formula;
  return !args && /^0 [·•∘;] 1$/u.test(template?.join("") ?? "") ? parameters.flatMap(factorsOf) : [keyOf(formula)];
}

export function differAsStated(left: Description, right: Description): boolean {
  return (
    left.formula !== undefined &&
    right.formula !== undefined &&
    `${factorsOf(left.formula)}` !== `${factorsOf(right.formula)}`
  );
}

/** The picture of the goal alone, with one arrow for each side. */
export function asStated(picture: Picture, left: Description, right: Description): Picture {
  const goal = picture.faces.find(({ id }) => id === picture.goal);
  if (!goal) return picture;
  const { source, target } = goal;
  const arrow = (id: string, { text, type, formula }: Description): PictureArrow => ({
    id,
    text,
    type,
    formula,
    source,
    target,
  });
  const arrows = [arrow(statedId("left"), left), arrow(statedId("right"), right)];
  const nodes = picture.nodes.filter(({ id }) => id === source || id === target).map(({ image: _, ...node }) => node);
  const face = { ...goal, text: `${left.text} = ${right.text}`, left: [statedId("left")], right: [statedId("right")] };
  const tile = { face, at: 0, left: face.left, right: face.right };
  const pastings = { nodes, arrows, faithful: true, all: [{ face, source, left: face.left, tiles: [tile] }] };
  return { ...picture, nodes, arrows, faces: [face], pastings };
}
