/** The goals that the editor's tests work on. */
import { findModule } from "../../engine/install/toolchain";
import { PRELUDE, toolchain } from "../support/coq";
import { STATEMENT } from "../support/pasting";

export const SQUARES = STATEMENT;

export const NATURALITY = `Lemma naturality (C D : category) (F G : C ⟶ D) (α : F ⟹ G) (a b c : C) (f : a --> b) (g : b --> c)
  (h : a --> c) (Triangle : f · g = h) : # F f · α b · # G g = # F h · α c.`;

export const INVERSE = `Lemma transpose (C : category) (a b c : C) (i : z_iso a b) (f : a --> c) (g : b --> c)
  (Triangle : i · g = f) : g = inv_from_z_iso i · f.`;

export const CONE = `Require Import UniMath.CategoryTheory.limits.pullbacks.
Lemma cone (C : category) (a b c e : C) (f : b --> a) (g : c --> a) (P : Pullback f g) (h : e --> b) (k : e --> c)
  (Cone : h · f = k · g) (u : e --> P) (U1 : u · PullbackPr1 P = h) (U2 : u · PullbackPr2 P = k) :
  u · PullbackPr1 P · f = k · g.`;

export const UNIQUENESS = `Require Import UniMath.CategoryTheory.limits.pullbacks.
Lemma uniqueness (C : category) (a b c d e : C) (f : b --> a) (g : c --> a) (p : d --> b) (q : d --> c)
  (Square : p · f = q · g) (P : isPullback Square) (u v : e --> d) (h : e --> b)
  (U : u · p = h) (V : v · p = h) (Q : u · q = v · q) : u = v.`;

/** It does not commute, for all that is known. */
export const FALSE_SQUARE = `Lemma square (C : category) (a b x y : C) (f : a --> b) (q : b --> y) (p : a --> x) (h : x --> y)
  (d : a --> y) (z : C) (far : z --> z) : f · q = p · h.`;

/** The solver could use `mono` on any equation, evars and all. */
export const MONIC = `Require Import UniMath.CategoryTheory.limits.pullbacks.
Lemma monic (C : category) (a b c e : C) (m : b --> a) (g : c --> a) (P : Pullback m g)
  (mono : ∏ x (s t : x --> b), s · m = t · m → s = t) (u v : e --> P)
  (E : u · PullbackPr2 P = v · PullbackPr2 P) : u = v.`;

/** `cancel` has a premise that is no equation, and nothing here proves it. */
export const CANCELLATION = `Require Import UniMath.CategoryTheory.Monics.
Lemma cancel {C : category} {a b c : C} (s t : a --> b) (n : b --> c) (M : isMonic n) (E : s · n = t · n) : s = t.
Proof. apply M, E. Qed.
Lemma cancelling (C : category) (a b c : C) (f g : a --> b) (m : b --> c) (H : f · m = g · m) : f = g.`;

export const FUNCTOR_LAWS = `Lemma laws (C D : category) (F : C ⟶ D) (a b : D) (i : a --> b) (j : b --> a) (Section : i · j = identity a) :
  (∏ x : C, # F (identity x) = identity (F x)) × (∏ (x : C) (f : F x --> a), f · i · j = f)
  × (∏ (x y : C) (f : x --> y) (g : F y --> a) (h : F x --> a), # F f · g = h → # F f · g · i · j = h).`;

export const TWO_SQUARES = `Lemma both (C : category) (a b c : C) (f g : a --> b) (h k : b --> c) (Top : f = g) :
  (f · h = g · h) × (h = k → f · h = g · k).`;

const ADJOINTS = `Require Import UniMath.Bicategories.Core.Bicat. Import Bicat.Notations.
Definition join {B : bicat} {a b : B} {l : a --> b} {r : b --> a} (ε : r · l ==> id₁ b) : l · r · (l · r) ==> l · r :=
  lassociator _ l r • ((rassociator l r l • (l ◃ ε) • runitor l) ▹ r).
Lemma unit_law (B : bicat) (a b : B) (l : a --> b) (r : b --> a) (η : id₁ a ==> l · r) (ε : r · l ==> id₁ b)
  (zig : (η ▹ l) • rassociator l r l • (l ◃ ε) • runitor l = lunitor l)
  (zag : (r ◃ η) • lassociator r l r • (ε ▹ r) • lunitor r = runitor r) :`;

export const SNAKE = `${ADJOINTS} (η ▹ (l · r)) • join ε = lunitor (l · r).`;
export const BOTH_SNAKES = `${ADJOINTS} ((η ▹ (l · r)) • join ε = lunitor (l · r)) × ((l · r ◃ η) • join ε = runitor (l · r)).`;

/** The UniMath of 2022 has none of the modules below. */
export const hasMonoidalCategories = async (): Promise<boolean> =>
  findModule(await toolchain(), "UniMath.CategoryTheory.MarkovCategories.MarkovCategory") !== undefined;

export const MONOIDAL = `Require Import UniMath.CategoryTheory.Monoidal.Categories UniMath.CategoryTheory.Monoidal.Structure.Symmetric.
Import MonoidalNotations. Local Open Scope moncat.
`;

/** No wires cross in its goal. */
export const COMMUTATIVE = `${MONOIDAL}Lemma swapped (V : sym_monoidal_cat) (u w : V) (s t : u --> w) (add : w ⊗ w --> w)
  (split : u --> u ⊗ u) (Comm : sym_mon_braiding V w w · add = add) (Cocomm : split · sym_mon_braiding V u u = split) :
  split · s #⊗ t · add = split · t #⊗ s · add.`;

/** Only the library says that the wires of a copy may cross. */
export const COPYING = `${MONOIDAL}Require Import UniMath.CategoryTheory.MarkovCategories.MarkovCategory. Local Open Scope markov.
Lemma copied (C : markov_category) (u v w : C) (s : u --> v) (t : v --> w)
  (First : s · copy v = copy u · s #⊗ s) (Second : t · copy w = copy v · t #⊗ t) :
  s · t · copy w = copy u · (s · t) #⊗ (s · t).`;

/** A file that proves the statement by one tactic. */
export const proving = (statement: string, tactic = 'diagram run "proof.diag"', end = "Qed.") =>
  `${PRELUDE}${statement}\nProof. ${tactic}. ${end}\n`;
