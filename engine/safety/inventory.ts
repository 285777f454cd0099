/** Asks Coq what a text has declared. */
import { INVENTORY_PLUGIN, type Inventory } from "../../protocol/inventory";
import type { Checker } from "../project/checker";
import { Halted } from "../project/halted";
import { splitSentences } from "../project/sentences";

/**
 * Coq runs these before the text. It cannot load a plugin later, inside a section. Without `Silent`, Coq 8.16 prints the
 * goals after each sentence, which can take longer than the sentence.
 */
export const PRELUDE = splitSentences(`Set Silent. Declare ML Module "${INVENTORY_PLUGIN}".`);

/** Where Coq stands. */
export async function takeInventory(checker: Checker, signal?: AbortSignal): Promise<Inventory> {
  const reply = await checker.attempt(["Print Diagram Inventory."], signal);
  if (reply.kind !== "accepted") throw new Halted(reply);
  return JSON.parse(reply.output.slice(reply.output.indexOf("{"), reply.output.lastIndexOf("}") + 1)) as Inventory;
}
