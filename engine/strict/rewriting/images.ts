/** A functor's box holds as much as it can. It is cut in two only to show a part that a rule wants. */
import { entry } from "../../category/terms";
import { bracketed } from "../diagram/brackets";
import { type Application, type Box, boxed, type Cell, compose, identity, type Tree } from "../diagram/cell";
import { type StringDiagram, flatten, type Layer } from "../diagram/diagram";
import type { Decider } from "../proof/decide";
import { byLaw } from "../proof/derivation";
import { around, byEquation, type Equality, inside, reflexivity, rewritten, transitivity } from "./equality";
import { occurrences } from "./occurrences";

export type Image = Application & { readonly operator: { readonly kind: "functor" } };

export function isImage(box: Box): box is Image {
  return box.kind === "application" && box.operator.kind === "functor";
}

export const content = (box: Image): Cell => entry(box.args, 0);

export function image({ operator, heads }: Image, of: Cell, source: Tree, target: Tree): Image {
  return { kind: "application", operator, heads, args: [of], source, target };
}

/** From the image of a composite to the composite of these two images. */
export function spreading(first: Image, second: Image): Equality {
  const [f, g] = [content(first), content(second)];
  const whole = boxed(image(first, compose(f, g), first.source, second.target));
  const law = first.operator.laws?.composition ?? -1;
  return byEquation(byLaw(whole, compose(boxed(first), boxed(second)), law, f.source, f.target, g.target, f, g));
}

/** That the box is an identity, if what it holds is one. */
export function vanishing(decider: Decider, box: Image): Equality | undefined {
  const { source, target } = content(box);
  if (source !== target || box.source !== box.target) return undefined;
  const trivial = image(box, identity(source), box.source, box.target);
  if (decider.boxKey(box) !== decider.boxKey(trivial)) return undefined;
  return byEquation(byLaw(boxed(trivial), identity(box.source), box.operator.laws?.identity ?? -1, source));
}

/** The ways to cut a box so that `part` is its first or its last piece. */
function cuts(decider: Decider, box: Image, part: Image): Equality[] {
  const [whole, piece] = [content(box), content(part)];
  const pattern = flatten(piece);
  const forms = presentations(decider, pattern, flatten(whole));
  const rest = (source: Tree, layers: readonly Layer[], target: Tree): Cell => bracketed(source, layers, target);
  return forms.flatMap((form) => {
    const asFirst =
      piece.source === whole.source && part.source === box.source
        ? occurrences(decider, pattern, form.right)
            .filter(({ above }) => above.length === 0)
            .map(({ below }) =>
              spreading(part, image(box, rest(piece.target, below, whole.target), part.target, box.target)),
            )
        : [];
    const asLast =
      piece.target === whole.target && part.target === box.target
        ? occurrences(decider, pattern, form.right, "bottom")
            .filter(({ below }) => below.length === 0)
            .map(({ above }) =>
              spreading(image(box, rest(whole.source, above, piece.source), box.source, part.source), part),
            )
        : [];
    return [...asFirst, ...asLast].map((cut) => transitivity(decider, inside(box, 0, form), cut));
  });
}

/** The diagram itself, and with its boxes cut so as to show those of the pattern. */
export function presentations(decider: Decider, pattern: StringDiagram, diagram: StringDiagram): Equality[] {
  let forms = [reflexivity(diagram)];
  for (const { box: part } of pattern.layers) {
    if (!isImage(part)) continue;
    const further = (form: Equality): Equality[] =>
      form.right.layers.flatMap(({ box }, at) =>
        isImage(box) && box.operator === part.operator && decider.boxKey(box) !== decider.boxKey(part)
          ? cuts(decider, box, part).map((cut) =>
              transitivity(decider, form, rewritten(decider, form.right, around(form.right, at), cut)),
            )
          : [],
      );
    forms = [...forms, ...forms.flatMap(further)];
  }
  return forms;
}
