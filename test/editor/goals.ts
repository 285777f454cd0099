/** The goals that the editor's tests work on. */
import { PRELUDE } from "../support/coq";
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

/** A file that proves the statement by one tactic. */
export const proving = (statement: string, tactic = 'diagram run "proof.diag"', end = "Qed.") =>
  `${PRELUDE}${statement}\nProof. ${tactic}. ${end}\n`;
