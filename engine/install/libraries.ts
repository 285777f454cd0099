/** The libraries that we have an adapter for. */
import type { Requirement } from "./requirements";

export interface Library extends Requirement {
  /** Our module for it, in plugin/theories/. */
  readonly adapter: string;
  /** False for an adapter that only names the library's constants, and so compiles without it. */
  readonly required: boolean;
  /** A module that tells whether the library is installed, and whether it has changed. */
  readonly witness: string;
  /** Further modules of ours, each with the module that it needs and that only some versions of the library have. */
  readonly extras?: Readonly<Record<string, string>>;
  /** What files that use the library are compiled with. */
  readonly flags: readonly string[];
}

export const UNIMATH: Library = {
  name: "UniMath",
  adapter: "Loader",
  required: false,
  witness: "UniMath.CategoryTheory.Core.Categories",
  flags: ["-noinit", "-indices-matter", "-type-in-type", "-w", "none"],
  apt: "libcoq-unimath",
  opam: "coq-unimath",
};

export const HOTT: Library = {
  name: "HoTT",
  adapter: "HoTT",
  required: true,
  witness: "HoTT.WildCat.Core",
  extras: { HoTTMonoidal: "HoTT.WildCat.Monoidal", HoTTAdditive: "HoTT.WildCat.AbEnriched" },
  flags: ["-noinit", "-indices-matter"],
  apt: "libcoq-hott",
  opam: "coq-hott",
};

export const MATH_CLASSES: Library = {
  name: "math-classes",
  adapter: "MathClasses",
  required: true,
  witness: "MathClasses.interfaces.functors",
  flags: [],
  apt: "libcoq-math-classes",
  opam: "coq-math-classes",
};

export const RELATION_ALGEBRA: Library = {
  name: "relation-algebra",
  adapter: "RelationAlgebra",
  required: false,
  witness: "RelationAlgebra.monoid",
  flags: [],
  apt: "libcoq-relation-algebra",
  opam: "coq-relation-algebra",
};

const INTERACTION_TREES: Library = {
  name: "Interaction Trees",
  adapter: "InteractionTrees",
  required: false,
  witness: "ITree.Basics.CategoryTheory",
  flags: [],
  opam: "coq-itree",
};

const CATEGORY_THEORY: Library = {
  name: "category-theory",
  adapter: "WiegleyCategories",
  required: false,
  witness: "Category.Theory.Category",
  flags: [],
  opam: "coq-category-theory",
};

export const LIBRARIES: readonly Library[] = [
  UNIMATH,
  HOTT,
  MATH_CLASSES,
  RELATION_ALGEBRA,
  INTERACTION_TREES,
  CATEGORY_THEORY,
];
