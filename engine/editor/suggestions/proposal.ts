import type { Offer } from "../../../protocol/view";
import type { Command } from "../../script/command";

/** An offer, with what is behind it. Its command is worded only if it is wanted, which is the slow part. */
export interface Proposal extends Omit<Offer, "id"> {
  readonly command: () => Promise<Command>;
  /** It closes the face, but for what it leaves to prove. */
  readonly concludes?: boolean;
}

/** An offer of several lines. */
export interface Plan extends Omit<Offer, "id"> {
  readonly commands: () => Promise<readonly Command[]>;
}
