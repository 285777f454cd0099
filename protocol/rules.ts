/** Quantified equations, and the batch of questions that one round of search puts to Coq. */
import type { Equation, FactId, FunctorId, Path, Sides, TermId, ViewId } from "./terms";

export type RuleId = number;

/** A part of a rule's statement that the plugin can unify with one of our terms. */
export type Slot = number;

/** One arrow of a rule's side. */
export type Pattern =
  /** A quantified morphism, which stands for any path. */
  | { readonly kind: "variable"; readonly slot: Slot }
  /** An arrow that mentions nothing quantified. */
  | { readonly kind: "arrow"; readonly arrow: TermId }
  /** `shell` is the same term with its morphism arguments left open. */
  | { readonly kind: "image"; readonly slot: Slot; readonly shell: Slot; readonly of: Pattern }
  | {
      readonly kind: "atom";
      readonly slot: Slot;
      readonly shell: Slot;
      /** The head symbol as written, then those that unfolding reveals. */
      readonly heads: readonly string[];
      readonly args: readonly (readonly Pattern[])[];
      /** A match of this arrow alone fixes the whole statement. */
      readonly decisive: boolean;
    };

export interface PatternEquation {
  readonly left: readonly Pattern[];
  readonly right: readonly Pattern[];
  /** The two sides as wholes. */
  readonly slots: readonly [Slot, Slot];
}

export interface Rule extends PatternEquation {
  readonly id: RuleId;
  /** Coq text that denotes the lemma or hypothesis. */
  readonly name: string;
  readonly premises: readonly PatternEquation[];
  /** For each side, whether a match of it fixes the whole statement. */
  readonly determines: readonly [boolean, boolean];
}

/** What a term proves: a conjunction gives several equations, each with or without quantifiers. */
export interface Statements {
  readonly facts: readonly FactId[];
  readonly rules: readonly Rule[];
}

export type Binding =
  | { readonly slot: Slot; readonly path: Path }
  | { readonly slot: Slot; readonly term: TermId }
  | { readonly slot: Slot; readonly view: ViewId };

export interface Match {
  readonly rule: RuleId;
  /** Unified in this order. */
  readonly bindings: readonly Binding[];
}

export interface SearchScope {
  /** A number that the engine chooses. */
  readonly id: number;
  /** It also gets the equations that the plugin derives from the context, and its unifications may take longer. */
  readonly extended?: boolean;
  /** Its rules are matched as they are written, which fails at once where it fails, and takes terms of any size. */
  readonly rigid?: boolean;
  /** A `cbn` has run out of fuel on this goal, so those of an extended search get little. */
  readonly isCbnSlow?: boolean;
  /** Of the library it gets only the lemmas that a person would cite. */
  readonly public?: boolean;
}

export interface Questions {
  /** Arrows whose definitions to open. The views that this reveals come with the updates. */
  readonly unfold?: readonly TermId[];
  readonly matches?: readonly Match[];
  readonly images?: readonly (Equation & { readonly functor: FunctorId })[];
  /** Identities and composites to compute, in concrete categories. */
  readonly fuse?: readonly Path[];
  /** Pairs that may convert as wholes. A path is bracketed to the left. */
  readonly compare?: readonly (Sides | Equation)[];
  /** Within one search, no hint or lemma is sent twice. Questions that name none are a search of their own. */
  readonly search?: SearchScope;
  /** Asks for the declared hints that these head symbols make relevant. */
  readonly hints?: readonly string[];
  /** With `hints`: also those that have no head symbol to go by. */
  readonly general?: boolean;
  /** With `hints`: also those that share only some symbol with the heads, and not a whole side. */
  readonly touching?: boolean;
  /** The same for all the lemmas in scope, at most `limit` of them. */
  readonly lemmas?: { readonly heads: readonly string[]; readonly limit: number };
  /** The plugin leaves questions unanswered once it has done this much work. */
  readonly allowance: number;
}

export interface Answers {
  /** For each arrow to unfold, the composite, identity or image that it converts to. */
  readonly unfolded: readonly (TermId | null)[];
  /** For each match, its instances, and the pairs of terms that unification showed to convert. */
  readonly instances: readonly { readonly facts: readonly FactId[]; readonly conversions: readonly Sides[] }[];
  /** For each image, a fact whose one premise is the equation and whose sides are its images. */
  readonly images: readonly (FactId | null)[];
  /** For each path to compute, its term and what that converts to. */
  readonly fused: readonly (Sides | null)[];
  /** For each pair, its two terms if they convert. */
  readonly compared: readonly (Sides | null)[];
  readonly hints: Statements;
  readonly lemmas: Statements;
  /** The limit left some lemmas out. */
  readonly more: boolean;
  /** The allowance left some questions unanswered. */
  readonly isCut?: boolean;
  /** Thousands of words that Coq allocated: a measure of work that does not depend on the clock. */
  readonly work: number;
}
