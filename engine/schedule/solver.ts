/** The one solver: it takes a goal through the stages of its kind, and each goal that a stage leaves through its own. */
import { Prospects } from "../../protocol/chase";
import { type GoalId, MayChase, ShowGoal } from "../../protocol/goals";
import type { Watcher } from "../solver/problem";
import { abridged, raiseBound } from "../solver/failure";
import { Budget } from "./budget";
import { changeGoal, mayBeWrong } from "./changes";
import { ANY_SNAPSHOT, type CoqGoal, readAnew, readGoal } from "./goal";
import { type UnprovedPart, isProgress, type StageOutcome, type Progress, type Explanation } from "./outcome";
import { type Circumstances, PLANS, type SearchPlan } from "./plans";
import type { Position } from "./position";
import type { Readings, RuleSet } from "./reading";
import { Searches } from "./searches";
import {
  type ChangeStage,
  type ChaseStage,
  type Kind,
  kindOf,
  type Pass,
  type SearchStage,
  SHARES,
  type Stage,
  STAGES,
} from "./stages";

export interface SolverOptions {
  readonly role: Position["role"];
  /** The user's, in percent of the default. */
  readonly effort: number;
  readonly hasNamed: boolean;
  /** Whether the lemmas in scope are searched: all, those that a person would cite, or none. */
  readonly library: "all" | "public" | "none";
  /** A proof between paths uses the library's derived lemmas, and so has the shorter plain form. */
  readonly prefersPaths?: boolean;
  /** How the searches read the goal itself, if that is a face of a script. */
  readonly readings?: Readings;
  /** Each change of the goal is to come with an ordinary tactic, for a plain proof. */
  readonly isWorded?: boolean;
  readonly watcher?: Watcher;
}

export type SolverResult = Progress | ({ readonly kind: "failure" } & Explanation);

export function solve(goal: CoqGoal, options: SolverOptions): Promise<SolverResult> {
  return new Solver(goal, options).run();
}

class Solver {
  /** An equation has been met, or a lemma applied. */
  private hasSubject = false;
  private readonly searches = new Map<string, Searches>();
  /** For goals that are written alike, the largest share at which a search has failed. */
  private readonly failures = new Map<string, { readonly share: number; readonly reason: UnprovedPart["reason"] }>();
  /** The directed search of each goal that has had one. */
  private readonly directed = new Map<GoalId, Searches>();
  private readonly passed = new Set<string>();
  private readonly chased = new Set<CoqGoal>();
  private readonly faults: unknown[] = [];

  constructor(
    private readonly root: CoqGoal,
    private readonly options: SolverOptions,
  ) {}

  async run(): Promise<SolverResult> {
    const { root, options } = this;
    const budget = new Budget(root.link.work, options.effort);
    const at = { place: [], choices: [], share: SHARES.whole, isIntensional: false, isRoot: true, budget };
    const outcome = await this.part(root, { ...at, role: options.role, isWorded: options.isWorded });
    // `try diagram solve` leaves alone a goal such as `unit`, which splitting alone would prove.
    if (outcome.kind === "progress" && (this.hasSubject || options.role === "script" || options.role === "condition"))
      return outcome;
    if (this.faults.length > 0) throw this.faults[0];
    if (options.watcher?.() === false) return { kind: "failure", message: "The search was stopped." };
    const failure = outcome.kind === "failure" ? outcome : { goal: root, place: [] };
    return { kind: "failure", ...(await this.explain(failure)) };
  }

  private async explain({ goal, place, reason }: Omit<UnprovedPart, "kind">): Promise<Explanation> {
    const why = await reason?.();
    if (why && goal.evar === this.root.evar) return why;
    const statement = abridged(await this.root.link.demand(ShowGoal, { ...ANY_SNAPSHOT, id: goal.id }), 2);
    if (goal.evar === this.root.evar)
      return {
        message: `The goal is not an equation between morphisms: ${statement}. Nothing opens it into such equations.`,
      };
    const subject =
      place.length === 0
        ? "The goal comes down to this, which is not proved:"
        : `Part ${place.join(".")} of the goal is not proved:`;
    return {
      message: `${subject} ${statement}\n${why?.message ?? "It is not an equation between morphisms, and no lemma proves it."}`,
    };
  }

  /** A part that no choice has led to must be proved in any case, so it has a budget of its own. */
  private part(goal: CoqGoal, at: Position): Promise<Progress | UnprovedPart> {
    const attempt = async (budget: Budget): Promise<Progress | UnprovedPart> => {
      const outcome = await this.prove(goal, { ...at, budget });
      if (outcome) return outcome;
      const message = `No proof was found within the bound on the search. ${raiseBound(budget.effort)}`;
      return {
        kind: "failure",
        goal,
        place: at.place,
        reason: budget.isSpent ? () => Promise.resolve({ message }) : undefined,
      };
    };
    return at.choices.length === 0 ? at.budget.apart(attempt, isProgress) : attempt(at.budget);
  }

  private async prove(goal: CoqGoal, at: Position): Promise<StageOutcome> {
    const mustBeProved = at.role === "required" || at.role === "condition";
    return mustBeProved && goal.repeats ? undefined : this.through(kindOf(goal, at), goal, at);
  }

  private async through(kind: Kind, goal: CoqGoal, at: Position): Promise<StageOutcome> {
    let failure: StageOutcome;
    for (const stage of STAGES[kind]) {
      if (this.options.watcher?.() === false) break;
      if (stage.solveOnly && this.options.role === "optional") continue;
      if (stage.when?.(goal, at) === false) continue;
      if (stage.whenRead && !(await stage.whenRead(this.circumstancesOf(goal, at)))) continue;
      const run = (budget: Budget): Promise<StageOutcome> => this.stage(stage, goal, { ...at, budget });
      const outcome = await (stage.solveOnly ? at.budget.aside(stage.solveOnly, run) : run(at.budget));
      if (isProgress(outcome)) return at.isRoot ? outcome : { ...outcome, derivation: { ...outcome.derivation, goal } };
      if (!stage.silent) failure ??= outcome;
      if (stage.final && outcome) break;
    }
    return failure;
  }

  private async stage(stage: Stage, goal: CoqGoal, at: Position): Promise<StageOutcome> {
    const isExhaustive = goal.form === "commutation" && at.role === "required" && at.pass === undefined;
    const below: Position = isExhaustive ? { ...at, pass: "exhaustive" } : at;
    switch (stage.procedure) {
      case "pass":
        return this.pass(stage.kind, stage.begin ?? stage.kind, goal, at);
      case "search":
        return this.search(stage, goal, at);
      case "change":
        return this.change(stage, goal, below);
      case "chase":
        return this.chase(stage, goal, at);
      case "narrow":
        return this.narrow(stage, goal, below);
      case "prove":
        return this.prove(goal, { ...at, role: "required" });
      case "leave":
        return { kind: "progress", state: goal.state, derivation: { kind: "open", evar: goal.evar } };
    }
  }

  private async pass(pass: Pass, kind: Kind, goal: CoqGoal, at: Position): Promise<StageOutcome> {
    const key = `${goal.id} ${kind}`;
    if (this.passed.has(key)) return undefined;
    this.passed.add(key);
    return this.through(kind, goal, { ...at, pass: at.pass ?? pass });
  }

  /** Only a goal in which a monoidal or bicategorical structure is written is read as cells to find out. */
  private circumstancesOf(goal: CoqGoal, { budget }: Position): Circumstances {
    const readings = (goal === this.root && this.options.readings) || goal.readings;
    const read = this.searchesOf(goal, readings, { isCbnSlow: budget.isCbnSlow }).circumstances();
    return goal.structure === "written" ? read : { ...read, isStructured: () => Promise.resolve(false) };
  }

  private searchesOf(
    goal: CoqGoal,
    readings: Readings,
    { extended = false, isCbnSlow, directed, ground, law }: Omit<RuleSet, "library"> = {},
  ): Searches {
    const { hasNamed, library, watcher, prefersPaths } = this.options;
    // With no lemma named the library comes in early, and may crowd out what the hints alone would prove.
    const rules: RuleSet = {
      extended,
      isCbnSlow,
      directed,
      ground,
      law,
      library: library !== "none" && !ground && law === undefined && (hasNamed || !extended),
      public: library === "public",
    };
    const key = `${goal.id} ${readings === goal.readings}`;
    const circumstances = {
      isBare: library !== "none" && !hasNamed && !readings.hasFaces,
      mayHideStructure: goal.structure === "hidden" && !readings.hasFaces,
      prefersPaths: prefersPaths === true || readings.prefersPaths === true,
    };
    const onFault = (error: unknown): void => void this.faults.push(error);
    const searches = this.searches.get(key) ?? new Searches(readings, { rules, circumstances, watcher, onFault });
    this.searches.set(key, searches);
    return searches;
  }

  private effortOf(share: number): number {
    return Math.max(1, Math.floor((this.options.effort * share) / 100));
  }

  private async search(stage: SearchStage, goal: CoqGoal, at: Position): Promise<StageOutcome> {
    const { budget, place } = at;
    const { rows, rules, whenLow, isFree }: SearchPlan = PLANS[stage.plan];
    this.hasSubject = true;
    const share = budget.isLow && whenLow !== "unchanged" ? SHARES.brief : Math.min(stage.share, at.share);
    const key = `${goal.like} ${stage.plan}`;
    const earlier = this.failures.get(key);
    if (earlier && earlier.share >= share) return { kind: "failure", goal, place, reason: earlier.reason };
    if (budget.isSpent || (whenLow === "skipped" && budget.isLow)) return undefined;
    const subject = rules ? await readAnew(goal) : goal;
    const readings = (subject === this.root && this.options.readings) || subject.readings;
    const searches = this.searchesOf(subject, readings, { ...rules, isCbnSlow: budget.isCbnSlow });
    if (stage.plan === "directed") this.directed.set(goal.id, searches);
    const effort = this.effortOf(share);
    const progress = await budget.refunding(() => searches.prove(rows, effort), isProgress);
    if (progress) return progress;
    const pathsOnly = rows.every(({ procedure }) => procedure !== "cells");
    const reason = (): Promise<Explanation> => searches.explain(this.options.effort, pathsOnly);
    this.failures.set(key, { share, reason });
    if (goal.form === "commutation" && !isFree) budget.chargeSearch(share - (earlier?.share ?? 0));
    return { kind: "failure", goal, place, reason };
  }

  private async narrow(
    { share, then }: Stage & { procedure: "narrow" },
    goal: CoqGoal,
    at: Position,
  ): Promise<StageOutcome> {
    this.hasSubject = true;
    if (then && at.budget.isSpent) return undefined;
    // The face that is left to the user does not depend on what the other stages have learnt.
    const subject = then || at.isRoot ? goal : await readAnew(goal);
    const [searches, effort] = [this.searchesOf(subject, subject.readings), this.effortOf(share)];
    const narrowed = await (at.pass === "directed" || at.pass === "computed"
      ? this.directed.get(goal.id)?.narrowCells()
      : searches.narrow(effort, then !== undefined));
    if (!narrowed)
      return { kind: "failure", goal, place: at.place, reason: () => searches.explain(this.options.effort, true) };
    const { state, derivation } = narrowed;
    if (!then || derivation.kind !== "search" || derivation.parts.length === 0) return narrowed;
    const [left, ...others] = derivation.parts;
    const face = left?.kind === "open" && others.length === 0 && (await readGoal(goal, state, left.evar));
    if (!face || face.like === goal.like) return undefined;
    const inner = await this.through(then, face, {
      ...at,
      choices: [...at.choices, { kind: "narrow" }],
      isRoot: false,
    });
    return isProgress(inner) ? { ...inner, derivation: { ...derivation, parts: [inner.derivation] } } : inner;
  }

  private async chase({ method, share }: ChaseStage, goal: CoqGoal, at: Position): Promise<StageOutcome> {
    if (at.budget.isSpent) return undefined;
    const isPossible = await goal.link.ask(MayChase, { ...ANY_SNAPSHOT, id: goal.id, method });
    if (isPossible.kind === "refusal" || !isPossible.value) return undefined;
    const subject = await readAnew(goal);
    const prospects = await goal.link.at({ goal: subject.id, reading: 0 }).ask(Prospects, { ...ANY_SNAPSHOT, method });
    if (prospects.kind === "refusal" || !prospects.value) return undefined;
    this.hasSubject = true;
    this.chased.add(goal);
    const { chase } = await import("./chase");
    return chase(method, subject, at, this.effortOf(Math.min(share, at.share)), (part, below, kind) =>
      kind ? this.through(kind, part, below) : this.part(part, below),
    );
  }

  private async change(stage: ChangeStage, goal: CoqGoal, at: Position): Promise<StageOutcome> {
    const { then, change } = stage;
    if (this.options.library === "none" && change.kind === "apply" && change.lemmas.includes("library"))
      return undefined;
    const from = change.kind === "split" && this.chased.has(goal) ? { ...at, isChased: true } : at;
    const outcome = await changeGoal(stage, goal, from, (part, below) =>
      then ? this.through(then, part, below) : this.part(part, below),
    );
    this.hasSubject ||= isProgress(outcome) && mayBeWrong(stage.change);
    return outcome;
  }
}
