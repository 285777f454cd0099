/** The search for a proof of an equation between cells. */
import { DescribeCells, ExploreTheory, OpenTheory, SeekSymmetry } from "../../protocol/cells";
import type { Updates, Nodes, Sides as WireSides } from "../../protocol/strict";
import type { SessionLink } from "../coq/link";
import { flatten, inputs, type Layer, outputs, size } from "./diagram/diagram";
import { explainFailure, onlySufficient } from "./failure";
import { nodesOf } from "./proof/certificate";
import { Decider } from "./proof/decide";
import type { Argument, CellProof } from "./proof/derivation";
import { byEquation, converse, transitivity, within } from "./rewriting/equality";
import { type Difference, nearest } from "./search/difference";
import { DIRECTED, Effort, LIMITS, SHARES } from "./search/policy";
import { Prover } from "./search/prover";
import { Reader, type Sides } from "./search/reader";
import type { Search } from "./search/search";
import { CellTheory } from "./search/theory";

export function nodes(values: readonly Argument[]): Nodes {
  return nodesOf((expressions) => values.map((value) => expressions.value(value)));
}

export interface CellProblem {
  readonly goal: Sides;
  readonly isDirected?: boolean;
  /** All the equations at hand. There is no theory if none of them is monoidal or bicategorical, nor the goal. */
  theory(effort: Effort): Promise<CellTheory | undefined>;
  describe(values: readonly Argument[]): Promise<readonly string[]>;
}

export interface CellSolution {
  readonly goal: Sides;
  readonly proof: CellProof;
  readonly decider: Decider;
  /** The work that Coq may spend on checking the proof, if another search could find one that it checks sooner. */
  readonly allowance?: number;
  /** It holds by coherence, interchange and symmetry alone. */
  readonly isDecided?: boolean;
  /** Why the part that the proof leaves may be false. */
  readonly caveat?: string;
  /** A goal that holds by the structure alone needs none. */
  readonly found?: { readonly theory: CellTheory; readonly search: Search };
}

interface Started {
  readonly effort: Effort;
  readonly theory: CellTheory;
  readonly prover: Prover;
  readonly search: Search;
}

export class CellSearch {
  private started?: Started;
  private percent = 0;

  constructor(private readonly problem: CellProblem) {}

  /**
   * The proof, if it is found within this percentage of the default bound. The search takes in the hints, the definitions
   * and the library at fractions of its bound, so under a larger one it starts again. Coq keeps what it has read.
   */
  async run(percent: number): Promise<CellSolution | undefined> {
    const { goal } = this.problem;
    if (percent <= this.percent) return undefined;
    const isFirst = this.percent === 0;
    this.percent = percent;
    const decider = new Decider();
    if (isFirst && decider.equal(goal.left, goal.right))
      return {
        goal,
        decider,
        proof: decider.proof(goal.left, goal.right),
        isDecided: !this.problem.isDirected,
        allowance: this.allowance,
      };
    if (isFirst || this.started) this.started = await this.start();
    if (!this.started) return undefined;
    const { theory, prover, search } = this.started;
    const proof = await prover.prove(search);
    return proof && { goal, proof, decider: theory.decider, found: { theory, search }, allowance: this.allowance };
  }

  private get allowance(): number | undefined {
    return this.problem.isDirected ? Math.ceil((DIRECTED.checking * this.percent) / 100) : undefined;
  }

  /**
   * After `run` has failed: two new searches for the diagram in which two equations overlap, which neither side shows. The first
   * has the overlaps of the hypotheses with their unit laws. The second may put a unit law or a zigzag on a bare wire.
   */
  async grow(percent: number): Promise<CellSolution | undefined> {
    const { goal } = this.problem;
    if (!this.started?.theory.canGrow || size(flatten(goal.left)) + size(flatten(goal.right)) > LIMITS.grownBoxes)
      return undefined;
    for (const grows of [false, true]) {
      const effort = new Effort(percent);
      const theory = await this.problem.theory(effort);
      if (!theory) return undefined;
      theory.grows = grows;
      if (!grows) await theory.consult();
      if (!grows && !theory.complete(SHARES.completion)) continue;
      const search = new Prover(theory, effort).search(goal);
      const proof = await search.run(grows ? SHARES.growth : effort.spent + SHARES.completion);
      if (proof) return { goal, proof, decider: theory.decider, found: { theory, search } };
    }
    return undefined;
  }

  /** The smallest part in which the two sides still differ, once the search has run. */
  difference(): Difference | undefined {
    return this.started && nearest(this.started.theory.decider, this.started.search);
  }

  /** Whether that part is another equation than the goal. */
  hasNarrowed(): boolean {
    const difference = this.difference();
    if (!difference) return false;
    const { above, below } = difference.context;
    return above.length + below.length > 0 || difference.states.some(({ parent }) => parent);
  }

  /** A proof that leaves that part as a goal. */
  upToDifference(): CellSolution | undefined {
    const difference = this.difference();
    if (!this.started || !difference) return undefined;
    const { theory, search } = this.started;
    const { states, context, core } = difference;
    const gap = within(states[0].diagram, context, byEquation({ ...core, reason: { kind: "goal" } }));
    const steps = transitivity(theory.decider, search.path(states[0]), gap, converse(search.path(states[1]))).steps();
    return {
      goal: search.goal,
      decider: theory.decider,
      proof: { ...search.goal, steps },
      caveat: onlySufficient(difference),
      allowance: this.allowance,
    };
  }

  /** `effort` is the user's, of which this search may have had only a share. */
  async explain(effort: number): Promise<string> {
    const { problem, started } = this;
    const difference = this.difference();
    if (!started || !difference) return "No proof was found.";
    const exhausted = started.effort.spent >= 1 ? effort : undefined;
    return explainFailure((values) => problem.describe(values), problem.goal, difference, exhausted);
  }

  private async start(): Promise<Started | undefined> {
    const effort = new Effort(this.percent * (this.problem.isDirected ? DIRECTED.bound : 1));
    const theory = await this.problem.theory(effort);
    if (!theory) return undefined;
    const prover = new Prover(theory, effort);
    return { effort, theory, prover, search: prover.search(this.problem.goal) };
  }
}

/** The equation of one of Coq's goals, with its hypotheses and the named terms. */
export function goalProblem(
  link: SessionLink,
  read: { updates: Updates; goal: WireSides },
  { library, directed = false, law }: { readonly library: boolean; readonly directed?: boolean; readonly law?: string },
): CellProblem {
  const reader = new Reader();
  reader.learn(read.updates);
  const goal = reader.sides(read.goal);
  /** A goal with no crossing may still need the symmetry, for a box with no inputs or no outputs to pass a wire. */
  const seekSymmetry = async (): Promise<void> => {
    const { hom, layers } = flatten(goal.left);
    const isLoose = (layer: Layer): boolean => inputs(layer) * outputs(layer) === 0;
    if (hom.symmetry || ![...layers, ...flatten(goal.right).layers].some(isLoose)) return;
    reader.learn((await link.demand(SeekSymmetry, { snapshot: 0, hom: hom.id })).updates);
  };
  return {
    goal,
    isDirected: directed,
    describe: (values) => link.demand(DescribeCells, { snapshot: 0, ...nodes(values) }),
    theory: async (effort) => {
      if (directed) await seekSymmetry();
      const opened = await link.demand(OpenTheory, {
        snapshot: 0,
        using: [],
        except: [],
        ifStructured: !directed,
        directed,
        law,
      });
      reader.learn(opened.updates);
      if (!opened.structured && !directed) return undefined;
      const address = { snapshot: 0, theory: opened.theory };
      const theory = new CellTheory(
        reader,
        (questions) => link.demand(ExploreTheory, { ...address, ...questions, lemmas: library ? questions.lemmas : 0 }),
        effort,
        directed,
      );
      theory.adopt(opened.using, "using");
      theory.adopt(opened.context, "hypothesis");
      if (opened.laws) theory.adopt(opened.laws, "hint");
      return theory;
    },
  };
}
