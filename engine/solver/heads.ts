import type { TermId } from "../../protocol/terms";
import type { Terms } from "../category/terms";

/** The head symbols of every known spelling of an arrow. */
export function headsOf(terms: Terms, arrow: TermId): string[] {
  return terms.viewsOf(arrow).flatMap((view) => terms.view(view).heads);
}

/** A variable of the context, with any arguments and under any functors. Only the symbol of a constant has a module. */
export function isVariable(terms: Terms, arrow: TermId): boolean {
  const term = terms.term(arrow);
  if (term.kind === "image") return isVariable(terms, term.of);
  return headsOf(terms, arrow).every((head) => !head.includes("#"));
}
