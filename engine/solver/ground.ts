/** Matching against a few paths as they are written, with no equations between them. */
import type { Path, TermId } from "../../protocol/terms";
import type { Terms } from "../category/terms";
import type { Meter } from "./effort";
import { Graph } from "./graph";
import { Matcher, type MatchLimits } from "./matcher";
import { Routes } from "./routes";

/** The paths, and all those under their functors and operators. */
export function withSubterms(terms: Terms, paths: readonly Path[]): Path[] {
  const found = [...paths];
  const seen = new Set<TermId>();
  for (const { arrows } of found) {
    for (const arrow of arrows) {
      if (seen.has(arrow)) continue;
      seen.add(arrow);
      const term = terms.term(arrow);
      const inner = term.kind === "image" ? [term.of] : terms.viewsOf(arrow).flatMap((view) => terms.view(view).args);
      found.push(...inner.map((id) => terms.path(id)));
    }
  }
  return found;
}

export function matcherOver(terms: Terms, paths: readonly Path[], limits: MatchLimits, meter: Meter): Matcher {
  const graph = new Graph(terms);
  for (const path of withSubterms(terms, paths)) graph.add(path, 0);
  const routes = new Routes(graph, meter);
  const subject = { terms, graph, routes: () => routes, arrows: graph.byArrow.keys(), redundant: new Set<never>() };
  return new Matcher(subject, limits, meter);
}
