/** An equation as the searches see it. A goal of Coq's is one, and a face of a script is another. */
import type { Answer } from "../../protocol/coq";
import type { SearchScope } from "../../protocol/rules";
import type { Oracle, Problem, Solution } from "../solver/problem";
import type { CellProblem, CellSearch, CellSolution } from "../strict/solve";
import type { Progress, Explanation } from "./outcome";

export interface PathReading {
  readonly coq: Oracle;
  readonly problem: Problem;
  /** Hands over a proof or, for a search that is stuck, the steps up to its missing face. */
  close(solution: Solution): Promise<Answer<Progress>>;
  explain(stuck: Solution & { kind: "stuck" }, effort: number): Promise<Explanation>;
}

export interface CellReading extends CellProblem {
  /** It is monoidal or bicategorical as it stands. */
  readonly isStructured: boolean;
  /** What is left of it can be stated as a user would, which is not so in a total category. */
  readonly narrows: boolean;
  close(solution: CellSolution): Promise<Answer<Progress>>;
  explain(search: CellSearch, effort: number): Promise<Explanation>;
}

/** Which equations a search may use, besides the context, the named terms and the hints. */
export interface RuleSet extends Omit<SearchScope, "id"> {
  readonly library: boolean;
  /** The search of cells has a direction. */
  readonly directed?: boolean;
  /** The quantified hypotheses are left out, and the others are used as freely as named terms. Nothing is unfolded. */
  readonly ground?: boolean;
  /** The search of cells has the lemmas that `Diagram Law` gives this name, and not those of the library. */
  readonly law?: string;
}

/** A goal may be read in a second category: see `protocol/goals.ts`. */
export type ReadingNumber = 0 | 1;

export interface Readings {
  /** A refusal says why the goal has no such reading. */
  paths(rules: RuleSet, number: ReadingNumber): Promise<Answer<PathReading>>;
  cells(rules: RuleSet): Promise<CellReading | undefined>;
  /** A proof between paths is the better one, if there are both. */
  readonly prefersPaths?: boolean;
  /** The script has stated other faces, which a search may use. */
  readonly hasFaces?: boolean;
}
