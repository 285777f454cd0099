import type { Equation } from "../../protocol/terms";
import { occurrences, samePath, splice } from "../category/path";
import { chain, oriented, type Proof } from "../category/proof";
import type { Terms } from "../category/terms";

/** Proves the equation by one use of one proof, in either direction, somewhere along its left side. */
export function directly(terms: Terms, equation: Equation, by: Proof): Proof | undefined {
  if (samePath(equation.left, by.left) && samePath(equation.right, by.right)) return by;
  for (const reversed of [false, true]) {
    const { left, right } = oriented({ by, reversed });
    if (equation.left.arrows.length - left.arrows.length !== equation.right.arrows.length - right.arrows.length)
      continue;
    const fits = (at: number): boolean =>
      samePath(splice(equation.left, at, left.arrows.length, right), equation.right);
    const at = occurrences(terms, equation.left, left).find(fits);
    if (at !== undefined) return chain(equation.left, [{ at, by, reversed }]);
  }
  return undefined;
}
