/** The instances of rules that a diagram suggests. */
import { type StringDiagram, flatten, nested } from "../diagram/diagram";
import { type Binding, type Match, Matcher, type Pattern } from "./matcher";
import type { Effort } from "./policy";
import type { CellRule, CellTheory } from "./theory";

export interface Candidate {
  /** Equal for the candidates that ask for the same instance. */
  readonly key: string;
  readonly rule: CellRule;
  readonly pattern: Pattern;
  readonly match: Match;
}

export function* candidates(
  theory: CellTheory,
  effort: Effort,
  diagram: StringDiagram,
  rules: readonly CellRule[],
): Generator<Candidate> {
  const describe = ({ slot, value }: Binding): string => {
    if (typeof value === "number") return `${slot}=${value}`;
    if (!("source" in value)) return `${slot}=tree ${value.id}`;
    return `${slot}=${value.source.id}>${value.target.id} ${theory.decider.key(flatten(value))}`;
  };
  const parts = nested(diagram).filter(({ layers }) => layers.length > 0);
  for (const rule of rules) {
    for (const pattern of rule.patterns) {
      for (const part of parts) {
        const matcher = new Matcher(pattern, part, theory.inverses.of, theory.isDirected);
        const matches = [...(theory.isDirected ? matcher.partialMatches() : []), ...matcher.matches()];
        effort.step(1 + (part.layers.length >> 1) + (matcher.guesses >> 2));
        for (const match of matches) {
          effort.step(3);
          yield {
            key: `${rule.wire.id}${match.isPartial ? "?" : ""} ${match.bindings.map(describe).sort().join()}`,
            rule,
            pattern,
            match,
          };
        }
      }
    }
  }
}
