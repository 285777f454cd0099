/**
 * A chase. The engine tries out steps in a session of the goal, where evars stand for the arrows and proofs that the steps
 * would bring. It then makes the few steps that it needs as changes of the goal.
 */
import { request } from "./coq";
import type { Statements } from "./rules";
import type { Equation, FactId, ObjectId, Path, Sides, Snapshot, TermId } from "./terms";

/** What is chased: arrows by universal properties, elements of an abelian category, or points of sets. */
export type Method = "arrows" | "elements" | "points";

/** Whether the goal and its context offer anything to this method. If so, the session can be read as paths. */
export const Prospects = request<{ method: Method }, boolean>("chase/prospects");

/** Some arrows are to be found, with these equations. */
export interface Query {
  readonly unknowns: readonly TermId[];
  readonly equations: readonly Sides[];
  /** The other arrows of the equations that have unknowns inside them, such as images. */
  readonly dependent: readonly { readonly arrow: TermId; readonly unknowns: readonly TermId[] }[];
}

/** What the goal asks for, unless it is an equation. `unprovable` serves as the goal of a search that is never to end. */
export const ReadWanted = request<object, { snapshot: Snapshot; wanted?: Query & { unprovable: Sides } }>(
  "chase/start",
);

/** The goal and the hypotheses about elements of sets, as equations between paths from a point. */
export const ReadPoints = request<object, { snapshot: Snapshot; goal: Sides; facts: readonly FactId[] }>(
  "chase/points",
);

export type InstanceId = number;
export type StepId = number;

/** Where to look for properties. */
export interface Site {
  /**
   * The ends are those of the arrow that a property gives, for `arrows` and the operations. For the others they are those of
   * the first arrow that it takes. A property of `arrows` that takes arrows needs both ends. `cones` has the same properties.
   */
  readonly family: "arrows" | "cones" | "sum" | "negative" | "zero" | "elements" | "cancellation" | "descent";
  readonly source?: ObjectId;
  readonly target?: ObjectId;
  /** Only this property of the family. */
  readonly property?: number;
  /** For `cancellation` and `descent`: the steps whose covers compose to the epi. */
  readonly covers?: readonly StepId[];
}

/** A property at given objects. It applies to any arrows that answer its query. */
export interface Instance extends Query {
  readonly id: InstanceId;
  readonly property: number;
}

export const Instantiate = request<
  { sites: readonly Site[] },
  { snapshot: Snapshot; instances: readonly (readonly Instance[])[] }
>("chase/instantiate");

/** A property that the user has applied to its arrows, so that only its premises are open. */
export const ReadInstance = request<{ text: string }, { snapshot: Snapshot; instance: Instance }>("chase/written");

export interface Application {
  readonly instance: InstanceId;
  readonly arrows: readonly Path[];
}

/** What an application gives. Its facts and rules have no proofs until the step is made. */
export interface Consequence extends Statements {
  readonly id: StepId;
  readonly arrows: readonly TermId[];
  /** False of a term that can simply be written, such as a pairing. */
  readonly changesGoal: boolean;
}

export const ApplyProperties = request<
  { applications: readonly Application[] },
  { snapshot: Snapshot; steps: readonly Consequence[] }
>("chase/apply");

export interface Substitution {
  readonly arrow: TermId;
  readonly values: readonly { readonly unknown: TermId; readonly path: Path }[];
}

export const Substitute = request<{ substitutions: readonly Substitution[] }, readonly TermId[]>("chase/substitute");

/** What makes a step a lift: it gives an `x` with `x · along = arrow`, perhaps only after a cover. */
export interface Lifting<T> {
  readonly arrow: T;
  readonly along: T;
}

/** A change of the goal. But for `give`, the last goal that it leaves is the one with which the chase goes on. */
export type Move =
  /** Leaves the premises of the step, and puts its arrows and equations in the context, the first ones under these names. */
  | {
      readonly kind: "obtain";
      readonly step: StepId;
      readonly names?: readonly string[];
      readonly lift?: Lifting<Path>;
    }
  | ({ readonly kind: "assert"; readonly names?: readonly string[] } & Equation)
  /** Leaves the two halves of an equation between elements. */
  | { readonly kind: "through"; readonly path: Path }
  /** The arrows that the goal asks for. */
  | { readonly kind: "give"; readonly arrows: readonly Path[] };

/** A move in Coq text that can be read back, for a script. */
export type Line =
  | {
      readonly kind: "obtain";
      /** The name of the hypothesis, lemma or role. */
      readonly property: string;
      /** Without its premises. */
      readonly term: string;
      readonly lift?: Lifting<string>;
      readonly names: readonly string[];
      readonly arrows: readonly { readonly text: string; readonly source: string; readonly target: string }[];
      readonly equations: readonly string[];
    }
  | { readonly kind: "assert"; readonly left: string; readonly right: string }
  | { readonly kind: "give"; readonly arrows: readonly string[] };

/** A hypothesis that two arrows are exact, or that four make a pullback or a pushout. */
export interface Figure {
  readonly kind: "exact" | "cartesian" | "cocartesian";
  readonly arrows: readonly TermId[];
}

export const Figures = request<object, readonly Figure[]>("figures");
