/** The arrows to which `Diagram Operation` gives a role. The code of a decision procedure is loaded only if its roles occur. */
import type { Equation, TermId } from "../../protocol/terms";
import { withSubterms } from "./ground";
import { headsOf } from "./heads";
import type { Oracle } from "./problem";

/** What builds an arrow into a product or an exponential. */
export const INTRODUCTIONS = ["pairing", "abstraction"] as const;

/** Some spelling of the arrow is headed by a constant of one of these roles. */
export function hasRole({ terms, call }: Oracle, arrow: TermId, ...roles: readonly string[]): boolean {
  return roles.some((role) => {
    const heads = call.updates.roles?.[role];
    return heads !== undefined && headsOf(terms, arrow).some((head) => heads.includes(head));
  });
}

/** In the goal, the hypotheses, or anything that has been unfolded or instantiated so far. */
export function rolesInSight(coq: Oracle, roles: readonly string[]): boolean {
  const declared = roles.filter((role) => coq.call.updates.roles?.[role]);
  return declared.length > 0 && coq.terms.views.some(({ arrow }) => hasRole(coq, arrow, ...declared));
}

/** How many such arrows the equation has, as it is written. */
export function rolesIn(coq: Oracle, { left, right }: Equation, roles: readonly string[]): number {
  if (!rolesInSight(coq, roles)) return 0;
  const arrows = withSubterms(coq.terms, [left, right]).flatMap((path) => path.arrows);
  return [...new Set(arrows)].filter((arrow) => hasRole(coq, arrow, ...roles)).length;
}
