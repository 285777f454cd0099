/** The equations that one command, or one list of suggestions, may use. */
import { ExploreTheory, type OpenedTheory, OpenTheory, type TheoryParams } from "../../../protocol/cells";
import type { Answer } from "../../../protocol/coq";
import type { Answers, Questions } from "../../../protocol/strict";
import type { Snapshot } from "../../../protocol/terms";
import { ScriptError } from "../../script/error";
import type { Watcher } from "../../solver/problem";
import type { Box } from "../diagram/cell";
import { type StringDiagram, nested } from "../diagram/diagram";
import type { Equation } from "../proof/derivation";
import { Definitions } from "../search/definitions";
import { Matcher } from "../search/matcher";
import { Effort } from "../search/policy";
import { type Request, type CellRule, CellTheory } from "../search/theory";
import { nodes } from "../solve";
import type { Cells } from "./cells";

/** How many instances of rules Coq is asked for at once, the likeliest first. */
const MOST_INSTANCES = 64;

/** Opens no definition, so that rules are matched with the boxes as they are drawn. */
class Folded extends Definitions {
  override wanted(): Box[] {
    return [];
  }
}

export interface Sources extends TheoryParams {
  /** Equations whose reason is a goal, which stand for faces. */
  readonly assumed: readonly Equation[];
}

export class RuleSource {
  private constructor(
    readonly cells: Cells,
    readonly snapshot: Snapshot,
    private readonly opened: OpenedTheory,
    private readonly assumed: readonly Equation[],
    readonly effort = new Effort(100),
    /** Hears what share of the bound is spent, and ends the work by answering false. */
    private readonly proceed?: Watcher,
  ) {}

  static async open(cells: Cells, snapshot: Snapshot, { assumed, ...sources }: Sources): Promise<Answer<RuleSource>> {
    const answer = await cells.coq.ask(OpenTheory, { snapshot, ...sources });
    if (answer.kind === "refusal") return answer;
    cells.reader.learn(answer.value.updates);
    return { kind: "answer", value: new RuleSource(cells, snapshot, answer.value, assumed) };
  }

  /** The same equations, for a search with a bound of its own. */
  within(effort: Effort, proceed?: Watcher): RuleSource {
    return new RuleSource(this.cells, this.snapshot, this.opened, this.assumed, effort, proceed);
  }

  get isStructured(): boolean {
    return this.opened.structured;
  }

  /** A new theory of these equations. With `"named"`, it is never given the library's lemmas. */
  theory(definitions: "folded" | "opened", reach: "named" | "library"): CellTheory {
    const explore = (questions: Questions): Promise<Answers> =>
      this.explore(reach === "library" ? questions : { ...questions, lemmas: 0 });
    const theory = new CellTheory(
      this.cells.reader,
      explore,
      this.effort,
      false,
      definitions === "folded" ? new Folded() : new Definitions(),
    );
    theory.adopt(this.opened.using, "using");
    theory.adopt(this.opened.context, "hypothesis");
    for (const equation of this.assumed) theory.assume(equation, "hypothesis");
    return theory;
  }

  /** What each of these boxes converts to, if that is a composite or another box. */
  async unfold(boxes: readonly Box[]): Promise<Answers["unfolded"]> {
    const { reader } = this.cells;
    const unfold = boxes.map((box) => reader.boxes.indexOf(box));
    const { allowance } = this.effort;
    const answers = await this.explore({ expressions: [], matches: [], unfold, unpack: [], lemmas: 0, allowance });
    reader.learn(answers.updates);
    return answers.unfolded;
  }

  private async explore(questions: Questions): Promise<Answers> {
    if (this.proceed?.(Math.min(1, this.effort.spent)) === false) throw new ScriptError("the search was stopped.");
    const { snapshot, opened } = this;
    return this.cells.coq.demand(ExploreTheory, { snapshot, theory: opened.theory, ...questions });
  }
}

/** Has Coq make the instances of these rules that may apply to the diagrams, and adds them to the theory. */
export async function instantiate(
  theory: CellTheory,
  rules: readonly CellRule[],
  diagrams: readonly StringDiagram[],
): Promise<void> {
  const parts = diagrams.flatMap(nested).filter(({ layers }) => layers.length > 0);
  const matches = rules.flatMap((rule) =>
    rule.patterns.flatMap((pattern) =>
      parts.flatMap((part) =>
        new Matcher(pattern, part, theory.inverses.of).matches().map((match) => ({ rule, ...match })),
      ),
    ),
  );
  const requests = new Map<string, Request>();
  for (const match of matches.sort((a, b) => a.penalty - b.penalty)) {
    if (requests.size === MOST_INSTANCES) break;
    const { rule, bindings } = match;
    const values = nodes(bindings.map(({ value }) => value));
    requests.set(JSON.stringify([rule.wire.id, bindings.map(({ slot }) => slot), values]), match);
  }
  await theory.consult([...requests.values()]);
}
