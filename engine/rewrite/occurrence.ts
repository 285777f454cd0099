import type { TermId } from "../../protocol/terms";
import type { Proof } from "../category/proof";

/** One use of the named equation in a term. The proof goes from that term's path to the path of the result. */
export interface Occurrence {
  readonly result: TermId;
  readonly proof: Proof;
}

/** The occurrences in a term, in the order in which `at N` counts them. Each is worked out only when it is asked for. */
export type Finder = (subject: TermId) => AsyncIterable<Occurrence>;
