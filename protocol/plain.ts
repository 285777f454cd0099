/** Plain proofs: what the engine asks of the plugin to write a certificate as ordinary tactics, and the result. */
import type { Certificate, StepRef } from "./certificate";
import { request } from "./coq";
import type { Snapshot } from "./terms";

/** A tactic, without its full stop, and the proofs of the goals that it leaves. `null` leaves a goal open. */
export type Tactics = { readonly tactic: string; readonly then: readonly Tactics[] } | null;

export type PlainProof =
  { readonly kind: "proof"; readonly tactics: Tactics } | { readonly kind: "failed"; readonly message: string };

/** A statement that the plugin has numbered. */
export type ClaimId = number;

/** A goal that some attempt has left. The tactic's own goal is 0, and so is its statement. */
export type GoalId = number;

/** What surrounds a rewrite: the whisker or the functor of this step, or its operator around one argument. */
export interface Frame {
  readonly step: StepRef;
  readonly argument?: number;
}

export type Core =
  /** With no premises given, it has those of the certificate. */
  | { readonly kind: "step"; readonly step: StepRef; readonly premises: readonly Phrase[] }
  /** A hypothesis that states what the step proves. */
  | { readonly kind: "named"; readonly step: StepRef; readonly name: string }
  /** Reflexivity, at the step's left side. */
  | { readonly kind: "same"; readonly step: StepRef }
  /** A new goal, from where one clause starts to where another ends. */
  | { readonly kind: "hole"; readonly first: Clause; readonly last: Clause };

/** One rewrite. Its frames are listed from the outside in. */
export interface Clause {
  readonly frames: readonly Frame[];
  readonly reversed: boolean;
  readonly core: Core;
}

/** One clause or more, joined by transitivity. They need only meet up to conversion. */
export type Phrase = readonly Clause[];

/** How much of a term is written, from least to most. `plugin/src/protocol/protocol_plain.mli` says what each leaves out. */
export const DETAILS = ["short", "needed", "coerced", "framed", "explicit", "implicit", "raw", "all"] as const;
export type Detail = (typeof DETAILS)[number];

/** An evar that the proof leaves. Wherever a term mentions it, it is printed as a variable of this name. */
export interface Unknown {
  readonly name: string;
  readonly claim: ClaimId;
  /** Its place among the goals that the tactic leaves. Absent if it goes to the shelf. */
  readonly goal?: number;
  /** The step that opened that goal. */
  readonly step?: StepRef;
}

export interface Outline {
  readonly snapshot: Snapshot;
  /** Each after those that its statement mentions. */
  readonly unknowns: readonly Unknown[];
  /** The facts whose premises are part of an arrow, and so cannot be proved in another way. */
  readonly rigid: readonly StepRef[];
  /** The facts that apply a functor to their premise. */
  readonly images: readonly StepRef[];
  /** The other steps that take their premises as wholes, like facts. */
  readonly whole?: readonly StepRef[];
  /** The goal is an equation in a fibre, and the steps are about the total category. */
  readonly inFibre?: boolean;
  /** The names of the library's laws for the goal's category. */
  readonly laws: Partial<Record<"symmetry" | "congruence" | "precomposition" | "postcomposition", string>>;
  /** The names of the context and of the unknowns. */
  readonly taken: readonly string[];
  /** With `asOneTerm`: the whole proof, with every argument written and each repeated part named by `let`. */
  readonly term?: string;
}

/** Comes first. The other requests refer to this certificate's steps, of which `asOneTerm` keeps none. */
export const StartOutline = request<{ certificate: Certificate; part: number; asOneTerm?: boolean }, Outline>("draft");

export interface Costed {
  /** Thousands of words that Coq allocated to answer. */
  readonly cost: number;
}

/** The phrase as a Coq term on one line, to be used on this goal, and the statements of its holes in order.
 * If `lowered`, the term proves the equation in a fibre of which the phrase proves that in the total category.
 * `bare` is less than any detail: it leaves out all the neighbours of a rewritten part. `uncoerced` hides the coercions
 * that the detail would show. */
export const Spell = request<
  { phrase: Phrase; detail: Detail; goal: GoalId; lowered?: boolean; bare?: boolean; uncoerced?: boolean },
  Costed & { text: string; holes: readonly ClaimId[] }
>("spell");

export const State = request<{ claim: ClaimId; detail: Detail }, string>("state");

export interface AttemptParams {
  readonly goal: GoalId;
  readonly tactic: string;
  /** The goals that it must leave, up to conversion. */
  readonly leaves: readonly ClaimId[];
  /** How many other evars it must leave. */
  readonly shelves: number;
  /** It is the whole proof, so it must also fill the evars of the goal that the certificate fills. */
  readonly whole: boolean;
  /** The bound on Coq's work, in the unit of `work`. */
  readonly allowance: number;
}

export interface Attempted {
  /** `verbatim`: it also reads as its claim does. */
  readonly goals: readonly { readonly goal: GoalId; readonly verbatim: boolean }[];
  /** Thousands of words that Coq allocated to run the tactic. */
  readonly work: number;
}

/** Runs a tactic on a goal, and changes nothing. It is a `failure` if the tactic does not do what is asked. */
export const Attempt = request<AttemptParams, Costed & (Attempted | { readonly failure: string })>("attempt");

/** What a tactic leaves of a goal, if that is at most one goal and no other evar. */
export interface Probed extends Costed {
  /** Absent if it fails, or leaves more. Goals with the same `key` are most likely the same, and `size` counts nodes. */
  readonly goals?: readonly { readonly goal: GoalId; readonly key: number; readonly size: number }[];
}

/** Runs a tactic of which the outcome is not known, and changes nothing. */
export const Probe = request<Pick<AttemptParams, "goal" | "tactic" | "allowance">, Probed>("probe");
