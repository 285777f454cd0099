import type { History } from "../../commands/history";
import type { ScriptFile } from "../../files/script";

/** What the editor takes over. */
export interface Replayed {
  /** Replayed as far as it goes. */
  readonly history: History;
  /** Absent for an inline script, and with no script. */
  readonly file?: ScriptFile;
  /** What messages call the script. */
  readonly label: string;
  /** Why replay did not finish the proof, with the place. Absent if it did, and the tactic always opens a window. */
  readonly error?: string;
}
