import { goals, requires } from "../solver/goals";

const NOTATIONS = `Local Notation "f +' g" := (to_binop _ _ f g) (at level 50, left associativity).
Local Notation "-' f" := (to_inv f) (at level 35).
Local Notation "f -' g" := (to_binop _ _ f (to_inv g)) (at level 50, left associativity).`;
const GROUPS = `Require Import UniMath.Algebra.Monoids UniMath.Algebra.Groups.\n${requires("CategoriesWithBinOps", "PrecategoriesWithAbgrops", "PreAdditive")}`;

const range = (n) => [...Array(n).keys()];
const sum = (terms) => `(${terms.join(" +' ")})`;
const pairs = range(4).flatMap((i) => range(4).map((j) => [i, j]));

/** Two 4 × 4 matrices of arrows on a fourfold direct sum, and their product. */
const MATRICES = `∏ (s : A) (${range(4)
  .map((j) => `i${j}`)
  .join(" ")} : a --> s) (${range(4)
  .map((j) => `p${j}`)
  .join(" ")} : s --> a)
  (${pairs.map(([i, j]) => `m${i}${j} n${i}${j}`).join(" ")} : a --> a),
  ${pairs.map(([j, k]) => `i${j} · p${k} = ${j === k ? "identity a" : "to_unel a a"} →`).join(" ")}
  ${["m", "n"].map((x) => sum(pairs.map(([i, j]) => `p${i} · ${x}${i}${j} · i${j}`))).join(" · ")}
  = ${sum(pairs.map(([i, k]) => `p${i} · ${sum(range(4).map((j) => `m${i}${j} · n${j}${k}`))} · i${k}`))}`;

goals(
  "a preadditive category",
  `${GROUPS}${NOTATIONS}
  Section Groups. Context (A : PreAdditive) (a b c : A) (f g h : a --> b) (u v : b --> c) (e d : a --> a).`,
  ({ proves, leaves, runs }) => {
    proves("reorders a sum", "f +' g +' h = h +' (g +' f)");
    proves("cancels", "f +' g -' f = g");
    proves("negates a sum", "-' (f -' g) = g -' f");
    proves("multiplies out", "(f +' g) · (u -' v) = f · u -' g · v +' (g · u -' f · v)");
    proves("absorbs in zero", "e · to_unel a b · u = (f -' f) · v");
    proves("complements an idempotent", "e · e = e → (identity a -' e) · (identity a -' e) = identity a -' e");
    proves("solves for a summand", "f +' g = h → f · u = h · u -' g · u");
    proves("cancels with no negative in sight", "f +' h = g +' h → f = g");
    proves("combines hypotheses", "f +' f +' f = g → f +' f = h → f = g -' h");
    proves("anticommutes", "e · d +' d · e = to_unel a a → e · d · d = d · d · e");
    proves("rewrites a summand first", "e · f = g → g · u +' h · u = to_unel a c → e · f · u = -' h · u");
    proves("uses a quantified hypothesis", "(∏ x : a --> a, x · e +' e · x = x) → d · e · f = (d -' e · d) · f");
    proves("proves a premise", "(f +' g = g +' f → u = v) → h · u = h · v");
    proves("works under an operator", "∏ k : a --> b → a --> c, k (f +' g) +' k h = k h +' k (g +' f)");
    proves("unfolds a definition", "let x := f +' g in let y := e · x in y -' e · g = e · f");
    proves("multiplies two 4 × 4 matrices", MATRICES);
    runs("is a step of a script", "f +' g = h → f = h -' g", 'diagram exec "rewrite f to ""h -\' g"" by X\nsucceed"');
    runs("is solved in a script", "f +' g = g +' f", 'diagram exec "solve Goal-0\nsucceed"');
    leaves("does not divide", "f +' f = g +' g → f = g");
    leaves("does not commute composites", "(e +' d) · (e -' d) = e · e -' d · d");
    proves(
      "reads the notations of the hom groups",
      "(grinv (to_abgr a b) f · u = grinv (to_abgr a c) (f · u +' unel (to_abgr a c)))",
    );
  },
);

goals(
  "an additive category",
  `${GROUPS}${requires("limits.zero", "limits.BinDirectSums", "limits.kernels", "limits.cokernels", "Additive", "AdditiveFunctors")}${NOTATIONS}
  Section Sums. Context (A B : CategoryWithAdditiveStructure) (F : AdditiveFunctor A B) (a b c : A) (S : BinDirectSum a b).
  Context (f g h : a --> b) (x : c --> a) (y : c --> b) (u : a --> c) (v : b --> c).`,
  ({ proves, leaves }) => {
    proves("identifies the zero arrows", "f -' f = ZeroArrow (to_Zero A) a b");
    proves(
      "multiplies a row by a column",
      "(x · to_In1 S +' y · to_In2 S) · (to_Pr1 S · u +' to_Pr2 S · v) = x · u +' y · v",
    );
    proves(
      "splits the identity of a direct sum",
      "∏ k : c --> S, k · to_Pr1 S · to_In1 S = k -' k · to_Pr2 S · to_In2 S",
    );
    proves("writes a pairing as a sum", "ToBinDirectSum S x y = x · to_In1 S +' y · to_In2 S");
    proves(
      "equalises by the kernel of a difference",
      "∏ K : Kernel (to_Zero A) (f -' g), KernelArrow K · f = KernelArrow K · g",
    );
    proves(
      "coequalises by its cokernel",
      "∏ K : Cokernel (to_Zero A) (f -' g), f · CokernelArrow K = g · CokernelArrow K",
    );
    proves(
      "adds arrows into a kernel",
      "∏ (K : Kernel (to_Zero A) f) (x' : c --> a) p q r, KernelIn _ K c (x +' x') p = KernelIn _ K c x q +' KernelIn _ K c x' r",
    );
    proves("distributes an additive functor", "# F (x · (f -' g)) = # F x · # F f -' # F (x · g)");
    proves("maps a linear hypothesis", "f +' g = h → # F f = # F h -' # F g");
    leaves("does not take any functor to be additive", "∏ G : A ⟶ B, # G (f +' g) = # G f +' # G g");
  },
);

goals(
  "groups on the homs, with no bilinearity",
  `${GROUPS}${NOTATIONS}
  Section Bare. Context (A : categoryWithAbgrops) (a b c : A) (f : a --> b) (u v : b --> c).`,
  ({ proves, leaves }) => {
    leaves("do not distribute", "f · (u +' v) = f · u +' f · v");
    proves(
      "distribute by a hypothesis",
      "(∏ p q : b --> c, f · (p +' q) = f · p +' f · q) → f · (u +' v) = f · u +' f · v",
    );
  },
);
