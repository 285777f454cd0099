/** The rule for every change that we make to a file: its declarations stay as they are, and gain no axiom. */
import type { Constraint, Declaration, Fingerprint, Inventory } from "../../protocol/inventory";
import { isOurs } from "../project/imports";

export interface Violation {
  /** The full name of the declaration, if one is to blame. */
  readonly name?: string;
  /** A clause such as "the type of P.A.f would change". */
  readonly reason: string;
}

/** Which universe of the new version stands for which of the old. Equal terms show that, and it must be one to one. */
class Renaming {
  private readonly oldNames = new Map<string, string>();
  private readonly newNames = new Map<string, string>();

  /** Whether the terms are the same, given those that were matched before. */
  matches(before: Fingerprint | null, after: Fingerprint | null): boolean {
    if (before === null || after === null) return before === after;
    return before.digest === after.digest && before.levels.every((old, i) => this.pair(old, after.levels[i] ?? ""));
  }

  private pair(old: string, now: string): boolean {
    if (this.oldNames.has(now) || this.newNames.has(old)) return this.oldNames.get(now) === old;
    this.oldNames.set(now, old);
    this.newNames.set(old, now);
    return true;
  }

  inOldNames(constraints: readonly Constraint[]): Constraint[] {
    const old = (level: string): string => this.oldNames.get(level) ?? level;
    return constraints.map(([lower, isStrict, upper]) => [old(lower), isStrict, old(upper)]);
  }
}

const spelled = ([lower, isStrict, upper]: Constraint): string => `${lower} ${isStrict ? "<" : "<="} ${upper}`;

/** The first of the constraints that is not among the `known`, not even in its strict form. */
function firstUnknown(constraints: readonly Constraint[], known: readonly Constraint[]): string | undefined {
  const implied = new Set(known.flatMap((one) => [spelled(one), spelled([one[0], false, one[2]])]));
  return constraints.map(spelled).find((constraint) => !implied.has(constraint));
}

function termChange(before: Declaration, after: Declaration, renaming: Renaming): string | undefined {
  const { name } = before;
  if (before.variables.join() !== after.variables.join())
    return `${name} would use other section variables, which changes its type outside the section`;
  if (before.universes !== after.universes)
    return `the number of universes of ${name} would change from ${before.universes} to ${after.universes}`;
  // Coq orders the universes that a statement leaves unnamed by how the proof happens to unify them.
  if (!renaming.matches(before.type, after.type))
    return `the type of ${name}${before.universes > 1 ? ", or the order of its universes," : ""} would change`;
  if (!renaming.matches(before.body, after.body)) return `${name} is transparent, and its value would change`;
  return undefined;
}

/** A proof brings in these universes by its tactics: ours, or those of Coq's library, as a setoid's `rewrite` does. */
const isOfTactics = (level: string): boolean => isOurs(level) || /^(?:Coq|Corelib|Stdlib)\./.test(level);

function assumptionChange(before: Declaration, after: Declaration, renaming: Renaming): string | undefined {
  const { name } = before;
  const axiom = after.axioms.find((axiom) => !before.axioms.includes(axiom));
  if (axiom !== undefined) return axiom === name ? `${name} would not be proved` : `${name} would assume ${axiom}`;
  const constraints = renaming.inOldNames(after.constraints);
  const gained = firstUnknown(constraints, before.constraints);
  if (gained !== undefined) return `${name} would gain the universe constraint ${gained}`;
  const toKeep = before.constraints.filter(([lower, , upper]) => !isOfTactics(lower) && !isOfTactics(upper));
  const lost = firstUnknown(toKeep, constraints);
  return lost === undefined ? undefined : `${name} would lose the universe constraint ${lost}`;
}

/** Compares what two versions of a file have declared at the same place. */
export function firstViolation(before: Inventory, after: Inventory): Violation | undefined {
  const renaming = new Renaming();
  const now = new Map(after.declarations.map((declaration) => [declaration.name, declaration]));
  // The terms come first, since the renaming is complete only after them.
  for (const change of [termChange, assumptionChange]) {
    for (const old of before.declarations) {
      const counterpart = now.get(old.name);
      const reason = counterpart ? change(old, counterpart, renaming) : `${old.name} would no longer be declared`;
      if (reason !== undefined) return { name: old.name, reason };
    }
  }
  const gained = firstUnknown(renaming.inOldNames(after.constraints), before.constraints);
  return gained === undefined ? undefined : { reason: `the file would gain the universe constraint ${gained}` };
}
