/** Scripts on goals as they come up in UniMath, with its flags and with none. */
import { describe, it } from "node:test";
import { cases, noAxioms, RECTANGLE, SQUARES } from "../commands/cases";
import { compile, PRELUDE } from "../support/coq";

const PASTE = 'rewrite "g · r" to "q · k" by Right\nrewrite "f · q" to "p · h" by Left\nsucceed';

const preamble = `${PRELUDE}Require Import UniMath.CategoryTheory.FunctorCategory UniMath.CategoryTheory.opp_precat
  UniMath.CategoryTheory.whiskering.`;

for (const [title, options] of [
  ["with UniMath's flags", {}],
  ["with no flags", { flags: [] }],
] as const) {
  describe(title, async () => {
    const alone = await compile("Require Import UniMath.CategoryTheory.Core.Prelude.", options);
    // The UniMath that goes with Coq 8.20 is inconsistent without -type-in-type.
    if (/Universe inconsistency/.test(alone.stderr)) return void it.skip("UniMath itself does not load like this");
    const { prints, proves, provedBy } = cases(preamble, options);
    proves("a category", RECTANGLE, PASTE);
    proves("a precategory", RECTANGLE.replace("category", "precategory"), PASTE);
    proves("composition written backwards", `${SQUARES} : r ∘ g ∘ f = k ∘ (h ∘ p)`, PASTE);
    prints(
      "section variables and definitions",
      `Section Ambient.
         Context (C : category) {a b : C} (u v : a --> b) (Same : u = v).
         Let w := u.
         Lemma it : w = v. Proof. diagram exec "rewrite w to v by Same\nsucceed". Qed.
       End Ambient.
       Print Assumptions it.`,
      noAxioms,
    );
    provedBy(
      "a local definition",
      RECTANGLE,
      'set (top := f · g). diagram exec "rewrite top to f:g\nrewrite g:r to q:k by Right\nsolve Goal-0\nsucceed".',
    );
    provedBy(
      "an existential variable that the script leaves alone",
      `${SQUARES} : ∑ w : z --> z, f · q · k · w = p · h · k · w`,
      'eexists. diagram exec "rewrite f:q to p:h by Left\nsucceed". Unshelve. exact (identity z).',
    );
    proves(
      "several categories and functors",
      `${SQUARES} (D E : category) (F : C ⟶ D) (G : D ⟶ E) (e : E) (n : G (F y) --> e)
        : # (F ∙ G) f · # G (# F q) · n = # G (# F p · # F h) · n`,
      'pull Goal-0, 1\nrewrite "# (F ∙ G) f · # G (# F q)" to "# G (# F (p · h))" by Left\nsucceed',
    );
    proves(
      "a functor category",
      RECTANGLE.replace("(C : category) (a b c x y z : C)", "(A B : category) (a b c x y z : [A, B])"),
      PASTE,
    );
    proves("an opposite category", RECTANGLE.replace("(a b c x y z : C)", "(a b c x y z : C^op)"), PASTE);
    proves(
      "a whiskered transformation, whose type names no functor",
      `(A B : category) (F : A ⟶ A) (G H : A ⟶ B) (α : G ⟹ H) (K : [A, B]) (β : [A, B] ⟦ F ∙ H, K ⟧) (γ : [A, B] ⟦ F ∙ G, F ∙ H ⟧)
        (Same : γ = pre_whisker F α) : @compose [A, B] (F ∙ G) (F ∙ H) K (pre_whisker F α) β = γ · β`,
      'rewrite "pre_whisker F α" to "γ" by Same\nsucceed',
    );
    proves(
      "a contravariant functor",
      `${SQUARES} (D : category) (F : C^op ⟶ D) : # F q · # F f = # F h · # F p`,
      'rewrite "# F q · # F f" to "# F h · # F p" by Left\nsucceed',
    );
    proves(
      "a coercion",
      "(C : category) (a b c : C) (i : z_iso a b) (g : b --> c) (h : a --> c) (H : pr1 i · g = h) : i · g = h",
      'rewrite "i · g" to "h" by H\nsucceed',
    );
    proves(
      "terms that only convert",
      `${SQUARES} : # (functor_identity C) f · q = p · h`,
      'rewrite "# (functor_identity C) f · q" to "p · h" by Left\nsucceed',
    );
  });
}
