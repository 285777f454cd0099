/** Smaller equations that would prove a goal, for the rules that conclude goals to work on. */
import type { Equation, Path } from "../../protocol/terms";
import { difference, samePath } from "../category/path";
import { entry, type Terms } from "../category/terms";
import { preimage } from "./functors";
import type { Goal } from "./knowledge";
import type { Routes } from "./routes";

/** The part in which the sides differ, now and as first written, and what lies under it. */
export function subgoals(terms: Terms, routes: Routes, goal: Goal): Equation[] {
  const parts = [difference(terms, goal), routes.nearest(...goal.ends).missing];
  return parts
    .flatMap((part) => [part, ...underFunctor(terms, part), ...underOperators(terms, part)])
    .filter(({ left, right }) => !samePath(left, right));
}

const parallel = (a: Path, b: Path): boolean => a.source === b.source && a.target === b.target;

function underFunctor(terms: Terms, { left, right }: Equation): Equation[] {
  const [a, b] = [preimage(terms, left.arrows), preimage(terms, right.arrows)];
  return a && b && a.functor === b.functor && parallel(a.path, b.path) ? [{ left: a.path, right: b.path }] : [];
}

function underOperators(terms: Terms, { left, right }: Equation): Equation[] {
  if (left.arrows.length !== right.arrows.length) return [];
  return left.arrows.flatMap((arrow, i) => {
    const views = (of: number): ReturnType<Terms["view"]>[] => terms.viewsOf(of).map((id) => terms.view(id));
    for (const a of views(arrow)) {
      const b = views(entry(right.arrows, i)).find(({ operator }) => operator !== undefined && operator === a.operator);
      if (b) return a.args.map((arg, j) => terms.equation({ left: arg, right: entry(b.args, j) }));
    }
    return [];
  });
}
