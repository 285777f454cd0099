/**
 * Coq's goals, as the solver changes them. The plugin keeps every state that a change has led to, so the engine
 * backtracks by going on from an earlier one. A request here goes to the session that owns the goal, and names the goal.
 */
import { type InSession, request } from "./coq";
import type { Certificate } from "./certificate";
import type { Line, Method, Move } from "./chase";
import type { SearchScope, Statements } from "./rules";
import type { Updates as StrictUpdates, Nodes, Sides as CellSides } from "./strict";
import type { Call } from "./tactics";
import type { Equation, FactId, Snapshot } from "./terms";

/** A state of Coq's existential variables. */
export type StateId = number;

/** Coq's own number for the existential variable of a goal. */
export type Evar = number;

/** A goal as it is in one state. */
export type GoalId = number;

export interface GoalInfo {
  readonly id: GoalId;
  readonly state: StateId;
  readonly evar: Evar;
  /** The first goal that is written like this one, and has the same context. */
  readonly like: GoalId;
  /** Seen through definitions. A `commutation` is an equation between morphisms, and an `equation` is any other. */
  readonly form: "commutation" | "equation" | "product" | "record" | "other";
  /** It is written as a product, with no definition to unfold. */
  readonly isProduct: boolean;
  /** It is made of equations, quantifiers and conjunctions only. This is not found out if it is written as a product. */
  readonly isLaw: boolean;
  /** One of its arguments is a morphism. */
  readonly isProperty: boolean;
  /** It is an equation between displayed arrows, as it is written. */
  readonly isDisplayed: boolean;
  /** Its sides are displayed arrows that are themselves proofs of laws. */
  readonly isBetweenProofs: boolean;
  /** It is a record that begins with an arrow, or the truncation of one. */
  readonly wantsArrow: boolean;
  /** It is an equation between functions. */
  readonly isFunctional: boolean;
  readonly hasEvars: boolean;
  /** A goal on the way to it has the same statement, and all its equations. */
  readonly repeats: boolean;
  /** Whether a monoidal structure or a bicategory is `written` in it, may be `hidden` in a definition, or is not loaded. */
  readonly structure: "written" | "hidden" | "none";
}

/** Reads a goal that a change of `parent` has left, or `parent` itself anew. There is none if it has been solved meanwhile. */
export const ReadGoal = request<{ state: StateId; evar: Evar; parent: GoalId }, GoalInfo | null>("goal/read");

/** The statement, as Coq prints it. */
export const ShowGoal = request<{ id: GoalId }, string>("goal/show");

/** False if a look at the goal and its hypotheses rules this method out. It starts no session. */
export const MayChase = request<{ id: GoalId; method: Method }, boolean>("goal/mayChase");

export type LemmaSource =
  /** The terms after `using`. */
  | "named"
  | "hypotheses"
  /** The fields of the hypotheses and variables. */
  | "parts"
  /** The lemmas in scope that say when two things of the goal's type are equal, or that conclude its property. */
  | "library"
  | "extensionality"
  /** The lemmas by which two dependent pairs are equal if one second part, transported forwards, equals the other. */
  | "pairs"
  | "witnesses"
  /** The witnesses that are equations. */
  | "equations"
  /** Those laws of the equality that the goal is stated with. */
  | "reflexivity"
  | "symmetry"
  /** The lemmas that conclude a property of arrows, such as that a composite is invertible. */
  | "criterion";

/** A way to exchange a goal for others. It may have several candidates, which are numbered from 0. */
export type Change =
  | {
      readonly kind: "apply";
      readonly lemmas: readonly LemmaSource[];
      /**
       * Only the lemmas that have premises: `simple` if each is one equation between morphisms, or else `compound`;
       * `extensional` if they conclude that any two things of a type are equal, or else `conditional`; `componentwise` if
       * they are both `extensional` and `compound`.
       */
      readonly premises?: "simple" | "compound" | "extensional" | "conditional" | "componentwise";
    }
  | { readonly kind: "introduce" }
  /** Leaves each field of a record. It does not apply if the first is an arrow. */
  | { readonly kind: "split" }
  /** Gives a path for the first field of a record, or for each evar of the goal that stands for an arrow. */
  | { readonly kind: "choose" }
  /** Restates an equation in the category whose homs are those of its own. */
  | { readonly kind: "restate" }
  /** Path induction on an equality that the goal mentions. */
  | { readonly kind: "induct" }
  /** Leaves the equation between the images of the two sides under a function that has a retraction. */
  | { readonly kind: "inject" }
  /** Leaves the equation between the subterms in which the two sides differ, if those are no morphisms. */
  | { readonly kind: "congruence" }
  /** Coq's `cbn`. */
  | { readonly kind: "simplify" }
  /** A `cbn` that may take long. Its first candidate leaves folded what the named lemmas are about. */
  | { readonly kind: "compute" }
  /** Rewrites by the named lemmas that no search could use, and by the laws of transport. */
  | { readonly kind: "rewrite" }
  /** Compares two terms of a declared sort by their normal forms, and leaves the equations between what acts on them. */
  | { readonly kind: "normalise" }
  /** Leaves the equation between the arrows that the two sides apply to one element, or between the elements that they give to one arrow. */
  | { readonly kind: "unapply" }
  /** A move of the chase in the session of that goal. The laws that it leaves may get `opaque` proofs. */
  | { readonly kind: "chase"; readonly session: GoalId; readonly move: Move; readonly opaque?: boolean };

export interface ChangeParams {
  readonly id: GoalId;
  readonly change: Change;
  /** The first candidate to try. */
  readonly from: number;
  /** The names of lemmas that are not to be applied. */
  readonly except: readonly string[];
  /** No further candidate is tried once Coq has done this much work. */
  readonly allowance?: number;
  /** Coq may take several times as long as usual: over a named lemma, or over `cbn`. */
  readonly atLength: boolean;
  /** Look for an ordinary tactic that makes the change, as while plain proofs are recorded. */
  readonly isWorded?: boolean;
}

export interface Changed {
  readonly candidate: number;
  readonly state: StateId;
  /** Of the lemma that was applied. */
  readonly name?: string;
  /** While plain proofs are recorded: an ordinary tactic that makes this change, if one was found. */
  readonly tactic?: string;
  /** For `diagram suggest`: the arrows that it has made. */
  readonly built?: readonly string[];
  /** In the session of a script, for a move of a chase. */
  readonly line?: Line;
  readonly goals: readonly { readonly evar: Evar; readonly isLaw: boolean }[];
}

/** Makes the change with the first candidate that applies. `isCut` says that `cbn` ran out of fuel. */
export const ChangeGoal = request<ChangeParams, { changed?: Changed; candidates: number; isCut?: boolean }>(
  "goal/change",
);

/**
 * Where a request about the equation of a goal goes. Each reading is a session, with terms and facts of its own. An arrow of
 * a fibre has two: it is an arrow of a category, and a displayed one too.
 */
export interface ReadingAddress {
  readonly goal: GoalId;
  readonly reading: 0 | 1;
}

export interface PathsCall extends Call {
  readonly using: Statements;
}

/** Reads the goal, its hypotheses and the named terms as paths. Until then the session sends no updates. */
export const ReadPaths = request<object, PathsCall>("paths");

/** What an extended search starts with, besides those. */
export const Consequences = request<{ search: SearchScope }, Statements>("consequences");

/** Reads the goal as cells. `structured` says that it is monoidal or bicategorical as it stands. */
export const ReadCells = request<
  { directed?: boolean },
  { updates: StrictUpdates; goal: CellSides; structured: boolean }
>("strict/goal");

/** The state in which the goal has its proof, and the goals that this leaves. */
export interface Closed {
  readonly state: StateId;
  readonly goals: readonly Evar[];
}

export const ClosePaths = request<{ certificate: Certificate }, Closed>("conclude");

/**
 * Coq type-checks the one root against the goal. It gives up, with a refusal, after the work that is allowed. A proof
 * that `isDecided` by the structure alone is checked only by `Qed`, unless it must give universe constraints.
 */
export const CloseCells = request<Nodes & { allowance?: number; isDecided?: boolean }, Closed>("strict/conclude");

export interface PoseParams {
  /** `part` says that the equation is still that part of the tactic's goal, which is then posed as Coq has it. */
  readonly statement: Equation | { readonly part: number };
  /** Proofs of equations, as Coq text. */
  readonly using: readonly string[];
  /** The variables and hypotheses to leave out of its context. */
  readonly foreign: readonly string[];
}

/** Makes a goal of an equation of a script's session. */
export const Pose = request<PoseParams, GoalInfo>("goal/pose");

/** Runs a tactic on a posed goal. It can be cancelled. */
export const RunTactic = request<{ id: GoalId; tactic: string }, Closed>("goal/tactic");

/** Takes the proof that a posed goal has in this state for a fact of the script's session. */
export const Adopt = request<{ id: GoalId; state: StateId }, { snapshot: Snapshot; fact: FactId }>("goal/adopt");

/**
 * For each goal of a script's session: the goals that its last `Conclude` leaves, or else that goal as it came. The solver has
 * the terms of `using` for them.
 */
export const GoalsLeft = request<{ isConcluded: boolean; using?: readonly string[] }, readonly (readonly GoalInfo[])[]>(
  "goal/left",
);

export interface ResumeParams {
  readonly state: StateId;
  readonly goals: readonly Evar[];
  /** These go first, and are only shown. */
  readonly proved: readonly GoalId[];
  /** The goal that a step has changed. It is shown as proved if none of the others can be shown. */
  readonly changed: GoalId;
}

/** Starts the session in which a script goes on after a step of a chase. */
export const Resume = request<ResumeParams, InSession & { call: Call }>("resume");
