import type { GridPosition } from "../../protocol/scene";
import { element } from "../commands/resolve";
import type { Coq } from "../coq/coq";
import type { Diagram } from "../diagram/diagram";
import { Transaction } from "../diagram/transaction";
import { attempt } from "../diagram/start";
import type { Annotation } from "../script/command";
import { chosenView } from "../script/script";
import { idOf } from "./ids";
import type { Preferences } from "./layout";

/** What a script's `#@` lines ask for. A line about something that the diagram no longer has is passed over. */
export async function preferencesOf(
  coq: Coq,
  diagram: Diagram,
  annotations: readonly Annotation[],
): Promise<Preferences> {
  const pinned = new Map<string, GridPosition>();
  const labels = new Map<string, string>();
  for (const annotation of annotations) {
    if (annotation.kind === "above" || annotation.kind === "view") continue;
    const transaction = new Transaction(coq, diagram);
    await attempt(transaction, async () => {
      const id = idOf(
        diagram,
        await element(transaction, annotation.element, annotation.kind === "at" ? "node" : undefined),
      );
      if (annotation.kind === "at") pinned.set(id, { column: annotation.x, row: annotation.y });
      else labels.set(id, annotation.label);
    });
  }
  const view = chosenView(annotations);
  return { pinned, labels, view: view === "polygon" || view === "glued" ? view : undefined };
}
