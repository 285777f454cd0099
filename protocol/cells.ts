/**
 * The strict layer within a session. In a script, a path is read as a cell, and a proof between cells comes back as a fact
 * between paths. The numbers are those of `strict.ts`, and hold for the whole session.
 */
import { request } from "./coq";
import type { Depictions, DepictParams, Subject } from "./depiction";
import type { Answers, EncodedCell, CoqTerm, HomId, Updates, Nodes, Questions, Statements } from "./strict";
import type { FactId, Path, Sides, TermId } from "./terms";

export interface ReadParams {
  readonly path: Path;
  /** An arrow that is also an object, as a 1-cell is, is read as its identity. */
  readonly asWire?: boolean;
}

/** `term` is the path, bracketed as the cell is. */
export const ReadCell = request<ReadParams, { updates: Updates; cell: EncodedCell; term: TermId }>("strict/read");

/**
 * Paths of the squares of a double category, as cells that are only drawn. Their terms are those of the session, but the
 * other numbers begin anew with each answer. It is null for any other paths.
 */
export const ReadSquares = request<
  { paths: readonly Path[] },
  { updates: Updates; cells: readonly EncodedCell[] } | null
>("strict/squares");

/**
 * A wire or an arrow that needs no coercion. An arrow keeps its spelling, where a path takes that of any convertible arrow.
 * With `asWritten`, so does a wire.
 */
export const ParseCell = request<{ text: string; asWritten?: boolean }, { updates: Updates; cell: EncodedCell }>(
  "strict/parse",
);

/** Looks for a symmetry of this category in its own structure and in the context. The updates then have it. */
export const SeekSymmetry = request<{ hom: HomId }, { updates: Updates; found: boolean }>("strict/symmetry");

export interface OpenedTheory {
  readonly updates: Updates;
  readonly theory: number;
  readonly using: Statements;
  readonly context: Statements;
  readonly laws?: Statements;
  /** Something that has been read is monoidal or bicategorical, or its definition is. */
  readonly structured: boolean;
}

export interface TheoryParams {
  /** Proofs of equations, as Coq text. They come after the terms that the solver's tactic has named. */
  readonly using: readonly string[];
  /** Those terms are left out, as they are when a line of a script is replayed. */
  readonly withoutNamed?: boolean;
  /** If it is given, all the hypotheses but these are used too. */
  readonly except?: readonly string[];
  /** The hypotheses are not read unless the goal or a named term has some structure. */
  readonly ifStructured?: boolean;
  /** For a search with a direction: rules are matched as they are written, which fails at once where it fails. */
  readonly directed?: boolean;
  /** Asks for the lemmas that `Diagram Law` gives this name. */
  readonly law?: string;
}

/** Begins a search. */
export const OpenTheory = request<TheoryParams, OpenedTheory>("strict/open");

/** One round of that search. */
export const ExploreTheory = request<Questions & { theory: number }, Answers>("strict/explore");

/** Text that parses back to each node. */
export const Spell = request<Nodes, readonly string[]>("strict/spell");

/** Each node as the user would write it. */
export const DescribeCells = request<Nodes, readonly string[]>("strict/describe");

/** As `Depict`. */
export const DepictCells = request<DepictParams, readonly Depictions[Subject][]>("strict/depict");

/** The hypothesis or lemma that each proof is an instance of. With `asLaws`, a field of a record goes by the lemma that states it. */
export const Cite = request<{ proofs: readonly CoqTerm[]; asLaws?: boolean }, readonly (string | null)[]>(
  "strict/cite",
);

/** Reads the roots as arrows, which must be parallel to each other and to `like`. Without that, Coq checks their types. */
export const ReadArrows = request<Nodes & { like?: TermId }, readonly TermId[]>("strict/arrows");

/** Takes the one root for a proof of these sides, and its goals for the premises. Coq checks it with the whole proof. */
export const AddFact = request<Nodes & Sides & { premises: readonly Sides[] }, FactId>("strict/fact");
