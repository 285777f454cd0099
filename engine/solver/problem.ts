/** What the solver is asked, and what it answers. */
import type { Rule, SearchScope } from "../../protocol/rules";
import type { Equation, FactId, Path, Sides, Snapshot } from "../../protocol/terms";
import type { Proof } from "../category/proof";
import type { Coq } from "../coq/coq";

/** All that the solver needs of Coq. */
export type Oracle = Pick<Coq, "terms" | "demand" | "call">;

/** All that a proof may draw on, besides the category and functor laws and conversion. */
export interface Resources {
  readonly snapshot: Snapshot;
  /** Equations to take as proved. The solver's proofs contain these very objects. */
  readonly known: readonly Proof[];
  /** Ground equations that the user named, and any that have premises to prove first. */
  readonly facts?: readonly FactId[];
  /** Those of `facts` that the user named. A failure reports the ones that were of no use. */
  readonly named?: readonly FactId[];
  /** Quantified hypotheses. */
  readonly hypotheses: readonly Rule[];
  /** Rules that the user named, which get the most effort. */
  readonly using: readonly Rule[];
  /** Rules to treat as declared hints. */
  readonly hints?: readonly Rule[];
  /** No arrow is unfolded, and no two sides are compared by conversion. */
  readonly isOpaque?: boolean;
  /** Whether to look further: among the declared hints, or among all lemmas in scope too. */
  readonly library: "none" | "hints" | "all";
}

export interface Problem extends Resources {
  readonly goal: Equation;
  /** The goal's sides as Coq has them, which may convert where their normal forms do not. */
  readonly sides?: Sides;
  readonly search?: SearchScope;
  /** No path that the search builds is longer than this, or than the sides of the goal. */
  readonly longest?: number;
}

/** Hears what share of its bound a search has spent. By answering false it ends the search, or a tactic. */
export type Watcher = (share?: number) => boolean;

/** A proof of kind `chain`: its rewrites are the faces that tile the equation, in order. */
export type Chain = Proof & { readonly kind: "chain" };

export type Solution =
  | { readonly kind: "proved"; readonly proof: Chain }
  | {
      readonly kind: "stuck";
      /** From each side of the goal to the path nearest to the other side. */
      readonly left: Chain;
      readonly right: Chain;
      /** The smallest face that is missing: it takes `left.right` to `right.right`, at this position. */
      readonly missing: Equation & { readonly at: number };
      /** The bound ended the search, which still had things to try. */
      readonly exhausted: boolean;
      /** The terms that the user named and that gave no equation. */
      readonly unused: readonly Unused[];
    };

export type Unused = { readonly name: string } &
  /** Neither side has the form of a path that the search reached. */
  (
    | { readonly why: "absent" }
    /** A side has such a form, but Coq made no instance of it. */
    | { readonly why: "uninstantiated" }
    | { readonly why: "premise"; readonly premise: Equation }
  );

/** A way to rewrite a whole path in one step. */
export interface Suggestion {
  readonly result: Path;
  /** Its left side is the path. Premises that are still to prove are pending, with negative keys. */
  readonly proof: Proof;
  readonly premises: readonly Equation[];
  /** Coq text for the hypothesis or lemma. Absent for conversion, and for a known proof that has no name. */
  readonly by?: string;
}
