/** What `Print Diagram Inventory` prints: all that a file has declared so far, as its users can see it. */

/** The findlib name of the plugin that has the command. It is apart from the tactics, and loads no library. */
export const INVENTORY_PLUGIN = "coq-commutative-diagrams.inventory";

export interface Fingerprint {
  /** Of the term, with each universe of this file replaced by its place in `levels`. */
  readonly digest: string;
  /** Their names hold serial numbers, which differ between two versions of a file. */
  readonly levels: readonly string[];
}

/** A universe that a polymorphic declaration takes is named by its place: `@0`, `@1` and so on. */
export type Constraint = readonly [lower: string, isStrict: boolean, upper: string];

/** A constant, an inductive type, a constructor or a section variable. The subproofs of `abstract` are left out. */
export interface Declaration {
  readonly name: string;
  readonly type: Fingerprint;
  /** Null unless it is transparent. */
  readonly body: Fingerprint | null;
  /** The section variables that will become its arguments. */
  readonly variables: readonly string[];
  /** How many universes it takes, if it is polymorphic, and the constraints on them. */
  readonly universes: number;
  readonly constraints: readonly Constraint[];
  readonly axioms: readonly string[];
}

export interface Inventory {
  readonly declarations: readonly Declaration[];
  /** All that hold between the global universes of those declarations. It is empty under `-type-in-type`. */
  readonly constraints: readonly Constraint[];
}
