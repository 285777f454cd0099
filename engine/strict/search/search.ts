/** A search from both sides of an equation, over diagrams modulo their structure, until the two meet. */
import { entry } from "../../category/terms";
import { type StringDiagram, flatten } from "../diagram/diagram";
import type { CellProof } from "../proof/derivation";
import { converse, type Equality, transitivity } from "../rewriting/equality";
import { keyModuloPaths, moduloPaths } from "../rewriting/pathCells";
import { rewrites } from "../rewriting/rewrite";
import type { Simplifier } from "../rewriting/simplify";
import type { Effort } from "./policy";
import type { Sides } from "./reader";
import type { CellTheory } from "./theory";

/** A diagram that one side of the equation has been rewritten to. */
export interface State {
  readonly side: 0 | 1;
  readonly diagram: StringDiagram;
  readonly cost: number;
  readonly step: Equality;
  /** The one rule that the step uses, before it simplifies. */
  readonly rule?: Equality;
  readonly parent?: State;
}

/** The states that have been reached. A subclass chooses which state is rewritten next, and by which rules. */
export abstract class Search {
  readonly states = new Map<string, State>();
  /** The states of the left and of the right side that are equal, once there are any. */
  meeting?: readonly [State, State];
  private readonly moduloPaths = new Map<string, State>();
  private simplifier?: Simplifier;

  constructor(
    protected readonly theory: CellTheory,
    protected readonly effort: Effort,
    readonly goal: Sides,
  ) {
    theory.definitions.meet([goal.left, goal.right]);
  }

  /** Goes on until the sides meet, nothing is left to try, or this share of the bound is spent. */
  abstract run(limit: number): Promise<CellProof | undefined>;

  /** Hears of each new state. */
  protected abstract enqueue(state: State): void;

  /** Hears that all the states are void. */
  protected abstract forget(): void;

  /** From the state's side of the goal to its diagram. */
  path(state: State): Equality {
    const steps: Equality[] = [];
    for (let at: State | undefined = state; at; at = at.parent) steps.push(at.step);
    steps.reverse();
    return transitivity(this.theory.decider, entry(steps, 0), ...steps.slice(1));
  }

  protected proof(left: State, right: State): CellProof {
    return {
      ...this.goal,
      steps: transitivity(this.theory.decider, this.path(left), converse(this.path(right))).steps(),
    };
  }

  /** Starts again from the two sides, if diagrams have got other normal forms. */
  protected keepUp(): void {
    const { simplifier } = this.theory;
    if (simplifier === this.simplifier) return;
    this.simplifier = simplifier;
    this.states.clear();
    this.moduloPaths.clear();
    this.forget();
    for (const side of [0, 1] as const) {
      const step = simplifier.simplify(flatten(side === 0 ? this.goal.left : this.goal.right));
      this.reach({ side, diagram: step.right, cost: 0, step });
    }
  }

  /** Each use of the rule on the diagram, with the simplifications that follow it. */
  protected *steps(diagram: StringDiagram, rule: Equality): Generator<Equality> {
    const { decider, simplifier } = this.theory;
    this.effort.step(diagram.layers.length);
    for (const rewrite of rewrites(decider, rule, diagram)) {
      this.effort.step(5 * rewrite.right.layers.length);
      yield transitivity(decider, rewrite, simplifier.simplify(rewrite.right));
    }
  }

  /** Gives the state that stands for this diagram, which is the given one if the diagram is new. */
  protected reach(state: State): State {
    const key = this.theory.decider.key(state.diagram);
    const known = this.states.get(key);
    if (known && known.side !== state.side) this.meeting ??= state.side === 0 ? [state, known] : [known, state];
    if (known) return known;
    this.states.set(key, state);
    this.enqueue(state);
    if (state.diagram.hom.paths !== undefined && !this.meeting) this.reachModuloPaths(state);
    return state;
  }

  private reachModuloPaths(state: State): void {
    const { decider } = this.theory;
    const key = keyModuloPaths(decider, state.diagram);
    const known = this.moduloPaths.get(key) ?? state;
    this.moduloPaths.set(key, known);
    if (known.side === state.side) return;
    const { side, cost, diagram } = state;
    this.reach({
      side,
      cost,
      diagram: known.diagram,
      step: moduloPaths(decider, diagram, known.diagram),
      parent: state,
    });
  }
}
