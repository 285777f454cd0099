import type { TermId } from "../../protocol/terms";
import type { Terms } from "../category/terms";

/** The head symbols of every known spelling of an arrow. */
export function headsOf(terms: Terms, arrow: TermId): string[] {
  return terms.viewsOf(arrow).flatMap((view) => terms.view(view).heads);
}
