/** What the engine asks of the plugin, while a tactic call is under way. */
import { RequestType } from "vscode-jsonrpc";
import type { Certificate } from "./certificate";
import type { Formula } from "./formula";
import type { Answers, Questions, Statements } from "./rules";
import type { Call, Context } from "./tactics";
import type {
  CategoryId,
  Equation,
  FactId,
  FunctorId,
  Updates,
  ObjectId,
  OperationId,
  Path,
  Sides,
  Snapshot,
  TermId,
} from "./terms";

/** Coq's answer, or its reason for giving none, such as a type error. */
export type Answer<T> =
  { readonly kind: "answer"; readonly value: T } | { readonly kind: "refusal"; readonly reason: string };

/** A session numbers its own terms and snapshots, and learns from each request. A tactic call begins with session 0. */
export interface InSession {
  readonly session: number;
}

/** Starts a session on the goal of the tactic call. It knows nothing of what the others were asked. */
export const Restart = new RequestType<object, InSession & { call: Call }, void>("coq/restart");

/** Ends a session, which frees its memory. */
export const Release = new RequestType<{ at: InSession }, null, void>("coq/release");

/** `work` is all that Coq has done in the tactic call so far, in thousands of allocated words. */
export type Reply<T> = Answer<T> & { readonly updates?: Updates; readonly work: number };

export type CoqRequest<P, T> = RequestType<P & { at: InSession; snapshot: Snapshot }, Reply<T>, void>;

export const request = <P, T>(name: string): CoqRequest<P, T> => new RequestType(`coq/${name}`);

export type Element =
  | { readonly kind: "object"; readonly object: ObjectId }
  | { readonly kind: "arrow"; readonly term: TermId }
  /** Only when it is expected. */
  | { readonly kind: "functor"; readonly functor: FunctorId }
  /** A proof of an equation. */
  | { readonly kind: "fact"; readonly fact: FactId }
  /** An equation itself, as in `f = g`. */
  | ({ readonly kind: "statement" } & Sides);

export interface ParseParams {
  readonly text: string;
  /** Settles a term that could be read in two ways, and words the refusal. */
  readonly expect?: Element["kind"];
  /** For an arrow: the ends that it must have. With both, `_` and `?[name]` make a new unknown arrow. */
  readonly source?: ObjectId;
  readonly target?: ObjectId;
}

/** Reads a term in the goal's context. Its `_`s become existential variables of the new snapshot. */
export const Parse = request<ParseParams, { snapshot: Snapshot; element: Element }>("parse");

/** Reads a proof of equations, whose evars and quantifiers are left for matching to fill. */
export const ParseStatements = request<{ text: string }, Statements>("statements");

/** A named binder of a lemma, with the object or arrow that it is, if it is one. */
export type Binder = { readonly name: string } & Pick<Context, "objects" | "arrows">;

/**
 * A lemma's own diagram: each binder becomes an existential variable, of its name if that is free. The facts
 * are its conclusions, and their premises are the equations among its binders.
 */
export const OpenLemma = request<
  { text: string },
  { snapshot: Snapshot; diagram: Context; binders: readonly Binder[] }
>("open");

export type Pair = { readonly objects: readonly [ObjectId, ObjectId] } | { readonly paths: readonly [Path, Path] };

/** Unifies each pair. A path of several arrows is bracketed to the left. */
export const Unify = request<{ pairs: readonly Pair[] }, { snapshot: Snapshot }>("unify");

export interface Things {
  readonly objects: readonly ObjectId[];
  readonly terms: readonly TermId[];
}

/** What these things have become in the snapshot, now that some existential variables are filled. */
export const Refresh = request<Things, Things>("refresh");

/** An object, or the id of an arrow. */
export type Operand = { readonly object: ObjectId } | TermId;

export interface Application {
  readonly value: Operand;
  readonly operation: OperationId;
  readonly operands: readonly Operand[];
}

/** The declared operations that these objects, and the arrows of these terms, compute to, and so on for the operands. */
export const Applications = request<Things, readonly Application[]>("applications");

/** For each name, the lemmas that `Diagram Law` gives it, as rules. */
export const DeclaredLaws = request<{ names: readonly string[] }, readonly Statements[]>("laws");

/**
 * Proves the equation with a Coq tactic, which must close it. The kernel checks its proof. It can be cancelled. If the
 * equation is a `part` of the goal, the tactic is first tried on that part as Coq has it.
 */
export const Prove = request<Equation & { tactic: string; part?: number }, { snapshot: Snapshot; fact: FactId }>(
  "prove",
);

/** One round of search. It fills no existential variable of the snapshot. */
export const Explore = request<Questions, Answers>("explore");

export type Subject =
  | { readonly category: CategoryId }
  | { readonly object: ObjectId }
  | { readonly functor: FunctorId }
  | { readonly term: TermId }
  | { readonly path: Path }
  /** As a user would state it. */
  | { readonly equation: Equation }
  | { readonly fact: FactId }
  /** Of the goal or of one of its parts, as it is spelled there. A path is the same for all spellings that convert. */
  | { readonly part: number; readonly side: keyof Equation };

/** How books draw an arrow. The two projections of one pullback, or injections of one pushout, make a corner. */
export type Mark = "mono" | "epi" | "iso" | "mediating" | "pullback" | "pushout";

export interface Description {
  /** On one line, with the user's notations and without implicit arguments or coercions. */
  readonly text: string;
  /** With `detail: "full"`. */
  readonly type?: string;
  /** With `detail: "full"`. */
  readonly formula?: Formula;
  /** With `detail: "full"`, for an arrow. */
  readonly marks?: readonly Mark[];
  /** With `detail: "label"`, for a fact that is a field of a record: the lemma that states it. */
  readonly law?: string;
  /** What a displayed category lies over and, with `detail: "full"`, what a displayed object or arrow does. */
  readonly base?: Omit<Description, "base"> & { readonly identity?: boolean };
}

/** With `detail: "exact"` the text shows as many arguments as it takes to parse back to the same thing. */
export const Describe = request<
  { subjects: readonly Subject[]; detail: "label" | "full" | "exact" },
  readonly Description[]
>("describe");

/** The names of the quantified hypotheses, then of all lemmas in scope that end in an equation of morphisms. */
export const LemmaNames = request<object, readonly string[]>("lemmas");

/** An evar that a proof leaves besides its open faces. */
export interface Obligation {
  readonly kind: "object" | "arrow" | "equation" | "condition";
  readonly name?: string;
  /** Its type. */
  readonly statement: string;
}

/** The proof of the goal, or one for each of its parts. A part with none stays as it is. */
export type Certificates = { readonly certificate: Certificate } | { readonly parts: readonly (Certificate | null)[] };

/**
 * What `Conclude` would leave as Coq goals after the certificate's own, once the context and the witnesses have met
 * the side conditions that they can. It changes nothing.
 */
export const Owed = request<Certificates, readonly Obligation[]>("owed");

/** Builds the proof term. Unless the tactic then fails, that term replaces the goal. */
export const Conclude = request<Certificates, null>("conclude");

/** Has the kernel check the proof of the last `Conclude`. It can be cancelled. */
export const Check = request<object, null>("check");
