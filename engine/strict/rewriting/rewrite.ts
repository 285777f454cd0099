import { type StringDiagram, flatten } from "../diagram/diagram";
import type { Decider } from "../proof/decide";
import { around, type Equality, inside, rewritten, transitivity, within } from "./equality";
import { presentations } from "./images";
import { insertions } from "./insertions";
import { occurrences } from "./occurrences";

/** Every way to use the rule once, from left to right, in the diagram or inside its boxes. */
export function rewrites(decider: Decider, rule: Equality, diagram: StringDiagram): Equality[] {
  if (rule.left.layers.length === 0) return insertions(rule, diagram);
  const here = presentations(decider, rule.left, diagram).flatMap((form) =>
    occurrences(decider, rule.left, form.right).map((context) =>
      transitivity(decider, form, rewritten(decider, form.right, context, rule)),
    ),
  );
  const deeper = diagram.layers.flatMap(({ box }, at) =>
    box.kind === "application"
      ? box.args.flatMap((arg, index) =>
          rewrites(decider, rule, flatten(arg)).map((inner) => ({
            ...within(diagram, around(diagram, at), inside(box, index, inner)),
            left: diagram,
          })),
        )
      : [],
  );
  return [...here, ...deeper];
}
