/** `hide` and `reveal`, which change the picture and nothing else. */
import type { Element } from "../diagram/diagram";
import type { Transaction } from "../diagram/transaction";
import type { CommandOf } from "../script/command";
import { element } from "./resolve";

export async function setVisibility(transaction: Transaction, command: CommandOf<"hide" | "reveal">): Promise<void> {
  const found = await element(transaction, command.element, command.sort);
  if (command.kind === "reveal") return reveal(transaction, found);
  transaction.setVisibility(found, "hidden");
  if (found.sort !== "node") return;
  for (const id of transaction.diagram.arrows.keys()) {
    const { source, target } = transaction.terms.term(id);
    if (source === found.id || target === found.id) transaction.setVisibility({ sort: "morphism", id }, "hidden");
  }
}

/** An arrow comes with its ends, and a face with those of its arrows that nobody hid. */
export function reveal(transaction: Transaction, found: Element): void {
  if (found.sort === "face") transaction.involveFace(transaction.face(found.id));
  if (found.sort === "morphism") {
    transaction.addArrow(found.id);
    const { source, target } = transaction.terms.term(found.id);
    for (const id of [source, target]) transaction.setVisibility({ sort: "node", id }, "shown");
  }
  transaction.setVisibility(found, "shown");
}
