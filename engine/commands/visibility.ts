/** `hide` and `reveal`, which change the picture and nothing else. */
import type { Element } from "../diagram/diagram";
import type { Draft } from "../diagram/draft";
import type { CommandOf } from "../script/command";
import { element } from "./resolve";

export async function setVisibility(draft: Draft, command: CommandOf<"hide" | "reveal">): Promise<void> {
  const found = await element(draft, command.element, command.sort);
  if (command.kind === "reveal") return reveal(draft, found);
  draft.setVisibility(found, "hidden");
  if (found.sort !== "node") return;
  for (const id of draft.diagram.arrows.keys()) {
    const { source, target } = draft.terms.term(id);
    if (source === found.id || target === found.id) draft.setVisibility({ sort: "morphism", id }, "hidden");
  }
}

/** An arrow comes with its ends, and a face with those of its arrows that nobody hid. */
export function reveal(draft: Draft, found: Element): void {
  if (found.sort === "face") draft.involveFace(draft.face(found.id));
  if (found.sort === "morphism") {
    draft.addArrow(found.id);
    const { source, target } = draft.terms.term(found.id);
    for (const id of [source, target]) draft.setVisibility({ sort: "node", id }, "shown");
  }
  draft.setVisibility(found, "shown");
}
